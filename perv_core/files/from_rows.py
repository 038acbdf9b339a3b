"""A case from a program's own rows, read by the same rules as its files would be."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from perv_core.files.case.build import build_case
from perv_core.files.case.find import sources_among
from perv_core.files.sheets import Cell, Sheet
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.report import Report
from perv_core.messages import InputError
from perv_core.model import Problem
from perv_core.model.schema import SCHEMA, SETTINGS
from perv_core.model.travel import ROAD_TABLES

Rows = Iterable[Mapping[str, object]]


def from_rows(
    depots: Rows,
    branches: Rows,
    vehicles: Rows,
    settings: Mapping[str, object] | None = None,
    **tables: Rows,
) -> Problem:
    """Each row maps the names of its table's columns to values. `None` and NaN are empty cells.

    Further tables go by their names, such as `orders=`. Raises `InputError` with every fault,
    counting the rows as a spreadsheet would: the first is row 2.
    """
    given = {"depots": depots, "branches": branches, "vehicles": vehicles, **tables}
    _check_names("table", given, [*SCHEMA, *ROAD_TABLES])
    _check_names("setting", settings or {}, SETTINGS)
    if settings:
        given["settings"] = [{"name": name, "value": value} for name, value in settings.items()]
    sheets = [_sheet(table, list(rows)) for table, rows in given.items()]
    report = Report()
    problem = build_case(sources_among([s for s in sheets if s.rows[0]], report), "", report)
    if problem is None:
        raise InputError(*report.errors)
    return problem


def _check_names(kind: str, names: Iterable[str], known: Iterable[str]) -> None:
    """A file's headers are guessed at, but a program's misspelling is an error."""
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"{unknown[0]!r} is no {kind}. There are: {', '.join(known)}.")


def _sheet(table: str, rows: list[Mapping[str, object]]) -> Sheet:
    headers = list(dict.fromkeys(name for row in rows for name in row))
    if table in SCHEMA:
        _check_names(f"column of {table}", headers, READABLE[table])
    body = ([_cell(row.get(header)) for header in headers] for row in rows)
    return Sheet(table, table, [headers, *body], is_all_data=True)


def _cell(value: Any) -> Cell:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Decimal):
        value = float(value)
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, list | tuple):
        return " ".join(map(str, value))
    return value.strip() if isinstance(value, str) else value
