"""From a case's tables to a `Problem`, with every fault found on the way."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

from perv_core.files.case import places
from perv_core.files.case.forecast_notes import forecast_notes
from perv_core.files.case.gathering import Gathering
from perv_core.files.case.laying_out import lay_out_places
from perv_core.files.case.matrix import read_roads, road_warnings
from perv_core.files.case.plausible import doubts
from perv_core.files.case.references import known_ids
from perv_core.files.case.scales import with_units
from perv_core.files.case.settings import read_settings
from perv_core.files.case.updating import Base, updated_settings
from perv_core.files.tables.columns import REQUIRED_TABLES
from perv_core.files.tables.layout import Source
from perv_core.files.tables.report import Report, some
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import InputError, msg
from perv_core.model import Problem, Project, Settings
from perv_core.model.facts import is_unread
from perv_core.model.schema import SCHEMA
from perv_core.week.facts import with_facts


def build_case(sources: Mapping[str, Source], name: str, report: Report) -> Problem | None:
    """`None` if there are errors, which are then in the report."""
    project = build_project(sources, name, report)
    if project is None:
        return None
    report.warnings += doubts_of(project.problem)
    return project.problem


def build_project(
    sources: Mapping[str, Source], name: str, report: Report, base: Base | None = None
) -> Project | None:
    """With a `base`, the sources update that project, and need not be all its tables.

    They go by their keys. Of several for one table, each is laid over those before it.
    """
    for table in REQUIRED_TABLES:
        if table not in sources and base is None:
            report.error(
                msg(
                    "The table {table} is missing. Add a sheet of that name, or a file "
                    "{table}.csv.",
                    table=table,
                )
            )
    try:
        problem = lay_tables(sources, name, report, base)
        project = None if problem is None else with_facts(base.project if base else None, problem)
    except InputError as error:
        report.errors += error.messages
        project = None
    report.finish()
    return project


def doubts_of(problem: Problem, *, forecast: bool = True) -> list[str]:
    """Those of the `forecast` take as long as fitting it."""
    notes = forecast_notes(problem) if forecast else ()
    return [*notes, *_loose_ends(problem), *road_warnings(problem), *doubts(problem)]


def lay_tables(
    sources: Mapping[str, Source], name: str, report: Report, base: Base | None
) -> Problem | None:
    """Before any stock is worked out: any facts of the files stand in place of the base's."""
    given: dict[str, Any] = {}
    for source in (source for source in sources.values() if source.table == "settings"):
        given |= read_settings(Table(source, report))
    name = given.pop("case_name", base.problem.name if base else name)
    if base:
        base = replace(base, file_date=given.get("start_date"))
    settings = updated_settings(base, given, report.warnings) if base else Settings(**given)
    settings = with_units(settings, sources, report)
    gathered = Gathering(sources, settings, report, base)
    tables, rows = gathered.tables, gathered.rows
    ids = {row.values.get("id", "") for table in ("depots", "branches") for row in rows[table]}
    roads = read_roads(sources, ids, report)
    if base is None:
        lay_out_places(tables, rows, roads, settings.speed)
    facts = gathered.facts()
    branches = _check_tables(tables, rows, base, gathered.has_facts)
    if report.errors:
        return None
    parts: dict[str, Any] = {
        table: [SCHEMA[table].build(row.values) for row in listed]
        for table, listed in rows.items()
        if table != "branches"
    }
    is_dated_alike = base and settings.start_date == base.problem.settings.start_date
    if "branches" in tables or not (is_dated_alike and settings.start_date):
        parts["branches"] = tuple(map(places.build_branch, branches.values()))
    parts |= {"name": name, "settings": settings, **roads, **facts}
    if base:
        return replace(base.problem, **parts)
    return Problem(**parts, geographic=places.is_geographic(tables["depots"]))


