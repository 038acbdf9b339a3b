"""The few drops that are worth trying, for one label and one option.

They are the refill, what fits on the truck, and what lasts exactly until another chance to call.
"""

from perv_core.jit.compiled import inline, signed, step
from perv_core.rules import drops, visit
from perv_core.rules.load import LOAD_SLACK, over
from perv_core.rules.visit import UNIT_SLACK, Site
from perv_core.search.layout.records import Table
from perv_core.search.layout.state import Search
from perv_core.search.planners.labels import (
    arrival_price,
    copy,
    extend,
    requests_of,
    row_of,
    used_until,
)
from perv_core.search.solution.cargo import (
    cargo_cell,
    drop_cell,
    list_compartments,
    reweigh,
    units_of,
)
from perv_core.search.solution.lateness import end_of_plan
from perv_core.search.solution.options import workday_for

# How many of the next chances to call a drop is sized for, besides the plan's two ends.
CHANCES_TRIED = 4
WEIGHT_SLACK = 1e-12  # a share, so that a load of just the limit fits


@step
def measure_space(s: Search, client: int, pe: int, k: int) -> None:
    option = s.scratch.options[pe, k]
    scratch = s.extras.labelling
    data = s.extras.data
    day = signed(workday_for(s, option))
    space = scratch.spaces[k]
    kind = s.solution.workdays[day].vehicle_type
    trip = 0 if option.workday else signed(s.solution.nodes[option.after].trip)
    hold = data.holds[kind]
    space.room = max(0.0, option.free)
    space.weight = hold.most_weight
    space.room_per_weight = s.data.vehicle_types[kind].room / hold.most_weight
    space.truckload = data.truckloads[s.data.clients[client].branch, kind]
    space.earliest = s.data.shifts[day - s.data.first_workday].start
    space.compartments = 0
    if s.data.weighed:
        if trip:
            reweigh(s, trip)
            space.weight = max(0.0, space.weight - s.extras.cargoes[cargo_cell(s, trip)].weight)
        space.compartments = hold.compartments
        space.metered = hold.metered
        if hold.compartments:
            list_compartments(s, kind, trip, scratch.rooms[k], scratch.holds[k])


@step
def _claim(s: Search, site: Site, levels: Table, k: int, least: Table, most: Table) -> None:
    """Sets the scratch's `fits`."""
    scratch = s.extras.labelling
    count = scratch.spaces[k].compartments
    if count:
        rooms = scratch.rooms[k, :count]
        holds = scratch.holds[k, :count]
        fits = scratch.fits
        if scratch.spaces[k].metered:
            drops.claim_compartments(site, levels, least, most, rooms, holds, fits)
        else:
            drops.claim_by_tank(site, levels, least, most, rooms, holds, scratch.claimed, fits)
    else:
        copy(most, scratch.fits, site)


@step
def _overload(s: Search, site: Site, levels: Table, k: int, drop: Table) -> float:
    scratch = s.extras.labelling
    space = scratch.spaces[k]
    room = visit.room_of(site, drop)
    if not s.data.weighed:
        return over(room - space.room)
    _claim(s, site, levels, k, drop, drop)
    unstowed = room - min(space.room, visit.room_of(site, scratch.fits))
    heavy = max(0.0, visit.weight_of(site, drop) - space.weight) * space.room_per_weight
    return over(unstowed) + over(heavy)


@inline
def holding_beyond_mean(s: Search, client: int, site: Site, pe: int, drop: Table) -> float:
    """What each product's own holding cost adds to the mean one in the visit's price."""
    cost = 0.0
    mean = row_of(s, client).holding_cost
    for k in range(len(site.stocks)):
        cost += drop[k] * (site.stocks[k].holding_cost - mean * site.stocks[k].size)
    return cost * (s.data.horizon - pe)


@inline
def leaves_orders_to_a_copy(s: Search, client: int) -> bool:
    """In every other move, since an overload or a late stop looks cheaper than leaving one out."""
    own = s.data.clients[client]
    return client + 1 < own.lead + own.copies and s.run.blink > 0 and s.run.iteration % 2 == 0


@step
def _offer(
    s: Search,
    client: int,
    site: Site,
    pe: int,
    parent: int,
    k: int,
    drop: Table,
    orders: int,
    overload: float,
    part_price: float,
) -> bool:
    """Extends a label by this drop. False if the depot lacks it."""
    scratch = s.extras.labelling
    move = s.scratch.move
    option = s.scratch.options[pe, k]
    quantity = visit.room_of(site, drop)
    if scratch.labels[pe, parent].sent + quantity > option.supply + LOAD_SLACK:
        return False
    several_orders = orders & (orders - 1) > 0
    if overload > 0 and several_orders and leaves_orders_to_a_copy(s, client):
        return True
    unit_price = s.data.visits[client * s.data.horizon + pe].price
    if s.data.clients[client].deadline >= s.data.horizon:
        unit_price *= move.prize_factor
    if pe < s.data.periods or move.room_price < s.extras.data.rationing_price:
        unit_price += move.room_price
    price = option.detour_price + quantity * (unit_price + option.unit_price)
    price += holding_beyond_mean(s, client, site, pe, drop) + overload * s.run.load_penalty
    late = 0.0
    if s.extras.data.through_the_day:
        late = arrival_price(s, client, site, pe, scratch.levels[pe, parent], option.arrives)
    price += late + (0.0 if move.room_price > 0 else part_price)
    extend(s, client, site, pe, parent, k, drop, orders, price, late + part_price)
    return True


