"""Labels on a client's stocks: how one is carried through a PE, and which are worth keeping."""

import math

from perv_core.jit.compiled import inline, lowest_bit, slicer, step
from perv_core.rules import curve, visit
from perv_core.rules.visit import NEVER, Site
from perv_core.search.layout.records import Table
from perv_core.search.layout.state import Search
from perv_core.search.solution.lateness import delay_price, dry_price

NO_OPTION = -1
SAME = 1e-7
# The share of a trip that it is worth to serve an undated order in the PO, and not just after it.
SOONER_IS_BETTER = 0.1


@inline
def row_of(s: Search, client: int) -> Table:
    """Its `SITE`."""
    return s.extras.data.stocks.sites[s.data.clients[client].branch]


@slicer
def requests_of(s: Search, client: int) -> Table:
    row = row_of(s, client)
    return s.extras.data.stocks.requests[row.first_request : row.end_request]


@inline
def copy(source: Table, target: Table, site: Site) -> None:
    for k in range(len(site.stocks)):
        target[k] = source[k]


@step
def used_until(s: Search, client: int, site: Site, k: int, pe: int, hour: float) -> float:
    """From the start of a PE; 0 unless stock is used through the day."""
    data = s.extras.data
    stock = row_of(s, client).first_stock + k
    if not data.through_the_day:
        return 0.0
    time = pe * data.pe_hours + hour
    return (
        curve.used_by(data.curve_hours[stock], data.curve_amounts[stock], time) - site.used[k][pe]
    )


@step
def run_out_hour(s: Search, client: int, site: Site, pe: int, levels: Table) -> float:
    data = s.extras.data
    first = row_of(s, client).first_stock
    hour = math.inf
    if site.on_call or not data.through_the_day:
        return hour
    for k in range(len(site.stocks)):
        amount = levels[k] - site.stocks[k].min_stock + site.used[k][pe]
        hours = data.curve_hours[first + k]
        amounts = data.curve_amounts[first + k]
        hour = min(hour, curve.hour_of_use(hours, amounts, amount))
    return hour - pe * data.pe_hours


@step
def arrival_price(s: Search, client: int, site: Site, pe: int, levels: Table, hour: float) -> float:
    """Of a truck that comes after the stock has run out."""
    late = hour - run_out_hour(s, client, site, pe, levels)
    return dry_price(s, client, pe, late, 2 * s.extras.data.pe_hours) if late > 0 else 0.0


@step
def close_pe(
    s: Search, client: int, site: Site, pe: int, levels: Table, deadline: int, served: int
) -> float:
    """Uses up a PE's demand. Returns the price of what is late or dry by its end."""
    price = delay_price(s, client, deadline - 1, pe, pe + 1) if deadline <= pe + 1 else 0.0
    lacking = visit.lacking(site, levels, pe + 1, pe + 1)
    needed = 0.0
    for k in range(len(site.stocks)):
        stock = site.stocks[k]
        needed += stock.size * (stock.min_stock + site.used[k][pe + 1] - site.used[k][pe])
        levels[k] = visit.level_at(site, k, levels[k], pe + 1, pe + 2)
    if lacking > 0:
        price += dry_price(s, client, pe, lacking, needed)
    if pe >= s.data.horizon:
        return price
    requests = requests_of(s, client)
    own = s.data.clients[client]
    for number in range(len(requests)):
        request = requests[number]
        if served >> number & 1 or request.first > pe + 1:
            continue
        if request.last <= pe + 1:
            price += delay_price(s, client, request.last - 1, pe, pe + 1)
            price += own.dry_price if pe < s.data.periods else 0.0
        elif request.last == NEVER and pe + 1 == s.data.horizon:
            price += own.ahead_price  # it has no date, and should not wait for ever
        elif request.last == NEVER and pe + 1 == s.data.periods:
            price += SOONER_IS_BETTER * own.ahead_price
    return price


