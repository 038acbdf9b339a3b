from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from perv_core.model import Vehicle

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def first(user, square):
    return user.open(square, (1, "T1", "NE"), (1, "T2", "S"))


def test_a_stop_is_dragged_between_two_routes(user, first):
    user.drag(user.place("E"), user.leg("D", "S"))
    assert user.routes == [(1, "T1", "N"), (1, "T2", "ES")]
    assert user.document.undo_stack.undoText() == "Move E to T2"
    assert user.undoes_to(first)


def test_a_stop_dragged_to_another_pe_brings_that_days_quantity(user, first):
    user.drag(user.place("S"), user.tab(3))
    assert user.routes == [(1, "T1", "NE"), (3, "T1", "S")]
    assert (first.routes[1].load, user.document.plan.routes[1].load) == (50, 70)
    assert user.undoes_to(first)


def test_a_stop_is_dragged_out_of_the_plan_and_back(user, first):
    unplanned = user.page.unplanned
    user.drag(user.place("E"), user.row(unplanned, "W"))
    without = user.document.plan
    assert user.routes == [(1, "T1", "N"), (1, "T2", "S")]
    assert unplanned.rows == ["E", "W"]
    assert [short.branch for short in user.page.problems.rows] == ["E"]
    user.drag(user.row(unplanned, "E"), user.leg("D", "N"))
    assert user.routes == [(1, "T1", "EN"), (1, "T2", "S")]
    assert user.undoes_to(without)
    assert user.undoes_to(first)


def test_the_plots_follow_the_dragged_stop_once_it_is_dropped(user, first, qtbot):
    user.drag(user.place("S"), user.tab(3))
    qtbot.waitUntil(lambda: user.page.branch.title.text() == "S")


def test_escape_cancels_a_drag(user, first):
    user.carry(user.place("E"), user.leg("D", "S"))
    assert user.page.drag.label.isVisible()
    user.key(Qt.Key.Key_Escape)
    user.release(user.leg("D", "S"))
    assert not user.page.drag.label.isVisible()
    assert user.document.plan is first
    assert user.document.undo_stack.count() == 0


def test_a_drag_that_overloads_a_truck_is_warned_of_allowed_and_marked(user, first, qtbot):
    user.carry(user.place("S"), user.leg("D", "E"))
    label = user.page.drag.label
    qtbot.waitUntil(lambda: "T1 is overloaded by 20.0" in label.text())
    assert "Load 220 of 200" in label.text()
    assert "−5.9 km" in label.text()
    user.release(user.leg("D", "E"))
    assert user.routes == [(1, "T1", "NES")]
    assert [broken.rule for broken in user.page.problems.rows] == ["load"]
    assert "Broken rules: 1" in user.window.figures.verdict.text()
    assert user.undoes_to(first)
    assert not user.page.problems.rows


def test_a_drop_on_a_depot_makes_a_new_trip(user, first):
    user.click(user.tab(1))
    user.drag(user.place("E"), user.place("D"))
    assert sorted(names for _, _, names in user.routes) == ["E", "N", "S"]
    assert user.undoes_to(first)


def test_a_stop_is_dragged_within_the_route_list(user, first):
    user.click(user.tab(1))
    rows = user.page.routes
    user.drag(user.row(rows, "E"), user.row(rows, "S") + QPoint(0, 6))
    assert user.routes == [(1, "T1", "N"), (1, "T2", "SE")]
    assert user.undoes_to(first)


def test_a_whole_route_is_dragged_to_another_vehicle(user, square):
    fleet = (*square.vehicles, Vehicle("T3", 200))
    first = user.open(replace(square, vehicles=fleet), (1, "T1", "NE"))
    user.click(user.tab(1))
    user.drag(user.row(user.page.routes, "Trip 1"), user.row(user.page.routes, "T3"))
    assert user.routes == [(1, "T3", "NE")]
    assert user.undoes_to(first)


def test_a_box_selects_stops_that_then_move_together(user, first):
    user.drag(user.spot(-1, -10.8), user.spot(11, 1), SHIFT)
    assert user.document.selection == ("E", "S")
    user.drag(user.place("S"), user.tab(2))
    assert [(pe, set(names)) for pe, _, names in user.routes] == [(1, {"N"}), (2, {"E", "S"})]
    assert user.undoes_to(first)


def test_resting_on_a_tab_opens_its_pe(user, first, qtbot):
    user.carry(user.place("S"), user.tab(2))
    qtbot.waitUntil(lambda: user.document.pe == 2)
    user.release(user.spot(-7, -7))
    assert user.document.plan is first


def test_dragging_empty_map_pans_it(user, first):
    before, start = user.place("N"), user.spot(-7, -7)
    user.drag(start, start + QPoint(40, -20))
    assert user.place("N") - before == QPoint(40, -20)
    assert user.document.plan is first


def test_a_plan_can_be_built_by_hand_from_nothing(user, square):
    user.open(square)
    user.drag(user.place("N"), user.tab(1))
    assert user.routes == [(1, "T1", "N")]
    assert user.undoes_to(None)
