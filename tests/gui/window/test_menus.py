import pytest
from PySide6.QtCore import Qt

from perv_core.model import Locks
from perv_gui.plan.quantity import QuantityDialog
from perv_gui.plan.why import VERDICT, WhyDialog
from perv_gui.tables.record_dialog import RecordDialog


@pytest.fixture
def first(user, square):
    return user.open(square, (1, "T1", "N"), (2, "T1", "E"))


def verdicts(dialog):
    rows = map(dialog.table.topLevelItem, range(dialog.table.topLevelItemCount()))
    return [row.text(VERDICT) for row in rows]


def test_the_menu_ranks_the_places_and_moves_the_stop(user, first):
    user.choose(user.place("E"), "Move to", "")
    assert user.routes == [(1, "T1", "EN")]
    assert user.undoes_to(first)


def test_delete_takes_the_selection_out(user, first):
    user.click(user.place("E"))
    user.key(Qt.Key.Key_Delete)
    assert user.routes == [(1, "T1", "N")]


def test_why_this_day_costs_each_pe_and_can_move_the_stop(user, first):
    user.choose(user.place("E"), "Why this day?")
    dialog = user.window.findChild(WhyDialog)
    late = "E needs a delivery by PE 2."
    assert verdicts(dialog) == ["Possible", "As planned", late, late]
    assert not dialog.go.isEnabled()
    dialog.table.setCurrentItem(dialog.table.topLevelItem(0))
    assert dialog.table.currentItem().text(5) == "−3.86"  # √200 − 20 km, and 10 units fewer
    dialog.go.click()
    assert user.routes == [(1, "T1", "EN")]


def test_why_not_says_what_forbids_each_pe(user, first):
    user.choose(user.row(user.page.unplanned, "W"), "Why not?")
    dialog = user.window.findChild(WhyDialog)
    assert ["not due yet" in verdict for verdict in verdicts(dialog)] == [True] * 3
    assert "no day" in dialog.answer.text()


def test_a_lock_is_a_step_of_undo_and_follows_a_stop_moved_by_hand(user, first):
    user.choose(user.place("E"), "Lock", "To this day")
    assert user.document.locks == Locks(stop_pes=frozenset({("E", 2)}))
    user.drag(user.place("E"), user.tab(1))
    assert user.document.locks == Locks(stop_pes=frozenset({("E", 1)}))
    user.document.undo_stack.setIndex(0)
    assert not user.document.locks


def test_a_pe_is_locked_from_its_tab(user, first):
    user.choose(user.tab(2), "Lock the whole")
    assert user.document.locks == Locks(pes=frozenset({2}))


def test_a_click_on_a_problem_goes_to_its_cause(user, square):
    user.open(square, (1, "T1", "N"), (2, "T2", "ESW"), (3, "T1", "E"))
    user.window.figures.verdict.click()
    user.click(user.row(user.page.problems, "E is not due"))
    assert (user.document.pe, user.document.selection) == (3, ("E",))


def test_any_quantity_can_be_typed_and_its_lock_toggled(user, square):
    def stops():
        return [(stop.quantity, stop.fixed) for stop in user.document.plan.routes[0].stops]

    before = user.open(square, (1, "T1", "NE"))
    user.choose(user.place("N"), "Change the quantity")
    dialog = user.window.findChild(QuantityDialog)
    dialog.quantities[""].setText("35")
    dialog.lock.click()
    assert stops() == [(35, True), (80, False)]
    assert user.undoes_to(before)
    for fixed in (True, False):
        user.choose(user.place("E"), "Lock", "The quantity")
        assert stops() == [(90, False), (80, fixed)]


def test_a_branch_is_added_on_the_map(user, first):
    user.choose(user.spot(-6, 6), "Add a branch here")
    dialog = user.window.findChild(RecordDialog)
    for name, text in {"id": "N", "capacity": "50", "stock": "10%", "demand": "10"}.items():
        dialog.form.editor(name).setText(text)
    dialog.confirm.click()
    assert "N" in dialog.refusal.text()
    dialog.form.editor("id").setText("NW")
    dialog.confirm.click()
    branch = user.document.problem.branch("NW")
    assert (branch.x, branch.y) == pytest.approx((-6, 6), abs=0.1)
    assert [short.branch for short in user.document.plan.shortfalls] == ["NW"]


def test_a_branch_is_moved_on_the_map_and_its_route_is_costed_again(user, first):
    user.click(user.place("N"))
    user.choose(user.spot(-4, 3), "Put N here")
    assert user.document.plan.km == pytest.approx(30, abs=0.2)
    assert user.undoes_to(first)
