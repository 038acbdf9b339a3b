"""Ordinary actions that must not lose or corrupt the dispatcher's work."""

import json
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog

from perv_core.files import open_project, save_project, write_case
from perv_core.files.atomic import stamp_of
from perv_core.files.project import write_project
from perv_core.model import Project
from perv_gui.files import saving
from perv_gui.files.recovery import Copy
from perv_gui.widgets.choosers import LAST_FOLDER

CTRL = Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def settle(qtbot, window):
    return lambda: qtbot.waitUntil(
        lambda: not (window.desktop.busy or window.planner.running), timeout=120_000
    )


@pytest.fixture
def file(user, square, tmp_path):
    """A saved project with a plan, open in the window."""
    user.open(square, (1, "T1", "N"), (2, "T1", "E"))
    save_project(user.document.project, path := tmp_path / "week.perv")
    user.document.open(user.document.project, path)
    return path


def begin_typing_north_stock(user, text):
    view = user.page.data.branches.view
    view.setFocus()
    view.setCurrentIndex(view.table.index(0, 1))
    QTest.keyClick(view, text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:])
    assert view.is_typing


def north_stock(project):
    return project.problem.branch("N").items[0].stock


def test_save_takes_the_cell_or_setting_being_typed_in(user, file, settle):
    begin_typing_north_stock(user, "12")
    user.key(Qt.Key.Key_S, CTRL)
    settle()
    assert north_stock(open_project(file)) == 12
    user.page.data.setCurrentWidget(settings := user.page.data.settings)
    settings.editors["speed"].setFocus()
    settings.editors["speed"].selectAll()
    QTest.keyClicks(settings.editors["speed"], "64")
    user.window.desktop.save.trigger()
    settle()
    assert open_project(file).problem.settings.speed == 64


def test_a_refused_cell_holds_the_save_back(user, file):
    begin_typing_north_stock(user, "999")
    user.window.desktop.save.trigger()
    assert not user.window.desktop.busy
    assert "over its capacity" in user.page.data.branches.refusal.text()


def test_quit_asks_about_the_cell_being_typed_in(user, file, answers):
    begin_typing_north_stock(user, "12")
    answers.presses = ["Save"]
    assert user.window.close()
    assert north_stock(open_project(file)) == 12


def test_plan_week_and_export_take_the_cell_being_typed_in(user, file, answers, settle, tmp_path):
    begin_typing_north_stock(user, "12")
    answers.picks = [tmp_path / "plan.json"]
    user.window.desktop.exports.plan_file.trigger()
    settle()
    assert (
        json.loads((tmp_path / "plan.json").read_text())["routes"][0]["stops"][0]["quantity"] == 88
    )
    begin_typing_north_stock(user, "11")
    user.window.plan_actions.plan_week.trigger()
    settle()
    assert user.document.undo_stack.undoText() == "Plan week"
    assert north_stock(user.document.project) == 11


def test_a_search_that_ends_leaves_the_cell_being_typed_in(user, file, settle):
    begin_typing_north_stock(user, "99")  # N is then no longer the most urgent
    user.window.plan_actions.plan_week.trigger()
    begin_typing_north_stock(user, "12")
    settle()
    user.key(Qt.Key.Key_Return)
    assert north_stock(user.document.project) == 12


def test_a_newer_file_is_replaced_only_with_consent(user, file, answers, settle, square, tmp_path):
    save_project(newer := Project(replace(square, name="From the other window")), file)
    answers.presses, answers.picks = ["Cancel", "Save under another name…"], [tmp_path / "b.perv"]
    for _ in range(2):
        user.window.desktop.save.trigger()
        settle()
    assert open_project(file) == newer
    assert open_project(tmp_path / "b.perv") == user.document.project
    save_project(newer, tmp_path / "b.perv")
    answers.presses = ["Replace it"]
    for _ in range(2):  # and the second time, there is nothing to ask
        user.window.desktop.save.trigger()
        settle()
    assert open_project(tmp_path / "b.perv") == user.document.project


