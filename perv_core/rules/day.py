"""A truck's day: when it is where, when its driver rests, and what its hours cost.

Times are hours after the midnight that begins the PE.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

HOUR_SLACK = 1e-5
# A longer leg stands for a missing road, and is not worth dividing by breaks.
LONGEST_LEG = 1e4


class Shift(NamedTuple):
    """One truck's working time in one PE. Infinity means no limit."""

    start: float  # the earliest departure
    end: float  # the latest return
    normal_hours: float  # from the first departure; after them comes overtime
    most_hours: float
    most_driving: float
    break_after: float  # hours of driving
    break_hours: float
    day_hours: float  # after so many hours of each day the truck rests, where it is
    hour_cost: float
    overtime_cost: float
    night_cost: float
    spare_days: int  # later days of a long PE to which the whole shift may move


class Span(NamedTuple):
    """When unloading may start."""

    opens: float
    closes: float


@dataclass(slots=True)
class Call:
    """A stop, a loading, or the return home, as `calls` lays them out."""

    drive: float = 0.0  # hours from the call before
    service: float = 0.0
    first_span: int = 0  # with no spans, it is always open
    end_span: int = 0
    latest: float = math.inf  # when the branch runs out
    at_home: bool = False
    place: int = 0
    # The results.
    arrives: float = 0.0
    starts: float = 0.0
    late: float = 0.0  # hours after closing time


@dataclass(slots=True)
class Pause:
    start: float = 0.0
    end: float = 0.0
    night: bool = False  # on the road; or else a break


@dataclass(slots=True)
class Timetable:
    """The result of `schedule`, and its working state."""

    departure: float = 0.0
    back: float = 0.0
    worked: float = 0.0  # hours, nights aside
    driving: float = 0.0
    cost: float = 0.0  # of the hours and the nights
    over_shift: float = 0.0
    over_driving: float = 0.0
    excess: float = 0.0  # all the hours by which a rule is broken
    pauses: int = 0
    now: float = 0.0
    end: float = 0.0  # of the shift, on the day chosen
    night: float = 0.0  # when the next one begins
    unbroken: float = 0.0  # driving since the last rest
    to_drive: float = 0.0
    waited: float = 0.0
    first_wait: float = 0.0


