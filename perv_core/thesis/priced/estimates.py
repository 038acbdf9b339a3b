"""The thesis's own sums of km, loads and hours, for all the moves at once.

They only say which moves are worth having priced, so a rule that they miss costs time and never
gives a wrong plan.
"""

from typing import NamedTuple

import numpy as np

from perv_core.model.travel import Floats
from perv_core.rules.fleet import truckloads
from perv_core.rules.hours import opening_hours
from perv_core.rules.reach import reach
from perv_core.thesis.priced.tallies import Tallies
from perv_core.thesis.state import LOAD_SLACK, OUT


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


class Estimates(Tallies):
    def _hours_of(self, nodes: np.ndarray) -> Floats:
        """That the nodes' days save without them."""
        own = self.nodes[nodes]
        slots = self._slots[own["source"]]
        is_alone = self.routes["size"][own["source"]] == 1
        reload = slots["reload"] * (is_alone & (self.days["size"][slots["day"]] > 1))
        return self._stop_hours(own["branch"], own["km"], own["load"], slots) + reload

    def _stop_hours(
        self, branch: np.ndarray, km: Floats, load: Floats, slots: np.ndarray
    ) -> Floats:
        service = opening_hours(self._case.problem).service[branch]
        return km * self._case.pace + service + load * slots["unloading"]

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

    def _added_hours(self, nodes: np.ndarray, targets: np.ndarray) -> Floats:
        slots = self._slots[targets]
        branch = self.nodes["branch"][nodes]
        load = self.nodes["loads"][nodes, slots["pe"]]
        further_trip = (self.routes["size"][targets] == 0) & (self.days["size"][slots["day"]] > 0)
        km = np.nan_to_num(self._detour[branch, targets], posinf=0.0)
        return self._stop_hours(branch, km, load, slots) + slots["reload"] * further_trip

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
        hours = self._added_hours(nodes, targets) - (excess - overload) * slots["unloading"]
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
        hours = float(self._added_hours(np.array(node), np.array(target)))
        if overtime > 0:
            # The hours may have been that one branch's, so shorter stops still get their chance.
            usable = max(hours - overtime, hours / 2)
            day["doubt"] = max(day["doubt"], day["spare_hours"] - usable)
        else:
            day["doubt"] = max(0.0, min(day["doubt"], day["spare_hours"] - hours))
