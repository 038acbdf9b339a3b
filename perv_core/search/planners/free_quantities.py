"""Puts back a client of the classic problem: one product, and any quantity of it.

It uses labels on the stock level, after Zhao, Archetti, Pham and Vidal, but only the quantities
that can be best are tried: what fills the client, what fills the truck, and what lasts exactly
until some PE. It reads the visit rules from the table of visits, and never allows more than they.
"""

import math

from perv_core.jit.compiled import inline, optional, step
from perv_core.rules.load import LOAD_SLACK
from perv_core.search.layout.state import Search
from perv_core.search.solution.lateness import delay_price, dry_price, end_of_plan
from perv_core.search.solution.options import cheapest_option, take
from perv_core.search.solution.routes import (
    change_quantity,
    first_pe,
    pes_of,
    set_late,
    without_first,
)

SAME_STOCK = 1e-7


@inline
def _lasting(s: Search, client: int, pe: int, until: int) -> float:
    """The stock after a delivery in `pe` with which no other is needed through `until`."""
    own = s.data.clients[client]
    first = client * s.data.horizon
    visits = s.data.visits
    last_open = until
    while last_open > pe and not visits[first + last_open].open:
        last_open -= 1
    level = own.min_stock + visits[first + until].used_before + visits[first + until].use
    if last_open > pe and last_open >= own.deadline:
        visit = visits[first + last_open]
        level = max(level, visit.reserve + visit.used_before + visit.use)
    return level - visits[first + pe].used_before


@inline
def _late_price(s: Search, client: int, pe: int, stock: float, sent: float, visited: bool) -> float:
    """`stock` is after any delivery in this PE, and `sent` all delivered so far."""
    own = s.data.clients[client]
    visit = s.data.visits[client * s.data.horizon + pe]
    price = 0.0
    due = pe >= own.deadline and (sent == 0 or stock - visit.use < visit.reserve - LOAD_SLACK)
    if due and visit.open and not visited:
        price = delay_price(s, client, pe, pe, pe + 1)
    needed = own.min_stock + visit.use
    if stock < needed - LOAD_SLACK:
        price += dry_price(s, client, pe, needed - stock, needed)
    return price


@inline
def _least(s: Search, client: int, pe: int, stock: float, sent: float) -> float:
    """The least that a visit may bring."""
    own = s.data.clients[client]
    first = client * s.data.horizon
    end = end_of_plan(s, pe)
    least = max(own.least_drop, min(own.least_part_load, own.capacity - stock))
    last = s.data.visits[first + end - 1]
    closing = stock - last.used_before - last.use + s.data.visits[first + pe].used_before
    if (own.deadline >= end or sent > 0) and closing >= last.reserve - 1e-3:
        least = max(least, own.least_early_drop)
    return least


@step
def _extend(s: Search, client: int, pe: int, parent: int, quantity: float, may_miss: bool) -> None:
    labels = s.scratch.labels
    counts = s.scratch.label_counts
    here = labels[pe, parent]
    visit = s.data.visits[client * s.data.horizon + pe]
    stock = here.stock + quantity
    sent = here.sent + quantity
    option = -1
    late = _late_price(s, client, pe, stock, sent, quantity > 0)
    if late > 0 and pe < s.data.periods and not may_miss:
        return
    cost = here.cost + late
    if quantity > 0:
        price, option = cheapest_option(s, pe, quantity, sent)
        cost += price + quantity * visit.price
    stock = max(0.0, stock - visit.use)
    count = counts[pe + 1]
    k = count
    gap = math.inf if count == labels.shape[1] else SAME_STOCK
    # With no room for another label, it competes with the one nearest in stock.
    for other in range(count):
        if abs(labels[pe + 1, other].stock - stock) < gap:
            k = other
            gap = abs(labels[pe + 1, other].stock - stock)
    there = labels[pe + 1, k]
    if k == count or cost < there.cost:
        counts[pe + 1] = max(count, k + 1)
        there.stock = stock
        there.cost = cost
        there.quantity = quantity
        there.sent = sent
        there.parent = parent
        there.option = option


