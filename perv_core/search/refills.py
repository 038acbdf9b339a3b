"""Puts back a unit that each visit fills, as a shortest path over the PEs.

An arc from one visit to the next fixes the quantity of the second.
"""

import math

from perv_core.compiled import inline, step
from perv_core.search.lateness import delay_price, end_of_plan, misses, unserved_price
from perv_core.search.layout import Search
from perv_core.search.options import cheapest_option, take
from perv_core.search.rings import LOAD_SLACK, change_quantity, first_pe, pes_of, set_late


@inline
def _after(s: Search, unit: int, last: int) -> tuple[int, int]:
    """The deadline, and the PE by which a lock wants a visit, after a visit in `last` or −1."""
    if last < 0:
        return s.units[unit].deadline + 0, s.units[unit].required + 0
    return s.slots[unit * s.horizon + last].deadline + 0, s.slots[
        unit * s.horizon + last
    ].required + 0


@inline
def _refill(s: Search, unit: int, last: int, deadline: int, pe: int) -> float:
    """What a visit brings, or 0 if it is not allowed."""
    slot = s.slots[unit * s.horizon + pe]
    quantity = slot.load
    if last >= 0:
        quantity = min(
            slot.before - s.slots[unit * s.horizon + last].before, s.units[unit].capacity
        )
    early = deadline >= end_of_plan(s, pe) and quantity < slot.least
    return 0.0 if early or not slot.open or quantity <= LOAD_SLACK else quantity


@step
def _shortest_path(s: Search, unit: int, may_miss: bool) -> tuple[float, int]:
    """Returns the price and the last visit. Row `pe + 1` of the labels is a visit in `pe`."""
    labels, horizon, least, best = s.labels, s.horizon, math.inf, -1
    eager = s.run.eager if s.units[unit].deadline >= horizon else 1.0
    for row in range(1, horizon + 1):
        labels[row, 0].cost = math.inf
    labels[0, 0].cost = labels[0, 0].sent = 0.0
    for last in range(-1, horizon):
        here = labels[last + 1, 0]
        if here.cost == math.inf:
            continue
        deadline, required = _after(s, unit, last)
        for pe in range(last + 1, min(required, horizon) + 1):
            cost = here.cost
            if pe > deadline:
                if misses(s, deadline, pe) and not may_miss:
                    break
                cost += delay_price(s, unit, deadline, pe)
            if pe == horizon:
                if cost < least:
                    least, best = cost, last
                break
            quantity = _refill(s, unit, last, deadline, pe) if s.counts[pe] else 0.0
            if quantity > 0:
                price, option = cheapest_option(s, pe, quantity, here.sent + quantity)
                cost += price + quantity * s.slots[unit * horizon + pe].price * eager
                there = labels[pe + 1, 0]
                if cost < there.cost:
                    there.cost, there.quantity, there.sent = cost, quantity, here.sent + quantity
                    there.parent, there.option = last, option
    return least + may_miss * s.units[unit].miss, best


@step
def plan_refills(s: Search, unit: int) -> None:
    least, last = _shortest_path(s, unit, False)
    if least > s.units[unit].miss:
        on_time = least
        least, last = _shortest_path(s, unit, True)
        if on_time < least:
            least, last = _shortest_path(s, unit, False)
    if least >= unserved_price(s, unit):
        set_late(s, unit, unserved_price(s, unit))
        return
    late, missed, served = 0.0, False, s.horizon
    while True:
        deadline = _after(s, unit, last)[0]
        late += delay_price(s, unit, deadline, served)
        missed |= misses(s, deadline, served)
        if last < 0:
            break
        label = s.labels[last + 1, 0]
        take(s, unit, last, label.option, label.quantity, 0.0)
        served, last = last, label.parent
    set_late(s, unit, late + missed * s.units[unit].miss)


@step
def refit_refills(s: Search, unit: int) -> bool:
    """Makes the quantities follow the PEs of the visits. False if one is late or not allowed."""
    pes, last, late = pes_of(s, unit), -1, 0.0
    while True:
        pe = first_pe(pes) if pes else s.horizon
        deadline, required = _after(s, unit, last)
        if pe > required or misses(s, deadline, pe):
            return False
        late += delay_price(s, unit, deadline, pe)
        if not pes:
            set_late(s, unit, late)
            return True
        quantity = _refill(s, unit, last, deadline, pe)
        if quantity == 0 or not change_quantity(s, unit * s.horizon + pe, quantity, 0.0):
            return False
        last, pes = pe, pes & (pes - 1)
