"""A file's rows laid over an open case, so that nothing that the file lacks is lost."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

from perv_core.files.case.combined import age_in_pes
from perv_core.files.case.write import given_values, item_values
from perv_core.files.tables.report import some
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.units import measure_named
from perv_core.messages import InputError, msg
from perv_core.model import Problem, Settings
from perv_core.model.address import ADDRESS_PARTS, is_same_address
from perv_core.model.schema import BRANCH_COLUMNS, POSITION, SCHEMA

Key = tuple[Any, ...]


@dataclass(frozen=True)
class Base:
    """The case to update. With `remove`, rows that the file lacks go, but for long tables'."""

    problem: Problem
    remove: bool = False
    file_date: dt.date | None = None  # the file's own first day, which its stocks are as of


def key_columns(table: str) -> tuple[str, ...]:
    """What tells one row of a table from another."""
    schema = SCHEMA[table]
    if table == "branches":
        return ("id", "product", "tank")
    telling = ("text", "date", "moment", "clock")
    return schema.key or tuple(n for n, c in schema.columns.items() if c.kind in telling)


def rows_of(problem: Problem, table: str) -> list[Row]:
    position = ("lat", "lon") if problem.geographic else ("x", "y")
    if table != "branches":
        columns = SCHEMA[table].columns
        return [Row(0, given_values(row, columns, position)) for row in getattr(problem, table)]
    return [
        Row(0, shared | item_values(item), other=branch.other)
        for branch in problem.branches
        for shared in [given_values(branch, BRANCH_COLUMNS, position)]
        for item in branch.items
    ]


def kept_rows(base: Base, table: str, settings: Settings) -> list[Row]:
    """The open case's rows. Its readings grow older if the first day moves on."""
    rows, passed = rows_of(base.problem, table), pes_between(base.problem.settings, settings)
    for row in rows if table == "branches" else ():
        row.values["stock_age"] = row.values.get("stock_age", 0) + passed
    return rows


def updated_settings(base: Base, values: dict[str, Any], warnings: list[str]) -> Settings:
    """The first day never moves back: its deliveries would be recorded again."""
    old = base.problem.settings
    new = replace(old, **values)
    units = measure_named(old.unit), measure_named(new.unit)
    if new.pe_days != old.pe_days or (all(units) and units[0] != units[1]):
        raise InputError(
            msg(
                "The file has another unit, or another length of PE, than the open project, so "
                "their figures cannot be mixed. Start a new project from it."
            )
        )
    if old.start_date and new.start_date and new.start_date < old.start_date:
        warnings.append(
            msg(
                "The file begins on {file}, before the project. The first day stays {project}.",
                file=new.start_date,
                project=old.start_date,
            )
        )
        return replace(new, start_date=old.start_date)
    return new


def pes_between(old: Settings, new: Settings) -> int:
    """By how much the first day has moved on."""
    return age_in_pes(old.start_date, new) if old.start_date and new.start_date else 0


