"""Chooses all quantities for given routes, as a flow of load between trips.

Each client first takes the quantities that suit it alone. Overloads then move along shortest
paths: a stop brings less, and another visit to the same client brings more, or none does. The
paths' lengths are the shadow prices of the trips' room, which bound the next move's cost cheaply.
"""

import math

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.rules.load import LOAD_SLACK, over
from perv_core.search.layout.state import Search
from perv_core.search.layout.tuning import LEAST_GAIN
from perv_core.search.planners.free_quantities import delivery_range, refit_free_quantities
from perv_core.search.solution.journal import touch
from perv_core.search.solution.legs import is_stop
from perv_core.search.solution.routes import (
    change_quantity,
    first_pe,
    pes_of,
    remove,
    without_first,
)

GAIN = 1e-9


@step
def _list_visits(s: Search, client: int) -> int:
    """Lists a client's nodes in the scratch, notes their ranges, and returns their number."""
    pes = pes_of(s, client)
    count = 0
    while pes:
        pe = first_pe(pes)
        pes = without_first(pes)
        node = s.scratch.nodes[count] = client * s.data.horizon + pe
        visit = s.scratch.flow_visits[node]
        trip = s.solution.trips[s.solution.nodes[node].trip]
        until = (first_pe(pes) if pes else s.data.horizon) - 1
        visit.least, visit.most = delivery_range(s, client, pe, until)
        visit.price = s.data.visits[node].price + trip.depot_price
        visit.trip = s.solution.nodes[node].trip - s.data.first_trip
        visit.earlier = s.scratch.nodes[count - 1] if count else -1
        visit.later = -1
        if count:
            s.scratch.flow_visits[visit.earlier].later = node
        count += 1
    return count


@step
def _best_alone(s: Search, count: int, priced: bool) -> float:
    """Gives each slice of a client's total to the cheapest visit that can bring it, or to none."""
    visits = s.scratch.flow_visits
    path = s.scratch.nodes
    cost = 0.0
    level = 0.0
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
        best = -1
        least = 0.0 if last == count else math.inf
        for k in range(max(first, min(last, count - 1)), first - 1, -1):
            visit = visits[path[k]]
            price = visit.price + (s.scratch.flow_trips[visit.trip].shadow_price if priced else 0.0)
            if price < least:
                best = k
                least = price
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
def _all_best_alone(s: Search, priced: bool) -> float:
    """What the quantities then cost, against what they cost now. Late clients keep theirs."""
    change = 0.0
    visits = s.scratch.flow_visits
    for number in range(s.solution.totals.trips_made):
        s.scratch.flow_trips[number].over = -s.solution.trips[s.data.first_trip + number].room
    for client in range(len(s.data.clients)):
        count = _list_visits(s, client)
        late = s.solution.schedules[s.data.first_schedule + client].late > 0
        change += 0.0 if late else _best_alone(s, count, priced)
        for k in range(count):
            visit = visits[s.scratch.nodes[k]]
            quantity = s.solution.nodes[s.scratch.nodes[k]].quantity
            if late:
                visit.quantity = quantity
                visit.total = 0.0
                visit.least = 0.0
                visit.most = 0.0
                change += quantity * s.scratch.flow_trips[visit.trip].shadow_price
            else:
                change -= quantity * visit.price
            s.scratch.flow_trips[visit.trip].over += visit.quantity
    return change


@inline
def _reach(s: Search, origin: int, node: int, other: int, room: float) -> None:
    """An arc on which `node` brings less and `other` more; with −1, the client just gets less."""
    visits = s.scratch.flow_visits
    here = s.scratch.flow_trips[origin]
    there = s.scratch.flow_trips[visits[other].trip if other >= 0 else s.solution.totals.trips_made]
    price = (visits[other].price if other >= 0 else 0.0) - visits[node].price
    distance = here.distance + price + there.shadow_price - here.shadow_price
    if distance < there.distance - GAIN and not there.done:
        there.distance = distance
        there.origin = origin
        there.room = room
        there.less = node
        there.more = other


@step
def _relax(s: Search, number: int) -> None:
    visits = s.scratch.flow_visits
    here = s.scratch.flow_trips[number]
    outside = s.scratch.flow_trips[s.solution.totals.trips_made]
    # The load may also stay here: in free room, or at the price of an overload.
    spare = here.over < -LOAD_SLACK
    distance = here.distance + (0.0 if spare else s.run.load_penalty) - here.shadow_price
    if distance < outside.distance:
        outside.distance = distance
        outside.origin = number
        outside.less = -1
        outside.room = -here.over if spare else math.inf
    node = s.solution.nodes[s.solution.trips[s.data.first_trip + number].head].next
    while is_stop(s, node):
        room = visits[node].quantity
        other = signed(node)
        while other >= 0:
            room = min(room, visits[other].total - visits[other].least)
            other = visits[other].later
            if room <= LOAD_SLACK:
                break
            _reach(s, number, node, other, room)
        room = visits[node].quantity
        other = signed(visits[node].earlier)
        while other >= 0:
            room = min(room, visits[other].most - visits[other].total)
            if room <= LOAD_SLACK:
                break
            _reach(s, number, node, other, room)
            other = signed(visits[other].earlier)
        node = s.solution.nodes[node].next


