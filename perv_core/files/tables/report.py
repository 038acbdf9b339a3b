"""Everything that a reading has to tell, gathered so that it is told at once."""

from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, Literal

from perv_core.messages import InputError, Message, msg

MOST_ERRORS = 1000


@dataclass(frozen=True, slots=True)
class Question:
    """A column that can be read in two ways. A `Style` in its layout answers it."""

    table: str
    column: str
    kind: Literal["decimal", "date"]
    example: str


@dataclass
class Report:
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    bad_cells: set[tuple[str, int, str]] = field(default_factory=set)  # table, row, column

    @property
    def full(self) -> bool:
        """Whether there are more errors than anyone would read, and looking can stop."""
        return len(self.errors) > MOST_ERRORS

    def error(self, message: str) -> None:
        if len(self.errors) == MOST_ERRORS:
            message = msg("There are more errors; mend these {count:,} first.", count=MOST_ERRORS)
        if not self.full:
            self.errors.append(message)

    def sort_errors(self) -> None:
        """Checks find a table's faults kind by kind, and a user mends them row by row."""

        def place(error: str) -> dict[str, Any]:
            return dict(error.values) if isinstance(error, Message) else {}

        tables = groupby(self.errors, lambda error: place(error).get("table"))
        self.errors = [
            error
            for _, errors in tables
            for error in sorted(errors, key=lambda error: place(error).get("row", 0))
        ]

    def raise_errors(self) -> None:
        self.sort_errors()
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


def at_row(table: str, row: int, fault: str) -> str:
    return msg("{table}, row {row}: {fault}", table=table, row=row, fault=fault)


def some(names: list[str], most: int = 10) -> str:
    """The first few of a list that may be very long."""
    return ", ".join(name[:60] for name in names[:most]) + (", …" if len(names) > most else "")
