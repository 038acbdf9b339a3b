import datetime as dt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from perv_core.files.tables.cells import Style, format_cell, parse_cell
from perv_core.files.tables.columns import SETTINGS, TABLES
from perv_core.messages import InputError
from perv_core.model import Days

COLUMNS = TABLES["history"] | TABLES["vehicles"] | TABLES["branches"] | SETTINGS
MARCH_31 = dt.date(2026, 3, 31)


@pytest.mark.parametrize(
    ("column", "cell", "value"),
    [
        ("stock", "144,6", 144.6),
        ("stock", "1.234,5", 1234.5),
        ("stock", "1,234.5", 1234.5),
        ("stock", "1.234.567", 1234567),
        ("stock", "1\u202f234,5", 1234.5),
        ("stock", "0,125", 0.125),
        ("stock", "1.5E3", 1500),
        ("stock", "", None),
        ("fixed_cost", "R$ 12,50", 12.5),
        ("lat", "-22.906", -22.906),
        ("lat", "−22,5", -22.5),
        ("lat", "22°30'S", -22.5),
        ("min_fill", "40%", 0.4),
        ("shift_hours", "9:30", 9.5),
        ("service_minutes", dt.time(0, 15), 15),
        ("service_minutes", "15 min", 15),
        ("open_from", "8h30", 8.5),
        ("open_from", "2:30 PM", 14.5),
        ("open_from", "12:00 AM", 0),
        ("open_from", 8.0, 8),
        ("open_from", 0.75, 18),
        ("open_from", dt.timedelta(hours=26), 26),
        ("date", "31/03/26", MARCH_31),
        ("date", "3/31/2026 12:00 AM", MARCH_31),
        ("date", "2026-03-31T00:00:00", MARCH_31),
        ("date", "31 de março de 2026", MARCH_31),
        ("date", "March 31, 2026", MARCH_31),
        ("date", 46112.0, MARCH_31),
        ("closed", "Sat; Sunday", Days(frozenset({5, 6}))),
        ("closed", "sexta-feira a segunda-feira", Days(frozenset({4, 5, 6, 0}))),
        ("closed", "miércoles,2,4-5", Days(frozenset({2}), frozenset({2, 4, 5}))),
        ("closed", 3.0, Days(pes=frozenset({3}))),
        ("closed", "31/03/2026", Days(dates=frozenset({MARCH_31}))),
        ("distribution", "Truncated normal", "truncated_normal"),
        ("round_distances", "Sim", True),
        ("id", 7.0, "7"),
    ],
)
def test_cells_as_people_write_them(column, cell, value):
    assert parse_cell(COLUMNS[column], cell) == value


@pytest.mark.parametrize(
    ("column", "cell"),
    [
        *(("stock", cell) for cell in ("1.234", "1,234", "1,2,3", "NaN", "inf", "1e999", "-1")),
        *(("stock", cell) for cell in ("1_0", "12 kg", True, MARCH_31)),
        ("count", "1.5"),
        ("lat", "91"),
        *(("open_from", cell) for cell in ("8.30", "830", "08:75")),
        *(("date", cell) for cell in ("01/02/2026", "31/02/2026", "soon")),
        *(("closed", cell) for cell in ("0", "someday")),
        ("pattern", "1 2 3"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_value(column, cell):
    with pytest.raises(InputError, match=f"“{cell}”"):
        parse_cell(COLUMNS[column], cell)


def test_a_style_settles_what_could_be_either():
    stock, date = COLUMNS["stock"], COLUMNS["date"]
    assert [parse_cell(stock, "1.234", Style(mark)) for mark in ".,"] == [1.234, 1234]
    assert parse_cell(date, "01/02/2026", Style(day_first=True)).month == 2
    assert parse_cell(date, "01/02/2026", Style(day_first=False)).month == 1


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.floats(0, 1e12) | st.integers(0, 10**6).map(lambda n: n / 1000), st.floats(0, 48))
def test_what_is_formatted_reads_back(number, hours):
    stock, clock = COLUMNS["stock"], COLUMNS["open_from"]
    assert parse_cell(stock, format_cell(stock, number)) == number
    assert parse_cell(clock, format_cell(clock, hours)) == pytest.approx(hours, abs=1e-10)
