"""The rules of real trades. `search/test_random_weeks.py` runs the methods on mixes of them."""

from dataclasses import replace

import numpy as np
import pytest

from perv_core import Route, Stop, evaluate, solve
from perv_core.evaluation.timetable import money_spent
from perv_core.model import Branch, Control, Driver, Item, Order, Vehicle, Violation
from perv_core.thesis import methods
from perv_core.thesis.parameters import POLICIES, Parameters
from perv_core.thesis.priced.books import Books
from perv_core.thesis.priced.case import Case
from perv_core.thesis.priced.moves import Draft
from perv_core.thesis.priced.tabu import Round
from perv_core.thesis.week import model_of
from tests.core.search.random_weeks import trade_week
from tests.core.thesis.weeks import week

METHODS = ("initial", "exchange", "partition", "tabu")


def planned(problem, method, **arguments):
    return solve(problem, method, **{"options": {"patience": 30}} | arguments)


def with_trucks(problem, **columns):
    return replace(problem, vehicles=[replace(truck, **columns) for truck in problem.vehicles])


@pytest.fixture(params=["kernels", "evaluator"])
def either_way(request, monkeypatch):
    if request.param == "evaluator":
        monkeypatch.setattr(methods, "uses_only", lambda *_: False)


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("method", METHODS)
def test_orders_are_served_exactly_within_their_days(square, method):
    caller = Branch("C", 5, 5, (), on_call=True)
    orders = Order("a", "C", "", 30, 1, 1), Order("b", "C", "", 45, 3, 3)
    orders += (Order("c", "S", "", 20, 2, 2),)
    plan = planned(replace(square, branches=(*square.branches, caller), orders=orders), method)
    served = {s.orders: (r.pe, s.quantity) for r in plan.routes for s in r.stops if s.orders}
    assert served == {("a",): (1, 30), ("b",): (3, 45), ("c",): (2, 20)}
    assert plan.feasible


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("method", METHODS)
def test_the_cheap_truck_takes_only_what_it_may(square, method):
    trucks = (
        Vehicle("Cheap", 500, max_weight=200, shift_hours=8),
        Vehicle("Dear", 500, fixed_cost=90),
    )
    branches = replace(square.branches[0], vehicles=("Dear",)), *square.branches[1:]
    settings = replace(square.settings, pack=20, weight=2)
    plan = planned(replace(square, branches=branches, vehicles=trucks, settings=settings), method)
    assert plan.feasible
    assert {route.vehicle for route in plan.routes if "N" in route.branches} == {"Dear"}
    assert all(route.load <= 100 for route in plan.routes if route.vehicle == "Cheap")
    assert all(stop.quantity % 20 == 0 for route in plan.routes for stop in route.stops)


@pytest.mark.parametrize("method", METHODS)
def test_slow_unloading_is_planned_for(square, method):
    quick = replace(square, vehicles=[Vehicle("T", 500, shift_hours=4)])
    slow = with_trucks(quick, unload_rate=0.6)
    assert {v.rule for v in evaluate(slow, planned(quick, "tabu").routes).violations} == {"shift"}
    assert planned(slow, method).feasible


@pytest.mark.parametrize(
    ("method", "options"),
    [("tabu", {}), ("partition", {}), *(("exchange", {"policy": one}) for one in POLICIES)],
)
def test_with_paid_hours_each_method_gains_and_its_curve_is_of_true_totals(
    method, options, monkeypatch
):
    problem, curve = with_trucks(week(4, ["shifts"], 25), cost_per_hour=30), []
    improved = Control.improved

    def judged(control, total, routes):
        curve.append(total)
        assert total == pytest.approx(evaluate(problem, routes()).cost.total)
        improved(control, total, routes)

    monkeypatch.setattr(Control, "improved", judged)
    plan = solve(problem, method, iterations=20, options=options)
    assert plan.feasible
    assert curve[-1] == plan.cost.total < plan.run.initial.cost.total - 10


def test_two_tanks_share_a_truck_that_either_would_fill(square):
    tanks = [
        Branch(name, 50, y, (Item(200, 10, 10, 0),), delivery_cost=1, refill="free")
        for name, y in (("A", 0), ("B", 1))
    ]
    truck = Vehicle("T", 200, compartments=(100, 100), metered=False)
    plan = planned(replace(square, branches=tanks, vehicles=[truck]), "tabu")
    assert plan.feasible
    assert len(plan.run.initial.routes) == 2
    assert [sorted(route.branches) for route in plan.routes] == [["A", "B"]]


@pytest.mark.parametrize("method", METHODS)
def test_a_rule_that_only_the_evaluator_knows_is_kept(square, method, monkeypatch):
    def no_company(problem, routes, _):
        for number, route in enumerate(routes):
            if "N" in route.branches and len(route.stops) > 1:
                yield Violation("new", "N wants a truck to itself.", route.pe, number, amount=1)

    problem = with_trucks(square, cost_per_hour=10)
    assert ("N",) not in [route.branches for route in planned(problem, "tabu").routes]
    monkeypatch.setattr("perv_core.evaluation.findings.depot_rules", no_company)
    plan = planned(problem, method)
    assert plan.feasible
    assert ("N",) in [route.branches for route in plan.routes]


@pytest.mark.parametrize("method", METHODS)
def test_two_trucks_with_one_driver_work_on_different_days(square, method):
    small = with_trucks(square, capacity=90, max_trips=1, shift_hours=0.6)
    branches = [replace(branch, items=(Item(100, 20, 10, 0),)) for branch in square.branches[:2]]
    free = replace(small, branches=branches)
    problem = replace(free, drivers=[Driver("Ann", cost_per_hour=20)])
    assert evaluate(problem, planned(free, "tabu").routes).violations
    plan = planned(problem, method)
    assert plan.feasible
    assert sorted(route.pe for route in plan.routes) == [1, 2]
    assert money_spent(problem, plan, (0, 1)) == pytest.approx(plan.cost.routing)


def test_a_quantity_that_the_dispatcher_set_stays(square):
    start = [Route(1, "T1", (Stop("N", 55, fixed=True),))]
    plan = planned(square, "tabu", start=start)
    assert plan.feasible
    assert start[0].stops[0] in [stop for route in plan.routes for stop in route.stops]


def test_the_seed_and_the_iterations_decide_the_plan():
    problem = with_trucks(week(4, ["shifts"], 25), cost_per_hour=30)
    assert solve(problem, "tabu", iterations=15) == solve(problem, "tabu", iterations=15)


def check_books(seed):
    problem = trade_week(seed)
    routes = solve(problem, "initial", iterations=0).routes
    draft = Draft(Case(model_of(problem), routes, lambda: False), routes)
    search = Round(draft, Parameters(alpha=0.01, beta=0.01), np.random.default_rng(seed), 5, 1.0)
    for _ in range(10 if len(draft.estimates.live) else 0):
        search.iterate()
        afresh = Books(problem, draft.case.tariff, draft.books.trips)
        assert draft.books.total == pytest.approx(afresh.total, abs=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_the_prices_of_the_moves_add_up_to_the_whole_plans(seed):
    check_books(seed)
