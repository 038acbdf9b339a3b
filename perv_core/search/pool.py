"""Remembers promising trips, or whole days, each in the cheapest order met."""

import math

import numpy as np

from perv_core.compiled import entry, inline, step
from perv_core.search.chance import scramble
from perv_core.search.layout import Search, Table
from perv_core.search.reference import by_reference
from perv_core.search.rings import LOAD_SLACK, first_pe, is_stop, pes_of


@step
def pool_changed(s: Search, good: bool) -> None:
    """Pools what a move has changed: all of it if the plan is `good`, or else the bargains."""
    for k in range(s.run.changed):
        if s.first_trip <= s.changed[k] < s.first_day:
            trip = s.trips[s.changed[k]]
            if not trip.stops or s.days[trip.day].overtime:
                continue
            if not s.pools_days:
                _consider(s, trip.head, trip.day, good)
            elif s.seen[trip.day] != s.run.iteration:
                s.seen[trip.day] = s.run.iteration
                _consider(s, s.nodes[s.days[trip.day].node].next, trip.day, good)


@inline
def _last_visit(s: Search, node: int) -> int:
    stop, last = s.nodes[node], -1
    earlier = pes_of(s, stop.unit) & ((1 << stop.pe) - 1)
    while earlier:
        last, earlier = first_pe(earlier), earlier & (earlier - 1)
    return last


@step
def _consider(s: Search, node: int, day: int, good: bool) -> None:
    """Weighs the trips from this depot node on, at the prices of the last recombination."""
    nodes, work, count = s.nodes, s.days[day], 0
    kind = s.kinds[work.kind]
    key, length, hours, cost = scramble(np.uint64(-1 - work.kind)), 0.0, 0.0, kind.fixed
    while True:
        trip = s.trips[nodes[node].trip]
        if trip.load > trip.room + LOAD_SLACK:
            return
        cost, hours = cost + trip.load * trip.carry, hours + kind.reload
        length, node = length + nodes[node].leg, nodes[node].next
        while is_stop(s, node):
            stop, last = nodes[node], _last_visit(s, node)
            cost += stop.quantity * s.slots[node].price
            cost += s.schedules[s.first_schedule + stop.unit].late
            cost += s.worth[stop.unit, work.pe + 1] - s.worth[stop.unit, last + 1]
            hours += s.places[stop.place].service
            key += scramble(np.uint64(64 * node + last + 2))
            s.path[count], count = node, count + 1
            length, node = length + stop.leg, stop.next
        if node == work.node or not s.pools_days:
            break
    hours += length * s.pace
    cost += length * kind.rate + s.rents[work.kind, work.pe, 0]
    if good or cost + hours * s.rents[work.kind, work.pe, 1] < s.run.pool_margin:
        position = _place(s, key, count, length)
        if position >= 0:
            pooled = s.pool[position]
            pooled.kind, pooled.pe, pooled.hours = work.kind, work.pe, hours
            for k in range(count):
                row, node = s.pool_stops[pooled.start + k], s.path[k]
                row.node, row.last, row.quantity = node, _last_visit(s, node), nodes[node].quantity
                row.begins = not is_stop(s, nodes[node].prev)


@step
def _place(s: Search, key: np.uint64, stops: int, length: float) -> int:
    """Where to write a column; −1 if the pool is full, or has the same stops in a better order."""
    run, size = s.run, len(s.pool_index)
    at = np.int64(key >> np.uint64(1)) & (size - 1)
    while s.pool_index[at] and s.pool[s.pool_index[at] - 1].key != key:
        at = (at + 1) & (size - 1)
    if not s.pool_index[at]:
        if run.pooled == len(s.pool) or run.pool_used + stops > len(s.pool_stops):
            return -1
        new = s.pool[run.pooled]
        new.key, new.km, new.start, new.stops = key, math.inf, run.pool_used, stops
        run.pooled += 1
        run.pool_used += stops
        s.pool_index[at] = run.pooled
    known = s.pool[s.pool_index[at] - 1]
    if length > known.km - 1e-9 or known.stops != stops:
        return -1
    known.km = length
    return s.pool_index[at] - 1


@entry
def absorb(search: Search, columns: Table, stops: Table) -> None:
    """Takes in columns from another pool, whose stops follow one another in `stops`."""
    s, start = by_reference(search), 0
    for column in columns:
        position = _place(s, column.key, column.stops, column.km)
        if position >= 0:
            pooled = s.pool[position]
            pooled.kind, pooled.pe, pooled.hours = column.kind, column.pe, column.hours
            for k in range(column.stops):
                row, given = s.pool_stops[pooled.start + k], stops[start + k]
                row.node, row.last, row.begins = given.node, given.last, given.begins
                row.quantity = given.quantity
        start += column.stops
