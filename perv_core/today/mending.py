"""Mends a plan by single edits, which move few stops. The evaluator must find each the better."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from itertools import chain

from perv_core.evaluation import evaluate, rank
from perv_core.evaluation.findings import Scope, examine
from perv_core.evaluation.ranking import DRY_WEIGHT
from perv_core.model import Locks, Plan, Problem, Route, Shortfall, Stop, Violation
from perv_core.plan_edits import Cargo, Move, Pick, apply
from perv_core.plan_edits.drafts import lift, refilled
from perv_core.plan_edits.moves import places_in
from perv_core.stock import outlook

PLACES_TRIED = 3  # in each PE, by taking other stops out
MOST_SHORTFALLS = 30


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

    def served(self, plan: Plan, last_pe: int) -> Plan:
        """Gives each shortfall a stop by that PE, the soonest first."""
        tried = set[str]()
        while len(tried) < MOST_SHORTFALLS and not self._halted():
            waiting = [s for s in plan.shortfalls if s.branch not in tried and not s.impossible]
            if not waiting:
                break
            short = min(waiting, key=lambda short: (short.pe, -short.pes_dry))
            tried.add(short.branch)
            for other in self._ways_to_serve(plan, short, last_pe):
                if rank(self._problem, other)[:-1] < rank(self._problem, plan)[:-1]:
                    plan = other
                    break
        return plan

    def restored(self, plan: Plan, names: Iterable[str]) -> Plan:
        """With each of those branches that is worth a detour, the soonest that it is."""
        problem = self._problem
        for name in names:
            pick = None, name
            for pe in sorted({route.pe for route in plan.routes}):
                if self._halted() or any(name in route.branches for route in plan.routes):
                    break
                moves = places_in(problem, plan, Cargo((pick,)), pe)
                best = next(
                    (m for m in moves if self.may_move(plan, pick, m.destinations[0])), None
                )
                if best and not best.effect.troubles and best.effect.cost.total < 0:
                    plan = apply(problem, best)
        return plan

    def _ways_to_serve(self, plan: Plan, short: Shortfall, last_pe: int) -> Iterator[Plan]:
        """In time where it fits; then in the place of stops that can wait; and at last late."""
        problem = self._problem
        in_time = [self._places(plan, short, pe) for pe in range(min(short.pe, last_pe), 0, -1)]
        clean = [move for moves in in_time for move in moves if not move.effect.troubles]
        if clean:
            yield apply(problem, min(clean, key=lambda move: move.effect.rank))
        late = (self._places(plan, short, pe) for pe in range(short.pe + 1, last_pe + 1)[:2])
        for moves in chain(in_time[:2], late):
            tried = [self._with_room_made(m) for m in moves[:PLACES_TRIED] if not self._halted()]
            if tried:
                yield min(tried, key=lambda one: rank(problem, one))

    def _places(self, plan: Plan, short: Shortfall, pe: int) -> list[Move]:
        """Those that the locks allow, the best first. A stop that comes too late is moved."""
        name = short.branch
        later = (n for n, r in enumerate(plan.routes) if r.pe > short.pe and name in r.branches)
        pick = next(later, None), name
        moves = places_in(self._problem, plan, Cargo((pick,)), pe)
        return [move for move in moves if self.may_move(plan, pick, move.destinations[0])]

    def may_move(self, plan: Plan, pick: Pick, onto: Route) -> bool:
        """`onto` may have the stop already."""
        number, name = pick
        locks = self._locks
        stops = tuple(stop for stop in onto.stops if stop.branch != name)
        if locks.freezes(replace(onto, stops=stops)):
            return False
        if not self._problem.works(self._problem.vehicle(onto.vehicle), onto.pe):
            return False
        if any(locked == name and truck != onto.vehicle for locked, truck in locks.stop_vehicles):
            return False
        if number is None:
            return True
        route = plan.routes[number]
        fixed = route.stops[route.branches.index(name)].fixed
        other_day = route.pe != onto.pe and (name, route.pe) in locks.stop_pes
        return not (fixed or other_day or locks.freezes(route))

    def _with_room_made(self, move: Move) -> Plan:
        """A stop that gives way and is still needed gets another place, if one fits."""
        problem = self._problem
        crowded = apply(problem, move)
        kept = {name for name, pe in self._locks.stop_pes if pe == 1}
        plan = self.drivable(crowded, {*move.cargo.branches, *kept})
        before = {short.branch for short in crowded.shortfalls}
        for short in [short for short in plan.shortfalls if short.branch not in before]:
            pes = range(min(short.pe, problem.settings.periods), 0, -1)
            places = (place for pe in pes for place in self._places(plan, short, pe))
            if place := next((place for place in places if not place.effect.troubles), None):
                plan = apply(problem, place)
        return plan
