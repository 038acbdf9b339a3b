"""Where an order can go, and setting what a stop brings. No other stop moves."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from perv_core.evaluation import evaluate
from perv_core.messages import InputError, msg
from perv_core.model import Plan, Problem, Route, Stop
from perv_core.plan_edits.drafts import Draft, refilled
from perv_core.plan_edits.effects import Effects, effect_of
from perv_core.plan_edits.moves import Move, best_places, check_to_come, propose
from perv_core.plan_edits.targets import Cargo, InPe
from perv_core.rules.order_times import next_pes

MOST_TRIED = 8  # of the places for a standing order's first turn


def released(problem: Problem, plan: Plan, orders: Collection[str]) -> Plan:
    """The plan with no stop serving these orders. One that was only for them is gone."""
    routes, branches = [], {problem.order(name).branch for name in orders}
    for route in plan.routes:
        stops = []
        for stop in route.stops:
            left = tuple(name for name in stop.orders if name not in orders)
            if left == stop.orders or stop.done:
                stops.append(stop)
            elif left:
                stops.append(Stop(stop.branch, orders=left))
        routes += [replace(route, stops=tuple(stops))] if stops else []
    if tuple(routes) == plan.routes:
        return plan
    return evaluate(problem, refilled(problem, tuple(routes), branches))


def order_places(problem: Problem, plan: Plan, orders: Collection[str]) -> list[Move]:
    """For open orders of one branch, the places on their days, the best first.

    They may join one of its stops, take along one of another day, or get a stop of their own.
    """
    branch = problem.order(next(iter(orders))).branch
    spans = [next_pes(problem, problem.order(name)) for name in orders]

    def serves_them(move: Move) -> bool:
        route = move.destinations[0]
        in_time = all(first <= route.pe <= (last or route.pe) for first, last in spans)
        return in_time and set(orders) <= set(_stop_at(route, branch).orders)

    moves = best_places(problem, plan, Cargo(((None, branch),)))
    for joined in _at_planned_stops(problem, plan, branch, orders):
        moves += [joined] if serves_them(joined) else _taken_along(problem, plan, joined)
    moves = sorted(filter(serves_them, moves), key=_rank)
    if every := problem.order(next(iter(orders))).every:
        whole = (
            _with_later_turns(problem, plan, move, orders, every) for move in moves[:MOST_TRIED]
        )
        return sorted(whole, key=_rank)
    return moves


def _with_later_turns(
    problem: Problem, plan: Plan, first: Move, orders: Collection[str], every: int
) -> Move:
    """A standing order is placed for the whole week, each turn where it is best on its day."""
    branch = first.cargo.branches[0]
    whole = first
    for pe in range(first.destinations[0].pe + every, problem.settings.periods + 1, every):
        so_far = replace(plan, routes=whole.routes)
        joined = _at_planned_stops(problem, so_far, branch, orders)
        places = [*joined, propose(problem, so_far, Cargo(((None, branch),)), InPe(pe))]
        if on_its_day := [move for move in places if move and move.destinations[0].pe == pe]:
            best = min(on_its_day, key=_rank)
            whole = replace(whole, routes=best.routes, onto=(*whole.onto, *best.onto))
    return replace(whole, effect=effect_of(problem, plan.routes, whole.routes, {branch}))


def _taken_along(problem: Problem, plan: Plan, joined: Move) -> list[Move]:
    """Other places for the stop that the orders have joined, costed against the plan."""
    moves = best_places(problem, replace(plan, routes=joined.routes), joined.cargo)
    effects = Effects(problem, plan.routes, joined.cargo.branches)
    return [replace(move, effect=effects.of(move.routes)) for move in moves]


def _rank(move: Move) -> tuple[int, float, int]:
    """Of places that cost the same, the customer would rather have the earliest."""
    troubles, cost = move.effect.rank
    return troubles, round(cost, 4), move.destinations[0].pe


def _at_planned_stops(
    problem: Problem, plan: Plan, branch: str, orders: Collection[str]
) -> Iterator[Move]:
    for index, route in enumerate(plan.routes):
        for stop in (stop for stop in route.to_come if stop.branch == branch and not stop.fixed):
            yield _with_stop(problem, plan, index, Stop(branch, orders=(*stop.orders, *orders)))


def set_drop(
    problem: Problem, plan: Plan, route: int, branch: str, units: Mapping[str, float]
) -> Move:
    """The stop brings these units of each product, and no search or edit changes them."""
    room = sum(problem.product(name).size * amount for name, amount in units.items())
    if not room > 0 or min(units.values()) < 0:
        raise InputError(msg("A stop must bring more than 0."))
    products = tuple(units.items()) if len(units) > 1 else ()
    orders = _stop_at(plan.routes[route], branch).orders
    return _with_stop(problem, plan, route, Stop(branch, room, products, orders, fixed=True))


def free_drop(problem: Problem, plan: Plan, route: int, branch: str) -> Move:
    """The stop's quantity is the planner's again."""
    stop = _stop_at(plan.routes[route], branch)
    return _with_stop(problem, plan, route, replace(stop, fixed=False))


def _stop_at(route: Route, branch: str) -> Stop:
    return route.stops[route.branches.index(branch)]


def _with_stop(problem: Problem, plan: Plan, index: int, new: Stop) -> Move:
    old = plan.routes[index]
    check_to_come(problem, old, new.branch)
    stops = tuple(new if stop.branch == new.branch else stop for stop in old.stops)
    routes: Draft = (*plan.routes[:index], replace(old, stops=stops), *plan.routes[index + 1 :])
    routes = refilled(problem, routes, {new.branch})
    effect = effect_of(problem, plan.routes, routes, {new.branch})
    return Move(Cargo(((index, new.branch),)), routes, (index,), effect)
