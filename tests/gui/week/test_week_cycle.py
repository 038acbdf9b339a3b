import datetime as dt
from dataclasses import replace

import pytest
from PySide6.QtCore import QDate, QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import perv_core
from perv_core.evaluation import evaluate, refill
from perv_core.files.project import open_project, save_project
from perv_core.kernels import warm_up
from perv_core.model import Driver, Project, Route, Stop
from perv_core.model.facts import Ticket
from perv_core.stock import outlook
from perv_core.week.facts import with_facts
from perv_gui.base import theme
from perv_gui.shell.window import Window
from perv_gui.week.deliveries import DELIVERED, FULL, TICKET

MONDAY = dt.date(2027, 1, 4)
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def window(qtbot):
    warm_up("best", None)
    window = Window()
    window.planner.limits = window.week.limits = {"iterations": 3000, "threads": 1}
    window.showNormal()
    window.resize(1366, 740)
    yield window
    window.document.undo_stack.setClean()
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def small_week(window, square):
    routes = [Route(1, "T1", (Stop("N"), Stop("S"))), Route(2, "T1", (Stop("E"),))]
    window.document.open(Project(square, evaluate(square, refill(square, routes))))
    return window.document.project


def ask(qtbot, window, action, day=None):
    action.trigger()
    dialog = window.week.dialog
    dialog.activateWindow()
    qtbot.waitUntil(dialog.isActiveWindow)
    dialog.first_day.setDate(QDate(MONDAY))
    if day is not None:
        dialog.show_moment(dt.datetime.combine(dialog.start_date + dt.timedelta(day), dt.time()))
    return dialog


def confirm(qtbot, window):
    QTest.mouseClick(window.week.dialog.confirm, LEFT)
    qtbot.waitUntil(lambda: window.week.dialog is None, timeout=30_000)


def begin_typing(dialog, line, text):
    dialog.table.setFocus()
    dialog.table.setCurrentIndex(dialog.deliveries.index(line, DELIVERED))
    QTest.keyClick(dialog.table, text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:])


def deliver(dialog, line, text):
    begin_typing(dialog, line, text)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    QApplication.processEvents()


def total(project, column):
    return sum(getattr(record, column) or 0 for record in project.problem.records)


def test_four_weeks_of_the_demo_in_a_row(qtbot, window, tmp_path):
    document = window.document
    document.open(Project(perv_core.load("demo")))
    for week, policy in enumerate(("correct", "chain", "keep", "correct")):
        window.plan_actions.plan_week.trigger()
        qtbot.waitUntil(lambda: document.plan is not None, timeout=30_000)
        assert document.plan.feasible
        assert document.plan.km > 1000

        # On Wednesday morning a truck with work ahead breaks down, and a branch runs dry.
        truck = next(route.vehicle for route in document.plan.routes if route.pe > 2)
        dry = document.problem.branches[int(outlook(document.problem).critical_pe.argmax())]
        dialog = ask(qtbot, window, window.week.now, day=2)
        events = dialog.events
        QTest.keyClicks(events.vehicle, truck)
        events.how_long.setCurrentIndex(events.how_long.findData(3))
        QTest.mouseClick(events.add_breakdown, LEFT)
        events.branch.setCurrentText(f"{dry.name} · {dry.id}")
        events.policies[policy].click()
        confirm(qtbot, window)

        problem, plan = document.problem, document.plan
        assert problem.settings.start_date == MONDAY + dt.timedelta(7 * week + 2)
        assert plan == evaluate(problem, plan.routes)
        assert truck not in {route.vehicle for route in plan.routes}
        served = {name for route in plan.routes if route.pe == 1 for name in route.branches}
        assert (dry.id in served) == (policy != "keep")
        assert plan.feasible or (policy == "keep" and not plan.violations)

        recorded = total(document.project, "delivered")
        dialog = ask(qtbot, window, window.week.close_week)
        deliver(dialog, 0, "1")
        real = dialog.deliveries.real
        confirm(qtbot, window)

        assert real[0].quantity == 1
        brought = total(document.project, "delivered") - recorded
        assert brought == pytest.approx(sum(delivery.quantity for delivery in real))
        settings = document.problem.settings
        assert (settings.start_date, settings.periods) == (MONDAY + dt.timedelta(7 * week + 7), 5)
        assert document.problem.working_pes(5).all()
        assert document.plan is None

    assert document.undo_stack.count() == 12
    save_project(document.project, tmp_path / "month.perv")
    assert open_project(tmp_path / "month.perv") == document.project
    document.undo_stack.setIndex(0)
    assert document.problem == perv_core.load("demo")


