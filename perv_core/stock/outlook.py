"""All that routing needs to know about stock, worked out once for each problem."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Problem, derived
from perv_core.model.schema.column import LARGEST
from perv_core.model.travel import Floats
from perv_core.rules import visit
from perv_core.rules.drops import Request
from perv_core.rules.fleet import loading_depots, supplied, truckloads, vehicle_types
from perv_core.rules.hours import known_pes
from perv_core.rules.reach import reach
from perv_core.rules.visit import NEVER, UNIT_SLACK
from perv_core.stock.deadlines import ItemDeadlines, item_deadlines
from perv_core.stock.demand import Demand, Ints, demand_of
from perv_core.stock.expected_cost import ExpectedCost
from perv_core.stock.prices import prices
from perv_core.stock.sites import Sites, chances, orders_by_branch
from perv_core.stock.twin_tanks import tank_columns

Flags = NDArray[np.bool_]
MOST_VISITS_PER_PE = 32
MOST_TRUCKS_FOR_ORDERS = 4  # in one PE, unless more orders than that are due in it
# A drop under this share of a branch's capacity, or of a truck's, is not worth a stop.
LEAST_SHARE = 0.001


@dataclass(frozen=True)
class ItemOutlook:
    """Arrays by item, in the product's own units. `Demand.of` gives a branch's items."""

    size: Floats
    capacity: Floats
    fill_to: Floats
    min_stock: Floats
    run_out: Floats  # the stock under which there is an emergency
    holding_cost: Floats
    opening: Floats  # expected at the start of PE 1
    consumed: Floats  # [item, PE]: expected from then to the end of that PE; column 0 is 0
    safety_stock: Floats  # over min_stock
    critical_pe: Ints


@dataclass(frozen=True)
class Outlook:
    """Arrays by branch, in truck room, over the horizon: the PO and its look-ahead."""

    demand: Demand
    costs: ExpectedCost
    items: ItemOutlook
    sites: Sites
    capacity: Floats  # up to the level that a refill reaches
    delivery_cost: Floats
    emergency_cost: Floats
    critical_pe: Ints  # `NEVER` for a branch with no demand
    dry_pe: Ints  # the first that would end under a min_stock, with no delivery
    due: Flags
    largest_load: Floats  # of the trucks that can reach it
    free: Flags  # its refills are free
    visits_per_pe: Ints  # over 1 only where one truck cannot bring what a PE needs
    any_quantity: Flags  # no visit has to fill it
    rationed: Flags  # [depot]: it could not fill every branch in every PE of the PO

    @property
    def safety_stock(self) -> Floats:
        return self.in_room(self.items.safety_stock)

    @property
    def part_loads(self) -> Flags:
        """Whether a part load is the usual thing: refills are free, or over any truck's room."""
        return self.any_quantity | (self.capacity > self.largest_load * (1 + 1e-9))

    @property
    def unit_credit(self) -> Floats:
        """What a unit of truck room saves the later POs: b / T."""
        return self.delivery_cost / np.where(self.capacity > 0, self.capacity, np.inf)

    def in_room(self, values: Floats) -> Floats:
        """Sums an array by item into one by branch."""
        return _in_room(self.demand, self.items.size, values)

    def deliverable(self, branch: int, pe: int) -> bool:
        return bool(self.sites.last_chance[branch, pe] == pe)

    def first_loads(self) -> Floats:
        """[branch, PE − 1]: what fills it in that PE, with no visit before."""
        stock = np.maximum(0, self.items.opening[:, None] - self.items.consumed[:, :-1])
        return self.in_room(_refills(self.sites, stock))

    def expected_cost_curve(self, item: int) -> tuple[Ints, Floats]:
        """PEs and CE (2.6) of a delivery in each. PEs under 1 lie between the reading and now."""
        row, rows = self.demand.items[item], np.array([item])
        stock = np.array([max(0, row.stock - self.items.run_out[item])])
        since = np.array([1 - row.stock_age])
        last = int(self.costs.cover(rows, stock, since)[0])
        last = min(max(last, 1) + 1, 730)
        pes = np.arange(1, last + 1)
        return pes - row.stock_age, self.costs.curves(rows, stock, since, pes[None])[0]


