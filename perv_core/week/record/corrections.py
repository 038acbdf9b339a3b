"""Correcting a mistyped delivery or reading. The correction is one more fact, and all follows."""

import datetime
from dataclasses import replace
from typing import Literal

from perv_core.data_edits.stated import items_with_facts, read_on
from perv_core.messages import InputError, msg
from perv_core.model import Item, Problem, Project, Record
from perv_core.model.facts import StockReading, Ticket, moment_of
from perv_core.model.tanks import restocked
from perv_core.model.tickets import as_table, by_item, counted, in_order, with_readings
from perv_core.model.weeks import Drop
from perv_core.week.facts import settled, weeks_around
from perv_core.week.passing import check_quantity
from perv_core.week.record.matching import matches
from perv_core.week.record.older import with_marked_stops

Figure = Literal["stock", "delivered", "consumed"]
FULL_SHARE = 0.75  # of the planned quantity; with less, a branch is unlikely to have been filled


def likely_full(planned: float, quantity: float, planned_full: bool) -> bool:
    return planned_full and quantity > 0 and quantity >= FULL_SHARE * planned


def with_delivery(project: Project, drop: Drop, quantity: float, full: bool) -> Project:
    """`drop` is one of the record's own."""
    _check(project.problem, drop.branch, drop.product, quantity)
    full = full and quantity > 0
    number, place = next(
        (number, place)
        for number, week in enumerate(project.weeks)
        for place, own in enumerate(week.drops if week.start <= drop.date <= week.end else ())
        if own is drop
    )
    project = with_marked_stops(project)
    problem = project.problem
    weeks = list(project.weeks)
    week = weeks[number]
    where = drop.date, drop.branch, drop.product
    rank = sum((d.date, d.branch, d.product) == where for d in week.drops[:place])
    match = [
        match
        for match in matches(problem, weeks, number)
        for row in [match.stop or match.tickets[0]]
        if (match.date, row.branch, row.product) == where
    ][rank]
    if match.tickets:
        left = None if full == drop.full else "full" if full else "part"
        problem = _with_corrected(problem, match.tickets, quantity, left)
    else:
        stops = tuple(
            replace(stop, delivered=quantity, full=full, typed=True, after=None)
            if stop is match.stop
            else stop
            for stop in week.stops or ()
        )
        weeks[number] = replace(week, stops=stops)
    return settled(replace(project, weeks=tuple(weeks)), problem, [number])


def _with_corrected(
    problem: Problem, wrong: list[Ticket], quantity: float, left: str | None
) -> Problem:
    """The day's tickets are kept, so that their file can be read again, but no longer count."""
    key = wrong[0].branch, wrong[0].product
    days = {ticket.date.date() for ticket in wrong}
    right = replace(wrong[-1], delivered=quantity, after=wrong[-1].after if quantity else None)
    if left is not None:
        right = replace(right, left=left, after=None)
    rows = [
        right if row is wrong[-1] else replace(row, delivered=0.0, after=None, left="")
        for row in wrong
    ]
    rows += [
        row
        for row in counted(problem.tickets).get(key, ())
        if row.date.date() in days and row.source != "marked" and row not in wrong
    ]
    groups = dict(by_item(problem.tickets))
    kept = [r for r in groups.get(key, ()) if r.source != "corrected" or r.date.date() not in days]
    groups[key] = in_order(kept + [replace(row, source="corrected") for row in rows])
    return replace(problem, tickets=as_table(groups))


