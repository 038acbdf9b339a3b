"""The one judge of cost and broken rules, for a method's routes and a dispatcher's alike."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from perv_core.evaluation.findings import examine
from perv_core.evaluation.past import with_the_past
from perv_core.evaluation.shortfalls import explain
from perv_core.messages import InputError, msg
from perv_core.model import Cost, Plan, Problem, Route
from perv_core.stock import outlook
from perv_core.stock.reserve import with_reserves
from perv_core.stock.sites import orders_by_branch


def evaluate(problem: Problem, routes: Iterable[Route]) -> Plan:
    """Judges the routes as they stand, in their order. Those with no stops are left out.

    The stops that `problem.now` has as done are in the plan, whatever the routes say.
    Raises `InputError` for a route that names a branch, vehicle or PE that the problem lacks.
    """
    kept = tuple(route for route in routes if route.stops)
    check_names(problem, kept)
    kept = with_reserves(problem, with_the_past(problem, kept))
    view = outlook(problem)
    periods = problem.settings.periods
    # The other unvisited branches can miss nothing, and their holding cost is summed at once.
    examined = view.due | (view.dry_pe <= view.sites.judged)
    examined[list(orders_by_branch(problem))] = True
    found = examine(problem, kept, np.flatnonzero(examined).tolist())
    examined[[problem.branch_index[stop.branch] for route in kept for stop in route.stops]] = True
    items = view.items
    rows = ~examined[view.demand.owner] & (view.items.holding_cost > 0)
    closing = np.maximum(0, items.opening[rows, None] - items.consumed[rows, 1 : periods + 1])
    holding = found.holding + float(items.holding_cost[rows] @ closing.sum(axis=1))
    future = found.future + float(view.delivery_cost[view.due].sum())
    return Plan(
        routes=kept,
        trips=tuple(found.trips[number] for number in range(len(kept))),
        # At the plan's own price, what it delivers would cancel whatever it costs.
        cost=Cost(found.routing, 0.0 if problem.settings.prices == "average" else future, holding),
        violations=tuple(sorted(found.violations, key=lambda one: (one.pe, one.route or 0))),
        shortfalls=tuple(explain(problem, kept, found.misses)),
    )


def check_names(problem: Problem, routes: Sequence[Route]) -> None:
    faults = []
    for route in routes:
        if not 1 <= route.pe <= problem.settings.periods:
            faults.append(msg("The plan has a route in PE {pe}, outside the PO.", pe=route.pe))
        if route.vehicle not in problem.fleet_index:
            faults.append(msg("The plan uses {id}, which is no vehicle here.", id=route.vehicle))
        if route.depot and route.depot not in problem.depot_index:
            faults.append(msg("The plan loads at {id}, which is no depot here.", id=route.depot))
        if route.driver and route.driver not in problem.driver_index:
            faults.append(msg("The plan names {id}, who is no driver here.", id=route.driver))
        for stop in route.stops:
            if stop.branch not in problem.branch_index:
                faults.append(msg("The plan visits {id}, which is no branch here.", id=stop.branch))
            elif not all(0 <= q < math.inf for q in (stop.quantity, *dict(stop.products).values())):
                faults.append(msg("The quantity for {id} must be 0 or more.", id=stop.branch))
    if faults:
        raise InputError(*dict.fromkeys(faults))
