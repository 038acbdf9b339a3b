"""One made-up morning, small enough to be checked by hand. Trucks drive 60 km an hour."""

import datetime as dt
from dataclasses import replace

import pytest

from perv_core import plan_edits as edits
from perv_core import solve
from perv_core.data_edits.orders import with_orders
from perv_core.data_edits.project import with_problem
from perv_core.data_edits.renaming import with_renamed
from perv_core.evaluation import evaluate, refill
from perv_core.messages import InputError
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Item,
    Order,
    Problem,
    Project,
    Route,
    Settings,
    Stop,
    Vehicle,
)
from perv_core.model.facts import Ticket
from perv_core.model.parts import Driver
from perv_core.week import cycle
from perv_core.week.calls import call_list
from perv_core.week.changes import changed_sheets, who_moved, with_printed
from perv_core.week.facts import with_facts
from perv_core.week.now import set_now
from perv_core.week.passing import planned_deliveries
from perv_core.week.planning import plan_week
from perv_core.week.replanning import Breakdown, replan

MONDAY = dt.date(2027, 1, 4)
SEARCH = {"iterations": 200, "threads": 1}


def at(hour, day=0):
    return dt.datetime.combine(MONDAY, dt.time()) + dt.timedelta(days=day, hours=hour)


def morning(**changes):
    """T1 leaves at 8 with 270, and is at A, B and C at 9, 10 and 11. All three are due today.

    T2 is idle. E and F wait for tomorrow, and W is on call.
    """
    rows = (
        ("A", 60, 0, 10),
        ("B", 120, 0, 10),
        ("C", 180, 0, 10),
        ("E", 0, 30, 20),
        ("F", 0, 60, 20),
    )
    tanks = (
        Branch(name, x, y, (Item(100, stock, 10, 0),), delivery_cost=20, emergency_cost=500)
        for name, x, y, stock in rows
    )
    problem = Problem(
        depots=(Depot("D", 0, 0),),
        branches=(*tanks, Branch("W", 150, 0, (), on_call=True)),
        vehicles=(Vehicle("T1", 400, shift_hours=12), Vehicle("T2", 400, shift_hours=12)),
        settings=Settings(3, MONDAY, speed=60, road_factor=1, load_reserve=0, look_ahead=0),
    )
    problem = replace(problem, **changes)
    routes = [Route(1, "T1", tuple(map(Stop, "ABC"))), Route(2, "T1", tuple(map(Stop, "EF")))]
    return Project(problem, evaluate(problem, refill(problem, routes)))


def today(project, vehicle="T1"):
    plan = project.plan
    return [
        (stop.branch, round(starts, 2), stop.quantity, bool(stop.done))
        for route, trip in zip(plan.routes, plan.trips, strict=True)
        if (route.pe, route.vehicle) == (1, vehicle)
        for stop, starts in zip(route.stops, trip.starts, strict=True)
    ]


def told(project, hour, **quantities):
    planned = planned_deliveries(project.problem, project.plan)
    made = [
        replace(one, quantity=quantities[one.branch], typed=True)
        for one in planned
        if one.branch in quantities
    ]
    return set_now(project, at(hour), made)


def best_place(project, quantity):
    order = Order("1", "W", quantity=quantity, until=1)
    project = with_problem(project, with_orders(project.problem, (order,)))
    move = edits.order_places(project.problem, project.plan, ["1"])[0]
    return replace(project, plan=edits.apply(project.problem, move))


def test_the_stops_up_to_now_are_ticked_and_the_rest_keep_their_times():
    project = set_now(morning(), at(9.5))
    assert today(project) == [("A", 9, 90, True), ("B", 10, 90, False), ("C", 11, 90, False)]
    assert project.problem.today.trips[0].on_board == {("", ""): 180}
    assert project.plan.cost == morning().plan.cost


def test_a_truck_that_is_late_or_early_goes_on_from_now():
    assert [stop[1] for stop in today(told(morning(), 10.5, A=90))] == [9, 10.5, 11.5]
    assert [stop[1] for stop in today(told(morning(), 9.5, A=90, B=90))] == [9, 9.5, 10.5]


def test_an_order_goes_on_a_truck_that_is_out_only_if_it_holds_enough():
    spare = best_place(told(morning(), 9.5, A=60), 30)
    assert today(spare)[2] == ("W", 10.5, 30, False)
    assert spare.plan.feasible
    vehicles = (Vehicle("T1", 400, max_trips=1), Vehicle("T2", 400))
    no_spare = best_place(told(morning(vehicles=vehicles), 9.5, A=60), 31)
    assert today(no_spare, "T2") == [("W", 12, 31, False)]  # it leaves at 9.5, and not at 8


