"""Each item's tickets and readings in the order in which they happened, and what they prove."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from perv_core.model.facts import Fact, Key, StockReading, Ticket, is_timed
from perv_core.model.long_table import long_table, remembered
from perv_core.model.parts import Branch, Item, Record
from perv_core.model.tanks import by_product
from perv_core.model.tickets import by_item, counted, without_credits

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

HALF_A_DAY = datetime.timedelta(hours=12)
INSTANT = datetime.timedelta(seconds=1)
TRUCKLOAD = 0.8  # of a truck's capacity; so much may have emptied it before the tank was full
FURTHEST_DAYS = 92  # after the first day; a fact beyond that is likely to have a mistyped year
_RANKS = {"case": 0, "": 1, "undated": 1, "typed": 2}
# As the stock before a day's deliveries, beside 1 for a fill and 4 for a ticket's `after`.
_TRUST = {"case": 0, "": 3, "undated": 3, "typed": 5}


class Filling(NamedTuple):
    """How to read the tickets of one product at one branch."""

    level: float | None = None  # that a refill reaches, unless only the forecast can tell
    fills_under: float = 0.0  # a ticket for less than this filled it, unless it says otherwise
    tanks: tuple[str, ...] = ("",)

    def is_filled_by(self, ticket: Ticket) -> bool:
        if ticket.left:
            return ticket.left == "full"
        return 0 < ticket.delivered < self.fills_under

    def level_after(self, ticket: Ticket) -> float | None:
        if ticket.after is not None:
            return ticket.after
        return self.level if self.is_filled_by(ticket) else None

    def is_whole(self, reading: StockReading) -> bool:
        return not reading.tank or len(self.tanks) == 1


def fillings(problem: Problem) -> dict[Key, Filling]:
    """For each stock that is followed."""
    trucks = [vehicle.capacity for vehicle in problem.vehicles] or [math.inf]
    smallest = min(trucks)
    largest = max(trucks)

    def filling(branch: Branch, tanks: Sequence[Item]) -> Filling:
        level = sum(tank.refill_level for tank in tanks)
        size = problem.size(tanks[0])
        if branch.on_call or (branch.refill or problem.settings.refill) == "free":
            fills_under = 0.0
        elif largest < level * size < math.inf:
            fills_under = TRUCKLOAD * smallest / size
        else:
            fills_under = math.inf
        is_economic = any(tank.is_economic for tank in tanks)
        return Filling(None if is_economic else level, fills_under, tuple(t.tank for t in tanks))

    return {
        (branch.id, product): filling(branch, tanks)
        for branch in problem.branches
        for product, tanks in by_product(branch.items).items()
        if tanks[0].capacity
    }


def time_of(fact: Fact) -> datetime.datetime:
    """A delivery at no known time comes at noon."""
    if isinstance(fact, Ticket) and not is_timed(fact):
        return fact.date + HALF_A_DAY
    return fact.date


class Timelines:
    """Shared by the problems that have the same facts, so that an edit fits no forecast again."""

    def __init__(self, problem: Problem, filled: dict[Key, Filling]) -> None:
        self.fillings = filled
        self._history = problem.history
        self._readings = problem.readings
        self._days = problem.settings.start_date, problem.waiting_from
        self._by_the_hour = problem.settings.consumption == "through_the_day"
        tickets = counted(problem.tickets)
        readings = by_item(problem.readings)
        self.waiting = 0  # how many facts wait for their days to be driven
        self.distant: list[Fact] = []  # those that count only once the first day is near them
        self.facts: dict[Key, list[Fact]] = {}
        for key in sorted(tickets.keys() | readings.keys()):
            filling = filled.get(key, Filling())
            facts = _merged(tickets.get(key, []), readings.get(key, []), filling)
            while facts and self._is_distant(facts[-1]):
                self.distant.append(facts.pop())
            self.facts[key] = self._so_far(facts)
            self.waiting += len(facts) - len(self.facts[key])

    def suits(self, problem: Problem, filled: dict[Key, Filling]) -> bool:
        return (
            self._history is problem.history
            and self._readings is problem.readings
            and self._days == (problem.settings.start_date, problem.waiting_from)
            and self._by_the_hour == (problem.settings.consumption == "through_the_day")
            and all(self.fillings.get(key) == filled.get(key) for key in self.facts)
        )

    def _is_distant(self, fact: Fact) -> bool:
        start = self._days[0]
        return start is not None and (fact.date.date() - start).days > FURTHEST_DAYS

    def _so_far(self, facts: list[Fact]) -> list[Fact]:
        """Without what the office knows of the days that the plan has yet to drive."""
        start, first = self._days
        if first is None or not facts or facts[-1].date.date() < first:
            return facts
        first = max(first, start or first)
        kept = []
        waits = False
        for fact in facts:
            day = fact.date.date()
            is_office = fact.source in ("", "corrected")
            waits |= is_office and (day >= first if isinstance(fact, Ticket) else day > first)
            if not (waits and is_office):
                kept.append(fact)
        return kept

    @cached_property
    def records(self) -> tuple[Record, ...]:
        """The history, and the facts as more rows of it. A delivery that both have counts once."""
        rows = [row for key, facts in self.facts.items() for row in self._records(key, facts)]
        if not (history := without_credits(self._history)):
            return long_table(rows)
        days = {(row.branch, row.product, row.date): at for at, row in reversed([*enumerate(rows)])}
        merged = []
        for old in history:
            if (at := days.get((old.branch, old.product, old.date))) is None:
                merged.append(old)
                continue
            new = rows[at]
            stock = old.stock if new.stock is None else new.stock
            if old.delivered and not new.delivered:
                merged.append(Record(old.branch, old.date, None, None, old.delivered, old.product))
            consumed = old.consumed if new.consumed is None else new.consumed + (old.consumed or 0)
            rows[at] = replace(new, stock=stock, consumed=consumed)
        return long_table(merged + rows)

    def _records(self, key: Key, facts: list[Fact]) -> Iterator[Record]:
        branch, product = key
        filling = self.fillings.get(key, Filling())
        for day, group in groupby(facts, key=lambda fact: fact.date.date()):
            today = list(group)
            if len(today) == 1 and isinstance(only := today[0], Ticket) and only.delivered:
                # Most days, and so worth a shorter way.
                level = None if self._by_the_hour else filling.level_after(only)
                before = None if level is None else max(0.0, level - only.delivered)
                yield Record(branch, day, None, before, only.delivered, product)
                continue
            delivered = sum([fact.delivered for fact in today if isinstance(fact, Ticket)])
            if delivered:
                before = self._stock_before(today, filling)
                yield Record(branch, day, None, before, delivered, product)
            else:
                for stock in _levels(today, filling):
                    yield Record(branch, day, None, stock, None, product)

    def _stock_before(self, today: list[Fact], filling: Filling) -> float | None:
        """From the surest of a day's facts: one typed, a gauge after a drop, a reading, a fill."""
        best: float | None = None
        best_rank = -1
        brought = 0.0
        drops = 0
        for fact in today:
            if isinstance(fact, Ticket):
                brought += fact.delivered
                drops += 1
                level = filling.level_after(fact)
                rank = 1 if fact.after is None else 4
            else:
                level = fact.stock if filling.is_whole(fact) else None
                rank = 0 if drops else _TRUST[fact.source]
            # What was used earlier in the day is not known, and several drops may have replaced it.
            is_unsure = (self._by_the_hour and brought) or (drops > 1 and (level or 0) < brought)
            if level is not None and rank > best_rank and not is_unsure:
                best = max(0.0, level - brought)
                best_rank = rank
        return best


