"""From the columns that only files have, such as a house number, to the model's."""

import datetime as dt
import re
from collections import Counter, defaultdict
from itertools import pairwise
from typing import Any

from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.conversion import tidy
from perv_core.files.tables.hours import ALL_DAY, has_unsaid_afternoon, is_afternoon
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.words import words
from perv_core.messages import msg
from perv_core.model import Days
from perv_core.model.address import ADDRESS_PARTS, Address
from perv_core.model.open_hours import shut_weekdays

_STREET_PARTS = ("street_kind", "house_number", "flat", "district")
_STRICTER = ("active", "hold", "closed")
_TOTALS = {"total", "cumulative", "meter", "acumulado", "contador"}
_LEAST_RISES = 8  # in a row, which daily use would show by chance once in 360,000 times


def combine_place(table: Table, rows: list[Row]) -> None:
    """The position and the address."""
    columns = table.layout.columns
    if table.has("position"):
        table.supplied |= {"lat", "lon"}
    number_first = columns.get("house_number", 0) < columns.get("address", 0)
    has_address = any(map(table.has, ("address", *_STREET_PARTS, *ADDRESS_PARTS)))
    for row in rows:
        if "position" in row.values:
            row.values["lat"], row.values["lon"] = row.values.pop("position")
        elif "position" in row.bad:
            row.bad += ("lat", "lon")
        if not has_address:
            continue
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


def combine_hours(table: Table, rows: list[Row]) -> None:
    """The same hours on only some weekdays become daily hours, and closed days."""
    for row, (_, cells) in zip(rows, table.lines, strict=True):
        hours = row.values.get("open_hours")
        text = cell_text(table.cell(cells, "open_hours"))
        if hours is None:
            if text:
                row.other = [*row.other, (table.header("open_hours"), text)]
            _combine_times(table, row, cell_text(table.cell(cells, "open_until")))
            continue
        if has_unsaid_afternoon(text):
            table.warn(row, "open_hours", _as_afternoon())
        if (shut := shut_weekdays(hours)) and len({span[2] for span in hours}) == 1:
            row.values["open_hours"] = tuple(span[:2] for span in hours)
            row.values["closed"] = row.values.get("closed", Days()) | shut


def _combine_times(table: Table, row: Row, written: str) -> None:
    """Two times that do not follow each other pass noon or midnight."""
    opens, closes = row.values.get("open_from"), row.values.get("open_until")
    if opens is None or closes is None or opens < closes or opens >= 24:
        return
    if opens <= 12 and is_afternoon(opens, written):
        row.values["open_until"] += 12
        table.warn(row, "open_until", _as_afternoon())
        return
    del row.values["open_from"], row.values["open_until"]
    row.values["open_hours"] = ALL_DAY if opens == closes else ((opens, closes + 24),)
    if closes < opens <= 12:
        table.warn(row, "open_until", msg("It is before the opening, so it is on the next day."))


def _as_afternoon() -> str:
    return msg("An hour such as 5:00 was read as 17:00. For the night, write 05:00.")


def combine_statuses(table: Table, rows: list[Row], is_update: bool) -> None:
    """In these columns an empty cell says something: last week's hold is over."""
    if table.has("second_status"):
        table.supplied.add("status")
    for row in rows:
        if second := row.values.pop("second_status", None):
            row.values["status"] = max(
                second, row.values.get("status", second), key=_STRICTER.index
            )
    for name, default in (("status", "active"), ("on_call", False)):
        if is_update and (name in table.layout.columns or name in table.supplied):
            said = {row.values.get("id") for row in rows if not row.lacks(name)}
            for row in (row for row in rows if row.values.get("id") not in said):
                row.values[name] = default


def name_orders(table: Table, rows: list[Row]) -> None:
    """With no ids, an order must still be known again when its list is read again."""
    if table.has("id") or not table.has("branch"):
        return
    table.supplied.add("id")
    seen: Counter[str] = Counter()
    for row in rows:
        parts = (row.values.get(name) for name in ("branch", "product", "from", "until"))
        name = " ".join(cell_text(part) for part in parts if part)
        seen[name] += 1
        row.values["id"] = name if seen[name] == 1 else f"{name} ({seen[name]})"


def from_running_totals(table: Table, rows: list[Row]) -> list[Row]:
    """A meter's figure never falls. Each day's use is then its share of the rise."""
    series = defaultdict(list)
    for row in rows:
        if "consumed" in row.values and "date" in row.values:
            series[row.values.get("branch"), row.values.get("product")].append(row)
    steps = [
        (earlier, later)
        for own in series.values()
        for earlier, later in pairwise(sorted(own, key=lambda row: row.values["date"]))
    ]
    rises = [later.values["consumed"] - earlier.values["consumed"] for earlier, later in steps]
    if len(rises) < _LEAST_RISES or min(rises) < 0 or 2 * rises.count(0) > len(rises):
        return rows
    if _TOTALS.isdisjoint(words(table.header("consumed"))):
        doubt = msg(
            "It never falls. If it is a meter's running total, head it “Total consumption”."
        )
        table.warn_of_column("consumed", doubt)
        return rows
    table.warn_of_column("consumed", msg("It never falls, so it was read as a running total."))
    daily = []
    for (earlier, later), rise in zip(steps, rises, strict=True):
        days = (later.values["date"] - earlier.values["date"]).days
        whose = {name: v for name, v in later.values.items() if name in ("branch", "product")}
        for day in (later.values["date"] - dt.timedelta(back) for back in range(min(days, 366))):
            values = whose | {"date": day, "consumed": tidy(rise / days)}
            daily.append(Row(later.number, values, table=table))
    for row in rows:
        row.values.pop("consumed", None)
    return daily + [row for row in rows if row.bad or row.values.keys() & {"stock", "delivered"}]
