import datetime as dt
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtTest import QTest

from perv_core.model import Item, Project, Record
from perv_core.model.forecasts import Event
from perv_core.stock import outlook
from perv_gui.forecast.page import ForecastPage
from perv_gui.state.document import Document

START = dt.date(2027, 1, 4)


@pytest.fixture
def page(qtbot, square):
    """N and E are steady but for a fair, S leaks, and W has no history."""
    random, days = np.random.default_rng(1), range(-140, 0)
    history = [
        Record(name, START + dt.timedelta(day), used + 10 * (day % 30 == 2) + leak * (day >= -10))
        for name, leak in (("N", 0), ("E", 0), ("S", 15))
        for day, used in zip(days, random.normal(10, 1, 140).tolist(), strict=True)
    ]
    problem = replace(
        square,
        branches=[replace(branch, items=(Item(100, 90),)) for branch in square.branches],
        settings=replace(square.settings, start_date=START),
        history=history,
        events=[Event(START + dt.timedelta(day), "fair") for day in range(-118, 9, 30)],
    )
    qtbot.addWidget(page := ForecastPage(Document(Project(problem))))
    page.resize(1100, 600)
    page.show()
    return page


def test_the_list_leads_to_the_branch_and_the_selection_to_its_drivers(page):
    lines = [page.findings.item(n).text().split("\n") for n in range(page.findings.count())]
    assert [name for name, _ in lines] == ["S", "W"]
    assert "leak" in page.warning.text()
    page.findings.setCurrentRow(1)
    assert page.document.branch == "W"
    assert "borrowed" in page.basis.text()
    page.document.select(["N"])
    assert "Event: +" in page.basis.text()
    assert page.drivers.isVisible()
    assert not page.warning.isVisible()
    assert page.demand.line.yData[4] == pytest.approx(20, abs=2)


def test_the_daily_use_of_all_leaves_out_a_branch_on_hold(page):
    def shown():
        page.redraw()
        return float(page.totals.text().rpartition(": ")[2])

    before, problem = shown(), page.document.problem
    north, *others = problem.branches
    page.document.edit_problem(
        "", replace(problem, branches=(replace(north, status="hold"), *others))
    )
    assert before - shown() == pytest.approx(10 + 10 / 7, abs=0.7)  # with one day of fair


def test_overruling_moves_the_deadline_and_can_be_taken_back(page):
    document, form = page.document, page.form
    document.select(["N"])
    before = outlook(document.problem).critical_pe[0]
    form.first.setDate(QDate(2027, 1, 5))
    form.last.setDate(QDate(2027, 1, 6))
    QTest.keyClicks(form.amount, "-3")
    QTest.keyClick(form.amount, Qt.Key.Key_Return)
    assert form.refusal.isVisible()
    assert not document.problem.demand
    form.amount.setText("70")
    form.overrule.click()
    assert page.demand.line.yData[2:6].tolist() == [70] * 4
    assert outlook(document.problem).critical_pe[0] <= 3 < before
    form.first.setDate(QDate(2027, 1, 6))
    form.restore.click()
    assert [row.date.day for row in document.problem.demand] == [5]
    document.undo_stack.setIndex(0)
    assert not form.restore.isEnabled()
