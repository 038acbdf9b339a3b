"""Sheets as firms keep them: their headers, addresses, dates and opening hours. All made up."""

import pytest

from perv_core.files import load, read_case
from perv_core.files.sheets import read_text_sheet
from perv_core.files.tables.coordinates import parse_position
from perv_core.files.tables.hours import format_spans, parse_spans
from perv_core.files.tables.layout import guess_layout
from perv_core.messages import InputError
from tests.core.files.cases import errors_of, write_folder

DEPOT = "id,lat,lon\nD,40.4,-3.7\n"
WEEK = "name,value\nstart_date,2026-03-30\ndays_off,Sat Sun\n"


@pytest.mark.parametrize(
    "described",
    [
        "Customer no=id=7|Customer=name=Ann|Address 1=address=1 Way|Post code=postcode=AB1 2CD"
        "|Tank capacity (litres)=capacity=900|Current level %=stock=40|Last read=read_on=2026-03-20"
        "|Est. annual consumption=demand=900|Previous level==30|Delivery notes=note=Dog"
        "|Tel.=phone=555|Lat/Long=position=40.123, -3.456",
        "Cód. Cliente=id=7|Razão Social=name=Bar|Endereço=address=Rua A|Nº=house_number=12"
        "|Bairro=district=Centro|Cidade=town=Itu|CEP=postcode=13300-000|Fone=phone=555"
        "|Capacidade do tanque (kg)=capacity=190|Nível atual (%)=stock=40"
        "|Data da leitura=read_on=20/03/2026|Consumo médio mensal (kg)=demand=90"
        "|Horário de recebimento=open_hours=8h às 12h|Obs.=note=Portão|Vendedor==Rui"
        "|Coordenadas=position=-23,264; -47,299",
        "Nº cliente=id=7|Nombre=name=Bar|Dirección=address=Mayor 1|Población=town=Soria"
        "|Teléfono de contacto=phone=555|Capacidad depósito (L)=capacity=900|% llenado=stock=40"
        "|Fecha de lectura=read_on=20/03/2026|Consumo anual (litros)=demand=900"
        "|Nivel mínimo=min_stock=90|Latitud=lat=41,7|Longitud=lon=-2,4|Fecha de alta==20/03/2020",
        "AcctNo=id=7|SiteName=name=Ann|TankSize=capacity=900|Last reading=stock=40"
        "|Last reading date=read_on=3/20/2026|Avg daily usage (gal)=demand=4"
        "|Where=position=40.123,-3.456|Location==Behind the barn",
        "Street=address=Way|Customer no=id=7|Read on=read_on=46101",
        "No.=id=1|Store=name=Ann|Street=address=Way|Tank (gal)=capacity=275|Dip=stock=40"
        "|Last delivery=delivered_on=2026-03-01|Gallons per month=demand=90",
    ],
)
def test_ordinary_headers(described):
    columns = [part.split("=") for part in described.split("|")]
    text = "\n".join("\t".join(column[line] for column in columns) for line in (0, 2))
    expected = {name: index for index, (_, name, _) in enumerate(columns) if name}
    assert guess_layout("branches", read_text_sheet(text, "")).columns == expected


def test_a_code_that_repeats_is_no_id():
    sheet = read_text_sheet("Cod distrito;Cod punto;lat;lon\n1;7;1;1\n1;8;1;1\n2;9;1;1\n", "")
    assert guess_layout("branches", sheet).columns["id"] == 1


def customers(tmp_path, header, *rows, **tables):
    lines = [f"{n};40.41, -3.70;1000;10;{row}" for n, row in enumerate(rows)]
    text = "\n".join([f"id;lat, lon;capacity;demand;{header}", *lines])
    return write_folder(tmp_path, **{"depots": DEPOT, "branches": text, "settings": WEEK} | tables)


@pytest.mark.parametrize(
    ("header", "row", "address"),
    [
        ("Street;Town", "3 York Road;York", "3 York Road, York"),
        ("Address;City", "3 Mill Lane, York;York", "3 Mill Lane, York"),
        ("House no;Street;Postcode", "3;Mill Lane;YO1 7HH", "3 Mill Lane, YO1 7HH"),
        ("Rua;Número;Bairro;Cidade", "Rua A;12;Centro;Itu", "Rua A 12, Centro, Itu"),
        ("Tipo de vía;Dirección;Nº", "Calle;Mayor;3", "Calle Mayor 3"),
        ("Town", "York", "York"),
    ],
)
def test_an_address_is_joined(tmp_path, header, row, address):
    assert load(customers(tmp_path, f"stock;{header}", f"5;{row}")).branches[0].address == address


