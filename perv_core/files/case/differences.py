"""What an update would add to a case, change in it, and remove."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from perv_core.files.case.updating import key_columns, rows_of
from perv_core.files.tables.columns import FACT_TABLES
from perv_core.files.tables.rows import Row
from perv_core.model import Problem
from perv_core.model.schema import SCHEMA, SETTINGS, Column
from perv_core.model.tickets import by_item
from perv_core.model.travel import ROAD_TABLES

_FIGURE = {"tickets": "delivered", "readings": "stock"}


@dataclass(frozen=True, slots=True)
class Difference:
    """Of one row. A changed one has its `cells`: the column, and its old and new value."""

    kind: Literal["added", "changed", "removed"]
    table: str
    label: str
    cells: tuple[tuple[Column, Any, Any], ...] = ()


def new_facts(old: Problem, new: Problem) -> Iterator[Difference]:
    """Those that came as rows. One that a branch's row stated shows as a change of its stock."""
    for table in FACT_TABLES:
        known = by_item(getattr(old, table))
        for key, rows in by_item(getattr(new, table)).items():
            before = known.get(key, [])
            seen = set() if rows is before else set(before)
            for row in () if rows is before else rows:
                if not row.source and row not in seen:
                    name = new.label(row.branch) if row.branch in new.branch_index else row.branch
                    columns = (SCHEMA[table].columns[n] for n in ("date", _FIGURE[table]))
                    cells = tuple((c, None, getattr(row, c.attribute)) for c in columns)
                    yield Difference("added", table, name, cells)


def differences(old: Problem, new: Problem) -> list[Difference]:
    """Of all but the tickets and readings."""
    found = list(_settings(old, new))
    for table in SCHEMA:
        if table not in FACT_TABLES and getattr(old, table) != getattr(new, table):
            same = set(getattr(old, table)).intersection(getattr(new, table))
            found += _rows(table, _by_key(old, table, same), _by_key(new, table, same))
    for table in ROAD_TABLES:
        if getattr(old, table) != getattr(new, table):
            found.append(Difference("changed" if getattr(old, table) else "added", table, ""))
    return found


def _settings(old: Problem, new: Problem) -> Iterator[Difference]:
    cells = []
    for name, column in SETTINGS.items():
        before, after = (
            case.name if name == "case_name" else getattr(case.settings, column.attribute)
            for case in (old, new)
        )
        if before != after:
            cells.append((column, before, after))
    if cells:
        yield Difference("changed", "settings", "", tuple(cells))


def _by_key(problem: Problem, table: str, but: set[Any]) -> dict[str, Row]:
    key = key_columns(table)
    return {
        " ".join(str(row.values[name]) for name in key if name in row.values): row
        for row in rows_of(problem, table, but)
    }


def _rows(table: str, old: dict[str, Row], new: dict[str, Row]) -> Iterator[Difference]:
    for key, row in (old | new).items():
        label = f"{key} {row.values.get('name', '')}".strip()
        if key not in old or key not in new:
            yield Difference("added" if key in new else "removed", table, label)
        elif cells := tuple(_cells(table, old[key], row)):
            yield Difference("changed", table, label, cells)


def _cells(table: str, old: Row, new: Row) -> Iterator[tuple[Column, Any, Any]]:
    if old.values != new.values:
        for name, column in SCHEMA[table].columns.items():
            before, after = (row.values.get(name, column.default) for row in (old, new))
            if before != after:
                yield column, before, after
    texts = dict(old.other)
    for header, text in new.other:
        if texts.get(header) != text:
            yield Column(header, "text", header), texts.get(header), text
