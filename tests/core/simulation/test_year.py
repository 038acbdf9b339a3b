"""A year in which demand follows the cold, and some customers call."""

import datetime
import math
from dataclasses import replace

import pytest

from perv_core.demand.daily import daily_of
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Item,
    Order,
    Problem,
    Record,
    Settings,
    Vehicle,
)
from perv_core.model.forecasts import Temperature
from perv_core.simulation import Study
from perv_core.simulation.call_ins import with_call_ins
from perv_core.simulation.knowledge import as_known
from perv_core.simulation.larson import larson
from perv_core.simulation.periodic import dispatch
from perv_core.simulation.scenario import Scenario, is_seasonal, pos_for_a_year
from perv_core.simulation.state import State
from perv_core.simulation.what_if import with_demand, with_settings
from perv_core.simulation.world import World

MONDAY = datetime.date(2027, 3, 1)
DAY = datetime.timedelta(1)


@pytest.fixture(scope="module")
def dealer():
    """Four tanks by their K-factors, and a caller who has taken 100 for every 400 degree days."""
    days = [MONDAY - back * DAY for back in range(730, 0, -1)]
    cold = [max(0, 12 + 22 * math.cos((day.timetuple().tm_yday - 15) / 58.13)) for day in days]
    tickets = []
    since = 0
    for day, count in zip(days, cold, strict=True):
        if (since := since + count) >= 400:
            tickets.append(Record("C", day, delivered=100))
            since -= 400
    tank = Item(500, 300, min_stock=50, fill_to=400, k_factor=4, base_use=0.5)
    branches = [Branch(f"B{k}", 10, k, (tank,)) for k in range(4)]
    return Problem(
        [Depot("D", 0, 0)],
        [*branches, Branch("C", 10, 5, (Item(250, 0),), on_call=True)],
        [Vehicle("T", 2000)],
        Settings(5, MONDAY, days_off=Days(frozenset({5, 6})), run_out="empty"),
        history=tickets,
        weather=[Temperature(day, None, count, 65) for day, count in zip(days, cold, strict=True)],
    )


def test_a_year_has_twelve_months_after_its_warm_up_and_names_the_busiest(dealer, run, network):
    assert is_seasonal(dealer)
    assert not is_seasonal(network)
    results = run(dealer, "best", pos=pos_for_a_year(dealer), iterations=30)
    assert results.pos - results.warm_up == 52
    assert sorted(results.months) == list(range(1, 13))
    assert not results.misses_seasons
    assert results.busiest_month in (12, 1, 2)
    a_week = [results.in_month("best", month, "delivered").mean for month in range(1, 13)]
    assert sum(a_week[:3]) > 3 * sum(a_week[5:8])
    a_year = sum(day.degree_days for day in dealer.weather) / 2
    (total,) = results.totals("best")
    assert total.consumed == pytest.approx(a_year + 4 * 0.5 * 364 + a_year / 4, rel=0.12)
    assert run(dealer, "best", pos=3, iterations=30).misses_seasons


def test_a_caller_orders_as_it_did_and_is_not_foreseen(dealer):
    orders = with_call_ins(dealer, 364).orders
    assert len(orders) == pytest.approx(len(dealer.history) / 2, abs=1.5)
    assert {order.quantity for order in orders} == {100}
    assert not any(order.start.month in (7, 8) for order in orders[:-1])
    case = Scenario(dealer, Study(pos=20)).case(0)
    state = State.opening(case)
    assert not as_known(case, state).orders
    state.elapsed = (orders[0].start - MONDAY).days
    assert len(as_known(case, state).orders) == 1


def test_only_an_empty_tank_is_an_emergency_if_the_case_says_so(dealer):
    def emergencies(problem):
        state = State.opening(problem)
        return len(World(problem, state).consume(state.stock * 0.9))

    assert emergencies(dealer) == 0
    assert emergencies(with_settings(dealer, run_out="min_stock")) == 4


def test_more_demand_lowers_a_k_factor(dealer):
    more = daily_of(with_demand(dealer, 1.1)).level[:4]
    assert more == pytest.approx(1.1 * daily_of(dealer).level[:4])


def test_a_fixed_round_takes_an_order_that_it_passes(dealer):
    empty = Item(400, 10, 10)
    branches = [*(replace(b, items=(empty,)) for b in dealer.branches[:4]), dealer.branches[4]]
    case = replace(dealer, branches=branches, orders=[Order("O", "C", quantity=50, until=5)])
    (route,) = dispatch(case, larson(case))
    assert sorted(route.branches) == ["B0", "B1", "B2", "B3", "C"]


def test_a_round_leaves_a_day_early_sooner_than_take_a_dearer_truck():
    tank = Item(400, 50, 20, 0)
    branches = [Branch("E", 100, 0, (tank,)), Branch("W", -100, 0, (tank,))]
    trucks = [Vehicle("Van", 400, max_trips=1), Vehicle("Lorry", 400, cost_per_km=1.5)]
    case = Problem([Depot("D", 0, 0)], branches, trucks, Settings(load_reserve=0))
    assert [route.vehicle for route in dispatch(case, larson(case))] == ["Van"]
