from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent

from perv_core import evaluate
from perv_core.files import open_project, save_project, write_case
from perv_core.model import Project


def test_a_saved_project_opens_again_from_the_recent_files(shell, launch, user, settle, tmp_path):
    shell.plan_something()
    assert shell.isWindowModified()
    user.picks = [tmp_path / "a & b"]
    shell.desktop.save.trigger()
    settle(shell)
    assert not shell.isWindowModified()
    assert shell.windowTitle().startswith("a & b.perv")

    later = launch()
    assert not later.desktop.save.isEnabled()
    later.desktop.recent_menu.actions()[0].trigger()
    settle(later)
    assert later.document.project == shell.document.project
    assert later.document.path == tmp_path / "a & b.perv"


def test_save_never_overwrites_the_workbook_that_was_opened(shell, user, settle, square, tmp_path):
    write_case(square, book := tmp_path / "case.xlsx")
    before = book.read_bytes()
    user.picks = [book, book]
    shell.desktop.open.trigger()
    settle(shell)
    shell.desktop.save.trigger()
    settle(shell)
    assert book.read_bytes() == before
    assert shell.document.path == tmp_path / "case.xlsx.perv"


@pytest.mark.parametrize(
    ("presses", "pick", "closes"),
    [
        (["Cancel"], [], False),
        (["Don't save"], [], True),
        (["Save"], ["week.perv"], True),
        (["Save"], [None], False),
        (["Save", "Close"], ["no such folder/week.perv"], False),
    ],
)
def test_closing_asks_about_unsaved_work(shell, user, tmp_path, presses, pick, closes):
    shell.plan_something()
    user.presses, user.picks = list(presses), [name and tmp_path / name for name in pick]
    assert shell.close() == closes
    saved = [open_project(path) for path in tmp_path.glob("*.perv")]
    assert saved == [shell.document.project] * (pick == ["week.perv"])


def test_a_damaged_file_changes_nothing(shell, user, settle, tmp_path):
    (path := tmp_path / "bad.perv").write_bytes(b"not a project")
    project, user.presses = shell.document.project, ["Close"]
    shell.desktop.open_case(path)
    settle(shell)
    assert "Could not open bad.perv" in user.read[0]
    assert user.plain
    assert shell.document.project is project
    assert path.read_bytes() == b"not a project"
    assert shell.desktop.recent.paths() == []


def test_a_vanished_file_leaves_the_recent_list(shell, user, settle, tmp_path):
    shell.desktop.recent.add(tmp_path / "gone.perv")
    user.presses = ["Close"]
    shell.desktop.recent_menu.actions()[0].trigger()
    settle(shell)
    assert shell.desktop.recent.paths() == []


def test_an_edit_made_while_a_file_is_read_is_asked_about(shell, user, settle):
    shell.desktop.examples.actions()[0].trigger()
    shell.plan_something()
    user.presses = ["Cancel"]
    settle(shell)
    assert shell.document.plan is not None


def test_unknown_columns_go_to_the_import_dialog(shell, qtbot, square, tmp_path):
    write_case(square, tmp_path)
    (tmp_path / "branches.csv").write_text("id,x,y,tank\nA,1,2,30\n")
    with qtbot.waitSignal(shell.desktop.import_wanted) as wanted:
        shell.desktop.open_case(tmp_path)
    assert wanted.args == [tmp_path]


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")
def test_a_dropped_file_is_opened(shell, qtbot, qapp, square, tmp_path):
    save_project(Project(replace(square, name="dropped")), path := tmp_path / "week.perv")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    how = actions, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
    qapp.sendEvent(shell, QDragEnterEvent(QPoint(5, 5), *how))
    qapp.sendEvent(shell, drop := QDropEvent(QPointF(5, 5), *how))
    assert drop.dropAction() == Qt.DropAction.CopyAction
    qtbot.waitUntil(lambda: shell.document.problem.name == "dropped")


@pytest.mark.parametrize(
    ("action", "ending", "start"),
    [
        ("sheets", ".pdf", b"%PDF"),
        ("picture", ".png", b"\x89PNG"),
        ("workbook", ".xlsx", b"PK"),
        ("csv", ".csv", b"\xef\xbb\xbfPE"),
        ("geojson", ".geojson", b'{"type"'),
        ("plan_file", ".json", b"{"),
    ],
)
def test_exports(shell, user, settle, tmp_path, action, ending, start):
    command = getattr(shell.desktop.exports, action)
    assert not command.isEnabled()
    shell.plan_something()
    user.picks = [tmp_path / "out"]
    command.trigger()
    settle(shell)
    (written,) = tmp_path.iterdir()
    assert written.suffix == ending
    assert written.read_bytes().startswith(start)


def test_sheets_of_a_plan_with_problems_are_asked_about(shell, user, square):
    shell.plan_something()
    (route,) = shell.document.plan.routes
    shell.document.change("Drop", plan=evaluate(square, [replace(route, stops=route.stops[:1])]))
    user.presses = ["Cancel"]
    shell.desktop.exports.sheets.trigger()
    assert "Shortfalls: 1" in user.read[0]
    assert not shell.desktop.busy


def test_a_failed_export_says_why(shell, user, settle, tmp_path):
    shell.plan_something()
    user.picks, user.presses = [tmp_path / "no such folder" / "week.csv"], ["Close"]
    shell.desktop.exports.csv.trigger()
    settle(shell)
    assert "no such folder" in user.read[0]
