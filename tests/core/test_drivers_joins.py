"""Drivers and orders' terms, with the simulation, the edits, the week's cycle and the files."""

import datetime
from dataclasses import replace

import pytest

from perv_core import plan_edits, update
from perv_core.data_edits import rows
from perv_core.data_edits.orders import with_orders
from perv_core.data_edits.project import judged_again, with_problem
from perv_core.data_edits.renaming import with_renamed
from perv_core.files.exports.columns import route_columns, stop_columns
from perv_core.files.exports.journeys import journeys
from perv_core.model import Branch, Days, Driver, Item, Locks, Order, Project, Shift
from perv_core.rules.order_times import next_pes
from perv_core.rules.shifts import shifts_of
from perv_core.simulation.knowledge import as_known
from perv_core.simulation.scenario import Scenario
from perv_core.simulation.state import State
from perv_core.simulation.study import Study
from perv_core.simulation.week import run_po
from perv_core.week import cycle
from perv_core.week.now import set_now
from perv_core.week.replanning import DriverOff, replan
from tests.core.search.judged import agree
from tests.core.search.test_drivers_and_hours import MONDAY, TUESDAY, at, loads, planned, week

SEARCH = {"iterations": 200, "threads": 1}
ANA, BEN = Driver("X", "Ana", cost_per_hour=10), Driver("Y", "Ben", cost_per_hour=30)


def day(number):
    return MONDAY + datetime.timedelta(number)


def simulated(problem, policy, pos=3):
    """The tally of each PO. A simulation needs a managed branch, which here is never due."""
    ample = Branch("M", 0, 900, (Item(90, 90, 0.001, 0),), delivery_cost=0)
    problem = replace(problem, branches=[*problem.branches, ample])
    scenario = Scenario(problem, Study((policy,), pos=pos, runs=1, iterations=100), bool)
    state, tallies = None, []
    for po in range(pos):
        state, tally = run_po(scenario, policy, 0, po, state)
        tallies.append(tally)
    return tallies


@pytest.mark.parametrize("policy", ["best", "reorder", "periodic", "thesis"])
def test_a_standing_order_comes_again_in_each_simulated_week(policy):
    orders = [
        Order("S", "A", "", 20, TUESDAY, TUESDAY, every=7),
        Order("T", "A", "", 1, 1, 1, every=3),
    ]
    tallies = simulated(week({"A": 10}, orders, periods=7), policy)
    assert [tally.delivered for tally in tallies] == [23, 22, 22]


def test_a_simulated_driver_s_week_starts_afresh_and_a_day_off_passes():
    ana = replace(ANA, max_week_hours=4.5, off=Days(pes=frozenset({1})))
    daily = [Order("S", "A", "", 20, 1, 1, every=1)]
    tallies = simulated(week({"A": 50}, daily, periods=3, drivers=[ana, BEN]), "reorder", 2)
    assert [tally.routing for tally in tallies] == pytest.approx([300 + 2 * (30 + 10 + 10)] * 2)


def test_fixed_routes_leave_only_with_a_driver():
    orders = loads(("A", 1), ("B", 1))
    problem = week({"A": 150, "B": -150}, orders, {"count": 2, "shift_hours": 8}, 1, drivers=[ANA])
    assert simulated(problem, "periodic", 1)[0].trips == 1


@pytest.mark.parametrize("begins", [0, -30])
def test_a_simulation_repeats_a_driver_s_long_window(begins):
    window = [Shift("", day(begins), 0, 15, "X", day(2))]
    problem = week({"A": 10}, loads(("A", 1)), periods=7, drivers=[ANA], shifts=window)
    known = as_known(problem, replace(State.opening(problem), elapsed=22))
    ends = [[one.end for one in shifts_of(known, known.fleet[0], pe)] for pe in range(1, 8)]
    assert ends == [[39], [15], [], [], [], [], [48]]


@pytest.mark.parametrize("days", [(None, None), (None, 3), (2, 2)])
def test_a_standing_order_keeps_its_rhythm_when_weeks_are_closed(days):
    project = Project(week({"A": 10}, [Order("S", "A", "", 20, *days, every=3)], periods=7))
    served = []
    for number in range(3):
        plan = planned(project.problem)
        served += [7 * number + route.pe for route in plan.routes]
        project = cycle.close(replace(project, plan=plan))
    assert served == list(range(served[0], 22, 3))


def test_a_standing_order_is_next_due_after_its_last_delivery():
    problem = week({"A": 10}, [Order("S", "A", "", 20, MONDAY, MONDAY, every=14)], periods=7)
    later = cycle.close(Project(problem, plan=planned(problem))).problem
    assert next_pes(later, later.orders[0]) == (8, 8)


def placed(problem, order):
    plan = planned(problem)
    problem = with_orders(problem, (order,))
    best = plan_edits.order_places(problem, judged_again(plan, problem), [order.id])[0]
    assert best.effect.troubles == ()
    plan = plan_edits.apply(problem, best)
    agree(problem, plan)
    assert plan.feasible
    pairs = zip(plan.routes, plan.trips, strict=True)
    return [
        (route.pe, round(hour, 2))
        for route, trip in pairs
        for stop, hour in zip(route.stops, trip.starts, strict=True)
        if order.id in stop.orders
    ]


