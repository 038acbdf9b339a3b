"""A plan as the vehicles live it: each one's day, cut into what it is doing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from perv_core.model import Plan, Problem, Trip, Vehicle
from perv_core.rules.shifts import duties_of, shifts_of

Doing = Literal["driving", "unloading", "waiting", "loading", "break", "night"]
SLACK = 1e-6  # hours


class Activity(NamedTuple):
    doing: Doing
    start: float
    end: float
    route: int
    branch: str | None = None
    depot: str | None = None


@dataclass(frozen=True)
class Workday:
    pe: int
    vehicle: Vehicle
    routes: list[int]

    def activities(self, plan: Plan) -> list[Activity]:
        """In order. Every stop has its unloading, even one that takes no time."""
        return [one for shift in by_shift(plan, self.routes) for one in _of_shift(plan, shift)]

    def shift_ends(self, problem: Problem, plan: Plan) -> list[tuple[float, float]]:
        """For each shift that has a limit: when the vehicle must be back, and when it is."""
        truck = self.vehicle
        shifts = shifts_of(problem, self.vehicle, self.pe)
        ends = []
        duties = duties_of(problem, truck, self.pe)
        has_limit = truck.shift_hours or truck.back_by or truck.day_hours
        for routes in by_shift(plan, self.routes):
            number = plan.routes[routes[0]].shift
            if number < len(shifts) and (has_limit or duties[number].span):
                shift = shifts[number]
                back = plan.trips[routes[-1]].back
                stays_out = shift.night_hours and any(plan.trips[k].nights for k in routes)
                spare = shift.most_hours * (2 if stays_out else 1) - hours_worked(plan, routes)
                ends.append(
                    (min(shift.end_after_night if stays_out else shift.end, back + spare), back)
                )
        return ends


def workdays(problem: Problem, plan: Plan, pe: int) -> list[Workday]:
    """Those with routes, in the fleet's order; of a single PE, the idle vehicles' after them.

    A `pe` of 0 is the whole week.
    """
    days: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, route in enumerate(plan.routes):
        if not pe or pe == route.pe:
            days[route.pe, problem.fleet_index[route.vehicle]].append(index)
    idle = [(pe, k) for k in range(len(problem.fleet)) if pe and (pe, k) not in days]
    return [Workday(day, problem.fleet[k], days[day, k]) for day, k in sorted(days) + idle]


def by_shift(plan: Plan, routes: Iterable[int]) -> list[list[int]]:
    shifts: dict[tuple[int, str, int], list[int]] = defaultdict(list)
    for index in routes:
        route = plan.routes[index]
        shifts[route.pe, route.vehicle, route.shift].append(index)
    return [shifts[key] for key in sorted(shifts)]


def hours_worked(plan: Plan, routes: Iterable[int]) -> float:
    """From each shift's first departure to its last return, nights aside."""
    shifts = by_shift(plan, routes)
    return sum((shift_hours([plan.trips[index] for index in shift]) for shift in shifts), 0.0)


def shift_hours(trips: Sequence[Trip]) -> float:
    nights = sum(end - start for trip in trips for start, end in trip.nights)
    return trips[-1].back - trips[0].departure - nights


def money_spent(problem: Problem, plan: Plan, routes: Iterable[int]) -> float:
    """These routes' part of `plan.cost.routing`, with the fixed cost of each shift."""
    return sum(
        problem.vehicle(plan.routes[shift[0]].vehicle).fixed_cost
        + sum(plan.trips[index].cost for index in shift)
        for shift in by_shift(plan, routes)
    )


def _of_shift(plan: Plan, routes: Sequence[int]) -> list[Activity]:
    pauses = list[Activity]()
    work = list[Activity]()
    now = plan.trips[routes[0]].departure
    for index in routes:
        trip = plan.trips[index]
        pauses += [Activity("break", *span, index) for span in trip.breaks]
        pauses += [Activity("night", *span, index) for span in trip.nights]
        for call in _calls(plan, index):
            # A later trip begins at the depot where it loads.
            at_depot = index != routes[0] and call.start <= trip.departure
            work += [Activity("waiting" if at_depot else "driving", now, call.start, index), call]
            now = call.end
        work.append(Activity("driving", now, now := trip.back, index))
    pauses.sort(key=lambda pause: pause.start)
    parts = [part for one in work for part in _between(one, pauses)]
    return sorted([*parts, *pauses], key=lambda one: (one.start, one.end))


def _calls(plan: Plan, index: int) -> list[Activity]:
    """What a trip does while it stands still."""
    trip = plan.trips[index]
    stops = plan.routes[index].branches
    calls = [Activity("loading", at.starts, at.ends, index, None, at.depot) for at in trip.loadings]
    for branch, arrival, start, end in zip(
        stops, trip.arrivals, trip.starts, trip.ends, strict=True
    ):
        calls.append(Activity("waiting", arrival, start, index, branch))
        calls.append(Activity("unloading", start, end, index, branch))
    return sorted(calls, key=lambda call: (call.start, call.end))


def _between(activity: Activity, pauses: Sequence[Activity]) -> Iterator[Activity]:
    """Its parts that no pause takes up."""
    start = activity.start
    for pause in pauses:
        if pause.start < activity.end - SLACK and pause.end > start + SLACK:
            if pause.start > start + SLACK:
                yield activity._replace(start=start, end=pause.start)
            start = pause.end
    if activity.end > start + SLACK or activity.doing == "unloading":
        yield activity._replace(start=start)
