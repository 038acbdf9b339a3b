"""Km and hours between places, and a workday's account of its hours."""

import math

from perv_core.jit.compiled import inline
from perv_core.rules.day import HOUR_SLACK
from perv_core.search.layout.state import Search
from perv_core.search.solution.journal import outdate, touch

NO_ROAD = 1e9
# Stricter than the day's rule, since the tables here are less exact.
EXCESS_SLACK = HOUR_SLACK / 10


@inline
def is_stop(s: Search, node: int) -> bool:
    return node < s.data.first_head


@inline
def km(s: Search, a: int, b: int) -> float:
    data = s.data
    if len(data.km):
        return data.km[a, b]
    p = data.places[a]
    q = data.places[b]
    square = (p.x - q.x) ** 2 + (p.y - q.y) ** 2 + (p.z - q.z) ** 2
    # From chord to arc by the series of the arcsine; on a plane the curvature is 0.
    x = square * data.curvature
    arc = 1 + x * (1 / 6 + x * (3 / 40 + x * 15 / 336))
    length = math.sqrt(square) * data.road_factor * arc
    return math.floor(length + 0.5) if data.rounded else length


@inline
def hours(s: Search, a: int, b: int, length: float) -> float:
    return s.data.hours[a, b] if len(s.data.hours) else length * s.data.pace


@inline
def beyond_locks(s: Search, day: int, excess: float) -> float:
    over = excess - s.solution.workdays[day].locked_excess
    return over if over > EXCESS_SLACK else 0.0


@inline
def set_excess(s: Search, day: int, excess: float) -> None:
    workday = s.solution.workdays[day]
    over = beyond_locks(s, day, excess)
    if over != workday.excess:
        touch(s, day)
        s.solution.totals.excess_hours += over - workday.excess
        workday.excess = over


@inline
def spend(s: Search, day: int, time: float) -> None:
    """Adds working time to a workday. With a clock, its excess is left for `retime`."""
    touch(s, day)
    workday = s.solution.workdays[day]
    workday.hours += time
    if s.data.clocked:
        outdate(s, day)
    else:
        set_excess(s, day, workday.hours - s.data.vehicle_types[workday.vehicle_type].shift_hours)


@inline
def added_excess(s: Search, day: int, time: float) -> float:
    """Where there is no clock."""
    workday = s.solution.workdays[day]
    shift_hours = s.data.vehicle_types[workday.vehicle_type].shift_hours
    return max(0.0, beyond_locks(s, day, workday.hours + time - shift_hours) - workday.excess)
