"""Moving stops and routes. A move that breaks a rule is allowed, and its effect says so."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from perv_core.evaluation import evaluate
from perv_core.evaluation.past import is_over
from perv_core.messages import InputError, msg
from perv_core.model import Plan, Problem, Route, Stop
from perv_core.plan_edits.drafts import Draft, Lifted, lift, put, refilled
from perv_core.plan_edits.effects import Effect, Effects, effect_of
from perv_core.plan_edits.spots import Prospects
from perv_core.plan_edits.targets import AtDepot, Cargo, InPe, NewTrip, OnRoute, Out, Spot, Target


@dataclass(frozen=True, slots=True)
class Move:
    """`routes` line up with the plan's, new ones last. The cargo is on those in `onto`."""

    cargo: Cargo
    routes: Draft
    onto: tuple[int, ...]
    effect: Effect

    @property
    def destinations(self) -> tuple[Route, ...]:
        return tuple(self.routes[index] for index in self.onto)


def propose(problem: Problem, plan: Plan, cargo: Cargo, target: Target) -> Move | None:
    """The move, or `None` if there is no such place or the plan would stay as it is."""
    move = _Carrier(problem, plan, cargo).to(target)
    return move if move and _changes(plan, move) else None


def apply(problem: Problem, move: Move) -> Plan:
    return evaluate(problem, _in_order(move.routes))


def best_places(problem: Problem, plan: Plan, cargo: Cargo) -> list[Move]:
    """Other places for the cargo: those that keep the rules first, and the cheapest first.

    There is one on each route, and one new trip in each PE; for a whole route, on each vehicle.
    """
    carrier = _Carrier(problem, plan, cargo)
    found: dict[object, Move] = {}
    moves = (move for pe in carrier.pes for move in carrier.tried_in(pe))
    for move in sorted(moves, key=lambda move: move.effect.rank):
        if _changes(plan, move):
            route = move.destinations[0]
            vehicle = None if cargo.route is None else route.vehicle
            found.setdefault((move.onto, route.pe, vehicle), move)
    return list(found.values())


def places_in(problem: Problem, plan: Plan, cargo: Cargo, pe: int) -> list[Move]:
    """Those worth trying in one PE, the best first."""
    moves = _Carrier(problem, plan, cargo).tried_in(pe)
    return sorted((move for move in moves if _changes(plan, move)), key=lambda m: m.effect.rank)


def each_pe(problem: Problem, plan: Plan, cargo: Cargo) -> list[Move | None]:
    """Why this day, and why not: the best place in each PE, which may be where the cargo is.
    `None` where there is no vehicle to try."""
    carrier = _Carrier(problem, plan, cargo)
    return [carrier.to(InPe(pe)) for pe in carrier.pes]


def set_quantity(problem: Problem, plan: Plan, route: int, branch: str, quantity: float) -> Plan:
    """The stop becomes fixed. The branch's later visits shrink if they no longer fit."""
    if not 0 < quantity < math.inf:
        raise InputError(msg("A stop must bring more than 0."))
    old = plan.routes[route]
    check_to_come(problem, old, branch)
    stops = tuple(
        Stop(branch, quantity, (), stop.orders, fixed=True) if stop.branch == branch else stop
        for stop in old.stops
    )
    routes = (*plan.routes[:route], replace(old, stops=stops), *plan.routes[route + 1 :])
    return evaluate(problem, refilled(problem, routes, {branch}))


def check_to_come(problem: Problem, route: Route, branch: str) -> None:
    if branch in route.branches[: route.done]:
        raise InputError(
            msg("The stop at {branch} is done. Correct it under Now.", branch=problem.label(branch))
        )


