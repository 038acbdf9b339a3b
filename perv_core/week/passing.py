"""A problem some PEs later: its stocks, calendar and history after the real deliveries."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from perv_core.messages import InputError, msg
from perv_core.model import Branch, Days, Depot, Item, Plan, Problem, Record
from perv_core.model.checks import LARGEST
from perv_core.model.tanks import restocked
from perv_core.rules.curve import used_by
from perv_core.stock.demand import planned_stocks
from perv_core.stock.ledger import Ledger, use_curves
from perv_core.stock.outlook import outlook
from perv_core.week.open_orders import orders_after

FULL_TOLERANCE = 0.01
OLDEST_READING = 730  # PEs; an older one tells the forecast nothing, and may have no date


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


def planned_deliveries(problem: Problem, plan: Plan | None) -> list[Delivery]:
    """What the plan brings, in the order driven."""
    ledgers = dict[str, Ledger]()
    found = []
    driven = zip(plan.routes, plan.trips, strict=True) if plan else ()
    for route, trip in sorted(driven, key=lambda pair: (pair[0].pe, pair[0].shift)):
        for stop, hour in zip(route.stops, trip.starts, strict=True):
            if stop.branch not in ledgers:
                ledgers[stop.branch] = Ledger(problem, problem.branch_index[stop.branch])
            ledger = ledgers[stop.branch]
            ledger.advance(route.pe, hour)
            units = ledger.deliver(stop)
            items = planned_stocks(problem, problem.branch(stop.branch))
            for item, quantity, stock in zip(items, units, ledger.levels, strict=True):
                lacking = item.refill_level - stock
                pack = problem.product(item.product).pack
                full = item.capacity > 0 and -FULL_TOLERANCE <= lacking < (pack or FULL_TOLERANCE)
                where = route.pe, route.vehicle, stop.branch, item.product
                found.append(Delivery(*where, quantity, full, stop.orders, trip.depot, ledger.hour))
    return found


def after(problem: Problem, pes: int, deliveries: Iterable[Delivery], periods: int) -> Problem:
    """The problem of the `periods` PEs that follow the first `pes`."""
    if problem.settings.start_date is None:
        raise InputError(msg("The case needs a start_date, for the dates of its history."))
    made = sorted((d for d in deliveries if d.quantity != 0), key=lambda delivery: delivery.pe)
    check_deliveries(problem, pes, made)
    by_item: dict[tuple[str, str], list[Delivery]] = defaultdict(list)
    for delivery in made:
        by_item[delivery.branch, delivery.product].append(delivery)
    served = {delivery.branch for delivery in made}
    records = []
    branches = []
    for branch, first in zip(
        problem.branches, outlook(problem).demand.first.tolist(), strict=False
    ):
        stocks = problem.stocks_of(branch)
        items = []
        for row, item in enumerate(stocks, first):
            later, new = _item_after(problem, branch, row, by_item[branch.id, item.product], pes)
            items.append(later)
            records += new
        own = None if branch.id in served else branch.critical_pe
        deadline = own and max(1, own - pes)
        closed = _days_after(branch.closed, pes)
        moved_on = replace(branch, critical_pe=deadline, closed=closed)
        branches.append(restocked(moved_on, stocks, items))
    settings = problem.settings
    later_problem = replace(
        problem,
        branches=tuple(branches),
        depots=_depots_after(problem, made, pes),
        vehicles=tuple(replace(v, off=_days_after(v.off, pes)) for v in problem.vehicles),
        settings=replace(
            settings,
            periods=periods,
            start_date=day_of(problem, pes + 1),
            days_off=_days_after(settings.days_off, pes),
        ),
        history=with_records(problem, records),
        orders=orders_after(problem, pes, made),
    )
    outlook(later_problem)  # refuses a history that no longer gives a forecast
    return later_problem


def with_records(problem: Problem, records: Iterable[Record]) -> tuple[Record, ...]:
    """The history and these, one record to a day. Of two readings in a day, the first counts."""
    history = list(problem.history)
    places = {(r.branch, r.product, r.date): number for number, r in enumerate(history)}
    for new in records:
        number = places.setdefault((new.branch, new.product, new.date), len(history))
        if number == len(history):
            history.append(new)
            continue
        old = history[number]
        # Once a day's delivery is known, a stock with none is the one after it, and no reading.
        stock = new.stock if old.stock is None and old.delivered is None else old.stock
        delivered = (old.delivered or 0) + new.delivered if new.delivered else old.delivered
        history[number] = replace(old, stock=stock, delivered=delivered)
    return tuple(history)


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


def _item_after(
    problem: Problem, branch: Branch, row: int, deliveries: Sequence[Delivery], pes: int
) -> tuple[Item, list[Record]]:
    """The stock stays the last one known, with its age, so that its uncertainty is not lost."""
    demand = outlook(problem).demand
    item = demand.items[row]
    records = list[Record]()
    if not item.capacity:  # of an on-call branch whose stock is not followed
        return item, records
    stock = item.stock
    since = 1 - item.stock_age
    for pe, group in groupby(deliveries, key=lambda delivery: delivery.pe):
        today = sorted(group, key=lambda delivery: delivery.hour)
        quantity = sum(delivery.quantity for delivery in today)
        full = today[-1].full
        left = max(0.0, stock - float(demand.expected(row, since, pe - since)))
        first, last = (_used_in(problem, row, pe, one.hour) for one in (today[0], today[-1]))
        level = min(item.capacity, max(left, first) + quantity - last)
        before = stock if pe == since else None
        if full:  # which is to within one pack
            least = item.refill_level - (problem.product(item.product).pack or 0)
            level = max(0.0, least, min(level, item.refill_level))
            before = max(0.0, min(item.capacity, level + last - quantity))
        # As in the ledger, the stock counts as if the deliveries had come at the start of the PE.
        stock = level + last
        since = pe
        records.append(Record(branch.id, day_of(problem, pe), None, before, quantity, item.product))
    while stock > item.capacity and since <= pes:
        stock = stock - float(demand.expected(row, since, 1))
        since = since + 1
    if item.stock_age <= OLDEST_READING:
        read_on = day_of(problem, 1 - item.stock_age)
        records.append(Record(branch.id, read_on, stock=item.stock, product=item.product))
    stock = min(max(0.0, stock), item.capacity)
    return replace(item, stock=stock, stock_age=pes + 1 - since), records


def _used_in(problem: Problem, row: int, pe: int, hour: float) -> float:
    """From the start of a PE until that hour."""
    if not hour:
        return 0.0
    corners = use_curves(problem)[row]
    start = 24 * problem.settings.pe_days * (pe - 1)
    return used_by(*corners, start + hour) - used_by(*corners, start)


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
