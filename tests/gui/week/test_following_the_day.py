import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication
from python_calamine import CalamineWorkbook

from perv_core.plan_edits import Cargo, InPe, Out
from perv_core.week.changes import who_moved
from perv_gui.files import exporting
from perv_gui.printing.text import Cell
from perv_gui.shell.window import Window
from perv_gui.state import display
from perv_gui.state.display import Urgency
from perv_gui.tables.card_facts import next_visits
from perv_gui.week import calls
from perv_gui.week.deliveries import BRANCH, CHECK
from tests.core.week.test_now import SEARCH, at, morning, today


@pytest.fixture
def window(qtbot):
    window = Window()
    window.planner.limits = window.week.limits = SEARCH
    window.document.open(morning())
    window.show()
    yield window
    window.document.undo_stack.setClean()
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def ask_now(window, hour):
    window.week.now.trigger()
    window.week.dialog.show_moment(at(hour))
    return window.week.dialog


def confirm(qtbot, window):
    window.week.dialog.confirm.click()
    qtbot.waitUntil(lambda: window.week.dialog is None, timeout=30_000)


def print_the_week(qtbot, window, monkeypatch, path):
    monkeypatch.setattr(exporting, "file_to_write", lambda *_: path)
    with qtbot.waitSignal(window.desktop.exports.exported, timeout=30_000):
        window.desktop.exports.sheets.trigger()


def test_ticks_follow_the_time_can_be_corrected_and_undo_as_one_step(qtbot, window):
    before = window.document.project
    model = ask_now(window, 10.5).deliveries
    ticks = [model.index(row, BRANCH).data(CHECK) == Qt.CheckState.Checked for row in range(3)]
    assert ticks == [True, True, False]
    model.setData(model.index(1, BRANCH), Qt.CheckState.Unchecked.value, CHECK)
    model.enter([(0, "80")])
    confirm(qtbot, window)
    done = [("A", 9, 80, True), ("B", 10.5, 90, False), ("C", 11.5, 90, False)]
    assert today(window.document.project) == done
    problem, plan = window.document.problem, window.document.plan
    assert display.urgencies(problem).tolist()[:2] == [Urgency.OPTIONAL, Urgency.URGENT]
    assert next_visits(problem, plan, problem.branch("A"))[0].startswith("Done at")
    with qtbot.waitSignal(window.document.notified) as told:
        window.menus.editor.move(Cargo(((0, "A"),)), Out())
    assert "is done" in told.args[0]
    window.document.undo_stack.undo()
    assert window.document.project is before


def test_a_breakdown_lists_who_moved_and_prints_only_the_changed_sheets(
    qtbot, window, monkeypatch, tmp_path
):
    print_the_week(qtbot, window, monkeypatch, tmp_path / "week.pdf")
    ask_now(window, 9.5).events.vehicle.setCurrentText("T1")
    confirm(qtbot, window)
    dialog = window.week.calls
    assert dialog.isVisible()
    dialog.copy.click()
    lines = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
    assert [(cells[0], cells[3], cells[5]) for cells in lines[1:]] == [
        (b, "T1", "T2") for b in "BC"
    ]

    monkeypatch.setattr(calls, "file_to_write", lambda *_: tmp_path / "changed.pdf")
    written, add = [], Cell.add
    monkeypatch.setattr(Cell, "add", lambda *given: written.append(given[1]) or add(*given))
    with qtbot.waitSignal(dialog.exported, timeout=30_000):
        dialog.reprint.click()
    assert (tmp_path / "changed.pdf").read_bytes().startswith(b"%PDF")
    assert {"Taken off: B; C", "T2", "B", "C"} <= set(written)
    assert not {"E", "F"} & set(written)
    assert (len(dialog.moved.table.rows), dialog.sheets.table.rows) == (2, [])

    dialog.tabs.setCurrentIndex(calls.CALLS)
    monkeypatch.setattr(calls, "workbook_to_write", lambda *_: tmp_path / "calls.xlsx")
    with qtbot.waitSignal(dialog.exported, timeout=30_000):
        dialog.export.click()
    rows = (
        CalamineWorkbook.from_path(str(tmp_path / "calls.xlsx")).get_sheet_by_index(0).to_python()
    )
    assert sorted(row[0] for row in rows[1:]) == ["A", "B", "C"]


def test_undo_does_not_take_a_printed_sheet_back(qtbot, window, monkeypatch, tmp_path):
    window.menus.editor.move(Cargo(((1, "E"),)), InPe(1))
    print_the_week(qtbot, window, monkeypatch, tmp_path / "week.pdf")
    window.document.undo_stack.undo()
    [move] = who_moved(window.document.project)
    assert (move.branch, move.before.pe, move.after.pe) == ("E", 1, 2)
    assert "1 moved" in window.week.call_list.text()
