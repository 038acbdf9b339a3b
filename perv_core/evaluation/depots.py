"""The depots' side of a plan: what they hold, and whether it is enough."""

from collections.abc import Iterator, Sequence

import numpy as np

from perv_core.evaluation.itineraries import loading_depot
from perv_core.evaluation.workdays import LOAD_TOLERANCE
from perv_core.messages import msg
from perv_core.model import Problem, Route, Violation
from perv_core.model.travel import Floats
from perv_core.rules.fleet import supplied


def stock_left(problem: Problem, routes: Sequence[Route]) -> Floats:
    """[depot, PE − 1]: after that PE's loading, and before its supply."""
    left = supplied(problem, problem.settings.periods)
    if np.isfinite(left).any():
        for route in routes:
            left[loading_depot(problem, route), route.pe - 1 :] -= route.load
    return left


def depot_holding(problem: Problem, left: Floats) -> float:
    return sum(
        depot.holding_cost * float(np.maximum(0, stocks + (depot.supply or 0)).sum())
        for depot, stocks in zip(problem.depots, left, strict=True)
        if depot.opening_stock is not None
    )


def depot_rules(problem: Problem, routes: Sequence[Route], left: Floats) -> Iterator[Violation]:
    for index, (depot, stocks) in enumerate(zip(problem.depots, left, strict=True)):
        if (short := np.flatnonzero(stocks < -LOAD_TOLERANCE)).size:
            pe = int(short[0]) + 1
            amount = -float(stocks[short[0]])
            last = max(
                number
                for number, route in enumerate(routes)
                if route.stops and route.pe == pe and loading_depot(problem, route) == index
            )
            text = msg(
                "{depot} is {amount:,.1f} short of what is loaded there on {pe}.",
                depot=depot.label,
                amount=amount,
                pe=problem.calendar.name(pe),
            )
            yield Violation("depot_stock", text, pe, last, amount=amount)
