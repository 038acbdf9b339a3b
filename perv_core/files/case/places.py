"""The depots and branches tables."""

import math
from collections import defaultdict
from typing import Any

from perv_core.files.case.addresses import place_by_address
from perv_core.files.limits import too_many
from perv_core.files.tables.cells import format_cell
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import InputError, msg
from perv_core.model import Branch, Item
from perv_core.model.address import ADDRESS_PARTS
from perv_core.model.schema import BRANCH_COLUMNS, ITEM_COLUMNS, SCHEMA, Column

_IN_PLACE_OF_DEMAND = "on_call", "k_factor", "base_use"


def is_geographic(table: Table) -> bool:
    if table.is_laid_out:
        return False
    return table.has("lat") or table.has("lon") or not (table.has("x") or table.has("y"))


def check_count(table: Table, limit: int) -> None:
    """Before the cells are read, so that a list far too long is refused at once."""
    count = len(table.lines)
    if (table.has("product") or table.has("tank")) and "id" in table.layout.columns:
        count = len({table.cell(cells, "id") for _, cells in table.lines})
    if count > limit:
        raise InputError(too_many(table.label, count, limit))


def by_key(table: Table, rows: list[Row]) -> dict[str, Row]:
    """Reports the rows that repeat the table's key, if it has one."""
    key = SCHEMA[table.source.table].key
    first: dict[str, Row] = {}
    for row in rows if key else ():
        if not row.values.keys() & key or set(row.bad) & set(key):
            continue
        name = " ".join(str(row.values[column]) for column in key if column in row.values)
        if first.setdefault(name, row) is not row:
            table.fault(row, key[0], repeated_id(name, first[name]))
    return first


def require_unless(table: Table, rows: list[Row]) -> None:
    """Asks for the columns that a row may leave out only if another one excuses it."""
    for name, column in table.columns.items():
        if not (excuse := column.needed_unless):
            continue
        lacking = [row for row in rows if not _is_excused(row, excuse)]
        if name == "stock":
            lacking = [row for row in lacking if row.values.get("status") != "closed"]
        if name == "capacity" and table.source.table == "branches":
            excuse = "fill_to" if table.has("fill_to") else excuse
            lacking = [row for row in lacking if row.values.get("fill_to") != "economic"]
        if lacking or not table.has(excuse):
            table.require(name)
        for row in lacking:
            table.require_cell(row, name)


def _is_excused(row: Row, excuse: str) -> bool:
    if excuse == "degree_days":  # a warm day has 0
        return not row.lacks(excuse)
    return bool(row.values.get(excuse)) or excuse in row.bad


def repeated_id(name: str, first: Row) -> str:
    return msg(
        "The id “{id}” is already in row {row}. Give each its own.", id=name, row=first.number
    )


def depot_rows(table: Table, rows: list[Row]) -> dict[str, Row]:
    _require_position(table, rows)
    if not rows:
        table.report.error(msg("The case has no depot. Add one to the depots table."))
    return by_key(table, rows)


def branch_rows(
    table: Table, rows: list[Row], recorded: set[tuple[str, str]], can_borrow: bool
) -> dict[str, list[Row]]:
    """Each branch's rows, the first of which gathers what its products have in common.

    `recorded` has the branches and products that have a history. With `can_borrow`, the case
    has a history or a `demand` table, and so needs no demand here.
    """
    groups: defaultdict[str, list[Row]] = defaultdict(list)
    products: dict[tuple[str, str, str], Row] = {}
    if not can_borrow and not any(map(table.has, _IN_PLACE_OF_DEMAND)):
        table.require("demand")
    for row in rows:
        _check_item(table, row, recorded, can_borrow)
        if (name := row.values.get("id")) is None:
            continue
        tank = name, row.values.get("product", ""), row.values.get("tank", "")
        earlier = products.setdefault(tank, row)
        if earlier is not row:
            table.fault(row, "id", _repeated_item(table, name, earlier))
            continue
        if groups[name]:
            _merge(table, groups[name][0], row)
        groups[name].append(row)
    firsts = [rows[0] for rows in groups.values()]
    _require_position(table, firsts)
    for row in firsts:
        if row.values.get("open_from", 0) > row.values.get("open_until", float("inf")):
            fault = msg("It closes before it opens. After midnight, write 02:00 as 26:00.")
            table.fault(row, "open_until", fault)
    return groups


