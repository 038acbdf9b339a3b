"""A file's tickets or readings, as the facts of the case's branches."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace

from perv_core.files.case.places import over_capacity
from perv_core.files.case.references import Holdings, match_ids
from perv_core.files.case.stated import stock_from_ullage
from perv_core.files.tables.conversion import tidy
from perv_core.files.tables.ids import Ids, without_point
from perv_core.files.tables.layout import Source
from perv_core.files.tables.names import states_length
from perv_core.files.tables.parsers import as_percent, is_gauge, looks_like_percent
from perv_core.files.tables.report import Report, at_column, some
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.units import PERCENT, Unit
from perv_core.messages import msg
from perv_core.model import Settings
from perv_core.model.facts import MIDNIGHT, moment_of

_FAR_AHEAD = dt.timedelta(62)
_MOST_OVER = 1.1  # times the capacity, for one delivery


def with_gauges(source: Source, holdings: Holdings, report: Report) -> Source:
    """A file of facts has no capacities, by which to tell that a bare level is a percentage."""
    sizes = [i["capacity"] for own in holdings.items.values() for i in own if i.get("capacity")]
    units = dict(source.layout.units)
    for name in ("stock", "after", "before"):
        is_open = name in source.layout.columns and name not in units
        is_open = is_open and not states_length(source.heading(name))
        if not is_open or not looks_like_percent(source, name, sizes):
            continue
        if name != "stock" or is_gauge(source.heading(name)):
            units[name] = Unit(PERCENT)
            doubt = as_percent()
        elif len(source.cells(name, 3)) == 3:
            doubt = msg("No reading is over 100. If they are percentages, choose % as their unit.")
        else:
            continue
        report.warnings.append(at_column(source.sheet.label, source.heading(name), doubt))
    return replace(source, layout=replace(source.layout, units=units))


def read_facts(table: Table, holdings: Holdings, vehicles: Ids, settings: Settings) -> list[Row]:
    """Only a reading of a case with no first day is left with no date."""
    rows = table.read()
    is_tickets = table.source.table == "tickets"
    figure = "delivered" if is_tickets else "stock"
    if table.has("ullage"):
        table.supplied.add("stock")
    table.require(*(name for name, column in table.columns.items() if column.required))
    if not (table.has("branch") and table.has(figure)):
        return []
    if settings.start_date and not (is_tickets or table.has("date") or table.has("stock_age")):
        note = msg("{table} has no dates, so its stocks are of the first day.", table=table.label)
        table.report.warnings.append(note)
    holdings.match_branches(table, rows)
    rows = holdings.without_strangers(table, rows)
    rows = holdings.match_products(table, _not_void(table, rows), leave_out=True)
    rows = [row for row in rows if not row.bad and _is_held(table, row, holdings)]
    table.resolve_shares(rows, lambda row: row.values["capacity"] or None)
    match_ids(table, rows, "vehicle", vehicles)
    for row in rows:
        if is_tickets:
            _finish_ticket(row)
        else:
            _finish_reading(table, row)
        if row.lacks(figure):
            table.warn(row, figure, msg("There is no figure, so the row was left out."))
        else:
            _date(table, row, settings)
    rows = [row for row in rows if figure in row.values and not row.bad]
    if is_tickets:
        _doubt_tickets(table, rows)
    else:
        _check_repeats(table, rows)
    return rows


def _not_void(table: Table, rows: list[Row]) -> list[Row]:
    kept = [row for row in rows if row.values.get("status") != "closed"]
    if len(kept) < len(rows):
        note = msg("Void, so left out: {count:,}.", count=len(rows) - len(kept))
        table.report.skipped.append(at_column(table.label, table.header("status"), note))
    return kept


def _is_held(table: Table, row: Row, holdings: Holdings) -> bool:
    """Gives the row its product, its tank and their capacity."""
    values = row.values
    if values["branch"] not in holdings.items:
        return False
    products = holdings.products_of(values["branch"])
    product = values.get("product", "")
    if len(products) == 1 and "" in (product, products[0]):
        product = products[0]
    elif not product and product not in products:
        fault = msg(
            "Name one of this branch's products in a column product: {choices}.",
            choices=some(products),
        )
        table.fault(row, "product", fault)
        return False
    elif product not in products:
        doubt = msg("The branch does not hold {product}, so the row was left out.", product=product)
        table.warn(row, "product", doubt)
        return False
    values["product"] = product
    tanks = holdings.tanks_of(values["branch"], product)
    if (tank := values.pop("tank", "")) and len(tanks) > 1:
        names = [each.get("tank", "") for each in tanks]
        if (found := Ids(names).find(tank)) is None:
            fault = msg(
                "Name one of this branch's tanks in a column tank: {choices}.", choices=some(names)
            )
            table.fault(row, "tank", fault)
            return False
        values["tank"] = found
        tanks = [tanks[names.index(found)]]
    values["capacity"] = sum(each.get("capacity", 0.0) for each in tanks)
    return True


def _finish_ticket(row: Row) -> None:
    values = row.values
    if "ticket" in values:
        values["ticket"] = without_point(values["ticket"])
    if "after" not in values and "before" in values and values.get("delivered", 0) > 0:
        values["after"] = tidy(values["before"] + values["delivered"])
    elif values.get("after") == 0 < values.get("delivered", 0):  # the gauge was not read
        del values["after"]


def _finish_reading(table: Table, row: Row) -> None:
    capacity = row.values["capacity"]
    stock_from_ullage(table, row, capacity)
    if capacity and row.values.get("stock", 0) > capacity:
        table.fault(row, "stock", over_capacity(row.values["stock"], capacity))


def _date(table: Table, row: Row, settings: Settings) -> None:
    values, start = row.values, settings.start_date
    if table.has("date"):
        table.require_cell(row, "date")
    elif start is not None:
        days = min(values.get("stock_age", 0) * settings.pe_days, 36_500)
        values["date"] = moment_of(start - dt.timedelta(days))
        values["entered"] = "undated" if "stock" in values else ""
    if "date" not in values:
        return
    if "time" in values and values["date"].time() == MIDNIGHT:
        values["date"] += dt.timedelta(seconds=round(values["time"] * 3600))
    if start is not None and values["date"].date() > start + _FAR_AHEAD:
        doubt = msg("It is months after the first day, {date}. Check its date.", date=start)
        table.warn(row, "date", doubt)


def _doubt_tickets(table: Table, rows: list[Row]) -> None:
    credited = {
        (r.values["branch"], -r.values["delivered"]) for r in rows if r.values["delivered"] < 0
    }
    first: dict[tuple[str, str, str], Row] = {}
    for row in rows:
        values, quantity = row.values, row.values["delivered"]
        if quantity < 0 or (values["branch"], quantity) in credited:
            continue
        if quantity > _MOST_OVER * values["capacity"] > 0:
            table.warn(row, "delivered", over_capacity(quantity, values["capacity"]))
        if values.get("ticket"):
            earlier = first.setdefault((values["ticket"], values["branch"], values["product"]), row)
            if earlier.values["delivered"] != quantity:
                doubt = msg(
                    "This number is also in row {row}, with another quantity. Only one counts; "
                    "to count both, ignore this column.",
                    row=earlier.number,
                )
                table.warn(row, "ticket", doubt)


def _check_repeats(table: Table, rows: list[Row]) -> None:
    """Two figures for one moment may be two tanks, which nothing here tells apart."""
    same = defaultdict(list)
    for row in rows:
        same[tuple(row.values.get(n) for n in ("branch", "product", "tank", "date"))].append(row)
    for first, *others in same.values():
        for row in (row for row in others if row.values["stock"] != first.values["stock"]):
            doubt = msg(
                "Row {row} has another reading of the same stock and time. The last one counts.",
                row=first.number,
            )
            table.warn(row, "stock", doubt)
