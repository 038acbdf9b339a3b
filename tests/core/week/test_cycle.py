import datetime as dt
from dataclasses import replace

import pytest

from perv_core import InputError
from perv_core.evaluation import evaluate, refill
from perv_core.model import Days, Depot, Item, Locks, Product, Project, Record, Route, Stop, Vehicle
from perv_core.stock import outlook
from perv_core.week import cycle, planning, replanning
from perv_core.week.passing import planned_deliveries
from perv_core.week.replanning import Breakdown, RunOut

MONDAY = dt.date(2027, 1, 4)
SEARCH = {"iterations": 300, "threads": 1}


def planned(problem, **settings):
    """N in PE 1 and E in PE 2, as they are due, and S early, in PE 3."""
    problem = replace(problem, settings=replace(problem.settings, start_date=MONDAY, **settings))
    days = ((1, "T1", "N"), (2, "T1", "E"), (3, "T2", "S"))
    routes = [Route(pe, truck, (Stop(name),)) for pe, truck, name in days]
    return Project(problem, evaluate(problem, refill(problem, routes)))


def deliveries(project, pes, **changed):
    return [
        replace(each, **changed.get(each.branch, {}))
        for each in planned_deliveries(project.problem, project.plan)
        if each.pe <= pes
    ]


def opening(project):
    return outlook(project.problem).items.opening.tolist()


def visits(project):
    return [(route.pe, route.vehicle, *route.branches) for route in project.plan.routes]


def with_branch(problem, name, **fields):
    branches = [replace(b, **fields) if b.id == name else b for b in problem.branches]
    return replace(problem, branches=branches)


def test_driving_as_planned_leaves_the_rest_of_the_plan_as_it_was(square):
    week = planned(square)
    rest = cycle.mark_driven(week, 1, deliveries(week, 1))
    assert (rest.problem.settings.periods, rest.driven_pes) == (2, 1)
    assert rest.problem.calendar.date(1) == MONDAY + dt.timedelta(1)
    assert opening(rest) == [90, 10, 40, 90]
    assert rest.plan.routes == tuple(replace(r, pe=r.pe - 1) for r in week.plan.routes[1:])
    assert rest.plan.feasible


def test_real_quantities_join_the_history_and_set_the_stocks(square):
    week = planned(square)
    real = deliveries(
        week, 3, N={"quantity": 95}, E={"quantity": 30, "full": False}, S={"quantity": 0}
    )
    closed = cycle.close_week(week, real, idle=0)
    assert opening(closed) == [70, 20, 20, 70]
    assert set(closed.problem.records) == {
        Record("N", MONDAY, stock=5, delivered=95),
        Record("E", MONDAY, stock=20),
        Record("E", MONDAY + dt.timedelta(1), delivered=30),
        Record("S", MONDAY, stock=50),
        Record("W", MONDAY, stock=100),
    }
    assert [branch.items[0].stock_age for branch in closed.problem.branches] == [3, 2, 3, 3]
    assert closed.plan is None


def test_closing_in_two_steps_is_closing_in_one(square):
    week = planned(replace(square, depots=[Depot("D", 0, 0, stock=500, supply=10)]))
    at_once = cycle.close_week(week, deliveries(week, 3), idle=4).problem
    rest = cycle.mark_driven(week, 2, deliveries(week, 2))
    in_steps = cycle.close_week(rest, deliveries(rest, 1), idle=4).problem
    assert in_steps == at_once
    assert (at_once.settings.periods, at_once.settings.start_date) == (3, dt.date(2027, 1, 11))
    assert at_once.depots[0].stock == 500 + 70 - week.plan.delivered


def test_the_next_week_opens_after_the_weekend_but_not_after_a_holiday(square):
    off = Days(frozenset({5, 6}), dates=frozenset({dt.date(2027, 1, 11)}))
    problem = planned(square, periods=5, days_off=off).problem
    assert cycle.idle_pes(problem, problem.calendar) == 2
    assert cycle.idle_pes(square, square.calendar) == 0


def test_deadlines_closed_pes_and_locks_move_with_the_calendar(square):
    problem = with_branch(square, "W", critical_pe=3, closed=Days(pes=frozenset({1, 2})))
    locks = Locks(
        frozenset({("N", 1), ("E", 2)}),
        frozenset({("N", "T1"), ("S", "T2")}),
        pes=frozenset({1, 3}),
    )
    week = replace(planned(with_branch(problem, "N", critical_pe=1)), locks=locks)
    rest = cycle.mark_driven(week, 1, deliveries(week, 1))
    west = rest.problem.branch("W")
    assert (west.critical_pe, west.closed.pes, rest.problem.branch("N").critical_pe) == (
        2,
        {1},
        None,
    )
    assert rest.locks == Locks(frozenset({("E", 1)}), frozenset({("S", "T2")}), pes=frozenset({2}))


def test_each_product_is_delivered_in_its_own_units(square):
    items = (Item(100, 40, 10, 0, product="a"), Item(10, 1, 1, 0, product="b"))
    problem = replace(with_branch(square, "N", items=items), products=[Product("b", 3)])
    week = planned(replace(problem, depots=[Depot("D", 0, 0, stock=500)]))
    assert [(d.product, d.quantity) for d in deliveries(week, 1)] == [("a", 60), ("b", 9)]
    assert cycle.mark_driven(week, 1, deliveries(week, 1)).problem.depots[0].stock == 500 - 87


