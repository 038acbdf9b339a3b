import datetime as dt
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from perv_core.model import Branch, Item, Order, Product, Vehicle
from perv_gui.plan.order import OrderDialog
from perv_gui.plan.quantity import QuantityDialog

MONDAY = dt.date(2027, 1, 4)
WEEK = (1, "T1", "N"), (2, "T1", "E")


@pytest.fixture
def caller(square):
    """C is on call, and lies on the way to E."""
    branch = Branch("C", 5, 0, (), "Mill", phone="01632 960001", on_call=True)
    settings = replace(square.settings, start_date=MONDAY, pack=5)
    return replace(square, branches=(*square.branches, branch), settings=settings)


def dialog_of(user, kind=OrderDialog):
    return next(dialog for dialog in user.window.findChildren(kind) if dialog.isVisible())


def typed(dialog, quantity):
    dialog.form.quantities[""].setText(quantity)
    dialog.rank()
    return dialog


def stop_at(user, name):
    return next(s for route in user.document.plan.routes for s in route.stops if s.branch == name)


def test_a_phone_order_goes_to_its_best_place_and_nothing_else_moves(user, caller):
    before = user.open(caller, *WEEK)
    user.choose(user.place("C"), "Take an order")
    dialog = typed(dialog_of(user), "40")
    first = dialog.places.topLevelItem(0)
    assert [first.text(k) for k in (0, 3)] == ["Tue 5 Jan", "0 km"]
    dialog.go.click()
    assert [(pe, set(names)) for pe, _, names in user.routes] == [(1, {"N"}), (2, {"C", "E"})]
    (order,) = user.document.problem.orders
    assert (stop_at(user, "C").quantity, stop_at(user, "C").orders) == (40, (order.id,))
    assert user.document.plan.feasible
    assert user.undoes_to(before)
    assert not user.document.problem.orders


def test_an_order_is_offered_only_its_own_days_and_no_locked_ones(user, caller):
    user.open(caller, *WEEK)
    user.window.menus.editor.toggle_lock("pes", [2], "")
    user.window.menus.take_order("C")
    dialog = dialog_of(user)
    dialog.form.start.setCurrentIndex(2)
    assert {move.destinations[0].pe for move in typed(dialog, "40").moves} == {3}


def test_an_order_from_the_search_box_can_wait_in_the_list(user, caller):
    user.open(caller, *WEEK)
    page = user.page.data
    page.branches.search.setText("960001")
    page.branches.order.click()
    assert "multiple of 5" in typed(dialog_of(user), "42").refusal.text()
    assert not dialog_of(user).keep.isEnabled()
    typed(dialog_of(user), "45").keep.click()
    page.setCurrentWidget(page.orders)
    table = page.orders.table
    row = [table.index(0, k).data() for k in range(5)]
    assert row == ["Mill", "45", "Wed 6 Jan", "⚠", "now"]
    assert [short.order for short in user.document.plan.shortfalls] == ["270104-1"]


def test_a_managed_branchs_order_joins_its_planned_stop(user, caller):
    user.open(caller, *WEEK)
    user.window.menus.take_order("E")
    assert "no more than 100" in typed(dialog_of(user), "600").refusal.text()
    typed(dialog_of(user), "60").go.click()
    assert user.routes == list(WEEK)
    assert stop_at(user, "E").quantity == 60


def test_an_urgent_order_takes_the_branchs_later_stop_along(user, caller):
    user.open(caller, *WEEK)
    user.window.menus.take_order("E")
    dialog = dialog_of(user)
    dialog.form.until.setCurrentIndex(1)
    assert "instead of its stop on Tue" in typed(dialog, "60").places.topLevelItem(0).text(2)
    dialog.go.click()
    assert [(pe, set(names)) for pe, _, names in user.routes] == [(1, {"N", "E"})]
    assert user.document.plan.feasible


