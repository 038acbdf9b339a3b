"""Puts stops into the workdays' rings and takes them out, keeping every total up to date."""

import math

from perv_core.jit.compiled import inline, lowest_bit, step
from perv_core.rules.load import LOAD_SLACK, over
from perv_core.search.layout.state import Search
from perv_core.search.solution.cargo import clear_drop
from perv_core.search.solution.journal import outdate, touch
from perv_core.search.solution.legs import km, spend

# Prices of lateness are multiples of this, so that they add up and cancel exactly.
LATE_GRAIN = 2.0**-10


@inline
def first_pe(pes: int) -> int:
    """The earliest of a set of PEs, kept as bits."""
    return lowest_bit(pes)


@inline
def without_first(pes: int) -> int:
    return pes & (pes - 1)


@inline
def pes_of(s: Search, client: int) -> int:
    return s.solution.schedules[s.data.first_schedule + client].pes


@inline
def late_of(s: Search, client: int) -> float:
    return s.solution.schedules[s.data.first_schedule + client].late


@inline
def is_resting(s: Search, client: int) -> bool:
    return s.solution.schedules[s.data.first_schedule + client].resting


@inline
def set_late(s: Search, client: int, price: float) -> None:
    schedule = s.solution.schedules[s.data.first_schedule + client]
    if price != schedule.late:
        price = math.ceil(price / LATE_GRAIN) * LATE_GRAIN
        touch(s, s.data.first_schedule + client)
        s.solution.totals.late += price - schedule.late
        schedule.late = price


@inline
def list_once(s: Search, cell: int) -> bool:
    """True the first time that it is asked about a cell in this move."""
    if s.scratch.listed[cell] == s.run.iteration:
        return False
    s.scratch.listed[cell] = s.run.iteration
    return True


@inline
def offer(s: Search, trip: int) -> None:
    """Lists a trip among those that the pending clients may join."""
    if list_once(s, trip):
        s.scratch.near[s.scratch.move.near] = trip
        s.scratch.move.near += 1


@step
def supply(s: Search, depot: int, pe: int) -> float:
    """What a depot can still send out, without running short later in the PO.

    The look-ahead is not held to its stock, which would keep it from this week's branches.
    """
    first = s.data.first_depot + depot * s.data.periods
    least = math.inf
    for later in range(pe, s.data.periods):
        least = min(least, s.solution.depots[first + later].left)
    return least


@inline
def depot_of(s: Search, trip: int) -> int:
    return s.solution.nodes[s.solution.trips[trip].head].place


@step
def _ship(s: Search, trip: int, quantity: float) -> None:
    first = s.data.first_depot + depot_of(s, trip) * s.data.periods
    for cell in range(first + s.solution.trips[trip].pe, first + s.data.periods):
        touch(s, cell)
        s.solution.depots[cell].left -= quantity


@inline
def _set_quantity(s: Search, node: int, quantity: float, movable: float) -> None:
    """The node and its trip must have been touched."""
    stop = s.solution.nodes[node]
    totals = s.solution.totals
    trip = s.solution.trips[stop.trip]
    more = quantity - stop.quantity
    totals.cost += more * (s.data.visits[node].price + trip.depot_price)
    totals.overload += over(trip.load + more - trip.room) - over(trip.load - trip.room)
    trip.load += more
    trip.movable += movable - stop.movable
    stop.quantity = quantity
    stop.movable = movable
    if s.data.weighed:
        outdate(s, stop.trip)
    if s.data.rationed:
        _ship(s, stop.trip, more)


@step
def change_quantity(s: Search, node: int, quantity: float, movable: float) -> bool:
    """False if the depot cannot cover it."""
    number = s.solution.nodes[node].trip
    trip = s.solution.trips[number]
    touch(s, node)
    touch(s, number)
    _set_quantity(s, node, quantity, movable)
    if s.data.timetabled:
        spend(s, trip.workday, 0.0)
    return not s.data.rationed or supply(s, depot_of(s, number), trip.pe) >= -LOAD_SLACK


@inline
def _splice_in(s: Search, node: int, after: int) -> float:
    """Returns the added km."""
    nodes = s.solution.nodes
    left = nodes[after]
    new = nodes[node]
    right = nodes[left.next]
    touch(s, after)
    touch(s, node)
    touch(s, left.next)
    old = left.leg
    left.leg = km(s, left.place, new.place)
    new.leg = km(s, new.place, right.place)
    new.prev = after
    new.next = left.next
    left.next = right.prev = node
    return left.leg + new.leg - old