class Overlay:
    """One table's rows in the open case, found by the rows of a file."""

    def __init__(self, base: Base, table: Table, settings: Settings) -> None:
        self._base, self._table, name = base, table, table.source.table
        self._columns = key_columns(name)
        self._rows = kept_rows(base, name, settings)
        self._by_key: dict[Key, Row] = {}
        self._by_id: defaultdict[Any, list[Row]] = defaultdict(list)
        for row in self._rows:
            self._by_key.setdefault(self._key(row), row)
            if name == "branches":
                self._by_id[row.values["id"]].append(row)
        is_dated = table.has("read_on")
        self._lag = age_in_pes(base.file_date, settings) if base.file_date and not is_dated else 0
        self._check_position()
        table.supplied |= table.columns.keys() & SCHEMA[name].columns.keys() - set(POSITION)
        table.supplied.discard(self._columns[0])
        table.supplied |= {"lat", "lon"} if base.problem.geographic else {"x", "y"}

    def _key(self, row: Row) -> Key:
        return tuple(row.values.get(column) for column in self._columns)

    def old(self, row: Row) -> Row | None:
        """A file need not name the product of a branch that has only one."""
        same_id = self._by_id.get(row.values.get("id"), ())
        if len(same_id) == 1 and not any(map(row.values.get, self._columns[1:])):
            return same_id[0]
        return self._by_key.get(self._key(row))

    def capacity(self, row: Row) -> float | None:
        return old.values.get("capacity") if (old := self.old(row)) else None

    def lay(self, rows: list[Row]) -> list[Row]:
        """The case's rows in their order, each with the file's values, and then the new ones."""
        over: defaultdict[int, list[Row]] = defaultdict(list)
        added = []
        self._spread_over_products(rows)
        for row in rows:
            if (old := self.old(row)) is None:
                added.append(row)
            else:
                self._inherit(row, old)
                over[id(old)].append(row)
        keeps = not self._base.remove or SCHEMA[self._table.source.table].long
        replaced = {self._key(old) for old in self._rows if id(old) in over}
        laid: list[Row] = []
        for old in self._rows:
            if self._key(old) in replaced:
                laid += over.get(id(old), ())
            elif keeps:
                laid.append(old)
        self._note_absent([old for old in self._rows if self._key(old) not in replaced], keeps)
        return laid + added

    def _note_absent(self, absent: list[Row], keeps: bool) -> None:
        if absent and keeps and not SCHEMA[self._table.source.table].long:
            names = [" ".join(str(part) for part in self._key(row) if part) for row in absent[:11]]
            self._table.report.skipped.append(
                msg(
                    "Not in {table}, and kept in the project ({count:,}): {names}.",
                    table=self._table.label,
                    count=len(absent),
                    names=some(names),
                )
            )

    def _inherit(self, row: Row, old: Row) -> None:
        for name in row.filled:  # a value for all rows is for the new ones
            row.values.pop(name, None)
        if "stock" in row.values and self._by_id:
            row.values["stock_age"] = row.values.get("stock_age", 0) + self._lag
            is_dated = self._lag or self._table.has("read_on")
            if is_dated and row.values["stock_age"] > old.values["stock_age"]:
                del row.values["stock"], row.values["stock_age"]
                self._table.warn(row, "stock", older_reading())
        elif self._by_id:
            row.values.pop("stock_age", None)
        row.values = old.values | row.values
        row.other = old.other

    def _spread_over_products(self, rows: list[Row]) -> None:
        """What the file says on one of a branch's rows holds for its other products too."""
        for row in rows:
            is_new = self.old(row) is None
            said = {n: v for n, v in row.values.items() if n in BRANCH_COLUMNS}
            said = {name: value for name, value in said.items() if name not in row.filled}
            for old in self._by_id.get(row.values.get("id"), ()):
                address = old.values.get("address", "")
                has_moved = not is_same_address(address, said.get("address", address))
                for name in ADDRESS_PARTS if has_moved else ():
                    old.values.pop(name, None)
                if any(
                    said.get(name, old.values.get(name)) != old.values.get(name)
                    for name in POSITION
                ):
                    old.values.pop("located", None)
                elif old.values.get("located") and has_moved:
                    for name in ("located", *POSITION):  # it is to be found at its new address
                        old.values.pop(name, None)
                old.values |= said
                old.other = list((dict(old.other) | dict(row.other)).items())
                if is_new:
                    row.values |= {n: v for n, v in old.values.items() if n in BRANCH_COLUMNS}

    def _check_position(self) -> None:
        wrong = ("x", "y") if self._base.problem.geographic else ("lat", "lon", "position")
        if any(map(self._table.has, wrong)):
            fault = msg(
                "{table} gives positions differently from the open project.",
                table=self._table.label,
            )
            raise InputError(fault)


def older_reading() -> str:
    return msg("The project knows a later stock, which is kept.")