def test_a_served_order_is_changed_and_placed_again(user, caller):
    user.open(replace(caller, orders=(Order("7", "C", "", 20),)), (1, "T1", "N"), (2, "T1", "CE"))
    user.window.menus.open_order("7")
    dialog = dialog_of(user)
    dialog.form.until.setCurrentIndex(1)
    typed(dialog, "30").go.click()
    assert user.document.problem.orders == (Order("7", "C", "", 30, None, MONDAY),)
    assert [(pe, set(names)) for pe, _, names in user.routes] == [(1, {"C", "N"}), (2, {"E"})]


def test_a_typed_quantity_outlasts_plan_week_until_it_is_unlocked(qtbot, user, square):
    user.open(square, *WEEK)
    user.window.menus.ask_quantity(0, "N")
    dialog = dialog_of(user, QuantityDialog)
    dialog.quantities[""].setText("95")
    assert dialog.troubles.text()
    dialog.quantities[""].setText("55")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    user.window.planner.plan_week()
    qtbot.waitUntil(lambda: not user.window.planner.running, timeout=300_000)
    assert (stop_at(user, "N").quantity, stop_at(user, "N").fixed) == (55, True)
    user.window.plan_actions.unlock_all.trigger()
    assert (stop_at(user, "N").quantity, stop_at(user, "N").fixed) == (90, False)


def test_each_products_quantity_is_typed_and_drawn_in_its_compartment(user, square):
    items = Item(100, 20, 10, 0, product="petrol"), Item(100, 50, 10, 0, product="diesel")
    user.open(
        replace(
            square,
            branches=(Branch("S", 9, 9, items, refill="free"),),
            vehicles=(Vehicle("T1", 130, compartments=(30, 60, 40), metered=False),),
            products=(Product("petrol"), Product("diesel")),
        ),
        (1, "T1", "S"),
    )
    user.window.menus.ask_quantity(0, "S")
    dialog = dialog_of(user, QuantityDialog)
    dialog.quantities["petrol"].setText("55")
    dialog.quantities["diesel"].setText("0")
    dialog.lock.click()
    user.click(user.row(user.page.routes, "Trip 1"))
    assert user.page.details.currentWidget() is user.page.load
    bays = user.page.load.body.bays
    assert sum(bay.filled for bay in bays if bay.product == "petrol") == 55
    assert {bay.product for bay in bays} == {"petrol", None}


@pytest.mark.parametrize("number", range(1, 4))
def test_the_examples_open_from_the_start_page(qtbot, window, number):
    window.start.examples[number].click()
    qtbot.waitUntil(lambda: window.document.is_open)
    assert window.document.problem.name == window.start.examples[number].text()
    assert not window.desktop.recent.paths()
    assert window.document.problem.geographic
    assert window.document.path is None  # or Save would write over the example
    assert len(window.document.project.weeks) == (3 if number == 1 else 0)


def test_an_order_takes_hours_a_least_quantity_and_a_rhythm_and_keeps_them(user, caller):
    user.open(caller, *WEEK)
    user.window.menus.take_order("C")
    form = dialog_of(user).form
    assert not form.terms.isVisible()
    form.more.click()
    form.until.setCurrentIndex(1)
    form.terms.earliest.setText("2 pm")
    form.terms.latest.setText("13:00")
    assert "end before they begin" in typed(dialog_of(user), "40").refusal.text()
    form.terms.latest.setText("16:00")
    form.terms.least.setText("20")
    form.terms.every.setCurrentText("every 2 days")
    typed(dialog_of(user), "40").go.click()
    (order,) = user.document.problem.orders
    hours = dt.datetime(2027, 1, 4, 14), dt.datetime(2027, 1, 4, 16)
    assert (order.start, order.until, order.min_quantity, order.every) == (*hours, 20, 2)
    assert [pe for pe, _, names in user.routes if "C" in names] == [1, 3]
    assert user.document.plan.feasible

    user.window.menus.open_order(order.id)
    assert dialog_of(user).form.terms.isVisible()
    typed(dialog_of(user), "45").keep.click()
    assert user.document.problem.orders == (replace(order, quantity=45),)
