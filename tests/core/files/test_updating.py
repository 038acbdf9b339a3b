from dataclasses import replace

import pytest

from perv_core.files import load
from perv_core.files.case.build import build_project
from perv_core.files.case.differences import differences
from perv_core.files.case.updating import Base
from perv_core.files.case.write import case_sheets
from perv_core.files.sheets import read_text_sheet
from perv_core.files.tables.layout import source_of
from perv_core.files.tables.report import Report
from perv_core.model import Project
from tests.core.files.cases import everything, write_folder


@pytest.fixture
def project(tmp_path):
    branches = (
        "id,x,y,capacity (L),stock,demand,stock_age,open_hours,Rep\n"
        "A,1,2,1000,500,10,2,08:00-12:00,Ann\nB,3,4,1000,200,10,0,,Bob\n"
    )
    history = "branch,date,consumed\nA,2026-03-02,9\nA,2026-03-03,11\n"
    settings = "name,value\nstart_date,2026-03-30\nspeed,33\n"
    return load(write_folder(tmp_path, branches=branches, history=history, settings=settings))


def updated(problem, remove=False, fill=None, **tables):
    sources = {name: source_of(name, read_text_sheet(text, name)) for name, text in tables.items()}
    if fill:
        source = sources["branches"]
        sources["branches"] = replace(source, layout=replace(source.layout, fill=fill))
    report = Report()
    new = build_project(sources, "file", report, Base(Project(problem), remove))
    return new and new.problem, report


def test_what_the_file_lacks_is_kept(project):
    new, report = updated(project, branches="id,Phone,Gauge %\nA,555,30\n")
    first = project.branches[0]
    item = replace(first.items[0], stock=300, stock_age=0)
    changed = replace(first, phone="555", items=(item,))
    assert replace(new, readings=()) == replace(project, branches=(changed, project.branches[1]))
    assert report.skipped == ["Not in branches, and kept in the project (1): B."]
    (difference,) = differences(project, new)
    assert [(column.name, old, now) for column, old, now in difference.cells] == [
        ("stock", 500, 300),
        ("stock_age", 2, 0),
        ("phone", "", "555"),
    ]


def test_rows_are_removed_only_when_asked_and_the_history_never(project):
    history = "branch,date,consumed\nA,2026-03-03,12\nA,2026-03-04,8\n"
    new, _ = updated(project, remove=True, branches="id,stock\nA,1\n", history=history)
    assert [branch.id for branch in new.branches] == ["A"]
    assert [record.consumed for record in new.history] == [9, 12, 8]


def test_an_older_file_moves_neither_the_date_nor_the_stocks_back(project):
    settings = "name,value\nstart_date,2026-03-23\n"
    new, report = updated(project, branches="id,stock\nA,900\nB,900\n", settings=settings)
    assert (new.settings, new.branches) == (project.settings, project.branches)
    assert "The first day stays 2026-03-30" in report.warnings[0]


@pytest.mark.parametrize("setting", ["unit,m3", "pe_days,7"])
def test_figures_on_another_scale_are_not_mixed_in(project, setting):
    new, report = updated(project, branches="id,stock\nA,1\n", settings=f"name,value\n{setting}\n")
    assert new is None and "cannot be mixed" in report.errors[0]


def test_a_later_first_day_ages_the_stocks_that_are_not_read_again(project):
    settings = "name,value\nstart_date,2026-04-06\n"
    new, _ = updated(project, branches="id,stock\nA,900\n", settings=settings)
    assert [branch.items[0].stock_age for branch in new.branches] == [0, 7]


def test_a_value_for_all_rows_is_for_the_new_ones_which_need_all_columns(project):
    listed = "id,x,y,capacity,stock,demand\nA,,,,,\nC,5,5,9,1,1\n"
    new, _ = updated(project, fill={"service_minutes": "15"}, branches=listed)
    assert [branch.service_minutes for branch in new.branches] == [0, 0, 15]
    _, report = updated(project, branches="id,x,y,stock,demand\nC,5,5,1,1\n")
    assert [error.split(":")[0] for error in report.errors] == ["branches, row 2, column capacity"]


def test_a_change_on_one_products_row_holds_for_the_branch():
    new, _ = updated(everything(), branches="id,product,name,stock\n007,NA,Mill,1\n")
    assert (new.branches[0].name, [item.stock for item in new.branches[0].items]) == (
        "Mill",
        [1, 40],
    )


def test_a_cases_own_tables_change_nothing():
    sources = {name: source_of(name, sheet) for name, sheet in case_sheets(everything()).items()}
    project = Project(everything())
    assert build_project(sources, "other", Report(), Base(project)) == project
