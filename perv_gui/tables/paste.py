"""Cells to and from a spreadsheet's clipboard."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from perv_core.data_edits.rows import WHOLE, Row, TableEdit
from perv_core.files.sheets import Sheet
from perv_core.files.sheets.text import guard_formula
from perv_core.files.tables.cells import Style, style_of
from perv_core.files.tables.columns import ITEM_COLUMNS, TABLES, Column
from perv_core.files.tables.layout import guess_layout
from perv_core.messages import InputError
from perv_gui.base.i18n import say, tr
from perv_gui.tables import cells
from perv_gui.tables.fields import Field

Grid = list[list[str]]


def to_clipboard(rows: Iterable[Sequence[str]], fields: Sequence[Field]) -> str:
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(
        [cell if f.numeric else guard_formula(cell) for cell, f in zip(row, fields, strict=True)]
        for row in rows
    )
    return text.getvalue()


def from_clipboard(text: str) -> Grid:
    """Only tabs part cells, so that 12,5 is one number. Empty cells at the end count too."""
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), "excel-tab"))
    except csv.Error:
        raise InputError(tr("The clipboard does not hold a table.")) from None
    return [[_unguarded(cell.strip()) for cell in row or [""]] for row in rows]


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and guard_formula(cell[1:]) == cell else cell


def has_header(table: str, grid: Grid) -> bool:
    """Whether the first row names columns, among them all that tell rows apart."""
    named = guess_layout(table, Sheet("", "", grid[:50]), header=0).columns
    needed = {"id"} & TABLES[table].keys() or {c.name for c in TABLES[table].values() if c.required}
    return needed <= named.keys() and len(named) > 1


def paste_block(edit: TableEdit, grid: Grid, rows: Sequence[Row], fields: Sequence[Field]) -> None:
    """Each cell goes where it falls, from the first of `rows` and `fields` on."""
    width = max(map(len, grid))
    if len(grid) > len(rows) or width > len(fields):
        raise InputError(
            tr(
                "The {rows} × {columns} cells do not fit from here. To match rows by id, or to "
                "add rows, copy them with a header that has an id column.",
                rows=len(grid),
                columns=width,
            )
        )
    columns = {f.key: (k, f.column) for k, f in enumerate(fields[:width]) if f.column}
    if not columns:
        raise InputError(tr("This column is worked out, and cannot be changed."))
    reader, faults = _Reader(grid, columns), []
    for number, (line, row) in enumerate(zip(grid, rows, strict=False), 1):
        try:
            edit.set(row, _fitting(reader.values(line), row))
        except InputError as error:
            faults.append(tr("Pasted row {row}: {fault}", row=number, fault=say(error)))
    if faults:
        raise InputError(*faults)


def _fitting(values: dict[str, Any], row: Row) -> dict[str, Any]:
    """A branch of several products is copied with its products' cells empty."""
    if row.item != WHOLE:
        return values
    of_items = {*ITEM_COLUMNS, "level"}
    return {key: value for key, value in values.items() if value is not None or key not in of_items}


class _Reader:
    """A column is read as its own cells prove it was written, and otherwise as the locale does."""

    def __init__(self, grid: Grid, columns: dict[str, tuple[int, Column]]) -> None:
        self._columns = columns
        self._styles = {
            key: _style(column, [line[k] for line in grid if k < len(line)])
            for key, (k, column) in columns.items()
        }

    def values(self, line: Sequence[str]) -> dict[str, Any]:
        return {
            key: cells.read(column, line[k], self._styles[key])
            for key, (k, column) in self._columns.items()
            if k < len(line)
        }


def _style(column: Column, texts: list[str]) -> Style:
    proven, local = style_of(replace(column, small=False), texts), cells.local_style()
    day_first = local.day_first if proven.day_first is None else proven.day_first
    return Style(proven.decimal or local.decimal, day_first)
