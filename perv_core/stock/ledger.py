"""One branch's expected stocks, followed from PE to PE through its deliveries."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from perv_core.model import Problem, Stop, derived
from perv_core.model.travel import Floats
from perv_core.rules import curve, drops, visit
from perv_core.rules.hours import known_pes
from perv_core.stock.demand import use_curve
from perv_core.stock.outlook import outlook
from perv_core.stock.sites import NO_ORDERS, orders_by_branch

# Plan files may round their quantities to two decimals.
FILL_TOLERANCE = 0.01


class Range(NamedTuple):
    """The units of each product that a visit must bring, and may."""

    least: list[float]
    most: list[float]
    refill_ordered: bool


class Shortage(NamedTuple):
    pe: int  # in which a stock first falls under its minimum
    pes: int
    amount: float  # in truck room


class Ledger:
    """Applies the visit rules in order. It moves forward only; `copy.copy` makes a checkpoint.

    Where stock is used through the day, `stocks` count a delivery as if it had come at the start
    of the PE, and `hour` says when it really comes.
    """

    def __init__(self, problem: Problem, branch: int) -> None:
        view = outlook(problem)
        rows = slice(*view.demand.first[branch : branch + 2].tolist())
        self.site, self.orders = (
            view.sites[branch],
            orders_by_branch(problem).get(branch, NO_ORDERS),
        )
        self.products = [item.product for item in view.demand.items[rows]]
        self.stocks: list[float] = view.items.opening[rows].tolist()  # at the start of `pe`
        self.pe, self.hour, self.served = 1, 0.0, 0
        self.served_in: dict[str, int] = {}  # each order's last PE
        self.deadline: int = view.critical_pe.item(branch)
        self._pe_hours = 24 * problem.settings.pe_days
        self._curves = None
        if problem.settings.consumption == "through_the_day":
            self._curves = use_curves(problem)[rows]

    def advance(self, pe: int, hour: float = 0.0) -> None:
        self.stocks, self.pe = self.stocks_at(pe), pe
        self.hour = hour if self._curves else 0.0

    def stocks_at(self, pe: int) -> list[float]:
        """At the start of a later PE, with no delivery in between."""
        if pe == self.pe:
            return self.stocks
        return [visit.level_at(self.site, k, x, self.pe, pe) for k, x in enumerate(self.stocks)]

    def _used_until(self, pe: int, hour: float) -> list[float]:
        """From the start of the ledger's own PE."""
        if not self._curves:
            return [used[pe - 1] - used[self.pe - 1] for used in self.site.used]
        time = (pe - 1) * self._pe_hours + hour
        pairs = zip(self._curves, self.site.used, strict=True)
        return [curve.used_by(*corners, time) - used[self.pe - 1] for corners, used in pairs]

    @property
    def levels(self) -> list[float]:
        """The stocks that a truck finds now."""
        if not self.hour:
            return self.stocks
        pairs = zip(self.stocks, self._used_until(self.pe, self.hour), strict=True)
        return [max(0.0, stock - used) for stock, used in pairs]

    def bits(self, orders: tuple[str, ...]) -> int:
        return self.orders.bits(orders, self.pe) if orders else 0

    def has_leeway(self, orders: tuple[str, ...]) -> bool:
        return drops.has_leeway(self.orders.requests, self.bits(orders))

    def range_for(self, orders: tuple[str, ...] = ()) -> Range:
        least, most = [0.0] * len(self.stocks), [0.0] * len(self.stocks)
        served = self.bits(orders)
        refill = drops.drop_range(self.site, self.levels, self.orders.requests, served, least, most)
        return Range(least, most, refill)

    @property
    def need(self) -> float:
        """The truck room of a full refill now."""
        return visit.room_of(self.site, self.range_for().most)

    def drop_of(self, stop: Stop) -> list[float]:
        """The units of each product: those that the stop names, or the best use of its room."""
        if stop.done:
            made = {drop.product: drop.delivered for drop in stop.done.drops}
            return [made.get(product, 0.0) for product in self.products]
        site, named = self.site, dict(stop.products)
        if named and named.keys() <= set(self.products):
            drop = [named.get(product, 0.0) for product in self.products]
            if abs(visit.room_of(site, drop) - stop.quantity) <= FILL_TOLERANCE:
                return drop
        least, most, _ = self.range_for(stop.orders)
        tolerance = visit.UNIT_SLACK if site.flexible else FILL_TOLERANCE
        if abs(stop.quantity - visit.room_of(site, most)) <= tolerance:
            return most
        if len(most) == 1:
            return [stop.quantity / site.stocks[0].size]
        drop = least if visit.room_of(site, least) <= stop.quantity else [0.0] * len(most)
        room = stop.quantity - visit.room_of(site, drop) + visit.UNIT_SLACK / 2
        drops.share_out(site, self.stocks, self.pe, most, room, math.inf, drop)
        # What is no whole pack, or is too much, goes where there is the most space for it.
        if abs(rest := stop.quantity - visit.room_of(site, drop)) > visit.UNIT_SLACK:
            rows = zip(site.stocks, self.levels, drop, strict=True)
            k = int(np.argmax([(s.capacity - level - units) * s.size for s, level, units in rows]))
            drop[k] += rest / site.stocks[k].size
        return drop

    def stop_for(self, stop: Stop, drop: Sequence[float], name_products: bool = False) -> Stop:
        """The stop with this drop. It names its products only if its room alone would not tell."""
        quantity = round(visit.room_of(self.site, drop), 9)
        plain = replace(stop, quantity=quantity, products=())
        if len(drop) == 1:
            return plain
        if not (name_products or self._curves):
            pairs = zip(drop, self.drop_of(plain), strict=True)
            if all(abs(units - usual) <= 1e-7 for units, usual in pairs):
                return plain
        products = tuple(zip(self.products, (round(units, 9) for units in drop), strict=True))
        return replace(plain, products=products)

    def receive(self, drop: Sequence[float], orders: tuple[str, ...] = ()) -> None:
        """What overflows is lost."""
        rows = zip(self.site.stocks, self.levels, drop, strict=True)
        stocks = [min(stock.capacity, level + units) for stock, level, units in rows]
        if self.hour:
            used = self._used_until(self.pe, self.hour)
            stocks = [stock + since for stock, since in zip(stocks, used, strict=True)]
        self.stocks = stocks
        if orders:
            self.served |= self.bits(orders)
            self.served_in = self.served_in | dict.fromkeys(orders, self.pe)
        self.deadline = visit.next_deadline(self.site, stocks, self.pe)

    def receive_at(self, stop: Stop, drop: Sequence[float]) -> None:
        """A done stop that left a tank full tells its stock, whatever it took."""
        if stop.done:
            full = {made.product for made in stop.done.drops if made.full}
            rows = zip(self.products, self.site.stocks, self.levels, drop, strict=True)
            drop = [
                max(0.0, stock.fill_to - level) if product in full and not stock.pack else units
                for product, stock, level, units in rows
            ]
        self.receive(drop, stop.orders)

    def deliver(self, stop: Stop) -> list[float]:
        """Returns the units of each product."""
        drop = self.drop_of(stop)
        self.receive_at(stop, drop)
        return drop

    def run_out_hour(self) -> float:
        """When the first stock reaches its minimum, in hours after the start of the ledger's PE."""
        if not self._curves or self.site.on_call:
            return math.inf
        rows = zip(self._curves, self.site.stocks, self.stocks, self.site.used, strict=True)
        spare = ((c, level - s.min_stock + used[self.pe - 1]) for c, s, level, used in rows)
        first = min(curve.hour_of_use(*corners, amount) for corners, amount in spare)
        # A stock that is dry already gives −∞, by which every truck would be equally late.
        return max(0.0, first - (self.pe - 1) * self._pe_hours)

    def shortage_before(self, pe: int, hour: float = 0.0) -> Shortage | None:
        """What is lacking if nothing more comes until then."""
        if self._curves:
            return self._hourly_shortage(pe, hour)
        if pe == self.pe or not (amount := visit.lacking(self.site, self.stocks, self.pe, pe - 1)):
            return None
        first = visit.runs_dry(self.site, self.stocks, self.pe)
        return Shortage(first, pe - first, amount)

    def _hourly_shortage(self, pe: int, hour: float) -> Shortage | None:
        begins, ends = self.run_out_hour(), (pe - self.pe) * self._pe_hours + hour
        if begins >= ends - 1e-5:
            return None
        rows = zip(self.site.stocks, self.stocks, self._used_until(pe, hour), strict=True)
        amount = sum(s.size * max(0.0, s.min_stock - level + used) for s, level, used in rows)
        first, last = int(begins // self._pe_hours), math.ceil(ends / self._pe_hours)
        return (
            Shortage(self.pe + first, last - first, amount) if amount > visit.UNIT_SLACK else None
        )


@derived
def use_curves(problem: Problem) -> list[tuple[list[float], list[float]]]:
    """By item: the hours and the amounts of `rules.curve`."""
    items, pes = range(len(outlook(problem).demand.items)), known_pes(problem)
    return [(h.tolist(), a.tolist()) for h, a in (use_curve(problem, item, pes) for item in items)]


def project(
    problem: Problem, branch: int, deliveries: Mapping[int, float | Sequence[Stop]]
) -> tuple[Floats, Floats]:
    """[product, PE − 1] over the horizon: the expected stock after the delivery, and at the end.

    A PE's delivery is given as its stops, or as their truck room.
    """
    ledger, after, closing = Ledger(problem, branch), [], []
    for pe in range(1, problem.settings.horizon + 1):
        stops = deliveries.get(pe, ())
        for stop in stops if isinstance(stops, Sequence) else [Stop("", stops)]:
            ledger.deliver(stop)
        after.append(ledger.stocks)
        ledger.advance(pe + 1)
        closing.append(ledger.stocks)
    return np.array(after).T, np.array(closing).T
