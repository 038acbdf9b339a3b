"""Puts back any client, by a labelling algorithm over the PEs that follows each product's stock.

A branch that needs several trucks in a PE is planned copy by copy, each on top of those before.
"""

import math

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.jit.reference import by_reference
from perv_core.rules import drops, visit
from perv_core.rules.day import HOUR_SLACK
from perv_core.rules.visit import Site
from perv_core.search.layout.records import FREE_QUANTITIES
from perv_core.search.layout.state import Search
from perv_core.search.planners.labels import (
    NO_OPTION,
    arrival_price,
    close_pe,
    copy,
    extend,
    requests_of,
    row_of,
    run_out_hour,
)
from perv_core.search.planners.quantities import (
    holding_beyond_mean,
    leaves_orders_to_a_copy,
    measure_space,
    try_option,
)
from perv_core.search.solution.cargo import clear_drop, drop_cell, touch_drop, units_of
from perv_core.search.solution.lateness import lock_price
from perv_core.search.solution.legs import spend
from perv_core.search.solution.options import list_options, take
from perv_core.search.solution.routes import (
    change_quantity,
    depot_of,
    late_of,
    pes_of,
    set_late,
    supply,
)
from perv_core.search.solution.sites import site_of
from perv_core.search.solution.time_warp import retime

# Sets of open orders are made from this many of the most pressing.
ORDERS_TRIED = 4


@optional(False)
def takes_part_loads(s: Search, client: int) -> bool:
    if s.data.clients[client].planner == FREE_QUANTITIES:
        return False
    row = row_of(s, client)
    oversize = s.data.clients[client].capacity > row.largest_load
    return not row.on_call and (row.free or oversize or s.data.rationed)


@optional()
def plan_by_labels(s: Search, lead: int, with_visits: bool) -> None:
    site = by_reference(site_of(s.extras.data.stocks, signed(s.data.clients[lead].branch)))
    for client in range(lead, lead + s.data.clients[lead].copies):
        if with_visits:
            list_options(s, client)
        else:
            for pe in range(s.data.horizon):
                s.scratch.option_counts[pe] = 0
        _adopt(s, client, site, _best_label(s, client, site, False), False)
        if late_of(s, lead) == 0 or not pes_of(s, client):
            break


@optional(False)
def refit_by_labels(s: Search, lead: int) -> bool:
    """Chooses the quantities of the visits as they lie. False if one is not allowed."""
    site = by_reference(site_of(s.extras.data.stocks, signed(s.data.clients[lead].branch)))
    for client in range(lead, lead + s.data.clients[lead].copies):
        if client == lead or pes_of(s, client):
            if not _own_stops_as_options(s, client, site):
                return False
            last = _best_label(s, client, site, True)
            if last < 0:
                return False
            _adopt(s, client, site, last, True)
    return True


@step
def _own_stops_as_options(s: Search, client: int, site: Site) -> bool:
    """Empties a client's stops, and notes what they brought."""
    scratch = s.extras.labelling
    nodes = s.solution.nodes
    pes = pes_of(s, client)
    for pe in range(s.data.horizon):
        s.scratch.option_counts[pe] = pes >> pe & 1
        node = client * s.data.horizon + pe
        if pes >> pe & 1:
            trip = s.solution.trips[nodes[node].trip]
            option = s.scratch.options[pe, 0]
            if not s.data.visits[node].open:
                return False
            if s.data.timetabled:
                retime(s, trip.workday)
                option.arrives = s.extras.scratch.starts[node]
            drop = s.extras.drops[drop_cell(s, node)]
            given = scratch.given[pe]
            given.chosen = drop.chosen
            given.orders = drop.orders
            copy(units_of(s, node), scratch.given_units[pe], site)
            clear_drop(s, node)
            change_quantity(s, node, 0.0, 0.0)
            option.after = node
            option.workday = 0
            option.depot = depot_of(s, nodes[node].trip)
            option.detour_price = 0.0
            option.unit_price = trip.depot_price
            option.free = trip.room - trip.load
    for pe in range(s.data.horizon):
        option = s.scratch.options[pe, 0]
        rationed = s.data.rationed and s.scratch.option_counts[pe] > 0
        option.supply = supply(s, option.depot, pe) if rationed else math.inf
    return True