def with_reading(project: Project, old: Record, figure: Figure, value: float | None) -> Project:
    """`old` is one of `Problem.records`. A delivery is corrected in the record of its week too."""
    if figure != "consumed":
        _check(project.problem, old.branch, old.product, value or 0)
    drops = [
        drop
        for week in project.weeks
        if week.start <= old.date <= week.end
        for drop in week.drops
        if (drop.date, drop.branch, drop.product) == (old.date, old.branch, old.product)
    ]
    if figure == "delivered" and drops:
        drop = max(drops, key=lambda drop: drop.delivered)
        if (quantity := drop.delivered + (value or 0) - (old.delivered or 0)) < -1e-9:
            raise InputError(msg("That day had several deliveries. Correct them in their week."))
        full = likely_full(drop.planned, quantity, drop.full)
        return with_delivery(project, drop, max(0.0, quantity), full)
    project = with_marked_stops(project)
    problem = project.problem
    facts = problem.timelines.facts.get((old.branch, old.product), ())
    today = [fact for fact in facts if fact.date.date() == old.date]
    tickets = [fact for fact in today if isinstance(fact, Ticket)]
    if figure == "delivered" and tickets:
        problem = _with_corrected(problem, tickets, value or 0.0, None)
    elif figure == "stock" and today:
        problem = _with_typed(problem, old, value)
    else:
        problem = _with_row(problem, old, figure, value)
    return settled(project, problem, weeks_around(project.weeks, [old.date]))


def _check(problem: Problem, branch: str, product: str, quantity: float) -> None:
    item = _item(problem, branch, product) or Item(0.0, 0.0)
    if branch in problem.branch_index:
        check_quantity(problem, branch, item, quantity)


def _item(problem: Problem, branch: str, product: str) -> Item | None:
    items = problem.stocks_of(problem.branch(branch)) if branch in problem.branch_index else ()
    return next((item for item in items if item.product == product), None)


def _with_typed(problem: Problem, old: Record, stock: float | None) -> Problem:
    """It takes the place of that day's readings."""
    key = old.branch, old.product
    groups = dict(by_item(problem.readings))
    own = groups.get(key, [])
    groups[key] = [row for row in own if row.date.date() != old.date]
    if stock is not None:
        moments = {moment_of(old.date), *(r.date for r in own if r.date.date() == old.date)}
        if old.delivered:  # the figure is that before the delivery
            moments = {moment_of(old.date)}
        typed = [StockReading(key[0], at, stock, key[1], source="typed") for at in moments]
        return replace(problem, readings=with_readings(problem.readings, typed))
    if len(groups[key]) == len(own):
        raise InputError(msg("This stock follows from the delivery. Correct that instead."))
    if all(fact.date.date() == old.date for fact in problem.timelines.facts[key]):
        raise InputError(msg("Today's stock comes from this reading. Type the right one."))
    return replace(problem, readings=as_table(groups))


def _with_row(problem: Problem, old: Record, figure: Figure, value: float | None) -> Problem:
    """A row of the history. Where it is the reading that a branch's row states, that follows."""
    history = list(problem.history)
    where = old.branch, old.product, old.date
    same = [at for at, row in enumerate(history) if (row.branch, row.product, row.date) == where]
    equal = (at for at in same if getattr(history[at], figure) == getattr(old, figure))
    at = next((at for at in same if history[at] is old), next(equal, len(history)))
    row = history[at] if at < len(history) else Record(old.branch, old.date, product=old.product)
    row = replace(row, **{figure: value})  # type: ignore[arg-type]
    is_empty = row.stock is None and row.delivered is None and row.consumed is None
    history[at : at + 1] = [] if is_empty else [row]
    branches = list(problem.branches)
    item = _item(problem, old.branch, old.product)
    if figure == "stock" and item and _states(problem, item, old.branch, old.date):
        if value is None:
            raise InputError(msg("Today's stock comes from this reading. Type the right one."))
        stock = min(item.capacity, max(0.0, item.stock + value - (old.stock or item.stock)))
        stocks = problem.stocks_of(branch := problem.branch(old.branch))
        items = [replace(one, stock=stock) if one == item else one for one in stocks]
        branches[problem.branch_index[branch.id]] = restocked(branch, stocks, items)
    return replace(problem, history=tuple(history), branches=tuple(branches))


def _states(problem: Problem, item: Item, branch: str, day: datetime.date) -> bool:
    has_facts = (branch, item.product) in items_with_facts(problem)
    return read_on(problem, item) == day and not has_facts
