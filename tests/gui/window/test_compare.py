import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QInputDialog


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