@pytest.mark.parametrize(
    "text",
    [
        "-22.5, -47.25",
        "(-22,5; -47,25)",
        "-22,5,-47,25",
        "22°30'S 47°15'W",
        "47.25 W, 22.5 S",
        "POINT (-47.25 -22.5)",
        "https://maps.example/@-22.5,-47.25,15z",
    ],
)
def test_a_position_in_one_cell(text):
    assert parse_position(text) == (-22.5, -47.25)


@pytest.mark.parametrize("text", ["53.9", "53,9", "95.1, 3.2", "York"])
def test_what_is_no_position(text):
    with pytest.raises(InputError, match="not a position"):
        parse_position(text)


def test_the_date_of_a_reading_gives_its_age_and_a_later_delivery_counts(tmp_path):
    header = "stock;Read on;Last delivery date;Last delivery amount"
    rows = "100;2026-03-27;2026-03-01;500", "100;2026-03-20;2026-03-25;500", "100;2026-04-02;;"
    reading = read_case(customers(tmp_path, header, *rows))
    items = [branch.items[0] for branch in reading.problem.branches]
    assert [(item.stock, item.stock_age) for item in items] == [(100, 3), (600, 10), (100, 0)]
    assert [warning.split(": ")[0] for warning in reading.warnings] == [
        "branches.csv, row 3, column Last delivery date",
        "branches.csv, row 4, column Read on",
    ]


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("9-5", "09:00-17:00"),
        ("8.30am to 1pm, 2pm-6pm Mon-Fri", "Mon-Fri 08:30-13:00 14:00-18:00"),
        ("Mo-Sa 07:00-19:00; Su off", "Mon-Sat 07:00-19:00"),
        ("Mon-Fri 8-17, closed Sat", "Mon-Fri 08:00-17:00"),
        ("Seg a sex das 8h às 18h, sáb 8h às 12h", "Mon-Fri 08:00-18:00, Sat 08:00-12:00"),
        (
            "Lunes 16:00 a 21:00. Martes a Domingo 10:00 a 20:00.",
            "Mon 16:00-21:00, Tue-Sun 10:00-20:00",
        ),
        (
            "Lunes 18:00 a 21:00. Martes a Viernes 9:00 a 14:00",
            "Mon 18:00-21:00, Tue-Fri 09:00-14:00",
        ),
        ("Martes y festivos 9:00 a 14:00. 24 de diciembre 8:00 a 9:00.", "Tue 09:00-14:00"),
        ("Todos los días, 24 horas", "00:00-24:00"),
        ("22:00-06:00", "22:00-06:00"),
        ("8-17, 2027-12-24 08:00-12:00", "08:00-17:00, 2027-12-24 08:00-12:00"),
        ("2027-01-05 08:00-09:00 22:00-02:00", "2027-01-05 08:00-09:00 22:00-02:00"),
    ],
)
def test_opening_hours_in_words(text, hours):
    assert format_spans(parse_spans(text)) == hours
    assert parse_spans(hours) == parse_spans(text)


def test_hours_that_are_not_understood_are_told_and_kept_as_text(tmp_path):
    rows = "5;9:00-14:00", "5;ring first, not before 10"
    reading = read_case(customers(tmp_path, "stock;Opening times", *rows))
    assert reading.problem.branches[1].other == (("Opening times", "ring first, not before 10"),)
    assert "row 3, column Opening times: “ring first" in reading.warnings[0]
    assert "not opening hours" in errors_of(customers(tmp_path, "stock;open_hours", *rows))[0]


def test_every_column_that_was_not_used_is_listed(tmp_path):
    names = [f"Code {letter}{letter}" for letter in "ABCDEFGHIJKL"]
    reading = read_case(customers(tmp_path, ";".join(["stock", *names]), "5" + ";x" * 12))
    assert reading.skipped[0].endswith(", ".join(names) + ".")
