"""A file's rows laid over an open case, so that nothing that the file lacks is lost."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import Any

from perv_core.files.case.write import given_values, item_values
from perv_core.files.tables.report import some
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.units import measure_named
from perv_core.messages import InputError, msg
from perv_core.model import Days, Problem, Project, Settings
from perv_core.model.address import ADDRESS_PARTS, is_same_address
from perv_core.model.schema import BRANCH_COLUMNS, POSITION, SCHEMA

Key = tuple[Any, ...]


@dataclass(frozen=True)
class Base:
    """The project to update. With `remove`, rows that the files lack go, but for dated ones."""

    project: Project
    remove: bool = False
    file_date: dt.date | None = None  # the file's own first day, which its stocks are as of

    @property
    def problem(self) -> Problem:
        return self.project.problem

    @property
    def passed_pes(self) -> int:
        """Those of this week that the file still counts, and the project has behind it."""
        settings, driven = self.problem.settings, self.problem.driven_pes
        if self.file_date and settings.start_date and self.file_date <= settings.start_date:
            return min(driven, age_in_pes(self.file_date, settings))
        return driven


def key_columns(table: str) -> tuple[str, ...]:
    """What tells one row of a table from another."""
    schema = SCHEMA[table]
    if table == "branches":
        return ("id", "product", "tank")
    telling = ("text", "date", "moment", "clock")
    return schema.key or tuple(n for n, c in schema.columns.items() if c.kind in telling)


def rows_of(problem: Problem, table: str, but: Container[Any] = ()) -> list[Row]:
    """`but` are records to leave out."""
    records = [row for row in getattr(problem, table) if row not in but]
    position = ("lat", "lon") if problem.geographic else ("x", "y")
    if table != "branches":
        columns = SCHEMA[table].columns
        return [Row(0, given_values(row, columns, position)) for row in records]
    return [
        Row(0, shared | item_values(item), other=branch.other)
        for branch in records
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
    values = dict(values)
    if "periods" in values:
        values["periods"] = max(1, values["periods"] - base.passed_pes)
    if "days_off" in values:
        values["days_off"] = days_after(values["days_off"], base.passed_pes)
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


def days_after(days: Days, pes: int) -> Days:
    return replace(days, pes=frozenset(pe - pes for pe in days.pes if pe > pes))


def age_in_pes(day: dt.date, settings: Settings) -> int:
    assert settings.start_date is not None
    return max(0, int((settings.start_date - day).days / settings.pe_days + 0.5))


def pes_between(old: Settings, new: Settings) -> int:
    """By how much the first day has moved on."""
    return age_in_pes(old.start_date, new) if old.start_date and new.start_date else 0


class Overlay:
    """A table's rows so far, found by the rows of a file."""

    def __init__(self, rows: list[Row], table: Table) -> None:
        self._rows, self._name = rows, table.source.table
        self._columns = key_columns(self._name)
        self._by_key: dict[Key, Row] = {}
        self._by_id: defaultdict[Any, list[Row]] = defaultdict(list)
        self._repeated: set[str] = set()  # the ids that have several rows in the file
        for row in rows:
            self._by_key.setdefault(self._key(row), row)
            if self._name == "branches":
                self._by_id[row.values.get("id")].append(row)

    def expect(self, rows: list[Row]) -> None:
        counts = Counter(row.values.get("id", "") for row in rows)
        self._repeated = {name for name, count in counts.items() if count > 1}

    def _key(self, row: Row) -> Key:
        return tuple(row.values.get(column) for column in self._columns)

    def old(self, row: Row) -> Row | None:
        """Of a branch with one row, either side may leave its product and its tank unnamed."""
        if self._name == "shifts":
            return None
        same_id = self._by_id.get(name := row.values.get("id"), ())
        if len(same_id) == 1:
            pairs = list(zip(self._key(row), self._key(same_id[0]), strict=True))
            is_alone = name not in self._repeated
            if all(new in (None, old) or (is_alone and old is None) for new, old in pairs):
                return same_id[0]
        return self._by_key.get(self._key(row))

    def value(self, row: Row, column: str) -> Any:
        """The row's own, or else the one that it will inherit."""
        old = None if column in row.values else self.old(row)
        return (old or row).values.get(column)

    def lay(self, rows: list[Row]) -> list[Row]:
        """The old rows in their order, each with the file's values, and then the new ones."""
        if self._name == "shifts":
            return _laid_shifts(self._rows, rows)
        over: defaultdict[int, list[Row]] = defaultdict(list)
        added = []
        self._spread_over_products(rows)
        for row in rows:
            if (old := self.old(row)) is None:
                added.append(row)
            else:
                self._inherit(row, old)
                over[id(old)].append(row)
        replaced = {self._key(old) for old in self._rows if id(old) in over}
        laid: list[Row] = []
        for old in self._rows:
            laid += over.get(id(old), ()) if self._key(old) in replaced else [old]
        return laid + added

    def _inherit(self, row: Row, old: Row) -> None:
        for name in row.filled:  # a value for all rows is for the new ones
            if name in old.values or old.table is None:
                row.values.pop(name, None)
        if self._name == "branches" and "stock" in row.values:
            row.values.setdefault("stock_age", 0)
        elif self._name == "branches":
            row.values.pop("stock_age", None)
        elif self._name == "weather" and row.values.keys() & {"temperature", "degree_days"}:
            row.values = {n: v for n, v in old.values.items() if n == "base"} | row.values
            return  # last week's forecast must not outlive the day's own figure
        row.values = old.values | row.values
        row.other = old.other if self._name == "branches" else ()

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


def _laid_shifts(old: list[Row], new: list[Row]) -> list[Row]:
    """A file's shifts of one vehicle, or of one driver, replace all that it had on that day."""

    def days(row: Row) -> list[Key]:
        names = (name for name in ("vehicle", "driver") if row.values.get(name))
        return [(name, row.values[name], row.values.get("date")) for name in names]

    first_of: dict[Key, int] = {}
    for number, row in enumerate(old):
        for day in days(row):
            first_of.setdefault(day, number)
    listed = {day for row in new for day in days(row)}
    placed = [(number, row) for number, row in enumerate(old) if listed.isdisjoint(days(row))]
    for row in new:
        placed.append((min((first_of.get(d, len(old)) for d in days(row)), default=len(old)), row))
    return [row for _, row in sorted(placed, key=lambda pair: pair[0])]


def without_absent(table: Table, rows: list[Row], remove: bool) -> list[Row]:
    """Removes the project's rows that no file has, or else tells of them."""
    name = table.source.table
    absent = [row for row in rows if row.table is None]
    if not absent or SCHEMA[name].long or name == "weather":
        return rows
    if remove:
        return [row for row in rows if row.table is not None]
    keys = ([row.values.get(column) for column in key_columns(name)] for row in absent[:11])
    note = msg(
        "Not in {table}, and kept in the project ({count:,}): {names}.",
        table=table.label,
        count=len(absent),
        names=some([" ".join(str(part) for part in key if part) for key in keys]),
    )
    table.report.skipped.append(note)
    return rows
