"""A workday's lateness in a form that judges any insertion in constant time.

For one span of opening hours and a plain shift, this agrees with the day's rule. For anything
more it is a filter, and `timetables` has the last word.
"""

import math

from perv_core.jit.compiled import inline, signed, step
from perv_core.search.layout.state import Search
from perv_core.search.solution.journal import refresh
from perv_core.search.solution.legs import beyond_locks, hours, set_excess
from perv_core.search.solution.timetables import follow_rule, head_start, ready_at, unloading


@step
def retime(s: Search, day: int) -> None:
    """Works out the times from both ends of a workday."""
    if not refresh(s, day):
        return
    nodes = s.solution.nodes
    times = s.scratch.times
    places = s.data.places
    workday = s.solution.workdays[day]
    shift = s.data.shifts[day - s.data.first_workday]
    own = workday.node
    timetabled = s.data.timetabled
    rate = unloading(s, day) if timetabled else 0.0
    # A depot's service is its reloading, which the first trip does before the shift.
    now = shift.start - s.data.vehicle_types[workday.vehicle_type].reload_hours
    if timetabled:
        now += max(0.0, ready_at(s, day) - shift.start) - head_start(s, day)
    warp = 0.0
    node = own
    while True:
        times[node].leaves = now
        times[node].warp_before = warp
        here = nodes[node]
        node = here.next
        if node == own:
            break
        place = places[nodes[node].place]
        now = max(now + hours(s, here.place, nodes[node].place, here.leg), place.opens)
        warp += max(0.0, now - place.closes)
        now = min(now, place.closes) + place.service + rate * nodes[node].quantity
    now += hours(s, here.place, nodes[own].place, here.leg)
    latest = max(shift.end + 24 * shift.spare_days, shift.end_after_night)
    if timetabled:
        follow_rule(s, signed(day))
    else:
        overtime = _overtime(s, day, now) if s.data.capped else 0.0
        set_excess(s, day, warp + max(0.0, now - latest) + overtime)

    warp = 0.0
    while True:
        times[node].latest = latest
        times[node].warp_after = warp
        there = nodes[node].place
        node = nodes[node].prev
        if node == own:
            break
        here = nodes[node]
        place = places[here.place]
        latest -= hours(s, here.place, there, here.leg) + place.service + rate * here.quantity
        warp += max(0.0, place.opens - latest)
        latest = max(place.opens, min(latest, place.closes))


@inline
def _over_cap(s: Search, day: int, work: float, last_start: float, back: float) -> float:
    """The truck leaves as late as it can, which spares it that much waiting."""
    shift = s.data.shifts[day - s.data.first_workday]
    return max(0.0, max(work, back - max(last_start, shift.start)) - shift.most_hours)


@step
def _overtime(s: Search, day: int, back: float) -> float:
    """Fills in the times of a capped shift, and returns the hours by which it is too long."""
    nodes = s.solution.nodes
    times = s.scratch.times
    places = s.data.places
    workday = s.solution.workdays[day]
    own = node = workday.node
    work = -s.data.vehicle_types[workday.vehicle_type].reload_hours
    last_start = math.inf
    while True:
        times[node].work_before = work
        times[node].last_start = last_start
        here = nodes[node]
        node = here.next
        work += hours(s, here.place, nodes[node].place, here.leg)
        if node == own:
            break
        last_start = min(last_start, places[nodes[node].place].closes - work)
        work += places[nodes[node].place].service
    rest = 0.0
    first_return = -math.inf
    while True:
        times[node].work_after = rest
        times[node].first_return = first_return
        node = nodes[node].prev
        if node == own:
            break
        place = places[nodes[node].place]
        rest = work - times[node].work_before + place.service
        first_return = max(first_return, place.opens + rest)
    return _over_cap(s, day, work, last_start, back)


@inline
def added_warp(s: Search, day: int, after: int, place: int, before: float, then: float) -> float:
    """What a stop adds to a workday's lateness, with these hours before it and after it."""
    times = s.scratch.times
    stop = s.data.places[place]
    left = times[after]
    right = times[s.solution.nodes[after].next]
    start = max(left.leaves + before, stop.opens)
    warp = left.warp_before + max(0.0, start - stop.closes) + right.warp_after
    onward = min(start, stop.closes) + stop.service + then
    warp += max(0.0, onward - right.latest)
    if s.data.capped:
        work = left.work_before + before
        last_start = min(left.last_start, stop.closes - work)
        work += stop.service + then
        last_start = min(last_start, right.latest - work)
        back = max(right.first_return, min(onward, right.latest) + right.work_after)
        warp += _over_cap(s, day, work + right.work_after, last_start, back)
    return max(0.0, beyond_locks(s, day, warp) - s.solution.workdays[day].excess)
