import datetime as dt

import pytest
from PySide6.QtCore import Qt

from perv_core.files.intake.checking import check
from perv_core.files.intake.opening import sheets_of
from perv_gui.base import habits
from perv_gui.importing.draft import Draft
from perv_gui.importing.first_plan import FirstPlanPage
from perv_gui.tables.country import HolidayDialog

TANKS = """id,lat,lon,product,capacity (gal),stock (%),{demand}
A,40.27,-76.88,{product},500,30,5
B,40.29,-76.81,{product},1000,60,8
"""


@pytest.fixture
def asked(qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(habits, "system_country", lambda: "US")

    def ask(product, demand="demand"):
        path = tmp_path / "tanks.csv"
        path.write_text(TANKS.format(product=product, demand=demand))
        draft = Draft(sheets_of(path), "tanks")
        page = FirstPlanPage(draft)
        qtbot.addWidget(page)
        page.show_questions()
        page.editors["depots", "position"].setText("40.25, -76.85")
        page.editors["vehicles", "capacity"].setText("2500")

        def case():
            checked = check(draft.request())
            assert checked.report.errors == []
            return checked.project.problem

        return page, case

    return ask


def choose(box, code):
    box.setCurrentIndex(box.findData(code))
    box.activated.emit(box.currentIndex())


def test_an_american_propane_dealer_is_asked_in_miles_and_proposed_80_percent(asked):
    page, case = asked("Propane")
    assert page.editors["settings", "speed"].text() == "25"
    page.editors["vehicles", "cost_per_km"].setText("3.22")
    page.editors["vehicles", "cost_per_hour"].setText("35")
    problem = case()
    settings, truck, tank = problem.settings, problem.vehicles[0], problem.branch("A").items[0]
    assert (settings.country, settings.currency, settings.show_stocks) == ("US", "$", "percent")
    assert (settings.speed, truck.cost_per_km) == pytest.approx((40.23, 2.0), abs=0.01)
    assert (truck.cost_per_hour, tank.fill_to, truck.hazmat) == (35, 400, True)
    assert tank.stock_age == (settings.start_date - dt.date.today()).days


def test_proposals_follow_the_country_and_answers_keep_their_meaning(qtbot, asked):
    page, case = asked("Diesel")
    page.editors["vehicles", "cost_per_km"].setText("3.22")
    choose(page.editors["settings", "country"].nation, "BR")
    qtbot.waitUntil(lambda: page.editors["settings", "speed"].text() == "40")
    assert page.editors["vehicles", "cost_per_km"].text().startswith("2.00")
    page.editors["settings", "also_holidays"].click()
    dialog = page.findChild(HolidayDialog)
    (carnival,) = dialog.list.findItems("Carnival", Qt.MatchFlag.MatchContains)
    carnival.setCheckState(Qt.CheckState.Checked)
    dialog.accept()
    problem = case()
    assert (problem.settings.currency, problem.branch("A").items[0].fill_to) == ("R$", None)
    assert problem.calendar.lists(problem.settings.days_off, dt.date(2028, 2, 29))
    assert problem.settings.days_off.weekdays == {5, 6}


def test_an_empty_tank_is_proposed_as_the_emergency(asked):
    page, case = asked("Propane")
    assert case().settings.run_out == "empty"
    assert ("settings", "yearly_use") not in page.editors


def test_yearly_figures_raise_the_question_of_the_cold(asked):
    page, case = asked("Propane", "Annual usage")
    choose(page.editors["settings", "yearly_use"], "heating")
    assert case().settings.yearly_use == "heating"
