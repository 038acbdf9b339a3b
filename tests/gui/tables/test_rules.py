import datetime as dt
from dataclasses import replace

from PySide6.QtWidgets import QMenu

from perv_core.data_edits.rows import Row
from perv_core.model import Branch, Item, Project, Shift
from tests.gui.tables.test_tables import click, column, enter, paste

MONDAY = dt.date(2027, 1, 4)


def keys(page):
    return [field.key for field in page.table.fields]


def with_branches(document, *branches):
    document.open(Project(replace(document.problem, branches=branches)))


def test_a_rules_column_shows_when_it_is_asked_for_or_used(panel, document):
    page, plain = panel.vehicles, document.project
    panel.setCurrentWidget(page)
    assert "compartments" not in keys(page)
    page.more.menu().aboutToShow.emit()
    rules = page.more.menu().findChild(QMenu)
    next(one for one in rules.actions() if one.text() == "Compartments").trigger()
    enter(page, "T1", "compartments", "70 50")
    assert document.problem.vehicles[0].capacity == 120
    document.open(document.project)
    assert column(page, "compartments") == ["70 50", ""]
    document.open(plain)
    panel.setCurrentWidget(page)
    assert "compartments" not in keys(page)


def test_twin_tanks_have_a_row_each(panel, document):
    tanks = Item(300, 200, 30, tank="1", stock_age=1), Item(100, 50, 10, tank="2", stock_age=1)
    with_branches(document, Branch("S", 1, 1, tanks))
    page = panel.branches
    page.table.open_rows(["S"], True)
    assert column(page, "name") == ["S", "tank 1", "tank 2"]
    assert column(page, "level") == ["210", "170", "40"]
    click(page, "S", "name")
    paste(page, "id\ttank\tstock\nS\t2\t90\n")
    assert column(page, "level") == ["260", "170", "90"]
    page.add_twin_tank(Row(0, 1))
    assert column(page, "tank")[1:] == ["1", "2", "3"]


def test_an_on_call_branch_needs_no_stock(panel, document):
    with_branches(document, Branch("C", 1, 1, (), on_call=True))
    page = panel.branches
    assert column(page, "level") == ["on call"]
    page.grab()
    click(page, "C", "name")
    paste(page, "id\tx\ty\ton_call\nD\t2\t2\tyes\n")
    assert document.problem.branch("D").items == (Item(0, 0),)


def test_the_rota_has_a_tab_while_it_is_open(panel, document):
    page, problem = panel.others["shifts"], document.problem
    dated = Project(replace(problem, settings=replace(problem.settings, start_date=MONDAY)))
    document.open(dated)
    assert not panel.isTabVisible(panel.indexOf(page))
    panel.setCurrentWidget(page)
    assert panel.isTabVisible(panel.indexOf(page))
    page.add.trigger()
    assert [shift.date.day for shift in document.problem.shifts] == [4, 5, 6]
    for _ in range(2):
        paste(page, "vehicle\tdate\tfrom\tuntil\nT2\t2027-01-05\t22:00\t06:00\n")
    assert document.problem.shifts[3:] == (Shift("T2", dt.date(2027, 1, 5), 22, 6),)
    document.open(dated)
    assert not panel.isTabVisible(panel.indexOf(page))


def test_no_column_moves_as_a_rule_comes_into_use_or_goes_out_of_it(panel, document):
    panel.widen(True)
    for page, name, key, text in (
        (panel.vehicles, "T1", "cost_per_hour", "20"),
        (panel.branches, "N", "k_factor", "5"),
    ):
        panel.setCurrentWidget(page)
        page.view.setColumnWidth(2, 133)
        before = keys(page), [page.view.columnWidth(k) for k in range(len(keys(page)))]
        count = document.undo_stack.index()
        enter(page, name, key, text)
        assert document.undo_stack.index() == count + 1
        for _ in range(2):
            assert (
                keys(page),
                [page.view.columnWidth(k) for k in range(len(keys(page)))],
            ) == before
            assert keys(page)[page.view.currentIndex().column()] == key
            document.undo_stack.setIndex(count)


def test_a_refusal_names_a_column_by_its_title(panel):
    panel.widen(True)
    enter(panel.branches, "N", "min_stock", "5000")
    assert "“Minimum stock” (5000) is over its capacity" in panel.branches.refusal.text()
