import numpy as np
import pytest

from perv_core import Locks, Route, Stop, evaluate, solve
from perv_core.evaluation import refill
from tests.core.search.random_weeks import random_week


def plan_of(problem, *routes):
    routes = [Route(pe, truck, tuple(map(Stop, stops))) for pe, truck, stops in routes]
    return evaluate(problem, refill(problem, routes))


def improved(problem, start, locks):
    return solve(problem, start=start, locks=locks, iterations=600, threads=1)


def visits(plan):
    return {(branch, r.pe, r.vehicle) for r in plan.routes for branch in r.branches}


def test_without_locks_a_poor_plan_is_mended(square):
    start = plan_of(square, (1, "T1", "N"), (2, "T2", "E"), (3, "T2", "S"))
    plan = improved(square, start, Locks())
    assert plan.cost.total < start.cost.total - 5
    assert plan.run.initial == start


def test_a_lock_holds_even_where_it_breaks_a_rule(square):
    start = plan_of(square, (1, "T1", "N"), (2, "T2", "E"), (2, "T2", "W"))
    locks = Locks(stop_pes=frozenset({("E", 2), ("W", 2)}))
    assert {("E", 2), ("W", 2)} <= {visit[:2] for visit in visits(improved(square, start, locks))}


def test_a_locked_overloaded_route_stays_and_the_rest_is_planned(square):
    start = plan_of(square, (2, "T1", "ESN"))
    plan = improved(square, start, Locks(routes=frozenset({(2, "T1", tuple("ESN"))})))
    assert start.routes[0] in plan.routes
    assert [broken.rule for broken in plan.violations] == ["load"]


@pytest.mark.parametrize("seed", range(200, 250))
def test_random_locks_are_kept_and_nothing_gets_worse(seed):
    problem, random = random_week(seed, count=12), np.random.default_rng(seed)
    start = solve(problem, iterations=0, threads=1)
    chosen = [visit for visit in sorted(visits(start)) if random.random() < 0.3]
    single = {b for b, _, v in chosen if {w for c, _, w in visits(start) if c == b} == {v}}
    locks = Locks(
        stop_pes=frozenset((branch, pe) for branch, pe, _ in chosen[::2]),
        stop_vehicles=frozenset((b, vehicle) for b, _, vehicle in chosen[1::2] if b in single),
        routes=frozenset((r.pe, r.vehicle, r.branches) for r in start.routes[1::4]),
        pes=frozenset([2][: seed % 3]),
    )
    plan = improved(problem, start, locks)
    assert plan.violations == ()
    assert len({s.branch for s in plan.shortfalls}) <= len({s.branch for s in start.shortfalls})
    assert not start.feasible or plan.cost.total <= start.cost.total
    assert locks.stop_pes <= {(branch, pe) for branch, pe, _ in visits(plan)}
    for branch, vehicle in locks.stop_vehicles:
        assert {truck for name, _, truck in visits(plan) if name == branch} == {vehicle}
    frozen = [
        [(r.pe, r.vehicle, r.branches) for r in p.routes if locks.freezes(r)] for p in (plan, start)
    ]
    assert sorted(frozen[0]) == sorted(frozen[1])


@pytest.mark.parametrize("seed", [84, 113])
def test_a_feasible_start_stays_feasible_when_a_locked_trip_could_come_earlier(seed):
    """Earlier in the day, its branch would have less room than the locked quantity."""
    problem = random_week(seed, count=5, consumption="through_the_day", look_ahead=0)
    first = solve(problem, iterations=20, threads=1)
    assert first.feasible
    last = first.routes[-1]
    locks = Locks(routes=frozenset({(last.pe, last.vehicle, last.branches)}))
    assert solve(
        problem, start=first.routes, locks=locks, iterations=60, seed=1, threads=1
    ).feasible
