"""Everything that a reading has to tell, gathered so that it is told at once."""

from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, Literal

from perv_core.messages import InputError, Message, msg
from perv_core.streets.match import Addressed

MOST_ERRORS = 1000
MOST_WORDS = 12  # asked about in one column
_MOST_BAD_CELLS = 100_000


@dataclass(frozen=True, slots=True)
class Question:
    """A column that can be read in two ways, or a word in it that is not known.

    A `Style` or a meaning in the layout answers it.
    """

    table: str  # the source's key
    column: str
    kind: Literal["decimal", "date", "word"]
    example: str
    choices: tuple[str, ...] = ()  # what the word may mean


@dataclass
class _Repeats:
    """A fault or doubt that several cells of a column share. It is told once, at `place`."""

    place: int
    column: str
    fault: str
    rows: dict[int, None] = field(default_factory=dict)


@dataclass
class Report:
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)  # which the import dialog shows as choices
    questions: list[Question] = field(default_factory=list)
    bad_cells: set[tuple[str, int, str]] = field(default_factory=set)  # source, row, column
    missing_columns: set[tuple[str, str]] = field(default_factory=set)  # sheet's label, column
    unplaced: list[Addressed] = field(default_factory=list)  # with an address and no position
    positions: list[tuple[float, float]] = field(default_factory=list)  # the others' lon and lat
    _repeats: dict[tuple[str, ...], _Repeats] = field(default_factory=dict)

    @property
    def full(self) -> bool:
        """Whether there are more errors than anyone would read, and looking can stop."""
        return len(self.errors) > MOST_ERRORS or len(self.bad_cells) > _MOST_BAD_CELLS

    def missing(self, table: str, column: str) -> None:
        message = msg(
            "{table} has no column {column}. Add it, or choose or fill it in the import dialog.",
            table=table,
            column=column,
        )
        if message not in self.errors:
            self.error(message)
            self.missing_columns.add((table, column))

    def ask_about(self, word: Question) -> bool:
        """Whether it is a new question."""
        column = [q for q in self.questions if (q.table, q.column) == (word.table, word.column)]
        if word in column or len(column) >= MOST_WORDS:
            return False
        self.questions.append(word)
        return True

    def cell_error(
        self, table: str, row: int, column: str, fault: str, *, whole_table: bool = False
    ) -> None:
        """Told once for its column or, with `whole_table`, once for all the columns."""
        first = _Repeats(len(self.errors), column, fault)
        if self._is_first(("error", table, "" if whole_table else column), first, row):
            self.error(at_cell(table, row, column, fault))

    def cell_warning(
        self, table: str, row: int, column: str, doubt: str, *, whole_table: bool = False
    ) -> None:
        first = _Repeats(len(self.warnings), column, doubt)
        if self._is_first(("warning", table, "" if whole_table else column), first, row):
            self.warnings.append(at_cell(table, row, column, doubt))

    def _is_first(self, where: tuple[str, ...], first: _Repeats, row: int) -> bool:
        key = (*where, getattr(first.fault, "template", first.fault))
        repeats = self._repeats.setdefault(key, first)
        repeats.rows[row] = None
        return repeats is first

    def _count_repeats(self) -> None:
        for (kind, table, *_), repeats in self._repeats.items():
            told = self.errors if kind == "error" else self.warnings
            first, *rows = repeats.rows
            if rows and repeats.place < min(len(told), MOST_ERRORS):
                fault = msg(
                    "{fault} More rows like it ({count:,}): {rows}.",
                    fault=repeats.fault,
                    count=len(rows),
                    rows=some([str(row) for row in rows[:11]]),
                )
                told[repeats.place] = at_cell(table, first, repeats.column, fault)
        self._repeats.clear()

    def error(self, message: str) -> None:
        if len(self.errors) == MOST_ERRORS:
            message = msg("There are more errors; mend these {count:,} first.", count=MOST_ERRORS)
        if len(self.errors) <= MOST_ERRORS:
            self.errors.append(message)

    def finish(self) -> None:
        """Counts the repeats. Checks find faults kind by kind, and a user mends them row by row."""
        self._count_repeats()

        def place(error: str) -> dict[str, Any]:
            return dict(error.values) if isinstance(error, Message) else {}

        tables = groupby(self.errors, lambda error: place(error).get("table"))
        self.errors = [
            error
            for _, errors in tables
            for error in sorted(errors, key=lambda error: place(error).get("row", 0))
        ]

    def raise_errors(self) -> None:
        self.finish()
        if self.errors:
            raise InputError(*self.errors)


def at_cell(table: str, row: int, column: str, fault: str) -> str:
    return msg(
        "{table}, row {row}, column {column}: {fault}",
        table=table,
        row=row,
        column=column,
        fault=fault,
    )


def at_column(table: str, column: str, fault: str) -> str:
    return msg("{table}, column {column}: {fault}", table=table, column=column, fault=fault)


def at_row(table: str, row: int, fault: str) -> str:
    return msg("{table}, row {row}: {fault}", table=table, row=row, fault=fault)


def some(names: list[str], most: int = 10) -> str:
    """The first few of a list that may be very long."""
    return ", ".join(name[:60] for name in names[:most]) + (", …" if len(names) > most else "")