def test_a_standing_order_is_placed_on_each_of_its_days():
    problem = week({"A": 10, "B": 11}, loads(("A", 2)), periods=6)
    assert [pe for pe, _ in placed(problem, Order("S", "B", "", 5, 1, 2, every=2))] == [2, 4, 6]


def test_an_order_for_the_afternoon_gets_a_second_call():
    problem = week({"A": 10}, [Order("am", "A", "", 20, at(8), at(9))])
    assert placed(problem, Order("pm", "A", "", 20, at(14), at(16))) == [(1, 14)]


def two_crews(*more):
    orders = [Order(name, name, "", 90, 1, 2) for name in "AB"] + loads(("C", 1))
    truck = {"count": 3, "shift_hours": 8}
    problem = week({"A": 150, "B": -150, "C": 160}, orders, truck, drivers=[ANA, BEN, *more])
    return Project(problem, plan=planned(problem))


def crews(plan):
    pairs = zip(plan.routes, plan.trips, strict=True)
    return {route.branches[0]: (route.pe, trip.driver) for route, trip in pairs}


def test_a_spare_driver_takes_the_routes_of_one_who_is_off():
    project = two_crews(Driver("Z", cost_per_hour=99))
    before = crews(project.plan)
    after = replan(project, [DriverOff("X")], "correct", **SEARCH).plan
    assert after.feasible
    assert {name: pe for name, (pe, _) in crews(after).items()} == {n: before[n][0] for n in before}
    assert (1, "X") in before.values()
    assert (1, "X") not in crews(after).values()


@pytest.mark.parametrize("policy", ["keep", "correct", "chain"])
def test_with_no_spare_driver_stops_give_way_though_they_were_locked(policy):
    project = two_crews()
    routes = [
        replace(r, pe=1, driver="") if r.branches == ("A",) else r for r in project.plan.routes
    ]
    routes = [replace(r, pe=2, driver="") if r.branches == ("B",) else r for r in routes]
    routes = [replace(r, vehicle=f"T-{k + 1}") for k, r in enumerate(routes)]
    project = replace(project, plan=cycle.judged(project.problem, routes))
    assert project.plan.feasible
    locks = Locks(routes=frozenset((r.pe, r.vehicle, r.branches) for r in routes if r.pe == 1))
    off = crews(project.plan)["A"][1]
    after = replan(replace(project, locks=locks), [DriverOff(off)], policy, **SEARCH)
    assert after.plan.violations == ()
    assert after.plan.feasible == (policy != "keep")


def test_a_driver_who_goes_home_at_noon_keeps_what_was_done():
    orders = [Order(name, name, "", 40, 1, 2) for name in "AB"]
    problem = week({"A": 50, "B": 150}, orders, {"count": 2}, drivers=[ANA, BEN])
    problem = replace(problem, orders=[replace(orders[0], until=at(10)), orders[1]])
    project = set_now(Project(problem, plan=planned(problem)), at(10))
    kept = replan(project, [DriverOff("X", 3)], "keep").plan
    assert ([route.branches for route in kept.routes], kept.violations) == ([("A",)], ())
    plan = replan(project, [DriverOff("X", 3)], "correct", **SEARCH).plan
    assert plan.feasible
    assert {name: driver for name, (_, driver) in crews(plan).items()} == {"A": "X", "B": "Y"}


def test_a_plan_follows_a_driver_who_is_renamed_or_removed():
    problem = week(
        {"A": 10}, loads(("A", 1)), drivers=[ANA, BEN], shifts=[Shift("T", MONDAY, 6, 14, "X")]
    )
    project = Project(problem, plan=planned(problem))
    renamed = with_renamed(problem, "drivers", (replace(ANA, id="W"), BEN))
    assert crews(with_problem(project, renamed, same_rows=True).plan) == {"A": (1, "W")}
    left = with_problem(project, rows.without(problem, "drivers", [rows.Row(0, rows.WHOLE)]))
    assert left.problem.shifts == (Shift("T", MONDAY, 6, 14),)
    assert crews(left.plan) == {"A": (1, "Y")}


def test_the_office_s_list_of_drivers_and_its_rota_are_laid_over_a_project(tmp_path):
    def read(problem, **files):
        for name, lines in files.items():
            (tmp_path / f"{name}.csv").write_text("\n".join(lines))
        paths = [tmp_path / f"{name}.csv" for name in files]
        return update(Project(problem), paths).project.problem

    head = "Driver,Date,Start Time,End Time"
    problem = read(
        week({"A": 10}, loads(("A", 1))),
        export1=["Employee No,Driver Name,Days Off,Weekly Hours", "7,Ana,Sun,44", "8,Ben,Sat,40"],
        export2=[head, "7,2027-01-04,06:00,14:00", "8,2027-01-04,14:00,22:00"],
    )
    assert [(one.id, one.name, one.max_week_hours) for one in problem.drivers] == [
        ("7", "Ana", 44),
        ("8", "Ben", 40),
    ]
    for _ in range(2):
        problem = read(problem, changes=[head, "7,2027-01-04,07:00,15:00"])
        assert problem.shifts == (Shift("", MONDAY, 7, 15, "7"), Shift("", MONDAY, 14, 22, "8"))


def test_the_exports_end_with_the_driver():
    project = two_crews()
    trips = journeys(project.problem, project.plan)
    for columns in (route_columns, stop_columns):
        assert columns(project.problem, trips, None)[-1].name == "driver"
