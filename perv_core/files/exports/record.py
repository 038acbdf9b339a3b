"""The record of the weeks as tables. The History view shows the same columns."""

import math
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import Any, NamedTuple

from perv_core.files.exports.cells import Column
from perv_core.files.exports.spreadsheets import workbook_of
from perv_core.files.exports.tables import Table, table_of
from perv_core.files.exports.user_locale import UserLocale
from perv_core.files.limits import MOST_ROWS
from perv_core.messages import msg
from perv_core.model import Problem, Project, Record
from perv_core.model.habits import Habits, priced_units, unit_cost_title
from perv_core.model.weeks import Totals, Week
from perv_core.week.record.reading import by_vehicle, run_outs


class Summary(NamedTuple):
    """Of a whole week, or of one vehicle in it."""

    week: Week
    totals: Totals
    vehicle: str = ""


def vehicle_summaries(week: Week) -> list[Summary]:
    return [Summary(week, totals, vehicle) for vehicle, totals in by_vehicle(week).items()]


def _number(path: str, factor: float = 1) -> Callable[[Any], float | None]:
    def read(row: Any) -> float | None:
        value = attrgetter(path)(row)
        return round(factor * value, 8) if value is not None and math.isfinite(value) else None

    return read


def _field(name: str, title: str) -> Column:
    return Column(name, title, attrgetter(name))


WEEK = Column("week", msg("Week of"), attrgetter("week.start"))
DATE, VEHICLE = _field("date", msg("Date")), _field("vehicle", msg("Vehicle"))
BRANCH, NAME = _field("branch", msg("Id")), _field("name", msg("Branch"))
PRODUCT = _field("product", msg("Product"))


def _total_columns(problem: Problem, habits: Habits) -> list[Column]:
    unit, currency = problem.settings.unit, problem.settings.currency
    figures = (
        ("cost", msg("Money spent"), currency),
        ("cost_per_unit", unit_cost_title(problem), currency),
        ("delivered", msg("Delivered"), unit),
        ("planned", msg("Planned"), unit),
        ("km", msg("Distance"), habits.distance_unit),
        ("planned_km", msg("Planned"), habits.distance_unit),
        ("planned_cost", msg("Money planned"), currency),
    )
    factors = dict.fromkeys(("km", "planned_km"), habits.distance(1))
    factors["cost_per_unit"] = priced_units(problem)
    return [
        *(
            Column(name, title, _number(f"totals.{name}", factors.get(name, 1)), unit)
            for name, title, unit in figures
        ),
        Column("fill", msg("Vehicle fill"), _number("totals.fill", 100), "%"),
        Column("stops", msg("Stops"), _number("totals.stops")),
        Column("missed", msg("Not made"), _number("totals.missed")),
    ]


def week_columns(problem: Problem, habits: Habits) -> list[Column]:
    return [
        WEEK,
        *_total_columns(problem, habits),
        Column(
            "run_outs",
            msg("Run-outs"),
            lambda row: len({dry.branch for dry in run_outs(problem, row.week)}),
        ),
        Column("closed", msg("Closed"), attrgetter("week.closed")),
    ]


def vehicle_columns(problem: Problem, habits: Habits) -> list[Column]:
    return [VEHICLE, *_total_columns(problem, habits)]


def drop_columns(problem: Problem) -> list[Column]:
    unit = problem.settings.unit
    return [
        *(DATE, VEHICLE, BRANCH, NAME, PRODUCT),
        Column("planned", msg("Planned"), _number("planned"), unit),
        Column("delivered", msg("Delivered"), _number("delivered"), unit),
        _field("full", msg("Left full")),
    ]


def run_out_columns() -> list[Column]:
    return [DATE, BRANCH, NAME, PRODUCT]


def capacity_of(problem: Problem, row: Record) -> float:
    items = problem.branch(row.branch).items if row.branch in problem.branch_index else ()
    return sum(item.capacity for item in items if item.product == row.product)


def reading_columns(problem: Problem, habits: Habits) -> list[Column]:
    titles = {"stock": msg("Stock"), "delivered": msg("Delivered"), "consumed": msg("Consumed")}
    unit = problem.settings.unit
    figures = (Column(name, title, _number(name), unit) for name, title in titles.items())
    if not habits.percent_stocks:
        return [DATE, BRANCH, PRODUCT, *figures]

    def percent_full(row: Record) -> float | None:
        capacity = capacity_of(problem, row)
        is_known = row.stock is not None and 0 < capacity < math.inf
        return round(100 * (row.stock or 0) / capacity, 1) if is_known else None

    return [DATE, BRANCH, PRODUCT, Column("percent", msg("Stock"), percent_full, "%"), *figures]


def record_workbook(project: Project, locale: UserLocale) -> bytes:
    return workbook_of(_tables(project, locale), locale)


def _tables(project: Project, locale: UserLocale) -> Iterator[Table]:
    problem, weeks = project.problem, project.weeks
    habits = locale.habits
    sheets: list[tuple[str, list[Column], Any]] = [
        (
            msg("Weeks"),
            week_columns(problem, habits),
            [Summary(week, week.totals) for week in weeks],
        ),
        (
            msg("Vehicles"),
            [WEEK, *vehicle_columns(problem, habits)],
            [row for week in weeks for row in vehicle_summaries(week)],
        ),
        (msg("Deliveries"), drop_columns(problem), [drop for week in weeks for drop in week.drops]),
        (msg("Run-outs"), run_out_columns(), [dry for w in weeks for dry in run_outs(problem, w)]),
        (msg("Readings"), reading_columns(problem, habits), problem.records),
    ]
    most = MOST_ROWS - 1  # under the header; a longer table goes on in further sheets
    for title, columns, rows in sheets:
        for number, first in enumerate(range(0, max(1, len(rows)), most), 1):
            name = locale.say(title) + (f" {number}" if first else "")
            yield table_of(name, columns, rows[first : first + most], locale)
