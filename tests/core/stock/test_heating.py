"""K-factors, degree days, and yearly figures that follow the cold."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from perv_core import load
from perv_core.demand.learnt import learnt_k_factors
from perv_core.model import Depot, Item, Record
from perv_core.model.forecasts import Temperature
from perv_core.stock import demand_of, outlook

YEAR = range(-500, 14)


def fahrenheit(day):
    return 50 - 25 * math.cos((day - 15) / 58.13) + random.Random(day).gauss(0, 5)


def degree_days(day):
    return max(0, 65 - fahrenheit(day))


def weather(past):
    return [Temperature(past.day(day), None, degree_days(day), 65) for day in YEAR]


def tickets(past, branch, k_factor):
    days = range(-490, 0, 35)
    used = (sum(degree_days(d) / k_factor + 1 for d in range(day - 35, day)) for day in days)
    return [Record(branch, past.day(d), None, None, u) for d, u in zip(days, used, strict=True)]


@pytest.mark.parametrize(
    ("header", "value", "per_day"),
    [
        ("HDD 65", 45, 9),
        ("Degree days (base 15.5 °C)", 20, 4),
        ("Avg Temp (°F)", 20, 9),
        ("temperature", -7, 5),
        ("HDD 65", 0, 0),
    ],
)
def test_a_k_factor_is_in_the_scale_that_the_weather_came_in(tmp_path, header, value, per_day):
    tables = {
        "depots": "id,x,y\nD,0,0",
        "branches": "id,x,y,capacity,stock,K-Factor,Base use (per week)\nA,1,0,275,120,5,14",
        "vehicles": "id,capacity\nT,900",
        "settings": "name,value\nstart_date,2027-01-11\npe_days,2",
        "weather": f"Date,{header}" + "".join(f"\n2027-01-{d:02},{value}" for d in range(1, 20)),
    }
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text, "utf-8")
    problem = load(tmp_path)
    assert demand_of(problem).expected(0, 1, 1) == pytest.approx(2 * (per_day + 2), rel=0.01)


@pytest.mark.parametrize("given", [2, 4, 5, 12])
def test_the_history_corrects_a_k_factor(past, given):
    item = Item(1000, 450, k_factor=given, base_use=1)
    problem = past.case(tickets(past, "A", 5), {"A": item}, weather=weather(past))
    assert learnt_k_factors(problem)[0] == pytest.approx(5, rel=0.08)
    truth = sum(degree_days(day) / 5 + 1 for day in range(14))
    assert demand_of(problem).expected(0, 1, 14) == pytest.approx(truth, rel=0.08)


def test_a_new_customers_k_factor_is_taken_to_be_as_far_off_as_the_others(past):
    history = [record for k in range(20) for record in tickets(past, f"B{k}", 5)]
    items = dict.fromkeys(["new", *(f"B{k}" for k in range(20))], Item(1000, 450, k_factor=7))
    problem = past.case(history, items, weather=weather(past))
    demand = demand_of(problem)
    new, old = (demand.expected(problem.branch_index[name], 1, 364) for name in ("new", "B0"))
    assert new == pytest.approx(old, rel=0.15)
    assert np.isnan(learnt_k_factors(problem)[problem.branch_index["new"]])


def test_an_older_projects_temperatures_still_tell_that_they_came_in_fahrenheit(past):
    days = [Temperature(past.day(day), round((20 - 32) / 1.8, 12)) for day in range(-9, 9)]
    problem = past.case([], {"A": Item(500, 400, k_factor=5)}, weather=days)
    assert demand_of(problem).expected(0, 1, 1) == pytest.approx(9, rel=0.01)


def test_twin_tanks_use_what_both_their_k_factors_give(past):
    problem = past.case([], {"A": Item(500, 400, k_factor=6)}, weather=weather(past))
    twins = (Item(250, 200, k_factor=12, tank="1"), Item(250, 200, k_factor=12, tank="2"))
    both = replace(problem, branches=[replace(problem.branches[0], items=twins)])
    assert demand_of(both).expected(0, 1, 7) == pytest.approx(demand_of(problem).expected(0, 1, 7))


@pytest.mark.parametrize(
    ("use", "latitude", "least", "most"),
    [("", 40, 10, 10), ("even", 40, 10, 10), ("heating", 40, 19, 27), ("heating", -35, 0, 5)],
)
def test_with_no_weather_a_yearly_figure_follows_a_usual_winter(past, use, latitude, least, most):
    problem = past.case(
        [],
        {"A": Item(1000, 450, 10, seasonal=True)},
        {"yearly_use": use},
        geographic=True,
        depots=[Depot("D", -77, latitude)],
    )
    assert least <= demand_of(problem).expected(0, 1, 1) <= most
    assert demand_of(problem).expected(0, 1, 364) == pytest.approx(3640, rel=0.01)


def test_a_few_weeks_of_records_do_not_flatten_the_winter(past):
    item = {"A": Item(1000, 450, 10, seasonal=True)}
    before = past.ahead([], items=item, settings={"yearly_use": "heating"})
    after = past.ahead(past.used([20] * 60), items=item, settings={"yearly_use": "heating"})
    assert after.sum() == pytest.approx(before.sum(), rel=0.05)


def test_the_minimum_and_the_safety_stock_overlap_if_only_an_empty_tank_is_an_emergency(past):
    def deadline(floor, sd, **settings):
        item = Item(1000, 600, 10, sd, min_stock=floor)
        return outlook(past.case([], {"A": item}, settings)).critical_pe[0]

    assert deadline(100, 2) < deadline(100, 2, run_out="empty") == deadline(100, 2, safety="none")
    assert deadline(100, 12) < deadline(100, 12, run_out="empty") == deadline(0, 12)


def test_an_empty_tank_is_estimated_to_cost_more(past):
    problem = past.case([], {"A": Item(1000, 600, 10)})
    problem = replace(
        problem, branches=[replace(problem.branches[0], delivery_cost=1, emergency_cost=None)]
    )
    empty = replace(problem, settings=replace(problem.settings, run_out="empty"))
    assert outlook(empty).emergency_cost == pytest.approx(2 * outlook(problem).emergency_cost)


@pytest.mark.parametrize("weeks", [1, 2, 3])
def test_a_few_odd_readings_make_no_weekday_pattern(past, weeks):
    history = []
    for k in range(40):
        name = f"B{k}"
        days = range(-730 + k, -7 * weeks - 5, 30)
        history += [Record(name, past.day(day), delivered=300) for day in days]
        if k < 30:  # a Monday's reading that was really Friday's, and a refill some days later
            monday = -7 * (1 + k % weeks)
            later = 1 + k // weeks % 3
            history.append(Record(name, past.day(monday), stock=600))
            history.append(Record(name, past.day(monday + later), None, 570 - 10 * later, 300))
    demand = demand_of(past.case(history))
    by_day = demand.expected(np.arange(40)[:, None], np.arange(8, 15), 1).sum(axis=0)
    assert by_day.max() < 1.2 * by_day.min()
