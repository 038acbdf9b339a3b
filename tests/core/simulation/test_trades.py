"""Whole POs of made-up weeks that mix the rules of real trades."""

from dataclasses import replace

import pytest

from perv_core.model import Branch, Order, Vehicle
from perv_core.simulation import Study
from perv_core.simulation.larson import larson
from perv_core.simulation.periodic import dispatch
from perv_core.simulation.scenario import Scenario
from perv_core.simulation.week import run_po
from perv_core.stock import outlook
from tests.core.search.random_weeks import trade_week

POLICIES = ("best", "thesis", "reorder", "periodic")


def check_run(seed, policy):
    problem = trade_week(seed)
    if all(branch.on_call for branch in problem.branches):
        return
    reaction = ("rigorous", "corrective", "chained")[seed % 3]
    scenario = Scenario(problem, Study((policy,), pos=3, iterations=60, reaction=reaction))
    view, state = outlook(problem), None
    stock = view.items.opening @ view.items.size
    for po in range(scenario.pos):
        state, tally = run_po(scenario, policy, 0, po, state)
        assert (state.stock >= -1e-6).all() and (state.stock <= view.items.capacity + 1e-6).all()
        assert (state.depot_stock >= -1e-6).all()
        stock += tally.delivered + tally.rescued - tally.consumed
    assert state.stock @ view.items.size == pytest.approx(stock, abs=1e-3)


@pytest.mark.parametrize("seed", range(16))
def test_every_unit_is_accounted_for(seed):
    check_run(seed, POLICIES[seed % 4])


def test_fixed_routes_go_only_where_their_truck_may_call(square):
    trucks = Vehicle("Large", 1000), Vehicle("Small", 100, cost_per_km=2)
    branches = replace(square.branches[0], vehicles=("Small",)), *square.branches[1:]
    routes = larson(replace(square, vehicles=trucks, branches=branches))
    assert [f.route.vehicle for f in routes if "N" in f.route.branches] == ["Small"]


@pytest.mark.parametrize(("until", "loads"), [(1, [30]), (2, [])])
def test_beside_fixed_routes_an_order_far_away_goes_on_its_last_day(square, until, loads):
    branches = *square.branches, Branch("C", -30, -30, (), on_call=True)
    problem = replace(square, branches=branches, orders=[Order("a", "C", "", 30, 1, until)])
    assert [r.load for r in dispatch(problem, larson(problem)) if "C" in r.branches] == loads
