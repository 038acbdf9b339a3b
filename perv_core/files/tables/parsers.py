"""How each column of one sheet is to be read: its style and its unit, told from all its cells."""

import re
import statistics
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from perv_core.files.sheets import Cell, Formatted
from perv_core.files.tables.cells import Style, cell_text, cell_unit, parse_cell, style_of
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.conversion import Scale, doubt
from perv_core.files.tables.coordinates import parse_position
from perv_core.files.tables.dates import day_comes_first, is_mixed
from perv_core.files.tables.layout import Source
from perv_core.files.tables.meanings import meaning_in, usual_meanings, word_key
from perv_core.files.tables.names import states_length, stray_unit
from perv_core.files.tables.numbers import could_be_either, decimal_mark
from perv_core.files.tables.units import (
    FAMILY_OF,
    FRACTION,
    GOODS,
    PERCENT,
    Unit,
    families_of,
    measure_named,
    own_measure,
)
from perv_core.files.tables.words import fold
from perv_core.messages import InputError, msg
from perv_core.model.schema import Column

Parser = Callable[[Cell, str], Any]  # given a cell, and the measure that its row states

_GAUGE = re.compile(r"gauge|level|ullage|\bfill|\bfull|nivel|medidor|llenado|enchimento")
DATE_KINDS = ("date", "days", "moment", "date_or_pe")
_SAMPLE = 500
_LARGE_TANK = 300  # beside which readings that never pass 100 are not in its own unit


def parser_of(source: Source, column: Column, scale: Scale) -> tuple[Parser, list[str]]:
    """The column's parser, and what had to be assumed."""
    name = column.name
    fill = source.layout.fill.get(name, "")
    unit, doubts = unit_of(source, name)
    style = source.layout.styles.get(name) or _style(source, column)
    lon_first = fold(source.heading(name)).lstrip("( ").startswith(("lon", "lng"))
    known: dict[str, Any] = {}  # a history repeats its dates for every branch
    given = source.layout.meanings.get(name, {})
    usual = usual_meanings(source.table, column, source.heading(name))
    is_length = is_goods(column) and name not in source.layout.units
    is_length = is_length and states_length(source.heading(name))

    def read(cell: Cell, measure: str) -> Any:
        if given and word_key(cell_text(cell)) in given:
            cell = given[word_key(cell_text(cell))]
        elif usual and (meant := meaning_in(usual, cell_text(cell))) is not None:
            cell = meant
        if cell != "" and is_length:
            raise InputError(_no_quantity())
        if cell != "" and column.kind == "position":
            return parse_position(cell_text(cell), lon_first)
        stated = unit.over(Unit(measure)) if measure and is_goods(column) else unit
        return parse_cell(column, cell, style, stated, scale)

    def parse(cell: Cell, measure: str) -> Any:
        cell = fill if cell == "" else cell
        if measure or not isinstance(cell, str):
            return read(cell, measure)
        if cell not in known:
            known[cell] = read(cell, measure)
        return known[cell]

    wanted = own_measure(column) or scale.measure
    doubts += filter(None, (doubt(measure, wanted) for measure in measures_of(source, name)))
    if stray := stray_unit(source.heading(name), column):
        doubts.append(msg("“{unit}” was not converted. {meaning}", unit=stray, meaning=column.help))
    return parse, doubts


def _no_quantity() -> str:
    return msg(
        "A length is no quantity. Convert it with the tank's chart, or choose another column."
    )


def is_goods(column: Column) -> bool:
    return GOODS[0] in families_of(column)


def measures_of(source: Source, name: str) -> list[str]:
    """Those that the column's header states, and then its cells and rows."""
    column = READABLE[source.table][name]
    if not families_of(column):
        return []
    cells = [*source.cells(name, _SAMPLE), source.layout.fill.get(name, "")]
    measures = [source.unit(name).measure, *(cell_unit(column, c)[1].measure for c in cells)]
    if is_goods(column) and name in source.layout.columns and not measures[0]:
        measures += [measure_named(cell_text(cell)) for cell in source.cells("unit", _SAMPLE)]
    return list(dict.fromkeys(filter(None, measures)))


def goods_measure(source: Source, name: str) -> str:
    """A word of the user's own, such as “boxes”, counts where it heads a capacity."""
    for measure in measures_of(source, name):
        if FAMILY_OF.get(measure) in GOODS or (measure not in FAMILY_OF and name == "capacity"):
            return measure
    return ""


