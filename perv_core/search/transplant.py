"""Moves a whole trip to another truck or PE, which stop-by-stop insertion seldom finds."""

from perv_core.compiled import inline, step
from perv_core.search.chance import below, uniform
from perv_core.search.layout import Search
from perv_core.search.positions import day_of, least_late
from perv_core.search.recreate import refit
from perv_core.search.rings import insert, is_stop, open_trip, remove


@inline
def _movable(s: Search, trip: int) -> bool:
    node = s.nodes[s.trips[trip].head].next
    while is_stop(s, node):
        if s.nodes[node].pinned or s.units[s.nodes[node].unit].truck >= 0:
            return False
        node = s.nodes[node].next
    return True


@step
def _lift(s: Search, trip: int, count: int) -> int:
    """Takes a trip apart, adding its nodes to `path` and their quantities to `keys`."""
    node = s.nodes[s.trips[trip].head].next
    for k in range(count, count + s.trips[trip].stops):
        s.path[k], s.keys[k], node = node, s.nodes[node].quantity, s.nodes[node].next
        remove(s, s.path[k])
        count += 1
    return count


@step
def _set_down(s: Search, day: int, begin: int, end: int) -> None:
    after, backwards = -1, s.symmetric and uniform(s) < 0.5
    for position in range(begin, end):
        k = begin + end - 1 - position if backwards else position
        node = s.nodes[s.path[k]].unit * s.horizon + s.days[day].pe
        if s.slots[node].open and not s.nodes[node].trip:
            if after < 0:
                after = open_trip(s, day, least_late(s, day, s.nodes[node].place)[1])
            insert(s, node, after, s.keys[k], 0.0)
            after = node


@inline
def _any_trip(s: Search, day: int) -> int:
    node, passed = s.nodes[s.days[day].node].next, below(s, s.days[day].trips)
    while passed:
        node = s.nodes[node].next
        passed -= not is_stop(s, node)
    return s.nodes[node].trip


@step
def transplant(s: Search, trip: int) -> None:
    """The trip takes the place of one on the other day, if need be, and that one takes its own."""
    source, pe = s.trips[trip].day, s.trips[trip].pe + 0
    kind = s.kinds[s.days[source].kind]
    if len(s.kinds) > 1 and uniform(s) < 0.5:
        other = s.kinds[below(s, len(s.kinds))]
        for _ in range(len(s.kinds) if uniform(s) < 0.8 else 0):
            if other.depot != kind.depot:
                other = s.kinds[below(s, len(s.kinds))]
        kind = other
    if uniform(s) < 0.75:
        pe = below(s, s.horizon) if uniform(s) < 0.4 else pe + 2 * below(s, 2) - 1
    target = day_of(s, kind.first + below(s, kind.trucks), min(max(pe, 0), s.horizon - 1))
    work, rival = s.days[target], 0
    if work.trips and (work.trips >= work.most_trips or uniform(s) < 0.6):
        rival = _any_trip(s, target)
    if not work.most_trips or rival == trip or not _movable(s, trip):
        return
    if rival and not _movable(s, rival):
        return
    middle = _lift(s, trip, 0)
    end = _lift(s, rival, middle) if rival else middle
    _set_down(s, target, 0, middle)
    _set_down(s, source, middle, end)
    for k in range(end):
        refit(s, s.nodes[s.path[k]].unit)
