import datetime
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QInputDialog

import perv_core
from perv_core import Route, Stop, evaluate
from perv_core.evaluation import refill
from perv_core.model import Item, Project, Shift, Vehicle
from perv_core.week import cycle
from perv_core.week.passing import planned_deliveries
from perv_gui.compare.verdict import verdict

RESOURCES = Path(__file__).parents[3] / "resources"


@pytest.fixture
def page(user, window, square, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("Apart", True))
    user.open(square, (1, "T1", "N"), (2, "T1", "E"))
    window.plan_actions.keep.trigger()
    user.drag(user.place("E"), user.tab(1))
    window.show_compare.trigger()
    QApplication.processEvents()
    return window.compare


def column(table, title):
    titles = [table.horizontalHeaderItem(k).text() for k in range(table.columnCount())]
    return [table.item(row, titles.index(title)).text() for row in range(3)]


def test_two_plans_are_compared_for_the_week_and_pe_by_pe(page, user, square):
    assert (page.a.name, page.b.name) == ("Apart", None)
    assert column(page.table, "Distance") == ["40 km", "34 km", "−5.9 km"]
    assert page.a.map.shown.moved.tolist() == [square.place("E")]
    page.tabs.setCurrentIndex(2)
    assert column(page.table, "Routes") == ["1", "0", "−1"]


def test_the_maps_are_linked(page, user, window):
    before, start = page.b.map.pixel_of(0), page.a.map.mapTo(window, QPoint(30, 30))
    user.drag(start, start + QPoint(40, 20))
    assert (page.b.map.pixel_of(0) - before).toPoint() == QPoint(40, 20)


def test_either_plan_can_become_the_working_one(page, user):
    edited = user.document.plan
    page.a.use.click()
    assert user.routes == [(1, "T1", "N"), (2, "T1", "E")]
    assert user.undoes_to(edited)


def test_a_plan_on_show_can_be_forgotten_or_undone_away(page, user):
    page.a.forget.trigger()
    assert user.document.project.kept == ()
    user.document.undo_stack.setIndex(0)
    assert page.a.plan is user.document.plan


def plan_of(problem, *routes):
    drafts = [Route(pe, truck, tuple(map(Stop, names))) for pe, truck, names in routes]
    return evaluate(problem, refill(problem, drafts))


def compared(user, problem, a, b):
    user.document.open(Project(problem, b, kept=(("Kept", a),)))
    user.window.show_compare.trigger()
    QApplication.processEvents()
    return user.window.compare


def listed(rows):
    return [(c.title, c.note, c.figure) for c in map(rows.content, rows.rows)]


def test_the_verdict_is_one_sentence(page):
    # 40 km for 180 units, against 34.14 km for 170.
    assert page.verdict.text() == "B costs 10% less a unit, with one route fewer."


def test_the_verdict_says_what_a_cheaper_unit_hides(square):
    sound = plan_of(square, (1, "T1", "NE"))
    lacking = plan_of(square, (3, "T1", "E"))
    text, warns = verdict(square, sound, lacking)
    assert warns
    assert text.endswith("with as many routes, but has more problems: 2 against 0.")
    assert verdict(square, sound, plan_of(square)).text.startswith("B has one route fewer, but")


def test_a_days_changes_are_listed_stop_by_stop(user, square):
    a = plan_of(square, (1, "T1", "N"), (2, "T1", "E"), (3, "T1", "S"))
    b = plan_of(square, (1, "T2", "NE"), (2, "T1", "W"))
    page = compared(user, square, a, b)
    page.tabs.setCurrentIndex(1)
    assert listed(page.changes) == [
        ("From another day", "1", "PE 1"),
        ("E", "was PE 2", "80"),
        ("On another route", "1", "PE 1"),
        ("N", "T1 → T2", "90"),
    ]
    page.tabs.setCurrentIndex(2)
    assert [row[0] for row in listed(page.changes)] == ["Added", "W", "To another day", "E"]
    page.tabs.setCurrentIndex(3)
    assert [row[0] for row in listed(page.changes)] == ["Dropped", "S"]
    user.click(user.row(page.changes, "S"))
    assert user.document.selection == ("S",)


