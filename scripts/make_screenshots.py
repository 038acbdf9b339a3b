"""Remakes the manual's pictures from the real window, on the demo and the examples.

    python scripts/make_screenshots.py [FOLDER]

The folder is docs/images unless given. With no display, set QT_QPA_PLATFORM=offscreen.
"""

import os
import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import xlsxwriter
from PySide6.QtCore import QEventLoop, QPoint, QSettings, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from perv_core import plan_edits as edits
from perv_core.files.reading import examples_folder, read_case
from perv_gui import app
from perv_gui.base import language, research, theme
from perv_gui.plan.order import OrderDialog
from perv_gui.plan.why import WhyDialog
from perv_gui.shell.window import Window
from perv_gui.state import display
from perv_gui.tables.stocks import item_levels

SIZE = 1366, 740
ITERATIONS = 60_000
SETTLE_MS = 1500  # a map that was moved is drawn in draft at first
MIDWEEK = 4  # a branch due then has days on either side to explain


def wait(done: Callable[[], bool]) -> None:
    """In an event loop, since `QTest.qWait` would keep the GIL from the search."""
    loop, timer = QEventLoop(), QTimer(interval=20)
    timer.timeout.connect(lambda: done() and loop.quit())
    timer.start()
    loop.exec()


def save(window: Window, widget: QWidget, path: Path) -> None:
    window.notice.hide()
    QTest.qWait(SETTLE_MS)
    # From the window, so that what floats over the widget is in the picture too.
    top = widget.window()
    top.grab(widget.rect().translated(widget.mapTo(top, QPoint()))).save(str(path), quality=0)


def search(window: Window, start: Callable[[], None]) -> None:
    start()
    wait(lambda: not window.planner.running)


def busiest_pe(window: Window) -> int:
    pes = [route.pe for route in window.menus.editor.plan.routes for _ in route.stops]
    return max(sorted(set(pes)), key=pes.count)


def hold_a_stop_over_another_route(window: Window) -> None:
    """The cheapest such move in the PE on show, as a dispatcher might try."""
    editor, view = window.menus.editor, window.workspace.map
    scene, plan = view.shown, editor.plan
    moves = [
        editor.preview(edits.Cargo(((own, branch),)), edits.OnRoute(other))
        for own, route in scene.routes.items()
        for branch in route.branches
        for other in scene.routes
        if plan.routes[other].vehicle != route.vehicle
    ]
    move = min((m for m in moves if m and m.effect.km > 30), key=lambda m: m.effect.km)
    branch, target = move.cargo.branches[0], move.onto[0]
    view.frame((*scene.routes[move.cargo.stops[0][0]].branches, *scene.routes[target].branches))
    leg = move.destinations[0].branches.index(branch)
    start, end = (view.pixel_of(place) for place in scene.tours[target][leg : leg + 2])
    press = view.pixel_of(scene.problem.place(branch))
    press, over = (view.mapTo(window, at.toPoint()) for at in (press, (start + end) / 2))
    QTest.mousePress(window.windowHandle(), Qt.MouseButton.LeftButton, pos=press)
    QTest.mouseMove(window.windowHandle(), (press + over) / 2)
    QTest.mouseMove(window.windowHandle(), over)


def take_all(window: Window, folder: Path) -> None:
    document, page = window.document, window.workspace
    window.planner.limits = {"iterations": ITERATIONS, "threads": 1}
    search(window, window.planner.plan_week)
    plan = window.menus.editor.plan
    longest = plan.routes[max(range(len(plan.trips)), key=lambda index: plan.trips[index].km)]
    critical, index = display.critical_pes(document.problem), document.problem.branch_index
    branch = min(longest.branches, key=lambda name: abs(critical[index[name]] - MIDWEEK))
    document.select([branch])
    save(window, window, folder / "planner.png")

    window.menus.explain(window.menus.editor.pick(branch))
    why = window.findChild(WhyDialog)
    save(window, why, folder / "why.png")
    why.reject()

    document.show_pe(busiest_pe(window))
    page.details.setCurrentWidget(page.timeline)
    hold_a_stop_over_another_route(window)
    save(window, window.workspace, folder / "dragging.png")
    page.drag.cancel()
    QTest.mouseRelease(window.windowHandle(), Qt.MouseButton.LeftButton)

    window.planner.limits = {}
    theme.apply("dark")
    search(window, window.planner.initial_against_tabu)
    save(window, window.compare, folder / "compare.png")


