from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QDialog
from python_calamine import CalamineWorkbook

from perv_core.model import Project, Round
from perv_core.simulation import runner
from perv_core.simulation.larson import larson
from perv_core.simulation.tuning import SCALES, with_scale
from perv_core.simulation.what_if import with_items
from perv_core.thesis.generator import generate
from perv_gui.base import worker
from perv_gui.base.i18n import amount, number
from perv_gui.simulation import SimulationView, year
from perv_gui.state.document import Document

LONG = 180_000  # ms; the search may have to be compiled


@pytest.fixture
def document():
    return Document(Project(generate("s031a01", reserve=0.1)))


@pytest.fixture
def view(qtbot, document, monkeypatch):
    monkeypatch.setattr(runner, "local_processes", lambda: ThreadPoolExecutor(1))
    view = SimulationView(document)
    qtbot.addWidget(view)
    view.form.pos_count.setValue(3)
    view.form.runs.setValue(1)
    view.form.effort.setValue(300)
    view.resize(1300, 650)
    view.show()
    yield view
    worker.shut_down_all()


def press(qtbot, view, button):
    button.click()
    qtbot.waitUntil(lambda: not view.worker.running, timeout=LONG)


def test_the_policies_and_a_what_if_stand_side_by_side(qtbot, view, document):
    view.form.policies["periodic"].click()
    for box in (view.form.fewer, view.form.more, view.form.telemetry):
        box.click()
    press(qtbot, view, view.start)
    usual, changed = view.results.studies
    table = view.results.table
    assert [table.item(row, 0).text() for row in range(table.rowCount())] == [
        "Plan week",
        "Fixed rounds",
        "Larson's routes",
        "Plan week, what if",
    ]
    assert table.item(0, 1).text() == number(usual.a_year("best", "cost").mean)
    per_unit = usual.estimate("best", "routing_per_1000").mean
    assert view.details.table.item(0, 1).text() == amount(per_unit)
    assert usual.study.time_limit is None
    assert (changed.study.knowledge, changed.study.reaction) == ("telemetry", "chained")
    first, second = (results.totals("best")[0] for results in (usual, changed))
    assert second.consumed == pytest.approx(1.1 * first.consumed)
    assert second.trips <= second.pes
    assert "Plan week against Fixed rounds:" in view.results.verdict.text()
    assert not document.modified

    document.edit_problem("Edit", with_scale(document.problem, 2))
    assert view.tabs.tabText(0) == "The year, before the last edit"
    document.undo_stack.undo()
    assert view.tabs.tabText(0) == "The year"


def test_stop_keeps_the_pos_done(qtbot, view):
    view.form.pos_count.setValue(1000)
    view.start.click()
    assert view.start.text() == "Stop"
    qtbot.waitUntil(lambda: bool(view.results.studies), timeout=LONG)
    press(qtbot, view, view.start)
    assert view.status.text() == f"Stopped after {view.results.studies[0].pos} of 1000 weeks."
    assert view.form.isEnabled()


def test_tuning_is_kept_as_one_step_of_undo(qtbot, view, document):
    document.open(Project(with_scale(document.problem, 8)))
    view.form.pos_count.setValue(6)
    press(qtbot, view, view.tune)
    assert document.problem.settings.price_scale in SCALES
    assert document.undo_stack.count() == 1
    document.undo_stack.undo()
    assert document.problem.settings.price_scale == 8


def test_a_tuning_of_older_data_is_not_applied(qtbot, view, document):
    document.open(Project(with_scale(document.problem, 8)))
    view.form.pos_count.setValue(6)
    view.tune.click()
    document.edit_problem("Edit", replace(document.problem, name="Another"))
    qtbot.waitUntil(lambda: not view.worker.running, timeout=LONG)
    assert document.problem.settings.price_scale == 8
    assert "not applied" in view.status.text()


def test_a_tuning_waits_for_an_open_dialog(qtbot, view, document):
    document.open(Project(with_scale(document.problem, 8)))
    view.form.pos_count.setValue(6)
    (dialog := QDialog(view)).open()
    press(qtbot, view, view.tune)
    assert not document.modified
    dialog.reject()
    qtbot.waitUntil(lambda: document.modified)


def test_a_stopped_tuning_changes_nothing(qtbot, view, document):
    document.open(Project(with_scale(document.problem, 8)))
    view.form.pos_count.setValue(1000)
    view.tune.click()
    qtbot.waitUntil(lambda: view.prices.tuning is not None, timeout=LONG)
    press(qtbot, view, view.start)
    assert not document.modified


def test_another_case_ends_the_simulation(qtbot, view, document, square):
    view.form.pos_count.setValue(1000)
    view.start.click()
    qtbot.waitUntil(lambda: bool(view.results.studies), timeout=LONG)
    document.open(Project(square))
    assert not view.worker.running
    assert not view.results.studies


def test_what_cannot_be_simulated_is_said(qtbot, view, document, square):
    document.open(Project(replace(square, vehicles=())))
    press(qtbot, view, view.start)
    assert "needs a vehicle" in view.status.text()


def test_the_report_has_the_figures_on_the_screen(qtbot, view, document, tmp_path, monkeypatch):
    monkeypatch.setattr(year, "workbook_to_write", lambda *_: tmp_path / "year.xlsx")
    assert not view.form.levels.isEnabled()
    document.edit_problem("Holding", with_items(document.problem, holding_cost=0.1))
    for box in (view.form.extra, view.form.levels, view.form.reserve, view.form.regular):
        box.click()
    press(qtbot, view, view.start)
    with qtbot.waitSignal(view.results.writer.finished):
        view.results.export.click()
    book = CalamineWorkbook.from_path(tmp_path / "year.xlsx")
    titles, ours, rounds, changed = book.get_sheet_by_name("The year").to_python()
    cost = view.results.studies[0].a_year("best", "cost").mean
    assert ours[titles.index("Cost a year")] == pytest.approx(cost, abs=0.05)
    assert (rounds[0], changed[1][:8]) == ("Fixed rounds", "A second")
    assert len(book.get_sheet_by_name("Stock levels").to_python()) == 32


def test_the_rounds_are_on_the_map(qtbot, view, document):
    page, names = view.rounds, list(document.problem.branch_index)
    view.tabs.setCurrentWidget(page)
    qtbot.waitUntil(lambda: bool(page.map.fixed), timeout=LONG)
    assert sorted(b for fixed in page.map.fixed for b in fixed.route.branches) == names

    document.change("Rounds", rounds=(Round("T1", tuple(names[:2]), 4),))
    qtbot.waitUntil(lambda: len(page.map.fixed) == 1)
    assert "every 4 PEs" in page.map.details_at(page.map.pixel_of(document.problem.place(names[0])))

    page.larson.click()
    qtbot.waitUntil(lambda: bool(page.map.fixed))
    assert list(page.map.shown.routes.values()) == [f.route for f in larson(document.problem)]

    page.regularity.setCurrentIndex(3)
    page.regularity.activated.emit(3)
    assert document.problem.settings.regularity == 1


def test_a_holding_cost_lowers_the_advised_levels_and_one_click_adopts_them(view, document):
    page = view.levels
    view.tabs.setCurrentWidget(page)
    assert "no holding cost" in page.summary.text()
    assert not page.model.rows
    page.holding.setValue(50)
    assert all(advised < present for _, _, present, advised, *_ in page.model.rows)
    advised = [row[3] for row in page.model.rows]
    page.use.click()
    assert [row[2] for row in page.model.rows] == advised
    assert not page.use.isEnabled()
