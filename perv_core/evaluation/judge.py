"""The one judge of cost and broken rules, for a method's routes and a dispatcher's alike."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from perv_core.evaluation.deliveries import Miss, visits_of
from perv_core.evaluation.depots import depot_holding, depot_rules, stock_left
from perv_core.evaluation.recall import accounts_of, driven
from perv_core.evaluation.shortfalls import explain
from perv_core.messages import InputError, msg
from perv_core.model import Cost, Plan, Problem, Route, Trip, Violation
from perv_core.stock import outlook


def evaluate(problem: Problem, routes: Iterable[Route]) -> Plan:
    """Judges the routes as they stand, in their order. Those with no stops are left out.

    Raises `InputError` for a route that names a branch, vehicle or PE that the problem lacks.
    """
    kept = tuple(route for route in routes if route.stops)
    check_names(problem, kept)
    trips, violations, routing = _workdays(problem, kept)

    view, periods = outlook(problem), problem.settings.periods
    future, holding = float(view.delivery_cost[view.due].sum()), 0.0
    products: list[list[tuple[tuple[str, float], ...]]] = [[()] * len(r.stops) for r in kept]
    unvisited = np.ones(len(problem.branches), dtype=bool)
    misses: list[Miss] = []
    visited = visits_of(problem, kept)
    unvisited[list(visited)] = False
    for (branch, visits), account in zip(
        visited.items(), accounts_of(problem, visited), strict=True
    ):
        future, holding = future + account.future, holding + account.holding
        violations += account.violations
        misses += account.misses
        if any(names := [item.product for item in problem.branches[branch].items]):
            for visit, units in zip(visits, account.units, strict=True):
                products[visit.route][visit.position] = tuple(zip(names, units, strict=True))
    misses += [
        Miss(int(b), int(view.critical_pe[b]), 0) for b in (unvisited & view.due).nonzero()[0]
    ]
    items, rows = view.items, unvisited[view.demand.owner] & (view.items.holding_cost > 0)
    closing = np.maximum(0, items.opening[rows, None] - items.consumed[rows, 1 : periods + 1])
    holding += float(items.holding_cost[rows] @ closing.sum(axis=1))

    left = stock_left(problem, kept)
    violations += depot_rules(problem, kept, left)
    return Plan(
        routes=kept,
        trips=tuple(
            replace(trip, products=tuple(units)) if any(units) else trip
            for trip, units in zip(trips, products, strict=True)
        ),
        cost=Cost(routing, future, holding + depot_holding(problem, left)),
        violations=tuple(sorted(violations, key=lambda broken: (broken.pe, broken.route or 0))),
        shortfalls=tuple(explain(problem, kept, left, misses)),
    )


def _workdays(
    problem: Problem, routes: Sequence[Route]
) -> tuple[list[Trip], list[Violation], float]:
    workdays: dict[tuple[str, int], list[int]] = defaultdict(list)
    for number, route in enumerate(routes):
        workdays[route.vehicle, route.pe].append(number)
    trips: dict[int, Trip] = {}
    days, violations, routing = driven(problem, routes, list(workdays.values())), [], 0.0
    for ((vehicle, _), numbers), (day, broken) in zip(workdays.items(), days, strict=True):
        trips.update(zip(numbers, day, strict=True))
        violations += broken
        routing += problem.vehicle(vehicle).fixed_cost + sum(trip.cost for trip in day)
    return [trips[number] for number in range(len(routes))], violations, routing


def check_names(problem: Problem, routes: Sequence[Route]) -> None:
    faults = []
    for route in routes:
        if not 1 <= route.pe <= problem.settings.periods:
            faults.append(msg("The plan has a route in PE {pe}, outside the PO.", pe=route.pe))
        if route.vehicle not in problem.fleet_index:
            faults.append(msg("The plan uses {id}, which is no vehicle here.", id=route.vehicle))
        for stop in route.stops:
            if stop.branch not in problem.branch_index:
                faults.append(msg("The plan visits {id}, which is no branch here.", id=stop.branch))
            elif not 0 <= stop.quantity < math.inf:
                faults.append(msg("The quantity for {id} must be 0 or more.", id=stop.branch))
    if faults:
        raise InputError(*dict.fromkeys(faults))
