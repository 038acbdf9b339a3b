"""Follows a truck from its departure: when it is where, when its driver rests, and the cost."""

import math
from collections.abc import Sequence

from perv_core.rules.times import HOUR_SLACK, LONGEST_LEG, Call, Pause, Shift, Span, Timetable


def in_working_hours(shift: Shift, time: float) -> float:
    """That time, or the next morning if it falls in a night."""
    into_day = (time - shift.start) % 24
    return time if into_day < shift.day_hours else time - into_day + 24


def drive_day(
    departure: float,
    early_breaks: bool,
    shift: Shift,
    calls: Sequence[Call],
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> None:
    """Sets all the results for this departure, with each call made as early as it can be.

    With `early_breaks`, a short wait is stretched into the next break, and lunch comes at once.
    """
    _set_out(departure, shift, times)
    times.early_breaks = early_breaks
    late = 0.0
    first = True
    for call in calls:
        # Most calls meet no pause and no wait, and are spared those steps.
        times.to_drive -= call.drive
        hours = call.drive
        due = (
            times.unbroken + hours > shift.break_after or times.driven + hours > shift.most_driving
        )
        if due or times.now + hours > min(times.night, times.lunch):
            hours = _pause_on_the_way(hours, shift, times, pauses)
        times.now += hours
        times.unbroken += hours
        times.driven += hours
        call.arrives = times.now
        start = _opening(call, spans, times)
        if start > times.now or start + call.service >= min(times.night, times.lunch):
            _wait(call, shift, spans, times, pauses)
        call.starts = times.now
        times.now += call.service
        times.waited += call.starts - call.arrives
        if first and (call.first_span != call.end_span or call.earliest > 0):
            times.first_wait = times.waited
            first = call.at_home
        late += call.late + _over(call.starts - call.latest)
    times.back = times.now
    times.worked += times.back - departure
    days = 2 if times.stayed_out else 1
    overtime = max(0.0, times.worked - days * shift.normal_hours)
    times.cost += (times.worked - overtime) * shift.hour_cost + overtime * shift.overtime_cost
    end = shift.end if times.may_stay_out and not times.stayed_out else times.end
    too_long = max(times.back - end, times.worked - days * shift.most_hours)
    if times.stayed_out:
        too_long = max(too_long, times.back - times.morning - shift.most_hours)
    times.over_shift = _over(max(too_long, departure - shift.last_start)) + times.overlong_waits
    times.over_driving += _over(times.driven - shift.most_driving)
    times.over_week = _over(times.worked - times.hours_left)
    times.excess = late + times.over_shift + times.over_driving + times.over_week


def _set_out(departure: float, shift: Shift, times: Timetable) -> None:
    times.departure = times.now = departure
    times.to_drive = times.driving
    times.unbroken = times.driven = times.waited = times.first_wait = 0.0
    times.worked = times.cost = times.over_driving = times.overlong_waits = 0.0
    times.pauses = 0
    times.stayed_out = False
    times.night = departure + shift.most_hours if times.may_stay_out else math.inf
    if shift.day_hours < math.inf:
        morning = departure - (departure - shift.start + HOUR_SLACK) % 24 + HOUR_SLACK
        _set_night(shift, times, morning)
    _set_lunch(shift, times)


def _over(hours: float) -> float:
    return hours if hours > HOUR_SLACK else 0.0


def _has_night_to_come(times: Timetable) -> bool:
    return times.night < math.inf or (times.may_stay_out and not times.stayed_out)


def _lunch_due(shift: Shift, times: Timetable) -> float:
    if times.lunch == math.inf or times.early_breaks:
        return times.lunch
    return times.lunch + shift.lunch_until - shift.lunch_from


def _pause_on_the_way(
    hours: float, shift: Shift, times: Timetable, pauses: Sequence[Pause]
) -> float:
    """A break or a night begins only when it must. Returns the driving left after the last."""
    while hours < LONGEST_LEG:
        to_night = times.night - times.now
        if _has_night_to_come(times):
            to_night = min(to_night, shift.most_driving - times.driven)
        to_break = min(shift.break_after - times.unbroken, _lunch_due(shift, times) - times.now)
        stretch = max(0.0, min(to_break, to_night))
        if hours <= stretch + HOUR_SLACK:
            break
        hours -= stretch
        times.now += stretch
        times.driven += stretch
        if stretch < to_night - HOUR_SLACK:
            _take_break(shift, times, pauses)
        elif times.now < times.night - HOUR_SLACK:
            times.night = times.now
        if times.now >= times.night - HOUR_SLACK:
            _spend_night(True, shift, times, pauses)
    return hours


def _wait(
    call: Call, shift: Shift, spans: Sequence[Span], times: Timetable, pauses: Sequence[Pause]
) -> None:
    """Until the place is open, and the unloading can be finished before lunch and the night."""
    start = _first_chance(call, shift, spans, times, pauses)
    start = _after_lunch(start, call, shift, spans, times, pauses)
    wait = start - times.now
    worth_a_break = wait >= shift.break_hours or (
        times.early_breaks and times.now + shift.break_hours + call.service <= times.night
    )
    if wait > HOUR_SLACK and worth_a_break and times.unbroken + times.to_drive > shift.break_after:
        _take_break(shift, times, pauses)
        start = _first_chance(call, shift, spans, times, pauses)
        start = _after_lunch(start, call, shift, spans, times, pauses)
    times.now = start


def _after_lunch(
    start: float,
    call: Call,
    shift: Shift,
    spans: Sequence[Span],
    times: Timetable,
    pauses: Sequence[Pause],
) -> float:
    """Has lunch first, if it cannot wait or if it fits in the wait. Returns the start after it."""
    lunch = max(times.now, times.lunch)
    can_wait = start + call.service <= _lunch_due(shift, times) + HOUR_SLACK
    if can_wait and start < lunch + shift.break_hours:
        return start
    times.now = lunch
    _take_break(shift, times, pauses)
    return _first_chance(call, shift, spans, times, pauses)


def _first_chance(
    call: Call, shift: Shift, spans: Sequence[Span], times: Timetable, pauses: Sequence[Pause]
) -> float:
    """When unloading can start, after any nights that come first."""
    start = _opening(call, spans, times)
    if shift.night_hours > 0 and start - times.now >= shift.night_hours - HOUR_SLACK:
        # So long a wait is a night out, whether the shift may have one or not.
        if _has_night_to_come(times) and times.now > times.departure:
            times.night = times.now
        else:
            times.overlong_waits += start - times.now - shift.night_hours + 1 / 60
    while start + call.service > times.night + HOUR_SLACK:
        _spend_night(not call.at_home or times.may_stay_out, shift, times, pauses)
        start = _opening(call, spans, times)
    return start


def _opening(call: Call, spans: Sequence[Span], times: Timetable) -> float:
    """When the place is next open. A truck that has missed the shift's last span is late."""
    ready = max(times.now, call.earliest)
    call.late = 0.0
    for number in range(call.first_span, call.end_span):
        span = spans[number]
        if number > call.first_span and span.opens >= times.end:
            break
        call.late = _over(ready - span.closes)
        if call.late == 0:
            return max(ready, span.opens)
    return ready


def _take_break(shift: Shift, times: Timetable, pauses: Sequence[Pause]) -> None:
    """It is lunch too, if it begins in that span. One that would outlast the span waits for it."""
    if times.now + shift.break_hours > _lunch_due(shift, times):
        times.now = min(max(times.now, times.lunch), times.night)
    if times.now >= times.lunch - HOUR_SLACK:
        times.lunch += 24
    end = min(times.now + shift.break_hours, times.night)
    _note(times.now, end, False, times, pauses)
    times.now = end
    times.unbroken = 0.0


def _spend_night(away: bool, shift: Shift, times: Timetable, pauses: Sequence[Pause]) -> None:
    """It begins at `times.night`."""
    if times.may_stay_out:
        times.night = min(times.night, max(times.now, times.departure))
        times.morning = times.night + shift.night_hours
    morning = times.morning
    if away:
        _note(times.night, morning, True, times, pauses)
        times.cost += shift.night_cost
    times.worked -= morning - times.night
    times.now = morning
    times.unbroken = times.driven = 0.0
    if times.may_stay_out:
        times.stayed_out = True
        times.night = math.inf
    else:
        _set_night(shift, times, morning)
    _set_lunch(shift, times)


def _set_night(shift: Shift, times: Timetable, morning: float) -> None:
    """No night follows the last day: a truck that is still out is over its shift."""
    times.night = morning + shift.day_hours if morning + 24 < times.end else math.inf
    times.morning = times.night + 24 - shift.day_hours


def _set_lunch(shift: Shift, times: Timetable) -> None:
    """A driver who starts work after its span has opened has none that day."""
    times.lunch = shift.lunch_from
    if shift.lunch_from < math.inf:
        times.lunch += 24 * math.ceil((times.now - shift.lunch_from - HOUR_SLACK) / 24)


def _note(start: float, end: float, night: bool, times: Timetable, pauses: Sequence[Pause]) -> None:
    if times.pauses < len(pauses):
        pause = pauses[times.pauses]
        pause.start = start
        pause.end = end
        pause.night = night
    times.pauses += 1