def test_an_idle_truck_loads_before_it_leaves_and_telling_the_time_again_does_not_delay_it():
    depots = (Depot("D", 0, 0, reload_minutes=30),)
    vehicles = (Vehicle("T1", 400, max_trips=1), Vehicle("T2", 400))
    project = best_place(set_now(morning(depots=depots, vehicles=vehicles), at(9.5)), 31)
    assert (
        today(project, "T2") == today(set_now(project, at(9.75)), "T2") == [("W", 12.5, 31, False)]
    )


def test_a_larger_drop_leaves_too_little_and_a_search_gives_a_stop_to_another_trip():
    project = told(morning(), 9.5, A=100)
    assert [str(broken.message) for broken in project.plan.violations] == [
        "T1 has left, and holds 10.0 less than its stops need."
    ]
    plan = solve(project.problem, start=project.plan, **SEARCH)
    assert plan.feasible
    assert plan.routes[0].branches in (("A", "B"), ("A", "C"))


def test_a_tank_that_took_little_and_is_full_needs_no_second_visit():
    assert told(morning(), 9.5, A=5).plan.feasible


def test_a_stop_that_is_done_cannot_be_moved_changed_or_preceded():
    project = set_now(morning(), at(9.5))
    problem, plan = project.problem, project.plan
    assert edits.propose(problem, plan, edits.Cargo(((0, "A"),)), edits.Out()) is None
    with pytest.raises(InputError, match="is done"):
        edits.set_quantity(problem, plan, 0, "A", 5)
    move = edits.propose(problem, plan, edits.Cargo(((0, "C"),)), edits.OnRoute(0, 0))
    assert move.routes[0].branches == ("A", "C", "B")
    turned = replace(project, plan=edits.apply(problem, move))
    assert solve(problem, start=turned.plan, **SEARCH).routes[0].branches[0] == "A"


def test_a_search_puts_the_rest_of_a_trip_in_order():
    branches = [replace(b, x=120, y=30) if b.id == "E" else b for b in morning().problem.branches]
    problem = morning(branches=branches).problem
    plan = evaluate(problem, refill(problem, [Route(1, "T1", tuple(map(Stop, "ACBE")))]))
    project = set_now(Project(problem, plan), at(9.1))
    assert plan_week(project, **SEARCH).plan.routes[0].branches == ("A", "B", "C", "E")


@pytest.mark.parametrize("policy", ["correct", "chain"])
def test_a_breakdown_gives_up_only_what_is_not_done(policy):
    project = replan(set_now(morning(), at(9.5)), [Breakdown("T1", 1)], policy, **SEARCH)
    assert today(project) == [("A", 9, 90, True)]
    assert {"B", "C"} <= {stop[0] for stop in today(project, "T2")}
    assert project.plan.trips[1].departure >= 9.5
    assert project.plan.feasible


def test_a_stop_that_can_wait_gives_its_load_to_one_that_cannot():
    problem = morning().problem
    routes = [Route(1, "T1", tuple(map(Stop, "AB"))), Route(1, "T2", tuple(map(Stop, "EF")))]
    branches = [
        replace(b, items=(Item(85, 10, 10, 0),), open_until=12.5) if b.id == "B" else b
        for b in problem.branches
        if b.id != "C"
    ]
    problem = replace(problem, branches=branches, depots=(Depot("D", 0, 0, reload_minutes=120),))
    project = set_now(Project(problem, evaluate(problem, refill(problem, routes))), at(8.25))
    project = replan(project, [Breakdown("T1", 1)], "correct", **SEARCH)
    assert "B" in project.plan.routes[0].branches
    assert (project.plan.routes[0].vehicle, project.plan.routes[0].begun) == ("T2", 1)
    assert project.plan.routes[0].load <= 160
    assert project.plan.feasible


def test_a_broken_trucks_stop_that_can_wait_is_planned_again_if_it_is_on_the_way():
    branches = [
        replace(b, items=(Item(100, 60, 10, 0),)) if b.id == "B" else b
        for b in morning().problem.branches
    ]
    project = set_now(morning(branches=branches), at(9.5))
    project = replan(project, [Breakdown("T1", 1)], "correct", **SEARCH)
    assert {stop[0] for stop in today(project, "T2")} == {"B", "C"}


def test_a_truck_that_is_held_up_goes_on_with_its_load():
    project = replan(set_now(morning(), at(9.5)), [Breakdown("T1", 0, 12.0)], "correct", **SEARCH)
    assert [stop[1] for stop in today(project)] == [9, 12.5, 13.5]
    assert today(set_now(project, at(11))) == today(project)


