"""The stocks that the branches table states, and how they become dated facts.

An item with no fact has the stock that its row states. Once it has one, that stock is kept as a
reading, and the row only shows what the facts give. To change the row is to add a reading.
"""

import datetime
import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from perv_core.model import Branch, Item, Problem
from perv_core.model.facts import (
    NEVER_READ,
    OLDEST_READING,
    Key,
    StockReading,
    Ticket,
    is_timed,
    is_unread,
    moment_of,
)
from perv_core.model.tickets import by_item, with_readings
from perv_core.model.timelines import INSTANT, time_of

DAY = datetime.timedelta(1)
Tank = tuple[str, str, str]  # a branch, a product and a tank
Restated = tuple[Branch, Item, Item | None]  # with the item as it was, unless it is new


def items_with_facts(problem: Problem) -> set[Key]:
    return by_item(problem.tickets).keys() | by_item(problem.readings).keys()


def stated_stocks(problem: Problem, keys: Collection[Key] | None = None) -> list[StockReading]:
    """What the rows of those items say, or of all, as readings."""
    return [
        StockReading(branch.id, moment_of(day), item.stock, item.product, item.tank, "case")
        for branch in problem.branches
        for item in branch.items
        if keys is None or (branch.id, item.product) in keys
        if item.capacity and not is_unread(branch, item) and (day := read_on(problem, item))
    ]


def read_on(problem: Problem, item: Item) -> datetime.date | None:
    start = problem.settings.start_date
    days = item.stock_age * problem.settings.pe_days
    return start - days * DAY if start and days < start.toordinal() else None


def with_statements(old: Problem, new: Problem, *, typed: bool, same_rows: bool) -> Problem:
    """`new`, with a reading for each stock that its rows state and those of `old` did not."""
    if new.branches is old.branches or new.settings.start_date is None:
        return new
    known = items_with_facts(new)
    readings: list[StockReading] = []
    first = set()  # the items whose first fact this is
    redated = set()
    restated = list(_restated(old, new, same_rows))
    if not typed:
        stocks = {(b.id, i.product, i.tank): i.stock for b, i, _ in restated if not is_unread(b, i)}
        fresh = stocks.keys() - repeated_stocks(old, new, stocks, "case")
        restated = [(b, i, was) for b, i, was in restated if (b.id, i.product, i.tank) in fresh]
    for branch, item, before in restated:
        key = branch.id, item.product
        day = read_on(new, item)
        was_on = before and read_on(old, before)
        is_redated = typed and before is not None and before.stock == item.stock
        if day is None or (key not in known and (was_on in (None, day) or is_redated)):
            continue
        if key not in known:
            first.add(key)
        elif is_redated and was_on and was_on > day:
            redated.add((*key, item.tank, was_on))
        moment = _typed_at(new, key, day) if typed and key in known else moment_of(day)
        source = "typed" if typed else "case"
        readings.append(
            StockReading(branch.id, moment, item.stock, item.product, item.tank, source)
        )
    readings[:0] = stated_stocks(old, first) if first else ()
    kept = new.readings
    if redated:
        kept = tuple(
            r
            for r in kept
            if not r.source or (r.branch, r.product, r.tank, r.date.date()) not in redated
        )
    return replace(new, readings=with_readings(kept, readings)) if readings else new


def repeated_stocks(
    old: Problem, new: Problem, stocks: dict[Tank, float], source: str
) -> set[Tank]:
    """A table with no dates that mostly says what it said last time is the same file, read again.

    Taken as today's, its stocks would undo every delivery since.
    """
    if not stocks or old.settings.start_date != new.settings.start_date:
        return set()
    last = {(r.branch, r.product, r.tank): r.stock for r in old.readings if r.source == source}
    known = stocks.keys() & last.keys()
    same = {tank for tank in known if math.isclose(last[tank], stocks[tank])}
    return same if 2 * len(same) >= len(known) else set()


def _restated(old: Problem, new: Problem, same_rows: bool) -> Iterator[Restated]:
    for number, branch in enumerate(new.branches):
        at = number if same_rows else old.branch_index.get(branch.id, len(old.branches))
        was = old.branches[at].items if at < len(old.branches) else ()
        if was is branch.items:
            continue
        rows = {(item.product, item.tank): item for item in was}
        for place, item in enumerate(branch.items):
            in_place = same_rows and len(was) == len(branch.items)
            before = was[place] if in_place else rows.get((item.product, item.tank))
            is_same = (
                before is not None
                and math.isclose(before.stock, item.stock, abs_tol=1e-6)
                and (
                    before.stock_age == item.stock_age or read_on(old, before) == read_on(new, item)
                )
            )
            if item.capacity and not is_same and item.stock_age <= OLDEST_READING:
                yield branch, item, before


def _typed_at(problem: Problem, key: Key, day: datetime.date) -> datetime.datetime:
    """What is typed comes after all that was known of that day. The first day has no end."""
    is_now = day == problem.settings.start_date
    moment = moment_of(day)
    for fact in problem.timelines.facts.get(key, ()):
        if is_now or fact.date.date() == day:
            is_outranked = isinstance(fact, StockReading) and (fact.source or not is_timed(fact))
            moment = max(moment, fact.date if is_outranked else time_of(fact) + INSTANT)
    return moment


def typed_now(problem: Problem, branch: str, product: str, stock: float) -> StockReading:
    """A reading of all of a product's tanks, as PE 1 begins."""
    assert problem.settings.start_date is not None
    moment = _typed_at(problem, (branch, product), problem.settings.start_date)
    return StockReading(branch, moment, stock, product, source="typed")


def with_fewer_facts(problem: Problem, tickets: tuple[Ticket, ...]) -> Problem:
    """With those tickets. Of an item that has lost its only fact, nothing is known any more."""
    lost = by_item(problem.tickets).keys() - by_item(tickets).keys()
    lost -= by_item(problem.readings).keys()
    branches = list(problem.branches)
    for name, product in lost:
        if (at := problem.branch_index.get(name)) is not None:
            items = tuple(
                replace(item, stock=0.0, stock_age=NEVER_READ)
                if item.product == product and item.capacity
                else item
                for item in branches[at].items
            )
            branches[at] = replace(branches[at], items=items)
    return replace(problem, tickets=tickets, branches=tuple(branches))
