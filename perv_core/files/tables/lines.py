"""Which of a sheet's rows are data, and which are titles, notes and totals."""

from collections.abc import Iterator, Sequence

from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import cell_text, parse_cell
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.layout import Source, filled_columns
from perv_core.files.tables.meanings import SKIP, word_key
from perv_core.files.tables.report import Report, at_column, at_row
from perv_core.files.tables.words import words
from perv_core.messages import msg
from perv_core.model.schema import POSITION, Column
from perv_core.model.schema.column import LARGEST

Line = tuple[int, Sequence[Cell]]

_TOTALS = {"total", "totals", "totais", "totales", "subtotal", "sum", "soma", "suma", "grand"}
_OF_ALL = {"geral", "general", "all", "fleet", "frota", "flota", "capacity", "capacidade"}
# A row of data has one of these, and a row of totals cannot.
_NEVER_SUMMED = (*POSITION, "position", "address", "date", "depot")
_ANY_NUMBER = Column("any", small=True, low=-LARGEST)


def data_lines(source: Source, report: Report) -> list[Line]:
    """Each with its number. The rest are listed in the report."""
    lines = list(_Lines(source, report).data())
    for name, meanings in source.layout.meanings.items():
        unwanted = {word for word, meaning in meanings.items() if meaning == SKIP}
        if unwanted and (index := source.layout.columns.get(name)) is not None:
            count = len(lines)
            lines = [line for line in lines if _word(line[1], index) not in unwanted]
            if len(lines) < count:
                note = msg("Rows left out, as chosen: {count:,}.", count=count - len(lines))
                report.skipped.append(at_column(source.sheet.label, source.heading(name), note))
    return lines


def _word(cells: Sequence[Cell], index: int) -> str:
    return word_key(cell_text(cells[index])) if index < len(cells) else ""


class _Lines:
    def __init__(self, source: Source, report: Report) -> None:
        self.source, self.layout, self.report = source, source.layout, report
        self._telling = [name for name in _NEVER_SUMMED if name in self.layout.columns]

    def data(self) -> Iterator[Line]:
        rows, header = self.source.sheet.rows, self.layout.header
        lines = [(n, cells) for n, cells in enumerate(rows, 1) if cells.count("") < len(cells)]
        if self.source.sheet.is_all_data:
            yield from (line for line in lines if line[0] > header + 1)
            return
        end = next((n for n, cells in reversed(lines) if not self._is_remark(cells)), 0)
        units = header + 2 if self.source.units_row else None
        for number, cells in lines:
            if number in (header + 1, units):
                continue
            if number <= header:
                reason = msg("Skipped, as it is above the header.")
            elif number > end or (self._is_remark(cells) and str(cells[0]).startswith("#")):
                reason = msg("Skipped as a note.")
            elif header >= 0 and cells == rows[header]:
                reason = msg("Skipped, as it repeats the header.")
            elif self._is_total(number, cells, is_last=number == end):
                reason = msg("Skipped as a row of totals.")
            else:
                yield number, cells
                continue
            self.report.skipped.append(at_row(self.source.sheet.label, number, reason))

    def _cell(self, cells: Sequence[Cell], column: str) -> Cell:
        index = self.layout.columns.get(column, len(cells))
        return cells[index] if index < len(cells) else ""

    def _is_remark(self, cells: Sequence[Cell]) -> bool:
        """A phrase alone on its row. In `products` that may be an id with no size."""
        if len(cells) - cells.count("") != 1 or self.source.table == "products":
            return False
        text = cells[filled_columns(cells)[0]]
        return isinstance(text, str) and (" " in text or text.startswith("#"))

    def _is_total(self, number: int, cells: Sequence[Cell], is_last: bool) -> bool:
        """A branch may well be called Total, but then it has a position."""
        telling = self._telling
        if self.source.table == "orders":  # and so may an order, but then it has a branch
            branch = words(cell_text(self._cell(cells, "branch")))
            if self._cell(cells, "id") != "" and branch and not set(branch) <= (_TOTALS | _OF_ALL):
                return False
        if telling and not is_last and self._cell(cells, telling[0]) != "":
            return False  # nearly every row, so told quickly
        is_placed = any(self._cell(cells, name) != "" for name in telling)
        if is_placed and not is_last:
            return False
        label = words(next((cell for cell in cells if isinstance(cell, str) and cell), ""))
        if _TOTALS.isdisjoint(label[:1]):
            nameless = all(self._cell(cells, name) == "" for name in ("id", "name", "branch"))
            return is_last and nameless and bool(telling) and not is_placed
        if is_placed:
            placed = [name for name in telling if name in POSITION]
            return bool(placed) and all(self._is_sum(number, name, 1) for name in placed)
        if set(telling) - {"depot"} or self.source.table == "settings":
            return bool(telling)
        # With no position to tell by: “Total Gas 2” is a truck unless its capacity is a sum.
        if (_TOTALS | _OF_ALL).issuperset(label):
            return is_last or bool(telling)
        numeric = (n for n in self.layout.columns if READABLE[self.source.table][n].is_numeric)
        first = next((name for name in numeric if self._cell(cells, name) != ""), None)
        return self.source.table != "products" and self._is_sum(number, first or "", 2)

    def _is_sum(self, number: int, name: str, least: int) -> bool:
        """Whether the row's cell is the sum of at least `least` cells above it."""
        rows = self.source.sheet.rows[self.layout.header + 1 + bool(self.source.units_row) : number]
        if self._cell(rows[-1], name) == "":
            return False
        cells = (cell for row in rows if (cell := self._cell(row, name)) != "")
        try:
            *parts, total = (parse_cell(_ANY_NUMBER, cell) for cell in cells)
        except ValueError:
            return False
        return len(parts) >= least and abs(sum(parts) - total) < 0.01
