import datetime as dt
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from perv_core.files.tables.columns import TABLES
from perv_core.model import Days, Locks, Matrix, Project, Record
from perv_gui.tables.fields import fields_of
from perv_gui.tables.record_dialog import RecordDialog

CONTROL = Qt.KeyboardModifier.ControlModifier


def column(page, key):
    at = [field.key for field in page.table.fields].index(key)
    return [page.table.index(line, at).data() for line in range(page.table.rowCount())]


def click(page, name, key, keys=Qt.KeyboardModifier.NoModifier):
    page.parent().parent().setCurrentWidget(page)
    if key not in [field.key for field in page.table.fields]:
        page.details.click()
    line = column(page, page.table.fields[0].key).index(name)
    index = page.table.index(line, [field.key for field in page.table.fields].index(key))
    page.view.scrollTo(index)
    page.view.setFocus()
    spot = page.view.visualRect(index).center()
    QTest.mouseClick(page.view.viewport(), Qt.MouseButton.LeftButton, keys, spot)


def enter(page, name, key, text):
    click(page, name, key)
    QTest.keyClick(page.view, text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:])
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    QApplication.processEvents()


def paste(page, text):
    QApplication.clipboard().setText(text)
    QTest.keyClick(page.view, Qt.Key.Key_V, CONTROL)


def stocks(document):
    return [item.stock for branch in document.problem.branches for item in branch.items]


def test_the_most_urgent_come_first_with_their_figures(panel, document):
    problem = document.problem
    document.edit_problem("", replace(problem, branches=problem.branches[::-1]))
    page = panel.branches
    assert column(page, "name") == ["N", "E", "S", "W"]
    assert column(page, "cover") == ["1.0", "2.0", "5.0", "10.0"]
    assert column(page, "critical_pe") == ["1", "2", "5", "10"]
    assert column(page, "planned") == ["1", "2", "", ""]


@pytest.mark.parametrize("table", ["branches", "depots", "vehicles", "products"])
def test_every_column_of_the_files_is_there(square, table):
    keys = {field.key for field in fields_of(table, square)}
    assert set(TABLES[table]) - keys <= {"lat", "lon"}


def test_a_typed_stock_is_one_undo_step_and_the_marks_follow(panel, document):
    page, before = panel.branches, document.project
    enter(page, "W", "level", "15")
    assert document.undo_stack.count() == 1
    assert document.undo_stack.undoText() == "Change Stock of W"
    assert column(page, "name") == ["N", "E", "S", "W"]  # it stays under the cursor
    assert (column(page, "critical_pe")[3], column(page, "planned")[3]) == ("1", "⚠")
    assert [short.branch for short in document.plan.shortfalls] == ["W"]
    document.undo_stack.undo()
    assert document.project is before
    assert column(page, "level")[3] == "100"


def test_a_new_reading_has_no_age_and_enter_moves_down(panel, document):
    page = panel.branches
    enter(page, "S", "stock_age", "2")
    assert column(page, "level")[2] == "30"
    enter(page, "S", "level", "44")
    item = document.problem.branch("S").items[0]
    assert (item.stock, item.stock_age) == (44, 0)
    assert document.selection == ("W",)


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("level", "101", "over its capacity"),
        ("level", "-1", "too small"),
        ("demand", "lots", "not a number"),
        ("demand", "nan", "not a number"),
        ("id", "N", "more than once"),
        ("open_from", "soon", "not a time"),
        ("closed", "someday", "not a day"),
        ("critical_pe", "1.5", "whole number"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(panel, document, key, text, cause):
    enter(panel.branches, "S", key, text)
    assert cause in panel.branches.refusal.text()
    assert panel.branches.refusal.isVisible()
    assert document.undo_stack.count() == 0
    assert document.selection == ("S",)


def test_hours_days_and_costs_are_read_and_delete_restores_the_default(panel, document):
    page = panel.branches
    enter(page, "N", "open_from", "9:30")
    enter(page, "N", "closed", "mon 3")
    enter(page, "N", "holding_cost", "0.02")
    branch = document.problem.branch("N")
    assert (branch.open_from, branch.items[0].holding_cost) == (9.5, 0.02)
    assert branch.closed == Days(frozenset({0}), frozenset({3}))
    assert [broken.rule for broken in document.plan.violations] == ["closed"]
    click(page, "N", "closed")
    QTest.keyClick(page.view, Qt.Key.Key_Delete)
    assert not document.plan.violations
    for key, cause in (("capacity", "A value is needed"), ("demand", "no history")):
        click(page, "N", key)
        QTest.keyClick(page.view, Qt.Key.Key_Delete)
        assert cause in page.refusal.text()


def test_numbers_follow_the_locale(panel, document):
    QLocale.setDefault(QLocale("pt_BR"))
    enter(panel.branches, "S", "capacity", "1.200")
    enter(panel.branches, "S", "level", "7,5")
    item = document.problem.branch("S").items[0]
    assert (item.capacity, item.stock) == (1200, 7.5)


def test_sort_search_and_filter(panel, document):
    page = panel.branches
    enter(page, "W", "name", "Sao")
    page.table.setData(page.table.index(3, 0), "São José")
    header = page.view.horizontalHeader()
    spot = header.rect().center()
    spot.setX(header.sectionViewportPosition(1) + 10)
    for order in (["N", "E", "S", "São José"], ["São José", "S", "E", "N"]):
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=spot)
        assert column(page, "name") == order
    page.search.setText("jose sao")
    assert column(page, "name") == ["São José"]
    page.search.clear()
    document.show_pe(2)
    for key, names in {"due": "EN", "unplanned": "São JoséS", "late": "", "shown": "E"}.items():
        page.filter.setCurrentIndex(page.filter.findData(key))
        assert "".join(column(page, "name")) == names
    document.show_pe(1)
    assert column(page, "name") == ["N"]


