"""The rules of real trades in the exports, and in what the commands print."""

import json
from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

from perv_core import Route, Stop, evaluate
from perv_core.cli.report import show_verdict, show_week
from perv_core.files.exports import export_plan, tables
from perv_core.files.exports.journeys import journeys
from perv_core.files.exports.times import clock_text, day_and_hour
from perv_core.files.exports.user_locale import UserLocale
from tests.core.files import trade_plans


def exported(problem, routes, locale=None):
    """The routes' columns and the stops', each by its header."""
    week = journeys(problem, evaluate(problem, routes))
    both = tables.routes_table(problem, week, locale), tables.stops_table(problem, week, locale)
    return [
        {name: [tables.plain(row[k]) for row in one.rows] for k, name in enumerate(one.headers)}
        for one in both
    ]


def test_a_plain_case_gets_no_column_of_a_rule(square):
    routes, stops = exported(square, [Route(1, "T1", (Stop("N", 90),))])
    assert (list(routes)[-1], list(stops)[-1]) == ("back", "quantity")


def test_compartments_weight_and_twin_tanks(square):
    routes, stops = exported(*trade_plans.tanker(square))
    assert routes["weight"] == [64]
    held = [routes[f"compartment {number}"][0] for number in (1, 2, 3, 4)]
    assert sum(float(lot.split()[1]) for lot in held if lot) == 80
    assert stops["compartments"] == ["; ".join(str(k) for k, lot in enumerate(held, 1) if lot)]
    assert stops["tanks"] == ["A: 60 diesel; B: 20 diesel"]


def test_a_second_drop_is_split_by_the_room_that_the_first_left(square):
    problem, routes = trade_plans.tanker(square)
    _, stops = exported(problem, [*routes, Route(3, "T1", (Stop("N", 40),))])
    assert stops["tanks"][1] == "A: 20 diesel; B: 20 diesel"


def test_exact_orders_are_told_from_refills(square):
    _, stops = exported(*trade_plans.ordered(square))
    assert stops["orders"] == ["A1", "A2", None]
    assert stops["measure"] == ["exactly", "fill", "fill"]


def test_a_stop_is_dated_by_its_unloading(square):
    routes, stops = exported(*trade_plans.overnight(square))
    assert stops["delivery_date"] == ["2027-01-04", "2027-01-05"]
    assert stops["start"] == ["08:12", "33:00"]
    assert (routes["back_date"], routes["nights"]) == (["2027-01-05"], [1])
    assert routes["breaks"][0].startswith("12:00-12:30")
    _, for_people = exported(*trade_plans.overnight(square), UserLocale(str))
    assert for_people["Unloading starts"] == ["08:12", "09:00"]
    assert "Date" not in for_people


def test_the_last_second_of_a_day_is_not_rounded_into_the_next():
    assert (day_and_hour(24 - 1 / 3600)[0], clock_text(24 - 1 / 3600)) == (0, "23:59")
    assert (day_and_hour(24 - 1e-12)[0], clock_text(24 - 1e-12)) == (1, "00:00")


def test_a_kept_load_and_two_shifts(square):
    routes, stops = exported(*trade_plans.two_shifts(square))
    assert (routes["shift"], routes["loads_at"]) == ([1, 2], [None, None])
    assert (routes["loads_after"], routes["left_on_board"]) == (["P", None], [200, 70])
    assert stops["delivery_date"] == ["2027-01-04", "2027-01-05", "2027-01-05"]


def test_lines_pass_the_depot_where_the_truck_loads(square, tmp_path):
    problem, routes = trade_plans.loads_elsewhere(square)
    export_plan(problem, evaluate(problem, routes), path := tmp_path / "week.geojson")
    shapes = [feature["geometry"] for feature in json.loads(path.read_text())["features"]]
    assert [shape["coordinates"] for shape in shapes if shape["type"] == "LineString"] == [
        [[0, 0], [0, 5], [0, 10], [0, 5]],
        [[0, 5], [10, 0], [0, 0]],
    ]


def test_a_trip_with_no_path_goes_from_its_depot_and_back(square):
    plan = evaluate(square, [Route(1, "T1", (Stop("N", 90),))])
    (journey,) = journeys(square, replace(plan, trips=(replace(plan.trips[0], path=()),)))
    assert [place.id for place in journey.places] == ["D", "N", "D"]


def test_a_shortfall_tells_how_much_and_how_long(square, tmp_path, capsys):
    problem, _ = trade_plans.ordered(square)
    plan = evaluate(problem, [])
    export_plan(problem, plan, path := tmp_path / "week.xlsx")
    headers, *rows = CalamineWorkbook.from_path(path).get_sheet_by_name("problems").to_python()
    assert headers[-3:] == ["amount", "pes_dry", "order"]
    assert [50, 3, "A1"] in [row[-3:] for row in rows]
    show_verdict(problem, plan)
    said = capsys.readouterr().out
    assert "(50 lacking, at least 3 PEs late)" in said
    assert "It is short by 20.0 for 2 PEs." in said


@pytest.mark.parametrize(
    ("case", "phrases"),
    [
        (trade_plans.tanker, ["weight 64", "diesel for N", "empty"]),
        (trade_plans.ordered, ["N (50, order A1: exactly)", "E (80, order A2: fill)", "S (50)"]),
        (trade_plans.overnight, ["N (90, Tue 5 09:00)", "night Mon 4 18:00-Tue 5 08:00", "break"]),
        (trade_plans.two_shifts, ["shift 2", "leaves loaded with 95", "Plant on the way home"]),
        (trade_plans.loads_elsewhere, ["loads first at Plant", "T1 from Plant"]),
    ],
)
def test_the_week_in_words(square, capsys, case, phrases):
    problem, routes = case(square)
    show_week(problem, evaluate(problem, routes))
    said = capsys.readouterr().out
    assert [phrase for phrase in phrases if phrase not in said] == []
