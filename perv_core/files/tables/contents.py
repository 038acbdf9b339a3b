"""What a column's cells look like, where its header leaves a doubt."""

import re
from collections.abc import Sequence

from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.coordinates import is_position
from perv_core.files.tables.dates import looks_like_date
from perv_core.files.tables.meanings import is_status, tells_status
from perv_core.files.tables.units import FAMILY_OF, currency_in, measure_named
from perv_core.model.schema import Column

Rows = Sequence[Sequence[Cell]]

_SERIAL = re.compile(r"[45]\d{4}(\.\d+)?")  # a date of these decades that lost its cell format
_SAMPLE = 200  # rows looked at


def sample(body: Rows, index: int) -> list[Cell]:
    return [row[index] for row in body[:_SAMPLE] if index < len(row) and row[index] != ""]


def are_distinct(cells: list[Cell]) -> bool:
    """But for a slip or two."""
    return len(set(cells)) >= 0.8 * len(cells)


def are_money(cells: list[Cell]) -> bool:
    return any(currency_in(str(getattr(cell, "label", cell))) for cell in cells[:5])


def are_dates(cells: list[Cell]) -> bool:
    return 2 * sum(map(looks_like_date, cells)) > len(cells)


def fits(column: Column, cells: list[Cell]) -> bool:
    """Whether most of the cells are of the column's kind."""
    if column.name == "unit":
        measures = {measure_named(cell_text(cell)) for cell in cells}
        return len(families := {FAMILY_OF.get(m) for m in measures}) == 1 and None not in families
    if not cells:
        return is_status(column)  # no account is on hold this week
    return 2 * sum(_is_of_kind(column, cell) for cell in cells) >= len(cells)


def _is_of_kind(column: Column, cell: Cell) -> bool:
    text = cell_text(cell)
    if column.kind == "position":
        return is_position(text)
    if column.kind in ("date", "moment", "date_or_pe"):
        return looks_like_date(cell) or _SERIAL.fullmatch(text) is not None
    if is_status(column):
        return tells_status(text)
    if column.unit in ("minutes", "hours") or column.kind in ("clock", "spans"):
        return re.search(r"\d", text) is not None
    if column.is_numeric and isinstance(cell, str):
        return re.match(r"[-+−$£€R (]*[.,]?\d", cell) is not None and not looks_like_date(cell)
    return isinstance(cell, int | float) or not column.is_numeric
