"""The depots' side of a plan: what they hold, and whether it is enough."""

from collections.abc import Iterator, Sequence

import numpy as np

from perv_core.evaluation.workdays import LOAD_TOLERANCE
from perv_core.messages import msg
from perv_core.model import Problem, Route, Violation
from perv_core.model.travel import Floats


def supplied(problem: Problem, pes: int) -> Floats:
    """[depot, PE − 1]: all that it can have sent out by the end of that PE."""
    opening = [np.inf if d.opening_stock is None else d.opening_stock for d in problem.depots]
    supply = [depot.supply or 0.0 for depot in problem.depots]
    return np.array(opening, dtype=float)[:, None] + np.outer(supply, np.arange(pes))


def stock_left(problem: Problem, routes: Sequence[Route]) -> Floats:
    """[depot, PE − 1]: after that PE's loading, and before its supply."""
    left = supplied(problem, problem.settings.periods)
    if np.isfinite(left).any():
        for route in routes:
            depot = problem.depot_index[problem.vehicle(route.vehicle).depot]
            left[depot, route.pe - 1 :] -= route.load
    return left


def depot_holding(problem: Problem, left: Floats) -> float:
    return sum(
        depot.holding_cost * float(np.maximum(0, stocks + (depot.supply or 0)).sum())
        for depot, stocks in zip(problem.depots, left, strict=True)
        if depot.opening_stock is not None
    )


def depot_rules(problem: Problem, routes: Sequence[Route], left: Floats) -> Iterator[Violation]:
    for depot, stocks in zip(problem.depots, left, strict=True):
        if (short := np.flatnonzero(stocks < -LOAD_TOLERANCE)).size:
            pe, amount = int(short[0]) + 1, -float(stocks[short[0]])
            last = max(
                number
                for number, route in enumerate(routes)
                if route.pe == pe and problem.vehicle(route.vehicle).depot == depot.id
            )
            text = msg(
                "{depot} is {amount:,.1f} short of what its trucks load in PE {pe}.",
                depot=depot.label,
                amount=amount,
                pe=pe,
            )
            yield Violation("depot_stock", text, pe, last, amount=amount)
