"""A unit that a file states is converted or told of, and never dropped."""

import csv
import io
import tempfile
from dataclasses import astuple
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from perv_core.files import load, read_case
from perv_core.files.sheets import read_sheets
from perv_core.files.tables.cells import cell_text
from tests.core.files.cases import errors_of, write_folder

SAMPLES = Path(__file__).with_name("samples")


def branch_of(tmp_path, header, row, **tables):
    folder = write_folder(tmp_path, branches=f"id;x;y;{header}\nA;1;2;{row}\n", **tables)
    return read_case(folder)


@pytest.mark.parametrize(
    ("header", "row", "item"),
    [
        ("capacity (L);stock (%);demand (L/day)", "1000;80;20", (1000, 800, 20)),
        ("capacity;stock;demand", "1000;12,5 %;2%/day", (1000, 125, 20)),
        ("capacity;Gauge;Consumo (semanal)", "1000;3/4;70", (1000, 750, 10)),
        ("Tank size;Level;Annual usage", "1000;80;3650", (1000, 800, 10)),
        ("capacity;Nivel %;consumo por hora", "1000;0,8;0,5", (1000, 800, 12)),
        ("capacity (m³);stock (L);demand (litros/mês)", "2;500;3650", (2, 0.5, 0.12)),
        ("capacity;stock;Sales last 30 days", "2 t;500 kg;3 t", (2, 0.5, 0.1)),
        ("capacity (L);stock (UK gal);demand (x1000 L/year)", "900;100;7,3", (900, 454.609, 20)),
        ("capacity;stock;demand;Unidade", "2;1;0,1;t", (2, 1, 0.1)),
        ("capacity;stock;demand\n;km;km;L;%;L/week\nB;0;0;9;0;0", "1000;80;70", (1000, 800, 10)),
    ],
)
def test_quantities(tmp_path, header, row, item):
    read = branch_of(tmp_path, header, row).problem.branch("A").items[0]
    assert (read.capacity, read.stock, read.demand) == pytest.approx(item)


def test_a_rate_is_for_the_whole_pe_and_its_spread_grows_slower(tmp_path):
    header, weekly = "capacity;stock;daily demand;sd", "name,value\npe_days,4\n"
    item = branch_of(tmp_path, header, "99;9;9;3", settings=weekly).problem.branches[0].items[0]
    assert (item.demand, item.demand_sd) == (36, 6)


def test_trucks_are_converted_to_the_branches_unit(tmp_path):
    vehicles = "id,capacity (t),Cost per mile (£)\nT,12,1.609344\n"
    problem = branch_of(
        tmp_path, "capacity (kg);stock;demand", "900;9;9", vehicles=vehicles
    ).problem
    assert (problem.fleet[0].capacity, problem.fleet[0].cost_per_km) == (12_000, 1)
    assert (problem.settings.unit, problem.settings.currency) == ("kg", "£")


def test_truck_room_keeps_its_own_unit_where_products_have_sizes(tmp_path):
    tables = {"vehicles": "id,capacity (m3)\nT,12\n", "products": "id,size\nP,0.01\n"}
    reading = branch_of(tmp_path, "product;capacity (kg);stock;demand", "P;900;9;9", **tables)
    assert (reading.problem.fleet[0].capacity, reading.warnings) == (12, ())


@pytest.mark.parametrize(
    ("header", "row", "said"),
    [
        ("capacity (L);stock (bags);demand", "900;120;1", "“bags” is not a known unit"),
        ("capacity (L);stock (gal);demand", "900;120;1", "US gallons"),
        ("capacity (L);stock (kg);demand", "900;120;1", "Litres and kilograms"),
        ("capacity;stock;demand;holding cost (per year)", "900;120;1;2", "“year” was not"),
        ("capacity;Gauge;demand", "900;55;1", "read as percentages"),
    ],
)
def test_what_had_to_be_assumed_is_told(tmp_path, header, row, said):
    (warning,) = branch_of(tmp_path, header, row).warnings
    assert said in warning


