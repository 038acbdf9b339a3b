import datetime as dt
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from perv_core import (
    InputError,
    Locks,
    Project,
    Route,
    Stop,
    change_project,
    evaluate,
    open_project,
    save_project,
)
from perv_core.cli import main
from perv_core.files import write_case

QUICK = ("--iterations", "100", "--threads", "1")
MONDAY = dt.date(2027, 1, 4)


@pytest.fixture
def perv(square, tmp_path, monkeypatch, capsys):
    """Runs the command in a folder that holds `week.perv`."""
    monkeypatch.chdir(tmp_path)
    settings = replace(square.settings, start_date=MONDAY)
    save_project(Project(replace(square, settings=settings)), "week.perv")

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(arguments)
        return ending.value.code, *capsys.readouterr()

    return run


def test_a_week_is_planned_with_its_locks_and_closed(perv):
    before = Path("week.perv").read_bytes()
    assert perv("plan", "week.perv", *QUICK)[0] == 0
    assert Path("week.perv").read_bytes() == before
    assert perv("plan", "week.perv", "--save", *QUICK)[0] == 0
    locks = Locks(stop_pes=frozenset({("S", 3)}))
    project = open_project("week.perv")
    early = evaluate(project.problem, [Route(3, "T2", (Stop("S", 70),))])
    save_project(replace(project, plan=early, locks=locks), "week.perv")
    assert perv("plan", "week.perv", "--save", *QUICK)[0] == 0
    plan = open_project("week.perv").plan
    assert [route.pe for route in plan.routes if "S" in route.branches] == [3]

    status, told, _ = perv("close", "week.perv", "--next", "2027-01-11")
    closed = open_project("week.perv")
    assert (status, closed.plan, closed.weeks[0].totals.delivered) == (0, None, plan.delivered)
    assert closed.problem.settings.start_date == MONDAY + dt.timedelta(7)
    assert "as planned" in told


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("close", "week.perv", "--next", "2027-01-04"), "can begin on 2027-01-07"),
        (("close", "week.perv", "--next", "2072-01-11"), "within a year"),
        (("close", "week.perv", "--next", "1/11/2027"), "year-month-day"),
        (("close", "other.perv"), "other.perv"),
        (("plan", "demo", "--save"), "no .perv project"),
    ],
)
def test_a_bad_command_changes_nothing(perv, arguments, cause):
    before = Path("week.perv").read_bytes()
    status, _, error = perv(*arguments)
    assert (status, Path("week.perv").read_bytes()) == (2, before)
    assert cause in error


def test_a_project_that_changed_meanwhile_or_is_read_only_is_left_alone(perv):
    def slow(project):
        assert perv("close", "week.perv")[0] == 0
        return project

    with pytest.raises(InputError, match="changed by something else"):
        change_project("week.perv", slow)
    Path("week.perv").chmod(0o444)
    assert "read-only" in perv("close", "week.perv")[2]
    assert len(open_project("week.perv").weeks) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="there, only its age tells")
def test_the_next_save_removes_what_a_killed_one_left(perv):
    with subprocess.Popen([sys.executable, "-S", "-c", ""]) as ended:
        pass
    names = [f".saving-{pid}-0123abcd.perv" for pid in (ended.pid, os.getpid())]
    for name in names:
        Path(name).touch()
    assert perv("close", "week.perv")[0] == 0
    assert [Path(name).exists() for name in names] == [False, True]


def test_a_folder_may_have_tickets_and_readings(perv):
    write_case(open_project("week.perv").problem, "case")
    Path("case/tickets.csv").write_text("branch,date,delivered\nN,2027-01-04,90\n")
    Path("case/readings.csv").write_text("branch,date,stock\nW,2027-01-04,5\n")
    due = [line[0] for line in perv("stocks", "case")[1].splitlines() if line.endswith("true")]
    assert due == ["E", "W"]


def test_a_list_of_stocks_with_no_dates_read_again_does_not_undo_a_delivery(perv):
    def stock_after(text):
        Path("readings.csv").write_text(f"branch,stock\n{text}\n")
        assert perv("update", "week.perv", "readings.csv")[0] == 0
        return open_project("week.perv").problem.branch("N").items[0].stock

    assert stock_after("N,12") == 12
    Path("tickets.csv").write_text("branch,date,delivered\nN,2027-01-04,88\n")
    assert perv("update", "week.perv", "tickets.csv")[0] == perv("close", "week.perv")[0] == 0
    assert [stock_after("N,12"), stock_after("N,65")] == [100, 65]
