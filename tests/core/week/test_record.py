import datetime as dt
import math
from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

from perv_core import InputError
from perv_core.data_edits.project import with_problem
from perv_core.data_edits.rows import Row, TableEdit, without
from perv_core.evaluation import evaluate, refill
from perv_core.files.exports.record import record_workbook
from perv_core.files.exports.user_locale import UserLocale
from perv_core.model import Project, Route, Stop
from perv_core.stock import outlook
from perv_core.week import cycle, replanning
from perv_core.week.passing import Delivery, planned_deliveries
from perv_core.week.record.corrections import with_delivery, with_reading
from perv_core.week.record.reading import by_vehicle, readings, run_outs
from perv_core.week.replanning import Breakdown, RunOut

MONDAY = dt.date(2027, 1, 4)


@pytest.fixture
def week(square):
    """T1 brings 90 to N and 50 to S on Monday, and T2 90 to E on Tuesday. A day costs 7."""
    vehicles = [replace(truck, fixed_cost=7) for truck in square.vehicles]
    problem = replace(
        square, vehicles=vehicles, settings=replace(square.settings, start_date=MONDAY)
    )
    routes = [Route(1, "T1", (Stop("N"), Stop("S"))), Route(2, "T2", (Stop("E"),))]
    return Project(problem, evaluate(problem, refill(problem, routes)))


def real(project, pes=3, **changed):
    planned = planned_deliveries(project.problem, project.plan)
    return [replace(one, **changed.get(one.branch, {})) for one in planned if one.pe <= pes]


def closed(project, **changed):
    return cycle.close_week(project, real(project, **changed), idle=0)


def drop_at(project, branch):
    return next(drop for drop in project.weeks[-1].drops if drop.branch == branch)


def test_a_closed_week_sets_what_was_driven_against_the_plan(week):
    [record] = closed(week, S={"quantity": 0}, E={"quantity": 80}).weeks
    totals = record.totals
    assert (record.start, record.closed) == (MONDAY, True)
    assert (totals.planned, totals.delivered, totals.stops, totals.missed) == (230, 170, 2, 1)
    assert (totals.planned_km, totals.km, totals.planned_cost, totals.cost) == (60, 40, 74, 54)
    assert (totals.cost_per_unit, totals.fill) == (54 / 170, 170 / 400)
    assert {name: one.delivered for name, one in by_vehicle(record).items()} == {"T1": 90, "T2": 80}


def test_a_week_driven_in_steps_has_the_same_record_and_keeps_its_numbers(week):
    rest = cycle.mark_driven(week, 1, real(week, 1))
    assert rest.problem.calendar.name(1) == "Tue 5 Jan (PE 2)"
    assert not rest.weeks[0].closed
    assert closed(rest).weeks == closed(week).weeks
    assert closed(rest).problem.calendar.name(1) == "Thu 7 Jan (PE 1)"
    assert [one.start.day for one in closed(closed(rest)).weeks] == [4, 7]


def test_a_stop_outside_the_plan_adds_km_only_if_its_vehicle_is_known(week):
    extra = [Delivery(2, "T2", "W", "", 5, False), Delivery(3, "", "N", "", 10, False)]
    totals = cycle.close_week(week, [*real(week), *extra], idle=0).weeks[0].totals
    assert (totals.km, totals.delivered, totals.carried) == (80, 245, 235)


def test_run_outs_are_those_reported_and_those_found_empty(week):
    project = replanning.replan(week, [RunOut("W"), Breakdown("T2", 1)], "keep")
    truck = project.problem.vehicle("T2")
    assert [project.problem.is_broken(truck, pe) for pe in (1, 2)] == [True, False]
    project = closed(project, E={"quantity": 100})
    assert [dry.branch for dry in run_outs(project.problem, project.weeks[0])] == ["W", "E"]
    assert (drop_at(project, "W").vehicle, drop_at(project, "W").delivered) == ("", 100)


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ((100, True), (85, True)),
        ((9, False), (85, True)),
        ((9, False), (60, False)),
        ((0, False), (85, True)),
        ((0, False), (40, False)),
        ((90, True), (30, False)),
    ],
)
def test_correcting_a_delivery_is_as_good_as_having_typed_it_right(week, typed, right):
    wrong, wanted = (closed(week, E={"quantity": q, "full": full}) for q, full in (typed, right))
    mended = with_delivery(wrong, drop_at(wrong, "E"), *right)
    assert mended.weeks[0].drops == wanted.weeks[0].drops
    assert mended.problem.branches == wanted.problem.branches
    assert mended.problem.records == wanted.problem.records


def test_a_correction_leaves_a_stock_that_was_read_since(week):
    project = closed(week, E={"quantity": 9, "full": False})
    edit = TableEdit(project.problem, "branches")
    edit.set(Row(1), {"level": 33})
    project = with_problem(project, edit.finish())
    mended = with_delivery(project, drop_at(project, "E"), 60, False)
    assert outlook(mended.problem).items.opening[1] == 33
    with pytest.raises(InputError, match="holds 100"):
        with_delivery(project, drop_at(project, "E"), 600, False)


def test_a_corrected_reading_reaches_todays_stock_and_the_record(week):
    project = closed(week)
    [reading] = readings(project.problem, "W")
    assert outlook(with_reading(project, reading, "stock", 60).problem).items.opening[3] == 30
    with pytest.raises(InputError, match="Type the right one"):
        with_reading(project, reading, "stock", None)
    mended = with_reading(project, readings(project.problem, "E")[0], "delivered", 80)
    assert mended.weeks[0].totals.delivered == 220


def test_the_record_follows_a_new_id_and_outlives_a_branch(week):
    project = closed(week)
    edit = TableEdit(project.problem, "branches")
    edit.set(Row(0), {"id": "North"})
    project = with_problem(project, edit.finish(), same_rows=True)
    assert (drop_at(project, "North").delivered, project.weeks[0].days[0].routes) == (
        90,
        (("North", "S"),),
    )
    assert (
        with_problem(project, without(project.problem, "branches", [Row(0)])).weeks == project.weeks
    )


def test_all_of_the_record_is_exported_and_names_stay_text(week, tmp_path):
    branches = [replace(branch, name=f"={branch.id}1") for branch in week.problem.branches]
    project = closed(replace(week, problem=replace(week.problem, branches=branches)))
    (path := tmp_path / "history.xlsx").write_bytes(record_workbook(project, UserLocale(str)))
    book = CalamineWorkbook.from_path(path)
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    figures = dict(zip(*sheets["Weeks"], strict=True))
    assert math.isclose(figures["Cost per unit"], 74 / 230, rel_tol=1e-6)
    assert [row[3] for row in sheets["Deliveries"][1:]] == ["=N1", "=S1", "=E1"]
    assert [len(sheets[name]) - 1 for name in ("Vehicles", "Run-outs", "Readings")] == [2, 0, 5]