@inline
def _splice_out(s: Search, node: int) -> float:
    nodes = s.solution.nodes
    gone = nodes[node]
    left = nodes[gone.prev]
    right = nodes[gone.next]
    touch(s, gone.prev)
    touch(s, node)
    touch(s, gone.next)
    old = left.leg + gone.leg
    left.leg = km(s, left.place, right.place)
    left.next = gone.next
    right.prev = gone.prev
    return left.leg - old


@step
def open_trip(s: Search, day: int, after: int, depot: int) -> int:
    """Starts an empty trip after the last node of another, and returns its depot's node."""
    data = s.data
    totals = s.solution.totals
    workday = s.solution.workdays[day]
    if totals.spare_trip:
        number = totals.spare_trip
        totals.spare_trip = s.solution.trips[number].workday
    else:
        number = data.first_trip + totals.trips_made
        totals.trips_made += 1
    head = number - data.first_trip + data.first_head
    kind = data.vehicle_types[workday.vehicle_type]
    touch(s, number)
    touch(s, head)
    trip = s.solution.trips[number]
    trip.workday = day
    trip.pe = workday.pe
    trip.head = head
    trip.room = kind.room
    trip.rate = kind.rate
    trip.depot_price = data.depot_prices[depot, workday.pe]
    trip.load = trip.movable = trip.shadow_price = 0.0
    s.solution.nodes[head].place = depot
    s.solution.nodes[head].trip = number
    totals.cost += _splice_in(s, head, after) * kind.rate
    spend(s, day, kind.reload_hours if workday.trips else 0.0)
    if not workday.trips:
        totals.cost += kind.fixed_cost
    workday.trips += 1
    offer(s, number)
    return head


@step
def _close_trip(s: Search, number: int) -> None:
    trip = s.solution.trips[number]
    totals = s.solution.totals
    workday = s.solution.workdays[trip.workday]
    kind = s.data.vehicle_types[workday.vehicle_type]
    totals.cost += _splice_out(s, trip.head) * kind.rate
    workday.trips -= 1
    spend(s, trip.workday, -kind.reload_hours if workday.trips else -workday.hours)
    if not workday.trips:
        totals.cost -= kind.fixed_cost
    # The spare trips form a list through their `workday`.
    trip.workday = totals.spare_trip
    totals.spare_trip = number


@step
def insert(s: Search, node: int, after: int, quantity: float, movable: float) -> None:
    solution = s.solution
    number = solution.nodes[after].trip
    stop = solution.nodes[node]
    trip = solution.trips[number]
    added = _splice_in(s, node, after)
    touch(s, number)
    touch(s, s.data.first_schedule + stop.client)
    stop.trip = number
    trip.stops += 1
    solution.schedules[s.data.first_schedule + stop.client].pes |= 1 << stop.pe
    solution.totals.cost += added * trip.rate
    _set_quantity(s, node, quantity, movable)
    spend(s, trip.workday, added * s.data.pace + s.data.places[stop.place].service)


@step
def remove(s: Search, node: int) -> None:
    solution = s.solution
    stop = solution.nodes[node]
    number = stop.trip
    added = _splice_out(s, node)
    trip = solution.trips[number]
    touch(s, number)
    touch(s, s.data.first_schedule + stop.client)
    solution.totals.cost += added * trip.rate
    _set_quantity(s, node, 0.0, 0.0)
    clear_drop(s, node)
    spend(s, trip.workday, added * s.data.pace - s.data.places[stop.place].service)
    solution.schedules[s.data.first_schedule + stop.client].pes &= ~(1 << stop.pe)
    stop.trip = 0
    trip.stops -= 1
    if trip.stops:
        offer(s, number)
    else:
        _close_trip(s, number)


@step
def withdraw(s: Search, client: int) -> None:
    """Takes out all the visits to a client's branch, and lists it to be put back."""
    if is_resting(s, client):
        return
    lead = s.data.clients[client].lead
    for copy in range(lead, lead + s.data.clients[client].copies):
        pes = pes_of(s, copy)
        while pes:
            remove(s, copy * s.data.horizon + first_pe(pes))
            pes = without_first(pes)
    if list_once(s, s.data.first_schedule + lead):
        s.scratch.pending[s.scratch.move.pending] = lead
        s.scratch.move.pending += 1
