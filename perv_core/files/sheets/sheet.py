"""One grid of cells."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

NO_RESULT = "#NO RESULT"  # the cell of a formula that was never worked out
Cell = str | float | int | bool | dt.date | dt.time | dt.timedelta


class Formatted(float):
    """A number whose cell's format shows a unit. 0.8 shown as 80% is 80, labelled "%"."""

    label: str = ""


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows may differ in length, and `rows[0]` is what a spreadsheet shows as row 1.

    Text is trimmed, and an empty cell is "".
    """

    name: str  # the sheet's name, or the file's without its ending
    label: str  # how messages call it
    rows: Sequence[Sequence[Cell]]
    warnings: tuple[str, ...] = ()
    delimiter: str = ""  # empty for a workbook
    merged: frozenset[tuple[int, int]] = frozenset()  # row and column, but for each range's first
    is_all_data: bool = False  # a program gave it, so no row is a note or a total
    path: Path | None = None  # with its stamp, where a project is to remember the file
    stamp: str = ""


def trim(text: str) -> str:
    """Without the white space and invisible marks that copying leaves around a value."""
    return (
        text.strip() if text.isascii() else text.strip().strip("\ufeff\u200b\u200e\u200f").strip()
    )
