"""For one client, the few positions in each PE that are worth weighing against each other."""

import math

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.rules.load import LOAD_SLACK, over
from perv_core.search.layout.records import LABELS, Table
from perv_core.search.layout.state import Search
from perv_core.search.solution.positions import (
    admits,
    may_join,
    on_new_trip,
    on_trip,
    opening_share,
    round_trip,
)
from perv_core.search.solution.routes import depot_of, insert, open_trip, supply
from perv_core.search.solution.timetables import NO_DEPOT, insertion_price, unloading


@inline
def overload_price(s: Search, free: float, quantity: float) -> float:
    return (over(quantity - free) - over(-free)) * s.run.load_penalty


@inline
def _option_price(s: Search, option: Table, quantity: float, sent: float) -> float:
    price = option.detour_price + quantity * option.unit_price
    if quantity > option.free:
        # Room that other stops can give up costs only what they lose by it.
        given = min(quantity, option.free + option.movable) - max(option.free, 0.0)
        price += max(0.0, given) * option.shadow_price
        price += overload_price(s, option.free + option.movable, quantity)
    return price if sent <= option.supply + LOAD_SLACK else math.inf


@inline
def cheapest_option(s: Search, pe: int, quantity: float, sent: float) -> tuple[float, int]:
    """`sent` is all that the client gets up to this visit, which one depot might have to cover."""
    least = math.inf
    best = 0
    for k in range(s.scratch.option_counts[pe]):
        price = _option_price(s, s.scratch.options[pe, k], quantity, sent)
        if price < least:
            least = price
            best = k
    return least, best


@step
def take(s: Search, client: int, pe: int, k: int, quantity: float, movable: float) -> None:
    option = s.scratch.options[pe, k]
    node = client * s.data.horizon + pe
    after = start_trip(s, option.workday, option.after, option.depot)
    insert(s, node, after, quantity, movable)


@inline
def start_trip(s: Search, day: int, after: int, depot: int) -> int:
    """The node for a stop to follow: that of a new trip, unless `day` is 0."""
    if not day:
        return after
    if s.solution.workdays[day].pe == s.scratch.move.discount_pe:
        s.scratch.move.discount_pe = -1
    return open_trip(s, day, after, depot)


@inline
def workday_for(s: Search, option: Table) -> int:
    if option.workday:
        return option.workday
    return s.solution.trips[s.solution.nodes[option.after].trip].workday


@step
def _note(
    s: Search, node: int, after: int, day: int, depot: int, price: float, free: float, load: float
) -> int:
    """Adds an option, in place of the dearest if the list is full. Returns its position."""
    scratch = s.scratch
    pe = signed(s.solution.nodes[node].pe)
    k = scratch.option_counts[pe]
    if k == scratch.options.shape[1]:
        k = 0
        for other in range(1, scratch.option_counts[pe]):
            if scratch.options[pe, other].detour_price > scratch.options[pe, k].detour_price:
                k = other
    else:
        scratch.option_counts[pe] += 1
    option = scratch.options[pe, k]
    option.after = after
    option.workday = day
    option.depot = depot
    option.detour_price = price
    option.free = free
    option.unit_price = s.data.depot_prices[depot, pe]
    option.movable = option.shadow_price = 0.0
    option.supply = supply(s, depot, pe) if s.data.rationed else math.inf
    if s.data.timetabled:
        _allow_for_time(s, node, pe, k, load)
    # No dearer position is needed once this one can take whatever the client might get.
    most = s.data.visits[node].load
    if option.supply >= most and _takes_any_mix(s, node, pe, k):
        scratch.bounds[pe] = min(scratch.bounds[pe], price + overload_price(s, option.free, most))
    return k


@optional(True)
def _takes_any_mix(s: Search, node: int, pe: int, k: int) -> bool:
    """Whether the option's room is all that limits it."""
    if s.extras.data.through_the_day:
        return False
    return not s.data.weighed or s.scratch.options[pe, k].workday > 0


@optional()
def _allow_for_time(s: Search, node: int, pe: int, k: int, load: float) -> None:
    """The option was priced for this load. Makes its price and its room hold for any other."""
    option = s.scratch.options[pe, k]
    insertion = s.extras.scratch.insertion
    day = signed(workday_for(s, option))
    rate = unloading(s, day)
    excess = insertion.excess
    option.arrives = insertion.arrives
    option.free = min(option.free, insertion.room)
    if rate == 0:
        return
    slope = rate * s.data.shifts[day - s.data.first_workday].hour_cost
    option.detour_price -= slope * load
    option.unit_price += slope
    if 0 < excess < rate * load:
        smaller = load - excess / rate - LOAD_SLACK
        depot = signed(option.depot) if option.workday else NO_DEPOT
        insertion_price(s, day, node, signed(option.after), depot, smaller)
        if insertion.excess == 0:
            option.detour_price = max(0.0, option.detour_price - excess * s.run.time_penalty)
            option.free = min(option.free, smaller)


@step
def list_options(s: Search, client: int) -> None:
    data = s.data
    scratch = s.scratch
    own = data.clients[client]
    first = client * data.horizon
    bounds = scratch.bounds
    optional_stop = min(own.deadline, own.required) >= data.horizon and not data.has_flow
    for pe in range(data.horizon):
        visit = data.visits[first + pe]
        scratch.option_counts[pe] = 0
        if not visit.open:
            bounds[pe] = -math.inf
        elif optional_stop:
            bounds[pe] = -visit.price * visit.load * scratch.move.prize_factor
        else:
            bounds[pe] = math.inf
    for k in range(scratch.move.near):
        number = scratch.near[k]
        trip = s.solution.trips[number]
        if bounds[trip.pe] > -math.inf and may_join(s, client, number):
            node = first + trip.pe
            free = trip.room - trip.load
            load = data.visits[node].load
            if own.planner == LABELS:
                load = min(load, max(free, own.least_part_load))
            price, after = on_trip(s, node, number, load, bounds[trip.pe])
            if after >= 0:
                position = _note(s, node, after, 0, depot_of(s, number), price, free, load)
                if data.has_flow:
                    option = scratch.options[trip.pe, position]
                    option.movable = trip.movable
                    shadow_price = trip.shadow_price + scratch.move.room_price
                    option.shadow_price = min(shadow_price, s.run.load_penalty)
    for kind in range(len(data.vehicle_types)):
        if not admits(s, client, kind):
            continue
        driving = round_trip(s, own.place, kind)
        room = data.vehicle_types[kind].room
        for pe in range(data.horizon):
            if driving * opening_share(s, pe) < bounds[pe]:
                load = min(data.visits[first + pe].load, room)
                price, after, day, depot = on_new_trip(s, first + pe, kind, load, bounds[pe])
                if day:
                    _note(s, first + pe, after, day, depot, price, room, load)
