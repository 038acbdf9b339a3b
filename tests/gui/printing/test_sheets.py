"""The sheets as their driver reads them."""

import datetime
import re
from dataclasses import replace
from itertools import combinations
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
import zxingcpp
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage

from perv_core import Route, Stop, evaluate
from perv_core.files.exports.journeys import journeys
from perv_core.model import Item, Matrix, Product
from perv_gui.base import habits
from perv_gui.printing import blocks, draw_plan, navigation, pages, pen, sheets, text
from tests.core.files import trade_plans

ROUTES = [Route(1, "T1", (Stop("N", 90), Stop("E", 80))), Route(1, "T1", (Stop("S", 50),))]
LONG_TEXTS = {
    "words": " ".join(f"word{number}" for number in range(700)),
    "no spaces": "https://example.org/" + "abcdefghij" * 60,
    "lines": "\n".join(f"gate {number}" for number in range(120)),
    "Japanese": "東京都千代田区丸の内一丁目九番一号" * 12,
    "Arabic": "الرجاء الاتصال قبل الوصول " * 20,
    "markup and emoji": "<b>Dog</b> 🐕 &amp; " * 30,
}


@pytest.fixture
def printed(monkeypatch):
    """Prints a case, and gives each line of its cells with the page and the box that it takes."""
    lines, page_count = [], [0]
    draw_line, draw_page = text._draw_line, pages.draw_page

    def record_line(layout, number, left, style, painter):
        line = layout.lineAt(number)
        start, end = 2 * line.textStart(), 2 * (line.textStart() + line.textLength())
        words = layout.text().encode("utf-16-le")[start:end].decode("utf-16-le")
        box = painter.transform().mapRect(line.naturalTextRect().translated(left, 0))
        lines.append((words.strip(), page_count[0], box))
        draw_line(layout, number, left, style, painter)

    def record_page(*arguments):
        page_count[0] += 1
        draw_page(*arguments)

    def print_case(problem, routes=ROUTES):
        sheets.sheets_pdf(problem, evaluate(problem, routes), {}, None)
        return lines

    monkeypatch.setattr(text, "_draw_line", record_line)
    monkeypatch.setattr(pages, "draw_page", record_page)
    return print_case


def words(lines):
    return [line for line, _, _ in lines]


def with_north(problem, **fields):
    north, *others = problem.branches
    return replace(problem, branches=(replace(north, **fields), *others))


def with_settings(problem, **fields):
    return replace(problem, settings=replace(problem.settings, **fields))


def on_earth(problem, lon, lat):
    def moved(place):
        return replace(place, x=lon + place.x / 1000, y=lat + place.y / 1000)

    depots, branches = (tuple(map(moved, part)) for part in (problem.depots, problem.branches))
    return replace(problem, geographic=True, depots=depots, branches=branches)


def assert_all_is_legible(lines):
    _, left, height = blocks.paper()
    paper = QRectF(left, blocks.MARGIN, blocks.WIDTH, height).adjusted(-1, -1, 1, 1)
    assert [line for line, _, box in lines if not paper.contains(box)] == []
    for (one, page, box), (other, other_page, other_box) in combinations(lines, 2):
        overlap = page == other_page and box.adjusted(1, 1, -1, -1).intersects(other_box)
        assert not overlap, (one, other)


def test_a_stop_has_all_that_the_driver_needs(square, printed):
    problem = with_north(
        with_settings(square, start_date=datetime.date(2027, 1, 6), unit="L"),
        name="<b>North</b>",
        address="62 Main Street, York",
        phone="01632 960092",
        note="=cash on delivery",
        open_from=9,
        open_until=12,
    )
    wanted = {"Wed 6 Jan", "2027", "<b>North</b>", "N", "62 Main Street, York"}
    wanted |= {"Phone 01632 960092", "=cash on delivery", "08:29", "09:00–12:00", "90 L"}
    north, east, *_ = problem.branches  # a truck waits only if it cannot leave later
    problem = replace(problem, branches=(north, replace(east, open_until=8.25)))
    found = words(printed(problem, [Route(1, "T1", (Stop("E", 80), Stop("N", 90)))]))
    assert wanted <= set(found)
    assert "wait until 09:00" in " ".join(found)


def test_each_span_of_the_opening_hours_is_printed(square, printed):
    problem = with_north(square, open_hours=((8, 12), (22, 30)))
    assert {"08:00–12:00", "22:00–06:00"} <= set(words(printed(problem)))


