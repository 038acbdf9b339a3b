"""From a made-up sheet of customers to drivers' sheets, and its copy a week later."""

import datetime as dt
from functools import partial

import pytest
import xlsxwriter
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QPushButton

from perv_gui.importing.dialog import ImportDialog

HEADER = ["Account", "Customer", "Street", "Village", "Mobile", "Tank (litres)", "Level"]
HEADER += ["Date read", "Usage per year", "Driver's notes", "Rep", "GPS"]


def write_customers(path, read_on, level):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet, percent = book.add_worksheet("Round 1"), book.add_format({"num_format": "0%"})
        sheet.merge_range(0, 0, 0, 5, "Made-up customers")
        sheet.write_row(2, 0, HEADER)
        for n in range(6):
            place = [500 + n, f"Farm {n}", f"{n + 1} Mill Lane", "Upton", "01632 960000", 2000]
            rest = [read_on, 7300, "Gate code 12", "North", f"52.{n}10, -1.2{n}0"]
            sheet.write_row(3 + n, 0, [*place, None, *rest])
            sheet.write(3 + n, 6, level + n / 100, percent)
    return path


def trigger(window, text):
    next(action for action in window.findChildren(QAction) if action.text() == text).trigger()


def work_dialog(qtbot, kind, opening, *steps):
    """Each step runs once the modal dialog has finished checking the one before."""
    left, timer = list(steps), QTimer(interval=10)

    def step():
        dialog = QApplication.activeModalWidget()
        if left and isinstance(dialog, kind) and not dialog.checking:
            left.pop(0)(dialog)
            if not left and dialog.isVisible():
                dialog.reject()

    timer.timeout.connect(step)
    timer.start()
    opening()
    qtbot.waitUntil(lambda: not left and not QApplication.activeModalWidget(), timeout=20_000)
    timer.stop()


def test_a_sheet_of_customers_reaches_a_pdf_and_refreshes_the_stocks(
    qtbot, window, answers, tmp_path
):
    today = dt.date.today()
    monday = today + dt.timedelta(days=7 - today.weekday())
    friday = monday - dt.timedelta(days=3)
    book, pdf = write_customers(tmp_path / "ours.xlsx", friday, 0.15), tmp_path / "sheets.pdf"
    document, buttons = window.document, window.findChildren(QPushButton)
    card = next(b for b in buttons if b.accessibleName() == "Import your own spreadsheet")

    def confirm(dialog):
        qtbot.mouseClick(dialog.confirm, Qt.MouseButton.LeftButton)

    def type_depot_and_truck(dialog):
        qtbot.keyClicks(dialog.first_plan.editors["depots", "position"], "52.3, -1.25")
        qtbot.keyClicks(dialog.first_plan.editors["vehicles", "capacity"], "12,000")

    answers.picks += [book, pdf]
    work_dialog(qtbot, ImportDialog, card.click, confirm, type_depot_and_truck, confirm)
    farm, settings = document.problem.branch("500"), document.problem.settings
    assert (farm.name, farm.address, farm.note) == ("Farm 0", "1 Mill Lane, Upton", "Gate code 12")
    assert (farm.items[0].stock, farm.items[0].demand, farm.items[0].stock_age) == (300, 20, 3)
    assert (farm.other, settings.unit, settings.start_date) == ((("Rep", "North"),), "L", monday)

    window.planner.plan_week()
    qtbot.waitUntil(lambda: document.plan is not None, timeout=300_000)
    assert document.plan.feasible and "500" in {b for r in document.plan.routes for b in r.branches}
    trigger(window, "Drivers' sheets for the week (PDF)…")
    qtbot.waitUntil(lambda: pdf.exists() and not window.desktop.busy, timeout=20_000)
    assert pdf.read_bytes().startswith(b"%PDF")

    write_customers(book, friday + dt.timedelta(days=7), 0.6)
    refresh = partial(trigger, window, "&Read this week's files…")
    work_dialog(qtbot, ImportDialog, refresh, confirm)
    item = document.problem.branch("500").items[0]
    assert (item.stock, item.stock_age) == (pytest.approx(1200), 3)
    assert document.problem.settings.start_date == monday + dt.timedelta(days=7)