class _Carrier:
    """Holds a cargo that has been lifted off a plan, and tries it in places."""

    def __init__(self, problem: Problem, plan: Plan, cargo: Cargo) -> None:
        done = {(n, b) for n, r in enumerate(plan.routes) if r.begun for b in r.branches[: r.done]}
        cargo = replace(cargo, stops=tuple(pick for pick in cargo.stops if pick not in done))
        self._problem, self._plan, self._cargo = problem, plan, cargo
        self._branches = set(cargo.branches)
        self._rest, self._lifted = lift(plan.routes, cargo.stops)
        self._effects = Effects(problem, plan.routes, self._branches)
        self.pes = range(1, problem.settings.periods + 1)

    def to(self, target: Target) -> Move | None:
        if not self._lifted:
            return None
        match target:
            case Out():
                return self._costed(self._rest, ())
            case OnRoute(route) if not self._may_join(self._plan.routes[route]):
                return None
            case OnRoute(route, position) if position is not None:
                ahead = self._plan.routes[route].branches[:position]
                position -= sum((route, branch) in self._cargo.stops for branch in ahead)
                return self._at(OnRoute(route, position))
            case OnRoute() | NewTrip():
                return self._at(target)
            case AtDepot(depot, pe):
                return _best(self._from_depot(depot, self.pes if pe is None else [pe]))
            case InPe(pe) if self._cargo.route is None and len(self._lifted) > 1:
                return self._scattered(pe)
            case InPe(pe):
                return _best(self.tried_in(pe))

    def _may_join(self, route: Route) -> bool:
        served = route.branches[: route.done]
        return not is_over(self._problem, route) and self._branches.isdisjoint(served)

    def tried_in(self, pe: int) -> list[Move]:
        if not self._lifted:
            return []
        prospects = Prospects(self._problem, self._rest, pe)
        if self._cargo.route is None and len(self._lifted) == 1:
            return [self._at(spot) for spot in prospects.for_stop(self._lifted[0])]
        # A route's own vehicle comes first, and so wins a tie.
        route = self._cargo.route
        own = [] if route is None else [NewTrip(pe, self._plan.routes[route].vehicle)]
        spots = dict.fromkeys([*own, *prospects.new_trips(self._lifted, self._problem.fleet)])
        return [self._at(spot) for spot in spots]

    def _from_depot(self, depot: str, pes: Iterable[int]) -> Iterable[Move]:
        trucks = [truck for truck in self._problem.fleet if truck.depot == depot]
        for pe in pes:
            spots = Prospects(self._problem, self._rest, pe).new_trips(self._lifted, trucks)
            yield from map(self._at, spots)

    def _at(self, spot: Spot) -> Move:
        rest = self._rest
        if isinstance(spot, NewTrip) and self._cargo.route is None:  # loose stops need an order
            rest, spot = (*rest, spot.empty_route()), OnRoute(len(rest))
        routes, index = put(self._problem, rest, self._lifted, spot)
        return self._costed(routes, (index,))

    def _scattered(self, pe: int) -> Move | None:
        """Each stop in turn to its own best place."""
        routes, onto = self._rest, []
        for one in self._lifted:
            spots = Prospects(self._problem, routes, pe).for_stop(one)
            if not spots:
                return None
            tried = [_one_more(self._problem, routes, one, spot) for spot in spots]
            _, routes, index = min(tried, key=lambda entry: entry[0].rank)
            onto.append(index)
        return self._costed(routes, onto)

    def _costed(self, routes: Draft, onto: Sequence[int]) -> Move:
        routes = refilled(self._problem, routes, self._branches)
        effect = self._effects.of(routes)
        return Move(self._cargo, routes, tuple(dict.fromkeys(onto)), effect)


def _one_more(
    problem: Problem, routes: Draft, one: Lifted, spot: Spot
) -> tuple[Effect, Draft, int]:
    after, index = put(problem, routes, [one], spot)
    after = refilled(problem, after, {one.stop.branch})
    return effect_of(problem, routes, after, {one.stop.branch}), after, index


def _best(moves: Iterable[Move]) -> Move | None:
    return min(moves, key=lambda move: move.effect.rank, default=None)


def _in_order(routes: Iterable[Route]) -> list[Route]:
    """By PE and vehicle. A vehicle's trips keep their order."""
    return sorted((r for r in routes if r.stops), key=lambda r: (r.pe, r.vehicle, r.shift))


def _changes(plan: Plan, move: Move) -> bool:
    def outline(routes: Iterable[Route]) -> list[tuple[object, ...]]:
        return [(r.pe, r.vehicle, r.shift, r.branches) for r in _in_order(routes)]

    return outline(move.routes) != outline(plan.routes)