def plan_example(window: Window, name: str) -> None:
    window.document.open(read_case(examples_folder() / name).project)
    window.planner.limits = {"iterations": ITERATIONS // 10, "threads": 1}
    search(window, window.planner.plan_week)


def take_trades(window: Window, folder: Path) -> None:
    document, page = window.document, window.workspace
    theme.apply("light")
    plan_example(window, "heating_oil.perv")
    problem = document.problem
    window.menus.take_order(
        next(b.id for b in problem.branches if b.on_call and b.id not in problem.orders_at)
    )
    order = window.findChild(OrderDialog)
    order.form.quantities[""].setText("500")
    save(window, order, folder / "order.png")
    order.reject()
    window.show_history.trigger()
    document.select([document.project.weeks[-1].drops[0].branch])
    save(window, window.history, folder / "history.png")

    plan_example(window, "filling_stations")
    document.select(max(document.plan.routes, key=lambda route: len(route.stops)).branches)
    page.details.setCurrentWidget(page.load)
    save(window, page.details, folder / "load.png")

    document.select(())
    page.details.setCurrentWidget(page.timeline)
    save(window, page.details, folder / "timeline.png")


def write_customers(path: Path) -> None:
    """The heating oil example, as its firm's own sheet might have it."""
    problem = read_case(examples_folder() / "heating_oil").problem
    chance = random.Random(1)
    with xlsxwriter.Workbook(path) as book:
        sheet, percent = book.add_worksheet("Customers"), book.add_format({"num_format": "0%"})
        titles = "Account", "Customer", "GPS", "Tank (litres)", "Level", "Usage per year"
        sheet.write_row(0, 0, titles)
        for row, branch in enumerate((b for b in problem.branches if not b.on_call), 1):
            item, position = branch.items[0], f"{branch.y:.4f}, {branch.x:.4f}"
            now = item_levels(problem, problem.branch_index[branch.id])[0]
            sheet.write_row(row, 0, (1000 + row, branch.label, position, item.capacity))
            sheet.write(row, 4, round(now / item.capacity, 2), percent)
            sheet.write(row, 5, round(item.capacity * chance.uniform(5, 9), -1))


def in_dialog(opening: Callable[[], object], *steps: Callable[[Any], object]) -> None:
    """Each step runs once the modal dialog has finished checking the one before."""
    left, timer = list(steps), QTimer(interval=SETTLE_MS, singleShot=True)

    def go_on() -> None:
        dialog = QApplication.activeModalWidget()
        if dialog and not getattr(dialog, "checking", False):
            left.pop(0)(dialog)
        if left:
            timer.start()

    timer.timeout.connect(go_on)
    timer.start()
    opening()
    wait(lambda: not left and not QApplication.activeModalWidget())


def take_tutorial(window: Window, folder: Path, home: Path) -> None:
    def answer(dialog: Any) -> None:
        QTest.keyClicks(dialog.first_plan.editors["depots", "position"], "53.96, -1.00")
        QTest.keyClicks(dialog.first_plan.editors["vehicles", "capacity"], "12000")

    def picture(name: str) -> Callable[[QWidget], None]:
        return lambda dialog: save(window, dialog, folder / name)

    def confirm(dialog: Any) -> None:
        dialog.confirm.click()

    write_customers(book := home / "customers.xlsx")
    steps = picture("import.png"), confirm, answer, picture("first-plan.png"), confirm
    window.document.undo_stack.setClean()
    in_dialog(lambda: window.desktop.open_case(book), *steps)
    window.show_plan.trigger()
    search(window, window.planner.plan_week)
    save(window, window, folder / "first-week.png")
    close = next(a for a in window.findChildren(QAction) if "lose the week" in a.text())
    in_dialog(close.trigger, picture("close-week.png"), QDialog.reject)


def take_year(window: Window, folder: Path) -> None:
    window.document.open(read_case("demo").project)
    research.switch(True)
    window.show_simulation.trigger()
    view = window.simulation
    view.form.pos_count.setValue(20)
    view.form.runs.setValue(2)
    view.start.click()
    wait(lambda: not view.worker.running)
    save(window, view, folder / "year.png")
    view.tabs.setCurrentWidget(view.levels)
    view.levels.holding.setValue(40)
    save(window, view.levels, folder / "levels.png")


def main() -> None:
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1] / "docs/images")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        # Neither the user's settings nor their language may show, and neither is changed.
        os.environ.update(XDG_DATA_HOME=home, XDG_STATE_HOME=home)
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
        app.make_application()
        language.install("en")
        theme.apply("light")
        window = app.open_window("demo")
        window.showNormal()
        window.resize(*SIZE)
        try:
            wait(lambda: window.document.is_open)
            take_all(window, folder)
            take_trades(window, folder)
            take_tutorial(window, folder, Path(home))
            take_year(window, folder)
        finally:
            window.document.undo_stack.setClean()
            window.close()


if __name__ == "__main__":
    main()
