"""Each table's rows in the model's own columns: the project's, with each file laid over them."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from perv_core.files.case import combined, midweek, places
from perv_core.files.case.dated import read_facts, with_gauges
from perv_core.files.case.degree_days import mean_temperatures, state_base, with_one_scale
from perv_core.files.case.references import Holdings, known_ids, match_ids
from perv_core.files.case.scales import scale_of
from perv_core.files.case.stated import Stated
from perv_core.files.case.updating import Base, Overlay, kept_rows, key_columns, without_absent
from perv_core.files.case.wide import is_wide, read_wide
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.columns import FACT_TABLES, REQUIRED_TABLES
from perv_core.files.tables.ids import Ids
from perv_core.files.tables.layout import Source
from perv_core.files.tables.report import Report
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import InputError, msg
from perv_core.model import Settings
from perv_core.model.checks import MAX_BRANCHES, MAX_DEPOTS, MAX_TRUCKS
from perv_core.model.facts import NEVER_READ, StockReading
from perv_core.model.schema import POSITION, SCHEMA
from perv_core.model.tickets import by_item

_LIMITS = {"depots": MAX_DEPOTS, "branches": MAX_BRANCHES, "vehicles": MAX_TRUCKS}


class Gathering:
    """`tables` has the last file of each table that has any. The dated facts are kept apart."""

    def __init__(
        self, sources: Mapping[str, Source], settings: Settings, report: Report, base: Base | None
    ) -> None:
        self._sources, self._settings, self._report, self._base = sources, settings, report, base
        self._stated: list[StockReading] = []
        self.tables: dict[str, Table] = {}
        self.rows: dict[str, list[Row]] = {}
        known = bool(base and (base.problem.tickets or base.problem.readings))
        self.has_facts = known or any(map(self._sources_of, FACT_TABLES))
        listed = {
            name: [self._table(source) for source in self._sources_of(name)]
            for name in SCHEMA
            if name not in FACT_TABLES
        }
        for name, limit in _LIMITS.items():
            for table in listed[name]:
                places.check_count(table, limit)
        for name, tables in listed.items():
            if tables or name in REQUIRED_TABLES or (base and name == "products"):
                self._gather(name, tables)

    def _sources_of(self, table: str) -> list[Source]:
        return [source for source in self._sources.values() if source.table == table]

    def _table(self, source: Source) -> Table:
        source = with_one_scale(source, self._report)
        return Table(source, self._report, scale_of(source.table, self._settings, self._sources))

    @cached_property
    def _holdings(self) -> Holdings:
        return Holdings(self.rows)

    @cached_property
    def _ticketed(self) -> Ids:
        cells = {cell for source in self._sources_of("tickets") for cell in source.cells("branch")}
        known = by_item(self._base.problem.tickets) if self._base else ()
        return Ids([*map(cell_text, cells), *(branch for branch, _ in known)])

    def _gather(self, name: str, tables: list[Table]) -> None:
        base = self._base
        rows = kept_rows(base, name, self._settings) if base else []
        for table in tables:
            rows = self._laid(table, rows)
            self.tables[name] = table
        if tables:
            table = tables[-1]
            rows = without_absent(table, rows, base.remove) if base else rows
            if name == "branches" and (self.has_facts or self._stated):
                self._leave_unread(table, rows)
            table.require_values(rows)
            places.require_unless(table, rows)
        self.rows[name] = rows

    def _laid(self, table: Table, old: list[Row]) -> list[Row]:
        name, base = table.source.table, self._base
        rows = read_wide(table) if name == "history" and is_wide(table) else table.read()
        is_first = base is None and name not in self.tables
        rows = self._matched(table, rows, old)
        overlay = Overlay(old, table)
        overlay.expect(rows)
        if name in ("depots", "branches"):
            combined.combine_place(table, rows)
        if name in ("branches", "vehicles", "orders"):
            combined.combine_statuses(table, rows, is_update=not is_first)
        if name == "branches":
            self._combine_branches(table, rows, overlay)
        elif name == "orders":
            combined.name_orders(table, rows)
        elif name == "history":
            rows = combined.from_running_totals(table, rows)
        elif name == "weather":
            mean_temperatures(table, rows)
            state_base(table, rows)
        if only_in_files := table.columns.keys() - SCHEMA[name].columns.keys():
            for row in rows:
                row.values = {n: v for n, v in row.values.items() if n not in only_in_files}
        if base:
            midweek.bring_forward(table, rows, base)
        if is_first:
            return rows
        self._supply(table)
        return overlay.lay(rows)

    def _matched(self, table: Table, rows: list[Row], old: list[Row]) -> list[Row]:
        name, base = table.source.table, self._base
        if "id" in table.columns and old:
            match_ids(table, rows, "id", Ids(row.values.get("id", "") for row in old))
        if name == "vehicles" and base:
            rows = midweek.as_split(rows, base)
            midweek.keep_breakdowns(rows, base)
        if name == "branches":
            products = (row.values["product"] for row in old if "product" in row.values)
            match_ids(table, rows, "product", Ids(products))
        if "branch" in table.columns:
            self._holdings.match_branches(table, rows)
        if name == "orders" and base:
            rows = self._holdings.without_strangers(table, rows)
        if name == "orders":
            rows = self._holdings.match_products(table, rows, leave_out=base is not None)
        for column in table.columns.values():
            if column.kind == "text" and column.refers in ("depots", "vehicles", "drivers"):
                match_ids(table, rows, column.name, Ids(known_ids(column.refers, self.rows)))
        return rows

    def _combine_branches(self, table: Table, rows: list[Row], overlay: Overlay) -> None:
        table.resolve_shares(rows, lambda row: overlay.value(row, "capacity"))
        combined.keep_other_columns(table, rows)
        combined.combine_hours(table, rows)
        stated = Stated(table, self._settings, overlay, self._base, self._ticketed.has_like)
        self._stated += stated.readings(rows)
        if table.has("demand") and table.source.unit("demand").days == 365:
            for row in rows:
                row.values.setdefault("seasonal", True)

    def _supply(self, table: Table) -> None:
        """What the earlier rows have, this file need not."""
        name = table.source.table
        if self._base is None:
            table.supplied |= set(filter(self.tables[name].has, table.columns))
            return
        is_geographic = self._base.problem.geographic
        if any(map(table.has, ("x", "y") if is_geographic else ("lat", "lon", "position"))):
            fault = msg(
                "{table} gives positions differently from the open project.", table=table.label
            )
            raise InputError(fault)
        table.supplied |= SCHEMA[name].columns.keys() - {*POSITION, key_columns(name)[0]}
        table.supplied |= {"lat", "lon"} if is_geographic else {"x", "y"}

    def _leave_unread(self, table: Table, rows: list[Row]) -> None:
        table.supplied.add("stock")
        for row in rows:
            if row.lacks("stock") and not row.values.get("on_call"):
                row.values |= {"stock": 0.0, "stock_age": NEVER_READ}

    def facts(self) -> dict[str, list[Any]]:
        """Only those of the files. A table that they add nothing to is left out."""
        found: dict[str, list[Any]] = {"tickets": [], "readings": list(self._stated)}
        vehicles = Ids(known_ids("vehicles", self.rows))
        for name in FACT_TABLES:
            schema = SCHEMA[name]
            for source in self._sources_of(name):
                table = self._table(with_gauges(source, self._holdings, self._report))
                for row in read_facts(table, self._holdings, vehicles, self._settings):
                    values = {n: v for n, v in row.values.items() if n in schema.columns}
                    if "date" in values:
                        found[name].append(schema.build(values))
                    elif name == "readings":
                        self._state(row)
        return {name: rows for name, rows in found.items() if rows}

    def _state(self, row: Row) -> None:
        """In a case with no dates, a reading can only take the place of the stock."""
        values = row.values
        tanks = self._holdings.tanks_of(values["branch"], values["product"])
        tanks = [tank for tank in tanks if values.get("tank") in (None, tank.get("tank"))]
        for tank in tanks if values["capacity"] else ():
            stock = values["stock"] * (tank["capacity"] / values["capacity"])
            tank |= {"stock": stock, "stock_age": values.get("stock_age", 0)}