@step
def _best_label(s: Search, client: int, site: Site, in_place: bool) -> int:
    """Row `pe` of the labels is the start of that PE. Returns the best at the horizon, or −1."""
    scratch = s.extras.labelling
    counts = s.scratch.label_counts
    horizon = s.data.horizon
    row = row_of(s, client)
    own = s.data.clients[client]
    start = scratch.labels[row.begins, 0]
    start.cost = start.late = start.sent = 0.0
    start.deadline = row.deadline
    start.served = row.served
    start.rhythm = 0
    start.visited = False
    copy(s.extras.data.stocks.opening[row.first_stock :], scratch.levels[row.begins, 0], site)
    counts[row.begins] = 1
    for pe in range(row.begins, horizon):
        counts[pe + 1] = 0
        covered = _receive_from_copies(s, client, site, pe)
        _rank_options(s, client, pe)
        locked = s.data.visits[own.lead * horizon + pe].locked and not covered
        for parent in range(counts[pe]):
            if scratch.labels[pe, parent].cost == math.inf:
                continue
            if not (in_place and s.scratch.option_counts[pe]):
                price = lock_price(s, client) if locked else 0.0
                if pe + 1 == s.data.periods and own.truck >= 0 and own.required < horizon:
                    price += 0.0 if scratch.labels[pe, parent].visited else lock_price(s, client)
                extend(s, client, site, pe, parent, NO_OPTION, scratch.drop, 0, price, price)
            if s.scratch.option_counts[pe]:
                _visits(s, client, site, pe, parent, in_place and scratch.given[pe].chosen)

    best = -1
    least = math.inf
    for k in range(counts[horizon]):
        label = scratch.labels[horizon, k]
        # The closed days after the PO, where the look-ahead does not reach them.
        for pe in range(horizon, site.judged):
            price = close_pe(s, client, site, pe, scratch.levels[horizon, k], visit.NEVER, 0)
            label.cost += price
            label.late += price
        if label.cost < least:
            best = k
            least = label.cost
    return best


@step
def _receive_from_copies(s: Search, client: int, site: Site, pe: int) -> bool:
    """Gives a PE's labels what the earlier copies bring in it. True if they bring anything."""
    scratch = s.extras.labelling
    covered = False
    for other in range(s.data.clients[client].lead, client):
        node = other * s.data.horizon + pe
        if not s.solution.nodes[node].trip:
            continue
        drop = s.extras.drops[drop_cell(s, node)]
        units = units_of(s, node)
        covered = True
        for k in range(s.scratch.label_counts[pe]):
            label = scratch.labels[pe, k]
            levels = scratch.levels[pe, k]
            price = arrival_price(s, client, site, pe, levels, drop.arrives)
            for j in range(len(site.stocks)):
                levels[j] += units[j]
            label.cost += price
            label.late += price
            label.deadline = visit.next_deadline(site, levels, pe + 1)
            label.served |= drop.orders
            label.visited = label.visited or pe < s.data.periods
    return covered


@step
def _rank_options(s: Search, client: int, pe: int) -> None:
    order = s.extras.labelling.order
    options = s.scratch.options[pe]
    for k in range(s.scratch.option_counts[pe]):
        measure_space(s, client, pe, k)
        position = k
        while position and options[order[position - 1]].detour_price > options[k].detour_price:
            order[position] = order[position - 1]
            position = position - 1
        order[position] = k


@inline
def _taken_by_copies(s: Search, client: int) -> int:
    orders = 0
    for node in range(s.data.clients[client].lead * s.data.horizon, client * s.data.horizon):
        orders |= s.extras.drops[drop_cell(s, node)].orders
    return orders


@step
def _is_open(s: Search, client: int, pe: int, parent: int, number: int) -> bool:
    """Whether a label may serve an order in this PE."""
    requests = requests_of(s, client)
    request = requests[number]
    if not request.first <= pe + 1 <= request.expires:
        return False
    if pe + 1 > request.last and leaves_orders_to_a_copy(s, client):
        return False
    if request.previous >= 0:
        for earlier in range(pe, row_of(s, client).begins, -1):
            label = s.extras.labelling.labels[earlier, parent]
            if label.orders >> request.previous & 1:
                return drops.keeps_rhythm(requests, number, earlier, pe + 1)
            parent = signed(label.parent)
    return True


