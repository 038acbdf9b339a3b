"""The vehicles' side of a plan: km, loads and times."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from perv_core.messages import msg
from perv_core.model import Problem, Route, Trip, Violation
from perv_core.model.reach import HOUR_TOLERANCE

LOAD_TOLERANCE = 1e-6
Legs = tuple[list[float], list[float]]


def legs_of(problem: Problem, routes: Sequence[Route]) -> list[Legs]:
    """The km and hours of each leg of each route, all looked up in one go."""
    if not routes:
        return []
    first, index = len(problem.depots), problem.branch_index
    path: list[int] = []
    starts = []
    for route in routes:
        depot = problem.depot_index[problem.vehicle(route.vehicle).depot]
        starts.append(len(path))
        path += [depot, *(first + index[stop.branch] for stop in route.stops), depot]
    places = np.array(path)
    km = problem.travel.km(places[:-1], places[1:]).tolist()
    hours = problem.travel.hours(places[:-1], places[1:]).tolist()
    spans = [slice(a, a + len(route.stops) + 1) for a, route in zip(starts, routes, strict=True)]
    return [(km[span], hours[span]) for span in spans]


def drive(
    problem: Problem,
    routes: Sequence[Route],
    legs: Mapping[int, Legs] | Sequence[Legs],
    numbers: Sequence[int],
) -> tuple[list[Trip], list[Violation]]:
    """One vehicle's routes in one PE. `numbers` are their positions in `routes` and `legs`."""
    pe, vehicle = routes[numbers[0]].pe, problem.vehicle(routes[numbers[0]].vehicle)
    trips: list[Trip] = []
    broken: list[Violation] = []
    now = vehicle.start_time
    for number in numbers:
        km, hours = _passable(problem, routes[number], legs[number], number, broken)
        trips.append(_trip(problem, routes[number], km, hours, now))
        broken += _trip_rules(problem, routes[number], trips[-1], number)
        now = trips[-1].back + problem.depot_of(vehicle).reload_minutes / 60
    if not problem.works(vehicle, pe):
        text = msg("{vehicle} does not work in PE {pe}.", vehicle=vehicle.id, pe=pe)
        broken.append(Violation("day_off", text, pe, numbers[0], amount=1))
    if vehicle.max_trips is not None and len(trips) > vehicle.max_trips:
        text = msg(
            "{vehicle} makes {trips} trips in PE {pe}, and may make {limit}.",
            vehicle=vehicle.id,
            trips=len(trips),
            pe=pe,
            limit=vehicle.max_trips,
        )
        extra = len(trips) - vehicle.max_trips
        broken.append(Violation("trips", text, pe, numbers[-1], amount=extra))
    over = trips[-1].back - vehicle.start_time - (vehicle.shift_hours or math.inf)
    if over > HOUR_TOLERANCE:
        text = msg(
            "{vehicle} is back {minutes} min after its shift ends in PE {pe}.",
            vehicle=vehicle.id,
            minutes=math.ceil(over * 60),
            pe=pe,
        )
        broken.append(Violation("shift", text, pe, numbers[-1], amount=over))
    return trips, broken


def _passable(
    problem: Problem, route: Route, legs: Legs, number: int, broken: list[Violation]
) -> Legs:
    """A leg with no road is reported, and counted as a straight line so that costs stay finite."""
    if math.inf not in legs[0]:
        return legs
    km, hours = list(legs[0]), list(legs[1])
    depot = problem.depot_index[problem.vehicle(route.vehicle).depot]
    path = [depot, *map(problem.place, route.branches), depot]
    for k in np.flatnonzero(np.isinf(km)).tolist():
        km[k] = float(problem.travel.straight_km(path[k], path[k + 1]))
        hours[k] = km[k] / problem.settings.speed
        origin, destination = problem.places[path[k]].label, problem.places[path[k + 1]].label
        text = msg("There is no road from {origin} to {to}.", origin=origin, to=destination)
        branch = route.branches[min(k, len(route.stops) - 1)]
        broken.append(Violation("no_road", text, route.pe, number, branch, 1))
    return km, hours


def _trip(problem: Problem, route: Route, km: list[float], hours: list[float], now: float) -> Trip:
    vehicle, departure = problem.vehicle(route.vehicle), now
    arrivals, starts, ends = [], [], []
    for stop, leg in zip(route.stops, hours, strict=False):
        branch = problem.branch(stop.branch)
        arrivals.append(now + leg)
        starts.append(max(arrivals[-1], branch.open_from or 0.0))
        now = starts[-1] + branch.service_minutes / 60
        ends.append(now)
    return Trip(
        km=sum(km),
        cost=sum(km) * vehicle.cost_per_km,
        load=route.load,
        room=problem.room(vehicle),
        departure=departure,
        arrivals=tuple(arrivals),
        starts=tuple(starts),
        ends=tuple(ends),
        back=now + hours[-1],
        products=((),) * len(route.stops),
    )


def _trip_rules(problem: Problem, route: Route, trip: Trip, number: int) -> Iterator[Violation]:
    pe = route.pe
    if (over := trip.load - trip.room) > LOAD_TOLERANCE + 1e-9 * trip.room:
        text = msg(
            "{vehicle} is overloaded by {amount:,.1f} in PE {pe}.",
            vehicle=route.vehicle,
            amount=over,
            pe=pe,
        )
        yield Violation("load", text, pe, number, amount=over)
    for stop, start in zip(route.stops, trip.starts, strict=True):
        branch = problem.branch(stop.branch)
        if not problem.is_open(branch, pe):
            text = msg("{branch} is closed in PE {pe}.", branch=branch.label, pe=pe)
            yield Violation("closed", text, pe, number, branch.id, 1)
        if branch.open_until is not None and (late := start - branch.open_until) > HOUR_TOLERANCE:
            text = msg(
                "{vehicle} reaches {branch} {minutes} min after it closes in PE {pe}.",
                vehicle=route.vehicle,
                branch=branch.label,
                minutes=math.ceil(late * 60),
                pe=pe,
            )
            yield Violation("opening_hours", text, pe, number, branch.id, late)