@pytest.mark.parametrize(
    ("capacity", "reserve", "load"),
    [(200, 0, "Load 170 L"), (200, 0.1, "Load 187 L"), (180, 0.1, "Load 180 L")],
    ids=["no reserve", "the whole reserve", "never more than the truck holds"],
)
def test_a_trip_has_one_figure_to_load(square, printed, capacity, reserve, load):
    problem = with_settings(square, unit="L", load_reserve=reserve)
    problem = replace(problem, vehicles=(replace(problem.vehicles[0], capacity=capacity),))
    found = words(printed(problem, ROUTES[:1]))
    assert [line for line in found if line.startswith("Load")] == [load]
    assert any("includes a reserve" in line for line in found) == bool(reserve)


@pytest.mark.parametrize(("size", "goods"), [(1, "6 L big"), (3, "6 × big")])
def test_each_product_is_loaded_and_dropped(square, printed, size, goods):
    items = (Item(10, 4, 4, product="big"), Item(50, 20, 1, product="small"))
    problem = replace(
        with_settings(square, unit="L"),
        products=(Product("big", size), Product("small")),
        branches=(replace(square.branches[0], items=items),),
    )
    found = words(printed(problem, [Route(1, "T1", (Stop("N", 6 * size + 30),))]))
    assert {goods, f"Load {goods}"} <= set(found)


@pytest.mark.parametrize("field", ["name", "address", "note"])
@pytest.mark.parametrize("kind", LONG_TEXTS)
def test_no_text_is_cut_or_covered(square, printed, field, kind):
    plain = with_north(on_earth(square, -1, 54), name="North", phone="01632 960092")
    lines = printed(with_north(plain, **{field: LONG_TEXTS[kind]}), ROUTES[:1])
    assert_all_is_legible(lines)
    missing = "".join(LONG_TEXTS[kind].split())
    for line in words(lines):  # in order, among the other cells' lines
        missing = missing.removeprefix("".join(line.split()))
    assert missing == ""


def test_a_long_route_breaks_over_pages_and_loses_no_stop(square, printed):
    many = tuple(replace(square.branches[0], id=f"B{k}", x=k, note="Dog") for k in range(40))
    stops = tuple(Stop(branch.id, 90) for branch in many)
    lines = printed(replace(square, branches=many), [Route(1, "T1", stops)])
    assert_all_is_legible(lines)
    assert [line for line in words(lines) if line[0] == "B" and line[1:].isdigit()] == [
        branch.id for branch in many
    ]
    with_heads = [page for line, page, _ in lines if line == "Delivered"]
    assert with_heads == list(range(1, lines[-1][1] + 1))
    assert len(with_heads) > 1


def test_a_leg_with_no_road_is_printed_with_its_warning(square, printed):
    problem = replace(square, distances=Matrix(("D", "N"), np.array([[0, np.inf], [10, 0]])))
    assert any("road" in line for line in words(printed(problem)))


def scanned(problem):
    """The links on the first page at 300 dpi, from the top down."""
    day = journeys(problem, evaluate(problem, ROUTES[:1]))
    page, *_ = blocks.paginate(sheets.sheet(problem, day, {}))
    image = QImage(2480, 3508, QImage.Format.Format_Grayscale8)
    image.fill(QColor("white"))
    with pen.painting(image) as painter:
        painter.scale(300 / 96, 300 / 96)
        pages.draw_page(painter, page, "", "")
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    codes = zxingcpp.read_barcodes(pixels, zxingcpp.BarcodeFormat.QRCode)
    return [code.text for code in sorted(codes, key=lambda code: code.position.top_left.y)]


def test_the_codes_lead_to_each_stop_and_back_to_the_depot(square):
    links = scanned(on_earth(square, -175.2, -21.1))  # as long as coordinates get
    assert all(link.startswith("https://www.google.com/maps/dir/?api=1&") for link in links)
    assert [parse_qs(urlsplit(link).query)["destination"] for link in links] == [
        ["-21.09000,-175.20000"],
        ["-21.10000,-175.19000"],
        ["-21.10000,-175.20000"],
    ]


def test_positions_in_km_get_no_code(square):
    assert scanned(square) == []


def test_the_coordinates_are_links_in_the_pdf(square):
    problem = on_earth(square, -1, 54)
    content = sheets.sheets_pdf(problem, evaluate(problem, ROUTES), {}, None)
    assert navigation.link(problem.branch("S")).encode() in content


