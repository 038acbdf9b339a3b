"""One cell to the model's value for its column, and back."""

import datetime as dt
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from perv_core.files.sheets import Cell, Formatted
from perv_core.files.sheets.sheet import NO_RESULT
from perv_core.files.tables import dates, hours, numbers
from perv_core.files.tables.columns import Column
from perv_core.files.tables.conversion import Scale, Share, convert
from perv_core.files.tables.meanings import UnknownWordError, meaning_in, usual_meanings
from perv_core.files.tables.units import MINUTES_SECONDS, PERCENT, Unit, own_measure, split_unit
from perv_core.files.tables.words import words
from perv_core.messages import InputError, msg
from perv_core.model.schema.column import LARGEST, SMALLEST

_CHOICE_SYNONYMS = {"gama": "gamma", "empirica": "empirical", "normal_truncada": "truncated_normal"}
_FORMULA_ERRORS = {"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}
_FORMULA_ERRORS |= {
    "#SPILL!",
    "#CALC!",
    "#N/D",
    "#VALOR!",
    "#NOME?",
    "#¡VALOR!",
    "#¡REF!",
    "#¡DIV/0!",
}
_PLACEHOLDERS = {
    "",
    "na",
    "nd",
    "sd",
    "si",
    "nan",
    "null",
    "none",
    "nodata",
    "semdados",
    "sindatos",
    "x",
}
_GAUGE = re.compile(r"([1-9])/([2348])")  # as a dial is read: 3/4
_FEET = re.compile(r"(\d+) ?(?:['’′]|ft)[ -]?(?:(\d+) ?(?:[\"”″]|''|in)?)?")  # 11'6"
_NO_UNIT = Unit()


@dataclass(frozen=True, slots=True)
class Style:
    """How a column's author writes, where that is known."""

    decimal: str | None = None  # "." or ","
    day_first: bool | None = None


def style_of(column: Column, cells: Sequence[Cell]) -> Style:
    if column.kind in ("number", "whole", "numbers") and not column.small:
        return Style(decimal=numbers.decimal_mark(cells))
    if column.kind in ("date", "days", "moment", "date_or_pe"):
        return Style(day_first=dates.day_comes_first(cells))
    return Style()


def parse_cell(
    column: Column,
    cell: Cell,
    style: Style | None = None,
    unit: Unit = _NO_UNIT,
    scale: Scale | None = None,
) -> Any:
    """`None` for an empty cell. Raises `InputError` with the value and the remedy.

    `unit` is that of a cell which states none. With a `scale`, a percentage gives a `Share`.
    """
    if cell == "":
        return None
    if cell in _FORMULA_ERRORS:
        raise InputError(msg("“{value}” is a formula's error. Mend the formula.", value=cell))
    if cell == NO_RESULT:
        raise InputError(
            msg("Its formula has no stored result. Open the file in a spreadsheet, and save it.")
        )
    style = style or Style()
    match column.kind:
        case "text":
            return cell_text(cell)
        case "number" if column.choices and str(cell)[:1].isalpha():
            return _choice(cell, {choice: choice for choice in column.choices}, column.choices)
        case "number":
            return _in_range(column, _number(column, cell, style, unit, scale), cell)
        case "whole":
            return _whole(_in_range(column, _number(column, cell, style, unit, scale), cell), cell)
        case "clock":
            return _in_range(column, dates.parse_clock(cell), cell)
        case "date":
            return dates.parse_date(cell, style.day_first)
        case "days":
            return dates.parse_days(cell, style.day_first)
        case "choice":
            return _choice(cell, {choice: choice for choice in column.choices}, column.choices)
        case "flag":
            said = meaning_in(usual_meanings("", column, ""), cell_text(cell)) or cell
            return _choice(said, {"yes": True, "no": False}, ("yes", "no"))
        case "pattern":
            return _pattern(cell_text(cell))
        case "moment":
            return dates.parse_moment(cell, style.day_first)
        case "date_or_pe":
            if found := re.fullmatch(r"(?:pe ?)?([1-9]\d{0,2})", cell_text(cell).lower()):
                return int(found[1])
            moment = dates.parse_moment(cell, style.day_first)
            return moment if moment.time() != dt.time() else moment.date()
        case "numbers":
            parts = _parts(cell) if isinstance(cell, str) else [cell]
            return tuple(
                _in_range(column, _number(column, p, style, unit, scale), p) for p in parts
            )
        case "words":
            return tuple(_parts(cell_text(cell)))
        case "spans":
            return hours.parse_spans(cell_text(cell))


def format_cell(column: Column, value: Any) -> str:
    """Text that `parse_cell` reads back as the same value."""
    if value is None:
        return ""
    match column.kind:
        case "number" | "whole" if not isinstance(value, str):
            return numbers.format_number(value)
        case "clock":
            return dates.format_clock(value)
        case "days":
            return dates.format_days(value)
        case "flag":
            return "yes" if value else "no"
        case "pattern" | "numbers":
            return " ".join(map(numbers.format_number, value))
        case "words":  # a closing semicolon keeps a lone id with a space in it whole
            return "; ".join(value) + ";" if " " in "".join(value) else " ".join(value)
        case "spans":
            return hours.format_spans(value)
        case "moment":
            return cell_text(value)
    return str(value)


def cell_text(cell: Cell) -> str:
    """A cell as its author saw it: the id 7 is not 7.0."""
    if isinstance(cell, Formatted) and cell.label == PERCENT:
        return f"{cell:.12g}%"
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, dt.datetime) else str(cell)


