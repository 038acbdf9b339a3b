"""Moves of stops between routes: drafted by the thesis's insertions, and priced by the books."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from perv_core.evaluation import drive
from perv_core.model import Route, Stop
from perv_core.thesis.insertion import tour_with_last
from perv_core.thesis.lin_kernighan import shortest_tour
from perv_core.thesis.priced.books import Books, Quote
from perv_core.thesis.priced.case import Case
from perv_core.thesis.priced.estimates import Estimates
from perv_core.thesis.priced.part_loads import leanest, part_loads
from perv_core.thesis.priced.prices import OVERTIMES, Price
from perv_core.thesis.priced.slots import Trips, in_order
from perv_core.thesis.state import LEAST_GAIN, OUT

OTHER_POSITIONS = 3  # the next cheapest that are tried for a stop, if its day runs late


class Step(NamedTuple):
    """A visit to a branch leaves one slot for another. Either may be `OUT`."""

    branch: int
    source: int
    target: int


Move = tuple[Step, ...]


class Draft:
    """A plan under search. `kind` is the highest type of insertion that its moves use."""

    def __init__(self, case: Case, routes: Sequence[Route], kind: int = 1) -> None:
        self.case = case
        self.books = Books(case.problem, case.tariff, case.slots.filled(routes))
        self.estimates = Estimates(case, self.books)
        self._kind = kind
        self._part_loads = part_loads(case.problem)
        self._untidy = set(self.books.trips)
        self._changes = 0
        # The count of changes at which each last changed. The last entry stands for `OUT`.
        self._slot_changed = [0] * (len(case.slots.blank) + 1)
        self._branch_changed = [0] * len(case.problem.branches)
        self._prices: dict[Move, tuple[int, Price]] = {}
        self._quotes: dict[Move, Quote] = {}

    @property
    def routes(self) -> list[Route]:
        return in_order(self.books.trips)

    def step(self, node: int, target: int) -> Step:
        nodes = self.estimates.nodes
        return Step(nodes["branch"].item(node), nodes["source"].item(node), int(target))

    def remembered(self, move: Move) -> Price | None:
        """Its price when last quoted, if its days and branches are still as they were."""
        when, price = self._prices.get(move, (-1, None))
        for branch, source, target in move:
            slots = self._slot_changed[source], self._slot_changed[target]
            if max(self._branch_changed[branch], *slots) > when:
                return None
        return price

    def quote(self, move: Move) -> Quote:
        if move not in self._quotes:
            self._quotes[move] = self._best_quote(move)
            self._prices[move] = self._changes, self._quotes[move].price
        return self._quotes[move]

    def quote_node(self, node: int, target: int) -> Quote:
        """Of one node's move, from which the estimates learn."""
        quote = self.quote((self.step(node, target),))
        if target != OUT and not self.case.tariff.overtime(quote.before.violations):
            self.estimates.learn(node, target, quote.price.overtime)
        return quote

    def commit(self, quote: Quote) -> None:
        index = self.case.problem.branch_index
        branches = {index[name] for name in quote.branches}
        branches |= {miss.branch for miss in set(quote.before.misses) ^ set(quote.after.misses)}
        self.books.commit(quote)
        self.estimates.update(quote.slots, branches)
        self._untidy |= quote.slots
        self._quotes = {}
        self._changes += 1
        for branch in branches:
            self._branch_changed[branch] = self._changes
        for slot in quote.slots:
            for same_day in self.case.slots.day(slot).slots:
                self._slot_changed[same_day] = self._changes

    def tidy(self) -> None:
        """Lin and Kernighan on each route that has changed, where that is cheaper and no later."""
        for slot in sorted(self._untidy & self.books.trips.keys()):
            route = self.books.trips[slot]
            if len(route.stops) < 2:
                continue
            order = shortest_tour(self._distances(slot, route.stops))[1:]
            stops = tuple(route.stops[at - 1] for at in order)
            for way in (stops, stops[::-1]) if stops != route.stops else ():
                quote = self.books.quote({slot: replace(route, stops=way)}, ())
                price = quote.price
                harm = max(price.lack, price.broken, price.forbidden, price.overtime - LEAST_GAIN)
                if price.cost < -LEAST_GAIN and harm <= 0:
                    self.commit(quote)
                    break
        self._untidy.clear()

    def _distances(self, slot: int, stops: Sequence[Stop]) -> np.ndarray:
        """Among the stops, after a node that is left at the loading and reached at home."""
        tour = self.case.tour(slot, (stop.branch for stop in stops))
        return self.case.km(tour[:-1, None], np.append(tour[-1], tour[1:-1]))

    def _best_quote(self, move: Move) -> Quote:
        quote = self.books.quote(*self._edits(move, self._kind))
        if self._kind > 1 and quote.price.overtime > 0:
            quote = self.books.quote(*self._edits(move, 1))
        # The cheapest place in a route may be one at which a branch is shut.
        late = any(v.branch and v.rule in OVERTIMES for v in quote.after.violations)
        if late and quote.price.overtime > 0 and not quote.price.forbidden > 0:
            edits = {slot: self._route(slot, quote.trips) for slot in quote.slots}
            slid = {s.target: self._slid(s, quote.trips) for s in move if s.target != OUT}
            if any(route is not edits[slot] for slot, route in slid.items()):
                return self.books.quote(edits | slid, quote.branches)
        return quote

    def _route(self, slot: int, trips: Trips) -> Route:
        return trips.get(slot) or self.case.slots.blank[slot]

    def _edits(self, move: Move, kind: int) -> tuple[Trips, set[str]]:
        """The routes that change, and the branches whose quantities must follow."""
        problem = self.case.problem
        trips = self.books.trips
        edits: Trips = {}
        branches = {problem.branches[step.branch].id for step in move}
        arriving = []
        for step in move:
            stop = Stop(problem.branches[step.branch].id)
            if step.source != OUT:
                route = edits.get(step.source) or trips[step.source]
                old = route.stops[route.branches.index(stop.branch)]
                stop = old if old.fixed else stop
                rest = tuple(other for other in route.stops if other is not old)
                edits[step.source] = replace(route, stops=rest)
                # The room that it leaves goes to the part loads that stay.
                index = problem.branch_index
                branches |= {s.branch for s in rest if self._part_loads[index[s.branch]]}
            if step.target != OUT:
                arriving.append((step.target, stop))
        for slot, stop in arriving:
            route = edits.get(slot) or self._route(slot, trips)
            if stop.branch not in route.branches:
                edits[slot] = replace(route, stops=self._inserted(slot, route.stops, stop, kind))
        for step in move:
            if problem.branches[step.branch].id in problem.orders_at:
                self._deal_orders(step.branch, edits)
        for slot, _ in arriving:
            branches |= self._make_room(slot, edits)
        return edits, branches

    def _calls(self, branch: int, edits: Trips) -> dict[int, Route]:
        """The routes that call at a branch after these edits, in order."""
        name = self.case.problem.branches[branch].id
        slots = sorted({*self.estimates.sources_of(branch), *edits})
        routes = {slot: edits.get(slot) or self.books.trips[slot] for slot in slots}
        return {slot: route for slot, route in routes.items() if name in route.branches}

    def _make_room(self, slot: int, edits: Trips) -> set[str]:
        """Cuts a trip's part loads to the least that will do. `refill` then shares out the rest."""
        problem = self.case.problem
        stops = list(edits[slot].stops)
        cut = set()
        for at, stop in enumerate(stops if len(stops) > 1 else ()):
            branch = problem.branch_index[stop.branch]
            if self._part_loads[branch] and not stop.fixed:
                calls = self._calls(branch, edits)
                visits = [(r.pe, r.stops[r.branches.index(stop.branch)]) for r in calls.values()]
                stops[at] = leanest(problem, visits, list(calls).index(slot))
                cut.add(stop.branch)
        edits[slot] = replace(edits[slot], stops=tuple(stops))
        return cut

    def _inserted(
        self, slot: int, stops: tuple[Stop, ...], stop: Stop, kind: int
    ) -> tuple[Stop, ...]:
        if kind > 1 and len(stops) > 1:
            order = tour_with_last(self._distances(slot, (*stops, stop)), kind)[1:]
            return tuple((*stops, stop)[at - 1] for at in order)
        at = self._positions(slot, stops, stop)[0]
        return (*stops[:at], stop, *stops[at:])

    def _positions(self, slot: int, stops: tuple[Stop, ...], stop: Stop) -> list[int]:
        """The cheapest first."""
        tour = self.case.tour(slot, (other.branch for other in stops))
        km = self.case.detours(tour, np.array([self.case.problem.place(stop.branch)]))[0]
        return np.argsort(km, kind="stable").tolist()

    def _deal_orders(self, branch: int, edits: Trips) -> None:
        """Which visit serves which order follows from the PEs of them all."""
        name = self.case.problem.branches[branch].id
        calls = self._calls(branch, edits)
        dealt = self.case.patterns.stops(branch, tuple(route.pe for route in calls.values()))
        for (slot, route), new in zip(calls.items(), dealt, strict=True):
            stops = (new if s.branch == name and not s.fixed else s for s in route.stops)
            edits[slot] = replace(route, stops=tuple(stops))

    def _slid(self, step: Step, trips: Trips) -> Route:
        """The target's route, with the new stop where its day runs least late."""
        route = trips[step.target]
        day = {
            slot: trips[slot] for slot in self.case.slots.day(step.target).slots if slot in trips
        }
        now = route.branches.index(self.case.problem.branches[step.branch].id)
        stop = route.stops[now]
        rest = route.stops[:now] + route.stops[now + 1 :]
        cheapest = self._positions(step.target, rest, stop)[: 1 + OTHER_POSITIONS]
        best = route
        least = np.inf
        for at in dict.fromkeys([now, *cheapest, 0, len(rest)]):
            tried = route if at == now else replace(route, stops=(*rest[:at], stop, *rest[at:]))
            driven = drive(self.case.problem, in_order(day | {step.target: tried}))
            late = self.case.tariff.overtime(driven[0].violations)
            if late < least - LEAST_GAIN:
                best = tried
                least = late
            if not late:
                break
        return best
