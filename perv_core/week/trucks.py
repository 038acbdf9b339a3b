"""What happens to one truck, though it may share its row with others."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from perv_core.data_edits.references import redirected
from perv_core.model import Plan, Problem, Vehicle
from perv_core.model.checks import truck_ids
from perv_core.rules.fleet import keeps_load
from perv_core.week.passing import Delivery


def with_trucks(problem: Problem, changes: Mapping[str, Mapping[str, Any]]) -> Problem:
    """New fields for some trucks. A row of like trucks is split if one of them changes."""
    if not changes:
        return problem
    vehicles = list[Vehicle]()
    apart = {}
    for row in problem.vehicles:
        if changes.keys().isdisjoint(names := tuple(truck_ids(row))):
            vehicles.append(row)
            continue
        apart[row.id] = names
        vehicles += [replace(row, id=name, count=1, **changes.get(name, {})) for name in names]
    return replace(problem, **redirected(problem, "vehicles", apart, {"vehicles": vehicles}))


def loads_after(
    problem: Problem, plan: Plan | None, pes: int, deliveries: Sequence[Delivery]
) -> dict[str, float]:
    """What each truck that keeps its load holds after `pes` PEs, if it drove in them.

    What it failed to deliver since it last loaded is still on board.
    """
    pairs = zip(plan.routes, plan.trips, strict=True) if plan else ()
    driven = sorted((p for p in pairs if p[0].pe <= pes), key=lambda p: (p[0].pe, p[0].shift))
    loads = {}
    for route, trip in {route.vehicle: (route, trip) for route, trip in driven}.values():
        if not keeps_load(problem, truck := problem.vehicle(route.vehicle)):
            continue
        left = trip.left_on_board * (1 + problem.reserve(truck))
        if not (trip.loadings and trip.loadings[-1].starts >= trip.ends[-1]):
            came = {
                one.branch: one.quantity * problem.product(one.product).size
                for one in deliveries
                if (one.pe, one.vehicle) == (route.pe, route.vehicle)
            }
            left += sum(stop.quantity - came.get(stop.branch, 0.0) for stop in route.stops)
        loads[truck.id] = round(min(max(0.0, left), truck.capacity), 6)
    return loads
