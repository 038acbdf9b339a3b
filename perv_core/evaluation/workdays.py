"""The vehicles' side of a plan: each trip's km and times, and the rules on a truck's day."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from perv_core.evaluation.crews import driver_rules
from perv_core.evaluation.itineraries import (
    Itinerary,
    RunOuts,
    itineraries,
    loading_depot,
    workdays,
)
from perv_core.evaluation.resuming import as_driven
from perv_core.messages import Message, msg
from perv_core.model import Problem, Route, Trip, Violation
from perv_core.model.plan import Loading, Rule
from perv_core.rules.day import HOUR_SLACK
from perv_core.rules.fleet import keeps_load, kept_room, loading_depots
from perv_core.rules.loading import LOADS_AFTER, PRELOADED
from perv_core.rules.shifts import shifts_of
from perv_core.stock.reserve import reserve_of, trip_room

# The search works with less exact tables.
LOAD_TOLERANCE = 1e-6
SHARE_TOLERANCE = 1e-9
HOUR_TOLERANCE = 2 * HOUR_SLACK


class Driven(NamedTuple):
    """One shift. `routes` are the positions in the plan of its trips' routes."""

    routes: list[int]
    trips: list[Trip]
    violations: list[Violation]


def drive(problem: Problem, routes: Sequence[Route]) -> list[Driven]:
    """Each shift that these routes make up, whatever it does to the stocks."""
    return drive_days(problem, routes, list(workdays(routes).values()), {})


def drive_days(
    problem: Problem, routes: Sequence[Route], days: Sequence[list[int]], run_outs: RunOuts
) -> list[Driven]:
    results = []
    for day in itineraries(problem, routes, days, run_outs):
        following = day.calls[day.past_calls]
        following.arrives = max(following.arrives, day.next_arrival)
        pairs = zip(day.routes, _trips(problem, routes, day), strict=True)
        trips = [as_driven(problem, routes[number], trip) for number, trip in pairs]
        if not routes[day.routes[-1]].to_come:  # the past breaks no rule
            results.append(Driven(day.routes, trips, []))
            continue
        violations = list(_day_rules(problem, routes[day.routes[0]], day))
        for number, trip, first in zip(day.routes, trips, day.first_stops, strict=True):
            violations += _trip_rules(problem, routes[number], number, trip, day, first)
        violations += driver_rules(problem, routes[day.routes[0]], day)
        violations += _depot_hours(problem, routes[day.routes[0]].pe, day)
        violations += _missing_roads(problem, routes, day)
        results.append(Driven(day.routes, trips, violations))
    return results


def _trips(problem: Problem, routes: Sequence[Route], day: Itinerary) -> Iterator[Trip]:
    """A trip ends where the next one loads, and the last one at home."""
    truck = day.truck
    calls = day.calls
    times = day.times
    names = [problem.places[place].id for place in day.places]
    ends = [first - 1 for first in day.first_stops[1:]] + [len(calls) - 1]
    keeps = keeps_load(problem, truck)
    full = kept_room(problem, truck)[0] if keeps else 0.0
    begin = 0
    since = times.departure
    pauses = day.pauses
    for number, first, end in zip(day.routes, day.first_stops, ends, strict=True):
        route = routes[number]
        last = end == len(calls) - 1
        stops = calls[first : first + len(route.stops)]
        back = calls[end].arrives
        # The call at which the shift begins is neither a loading to show nor a leg to draw.
        begins_loaded = first == 1 and calls[0].at_home and calls[0].starts == since
        loads = [] if begins_loaded else [first - 1]
        left = (day.on_board if not begin and day.way & PRELOADED else full) - route.load
        if last and day.way & LOADS_AFTER:
            loads = [*loads, end - 1]
            left = full
        own = [pause for pause in pauses if pause.start < back or last]
        pauses = pauses[len(own) :]
        km = sum(day.km[begin : end + 1])
        share = (back - since) / (times.back - times.departure or 1)
        yield Trip(
            km=km,
            cost=km * truck.cost_per_km + share * times.cost,
            load=route.load,
            room=trip_room(problem, route),
            departure=calls[first - 1].starts + calls[first - 1].service if begin else since,
            arrivals=tuple([call.arrives for call in stops]),
            starts=tuple([call.starts for call in stops]),
            ends=tuple([call.starts + call.service for call in stops]),
            back=back,
            products=((),) * len(stops),
            depot=problem.depots[loading_depot(problem, route)].id,
            path=tuple(names[begin + begins_loaded : end + 2]),
            loadings=tuple(
                Loading(names[k + 1], calls[k].starts, calls[k].starts + calls[k].service)
                for k in loads
            ),
            breaks=tuple((pause.start, pause.end) for pause in own if not pause.night),
            nights=tuple((pause.start, pause.end) for pause in own if pause.night),
            left_on_board=max(0.0, left) if keeps else 0.0,
            reserve=reserve_of(problem, route),
            driver="" if day.driver is None else problem.drivers[day.driver].id,
        )
        begin = end + 1
        since = back


