"""Tiny made-up weeks, one for each rule, in which the search must match the best of all plans.

Each is a pair: the week without its rule, and with it. The rule must bind, so that the best plan
without it is no longer a best plan.
"""

import datetime
from dataclasses import replace

import pytest

from perv_core import evaluate, solve
from perv_core.evaluation import rank
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Driver,
    Item,
    Order,
    Problem,
    Product,
    Settings,
    Shift,
    Vehicle,
)
from tests.core.replay import replay
from tests.core.search.judged import agree
from tests.core.search.tiny_weeks import optimum

MONDAY = datetime.date(2027, 3, 1)
SETTINGS = Settings(1, MONDAY, look_ahead=0, load_reserve=0, min_fill=0, safety="none")
HOME, FAR_DEPOT = Depot("D", 0, 0, reload_minutes=12), Depot("E", 35, 40, reload_minutes=30)
GOODS = (Product("oil", pack=10, weight=3), Product("gas", size=2, pack=5, weight=1))


def week(branches, *trucks, depots=(HOME,), products=(), orders=(), **settings):
    trucks = [replace(truck, depot="D") for truck in trucks or [Vehicle("T", 100)]]
    settings = replace(SETTINGS, **{"pack": None if products else 10} | settings)
    return Problem(depots, branches, trucks, settings, products, orders=orders)


def site(name, place, *items, **more):
    return Branch(name, *place, items, **{"delivery_cost": 0, "emergency_cost": 500} | more)


def tank(capacity, stock, demand, **more):
    return Item(capacity, stock, demand, 0, **more)


def changed(problem, table, only="", **columns):
    rows = getattr(problem, table)
    rows = [replace(row, **columns) if only in ("", row.id) else row for row in rows]
    return replace(problem, **{table: rows})


def empty_trio(places, *trucks, **more):
    sizes = (20, 30, 40)
    rows = zip("ABC", places, sizes, strict=True)
    branches = [site(n, at, tank(size, 0, 10), service_minutes=15) for n, at, size in rows]
    return week(branches, *trucks, **more)


def two_trucks(places, **more):
    own, hired = Vehicle("T", 100), Vehicle("U", 100, cost_per_km=1.3, fixed_cost=25)
    return empty_trio(places, own, hired, **more)


def two_goods(places, truck, **settings):
    branches = [
        site("A", places[0], tank(20, 0, 10, product="oil"), tank(10, 0, 5, product="gas")),
        site("B", places[1], tank(10, 0, 10, product="oil")),
        site("C", places[2], tank(10, 0, 5, product="gas")),
    ]
    return week(branches, truck, products=GOODS, **settings)


def lean_pair(places, periods=2, **settings):
    """Holding is dear, so that both take little and often."""
    branches = [
        site("A", places[0], tank(30, 0, 10, holding_cost=30)),
        site("B", places[1], tank(30, 10, 10, holding_cost=9)),
    ]
    return week(
        branches, Vehicle("T", 100, max_trips=1), periods=periods, refill="free", **settings
    )


def orders(places):
    branches = [
        site("A", places[0], tank(30, 10, 10)),
        site("B", places[1], on_call=True),
        site("C", places[2], on_call=True),
    ]
    calls = [Order("1", "B", "", 20, 1, 1), Order("2", "B", "", 10, 1, 2)]
    loose = week(
        branches, Vehicle("T", 50), periods=2, orders=[*calls, Order("3", "C", "", 20, 1, 2)]
    )
    return loose, changed(changed(loose, "orders", "2", start=2), "orders", "3", until=1)


def order_of_a_managed_tank(places):
    loose = lean_pair(places)
    return loose, replace(loose, orders=[Order("1", "B", "", 20, 1, 1)])


def packs(places):
    loose = lean_pair(places)
    return loose, replace(loose, settings=replace(loose.settings, pack=15))


def min_drop(places):
    loose = lean_pair(places)
    return loose, changed(loose, "branches", "A", min_drop=20)


def holding_by_product(places):
    def with_holding(oil, gas):
        items = (
            tank(20, 0, 10, product="oil", holding_cost=oil),
            tank(10, 0, 5, product="gas", holding_cost=gas),
        )
        other = site("B", places[1], tank(20, 0, 10, product="oil", holding_cost=2))
        branches = [site("A", places[0], *items, delivery_cost=20), other]
        return week(branches, Vehicle("T", 50), products=GOODS, periods=2, refill="free")

    return with_holding(0.1, 40), with_holding(40, 0.1)