@pytest.mark.parametrize("saved_since", [False, True])
def test_a_recovered_copy_asks_only_if_the_file_is_newer(
    user, file, answers, settle, square, user_folders, saved_since
):
    copy = Copy(user_folders / "state" / "recovery" / "crashed")
    copy.write(old := Project(replace(square, name="Old")), "week", file, stamp_of(file))
    copy.release()
    if saved_since:
        save_project(Project(square), file)
    answers.presses = ["Recover", *["Cancel"] * saved_since]
    user.window.desktop.start()
    settle()
    user.window.desktop.save.trigger()
    settle()
    assert open_project(file) == (Project(square) if saved_since else old)


def test_an_edit_during_a_save_is_still_unsaved(user, file, settle, monkeypatch):
    edited = threading.Event()
    monkeypatch.setattr(saving, "write_project", lambda *a: edited.wait(5) and write_project(*a))
    user.window.desktop.save.trigger()
    user.document.change("Drop the plan", plan=None)
    edited.set()
    settle()
    assert open_project(file).plan is not None
    assert user.document.modified


def test_exporting_the_data_spares_the_source_workbook(user, square, answers, tmp_path):
    user.open(replace(square, name="case"))
    QSettings().setValue(LAST_FOLDER, str(tmp_path))
    write_case(square, source := tmp_path / "case data.xlsx")
    before = source.read_bytes()
    answers.picks, answers.presses = [source, None], ["Choose another name"]
    user.window.data_actions.export_case.trigger()
    assert answers.proposed == ["case data (2).xlsx"]
    assert source.read_bytes() == before


def test_export_during_a_search_writes_the_plan_on_the_screen(
    user, square, answers, settle, qtbot, tmp_path
):
    poor = user.open(square, (3, "T1", "N"))
    planner = user.window.planner
    planner.limits = {"time_limit": 600, "threads": 1}
    planner.plan_week()
    qtbot.waitUntil(lambda: planner.shown is not poor, timeout=120_000)
    assert not user.window.week.close_week.isEnabled()
    answers.presses, answers.picks = ["Stop and export"], [tmp_path / "plan.json"]
    user.window.desktop.exports.plan_file.trigger()
    settle()
    assert json.loads((tmp_path / "plan.json").read_text())["feasible"]


def test_a_used_name_replaces_a_kept_plan_only_with_consent(user, file, answers, monkeypatch):
    names = ["Mine", "Mine", "Other", "Mine"]
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: (names.pop(0), True))
    keep, first = user.window.plan_actions.keep, user.document.plan
    keep.trigger()
    user.drag(user.place("E"), user.tab(1))
    answers.presses = ["Choose another name", "Replace it"]
    keep.trigger()
    assert dict(user.document.project.kept) == {"Mine": first, "Other": user.document.plan}
    keep.trigger()
    assert dict(user.document.project.kept)["Mine"] == user.document.plan != first


def test_fewer_columns_while_scrolled_show_the_table_from_its_start(user, file):
    page = user.page.data.branches
    page.details.setChecked(True)
    QApplication.processEvents()
    page.view.horizontalScrollBar().setValue(page.view.horizontalScrollBar().maximum())
    assert page.view.verticalHeader().isVisible()
    page.details.setChecked(False)
    QApplication.processEvents()
    assert (page.view.columnViewportPosition(0), page.view.verticalHeader().isVisible()) == (
        0,
        False,
    )


def test_a_plan_that_arrives_during_a_slow_edit_is_kept(user, square, monkeypatch):
    plan = user.open(square, (1, "T1", "N"))
    user.open(square)
    monkeypatch.setattr("perv_gui.state.document.MANY_BRANCHES", 0)
    arrived = threading.Event()
    QTimer.singleShot(0, lambda: (user.document.change("Plan week", plan=plan), arrived.set()))
    user.document.edit_problem("Edit", lambda: arrived.wait(5) and replace(square, name="New"))
    assert (user.document.problem.name, user.document.plan) == ("New", plan)