def test_every_column_sorts(panel, two_products):
    page = panel.branches
    page.details.click()
    for at in range(page.table.columnCount()):
        page.view.sort_by(at)
        assert sorted(column(page, "name")) == ["E", "N", "S", "W"]


def test_the_selection_is_shared_both_ways_and_outlives_a_search(panel, document):
    page = panel.branches
    click(page, "E", "cover")
    click(page, "W", "cover", CONTROL)
    assert document.selection == ("E", "W")
    document.select(["S"])
    assert page.view.selected_branches() == ["S"]
    page.search.setText("n")
    page.search.clear()
    assert page.view.selected_branches() == ["S"] == list(document.selection)


def test_a_block_from_a_spreadsheet_is_one_step_and_one_bad_cell_stops_it(panel, document):
    page = panel.branches
    click(page, "E", "level")
    paste(page, "33,5\r\n44\r\n")
    assert (stocks(document), document.undo_stack.count()) == ([10, 33.5, 44, 100], 1)
    for text, cause in (("1\nx", "Pasted row 2"), ("1\n2\n3\n4", "do not fit")):
        paste(page, text)
        assert cause in page.refusal.text()
    assert stocks(document) == [10, 33.5, 44, 100]
    click(page, "W", "level", Qt.KeyboardModifier.ShiftModifier)
    paste(page, "7")
    assert stocks(document) == [10, 7, 7, 7]


def test_rows_under_a_header_are_matched_by_id_or_added(panel, document):
    page = panel.branches
    paste(page, "Código\tEstoque\nW\t5\nN\t6\n")
    assert stocks(document) == [6, 20, 50, 5]
    before, handed_on = document.project, []
    document.import_wanted.connect(lambda sheet, table: handed_on.append((table, len(sheet.rows))))
    paste(page, "id\tstock\n007\t5\n")
    paste(page, "id\tstock\nW\t1\nW\t2\n")
    assert handed_on == [("branches", 2), ("branches", 3)] and document.project is before
    paste(page, "id\tStock %\nw\t7\n")
    assert stocks(document) == [6, 20, 50, 7]
    paste(page, "id\tx\ty\tcapacity\tstock\tdemand\n007\t1\t2\t30\t3\t9\n")
    assert (document.problem.branch("007").y, column(page, "planned").count("⚠")) == (2, 2)


def test_a_copied_table_pastes_back_unchanged(panel, document, two_products):
    page = panel.branches
    page.table.setData(page.table.index(0, 0), "=SUM(A1)")
    before = document.problem
    page.view.copy_table()
    text = QApplication.clipboard().text()
    assert "'=SUM(A1)" in text
    enter(page, "W", "level", "1")
    paste(page, text)
    assert document.problem == before


def test_a_branch_of_several_products_opens_into_their_rows(panel, document, two_products):
    page = panel.branches
    assert column(page, "critical_pe")[column(page, "name").index("S")] == "2"
    enter(page, "S", "level", "80")
    assert column(page, "name") == ["N", "E", "S", "a", "b", "W"]
    assert stocks(document) == [10, 20, 80, 10, 100]
    click(page, "b", "level")
    page.remove.trigger()
    assert [item.product for item in document.problem.branch("S").items] == ["a"]
    page.add_product("b")
    assert [item.product for item in document.problem.branch("S").items] == ["a", "b"]


