"""The rows of one table as checked values."""

import math
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import cell_text, is_placeholder
from perv_core.files.tables.columns import OTHER, READABLE, TABLES
from perv_core.files.tables.conversion import Scale, Share, tidy
from perv_core.files.tables.headers import tell_of_header
from perv_core.files.tables.layout import Source, filled_columns
from perv_core.files.tables.lines import data_lines
from perv_core.files.tables.meanings import UnknownWordError, choices_of, is_status
from perv_core.files.tables.names import EXACT, HINT, likeness
from perv_core.files.tables.numbers import AmbiguousError
from perv_core.files.tables.parsers import DATE_KINDS, parser_of
from perv_core.files.tables.report import Question, Report, at_column, at_row
from perv_core.files.tables.units import measure_named
from perv_core.messages import InputError, msg
from perv_core.model.address import ADDRESS_PARTS
from perv_core.model.schema import SCHEMA


@dataclass(slots=True)
class Row:
    """`values` lacks the cells that are empty, and those in `bad`."""

    number: int
    values: dict[str, Any] = field(default_factory=dict)
    bad: tuple[str, ...] = ()
    other: Sequence[tuple[str, str]] = ()  # header and text of the user's own columns
    filled: tuple[str, ...] = ()  # the values that come from the layout's `fill`
    table: "Table | None" = field(default=None, compare=False)  # none for an open case's own row

    def lacks(self, column: str) -> bool:
        return column not in self.values and column not in self.bad


