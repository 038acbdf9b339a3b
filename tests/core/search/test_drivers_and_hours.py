"""Small weeks with one right answer, for the rules on drivers, hours and orders."""

import datetime
from dataclasses import replace

import pytest

from perv_core import load, open_project, save_project, solve
from perv_core.files.case.write import write_case
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Driver,
    Order,
    Problem,
    Project,
    Settings,
    Shift,
    Vehicle,
)

MONDAY = datetime.date(2027, 1, 4)
TUESDAY = datetime.date(2027, 1, 5)


def at(hour, day=MONDAY):
    return datetime.datetime.combine(day, datetime.time(hour))


def week(km, orders, truck=None, periods=3, depot=None, **tables):
    """On-call branches along one road, at 50 km/h."""
    return Problem(
        (Depot("D", 0, 0, **depot or {}),),
        tuple(Branch(name, x, 0, (), on_call=True) for name, x in km.items()),
        (Vehicle("T", 100, **truck or {}),),
        Settings(periods, MONDAY, load_reserve=0, look_ahead=0),
        orders=orders,
        **tables,
    )


def loads(*days):
    """A full truck for each branch and PE."""
    return [Order(f"O{k}", name, "", 90, pe, pe) for k, (name, pe) in enumerate(days)]


def planned(problem, feasible=True):
    plan = solve(problem, iterations=300, threads=1)
    assert plan.violations == ()
    assert plan.feasible == feasible, plan.shortfalls
    return plan


def starts(plan):
    pairs = zip(plan.routes, plan.trips, strict=True)
    return [(route.pe, pytest.approx(hour)) for route, trip in pairs for hour in trip.starts]


def test_orders_come_in_their_hours_even_two_in_a_day():
    orders = [Order("pm", "A", "", 20, at(14), at(16)), Order("am", "A", "", 20, at(8), at(9))]
    assert starts(planned(week({"A": 10}, orders))) == [(1, 8.2), (1, 14)]


def test_a_night_shift_serves_orders_by_the_calendar():
    night = [Shift("T", MONDAY, 22, 6)]
    late = planned(week({"A": 150}, [Order("O", "A", "", 50, MONDAY, MONDAY)], shifts=night), False)
    assert starts(late) == [(1, 25)]
    assert "within the order's hours" in late.shortfalls[0].reason
    in_time = week({"A": 50}, [Order("O", "A", "", 50, TUESDAY, TUESDAY)], shifts=night)
    assert starts(planned(in_time)) == [(1, 24)]


def test_one_branch_s_orders_go_on_two_trucks():
    sizes = {"a": ("A", 70), "b1": ("B", 30), "b2": ("B", 30), "c": ("C", 70)}
    orders = [Order(name, branch, "", units, until=1) for name, (branch, units) in sizes.items()]
    plan = planned(week({"A": 10, "B": 11, "C": 12}, orders, {"count": 2, "max_trips": 1}))
    assert [route.load for route in plan.routes] == [100, 100]


def test_a_standing_order_keeps_its_rhythm_and_a_range_gives_way():
    orders = [
        Order("S", "A", "", 20, 1, 2, every=3),
        Order("R", "B", "", 90, 5, 5, min_quantity=50),
    ]
    plan = planned(week({"A": 10, "B": 11}, orders, periods=6))
    stops = {
        (route.pe, stop.branch, round(stop.quantity, 6))
        for route in plan.routes
        for stop in route.stops
    }
    assert stops == {(2, "A", 20), (5, "A", 20), (5, "B", 80)}


def test_hours_differ_by_weekday_at_branches_and_depots():
    hours = ((10, 12, Days(frozenset({0}))), (15, 16, Days(frozenset({1, 2}))))
    depot = {"open_hours": ((6, 18, Days(frozenset({0, 1}))), (15.5, 18, Days(frozenset({2}))))}
    problem = week({"A": 10}, loads(("A", 1), ("A", 2), ("A", 3)), depot=depot)
    problem = replace(problem, branches=[replace(problem.branches[0], open_hours=hours)])
    assert starts(planned(problem)) == [(1, 10), (2, 15), (3, 15.7)]


@pytest.mark.parametrize(("km", "breaks"), [(100, ()), (150, ((13, 13.5),))])
def test_lunch_is_taken_only_by_a_shift_that_runs_through_it(km, breaks):
    truck = {"lunch": ((11, 13),), "break_minutes": 30}
    assert planned(week({"A": km}, loads(("A", 1)), truck)).trips[0].breaks == breaks


def test_driving_starts_afresh_after_a_night():
    truck = {"day_hours": 13, "night_cost": 50, "max_driving_hours": 9}
    problem = week({"A": 400}, loads(("A", 1)), truck, periods=1)
    (trip,) = planned(replace(problem, settings=replace(problem.settings, pe_days=2))).trips
    assert (trip.nights, trip.back) == (((17, 32),), 39)


def test_a_night_out_needs_no_long_pe_and_delays_the_next_shift():
    truck = {"max_driving_hours": 9, "night_hours": 10, "night_cost": 7}
    problem = week({"A": 400, "B": 25}, loads(("A", 1), ("B", 2)), truck)
    first, second = planned(problem).trips
    assert (first.nights, first.back, first.cost) == (((17, 27),), 34, 807)
    assert second.departure == 10
    only_b = [problem.branches[0], replace(problem.branches[1], remote=True)]
    alone = replace(problem, branches=only_b, orders=problem.orders[:1])
    assert planned(alone, False).shortfalls[0].impossible


