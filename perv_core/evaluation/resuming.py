"""Times a shift that has begun.

Its past is laid out too, at the hours at which it happened, so that the day's rule counts the
hours, the driving and the breaks of the whole shift.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from perv_core.evaluation.past import begun_trip
from perv_core.model import Problem, Route, Trip
from perv_core.model.now import BegunTrip, Span
from perv_core.rules.day import Call, Shift
from perv_core.rules.fleet import keeps_load
from perv_core.rules.loading import LOADS_AFTER

if TYPE_CHECKING:
    from perv_core.evaluation.itineraries import Itinerary


class Leg(NamedTuple):
    km: float
    hours: float


class Way(NamedTuple):
    """From where a truck is to some place."""

    whole: Leg  # from its last done stop
    arrival: float


def leg(problem: Problem, origin: int, end: int) -> Leg:
    travel = problem.travel
    km = float(travel.km(origin, end))
    if km < math.inf:
        return Leg(km, float(travel.hours(origin, end)))
    km = float(travel.straight_km(origin, end))
    return Leg(km, km / travel.speed)


def last_place(problem: Problem, trip: BegunTrip) -> int:
    if trip.done:
        return problem.place(trip.done[-1].branch)
    home = problem.vehicle(trip.route.vehicle).depot
    return problem.depot_index[trip.route.depot if trip.loading and trip.route.depot else home]


def next_place(problem: Problem, trip: BegunTrip) -> int:
    """That for which it was making when the time was last told."""
    if to_come := trip.route.to_come:
        return problem.place(to_come[0].branch)
    return problem.depot_index[problem.vehicle(trip.route.vehicle).depot]


def way_to(problem: Problem, trip: BegunTrip, place: int) -> Way:
    """For a shift's last begun trip. Between two places, a truck is taken to be on their line."""
    assert problem.today is not None
    route = trip.route
    ready = max(problem.today.ready(route.vehicle), trip.leaves)
    last = last_place(problem, trip)
    ahead = next_place(problem, trip)
    begun = leg(problem, last, ahead)
    if place == ahead:
        return Way(begun, ready + trip.to_go)
    share = max(0.0, 1 - trip.to_go / begun.hours) if begun.hours else 0.0
    from_last = leg(problem, last, place)
    from_ahead = leg(problem, ahead, place)
    km = (1 - share) * from_last.km + share * from_ahead.km
    hours = (1 - share) * from_last.hours + share * from_ahead.hours
    return Way(Leg(share * begun.km + km, share * begun.hours + hours), ready + hours)


def begun_shift(shift: Shift, departure: float) -> Shift:
    """The shift, held to the departure that it had."""
    days = max(0, math.floor((departure - shift.start) / 24))
    later = 24 * min(days, shift.spare_days)
    # Nights that go by the clock are counted from the start.
    start = departure if shift.day_hours == math.inf else shift.start + 24 * days
    return shift._replace(start=start, end=shift.end + later, spare_days=0, last_start=departure)


def resume(problem: Problem, routes: Sequence[Route], day: Itinerary) -> None:
    """Holds the past calls to their hours, and lets the next come no sooner than it can."""
    first = routes[day.routes[0]]
    if problem.today is None or first.pe != 1:
        return
    trips = problem.today.shifts.get((first.vehicle, first.shift))
    if not trips:
        return
    day.shift = begun_shift(day.shift, trips[0].departure)
    clock = trips[0].departure
    for number, at in zip(day.routes, day.first_stops, strict=True):
        if (trip := begun_trip(problem, routes[number])) is None:
            break
        spans = [trip.loading or (trip.departure, trip.departure)]
        spans += [(stop.done.starts, stop.done.ends) for stop in trip.done if stop.done]
        for call, span in zip(day.calls[at - 1 :], spans, strict=False):
            _hold(call, clock, span)
            clock = span[1]
        day.past_calls = at + len(trip.done)
    home = day.places[0]
    if first.begun == 1:
        loaded_at = home
        if trips[0].loading and first.depot:
            loaded_at = problem.depot_index[first.depot]
        day.is_barred = day.calls[0].place != loaded_at
    _carry_on(problem, routes[day.routes[-1]], trips[-1], day)


def _hold(call: Call, since: float, span: Span) -> None:
    call.drive = min(call.drive, max(0.0, span[0] - since))
    call.earliest = span[0]
    call.service = span[1] - span[0]
    call.latest = math.inf
    call.first_span = call.end_span = 0


def _carry_on(problem: Problem, last_route: Route, trip: BegunTrip, day: Itinerary) -> None:
    if trip.is_over and last_route.begun:
        day.is_barred |= bool(day.way & LOADS_AFTER) != trip.loads_after
        return
    at = day.past_calls
    call = day.calls[at]
    way = way_to(problem, trip, call.place)
    call.earliest = max(call.earliest, way.arrival)
    if not trip.is_over:
        day.next_arrival = way.arrival
    if at == 0:  # the trip under way has lost all its stops, so the truck comes back to load
        call.service = problem.depots[call.place].reload_minutes / 60
    elif not trip.is_over and day.places[at] == last_place(problem, trip):
        day.km[at], call.drive = way.whole


def as_driven(problem: Problem, route: Route, trip: Trip) -> Trip:
    """A trip that has begun, with its past as it was."""
    begun = begun_trip(problem, route)
    if begun is None or problem.today is None:
        return trip
    hour = problem.today.hour
    made = [stop.done for stop in begun.done if stop.done]
    count = len(made)
    loadings = trip.loadings
    if begun.loading and loadings:
        starts, ends = begun.loading
        loadings = (replace(loadings[0], starts=starts, ends=ends), *loadings[1:])
    left = trip.left_on_board
    if keeps_load(problem, problem.vehicle(route.vehicle)) and not loads_after(route, trip):
        left = kept_after(problem, route)
    return replace(
        trip,
        room=max(trip.room, trip.load),
        departure=begun.departure,
        arrivals=(*(done.arrives for done in made), *trip.arrivals[count:]),
        starts=(*(done.starts for done in made), *trip.starts[count:]),
        ends=(*(done.ends for done in made), *trip.ends[count:]),
        back=trip.back if begun.back is None else begun.back,
        loadings=loadings,
        breaks=(*begun.breaks, *(span for span in trip.breaks if span[0] >= hour)),
        nights=(*begun.nights, *(span for span in trip.nights if span[0] >= hour)),
        weight=begun.weight,
        compartments=begun.compartments,
        reserve=begun.reserve,
        left_on_board=left,
    )


def loads_after(route: Route, trip: Trip) -> bool:
    """Whether it calls at a depot on its way home. A plan of the first release has no path."""
    return bool(trip.path) and len(trip.path) - trip.path.index(route.stops[-1].branch, 1) > 2


def kept_after(problem: Problem, route: Route) -> float:
    """What a begun trip will leave on a truck that keeps its load, the reserve set aside."""
    begun = begun_trip(problem, route)
    assert begun is not None
    held = sum(units * problem.product(name).size for (name, _), units in begun.on_board.items())
    left = held - sum(stop.quantity for stop in route.to_come)
    return max(0.0, left / (1 + problem.reserve(problem.vehicle(route.vehicle))))
