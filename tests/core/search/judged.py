"""Takes a random week through a dispatcher's whole cycle, with the replay as the judge."""

from dataclasses import replace

from perv_core import Locks, Route, Stop, evaluate, solve
from perv_core.evaluation import rank, refill
from perv_core.model import Project
from perv_core.week import cycle, planning, replanning
from perv_core.week.passing import planned_deliveries
from tests.core.replay import replay
from tests.core.search.random_weeks import Dice, trade_week, with_settings

SEARCH = {"iterations": 300, "threads": 1}
# Of a branch that is visited too often in a PE, the evaluator judges no quantity.
# A truck that nobody may take has, to the evaluator, a day off.
STANDS_FOR = {"repeat": ("quantity", "pack", "min_drop"), "day_off": ("driver",)}


def reports(plan, broken, fault):
    """Whether a violation is this fault of the replay's: the same rule, PE, truck and branch."""
    return (
        fault.rule in (broken.rule, *STANDS_FOR.get(broken.rule, ()))
        and broken.pe == fault.pe
        and fault.vehicle in ("", plan.routes[broken.route].vehicle)
        and fault.branch in ("", broken.branch)
    )


def same_rules(problem, plan):
    """Each rule that the replay finds broken must be reported as that rule. Returns the replay."""
    lived = replay(problem, plan.to_dict())
    for fault in lived.broken:
        assert any(reports(plan, one, fault) for one in plan.violations), (fault, plan.violations)
    return lived


def agree(problem, plan):
    """The evaluator's verdict on any plan must be the replay's."""
    lived = same_rules(problem, plan)
    assert lived.dry <= {short.branch for short in plan.shortfalls if short.pes_dry}
    assert lived.unserved == {short.order for short in plan.shortfalls if short.order}
    assert plan.violations or abs(lived.routing - plan.cost.routing) < 0.02


def sound(problem, plan):
    """And the search's own plans must break no rule, nor leave anyone beside an idle truck."""
    assert plan.violations == ()
    agree(problem, plan)
    for short in plan.shortfalls:
        assert not helped_by_an_idle_truck(problem, plan, short), short


def helped_by_an_idle_truck(problem, plan, short):
    """Tries a trip to that branch alone, on every truck that has a PE free."""
    busy = {(route.vehicle, route.pe) for route in plan.routes}
    pes = range(1, min(short.pe, problem.settings.periods) + 1)
    for truck, pe in {(truck.id, pe) for truck in problem.fleet for pe in pes} - busy:
        trip = Route(pe, truck, (Stop(short.branch),))
        other = evaluate(problem, refill(problem, [*plan.routes, trip], {short.branch}))
        if rank(problem, other)[:2] < rank(problem, plan)[:2]:
            return True
    return False


def some_locks(plan, dice):
    stops = [(name, route) for route in plan.routes for name in route.branches]
    trucks = {name: {r.vehicle for other, r in stops if other == name} for name, _ in stops}
    return Locks(
        frozenset((name, route.pe) for name, route in stops if dice.happens(0.15)),
        frozenset((n, *own) for n, own in trucks.items() if len(own) == 1 and dice.happens(0.15)),
        frozenset((r.pe, r.vehicle, r.branches) for r in plan.routes if dice.happens(0.15)),
        frozenset([2] if dice.happens(0.2) else []),
    )


def keeps(plan, start, locks):
    stops = {(name, r.pe, r.vehicle) for r in plan.routes for name in r.branches}
    assert locks.stop_pes <= {stop[:2] for stop in stops}
    for name, truck in locks.stop_vehicles:
        assert {stop[2] for stop in stops if stop[0] == name} == {truck}
    frozen = [{(r.pe, r.stops) for r in p.routes if locks.freezes(r)} for p in (plan, start)]
    assert frozen[0] >= frozen[1]


def live_through(seed, **settings):
    problem = with_settings(trade_week(seed), **settings)
    dice = Dice(seed, 2)
    plan = solve(problem, seed=seed, **SEARCH)
    sound(problem, plan)

    improved = solve(problem, start=plan, seed=seed + 1, **SEARCH)
    sound(problem, improved)
    assert rank(problem, improved) <= rank(problem, plan)

    locks = some_locks(plan, dice)
    locked = solve(problem, start=plan, locks=locks, seed=seed, **SEARCH)
    assert locked.violations == ()
    agree(problem, locked)
    keeps(locked, plan, locks)

    project = Project(problem, plan=improved)
    if problem.settings.periods > 1:
        pes = dice.whole(1, problem.settings.periods - 1)
        driven = [one for one in planned_deliveries(problem, improved) if one.pe <= pes]
        project = cycle.mark_driven(project, pes, driven)
        agree(project.problem, project.plan)
        assert project.plan.feasible or not improved.feasible, project.plan.to_dict()

    events = [replanning.Breakdown(dice.one_of(*problem.fleet).id, 1)]
    managed = [branch.id for branch in problem.branches if not branch.on_call]
    events += [replanning.RunOut(dice.one_of(*managed))] if managed and dice.happens(0.5) else []
    policy = dice.one_of("correct", "chain")
    if problem.drivers:
        events.append(replanning.DriverOff(dice.one_of(*problem.drivers).id, dice.whole(1, 2)))
    project = replanning.replan(project, events, policy, seed=seed, **SEARCH)
    assert project.plan.violations == ()
    agree(project.problem, project.plan)

    delivered = planned_deliveries(project.problem, project.plan)
    idle = cycle.idle_pes(project.problem, project.problem.calendar)
    project = cycle.close_week(replace(project, locks=Locks()), delivered, idle)
    start = planning.head_start(project)
    sound(project.problem, solve(project.problem, start=start, seed=seed, **SEARCH))