def test_the_cheaper_driver_works_until_the_week_is_full():
    drivers = [
        Driver("dear", cost_per_hour=9, off=Days(pes=frozenset({2}))),
        Driver("cheap", cost_per_hour=5, max_week_hours=13),
    ]
    orders = loads(("A", 1), ("B", 1), ("A", 2), ("A", 3))
    plan = planned(
        week({"A": 150, "B": -150}, orders, {"count": 3, "shift_hours": 9}, drivers=drivers)
    )
    shifts = sorted(
        (route.pe, trip.driver) for route, trip in zip(plan.routes, plan.trips, strict=True)
    )
    assert shifts == [(1, "cheap"), (1, "dear"), (2, "cheap"), (3, "dear")]
    assert plan.cost.routing == pytest.approx(4 * 300 + 12 * 5 + 12 * 9)


def test_a_shift_waits_for_its_driver_s_rest():
    orders = [Order("late", "A", "", 90, at(20), at(21)), Order("next", "A", "", 90, 2, 2)]
    plan = planned(week({"A": 50}, orders, drivers=[Driver("X", rest_hours=13)]))
    assert [(trip.departure, trip.back) for trip in plan.trips] == [(19, 21), (10, 12)]


def test_scarce_drivers_take_the_trucks_that_are_needed():
    problem = week({"A": 150, "B": -150}, loads(("A", 1), ("B", 1)), periods=1)
    trucks = [Vehicle(name, 100, shift_hours=8) for name in ("T1", "T2", "T3", "T4")]
    admitted = zip(problem.branches, ("T2", "T4"), strict=True)
    branches = [replace(branch, vehicles=(name,)) for branch, name in admitted]
    problem = replace(problem, vehicles=trucks, branches=branches)
    assert len(planned(replace(problem, drivers=[Driver("X"), Driver("Y")])).routes) == 2
    assert len(planned(replace(problem, drivers=[Driver("X")]), False).routes) == 1


def test_a_truck_that_nobody_may_take_is_told_so():
    problem = week({"A": 10}, loads(("A", 2)), drivers=[Driver("X", off=Days(frozenset({1})))])
    (short,) = planned(problem, False).shortfalls
    assert "no driver may take T on Tue 5 Jan (PE 2)" in short.reason


def test_a_driver_s_window_of_several_days_has_a_shift_on_each():
    window = [Shift("", MONDAY, 14, 3, "X", datetime.date(2027, 1, 6))]
    orders = loads(("A", 1), ("A", 2), ("A", 3))
    plan = planned(week({"A": 50}, orders, drivers=[Driver("X", rest_hours=11)], shifts=window))
    assert [trip.departure for trip in plan.trips] == [14, 3, 0]


def test_every_new_column_comes_back_from_a_project_and_from_a_folder(tmp_path):
    hours = ((8, 17, Days(frozenset(range(5)))), (9, 12, Days(frozenset({5}))))
    orders = [
        Order(f"O{k}", "A", "", 9, at(14), TUESDAY, min_quantity=5, every=7) for k in range(2)
    ]
    problem = week(
        {"A": 10},
        orders,
        {"lunch": ((11, 13),), "break_minutes": 30, "night_hours": 11},
        depot={"open_hours": hours},
        drivers=[Driver("X", "Ana", ("T",), Days(frozenset({6})), 11, 44, 9, 20, 8, at(1))],
        shifts=[Shift("", MONDAY, 6, 18, "X", TUESDAY), Shift("T", MONDAY, 6, 18)],
    )
    branch = replace(problem.branches[0], open_hours=hours, remote=True)
    problem = replace(problem, branches=[branch], settings=replace(problem.settings, balance=True))
    save_project(Project(problem), tmp_path / "a.perv")
    assert open_project(tmp_path / "a.perv").problem == problem
    write_case(problem, tmp_path / "case")
    assert replace(load(tmp_path / "case"), name="") == problem


def test_balance_moves_what_can_wait_to_the_light_days():
    km = {f"B{k}": 50 + k / 10 for k in range(6)}
    orders = [Order(name, name, "", 90, 1, 3) for name in km]
    problem = week(km, orders, {"fixed_cost": 10, "shift_hours": 14})
    assert len({route.pe for route in planned(problem).routes}) == 1
    even = planned(replace(problem, settings=replace(problem.settings, balance=True)))
    assert [route.pe for route in even.routes] == [1, 1, 2, 2, 3, 3]


@pytest.mark.parametrize(("due", "pes"), [(4, []), (2, [2])])
def test_an_undated_order_waits_for_a_trip_that_is_due_anyway(due, pes):
    orders = [Order("any", "A", "", 20), Order("due", "A", "", 20, due, due)]
    problem = week({"A": 50}, orders, periods=2)
    plan = planned(replace(problem, settings=replace(problem.settings, look_ahead=3)))
    assert [route.pe for route in plan.routes] == pes
    assert [route.load for route in (*plan.routes, *plan.run.ahead)] == [40]
