"""Puts back a unit whose quantities are a choice, by labels on its stock level.

After Zhao, Archetti, Pham and Vidal, but only the quantities that can be best are tried: what
fills the unit, what fills the truck, and what lasts exactly until some PE.
"""

import math

from perv_core.compiled import inline, step
from perv_core.search.lateness import delay_price, end_of_plan, unserved_price
from perv_core.search.layout import Search
from perv_core.search.options import cheapest_option, take
from perv_core.search.rings import LOAD_SLACK, change_quantity, first_pe, pes_of, set_late

SAME_STOCK = 1e-7


@inline
def _lasting(s: Search, unit: int, pe: int, until: int) -> float:
    """The stock after a delivery in `pe` with which no other is needed through `until`."""
    first, last = s.slots[unit * s.horizon + pe], s.slots[unit * s.horizon + until]
    floor = s.units[unit].min_stock
    if until > pe and until >= s.units[unit].deadline:
        floor = last.reserve
    return floor + last.before + last.demand - first.before


@inline
def _is_late(s: Search, unit: int, pe: int, stock: float, sent: float, visited: bool) -> bool:
    """`stock` is after any delivery in this PE, and `sent` all delivered so far."""
    own, slot = s.units[unit], s.slots[unit * s.horizon + pe]
    if visited:
        return stock - slot.demand < own.min_stock - LOAD_SLACK
    return pe >= own.deadline and (sent == 0 or stock - slot.demand < slot.reserve - LOAD_SLACK)


@inline
def _least(s: Search, unit: int, pe: int, stock: float, sent: float) -> float:
    """The least that a visit may bring."""
    own, slot, end = s.units[unit], s.slots[unit * s.horizon + pe], end_of_plan(s, pe)
    need = own.capacity - stock
    least = need if not own.free and need <= own.truckload else 0.0
    last = s.slots[unit * s.horizon + end - 1]
    closing = stock - last.before - last.demand + slot.before
    if own.deadline >= end or (sent > 0 and closing >= last.reserve - 1e-4):
        least = max(least, slot.least)
    return max(least, 1e-4)


@step
def _extend(s: Search, unit: int, pe: int, parent: int, quantity: float, may_miss: bool) -> None:
    here, slot = s.labels[pe, parent], s.slots[unit * s.horizon + pe]
    stock, sent, cost, option = here.stock + quantity, here.sent + quantity, here.cost, -1
    if _is_late(s, unit, pe, stock, sent, quantity > 0):
        if pe < s.periods and not may_miss:
            return
        cost += delay_price(s, unit, pe, pe + 1)
    if quantity > 0:
        price, option = cheapest_option(s, pe, quantity, sent)
        cost += price + quantity * slot.price
    if cost == math.inf:
        return
    stock, labels, count = max(0.0, stock - slot.demand), s.labels, s.label_counts[pe + 1]
    k, gap = count, math.inf if count == labels.shape[1] else SAME_STOCK
    # With no room for another label, it competes with the one nearest in stock.
    for other in range(count):
        if abs(labels[pe + 1, other].stock - stock) < gap:
            k, gap = other, abs(labels[pe + 1, other].stock - stock)
    there = labels[pe + 1, k]
    if k == count or cost < there.cost:
        s.label_counts[pe + 1] += k == count
        there.stock, there.cost, there.quantity, there.sent = stock, cost, quantity, sent
        there.parent, there.option = parent, option


@step
def _deliveries(s: Search, unit: int, pe: int, parent: int, may_miss: bool) -> None:
    here = s.labels[pe, parent]
    need, least = s.units[unit].capacity - here.stock, _least(s, unit, pe, here.stock, here.sent)
    if need < least:
        return
    _extend(s, unit, pe, parent, need, may_miss)
    for k in range(s.counts[pe]):
        fits = min(s.options[pe, k].free, s.options[pe, k].supply - here.sent)
        if least <= fits < need:
            _extend(s, unit, pe, parent, fits, may_miss)
    tried = 0.0
    for until in range(pe, s.horizon):
        quantity = _lasting(s, unit, pe, until) - here.stock
        if quantity >= need:
            break
        if quantity > 0 and max(quantity, least) > tried:
            tried = max(quantity, least)
            _extend(s, unit, pe, parent, tried, may_miss)


