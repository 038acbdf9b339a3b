"""A made-up gas dealer's own exports, from no file to sheets, and again a week later."""

import datetime as dt
import os

from PySide6.QtWidgets import QPushButton

from perv_gui.importing.dialog import ImportDialog
from perv_gui.importing.findings import Meaning
from tests.gui.window.test_own_spreadsheet import trigger, work_dialog

TODAY = dt.date.today()
MONDAY = TODAY + dt.timedelta(7 - TODAY.weekday())
TICKETS = "Tkt#,Date Delivered,Cust No,Product,Net Gal,Total\n"
SHEETS = "Drivers' sheets for the week (PDF)…"


def us(days):
    day = MONDAY + dt.timedelta(days)
    return f"{day.month}/{day.day}/{day.year}"


def listing(days, levels, held):
    kinds = ["KEEP FULL"] * 4 + ["BUDGET", "WILL CALL"]
    head = f"Ridge Gas\nPrinted {us(days)}\n\n"
    head += "Cust No,Name,Site Lat,Site Long,Plan,Product,Tank Size,Est %,12 Mo Gal,On Hold\n"
    return head + "".join(
        f"00{300 + n},FARM {n},40.{31 + n},-76.{80 + n},{kind},LP,500,{level},3650,"
        f"{'Y' * (n == held)}\n"
        for n, (kind, level) in enumerate(zip(kinds, levels, strict=False))
    )


def write(folder, later, files):
    for name, text in files.items():
        (folder / name).write_text(text)
        os.utime(folder / name, (when := (folder / name).stat().st_mtime + later, when))
    return [folder / name for name in files]


def test_twenty_actions_and_then_six(qtbot, window, answers, tmp_path):
    document, actions = window.document, []
    (folder := tmp_path / "exports").mkdir()

    def act(name, step=lambda *_: None):
        return lambda *dialog: (actions.append(name), step(*dialog))

    def fill_in(table, name, text):
        return act(name, lambda dialog: dialog.first_plan.editors[table, name].setText(text))

    def plan_and_print(pdf):
        act("plan", window.planner.plan_week)()
        qtbot.waitUntil(lambda: document.plan is not None, timeout=300_000)
        answers.picks.append(pdf)
        actions.extend(["sheets", "their name"])
        trigger(window, SHEETS)
        qtbot.waitUntil(lambda: pdf.exists() and not window.desktop.busy, timeout=20_000)
        return {stop.branch for route in document.plan.routes for stop in route.stops}

    confirm = act("confirm", lambda dialog: dialog.confirm.click())
    old = "".join(
        f"{10 * n + k},{us(-20 - 30 * k - n)},{300 + n},Propane,300,$870.00\n"
        for n in range(4)
        for k in range(3)
    )
    first = {"Tanks_1.csv": listing(-3, [18, 19, 70, 17, 16, ""], 3), "Export.csv": TICKETS + old}
    answers.picks.append(write(folder, 0, first))
    buttons = window.findChildren(QPushButton)
    card = next(b for b in buttons if b.accessibleName() == "Import your own spreadsheet")
    actions.append("pick the files")
    work_dialog(
        qtbot,
        ImportDialog,
        act("import", card.click),
        act("BUDGET", lambda dialog: dialog.findChild(Meaning).setCurrentText("no")),
        confirm,
        fill_in("depots", "position", "40.3, -76.8"),
        fill_in("vehicles", "capacity", "2800"),
        confirm,
    )
    assert (len(document.problem.tickets), document.problem.settings.start_date) == (12, MONDAY)
    served = plan_and_print(tmp_path / "first.pdf")
    assert served >= {"00300", "00301", "00304"} and served.isdisjoint({"00303", "00305"})
    assert len(actions) <= 20

    actions.clear()
    new = f"91,{us(1)},300,Propane,320,$928\n92,{us(4)},304,Propane,330,$957\n"
    new += f"93,{us(4)},CASH,,9,$30\n"
    second = {"Tanks_2.csv": listing(4, [72, 8, 56, 5, 80, ""], None), "Week.csv": TICKETS + new}
    write(folder, 86400, second)

    def look(dialog):
        assert dialog.changes.closing.isChecked() and not dialog.draft.questions
        assert "left out: CASH" in "\n".join(dialog.findings.messages)

    again = act("read", lambda: trigger(window, "&Read this week's files…"))
    work_dialog(qtbot, ImportDialog, again, look, confirm)
    (week,) = document.project.weeks
    assert week.closed and week.totals.delivered == 650
    assert document.problem.settings.start_date == MONDAY + dt.timedelta(7)
    assert plan_and_print(tmp_path / "second.pdf") >= {"00301", "00303"}
    assert len(actions) <= 6
