"""Turns the branches into the thesis's nodes: visits, each with a load and a price in each PE.

The thesis allows one visit a PO. A branch that needs more gets each but the last in the latest PE
that it can wait for. Every load then depends on its own PE alone, as the methods assume.
"""

from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

import numpy as np

from perv_core.model import Problem, Stop
from perv_core.rules.drops import overflow, share_out
from perv_core.rules.fleet import hold_of, vehicle_types
from perv_core.rules.load import over
from perv_core.rules.reach import reach
from perv_core.rules.visit import room_of, runs_dry, weight_of
from perv_core.stock import Ledger, outlook


class Option(NamedTuple):
    """A delivery in one PE. The price is its future and holding cost."""

    pe: int
    stop: Stop
    weight: float
    price: float
    after: Ledger

    @property
    def load(self) -> float:
        return self.stop.quantity


class Visit(NamedTuple):
    branch: int
    due: bool
    options: list[Option]


class Deliveries:
    """What each branch can be brought in each PE, given what it has had so far."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._view = problem, outlook(problem)
        self._periods = problem.settings.periods
        self._able, self._credit = reach(problem).able, self._view.unit_credit
        self._holds = [hold_of(problem, truck) for truck in vehicle_types(problem).examples]

    def option(self, branch: int, ledger: Ledger, pe: int) -> Option | None:
        """The delivery that serves the open orders, or else the refill, as far as a truck holds."""
        before = _in_pe(ledger, pe)
        if orders := self._orders_to_serve(branch, before):
            ordered = self._bring(branch, before, orders)
            if ordered and not _displaces_a_refill(before, ordered):
                return ordered
        return self._bring(branch, before, ())

    def options(self, branch: int, ledger: Ledger, since: int) -> list[Option]:
        """In each PE after `since` that allows one."""
        found = (self.option(branch, ledger, pe) for pe in range(since + 1, self._periods + 1))
        return [option for option in found if option]

    def due_options(self, branch: int, ledger: Ledger, since: int) -> list[Option]:
        """Those that the stock or an order calls for within the PO."""
        if self.deadline(branch, ledger, since) > self._periods:
            return []
        return [o for o in self.options(branch, ledger, since) if self._called_for(ledger, o)]

    def deadline(self, branch: int, ledger: Ledger, since: int) -> int:
        """That of the stock, or of an order that a truck could still serve after PE `since`."""
        deadline = ledger.deadline
        orders = ledger.orders
        for number, (name, request) in enumerate(zip(orders.ids, orders.requests, strict=True)):
            if request.last <= self._periods and not ledger.served >> number & 1:
                pes = range(max(since + 1, request.first), min(self._periods, request.expires) + 1)
                if any(self._drop(branch, _in_pe(ledger, pe), (name,)) for pe in pes):
                    deadline = min(deadline, request.last)
        return deadline

    def _called_for(self, ledger: Ledger, option: Option) -> bool:
        return bool(option.stop.orders) or ledger.deadline <= self._periods

    def _orders_to_serve(self, branch: int, ledger: Ledger) -> tuple[str, ...]:
        """The open ones that fit, most pressing first.

        An ordered quantity takes the place of a managed branch's refill, so it waits until due.
        """
        orders, chosen = ledger.orders, list[str]()
        waiting = orders.open_in(ledger.pe) & ~ledger.served
        for number, (name, request) in enumerate(zip(orders.ids, orders.requests, strict=True)):
            wanted = ledger.site.on_call or request.last <= self._periods or not request.units
            if waiting >> number & 1 and wanted and self._drop(branch, ledger, (*chosen, name)):
                chosen.append(name)
        return tuple(chosen)

    def _drop(self, branch: int, ledger: Ledger, orders: tuple[str, ...]) -> list[float] | None:
        """The largest that one truck can bring. None if no truck, or no tank, holds the orders."""
        site, (least, most, _) = ledger.site, ledger.range_for(orders)
        if orders and overflow(site, ledger.levels, least):
            return None
        drops = []
        for hold, able in zip(self._holds, self._able[:, branch, ledger.pe - 1], strict=True):
            room = hold.room - room_of(site, least)
            weight = hold.most_weight - weight_of(site, least)
            if able and not (over(-room) or over(-weight)):
                drops.append(drop := list(least))
                share_out(site, ledger.stocks, ledger.pe, most, max(0, room), max(0, weight), drop)
        return max(drops, key=lambda drop: room_of(site, drop), default=None)

    def _bring(self, branch: int, before: Ledger, orders: tuple[str, ...]) -> Option | None:
        site, row = before.site, self._problem.branches[branch]
        drop = self._drop(branch, before, orders)
        load = room_of(site, drop) if drop else 0.0
        if not (drop and load) or load < (row.min_drop if orders else site.least_drop):
            return None
        # Two stops in one PE may be driven in either order, so their room alone would not tell.
        several = bool(self._view.visits_per_pe[branch] > 1)
        stop, after = before.stop_for(Stop(row.id, orders=orders), drop, several), copy(before)
        after.receive(drop, orders)
        price = self._holding(before, after) - float(self._credit[branch] * load)
        return Option(before.pe, stop, weight_of(site, drop), price, after)

    def _holding(self, before: Ledger, after: Ledger) -> float:
        rates = [stock.holding_cost for stock in before.site.stocks]
        if not any(rates):
            return 0.0
        closing = range(after.pe + 1, self._periods + 2)
        more = [np.subtract(after.stocks_at(pe), before.stocks_at(pe)) for pe in closing]
        return float(np.sum(more, axis=0) @ rates)

    def visits(self, branch: int) -> Iterator[Visit]:
        """A branch's visits, earliest first."""
        ledger, since = Ledger(self._problem, branch), 0
        if self.deadline(branch, ledger, since) > self._periods:
            least = ledger.site.least_early_drop
            early = [o for o in self.options(branch, ledger, since) if o.load >= least]
            if lasting := self._lasting(branch, early):
                yield Visit(branch, False, lasting)
        while found := self.due_options(branch, ledger, since):
            deadline = self.deadline(branch, ledger, since)
            timely = [option for option in found if option.pe <= deadline] or found[:1]
            if lasting := self._lasting(branch, timely):
                yield Visit(branch, True, lasting)
                return
            for option in self._same_pe(branch, timely[-1]):
                yield Visit(branch, True, [option])
                ledger, since = option.after, option.pe

    def _lasting(self, branch: int, options: list[Option]) -> list[Option]:
        """Those that leave neither the stock nor an order due."""
        return [o for o in options if self._is_last(branch, o)]

    def _is_last(self, branch: int, option: Option) -> bool:
        return self.deadline(branch, option.after, option.pe - 1) > self._periods

    def _same_pe(self, branch: int, first: Option) -> Iterator[Option]:
        """The truckloads of one PE: several only where one cannot bring a PE's demand or orders."""
        option = first
        for _ in range(self._view.visits_per_pe[branch]):
            yield option
            if self._is_last(branch, option):
                return
            following = self.option(branch, option.after, option.pe)
            if following is None or not self._called_for(option.after, following):
                return
            option = following


def _in_pe(ledger: Ledger, pe: int) -> Ledger:
    later = copy(ledger)
    later.advance(pe)
    return later


def _displaces_a_refill(before: Ledger, ordered: Option) -> bool:
    """Whether the stock would run out after just the ordered quantity, which could wait."""
    following, after = before.site.next_chance[before.pe], ordered.after
    if runs_dry(after.site, after.stocks, after.pe) >= following:
        return False
    pairs = zip(before.orders.ids, before.orders.requests, strict=True)
    return all(r.units and r.last >= following for name, r in pairs if name in ordered.stop.orders)
