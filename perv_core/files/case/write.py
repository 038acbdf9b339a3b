"""A case as tables that read back as the same case, and the blank workbook to start one."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path
from typing import Any

from perv_core.files.atomic import atomic_path, cannot_write, write_atomically
from perv_core.files.limits import MOST_ROWS
from perv_core.files.sheets import Cell, Sheet
from perv_core.files.sheets.text import guard_formula
from perv_core.files.tables.cells import format_cell
from perv_core.files.tables.columns import CASE_TABLES, OTHER, REQUIRED_TABLES, TABLES
from perv_core.files.tables.numbers import format_number
from perv_core.messages import InputError, msg
from perv_core.model import Branch, Item, Matrix, Problem, Settings
from perv_core.model.schema import BRANCH_COLUMNS, ITEM_COLUMNS, POSITION, SCHEMA, SETTINGS, Column

Grid = list[list[Cell]]
_ALWAYS_WRITTEN = ("demand", "depot", "size", "consumed")  # even where every cell is empty


def case_sheets(problem: Problem, name: str | None = None) -> dict[str, Sheet]:
    """The tables that the case has. `name` is what its file or folder will be called."""
    position = ("lat", "lon") if problem.geographic else ("x", "y")
    grids = {}
    for table, schema in SCHEMA.items():
        if table == "branches":
            grids[table] = _branches_grid(problem.branches, position)
        elif (records := getattr(problem, table)) or table in REQUIRED_TABLES:
            rows = [_written(record, schema.columns, position) for record in records]
            grids[table] = _grid(table, rows, (*position, *_ALWAYS_WRITTEN))
    grids["settings"] = _settings_grid(
        problem.settings, "" if problem.name == name else problem.name
    )
    for table, matrix in (("distances", problem.distances), ("durations", problem.durations)):
        if matrix is not None and matrix.ids:
            grids[table] = _matrix_grid(matrix.compacted())
    return {table: Sheet(table, table, grid) for table, grid in grids.items()}


def write_case(problem: Problem, path: str | Path) -> None:
    """A workbook if the path ends in .xlsx, and otherwise a folder of CSV files."""
    path = Path(path)
    for table in SCHEMA:
        if (count := len(getattr(problem, table))) >= MOST_ROWS:
            raise InputError(
                msg(
                    "Nothing was written: {table} has {count:,} rows, and a sheet holds {most:,}. "
                    "Save the project instead, or delete the oldest rows.",
                    table=table,
                    count=count,
                    most=MOST_ROWS - 1,
                )
            )
    if path.suffix.lower() == ".xlsx":
        sheets = case_sheets(problem, path.stem)
        write_atomically(path, _workbook({name: sheet.rows for name, sheet in sheets.items()}))
    elif path.suffix.lower() in (".xls", ".ods", ".csv"):
        raise InputError(msg("A case is written as a folder or as an .xlsx workbook."))
    else:
        _write_folder(case_sheets(problem, path.resolve().name), path)


def write_template(path: str | Path) -> None:
    """A workbook with every column and the default settings, and a sheet that explains them."""
    grids: dict[str, Sequence[Sequence[Cell]]] = {"read me": [[line] for line in _instructions()]}
    for table in (table for table in CASE_TABLES if table in TABLES):
        grids[table] = [list(TABLES[table])]
    grids["settings"] = _settings_grid(Settings(), "")
    write_atomically(path, _workbook(grids))


def _instructions() -> list[str]:
    return [
        "Fill in depots, branches and vehicles, one to a row. The other sheets are optional.",
        "Columns with a yellow header are required. An empty cell means the default.",
        "Give positions as lat and lon in degrees, or as x and y in km, and leave the other empty.",
        "A PE is a delivery period, usually a day. demand and supply are for one PE.",
        "demand may stay empty for a branch that has rows in history.",
        "Use one unit for capacity, stock and demand, in branches and vehicles alike.",
        "Write times as 08:30, and days (closed, off) as Sat Sun, as PEs 2 4, or as 2026-12-25.",
        "For several products, give a branch one row for each, and name it in the column product.",
        "With several depots, each vehicle needs its depot's id. count is how many are alike.",
    ]


def given_values(
    record: Any, columns: dict[str, Column], position: Sequence[str] = ()
) -> dict[str, Any]:
    """The values that differ from their defaults, by column."""
    return {
        name: value
        for name, column in columns.items()
        if (name in position or name not in POSITION)
        and (value := getattr(record, column.attribute)) != column.default
    }


def _written(record: Any, columns: dict[str, Column], position: Sequence[str]) -> dict[str, Any]:
    """The stand-in position of a place that was not found must not pass for a real one."""
    values = given_values(record, columns, position)
    if values.get("located") == "unknown":
        return {name: v for name, v in values.items() if name not in ("located", *position)}
    return values


def item_values(item: Item) -> dict[str, Any]:
    values = given_values(item, ITEM_COLUMNS)
    if not item.capacity:  # an on-call branch's, which is not known
        del values["capacity"], values["stock"]
    elif not item.has_limit:
        del values["capacity"]
    return values


def _branches_grid(branches: Sequence[Branch], position: Sequence[str]) -> Grid:
    pairs = [(branch, item) for branch in branches for item in branch.items]
    rows = [_written(b, BRANCH_COLUMNS, position) | item_values(item) for b, item in pairs]
    grid = _grid("branches", rows, (*position, *_ALWAYS_WRITTEN))
    headers = sorted({header for branch in branches for header, _ in branch.other})
    grid[0] += [OTHER + header for header in headers]
    for line, (branch, _) in zip(grid[1:], pairs, strict=True):
        texts = dict(branch.other)
        line += [texts.get(header, "") for header in headers]
    return grid


def _cell(column: Column, value: Any) -> Cell:
    if column.is_numeric and not isinstance(value, str | None):
        return float(value)
    return format_cell(column, value)


def _grid(table: str, rows: list[dict[str, Any]], always: Sequence[str]) -> Grid:
    used = set(always).union(*rows)
    columns = [c for c in TABLES[table].values() if c.is_needed or c.name in used]
    header: list[Cell] = [column.name for column in columns]
    return [header, *([_cell(c, row.get(c.name)) for c in columns] for row in rows)]


def _settings_grid(settings: Settings, name: str) -> Grid:
    grid: Grid = [["name", "value"]]
    columns = (column for column in SETTINGS.values() if column.name != "case_name")
    grid += [[c.name, _cell(c, getattr(settings, c.attribute))] for c in columns]
    return [*grid, ["case_name", name]] if name else grid


def _matrix_grid(matrix: Matrix) -> Grid:
    grid: Grid = [["id", *matrix.ids]]
    for name, row in zip(matrix.ids, matrix.values.tolist(), strict=True):
        grid.append([name, *("" if value == float("inf") else value for value in row)])
    return grid


def _write_folder(sheets: dict[str, Sheet], folder: Path) -> None:
    """No file is replaced until all are written."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            for table, sheet in sheets.items():
                temporary = stack.enter_context(atomic_path(folder / f"{table}.csv"))
                with temporary.open("w", encoding="utf-8", newline="") as file:
                    csv.writer(file).writerows(_as_text(sheet.rows))
        for table in set(CASE_TABLES) - sheets.keys():  # or it would be read as this case's
            (folder / f"{table}.csv").unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from error


