from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from perv_core import InputError, Route, Stop, evaluate
from perv_core.model import Days, Depot, Driver, Matrix, Order, Vehicle
from perv_core.model.plan import Rule
from tests.core.search.judged import same_rules

FIRST = Days(pes=frozenset({1}))
BOTH = [Route(1, "T1", (Stop("N", 90), Stop("E", 80)))]
APART = [Route(1, "T1", (Stop("N", 90),)), Route(1, "T1", (Stop("E", 80),))]


def changed(problem, table, **fields):
    """The problem with the first row of a table changed."""
    first, *rest = getattr(problem, table)
    return replace(problem, **{table: (replace(first, **fields), *rest)})


def test_costs_by_hand(square):
    plan = evaluate(changed(square, "vehicles", cost_per_km=2, fixed_cost=7), APART)
    assert plan.feasible
    assert (plan.cost.routing, plan.cost.future) == (2 * 40 + 7, pytest.approx(40 - 18 - 16))


def test_holding_is_charged_on_closing_stocks(square):
    item = replace(square.branches[0].items[0], holding_cost=0.1)
    problem = changed(square, "branches", items=(item,))
    problem = changed(problem, "depots", stock=200, supply=10, holding_cost=0.01)
    expected = 0.1 * (90 + 80 + 70) + 0.01 * (40 + 50 + 60)
    assert evaluate(problem, BOTH).cost.holding == pytest.approx(expected)


def test_times_count_waiting_unloading_and_reloading(square):
    problem = changed(square, "branches", open_from=9.0, service_minutes=30)
    first, second = evaluate(changed(problem, "depots", reload_minutes=18), APART).trips
    times = (*first.arrivals, *first.starts, *first.ends, first.back, second.departure)
    assert times == pytest.approx((9, 9, 9.5, 9.7, 10))
    assert first.departure == pytest.approx(8.8), "it leaves late rather than wait"


def row(table, **fields):
    return lambda problem: changed(problem, table, **fields)


def setting(**fields):
    return lambda problem: replace(problem, settings=replace(problem.settings, **fields))


def tables(**rows):
    return lambda problem: replace(problem, **rows)


ONE_WAY = Matrix(("N", "E"), np.array([[0, np.inf], [5, 0]]))
TWO_DEPOTS = (Depot("D", 0, 0), Depot("Far", 5, 5))
ORDERED = [Route(1, "T1", (Stop("N", 90, orders=("O",)), Stop("E", 80)))]
# For each rule: routes, and the changes to the square with which they break that rule alone.
CASES = {
    "load": (BOTH, row("vehicles", capacity=169)),
    "shift": (BOTH, row("vehicles", shift_hours=0.6)),
    "trips": (APART, row("vehicles", max_trips=1)),
    "opening_hours": (BOTH, row("branches", open_until=8.1)),
    "closed": (BOTH, row("branches", closed=FIRST)),
    "day_off": (BOTH, row("vehicles", off=FIRST)),
    "no_road": (BOTH, tables(distances=ONE_WAY)),
    "repeat": ([*BOTH, Route(1, "T2", (Stop("S", 25), Stop("S", 25)))],),
    "quantity": ([*BOTH, Route(2, "T1", (Stop("S", 61),))],),
    "min_fill": ([*BOTH, Route(2, "T1", (Stop("W", 10),))],),
    "depot_stock": (BOTH, row("depots", stock=169)),
    "weight": (BOTH, setting(weight=2), row("vehicles", max_weight=339)),
    "compartments": (BOTH, row("vehicles", compartments=(130, 70), metered=False)),
    "pack": (BOTH, setting(pack=20)),
    "min_drop": (BOTH, row("branches", min_drop=91)),
    "order": (ORDERED, tables(orders=(Order("O", "N", quantity=90, start=2),))),
    "vehicle": (BOTH, row("branches", vehicles=("T2",))),
    "driving": (BOTH, row("vehicles", max_driving_hours=0.6)),
    "depot": (
        [replace(BOTH[0], depot="Far")],
        tables(depots=TWO_DEPOTS, vehicles=(Vehicle("T1", 200, "D"),)),
    ),
    "driver": (
        [replace(BOTH[0], driver="X")],
        tables(drivers=(Driver("X", vehicles=("T2",)), Driver("Y"))),
    ),
    "week_hours": (BOTH, tables(drivers=(Driver("X", max_week_hours=40, worked_hours=39.4),))),
}
# These are the planner's own policy, which the replay does not know.
NOT_PHYSICAL = {"repeat", "min_fill"}


@pytest.mark.parametrize("rule", get_args(Rule))
def test_each_rule_is_reported_by_itself(square, rule):
    assert rule in CASES, "a new rule needs a case here, and a check in the replay"
    routes, *changes = CASES[rule]
    problem = square
    for change in changes:
        problem = change(problem)
    plan = evaluate(problem, routes)
    assert {broken.rule for broken in plan.violations} == {rule}
    assert not plan.feasible
    assert {fault.rule for fault in same_rules(problem, plan).broken} == {rule} - NOT_PHYSICAL


def test_a_refill_that_leaves_a_branch_short_of_full_is_reported(square):
    (broken,) = evaluate(square, [*BOTH, Route(2, "T1", (Stop("S", 50),))]).violations
    assert (broken.rule, broken.branch, broken.amount) == ("quantity", "S", 10)


def test_a_missing_road_is_never_free(square):
    assert evaluate(replace(square, distances=ONE_WAY), BOTH).km > 30


def test_the_load_reserve_is_kept_free(square):
    settings = replace(square.settings, load_reserve=0.2)
    (broken,) = evaluate(replace(square, settings=settings), BOTH).violations
    assert broken.amount == pytest.approx(170 - 200 / 1.2)


def test_late_and_missing_branches_are_shortfalls(square):
    plan = evaluate(square, [Route(2, "T1", (Stop("N", 100),))])
    assert [(short.branch, short.pe) for short in plan.shortfalls] == [("N", 1), ("E", 2)]


def test_a_plan_for_another_case_is_refused_with_every_cause(square):
    with pytest.raises(InputError) as raised:
        evaluate(square, [Route(9, "T7", (Stop("X", 1),))])
    assert all(name in str(raised.value) for name in ("PE 9", "T7", "X"))


@pytest.mark.parametrize(
    ("vehicles", "cause"),
    [
        ((Vehicle("T", 1), Vehicle("T", 2)), "T"),
        ((Vehicle("T", float("nan")),), "capacity"),
        ((Vehicle("T", 1, "nowhere"),), "nowhere"),
    ],
)
def test_a_problem_is_checked_when_built(square, vehicles, cause):
    with pytest.raises(InputError, match=cause):
        replace(square, vehicles=vehicles)
