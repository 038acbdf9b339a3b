"""The methods as `solve` runs them."""

from dataclasses import replace

import pytest

import perv_core
from perv_core import InputError, solve
from perv_core.evaluation import evaluate
from perv_core.model import Branch, Control, Item, Locks, Route, Stop, Vehicle
from perv_core.solve import INITIALS
from perv_core.stock import outlook
from perv_core.thesis.generator import generate
from tests.core.thesis.weeks import FEATURES, week

IMPROVERS = ("exchange", "partition", "tabu")
METHODS = ("initial", *IMPROVERS)
QUICK = {"patience": 60}


@pytest.fixture(scope="module")
def generated():
    return generate("s050a01")


@pytest.mark.parametrize("initial", INITIALS)
@pytest.mark.parametrize("method", IMPROVERS)
def test_each_method_beats_each_start_and_keeps_its_story(generated, method, initial):
    plan = solve(generated, method, initial=initial, options=QUICK)
    first, totals = plan.run.initial, [total for _, total in plan.run.curve]
    assert plan.feasible
    assert first.feasible
    assert first == solve(generated, "initial", initial=initial)
    assert plan.cost.total < first.cost.total
    assert (totals[0], totals[-1]) == pytest.approx((first.cost.total, plan.cost.total))
    assert totals == sorted(totals, reverse=True)


def test_tabu_beats_exchanges_on_average():
    problems = [generate("s050a02", seed) for seed in range(5)]
    tabu, exchanges = (sum(solve(p, m).cost.total for p in problems) for m in ("tabu", "exchange"))
    assert tabu < exchanges


def test_only_tsp_optional_starts_with_optional_branches(generated):
    view = outlook(generated)
    due = {branch.id for branch, is_due in zip(generated.branches, view.due, strict=True) if is_due}
    for initial in INITIALS:
        routes = solve(generated, "initial", initial=initial).routes
        served = {branch for route in routes for branch in route.branches}
        assert served > due if initial == "tsp-optional" else served == due


@pytest.mark.parametrize("feature", FEATURES)
def test_every_kind_of_case_is_planned_in_full(feature):
    problem = week(1, [feature])
    for number, method in enumerate(METHODS):
        plan = solve(problem, method, initial=INITIALS[number % 3], options=QUICK)
        assert plan.feasible
        assert plan.run.initial.feasible


@pytest.mark.parametrize("seed", range(12))
def test_no_mix_of_features_gets_a_broken_rule(seed):
    problem = week(seed, count=25)
    for method in METHODS:
        plan = solve(problem, method, initial=INITIALS[seed % 3], options=QUICK)
        assert not plan.violations
        assert not plan.run.initial.violations
        assert len(plan.shortfalls) <= len(plan.run.initial.shortfalls)
        assert plan.run.curve[-1][1] == pytest.approx(plan.cost.total)


def test_the_demo_is_planned():
    assert solve(perv_core.load("demo"), "tabu", options=QUICK).feasible


def test_a_fast_branch_gets_several_visits_and_a_large_one_part_loads(square):
    fast = Branch("fast", 5, 5, (Item(100, 60, 60, 0),), delivery_cost=20)
    large = Branch("large", 5, -5, (Item(900, 100, 150, 0),), delivery_cost=20)
    plan = solve(replace(square, branches=(fast, large)), "tabu", options=QUICK)
    stops = [stop for route in plan.routes for stop in route.stops]
    assert plan.feasible
    assert sum(stop.branch == "fast" for stop in stops) >= 2
    assert {stop.quantity for stop in stops if stop.branch == "large"} == {200}


