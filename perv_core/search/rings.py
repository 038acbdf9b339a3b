"""Puts stops into the days' rings and takes them out, keeping every total up to date."""

from numba.cpython.unsafe.numbers import trailing_zeros

from perv_core.compiled import inline, step
from perv_core.search.journal import touch
from perv_core.search.layout import Search
from perv_core.search.legs import km, spend

LOAD_SLACK = 1e-8


@inline
def excess(over: float) -> float:
    return over if over > LOAD_SLACK else 0.0


@inline
def is_stop(s: Search, node: int) -> bool:
    return node < s.first_head


@inline
def first_pe(pes: int) -> int:
    """The earliest of a set of PEs, kept as bits. `pes & (pes - 1)` is the set without it."""
    return trailing_zeros(pes)


@inline
def offer(s: Search, trip: int) -> None:
    """Lists a trip among those that the pending units may join."""
    if s.seen[trip] != s.run.iteration:
        s.seen[trip] = s.run.iteration
        s.near[s.run.near] = trip
        s.run.near += 1


@inline
def depot_cell(s: Search, day: int) -> int:
    """The stock of a day's depot in PE 0; the other PEs follow."""
    return s.first_depot + s.kinds[s.days[day].kind].depot * s.horizon


@step
def supply(s: Search, day: int) -> float:
    """What a day's depot can still send out, without running short later."""
    first, least = depot_cell(s, day), 1e18
    for pe in range(s.days[day].pe, s.horizon):
        least = min(least, s.depots[first + pe].left)
    return least


@inline
def set_quantity(s: Search, node: int, quantity: float, give: float) -> None:
    """The node and its trip must have been touched."""
    stop = s.nodes[node]
    trip, more = s.trips[stop.trip], quantity - stop.quantity
    s.totals.cost += more * (s.slots[node].price + trip.carry)
    s.totals.overload += excess(trip.load + more - trip.room) - excess(trip.load - trip.room)
    trip.load += more
    trip.give += give - stop.give
    stop.quantity, stop.give = quantity, give
    if s.depots_limited:
        _ship(s, trip.day, more)


@step
def change_quantity(s: Search, node: int, quantity: float, give: float) -> bool:
    """False if the depot cannot cover it."""
    touch(s, node)
    touch(s, s.nodes[node].trip)
    set_quantity(s, node, quantity, give)
    return not s.depots_limited or supply(s, s.trips[s.nodes[node].trip].day) >= -LOAD_SLACK


@step
def _ship(s: Search, day: int, quantity: float) -> None:
    first = depot_cell(s, day)
    for cell in range(first + s.days[day].pe, first + s.horizon):
        touch(s, cell)
        s.depots[cell].left -= quantity


@inline
def _splice_in(s: Search, node: int, after: int) -> float:
    """Returns the added km."""
    left, new = s.nodes[after], s.nodes[node]
    right = s.nodes[left.next]
    touch(s, after)
    touch(s, node)
    touch(s, left.next)
    old = left.leg
    left.leg, new.leg = km(s, left.place, new.place), km(s, new.place, right.place)
    new.prev, new.next = after, left.next
    left.next = right.prev = node
    return left.leg + new.leg - old


@inline
def _splice_out(s: Search, node: int) -> float:
    gone = s.nodes[node]
    left, right = s.nodes[gone.prev], s.nodes[gone.next]
    touch(s, gone.prev)
    touch(s, node)
    touch(s, gone.next)
    old = left.leg + gone.leg
    left.leg = km(s, left.place, right.place)
    left.next, right.prev = gone.next, gone.prev
    return left.leg - old


@step
def open_trip(s: Search, day: int, after: int) -> int:
    """Starts an empty trip after the last node of another, and returns its depot node."""
    totals, work = s.totals, s.days[day]
    if totals.spare_trip:
        number = totals.spare_trip
        totals.spare_trip = s.trips[number].day
    else:
        number = s.first_trip + totals.trips_made
        totals.trips_made += 1
    head, kind = number - s.first_trip + s.first_head, s.kinds[work.kind]
    touch(s, number)
    touch(s, head)
    trip = s.trips[number]
    trip.day, trip.pe, trip.head = day, work.pe, head
    trip.room, trip.rate, trip.carry = kind.room, kind.rate, s.carry[kind.depot, work.pe]
    trip.load = trip.give = trip.shadow = 0.0
    s.nodes[head].place, s.nodes[head].trip = kind.depot, number
    _splice_in(s, head, after)
    spend(s, day, kind.reload if work.trips else 0.0)
    totals.cost += 0.0 if work.trips else kind.fixed
    work.trips += 1
    offer(s, number)
    return head


@step
def _close_trip(s: Search, number: int) -> None:
    trip = s.trips[number]
    work = s.days[trip.day]
    _splice_out(s, trip.head)
    work.trips -= 1
    spend(s, trip.day, -s.kinds[work.kind].reload if work.trips else -work.hours)
    s.totals.cost -= 0.0 if work.trips else s.kinds[work.kind].fixed
    # The spare trips form a list through their `day`.
    trip.day, s.totals.spare_trip = s.totals.spare_trip, number


@step
def insert(s: Search, node: int, after: int, quantity: float, give: float) -> None:
    number, stop = s.nodes[after].trip, s.nodes[node]
    trip, added = s.trips[number], _splice_in(s, node, after)
    touch(s, number)
    touch(s, s.first_schedule + stop.unit)
    stop.trip = number
    trip.stops += 1
    s.schedules[s.first_schedule + stop.unit].pes |= 1 << stop.pe
    s.totals.cost += added * trip.rate
    set_quantity(s, node, quantity, give)
    spend(s, trip.day, added * s.pace + s.places[stop.place].service)


@step
def remove(s: Search, node: int) -> None:
    stop = s.nodes[node]
    number, added = stop.trip, _splice_out(s, node)
    trip = s.trips[number]
    touch(s, number)
    touch(s, s.first_schedule + stop.unit)
    s.totals.cost += added * trip.rate
    set_quantity(s, node, 0.0, 0.0)
    spend(s, trip.day, added * s.pace - s.places[stop.place].service)
    s.schedules[s.first_schedule + stop.unit].pes &= ~(1 << stop.pe)
    stop.trip = 0
    trip.stops -= 1
    if trip.stops:
        offer(s, number)
    else:
        _close_trip(s, number)


@inline
def pes_of(s: Search, unit: int) -> int:
    return s.schedules[s.first_schedule + unit].pes


@inline
def set_late(s: Search, unit: int, price: float) -> None:
    schedule = s.schedules[s.first_schedule + unit]
    if price != schedule.late:
        touch(s, s.first_schedule + unit)
        s.totals.late += price - schedule.late
        schedule.late = price


@step
def withdraw(s: Search, unit: int) -> None:
    """Takes out all of a unit's visits, and lists it to be put back."""
    pes = pes_of(s, unit)
    while pes:
        remove(s, unit * s.horizon + first_pe(pes))
        pes &= pes - 1
    if s.seen[s.first_schedule + unit] != s.run.iteration:
        s.seen[s.first_schedule + unit] = s.run.iteration
        s.pending[s.run.pending] = unit
        s.run.pending += 1
