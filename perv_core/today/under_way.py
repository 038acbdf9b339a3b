"""Improves the trips under way, which no search sees: tops them up, and puts them in order."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from perv_core.evaluation import evaluate
from perv_core.evaluation.past import begun_trip, is_over
from perv_core.evaluation.ranking import outranks
from perv_core.evaluation.resuming import way_to
from perv_core.model import Locks, Plan, Problem, Route
from perv_core.plan_edits import Cargo, OnRoute, apply, propose
from perv_core.plan_edits.drafts import NO_ROAD_KM, detours, tour_of
from perv_core.plan_edits.effects import effect_of
from perv_core.today.mending import Mender

# How much is put to the evaluator, of what plain sums find the most promising.
ORDERS_TRIED = 3
STOPS_TRIED = 3
LEAST_GAIN = 1e-6


class UnderWay:
    def __init__(self, problem: Problem, locks: Locks, halted: Callable[[], bool]) -> None:
        self._problem = problem
        self._locks = locks
        self._halted = halted
        self._mender = Mender(problem, locks, halted)

    def improved(self, plan: Plan) -> Plan:
        shifts = [(plan.routes[n].vehicle, plan.routes[n].shift) for n in self._open(plan)]
        for step in (self._topped_up, self._reordered):
            for shift in shifts:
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

    def _detour(self, route: Route, branch: str) -> float:
        tour = np.array(tour_of(self._problem, route))
        return float(detours(self._problem, tour[:-1], tour[1:], branch).min())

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
            if self._mender.may_move(plan, (other, stop.branch), route)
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
