import datetime as dt
from dataclasses import replace

import numpy as np
import pytest

from perv_core import InputError, load
from perv_core.data_edits.project import judged_again, with_problem
from perv_core.data_edits.rows import Row, TableEdit, as_shown, without
from perv_core.evaluation import evaluate, refill
from perv_core.files import write_case
from perv_core.model import Days, Matrix, Project, Record, Route, Stop
from perv_core.stock import outlook


@pytest.fixture
def project(square):
    """Every road is 77 km long."""
    problem = replace(square, distances=Matrix(tuple("DNESW"), 77 * (1 - np.eye(5))))
    plan = evaluate(problem, refill(problem, [Route(3, "T1", (Stop("S"),))]))
    return Project(problem, plan, (("Mine", plan),), shapes={("D", "S"): ((0, 0), (0, -10))})


def typed(project, line, **cells):
    edit = TableEdit(project.problem, "branches")
    edit.set(Row(line), cells)
    return with_problem(project, edit.finish(), same_rows=True)


def km_to(project, branch):
    return float(project.problem.travel.km(0, project.problem.place(branch)))


def test_a_new_branch_does_not_inherit_a_deleted_ones_roads(project):
    project = with_problem(project, without(project.problem, "branches", [Row(3)]))
    edit = TableEdit(project.problem, "branches")
    edit.add({"id": "W", "x": 3, "y": 4, "capacity": 9, "stock": 9, "demand": 0})
    assert km_to(with_problem(project, edit.finish(), same_rows=True), "W") == 5
    assert km_to(typed(project, 0, id="W"), "W") == 77


def test_a_moved_branch_loses_its_roads_and_a_renamed_one_keeps_them(project, tmp_path):
    moved = typed(project, 2, y=-20)
    assert (km_to(moved, "S"), km_to(moved, "N"), moved.plan.km, moved.shapes) == (20, 77, 40, {})
    assert km_to(typed(project, 2, id="South"), "South") == 77
    write_case(moved.problem, tmp_path / "case.xlsx")
    assert moved.problem.distances.compacted().ids == tuple("DNEW")
    assert km_to(Project(load(tmp_path / "case.xlsx")), "S") == 20


def test_roads_that_come_with_the_move_are_kept(project):
    roads = Matrix(tuple("DNESW"), 55 * (1 - np.eye(5)))
    problem = replace(typed(project, 2, y=-20).problem, distances=roads)
    assert km_to(with_problem(project, problem), "S") == 55


def test_a_kept_plan_is_whole_again_once_its_pes_are_back(project):
    problem = project.problem
    shorter = with_problem(project, replace(problem, settings=replace(problem.settings, periods=2)))
    assert judged_again(shorter.kept[0][1], shorter.problem).routes == ()
    assert judged_again(with_problem(shorter, problem).kept[0][1], problem) == project.plan


def test_midweek_a_typed_pe_is_numbered_as_the_tabs_are(square):
    project = typed(
        Project(square, driven_pes=2), 3, critical_pe=4, closed=Days(pes=frozenset({3}))
    )
    west = project.problem.branch("W")
    assert (west.critical_pe, west.closed.pes) == (2, {1})
    assert as_shown(project.problem, "critical_pe", west.critical_pe) == 4
    with pytest.raises(InputError, match="PE 2 has been driven"):
        typed(project, 3, critical_pe=2)


def test_two_branches_of_one_name_are_told_apart(project):
    problem = typed(typed(typed(project, 0, name="Mill"), 1, name="Mill"), 2, name="Farm").problem
    assert [*map(problem.label, "NESW")] == ["Mill (N)", "Mill (E)", "Farm", "W"]


def deadlines(problem):
    view = outlook(problem)
    return view.critical_pe.tolist(), view.sites.refilled.tolist()


def test_deadlines_after_an_edit_are_those_of_a_fresh_case(square):
    days = [dt.date(2026, 11, 2) + dt.timedelta(day) for day in range(42)]
    history = [Record(name, day, 6.0 + day.day % 9) for name in "NESW" for day in days]
    branches = [
        replace(b, items=(replace(b.items[0], demand=None, demand_sd=None),))
        for b in square.branches
    ]
    project = Project(replace(square, branches=branches, history=history))
    for cells in ({"level": 70}, {"capacity": 400}, {"emergency_cost": 90_000}, {"demand": 30}):
        before = deadlines(project.problem)
        project = typed(project, 2, **cells)
        fresh = deadlines(replace(project.problem, history=history))
        assert deadlines(project.problem) == fresh != before
