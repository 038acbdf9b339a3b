"""A problem some PEs later: its calendar, and the deliveries that the plan made in them."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from perv_core.messages import InputError, msg
from perv_core.model import Branch, Days, Depot, Item, Plan, Problem
from perv_core.model.checks import LARGEST
from perv_core.model.facts import NEVER_READ, is_unread
from perv_core.model.plan import DoneDrop
from perv_core.stock.demand import planned_stocks
from perv_core.stock.ledger import Ledger
from perv_core.week.open_orders import orders_after

FULL_TOLERANCE = 0.01


@dataclass(frozen=True, slots=True)
class Delivery:
    """Units of one product. If they left it `full`, they also tell what its stock was."""

    pe: int
    vehicle: str  # empty for a delivery outside the plan, which counts as the first depot's
    branch: str
    product: str
    quantity: float
    full: bool
    orders: tuple[str, ...] | None = None  # those that its stop was for, if that is known
    depot: str = ""  # where it was loaded, if that is known
    hour: float = 0.0  # after the start of the PE, where stock is used through the day
    after: float | None = None  # the planned level, where whole packs or the forecast decide it
    overnight: bool = False
    typed: bool = False  # the dispatcher gave the quantity, even if it is the planned one
    # Of a delivery of the plan.
    position: tuple[int, int] = (0, 0)  # of its route, and of its stop in that
    starts: float = 0.0
    done: DoneDrop | None = None  # then its quantity is what came

    @property
    def first_planned(self) -> float:
        return self.done.planned if self.done else self.quantity


def planned_deliveries(problem: Problem, plan: Plan | None) -> list[Delivery]:
    """What the plan brings, in the order driven."""
    ledgers = dict[str, Ledger]()
    found = []
    short = {(v.route, v.branch) for v in plan.violations if v.rule == "quantity"} if plan else ()
    driven = enumerate(zip(plan.routes, plan.trips, strict=True)) if plan else ()
    for number, (route, trip) in sorted(driven, key=lambda one: (one[1][0].pe, one[1][0].shift)):
        for place, (stop, hour) in enumerate(zip(route.stops, trip.starts, strict=True)):
            done = {drop.product: drop for drop in stop.done.drops} if stop.done else {}
            if stop.branch not in ledgers:
                ledgers[stop.branch] = Ledger(problem, problem.branch_index[stop.branch])
            ledger = ledgers[stop.branch]
            ledger.advance(route.pe, hour)
            units = ledger.deliver(stop)
            branch = problem.branch(stop.branch)
            items = planned_stocks(problem, branch)
            is_refill = not (ledger.site.flexible or stop.fixed or stop.orders)
            is_refill = is_refill and (number, stop.branch) not in short
            is_economic = any(item.is_economic for item in branch.items)
            for item, quantity, stock in zip(items, units, ledger.levels, strict=True):
                lacking = item.refill_level - stock
                pack = problem.product(item.product).pack
                full = item.capacity > 0 and -FULL_TOLERANCE <= lacking < (pack or FULL_TOLERANCE)
                # A stored plan's refill is one still, though the forecast has moved since.
                full = full or (is_refill and quantity > 0 and item.capacity > 0)
                where = route.pe, route.vehicle, stop.branch, item.product
                delivery = Delivery(*where, quantity, full, stop.orders, trip.depot, ledger.hour)
                level = min(stock, item.capacity) if full and (pack or is_economic) else None
                delivery = replace(
                    delivery,
                    after=level,
                    overnight=hour >= 24,
                    position=(number, place),
                    starts=hour,
                )
                if made := done.get(item.product):
                    delivery = replace(delivery, full=made.full, typed=made.typed, done=made)
                found.append(delivery)
    return found


def after(problem: Problem, pes: int, made: Sequence[Delivery], periods: int) -> Problem:
    """The problem of the `periods` PEs that follow the first `pes`. Its stocks only grow older."""
    branches = tuple(
        replace(
            branch,
            items=tuple(_older(branch, item, pes) for item in branch.items),
            critical_pe=branch.critical_pe and max(1, branch.critical_pe - pes),
            closed=_days_after(branch.closed, pes),
        )
        for branch in problem.branches
    )
    settings = problem.settings
    return replace(
        problem,
        branches=branches,
        depots=_depots_after(problem, made, pes),
        vehicles=tuple(replace(v, off=_days_after(v.off, pes)) for v in problem.vehicles),
        drivers=tuple(replace(d, off=_days_after(d.off, pes)) for d in problem.drivers),
        settings=replace(
            settings,
            periods=periods,
            start_date=day_of(problem, pes + 1),
            days_off=_days_after(settings.days_off, pes),
        ),
        orders=orders_after(problem, problem.orders, pes),
        served_orders=orders_after(problem, problem.served_orders, pes),
        now=None,
    )


def _older(branch: Branch, item: Item, pes: int) -> Item:
    if not item.capacity:
        return item
    if is_unread(branch, item):
        return replace(item, stock_age=NEVER_READ)
    return replace(item, stock_age=item.stock_age + pes)


def check_deliveries(problem: Problem, pes: int, deliveries: Iterable[Delivery]) -> None:
    faults: list[str] = []
    for delivery in deliveries:
        known = delivery.branch in problem.branch_index and (
            not delivery.vehicle or delivery.vehicle in problem.fleet_index
        )
        items = problem.stocks_of(problem.branch(delivery.branch)) if known else ()
        item = next((item for item in items if item.product == delivery.product), None)
        if item is None or not 1 <= delivery.pe <= pes:
            faults.append(msg("A delivery to {id} does not belong here.", id=delivery.branch))
        else:
            try:
                check_quantity(problem, delivery.branch, item, delivery.quantity)
            except InputError as error:
                faults += error.messages
    if faults:
        raise InputError(*faults)


def check_quantity(problem: Problem, branch: str, item: Item, quantity: float) -> None:
    if not 0 <= quantity <= (item.capacity or LARGEST) + FULL_TOLERANCE:
        raise InputError(
            msg(
                "{branch} holds {capacity:g}, so it cannot have taken {quantity:g}.",
                branch=problem.label(branch),
                capacity=item.capacity,
                quantity=quantity,
            )
        )


def day_of(problem: Problem, pe: int) -> datetime.date:
    day = problem.calendar.date(pe)
    assert day is not None
    return day


def _depots_after(problem: Problem, deliveries: Sequence[Delivery], pes: int) -> tuple[Depot, ...]:
    sizes = {product.id: product.size for product in problem.products}
    sent: dict[str, float] = defaultdict(float)
    for each in deliveries:
        depot = problem.vehicle(each.vehicle).depot if each.vehicle else problem.depots[0].id
        sent[each.depot or depot] += each.quantity * sizes.get(each.product, 1.0)
    return tuple(
        depot
        if (opening := depot.opening_stock) is None
        else replace(depot, stock=max(0.0, opening + pes * (depot.supply or 0) - sent[depot.id]))
        for depot in problem.depots
    )


def _days_after(days: Days, pes: int) -> Days:
    return (
        replace(days, pes=frozenset(pe - pes for pe in days.pes if pe > pes)) if days.pes else days
    )