def _as_text(rows: Sequence[Sequence[Cell]]) -> Iterator[list[str]]:
    for row in rows:
        yield [format_number(c) if isinstance(c, float) else guard_formula(str(c)) for c in row]


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17 to read back the same."""

    def __format__(self, specification: str) -> str:
        return repr(float(self))


def _workbook(grids: dict[str, Sequence[Sequence[Cell]]]) -> bytes:
    import xlsxwriter

    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        plain = book.add_format({"bold": True, "bottom": 1})
        required = book.add_format({"bold": True, "bottom": 1, "bg_color": "#FFF2CC"})
        text = book.add_format({"num_format": "@"})  # so that a typed 007 stays 007
        for name, rows in grids.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                for index, cell in enumerate(row):
                    if isinstance(cell, float):
                        sheet.write_number(number, index, _Exact(cell))
                    elif cell:
                        sheet.write_string(number, index, cell)
            for index, header in enumerate(rows[0] if name in TABLES else ()):
                column = TABLES[name].get(str(header)) or Column(str(header), "text")
                needed = column.is_needed or column.name in (*POSITION[:2], "demand")
                is_text = column.kind in ("text", "days", "words", "spans") and name != "settings"
                sheet.write_string(0, index, header, required if needed else plain)
                if column.help:
                    sheet.write_comment(0, index, str(column.help))
                sheet.set_column(
                    index, index, max(12, len(column.name) + 6), text if is_text else None
                )
            if name in CASE_TABLES:
                sheet.freeze_panes(1, 1)
    return content.getvalue()
