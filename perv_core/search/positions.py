"""The cheapest place for a stop, on a trip or on a new one. Prices include overtime."""

import math

from perv_core.compiled import inline, step
from perv_core.search.chance import below, uniform
from perv_core.search.layout import Search
from perv_core.search.legs import NO_ROAD, added_overtime, added_warp, hours, km, retime
from perv_core.search.rings import is_stop

TRUCKS_TRIED = 4


@inline
def may_join(s: Search, unit: int, number: int) -> bool:
    trip, truck = s.trips[number], s.units[unit].truck
    return trip.stops > 0 and not trip.frozen and (truck < 0 or truck == s.days[trip.day].truck)


@step
def on_trip(s: Search, place: int, number: int, limit: float) -> tuple[float, int]:
    """The price and the node to follow; or `limit` and −1 if nothing is cheaper."""
    nodes, trip, symmetric, clocked = s.nodes, s.trips[number], s.symmetric, s.clocked
    shortest, best, node, last = min(limit / trip.rate, NO_ROAD / 2), -1, trip.head, s.first_head
    detour, before = 0.0, km(s, nodes[node].place, place)
    while True:
        left = nodes[node]
        there = nodes[left.next].place
        then = km(s, place, there)
        added = before + then - left.leg
        if added < shortest:
            price = added
            if clocked:
                retime(s, trip.day)
                to, onward = hours(s, left.place, place, before), hours(s, place, there, then)
                warp = added_warp(s, trip.day, node, place, to, onward)
                price += warp * s.run.time_penalty / trip.rate
            # Skipping a place now and then keeps the greedy choice from being the only one.
            if price < shortest and uniform(s) >= s.run.blink:
                shortest, best, detour = price, node, added
        node = left.next
        if node >= last:
            break
        before = then if symmetric else km(s, there, place)
    if best < 0:
        return limit, -1
    price = shortest * trip.rate
    if not clocked:
        time = detour * s.pace + s.places[place].service
        price += added_overtime(s, trip.day, time) * s.run.time_penalty
    return (price, best) if price < limit else (limit, -1)


@inline
def round_trip(s: Search, place: int, kind: int) -> float:
    depot = s.kinds[kind].depot
    length = km(s, place, depot)
    length += length if s.symmetric else km(s, depot, place)
    return length * s.kinds[kind].rate if length < NO_ROAD / 2 else math.inf


@inline
def opening_share(s: Search, pe: int) -> float:
    """A new trip seldom pays for its first stop alone, so now and then one PE offers a discount."""
    return s.run.cheap_share if pe == s.run.cheap_pe else 1.0


@inline
def day_of(s: Search, truck: int, pe: int) -> int:
    return s.first_day + truck * s.horizon + pe


@step
def on_new_trip(s: Search, unit: int, kind: int, pe: int, limit: float) -> tuple[float, int, int]:
    """The price, the node to follow and the day; or `limit`, −1 and 0 if nothing is cheaper."""
    fleet, place, locked = s.kinds[kind], s.units[unit].place, s.units[unit].truck
    share, best, best_day, tried = opening_share(s, pe), -1, 0, 0
    driving, offset = round_trip(s, place, kind) * share, below(s, fleet.trucks)
    for k in range(fleet.trucks):
        truck = fleet.first + (
            k + offset if k + offset < fleet.trucks else k + offset - fleet.trucks
        )
        day = day_of(s, truck, pe)
        work = s.days[day]
        if work.trips >= work.most_trips or (locked >= 0 and locked != truck):
            continue
        price = driving + (0.0 if work.trips else fleet.fixed * share)
        if price >= limit:
            continue
        late, after = least_late(s, day, place)
        if price + late * s.run.time_penalty < limit:
            limit, best, best_day = price + late * s.run.time_penalty, after, day
        tried += late == 0
        if tried == TRUCKS_TRIED:
            break
    return limit, best, best_day


@step
def least_late(s: Search, day: int, place: int) -> tuple[float, int]:
    """Where in a day a trip to one place adds the least lateness, and how much."""
    work = s.days[day]
    kind, best = s.kinds[work.kind], s.nodes[work.node].prev
    out = hours(s, kind.depot, place, km(s, kind.depot, place))
    back = hours(s, place, kind.depot, km(s, place, kind.depot))
    if not s.clocked:
        time = out + back + s.places[place].service + (kind.reload if work.trips else 0.0)
        return added_overtime(s, day, time), best
    retime(s, day)
    least, node = math.inf, best
    while True:
        left = s.nodes[node]
        if not is_stop(s, left.next):
            home = hours(s, left.place, kind.depot, left.leg)
            late = added_warp(s, day, node, place, home + kind.reload + out, back)
            if late < least:
                least, best = late, node
        if node == work.node or least == 0:
            return least, best
        node = left.prev
