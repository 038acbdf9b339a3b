"""Economic levels and the automatic load reserve."""

import datetime
import math
from dataclasses import replace

import numpy as np
import pytest

from perv_core import InputError, Project, from_rows, load, open_project, save_project, solve
from perv_core.files import write_case
from perv_core.model import Vehicle
from perv_core.simulation.what_if import with_items, with_settings
from perv_core.stock import outlook
from perv_core.stock.levels import advise, with_advised_levels
from perv_core.week import cycle
from perv_core.week.passing import planned_deliveries


def case(*rows, **settings):
    """A lone branch 50 km away, so that a visit costs 100."""
    own = {"id": "A", "x": 50, "y": 0, "stock": 5, "demand": 10, "fill_to": "economic"}
    settings = {"safety": "none", "start_date": datetime.date(2027, 1, 4)} | settings
    trucks = [{"id": "T", "capacity": 5000}]
    return from_rows([{"id": "D", "x": 0, "y": 0}], [own | row for row in rows], trucks, settings)


def levels(problem):
    return outlook(problem).items.fill_to.tolist()


def test_with_sure_demand_the_level_is_the_economic_order_quantity():
    assert levels(case({"holding_cost": 0.2})) == [math.sqrt(2 * 100 * 10 / 0.2)]


def test_products_share_one_gap():
    problem = case(
        {"product": "a", "holding_cost": 0.1}, {"product": "b", "holding_cost": 0.05, "demand": 20}
    )
    assert levels(problem) == [100, 200]


def test_a_capacity_or_the_truck_bounds_the_level():
    assert levels(case({"holding_cost": 0.2, "capacity": 60})) == [60]
    assert 3000 < levels(case({"demand": 100}))[0] <= 5000


def test_risk_adds_a_safety_stock_that_lasts_the_gap():
    problem = case({"holding_cost": 0.2, "demand_sd": 4, "emergency_cost": 900}, safety="economic")
    gap = outlook(problem).sites.refilled[0, 1] - 1
    assert levels(problem)[0] > 10 * gap + 4 * math.sqrt(gap)
    assert abs(gap - advise(problem).levels[0].gap) <= 1


def test_such_a_case_is_planned_closed_saved_and_written(tmp_path):
    problem = case({"holding_cost": 0.2}, load_reserve="auto", periods=2, look_ahead=0)
    plan = solve(problem, iterations=100, threads=1)
    (delivery,) = planned_deliveries(problem, plan)
    assert (delivery.quantity, delivery.full) == (95, True)
    project = cycle.close_week(Project(problem, plan), [delivery], 0)
    assert project.problem.branches[0].items[0].is_economic
    assert outlook(project.problem).items.opening.tolist() == [80]
    save_project(project, tmp_path / "a.perv")
    assert open_project(tmp_path / "a.perv") == project
    write_case(problem, tmp_path / "case")
    again = load(tmp_path / "case")
    assert (again.branches, again.settings) == (problem.branches, problem.settings)


@pytest.mark.parametrize(
    ("row", "said"),
    [({"fill_to": 80}, "capacity"), ({"stock": "50%"}, "capacity"), ({"tank": "1"}, "tanks")],
)
def test_what_needs_a_capacity_says_so(row, said):
    with pytest.raises(InputError, match=said):
        case(row)


def test_the_advice_prices_a_wrong_level_and_a_small_tank():
    large = advise(case({"holding_cost": 0.2, "capacity": 200, "fill_to": None})).levels[0]
    assert (large.present, large.advised, large.larger_tank) == (200, 100, None)
    assert large.saving == pytest.approx(365.25 * ((5 + 19) - (10 + 9)), rel=0.03)
    small = advise(case({"holding_cost": 0.2, "capacity": 50})).levels[0]
    assert small.larger_tank == 100
    assert small.tank_saving == pytest.approx(365.25 * ((20 + 4) - (10 + 9)))


def test_an_automatic_reserve_covers_a_full_trip_about_39_times_in_40():
    rows = [{"id": f"B{k}", "capacity": 100, "fill_to": None, "demand_sd": 6} for k in range(9)]
    problem = replace(case(*rows, load_reserve="auto"), vehicles=[Vehicle("T", 1014)])
    assert problem.room(problem.fleet[0]) == pytest.approx(900, rel=0.005)
    needs = np.random.default_rng(0).normal(10, 6, (4000, 9, 10)).sum(axis=(1, 2))
    assert (needs > 1014).mean() == pytest.approx(0.023, abs=0.008)
    sure = with_items(problem, demand_sd=0)
    assert sure.room(sure.fleet[0]) == 1014
    assert with_settings(sure, load_reserve=0.5).room(sure.fleet[0]) == 676


def test_advice_keeps_to_a_given_fill_to():
    problem = case({"capacity": 100, "fill_to": 80, "holding_cost": 1e-4})
    (level,) = advise(problem).levels
    assert level.advised <= 80
    assert level.larger_tank > 100
    assert with_advised_levels(problem).branches[0].items[0].refill_level == level.advised


def test_there_is_no_advice_without_a_holding_cost():
    problem = case({"capacity": 100, "fill_to": None, "holding_cost": 0})
    assert advise(problem).levels == []
    assert with_advised_levels(problem) == problem
