"""What the thesis's sums need to know of a plan's stops, routes and days, kept up to date.

A node is a stop of the plan or, from `OUT`, one more visit to a branch.
"""

from collections import defaultdict
from collections.abc import Collection

import numpy as np

from perv_core.model.travel import Floats
from perv_core.rules.fleet import hold_of
from perv_core.rules.reach import reach
from perv_core.stock import outlook
from perv_core.thesis.priced.books import Books
from perv_core.thesis.priced.case import Case
from perv_core.thesis.state import OUT

ROUTE = np.dtype(
    [
        ("size", "i8"),
        ("on_offer", "?"),  # it is empty, and the one with which its day would start a trip
        *((name, "f8") for name in ("free_room", "free_weight", "overload")),
        ("give", "f8"),  # the room that its part loads could give up
    ]
)
DAY = np.dtype(
    [
        ("size", "i8"),
        *((name, "f8") for name in ("spare_hours", "overtime")),
        ("doubt", "f8"),  # the part of its spare hours that pricing has shown to be of no use
    ]
)


def _node_type(periods: int) -> np.dtype:
    return np.dtype(
        [
            *((name, "i8") for name in ("branch", "source")),
            ("live", "?"),
            ("listed", "?"),  # a search has ranked its routes since it last changed
            ("load", "f8"),
            ("km", "f8"),  # that its route saves without it
            ("loads", "f8", periods),  # in each PE
            ("leanest", "f8", periods),
            ("give", "f8"),  # of its load, over the least that would do
            # The change in its branch's costs and shortfalls: by PE and, last, for `OUT`.
            ("costs", "f8", periods + 1),
        ]
    )


