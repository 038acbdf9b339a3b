"""The search keeps its own accounts, move by move. The evaluator's recount must agree."""

import math

import pytest

from perv_core import Locks, evaluate
from perv_core.evaluation import rank
from perv_core.search.instance.build import Instance
from perv_core.search.instance.stops import routes_of, stops_of
from perv_core.search.run.annealer import Annealer
from tests.core.search.random_weeks import each, each_item, random_week, trade_week, with_settings

# In week 108 nothing can be delivered.
TRADE_SEEDS = [seed for seed in range(100, 161) if seed != 108]


def priced(problem, holding):
    """So that the search's cost is the plan's: no look-ahead, and no price that moves."""
    prices = problem.settings.prices.replace("average", "formula")
    problem = with_settings(problem, look_ahead=0, prices=prices)
    problem = each(problem, "depots", lambda depot: {"holding_cost": holding / 2})
    return each_item(problem, lambda item: {"holding_cost": holding})


def snapshots(instance, seed):
    """The plan with no stops, the first plan, and a recent one after every so many moves."""
    annealer = Annealer(instance, (seed, 0))
    annealer.load(stops_of(instance, ()))
    yield annealer.snapshot()
    annealer.start_from(stops_of(instance, ()))
    yield annealer.snapshot()
    for _ in range(3):
        annealer.forget_best()
        # In a tight week, the penalties must grow for a while before a plan breaks no rule.
        for _ in range(200):
            annealer.anneal(0, 150, 20.0, 0.02, 0.0)
            if annealer.best_cost < math.inf:
                break
        yield annealer.snapshot()


def recounted(problem, seed):
    """Each snapshot's plan, and its total less the search's: a constant that no move changes."""
    instance = Instance(problem, (), Locks())
    part_load = instance.extra_data.part_load_price if instance.extra_data else math.inf
    for found in snapshots(instance, seed):
        plan = evaluate(problem, routes_of(instance, found.stops))
        assert plan.violations == ()
        if not plan.shortfalls:
            # A part load where a refill was asked for is priced as lateness, and is no shortfall.
            assert math.remainder(found.late, part_load) == pytest.approx(0, abs=0.01)
        elif not any(short.impossible for short in plan.shortfalls):
            assert found.late >= instance.clients["miss_price"].min()
        total = rank(problem, plan)[-1]  # with the price of uneven days
        yield plan, total - (found.cost - found.late)


def check_every_plan(problem, seed):
    first, *later = (offset for _, offset in recounted(priced(problem, holding=0), seed))
    assert later == pytest.approx([first] * 4, abs=0.01)


@pytest.mark.parametrize("seed", range(100, 150))
def test_the_cost_kept_move_by_move_equals_a_recount(seed):
    check_every_plan(random_week(seed, count=12), seed)


@pytest.mark.parametrize("seed", TRADE_SEEDS)
def test_so_it_does_with_the_rules_of_the_trades(seed):
    check_every_plan(trade_week(seed), seed)


@pytest.mark.parametrize("week", [random_week, trade_week])
def test_so_does_the_cost_of_holding_stock(week):
    """The search prices it as if no branch ran dry, and several products as one."""
    compared = 0
    for seed in TRADE_SEEDS[:20]:
        problem = week(seed)
        if problem.products:
            continue
        plans = recounted(priced(problem, holding=0.02), seed)
        offsets = list({plan.routes: offset for plan, offset in plans if plan.feasible}.values())
        for offset in offsets[1:]:
            assert offset == pytest.approx(offsets[0], abs=0.01), seed
            compared += 1
    assert compared >= 15
