"""Where a table's header is, and which of a sheet's columns is which."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from perv_core.files.sheets import Cell, Sheet
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.matching import match_columns, named_count
from perv_core.files.tables.names import header_unit
from perv_core.files.tables.units import Unit, currency_in, is_unit_word
from perv_core.files.tables.words import words
from perv_core.streets.match import Addressed, Match

NO_HEADER = -1
_HEADER_WITHIN = 30  # rows that are not empty
_PAIRS = {"settings": ("name", "value"), "readings": ("branch", "stock")}  # may come with no header


@dataclass(frozen=True)
class Layout:
    """How to read a sheet as a table. `guess_layout` makes one, and the user may amend it."""

    header: int  # index of the header among the rows, or NO_HEADER
    columns: Mapping[str, int]  # the table's column to its index in the sheet
    fill: Mapping[str, str] = field(default_factory=dict)  # for a missing column or empty cells
    styles: Mapping[str, Style] = field(default_factory=dict)  # answers to questions
    numbered: bool = False  # there are no ids: number the rows
    rivals: tuple[tuple[int, int], ...] = ()  # pairs of columns that bear one name
    units: Mapping[str, Unit] = field(default_factory=dict)  # chosen in place of the header's
    # For each column, what to read in place of a word, by its `word_key`.
    meanings: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    habit: Style = Style()  # noqa: RUF009 (how its author writes, where the sheet does not prove it)


@dataclass(frozen=True)
class Source:
    table: str
    sheet: Sheet
    layout: Layout
    # Positions for rows that have only an address. `None` unless addresses can be searched for.
    found: Mapping[Addressed, Match] | None = None
    number: int = 1  # among the sources of its table

    @property
    def key(self) -> str:
        return self.table if self.number == 1 else f"{self.table} {self.number}"

    @cached_property
    def headers(self) -> list[str]:
        if self.layout.header == NO_HEADER:
            return []
        return [cell_text(cell) for cell in self.sheet.rows[self.layout.header]]

    @cached_property
    def units_row(self) -> Sequence[Cell]:
        """The row under the header, if it gives the columns' units and is no data."""
        below = self.sheet.rows[self.layout.header + 1 : self.layout.header + 2]
        if not self.headers or not below or self.table == "settings":
            return ()
        columns = READABLE.get(self.table, {})
        indices = [k for name, k in self.layout.columns.items() if columns[name].is_numeric]
        cells = [below[0][k] for k in indices if k < len(below[0])]
        if not all(
            isinstance(cell, str) and not cell.lstrip("-+$£€R ")[:1].isdigit() for cell in cells
        ):
            return ()
        return below[0] if any(map(_states_unit, cells)) else ()

    def heading(self, column: str) -> str:
        """The column's header, with what the row of units says."""
        index = self.layout.columns.get(column, len(self.headers))
        if index >= len(self.headers):
            return ""
        under = cell_text(self.units_row[index]) if index < len(self.units_row) else ""
        header = self.headers[index]
        return f"{header} ({under.strip('()[]-–')})" if under not in ("", header) else header

    def unit(self, column: str) -> Unit:
        if column in self.layout.units:
            return self.layout.units[column]
        return header_unit(self.heading(column), READABLE[self.table][column])

    def cells(self, column: str, most: int | None = None) -> list[Cell]:
        """Those under the header that are not empty."""
        if (index := self.layout.columns.get(column)) is None:
            return []
        rows = islice(self.sheet.rows, self.layout.header + 1 + bool(self.units_row), None)
        filled = (row[index] for row in rows if index < len(row) and row[index] != "")
        return list(islice(filled, most))


def _states_unit(cell: Cell) -> bool:
    text = str(cell)
    return "%" in text or bool(currency_in(text)) or any(map(is_unit_word, words(text)[:2]))


def source_of(table: str, sheet: Sheet) -> Source:
    layout = guess_layout(table, sheet) if table in READABLE else Layout(NO_HEADER, {})
    return Source(table, sheet, layout)


def guess_layout(table: str, sheet: Sheet, header: int | None = None) -> Layout:
    """With no `header` given, it is the row that names most columns, or else the fullest."""
    if header is None:
        filled = (number for number, row in enumerate(sheet.rows) if filled_columns(row))
        candidates = list(islice(filled, _HEADER_WITHIN))
        with_figures = [number for number in candidates if _has_figures(sheet.rows[number])]
        candidates = [number for number in candidates if number not in with_figures[2:]]
        header = max(candidates, key=lambda n: _merit(table, sheet.rows[n]), default=NO_HEADER)
    if header == NO_HEADER:
        return Layout(NO_HEADER, {})
    columns, rivals = match_columns(table, sheet.rows[header], sheet.rows[header + 1 :])
    if table in _PAIRS and len(columns) < 2:
        return _pair_layout(table, sheet, header, columns)
    return Layout(header, columns, rivals=rivals)


def filled_columns(row: Sequence[Cell]) -> list[int]:
    return [index for index, cell in enumerate(row) if cell != ""]


def _has_figures(row: Sequence[Cell]) -> bool:
    """Two such rows may be titles or headers. More are data, and not worth a search for names."""
    figures = sum(cell_text(cell).lstrip("-")[:1].isdigit() for cell in row)
    return 3 * figures >= len(filled_columns(row))


def _merit(table: str, row: Sequence[Cell]) -> tuple[int, int]:
    named = named_count(table, row)
    return (named, 0) if named > 1 else (0, len(filled_columns(row)))


def _pair_layout(table: str, sheet: Sheet, first_row: int, named: dict[str, int]) -> Layout:
    """Two bare columns say what they are by their order. More than two do not."""
    indices = filled_columns(sheet.rows[first_row])
    if len(indices) != 2:
        return Layout(first_row, named)
    second = cell_text(sheet.rows[first_row][indices[1]])
    if table == "readings" and "stock" not in named and named_count("branches", [second]):
        return Layout(first_row, named)  # such as a capacity
    has_header = bool(named) or (table == "readings" and second[:1].isalpha())
    columns = dict(zip(_PAIRS[table], indices, strict=True))
    if any(columns.get(name, index) != index for name, index in named.items()):
        columns = dict(zip(_PAIRS[table], indices[::-1], strict=True))
    return Layout(first_row if has_header else NO_HEADER, columns)
