"""Km, hours and lateness along a day's ring."""

import math

from perv_core.compiled import inline, step
from perv_core.search.journal import TIMED, touch
from perv_core.search.layout import Search

NO_ROAD = 1e9
HOUR_SLACK = 1e-6


@inline
def km(s: Search, a: int, b: int) -> float:
    if len(s.km):
        return s.km[a, b] + 0.0
    p, q = s.places[a], s.places[b]
    square = (p.x - q.x) ** 2 + (p.y - q.y) ** 2 + (p.z - q.z) ** 2
    # From chord to arc by the series of the arcsine; on a plane the curvature is 0.
    x = square * s.curvature
    length = math.sqrt(square) * s.road_factor * (1 + x * (1 / 6 + x * (3 / 40 + x * 15 / 336)))
    return math.floor(length + 0.5) if s.rounded else length


@inline
def hours(s: Search, a: int, b: int, length: float) -> float:
    return s.hours[a, b] + 0.0 if len(s.hours) else length * s.pace


@inline
def unforgiven(s: Search, day: int, overtime: float) -> float:
    over = overtime - s.days[day].forgiven
    return over if over > HOUR_SLACK else 0.0


@inline
def set_overtime(s: Search, day: int, overtime: float) -> None:
    over = unforgiven(s, day, overtime)
    if over != s.days[day].overtime:
        touch(s, day)
        s.totals.overtime += over - s.days[day].overtime
        s.days[day].overtime = over


@inline
def spend(s: Search, day: int, time: float) -> None:
    """Adds working time to a day. With a clock, its lateness is left for `retime`."""
    touch(s, day)
    work = s.days[day]
    work.hours += time
    if s.clocked:
        s.marks[day] &= ~TIMED
    else:
        set_overtime(s, day, work.hours - s.kinds[work.kind].shift)


@step
def retime(s: Search, day: int) -> None:
    """Works out the times from both ends of a day, so that any insertion is judged in one step."""
    if s.marks[day] & TIMED:
        return
    s.marks[day] |= TIMED
    nodes, times, places = s.nodes, s.times, s.places
    own, kind = s.days[day].node, s.kinds[s.days[day].kind]
    # A depot's service is its reloading, which the first trip does before the shift.
    now, warp, node = kind.start - kind.reload, 0.0, own
    while True:
        times[node].leaves, times[node].warp_before = now, warp
        here = nodes[node]
        node = here.next
        if node == own:
            break
        place = places[nodes[node].place]
        now = max(now + hours(s, here.place, nodes[node].place, here.leg), place.opens)
        warp += max(0.0, now - place.closes)
        now = min(now, place.closes) + place.service
    now += hours(s, here.place, nodes[own].place, here.leg)
    set_overtime(s, day, warp + max(0.0, now - kind.start - kind.shift))

    latest, warp = kind.start + kind.shift, 0.0
    while True:
        times[node].latest, times[node].warp_after = latest, warp
        there, node = nodes[node].place, nodes[node].prev
        if node == own:
            break
        place = places[nodes[node].place]
        latest -= hours(s, nodes[node].place, there, nodes[node].leg) + place.service
        warp += max(0.0, place.opens - latest)
        latest = max(place.opens, min(latest, place.closes))


@inline
def added_warp(s: Search, day: int, after: int, place: int, before: float, then: float) -> float:
    """What a stop adds to a day's lateness, with these hours before it and after it."""
    stop, left, right = s.places[place], s.times[after], s.times[s.nodes[after].next]
    start = max(left.leaves + before, stop.opens)
    warp = left.warp_before + max(0.0, start - stop.closes) + right.warp_after
    warp += max(0.0, min(start, stop.closes) + stop.service + then - right.latest)
    return max(0.0, unforgiven(s, day, warp) - s.days[day].overtime)


@inline
def added_overtime(s: Search, day: int, time: float) -> float:
    work = s.days[day]
    over = unforgiven(s, day, work.hours + time - s.kinds[work.kind].shift)
    return max(0.0, over - work.overtime)


@step
def retime_changed(s: Search) -> None:
    for k in range(s.run.changed if s.clocked else 0):
        if s.first_day <= s.changed[k] < s.first_schedule:
            retime(s, s.changed[k])