@pytest.mark.parametrize("method", METHODS)
def test_a_week_too_heavy_for_the_fleet_serves_the_costliest_emergency_first(square, method):
    branches = [
        replace(branch, items=(Item(100, 10, 10, 0),), emergency_cost=100 * number)
        for number, branch in enumerate(square.branches, 1)
    ]
    problem = replace(square, branches=branches, vehicles=[Vehicle("T", 200, max_trips=1)])
    plan = solve(problem, method, options=QUICK)
    assert not plan.violations
    assert [set(route.branches) for route in plan.routes] == [{"S", "W"}, {"N", "E"}]
    assert {(s.branch, s.cause) for s in plan.shortfalls} == {
        ("N", "fleet_full"),
        ("E", "fleet_full"),
    }


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("initial", INITIALS)
def test_weeks_with_next_to_nothing(square, method, initial):
    def plan(**changes):
        return solve(replace(square, **changes), method, initial=initial, options=QUICK)

    assert {short.cause for short in plan(vehicles=()).shortfalls} == {"no_vehicle"}
    for idle in (square.branches[3:], [Branch("B", 1, 1, (Item(100, 100, 0),))]):
        assert plan(branches=idle) == evaluate(replace(square, branches=idle), ())
    assert plan(branches=square.branches[:1]).routes[0].branches == ("N",)
    assert plan(branches=[replace(branch, x=0, y=0) for branch in square.branches]).feasible


def test_the_result_says_when_highs_took_over():
    problem = generate("s200b01")
    plan = solve(problem, "initial", options={"assignment_nodes": 1})
    assert plan.feasible
    assert any("HiGHS" in note for note in plan.run.notes)
    assert not solve(problem, "initial").run.notes


@pytest.mark.parametrize("method", IMPROVERS)
def test_a_given_plan_is_the_start_even_if_it_breaks_rules(square, method):
    stops = Stop("N", 90), Stop("S", 50), Stop("E", 80)
    start = evaluate(square, [Route(1, "T1", stops)])
    plan = solve(square, method, start=start, options=QUICK)
    assert [violation.rule for violation in start.violations] == ["load"]
    assert plan.run.initial == start
    assert plan.feasible


def test_the_seed_decides_the_plan(generated):
    plans = [solve(generated, "tabu", iterations=40, seed=seed) for seed in (1, 1, 2)]
    assert plans[0] == plans[1] != plans[2]
    assert plans[0].run.iterations == 40


@pytest.mark.parametrize("method", IMPROVERS)
def test_a_run_reports_its_plans_and_stops_on_request(generated, method, monkeypatch):
    heard = []
    # Reports are spaced by the clock, which here is always due for the next.
    monkeypatch.setattr(Control, "_next_report", property(lambda _: 0, lambda *_: None), False)
    plan = solve(
        generated,
        method,
        progress=heard.append,
        cancel=lambda: any(report.iterations for report in heard),
    )
    shown = [report.plan for report in heard if report.plan]
    assert plan.run.stopped
    assert plan.run.iterations < solve(generated, method).run.iterations
    assert all(interim.feasible for interim in (*shown, plan))
    assert shown[0].cost.total > shown[-1].cost.total >= plan.cost.total - 1e-6


@pytest.mark.parametrize("method", METHODS)
def test_with_no_time_there_is_still_a_plan_that_can_be_driven(generated, method):
    plan = solve(generated, method, time_limit=0)
    assert plan.routes
    assert not plan.violations


def test_locks_are_refused_rather_than_broken(square):
    with pytest.raises(InputError, match="locks"):
        solve(square, "tabu", start=(), locks=Locks(pes=frozenset({1})))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"patients": 5}, "patients is not an option"),
        ({"patience": 2.5}, "patience must be a whole number"),
        ({"patience": "many"}, "patience must be a whole number"),
        ({"theta": 1.5}, "theta must be a number from 0 to 1"),
        ({"theta": float("nan")}, "theta must be a number"),
        ({"policy": "fast"}, "simultaneous, chained, best"),
        ({"tenure_min": 20}, "tenure_max"),
    ],
)
def test_a_wrong_option_is_named(square, options, words):
    with pytest.raises(InputError, match=words):
        solve(square, "tabu", options=options)
