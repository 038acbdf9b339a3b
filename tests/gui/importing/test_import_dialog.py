import hashlib
import json

import pytest
from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication, QCheckBox, QWidget

from perv_core.files import load
from perv_core.files.intake.opening import sheets_of
from perv_core.model import Item, Project
from perv_gui.importing.dialog import ImportDialog
from perv_gui.importing.draft import Draft
from perv_gui.importing.findings import Answer
from perv_gui.shell.data_actions import DataActions
from perv_gui.state.document import Document
from tests.core.files.cases import CLEAN, write_folder

# Made up, in the manner of a city's published list: no ids, no stocks, a line break in a cell.
POINTS = (
    "COD_TIPO;SITIO;UTMX;LATITUD;LONGITUD;HORARIO\r\n"
    ";Calle Mayor, 1;439737,14;40,43372;-3,7105;Sábados 9:00 a 14:00\r\n"
    ';Plaza España;442995,89;40,38651;" -3,67161\r\n";\r\n'
    ";<b>Ronda</b>;444462,27;40,49023;-3,65534;\r\n"
).encode("cp1252")


@pytest.fixture
def opened(qtbot):
    def open_dialog(path, current=None):
        dialog = ImportDialog(Draft(sheets_of(path), path.stem, current and Project(current)))
        qtbot.addWidget(dialog)
        dialog.show()
        settle(qtbot, dialog)
        return dialog

    return open_dialog


def settle(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.checking)


def said(dialog):
    return "\n".join(dialog.findings.messages)


def answer(qtbot, dialog, table, **texts):
    for name, text in texts.items():
        editor = dialog.first_plan.editors[table, name]
        editor.selectAll()
        qtbot.keyClicks(editor, text)
    settle(qtbot, dialog)


def press(qtbot, dialog, text):
    assert dialog.confirm.text() == text
    qtbot.mouseClick(dialog.confirm, Qt.MouseButton.LeftButton)


def test_a_published_list_becomes_a_case_and_the_choices_are_remembered(qtbot, opened, tmp_path):
    path = tmp_path / "points.csv"
    path.write_bytes(POINTS)
    dialog = opened(path)
    assert "No column was recognised as Capacity" in said(dialog)
    assert "Depot" not in said(dialog)
    dialog.page.form.choices["name"].setCurrentText("SITIO")
    press(qtbot, dialog, "Next")
    assert not dialog.confirm.isEnabled() and "Depot's position: fill it in." in said(dialog)
    answer(qtbot, dialog, "branches", capacity="800", stock="50%", demand="420/week")
    answer(qtbot, dialog, "depots", position="40,4 -3,7")
    answer(qtbot, dialog, "vehicles", capacity="5,000", count="2")
    press(qtbot, dialog, "Import")
    assert dialog.result() == ImportDialog.DialogCode.Accepted
    problem = dialog.problem
    first, second, _ = problem.branches
    assert (second.id, second.name, second.x) == ("2", "Plaza España", -3.67161)
    assert second.items == (Item(800, 400, 60, min_stock=80),)
    assert (first.open_hours, first.closed.weekdays) == (((9, 14),), {0, 1, 2, 3, 4, 6})
    assert (problem.depots[0].y, [truck.capacity for truck in problem.fleet]) == (40.4, [5000] * 2)
    assert (first.service_minutes, problem.fleet[0].shift_hours) == (15, 8)
    assert (problem.settings.start_date.weekday(), problem.settings.days_off.weekdays) == (
        0,
        {5, 6},
    )
    assert opened(path).problem == problem