def unit_of(source: Source, name: str) -> tuple[Unit, list[str]]:
    """The unit that the column is read in, and why, if its header does not say just that."""
    unit, column = source.unit(name), READABLE[source.table][name]
    if name in source.layout.units or name not in source.layout.columns:
        return unit, []
    if name == "demand_sd":
        return unit.over(source.unit("demand")), []
    if column.unit == "celsius" and not unit and _is_too_hot(source.cells(name), name):
        why = msg("These are too high for °C, so they were read as Fahrenheit. Head it “(°F)”.")
        return Unit("°F"), [why]
    if column.unit not in ("level", "share") or unit.measure not in ("", PERCENT):
        return unit, []
    numbers = _bare_numbers(source.cells(name))
    may_be_share = unit.measure or (column.unit == "level" and is_gauge(source.heading(name)))
    if not numbers or not may_be_share:
        return unit, []
    if max(numbers) <= 1 and any(number % 1 for number in numbers):
        why = msg("No number is over 1, so they were read as fractions: 0.8 is 80%.")
        return replace(unit, measure=FRACTION), [why]
    if looks_like_percent(source, name, _bare_numbers(source.cells("capacity"))):
        return replace(unit, measure=PERCENT), [as_percent()]
    return unit, []


def _is_too_hot(cells: Sequence[Cell], name: str) -> bool:
    """One such figure is a slip. Hardly a town has a tenth of its days at a mean of over 39 °C."""
    limit = 48 if name == "high" else 39
    hot = sum(limit < number < 115 for number in _bare_numbers(cells))
    return hot > 1 and 10 * hot > len(cells)


def shown_unit(source: Source, name: str) -> Unit:
    """Where the header states no measure, that of the first cell which does."""
    unit, column = unit_of(source, name)[0], READABLE[source.table][name]
    own = (cell_unit(column, cell)[1] for cell in source.cells(name, 20))
    return unit.over(next(filter(None, own), Unit()))


def is_gauge(header: str) -> bool:
    return _GAUGE.search(fold(header)) is not None


def looks_like_percent(source: Source, name: str, capacities: list[float]) -> bool:
    numbers = [] if source.unit(name) else _bare_numbers(source.cells(name))
    is_large = bool(capacities) and statistics.median(capacities) >= _LARGE_TANK
    return is_large and bool(numbers) and 1 < max(numbers) <= 100


def as_percent() -> str:
    return msg("No number is over 100, so they were read as percentages of the capacity.")


def _bare_numbers(cells: Sequence[Cell]) -> list[float]:
    """Roughly, and only those with no unit of their own."""
    numbers = []
    for cell in cells:
        if isinstance(cell, int | float) and not isinstance(cell, Formatted):
            numbers.append(float(cell))
        elif isinstance(cell, str) and could_be_either(cell):
            numbers.append(float(re.sub("[.,]", "", cell)))
        elif isinstance(cell, str) and re.fullmatch(r"\d{1,15}(?:[.,]\d{1,20})?", cell, re.ASCII):
            numbers.append(float(cell.replace(",", ".")))
    return numbers


def proven_order(source: Source) -> bool | None:
    """Whether the day comes first, if the sheet's dates prove it."""
    columns = READABLE[source.table]
    dated = (name for name in source.layout.columns if columns[name].kind in DATE_KINDS)
    return day_comes_first(cell for name in dated for cell in source.cells(name))


def proven_mark(source: Source) -> str | None:
    """The decimal mark, if the sheet's quantities prove it."""
    columns = READABLE[source.table]
    # Positions are left out: they are often pasted from a map, with its points.
    others = (n for n in source.layout.columns if columns[n].unit not in ("", "degrees", "km"))
    return decimal_mark(cell for name in others for cell in source.cells(name, _SAMPLE))


def _style(source: Source, column: Column) -> Style:
    """Where a column's own cells could be read either way, the sheet's others may agree."""
    if column.kind == "text":
        return Style()
    cells, habit = source.cells(column.name), source.layout.habit
    style = style_of(column, cells)
    if column.kind in DATE_KINDS and style.day_first is None and not is_mixed(cells):
        proven = proven_order(source)
        return Style(day_first=habit.day_first if proven is None else proven)
    if not column.is_numeric or column.small or style.decimal:
        return style
    return Style(proven_mark(source) or habit.decimal)
