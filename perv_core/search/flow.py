"""Chooses all quantities for given routes, as a flow of load between trips.

Each unit first takes the quantities that suit it alone. Overloads then move along shortest
paths: a stop brings less, and another visit to the same unit brings more, or none does. The
paths' lengths are the shadow prices of the trips' room, which bound the next move's cost cheaply.
"""

import math

from perv_core.compiled import inline, step
from perv_core.search.journal import touch
from perv_core.search.layout import Search
from perv_core.search.part_loads import delivery_range, refit_part_loads
from perv_core.search.rings import (
    LOAD_SLACK,
    change_quantity,
    excess,
    first_pe,
    is_stop,
    pes_of,
    remove,
)

GAIN = 1e-9
# A stop left with less than this to bring is dropped.
NOTHING = 1e-5


@step
def _list_visits(s: Search, unit: int) -> int:
    """Writes a unit's nodes to `path`, notes their ranges, and returns how many there are."""
    pes, count = pes_of(s, unit), 0
    while pes:
        pe, pes = first_pe(pes), pes & (pes - 1)
        node = s.path[count] = unit * s.horizon + pe
        visit, trip = s.flow_visits[node], s.trips[s.nodes[node].trip]
        until = (first_pe(pes) if pes else s.horizon) - 1
        visit.least, visit.most = delivery_range(s, unit, pe, until)
        visit.price, visit.trip = (
            s.slots[node].price + trip.carry,
            s.nodes[node].trip - s.first_trip,
        )
        visit.earlier, visit.later = s.path[count - 1] if count else -1, -1
        if count:
            s.flow_visits[visit.earlier].later = node
        count += 1
    return count


@step
def _suit_itself(s: Search, count: int, priced: bool) -> float:
    """Gives each slice of a unit's total to the cheapest visit that can bring it, or to none."""
    visits, path, cost, level = s.flow_visits, s.path, 0.0, 0.0
    for k in range(count):
        visits[path[k]].quantity = 0.0
    first = last = 0
    while True:
        while first < count and visits[path[first]].most <= level:
            first += 1
        while last < count and visits[path[last]].least <= level:
            last += 1
        if first == count:
            break
        top = visits[path[first]].most
        top = min(top, visits[path[last]].least) if last < count else top
        best, least = -1, 0.0 if last == count else math.inf
        for k in range(max(first, min(last, count - 1)), first - 1, -1):
            visit = visits[path[k]]
            price = visit.price + (s.flow_trips[visit.trip].shadow if priced else 0.0)
            if price < least:
                best, least = k, price
        if best >= 0:
            visits[path[best]].quantity += top - level
            cost += least * (top - level)
        level = top
    total = 0.0
    for k in range(count):
        total += visits[path[k]].quantity
        visits[path[k]].total = total
    return cost


@step
def _suit_all(s: Search, priced: bool) -> float:
    """What the quantities then cost, against what they cost now. Late units keep theirs."""
    change, visits = 0.0, s.flow_visits
    for number in range(s.totals.trips_made):
        s.flow_trips[number].over = -s.trips[s.first_trip + number].room
    for unit in range(len(s.units)):
        count, late = _list_visits(s, unit), s.schedules[s.first_schedule + unit].late > 0
        change += 0.0 if late else _suit_itself(s, count, priced)
        for k in range(count):
            visit, quantity = visits[s.path[k]], s.nodes[s.path[k]].quantity
            if late:
                visit.quantity, visit.total, visit.least, visit.most = quantity, 0.0, 0.0, 0.0
                change += quantity * s.flow_trips[visit.trip].shadow
            else:
                change -= quantity * visit.price
            s.flow_trips[visit.trip].over += visit.quantity
    return change


@inline
def _reach(s: Search, origin: int, node: int, other: int, room: float) -> None:
    """An arc on which `node` brings less and `other` more; with −1, the unit just gets less."""
    visits, here = s.flow_visits, s.flow_trips[origin]
    there = s.flow_trips[visits[other].trip if other >= 0 else s.totals.trips_made]
    price = (visits[other].price if other >= 0 else 0.0) - visits[node].price
    distance = here.distance + price + there.shadow - here.shadow
    if distance < there.distance - GAIN and not there.done:
        there.distance, there.origin, there.room = distance, origin, room
        there.less, there.more = node, other


