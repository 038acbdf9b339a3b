"""From a case's tables to a `Problem`, with every fault found on the way."""

import difflib
from collections import Counter
from collections.abc import Mapping
from functools import partial
from typing import Any

from perv_core.files.case import places
from perv_core.files.case.matrix import read_matrix, road_warnings
from perv_core.files.tables.cells import cell_text, parse_cell
from perv_core.files.tables.columns import REQUIRED_TABLES, ROAD_TABLES, SETTINGS, TABLES
from perv_core.files.tables.layout import Source
from perv_core.files.tables.names import LOOSE, likeness
from perv_core.files.tables.report import Report, at_row, some
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import InputError, msg
from perv_core.model import Problem, Product, Record, Settings, Vehicle
from perv_core.model.checks import MAX_TRUCKS
from perv_core.stock import demand_of


def build_case(sources: Mapping[str, Source], name: str, report: Report) -> Problem | None:
    """`None` if there are errors, which are then in the report."""
    for table in REQUIRED_TABLES:
        if table not in sources:
            report.error(
                msg(
                    "The table {table} is missing. Add a sheet of that name, or a file "
                    "{table}.csv.",
                    table=table,
                )
            )
    try:
        problem = _build(sources, name, report)
        if problem is not None and problem.history:
            demand_of(problem)  # a history too thin to forecast from is a fault of the files
    except InputError as error:
        report.errors += error.messages
        return None
    if problem is not None:
        report.warnings += [*_loose_ends(problem), *road_warnings(problem)]
    return problem


def _build(sources: Mapping[str, Source], name: str, report: Report) -> Problem | None:
    tables = {t: Table(source, report) for t, source in sources.items() if t in TABLES}
    settings = _settings(tables["settings"]) if "settings" in tables else {}
    history = _history(tables["history"]) if "history" in tables else []
    recorded = {(row.values.get("branch", ""), row.values.get("product", "")) for row in history}
    depots = places.depot_rows(tables["depots"]) if "depots" in tables else {}
    branches = places.branch_rows(tables["branches"], recorded) if "branches" in tables else {}
    vehicles = _vehicles(tables["vehicles"], list(depots)) if "vehicles" in tables else []
    products = _products(tables["products"]) if "products" in tables else []
    roads = {
        table: read_matrix(sources[table], {*depots, *branches}, report)
        for table in ROAD_TABLES
        if table in sources
    }
    if "depots" in tables and "branches" in tables:
        _check_same_kind_of_position(tables["depots"], tables["branches"])
    if report.errors:
        report.sort_errors()
        return None
    return Problem(
        name=settings.pop("case_name", name),
        depots=tuple(map(places.build_depot, depots.values())),
        branches=tuple(map(places.build_branch, branches.values())),
        vehicles=tuple(Vehicle(**row.values) for row in vehicles),
        settings=Settings(**settings),
        products=tuple(Product(**row.values) for row in products),
        history=tuple(Record(**row.values) for row in history),
        distances=roads.get("distances"),
        durations=roads.get("durations"),
        geographic=places.is_geographic(tables["depots"]),
    )


def _check_same_kind_of_position(depots: Table, branches: Table) -> None:
    placed = all(table.has("lat") or table.has("x") for table in (depots, branches))
    if placed and branches.lines and places.is_geographic(depots) != places.is_geographic(branches):
        depots.report.error(
            msg(
                "{depots} and {branches} give positions differently. Use lat and lon in both, "
                "or x and y in both.",
                depots=depots.label,
                branches=branches.label,
            )
        )


def _products(table: Table) -> list[Row]:
    return list(places.by_id(table, table.read()).values())


def _history(table: Table) -> list[Row]:
    if not table.has("stock") and not table.has("delivered"):
        table.require("consumed")
    return table.read()


def _vehicles(table: Table, depots: list[str]) -> list[Row]:
    places.check_count(table, MAX_TRUCKS)
    rows = table.read()
    places.by_id(table, rows)
    if len(depots) > 1 and rows:
        table.require("depot")
    for row in rows:
        if len(depots) > 1:
            table.require_cell(row, "depot")
        if depots and row.values.get("depot", depots[0]) not in depots:
            fault = msg(
                "There is no depot “{value}”. Write one of: {choices}.",
                value=row.values["depot"],
                choices=some(depots),
            )
            table.fault(row, "depot", fault)
    return rows


def _settings(table: Table) -> dict[str, Any]:
    table.require("value")
    values: dict[str, Any] = {}
    seen: dict[str, Row] = {}
    for row, (_, cells) in zip(table.read(), table.lines, strict=True):
        if row.bad or "name" not in row.values:
            continue
        written = cell_text(row.values["name"])
        name = next((name for name in SETTINGS if likeness(written, "", name) > LOOSE), None)
        if name is None:
            _unknown_setting(table, row, written)
        elif seen.setdefault(name, row) is not row:
            fault = msg(
                "{name} is already set in row {row}. Delete one.", name=name, row=seen[name].number
            )
            table.fault(row, "name", fault)
        else:
            parse = partial(parse_cell, SETTINGS[name], style=table.layout.styles.get(name))
            table.store(row, name, parse, table.cell(cells, "value"))
            if name in row.values:
                values[name] = row.values[name]
    return values


def _unknown_setting(table: Table, row: Row, written: str) -> None:
    """A slip of the finger would silently leave the default, so it is an error."""
    if close := difflib.get_close_matches(written[:60].lower(), SETTINGS, n=1, cutoff=0.8):
        fault = msg("There is no setting “{value}”. Write {name}.", value=written, name=close[0])
        table.fault(row, "name", fault)
    else:
        fault = msg("There is no setting “{value}”, so it has no effect.", value=written[:60])
        table.report.warnings.append(at_row(table.label, row.number, fault))


def _loose_ends(problem: Problem) -> list[str]:
    """What is allowed, but is more often a mistake than meant."""
    warnings: list[str] = []
    items = {(branch.id, item.product) for branch in problem.branches for item in branch.items}
    strays = {(record.branch, record.product) for record in problem.history} - items
    if strays:
        names = some(sorted(" ".join(stray).strip() for stray in strays))
        warnings.append(msg("The history of {names} belongs to no branch.", names=names))
    days = Counter((record.branch, record.product, record.date) for record in problem.history)
    if twice := [f"{branch} {date}" for (branch, _, date), count in days.items() if count > 1]:
        warnings.append(msg("The history has two rows for one day: {names}.", names=some(twice)))
    unlisted = {product for _, product in items} - {"", *(p.id for p in problem.products)}
    if problem.products and unlisted:
        names = some(sorted(unlisted))
        warnings.append(msg("Not in the products table, so of size 1: {names}.", names=names))
    return warnings