def test_the_forecast_learns_from_closed_weeks(square):
    history = [Record("N", MONDAY - dt.timedelta(day), consumed=10.0) for day in range(1, 15)]
    problem = with_branch(replace(square, history=history), "N", items=(Item(100, 10),))
    project = planned(problem)
    first = deliveries(project, 1)[0]
    for _ in range(12):
        project = cycle.close_week(project, [replace(first, quantity=60)], idle=0)
    assert outlook(project.problem).demand.mean[0].mean() == pytest.approx(20, abs=2.5)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"quantity": 101}, "holds 100"),
        ({"quantity": float("nan")}, "holds 100"),
        ({"pe": 2}, "does not belong"),
        ({"product": "x"}, "does not belong"),
    ],
)
def test_an_impossible_delivery_is_refused(square, change, cause):
    week = planned(square)
    with pytest.raises(InputError, match=cause):
        cycle.mark_driven(week, 1, deliveries(week, 1, N=change))


def test_time_cannot_pass_without_dates_or_beyond_the_week(square):
    with pytest.raises(InputError, match="start_date"):
        cycle.close_week(Project(square), [], idle=0)
    with pytest.raises(InputError, match="close the week"):
        cycle.mark_driven(planned(square), 3, [])


def test_keeping_the_routes_drops_a_broken_trucks_and_an_emergencys_stops(square):
    kept = replanning.replan(planned(square), [Breakdown("T1", 1), RunOut("S")], "keep")
    assert visits(kept) == [(2, "T1", "E")]
    assert [short.branch for short in kept.plan.shortfalls] == ["N"]
    assert opening(kept)[2] == 100
    assert kept.problem.records == (Record("S", MONDAY, stock=0, delivered=100),)


@pytest.mark.parametrize("policy", ["correct", "chain"])
def test_a_search_serves_the_run_out_at_once_without_the_broken_truck(square, policy):
    week = replace(planned(square), locks=Locks(pes=frozenset({1})))
    new = replanning.replan(week, [Breakdown("T1", 2), RunOut("W")], policy, **SEARCH)
    assert new.plan == evaluate(new.problem, new.plan.routes)
    assert new.plan.feasible
    assert all(route.vehicle == "T2" for route in new.plan.routes if route.pe <= 2)
    assert {"N", "W"} <= {b for route in new.plan.routes if route.pe == 1 for b in route.branches}
    assert not new.locks


def test_correcting_keeps_a_stop_that_chaining_finds_not_worth_making(square):
    week = planned(with_branch(square, "S", items=(Item(100, 20, 1, 0),), y=-90))
    served = {
        policy: [
            (pe, *names) for pe, _, *names in visits(replanning.replan(week, [], policy, **SEARCH))
        ]
        for policy in ("correct", "chain")
    }
    assert (3, "S") in served["correct"]
    assert not any("S" in route for route in served["chain"])


def test_the_next_week_starts_from_what_the_chain_planned_for_it(square):
    week = planned(with_branch(square, "W", items=(Item(100, 100, 20, 0),)), min_fill=0.9)
    chained = replanning.replan(week, [], "chain", **SEARCH)
    assert chained.problem == week.problem
    assert planning.head_start(chained) is None
    closed = cycle.close_week(chained, deliveries(chained, 3), idle=0)
    assert evaluate(closed.problem, planning.head_start(closed)).feasible
    assert not evaluate(closed.problem, []).feasible
    emptied = replace(closed, problem=replace(closed.problem, branches=()))
    assert planning.head_start(emptied) is None


def test_correcting_moves_a_stop_rather_than_leave_a_branch_dry(square):
    vehicles = [Vehicle("T1", 100, max_trips=1), Vehicle("T2", 100, max_trips=1)]
    week = planned(replace(square, vehicles=vehicles))
    routes = [Route(1, "T1", (Stop("N"),)), Route(1, "T2", (Stop("E"),))]
    week = replace(week, plan=evaluate(week.problem, refill(week.problem, routes)))
    new = replanning.replan(week, [RunOut("W")], "correct", **SEARCH)
    assert new.plan.feasible
    assert [route.pe for route in new.plan.routes if "E" in route.branches] == [2]


def test_one_of_several_like_trucks_breaks_down_until_next_week(square):
    week = replace(planned(square), plan=None)
    week = replace(week, problem=replace(week.problem, vehicles=[Vehicle("T", 200, count=2)]))
    broken = replanning.replan(week, [Breakdown("T-2", 4)], "keep")
    works = cycle.close_week(broken, [], idle=0).problem.working_pes(2)
    assert works.tolist() == [[True, True], [False, True]]


def test_a_locked_pe_that_an_event_opens_keeps_its_other_routes(square):
    week = replace(planned(square), locks=Locks(pes=frozenset({1, 3})))
    locks = replanning.replan(week, [RunOut("W")], "keep").locks
    assert locks == Locks(routes=frozenset({(1, "T1", ("N",))}), pes=frozenset({3}))