@pytest.mark.parametrize("stock", ["stock (t)", "stock (days)"])
def test_what_cannot_be_converted_is_refused_once(tmp_path, stock):
    rows = "".join(f"B{n},1,2,900,1,1\n" for n in range(30))
    (error,) = errors_of(
        write_folder(tmp_path, branches=f"id,x,y,capacity (L),{stock},demand\n{rows}")
    )
    assert "cannot be turned into L" in error and "More rows like it (29): 3, 4," in error


@pytest.mark.parametrize(
    ("header", "cell"),
    [("service (s)", "900"), ("service (mm:ss)", "15:00"), ("service (h:mm)", "0:15")],
)
def test_lengths_of_time(tmp_path, header, cell):
    reading = branch_of(tmp_path, f"capacity;stock;demand;{header}", f"99;9;1;{cell}")
    assert (reading.problem.branches[0].service_minutes, reading.warnings) == (15, ())


def test_settings_in_other_units(tmp_path):
    given = load(write_folder(tmp_path, settings="name,value\nspeed (mph),25\nmin_fill (%),40\n"))
    assert (given.settings.speed, given.settings.min_fill) == (40.2336, 0.4)


def write_cells(path, more):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in (
            ("depots", [["id", "x", "y"], ["D", 0, 0]]),
            ("vehicles", [["id", "capacity"], ["T", 5000]]),
            (
                "branches",
                [["id", "x", "y", "capacity", "stock", "demand", "min_stock", "open_until"]],
            ),
        ):
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        for number in (1, 2):
            sheet.write_row(number, 0, [f"B{number}", 1, 2, 1000, 500, 10])
        more(sheet, lambda code: book.add_format({"num_format": code}))
    return path


def test_what_a_cells_format_says(tmp_path):
    def formats(sheet, shown_as):
        sheet.write(1, 3, 1000, shown_as('#,##0 "L"'))
        sheet.write(1, 4, 0.8, shown_as("0%"))
        sheet.write(2, 4, 30, shown_as('0"%"'))
        sheet.write(1, 7, 26 / 24, shown_as("hh:mm"))
        sheet.write(2, 7, 1, shown_as("hh:mm"))
        sheet.merge_range(1, 6, 2, 6, 100)

    reading = read_case(write_cells(tmp_path / "case.xlsx", formats))
    read = [
        (b.items[0].stock, b.items[0].min_stock, b.open_until) for b in reading.problem.branches
    ]
    assert (read, reading.problem.settings.unit) == ([(800, 100, 26), (300, 100, 24)], "L")
    assert reading.warnings == (
        "branches, row 3, column min_stock: It is merged with the cell above, and repeats it.",
    )


@pytest.mark.parametrize("stored", ["", 0])
def test_a_formula_that_was_never_worked_out(tmp_path, stored):
    def formula(sheet, _):
        sheet.write_formula(1, 6, "=D2*0.2", None, stored)

    (error,) = errors_of(write_cells(tmp_path / "case.xlsx", formula))
    assert error.startswith("branches, row 2, column min_stock: Its formula has no stored result")


@pytest.mark.parametrize("name", ["formats.xls", "formats.ods"])
def test_errors_percentages_and_merged_cells_of_other_workbooks(name):
    (sheet,) = read_sheets(SAMPLES / name)
    assert [list(map(cell_text, row[:3])) for row in sheet.rows] == [
        ["80%", "#N/A", "7"],
        ["5", "#DIV/0!", "7"],
    ]
    assert sheet.merged == {(1, 2)}