@step
def _leave_room_for_copies(s: Search, client: int, site: Site, pe: int, levels: Table) -> None:
    """Lowers the scratch's `most`, so that the later stops of the earlier copies still fit."""
    most = s.extras.labelling.most
    nodes = s.solution.nodes
    horizon = s.data.horizon
    for k in range(len(site.stocks)):
        stock = site.stocks[k]
        brought = 0.0
        for later in range(pe + 1, horizon):
            for other in range(s.data.clients[client].lead, client):
                node = other * horizon + later
                if nodes[node].trip and s.extras.drops[drop_cell(s, node)].chosen:
                    day = s.solution.trips[nodes[node].trip].workday
                    start = s.data.shifts[day - s.data.first_workday].start
                    used = site.used[k][later] - site.used[k][pe]
                    used += used_until(s, client, site, k, later, start)
                    brought += units_of(s, node)[k]
                    space = stock.capacity - (levels[k] - used + brought)
                    if space < most[k]:
                        most[k] = visit.whole_packs(space, stock.pack)


@step
def try_option(
    s: Search, client: int, site: Site, pe: int, parent: int, k: int, orders: int, keep: bool
) -> bool:
    """Offers the drops of a visit that serves these orders. True if the refill fits the truck.

    With `keep`, the drop that the visit had before is the only one, if it is still allowed.
    """
    scratch = s.extras.labelling
    row = row_of(s, client)
    own = s.data.clients[client]
    here = scratch.labels[pe, parent]
    levels = scratch.levels[pe, parent]
    space = scratch.spaces[k]
    found = scratch.found
    least = scratch.least
    most = scratch.most
    drop = scratch.drop
    for j in range(len(site.stocks)):
        # The drop must fit whenever in the shift the truck comes.
        found[j] = max(0.0, levels[j] - used_until(s, client, site, j, pe, space.earliest))
    refill_ordered = drops.drop_range(site, found, requests_of(s, client), orders, least, most)
    need = visit.room_of(site, most)
    if own.lead != client and not site.on_call:
        _leave_room_for_copies(s, client, site, pe, levels)
    smallest = site.least_drop
    if not orders and visit.is_early(site, levels, pe + 1, here.deadline, end_of_plan(s, pe)):
        smallest = max(smallest, site.least_early_drop)
    if visit.room_of(site, most) < smallest or (orders and not _allows(site, found, least, most)):
        return False

    free = row.any_quantity and (
        not refill_ordered or own.copies > 1 or s.extras.data.through_the_day
    )
    rationed = s.data.rationed and s.extras.data.rationed[s.scratch.options[pe, k].depot]
    may_be_part = drops.may_be_part_load(free, need, space.truckload, rationed)
    part_price = 0.0
    if (refill_ordered or not row.free) and need <= row.largest_load:
        part_price = s.extras.data.part_load_price if pe < s.data.periods else own.ahead_price
    if orders and drops.has_leeway(requests_of(s, client), orders):
        may_be_part = True
        part_price = 0.0
    if keep:
        for j in range(len(site.stocks)):
            drop[j] = min(max(scratch.given_units[pe, j], least[j]), most[j])
            drop[j] = visit.whole_packs(drop[j], site.stocks[j].pack)
        kept = visit.room_of(site, drop)
        whole = kept >= need - UNIT_SLACK
        if kept >= smallest and (whole or may_be_part):
            excess = _overload(s, site, levels, k, drop)
            price = 0.0 if whole else part_price
            if _offer(s, client, site, pe, parent, k, drop, orders, excess, price):
                return True

    overload = _overload(s, site, levels, k, most)
    fits = _offer(s, client, site, pe, parent, k, most, orders, overload, 0.0) and overload == 0
    if may_be_part:
        smallest = max(smallest, min(own.least_part_load, need))
        _try_part_loads(s, client, site, pe, parent, k, orders, fits, smallest, part_price)
    return fits


@inline
def _allows(site: Site, found: Table, least: Table, most: Table) -> bool:
    """Whether what was ordered fits in the branch."""
    for k in range(len(site.stocks)):
        if least[k] > most[k]:
            return False
    return drops.overflow(site, found, least) == 0


