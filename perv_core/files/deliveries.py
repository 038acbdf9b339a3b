"""What was really delivered, from a list of tickets, matched to the stops of the plan."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from perv_core.files.case.find import has_cells
from perv_core.files.sheets import Sheet, read_sheets
from perv_core.files.tables.cells import Style
from perv_core.files.tables.conversion import Scale
from perv_core.files.tables.layout import guess_layout, source_of
from perv_core.files.tables.parsers import goods_measure
from perv_core.files.tables.report import Report, some
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.units import measure_named
from perv_core.messages import InputError, msg
from perv_core.model import Problem
from perv_core.week.passing import Delivery, check_deliveries, day_of
from perv_core.week.record.corrections import likely_full


@dataclass(frozen=True)
class Tickets:
    matched: dict[int, float]  # quantities, by the position of their planned delivery
    unplanned: list[Delivery]
    notes: list[str]


def read_deliveries(
    problem: Problem, pes: int, planned: Sequence[Delivery], path: Path, decimal: str = "."
) -> Tickets:
    """Those of the first `pes` PEs. `decimal` settles a number that could be read either way."""
    sheet = _sheet(path)
    table, rows = _read(problem, sheet, Style(decimal))
    if table.report.questions:  # 5/1 may be either day, but only one of them is in this week
        readings = [_read(problem, sheet, Style(decimal, first)) for first in (True, False)]
        counts = [sum(bool(_pe(problem, pes, row)) for row in rows) for _, rows in readings]
        if counts[0] != counts[1] or readings[0][1] == readings[1][1]:
            table, rows = readings[counts[1] > counts[0]]
    table.report.raise_errors()
    tickets = _matched(problem, pes, planned, table, rows)
    table.report.raise_errors()
    if not (tickets.matched or tickets.unplanned):
        raise InputError(
            msg("{name} has no delivery of these days.", name=path.name), *tickets.notes
        )
    real = (replace(planned[at], quantity=quantity) for at, quantity in tickets.matched.items())
    check_deliveries(problem, pes, [*real, *tickets.unplanned])
    return tickets


def _sheet(path: Path) -> Sheet:
    """Of a workbook, the longest sheet that has the columns."""
    sheets = [
        sheet
        for sheet in read_sheets(path)
        if has_cells(sheet)
        and {"branch", "delivered"} <= guess_layout("deliveries", sheet).columns.keys()
    ]
    if not sheets:
        raise InputError(
            msg(
                "{name} needs a column headed “Branch” and one headed “Delivered”. It may also "
                "have “Date”, “Product” and “Vehicle”.",
                name=path.name,
            )
        )
    return max(sheets, key=lambda sheet: len(sheet.rows))


def _read(problem: Problem, sheet: Sheet, style: Style) -> tuple[Table, list[Row]]:
    source = source_of("deliveries", sheet)
    styles = {} if style.day_first is None else {"date": style}
    measure = measure_named(problem.settings.unit) or goods_measure(source, "delivered")
    scale = Scale(measure, problem.settings.pe_days)
    table = Table(replace(source, layout=replace(source.layout, styles=styles)), Report(), scale)
    rows = table.read()
    if any(question.kind == "decimal" for question in table.report.questions):
        layout = replace(source.layout, styles=styles | {"delivered": style})
        table = Table(replace(source, layout=layout), Report(), scale)
        rows = table.read()
    table.require_values(rows)
    return table, rows


def _pe(problem: Problem, pes: int, row: Row) -> int | None:
    """0 for a day outside these PEs, and None for a row with no date."""
    if (day := row.values.get("date")) is None:
        return None
    pe = 1 + (day - day_of(problem, 1)).days // problem.settings.pe_days
    return pe if 1 <= pe <= pes else 0


def _matched(
    problem: Problem, pes: int, planned: Sequence[Delivery], table: Table, rows: list[Row]
) -> Tickets:
    stops: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at, delivery in enumerate(planned):
        stops[delivery.branch, delivery.product].append(at)
    names = {problem.label(branch.id): branch.id for branch in problem.branches}
    tickets, unknown, other_days = Tickets({}, [], list(table.report.warnings)), [], 0
    for row in rows:
        given, quantity, pe = row.values["branch"], row.values["delivered"], _pe(problem, pes, row)
        branch = given if given in problem.branch_index else names.get(given)
        if pe == 0:
            other_days += 1
        elif branch is None:
            unknown.append(given)
        elif (product := _product(problem, branch, table, row)) is not None:
            vehicle, own = row.values.get("vehicle", ""), stops[branch, product]
            if vehicle and vehicle not in problem.fleet_index:
                table.fault(row, "vehicle", msg("{id} is no vehicle here.", id=vehicle))
            fitting = [
                at
                for at in own
                if pe in (None, planned[at].pe) and vehicle in ("", planned[at].vehicle)
            ]
            if fitting:  # a second ticket for one stop adds to it
                at = next((at for at in fitting if at not in tickets.matched), fitting[-1])
                tickets.matched[at] = tickets.matched.get(at, 0.0) + quantity
            elif pe or pes == 1:
                full = any(
                    likely_full(planned[at].quantity, quantity, planned[at].full) for at in own
                )
                tickets.unplanned.append(
                    Delivery(pe or 1, vehicle, branch, product, quantity, full)
                )
            else:
                table.fault(row, "branch", msg("This stop was not planned, so it needs a date."))
    for extra in tickets.unplanned:  # it came on another day or vehicle, in place of its stop
        if rest := [at for at in stops[extra.branch, extra.product] if at not in tickets.matched]:
            tickets.matched[min((abs(planned[at].pe - extra.pe), at) for at in rest)[1]] = 0.0
    if unknown:
        text = msg("Not in this case ({count}): {names}.", count=len(unknown), names=some(unknown))
        tickets.notes.append(text)
    if other_days:
        tickets.notes.append(msg("Rows of other days, left out: {count:,}.", count=other_days))
    return tickets


def _product(problem: Problem, branch: str, table: Table, row: Row) -> str | None:
    products = [item.product for item in problem.stocks_of(problem.branch(branch))]
    product = row.values.get("product", products[0] if len(products) == 1 else "")
    if products == [""]:  # a case of one product has no name for it, though a ticket may
        return ""
    if product in products:
        return product
    fault = msg(
        "Name one of this branch's products in a column product: {choices}.", choices=some(products)
    )
    table.fault(row, "product", fault)
    return None