@step
def _relax(s: Search, number: int) -> None:
    visits, here, outside = s.flow_visits, s.flow_trips[number], s.flow_trips[s.totals.trips_made]
    # The load may also stay here: in free room, or at the price of an overload.
    spare = here.over < -LOAD_SLACK
    distance = here.distance + (0.0 if spare else s.run.load_penalty) - here.shadow
    if distance < outside.distance:
        outside.distance, outside.origin, outside.less = distance, number, -1
        outside.room = -here.over if spare else math.inf
    node = s.nodes[s.trips[s.first_trip + number].head].next
    while is_stop(s, node):
        room, other = visits[node].quantity, node + 0
        while other >= 0:
            room, other = min(room, visits[other].total - visits[other].least), visits[other].later
            if room <= LOAD_SLACK:
                break
            _reach(s, number, node, other, room)
        room, other = visits[node].quantity, visits[node].earlier + 0
        while other >= 0:
            room = min(room, visits[other].most - visits[other].total)
            if room <= LOAD_SLACK:
                break
            _reach(s, number, node, other, room)
            other = visits[other].earlier + 0
        node = s.nodes[node].next


@step
def _shift(s: Search, less: int, more: int, amount: float) -> None:
    visits = s.flow_visits
    visits[less].quantity -= amount
    if more >= 0:
        visits[more].quantity += amount
    node, end, change = (more, less, amount) if 0 <= more < less else (less, more, -amount)
    while node != end:
        visits[node].total += change
        node = visits[node].later + 0


@step
def _unload(s: Search, source: int) -> float:
    """Moves some of a trip's overload along the shortest path (Dijkstra). Returns the cost."""
    trips, outside = s.flow_trips, s.totals.trips_made
    for number in range(outside + 1):
        trips[number].distance, trips[number].done = math.inf, False
    trips[source].distance, nearest = 0.0, source
    while nearest != outside:
        trips[nearest].done = True
        _relax(s, nearest)
        nearest = outside
        for number in range(outside):
            if not trips[number].done and trips[number].distance < trips[nearest].distance:
                nearest = number
    for number in range(outside):
        if trips[number].done:
            trips[number].shadow += trips[outside].distance - trips[number].distance
    amount, number = trips[source].over, outside
    while number != source:
        amount, number = min(amount, trips[number].room), trips[number].origin + 0
    number = outside
    while number != source:
        arc = trips[number]
        if arc.less >= 0:
            _shift(s, arc.less, arc.more, amount)
        elif arc.room < math.inf:
            trips[arc.origin].over += amount
        number = arc.origin + 0
    trips[source].over -= amount
    return amount * trips[source].shadow


@step
def settle(s: Search, limit: float) -> None:
    """Gives the best quantities, unless even they would leave the plan dearer than `limit`."""
    totals, trips, made = s.totals, s.flow_trips, s.totals.trips_made
    base = totals.cost + totals.late + totals.overtime * s.run.time_penalty
    rent = 0.0
    for number in range(made):
        trip = s.trips[s.first_trip + number]
        trips[number].shadow = min(trip.shadow, s.run.load_penalty) if trip.stops else 0.0
        rent += trips[number].shadow * trip.room
    bound = base + _suit_all(s, True) - rent
    if bound >= limit or base + totals.overload * s.run.load_penalty < bound + 1e-6:
        return
    for number in range(made + 1):
        trips[number].shadow = 0.0
    cost = base + _suit_all(s, False)
    for number in range(made):
        while excess(trips[number].over) > 0 and cost < limit:
            cost += _unload(s, number)
    if cost >= limit:
        return
    for number in range(made):
        if s.trips[s.first_trip + number].stops:
            _adopt(s, number)
    for node in range(s.first_head):
        if s.nodes[node].trip and s.nodes[node].quantity < NOTHING:
            remove(s, node)
            if not refit_part_loads(s, s.nodes[node].unit):
                totals.late = math.inf


@step
def _adopt(s: Search, number: int) -> None:
    touch(s, s.first_trip + number)
    trip = s.trips[s.first_trip + number]
    trip.shadow, node = s.flow_trips[number].shadow, s.nodes[trip.head].next
    while is_stop(s, node):
        visit, stop = s.flow_visits[node], s.nodes[node]
        give = visit.total - visit.least
        if visit.earlier >= 0:
            give += s.flow_visits[visit.earlier].most - s.flow_visits[visit.earlier].total
        give = min(visit.quantity, give)
        if visit.quantity != stop.quantity or give != stop.give:
            change_quantity(s, node, visit.quantity, give)
        node = stop.next
