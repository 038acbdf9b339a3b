"""Today's stocks, worked out from the dated facts."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from perv_core.demand.daily import daily_of
from perv_core.model import Branch, Item, Problem
from perv_core.model.facts import (
    NEVER_READ,
    OLDEST_READING,
    Fact,
    Key,
    StockReading,
    Ticket,
    is_timed,
    moment_of,
)
from perv_core.model.tanks import by_product, pooled, tank_levels
from perv_core.model.timelines import Filling
from perv_core.stock.demand import planned_stocks

DAY = datetime.timedelta(1)
DAYS_BACK, DAYS_AHEAD = 730, 60  # of the use between facts that is worked out
FRESH_DAYS = 7  # for which a reading of a tank on call outweighs an order that would not fit


def with_stocks(problem: Problem) -> Problem:
    """Each stock is the last one known, with its age, so that its uncertainty is not lost."""
    if not (problem.tickets or problem.readings) or problem.settings.start_date is None:
        return problem
    timelines = problem.timelines
    recent = {
        key: _since_last_level(facts, filling)
        for key, facts in timelines.facts.items()
        if (filling := timelines.fillings.get(key))
    }
    use = _Use(problem, recent)
    branches = []
    for branch in problem.branches:
        rows = {(item.product, item.tank): item for item in branch.items}
        for product, tanks in by_product(branch.items).items():
            facts = recent.get((branch.id, product))
            if facts is not None and not _shows_already(problem, branch, tanks, facts):
                found = _followed(problem, branch, tanks, facts, use)
                rows |= {(tank.product, tank.tank): tank for tank in found}
        items = tuple(rows.values())
        branches.append(branch if items == branch.items else replace(branch, items=items))
    if all(new is old for new, old in zip(branches, problem.branches, strict=True)):
        return problem
    return replace(problem, branches=tuple(branches))


def _shows_already(
    problem: Problem, branch: Branch, tanks: Sequence[Item], facts: list[Fact]
) -> bool:
    """Every edit comes this way, and most stocks are just what their last fact says."""
    if len(tanks) > 1 or len(facts) != 1 or branch.on_call:
        return False
    fact = facts[0]
    if isinstance(fact, StockReading):
        level: float | None = fact.stock
    elif problem.settings.consumption == "through_the_day":
        return False
    else:
        level = problem.timelines.fillings[branch.id, fact.product].level_after(fact)
    return (tanks[0].stock, tanks[0].stock_age) == (level, max(0, _age(problem, fact.date)))


def _since_last_level(facts: list[Fact], filling: Filling) -> list[Fact]:
    """The facts from the last that tells the stock of every tank."""
    unread = set(filling.tanks)
    for at in reversed(range(len(facts))):
        fact = facts[at]
        if isinstance(fact, Ticket):
            if fact.after is not None or filling.is_filled_by(fact):
                return facts[at:]
            unread = set(filling.tanks)
        elif filling.is_whole(fact) or not (unread := unread - {fact.tank}):
            return facts[at:]
    return facts


class _Use:
    """The expected use between facts. Most stocks follow from the last alone, and need none."""

    def __init__(self, problem: Problem, recent: dict[Key, list[Fact]]) -> None:
        self._problem = problem
        self._recent = recent
        self._rows: dict[Key, tuple[int, int]] = {}

    def _work_out(self) -> None:
        daily = self._daily = daily_of(self._problem)
        wanted = [n for n, key in enumerate(daily.keys) if self._is_needed(key)]
        oldest = min(self._recent[daily.keys[n]][0].date.date() for n in wanted)
        self._back = min(max(0, (daily.start - oldest).days + daily.pe_days), DAYS_BACK)
        means = daily.table(np.array(wanted), -self._back, self._back + DAYS_AHEAD)[0]
        self._sums = np.pad(means.cumsum(axis=1), ((0, 0), (1, 0)))
        self._rows = {daily.keys[n]: (row, n) for row, n in enumerate(wanted)}

    def _is_needed(self, key: Key) -> bool:
        facts = self._recent.get(key, ())
        return len(facts) > 1 or any(isinstance(f, Ticket) and is_timed(f) for f in facts)

    def between(self, key: Key, first: float, last: float) -> float:
        """Times are in days since PE 1 began."""
        if last <= first or not self._is_needed(key):
            return 0.0
        if not self._rows:
            self._work_out()
        return self._until(key, last) - self._until(key, first)

    def _until(self, key: Key, time: float) -> float:
        row, item = self._rows[key]
        sums = self._sums[row]
        midnight = math.floor(time)
        day = self._daily.start.toordinal() + midnight
        own = self._daily.overrules.get(item)
        rest = 0.0
        if time > midnight and own is not None and own.covers(np.array([day]))[0]:
            rest = float(np.diff(own.used_by(np.array([day, day + time - midnight])))[0])
            time = midnight
        return float(np.interp(time + self._back, np.arange(len(sums)), sums)) + rest


def _followed(
    problem: Problem, branch: Branch, rows: Sequence[Item], facts: list[Fact], use: _Use
) -> list[Item]:
    """One product's tanks after those facts. Ages are under 0 for a while, after the first day."""
    key = branch.id, rows[0].product
    filling = problem.timelines.fillings[key]
    tanks = [replace(tank, stock=0.0, stock_age=NEVER_READ) for tank in rows]
    for fact in facts:
        if isinstance(fact, Ticket):
            if not fact.delivered and fact.after is None:
                continue
            stock, age = _after_delivery(problem, branch, tanks, fact, use)
        else:
            stock = fact.stock
            age = _age(problem, fact.date)
        if isinstance(fact, Ticket) or filling.is_whole(fact):
            tanks = _holding(tanks, stock, age)
        else:
            tanks = [_holding([t], stock, age)[0] if t.tank == fact.tank else t for t in tanks]
    if branch.on_call and facts:
        tanks = _with_room_for_orders(problem, branch, tanks, facts[-1])
    return [tank if tank.stock_age >= 0 else replace(tank, stock_age=0) for tank in tanks]