def test_marking_a_pe_with_a_missed_stop_is_one_undo_step(qtbot, window, small_week):
    dialog = ask(qtbot, window, window.week.now, day=1)
    assert [one.branch for one in dialog.deliveries.real if one.quantity] == ["N", "S"]
    dialog.table.setCurrentIndex(dialog.deliveries.index(0, DELIVERED))
    QTest.keyClick(dialog.table, Qt.Key.Key_Delete)
    deliver(dialog, 1, "20")
    confirm(qtbot, window)
    document = window.document
    assert outlook(document.problem).items.opening.tolist() == [0, 10, 60, 90]
    assert [short.branch for short in document.plan.shortfalls] == ["N"]
    document.undo_stack.undo()
    assert document.project is small_week


def test_a_column_of_quantities_is_pasted_and_a_bad_one_holds_the_dialog(
    qtbot, window, small_week, answers
):
    dialog = ask(qtbot, window, window.week.close_week)
    QApplication.clipboard().setText("80\n45.5\n")
    QTest.keyClick(dialog.table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    begin_typing(dialog, 2, "900")
    QTest.mouseClick(dialog.confirm, LEFT)
    assert "E holds 100" in dialog.refusal.text()
    assert not dialog.worker.running
    assert [delivery.quantity for delivery in dialog.deliveries.real] == [80, 45.5, 90]
    answers.presses = ["Discard it"]
    dialog.reject()
    assert window.document.project is small_week


def test_an_unknown_name_is_refused_and_stop_keeps_the_best_plan(qtbot, window, small_week):
    window.week.limits = {"time_limit": 600, "threads": 1}
    dialog = ask(qtbot, window, window.week.now, day=0)
    dialog.events.branch.setCurrentText("Nowhere")
    QTest.mouseClick(dialog.confirm, LEFT)
    assert "Choose a branch" in dialog.refusal.text()
    dialog.events.branch.setCurrentText("W")
    with qtbot.waitSignal(
        dialog.worker.progressed, check_params_cb=lambda p: p.phase == "searching"
    ):
        QTest.mouseClick(dialog.confirm, LEFT)
    QTest.mouseClick(dialog.stop, LEFT)
    qtbot.waitUntil(lambda: window.week.dialog is None)
    assert any("W" in route.branches for route in window.document.plan.routes if route.pe == 1)


def test_a_dialog_gives_way_when_the_plan_changes_under_it(qtbot, window, small_week):
    ask(qtbot, window, window.week.close_week)
    window.document.change("", plan=replace(small_week.plan))
    assert window.week.dialog is None
    assert window.document.problem is small_week.problem


def test_pasted_blanks_are_stops_not_made_and_a_short_one_is_not_full(qtbot, window, small_week):
    dialog = ask(qtbot, window, window.week.close_week)
    QApplication.clipboard().setText("5\r\n\r\n\r\n")
    QTest.keyClick(dialog.table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert [(one.quantity, one.full) for one in dialog.deliveries.real] == [
        (5, False),
        (0, False),
        (0, False),
    ]
    deliver(dialog, 0, "85")
    deliver(dialog, 1, "10")
    dialog.table.setCurrentIndex(dialog.deliveries.index(1, FULL))
    QTest.keyClick(dialog.table, Qt.Key.Key_Space)
    assert [one.full for one in dialog.deliveries.real] == [True, True, False]
    confirm(qtbot, window)


def test_escape_asks_before_it_discards_what_was_typed(qtbot, window, small_week, answers):
    QTest.keyClick(ask(qtbot, window, window.week.close_week), Qt.Key.Key_Escape)
    assert window.week.dialog is None
    dialog = ask(qtbot, window, window.week.close_week)
    deliver(dialog, 0, "80")
    answers.presses = ["Go back"]
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    confirm(qtbot, window)
    assert window.document.project.weeks[0].drops[0].delivered == 80


def test_closing_the_window_asks_about_what_was_typed(qtbot, window, small_week, answers):
    deliver(ask(qtbot, window, window.week.now, day=1), 0, "80")
    answers.presses = ["Go back"]
    assert not window.close()
    assert window.week.dialog.deliveries.real[0].quantity == 80
    answers.presses = ["Discard it"]
    assert window.close()


def test_closing_shows_the_tickets_and_keeps_what_is_typed(qtbot, window, small_week):
    problem = small_week.problem
    problem = replace(problem, settings=replace(problem.settings, start_date=MONDAY))
    tickets = [Ticket("N", MONDAY, 88, ticket="7"), Ticket("W", MONDAY + dt.timedelta(1), 6)]
    dated = replace(small_week, problem=problem)
    window.document.open(with_facts(dated, replace(problem, tickets=tickets)))
    dialog = ask(qtbot, window, window.week.close_week)
    model = dialog.deliveries
    shown = [(model.index(n, DELIVERED).data(), model.index(n, TICKET).data()) for n in range(4)]
    assert shown == [("88", "7"), ("0", ""), ("0", ""), ("6", "Yes")]
    assert "not made: 2" in dialog.notes.text()
    assert not model.enter([(0, "70")])
    deliver(dialog, 2, "90")
    confirm(qtbot, window)
    drops = window.document.project.weeks[0].drops
    assert [(drop.branch, drop.planned, drop.delivered) for drop in drops] == [
        ("N", 90, 88), ("S", 50, 0), ("E", 90, 90), ("W", 0, 6),
    ]  # fmt: skip


def test_a_driven_day_stays_in_sight_and_is_corrected_in_history(qtbot, window, small_week):
    ask(qtbot, window, window.week.now, day=1)
    confirm(qtbot, window)
    tabs, document = window.workspace.tabs, window.document
    assert [tabs.accessibleTabName(index) for index in (1, 2)] == [
        "Mon 4 Jan (PE 1), Driven: 40 km",
        "Tue 5 Jan (PE 2), 20 km",
    ]
    scene = window.workspace.map.shown
    assert (scene.colour(0), len(scene.driven_legs()[1])) == (theme.colours().day(2), 3)
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(2).center())
    assert document.pe == 1
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(1).center())
    page = window.history
    column = [one.name for one in page.drops.record.columns].index("delivered")
    page.drops.setCurrentIndex(cell := page.drops.record.index(1, column))
    assert [row.delivered for row in page.readings.record.rows] == [50]
    assert not page.drops.record.setData(cell, "500")
    assert "S holds 100" in page.refusal.text()
    assert page.drops.record.setData(cell, "20")
    assert [row.delivered for row in page.readings.record.rows] == [20]
    assert outlook(document.problem).items.opening[2] == 60
    assert page.weeks.record.index(0, 2).data() == "0.36"
    document.undo_stack.undo()
    assert cell.data() == "50"


