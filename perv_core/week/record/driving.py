"""What each vehicle really drove: its planned day, changed by the stops it left out or added."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from perv_core.model import Problem, Vehicle
from perv_core.model.weeks import Drop, VehicleDay

Routes = tuple[tuple[str, ...], ...]


def driven_days(
    problem: Problem, days: Iterable[VehicleDay], drops: Iterable[Drop]
) -> tuple[VehicleDay, ...]:
    """Only what `days` say was planned is read, so this can be done again when a ticket comes."""
    planned = {(day.date, day.vehicle): day for day in days if day.planned_routes}
    made: dict[tuple[datetime.date, str], Counter[str]] = defaultdict(Counter)
    for drop in drops:
        where = drop.date, drop.vehicle
        if drop.delivered and (where in planned or drop.vehicle in problem.fleet_index):
            made[where][drop.branch] += drop.delivered * drop.size  # type: ignore[assignment]
    return tuple(
        _driven(problem, planned.get(where) or VehicleDay(*where, (), 0, 0, 0, 0, 0), made[where])
        for where in sorted(planned.keys() | made.keys())
    )


def _driven(problem: Problem, day: VehicleDay, loads: Counter[str]) -> VehicleDay:
    known = day.vehicle in problem.fleet_index
    truck = problem.vehicle(day.vehicle) if known else Vehicle("", 0, problem.depots[0].id)
    routes = _routes(day.planned_routes, loads, truck.capacity)
    if not routes:
        return replace(day, routes=(), room=0.0, km=0.0, cost=0.0)
    if routes == day.planned_routes:
        return replace(
            day, routes=routes, room=day.planned_room, km=day.planned_km, cost=day.planned_cost
        )
    km, hours = _measure(problem, truck, routes)
    planned_km, planned_hours = _measure(problem, truck, day.planned_routes)
    more = (km - planned_km) * truck.cost_per_km + (hours - planned_hours) * truck.cost_per_hour
    if day.planned_routes:
        cost = day.planned_cost + more
        room = day.planned_room / len(day.planned_routes)
    else:
        cost = truck.fixed_cost + more
        reserve = problem.settings.load_reserve
        room = truck.capacity / (1 if reserve == "auto" else 1 + reserve)
    km = max(0.0, day.planned_km + km - planned_km)
    return replace(day, routes=routes, room=room * len(routes), km=km, cost=max(0.0, cost))


def _routes(planned: Routes, loads: Counter[str], capacity: float) -> Routes:
    """A stop that was not planned ends the day, on a further trip if the last one is full."""
    kept = ([name for name in route if name in loads] for route in planned)
    routes = [route for route in kept if route]
    meant = {name for route in planned for name in route}
    for name in (name for name in loads if name not in meant):
        if not routes or sum(loads[other] for other in (*routes[-1], name)) > capacity:
            routes.append([])
        routes[-1].append(name)
    return tuple(map(tuple, routes))


def _measure(
    problem: Problem, truck: Vehicle, routes: Sequence[Sequence[str]]
) -> tuple[float, float]:
    """The km and the hours of round trips from the truck's depot."""
    depot = problem.depot_index[truck.depot]
    km = minutes = 0.0
    for route in routes:
        names = [name for name in route if name in problem.branch_index]
        places = [depot, *map(problem.place, names), depot]
        for leg in pairwise(places):
            km += float(problem.travel.km(*leg))
            minutes += 60 * float(problem.travel.hours(*leg))
        minutes += sum(problem.branch(name).service_minutes for name in names)
    return km, minutes / 60
