"""Puts back a client that can have only one visit: the common case, and the fastest."""

import math

from perv_core.jit.compiled import inline, signed, step
from perv_core.rules.load import LOAD_SLACK
from perv_core.search.layout.state import Search
from perv_core.search.layout.tuning import RECREATE
from perv_core.search.solution.lateness import late_price
from perv_core.search.solution.legs import km
from perv_core.search.solution.options import overload_price, start_trip
from perv_core.search.solution.positions import (
    admits,
    after_node,
    may_join,
    on_new_trip,
    on_trip,
    opening_share,
    round_trip,
)
from perv_core.search.solution.routes import depot_of, first_pe, insert, pes_of, set_late, supply


@inline
def _in_stock(s: Search, depot: int, pe: int, quantity: float) -> bool:
    return not s.data.rationed or quantity <= supply(s, depot, pe) + LOAD_SLACK


@step
def _beside_neighbours(s: Search, client: int, least: float) -> tuple[float, int, bool]:
    """The cheapest position next to a near client: its price, and the node to follow.

    The flag says that the detour is so short that the other positions are not worth trying.
    """
    data = s.data
    nodes = s.solution.nodes
    first = client * s.data.horizon
    best = -1
    left = s.scratch.move.reach
    other = client
    detour = math.inf
    for k in range(1, data.neighbours.shape[1]):
        other = signed(data.neighbours[client, k])
        pes = pes_of(s, other)
        if not pes:
            continue
        node = other * data.horizon + first_pe(pes)
        trip = s.solution.trips[nodes[node].trip]
        load = data.visits[first + trip.pe].load
        bound = s.scratch.bounds[trip.pe]
        price = bound + load * trip.depot_price + overload_price(s, trip.room - trip.load, load)
        if price < least and may_join(s, client, nodes[node].trip):
            for after in (node, signed(nodes[node].prev)):
                limit = least - price
                added = after_node(s, first + trip.pe, after, limit)
                if added < limit:
                    least = price + added
                    best = after
                    detour = (least - bound) / trip.rate
        left -= 1
        if not left:
            break
    radius = km(s, data.clients[client].place, data.clients[other].place)
    return least, best, detour < RECREATE.short_detour * radius


@step
def plan_one_visit(s: Search, client: int) -> None:
    data = s.data
    move = s.scratch.move
    bounds = s.scratch.bounds
    own = data.clients[client]
    first = client * data.horizon
    visits = data.visits
    least = unserved = late_price(s, client, own.deadline, own.dry, data.horizon)
    prize_factor = move.prize_factor if unserved == 0 else 1.0
    lowest = math.inf
    for pe in range(data.horizon):
        visit = visits[first + pe]
        price = visit.price * visit.load * prize_factor
        price += late_price(s, client, own.deadline, own.dry, pe)
        bounds[pe] = price if visit.open else math.inf
        lowest = min(lowest, bounds[pe])

    best = -1
    best_day = 0
    best_depot = 0
    best_pe = 0
    settled = False
    if move.reach:
        least, best, settled = _beside_neighbours(s, client, least)
        best_pe = signed(s.solution.trips[s.solution.nodes[best].trip].pe) if best >= 0 else 0
    for k in range(move.near):
        if settled:
            break
        number = s.scratch.near[k]
        trip = s.solution.trips[number]
        load = visits[first + trip.pe].load
        price = bounds[trip.pe] + load * trip.depot_price
        price += overload_price(s, trip.room - trip.load, load)
        if price >= least or not may_join(s, client, number):
            continue
        if not data.rationed or _in_stock(s, depot_of(s, number), trip.pe, load):
            detour, after = on_trip(s, first + trip.pe, number, load, least - price)
            if after >= 0:
                least = price + detour
                best = after
                best_pe = signed(trip.pe)

    share = move.discount_share if move.discount_pe >= 0 else 1.0
    for kind in range(len(data.vehicle_types)):
        driving = round_trip(s, own.place, kind)
        fleet = data.vehicle_types[kind]
        if lowest + driving * share >= least or not admits(s, client, kind):
            continue
        for pe in range(data.horizon):
            load = visits[first + pe].load
            price = bounds[pe] + load * data.depot_prices[fleet.depot, pe]
            price += overload_price(s, fleet.room, load)
            if price + driving * opening_share(s, pe) < least:
                detour, after, day, depot = on_new_trip(s, first + pe, kind, load, least - price)
                if day and _in_stock(s, depot, pe, load):
                    least = price + detour
                    best = after
                    best_day = day
                    best_depot = depot
                    best_pe = pe

    if best < 0:
        set_late(s, client, unserved)
    else:
        after = start_trip(s, best_day, best, best_depot)
        insert(s, first + best_pe, after, visits[first + best_pe].load, 0.0)
        set_late(s, client, late_price(s, client, own.deadline, own.dry, best_pe))
