import threading
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QDesktopServices

from perv_core import Locks, load
from perv_core.kernels import warm_up
from perv_core.model import Project


@pytest.fixture(scope="module", autouse=True)
def compiled():
    warm_up("best")


@pytest.fixture
def finish(window, qtbot):
    return lambda: qtbot.waitUntil(lambda: not window.planner.running, timeout=200_000)


@pytest.fixture
def searching(user, square, qtbot):
    """A search that would go on for minutes, and has shown a plan already."""
    first = user.open(square, (1, "T1", "N"), (2, "T1", "E"))
    user.window.planner.limits = {"time_limit": 300, "threads": 1}
    user.key(Qt.Key.Key_F5)
    qtbot.waitUntil(lambda: user.window.planner.shown is not first, timeout=30_000)
    return first


@pytest.fixture
def let_threads_end(qtbot):
    def wait():
        names = lambda: [thread.name for thread in threading.enumerate()]  # noqa: E731
        qtbot.waitUntil(lambda: "perv-worker" not in names(), timeout=30_000)
        qtbot.wait(10)

    return wait


def test_the_demo_is_opened_and_planned_with_two_clicks(user, window, qtbot, finish):
    demo = window.start.examples[0]
    user.click(demo.mapTo(window, demo.rect().center()))
    qtbot.waitUntil(lambda: user.document.is_open, timeout=30_000)
    window.plan_actions.plan_week.trigger()
    assert window.plan_actions.plan_week.text() == "&Stop"
    finish()
    assert user.document.plan.routes
    assert user.document.plan.feasible
    assert window.figures.verdict.text() == "No shortfalls"
    assert user.undoes_to(None)


def test_a_branch_served_after_it_is_due_is_counted_and_says_so(user, square):
    user.open(square, (square.settings.periods, "T1", "N"))
    plan, unplanned = user.document.plan, user.page.unplanned
    counts = []
    unplanned.counted.connect(lambda *both: counts.append(both))
    unplanned.refresh()
    assert counts[0][1] == len({short.branch for short in plan.shortfalls}) > 0
    assert unplanned.content("N").note == "comes after it is due"


def test_a_click_on_the_notice_opens_an_export(user, window, square, monkeypatch, tmp_path):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url) or True)
    user.open(square, (1, "T1", "NE"))
    window.desktop.exports.exported.emit(tmp_path / "week.pdf")
    user.click(window.notice.geometry().center())
    user.document.notify("Something else")
    user.click(window.notice.geometry().center())
    assert [Path(url.toLocalFile()) for url in opened] == [tmp_path / "week.pdf"]


def test_stop_keeps_the_best_plan_so_far(user, searching, finish):
    assert user.page.map.shown.plan is user.window.planner.shown
    user.key(Qt.Key.Key_F5)
    finish()
    assert user.document.plan.run.stopped
    assert user.document.plan.cost.total < searching.cost.total
    assert user.undoes_to(searching)


def test_improve_keeps_the_locks_and_counts_the_stops_it_moved(user, square, finish):
    apart = (1, "T1", "N"), (2, "T1", "E")
    user.open(square, *apart, locks=Locks(stop_pes=frozenset({("E", 2)})))
    user.key(Qt.Key.Key_F6)
    finish()
    assert {pe for pe, _, names in user.routes if "E" in names} == {2}
    user.window.plan_actions.unlock_all.trigger()
    user.key(Qt.Key.Key_F6)
    finish()
    assert [(pe, set(names)) for pe, _, names in user.routes] == [(1, {"N", "E"})]
    assert "Stops moved by Improve: 1." in user.window.notice.text()
    best = user.document.plan
    user.key(Qt.Key.Key_F6)
    finish()
    assert user.document.plan is best
    assert "nothing better" in user.window.notice.text()


def test_the_plan_cannot_be_dragged_during_a_search(user, searching):
    user.drag(user.row(user.page.unplanned, "S"), user.tab(3))
    assert user.document.plan is searching
    assert user.window.planner.running
    assert "Stop the search" in user.window.notice.text()


def test_a_search_is_dropped_when_its_data_is_edited(user, square, searching, let_threads_end):
    user.document.edit_problem("Remove E", replace(square, branches=square.branches[:1]))
    let_threads_end()
    assert user.routes == [(1, "T1", "N")]
    assert user.document.undo_stack.count() == 1
    assert "dropped" in user.window.notice.text()


def test_a_search_is_dropped_when_another_case_opens(user, searching, let_threads_end):
    user.document.open(Project(load("demo")))
    let_threads_end()
    assert user.document.plan is None
    assert user.page.map.shown.plan is None
    assert user.window.plan_actions.plan_week.text() == "&Plan week"


def test_a_result_already_on_its_way_is_not_applied_to_another_case(user, square, qtbot):
    user.open(square)
    user.window.planner.plan_week()
    for thread in threading.enumerate():
        if thread.name == "perv-worker":
            thread.join()
    user.document.open(Project(replace(square, name="other")))
    qtbot.wait(10)
    assert user.document.plan is None


def test_closing_during_a_search_ends_it_and_applies_nothing(user, searching, qtbot):
    assert user.window.close()
    assert "perv-worker" not in [thread.name for thread in threading.enumerate()]
    qtbot.wait(10)
    assert user.document.plan is searching


def test_initial_against_tabu_opens_both_and_leaves_the_working_plan(user, window, finish):
    from perv_core.thesis.generator import generate

    user.open(generate("s050a01"))
    window.plan_actions.against_tabu.trigger()
    finish()
    page = window.compare
    assert page.isVisible()
    assert (page.a.name, page.b.name) == ("Tabu: initial plan", "Tabu: improved plan")
    assert page.b.plan.cost.total < page.a.plan.cost.total
    assert user.document.plan is None


def test_improve_tells_what_it_mended(user, square, finish):
    plan = user.open(square, (1, "T1", "NESW"))
    user.key(Qt.Key.Key_F6)
    finish()
    assert f"Broken rules mended: {len(plan.violations)}." in user.window.notice.text()