def _left_out(row: Row) -> dict[str, Any]:
    """An economic level needs no capacity, and a branch on call no stock either."""
    unlimited = row.values.get("fill_to") == "economic" and not row.values.get("on_call")
    return {"capacity": math.inf if unlimited else 0.0, "stock": 0.0}


def build_branch(rows: list[Row]) -> Branch:
    items = tuple(Item(**_left_out(row) | _fields(row, ITEM_COLUMNS)) for row in rows)
    other: defaultdict[str, dict[str, None]] = defaultdict(dict)  # its texts, each once
    for row in rows:
        for header, text in row.other:
            other[header][text] = None
    joined = tuple(sorted((header, "; ".join(texts)) for header, texts in other.items()))
    return Branch(items=items, other=joined, **_fields(rows[0], BRANCH_COLUMNS))


def _fields(row: Row, columns: dict[str, Column]) -> dict[str, Any]:
    return {columns[name].attribute: v for name, v in row.values.items() if name in columns}


def _require_position(table: Table, rows: list[Row]) -> None:
    pair = ("lat", "lon") if is_geographic(table) else ("x", "y")
    if is_geographic(table) and (addressed := place_by_address(table, rows)):
        table.supplied |= set(pair)
        rows = [row for row in rows if id(row) not in addressed]
    if any(map(table.has, pair)):
        table.require(*pair)
    else:
        table.report.error(
            msg(
                "{table} has no position. Add the columns lat and lon in degrees, x and y in km, "
                "or address.",
                table=table.label,
            )
        )
    for row in rows:
        for column in pair[:1] if table.has("position") else pair:
            table.require_cell(row, column)


def _repeated_item(table: Table, name: str, earlier: Row) -> str:
    if "tank" in table.layout.columns:
        return repeated_id(name, earlier)
    if "product" in table.layout.columns:
        return msg(
            "The id “{id}” is already in row {row}, with this product. If these rows are "
            "different tanks, add a column tank.",
            id=name,
            row=earlier.number,
        )
    return msg(
        "The id “{id}” is already in row {row}. Give each branch its own or, if these rows are "
        "different products, add a column product.",
        id=name,
        row=earlier.number,
    )


def _merge(table: Table, first: Row, row: Row) -> None:
    for column, value in row.values.items():
        if column in ITEM_COLUMNS or first.values.setdefault(column, value) == value:
            continue
        if column in ("address", "phone", "note"):
            first.values[column] += f"; {value}"
        elif column not in ADDRESS_PARTS:
            fault = msg(
                "“{value}” differs from row {row}, which is the same branch. Make them equal, "
                "or leave one empty.",
                value=format_cell(table.columns[column], value),
                row=first.number,
            )
            table.fault(row, column, fault)


def _check_item(table: Table, row: Row, recorded: set[tuple[str, str]], can_borrow: bool) -> None:
    values, capacity = row.values, row.values.get("capacity", math.inf)
    for column in ("stock", "min_stock", "fill_to"):
        if column in values and values[column] != "economic" and values[column] > capacity:
            table.fault(row, column, over_capacity(values[column], values["capacity"]))
    if values.get("on_call") or "on_call" in row.bad or values.get("status") == "closed":
        return
    if "id" not in values or (values["id"], values.get("product", "")) in recorded:
        return
    is_known = can_borrow or values.get("k_factor") or values.get("base_use")
    has_column = any(map(table.has, ("demand", *_IN_PLACE_OF_DEMAND)))
    if row.lacks("demand") and not is_known and has_column:
        table.fault(row, "demand", msg("The cell is empty. Fill it in, or give it a history."))
    if values.get("distribution") == "empirical":
        fault = msg("“empirical” needs a history. Add one, or choose another distribution.")
        table.fault(row, "distribution", fault)


def over_capacity(value: float, capacity: float) -> str:
    return msg(
        "{value:.10g} is over the capacity of {capacity:.10g}. Correct one of them.",
        value=value,
        capacity=capacity,
    )
