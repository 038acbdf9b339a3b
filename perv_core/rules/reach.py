"""Which trucks can serve which branches at all, and in which PEs."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Problem, Vehicle, derived
from perv_core.model.travel import Floats
from perv_core.rules.calls import Halt, add_loading, add_return, add_stop
from perv_core.rules.day import HOUR_SLACK, Call, Shift, Timetable, most_days, schedule
from perv_core.rules.drops import Request
from perv_core.rules.fleet import hold_of, keeps_load, loading_depots, vehicle_types
from perv_core.rules.hours import depot_halt, known_pes, opening_hours, remote_branches
from perv_core.rules.quickest import quickest_hours
from perv_core.rules.shifts import shifts_of, unlike_trucks, usual_shift

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Reach:
    """By `vehicle_types`. It is judged on a trip to that branch alone, by the quickest way."""

    by_road: Flags  # [type, branch]: there is a way there and back
    in_time: Flags  # [type, branch]: it may call, within a shift and the opening hours
    able: Flags  # [type, branch, PE − 1]: so it can in that PE, when one of them works
    largest: Floats  # [branch, PE − 1]: the room of the largest truck that is able, or 0


@derived
def reach(problem: Problem) -> Reach:
    types = vehicle_types(problem)
    pes = known_pes(problem)
    by_road = np.zeros_like(types.admitted)
    in_time = np.zeros_like(types.admitted)
    able = np.zeros((*by_road.shape, pes), dtype=bool)
    largest = np.zeros(able.shape[1:])
    hours = _quickest(problem)
    for number, shifts in enumerate(_shifts_by_type(problem)):
        truck = types.examples[number]
        trips = _DirectTrips(problem, truck, *hours)
        for pe, shift in shifts:
            able[number, :, pe - 1] |= trips.in_time(shift, pe)
        by_road[number] = trips.by_road
        in_time[number] = able[number].any(axis=1)
        if not shifts:
            in_time[number] = trips.in_time(usual_shift(problem, truck, 1), 1)
        able[number] &= types.admitted[number, :, None] & problem.open_pes(pes)
        np.maximum(largest, able[number] * hold_of(problem, truck).room, out=largest)
    return Reach(by_road, in_time & types.admitted, able, largest)


def can_be_met(problem: Problem, branch: int, request: Request) -> bool:
    """False if no truck could be there within an order's hours, even if it drove straight there."""
    if request.closes == math.inf:
        return True
    types = vehicle_types(problem)
    out, back = (hours[:, len(problem.depots) + branch] for hours in _quickest(problem))
    for truck, shifts, admitted in zip(
        types.examples, _shifts_by_type(problem), types.admitted[:, branch], strict=True
    ):
        home = problem.depot_index[truck.depot]
        for pe, shift in shifts if admitted else ():
            midnight = 24 * problem.settings.pe_days * (pe - 1)
            there = max(midnight + shift.start + out[home], request.opens)
            end = midnight + max(shift.end + 24 * shift.spare_days, shift.end_after_night)
            if request.first <= pe and there <= min(request.closes, end - back[home]) + HOUR_SLACK:
                return True
    return request.last > known_pes(problem)


_quickest = derived(quickest_hours)


@derived
def _shifts_by_type(problem: Problem) -> list[set[tuple[int, Shift]]]:
    return [
        {
            (pe, shift)
            for truck in trucks
            for pe in range(1, known_pes(problem) + 1)
            for shift in shifts_of(problem, truck, pe)
        }
        for trucks in unlike_trucks(problem)
    ]


class _DirectTrips:
    """One type of truck's trips to each branch alone."""

    def __init__(self, problem: Problem, truck: Vehicle, out: Floats, back: Floats) -> None:
        self._problem = problem
        self._hours = opening_hours(problem)
        self._known = dict[object, Flags]()
        self._home = home = problem.depot_index[truck.depot]
        # A night out needs a remote branch on the shift, and that may be another than this.
        self._may_stay_out = bool(truck.night_hours) and any(
            is_remote and (branch.is_managed or branch.id in problem.orders_at)
            for branch, is_remote in zip(problem.branches, remote_branches(problem), strict=True)
        )
        self._preloaded = keeps_load(problem, truck)
        self._depots = [home] if self._preloaded else loading_depots(problem, truck)
        first = len(problem.depots)
        # For each of those depots: the hours there, of loading, and on to each branch.
        self._legs = [
            (0.0, 0.0, out[home, first:])
            if d == home
            else (float(out[home, d]), problem.depots[d].reload_minutes / 60, out[d, first:])
            for d in self._depots
        ]
        self._back = back[home, first:]
        self._out = np.min([there + loading + on for there, loading, on in self._legs], axis=0)
        self._driving = np.min([there + on for there, _, on in self._legs], axis=0) + self._back
        self.by_road = np.isfinite(self._driving)

    def in_time(self, shift: Shift, pe: int) -> Flags:
        first = self._hours.first[:, pe - 1]
        end = self._hours.end[:, pe - 1]
        depots = tuple(depot_halt(self._problem, depot, pe) for depot in self._depots)
        key = shift, depots, first.tobytes(), end.tobytes()
        if key not in self._known:
            self._known[key] = self._judge(shift, depots, first, end)
        return self._known[key]

    def _judge(
        self, shift: Shift, depots: tuple[Halt, ...], first: NDArray[np.intp], end: NDArray[np.intp]
    ) -> Flags:
        """Sums settle the clear cases, all at once. The day's rule is asked about the others."""
        service = self._hours.service
        length = self._out + service + self._back
        span = max(shift.end, shift.end_after_night) - shift.start
        days = most_days(shift)
        possible = length <= min(days * shift.most_hours, span) + HOUR_SLACK
        possible &= self._driving <= days * shift.most_driving + HOUR_SLACK
        table = np.array([*self._hours.spans, (0.0, math.inf)], dtype=float)
        opens, closes = table[np.where(first == end, -1, first)].T
        start = np.maximum(shift.start + self._out, opens)
        evening = min(shift.end, shift.start + shift.day_hours)
        if shift.lunch_from >= shift.start:
            evening = min(evening, shift.lunch_until)
        sure = (start <= closes) & (start + service + self._back <= evening)
        sure &= length <= min(shift.break_after, shift.most_hours + HOUR_SLACK)
        sure &= possible & (self._driving <= shift.most_driving + HOUR_SLACK)
        sure &= all(depot.first_span == depot.end_span for depot in depots)
        times = Timetable()
        calls = [Call(), Call(), Call()]
        for branch in np.flatnonzero(possible & ~sure).tolist():
            stop = Halt(0, service.item(branch), first.item(branch), end.item(branch))
            for depot, (there, _, on) in zip(depots, self._legs, strict=True):
                count = add_loading(calls, 0, self._home, depot, self._preloaded)
                count = add_stop(calls, count, stop, 0.0, math.inf, self._may_stay_out)
                add_return(calls, count, self._home)
                for call, hours in zip(calls, (there, on[branch], self._back[branch]), strict=True):
                    call.drive = float(hours)
                schedule(shift, calls, self._hours.spans, times, ())
                sure[branch] |= times.excess == 0
        return sure
