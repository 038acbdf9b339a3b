"""The window's counts, and the ways through it that need no table or no mouse."""

import datetime as dt
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QLineEdit,
    QTabBar,
    QToolButton,
)

from perv_core import load
from perv_core.model import Cost, Project, Shift
from perv_gui.base import research
from perv_gui.plan.order import OrderDialog
from perv_gui.printing import draw_plan
from perv_gui.state import display
from perv_gui.tables import editors
from perv_gui.widgets.parts import searchable_box

# As `controls` counts them in release 1.1.0.
CONTROLS_ON_THE_START_PAGE, CONTROLS_ON_THE_DEMO = 17, 37
CTRL = Qt.KeyboardModifier.ControlModifier
MONDAY = dt.date(2027, 1, 4)


def entries(menu):
    return [a.text() for a in menu.actions() if a.isVisible() and not a.isSeparator()]


def menu_items(window):
    menus = (title.menu() for title in window.menuBar().actions() if title.isVisible())
    return [text.replace("&", "") for menu in menus for text in entries(menu)]


def controls(window):
    kinds = QAbstractButton, QComboBox, QLineEdit
    parts = [part for kind in kinds for part in window.findChildren(kind) if part.isVisible()]
    bars = [bar for bar in window.findChildren(QTabBar) if bar.isVisible()]
    return len(parts) + sum(bar.isTabVisible(tab) for bar in bars for tab in range(bar.count()))


def test_the_menus_and_the_first_screens_stay_small(window):
    assert len(menu_items(window)) <= 35
    assert controls(window) <= CONTROLS_ON_THE_START_PAGE
    window.document.open(Project(load("demo")))
    QApplication.processEvents()
    assert controls(window) <= CONTROLS_ON_THE_DEMO


def test_research_stands_behind_one_switch(user, window, square):
    user.open(square)
    window.show_simulation.trigger()
    plain, tabs = menu_items(window), window.simulation.tabs
    assert "Initial against tabu" in plain
    assert not tabs.isTabVisible(tabs.indexOf(window.simulation.prices))
    research.switch(True)
    assert set(menu_items(window)) - set(plain) == {"Open a test problem…", "Plan with a method…"}
    assert tabs.isTabVisible(tabs.indexOf(window.simulation.prices))
    window.simulation.form.policies["periodic"].setChecked(True)
    research.switch(False)
    assert "periodic" not in window.simulation.form.study().policies


def test_a_stop_has_one_menu_on_the_map_in_the_list_and_in_the_table(user, square):
    user.open(square, (1, "T1", "NE"))
    user.document.show_pe(1)
    view = user.page.data.branches.view
    line = [view.table.label(row) for row in view.table.rows].index("E")
    cell = view.viewport().mapTo(user.window, view.visualRect(view.table.index(line, 0)).center())
    found = []
    for point in (cell, user.place("E"), user.row(user.page.routes, "E")):
        menu = user.menu(point)
        found.append(entries(menu))
        menu.close()
    title, *actions = found[0]
    assert (title, found[1], found[2]) == ("E", found[0], found[0])
    assert len(actions) <= 7


@pytest.mark.parametrize("width", [1366, 910])
def test_every_view_is_on_the_toolbar_and_no_notice_hides_it(user, window, square, width):
    user.open(square)
    window.resize(width, 600)
    user.document.notify("A long notice. " * 12)
    QApplication.processEvents()
    buttons = [b for b in window.tool_bar.findChildren(QToolButton) if b.isVisible()]
    assert {button.defaultAction() for button in buttons} >= set(window.views.actions())
    assert window.notice.geometry().top() > window.tool_bar.geometry().bottom()


def answer(window, command, **texts):
    command.trigger()
    dialog = next(one for one in window.findChildren(QDialog) if one.isVisible())
    for name, text in texts.items():
        editors.set_text(dialog.form.editor(name), text)
    dialog.confirm.click()
    assert not dialog.isVisible(), dialog.refusal.text()


def test_a_new_project_comes_to_a_sheet_with_no_table(window, qtbot, tmp_path):
    window.building.new.trigger()
    dialog = window.findChild(QDialog)
    dialog.confirm.click()
    assert "its town" in dialog.refusal.text()
    dialog.editors["country"].setText("GB")
    dialog.editors["country"].chosen.emit()
    assert "holidays" in dialog.editors["days_off"].text()
    dialog.editors["days_off"].setText("Sun")
    dialog.editors["country"].chosen.emit()
    assert dialog.editors["days_off"].text() == "Sun"
    dialog.depot.setText("York")
    dialog.confirm.click()
    adding, document = window.building.adding, window.document
    assert document.problem.depots[0].y == pytest.approx(53.96, abs=0.05)
    rooms = {"compartments": "6000 4000 4000", "break_after_hours": "4.5", "break_minutes": "45"}
    answer(window, adding["vehicles"], id="Tanker", **rooms)
    answer(window, adding["drivers"], name="Driver one")
    for town in ("Selby", "Harrogate", "Malton", "Thirsk", "Wetherby"):
        tank = {"capacity": "2500", "stock": "20%", "demand": "150"}
        answer(window, adding["branches"], name=town, address=town, **tank)
    window.menus.take_order("B1")
    order = window.findChild(OrderDialog)
    order.form.quantities[""].setText("500")
    order.rank()
    order.keep.click()
    window.plan_actions.plan_week.trigger()
    qtbot.waitUntil(lambda: not window.planner.running, timeout=200_000)
    problem, plan = document.problem, document.plan
    assert problem.vehicles[0].capacity == 14_000
    assert {branch.service_minutes for branch in problem.branches} == {15}
    assert plan.feasible
    assert len({name for route in plan.routes for name in route.branches}) == 5
    assert {trip.driver for trip in plan.trips} == {problem.drivers[0].id}
    assert window.workspace.map.sees_all()
    draw_plan(problem, plan, tmp_path / "sheets.pdf", {}, None)
    assert (tmp_path / "sheets.pdf").read_bytes().startswith(b"%PDF")


