"""The samples are made up, and were saved by the releases of their formats."""

from dataclasses import replace
from pathlib import Path

import pytest

from perv_core import close, load, open_project
from perv_core.data_edits.stocks import with_stocks
from perv_core.files import write_case
from perv_core.model.facts import Ticket
from perv_core.week.facts import with_facts
from perv_core.week.record.older import with_marked_stops
from tests.core.week.test_facts import day, drops, given, stock

SAMPLES = Path(__file__).parents[1] / "files" / "samples"


@pytest.fixture
def older():
    """A closed week in which B got only 100, and a Monday that was marked as driven."""
    return open_project(SAMPLES / "version-2-weeks.perv")


def test_format_2_keeps_its_stocks_and_record_as_facts(older):
    now = with_marked_stops(older)
    assert with_stocks(now.problem).branches == older.problem.branches
    assert [week.totals for week in now.weeks] == [week.totals for week in older.weeks]
    assert set(now.problem.records) == set(older.problem.history)


def test_tickets_correct_the_weeks_of_format_2(older):
    project = given(older, Ticket("A", day(1), 4300), Ticket("A", day(7), 650, after=4900))
    assert drops(project) == [(1, "A", 4400, 4300), (1, "B", 320, 100)]
    assert (drops(project, 1), stock(project, "A")) == ([(7, "A", 700, 650)], (4900, 1))
    delivered = [row.delivered for row in project.problem.records if row.delivered]
    assert sorted(delivered) == [100, 650, 4300]
    assert close(project).weeks[1].totals.missed == 1


def test_a_file_of_format_3_opens_with_its_facts():
    project = open_project(SAMPLES / "version-3.perv")
    problem = project.problem
    assert [order.id for order in (*problem.served_orders, *problem.orders)] == ["1", "2"]
    assert (problem.branch("T").status, problem.timelines.waiting) == ("hold", 1)
    assert (drops(project)[0], stock(project, "A")) == ((0, "A", 4400, 4390), (5000, 1))
    assert with_facts(project, replace(problem, tickets=list(problem.tickets))) == project


def test_an_exported_project_has_the_same_stocks_and_evidence(older, tmp_path):
    problem = given(older, Ticket("B", day(7, 9), 50, left="part")).problem
    write_case(problem, tmp_path / "case")
    again = load(tmp_path / "case")
    assert (again.branches, set(again.records)) == (problem.branches, set(problem.records))