def with_a_fill_limit(square):
    tanks = [replace(one, items=(Item(100, 10, 10, fill_to=90),)) for one in square.branches]
    problem = trade_plans.changed(replace(square, branches=tanks), square.vehicles[0])
    return problem, [Route(1, "T1", (Stop("N", 80), Stop("E", 30)))]


@pytest.mark.parametrize(
    ("case", "in_order"),
    [
        (
            trade_plans.tanker,
            "Compartment 1 (55)|Stop 1: N|In all: 80 L diesel|load: 64, of 110 allowed|"
            "80 L diesel|tank A: 60 L|compartment |tank B: 20 L|compartment |Tank A|Tank B",
        ),
        (
            trade_plans.ordered,
            "Order A1: exactly 50 L|Exactly 50 L|Order A2: fill|Fill: about 80 L|Fill: about 50 L",
        ),
        (with_a_fill_limit, "1 N|Fill to 90|80 L|2 E|Part load: only 30 L"),
        (
            trade_plans.overnight,
            "08:12 Mon 4 Jan|Break on the way to N 12:00 Mon 4 Jan until 12:30|"
            "Night on the road at N 18:00 Mon 4 Jan until 08:00 (Tue 5 Jan)|2 N 09:00 Tue 5 Jan",
        ),
        (
            trade_plans.two_shifts,
            "Shift 1 of 2|already loaded, with at least 95 L|1 N|Load at Plant 06:18 until 06:48|"
            "next shift, load until 200 L|Shift 2 of 2|at least 200 L|1 E 00:06 Tue 5 Jan",
        ),
        (
            trade_plans.loads_elsewhere,
            "At Plant Load 90 L|Load at Plant 08:06 until 08:36|1 N|On to Plant, to load|"
            "At Plant Load 80 L|1 E|Back to D",
        ),
    ],
)
def test_the_rules_of_a_trade_are_printed_in_the_order_met(square, printed, case, in_order):
    lines = printed(*case(square))
    assert_all_is_legible(lines)
    rest = " ".join(words(lines))
    for phrase in in_order.split("|"):
        assert phrase in rest
        rest = rest.split(phrase, 1)[1]


def test_compartments_are_loaded_as_planned_and_with_nothing_else(square, printed):
    found = words(printed(*trade_plans.tanker(square)))
    assert "Leave empty" in found
    assert [line for line in found if "reserve" in line or "petrol" in line] == []


@pytest.mark.parametrize(
    ("settings", "most", "load"),
    [({"pack": 10}, None, "Load 170 L"), ({"weight": 2}, 360, "Load 180 L")],
    ids=["whole packs", "never too heavy"],
)
def test_the_reserve_breaks_no_rule(square, printed, settings, most, load):
    problem = with_settings(square, unit="L", load_reserve=0.1, **settings)
    problem = replace(problem, vehicles=(replace(problem.vehicles[0], max_weight=most),))
    assert load in words(printed(problem, ROUTES[:1]))


def test_an_american_sheet_has_the_tank_its_gauge_and_no_pe(square, printed):
    monday = datetime.date(2027, 1, 4)
    problem = with_settings(square, country="US", unit="gal", start_date=monday)
    problem = with_north(
        with_settings(problem, show_stocks="percent"),
        items=(Item(500, 100, 10, fill_to=400),),
        address="Main St 310, 17111 Paxtang",
        open_hours=((8, 17),),
    )
    habits.follow(problem.settings)
    lines = printed(problem, [Route(1, "T1", (Stop("N", 300),))])
    assert_all_is_legible(lines)
    wanted = {"310 Main St, Paxtang 17111", "8:12 am", "8:00 am–5:00 pm", "Gauge before", "after"}
    assert wanted | {"Tank: 500 gal, fill limit 80%"} <= set(words(lines))
    whole = " ".join(words(lines))
    assert "12 mi" in whole and "Mon 4 Jan." in whole  # in the warning that it is overloaded
    assert not re.search(r"\b(PE|km)\b", whole)


@pytest.mark.parametrize(("country", "size"), [("US", b"612"), ("BR", b"595")])
def test_the_paper_is_that_of_the_cases_country(square, tmp_path, country, size):
    problem = with_settings(square, country=country)
    draw_plan(problem, evaluate(problem, ROUTES), tmp_path / "sheets.pdf")
    assert b"/MediaBox [0 0 " + size in (tmp_path / "sheets.pdf").read_bytes()
