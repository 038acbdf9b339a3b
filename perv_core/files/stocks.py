"""New stock readings for a case whose other data stays as it is."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from perv_core.files.case.find import has_cells
from perv_core.files.case.places import over_capacity, repeated_id
from perv_core.files.sheets import Sheet, read_sheets, read_text_sheet
from perv_core.files.tables.cells import Style
from perv_core.files.tables.layout import guess_layout, source_of
from perv_core.files.tables.names import table_named
from perv_core.files.tables.report import Report, some
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import InputError, msg
from perv_core.model import Item, Problem

Key = tuple[str, str]  # branch and product
_TYPED = re.compile(
    r"(?m)^([^,\s][^,\r\n]{0,80}(?<! )) +([\d.,]+) *$"
)  # an id, a space and a stock


@dataclass(frozen=True, slots=True)
class Change:
    branch: str
    before: Item
    after: Item


@dataclass(frozen=True)
class Refresh:
    problem: Problem
    changes: tuple[Change, ...]  # one for each reading, even if it repeats the old stock
    warnings: tuple[str, ...]


def stocks_in_file(path: str | Path) -> Sheet:
    """Of a workbook, the sheet that looks most like a list of stocks."""
    sheets = [sheet for sheet in read_sheets(Path(path)) if has_cells(sheet)]
    if not sheets:
        raise InputError(msg("{name} is empty.", name=Path(path).name))

    def merit(sheet: Sheet) -> tuple[bool, bool, int]:
        has_both = {"id", "stock"} <= guess_layout("stocks", sheet).columns.keys()
        return has_both, table_named(sheet.name) in ("branches", None), len(sheet.rows)

    return max(sheets, key=merit)


def stocks_in_text(text: str) -> Sheet:
    if not re.search(r"[\t;|]", text) and all(map(_TYPED.fullmatch, text.strip().splitlines())):
        text = _TYPED.sub(r"\1\t\2", text)
    return read_text_sheet(text, msg("The pasted text"))


def refresh_stocks(
    problem: Problem, sheet: Sheet, decimal: str | None = None, report: Report | None = None
) -> Refresh:
    """A new reading is of today, unless a column `stock_age` says otherwise.

    `decimal` is the decimal mark, for numbers that could be read either way; `report` is
    filled in for a caller that wants to know of such a question.
    """
    report = report or Report()
    source = source_of("stocks", sheet)
    if decimal:
        source = replace(source, layout=replace(source.layout, styles={"stock": Style(decimal)}))
    table = Table(source, report)
    readings = _readings(problem, table)
    if not readings and not report.errors:
        report.error(msg("{table} names no branch of this case.", table=table.label))
    report.raise_errors()
    changes, branches, unread = [], [], []
    for branch in problem.branches:
        items = list(branch.items)
        for number, item in enumerate(items):
            if row := readings.get((branch.id, item.product)):
                age = row.values.get("stock_age", 0)
                items[number] = replace(item, stock=row.values["stock"], stock_age=age)
                changes.append(Change(branch.id, item, items[number]))
            else:
                unread.append(f"{branch.id} {item.product}".strip())
        branches.append(replace(branch, items=tuple(items)))
    if unread:
        report.warnings.append(
            msg(
                "Not listed, so unchanged ({count}): {names}.",
                count=len(unread),
                names=some(unread),
            )
        )
    refreshed = replace(problem, branches=tuple(branches))
    return Refresh(refreshed, tuple(changes), (*report.warnings, *report.skipped))


def _readings(problem: Problem, table: Table) -> dict[Key, Row]:
    readings: dict[Key, Row] = {}
    unknown = []
    for row in table.read():
        if (name := row.values.get("id")) is None:
            continue
        if name not in problem.branch_index:
            unknown.append(name)
        elif (item := _item(problem, table, row)) is not None:
            first = readings.setdefault((name, item.product), row)
            if first is not row:
                table.fault(row, "id", repeated_id(name, first))
            elif row.values.get("stock", 0) > item.capacity:
                table.fault(row, "stock", over_capacity(row.values["stock"], item.capacity))
    if unknown:
        table.report.warnings.append(
            msg("Not in this case ({count}): {names}.", count=len(unknown), names=some(unknown))
        )
    return readings


def _item(problem: Problem, table: Table, row: Row) -> Item | None:
    items = {item.product: item for item in problem.branch(row.values["id"]).items}
    product = row.values.get("product", next(iter(items)) if len(items) == 1 else "")
    if product not in items:
        fault = msg(
            "Name one of this branch's products in a column product: {choices}.",
            choices=some(list(items)),
        )
        table.fault(row, "product", fault)
    return items.get(product)
