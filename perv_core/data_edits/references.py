"""The cells that name a row of another table, as the columns declare them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from perv_core.messages import InputError, msg
from perv_core.model import Problem, Shift
from perv_core.model.schema import SCHEMA, Column

Successors = Mapping[str, tuple[str, ...]]


def redirected(
    problem: Problem, table: str, successors: Successors, changed: Mapping[str, Any]
) -> dict[str, Any]:
    """`changed` tables, and those that name a row of `table`, with each old id's successors.

    A row that needs an id leaves with it, and is repeated for each of several successors.
    """
    tables = dict(changed)
    for name, schema in SCHEMA.items() if successors else ():
        for column in (column for column in schema.columns.values() if column.refers == table):
            rows = tables.get(name, getattr(problem, name))
            follow = _in_lists if column.kind == "words" else _in_cells
            if (followed := follow(rows, column, successors)) != list(rows):
                tables[name] = followed
    return tables


def _in_cells(rows: Sequence[Any], column: Column, successors: Successors) -> list[Any]:
    field = column.attribute
    return [
        row if new == old else replace(row, **{field: new})
        for row in rows
        for old in [getattr(row, field)]
        for new in successors.get(old, (old,)) or _emptied(row, field)
    ]


def _emptied(row: Any, field: str) -> tuple[str, ...]:
    """A vehicle's shift outlives its driver. Without it, the vehicle would have no shift."""
    return ("",) if isinstance(row, Shift) and field == "driver" and row.vehicle else ()


def _in_lists(rows: Sequence[Any], column: Column, successors: Successors) -> list[Any]:
    followed = []
    for row in rows:
        old = getattr(row, column.attribute)
        new = tuple(dict.fromkeys(one for name in old for one in successors.get(name, (name,))))
        if old and not new:  # an empty list would mean something else
            raise InputError(
                msg(
                    "{name} names only {gone} in its column “{column}”. Change that first.",
                    name=getattr(row, "label", row.id),
                    gone=", ".join(old),
                    column=column.title,
                )
            )
        followed.append(row if new == old else replace(row, **{column.attribute: new}))
    return followed