def test_a_product_is_renamed_everywhere_and_not_removed_while_stocked(
    panel, document, two_products
):
    enter(panel.products, "b", "id", "big")
    assert [item.product for item in document.problem.branch("S").items] == ["a", "big"]
    click(panel.products, "big", "id")
    panel.products.remove.trigger()
    assert "S stocks it" in panel.products.refusal.text()


def test_a_new_id_keeps_the_plan_the_locks_the_roads_and_the_history(panel, document):
    roads = Matrix(("D", "N"), np.array([[0, 7], [7, 0]]))
    history = (Record("N", dt.date(2027, 1, 1), 3.0),)
    problem = replace(document.problem, distances=roads, history=history)
    document.edit_problem("", problem, locks=Locks(stop_vehicles=frozenset({("N", "T1")})))
    cost = document.plan.cost
    enter(panel.branches, "N", "id", "North")
    enter(panel.depots, "D", "id", "Home")
    enter(panel.vehicles, "T1", "count", "2")
    assert document.plan.cost == cost
    assert document.locks.stop_vehicles == {("North", "T1-1")}
    assert document.problem.history[0].branch == "North"


@pytest.mark.parametrize("table", ["depots", "vehicles", "products"])
def test_a_row_is_added_selected_and_removed(panel, document, table):
    page, before = getattr(panel, table), getattr(document.problem, table)
    panel.setCurrentWidget(page)
    panel.widen(True)
    page.search.setText("nothing like it")
    page.add.trigger()
    assert len(getattr(document.problem, table)) == len(before) + 1
    assert document.plan.feasible
    page.remove.trigger()
    assert getattr(document.problem, table) == before


def test_removing_a_branch_takes_it_out_of_the_plan_and_a_depot_in_use_stays(panel, document):
    click(panel.branches, "N", "name")
    panel.branches.remove.trigger()
    assert [route.branches for route in document.plan.routes] == [("E",)]
    click(panel.depots, "D", "name")
    panel.depots.remove.trigger()
    assert "T1 is based there" in panel.depots.refusal.text()


def test_a_case_with_no_branches_can_be_filled(panel, document, square):
    document.open(Project(replace(square, branches=())))
    panel.branches.add.trigger()
    dialog = panel.findChild(RecordDialog)
    for name, text in {"x": "1", "y": "2", "capacity": "50", "stock": "5", "demand": "1"}.items():
        dialog.form.editor(name).setText(text)
    dialog.confirm.click()
    assert column(panel.branches, "name") == ["B1"]
    assert document.problem.branches[0].service_minutes == 15


def test_a_vehicle_is_moved_to_a_depot_chosen_by_name(panel, document):
    panel.setCurrentWidget(panel.depots)
    panel.widen(True)
    panel.depots.add.trigger()
    enter(panel.depots, "D1", "name", "Harbour")
    click(panel.vehicles, "T2", "depot")
    QTest.keyClick(panel.vehicles.view, Qt.Key.Key_F2)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Down)
    assert column(panel.vehicles, "depot") == ["D", "Harbour"]
    assert document.problem.vehicle("T2").depot == "D1"


def type_setting(panel, key, text):
    panel.setCurrentWidget(panel.settings)
    editor = panel.settings.editors[key]
    editor.setText(text)
    QTest.keyClick(editor, Qt.Key.Key_Return)


def test_settings_are_edited_refused_and_undone(panel, document):
    type_setting(panel, "load_reserve", "150")
    type_setting(panel, "start_date", "04/01/2027")
    settings = document.problem.settings
    assert (settings.load_reserve, settings.start_date) == (1.5, dt.date(2027, 1, 4))
    assert {broken.rule for broken in document.plan.violations} == {"load"}
    type_setting(panel, "periods", "99")
    assert "1 to 60" in panel.settings.refusal.text()
    assert panel.settings.editors["periods"].text() == "3"
    document.undo_stack.setIndex(0)
    assert panel.settings.editors["load_reserve"].text() == "0%"


def test_expert_settings_are_folded_away(panel, document):
    panel.setCurrentWidget(panel.settings)
    box = panel.settings.editors["refill"]
    assert not box.isVisible()
    panel.settings.unfold.click()
    QTest.keyClick(box, Qt.Key.Key_Down)
    assert document.problem.settings.refill == "free"