LANGUAGES = [
    ("id", "Capacity", "Stock", "Usage", "Service time", "Shift", "per"),
    ("Código", "Capacidade", "Estoque", "Consumo", "Tempo de descarga", "Jornada", "por"),
    ("Código", "Capacidad", "Existencias", "Consumo", "Tiempo de descarga", "Jornada", "por"),
]
FILES = [
    ("depots", "customers", "trucks", "distances", "durations"),
    ("Depósitos", "Clientes", "Frota", "Distâncias", "Tempos"),
    ("Almacenes", "Tiendas", "Camiones", "Distancias", "Tiempos"),
]
VOLUMES = [("L", 1), ("litros", 1), ("m³", 1000), ("hl", 100), ("US gal", 3.785411784)]
MASSES = [("kg", 1), ("quilos", 1), ("t", 1000), ("toneladas", 1000), ("lb", 0.45359237)]
PERIODS = [("hour", "hora", "hora"), ("day", "dia", "día"), ("week", "semana", "semana")]
PERIODS += [("month", "mês", "mes"), ("year", "ano", "año")]
DAYS = [1 / 24, 1, 7, 365 / 12, 365]
LENGTHS = [("km", 1), ("m", 0.001), ("miles", 1.609344), ("metros", 0.001)]
TIMES = [("min", 1), ("s", 1 / 60), ("h", 60), ("segundos", 1 / 60), ("h:mm", None)]


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.data())
def test_a_case_in_other_units_separators_and_languages_is_the_same_case(data):
    def pick(choices):
        return data.draw(st.sampled_from(choices))

    language, mark, goods = pick(range(3)), pick(".,"), pick([VOLUMES, MASSES])
    delimiter, encoding = pick(",;\t"), pick(["utf-8", "utf-16", "cp1252"])
    code, capacity, stock, usage, service, shift, per = LANGUAGES[language]
    pe_days, period, whole = pick([1, 2, 7]), pick(range(5)), st.integers(1, 90)
    tanks = [(data.draw(whole) * 100, data.draw(whole), data.draw(whole)) for _ in range(3)]

    def figure(value):
        text = f"{value:,.14f}" if data.draw(st.booleans()) else f"{value:.14f}"
        return text.translate(str.maketrans(".,", ",.")) if mark == "," else text

    def column(title, units, values, rate=""):
        """The unit stands in the header, or in each cell."""
        unit, size = pick(units)
        if size is None:
            return [title, *(f"{value // 60}:{value % 60:02}" for value in values)]
        if data.draw(st.booleans()):
            return [f"{title} ({unit}{rate})", *(figure(value / size) for value in values)]
        return [title, *(f"{figure(value / size)} {unit}{rate}" for value in values)]

    def roads(units, values):
        unit, size = pick([unit for unit in units if unit[1]])
        rows = (
            [name, *(figure(values * abs(a - b) / size) for b in range(4))]
            for a, name in enumerate("DABC")
        )
        return list(zip([unit, *"DABC"], *rows, strict=True))

    levels = [size * level / 100 for size, level, _ in tanks]
    gauges = [level for _, level, _ in tanks]
    used = [daily * DAYS[period] for *_, daily in tanks]
    tables = [
        [[code, "D"], ["x", "0"], ["y", "0"]],
        [
            [code, *"ABC"],
            column("x", LENGTHS, [10, 20, 30]),
            column("y", LENGTHS, [0, 0, 1]),
            column(capacity, goods, [size for size, *_ in tanks]),
            column(stock, *pick([([("%", 1)], gauges), (goods, levels)])),
            column(usage, goods, used, pick(["/", f" {per} "]) + PERIODS[period][language]),
            column(service, TIMES, [5, 20, 75]),
        ],
        [[code, "T"], column(capacity, goods, [12_000]), column(shift, TIMES, [510])],
        roads(LENGTHS, 13),
        roads(TIMES, 18),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for name, columns in zip(FILES[language], tables, strict=True):
            text = io.StringIO()
            csv.writer(text, delimiter=delimiter).writerows(zip(*columns, strict=True))
            Path(folder, f"{name}.csv").write_bytes(text.getvalue().encode(encoding))
        Path(folder, "settings.csv").write_text(
            f"name,value\npe_days,{pe_days}\nunit,{goods[0][0]}"
        )
        problem = load(folder)
    read = [(b.x, b.y, b.service_minutes, *astuple(b.items[0])[:3]) for b in problem.branches]
    for got, x, y, minutes, level, (size, _, daily) in zip(
        read, [10, 20, 30], [0, 0, 1], [5, 20, 75], levels, tanks, strict=True
    ):
        assert got == pytest.approx((x, y, minutes, size, level, daily * pe_days))
    assert (problem.fleet[0].capacity, problem.fleet[0].shift_hours) == pytest.approx((12_000, 8.5))
    assert (problem.travel.km(0, 3), problem.travel.hours(0, 3)) == pytest.approx((39, 0.9))
