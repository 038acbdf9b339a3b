"""One branch's expected stock, followed from PE to PE through its deliveries."""

from collections.abc import Mapping

import numpy as np

from perv_core.model import Problem
from perv_core.model.travel import Floats
from perv_core.stock.expected_cost import NEVER
from perv_core.stock.outlook import Outlook, outlook

TOLERANCE = 1e-6


class Ledger:
    """Moves forward only. Plain lists, since a branch has few products and this is a hot path."""

    def __init__(self, view: Outlook, branch: int) -> None:
        span = slice(view.demand.first[branch], view.demand.first[branch + 1])
        self._view, self._branch, self._span = view, branch, span
        self._size: list[float] = view.items.size[span].tolist()
        self._capacity: list[float] = view.items.capacity[span].tolist()
        self._consumed: list[list[float]] = view.items.consumed[span].tolist()
        self.stocks: list[float] = view.items.opening[span].tolist()  # at the start of `pe`
        self.pe = 1
        self.deadline = int(view.deadlines[branch, 0])

    def advance(self, pe: int) -> None:
        self.stocks, self.pe = self.stocks_at(pe), pe

    def stocks_at(self, pe: int) -> list[float]:
        """At the start of a later PE, with no delivery in between."""
        return [
            max(0.0, stock - used[pe - 1] + used[self.pe - 1])
            for stock, used in zip(self.stocks, self._consumed, strict=True)
        ]

    @property
    def need(self) -> float:
        """The truck room that fills the branch now."""
        rows = zip(self._size, self._capacity, self.stocks, strict=True)
        return sum(size * (capacity - stock) for size, capacity, stock in rows)

    def runs_out(self) -> bool:
        """Whether this PE ends under min_stock, even with what was delivered in it."""
        floors = self._view.items.min_stock[self._span].tolist()
        return any(
            stock - used[self.pe] + used[self.pe - 1] < floor - TOLERANCE
            for stock, used, floor in zip(self.stocks, self._consumed, floors, strict=True)
        )

    def deliver(self, quantity: float) -> list[float]:
        """Returns the units of each product."""
        if quantity >= self.need - TOLERANCE:
            units = [full - stock for full, stock in zip(self._capacity, self.stocks, strict=True)]
        elif len(self.stocks) == 1:
            units = [quantity / self._size[0]]
        else:
            units = self._share(quantity)
        self.stocks = [stock + more for stock, more in zip(self.stocks, units, strict=True)]
        if self._view.part_loads[self._branch]:
            self.deadline = max(self.deadline, self._deadline_by_reserve())
        else:
            self.deadline = int(self._view.deadlines[self._branch, self.pe])
        return units

    def _share(self, quantity: float) -> list[float]:
        """A part load goes first to the products that would reach their reserve first."""
        reserve = self._view.items.reserve[self._span]
        stock, capacity = np.array(self.stocks), np.array(self._capacity)
        rate = np.maximum(self._view.demand.mean[self._span].mean(axis=1), capacity / NEVER)
        low, high = -float(NEVER), float(NEVER)
        for _ in range(70):
            cover = (low + high) / 2
            units = np.clip(reserve + cover * rate, stock, capacity) - stock
            low, high = (cover, high) if units @ self._size < quantity else (low, cover)
        return units.tolist()

    def _deadline_by_reserve(self) -> int:
        view, items = self._view, np.arange(self._span.start, self._span.stop)
        spare = np.array(self.stocks) - view.items.reserve[items] + TOLERANCE
        pes = view.costs.cover(items, np.maximum(0, spare), np.full_like(items, self.pe))
        deadline = min(self.pe + max(1, int(np.where(spare < 0, 0, pes).min())), NEVER)
        chances = view.last_chance[self._branch]
        if deadline < len(chances) and chances[deadline] > self.pe:
            return int(chances[deadline])
        return deadline


def project(
    problem: Problem, branch: int, deliveries: Mapping[int, float]
) -> tuple[Floats, Floats]:
    """[product, PE − 1] over the horizon: the expected stock after the delivery, and at the end."""
    ledger, after, closing = Ledger(outlook(problem), branch), [], []
    for pe in range(1, problem.settings.horizon + 1):
        if pe in deliveries:
            ledger.deliver(deliveries[pe])
        after.append(ledger.stocks)
        ledger.advance(pe + 1)
        closing.append(ledger.stocks)
    return np.array(after).T, np.array(closing).T
