"""The search's plans break no rule, and on tiny weeks are the best that the evaluator accepts."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from perv_core import Route, Stop, evaluate, solve
from perv_core.evaluation import refill
from perv_core.model import Branch, Depot, Item, Matrix, Problem, Settings, Vehicle
from tests.core.search.random_weeks import random_week


@pytest.mark.parametrize("seed", range(80))
def test_no_plan_breaks_a_rule(seed):
    plan = solve(random_week(seed), iterations=1500, seed=seed, threads=1)
    assert plan.violations == ()
    assert all(stop.quantity > 0 for route in plan.routes for stop in route.stops)
    assert [short for short in plan.shortfalls if short.cause == "not_found"] == []


def tiny_week(seed):
    random = np.random.default_rng(seed)
    places = [(f"B{k}", *random.uniform(0, 50, 2)) for k in range(4)]
    items = [Item(100, random.uniform(15, 90), random.uniform(15, 45)) for _ in places]
    return Problem(
        (Depot("D", 25, 25),),
        tuple(Branch(*place, (item,)) for place, item in zip(places, items, strict=True)),
        (Vehicle("T", 250, max_trips=1, fixed_cost=5 * (seed % 2)),),
        Settings(periods=2, look_ahead=0, load_reserve=0, min_fill=0.25),
    )


def shortest_tours(problem):
    """The best order of each subset of the branches."""

    def km(order):
        path = [0, *map(problem.place, order), 0]
        return problem.travel.km(path[:-1], path[1:]).sum()

    names = list(problem.branch_index)
    subsets = (c for size in range(len(names) + 1) for c in itertools.combinations(names, size))
    return [min(itertools.permutations(subset), key=km) for subset in subsets]


@pytest.mark.parametrize("seed", range(10))
def test_it_finds_what_brute_force_finds(seed):
    problem = tiny_week(seed)
    weeks = itertools.product(shortest_tours(problem), repeat=2)
    plans = [
        evaluate(
            problem,
            refill(
                problem, [Route(pe, "T", tuple(map(Stop, tour))) for pe, tour in enumerate(week, 1)]
            ),
        )
        for week in weeks
    ]
    best = min(
        (p for p in plans if not p.violations), key=lambda p: (len(p.shortfalls), p.cost.total)
    )
    plan = solve(problem, iterations=2000, threads=1)
    assert len(plan.shortfalls) == len(best.shortfalls)
    if best.feasible:
        assert plan.cost.total == pytest.approx(best.cost.total, abs=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_free_quantities_match_brute_force_over_whole_numbers(seed):
    random = np.random.default_rng(seed)
    branches = tuple(
        Branch(
            name, *random.uniform(0, 5, 2), (Item(3, 1, 1, 0, holding_cost=rate),), delivery_cost=0
        )
        for name, rate in zip("AB", random.uniform(0, 3, 2), strict=True)
    )
    problem = Problem(
        (Depot("D", 0, 0, stock=50, supply=0, holding_cost=1.2),),
        branches,
        (Vehicle("T", 3, max_trips=1),),
        Settings(3, look_ahead=0, load_reserve=0, min_fill=0, refill="free", safety="none"),
    )
    loads = [pair for pair in itertools.product(range(4), repeat=2) if sum(pair) <= 3]
    trips = [tuple(Stop(n, q) for n, q in zip("AB", pair, strict=True) if q) for pair in loads]
    plans = (
        evaluate(problem, [Route(pe, "T", stops) for pe, stops in enumerate(week, 1)])
        for week in itertools.product(trips, repeat=3)
    )
    best = min(plan.cost.total for plan in plans if plan.feasible)
    plan = solve(problem, iterations=2000, threads=1)
    assert plan.feasible
    assert plan.cost.total == pytest.approx(best, abs=1e-3)


def test_a_one_way_ring_is_driven_the_cheap_way(square):
    ids, due = ("D", "N", "E", "S", "W"), (Item(100, 10, 10, 0),)
    km = np.full((5, 5), 10.0)
    km[range(5), [1, 2, 3, 4, 0]] = 1
    problem = replace(
        square,
        branches=tuple(replace(branch, items=due) for branch in square.branches),
        vehicles=(Vehicle("T", 400),),
        distances=Matrix(ids, km),
    )
    plan = solve(problem, iterations=500, threads=1)
    assert [route.branches for route in plan.routes] == [ids[1:]]
    assert plan.km == 5
