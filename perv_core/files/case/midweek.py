"""A file speaks of the whole week and the whole fleet. The project may have moved on in both."""

from dataclasses import replace

from perv_core.files.case.updating import Base, days_after
from perv_core.files.tables.rows import Row, Table
from perv_core.model import Days

_AS_OF_THE_FIRST_DAY = {"depots": "stock", "vehicles": "load"}


def bring_forward(table: Table, rows: list[Row], base: Base) -> None:
    """A file's PE 4 is the one that the window calls so."""
    passed, calendar = base.passed_pes, base.problem.calendar
    start = base.problem.settings.start_date
    is_older = base.file_date is not None and start is not None and base.file_date < start
    for row in rows:
        values = row.values
        if is_older:
            values.pop(_AS_OF_THE_FIRST_DAY.get(table.source.table, ""), None)
        for name, value in values.items() if passed else ():
            if isinstance(value, Days):
                values[name] = days_after(value, passed)
            elif name == "critical_pe":
                values[name] = max(1, value - passed)
            elif isinstance(value, int) and table.columns[name].kind == "date_or_pe":
                pe = value - passed
                values[name] = pe if pe >= 1 else calendar.date(pe) or 1


def as_split(rows: list[Row], base: Base) -> list[Row]:
    """A row of like trucks that a breakdown has split, as a row for each of them."""
    known = {vehicle.id for vehicle in base.problem.vehicles}
    listed = {row.values.get("id") for row in rows}
    found = []
    for row in rows:
        name = row.values.get("id")
        split = 0
        while name not in known and f"{name}-{split + 1}" in known - listed:
            split += 1
        if split < 2:
            found.append(row)
            continue
        for number in range(1, row.values.get("count", split) + 1):
            found.append(replace(row, values=row.values | {"id": f"{name}-{number}", "count": 1}))
    return found


def keep_breakdowns(rows: list[Row], base: Base) -> None:
    """A file's days off do not mend a truck."""
    problem = base.problem
    for row in rows:
        days = (day for truck, day in problem.broken_down if truck == row.values.get("id"))
        pes = frozenset(pe for pe in map(problem.calendar.pe_of, days) if pe >= 1)
        if pes and "off" in row.values:
            row.values["off"] |= Days(pes=pes & problem.vehicle(row.values["id"]).off.pes)