def schedule(
    shift: Shift,
    calls: Sequence[Call],
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> None:
    """Times the calls so as to break the rules least, and then to cost least.

    Pauses are written for as long as `pauses` has room; `times.pauses` counts them all.
    """
    times.driving = 0.0
    for call in calls:
        times.driving += call.drive
    best_day = 0
    least = math.inf
    for day in range(shift.spare_days + 1):
        _schedule_on(day, shift, calls, spans, times, pauses)
        if times.excess < least:
            best_day = day
            least = times.excess
        if least == 0:
            return
    if best_day != shift.spare_days:
        _schedule_on(best_day, shift, calls, spans, times, pauses)


def _schedule_on(
    day: int,
    shift: Shift,
    calls: Sequence[Call],
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> None:
    """Leaves at once; then, if the truck has to wait, tries to leave later or to rest meanwhile."""
    start = shift.start + 24 * day
    times.end = shift.end + 24 * day
    _drive_day(start, False, shift, calls, spans, times, pauses)
    if times.waited <= HOUR_SLACK:
        return
    on_time = _in_working_hours(shift, start + times.first_wait)
    latest = on_time
    paid_by_the_hour = times.cost > 0 or times.worked > shift.most_hours
    if paid_by_the_hour and shift.day_hours == math.inf:
        latest = max(on_time, _latest_departure(calls, spans))
    attempts = 4 if times.driving > shift.break_after else 2
    best = start
    best_early = False
    excess = times.excess
    cost = times.cost
    tried = start
    tried_early = False
    for attempt in range(attempts):
        # A wait that served as a break is worth keeping, so later attempts leave room for one.
        departure = on_time if attempt == 0 else latest
        if attempt >= 2:
            departure = max(on_time, latest - shift.break_hours) if attempt == 2 else on_time
        early = attempt >= 2
        if departure == tried and early == tried_early:
            continue
        _drive_day(departure, early, shift, calls, spans, times, pauses)
        tried = departure
        tried_early = early
        as_good = times.excess <= excess + HOUR_SLACK and times.cost <= cost + HOUR_SLACK
        better = times.excess < excess - HOUR_SLACK or times.cost < cost - HOUR_SLACK
        if (better and times.excess <= excess) or (as_good and attempt == 0):
            best = departure
            best_early = early
            excess = times.excess
            cost = times.cost
    if best != tried or best_early != tried_early:
        _drive_day(best, best_early, shift, calls, spans, times, pauses)


def _in_working_hours(shift: Shift, time: float) -> float:
    """That time, or the next morning if it falls in a night."""
    into_day = (time - shift.start) % 24
    return time if into_day < shift.day_hours else time - into_day + 24


def _latest_departure(calls: Sequence[Call], spans: Sequence[Span]) -> float:
    """The latest departure that is back no later than the calls now are (Savelsbergh's slack)."""
    start = calls[len(calls) - 1].starts
    first = 1 if calls[0].at_home else 0
    for k in range(len(calls) - 2, first - 1, -1):
        call = calls[k]
        bound = min(start - (calls[k + 1].arrives - call.starts), call.latest)
        start = bound if call.first_span == call.end_span else call.starts
        for number in range(call.first_span, call.end_span):
            if spans[number].opens <= bound:
                start = min(bound, spans[number].closes)
        start = max(start, call.starts)
    return start - calls[first].drive


def _drive_day(
    departure: float,
    early_breaks: bool,
    shift: Shift,
    calls: Sequence[Call],
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> None:
    """Sets all the results for this departure, with each call made as early as it can be.

    With `early_breaks`, a short wait is stretched into the next break.
    """
    times.departure = times.now = departure
    times.to_drive = times.driving
    times.unbroken = times.waited = times.first_wait = times.worked = times.cost = 0.0
    times.pauses = 0
    times.night = math.inf
    if shift.day_hours < math.inf:
        morning = departure - (departure - shift.start + HOUR_SLACK) % 24 + HOUR_SLACK
        _set_night(shift, times, morning)
    late = 0.0
    first = True
    for call in calls:
        _drive(call.drive, shift, times, pauses)
        call.arrives = times.now
        _wait(call, early_breaks, shift, spans, times, pauses)
        call.starts = times.now
        times.now += call.service
        times.waited += call.starts - call.arrives
        if first and call.first_span != call.end_span:
            times.first_wait = times.waited
            first = False
        late += call.late + _over(call.starts - call.latest)
    times.back = times.now
    times.worked += times.back - departure
    overtime = max(0.0, times.worked - shift.normal_hours)
    times.cost += (times.worked - overtime) * shift.hour_cost + overtime * shift.overtime_cost
    times.over_shift = _over(max(times.back - times.end, times.worked - shift.most_hours))
    times.over_driving = _over(times.driving - shift.most_driving)
    times.excess = late + times.over_shift + times.over_driving


def _over(hours: float) -> float:
    return hours if hours > HOUR_SLACK else 0.0


def _drive(hours: float, shift: Shift, times: Timetable, pauses: Sequence[Pause]) -> None:
    """A break or a night begins only when it must."""
    times.to_drive -= hours
    while hours < LONGEST_LEG:
        stretch = max(0.0, min(shift.break_after - times.unbroken, times.night - times.now))
        if hours <= stretch + HOUR_SLACK:
            break
        hours -= stretch
        times.now += stretch
        if times.now < times.night - HOUR_SLACK:
            _take_break(shift, times, pauses)
        if times.now >= times.night - HOUR_SLACK:
            _spend_night(True, shift, times, pauses)
    times.now += hours
    times.unbroken += hours


def _wait(
    call: Call,
    early_breaks: bool,
    shift: Shift,
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> None:
    """Until the place is open, and the unloading can be finished before the night."""
    start = _opening(call, spans, times)
    while start + call.service > times.night + HOUR_SLACK:
        _spend_night(not call.at_home, shift, times, pauses)
        start = _opening(call, spans, times)
    wait = start - times.now
    worth_a_break = wait >= shift.break_hours or (
        early_breaks and times.now + shift.break_hours + call.service <= times.night
    )
    if wait > HOUR_SLACK and worth_a_break and times.unbroken + times.to_drive > shift.break_after:
        _take_break(shift, times, pauses)
        start = _opening(call, spans, times)
        while start + call.service > times.night + HOUR_SLACK:
            _spend_night(not call.at_home, shift, times, pauses)
            start = _opening(call, spans, times)
    times.now = start


def _opening(call: Call, spans: Sequence[Span], times: Timetable) -> float:
    """When unloading can start. A truck that has missed the shift's last span is late."""
    call.late = 0.0
    for number in range(call.first_span, call.end_span):
        span = spans[number]
        if number > call.first_span and span.opens >= times.end:
            break
        call.late = _over(times.now - span.closes)
        if call.late == 0:
            return max(times.now, span.opens)
    return times.now


def _take_break(shift: Shift, times: Timetable, pauses: Sequence[Pause]) -> None:
    end = min(times.now + shift.break_hours, times.night)
    _note(times.now, end, False, times, pauses)
    times.now = end
    times.unbroken = 0.0


def _spend_night(away: bool, shift: Shift, times: Timetable, pauses: Sequence[Pause]) -> None:
    morning = times.night + 24 - shift.day_hours
    if away:
        _note(times.night, morning, True, times, pauses)
        times.cost += shift.night_cost
    times.worked -= morning - times.night
    times.now = morning
    times.unbroken = 0.0
    _set_night(shift, times, morning)


def _set_night(shift: Shift, times: Timetable, morning: float) -> None:
    """No night follows the last day: a truck that is still out is over its shift."""
    times.night = morning + shift.day_hours if morning + 24 < times.end else math.inf


def _note(start: float, end: float, night: bool, times: Timetable, pauses: Sequence[Pause]) -> None:
    if times.pauses < len(pauses):
        pause = pauses[times.pauses]
        pause.start = start
        pause.end = end
        pause.night = night
    times.pauses += 1