def test_the_keyboard_reaches_a_stop_reorders_it_and_moves_it(user, square):
    user.open(square, (1, "T1", "NE"))
    user.key(Qt.Key.Key_PageDown, CTRL)
    for key in (Qt.Key.Key_F7, Qt.Key.Key_Down, Qt.Key.Key_Down):
        user.key(key)
    assert user.document.selection == ("N",)
    user.key(Qt.Key.Key_Down, CTRL)
    assert user.routes == [(1, "T1", "EN")]
    user.key(Qt.Key.Key_Up, CTRL)
    assert user.routes == [(1, "T1", "NE")]
    user.key(Qt.Key.Key_F10, Qt.KeyboardModifier.ShiftModifier)
    assert entries(QApplication.activePopupWidget())[:2] == ["N", "Why this day?"]
    QApplication.activePopupWidget().close()
    user.key(Qt.Key.Key_M, CTRL)
    menu = QApplication.activePopupWidget()
    move = next(entry for entry in menu.actions() if entry.text() == "PE 2")
    menu.close()
    move.trigger()
    assert user.routes == [(1, "T1", "E"), (2, "T1", "N")]
    user.key(Qt.Key.Key_F7)
    assert user.page.unplanned.hasFocus()


def test_a_move_says_what_it_costs_now_and_later(square):
    priced = replace(square, settings=replace(square.settings, currency="$"))
    assert display.cost_change(priced, Cost(12, -30)) == "Costs $12 now, saves $30 later"
    assert display.cost_change(priced, Cost(-5, 1, 2)) == "Saves $5 now, costs $3 later"
    assert display.cost_change(priced, Cost(0.001)) == "Costs nothing now"


def test_a_vehicle_has_its_rotas_hours_and_a_load_names_the_reserve(user, square):
    settings = replace(square.settings, start_date=MONDAY, load_reserve=0.1)
    trucks = tuple(replace(truck, capacity=1100, shift_hours=8) for truck in square.vehicles)
    rota = (Shift("T1", MONDAY, 6, 12),)
    user.open(replace(square, settings=settings, vehicles=trucks, shifts=rota), (1, "T1", "N"))
    day, truck, trip = map(user.page.routes.content, user.page.routes.rows[:3])
    assert day.title == "Mon 4 Jan (PE 1)"
    assert truck.figure.endswith(" of 6 h")
    assert trip.more[0].endswith("of 1,000 (1,100 less the reserve)")


def test_a_stop_brings_the_sum_of_its_items_and_another_case_opens_at_the_top(user):
    demo = load("demo")
    user.open(demo, (1, demo.fleet[0].id, [demo.branches[0].id]))
    user.document.show_pe(1)
    stop = next(row for row in user.page.routes.rows if row.kind == "stop")
    items = dict(user.document.plan.trips[0].products[0])
    assert sum(items.values()) < user.document.plan.routes[0].load
    assert user.page.routes.content(stop).figure == f"{sum(items.values()):g}"
    bars = [
        rows.verticalScrollBar() for rows in (user.page.data.branches.view, user.page.unplanned)
    ]
    for bar in bars:
        bar.setValue(bar.maximum())
    user.open(replace(demo, name="Another"))
    assert [bar.value() for bar in bars] == [0, 0]


def test_the_large_map_is_fitted_again(user, square):
    user.open(square)
    user.page.map.zoom(8)
    user.key(Qt.Key.Key_F11)
    QApplication.processEvents()
    assert user.page.map.sees_all()


@pytest.mark.parametrize(
    ("typed", "taken"), [("lins", "Lins · B1"), ("B2", "Linsdale · B2"), ("Ada", "Ada")]
)
def test_a_whole_name_stands_for_its_title_unless_two_share_it(qtbot, typed, taken):
    titles = ["Ada · B3", "Ada · B4", "Lins · B1", "Lins · B1 · gas", "Linsdale · B2"]
    qtbot.addWidget(box := searchable_box(titles, "", ""))
    box.setEditText(typed)
    box.lineEdit().editingFinished.emit()
    assert box.currentText() == taken
