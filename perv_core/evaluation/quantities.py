"""Makes the quantities follow the PEs."""

from collections.abc import Collection, Iterable

from perv_core.evaluation.deliveries import visits_of
from perv_core.model import Problem, Route, Stop
from perv_core.stock import Ledger, outlook


def refill(
    problem: Problem, routes: Iterable[Route], branches: Collection[str] | None = None
) -> list[Route]:
    """The same routes, each stop bringing what fills its branch; or those of `branches` only.

    Where a part load is allowed, a quantity above 0 is kept as far as the branch has room for
    it, and a quantity of 0 becomes what fits on the truck. Routes may reach into the look-ahead.
    """
    view, result = outlook(problem), list(routes)
    stops = [list(route.stops) for route in result]
    parts = []
    for branch, visits in visits_of(problem, result).items():
        if branches is None or problem.branches[branch].id in branches:
            parts.append((bool(view.part_loads[branch]), branch, visits))
    # Part loads come last, so that they see what the others leave on the truck.
    for flexible, branch, visits in sorted(parts, key=lambda part: part[0]):
        ledger, name = Ledger(view, branch), problem.branches[branch].id
        for visit in visits:
            ledger.advance(visit.pe)
            quantity = ledger.need
            shared = view.free[branch] or view.visits_per_pe[branch] > 1
            if flexible and (shared or quantity > view.largest_load[branch]):
                room = problem.room(problem.vehicle(result[visit.route].vehicle))
                left = room - sum(stop.quantity for stop in stops[visit.route])
                quantity = min(quantity, visit.quantity or (left if left > 1e-6 else room))
            ledger.deliver(quantity)
            stops[visit.route][visit.position] = Stop(name, max(0.0, round(quantity, 9)))
    return [Route(r.pe, r.vehicle, tuple(new)) for r, new in zip(result, stops, strict=True)]


def carry_over(problem: Problem, routes: Iterable[Route]) -> list[Route]:
    """Routes made for an earlier version of a problem, less what it has lost since, refilled."""
    kept = [
        Route(r.pe, r.vehicle, tuple(s for s in r.stops if s.branch in problem.branch_index))
        for r in routes
        if r.vehicle in problem.fleet_index and 1 <= r.pe <= problem.settings.periods
    ]
    return refill(problem, (route for route in kept if route.stops))