def weight(places):
    """The truck bears any one refill, so that no stop may be a part load."""
    loose = two_goods(places, Vehicle("T", 100))
    loose = changed(loose, "branches", "B", items=(tank(30, 0, 10, product="oil"),))
    return loose, changed(loose, "vehicles", max_weight=125)


def compartments(places):
    loose = two_goods(places, Vehicle("T", 70))
    return loose, changed(loose, "vehicles", compartments=(25, 25, 20))


def no_meter(places):
    loose = two_goods(places, Vehicle("T", 90, compartments=(40, 30, 20)))
    return loose, changed(loose, "vehicles", metered=False)


def free_quantities_in_compartments(places):
    branches = [
        site("A", places[0], tank(40, 0, 10), delivery_cost=40),
        site("B", places[1], tank(40, 0, 20), delivery_cost=24),
    ]
    loose = week(branches, Vehicle("T", 60, compartments=(30, 30)), refill="free")
    return loose, changed(loose, "vehicles", metered=False)


def vehicles_that_may_call(places):
    loose = changed(two_trucks(places), "vehicles", "U", type="rigid")
    strict = changed(loose, "branches", "B", vehicles=("rigid",))
    return loose, changed(strict, "branches", "C", vehicles=("T",))


def spans_of_hours(places):
    loose = changed(two_trucks(places), "vehicles", shift_hours=9)
    strict = changed(loose, "branches", "A", open_hours=((6, 7), (11.5, 11.75), (20, 21)))
    strict = changed(strict, "branches", "B", open_hours=((7, 7.5), (14, 14.5)))
    return loose, changed(strict, "branches", "C", open_hours=((9, 10), (11.5, 11.75)))


def unload_rate(places):
    loose = changed(two_trucks(places), "vehicles", shift_hours=6)
    return loose, changed(loose, "vehicles", unload_rate=0.35)


def hourly_cost(places):
    loose = changed(two_trucks(places), "branches", "A", open_until=9.5)
    loose = changed(loose, "branches", "C", open_from=15.0)
    return loose, changed(loose, "vehicles", cost_per_hour=60)


def overtime(places):
    loose = changed(two_trucks(places), "vehicles", "T", shift_hours=2, overtime_hours=6)
    return loose, changed(loose, "vehicles", "T", overtime_cost=200)


def back_by(places):
    loose = changed(two_trucks(places), "branches", "B", open_from=15.0)
    return loose, changed(loose, "vehicles", "T", back_by=15.2)


def late_start(places):
    loose = changed(two_trucks(places), "branches", "B", open_from=15.0)
    loose = changed(loose, "vehicles", "T", shift_hours=6)
    return loose, changed(loose, "vehicles", "T", back_by=22.0)


def driving_limit(places):
    loose = two_trucks(places)
    return loose, changed(loose, "vehicles", "T", max_driving_hours=2.4)


def breaks(places):
    loose = changed(two_trucks(places), "vehicles", "T", shift_hours=5.5)
    return loose, changed(loose, "vehicles", "T", break_after_hours=1.2, break_minutes=80)


def nights(places):
    loose = changed(two_trucks(places, pe_days=3), "vehicles", "T", day_hours=2.5)
    return loose, changed(loose, "vehicles", "T", night_cost=300)


def loads_at(places):
    loose = empty_trio(places, Vehicle("T", 50), depots=(HOME, FAR_DEPOT))
    return loose, changed(loose, "vehicles", loads_at=("D", "E"))


def keeps_load(places):
    branches = [site(name, at, on_call=True) for name, at in zip("ABC", places, strict=True)]
    calls = [Order("1", "A", "", 20, 1, 1), Order("2", "B", "", 20, 2, 3)]
    truck = Vehicle("T", 50, loads_at=("E",))
    calls.append(Order("3", "C", "", 20, 1, 3))
    loose = week(branches, truck, depots=(HOME, FAR_DEPOT), periods=3, orders=calls)
    return loose, changed(loose, "vehicles", keeps_load=True, load=40)


