"""Columns as offices head and fill them."""

import datetime as dt
from dataclasses import replace

import pytest

from perv_core import InputError, from_rows
from perv_core.files import load, read_case, write_case
from perv_core.files.case import write
from tests.core.files.cases import errors_of, everything, write_folder

START = "name,value\nstart_date,2027-01-11\n"


def read(tmp_path, header, cells, **tables):
    branches = f"id,x,y,capacity,stock,demand,{header}\nA,1,2,100,50,10,{cells}\n"
    reading = read_case(write_folder(tmp_path, branches=branches, **tables))
    return reading.problem.branches[0], " ".join(reading.warnings)


@pytest.mark.parametrize(
    ("header", "cells", "spans", "said"),
    [
        ("Opening hours", "9:00-5:00", ((9, 17),), "17:00"),
        ("Opening hours", "8:00-12:00 1:00-5:00", ((8, 12), (13, 17)), "17:00"),
        ("Opening hours", "09:00-05:00", ((9, 29),), ""),
        ("Opening hours", "22:00-4:00", ((22, 28),), ""),
        ("Opening hours", "9am-5pm", ((9, 17),), ""),
        ("open_from,open_until", "22:00,04:00", ((22, 28),), ""),
        ("open_from,open_until", "06:00,06:00", ((0, 24),), ""),
        ("open_from,open_until", "9:00,5:00", ((9, 17),), "17:00"),
    ],
)
def test_hours_that_pass_noon_or_midnight(tmp_path, header, cells, spans, said):
    branch, warnings = read(tmp_path, header, cells)
    assert (branch.open_hours or ((branch.open_from, branch.open_until),)) == spans
    assert said in warnings and bool(said) == bool(warnings)


@pytest.mark.parametrize(
    ("header", "cells", "status"),
    [
        ("Status", "Credit hold", "hold"),
        ("Estado", "Inactivo", "closed"),
        ("Active", "N", "closed"),
        ("On Hold", "TRUE", "hold"),
        ("Status,Credit Hold", "Active,Y", "hold"),
        ("Status,Credit Hold", "Cancelled,N", "closed"),
        ("Status", "Gold", "active"),
    ],
)
def test_statuses(tmp_path, header, cells, status):
    branch, warnings = read(tmp_path, header, cells)
    assert branch.status == status and ("“Gold” is not known" in warnings) == (cells == "Gold")


@pytest.mark.parametrize(
    ("header", "cell"), [("Ullage (L)", "1900"), ("Level (% empty)", "95"), ("Est %", "5")]
)
def test_other_ways_to_give_a_stock(tmp_path, header, cell):
    branches = f"id,x,y,Tank size (L),{header},demand\nA,1,2,2000,{cell},4\n"
    assert load(write_folder(tmp_path, branches=branches)).branches[0].items[0].stock == 100


def test_a_length_is_no_stock(tmp_path):
    branches = "id,x,y,capacity,Level (in),demand\nA,1,2,275,40,6\n"
    assert "A length is no quantity" in errors_of(write_folder(tmp_path, branches=branches))[0]
    branches = "id,x,y,capacity,Level (in),Level (gal),demand\nA,1,2,275,40,250,6\n"
    assert load(write_folder(tmp_path, branches=branches)).branches[0].items[0].stock == 250


def test_headers_with_a_noun(tmp_path):
    branches = (
        "Acct #,Pump House Latitude,Pump House Longitude,Billing Address,Service Address,"
        "Capac. Kg,Reorder Stock,Shed Stock,demand\n7,43.3,-79.9,1 Box Rd,2 Mill Rd,500,9,90,3\n"
    )
    folder = write_folder(tmp_path, branches=branches, depots="id,lat,lon\nD,43.2,-79.9\n")
    (branch,) = load(folder).branches
    assert (branch.id, branch.y, branch.x, branch.address) == ("7", 43.3, -79.9, "2 Mill Rd")
    assert (branch.items[0].capacity, branch.items[0].stock) == (500, 90)


def days(header, figure):
    first = dt.date(2026, 12, 1)
    return header + "".join(f"\n{figure(k)},{first + dt.timedelta(k)}" for k in range(0, 40, 2))


def test_a_running_total_is_not_daily_use(tmp_path):
    history = days("Customer,Total consumption,Date", lambda k: f"A,{400 + 10 * k}")
    rows = load(write_folder(tmp_path, history=history, settings=START)).history
    assert (len(rows), {row.consumed for row in rows}) == (38, {10})
    history = history.replace("Total consumption", "consumed")
    assert "never falls" in read(tmp_path, "note", "", history=history, settings=START)[1]


@pytest.mark.parametrize(("lowest", "first"), [(32, 0), (20, 20)])
def test_fahrenheit_with_no_unit_is_told(tmp_path, lowest, first):
    tables = {
        "weather": days("TAVG,DATE", lambda k: lowest + k // 3),
        "depots": "id,lat,lon\nD,44,-70\n",
        "branches": "id,lat,lon,capacity,stock,demand\nA,44.1,-70,100,50,10\n",
    }
    reading = read_case(write_folder(tmp_path, settings=START, **tables))
    assert "Fahrenheit" in " ".join(reading.warnings)
    assert reading.problem.weather[0].temperature == first


def test_gas_that_would_be_filled_to_the_top_is_doubted(tmp_path):
    assert "80 or 85%" in read(tmp_path, "product", "Propane")[1]
    assert not read(tmp_path, "product,fill_to", "Propane,80%")[1]


def test_a_credit_in_the_history_does_not_refuse_it(tmp_path):
    history = "branch,date,delivered\nA,2026-12-01,30\nA,2026-12-02,(30)\nA,2026-12-02,20\n"
    problem = load(write_folder(tmp_path, history=history, settings=START))
    assert [row.delivered for row in problem.records] == [20]


def test_an_order_named_total_is_kept(tmp_path):
    orders = "id,branch,quantity\nO,A,5\nTotal,B,5\n"
    assert len(load(write_folder(tmp_path, orders=orders)).orders) == 2
    assert len(load(write_folder(tmp_path, orders=orders.replace(",B,", ",,"))).orders) == 1
    place = {"id": "Total", "x": 0, "y": 0, "capacity": 9, "stock": 1, "demand": 1}
    problem = from_rows(
        [{"id": "D", "x": 1, "y": 1}],
        [place],
        [{"id": "Total", "capacity": 9}],
        orders=[{"id": "Total", "branch": "Total", "quantity": 1}],
    )
    assert (problem.orders[0].id, problem.vehicles[0].id) == ("Total", "Total")


def test_a_table_too_long_for_a_sheet_is_refused_before_writing(tmp_path, monkeypatch):
    problem = everything()
    problem = replace(problem, history=problem.history * 9)
    monkeypatch.setattr(write, "MOST_ROWS", len(problem.history))
    with pytest.raises(InputError, match="Nothing was written: history"):
        write_case(problem, tmp_path / "case.xlsx")
    assert not list(tmp_path.iterdir())
