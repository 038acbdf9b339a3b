import datetime as dt
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from perv_core import evaluate, solve
from perv_core.evaluation import refill
from perv_core.model import (
    Branch,
    Item,
    Locks,
    Order,
    Product,
    Project,
    Record,
    Route,
    Stop,
    Vehicle,
)
from perv_core.model.schema import SCHEMA
from perv_core.streets.extract import open_extract
from perv_core.week.cycle import close
from perv_gui.base import i18n
from perv_gui.map.tabs import content_of
from perv_gui.tables.adding import new_record_dialog
from perv_gui.tables.card import Card
from perv_gui.tables.form import RecordForm
from perv_gui.tables.record_dialog import RecordDialog
from perv_gui.tables.search import Query, entry_of
from tests.core.streets import extracts

MONDAY = dt.date(2027, 1, 4)


@pytest.fixture
def dealer(document, square):
    """N is O'Brien, with a tank of 200 that is a quarter full, and gets a delivery on Tuesday."""
    north = replace(
        square.branches[0],
        name="O'Brien, Pat",
        phone="(717) 555-0142",
        address="Main St 310, 17111 Paxtang",
        note="Dog in the yard",
        items=(Item(200, 50, 10, 0, min_stock=20, fill_to=160),),
    )
    others = [
        replace(b, service_minutes=12, items=(Item(100, 80, 2, 0, min_stock=10, fill_to=80),))
        for b in square.branches[1:]
    ]
    settings = replace(square.settings, start_date=MONDAY, country="US", unit="gal")
    problem = replace(
        square,
        branches=(north, *others),
        settings=replace(settings, show_stocks="percent"),
        history=(Record("N", dt.date(2026, 12, 22), delivered=140),),
        orders=(Order("7", "N", quantity=30, start=dt.date(2027, 1, 12)),),
    )
    plan = evaluate(problem, refill(problem, [Route(2, "T1", (Stop("N"),))]))
    document.open(Project(problem, plan, locks=Locks(stop_pes=frozenset({("N", 2)}))))
    return document


@pytest.fixture
def card(dealer, panel):
    card = Card(dealer, "N", panel)
    card.open()
    return card


def said(card):
    return "\n".join(label.text() for label in card.summary.findChildren(QLabel))


def fill(dialog, item=0, **texts):
    for name, text in texts.items():
        dialog.form.editor(name, item).setText(text)


@pytest.mark.parametrize(
    ("phone", "typed", "is_found"),
    [
        ("(717) 555-0142", "717.555.0142", True),
        ("(717) 555-0142", "+1 7175550142", True),
        ("555-0142", "(717) 555 0142", True),
        ("1-717-555-0142 x12", "5550142", True),
        ("717 555 0100 / 717 555 0142", "0142", True),
        ("01632 960092", "+44 (0)1632 960092", True),
        ("+55 11 98765-4321", "(011) 987654321", True),
        ("(717) 555-0142", "717-555-0143", False),
        ("(717) 555-0142", "(610) 555-0142", False),
        ("", "obrien", True),
        ("", "pat o’brien", True),
        ("", "o brien", True),
        ("", "obrian", False),
    ],
)
def test_a_caller_is_found_however_the_number_or_the_name_is_written(phone, typed, is_found):
    caller = Branch("A", 0, 0, (), name="O'Brien, Pat", phone=phone)
    assert Query(typed).finds(entry_of(caller)) == is_found


def test_enter_opens_the_first_match(qtbot, dealer, panel):
    QTest.keyClicks(panel.branches.search, "7175550142")
    with qtbot.waitSignal(panel.card_wanted) as wanted:
        QTest.keyClick(panel.branches.search, Qt.Key.Key_Return)
    assert wanted.args == list(dealer.selection) == ["N"]


def test_the_card_has_what_a_caller_asks(card):
    wanted = [
        "310 Main St, Paxtang 17111",
        "TANK: 200 GAL",
        "25% full · 50 gal · days to empty: 5",
        "Tue 5 Jan, about 8:12 am · 120 gal on vehicle T1",
        "Order 7: 30 gal, from Tue 12 Jan",
        "Tue 22 Dec 2026 · 140 gal",
        "Dog in the yard",
    ]
    assert [line for line in wanted if line not in said(card)] == []


def test_only_what_was_typed_changes_in_one_step(dealer, card):
    before = dealer.project
    fill(card, stock="lots")
    card.confirm.click()
    assert card.refusal.text().startswith("Stock") and dealer.project is before
    fill(card, stock="40", capacity="400", phone="555")
    card.confirm.click()
    old = before.problem.branch("N")
    tank = replace(old.items[0], capacity=400, stock=160, min_stock=40, fill_to=320)
    assert dealer.problem.branch("N") == replace(old, phone="555", items=(tank,))
    dealer.undo_stack.undo()
    assert dealer.project is before


def test_closing_asks_about_what_was_typed(dealer, card, answers):
    fill(card, note="No dog")
    answers.presses += ["Cancel", "Save"]
    card.reject()
    assert card.isVisible()
    card.reject()
    assert dealer.problem.branch("N").note == "No dog"