def _parts(text: str) -> list[str]:
    """Semicolons separate the parts of a list, or else spaces do."""
    parts = text.split(";") if ";" in text else text.replace(", ", " ").split()
    return [part.strip() for part in parts if part.strip()]


def cell_unit(column: Column, cell: Cell, scale: Scale | None = None) -> tuple[Cell, Unit]:
    """The cell without the unit that it states, and that unit."""
    if isinstance(cell, Formatted):
        return float(cell), split_unit(cell.label, column)[0]
    if not isinstance(cell, str) or not column.unit or column.unit == "degrees":
        return cell, Unit()
    number, rest = numbers.split_number(cell)
    if not rest:
        return cell, Unit()
    unit, others = split_unit(rest, column)
    if others and not (scale and list(others) == words(scale.measure)):
        return cell, Unit()
    return (number, unit) if unit or others or words(rest) else (cell, Unit())


def is_placeholder(cell: Cell) -> bool:
    """What people and formulas put where there is no figure."""
    return isinstance(cell, str) and "".join(words(cell)) in _PLACEHOLDERS


def _number(column: Column, cell: Cell, style: Style, unit: Unit, scale: Scale | None) -> float:
    if column.unit in ("minutes", "hours") and _is_time(cell):
        minutes = dates.parse_clock(cell) * 60
        # A spreadsheet takes a typed 15:00 for fifteen hours, and 0:15:00 for fifteen minutes.
        if unit.measure == MINUTES_SECONDS and (isinstance(cell, str) or minutes >= 60):
            minutes /= 60
        return round(minutes, 9) / (60 if column.unit == "hours" else 1)
    if scale and column.unit == "level" and (gauge := _GAUGE.fullmatch(cell_text(cell)[:9])):
        return Share(int(gauge[1]) / int(gauge[2]))
    if column.unit == "metres" and (feet := _FEET.fullmatch(cell_text(cell)[:20])):
        return convert(int(feet[1]) + int(feet[2] or 0) / 12, column, Unit("ft"), Scale())
    bare, own = cell_unit(column, cell, scale)
    if own and scale is None and not own_measure(column):  # only a case can say what it comes to
        bare = cell
    unit = own.over(unit)
    if isinstance(bare, int | float) and not isinstance(bare, bool):
        number = float(bare)
    elif column.unit == "degrees":
        number = numbers.parse_degrees(str(bare))
    elif unit.measure == PERCENT:
        number = numbers.parse_number(str(bare), None, small=True)
    else:
        is_small = column.small and not _is_fine(column, unit)
        mark = style.decimal
        if column.unit == "tonnes" and not is_small and numbers.could_be_either(str(bare)):
            mark = "." if "," in str(bare) else ","  # no truck weighs 26 pounds
        number = numbers.parse_number(str(bare), mark, is_small)
    return convert(number, column, unit, scale or Scale())


def _is_time(cell: Cell) -> bool:
    if isinstance(cell, str):
        return ":" in cell or re.fullmatch(r"\d{1,2} ?h ?\d\d(?: ?min)?", cell) is not None
    return not isinstance(cell, int | float)


def _is_fine(column: Column, unit: Unit) -> bool:
    """In such a unit, even a small column runs to thousands."""
    return unit.measure in ("m", "s", "kg", "lb") and unit.measure != own_measure(column)


def _in_range(column: Column, number: float, cell: Cell) -> float:
    if column.low <= number <= column.high:
        return number
    value = cell_text(cell)
    if not math.isfinite(number):
        fault = msg("“{value}” is not a number. Write one such as 12.5.", value=value)
    elif number < column.low == SMALLEST:
        fault = msg("“{value}” is too small. Write a number above 0.", value=value)
    elif number < column.low and column.high == LARGEST:
        fault = msg("“{value}” is too small. Write {low:g} or more.", value=value, low=column.low)
    else:
        fault = msg(
            "“{value}” is out of range. Write a number from {low:g} to {high:g}.",
            value=value,
            low=column.low,
            high=column.high,
        )
    raise InputError(fault)


def _whole(number: float, cell: Cell) -> int:
    if number % 1:
        raise InputError(msg("“{value}” has a fraction. Write a whole number.", value=str(cell)))
    return int(number)


def _choice(cell: Cell, meanings: dict[str, Any], offered: Iterable[str]) -> Any:
    word = "_".join(words(cell_text(cell)))
    word = _CHOICE_SYNONYMS.get(word, word)
    if word in meanings:
        return meanings[word]
    raise UnknownWordError(
        msg(
            "“{value}” is not known. Write one of: {choices}.",
            value=cell_text(cell)[:60],
            choices=", ".join(offered),
        )
    )


def _pattern(text: str) -> tuple[float, ...]:
    parts = re.split(r"[;|\s]+", text.replace(", ", " "))
    parts = text.split(",") if len(parts) == 1 else parts
    if len(parts) == 7:
        weights = tuple(numbers.parse_number(part, None, small=True) for part in parts)
        if min(weights) >= 0 and 0 < sum(weights) <= LARGEST:
            return weights
    raise InputError(
        msg(
            "“{value}” is not a pattern. Write seven weights for Monday to Sunday, such as "
            "“1 1 1 1 2 1 0”.",
            value=text[:60],
        )
    )
