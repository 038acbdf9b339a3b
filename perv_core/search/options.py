"""For one unit, the few places in each PE that are worth weighing against each other."""

import math

from perv_core.compiled import inline, step
from perv_core.search.layout import Search
from perv_core.search.positions import may_join, on_new_trip, on_trip, opening_share, round_trip
from perv_core.search.rings import LOAD_SLACK, excess, insert, open_trip, supply


@inline
def overload_price(s: Search, free: float, quantity: float) -> float:
    return (excess(quantity - free) - excess(-free)) * s.run.load_penalty


@inline
def option_price(s: Search, pe: int, k: int, quantity: float, sent: float) -> float:
    """`sent` is all that the unit gets up to this visit, which one depot might have to cover."""
    option = s.options[pe, k]
    price = option.extra + quantity * option.carry
    if quantity > option.free:
        # Room that other stops can give up costs only what they lose by it.
        given = min(
            quantity - max(option.free, 0.0), option.free + option.give - max(option.free, 0.0)
        )
        price += max(0.0, given) * option.shadow
        price += overload_price(s, option.free + option.give, quantity)
    return price if sent <= option.supply + LOAD_SLACK else math.inf


@inline
def cheapest_option(s: Search, pe: int, quantity: float, sent: float) -> tuple[float, int]:
    least, best = math.inf, 0
    for k in range(s.counts[pe]):
        price = option_price(s, pe, k, quantity, sent)
        if price < least:
            least, best = price, k
    return least, best


@step
def take(s: Search, unit: int, pe: int, k: int, quantity: float, give: float) -> None:
    place_stop(
        s, unit * s.horizon + pe, s.options[pe, k].after, s.options[pe, k].day, quantity, give
    )


@inline
def place_stop(s: Search, node: int, after: int, day: int, quantity: float, give: float) -> None:
    if day:
        after = open_trip(s, day, after)
        if s.days[day].pe == s.run.cheap_pe:
            s.run.cheap_pe = -1
    insert(s, node, after, quantity, give)


@step
def _note(s: Search, pe: int, after: int, day: int, extra: float, free: float, most: float) -> int:
    """Adds an option, in place of the dearest if the list is full. Returns its position."""
    k = s.counts[pe]
    if k == s.options.shape[1]:
        k = 0
        for other in range(1, s.counts[pe]):
            if s.options[pe, other].extra > s.options[pe, k].extra:
                k = other
    else:
        s.counts[pe] += 1
    option = s.options[pe, k]
    option.after, option.day, option.extra, option.free = after, day, extra, free
    option.give = option.shadow = 0.0
    option.supply = math.inf
    if s.depots_limited:
        option.supply = supply(s, day if day else s.trips[s.nodes[after].trip].day)
    # No dearer place is needed once this one can take whatever the unit might get.
    if option.supply >= most:
        s.bounds[pe] = min(s.bounds[pe], extra + overload_price(s, free, most))
    return k


@step
def list_options(s: Search, unit: int) -> None:
    own, first = s.units[unit], unit * s.horizon
    optional = min(own.deadline, own.required) >= s.horizon
    for pe in range(s.horizon):
        slot = s.slots[first + pe]
        s.counts[pe] = 0
        if not slot.open:
            s.bounds[pe] = -math.inf
        elif optional and not s.settles:
            s.bounds[pe] = -slot.price * slot.load * s.run.eager
        else:
            s.bounds[pe] = math.inf
    for k in range(s.run.near):
        trip = s.trips[s.near[k]]
        if s.bounds[trip.pe] > -math.inf and may_join(s, unit, s.near[k]):
            extra, after = on_trip(s, own.place, s.near[k], s.bounds[trip.pe])
            if after >= 0:
                most, free = s.slots[first + trip.pe].load, trip.room - trip.load
                option = s.options[trip.pe, _note(s, trip.pe, after, 0, extra, free, most)]
                option.carry = trip.carry
                if s.settles:
                    option.give = trip.give
                    option.shadow = min(trip.shadow + s.run.squeeze, s.run.load_penalty)
    for kind in range(len(s.kinds)):
        driving, fleet = round_trip(s, own.place, kind), s.kinds[kind]
        for pe in range(s.horizon):
            if driving * opening_share(s, pe) < s.bounds[pe]:
                extra, after, day = on_new_trip(s, unit, kind, pe, s.bounds[pe])
                if day:
                    k = _note(s, pe, after, day, extra, fleet.room, s.slots[first + pe].load)
                    s.options[pe, k].carry = s.carry[fleet.depot, pe]
