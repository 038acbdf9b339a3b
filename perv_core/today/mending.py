"""Edits to the trips under way, each of which the evaluator must find an improvement."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from perv_core.evaluation import evaluate, rank
from perv_core.evaluation.findings import Scope, examine
from perv_core.evaluation.past import begun_trip, is_over
from perv_core.evaluation.ranking import DRY_WEIGHT, outranks
from perv_core.evaluation.resuming import way_to
from perv_core.model import Locks, Plan, Problem, Route, Shortfall, Stop, Violation
from perv_core.plan_edits import Cargo, InPe, Move, OnRoute, Pick, apply, propose
from perv_core.plan_edits.drafts import NO_ROAD_KM, detours, lift, refilled, tour_of
from perv_core.plan_edits.effects import effect_of
from perv_core.stock import outlook

# How much is put to the evaluator, of what plain sums find the most promising.
ORDERS_TRIED = 3
STOPS_TRIED = 3
TRIPS_TRIED = 2
MOST_SHORTFALLS = 30
LEAST_GAIN = 1e-6


class Mender:
    def __init__(self, problem: Problem, locks: Locks, halted: Callable[[], bool]) -> None:
        self._problem = problem
        self._locks = locks
        self._halted = halted

    def drivable(self, plan: Plan, spared: Collection[str] = ()) -> Plan:
        """Gives up stops, the least urgent first, for as long as that can mend a broken rule."""
        problem = self._problem
        while picks := next(
            filter(None, (self._culprits(plan, v, spared) for v in plan.violations)), None
        ):
            pick = min(picks, key=lambda pick: self._loss(plan, pick, picks))
            routes = lift(plan.routes, [pick])[0]
            plan = evaluate(problem, refilled(problem, routes, {pick[1]}))
        return plan

    def _culprits(self, plan: Plan, broken: Violation, spared: Collection[str]) -> list[Pick]:
        """A lock holds, except on a trip that has begun: its truck cannot do what it cannot."""
        if broken.route is None:
            return []
        own = plan.routes[broken.route]
        picks: list[Pick] = [
            (number, stop.branch)
            for number, route in enumerate(plan.routes)
            if (route.pe, route.vehicle, route.shift) == (own.pe, own.vehicle, own.shift)
            for stop in route.to_come
            if stop.branch not in spared and (route.begun or not self._is_locked(route, stop))
        ]
        if broken.branch:
            return [pick for pick in picks if pick == (broken.route, broken.branch)]
        if broken.rule in ("load", "weight", "compartments", "trips", "depot", "depot_stock"):
            return [pick for pick in picks if pick[0] == broken.route]
        return picks

    def _is_locked(self, route: Route, stop: Stop) -> bool:
        locks = self._locks
        to_the_truck = (stop.branch, route.vehicle) in locks.stop_vehicles
        to_the_day = (stop.branch, route.pe) in locks.stop_pes
        return stop.fixed or to_the_truck or to_the_day or locks.freezes(route)

    def _loss(self, plan: Plan, pick: Pick, others: list[Pick]) -> tuple[float, float, float]:
        """Without that stop: the shortfalls, how far the rules are still broken, and the cost."""
        problem = self._problem
        assert pick[0] is not None
        route = plan.routes[pick[0]]
        names = {name for _, name in others}
        scope = Scope({(route.vehicle, route.pe, route.shift)}, names)
        numbers = [problem.branch_index[name] for name in names]
        found = examine(problem, lift(plan.routes, [pick])[0], numbers, scope)
        emergency = outlook(problem).emergency_cost
        # What is due later can still be served by another trip.
        short = sum(
            emergency[miss.branch] * (1 + DRY_WEIGHT * miss.pes_dry) / miss.pe**2
            for miss in found.misses
        )
        still = sum(broken.amount for broken in found.violations if broken.rule != "quantity")
        return round(float(short), 6), round(still, 6), found.routing + found.future

    def improved(self, plan: Plan) -> Plan:
        """Serves shortfalls from the trucks that are out, fills their spare load, and re-orders."""
        urgent = sorted(plan.shortfalls, key=lambda short: (short.pe, -short.pes_dry))
        for short in urgent[:MOST_SHORTFALLS]:
            if not self._halted() and any(s.branch == short.branch for s in plan.shortfalls):
                plan = self._served(plan, short)
        for step in (self._topped_up, self._reordered):
            for shift in [(plan.routes[n].vehicle, plan.routes[n].shift) for n in self._open(plan)]:
                while not self._halted() and (better := self._once(step, plan, shift)):
                    plan = better
        return plan

    def _once(
        self, step: Callable[[Plan, int], Iterator[Plan]], plan: Plan, shift: tuple[str, int]
    ) -> Plan | None:
        for number in self._open(plan):
            if (plan.routes[number].vehicle, plan.routes[number].shift) == shift:
                return next(
                    (p for p in step(plan, number) if outranks(self._problem, p, plan)), None
                )
        return None

    def _open(self, plan: Plan) -> list[int]:
        """The trips under way that may change."""
        return [
            number
            for number, route in enumerate(plan.routes)
            if route.begun and not (is_over(self._problem, route) or self._locks.freezes(route))
        ]

    def _may_move(self, plan: Plan, pick: Pick, vehicle: str) -> bool:
        """To that truck, today."""
        number, name = pick
        locks = self._locks
        if any(locked == name and truck != vehicle for locked, truck in locks.stop_vehicles):
            return False
        if number is None:
            return True
        route = plan.routes[number]
        fixed = route.stops[route.branches.index(name)].fixed
        other_day = route.pe > 1 and (name, route.pe) in locks.stop_pes
        return not (fixed or other_day or locks.freezes(route))

    def _detour(self, route: Route, branch: str) -> float:
        tour = np.array(tour_of(self._problem, route))
        return float(detours(self._problem, tour[:-1], tour[1:], branch).min())

    def _served(self, plan: Plan, short: Shortfall) -> Plan:
        """On a trip under way. What is due today may take the place of stops that can wait."""
        problem = self._problem
        name = short.branch
        late = (n for n, r in enumerate(plan.routes) if r.pe > short.pe and name in r.branches)
        pick = next(late, None), name
        trips = [
            number
            for number in self._open(plan)
            if self._may_move(plan, pick, plan.routes[number].vehicle)
            if name not in plan.routes[number].branches
            if problem.works(problem.vehicle(plan.routes[number].vehicle), 1)
        ]
        trips.sort(key=lambda number: self._detour(plan.routes[number], name))
        tried = [plan]
        for number in trips[:TRIPS_TRIED]:
            move = propose(problem, plan, Cargo((pick,)), OnRoute(number))
            if move and not move.effect.troubles:
                tried.append(apply(problem, move))
            elif move and short.pe == 1 and not self._halted():
                tried.append(self._with_room_made(move))
        return min(tried, key=lambda one: rank(problem, one))

    def _with_room_made(self, move: Move) -> Plan:
        problem = self._problem
        crowded = apply(problem, move)
        kept = {name for name, pe in self._locks.stop_pes if pe == 1}
        plan = self.drivable(crowded, {*move.cargo.branches, *kept})
        before = {short.branch for short in crowded.shortfalls}
        for short in [short for short in plan.shortfalls if short.branch not in before]:
            plan = self._placed(plan, short)
        return plan

    def _placed(self, plan: Plan, short: Shortfall) -> Plan:
        """As late as it may be, on any route that is not locked."""
        problem = self._problem
        for pe in range(min(short.pe, problem.settings.periods), 0, -1):
            move = propose(problem, plan, Cargo(((None, short.branch),)), InPe(pe))
            if move is None or move.effect.troubles or pe in self._locks.pes:
                continue
            onto = move.onto[0]
            if onto >= len(plan.routes) or not self._locks.freezes(plan.routes[onto]):
                return apply(problem, move)
        return plan

    def _topped_up(self, plan: Plan, number: int) -> Iterator[Plan]:
        """With a stop of a later trip, from what the truck holds beyond its reserve."""
        problem = self._problem
        route = plan.routes[number]
        trip = begun_trip(problem, route)
        assert trip is not None
        held = sum(units * problem.product(name).size for (name, _), units in trip.on_board.items())
        spare = held / (1 + trip.reserve) - sum(stop.quantity for stop in route.to_come)
        picks = [
            (other, stop.branch)
            for other, later in enumerate(plan.routes)
            if not (later.begun or trip.is_sealed)
            for stop in later.stops
            if stop.quantity <= spare and stop.branch not in route.branches
            if self._may_move(plan, (other, stop.branch), route.vehicle)
        ]
        picks.sort(key=lambda pick: self._detour(route, pick[1]))
        for pick in picks[:STOPS_TRIED]:
            move = propose(problem, plan, Cargo((pick,)), OnRoute(number))
            if move and not move.effect.troubles and move.effect.cost.total < -LEAST_GAIN:
                yield apply(problem, move)

    def _reordered(self, plan: Plan, number: int) -> Iterator[Plan]:
        """With one stop moved or one stretch reversed, the shortest first."""
        problem = self._problem
        route = plan.routes[number]
        trip = begun_trip(problem, route)
        assert trip is not None
        stops = route.to_come
        places = np.array(tour_of(problem, route)[1:])
        km = np.minimum(problem.travel.km(places[:, None], places), NO_ROAD_KM).tolist()
        first = [way_to(problem, trip, place).whole.km for place in places.tolist()]

        def length(order: tuple[int, ...]) -> float:
            return first[order[0]] + sum(km[a][b] for a, b in pairwise((*order, len(stops))))

        if len(stops) < 2:
            return
        bound = length(tuple(range(len(stops)))) - LEAST_GAIN
        shorter = sorted(
            (total, o) for o in _neighbours(len(stops)) if (total := length(o)) < bound
        )
        for _, order in shorter[:ORDERS_TRIED]:
            changed = replace(route, stops=(*trip.done, *(stops[k] for k in order)))
            routes = (*plan.routes[:number], changed, *plan.routes[number + 1 :])
            effect = effect_of(problem, plan.routes, routes, ())
            if not effect.troubles and effect.cost.total < -LEAST_GAIN:
                yield evaluate(problem, routes)


def _neighbours(count: int) -> set[tuple[int, ...]]:
    usual = tuple(range(count))
    found = set()
    for first, last in combinations(usual, 2):
        before = usual[:first]
        part = usual[first : last + 1]
        after = usual[last + 1 :]
        for changed in (part[::-1], (*part[1:], part[0]), (part[-1], *part[:-1])):
            found.add((*before, *changed, *after))
    return found
