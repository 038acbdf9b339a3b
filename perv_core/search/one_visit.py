"""Puts back a unit that can have only one visit: the common case, and the fastest."""

import math

from perv_core.compiled import inline, step
from perv_core.search.lateness import late_price
from perv_core.search.layout import Search
from perv_core.search.options import overload_price, place_stop
from perv_core.search.positions import may_join, on_new_trip, on_trip, opening_share, round_trip
from perv_core.search.rings import LOAD_SLACK, set_late, supply


@inline
def _in_stock(s: Search, day: int, quantity: float) -> bool:
    return not s.depots_limited or quantity <= supply(s, day) + LOAD_SLACK


@step
def plan_one_visit(s: Search, unit: int) -> None:
    own, first, bounds, slots = s.units[unit], unit * s.horizon, s.bounds, s.slots
    least = unserved = late_price(s, unit, own.deadline, s.horizon)
    eager, lowest = s.run.eager if unserved == 0 else 1.0, math.inf
    for pe in range(s.horizon):
        slot = slots[first + pe]
        price = slot.price * slot.load * eager + late_price(s, unit, own.deadline, pe)
        bounds[pe] = price if slot.open else math.inf
        lowest = min(lowest, bounds[pe])

    best, best_day, best_pe = -1, 0, 0
    for k in range(s.run.near):
        number = s.near[k]
        trip = s.trips[number]
        load = slots[first + trip.pe].load
        price = bounds[trip.pe] + load * trip.carry + overload_price(s, trip.room - trip.load, load)
        if price < least and may_join(s, unit, number) and _in_stock(s, trip.day, load):
            extra, after = on_trip(s, own.place, number, least - price)
            if after >= 0:
                least, best, best_pe = price + extra, after, trip.pe

    for kind in range(len(s.kinds)):
        driving, fleet = round_trip(s, own.place, kind), s.kinds[kind]
        share = s.run.cheap_share if s.run.cheap_pe >= 0 else 1.0
        if lowest + driving * share >= least:
            continue
        for pe in range(s.horizon):
            load = slots[first + pe].load
            price = bounds[pe] + load * s.carry[fleet.depot, pe]
            price += overload_price(s, fleet.room, load)
            if price + driving * opening_share(s, pe) < least:
                extra, after, day = on_new_trip(s, unit, kind, pe, least - price)
                if day and _in_stock(s, day, load):
                    least, best, best_day, best_pe = price + extra, after, day, pe

    if best < 0:
        set_late(s, unit, unserved)
    else:
        place_stop(s, first + best_pe, best, best_day, slots[first + best_pe].load, 0.0)
        set_late(s, unit, late_price(s, unit, own.deadline, best_pe))
