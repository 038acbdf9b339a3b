"""Cuts two trips and joins them crosswise (2-opt*), or turns a piece of one round (2-opt).

On long trips this moves more stops at once than any ruin takes out.
"""

import math

from perv_core.jit.compiled import inline, signed, step
from perv_core.rules.load import over
from perv_core.search.layout.state import Search
from perv_core.search.solution.cargo import is_chosen
from perv_core.search.solution.legs import NO_ROAD, hours, is_stop, km
from perv_core.search.solution.positions import may_join
from perv_core.search.solution.random import uniform
from perv_core.search.solution.routes import insert, is_resting, remove
from perv_core.search.solution.time_warp import retime

NEIGHBOURS_TRIED = 10
# The ruin that follows mends most of an overload, so only this share of its penalty counts.
OVERLOAD_SHARE = 0.3


@inline
def _load_after(s: Search, node: int) -> float:
    nodes = s.solution.nodes
    load = 0.0
    node = signed(nodes[node].next)
    while is_stop(s, node):
        load = load + nodes[node].quantity
        node = signed(nodes[node].next)
    return load


@inline
def _link(s: Search, a: int, b: int) -> float:
    """The km from one node to another, and the time warp that this would bring, as km."""
    here = s.solution.nodes[a].place
    there = s.solution.nodes[b].place
    length = km(s, here, there)
    if not s.data.clocked:
        return length
    late = s.scratch.times[a].leaves + hours(s, here, there, length) - s.scratch.times[b].latest
    return length + max(0.0, late) / s.data.pace


@step
def _price(s: Search, node: int, other: int, backwards: bool, tail: float) -> float:
    """Roughly, of driving from `node` to `other`, and then on along its trip or back along it."""
    nodes = s.solution.nodes
    trips = s.solution.trips
    own = trips[nodes[node].trip]
    theirs = trips[nodes[other].trip]
    cut = other if backwards else signed(nodes[other].prev)
    after = signed(nodes[node].next)
    if s.data.clocked:
        retime(s, own.workday)
        retime(s, theirs.workday)
    second = _link(s, after, nodes[other].next) if backwards else _link(s, cut, after)
    price = (_link(s, node, other) + second - nodes[node].leg - nodes[cut].leg) * own.rate
    if nodes[node].trip == nodes[other].trip:
        return price
    taken = theirs.load - _load_after(s, cut) if backwards else _load_after(s, cut)
    overload = over(own.load - tail + taken - own.room)
    overload += over(theirs.load + tail - taken - theirs.room)
    return price + overload * s.run.load_penalty * OVERLOAD_SHARE


@step
def _list(s: Search, node: int, backwards: bool, trip: int, count: int) -> int:
    """Adds the stops from this one to an end of its trip to the list. −1 if one must stay."""
    nodes = s.solution.nodes
    while is_stop(s, node) and count >= 0:
        client = nodes[node].client
        stays = nodes[node].pinned or is_resting(s, client) or is_chosen(s, node)
        if stays or s.data.clients[client].copies > 1 or not may_join(s, client, trip):
            return -1
        s.scratch.nodes[count] = node
        count = count + 1
        node = signed(nodes[node].prev if backwards else nodes[node].next)
    return count


@step
def _move_listed(s: Search, begin: int, end: int, after: int, backwards: bool) -> None:
    for k in range(begin, end):
        node = s.scratch.nodes[k]
        quantity = s.solution.nodes[node].quantity
        movable = s.solution.nodes[node].movable
        remove(s, node)
        insert(s, node, after, quantity, movable)
        if not backwards:
            after = node


@step
def _join(s: Search, node: int, other: int, backwards: bool) -> None:
    nodes = s.solution.nodes
    own = signed(nodes[node].trip)
    theirs = signed(nodes[other].trip)
    middle = _list(s, nodes[node].next, False, theirs, 0)
    if own == theirs:
        for k in range(middle):
            if s.scratch.nodes[k] == other:
                _move_listed(s, 0, k + 1, node, True)
        return
    end = _list(s, other, backwards, own, middle)
    if end >= 0:
        # The other trip gets its new stops first, so that it is not closed in between.
        _move_listed(s, 0, middle, other if backwards else signed(nodes[other].prev), backwards)
        _move_listed(s, middle, end, node, False)


@step
def swap_tails(s: Search, node: int) -> None:
    """Makes one of a few near stops of the same PE follow this one: whichever looks cheapest."""
    data = s.data
    nodes = s.solution.nodes
    stop = nodes[node]
    tail = _load_after(s, node)
    left = NEIGHBOURS_TRIED
    if data.rationed or s.solution.trips[stop.trip].frozen:
        return
    turns = data.symmetric and not data.clocked
    least = NO_ROAD / 2
    best = -1
    best_backwards = False
    for k in range(1, data.neighbours.shape[1]):
        other = signed(data.neighbours[stop.client, k]) * data.horizon + signed(stop.pe)
        if not nodes[other].trip or other == stop.next or other == stop.prev:
            continue
        backwards = turns and (nodes[other].trip == stop.trip or uniform(s) < 0.5)
        price = math.inf
        if backwards or nodes[other].trip != stop.trip:
            price = _price(s, node, other, backwards, tail)
        if price < least:
            least = price
            best = other
            best_backwards = backwards
        left -= 1
        if not left:
            break
    if best >= 0:
        _join(s, node, best, best_backwards)
