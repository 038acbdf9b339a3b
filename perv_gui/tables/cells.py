"""A value as a cell shows it, as it is typed, and back, in the user's locale."""

import datetime
import math
import re
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QLocale

from perv_core.files.tables.cells import Style, format_cell, parse_cell
from perv_core.files.tables.conversion import Scale, Share, tidy
from perv_core.files.tables.units import PERCENT, Unit
from perv_core.messages import InputError
from perv_core.model import Days
from perv_core.model.schema import SCHEMA, Column
from perv_gui.base import habits, i18n
from perv_gui.base.i18n import amount, date, number, percent, say, tr

_BY_DISTANCE = ("km/h", "money/km")
_COLUMN_NAME = re.compile(r"\b[a-z]+(?:_[a-z]+)+\b")
_TIME = re.compile(r"\b(\d\d):(\d\d)\b(?!:)")


def local_style() -> Style:
    pattern = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
    return Style(QLocale().decimalPoint(), pattern.find("d") < pattern.find("M"))


def read(column: Column, text: str, style: Style | None = None) -> Any:
    """`None` for an empty cell. Raises `InputError` with the value and the remedy."""
    return parse_cell(column, text.strip(), style or local_style())


def typed(column: Column, value: Any) -> str:
    """Text that `read` takes back."""
    if value is None:
        return ""
    if type(value) is datetime.date:
        return date(value)
    if column.kind == "numbers":
        return format_cell(column, value).replace(".", QLocale().decimalPoint())
    if column.kind != "number" or isinstance(value, str):
        return format_cell(column, value)
    text = f"{100 * value:.10g}%" if column.unit == "share" else f"{value:.12g}"
    return text.replace(".", QLocale().decimalPoint())


def title(column: Column) -> str:
    """With the local unit of distance, if it has one."""
    local = habits.current()
    if column.unit == "km/h":
        return f"{say(column.title)}, {local.speed_unit}"
    if column.unit == "money/km" and local.miles:
        return tr("Cost per mile")
    return say(column.title)


def with_titles(table: str, error: InputError) -> InputError:
    """The core names a column as files do, such as min_stock, and the window by its title."""
    columns = SCHEMA[table].columns

    def titled(found: re.Match[str]) -> str:
        return f"“{title(columns[found[0]])}”" if found[0] in columns else found[0]

    return InputError(*_COLUMN_NAME.sub(titled, say(error)).splitlines())


def _is_percent(column: Column, capacity: float) -> bool:
    return column.unit == "level" and habits.current().percent_stocks and 0 < capacity < math.inf


def _local_figure(column: Column, value: Any) -> Any:
    local = habits.current()
    if column.unit not in _BY_DISTANCE or value is None:
        return value
    figure = local.distance(value) if column.unit == "km/h" else value * local.km_per_unit
    return float(f"{figure:.4g}")  # without the tail of a conversion


def typed_locally(column: Column, value: Any, capacity: float = 0) -> str:
    """As `typed`, but by the local habits. `capacity` is that of a level's tank."""
    if _is_percent(column, capacity) and isinstance(value, float | int):
        return f"{100 * value / capacity:.4g}%".replace(".", QLocale().decimalPoint())
    if column.kind == "days" and value:
        with suppress(InputError):  # the weekdays of some languages cannot be read
            if read(column, _days(value)) == value:
                return _days(value)
    text = typed(column, _local_figure(column, value))
    if column.kind == "spans" or (column.kind == "clock" and value is not None and value < 24):
        return _TIME.sub(_local_time, text)
    return text


def _local_time(found: re.Match[str]) -> str:
    return habits.current().time_of_day(60 * int(found[1]) + int(found[2]))


def is_converted(column: Column, text: str, capacity: float) -> bool:
    """Whether `read_locally` takes the text in another unit than the case's own."""
    if column.unit == "level":
        return PERCENT in text or _is_percent(column, capacity)
    return column.unit in _BY_DISTANCE and habits.current().miles


def read_locally(column: Column, text: str, capacity: float = 0) -> Any:
    """The reverse of `typed_locally`. A figure that states its own unit, as 53%, is in that."""
    text = text.strip()
    if not is_converted(column, text, capacity):
        return read(column, text)
    if column.unit in _BY_DISTANCE:
        return parse_cell(column, text, local_style(), Unit("mi"))
    value = parse_cell(column, text, local_style(), Unit(PERCENT), Scale())
    if not isinstance(value, Share):
        return value
    if not 0 < capacity < math.inf:
        raise InputError(tr("A percentage needs the capacity. Give that first."))
    if value > 1:
        raise InputError(
            tr("“{value}” is taken as percent full. Write one up to 100%.", value=text[:60])
        )
    return tidy(value * capacity)


def shown(column: Column, value: Any, capacity: float = 0) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return say(column.choices.get(value, value))
    if _is_percent(column, capacity):
        return i18n.stock(value, capacity)
    if column.kind in ("clock", "spans"):
        return typed_locally(column, value)
    value = _local_figure(column, value)
    match column.kind:
        case "number" if column.unit == "degrees":
            return number(value, 4)
        case "number" if column.unit == "share":
            return percent(value)
        case "number" if 0 < abs(value) < 0.1:
            return typed(column, float(f"{value:.2g}"))
        case "number" | "whole":
            return amount(value)
        case "days":
            return _days(value)
        case "flag":
            return tr("yes") if value else tr("no")
    return typed(column, value)


def _days(days: Days) -> str:
    names = [QLocale().dayName(day + 1, QLocale.FormatType.ShortFormat) for day in range(7)]
    return ", ".join(
        [
            *(names[day].rstrip(".") for day in sorted(days.weekdays)),
            *([tr("holidays")] if days.holidays else []),
            *(tr("PE {pe}", pe=pe) for pe in sorted(days.pes)),
            *map(date, sorted(days.dates)),
        ]
    )
