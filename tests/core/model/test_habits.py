import datetime as dt
from dataclasses import replace

import holidays
import pytest

from perv_core import evaluate
from perv_core.files import load, write_case
from perv_core.files.exports import export_plan
from perv_core.files.exports.journeys import journeys
from perv_core.files.exports.tables import routes_table
from perv_core.files.exports.user_locale import UserLocale
from perv_core.messages import InputError
from perv_core.model import Days, Depot, Route, Settings, Stop
from perv_core.model.habits import Habits, habits_of
from perv_core.model.holidays import country_faults, holidays_in, public_holidays, region_of


def test_a_choice_comes_before_the_country_and_the_country_before_the_system():
    american = Habits(miles=True, twelve_hours=True, letter_paper=True, postcode_last=True)
    assert habits_of(Settings(), "US") == habits_of(Settings(country="usa pa"), "BR") == american
    assert habits_of(Settings(country="BR-SP"), "US") == habits_of(Settings()) == Habits()
    assert habits_of(Settings(country="GB")) == Habits(miles=True, postcode_last=True)
    chosen = Settings(country="US", show_distances="km", paper="a4", show_stocks="percent")
    assert habits_of(chosen) == Habits(twelve_hours=True, postcode_last=True, percent_stocks=True)


def test_noon_and_midnight_on_the_twelve_hour_clock():
    times = [Habits(twelve_hours=True).time_of_day(at) for at in (0, 5, 719, 720, 870, 1440)]
    assert times == ["12:00 am", "12:05 am", "11:59 am", "12:00 pm", "2:30 pm", "12:00 am"]


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Main St 310, 17111 Paxtang", "310 Main St, Paxtang 17111"),
        ("310 Main St, 17111 Camp Hill, PA", "310 Main St, Camp Hill, PA 17111"),
        ("1 High Street, Acomb, YO26 5AA York", "1 High Street, Acomb, York YO26 5AA"),
        ("310 Main St, Paxtang, PA 17111", None),
        ("County Road 12, Paxtang", None),
        ("Route 22, Paxtang", None),
        ("Hill Farm, 12345 Mill Trail", None),
        ("Unit 4, 12345 Mill Road", None),
    ],
)
def test_an_address_is_reordered_only_where_its_parts_are_plain(written, shown):
    place = Depot("D", 0, 0, address=written)
    assert Habits(postcode_last=True).address(place) == (shown or written)
    assert Habits().address(place) == written


def test_every_region_of_the_package_is_accepted():
    for nation, regions in holidays.list_supported_countries(include_aliases=False).items():
        for region in regions:
            assert list(country_faults(f"{nation}-{region}")) == []
            assert region_of(f"{nation}-{region}".lower()) == region
    assert dt.date(2027, 8, 8) in public_holidays("de-augsburg", 2027)
    assert dt.date(2027, 1, 25) in public_holidays("BR-Sao Paulo Capital", 2027)


def test_a_holiday_has_a_name_in_the_readers_language():
    days = {day.date: day for day in holidays_in("BR", 2027, "pt_BR")}
    assert days[dt.date(2027, 2, 9)][1:] == ("Carnival", "Carnaval", False)


def test_a_holiday_that_the_country_lacks_is_refused(square):
    with pytest.raises(InputError, match=r"no holiday “Carnivl”.* Carnival;"):
        replace(square, settings=Settings(country="BR", also_holidays=("Carnivl",)))


def test_the_holidays_that_were_chosen_are_the_days_off(square):
    def working(start, country, **chosen):
        settings = Settings(3, start, days_off=Days(holidays=True), country=country, **chosen)
        return replace(square, settings=settings).working_pes(3)[0].tolist()

    carnival, columbus = dt.date(2027, 2, 8), dt.date(2027, 10, 11)
    assert working(carnival, "BR-SP") == [True, True, True]
    assert working(carnival, "BR-SP", also_holidays=("carnival",)) == [False, False, True]
    assert working(columbus, "US-PA") == [False, True, True]
    assert working(columbus, "US-PA", worked_holidays=("Columbus Day",)) == [True, True, True]


def test_people_get_miles_and_am_pm_and_programs_do_not(square, tmp_path):
    problem = replace(square, settings=replace(square.settings, country="US"))
    plan = evaluate(problem, [Route(1, "T1", (Stop("N", 90),))])
    american = UserLocale(str, habits=habits_of(problem.settings))

    def written(name, locale):
        export_plan(problem, plan, tmp_path / name, None, locale)
        return (tmp_path / name).read_text("utf-8-sig")

    assert ",8:12 AM," in written("stops.csv", american)
    assert ",08:12," in written("stops.csv", None)
    assert written("map.geojson", american) == written("map.geojson", UserLocale(str))
    for locale, header, figure in ((american, "Distance (mi)", 12.43), (None, "km", 20)):
        table = routes_table(problem, journeys(problem, plan), locale)
        assert table.rows[0][table.headers.index(header)] == figure


def test_habits_and_holidays_come_back_from_tables(square, tmp_path):
    chosen = Settings(
        country="US-PA",
        also_holidays=("Good Friday",),
        worked_holidays=("Columbus Day", "Presidents' Day"),
        show_distances="km",
        show_times="24_hours",
        show_addresses="as_written",
        show_stocks="percent",
        paper="a4",
    )
    write_case(replace(square, settings=chosen), tmp_path / "case")
    assert load(tmp_path / "case").settings == chosen