def rota(places):
    loose = two_trucks(places)
    return loose, replace(loose, shifts=[Shift("T", MONDAY, 5, 8), Shift("T", MONDAY, 21, 0.2)])


def through_the_day(places):
    """A and B have only hours left, so each needs a truck at once."""
    branches = [
        site("A", places[0], tank(25, 9.4, 24 * 1)),
        site("B", places[1], tank(25, 9.4, 24 * 1)),
    ]
    loose = week(branches, Vehicle("T", 100), Vehicle("U", 100, fixed_cost=25), pack=5)
    loose = changed(loose, "branches", service_minutes=60)
    return loose, replace(loose, settings=replace(loose.settings, consumption="through_the_day"))


def average_price(places):
    branches = [
        site("A", places[0], tank(20, 0, 10)),
        site("B", places[1], tank(40, 20, 10)),
        site("C", places[2], tank(40, 30, 10)),
    ]
    loose = week(branches, Vehicle("T", 70, max_trips=1), periods=2)
    return loose, replace(loose, settings=replace(loose.settings, prices="average"))


def at(hour, day=0):
    return datetime.datetime.combine(MONDAY, datetime.time()) + datetime.timedelta(day, hours=hour)


def callers(places, days, *trucks, **settings):
    """A, B and C order 20 each, between the two PEs that `days` gives each."""
    branches = [site(name, xy, on_call=True) for name, xy in zip("ABC", places, strict=True)]
    calls = [Order(name, name, "", 20, *own) for name, own in zip("ABC", days, strict=True)]
    return week(branches, *trucks, orders=calls, **{"periods": 2} | settings)


def hours_by_weekday(places):
    loose = callers(places, [(1, 1), (1, 2), (2, 2)], Vehicle("T", 100, shift_hours=7))
    hours = (20, 21, Days(frozenset({0}))), (9, 12, Days(frozenset({1})))
    loose = changed(loose, "orders", "C", start=1)
    return loose, changed(loose, "branches", "B", open_hours=hours)


def depot_hours(places):
    loose = changed(two_trucks(places), "vehicles", capacity=50)
    return loose, changed(loose, "depots", open_hours=((7, 8.5),))


def lunch(places):
    loose = changed(two_trucks(places), "vehicles", "T", shift_hours=5.5)
    return loose, changed(loose, "vehicles", "T", lunch=((9, 10),), break_minutes=150)


def night_out(places):
    loose = changed(two_trucks(places), "vehicles", "T", max_driving_hours=2.1)
    return loose, changed(loose, "vehicles", "T", night_hours=10, night_cost=5)


def remote(places):
    loose = changed(night_out(places)[1], "branches", "A", vehicles=("U",))
    loose = changed(loose, "vehicles", "U", cost_per_km=9)
    return loose, changed(loose, "branches", "A", remote=True)


def driving_afresh(places):
    loose = changed(two_trucks(places, pe_days=2), "vehicles", "T", max_driving_hours=2.1)
    return loose, changed(loose, "vehicles", "T", day_hours=9)


def order_hours(places):
    loose = callers(places, [(1, 1)] * 3, periods=1)
    strict = changed(loose, "orders", "B", start=at(8), until=at(9.25))
    return loose, changed(strict, "orders", "A", start=at(14), until=at(16))


def order_range(places):
    loose = callers(places, [(1, 1)] * 3, Vehicle("T", 50), periods=1)
    return loose, changed(loose, "orders", "B", min_quantity=10)


def standing_order(places):
    """But for its rhythm, A would go along with B in PE 1 and with C in PE 4."""
    loose = callers(places, [(1, 2), (1, 1), (4, 4)], periods=4)
    return loose, changed(loose, "orders", "A", every=2)


def crew(places, *drivers, days=((1, 1), (1, 2), (2, 2))):
    loose = changed(callers(places, days), "vehicles", cost_per_hour=20)
    return replace(loose, drivers=[Driver("X", cost_per_hour=5), *drivers])


def drivers_trucks(places):
    loose = replace(two_trucks(places), drivers=[Driver("X"), Driver("Y", cost_per_hour=90)])
    return loose, changed(loose, "drivers", "X", vehicles=("U",))


def drivers_day_off(places):
    loose = crew(places, Driver("Y", cost_per_hour=200))
    return loose, changed(loose, "drivers", "X", off=Days(frozenset({0})))