@step
def _cheapest_path(s: Search, unit: int, may_miss: bool) -> tuple[float, int]:
    """Returns the price and the last label. Row `pe` of the labels is the start of that PE."""
    own, start = s.units[unit], s.labels[0, 0]
    start.stock, start.cost, start.sent, s.label_counts[0] = own.opening, 0.0, 0.0, 1
    for pe in range(s.horizon):
        s.label_counts[pe + 1] = 0
        locked = pe > 0 and s.slots[unit * s.horizon + pe - 1].required == pe
        for parent in range(s.label_counts[pe]):
            if not locked and (
                pe != own.required or (own.truck >= 0 and s.labels[pe, parent].sent)
            ):
                _extend(s, unit, pe, parent, 0.0, may_miss)
            if s.counts[pe]:
                _deliveries(s, unit, pe, parent, may_miss)
    least, best = math.inf, 0
    for k in range(s.label_counts[s.horizon]):
        if s.labels[s.horizon, k].cost < least:
            least, best = s.labels[s.horizon, k].cost, k
    return least + may_miss * own.miss, best


@step
def plan_part_loads(s: Search, unit: int) -> None:
    least, k = _cheapest_path(s, unit, False)
    if least > s.units[unit].miss:
        on_time = least
        least, k = _cheapest_path(s, unit, True)
        if on_time < least:
            least, k = _cheapest_path(s, unit, False)
    if least >= unserved_price(s, unit):
        set_late(s, unit, unserved_price(s, unit))
        return
    late, missed, until = 0.0, False, s.horizon - 1
    for pe in range(s.horizon - 1, -1, -1):
        label = s.labels[pe + 1, k]
        k = label.parent
        stock = s.labels[pe, k].stock + label.quantity
        if _is_late(s, unit, pe, stock, label.sent, label.quantity > 0):
            late, missed = late + delay_price(s, unit, pe, pe + 1), missed or pe < s.periods
        if label.quantity > 0:
            give = min(label.quantity, max(0.0, stock - _lasting(s, unit, pe, until)))
            take(s, unit, pe, label.option, label.quantity, give if s.settles else 0.0)
            until = pe - 1
    set_late(s, unit, late + missed * s.units[unit].miss)


@step
def refit_part_loads(s: Search, unit: int) -> bool:
    """Changes the quantities as little as will do. False if a visit is late or not allowed."""
    own, pes = s.units[unit], pes_of(s, unit)
    stock, sent, required = own.opening, 0.0, own.required + 0
    for pe in range(s.horizon):
        node, visited = unit * s.horizon + pe, bool(pes & 1 << pe)
        if visited:
            pes &= pes - 1
            lasting = _lasting(s, unit, pe, (first_pe(pes) if pes else s.horizon) - 1) - stock
            least = _least(s, unit, pe, stock, sent)
            quantity = min(max(s.nodes[node].quantity, lasting, least), own.capacity - stock)
            give = max(0.0, quantity - max(0.0, lasting)) if s.settles else 0.0
            if quantity < least or not s.slots[node].open:
                return False
            if not change_quantity(s, node, quantity, give):
                return False
            stock, sent, required = stock + quantity, sent + quantity, s.slots[node].required + 0
        if pe == required or _is_late(s, unit, pe, stock, sent, visited):
            return False
        stock -= s.slots[node].demand
    set_late(s, unit, 0.0)
    return True


@inline
def delivery_range(s: Search, unit: int, pe: int, until: int) -> tuple[float, float]:
    """The least and the most that a unit can have had by a visit that must last through `until`."""
    own, used = s.units[unit], s.slots[unit * s.horizon + pe].before
    least = _lasting(s, unit, pe, until) + used - own.opening
    return max(0.0, least), own.capacity + used - own.opening
