"""The last touches to the search's plan, each of which the evaluator must find an improvement."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from perv_core.evaluation import evaluate, rank, refill
from perv_core.model import Plan, Route, Shortfall, Stop
from perv_core.plan_edits.drafts import Lifted, put
from perv_core.plan_edits.spots import Prospects
from perv_core.search.instance.build import Instance
from perv_core.stock import outlook

# Each try is judged on the whole plan. So in a hopeless week, or a large one, not every shortfall
# gets any: only so many, and only while they times the plan's stops stay under a bound.
MOST_SHORTFALLS = 20
MOST_WORK = 4000
# Stands for a quantity that `refill` is to raise to what fits.
TOKEN = 1e-9
MOST_SETTLINGS = 4


def finish(instance: Instance, routes: list[Route], halted: Callable[[], bool]) -> list[Route]:
    problem = instance.problem
    through_the_day = problem.settings.consumption == "through_the_day"
    ahead = [route for route in routes if route.pe > problem.settings.periods]
    plan = evaluate(problem, (route for route in routes if route.pe <= problem.settings.periods))
    if through_the_day:
        plan = _drivable(instance, _settled(instance, plan))
    emergency = outlook(problem).emergency_cost
    mendable = [short for short in plan.shortfalls if not short.impossible]
    mendable.sort(
        key=lambda s: (s.cause != "not_found", -emergency[problem.branch_index[s.branch]])
    )
    stops = sum(len(route.stops) for route in plan.routes)
    for short in mendable[: min(MOST_SHORTFALLS, MOST_WORK // max(1, stops))]:
        if halted():
            break
        plan = min(
            [plan, *_with_one_more_stop(instance, plan, short)], key=lambda p: rank(problem, p)
        )
    return [*plan.routes, *ahead]


def _settled(instance: Instance, plan: Plan) -> Plan:
    """The search sizes a drop for the start of its shift. By the truck's real hour, more fits."""
    problem = instance.problem
    names = {name for route in plan.routes for name in route.branches} - instance.pinned.keys()
    # Where unloading takes time by the unit, new quantities move the later stops' hours.
    settlings = MOST_SETTLINGS if any(truck.unload_rate for truck in problem.vehicles) else 1
    candidates = []
    for top_up in (False, True):
        routes = list(plan.routes)
        for _ in range(settlings):
            routes = refill(problem, routes, names, top_up=top_up)
        candidates.append(evaluate(problem, routes))
    best = min(candidates, key=lambda candidate: rank(problem, candidate))
    # By cost alone, a drop that overflows by less than the evaluator notices would win.
    return plan if rank(problem, plan)[:3] < rank(problem, best)[:3] else best


def _drivable(instance: Instance, plan: Plan) -> Plan:
    """Gives up stops, in the rare plan that still breaks a rule at the real hours."""
    problem = instance.problem
    locks = instance.locks
    locked = {name for name, _ in locks.stop_pes | locks.stop_vehicles} | instance.pinned.keys()
    while plan.violations:
        routes = plan.routes
        broken = (routes[one.route] for one in plan.violations if one.route is not None)
        days = {(route.pe, route.vehicle) for route in broken}
        fewer = [
            _settled(instance, evaluate(problem, _without(routes, route, stop)))
            for route in routes
            if (route.pe, route.vehicle) in days
            for stop in route.stops
            if stop.branch not in locked
        ]
        if (best := min([plan, *fewer], key=lambda one: rank(problem, one))) is plan:
            break
        plan = best
    return plan


def _without(routes: Sequence[Route], route: Route, stop: Stop) -> list[Route]:
    rest = replace(route, stops=tuple(other for other in route.stops if other is not stop))
    return [left for one in routes if (left := rest if one is route else one).stops]


def _pinned(instance: Instance, routes: Sequence[Route], name: str) -> set[Stop]:
    until = instance.pinned.get(name, 0)
    return {s for route in routes if route.pe <= until for s in route.stops if s.branch == name}


def _with_one_more_stop(instance: Instance, plan: Plan, short: Shortfall) -> Iterator[Plan]:
    """Chiefly a part load on a small truck, which the plain kernels never consider."""
    problem = instance.problem
    locks = instance.locks
    name = short.branch
    branch = problem.branch_index[name]
    if not (outlook(problem).sites.flexible[branch] or short.cause == "not_found"):
        return
    trucks = {truck for locked, truck in locks.stop_vehicles if locked == name}
    last = min(short.pe, problem.settings.periods)
    stop = Stop(name, TOKEN, orders=(short.order,) if short.order else ())
    for pe in range(last, max(last - 3, instance.pinned.get(name, 0)), -1):
        if pe in locks.pes or not outlook(problem).deliverable(branch, pe):
            continue
        lifted = Lifted(stop, pe)
        for spot in Prospects(problem, plan.routes, pe).for_stop(lifted):
            routes, index = put(problem, plan.routes, [lifted], spot)
            frozen = index < len(plan.routes) and locks.freezes(plan.routes[index])
            if not frozen and (not trucks or routes[index].vehicle in trucks):
                filled = refill(problem, routes, {name}, top_up=True)
                brought = min(s.quantity for s in filled[index].stops if s.branch == name)
                kept = _pinned(instance, filled, name) == _pinned(instance, plan.routes, name)
                if kept and brought >= outlook(problem).sites.least_drop[branch]:
                    ordered = sorted(filled, key=lambda r: (r.pe, problem.fleet_index[r.vehicle]))
                    yield evaluate(problem, ordered)