@step
def claim_label(
    s: Search,
    client: int,
    site: Site,
    pe: int,
    cost: float,
    deadline: int,
    served: int,
    rhythm: int,
) -> int:
    """Where to write a label for the start of a PE, whose levels are the scratch's `after`.

    −1 if another is as good. One with more stock must make up for the credit that it has had.
    """
    scratch = s.extras.labelling
    counts = s.scratch.label_counts
    labels = scratch.labels[pe]
    levels = scratch.levels[pe]
    after = scratch.after
    stock = visit.room_of(site, after)
    price = 0.0
    held = max(0, s.data.horizon - pe)
    if held:
        price = s.data.visits[client * s.data.horizon + pe].price + s.scratch.move.room_price
        price -= row_of(s, client).holding_cost * held  # each product has its own
    spare = nearest = dearest = -1
    gap = math.inf
    furthest = 0
    for k in range(counts[pe]):
        other = labels[k]
        if other.cost < math.inf and other.served == served and other.rhythm == rhythm:
            more = True
            less = True
            dearer = other.cost - cost
            for j in range(len(site.stocks)):
                credit = -price * site.stocks[j].size - site.stocks[j].holding_cost * held
                dearer += max(0.0, credit) * (levels[k, j] - after[j])
                more = more and levels[k, j] >= after[j] - SAME
                less = less and levels[k, j] <= after[j] + SAME
            if more and other.deadline >= deadline and dearer <= SAME:
                return -1
            if less and other.deadline <= deadline and dearer >= 0:
                other.cost = math.inf
            elif abs(other.stock - stock) < gap:
                nearest = k
                gap = abs(other.stock - stock)
            furthest = max(furthest, other.deadline)
        if other.cost == math.inf:
            spare = k
        elif dearest < 0 or other.cost > labels[dearest].cost:
            dearest = k
    if spare >= 0:
        return spare
    if counts[pe] < len(labels):
        counts[pe] += 1
        return counts[pe] - 1
    # With no room for another label, it competes with the one nearest in stock.
    rival = nearest if nearest >= 0 else dearest
    return rival if cost < labels[rival].cost or (nearest >= 0 and deadline > furthest) else -1


@inline
def _count_standing(s: Search, client: int, orders: int) -> int:
    count = 0
    while orders:
        count += requests_of(s, client)[lowest_bit(orders)].every > 0
        orders &= orders - 1
    return count


@step
def extend(
    s: Search,
    client: int,
    site: Site,
    pe: int,
    parent: int,
    option: int,
    drop: Table,
    orders: int,
    price: float,
    late: float,
) -> None:
    """Carries a label through a PE, with a visit unless there is no option.

    `price` is what the search should weigh besides, and `late` what counts as lateness besides.
    """
    scratch = s.extras.labelling
    here = scratch.labels[pe, parent]
    after = scratch.after
    copy(scratch.levels[pe, parent], after, site)
    deadline = here.deadline
    served = here.served | orders
    quantity = 0.0
    if option != NO_OPTION:
        for k in range(len(site.stocks)):
            after[k] += drop[k]
        deadline = visit.next_deadline(site, after, pe + 1)
        quantity = visit.room_of(site, drop)
    closing = close_pe(s, client, site, pe, after, deadline, served)
    cost = here.cost + price + closing
    rhythm = here.rhythm + (pe + 1) * _count_standing(s, client, orders)
    position = claim_label(s, client, site, pe + 1, cost, deadline, served, rhythm)
    if position < 0:
        return
    there = scratch.labels[pe + 1, position]
    in_the_po = pe < s.data.periods
    there.stock = visit.room_of(site, after)
    there.cost = cost
    there.late = here.late + late + closing
    there.sent = here.sent + quantity if in_the_po else 0.0
    there.deadline = deadline
    there.served = served
    there.orders = orders
    there.rhythm = rhythm
    there.parent = parent
    there.option = option
    there.visited = here.visited or (option != NO_OPTION and in_the_po)
    copy(after, scratch.levels[pe + 1, position], site)
    copy(drop, scratch.drops[pe + 1, position], site)
