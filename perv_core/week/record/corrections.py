"""Correcting a mistyped delivery or reading: in the record, in the history and in today's stock.

Each function gives a project whose plan has yet to be judged again.
"""

import datetime
from dataclasses import replace
from typing import Literal

from perv_core.messages import InputError, msg
from perv_core.model import Depot, Item, Problem, Project, Record
from perv_core.model.tanks import restocked
from perv_core.model.weeks import Drop, Week
from perv_core.stock import outlook
from perv_core.stock.demand import planned_stocks
from perv_core.week.passing import check_quantity, day_of

Figure = Literal["stock", "delivered", "consumed"]
FULL_SHARE = 0.75  # of the planned quantity; with less, a branch is unlikely to have been filled


def likely_full(planned: float, quantity: float, planned_full: bool) -> bool:
    return planned_full and quantity > 0 and quantity >= FULL_SHARE * planned


def with_delivery(project: Project, drop: Drop, quantity: float, full: bool) -> Project:
    """`drop` is one of the record's own."""
    new = replace(drop, delivered=quantity, full=full and quantity > 0)
    weeks = tuple(_with_drop(week, drop, new) for week in project.weeks)
    problem = project.problem
    item = _item(project.problem, drop.branch, drop.product)
    if item is None or not item.capacity:  # it has left the case, or its stock is not followed
        return replace(project, weeks=weeks)
    check_quantity(problem, drop.branch, item, quantity)
    old = _day_in_history(problem, drop)
    change = quantity - drop.delivered
    total = max(0.0, (drop.delivered if old.delivered is None else old.delivered) + change)
    # The stock before a delivery that fills the branch was not read, but follows from it.
    stock = max(0.0, item.refill_level - total) if new.full else None if drop.full else old.stock
    row = replace(old, stock=stock, delivered=total or None)
    item = _item_after(problem, row, item, change, new.full)
    problem = _with_row(problem, old, row, item, _depots_after(problem, drop, change))
    return replace(project, problem=problem, weeks=weeks)


def with_reading(project: Project, old: Record, figure: Figure, value: float | None) -> Project:
    """`old` is a row of the history. A delivery is corrected in the record of its week too."""
    problem = project.problem
    item = _item(project.problem, old.branch, old.product)
    change = (value or 0) - (getattr(old, figure) or 0)
    drops = [
        drop
        for week in project.weeks
        if week.start <= old.date <= week.end
        for drop in week.drops
        if (drop.date, drop.branch, drop.product) == (old.date, old.branch, old.product)
    ]
    if figure == "delivered" and drops:
        drop = max(drops, key=lambda drop: drop.delivered)
        if (quantity := drop.delivered + change) < -1e-9:
            raise InputError(msg("That day had several deliveries. Correct them in their week."))
        full = likely_full(drop.planned, quantity, drop.full)
        return with_delivery(project, drop, max(0.0, quantity), full)
    row = replace(old, **{figure: value})  # type: ignore[arg-type]
    if item is not None and figure != "consumed":
        check_quantity(problem, old.branch, item, value or 0)
        read_on = _read_on(problem, item)
        if figure == "stock" and value is None and old.date == read_on and not old.delivered:
            raise InputError(msg("Today's stock comes from this reading. Type the right one."))
        is_known = figure == "delivered" or None not in (value, old.stock)
        if is_known and read_on and old.date <= read_on and not any(d.full for d in drops):
            item = _item_after(problem, row, item, change, False)
    return replace(project, problem=_with_row(problem, old, row, item, problem.depots))


def _with_drop(week: Week, old: Drop, new: Drop) -> Week:
    if not (week.start <= old.date <= week.end and any(drop is old for drop in week.drops)):
        return week
    return replace(week, drops=tuple(new if drop is old else drop for drop in week.drops))


def _item(problem: Problem, branch: str, product: str) -> Item | None:
    if branch not in problem.branch_index:
        return None
    items = planned_stocks(problem, problem.branch(branch))
    return next((item for item in items if item.product == product), None)


def _rows_of(problem: Problem, branch: str, product: str) -> list[Record]:
    return [row for row in problem.history if row.branch == branch and row.product == product]


def _day_in_history(problem: Problem, drop: Drop) -> Record:
    rows = [row for row in _rows_of(problem, drop.branch, drop.product) if row.date == drop.date]
    return rows[-1] if rows else Record(drop.branch, drop.date, product=drop.product)


def _read_on(problem: Problem, item: Item) -> datetime.date | None:
    return problem.calendar.date(1 - item.stock_age)


def _item_after(problem: Problem, row: Record, item: Item, change: float, full: bool) -> Item:
    """Today's stock follows the correction, unless it was read or filled since."""
    if (read_on := _read_on(problem, item)) is None or row.date > day_of(problem, 1):
        return item
    if row.date > read_on:  # a stop that was recorded as not made
        pe = 1 + (row.date - day_of(problem, 1)).days // problem.settings.pe_days
        demand = outlook(problem).demand
        since = 1 - item.stock_age
        own = demand.of(problem.branch_index[row.branch])
        number = next(k for k in own if demand.items[k].product == item.product)
        left = max(0.0, item.stock - float(demand.expected(number, since, pe - since)))
        item = replace(item, stock=left, stock_age=1 - pe)
    elif row.date < read_on:
        rows = _rows_of(problem, row.branch, row.product)
        later = [other for other in rows if row.date < other.date <= read_on]
        only_added_to = all(other.stock is None for other in later) and any(
            other.date == read_on and other.delivered for other in later
        )
        if not only_added_to:
            return item
        full = False
    stock = item.refill_level if full else min(item.capacity, max(0.0, item.stock + change))
    return replace(item, stock=stock)


def _depots_after(problem: Problem, drop: Drop, change: float) -> tuple[Depot, ...]:
    home = problem.vehicle(drop.vehicle).depot if drop.vehicle in problem.fleet_index else None
    return tuple(
        replace(depot, stock=max(0.0, depot.stock - change * drop.size))
        if depot.id == home and depot.stock is not None
        else depot
        for depot in problem.depots
    )


def _with_row(
    problem: Problem, old: Record, new: Record, item: Item | None, depots: tuple[Depot, ...]
) -> Problem:
    history = list(problem.history)
    at = next((at for at, row in enumerate(history) if row is old), len(history))
    is_empty = new.stock is None and new.delivered is None and new.consumed is None
    history[at : at + 1] = [] if is_empty else [new]
    branches = list(problem.branches)
    if item is not None:
        branch = problem.branch(old.branch)
        stocks = problem.stocks_of(branch)
        items = [item if one.product == item.product and one != item else one for one in stocks]
        branches[problem.branch_index[branch.id]] = restocked(branch, stocks, items)
    return replace(problem, history=tuple(history), branches=tuple(branches), depots=depots)