class Table:
    """Reads a source's rows, and reports faults under the names that the user's sheet has."""

    def __init__(self, source: Source, report: Report, scale: Scale | None = None) -> None:
        self.source, self.report, self.scale = source, report, scale or Scale()
        self.layout, self.label = source.layout, source.sheet.label
        self.columns = READABLE[source.table]
        self.headers = source.headers
        self.supplied: set[str] = set()  # columns that the sheet lacks, but that rows may have
        self.is_laid_out = False  # its positions come from a road table
        self.used_elsewhere: set[int] = set()  # the sheet's columns that `read` leaves to others
        report.warnings += source.sheet.warnings
        self.lines = data_lines(source, report)

    def has(self, column: str) -> bool:
        return self._reads(column) or column in self.supplied

    def _reads(self, column: str) -> bool:
        numbered = column == "id" and self.layout.numbered
        return numbered or column in self.layout.columns or column in self.layout.fill

    def header(self, column: str) -> str:
        index = self.layout.columns.get(column, len(self.headers))
        return (self.headers[index][:60] if index < len(self.headers) else "") or column

    def cell(self, cells: Sequence[Cell], column: str) -> Cell:
        index = self.layout.columns.get(column, len(cells))
        return cells[index] if index < len(cells) else ""

    def other_columns(self) -> dict[int, str]:
        """The headers that name none of the table's columns, by their index."""
        used = {*self.layout.columns.values(), *self.used_elsewhere}
        return {
            index: text.removeprefix(OTHER)
            for index, text in enumerate(self.headers)
            if text and index not in used
        }

    def fault(self, row: Row, column: str, fault: str) -> None:
        if row.table is not None and row.table is not self:  # another file of the same table
            row.table.fault(row, column, fault)
            return
        row.bad += (column,)
        if column in ("lat", "lon") and self._reads("position"):
            column = "position"
        column = column if column in self.columns else "value"  # a setting goes by its name
        self.report.bad_cells.add((self.source.key, row.number, column))
        self.report.cell_error(self.label, row.number, self.header(column), fault)

    def warn(self, row: Row, column: str, doubt: str) -> None:
        own = row.table or self
        header, is_wide = own.header(column), bool(own.used_elsewhere)
        self.report.cell_warning(own.label, row.number, header, doubt, whole_table=is_wide)

    def warn_of_column(self, column: str, doubt: str) -> None:
        self.report.warnings.append(at_column(self.label, self.header(column), doubt))

    def require(self, *columns: str) -> None:
        for column in columns:
            if not self.has(column):
                self.report.missing(self.label, column)

    def require_cell(self, row: Row, column: str) -> None:
        if self.has(column) and row.lacks(column):
            self.fault(row, column, msg("The cell is empty. Fill it in, or delete the row."))

    def require_values(self, rows: Iterable[Row]) -> None:
        required = [name for name, column in self.columns.items() if column.required]
        self.require(*required)
        for row in rows:
            for name in required:
                self.require_cell(row, name)

    def read(self) -> list[Row]:
        """Every row of data. A faulty one is kept, so that its other faults are found too."""
        tell_of_header(self.source, self.other_columns(), self.report)
        rows = [Row(number, table=self) for number, _ in self.lines]
        readers = [
            (name, self.layout.columns.get(name, sys.maxsize), self._parser(name))
            for name in self.columns
            if self._reads(name)
        ]
        width, has_units = self._usual_width(), "unit" in self.layout.columns
        for count, (row, (_, cells)) in enumerate(zip(rows, self.lines, strict=True), 1):
            if self.report.full or not self._is_aligned(row.number, cells, width):
                row.bad = tuple(self.columns)
                continue
            measure = measure_named(cell_text(self.cell(cells, "unit"))) if has_units else ""
            for name, index, parse in readers:
                cell = cells[index] if index < len(cells) else ""
                self.store(row, name, parse, cell, measure)
            if self.layout.numbered:
                row.values["id"] = str(count)
            if self.layout.fill:
                row.filled = tuple(n for n in self.layout.fill if self.cell(cells, n) == "")
        self._check_merged(rows)
        return rows

    def store(
        self, row: Row, column: str, parse: Callable[..., Any], cell: Cell, *more: Any
    ) -> None:
        try:
            if (value := parse(cell, *more)) is not None:
                row.values[column] = value
        except AmbiguousError as error:
            self._ask(row, column, cell, error.messages[0])
        except InputError as error:
            if isinstance(error, UnknownWordError) and column in self.layout.columns and cell != "":
                self._ask_meaning(row, column, cell_text(cell), error.messages[0])
            elif cell == "" and self.source.table != "settings":
                self._bad_fill(row, column, error.messages[0])
            elif self._may_pass_over(column, cell):
                doubt = msg("“{value}” was read as an empty cell.", value=cell_text(cell)[:60])
                self.warn(row, column, doubt)
            else:
                self.fault(row, column, error.messages[0])

    def resolve_shares(self, rows: Iterable[Row], capacity: Callable[[Row], float | None]) -> None:
        """Turn percentages into quantities. One of an unknown branch is left out."""
        names = [n for n, c in self.columns.items() if c.unit in ("level", "rate") and self.has(n)]
        for row in rows if names else ():
            for name in names:
                if not isinstance(share := row.values.get(name), Share):
                    continue
                del row.values[name]
                if (whole := capacity(row)) is not None and whole < math.inf:
                    row.values[name] = whole if share == 1 else tidy(share * whole)
                elif name == "min_stock" and name in row.filled:
                    continue  # a branch that is served on order needs none
                elif whole is not None:
                    self.fault(row, name, msg("It has no capacity to take a percentage of."))
                elif "capacity" in self.columns:  # whose own fault is told
                    row.bad += (name,)
                    self.require("capacity")
                    self.require_cell(row, "capacity")

    def _may_pass_over(self, name: str, cell: Cell) -> bool:
        """A gap in a history, or in a column that only helps, is no reason to refuse a case."""
        column = self.columns.get(name)
        if (self.source.table, name) == ("readings", "stock"):  # a monitor may say “offline”
            return not any(map(str.isdigit, cell_text(cell))) and "#" not in cell_text(cell)
        if column is None or column.required or name == "position":
            return False
        sureness = likeness(self.header(name), column)
        if name in ("address", *ADDRESS_PARTS, "phone", "note", "open_hours"):
            return column.kind == "text" or sureness < EXACT
        if name not in TABLES[self.source.table]:
            return name != "read_on" or is_placeholder(cell)
        is_long = self.source.table not in SCHEMA or SCHEMA[self.source.table].long
        return is_placeholder(cell) and ((is_long and column.is_numeric) or sureness == HINT)

    def _bad_fill(self, row: Row, column: str, fault: str) -> None:
        row.bad += (column,)
        message = msg(
            "{table}, value for {column}: {fault}", table=self.label, column=column, fault=fault
        )
        if message not in self.report.errors:
            self.report.error(message)

    def _ask(self, row: Row, column: str, cell: Cell, fault: str) -> None:
        """One question for the column, not one for each of its cells."""
        table = self.source.key
        if any((asked.table, asked.column) == (table, column) for asked in self.report.questions):
            row.bad += (column,)
            return
        is_number = column in self.columns and self.columns[column].kind not in DATE_KINDS
        example = cell_text(cell) or self.layout.fill.get(column, "")
        question = Question(table, column, "decimal" if is_number else "date", example)
        if column in ("delivered_on", "last_delivery"):  # they seldom matter, so nothing waits
            self.warn(row, column, fault)
        else:
            self.fault(row, column, fault)
        self.report.questions.append(question)

    def _ask_meaning(self, row: Row, name: str, word: str, fault: str) -> None:
        """A column that only its cells gave away, or a status, is no reason to refuse a case."""
        column = self.columns[name]
        question = Question(self.source.key, name, "word", word, choices_of(column))
        is_new = self.report.ask_about(question)
        if is_status(column):
            doubt = msg("“{value}” is not known, so its rows count as active.", value=word[:60])
        elif name == "on_call" and likeness(self.header(name), column) <= HINT:
            doubt = msg("“{value}” is not known, so its rows are not on call.", value=word[:60])
        else:
            self.fault(row, name, fault)
            return
        if is_new:
            self.warn_of_column(name, doubt)

    def _parser(self, name: str) -> Callable[[Cell, str], Any]:
        parse, doubts = parser_of(self.source, self.columns[name], self.scale)
        for doubt in doubts:
            self.warn_of_column(name, doubt)
        return parse

    def _check_merged(self, rows: list[Row]) -> None:
        merged: defaultdict[int, set[int]] = defaultdict(set)
        for line, index in self.source.sheet.merged:
            merged[index].add(line + 1)
        for name, index in self.layout.columns.items():
            for row in (row for row in rows if row.number in merged[index]) if merged else ():
                if self.cell(self.source.sheet.rows[row.number - 1], name) == "":
                    self.warn(row, name, msg("It is part of a merged cell, and was read as empty."))
                else:
                    self.warn(row, name, msg("It is merged with the cell above, and repeats it."))

    def _usual_width(self) -> int:
        widths = Counter(len(cells) for _, cells in self.lines)
        return max(len(self.headers), min(widths, default=0))

    def _is_aligned(self, number: int, cells: Sequence[Cell], width: int) -> bool:
        """An unquoted comma moves every later cell one column to the right."""
        if not self.source.sheet.delimiter or not self.headers:
            return True
        if len(cells) > width or filled_columns(cells[len(self.headers) :]):
            fault = msg(
                "It has {count} cells, and the header has {expected}. Put quotation marks "
                "around any value with “{delimiter}” in it.",
                count=len(cells),
                expected=len(self.headers),
                delimiter=self.source.sheet.delimiter,
            )
            self.report.error(at_row(self.label, number, fault))
            return False
        if number == self.lines[-1][0] and len(cells) < len(self.lines[0][1]):
            fault = msg("The last row is short. Check that the file was not cut off.")
            self.report.warnings.append(at_row(self.label, number, fault))
        return True
