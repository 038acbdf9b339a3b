"""Remembers promising trips, or whole workdays, each in the cheapest order met."""

import math

import numpy as np

from perv_core.jit.compiled import entry, inline, step
from perv_core.jit.reference import by_reference
from perv_core.rules.load import LOAD_SLACK
from perv_core.search.layout.records import Table
from perv_core.search.layout.state import Search
from perv_core.search.solution.legs import is_stop
from perv_core.search.solution.random import scramble
from perv_core.search.solution.routes import first_pe, late_of, list_once, pes_of, without_first

# An anchored client's stops count as the same if their quantities differ by less than this.
QUANTITY_GRAIN = 2.0**-6
KM_SLACK = 1e-9


@step
def pool_changed(s: Search, good: bool) -> None:
    """Pools what a move has changed: all of it if the plan is `good`, or else the bargains."""
    for k in range(s.journal.counts.changed):
        if s.data.first_trip <= s.journal.changed[k] < s.data.first_workday:
            trip = s.solution.trips[s.journal.changed[k]]
            if not trip.stops or s.solution.workdays[trip.workday].excess:
                continue
            if not s.data.pools_workdays:
                _consider(s, trip.head, trip.workday, good)
            elif list_once(s, trip.workday):
                _consider(
                    s,
                    s.solution.nodes[s.solution.workdays[trip.workday].node].next,
                    trip.workday,
                    good,
                )


@inline
def _last_visit(s: Search, node: int) -> int:
    stop = s.solution.nodes[node]
    last = -1
    if s.data.clients[stop.client].anchored:
        return last
    earlier = pes_of(s, stop.client) & ((1 << stop.pe) - 1)
    while earlier:
        last = first_pe(earlier)
        earlier = without_first(earlier)
    return last


@step
def _consider(s: Search, node: int, day: int, good: bool) -> None:
    """Weighs the trips from this depot node on, at the prices of the last recombination."""
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    count = 0
    kind = s.data.vehicle_types[workday.vehicle_type]
    key = scramble(~np.uint64(workday.vehicle_type))
    length = 0.0
    hours = 0.0
    cost = kind.fixed_cost
    while True:
        trip = s.solution.trips[nodes[node].trip]
        if trip.load > trip.room + LOAD_SLACK:
            return
        cost = cost + trip.load * trip.depot_price
        hours = hours + kind.reload_hours
        length = length + nodes[node].leg
        node = nodes[node].next
        while is_stop(s, node):
            stop = nodes[node]
            last = _last_visit(s, node)
            cost += stop.quantity * s.data.visits[node].price
            cost += late_of(s, stop.client)
            cost += (
                s.pool.client_duals[stop.client, workday.pe + 1]
                - s.pool.client_duals[stop.client, last + 1]
            )
            hours += s.data.places[stop.place].service
            code = 64 * node + last + 2
            if s.data.clients[stop.client].anchored:
                code += int(stop.quantity / QUANTITY_GRAIN + 0.5) << 40
            key += scramble(np.uint64(code))
            s.scratch.nodes[count] = node
            count = count + 1
            length = length + stop.leg
            node = stop.next
        if node == workday.node or not s.data.pools_workdays:
            break
    hours += length * s.data.pace
    cost += length * kind.rate + s.pool.fleet_duals[workday.vehicle_type, workday.pe, 0]
    if (
        good
        or cost + hours * s.pool.fleet_duals[workday.vehicle_type, workday.pe, 1]
        < s.pool.counts.margin
    ):
        position = _place(s, key, count, length)
        if position >= 0:
            pooled = s.pool.columns[position]
            pooled.vehicle_type = workday.vehicle_type
            pooled.pe = workday.pe
            pooled.hours = hours
            for k in range(count):
                row = s.pool.stops[pooled.start + k]
                node = s.scratch.nodes[k]
                row.node = node
                row.last = _last_visit(s, node)
                row.quantity = nodes[node].quantity
                row.begins = not is_stop(s, nodes[node].prev)


@step
def _place(s: Search, key: np.uint64, stops: int, length: float) -> int:
    """Where to write a column; −1 if the pool is full, or has the same stops in a better order."""
    counts = s.pool.counts
    size = len(s.pool.hashes)
    at = np.int64(key >> np.uint64(1)) & (size - 1)
    while s.pool.hashes[at] and s.pool.columns[s.pool.hashes[at] - 1].key != key:
        at = (at + 1) & (size - 1)
    if not s.pool.hashes[at]:
        if counts.columns == len(s.pool.columns) or counts.stops + stops > len(s.pool.stops):
            return -1
        new = s.pool.columns[counts.columns]
        new.key = key
        new.km = math.inf
        new.start = counts.stops
        new.stops = stops
        counts.columns += 1
        counts.stops += stops
        s.pool.hashes[at] = counts.columns
    known = s.pool.columns[s.pool.hashes[at] - 1]
    if length > known.km - KM_SLACK or known.stops != stops:
        return -1
    known.km = length
    return s.pool.hashes[at] - 1


@entry
def absorb(search: Search, columns: Table, stops: Table) -> None:
    """Takes in columns from another pool, whose stops follow one another in `stops`."""
    s = by_reference(search)
    start = 0
    for column in columns:
        position = _place(s, column.key, column.stops, column.km)
        if position >= 0:
            pooled = s.pool.columns[position]
            pooled.vehicle_type = column.vehicle_type
            pooled.pe = column.pe
            pooled.hours = column.hours
            for k in range(column.stops):
                row = s.pool.stops[pooled.start + k]
                given = stops[start + k]
                row.node = given.node
                row.last = given.last
                row.begins = given.begins
                row.quantity = given.quantity
        start += column.stops