def test_a_click_on_the_broken_rules_shows_them(user, square):
    page = compared(
        user, square, plan_of(square, (1, "T1", "NES")), plan_of(square, (1, "T1", "NE"))
    )
    cell = page.table.item(0, page.table.columnCount() - 2)
    assert (cell.text(), cell.font().bold()) == ("1", True)
    spot = page.table.visualItemRect(cell).center()
    user.click(page.table.viewport().mapTo(user.window, spot))
    assert page.problems[0].isVisible()
    user.click(user.row(page.problems[0], "T1 is overloaded by 20"))
    assert set(user.document.selection) == set("NES")


def against_tabu(user, qtbot, problem, iterations):
    user.open(problem)
    user.window.planner.limits = {"iterations": iterations}
    user.window.plan_actions.against_tabu.trigger()
    qtbot.waitUntil(lambda: not user.window.planner.running, timeout=200_000)
    return user.window.compare


def test_two_plans_that_are_the_same_say_why(user, qtbot, square):
    page = against_tabu(user, qtbot, replace(square, branches=square.branches[:1]), 20)
    assert page.verdict.text() == (
        "A and B are the same: the search found no better plan in 20 iterations."
    )


@pytest.mark.parametrize(
    "case", [RESOURCES / "demo", *sorted((RESOURCES / "examples").iterdir())], ids=lambda p: p.name
)
def test_tabu_beats_its_start_on_every_example(user, qtbot, case):
    page = against_tabu(user, qtbot, perv_core.load(case), 200 if case.name == "demo" else 24)
    first, last = page.a.plan, page.b.plan
    assert first.feasible
    assert last.feasible
    assert last.cost.total < first.cost.total - 0.01 * first.cost.routing
    assert page.verdict.text().startswith("Tabu costs")
    assert page.changes.rows
    totals = page.curves.lines[1].getData()[1]
    assert (totals[0], totals[-1]) == pytest.approx((first.cost.total, last.cost.total))


def test_compare_and_history_count_a_fixed_cost_for_each_shift(user, square):
    monday = datetime.date(2027, 1, 4)
    problem = replace(
        square,
        vehicles=[Vehicle("T", 200, fixed_cost=100)],
        shifts=[Shift("T", monday, 6, 12), Shift("T", monday, 14, 20)],
        settings=replace(square.settings, start_date=monday),
    )
    routes = Route(1, "T", (Stop("N", 90),)), Route(1, "T", (Stop("E", 80),), shift=1)
    plan = evaluate(problem, routes)
    assert plan.cost.routing == 240
    assert column(compared(user, problem, plan, plan).table, "Money\nspent")[:2] == ["240", "240"]
    driven = cycle.mark_driven(Project(problem, plan), 1, planned_deliveries(problem, plan))
    assert driven.weeks[-1].totals.cost == 240


def improved_to(user, qtbot, monkeypatch, problem, before, after):
    """Whether Improve takes `after` from the search."""
    monkeypatch.setattr("perv_gui.state.planner.solve", lambda *_, **__: after)
    user.document.open(Project(problem, before))
    user.window.planner.improve()
    qtbot.waitUntil(lambda: not user.window.planner.running)
    return user.document.plan is after


def test_improve_would_rather_leave_two_small_emergencies_than_a_great_one(
    user, qtbot, monkeypatch, square
):
    branches = [
        replace(branch, items=(Item(100, 20, 10, 0),), emergency_cost=cost)
        for branch, cost in zip(square.branches, (1_000_000, 10, 10), strict=False)
    ]
    problem = replace(square, branches=branches)
    great, small = plan_of(problem, (1, "T1", "ES")), plan_of(problem, (1, "T1", "N"))
    assert improved_to(user, qtbot, monkeypatch, problem, great, small)
    assert not improved_to(user, qtbot, monkeypatch, problem, small, great)


def test_at_average_prices_improve_takes_the_plan_with_the_cheaper_unit(
    user, qtbot, monkeypatch, square
):
    tanks = *square.branches[:3], replace(square.branches[3], x=1, items=(Item(100, 40, 10, 0),))
    problem = replace(square, branches=tanks, settings=replace(square.settings, prices="average"))
    less = plan_of(problem, (1, "T1", "NE"))
    more = plan_of(problem, (1, "T1", "NE"), (3, "T1", "W"))
    assert more.cost.total > less.cost.total
    assert improved_to(user, qtbot, monkeypatch, problem, less, more)
