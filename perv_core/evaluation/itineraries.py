"""The places that a truck calls at in a shift, timed by the day's rule."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from perv_core.evaluation.crews import staff
from perv_core.evaluation.resuming import kept_after, resume
from perv_core.model import Problem, Route, Vehicle
from perv_core.rules import loading
from perv_core.rules.calls import Halt, add_loading, add_return, add_stop
from perv_core.rules.day import Call, Pause, Shift, Span, Timetable, schedule
from perv_core.rules.features import CHAINED, uses
from perv_core.rules.fleet import keeps_load, kept_room, loading_depots
from perv_core.rules.hours import depot_halt, opening_hours, remote_branches
from perv_core.rules.loading import EXCESS_PRICE, LOADS_AFTER, PRELOADED
from perv_core.rules.shifts import from_now, shifts_of, unloading_hours, usual_shift
from perv_core.stock.sites import order_hours

# An hour over a limit weighs this many hours of a run-out.
RULES_FIRST = 1000
# For the rounding of the search's quantities, which may use the last drop.
KEPT_LOAD_SLACK = 1e-7
KEPT_SHARE_SLACK = 2e-11

ShiftKey = tuple[str, int, int]  # a vehicle, a PE, and which of its shifts in that PE
RunOuts = Mapping[tuple[int, int], float]  # by route and position: the stop's latest hour


@dataclass
class Itinerary:
    """`calls[k]` is at `places[k + 1]`: the first place is home, and so is the last."""

    truck: Vehicle
    shift: Shift
    routes: list[int]  # positions in the plan
    places: list[int]
    calls: list[Call]
    first_stops: list[int]  # for each route, the call at its first stop
    km: list[float] = field(default_factory=list)  # to each call
    roadless: list[int] = field(default_factory=list)  # calls that no road leads to
    times: Timetable = field(default_factory=Timetable)
    pauses: list[Pause] = field(default_factory=list)
    way: int = 0  # of `rules.loading`
    on_board: float = 0.0
    driver: int | None = None
    driver_allowed: bool = True
    # Of a shift that has begun.
    past_calls: int = 0
    next_arrival: float = 0.0  # the earliest, at the call after those
    is_barred: bool = False  # this is not the way in which it loaded

    @property
    def broken_hours(self) -> float:
        """By which it breaks the rules on the day. Its `times.excess` counts run-outs too."""
        late = sum(call.late for call in self.calls)
        return late + self.times.over_shift + self.times.over_driving + self.times.over_week

    def time(self, spans: Sequence[Span]) -> None:
        """Puts it to the day's rule."""
        latest = [call.latest for call in self.calls]
        schedule(self.shift, self.calls, spans, self.times, ())
        if self.times.excess and self.broken_hours and min(latest) < math.inf:
            # A run-out or a late order is a shortfall, and no reason to break a rule.
            for call in self.calls:
                call.latest = math.inf
            schedule(self.shift, self.calls, spans, self.times, ())
        self.pauses = [Pause() for _ in range(self.times.pauses)]
        if self.pauses:
            schedule(self.shift, self.calls, spans, self.times, self.pauses)
        for call, hour in zip(self.calls, latest, strict=True):
            call.latest = hour


def workdays(routes: Sequence[Route]) -> dict[ShiftKey, list[int]]:
    days: dict[ShiftKey, list[int]] = defaultdict(list)
    for number, route in enumerate(routes):
        if route.stops:
            days[route.vehicle, route.pe, route.shift].append(number)
    return days


def loading_depot(problem: Problem, route: Route) -> int:
    if route.depot:
        return problem.depot_index[route.depot]
    truck = problem.vehicle(route.vehicle)
    home = problem.depot_index[truck.depot]
    if not truck.loads_at or not route.stops:
        return home
    return handiest_depot(problem, truck, home, problem.place(route.stops[0].branch))


def handiest_depot(problem: Problem, truck: Vehicle, origin: int, destination: int) -> int:
    """Of those where it may load, the least out of the way between two places."""
    depots = loading_depots(problem, truck)
    km = problem.travel.km
    if len(depots) == 1:
        return depots[0]
    return depots[int(np.argmin(km(origin, depots) + km(depots, destination)))]


def itineraries(
    problem: Problem, routes: Sequence[Route], days: Sequence[list[int]], run_outs: RunOuts
) -> list[Itinerary]:
    """One for each day. A truck that keeps its load, and a driver, must have all theirs there."""
    ways = []
    for day in days:
        keeps = keeps_load(problem, problem.vehicle(routes[day[0]].vehicle))
        ways.append([_lay_out(problem, routes, day, way, run_outs) for way in range(1 + 3 * keeps)])
    all_of_them = [way for day in ways for way in day]
    _look_up_legs(problem, all_of_them)
    for one in all_of_them:
        resume(problem, routes, one)
    if uses(problem, CHAINED):
        staff(problem, routes, ways)
    else:
        for one in all_of_them:
            one.time(opening_hours(problem).spans)
    keepers: dict[str, list[list[Itinerary]]] = defaultdict(list)
    for own in ways:
        if len(own) > 1:
            keepers[own[0].truck.id].append(own)
    for shifts in keepers.values():
        _keep_cheapest_ways(problem, routes, shifts)
    return [own[0] for own in ways]


