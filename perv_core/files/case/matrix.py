"""The square tables of distances and durations."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from perv_core.files.limits import MOST_ROAD_PLACES, too_many
from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.dates import hours_in
from perv_core.files.tables.layout import Source, filled_columns
from perv_core.files.tables.numbers import AmbiguousError, decimal_mark, parse_number
from perv_core.files.tables.report import Question, Report, at_cell, at_row, some
from perv_core.files.tables.rows import Line
from perv_core.messages import InputError, msg
from perv_core.model import Matrix, Problem

NO_ROAD_FROM = 999_999_999  # routing programs write 2147483647, or a row of nines
VALUES = "values"  # stands for all the columns in a question: one answer serves the whole table
_NO_ROAD = {"", "-", "inf", "infinity", "∞", "null"}


def read_matrix(source: Source, places: set[str], report: Report) -> Matrix | None:
    label = source.sheet.label
    report.warnings += source.sheet.warnings
    lines = [(n, row) for n, row in enumerate(source.sheet.rows, 1) if row.count("") < len(row)]
    folded = {name.casefold() for name in places}
    top = next((k for k, (_, row) in enumerate(lines[:30]) if _names_places(row, folded)), None)
    if top is None or top + 1 == len(lines):
        report.error(
            msg(
                "{table} needs a header with the places' ids, and a row for each place.",
                table=label,
            )
        )
        return None
    for number, _ in lines[:top]:
        report.skipped.append(at_row(label, number, msg("Skipped, as it is above the header.")))
    header, body = lines[top][1], lines[top + 1 :]
    heads = [(cell_text(header[k]), k) for k in filled_columns(header)]
    titled = (k for name, k in heads if name.lower() == "id" and name not in places)
    key = next(titled, filled_columns(body[0][1])[0])
    rows = [(cell_text(row[key]) if key < len(row) else "", (n, row)) for n, row in body]
    spelling = {name.casefold(): name for name, _ in rows}
    columns = [
        (name if name in places else spelling.get(name.casefold(), name), k)
        for name, k in heads
        if k != key
    ]
    ids = _square_ids(label, [n for n, _ in columns], [n for n, _ in rows], places, report)
    if not ids:
        return None
    origins, destinations = dict(rows), dict(columns)
    return _Cells(source, report, ids, [origins[n] for n in ids], destinations).matrix()


def _names_places(row: Sequence[Cell], places: set[str]) -> bool:
    return any(cell_text(cell).casefold() in places for cell in row[1:])


def _square_ids(
    label: str, columns: list[str], rows: list[str], places: set[str], report: Report
) -> tuple[str, ...]:
    """The places that have both a row and a column; empty if that is amiss."""
    both = set(columns) & set(rows)
    lone = sorted((set(columns) ^ set(rows)) & places)
    twice = [n for side in (columns, rows) for n, k in Counter(side).items() if k > 1 and n in both]
    if len(both) > MOST_ROAD_PLACES:
        fault = too_many(label, len(both), MOST_ROAD_PLACES)
    elif twice:
        fault = msg("{table}: listed twice: {names}. Keep one.", table=label, names=some(twice))
    elif lone or not both:
        fault = msg(
            "{table}: a row or a column is missing for {names}. Each place needs both.",
            table=label,
            names=some(lone or columns),
        )
    else:
        if extra := [name for name in (*columns, *rows) if name not in both]:
            names = some(extra)
            report.skipped.append(msg("{table}: not places: {names}.", table=label, names=names))
        return tuple(name for name in rows if name in both)
    report.error(fault)
    return ()


class _Cells:
    def __init__(
        self,
        source: Source,
        report: Report,
        ids: tuple[str, ...],
        lines: list[Line],
        columns: dict[str, int],
    ) -> None:
        self.source, self.report, self.ids, self.lines = source, report, ids, lines
        self.indices = [columns[name] for name in ids]
        answer = source.layout.styles.get(VALUES)
        cells = chain.from_iterable(self._cells(row) for _, row in lines)
        self.mark = answer.decimal if answer else decimal_mark(cells)
        self.asked = False

    def _cells(self, row: Sequence[Cell]) -> list[Cell]:
        return [row[index] if index < len(row) else "" for index in self.indices]

    def matrix(self) -> Matrix:
        values = np.zeros((len(self.ids),) * 2)
        widths = Counter(len(row) for _, row in self.lines)
        for origin, (number, row) in enumerate(self.lines):
            if len(row) > widths.most_common(1)[0][0] and row[-1] != "":
                fault = msg("It has more cells than the other rows. Delete the extra ones.")
                self.report.error(at_row(self.source.sheet.label, number, fault))
            if not self.report.full:
                values[origin] = list(self._values(number, row))
        values[(values < 0) | (values >= NO_ROAD_FROM)] = math.inf
        np.fill_diagonal(values, np.nan_to_num(values.diagonal(), posinf=0))
        return Matrix(self.ids, values)

    def _values(self, number: int, row: Sequence[Cell]) -> Iterator[float]:
        for destination, cell in zip(self.ids, self._cells(row), strict=True):
            try:
                yield self._value(cell)
            except InputError as error:
                self._complain(error, number, destination, cell)
                yield math.inf

    def _value(self, cell: Cell) -> float:
        if isinstance(cell, str):
            return math.inf if cell.lower() in _NO_ROAD else parse_number(cell, self.mark)
        if self.source.table == "durations" and (hours := hours_in(cell)) is not None:
            return round(hours * 60, 9)
        return parse_number(cell_text(cell), ".")

    def _complain(self, error: InputError, number: int, destination: str, cell: Cell) -> None:
        if isinstance(error, AmbiguousError):
            if self.asked:
                return
            self.asked = True
            self.report.questions.append(Question(self.source.table, VALUES, "decimal", str(cell)))
        self.report.error(at_cell(self.source.sheet.label, number, destination, error.messages[0]))


def road_warnings(problem: Problem) -> Iterator[str]:
    for table, matrix in (("distances", problem.distances), ("durations", problem.durations)):
        if matrix is None:
            continue
        listed = set(matrix.ids)
        if absent := [place.id for place in problem.places if place.id not in listed]:
            yield msg(
                "{table} lacks {names}, so straight lines are used there.",
                table=table,
                names=some(absent),
            )
        yield from unreachable(problem, table, matrix)


def unreachable(problem: Problem, table: str, matrix: Matrix) -> Iterator[str]:
    if cut_off := _cut_off(problem, matrix):
        yield msg(
            "{table}: no road leads from a depot to {names} and back.",
            table=table,
            names=some(cut_off, 50),
        )


def _cut_off(problem: Problem, matrix: Matrix) -> list[str]:
    if not problem.depot_index.keys() <= set(matrix.ids):
        return []  # straight lines lead from that depot to everywhere
    depots = np.array([name in problem.depot_index for name in matrix.ids])
    roads = np.isfinite(matrix.values)
    served = _reached(roads, depots) & _reached(roads.T, depots)
    pairs = zip(matrix.ids, served, strict=True)
    return [name for name, ok in pairs if not ok and name in problem.branch_index]


def _reached(roads: NDArray[np.bool_], start: NDArray[np.bool_]) -> NDArray[np.bool_]:
    reached, frontier = start.copy(), start
    while frontier.any():
        frontier = roads[frontier].any(axis=0) & ~reached
        reached |= frontier
    return reached
