"""`benchmarks/random_weeks.py` runs the same on thousands."""

import pytest

from perv_core import Route, Stop, evaluate, solve
from perv_core.evaluation import rank
from tests.core.search.judged import agree, live_through, same_rules
from tests.core.search.random_weeks import Dice, trade_week


@pytest.mark.parametrize("seed", range(40))
def test_a_week_is_planned_improved_locked_driven_replanned_and_closed(seed):
    live_through(seed)


@pytest.mark.parametrize("seed", [403, 535, 1308, 1751, 1935, 4863, 4916])
def test_weeks_in_which_a_quantity_is_easily_disturbed(seed):
    live_through(seed)


def test_a_truck_that_keeps_its_load_still_loads_for_a_branch_that_is_already_dry():
    live_through(4242)


@pytest.mark.parametrize("seed", [73])
def test_weeks_with_a_standing_order_at_their_edge(seed):
    live_through(seed)


def spoilt_stop(stop, dice):
    quantity = stop.quantity * dice.one_of(2, 2, 0.13)
    return dice.sometimes(0.15, Stop(stop.branch, quantity, (), stop.orders), stop)


@pytest.mark.parametrize("seed", [*range(18), 108])
def test_the_methods_of_the_thesis_keep_every_rule(seed):
    problem = trade_week(seed)
    method = ("tabu", "exchange", "tabu", "partition")[seed % 4]
    initial = ("vrp", "tsp", "tsp-optional")[seed % 3]
    plan = solve(problem, method, initial=initial, seed=seed, iterations=12)
    for one in (plan.run.initial, plan):
        assert one.violations == ()
        agree(problem, one)
    assert rank(problem, plan) <= rank(problem, plan.run.initial)
    assert plan.run.curve[-1][1] == pytest.approx(plan.cost.total, abs=1e-3)


def spoilt(problem, plan, dice):
    """With routes on any truck, in any PE and from any depot, and stops changed or left out."""
    return [
        Route(
            dice.sometimes(0.3, dice.whole(1, problem.settings.periods), route.pe),
            dice.sometimes(0.3, dice.one_of(*problem.fleet).id, route.vehicle),
            tuple(spoilt_stop(stop, dice) for stop in route.stops if not dice.happens(0.1)),
            dice.sometimes(0.1, dice.one_of(*problem.depots).id, ""),
        )
        for route in plan.routes
    ]


def test_the_evaluator_finds_what_the_replay_finds_in_spoilt_plans():
    rules = set()
    dry = 0
    for seed in range(100, 160):
        problem = trade_week(seed)
        first = solve(problem, iterations=0, threads=1)
        dice = Dice(seed, 3)
        for _ in range(4):
            plan = evaluate(problem, spoilt(problem, first, dice))
            lived = same_rules(problem, plan)
            if not lived.broken:
                agree(problem, plan)
            rules.update(fault.rule for fault in lived.broken)
            dry += bool(lived.dry)
    assert len(rules) >= 14, rules
    assert dry >= 60
