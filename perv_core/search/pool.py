"""Remembers the trips of good plans, each in the cheapest order met, for recombination."""

import numpy as np

from perv_core.compiled import step
from perv_core.search.chance import scramble
from perv_core.search.layout import Search
from perv_core.search.rings import LOAD_SLACK, is_stop


@step
def pool_changed(s: Search) -> None:
    for k in range(s.run.changed if len(s.pool) else 0):
        if s.first_trip <= s.changed[k] < s.first_day:
            trip = s.trips[s.changed[k]]
            if trip.stops and trip.load <= trip.room + LOAD_SLACK and not s.days[trip.day].overtime:
                _remember(s, s.changed[k])


@step
def _remember(s: Search, number: int) -> None:
    trip, run, nodes = s.trips[number], s.run, s.nodes
    kind = s.days[trip.day].kind
    key, length, node = scramble(np.uint64(-1 - kind)), nodes[trip.head].leg, nodes[trip.head].next
    while is_stop(s, node):
        key += scramble(np.uint64(node + 1))
        length, node = length + nodes[node].leg, nodes[node].next
    size = len(s.pool_index)
    at = np.int64(key >> np.uint64(1)) & (size - 1)
    while s.pool_index[at] and s.pool[s.pool_index[at] - 1].key != key:
        at = (at + 1) & (size - 1)
    if not s.pool_index[at]:
        if run.pooled == len(s.pool) or run.pool_used + trip.stops > len(s.pool_nodes):
            return
        entry = s.pool[run.pooled]
        entry.key, entry.kind, entry.pe, entry.km = key, kind, trip.pe, np.inf
        entry.start, entry.stops, entry.met = run.pool_used, trip.stops, np.inf
        run.pooled += 1
        run.pool_used += trip.stops
        s.pool_index[at] = run.pooled
    entry = s.pool[s.pool_index[at] - 1]
    entry.met = min(entry.met, s.totals.cost + s.totals.late)
    if length < entry.km - 1e-9 and entry.stops == trip.stops:
        entry.km, node = length, trip.head + 0
        for k in range(trip.stops):
            node = s.pool_nodes[entry.start + k] = nodes[node].next + 0
