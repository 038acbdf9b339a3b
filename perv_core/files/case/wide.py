"""A history with a column for each date, or a column for each branch."""

from dataclasses import replace
from functools import partial
from typing import Any

from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import cell_text, parse_cell, style_of
from perv_core.files.tables.dates import looks_like_date
from perv_core.files.tables.layout import Layout
from perv_core.files.tables.names import likeness
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import msg

_AMOUNTS = ("consumed", "stock", "delivered")


def is_wide(table: Table) -> bool:
    if any(map(table.has, _AMOUNTS)) or table.has("branch") == table.has("date"):
        return False
    return len(_spread(table)) >= (2 if table.has("branch") else 1)


def _spread(table: Table) -> dict[int, Cell]:
    """The headers that are dates, or branches, by their index."""
    header = table.source.sheet.rows[table.layout.header]
    others = {index: header[index] for index in table.other_columns()}
    if table.has("date"):
        return {k: cell for k, cell in others.items() if cell_text(cell).lower() != "total"}
    return {index: cell for index, cell in others.items() if looks_like_date(cell)}


def read_wide(table: Table) -> list[Row]:
    """A row for each cell that is not empty."""
    spread, amount = _spread(table), _amount(table)
    across = "branch" if table.has("date") else "date"
    table.used_elsewhere = set(spread)
    keys = table.read()
    table.supplied.add(across)
    heads = _heads(table, across, spread)
    table.report.skipped.append(
        msg(
            "{table} has its figures side by side. They were read as {column}.",
            table=table.label,
            column=amount,
        )
    )
    column, layout = table.columns[amount], table.layout
    cells = [line[k] for _, line in table.lines for k in spread if k < len(line)]
    style = layout.styles.get(amount) or style_of(column, cells)
    parse = partial(parse_cell, column, style=style, scale=table.scale)
    rows = []
    for index, head in heads.items():
        table.layout = _with_column(layout, amount, index)  # so that a fault names its header
        for key, (_, line) in zip(keys, table.lines, strict=True):
            row = Row(key.number, key.values | {across: head}, key.bad, table=table)
            table.store(row, amount, parse, table.cell(line, amount))
            if amount in row.values:
                rows.append(row)
    table.layout = layout
    table.supplied.add(amount)
    return rows


def _heads(table: Table, across: str, spread: dict[int, Cell]) -> dict[int, Any]:
    column, layout = table.columns[across], table.layout
    style = layout.styles.get(across) or style_of(column, list(spread.values()))
    parse = partial(parse_cell, column, style=style)
    heads: dict[int, Any] = {}
    for index, cell in spread.items():
        row = Row(layout.header + 1)
        table.layout = _with_column(layout, across, index)
        table.store(row, across, parse, cell)
        heads |= {index: row.values[across]} if across in row.values else {}
    table.layout = layout
    return heads


def _with_column(layout: Layout, name: str, index: int) -> Layout:
    return replace(layout, columns={**layout.columns, name: index})


def _amount(table: Table) -> str:
    """What a title above the header says that the figures are, and otherwise use."""
    above = table.source.sheet.rows[: table.layout.header]
    titles = [cell for row in above for cell in row if isinstance(cell, str) and cell]
    named = (n for n in _AMOUNTS if any(likeness(title, table.columns[n]) for title in titles))
    return next(named, "consumed")