def _days(problem: Problem, moment: datetime.datetime) -> float:
    assert problem.settings.start_date is not None
    return (moment - moment_of(problem.settings.start_date)) / DAY


def _age(problem: Problem, moment: datetime.datetime) -> int:
    pes = -math.floor(_days(problem, moment)) / problem.settings.pe_days
    return min(math.floor(pes + 0.5), OLDEST_READING)


def _holding(tanks: Sequence[Item], stock: float, age: int) -> list[Item]:
    if len(tanks) == 1:
        levels = [min(stock, tanks[0].capacity)]
    else:
        full = [replace(tank, stock=tank.refill_level, stock_age=0) for tank in tanks]
        is_known = all(tank.stock_age <= OLDEST_READING for tank in tanks)
        levels = tank_levels(tanks if is_known else full, stock)
    pairs = zip(tanks, levels, strict=True)
    return [replace(tank, stock=max(0.0, level), stock_age=age) for tank, level in pairs]


def _after_delivery(
    problem: Problem, branch: Branch, tanks: Sequence[Item], ticket: Ticket, use: _Use
) -> tuple[float, int]:
    """As in the ledger, the stock counts as if the delivery had come at the start of its PE."""
    key = branch.id, ticket.product
    filling = problem.timelines.fillings[key]
    pe_days = problem.settings.pe_days
    age = _age(problem, ticket.date)
    time = float(-age * pe_days)
    if problem.settings.consumption == "through_the_day" and is_timed(ticket):
        time = _days(problem, ticket.date)
        age = -math.floor(time / pe_days)
    capacity = sum(tank.capacity for tank in tanks)
    level = filling.level_after(ticket)
    if level is None and filling.is_filled_by(ticket):
        stocks = planned_stocks(problem, branch)
        level = next(item.refill_level for item in stocks if item.product == ticket.product)
    if level is None:
        known = pooled(tanks, problem.calendar)
        used = use.between(key, -known.stock_age * pe_days, time)
        level = max(0.0, known.stock - used) + ticket.delivered
    stock = min(level, capacity) + use.between(key, -age * pe_days, time)
    while stock > capacity and age > 0:
        stock -= use.between(key, -age * pe_days, (1 - age) * pe_days)
        age -= 1
    return round(stock, 9), age


def _with_room_for_orders(
    problem: Problem, branch: Branch, tanks: list[Item], last: Fact
) -> list[Item]:
    """Nothing lowers a tank on call that has no demand, but its order shows that it has room."""
    is_fresh = isinstance(last, StockReading) and _days(problem, last.date) >= -FRESH_DAYS
    product = tanks[0].product
    orders = problem.orders_at.get(branch.id, ())
    orders = tuple(order for order in orders if problem.order_product(order) in ("", product))
    if is_fresh or not orders or any(tank.demand for tank in tanks):
        return tanks
    whole = pooled(tanks, problem.calendar)
    refill = whole.refill_level - whole.min_stock
    most = whole.refill_level - sum(order.quantity or refill for order in orders)
    return _holding(tanks, most, whole.stock_age) if most < whole.stock else tanks