def _day_rules(problem: Problem, first: Route, day: Itinerary) -> Iterator[Violation]:
    truck = day.truck
    pe = first.pe
    times = day.times
    last = day.routes[-1]
    if first.shift >= len(shifts_of(problem, truck, pe)):
        names = {"vehicle": truck.id, "pe": problem.calendar.name(pe)}
        text = msg("{vehicle} does not work on {pe}.", **names)
        if problem.drivers and not problem.is_off(truck, pe) and problem.rota(truck, pe) != ():
            text = msg("No driver may take {vehicle} on {pe}.", **names)
        if problem.is_broken(truck, pe):
            text = msg("{vehicle} is broken down on {pe}.", **names)
        yield Violation("day_off", text, pe, day.routes[0], amount=1)
    if truck.max_trips is not None and len(day.routes) > truck.max_trips:
        text = msg(
            "{vehicle} makes {trips} trips on {pe}, and may make {limit}.",
            vehicle=truck.id,
            trips=len(day.routes),
            pe=problem.calendar.name(pe),
            limit=truck.max_trips,
        )
        yield Violation("trips", text, pe, last, amount=len(day.routes) - truck.max_trips)
    if times.over_shift > HOUR_TOLERANCE:
        text = msg(
            "{vehicle} is back {minutes} min after its shift ends on {pe}.",
            vehicle=truck.id,
            minutes=math.ceil(times.over_shift * 60),
            pe=problem.calendar.name(pe),
        )
        yield Violation("shift", text, pe, last, amount=times.over_shift)
    if times.over_driving > HOUR_TOLERANCE:
        text = msg(
            "{vehicle} drives {minutes} min more than it may on {pe}.",
            vehicle=truck.id,
            minutes=math.ceil(times.over_driving * 60),
            pe=problem.calendar.name(pe),
        )
        yield Violation("driving", text, pe, last, amount=times.over_driving)


def _trip_rules(
    problem: Problem, route: Route, number: int, trip: Trip, day: Itinerary, first_call: int
) -> Iterator[Violation]:
    truck = day.truck

    def broken(rule: Rule, text: Message, amount: float, branch: str | None = None) -> Violation:
        return Violation(rule, text, route.pe, number, branch, amount)

    def names(branch: str = "") -> dict[str, object]:
        named = {"vehicle": truck.id, "pe": problem.calendar.name(route.pe)}
        return named | {"branch": problem.label(branch)} if branch else {**named}

    if (over := trip.load - trip.room) > LOAD_TOLERANCE + SHARE_TOLERANCE * trip.room:
        text = msg("{vehicle} is overloaded by {amount:,.1f} on {pe}.", amount=over, **names())
        yield broken("load", text, over)
    depots = loading_depots(problem, truck)
    if route.depot and not route.begun and problem.depot_index[route.depot] not in depots:
        depot = problem.depots[problem.depot_index[route.depot]].label
        yield broken(
            "depot", msg("{vehicle} may not load at {depot} on {pe}.", depot=depot, **names()), 1
        )
    for stop, call in zip(route.to_come, day.calls[first_call + route.done :], strict=False):
        branch = problem.branch(stop.branch)
        if not problem.is_open(branch, route.pe):
            text = msg("{branch} is closed on {pe}.", **names(branch.id))
            if branch.status == "hold":
                text = msg("{branch} is on hold.", **names(branch.id))
            yield broken("closed", text, 1, branch.id)
        if branch.vehicles and not problem.may_call(truck, branch):
            text = msg("{vehicle} may not call at {branch} on {pe}.", **names(branch.id))
            yield broken("vehicle", text, 1, branch.id)
        if call.late > HOUR_TOLERANCE:
            text = msg(
                "{vehicle} reaches {branch} {minutes} min after it closes on {pe}.",
                minutes=math.ceil(call.late * 60),
                **names(branch.id),
            )
            yield broken("opening_hours", text, call.late, branch.id)


def _depot_hours(problem: Problem, pe: int, day: Itinerary) -> Iterator[Violation]:
    for position, call in enumerate(day.calls):
        if call.place < len(problem.depots) and call.late > HOUR_TOLERANCE:
            trip = max(0, sum(first <= position + 1 for first in day.first_stops) - 1)
            text = msg(
                "{depot} is closed when {vehicle} comes to load on {pe}.",
                depot=problem.depots[call.place].label,
                vehicle=day.truck.id,
                pe=problem.calendar.name(pe),
            )
            yield Violation("opening_hours", text, pe, day.routes[trip], amount=call.late)


def _missing_roads(
    problem: Problem, routes: Sequence[Route], day: Itinerary
) -> Iterator[Violation]:
    for call in (call for call in day.roadless if call >= day.past_calls):
        trip = max(0, sum(first <= call for first in day.first_stops) - 1)
        route = routes[day.routes[trip]]
        position = min(max(0, call - day.first_stops[trip]), len(route.stops) - 1)
        origin, to = (problem.places[place].label for place in day.places[call : call + 2])
        text = msg("There is no road from {origin} to {to}.", origin=origin, to=to)
        yield Violation("no_road", text, route.pe, day.routes[trip], route.branches[position], 1)