def _lay_out(
    problem: Problem, routes: Sequence[Route], day: list[int], way: int, run_outs: RunOuts
) -> Itinerary:
    first = routes[day[0]]
    truck = problem.vehicle(first.vehicle)
    pe = first.pe
    hours = opening_hours(problem)
    home = problem.depot_index[truck.depot]
    remote = remote_branches(problem)
    depots = len(problem.depots)
    shifts = shifts_of(problem, truck, pe)
    if first.shift < len(shifts):
        shift = shifts[first.shift]
    else:
        shift = from_now(problem, truck, pe, first.shift, usual_shift(problem, truck, pe))
    calls = [Call() for _ in range(sum(len(routes[number].stops) + 1 for number in day) + 2)]
    count = 0
    first_stops = []

    def load_at(depot: int) -> int:
        halt = depot_halt(problem, depot, pe)
        return add_loading(calls, count, home, halt, bool(way & PRELOADED))

    for number in day:
        count = load_at(loading_depot(problem, routes[number]))
        first_stops.append(count)
        for position, stop in enumerate(routes[number].stops):
            branch = problem.branch_index[stop.branch]
            service = hours.service.item(branch) + unloading_hours(truck, stop.quantity)
            spans = hours.first.item(branch, pe - 1), hours.end.item(branch, pe - 1)
            halt = Halt(depots + branch, service, *spans)
            earliest, latest = 0.0, math.inf
            if stop.orders:
                earliest, latest = order_hours(problem, branch, stop.orders, pe)
            latest = min(latest, run_outs.get((number, position), math.inf))
            count = add_stop(calls, count, halt, earliest, latest, remote[branch])
    if way & LOADS_AFTER:
        count = load_at(handiest_depot(problem, truck, calls[count - 1].place, home))
    del calls[add_return(calls, count, home) :]
    places = [home, *(call.place for call in calls)]
    return Itinerary(truck, shift, day, places, calls, first_stops, way=way)


def _look_up_legs(problem: Problem, all_of_them: list[Itinerary]) -> None:
    """All in one go. One with no road is taken straight, so costs stay finite."""
    if not all_of_them:
        return
    travel = problem.travel
    path = np.array([place for one in all_of_them for place in one.places])
    km = travel.km(path[:-1], path[1:])
    hours = travel.hours(path[:-1], path[1:])
    if (missing := np.isinf(km)).any():
        km = np.where(missing, travel.straight_km(path[:-1], path[1:]), km)
        hours = np.where(missing, km / travel.speed, hours)
    lengths = km.tolist()
    durations = hours.tolist()
    roadless = missing.tolist()
    starts = accumulate((len(one.places) for one in all_of_them), initial=0)
    for one, start in zip(all_of_them, starts, strict=False):
        legs = slice(start, start + len(one.calls))
        one.km = lengths[legs]
        one.roadless = [k for k, none in enumerate(roadless[legs]) if none]
        for call, duration in zip(one.calls, durations[legs], strict=True):
            call.drive = duration


def _keep_cheapest_ways(
    problem: Problem, routes: Sequence[Route], shifts: list[list[Itinerary]]
) -> None:
    """Leaves one itinerary in each of a truck's lists, which are by way."""
    shifts.sort(key=lambda ways: (routes[ways[0].routes[0]].pe, ways[0].shift.start))
    truck = shifts[0][0].truck
    loads = [
        loading.ShiftLoads(routes[day[0]].load, routes[day[-1]].load, len(day))
        for day in (ways[0].routes for ways in shifts)
    ]
    prices = [
        [
            math.inf
            if one.is_barred and not all(other.is_barred for other in ways)
            else sum(one.km) * truck.cost_per_km
            + one.times.cost
            + (one.times.excess + RULES_FIRST * (one.broken_hours + len(one.roadless)))
            * EXCESS_PRICE
            for one in ways
        ]
        for ways in shifts
    ]
    labels = [loading.Label() for _ in range(2 * len(shifts) + 3)]
    room, opening = kept_room(problem, truck)
    for load, ways in zip(loads, shifts, strict=True):
        first, last = (routes[ways[0].routes[end]] for end in (0, -1))
        if first.begun:  # what it began with is settled, and only what it ends with counts
            load.first_load = 0.0
            load.trips = 2
        if last.begun:
            load.last_load = max(0.0, room - kept_after(problem, last))
    rounding = KEPT_LOAD_SLACK + KEPT_SHARE_SLACK * room
    loading.choose_ways(loads, prices, room + rounding, opening + rounding, labels)
    for ways, chosen in zip(shifts, loads, strict=True):
        ways[:] = [ways[chosen.way]]
        ways[0].on_board = chosen.on_board