def test_a_truck_that_is_back_makes_another_trip_with_its_own_driver():
    drivers = (Driver("Ann", rest_hours=11), Driver("Bob", off=Days(pes=frozenset({1}))))
    project = set_now(morning(drivers=drivers), at(14.5))
    branches = [replace(b, x=30) if b.id == "W" else b for b in project.problem.branches]
    orders = (Order("1", "W", quantity=50, until=1),)
    project = with_problem(project, replace(project.problem, branches=branches, orders=orders))
    project = plan_week(project, **SEARCH)
    assert project.plan.feasible
    assert "W" in [stop[0] for stop in today(project)[3:]]
    assert min(stop[1] for stop in today(project)[3:]) >= 15
    assert [trip.driver for trip in project.plan.trips[:2]] == ["Ann", "Ann"]


def test_tickets_correct_a_done_stop_and_add_one_and_count_once():
    project = set_now(morning(), at(9.5))
    tickets = (Ticket("A", MONDAY, 70, ticket="1"), Ticket("E", MONDAY, 20, "", "T1", "2"))
    for _ in range(2):
        project = with_facts(project, replace(project.problem, tickets=tickets))
        assert [stop[::2] for stop in today(project) if stop[3]] == [("A", 70), ("E", 20)]
        assert project.problem.today.trips[0].on_board == {("", ""): 180}
    assert project.plan.routes[1].branches == ("F",)
    assert today(plan_week(project, **SEARCH))[:2] == today(project)[:2]
    drops = set_now(project, at(6, day=1)).weeks[0].drops
    assert sorted((d.branch, d.planned, d.delivered) for d in drops) == [
        ("A", 90, 70), ("B", 90, 90), ("C", 90, 90), ("E", 0, 20),
    ]  # fmt: skip


def test_the_record_has_what_was_planned_and_what_was_typed():
    closed = cycle.close(with_printed(told(morning(), 9.5, A=60), at(7)))
    assert (closed.weeks[0].drops[0].planned, closed.weeks[0].drops[0].delivered) == (90, 60)
    assert (closed.problem.now, closed.printed) == (None, ())


def test_the_past_outlives_a_new_name_a_hold_and_a_truck_taken_out_of_service():
    project = set_now(morning(), at(9.5))
    problem = project.problem
    branches = (replace(problem.branches[0], id="Z", status="hold"), *problem.branches[1:])
    project = with_problem(project, with_renamed(problem, "branches", branches), same_rows=True)
    vehicles = (replace(problem.vehicles[0], status="hold"), problem.vehicles[1])
    project = plan_week(
        with_problem(project, replace(project.problem, vehicles=vehicles)), **SEARCH
    )
    assert today(project) == [("Z", 9, 90, True)]
    assert project.plan.feasible


def test_a_time_outside_the_week_is_refused():
    with pytest.raises(InputError, match="cannot be earlier"):
        set_now(morning(), at(9, day=-1))
    with pytest.raises(InputError, match="Close the week"):
        set_now(morning(), at(9, day=3))


def test_who_moved_and_which_sheets_changed():
    project = set_now(with_printed(morning(), at(7)), at(9.5))
    assert (who_moved(project), changed_sheets(project)) == ([], [])
    project = replan(project, [Breakdown("T1", 1)], "correct", **SEARCH)
    moves = who_moved(project)
    assert [(m.branch, m.before[:3], m.after[:2]) for m in moves] == [
        ("B", (1, "T1", 10), (1, "T2")),
        ("C", (1, "T1", 11), (1, "T2")),
    ]
    void, new = changed_sheets(project)
    assert (void.key, void.removed, void.is_void) == ((1, "T1", 0), ("B", "C"), True)
    assert (new.key, new.is_new) == ((1, "T2", 0), True)
    assert changed_sheets(with_printed(project, at(10), [1], [new.key])) == [void]


def test_nobody_is_added_to_a_day_that_has_no_sheets():
    project = with_printed(morning(), at(7), [1])
    move = edits.propose(project.problem, project.plan, edits.Cargo(((1, "E"),)), edits.InPe(3))
    assert not who_moved(replace(project, plan=edits.apply(project.problem, move)))


def test_a_window_is_not_in_the_past_nor_after_closing_time():
    branches = [replace(b, open_until=11.25) for b in morning().problem.branches]
    project = set_now(morning(branches=branches), at(9.75))
    windows = [(one.earliest, one.latest) for one in call_list(project.problem, project.plan, 1)]
    assert windows == [(9, 9), (9.75, 10.75), (10.25, 11.25)]
