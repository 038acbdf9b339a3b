from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from perv_core import Study, evaluate, simulate, solve
from perv_core.data_edits.project import with_problem
from perv_core.evaluation import refill
from perv_core.model import Item, Order, Project, Route, Stop
from perv_core.stock.held import running_out_on_hold


@pytest.fixture
def paused(square):
    """N and E are due, but on hold and closed. S has two orders, and T1 is in the workshop."""
    north, east, south, west = square.branches
    return replace(
        square,
        branches=(
            replace(north, status="hold"),
            replace(east, status="closed", items=(Item(100, 0),)),
            south,
            west,
        ),
        vehicles=(replace(square.vehicles[0], status="hold"), square.vehicles[1]),
        orders=(
            Order("wanted", "S", quantity=30, until=2),
            Order("cancelled", "S", quantity=10, until=2, status="closed"),
            Order("on credit", "N", quantity=10, until=2),
        ),
    )


@pytest.mark.parametrize("method", ["best", "initial", "exchange", "partition", "tabu"])
def test_only_what_is_active_is_planned(paused, method):
    plan = solve(paused, method, iterations=100, threads=1)
    stops = {(r.vehicle, stop.branch, *stop.orders) for r in plan.routes for stop in r.stops}
    assert plan.feasible
    assert stops == {("T2", "S", "wanted")}


def test_one_on_hold_is_listed_when_it_will_run_out(paused):
    assert running_out_on_hold(paused) == {"N": 2}


def test_a_stop_on_hold_breaks_a_rule_and_leaves_an_older_plan(square, paused):
    routes = [Route(1, "T2", (Stop("N"), Stop("E"), Stop("S"))), Route(2, "T1", (Stop("W"),))]
    plan = evaluate(square, refill(square, routes))
    broken = evaluate(paused, plan.routes[:1]).violations
    assert "N is on hold." in [violation.message for violation in broken]
    assert [r.branches for r in with_problem(Project(square, plan), paused).plan.routes] == [("S",)]


def test_the_simulation_neither_serves_them_nor_counts_their_run_outs(paused):
    def year(problem):
        study = Study(("best", "periodic", "reorder"), pos=4, iterations=30)
        with ThreadPoolExecutor(1) as executor:
            results = simulate(problem, study, executor)
        return [
            (results.a_year(policy, "km").mean > 0, results.a_year(policy, "run_outs").mean)
            for policy in study.policies
        ]

    assert year(replace(paused, branches=paused.branches[:2], orders=())) == [(False, 0)] * 3
    assert all(drives for drives, _ in year(paused))