def test_a_hold_takes_the_stop_and_its_lock_out(dealer, card):
    card.hold.click()
    assert (dealer.plan.routes, dealer.locks) == ((), Locks())
    assert "On hold" in said(card) and not card.order.isEnabled()
    card.hold.click()
    assert dealer.problem.branch("N").status == "active"


@pytest.mark.parametrize("method", ["best", "initial"])
def test_a_branch_is_kept_out_of_this_week_alone(dealer, card, method):
    fill(card, stock="15")  # so that it is due, and would be served
    assert card.save()
    assert "N" in solve(dealer.problem, method, iterations=50, threads=1).routes[0].branches
    card.week.click()
    assert "no visit before Thu 7 Jan" in said(card)
    plan = solve(dealer.problem, method, iterations=50, threads=1, start=None, locks=dealer.locks)
    assert all("N" not in route.branches for route in (*dealer.plan.routes, *plan.routes))
    assert "You keep it out" in plan.shortfalls[0].reason
    later = close(replace(dealer.project, plan=plan)).problem
    assert later.is_open(later.branch("N"), 1)


def test_a_new_customer_gets_what_is_usual(dealer, panel):
    dialog = new_record_dialog(dealer, "branches", panel, (3, 4))
    fill(dialog, name="New", capacity="500", stock="30", demand="4")
    dialog.accept()
    tank = Item(500, 150, 4, min_stock=50, fill_to=400)
    assert dealer.problem.branches[-1] == Branch("B1", 3, 4, (tank,), "New", service_minutes=12)


def test_a_new_customer_has_the_products_that_are_given_a_capacity(document, panel, square):
    products = Product("a"), Product("b"), Product("c")
    document.open(Project(replace(square, branches=(), products=products)))
    dialog = new_record_dialog(document, "branches", panel, (3, 4))
    dialog.accept()
    assert "capacity" in dialog.refusal.text()
    for item in (1, 2):
        fill(dialog, item, capacity="10", stock="5", demand="1")
    dialog.accept()
    assert [item.product for item in document.problem.branches[0].items] == ["b", "c"]


def test_a_truck_has_the_same_form_in_its_own_units(dealer, panel):
    dialog = RecordDialog(dealer, "vehicles", 0, "T1", panel)
    assert dialog.form.editor("start_time").text() == "8:00 am"
    fill(dialog, cost_per_km="3.218688", start_time="6:30 pm")
    dialog.accept()
    truck = dealer.problem.vehicles[0]
    assert (truck.cost_per_km, truck.start_time) == (pytest.approx(2), 18.5)


@pytest.mark.parametrize("table", ["branches", "depots", "vehicles"])
def test_a_form_has_every_column_and_changes_nothing_by_itself(qtbot, dealer, table):
    form = RecordForm(dealer.problem, table, 0)
    qtbot.addWidget(form)
    assert {e.column.name for e in form.entries} == SCHEMA[table].columns.keys() - {"lat", "lon"}
    assert getattr(form.edited(), table) == getattr(dealer.problem, table)


def test_a_table_takes_and_shows_percent_and_miles(dealer, panel):
    model = panel.branches.table
    row = next(row for row in model.rows if row.part == 0)
    level = next(field for field in model.fields if field.key == "level")
    assert model.text(row, level) == "25%"
    assert model.paste("53\n", [], model.rows.index(row), model.fields.index(level))
    assert dealer.problem.branch("N").items[0].stock == 106
    assert not model.fill("", [(row, level)], "150")
    panel.setCurrentWidget(panel.settings)
    speed = panel.settings.editors["speed"]
    assert speed.text() == "31.07"
    speed.setText("25")
    QTest.keyClick(speed, Qt.Key.Key_Return)
    assert dealer.problem.settings.speed == pytest.approx(40.2336)


def test_a_new_customer_is_placed_by_its_address(document, panel, tmp_path):
    open_extract(extracts.two_villages().write(tmp_path / "villages.osm.pbf"))
    document.open(Project(extracts.case((0, 0), (100, 0))))
    dialog = new_record_dialog(document, "branches", panel)
    fill(dialog, address="Nowhere Lane 3", capacity="50", stock="5", demand="1")
    dialog.accept()
    assert "is on no street map" in dialog.refusal.text()
    fill(dialog, address="Landstr. 7, Unterdorf")
    dialog.accept()
    new = document.problem.branches[-1]
    assert (new.x, new.y) == pytest.approx(extracts.at(4300, 20), abs=1e-6)


def test_a_holidays_tab_names_it(square):
    settings = replace(square.settings, start_date=dt.date(2027, 2, 8), country="BR")
    carnival = replace(square, settings=replace(settings, also_holidays=("Carnival",)))
    idle = evaluate(carnival, ())
    details = [content_of(carnival, idle, Locks(), pe).detail for pe in (1, 2, 3)]
    assert details == ["Carnival", "Carnival", "No routes"]


@pytest.mark.parametrize(
    ("capacity", "text"), [(200, "$0.06 per gal"), (2500, "$61.90 per 1,000 gal")]
)
def test_a_tiny_cost_is_given_per_thousand_in_the_countrys_money(dealer, capacity, text):
    problem = replace(dealer.problem, vehicles=(Vehicle("T", capacity),))
    assert i18n.per_unit(problem, 0.0619) == text
