"""What a plan rests on, and new data that moves the whole forecast."""

from dataclasses import replace

import pytest

from perv_core import Route, Stop, evaluate
from perv_core.demand import shift
from perv_core.demand.shift import forecast_shift
from perv_core.files.case.forecast_notes import forecast_notes
from perv_core.model import Item
from perv_core.model.forecasts import Temperature
from perv_core.simulation.what_if import with_demand, with_settings
from perv_core.stock.doubts import doubts


def kinds(problem, visited="A"):
    plan = evaluate(problem, [Route(1, problem.fleet[0].id, tuple(map(Stop, visited)))])
    return {doubt.kind: doubt.branches for doubt in doubts(problem, plan)}


def test_a_plan_on_fresh_stocks_and_known_demand_is_in_no_doubt(past):
    assert kinds(past.case(past.used([10] * 30), {"B": Item(100, 50, 5)})) == {}


def test_a_borrowed_demand_is_a_guess(past):
    assert kinds(past.case(past.used([10] * 30), {"B": Item(100, 50)})) == {"demand": ("B",)}


def test_a_yearly_figure_with_nothing_to_spread_it_is_doubted_until_the_user_says(past):
    problem = past.case([], {"A": Item(1000, 450, 10, seasonal=True)})
    assert kinds(problem) == {"season": ("A",)}
    assert "follows the cold" in " ".join(forecast_notes(problem))
    assert kinds(with_settings(problem, yearly_use="even")) == {}
    assert kinds(with_settings(problem, yearly_use="heating")) == {"weather": ()}


@pytest.mark.parametrize(
    ("stock", "age", "is_old"),
    [(450, 5, False), (450, 20, True), (1000, 40, False), (1000, 95, True)],
)
def test_a_reading_grows_old_sooner_than_a_refill(past, stock, age, is_old):
    problem = past.case([], {"A": Item(1000, stock, 10, stock_age=age)})
    assert ("readings" in kinds(problem)) == is_old


@pytest.mark.parametrize(("end", "has_run_out"), [(5, False), (-3, True), (-60, True)])
def test_weather_that_has_run_out_is_named_if_demand_follows_it(past, end, has_run_out):
    weather = [Temperature(past.day(day), 5) for day in range(-400, end)]
    heated = past.case([], {"A": Item(1000, 450, k_factor=3)}, weather=weather)
    assert ("weather" in kinds(heated)) == has_run_out
    assert kinds(past.case([], {"A": Item(1000, 450, base_use=3)}, weather=weather)) == {}


def test_a_rough_position_counts_only_on_a_route(past):
    problem = past.case([], dict.fromkeys("ABCD", Item(100, 50, 5)))
    first, *others = problem.branches
    rough = replace(problem, branches=[replace(first, located="town"), *others])
    assert kinds(rough) == {"positions": ("A",)}
    assert kinds(rough, "B") == {}
    on_one_point = [replace(branch, address=f"{branch.id} Road") for branch in problem.branches]
    assert kinds(replace(problem, branches=on_one_point), "B") == {"positions": ("B",)}


@pytest.mark.parametrize("sample", [300, 2])
def test_only_a_large_move_of_the_whole_forecast_is_told(past, monkeypatch, sample):
    monkeypatch.setattr(shift, "SAMPLE", sample)
    before = past.case([record for name in "ABCD" for record in past.used([10] * 30, name)])
    assert forecast_shift(before, with_demand(before, 1.05)) is None
    assert "+50%, from about 40 a day to 60" in forecast_shift(before, with_demand(before, 1.5))
    assert forecast_shift(before, replace(before, branches=before.branches[:1])) is None


def test_the_turn_of_the_seasons_is_no_move(past):
    winter = past.case([], {"A": Item(1000, 450, k_factor=3)})
    assert forecast_shift(winter, with_settings(winter, start_date=past.day(150))) is None