def _in_room(demand: Demand, size: Floats, values: Floats) -> Floats:
    return _by_branch(np.add, demand, (values.T * size).T)


def _by_branch(combine: np.ufunc, demand: Demand, values: np.ndarray) -> np.ndarray:
    return combine.reduceat(values, demand.first[:-1], axis=0) if len(values) else values


def _refills(sites: Sites, levels: Floats) -> Floats:
    """`visit.refill_of` for every cell of [item, k] at once."""
    pack = sites.stocks["pack"][:, None]
    units = np.maximum(0, sites.stocks["fill_to"][:, None] - levels)
    packs = np.floor(units / np.where(pack > 0, pack, 1) + 1e-9)
    return np.where(pack > 0, packs * pack, units)


@derived
def outlook(problem: Problem) -> Outlook:
    settings, demand = problem.settings, demand_of(problem)
    rows, age = np.arange(len(demand.items)), demand.column("stock_age").astype(np.intp)
    on_call = np.array([not branch.is_managed for branch in problem.branches], dtype=bool)
    size = np.array([problem.size(item) for item in demand.items], dtype=float)
    fill_to = np.array([item.refill_level for item in demand.items], dtype=float)
    capacity = _in_room(demand, size, fill_to)
    delivery, emergency = prices(problem, capacity)
    delivery[on_call] = 0
    level = np.maximum(fill_to, UNIT_SLACK)
    costs = ExpectedCost(demand, level, delivery[demand.owner], emergency[demand.owner])
    by_item = item_deadlines(problem, costs)
    used = demand.expected(rows[:, None], 1, np.arange(known_pes(problem) + 1))
    items = ItemOutlook(
        size=size,
        capacity=np.minimum(demand.column("capacity"), LARGEST),
        fill_to=fill_to,
        min_stock=demand.column("min_stock"),
        run_out=demand.column("min_stock") * (settings.run_out == "min_stock"),
        holding_cost=demand.column("holding_cost"),
        opening=np.maximum(0, demand.column("stock") - demand.expected(rows, 1 - age, age)),
        consumed=used[:, : settings.horizon + 1],
        safety_stock=by_item.safety_stock * ~on_call[demand.owner],
        critical_pe=np.where(on_call[demand.owner], NEVER, by_item.first),
    )
    limits = _Limits(problem, demand, items, used)
    sites = _sites(problem, demand, items, by_item, used, limits)
    dry = _by_branch(np.minimum, demand, _first_pe_under(used, items.opening - items.min_stock))
    dry[on_call] = NEVER
    critical = _first_deadlines(problem, demand, items, sites, dry)
    return Outlook(
        demand=demand,
        costs=costs,
        items=items,
        sites=sites,
        capacity=capacity,
        delivery_cost=delivery,
        emergency_cost=emergency,
        critical_pe=critical,
        dry_pe=dry,
        due=critical <= settings.periods,
        largest_load=limits.largest,
        free=limits.free,
        visits_per_pe=limits.visits_per_pe,
        any_quantity=limits.any_quantity,
        rationed=limits.rationed,
    )


def _first_pe_under(used: Floats, spare: Floats) -> Ints:
    """For each item, the first PE by whose end it has used more than it can spare."""
    pes = 1 + (used[:, 1:] <= spare[:, None] + UNIT_SLACK).sum(axis=1)
    return np.where(pes < used.shape[1], pes, NEVER)


def _most_at_once(requests: Sequence[Request]) -> int:
    """How many of a branch's orders can be due in one PE."""
    lasts = [request.last for request in requests]
    return max((sum(r.first <= pe <= r.last for r in requests) for pe in lasts), default=1)