@step
def _visits(s: Search, client: int, site: Site, pe: int, parent: int, keep: bool) -> None:
    """With no order, with each of the most pressing, and with those up to each."""
    requests = requests_of(s, client)
    scratch = s.extras.labelling
    if not len(requests):
        _with_orders(s, client, site, pe, parent, 0, keep)
        return
    waiting = ~(scratch.labels[pe, parent].served | _taken_by_copies(s, client))
    for number in range(len(requests)):
        if not _is_open(s, client, pe, parent, number):
            waiting &= ~(1 << number)
    if keep:
        _with_orders(s, client, site, pe, parent, scratch.given[pe].orders & waiting, True)
        return
    _with_orders(s, client, site, pe, parent, 0, False)
    together = tried = 0
    for number in range(len(requests)):
        if waiting >> number & 1:
            together |= 1 << number
            tried += 1
            if tried <= ORDERS_TRIED:
                _with_orders(s, client, site, pe, parent, together, False)
            if 1 < tried <= ORDERS_TRIED:
                _with_orders(s, client, site, pe, parent, 1 << number, False)
    if tried > ORDERS_TRIED:
        _with_orders(s, client, site, pe, parent, together, False)


@step
def _with_orders(
    s: Search, client: int, site: Site, pe: int, parent: int, orders: int, keep: bool
) -> None:
    """Tries the options, cheapest first, until one takes the refill: then no dearer one helps."""
    options = s.scratch.options[pe]
    order = s.extras.labelling.order
    unit_price = math.inf
    earliest = 0.0
    latest = math.inf
    if orders and s.extras.data.order_hours:
        requests = requests_of(s, client)
        earliest, latest = drops.hours_of(requests, orders, pe + 1, s.extras.data.pe_hours)
    for position in range(s.scratch.option_counts[pe]):
        k = order[position]
        if latest < math.inf and max(earliest, options[k].arrives) > latest + HOUR_SLACK:
            continue
        if options[k].unit_price < unit_price or s.extras.data.through_the_day:
            fits = try_option(s, client, site, pe, parent, k, orders, keep)
            unit_price = options[k].unit_price if fits else unit_price


@step
def _adopt(s: Search, client: int, site: Site, last: int, in_place: bool) -> None:
    scratch = s.extras.labelling
    horizon = s.data.horizon
    lead = s.data.clients[client].lead
    set_late(s, lead, scratch.labels[horizon, last].late)
    for pe in range(horizon - 1, row_of(s, client).begins - 1, -1):
        label = scratch.labels[pe + 1, last]
        chosen = scratch.drops[pe + 1, last]
        last = signed(label.parent)
        node = client * horizon + pe
        if label.option == NO_OPTION:
            continue
        if in_place:
            change_quantity(s, node, visit.room_of(site, chosen), 0.0)
        else:
            take(s, client, pe, label.option, visit.room_of(site, chosen), 0.0)
        drop = s.extras.drops[drop_cell(s, node)]
        touch_drop(s, node)
        drop.chosen = True
        drop.orders = label.orders
        drop.arrives = s.scratch.options[pe, label.option].arrives
        drop.holding = holding_beyond_mean(s, client, site, pe, chosen)
        s.solution.totals.cost += drop.holding
        copy(chosen, units_of(s, node), site)
    if s.extras.data.through_the_day:
        _set_latest_hours(s, client, site)


@step
def _next_visit_from(s: Search, client: int, pe: int) -> float:
    """When the shift of its next visit may begin. A shift that runs on must not overtake it."""
    hour = math.inf
    for other in range(s.data.clients[client].lead, client + 1):
        trip = s.solution.nodes[other * s.data.horizon + pe + 1].trip
        if trip:
            shift = s.data.shifts[s.solution.trips[trip].workday - s.data.first_workday]
            hour = min(hour, s.extras.data.pe_hours + shift.start)
    return hour


@step
def _set_latest_hours(s: Search, client: int, site: Site) -> None:
    """Holds each stop to the hour of the run-out, unless it has been priced as coming later."""
    row = row_of(s, client)
    levels = s.extras.labelling.after
    nodes = s.solution.nodes
    copy(s.extras.data.stocks.opening[row.first_stock :], levels, site)
    for pe in range(row.begins, s.data.horizon):
        for other in range(s.data.clients[client].lead, client + 1):
            node = other * s.data.horizon + pe
            if nodes[node].trip:
                drop = s.extras.drops[drop_cell(s, node)]
                hour = run_out_hour(s, client, site, pe, levels)
                touch_drop(s, node)
                drop.latest = hour if drop.arrives <= hour else math.inf
                if s.data.chained and pe + 1 < s.data.horizon:
                    drop.latest = min(drop.latest, _next_visit_from(s, client, pe))
                spend(s, s.solution.trips[nodes[node].trip].workday, 0.0)
                for k in range(len(site.stocks)):
                    levels[k] += units_of(s, node)[k]
        for k in range(len(site.stocks)):
            levels[k] = visit.level_at(site, k, levels[k], pe + 1, pe + 2)