class Tallies:
    def __init__(self, case: Case, books: Books) -> None:
        self._case = case
        self._books = books
        self._slots = case.slots.table
        problem = case.problem
        self._view = outlook(problem)
        self._credit = self._view.unit_credit
        self.nodes = np.zeros(len(problem.branches) + 1, _node_type(problem.settings.periods))
        self.routes = np.zeros(len(self._slots), ROUTE)
        self.days = np.zeros(len(case.slots.days), DAY)
        self._detour = np.zeros((len(problem.branches), len(self._slots)))
        self._unused = list(range(len(self.nodes)))[::-1]
        self._nodes_of: dict[int, dict[int, int]] = defaultdict(dict)  # [branch][source]
        self._alone: dict[tuple[int, int], Floats] = {}
        lacking = {branch for branch, lack in books.lack.items() if lack}
        stops = {problem.branch_index[name] for r in books.trips.values() for name in r.branches}
        self.update(range(len(self._slots)), case.candidates | lacking | stops)

    @property
    def live(self) -> np.ndarray:
        return np.flatnonzero(self.nodes["live"])

    def nodes_of(self, branch: int) -> list[int]:
        return list(self._nodes_of[branch].values())

    def sources_of(self, branch: int) -> list[int]:
        """The slots that call there."""
        return [slot for slot in self._nodes_of[branch] if slot != OUT]

    def update(self, slots: Collection[int], branches: Collection[int]) -> None:
        """After these slots' routes, and these branches' visits, have changed."""
        index = self._case.problem.branch_index
        calls = {branch: set(self.sources_of(branch)).difference(slots) for branch in branches}
        for slot in self._books.trips.keys() & slots:
            for name in self._books.trips[slot].branches:
                calls.get(index[name], set()).add(slot)
        for branch in sorted(branches):
            self._update_branch(branch, sorted(calls[branch]))
        for slot in {*slots, *(slot for own in calls.values() for slot in own)}:
            self._update_tour(slot)
        for day in set(self._slots["day"][list(slots)].tolist()):
            self._update_day(day)

    def _update_branch(self, branch: int, slots: list[int]) -> None:
        old = list(self._nodes_of.pop(branch, {}).values())
        self.nodes["live"][old] = False
        self._unused += old
        problem = self._case.problem
        patterns = self._case.patterns
        name = problem.branches[branch].id
        able = reach(problem).largest[branch] > 0
        pes = [self._books.trips[slot].pe for slot in slots]
        if self._case.is_over():  # a large case's patterns take long to work out
            for source in (*slots, OUT):
                self._new_node(branch, source)
            return
        now = patterns.of(branch, tuple(sorted(pes)))
        for number, source in enumerate([*slots, OUT]):
            node = self._new_node(branch, source)
            others = pes[:number] + pes[number + 1 :]
            base = now.cost + self._books.lack[branch]
            if source != OUT:
                route = self._books.trips[source]
                stop = route.stops[route.branches.index(name)]
                node["load"] = stop.quantity
                node["give"] = max(0.0, stop.quantity - now.leanest[route.pe]) * (not stop.fixed)
                base += self._credit[branch] * (now.loads[route.pe] - stop.quantity)
                without = patterns.of(branch, tuple(sorted(others)))
                if without.allowed and not stop.fixed:
                    node["costs"][OUT] = without.cost + without.lack - base
            for pe in range(1, problem.settings.periods + 1):
                if able[pe - 1] and others.count(pe) < self._view.visits_per_pe[branch]:
                    then = patterns.of(branch, tuple(sorted([*others, pe])))
                    node["loads"][pe - 1] = then.loads[pe]
                    node["leanest"][pe - 1] = then.leanest[pe]
                    if then.allowed:
                        node["costs"][pe - 1] = then.cost + then.lack - base

    def _new_node(self, branch: int, source: int) -> np.void:
        if not self._unused:
            self._unused = list(range(len(self.nodes), 2 * len(self.nodes)))[::-1]
            self.nodes = np.concatenate([self.nodes, np.zeros_like(self.nodes)])
        number = self._nodes_of[branch][source] = self._unused.pop()
        self.nodes[number] = 0
        node = self.nodes[number]
        node["branch"] = branch
        node["source"] = source
        node["live"] = True
        node["costs"] = np.inf
        return node

    def _update_tour(self, slot: int) -> None:
        case = self._case
        names = self._books.trips[slot].branches if slot in self._books.trips else ()
        tour = case.tour(slot, names)
        self.routes["size"][slot] = len(names)
        self.routes["give"][slot] = 0.0
        if not names:
            ends = int(tour[0]), int(tour[1])
            if ends not in self._alone:
                fetching = case.km(tour[1], tour[0]) + case.km(tour[0], tour[1])
                self._alone[ends] = case.detours(tour, case.places)[:, 0] + fetching
            self._detour[:, slot] = self._alone[ends]
            return
        own = tour[1:-1] - len(case.problem.depots)
        self._detour[:, slot] = case.detours(tour, case.places).min(axis=1)
        self._detour[own, slot] = np.inf
        legs = case.km(tour[:-1], tour[1:])
        nodes = [self._nodes_of[branch][slot] for branch in own.tolist()]
        self.routes["give"][slot] = self.nodes["give"][nodes].sum()
        self.nodes["km"][nodes] = legs[:-1] + legs[1:] - case.km(tour[:-2], tour[2:])

    def _update_day(self, number: int) -> None:
        truck, shift, slots = self._case.slots.days[number]
        books = self._books
        hold = hold_of(self._case.problem, truck)
        used = [slot for slot in slots if slot in books.trips]
        own = self.routes[slots.start : slots.stop]
        own["on_offer"] = False
        own["free_room"] = hold.room
        own["free_weight"] = hold.most_weight
        own["overload"] = 0.0
        if len(used) < (truck.max_trips or np.inf):
            # A new trip may be the day's last or, where one was given up, take its turn.
            for first in (slots.start, max(used, default=slots.start)):
                empty = [slot for slot in range(first, slots.stop) if slot not in used]
                by_depot = {self._slots["depot"][slot]: slot for slot in reversed(empty)}
                self.routes["on_offer"][list(by_depot.values())] = True
        for slot in used:
            trip = books.driven[slot]
            route = self.routes[slot]
            route["free_room"] = trip.room - trip.load
            if hold.compartments and not hold.metered:
                pairs = zip(hold.compartments, trip.compartments, strict=True)
                route["free_room"] = sum(room for room, held in pairs if held is None)
            route["free_weight"] = hold.most_weight - trip.weight
            route["overload"] = self._case.tariff.overload(books.broken[slot])
        day = self.days[number]
        day["size"] = own["size"].sum()
        day["overtime"] = sum(self._case.tariff.overtime(books.broken[slot]) for slot in used)
        day["spare_hours"] = min(shift.most_hours, shift.end - shift.start)
        if used:
            day["spare_hours"] -= books.driven[used[-1]].back - books.driven[used[0]].departure