def test_a_gap_that_is_no_day_off_is_warned_of_and_proposed_again(qtbot, window, small_week):
    dialog = ask(qtbot, window, window.week.close_week)
    assert not dialog.gap.isVisible()
    dialog.opening.setCurrentText("Mon 11 Jan")
    assert dialog.gap.isVisible()
    confirm(qtbot, window)
    assert ask(qtbot, window, window.week.close_week).opening.currentText() == "Mon 18 Jan"
    confirm(qtbot, window)


def test_the_window_follows_a_command_unless_it_has_unsaved_work(
    qtbot, window, small_week, tmp_path
):
    document, watch = window.document, window.desktop.watch
    problem = small_week.problem
    problem = replace(problem, settings=replace(problem.settings, start_date=MONDAY))
    save_project(project := replace(small_week, problem=problem), path := tmp_path / "week.perv")
    document.open(project, path)
    closed = perv_core.change_project(path, perv_core.close)
    watch.look()
    qtbot.waitUntil(lambda: document.project == closed)
    assert not document.modified

    document.undo_stack.undo()
    perv_core.change_project(path, perv_core.close)
    with qtbot.waitSignal(document.notified) as told:
        watch.look()
    assert "changed from outside" in told.args[0]
    assert document.project is project


def test_saving_over_a_read_only_file_is_asked_about(window, small_week, answers, tmp_path):
    save_project(small_week, path := tmp_path / "week.perv")
    window.document.open(replace(small_week, plan=None), path, modified=True)
    path.chmod(0o444)
    for answer, is_saved in (("Cancel", False), ("Replace it", True)):
        answers.presses = ["Save", answer]
        assert window.desktop.may_discard() == is_saved
        assert (open_project(path).plan is None) == is_saved


def test_a_driver_who_is_off_today_is_replaced_in_one_step(qtbot, window, square):
    settings = replace(square.settings, start_date=MONDAY)
    problem = replace(square, settings=settings, drivers=[Driver("X", "Ana"), Driver("Y", "Ben")])
    routes = [Route(1, "T1", (Stop("N"),), driver="X"), Route(2, "T1", (Stop("E"),), driver="X")]
    window.document.open(Project(problem, evaluate(problem, refill(problem, routes))))
    window.menus.driver_off("X")
    window.week.dialog.show_moment(dt.datetime.combine(MONDAY, dt.time(6)))
    assert window.week.dialog.events.listed.item(0).text() == "Ana is off for the rest of today"
    confirm(qtbot, window)
    assert window.document.plan.feasible
    assert [trip.driver for trip in window.document.plan.trips] == ["Y", "X"]
    window.document.undo_stack.undo()
    assert window.document.problem == problem