@step
def _deliveries(s: Search, client: int, pe: int, parent: int, may_miss: bool) -> None:
    here = s.scratch.labels[pe, parent]
    need = s.data.clients[client].capacity - here.stock
    least = _least(s, client, pe, here.stock, here.sent)
    if need < least:
        return
    _extend(s, client, pe, parent, need, may_miss)
    for k in range(s.scratch.option_counts[pe]):
        if least <= s.scratch.options[pe, k].free < need:
            _extend(s, client, pe, parent, s.scratch.options[pe, k].free, may_miss)
    tried = 0.0
    for until in range(pe, s.data.horizon):
        quantity = _lasting(s, client, pe, until) - here.stock
        if quantity >= need:
            break
        if quantity > LOAD_SLACK and max(quantity, least) > tried:
            tried = max(quantity, least)
            _extend(s, client, pe, parent, tried, may_miss)


@step
def _cheapest_path(s: Search, client: int, may_miss: bool) -> tuple[float, int]:
    """Returns the price and the last label. Row `pe` of the labels is the start of that PE."""
    labels = s.scratch.labels
    counts = s.scratch.label_counts
    horizon = s.data.horizon
    start = labels[0, 0]
    start.stock = s.data.clients[client].opening
    start.cost = 0.0
    start.sent = 0.0
    counts[0] = 1
    for pe in range(horizon):
        counts[pe + 1] = 0
        for parent in range(counts[pe]):
            _extend(s, client, pe, parent, 0.0, may_miss)
            if s.scratch.option_counts[pe]:
                _deliveries(s, client, pe, parent, may_miss)
    least = math.inf
    best = 0
    for k in range(counts[horizon]):
        if labels[horizon, k].cost < least:
            least = labels[horizon, k].cost
            best = k
    return least, best


@optional(needs="free_quantities")
def plan_free_quantities(s: Search, client: int) -> None:
    least, k = _cheapest_path(s, client, False)
    if least > s.data.clients[client].miss_price:
        least, k = _cheapest_path(s, client, True)
    labels = s.scratch.labels
    late = 0.0
    until = s.data.horizon - 1
    for pe in range(s.data.horizon - 1, -1, -1):
        label = labels[pe + 1, k]
        k = label.parent
        stock = labels[pe, k].stock + label.quantity
        late += _late_price(s, client, pe, stock, label.sent, label.quantity > 0)
        if label.quantity > 0:
            movable = min(label.quantity, max(0.0, stock - _lasting(s, client, pe, until)))
            take(s, client, pe, label.option, label.quantity, movable if s.data.has_flow else 0.0)
            until = pe - 1
    set_late(s, client, late)


@optional(False, needs="free_quantities")
def refit_free_quantities(s: Search, client: int) -> bool:
    """Changes the quantities as little as will do. False if a visit is late or not allowed."""
    own = s.data.clients[client]
    pes = pes_of(s, client)
    horizon = s.data.horizon
    stock = own.opening
    sent = 0.0
    for pe in range(horizon):
        node = client * horizon + pe
        visited = bool(pes & 1 << pe)
        if visited:
            pes = without_first(pes)
            lasting = _lasting(s, client, pe, (first_pe(pes) if pes else horizon) - 1) - stock
            least = _least(s, client, pe, stock, sent)
            quantity = max(s.solution.nodes[node].quantity, lasting, least)
            quantity = min(quantity, own.capacity - stock)
            if quantity < least or not s.data.visits[node].open:
                return False
            movable = max(0.0, quantity - max(0.0, lasting)) if s.data.has_flow else 0.0
            change_quantity(s, node, quantity, movable)
            stock = stock + quantity
            sent = sent + quantity
        if _late_price(s, client, pe, stock, sent, visited) > 0:
            return False
        stock -= s.data.visits[node].use
    set_late(s, client, 0.0)
    return True


@inline
def delivery_range(s: Search, client: int, pe: int, until: int) -> tuple[float, float]:
    """The least and the most that a client can have had by a visit that must last to `until`."""
    own = s.data.clients[client]
    used = s.data.visits[client * s.data.horizon + pe].used_before
    least = _lasting(s, client, pe, until) + used - own.opening
    return max(0.0, least), own.capacity + used - own.opening
