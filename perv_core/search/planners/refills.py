"""Puts back a client that each visit fills, as a shortest path over the PEs.

An arc from one visit to the next fixes the quantity of the second.
"""

import math

from perv_core.jit.compiled import inline, signed, step
from perv_core.search.layout.state import Search
from perv_core.search.solution.lateness import end_of_plan, late_price, misses, unserved_price
from perv_core.search.solution.options import cheapest_option, take
from perv_core.search.solution.routes import (
    change_quantity,
    first_pe,
    pes_of,
    set_late,
    without_first,
)

NO_VISIT = -1


@inline
def _after(s: Search, client: int, last: int) -> tuple[int, int, int]:
    """After a visit in `last`: the deadline, the PE run dry, and the one that a lock requires."""
    if last == NO_VISIT:
        own = s.data.clients[client]
        return signed(own.deadline), signed(own.dry), signed(own.required)
    visit = s.data.visits[client * s.data.horizon + last]
    return signed(visit.deadline), signed(visit.dry), signed(visit.required)


@inline
def _refill(s: Search, client: int, last: int, deadline: int, pe: int) -> float:
    """What a visit brings, or 0 if it is not allowed."""
    own = s.data.clients[client]
    first = client * s.data.horizon
    visit = s.data.visits[first + pe]
    quantity = visit.load
    if last != NO_VISIT:
        quantity = min(visit.brought - s.data.visits[first + last].brought, own.capacity)
    early = deadline >= end_of_plan(s, pe) and quantity < own.least_early_drop
    return 0.0 if early or not visit.open or quantity < own.least_drop else quantity


@step
def _shortest_path(s: Search, client: int, may_miss: bool) -> tuple[float, int]:
    """Returns the price and the last visit. Row `pe + 1` of the labels is a visit in `pe`."""
    labels = s.scratch.labels
    horizon = s.data.horizon
    least = math.inf
    best = NO_VISIT
    optional = s.data.clients[client].deadline >= horizon
    prize_factor = s.scratch.move.prize_factor if optional else 1.0
    for row in range(1, horizon + 1):
        labels[row, 0].cost = math.inf
    labels[0, 0].cost = labels[0, 0].sent = 0.0
    for last in range(NO_VISIT, horizon):
        here = labels[last + 1, 0]
        if here.cost == math.inf:
            continue
        deadline, dry, required = _after(s, client, last)
        for pe in range(last + 1, min(required, horizon) + 1):
            if not may_miss and misses(s, deadline, pe):
                break
            cost = here.cost + late_price(s, client, deadline, dry, pe)
            if pe == horizon:
                if cost < least:
                    least = cost
                    best = last
                break
            quantity = (
                _refill(s, client, last, deadline, pe) if s.scratch.option_counts[pe] else 0.0
            )
            if quantity > 0:
                price, option = cheapest_option(s, pe, quantity, here.sent + quantity)
                cost += price + quantity * s.data.visits[client * horizon + pe].price * prize_factor
                there = labels[pe + 1, 0]
                if cost < there.cost:
                    there.cost = cost
                    there.quantity = quantity
                    there.sent = here.sent + quantity
                    there.parent = last
                    there.option = option
    return least, best


@step
def plan_refills(s: Search, client: int) -> None:
    least, last = _shortest_path(s, client, False)
    if least > s.data.clients[client].miss_price:
        least, last = _shortest_path(s, client, True)
    if least >= unserved_price(s, client):
        set_late(s, client, unserved_price(s, client))
        return
    late = 0.0
    served = s.data.horizon
    while True:
        deadline, dry, _ = _after(s, client, last)
        late += late_price(s, client, deadline, dry, served)
        if last == NO_VISIT:
            break
        label = s.scratch.labels[last + 1, 0]
        take(s, client, last, label.option, label.quantity, 0.0)
        served = last
        last = signed(label.parent)
    set_late(s, client, late)


@step
def refit_refills(s: Search, client: int, may_miss: bool) -> bool:
    """Makes the quantities follow the PEs of the visits. False if one is late or not allowed."""
    pes = pes_of(s, client)
    last = NO_VISIT
    late = 0.0
    while True:
        pe = first_pe(pes) if pes else s.data.horizon
        deadline, dry, required = _after(s, client, last)
        if pe > required or (misses(s, deadline, pe) and not may_miss):
            return False
        late += late_price(s, client, deadline, dry, pe)
        if not pes:
            set_late(s, client, late)
            return True
        quantity = _refill(s, client, last, deadline, pe)
        if quantity == 0 or not change_quantity(s, client * s.data.horizon + pe, quantity, 0.0):
            return False
        last = pe
        pes = without_first(pes)