class _Limits:
    """How the fleet and the depots limit each branch's visits."""

    def __init__(self, problem: Problem, demand: Demand, items: ItemOutlook, used: Floats) -> None:
        settings, trucks, branches = problem.settings, reach(problem), problem.branches
        self.capacity = _in_room(demand, items.size, items.fill_to)
        self.on_call = np.array([not branch.is_managed for branch in branches], dtype=bool)
        self.free = np.array([(b.refill or settings.refill) == "free" for b in branches], bool)
        self.last_chance, self.next_chance = chances(trucks.largest > 0)
        rooms = np.array([problem.room(t) for t in vehicle_types(problem).examples], dtype=float)
        self.largest = (trucks.in_time * rooms[:, None]).max(axis=0, initial=0)
        sure = np.where(trucks.in_time, truckloads(problem), np.inf).min(axis=0, initial=np.inf)

        through_the_day = settings.consumption == "through_the_day"
        consumed = _in_room(demand, items.size, used)
        lacking = self.capacity - _in_room(demand, items.size, items.opening)
        ordered, stops = self._orders(problem, items, demand, sure)
        last = settings.periods + through_the_day
        wanted = (np.maximum(0, lacking) + ordered).sum() + consumed[:, :last].sum(axis=0)
        stock = supplied(problem, settings.periods)
        self.rationed = (stock < wanted[through_the_day:] - UNIT_SLACK).any(axis=1)
        sources = {d for t in vehicle_types(problem).examples for d in loading_depots(problem, t)}
        self.rationed[[d for d in range(len(stock)) if d not in sources]] = False

        under = _in_room(demand, items.size, np.maximum(0, items.min_stock - items.opening))
        loads = self._loads_per_pe(problem, consumed, under, through_the_day)
        self.visits_per_pe = np.clip(loads + stops, 1, MOST_VISITS_PER_PE).astype(np.intp)
        self.any_quantity = self.free | (self.visits_per_pe > 1) | through_the_day
        self.flexible = self.any_quantity | (self.capacity > sure) | (ordered > 0)
        self.flexible |= self.rationed.any()

    def _orders(
        self, problem: Problem, items: ItemOutlook, demand: Demand, sure: Floats
    ) -> tuple[Floats, Ints]:
        """The room that each branch has on order, and the further stops that it may take."""
        ordered, stops = np.zeros(len(sure)), np.zeros(len(sure), np.intp)
        for branch, orders in orders_by_branch(problem).items():
            size = items.size[demand.of(branch)]
            for request in orders.requests:
                ordered[branch] += request.units * size[request.stock] or self.capacity[branch]
            at_once = _most_at_once(orders.requests)
            if ordered[branch] > sure[branch]:
                stops[branch] = min(len(set(orders.ids)), max(at_once, MOST_TRUCKS_FOR_ORDERS)) - 1
            elif self.on_call[branch] and all(request.units for request in orders.requests):
                stops[branch] = min(at_once, MOST_TRUCKS_FOR_ORDERS) - 1
        return ordered, stops

    def _loads_per_pe(
        self, problem: Problem, consumed: Floats, under: Floats, through_the_day: bool
    ) -> Floats:
        """The most truckloads that one PE must bring, for the branch to last until the next."""
        trucks, horizon = reach(problem), problem.settings.horizon
        until = np.minimum(self.next_chance[:, 1 : horizon + 1], consumed.shape[1]) - 1
        needed = np.take_along_axis(consumed, until, axis=1) - consumed[:, :horizon]
        needed[:, 0] += under
        if not through_the_day:
            needed = np.minimum(needed, self.capacity[:, None])
        loads = np.zeros_like(needed)
        for able, sure in zip(trucks.able, truckloads(problem), strict=True):
            np.maximum(loads, able[:, :horizon] * np.maximum(sure, UNIT_SLACK)[:, None], out=loads)
        count = np.ceil(needed / np.where(loads > 0, loads, np.inf) - 1e-9).max(axis=1)
        if through_the_day:
            # A tank that holds less than it uses in a PE is filled more than once in it.
            count = np.maximum(count, 2 * needed.max(axis=1) // np.maximum(self.capacity, 1e-9))
        return np.where(self.on_call, 1, np.maximum(count, 1))


def _sites(
    problem: Problem,
    demand: Demand,
    items: ItemOutlook,
    by_item: ItemDeadlines,
    used: Floats,
    limits: _Limits,
) -> Sites:
    settings, known = problem.settings, used.shape[1] - 1
    products = {item.product: problem.product(item.product) for item in demand.items}
    numbers = {name: number for number, name in enumerate(products)}
    product = np.array([numbers[item.product] for item in demand.items], dtype=np.intp)
    weight = np.array([one.weight for one in products.values()], dtype=float)[product]
    pack = np.array([one.pack or 0 for one in products.values()], dtype=float)[product]
    flexible = limits.flexible | _by_branch(np.logical_or, demand, pack > 0)
    # A reading must not bring forward the deadline that the part load before it has set.
    by_reserve = _first_pe_under(used, items.opening - by_item.reserve)
    later = flexible[demand.owner] & (items.critical_pe <= known)
    first = np.where(later, np.clip(by_reserve, items.critical_pe, known + 1), items.critical_pe)

    usual = np.minimum(limits.capacity, np.where(limits.largest > 0, limits.largest, np.inf))
    min_drop = np.array([branch.min_drop for branch in problem.branches], dtype=float)
    days_off = 0
    while days_off < 7 and problem.calendar.covers(
        settings.days_off, settings.periods + days_off + 1
    ):
        days_off += 1
    next_chance = limits.next_chance[:, settings.periods]
    return Sites(
        first=demand.first,
        stocks={
            "product": product,
            "size": items.size,
            "weight": weight,
            "pack": pack,
            "capacity": items.capacity,
            "fill_to": items.fill_to,
            "min_stock": items.min_stock,
            "reserve": by_item.reserve,
            "holding_cost": items.holding_cost,
            "first_deadline": first,
            **tank_columns(problem, demand),
        },
        used=used,
        refilled=np.pad(by_item.after, ((0, 0), (1, 0))),
        last_chance=limits.last_chance,
        next_chance=limits.next_chance,
        judged=np.where(next_chance <= known, next_chance - 1, settings.periods + days_off),
        least_drop=np.maximum(min_drop, np.maximum(LEAST_SHARE * usual, UNIT_SLACK)),
        least_early_drop=settings.min_fill * usual * (limits.visits_per_pe == 1) * ~limits.on_call,
        flexible=flexible,
        on_call=limits.on_call,
    )


def _first_deadlines(
    problem: Problem, demand: Demand, items: ItemOutlook, sites: Sites, dry: Ints
) -> Ints:
    """The earliest of each branch's products', or its own; never after it runs dry."""
    wanted = _by_branch(np.minimum, demand, sites.stocks["first_deadline"])
    own = np.array([min(b.critical_pe or 0, NEVER) for b in problem.branches], dtype=np.intp)
    wanted = np.minimum(np.where((own > 0) & ~sites.on_call, own, wanted), dry)
    known, branches = sites.used.shape[1] - 1, np.arange(len(wanted))
    chance = sites.last_chance[branches, np.minimum(wanted, known)]
    critical = np.where((wanted <= known) & (chance > 0), chance, wanted)

    # Most deadlines only come forward to an open PE. The visit rule is asked about the others.
    before = sites.used[np.arange(len(items.size)), np.maximum(chance, 1)[demand.owner] - 1]
    refills = _refills(sites, np.maximum(0, items.opening - before)[:, None])[:, 0]
    too_small = _in_room(demand, items.size, refills) < sites.least_drop
    doubtful = (wanted <= known) & np.where(chance > 0, too_small, own == 0)
    for branch in np.flatnonzero(doubtful).tolist():
        levels = items.opening[demand.of(branch)].tolist()
        critical[branch] = visit.workable(sites[branch], levels, 0, int(wanted[branch]))
    return critical