@step
def _shift(s: Search, less: int, more: int, amount: float) -> None:
    visits = s.scratch.flow_visits
    visits[less].quantity -= amount
    if more >= 0:
        visits[more].quantity += amount
    node, end, change = (more, less, amount) if 0 <= more < less else (less, more, -amount)
    while node != end:
        visits[node].total += change
        node = signed(visits[node].later)


@step
def _unload(s: Search, source: int) -> float:
    """Moves some of a trip's overload along the shortest path (Dijkstra). Returns the cost."""
    trips = s.scratch.flow_trips
    outside = s.solution.totals.trips_made
    for number in range(outside + 1):
        trips[number].distance = math.inf
        trips[number].done = False
    trips[source].distance = 0.0
    nearest = source
    while nearest != outside:
        trips[nearest].done = True
        _relax(s, nearest)
        nearest = outside
        for number in range(outside):
            if not trips[number].done and trips[number].distance < trips[nearest].distance:
                nearest = number
    for number in range(outside):
        if trips[number].done:
            trips[number].shadow_price += trips[outside].distance - trips[number].distance
    amount = trips[source].over
    number = outside
    while number != source:
        amount = min(amount, trips[number].room)
        number = signed(trips[number].origin)
    number = outside
    while number != source:
        arc = trips[number]
        if arc.less >= 0:
            _shift(s, arc.less, arc.more, amount)
        elif arc.room < math.inf:
            trips[arc.origin].over += amount
        number = signed(arc.origin)
    trips[source].over -= amount
    return amount * trips[source].shadow_price


@inline
def _is_token(s: Search, node: int) -> bool:
    """Whether a stop is left with too little to be worth making."""
    visit = s.scratch.flow_visits[node]
    own = s.data.clients[s.solution.nodes[node].client]
    fills = visit.total >= visit.most - LOAD_SLACK
    return visit.quantity < (own.least_drop if fills else own.least_part_load) - LOAD_SLACK


@optional(needs="free_quantities")
def settle(s: Search, limit: float) -> None:
    """Gives the best quantities, unless even they would leave the plan dearer than `limit`."""
    totals = s.solution.totals
    trips = s.scratch.flow_trips
    made = s.solution.totals.trips_made
    base = totals.cost + totals.late + totals.excess_hours * s.run.time_penalty
    room_value = 0.0
    for number in range(made):
        trip = s.solution.trips[s.data.first_trip + number]
        trips[number].shadow_price = (
            min(trip.shadow_price, s.run.load_penalty) if trip.stops else 0.0
        )
        room_value += trips[number].shadow_price * trip.room
    bound = base + _all_best_alone(s, True) - room_value
    if bound >= limit or base + totals.overload * s.run.load_penalty < bound + 10 * LEAST_GAIN:
        return
    for number in range(made + 1):
        trips[number].shadow_price = 0.0
    cost = base + _all_best_alone(s, False)
    for number in range(made):
        while over(trips[number].over) > 0 and cost < limit:
            cost += _unload(s, number)
    if cost >= limit:
        return
    for number in range(made):
        if s.solution.trips[s.data.first_trip + number].stops:
            _adopt(s, number)
    for node in range(s.data.first_head):
        stop = s.solution.nodes[node]
        if stop.trip and _is_token(s, node):
            remove(s, node)
            if not refit_free_quantities(s, stop.client):
                totals.late = math.inf


@step
def _adopt(s: Search, number: int) -> None:
    touch(s, s.data.first_trip + number)
    trip = s.solution.trips[s.data.first_trip + number]
    trip.shadow_price = s.scratch.flow_trips[number].shadow_price
    node = s.solution.nodes[trip.head].next
    while is_stop(s, node):
        visit = s.scratch.flow_visits[node]
        stop = s.solution.nodes[node]
        movable = visit.total - visit.least
        if visit.earlier >= 0:
            movable += (
                s.scratch.flow_visits[visit.earlier].most
                - s.scratch.flow_visits[visit.earlier].total
            )
        movable = min(visit.quantity, movable)
        if visit.quantity != stop.quantity or movable != stop.movable:
            change_quantity(s, node, visit.quantity, movable)
        node = stop.next
