"""The thesis's own sums of km, loads and hours, for all the moves at once.

A node is a stop of the plan or, from `OUT`, one more visit to a branch. These figures only say
which moves are worth having priced, so a rule that they miss costs time and never a wrong plan.
"""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from perv_core.model.travel import Floats
from perv_core.rules.fleet import hold_of, truckloads
from perv_core.rules.hours import opening_hours
from perv_core.rules.reach import reach
from perv_core.stock import outlook
from perv_core.thesis.priced.books import Books
from perv_core.thesis.priced.case import Case
from perv_core.thesis.state import LOAD_SLACK, OUT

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


class Terms(NamedTuple):
    """Arrays of the changes to (3.19). The cost includes the penalty for shortfalls."""

    cost: Floats
    overload: Floats
    overtime: Floats

    def penalised(self, alpha: float, beta: float) -> Floats:
        return self.cost + alpha * self.overload + beta * self.overtime

    @property
    def cost_if_it_fits(self) -> Floats:
        return np.where(self.overload + self.overtime > LOAD_SLACK, np.inf, self.cost)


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


class Estimates:
    def __init__(self, case: Case, books: Books) -> None:
        self._case = case
        self._books = books
        self._slots = case.slots.table
        problem = case.problem
        self._view = outlook(problem)
        self._credit = self._view.unit_credit
        self._service = opening_hours(problem).service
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
        for node in self._nodes_of.pop(branch, {}).values():
            self.nodes["live"][node] = False
            self._unused.append(node)
        problem = self._case.problem
        patterns = self._case.patterns
        name = problem.branches[branch].id
        able = reach(problem).largest[branch] > 0
        pes = [self._books.trips[slot].pe for slot in slots]
        now = patterns.of(branch, tuple(sorted(pes)))
        for number, source in enumerate([*slots, OUT]):
            node = self._new_node(branch, source)
            others = pes[:number] + pes[number + 1 :]
            base = now.cost + self._books.lack[branch]
            node["costs"] = np.inf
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
        own[["on_offer", "free_room", "free_weight", "overload"]] = (
            False, hold.room, hold.most_weight, 0.0
        )  # fmt: skip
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

    def _hours_of(self, nodes: np.ndarray) -> Floats:
        """That the nodes' days save without them."""
        own = self.nodes[nodes]
        unloading = own["load"] * self._slots["unloading"][own["source"]]
        slots = self._slots[own["source"]]
        ends_trip = (self.routes["size"][own["source"]] == 1) & (
            self.days["size"][slots["day"]] > 1
        )
        reload = slots["reload"] * ends_trip
        return own["km"] * self._case.pace + self._service[own["branch"]] + unloading + reload

    def leaving(self, nodes: np.ndarray) -> Terms:
        """For their routes alone."""
        own = self.nodes[nodes]
        slots = self._slots[own["source"]]
        days = self.days[slots["day"]]
        hours = self._hours_of(nodes)
        saved = own["km"] * slots["per_km"] + hours * slots["per_hour"]
        saved += slots["fixed"] * (days["size"] == 1)
        overload = np.minimum(own["load"], self.routes["overload"][own["source"]])
        overtime = np.minimum(hours, days["overtime"])
        return Terms(*(np.where(own["source"] == OUT, 0, -t) for t in (saved, overload, overtime)))

    def added_hours(self, nodes: np.ndarray, targets: np.ndarray) -> Floats:
        slots = self._slots[targets]
        branch = self.nodes["branch"][nodes]
        load = self.nodes["loads"][nodes, slots["pe"]]
        further_trip = (self.routes["size"][targets] == 0) & (self.days["size"][slots["day"]] > 0)
        km = np.nan_to_num(self._detour[branch, targets], posinf=0.0)
        hours = km * self._case.pace + self._service[branch] + load * slots["unloading"]
        return hours + slots["reload"] * further_trip

    def entering(
        self, nodes: np.ndarray, targets: np.ndarray, making_way: np.ndarray | None = None
    ) -> Terms:
        """For the target routes and the nodes' branches; infinite where it cannot be.

        The arguments broadcast. `making_way` are nodes that leave the targets meanwhile.
        """
        problem = self._case.problem
        slots = self._slots[targets]
        routes = self.routes[targets]
        days = self.days[slots["day"]]
        branch = self.nodes["branch"][nodes]
        source = self.nodes["source"][nodes]
        load = self.nodes["loads"][nodes, slots["pe"]]
        room = routes["free_room"]
        weight = routes["free_weight"]
        give = routes["give"]
        spare = np.maximum(0, days["spare_hours"] - days["doubt"]) * (days["overtime"] == 0)
        same_day = (source != OUT) & (self._slots["day"][source] == slots["day"])
        spare = spare + same_day * self._hours_of(nodes)
        opens_day = days["size"] == 0
        if making_way is not None:
            freed = self.nodes["load"][making_way]
            room = room + freed
            give = give - self.nodes["give"][making_way]
            weight = weight + freed * self._case.density[self.nodes["branch"][making_way]]
            spare = spare + self._hours_of(making_way)
            opens_day = days["size"] == 1
        density = np.maximum(self._case.density[branch], 1e-12)
        room = np.minimum(room, weight / density)
        excess = np.clip(load - room, 0, load)
        # What part loads can give up is lost to later weeks, and only the rest is overload.
        may_be_less = self._view.any_quantity[branch] | self._view.rationed[slots["depot"]]
        may_be_less = may_be_less | (load > truckloads(problem)[slots["type"], branch])
        least = np.where(may_be_less, self.nodes["leanest"][nodes, slots["pe"]], load)
        overload = np.clip(least - room - give, 0, least)
        km = self._detour[branch, targets]
        hours = self.added_hours(nodes, targets) - (excess - overload) * slots["unloading"]
        cost = np.nan_to_num(km, posinf=0.0) * slots["per_km"] + hours * slots["per_hour"]
        cost += slots["fixed"] * opens_day + self.nodes["costs"][nodes, slots["pe"]]
        cost += (excess - overload) * self._credit[branch]
        able = reach(problem).able[slots["type"], branch, slots["pe"]] & np.isfinite(km)
        able &= (least <= slots["room"] + LOAD_SLACK) | may_be_less
        return Terms(np.where(able, cost, np.inf), overload, np.maximum(0, hours - spare))

    def moving(self, nodes: np.ndarray, targets: np.ndarray) -> Terms:
        """[node, target]. `targets` has a row for each node or one for all, and may hold `OUT`."""
        leaving = self.leaving(nodes[:, None])
        entering = self.entering(nodes[:, None], targets)
        out = targets == OUT
        return Terms(
            leaving.cost + np.where(out, self.nodes["costs"][nodes, OUT, None], entering.cost),
            leaving.overload + entering.overload * ~out,
            leaving.overtime + entering.overtime * ~out,
        )

    def best_routes(
        self,
        nodes: np.ndarray,
        count: int,
        window: int | None = None,
        alpha: float = 0.0,
        beta: float = 0.0,
    ) -> np.ndarray:
        """[node, rank]: the routes in use that it is cheapest to insert in, or `OUT`."""
        used = np.flatnonzero(self.routes["size"])
        costs = self.entering(nodes[:, None], used).penalised(alpha, beta)
        if window is not None:
            source = self.nodes["source"][nodes, None]
            gap = np.abs(self._slots["pe"][source] - self._slots["pe"][used])
            costs[(source != OUT) & (gap > window)] = np.inf
        ranks = np.argsort(costs, axis=1, kind="stable")[:, :count]
        best = np.full((len(nodes), count), OUT)
        possible = np.isfinite(np.take_along_axis(costs, ranks, axis=1))
        best[:, : ranks.shape[1]] = np.where(possible, used[ranks], OUT)
        return best

    def unlike_empty_routes(self, random: np.random.Generator) -> np.ndarray:
        """Of the idle trucks of one type in one PE, any one stands for them all."""
        empty = random.permutation(np.flatnonzero(self.routes["on_offer"]))
        slots = self._slots[empty]
        slots["day"] = np.where(self.days["size"][slots["day"]] > 0, slots["day"], OUT)
        kinds = slots[["day", "pe", "type", "depot"]].tolist()
        return np.array(list(dict(zip(kinds, empty, strict=True)).values()), np.int64)

    def learn(self, node: int, target: int, overtime: float) -> None:
        """From the overtime that moving a node there was found to add."""
        day = self.days[self._slots["day"][target]]
        hours = float(self.added_hours(np.array(node), np.array(target)))
        if overtime > 0:
            # The hours may have been that one branch's, so shorter stops still get their chance.
            usable = max(hours - overtime, hours / 2)
            day["doubt"] = max(day["doubt"], day["spare_hours"] - usable)
        else:
            day["doubt"] = max(0.0, min(day["doubt"], day["spare_hours"] - hours))
