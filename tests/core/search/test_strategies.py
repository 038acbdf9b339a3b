"""Threads that divide a plan by region, and recombining around locks."""

import pytest

from perv_core import Locks, solve
from perv_core.search.run import strategy
from perv_core.search.run.recombine import Recombiner
from perv_core.simulation.what_if import with_settings
from perv_core.thesis.generator import generate
from tests.core.search.judged import agree, keeps


@pytest.fixture
def small_regions(monkeypatch):
    monkeypatch.setattr(strategy, "DIVISION", strategy.Division(least_clients=20))
    monkeypatch.setattr(strategy, "RECOMBINATION", strategy.Recombination(largest=0))
    merge, merges = strategy.regions.merge, []
    monkeypatch.setattr(strategy.regions, "merge", lambda *a: merges.append(1) or merge(*a))
    return merges


@pytest.mark.parametrize(("name", "threads"), [("s150a01", 2), ("s250c01", 3), ("s050a02", 4)])
def test_regions_merge_into_a_sound_plan_that_a_seed_repeats(small_regions, name, threads):
    problem = with_settings(generate(name, 3), regularity=0)
    plan, again = (solve(problem, iterations=4000, threads=threads) for _ in range(2))
    assert len(small_regions) > 8
    agree(problem, plan)
    assert plan.feasible and plan.routes == again.routes
    assert plan.run.curve[-1][1] < plan.run.curve[0][1]


def test_a_stop_in_the_middle_of_a_region_ends_every_thread(small_regions):
    problem = with_settings(generate("s150a01"), regularity=0)
    plan = solve(problem, iterations=20_000, threads=2, cancel=lambda: len(small_regions) > 3)
    assert plan.run.stopped and plan.feasible


@pytest.mark.parametrize("kind", ["stop_pes", "stop_vehicles", "routes"])
def test_a_plan_with_locks_is_still_recombined(kind, monkeypatch):
    problem = with_settings(generate("s100a01", 2), look_ahead=0)
    start = solve(problem, iterations=30, threads=1)
    stops = [(route, branch) for route in start.routes for branch in route.branches][::10]
    locks = {
        "stop_pes": {(branch, route.pe) for route, branch in stops},
        "stop_vehicles": {(branch, route.vehicle) for route, branch in stops},
        "routes": {(route.pe, route.vehicle, route.branches) for route in start.routes[:1]},
    }
    locks, dive, dives = Locks(**{kind: frozenset(locks[kind])}), Recombiner.dive, []
    monkeypatch.setattr(Recombiner, "dive", lambda *a: dives.append(dive(*a)) or dives[-1])
    plan = solve(problem, start=start, locks=locks, iterations=30_000, threads=1)
    assert len({stops.rows.tobytes() for stops in dives}) > 2
    agree(problem, plan)
    keeps(plan, start, locks)
    assert plan.feasible and plan.cost.total < start.cost.total
