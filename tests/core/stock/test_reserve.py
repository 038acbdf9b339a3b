"""The automatic load reserve of each trip."""

import datetime
import random
from dataclasses import replace

import numpy as np
import pytest

from perv_core import evaluate, solve
from perv_core.evaluation import refill
from perv_core.files import read_plan, write_plan
from perv_core.model import (
    Branch,
    Depot,
    Item,
    Problem,
    Product,
    Project,
    Route,
    Settings,
    Stop,
    Vehicle,
)
from perv_core.model.forecasts import Temperature
from perv_core.simulation.what_if import with_settings
from perv_core.stock.reserve import drop_reserves
from perv_core.week.cycle import mark_driven
from perv_core.week.passing import planned_deliveries

MONDAY = datetime.date(2027, 1, 4)
AUTO = Settings(1, MONDAY, look_ahead=0, load_reserve="auto", safety="none")
TRUCK = Vehicle("T", 1014)
READ = Item(105, 5, 10, 6)  # needs 100, and was read this morning
UNREAD = Item(105, 105, 10, 6, stock_age=10)


def town(*items, truck=TRUCK, settings=AUTO, **tables):
    """Read tanks lie east, and the others west."""
    branches = [
        Branch(f"B{k}", -50 if item.stock_age else 50, k / 10, (item,))
        for k, item in enumerate(items)
    ]
    return Problem([Depot("D", 0, 0)], branches, [truck], settings, **tables)


def one_trip(problem):
    stops = tuple(Stop(branch.id) for branch in problem.branches)
    return evaluate(problem, refill(problem, [Route(1, "T", stops)]))


def test_tanks_read_this_morning_fill_the_truck_and_unread_ones_leave_a_reserve():
    assert one_trip(town(*[READ] * 10)).feasible
    assert [each.rule for each in one_trip(town(*[UNREAD] * 10)).violations] == ["load"]
    plan = solve(town(*[READ] * 20, *[UNREAD] * 20), iterations=3000, threads=1)
    assert plan.feasible
    loads = {(trip.reserve > 0, round(trip.load)) for trip in plan.trips}
    assert max(load for doubtful, load in loads if not doubtful) == 1000
    assert max(load for doubtful, load in loads if doubtful) <= 900
    assert len(plan.routes) == 5


def test_a_trips_reserve_is_two_standard_deviations_of_its_need():
    (trip,) = one_trip(town(*[UNREAD] * 9)).trips
    needs = np.random.default_rng(0).normal(10, 6, (4000, 9, 10)).sum(axis=(1, 2))
    assert (needs > trip.load * (1 + trip.reserve)).mean() == pytest.approx(0.023, abs=0.008)


def test_weather_that_is_not_known_adds_up_over_a_trip():
    tank = Item(400, 400, stock_age=20, k_factor=1.5)

    def share(known_until, capacity):
        days = (MONDAY + datetime.timedelta(day) for day in range(-400, known_until))
        weather = [Temperature(day, random.Random(str(day)).gauss(10, 5)) for day in days]
        return drop_reserves(town(tank, truck=Vehicle("T", capacity), weather=weather))[0]

    assert share(-20, 3000) > 1.5 * share(1, 3000)
    assert share(-20, 300_000) > 0.7 * share(-20, 3000)  # no truck is large enough to even it out


def random_week(seed):
    dice = random.Random(seed)
    branches = []
    for k in range(14):
        items = []
        for product in dice.sample("ab", dice.randint(1, 2)):
            size = dice.choice([60, 100, 320])
            use = size * dice.uniform(0.04, 0.15)
            stock = size * dice.uniform(0.6, 1)
            items.append(
                Item(size, stock, use, use / 2, stock_age=dice.randint(0, 2), product=product)
            )
        branches.append(Branch(f"B{k}", dice.uniform(0, 40), dice.uniform(0, 40), tuple(items)))
    extra = [{}, {"max_weight": 330}, {"compartments": (150, 150, 100)}][seed % 3]
    trucks = [Vehicle("T", 400, **extra), Vehicle("Van", 250)]
    products = [Product("a", 1, weight=0.8), Product("b", 1.2, weight=1.3)]
    settings = Settings(5, MONDAY, load_reserve="auto")
    return Problem([Depot("D", 20, 20)], branches, trucks, settings, products)


@pytest.mark.parametrize("seed", range(6))
def test_the_reserve_does_not_move_as_the_week_is_driven(seed, tmp_path):
    problem = random_week(seed)
    plan = solve(problem, iterations=400, threads=1)
    assert plan.feasible
    later = mark_driven(
        Project(problem, plan), 2, [d for d in planned_deliveries(problem, plan) if d.pe <= 2]
    )
    assert not later.plan.violations
    rooms = [trip.room for route, trip in zip(plan.routes, plan.trips, strict=True) if route.pe > 2]
    assert [trip.room for trip in later.plan.trips] == pytest.approx(rooms)
    assert [*map(later.problem.room, later.problem.fleet)] == [*map(problem.room, problem.fleet)]
    write_plan(later.plan, tmp_path / "plan.json")
    assert not read_plan(later.problem, tmp_path / "plan.json").violations


def test_a_reading_that_uses_up_the_reserve_breaks_no_rule():
    plan = one_trip(town(*[UNREAD] * 9))
    read = town(*[replace(UNREAD, stock=0, stock_age=0)] * 9)
    again = evaluate(read, refill(read, plan.routes))
    assert again.trips[0].load == 945 > plan.trips[0].room
    assert again.feasible


def test_a_method_of_the_thesis_keeps_the_trucks_usual_reserve():
    guessed = replace(UNREAD, demand_sd=12)
    problem = town(*[guessed] * 6, *[READ] * 6)
    plan = solve(problem, "initial")
    assert plan.feasible
    assert max(trip.load for trip in plan.trips) <= problem.room(problem.fleet[0])


@pytest.mark.parametrize(
    ("metered", "room", "loaded"), [(True, 200, [110, 110]), (False, 220, [100, 100])]
)
def test_compartments_are_loaded_with_the_reserve_only_where_there_is_a_meter(
    metered, room, loaded
):
    truck = Vehicle("T", 220, compartments=(110, 110), metered=metered)
    (trip,) = one_trip(with_settings(town(READ, READ, truck=truck), load_reserve=0.1)).trips
    assert trip.room == pytest.approx(room)
    assert [lot.quantity + lot.reserve for lot in trip.compartments] == pytest.approx(loaded)
