"""A truck's day: when it leaves, so as to keep its rules and then to cost least.

`driving.drive_day` follows it from any one departure.
"""

import math
from collections.abc import Sequence

from perv_core.rules.driving import drive_day, in_working_hours
from perv_core.rules.times import HOUR_SLACK, LONGEST_LEG, Call, Pause, Shift, Span, Timetable

__all__ = ["HOUR_SLACK", "LONGEST_LEG", "Call", "Pause", "Shift", "Span", "Timetable", "schedule"]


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
    remote = False
    for call in calls:
        times.driving += call.drive
        remote = remote or call.remote
    # The choices are each day to which the shift may move, and then a night out.
    choices = shift.spare_days + (2 if remote and shift.night_hours > 0 else 1)
    best = 0
    least = math.inf
    for choice in range(choices):
        _schedule_as(choice, shift, calls, spans, times, pauses)
        if times.excess < least:
            best = choice
            least = times.excess
        if least == 0:
            return
    if best != choices - 1:
        _schedule_as(best, shift, calls, spans, times, pauses)


def _schedule_as(
    choice: int,
    shift: Shift,
    calls: Sequence[Call],
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> None:
    """Leaves at once; then, if the truck has to wait, tries to leave later or to rest sooner."""
    times.may_stay_out = choice > shift.spare_days
    day = 0 if times.may_stay_out else choice
    start = shift.start + 24 * day
    if times.ready > start:
        start = in_working_hours(shift, times.ready)
    times.end = shift.end_after_night if times.may_stay_out else shift.end + 24 * day
    drive_day(start, False, shift, calls, spans, times, pauses)
    lunches = shift.lunch_from < math.inf
    if times.waited <= HOUR_SLACK and not (lunches and times.excess > 0):
        return
    last_start = max(start, shift.last_start)
    on_time = in_working_hours(shift, min(start + times.first_wait, last_start))
    latest = on_time
    too_long = times.worked > min(shift.most_hours, times.hours_left) or times.overlong_waits > 0
    if (times.cost > 0 or too_long) and shift.day_hours == math.inf:
        latest = max(on_time, min(_latest_departure(calls, spans), last_start))
    attempts = 4 if lunches or times.driving > shift.break_after else 2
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
        drive_day(departure, early, shift, calls, spans, times, pauses)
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
        drive_day(best, best_early, shift, calls, spans, times, pauses)


def _latest_departure(calls: Sequence[Call], spans: Sequence[Span]) -> float:
    """The latest departure that is back no later than the calls now are (Savelsbergh's slack)."""
    start = calls[len(calls) - 1].starts
    # A loading at home that has no hours takes no time, and bounds nothing.
    first = 1 if calls[0].at_home and calls[0].first_span == calls[0].end_span else 0
    for k in range(len(calls) - 2, first - 1, -1):
        call = calls[k]
        bound = min(start - (calls[k + 1].arrives - call.starts), call.latest)
        start = bound if call.first_span == call.end_span else call.starts
        for number in range(call.first_span, call.end_span):
            if spans[number].opens <= bound:
                start = min(bound, spans[number].closes)
        start = max(start, call.starts)
    return start - calls[first].drive


def most_days(shift: Shift) -> int:
    """Between which a shift can have nights, after which its driving starts afresh."""
    if shift.day_hours < math.inf:
        return math.ceil((shift.end - shift.start) / 24)
    return 2 if shift.night_hours > 0 else 1


def leeway(shift: Shift, calls: Sequence[Call], spans: Sequence[Span], times: Timetable) -> float:
    """About how much later a timed shift could leave, with each call in the span that it is in."""
    hours = shift.last_start - times.departure
    waited = 0.0
    for call in calls:
        waited += call.starts - call.arrives
        closes = call.latest
        for number in range(call.first_span, call.end_span):
            if spans[number].closes >= call.starts - HOUR_SLACK:
                closes = min(closes, spans[number].closes)
                break
        hours = min(hours, waited + closes - call.starts)
    return min(hours, waited + times.end - times.back)