def _levels(today: list[Fact], filling: Filling) -> list[float]:
    """Those of a day with no delivery, one for each moment."""
    whole = {}
    tanks = {}
    for fact in today:
        if isinstance(fact, Ticket):
            whole[fact.date] = fact.after
        elif filling.is_whole(fact):
            whole[fact.date] = fact.stock
        else:
            tanks[fact.tank] = fact.stock
    if tanks.keys() >= set(filling.tanks):
        return [sum(tanks[name] for name in filling.tanks)]
    return [level for level in whole.values() if level is not None]


def _merged(tickets: list[Ticket], readings: list[StockReading], filling: Filling) -> list[Fact]:
    if not readings:
        return list(tickets)
    untimed = {ticket.date.date(): ticket for ticket in tickets if not is_timed(ticket)}

    def place(fact: Fact) -> tuple[datetime.datetime, int, datetime.datetime]:
        if isinstance(fact, Ticket):
            return time_of(fact), len(_RANKS), fact.date
        moment = fact.date
        ticket = untimed.get(moment.date())
        is_open = ticket and is_timed(fact) and not fact.source and filling.is_whole(fact)
        if ticket and is_open and (level := filling.level_after(ticket)) is not None:
            # The clock cannot tell which came first, but the gauge can.
            if fact.stock > level - ticket.delivered / 2:
                moment = max(moment, time_of(ticket) + INSTANT)
            else:
                moment = min(moment, time_of(ticket) - INSTANT)
        return moment, _RANKS[fact.source], fact.date

    return sorted([*tickets, *readings], key=place)


def timelines_of(problem: Problem) -> Timelines:
    filled = fillings(problem)
    recent: list[Timelines] = remembered(problem.tickets, Timelines, list)
    for known in tuple(recent):
        if known.suits(problem, filled):
            return known
    recent[:] = [found := Timelines(problem, filled), *recent[:1]]
    return found