def test_a_failed_attempt_is_remembered_with_its_units(qtbot, opened, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("id,x,y,capacity,stock,demand\nA,1,2,200,oops,70\n")
    dialog = opened(path)
    for box, text in (
        (dialog.page.form.units["stock"].measure, "%"),
        (dialog.page.form.units["demand"].period, "per week"),
    ):
        box.setCurrentText(text)
        box.activated.emit(box.currentIndex())
    press(qtbot, dialog, "Next")
    answer(qtbot, dialog, "depots", x="0", y="5")
    answer(qtbot, dialog, "vehicles", capacity="900", shift_hours="7:30")
    assert dialog.problem is None
    dialog.reject()
    path.write_text(path.read_text().replace("oops", "25"))
    problem = opened(path).problem
    assert (problem.branches[0].items[0].stock, problem.branches[0].items[0].demand) == (50, 10)
    assert (problem.depots[0].y, problem.fleet[0].shift_hours) == (5, 7.5)


def test_what_the_first_release_remembered_still_holds(opened, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("a,x,y,b,c,Phone\nA,1,2,200,70,555\n")
    key = hashlib.sha256(b"a\nx\ny\nb\nc\nPhone").hexdigest()[:24]
    columns = {"id": 0, "x": 1, "y": 2, "capacity": 3, "stock": 4}
    stored = {"table": "branches", "columns": columns, "fill": {"demand": "3"}, "styles": {}}
    QSettings().setValue(f"import/{key}", json.dumps(stored | {"numbered": False, "questions": []}))
    layout = opened(path).draft.sources["branches"].layout
    assert (layout.columns, layout.fill["demand"]) == (columns | {"phone": 5}, "3")


def test_a_whole_case_keeps_the_defaults_of_files(opened, tmp_path):
    dialog = opened(write_folder(tmp_path))
    assert (dialog.confirm.text(), dialog.problem) == ("Import", load(tmp_path / "case"))


def test_an_update_shows_its_changes_and_removes_only_when_asked(qtbot, opened, tmp_path):
    before = load(write_folder(tmp_path))
    (tmp_path / "friday.csv").write_text(
        "id,x,y,capacity,stock,demand\nA,1,2,100,45,10\nC,5,5,100,1,1\nB,,,,,\n"
    )
    dialog = opened(tmp_path / "friday.csv", before)
    assert dialog.confirm.text() == "Update project"
    assert dialog.changes.summary.text() == "Rows added: 1. Changed: 1. Removed: 0."
    changed = dialog.changes.tree.topLevelItem(1).child(0)
    assert [changed.text(column) for column in range(4)] == ["A", "Stock", "50", "45"]
    dialog.draft.mend("branches", {(3, 0): ""})
    dialog.changes.remove.click()
    settle(qtbot, dialog)
    assert dialog.changes.summary.text() == "Rows added: 1. Changed: 1. Removed: 1."
    assert [branch.id for branch in dialog.problem.branches] == ["A", "C"]


def test_questions_wait_for_an_answer(qtbot, opened, tmp_path):
    branches = "id;x;y;capacity;stock;demand\nA;1;2;1.234;5;1\n"
    settings = "name,value\nstart_date,01/02/2026\n"
    dialog = opened(write_folder(tmp_path, branches=branches, settings=settings))
    date, number = dialog.questions.findChildren(Answer)
    assert dialog.problem is None and number.currentIndex() == -1
    date.setCurrentText("The day comes first")
    number.setCurrentIndex(1)
    settle(qtbot, dialog)
    assert dialog.problem.branches[0].items[0].capacity == 1234
    assert dialog.problem.settings.start_date.month == 2


def test_the_swap_is_offered(qtbot, opened, tmp_path):
    branches = CLEAN["branches"].replace("-23.1864,-46.8842", "-46.8842,-23.1864")
    dialog = opened(write_folder(tmp_path, CLEAN, branches=branches))
    assert "B (Jundiaí)" in said(dialog) and dialog.problem.branch("B").y == -46.8842
    dialog.questions.findChild(QCheckBox).click()
    settle(qtbot, dialog)
    assert "B (Jundiaí)" not in said(dialog) and dialog.problem.branch("B").y == -23.1864


def test_a_click_on_a_problem_goes_to_its_cell(qtbot, opened, tmp_path):
    dialog = opened(write_folder(tmp_path, vehicles="id,capacity\nT,500\nU,-1\n"))
    line = dialog.findings.visualItemRect(dialog.findings.item(0)).center()
    qtbot.mouseClick(dialog.findings.viewport(), Qt.MouseButton.LeftButton, pos=line)
    cell = dialog.page.view.currentIndex()
    assert (dialog.page.key, cell.data()) == ("vehicles", "-1")
    assert cell.data(Qt.ItemDataRole.BackgroundRole) is not None


def test_a_second_file_supplies_another_table(qtbot, opened, tmp_path):
    folder = write_folder(tmp_path)
    dialog = opened((folder / "branches.csv").rename(tmp_path / "Friday.csv"))
    dialog.add_files([folder / "depots.csv"])
    settle(qtbot, dialog)
    dialog.add_files([(folder / "vehicles.csv").rename(tmp_path / "garage.csv")])
    settle(qtbot, dialog)
    assert (dialog.problem.depots[0].id, dialog.problem.fleet[0].capacity) == ("D1", 500)


@pytest.mark.parametrize("accept", [True, False])
def test_new_vehicles_are_one_undo_step_and_cancel_changes_nothing(qtbot, tmp_path, accept):
    before = Project(load(write_folder(tmp_path)))
    (tmp_path / "fleet.csv").write_text("Placa;Capacidade\nABC;900\n")
    window, document, closed = QWidget(), Document(before), []
    qtbot.addWidget(window)
    actions = DataActions(window, document, lambda: pytest.fail("nothing is discarded"))

    def press():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, ImportDialog) and not dialog.checking:
            closed.append(dialog.confirm.text())
            dialog.confirm.click() if accept else dialog.reject()

    timer = QTimer(window, interval=10, timeout=press)
    timer.start()
    actions.start_import(tmp_path / "fleet.csv")
    qtbot.waitUntil(lambda: bool(closed))
    timer.stop()
    assert closed == ["Update project"]
    assert [truck.id for truck in document.problem.fleet] == (["T", "ABC"] if accept else ["T"])
    document.undo_stack.undo()
    assert document.project == before


def test_a_bad_cell_is_typed_over_and_a_bad_row_deleted(qtbot, opened, tmp_path):
    branches = "id,x,y,capacity,stock,demand\nA,1,2,90,n/d,1\nB,closed\nC,3,4,90,5,1\n"
    folder = write_folder(tmp_path, branches=branches)
    dialog = opened(folder)
    view = dialog.page.view
    dialog.activateWindow()
    qtbot.waitUntil(dialog.isActiveWindow)
    dialog.page.go_to(2, "stock")
    qtbot.keyClick(view, Qt.Key.Key_4)
    qtbot.keyClicks(editor := view.indexWidget(view.currentIndex()), "5")
    qtbot.keyClick(editor, Qt.Key.Key_Tab)
    settle(qtbot, dialog)
    assert dialog.problem is None and "n/d" not in said(dialog)
    view.selectRow(2)
    view.setFocus()
    qtbot.keyClick(view, Qt.Key.Key_Delete)
    settle(qtbot, dialog)
    assert [(b.id, b.items[0].stock) for b in dialog.problem.branches] == [("A", 45), ("C", 5)]
    assert (folder / "branches.csv").read_text() == branches


def test_either_table_can_be_swapped_when_they_disagree(qtbot, opened, tmp_path):
    branches = CLEAN["branches"].replace("lat,lon", "lon,lat")
    dialog = opened(write_folder(tmp_path, CLEAN, branches=branches))
    dialog.questions.findChildren(QCheckBox)[1].click()
    settle(qtbot, dialog)
    assert dialog.problem == load(write_folder(tmp_path, CLEAN)) and "disagree" not in said(dialog)