@step
def _top_up(
    s: Search, site: Site, pe: int, parent: int, k: int, base: Table, most: Table, drop: Table
) -> None:
    """Sets `drop` to `base`, and as much more towards `most` as the trip and its depot allow."""
    scratch = s.extras.labelling
    levels = scratch.levels[pe, parent]
    space = scratch.spaces[k]
    _claim(s, site, levels, k, base, most)
    copy(base, drop, site)
    room = min(space.room, s.scratch.options[pe, k].supply - scratch.labels[pe, parent].sent)
    room += LOAD_SLACK / 2 - visit.room_of(site, base)
    weight = space.weight * (1 + WEIGHT_SLACK) - visit.weight_of(site, base)
    drops.share_out(site, levels, pe + 1, scratch.fits, room, weight, drop)


@step
def _try_part_loads(
    s: Search,
    client: int,
    site: Site,
    pe: int,
    parent: int,
    k: int,
    orders: int,
    refill_fits: bool,
    smallest: float,
    part_price: float,
) -> None:
    scratch = s.extras.labelling
    horizon = s.data.horizon
    levels = scratch.levels[pe, parent]
    least = scratch.least
    most = scratch.most
    drop = scratch.drop
    need = visit.room_of(site, most)
    fitted = 0.0
    if not refill_fits and _overload(s, site, levels, k, least) == 0:
        _top_up(s, site, pe, parent, k, least, most, drop)
        fitted = visit.room_of(site, drop)
        if fitted >= smallest:
            _offer(s, client, site, pe, parent, k, drop, orders, 0.0, part_price)
    # Less than what fits is worth having only where stock has a price.
    costly = row_of(s, client).holding_cost > 0 and row_of(s, client).free
    thrifty = costly or s.scratch.move.room_price > 0
    if refill_fits and not thrifty:
        return
    tried = 0.0
    chances = 0
    for later in range(pe + 1, horizon + 1):
        an_end = later in (s.data.periods, horizon)
        if not (an_end or (s.scratch.option_counts[later] and chances < CHANCES_TRIED)):
            continue
        until = min(site.next_chance[later], len(site.last_chance)) - 1
        if later == horizon:
            until = max(horizon, site.judged)
        quantity = _lasting_drop(s, site, pe, parent, until, smallest)
        if quantity >= need - UNIT_SLACK:
            break
        if quantity <= tried or quantity < smallest or not (thrifty or quantity > fitted):
            continue
        tried = quantity
        chances = chances + 1
        target = scratch.target
        overload = _overload(s, site, levels, k, target)
        _offer(s, client, site, pe, parent, k, target, orders, overload, part_price)
        if costly and overload == 0 and len(site.stocks) > 1:
            _fill_cheap_products(s, client, site, pe, parent, k, orders)
        if overload > 0 and not thrifty:
            break


@step
def _lasting_drop(
    s: Search, site: Site, pe: int, parent: int, until: int, smallest: float
) -> float:
    """Sets the scratch's `target`, and returns its room: 0 if the stocks last anyway."""
    scratch = s.extras.labelling
    levels = scratch.levels[pe, parent]
    most = scratch.most
    target = scratch.target
    for j in range(len(site.stocks)):
        lacking = drops.level_to_last(site, j, pe + 1, until) - levels[j]
        units = visit.packs_for(lacking, site.stocks[j].pack) if lacking > UNIT_SLACK / 2 else 0.0
        target[j] = min(max(units, scratch.least[j]), most[j])
    room = visit.room_of(site, target)
    for j in range(len(site.stocks)):
        if 0 < room < smallest:
            stock = site.stocks[j]
            short = (smallest + LOAD_SLACK - room) / stock.size
            more = min(visit.packs_for(short, stock.pack), most[j] - target[j])
            target[j] += more
            room += more * stock.size
    return room


@step
def _fill_cheap_products(
    s: Search, client: int, site: Site, pe: int, parent: int, k: int, orders: int
) -> None:
    """Offers the scratch's `target`, with more of what saves more than it costs to hold."""
    scratch = s.extras.labelling
    mean = row_of(s, client).holding_cost
    price = s.data.visits[client * s.data.horizon + pe].price + s.scratch.options[pe, k].unit_price
    for j in range(len(site.stocks)):
        stock = site.stocks[j]
        own_price = price + (stock.holding_cost / stock.size - mean) * (s.data.horizon - pe)
        scratch.found[j] = scratch.most[j] if own_price < 0 else scratch.target[j]
    _top_up(s, site, pe, parent, k, scratch.target, scratch.found, scratch.drop)
    if visit.room_of(site, scratch.drop) > visit.room_of(site, scratch.target):
        _offer(s, client, site, pe, parent, k, scratch.drop, orders, 0.0, 0.0)