def drivers_rest(places):
    loose = changed(crew(places, Driver("Y")), "vehicles", shift_hours=6)
    return loose, changed(loose, "drivers", "X", rest_hours=28)


def drivers_week(places):
    loose = crew(places, Driver("Y"))
    return loose, changed(loose, "drivers", "X", max_week_hours=3.6)


def drivers_driving(places):
    loose = crew(places, Driver("Y"), days=[(1, 2)] * 3)
    return loose, changed(loose, "drivers", "X", max_driving_hours=2.4)


def drivers_window(places):
    loose = crew(places, Driver("Y"))
    return loose, replace(loose, shifts=[Shift("", MONDAY, 0, 1, "X", at(0, day=1).date())])


def balance(places):
    loose = changed(callers(places, [(1, 1), (1, 2), (2, 2)]), "vehicles", cost_per_hour=40)
    loose = changed(loose, "branches", "B", service_minutes=180)
    busy = optimum(loose).routes[0].branches
    loose = changed(loose, "branches", "A" if "B" in busy else "C", service_minutes=180)
    return loose, replace(loose, settings=replace(loose.settings, balance=True))


RULES = [
    orders, order_of_a_managed_tank, packs, min_drop, holding_by_product, weight,
    compartments, no_meter, free_quantities_in_compartments, vehicles_that_may_call, spans_of_hours,
    unload_rate, hourly_cost, overtime, back_by, late_start, driving_limit, breaks, nights,
    loads_at, keeps_load, rota, through_the_day, average_price, hours_by_weekday, depot_hours,
    lunch, night_out, remote, driving_afresh, order_hours, order_range, standing_order,
    drivers_trucks, drivers_day_off, drivers_rest, drivers_week, drivers_driving, drivers_window,
    balance,
]  # fmt: skip
MAPS = [((41, 12), (47, 33), (9, 44)), ((-22, 38), (18, 49), (52, -7))]


@pytest.mark.parametrize("places", MAPS, ids=["near", "spread"])
@pytest.mark.parametrize("rule", RULES)
def test_the_search_finds_the_best_of_all_plans(rule, places):
    loose, problem = rule(places)
    best = rank(problem, optimum(problem))
    heedless = rank(problem, evaluate(problem, optimum(loose).routes))
    assert heedless > (*best[:3], best[3] + 1e-3), "the rule does not bind"

    plan = solve(problem, iterations=1000, threads=1)
    agree(problem, plan)
    assert plan.feasible
    assert rank(problem, plan) == pytest.approx(best, abs=1e-3)


def reversed_(rule):
    """For a rule that allows more."""
    return lambda places: rule(places)[::-1]


@pytest.mark.parametrize(
    ("rule", "fault"),
    [
        (hours_by_weekday, "opening_hours"),
        (depot_hours, "opening_hours"),
        (lunch, "untrue"),
        (reversed_(night_out), "untrue"),
        (remote, "untrue"),
        (order_hours, "order"),
        (reversed_(order_range), "order"),
        (drivers_trucks, "driver"),
        (drivers_day_off, "driver"),
        (drivers_rest, "driver"),
        (drivers_week, "week_hours"),
        (drivers_driving, "driving"),
        (drivers_window, "shift"),
    ],
)
def test_the_replay_finds_out_a_plan_that_was_made_without_the_rule(rule, fault):
    loose, problem = rule(MAPS[0])
    heedless = solve(loose, iterations=200, threads=1).to_dict()
    assert fault in {one.rule for one in replay(problem, heedless).broken}


@pytest.mark.parametrize("places", MAPS, ids=["near", "spread"])
def test_fill_to_is_planned_as_well_as_a_tank_of_that_size(places):
    def with_first(item):
        branches = [site("A", places[0], item), site("B", places[1], tank(40, 10, 10))]
        return week(branches, Vehicle("T", 70), periods=3)

    problem, small = with_first(tank(40, 0, 10, fill_to=25)), with_first(tank(25, 0, 10))
    plan = solve(problem, iterations=1000, threads=1)
    agree(problem, plan)
    assert plan.cost.total == pytest.approx(optimum(small).cost.total, abs=1e-3)
    assert plan.cost.total > optimum(with_first(tank(40, 0, 10))).cost.total + 1
