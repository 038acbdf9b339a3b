"""A plan in the making, and what the evaluator says of each change to it."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from perv_core.evaluation import refill
from perv_core.evaluation.findings import Findings, Scope, examine
from perv_core.model import Problem, Route, Trip, Violation
from perv_core.rules.features import LOAD, uses
from perv_core.thesis.priced.prices import Price, Tariff
from perv_core.thesis.priced.slots import Trips, in_order


class Quote(NamedTuple):
    """The plan after a change. The findings cover only what that touches."""

    trips: Trips
    slots: set[int]  # whose routes differ
    branches: set[str]  # whose visits may differ
    before: Findings
    after: Findings
    price: Price  # of the change


class Books:
    def __init__(self, problem: Problem, tariff: Tariff, trips: Trips) -> None:
        self._problem = problem
        self._tariff = tariff
        self.trips = trips
        self.driven: dict[int, Trip] = {}  # by slot, like the next
        self.broken: dict[int, list[Violation]] = {}
        self.lack: dict[int, float] = defaultdict(float)  # by branch
        self._examined: dict[object, Findings] = {}
        found = examine(problem, in_order(trips), range(len(problem.branches)))
        self.total = tariff.price(found)
        self._enter(Findings(), found)

    def quote(self, edits: Trips, branches: Collection[str]) -> Quote:
        """Of new routes for some slots, after the quantities of these branches have followed."""
        trips = {slot: route for slot, route in (self.trips | edits).items() if route.stops}
        quote = self._settled(trips, set(branches))
        # Where stock is used through the day, a stop that comes earlier finds less room.
        upset = {v.branch for v in quote.after.violations if v.rule == "quantity" and v.branch}
        if upset - quote.branches:
            return self._settled(quote.trips, quote.branches | upset)
        return quote

    def commit(self, quote: Quote) -> None:
        for slot in self.trips.keys() - quote.trips.keys():
            del self.driven[slot], self.broken[slot]
        self.trips = quote.trips
        self.total = self.total.plus(quote.price)
        self._examined = {}
        self._enter(quote.before, quote.after)

    def _settled(self, trips: Trips, branches: set[str]) -> Quote:
        problem = self._problem
        routes = in_order(trips)
        if branches:
            routes = refill(problem, routes, branches, top_up=True)
            trips = dict(zip(sorted(trips), routes, strict=True))
        slots = {slot for slot in self.trips | trips if self.trips.get(slot) is not trips.get(slot)}
        touched = [plan[slot] for plan in (self.trips, trips) for slot in slots if slot in plan]
        touched += self._with_another_mix(touched, routes, branches)
        days = frozenset((route.vehicle, route.pe, route.shift) for route in touched)
        scope = Scope(days, frozenset(branches))
        numbers = sorted(problem.branch_index[name] for name in branches)
        if scope not in self._examined:
            self._examined[scope] = examine(problem, in_order(self.trips), numbers, scope)
        before = self._examined[scope]
        after = examine(problem, routes, numbers, scope)
        price = self._tariff.price(after).plus(self._tariff.price(before), -1)
        return Quote(trips, slots, branches, before, after, price)

    def _with_another_mix(
        self, changed: list[Route], routes: list[Route], branches: set[str]
    ) -> list[Route]:
        """A later stop may bring the same room as before, but of other products."""
        problem = self._problem
        if not uses(problem, LOAD):
            return []
        since = {}
        for route in sorted(changed, key=lambda route: -route.pe):
            since.update(dict.fromkeys(route.branches, route.pe))
        mixed = {name for name in branches if len(problem.branch(name).items) > 1}
        return [r for r in routes for name in mixed & {*r.branches} if r.pe >= since.get(name, 0)]

    def _enter(self, before: Findings, after: Findings) -> None:
        slots = sorted(self.trips)
        for position, trip in after.trips.items():
            self.driven[slots[position]] = trip
            self.broken[slots[position]] = []
        for broken in after.violations:
            if broken.route in after.trips:
                self.broken[slots[broken.route]].append(broken)
        for sign, found in ((-1, before), (1, after)):
            for miss in found.misses:
                self.lack[miss.branch] += sign * self._tariff.lack(miss)
