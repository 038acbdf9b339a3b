"""From the columns that only files have, such as a town or a reading's date, to the model's."""

import datetime as dt
import re
from typing import Any

from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.conversion import tidy
from perv_core.files.tables.file_columns import FILE_COLUMNS
from perv_core.files.tables.hours import daily_hours
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.words import words
from perv_core.messages import msg
from perv_core.model import Days, Settings
from perv_core.model.address import ADDRESS_PARTS, Address

_STREET_PARTS = ("street_kind", "house_number", "flat", "district")


def combine_place(table: Table, rows: list[Row]) -> None:
    """The position and the address."""
    columns = table.layout.columns
    if table.has("position"):
        table.supplied |= {"lat", "lon"}
    number_first = columns.get("house_number", 0) < columns.get("address", 0)
    for row in rows:
        if "position" in row.values:
            row.values["lat"], row.values["lon"] = row.values.pop("position")
        elif "position" in row.bad:
            row.bad += ("lat", "lon")
        street = _street(row.values, number_first)
        parts = (row.values.get(name, "") for name in ADDRESS_PARTS)
        if address := Address(street, *parts).whole:
            row.values["address"] = address


def _street(values: dict[str, Any], number_first: bool) -> str:
    """Commas keep the house's number apart from a flat's, and from one in the street's name."""
    street = values.get("address", "")
    kind, number, flat, district = (values.pop(name, "") for name in _STREET_PARTS)
    if kind and words(kind) != words(street)[:1]:
        street = f"{kind} {street}"
    if number and not _says(street, number):
        pair = (number, street) if number_first else (street, number)
        street = (", " if re.search(r"\d", street) and not number_first else " ").join(
            filter(None, pair)
        )
    if re.fullmatch(r"\d+\w?|\w", flat):
        flat = f"#{flat}"
    return ", ".join(filter(None, (street, flat, "" if _says(street, district) else district)))


def _says(street: str, part: str) -> bool:
    return f" {' '.join(words(part))} " in f" {' '.join(words(street))} "


def keep_other_columns(table: Table, rows: list[Row]) -> None:
    """Also those of which the model keeps only a part."""
    others = table.other_columns()
    for name in ("delivered_on", "last_delivery"):
        if name in table.layout.columns:
            others[table.layout.columns[name]] = table.header(name)
    for row, (_, cells) in zip(rows, table.lines, strict=True):
        texts = ((header, cell_text(cells[k])) for k, header in others.items() if k < len(cells))
        row.other = [(header, text) for header, text in texts if text]


def combine_hours(table: Table, rows: list[Row], settings: Settings) -> None:
    """Hours that differ by weekday become one set of hours, and closed days."""
    for row, (_, cells) in zip(rows, table.lines, strict=True):
        week = row.values.get("open_hours")
        differs = week is not None and len(set(week.values())) > 1
        if (differs or week is None) and (text := cell_text(table.cell(cells, "open_hours"))):
            row.other = [*row.other, (table.header("open_hours"), text)]
        if week is None:
            continue
        spans, closed = daily_hours(week, settings.days_off.weekdays)
        row.values["open_hours"] = spans
        if closed:
            row.values["closed"] = row.values.get("closed", Days()) | Days(closed)
        if any(
            hours != spans for day, hours in week.items() if day not in settings.days_off.weekdays
        ):
            doubt = msg(
                "Its hours differ from day to day. Those that the days share are used, and a day "
                "that shares too few counts as closed."
            )
            table.warn(row, "open_hours", doubt)


def date_readings(table: Table, rows: list[Row], settings: Settings) -> None:
    """The date of a reading becomes its age. Shares of the capacity must be resolved first."""
    start = settings.start_date
    if start is None and table.has("read_on") and rows:
        table.warn_of_column(
            "read_on", msg("The case has no first day, so all readings count as new.")
        )
    for row in rows:
        values = row.values
        read_on = values.get("read_on")
        if read_on is not None and "stock" in values:
            _add_later_delivery(table, row, read_on)
        if read_on is not None and start is not None and "stock_age" not in values:
            values["stock_age"] = age_in_pes(read_on, settings)
            if (start - read_on).days > 365:
                table.warn(row, "read_on", msg("This reading is over a year old. Check its date."))
            elif read_on > start:
                doubt = msg("It is after the first day, {date}, and counts as then.", date=start)
                table.warn(row, "read_on", doubt)
        for column in FILE_COLUMNS[table.source.table]:
            values.pop(column.name, None)


def age_in_pes(day: dt.date, settings: Settings) -> int:
    assert settings.start_date is not None
    return max(0, int((settings.start_date - day).days / settings.pe_days + 0.5))


def _add_later_delivery(table: Table, row: Row, read_on: dt.date) -> None:
    values = row.values
    if values.get("delivered_on", read_on) <= read_on:
        return
    if "last_delivery" in values:
        stock = tidy(values["stock"] + values["last_delivery"])
        values["stock"] = min(stock, max(values["stock"], values.get("capacity", stock)))
        doubt = msg("This delivery came after the reading, and was added to it.")
    else:
        doubt = msg("This delivery came after the reading, so the stock may be too low.")
    table.warn(row, "delivered_on", doubt)
