"""Turns the branches into the thesis's nodes: visits, each with a load and a price in each PE.

The thesis allows one visit a PO. A branch that needs more gets each but the last in the latest PE
that it can wait for. Every load then depends on its own PE alone, as the methods assume.
"""

from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

import numpy as np

from perv_core.model import Problem
from perv_core.model.reach import reach
from perv_core.stock import Ledger, outlook

SMALLEST_LOAD = 1e-6


class Option(NamedTuple):
    """A delivery in one PE. The price is its future and holding cost."""

    pe: int
    load: float
    price: float
    after: Ledger


class Visit(NamedTuple):
    branch: int
    due: bool
    options: list[Option]


class Deliveries:
    """What each branch can be brought in each PE, given what it has had so far."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._view = problem, outlook(problem)
        self._periods = problem.settings.periods
        trucks, working = reach(problem), problem.working_pes(self._periods)
        self._largest = np.zeros((len(problem.branches), self._periods))
        for kind, truck in enumerate(trucks.kinds):
            able = np.outer(trucks.in_time[kind], working[trucks.kind_of == kind].any(axis=0))
            np.maximum(self._largest, able * problem.room(truck), out=self._largest)
        self._largest *= problem.open_pes(self._periods)

    def option(self, branch: int, ledger: Ledger, pe: int) -> Option | None:
        """The delivery that fills the branch, or the largest truckload if it is a part load."""
        view, before = self._view, copy(ledger)
        before.advance(pe)
        need, largest = before.need, float(self._largest[branch, pe - 1])
        shared = view.free[branch] or view.visits_per_pe[branch] > 1
        part = view.part_loads[branch] and (shared or need > view.largest_load[branch])
        load = min(need, largest)
        if load <= SMALLEST_LOAD or (need > largest * (1 + 1e-12) and not part):
            return None
        after = copy(before)
        after.deliver(load)
        price = -float(view.delivery_cost[branch] * load / view.capacity[branch])
        return Option(pe, load, price + self._holding(branch, before, after), after)

    def options(self, branch: int, ledger: Ledger, since: int) -> list[Option]:
        """In each PE after `since` that allows one."""
        found = (self.option(branch, ledger, pe) for pe in range(since + 1, self._periods + 1))
        return [option for option in found if option]

    def _holding(self, branch: int, before: Ledger, after: Ledger) -> float:
        rates = [item.holding_cost for item in self._problem.branches[branch].items]
        if not any(rates):
            return 0.0
        closing = range(after.pe + 1, self._periods + 2)
        more = [np.subtract(after.stocks_at(pe), before.stocks_at(pe)) for pe in closing]
        return float(np.sum(more, axis=0) @ rates)

    def visits(self, branch: int) -> Iterator[Visit]:
        """A branch's visits, earliest first."""
        ledger, since = Ledger(self._view, branch), 0
        if ledger.deadline > self._periods:
            least = self._view.least_load[branch]
            early = [o for o in self.options(branch, ledger, since) if o.load >= least]
            if lasting := self._lasting(early):
                yield Visit(branch, False, lasting)
        while ledger.deadline <= self._periods and (found := self.options(branch, ledger, since)):
            timely = [option for option in found if option.pe <= ledger.deadline] or found[:1]
            if lasting := self._lasting(timely):
                yield Visit(branch, True, lasting)
                return
            for option in self._same_pe(branch, timely[-1]):
                yield Visit(branch, True, [option])
                ledger, since = option.after, option.pe

    def _lasting(self, options: list[Option]) -> list[Option]:
        return [option for option in options if option.after.deadline > self._periods]

    def _same_pe(self, branch: int, first: Option) -> Iterator[Option]:
        """The truckloads of one PE: several only where one cannot bring a PE's demand."""
        option: Option | None = first
        for _ in range(self._view.visits_per_pe[branch]):
            if option is None:
                return
            yield option
            if option.after.deadline > self._periods:
                return
            option = self.option(branch, option.after, option.pe)
