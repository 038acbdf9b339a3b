"""Moves a whole trip to another truck or PE, which stop-by-stop insertion seldom finds."""

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.rules.load import over
from perv_core.search.layout.state import Search
from perv_core.search.moves.recreate import refit
from perv_core.search.solution.legs import is_stop
from perv_core.search.solution.positions import admits, least_late, workday_of
from perv_core.search.solution.random import below, uniform
from perv_core.search.solution.routes import insert, is_resting, open_trip, remove, withdraw
from perv_core.search.solution.timetables import handiest_depot

# The chances that the trip changes its type of truck, and then keeps its depot.
OTHER_TYPE_CHANCE = 0.5
SAME_DEPOT_CHANCE = 0.8
# The chances that it changes its PE, and then to any rather than to the next or the one before.
OTHER_PE_CHANCE = 0.75
ANY_PE_CHANCE = 0.4
SWAP_CHANCE = 0.6
SHED_CHANCE = 0.5  # that a trip gives up the stops that its new truck cannot hold


@inline
def _movable(s: Search, trip: int) -> bool:
    nodes = s.solution.nodes
    node = nodes[s.solution.trips[trip].head].next
    while is_stop(s, node):
        client = nodes[node].client
        if nodes[node].pinned or s.data.clients[client].truck >= 0 or is_resting(s, client):
            return False
        node = nodes[node].next
    return True


@step
def _lift(s: Search, trip: int, count: int) -> int:
    """Takes a trip apart, adding its nodes and their quantities to the scratch's lists."""
    nodes = s.solution.nodes
    lifted = s.scratch.nodes
    node = nodes[s.solution.trips[trip].head].next
    for k in range(count, count + s.solution.trips[trip].stops):
        lifted[k] = node
        s.scratch.quantities[k] = nodes[node].quantity
        node = nodes[node].next
        remove(s, lifted[k])
        count += 1
    return count


@optional(0)
def _depot_for(s: Search, kind: int, place: int) -> int:
    return handiest_depot(s, kind, s.data.vehicle_types[kind].depot, place)


@step
def _set_down(s: Search, day: int, begin: int, end: int) -> None:
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    kind = s.data.vehicle_types[workday.vehicle_type]
    after = -1
    backwards = s.data.symmetric and uniform(s) < 0.5
    for position in range(begin, end):
        k = begin + end - 1 - position if backwards else position
        client = nodes[s.scratch.nodes[k]].client
        node = client * s.data.horizon + workday.pe
        allowed = s.data.visits[node].open and admits(s, client, workday.vehicle_type)
        if allowed and not nodes[node].trip:
            if after < 0:
                place = nodes[node].place
                depot = signed(kind.depot)
                if kind.roams:
                    depot = _depot_for(s, workday.vehicle_type, place)
                after = open_trip(s, day, least_late(s, day, place)[1], depot)
            insert(s, node, after, s.scratch.quantities[k], 0.0)
            after = node


@step
def _shed(s: Search, day: int, begin: int, end: int) -> None:
    """Withdraws a string of the stops that were set down, until their new truck holds the rest."""
    nodes = s.solution.nodes
    count = end - begin
    start = below(s, count)
    for k in range(start, start + count):
        client = nodes[s.scratch.nodes[begin + k % count]].client
        number = nodes[client * s.data.horizon + s.solution.workdays[day].pe].trip
        if number and over(s.solution.trips[number].load - s.solution.trips[number].room) > 0:
            withdraw(s, client)


@inline
def _any_trip(s: Search, day: int) -> int:
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    node = nodes[workday.node].next
    passed = below(s, workday.trips)
    while passed:
        node = nodes[node].next
        if not is_stop(s, node):
            passed -= 1
    return nodes[node].trip


@step
def _pick_workday(s: Search, source: int) -> int:
    types = s.data.vehicle_types
    horizon = s.data.horizon
    kind = types[s.solution.workdays[source].vehicle_type]
    pe = signed(s.solution.workdays[source].pe)
    if len(types) > 1 and uniform(s) < OTHER_TYPE_CHANCE:
        other = types[below(s, len(types))]
        for _ in range(len(types) if uniform(s) < SAME_DEPOT_CHANCE else 0):
            if other.depot != kind.depot:
                other = types[below(s, len(types))]
        kind = other
    if uniform(s) < OTHER_PE_CHANCE:
        pe = below(s, horizon) if uniform(s) < ANY_PE_CHANCE else pe + 2 * below(s, 2) - 1
    return workday_of(s, kind.first_lane + below(s, kind.lanes), min(max(pe, 0), horizon - 1))


@step
def relocate_trip(s: Search, trip: int) -> None:
    """The trip takes the place of one on the other day, if need be, and that one takes its own."""
    source = signed(s.solution.trips[trip].workday)
    target = _pick_workday(s, source)
    workday = s.solution.workdays[target]
    other = 0
    if workday.trips and (workday.trips >= workday.most_trips or uniform(s) < SWAP_CHANCE):
        other = _any_trip(s, target)
    if not workday.most_trips or other == trip or not _movable(s, trip):
        return
    if other and not _movable(s, other):
        return
    middle = _lift(s, trip, 0)
    end = _lift(s, other, middle) if other else middle
    _set_down(s, target, 0, middle)
    _set_down(s, source, middle, end)
    for k in range(end):
        refit(s, s.solution.nodes[s.scratch.nodes[k]].client, False)
    if not s.data.has_flow and uniform(s) < SHED_CHANCE:
        _shed(s, target, 0, middle)
        _shed(s, source, middle, end)