def _check_tables(
    tables: dict[str, Table], rows: dict[str, list[Row]], base: Base | None, has_facts: bool
) -> dict[str, list[Row]]:
    """What holds between rows and between tables. Gives each branch's rows."""
    capacities = {_stocked(row, "id"): row.values.get("capacity") for row in rows["branches"]}
    for name, table in tables.items():
        if name not in ("depots", "branches"):
            table.resolve_shares(rows[name], lambda row: capacities.get(_stocked(row, "branch")))
            places.by_key(table, rows[name])
    recorded = {_stocked(row, "branch") for row in rows.get("history", ())}
    if base and "history" not in rows:
        recorded = {(record.branch, record.product) for record in base.problem.history}
    if "history" in tables and not any(map(tables["history"].has, ("stock", "delivered"))):
        tables["history"].require("consumed")
    if "depots" in tables:
        places.depot_rows(tables["depots"], rows["depots"])
    if "vehicles" in tables:
        _check_vehicles(tables["vehicles"], rows["vehicles"], len(rows["depots"]))
    if "depots" in tables and "branches" in tables:
        _check_same_kind_of_position(tables["depots"], tables["branches"])
    _check_references(tables, rows)
    if "branches" in tables:
        has_demand = rows.get("demand", base and base.problem.demand)
        can_borrow = bool(recorded or has_facts or has_demand)
        return places.branch_rows(tables["branches"], rows["branches"], recorded, can_borrow)
    groups = groupby(rows["branches"], lambda row: row.values["id"])
    return {name: list(group) for name, group in groups}


def _stocked(row: Row, column: str) -> tuple[str, str]:
    return row.values.get(column, ""), row.values.get("product", "")


def _check_same_kind_of_position(depots: Table, branches: Table) -> None:
    placed = all(t.has("lat") or t.has("x") or t.source.found for t in (depots, branches))
    if placed and branches.lines and places.is_geographic(depots) != places.is_geographic(branches):
        depots.report.error(
            msg(
                "{depots} and {branches} give positions differently. Use lat and lon in both, "
                "or x and y in both.",
                depots=depots.label,
                branches=branches.label,
            )
        )


def _check_vehicles(table: Table, rows: list[Row], depots: int) -> None:
    for row in rows:
        row.values.setdefault("capacity", sum(row.values.get("compartments", ())))
    if depots > 1 and rows:
        table.require("depot")
        for row in rows:
            table.require_cell(row, "depot")
    shifts = {row.values["shift_hours"] for row in rows if "shift_hours" in row.values}
    is_bare = not table.source.unit("shift_hours") and table.header("shift_hours") != "shift_hours"
    if shifts and shifts <= {1, 2, 3} and is_bare:
        doubt = msg("It was read as the shift's length in hours, but looks like its number.")
        table.warn_of_column("shift_hours", doubt)


def _check_references(tables: dict[str, Table], rows: dict[str, list[Row]]) -> None:
    for name in (name for name in rows if name in tables):
        for column in SCHEMA[name].columns.values():
            known = known_ids(column.refers, rows) if column.refers else {}
            for row in rows[name] if known else ():
                value = row.values.get(column.name) or ()
                for wanted in (value,) if isinstance(value, str) else value:
                    if wanted not in known:
                        fault = msg(
                            "“{value}” is not in the table {table}. Write one of: {choices}.",
                            value=wanted,
                            table=column.refers,
                            choices=some(list(known)),
                        )
                        tables[name].fault(row, column.name, fault)


def _loose_ends(problem: Problem) -> list[str]:
    """What is allowed, but is more often a mistake than meant."""
    warnings: list[str] = []
    items = {(branch.id, item.product) for branch in problem.branches for item in branch.items}
    unlisted = {product for _, product in items} - {"", *(p.id for p in problem.products)}
    if problem.products and unlisted:
        names = some(sorted(unlisted))
        warnings.append(msg("Not in the products table, so of size 1: {names}.", names=names))
    managed = (branch for branch in problem.branches if branch.is_managed)
    if unread := [b.label for b in managed if any(is_unread(b, item) for item in b.items)]:
        text = msg(
            "No stock, reading or ticket, so taken to be empty ({count:,}): {names}.",
            count=len(unread),
            names=some(unread),
        )
        warnings.append(text)
    return warnings
