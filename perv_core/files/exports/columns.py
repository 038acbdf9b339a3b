"""The columns of the exports. Each has a name for programs, which never changes, and a title."""

import datetime
from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from perv_core.files.exports.cells import Column, Row, figure
from perv_core.files.exports.journeys import Journey, unit_of_goods
from perv_core.files.exports.rule_columns import (
    has_dated_times,
    route_rule_columns,
    stop_rule_columns,
)
from perv_core.files.exports.times import day_and_hour, time_of_day
from perv_core.files.exports.user_locale import UserLocale, habits_in, pe_number
from perv_core.messages import msg
from perv_core.model import Plan, Problem


class Finding(NamedTuple):
    """A shortfall or a broken rule."""

    pe: int
    kind: str
    branch: str
    reason: str
    amount: float = 0.0
    pes_dry: int = 0
    order: str = ""


def route_columns(
    problem: Problem, week: Sequence[Journey], locale: UserLocale | None
) -> list[Column]:
    unit, currency = problem.settings.unit, problem.settings.currency
    time = _clock(problem, week, locale)
    return [
        *_journey_columns(problem, week, locale),
        Column("depot", msg("Depot"), lambda row: row.journey.depot.id),
        Column("stops", msg("Stops"), lambda row: len(row.journey.calls)),
        _distance_column(lambda row: row.journey.trip.km, locale),
        Column("cost", msg("Cost"), lambda row: figure(row.journey.trip.cost, 2), currency),
        Column("load", msg("Planned load"), lambda row: figure(row.journey.trip.load, 3), unit),
        Column("room", msg("Room to plan"), lambda row: figure(row.journey.trip.room, 3), unit),
        Column("departure", msg("Departure"), lambda row: time(row.journey.trip.departure)),
        Column("back", msg("Back at the depot"), lambda row: time(row.journey.trip.back)),
        *_product_columns(problem, week),
        *route_rule_columns(problem, week, locale),
    ]


def stop_columns(
    problem: Problem, week: Sequence[Journey], locale: UserLocale | None
) -> list[Column]:
    """New columns go last, for the programs that count them."""
    unit, time = problem.settings.unit, _clock(problem, week, locale)
    return [
        *_journey_columns(problem, week, locale),
        Column("stop", msg("Stop number"), lambda row: row.call.number),
        Column("branch", msg("Branch"), lambda row: row.call.branch.id),
        Column("name", msg("Name"), lambda row: row.call.branch.name),
        Column("arrival", msg("Arrival"), lambda row: time(row.call.arrival)),
        Column("start", msg("Unloading starts"), lambda row: time(row.call.start)),
        Column("departure", msg("Departure"), lambda row: time(row.call.end)),
        Column("quantity", msg("Quantity"), lambda row: figure(row.call.quantity, 3), unit),
        *_product_columns(problem, week),
        *_text_columns(problem, locale),
        *stop_rule_columns(problem, week, locale),
    ]


def finding_columns(problem: Problem, found: Sequence[Finding]) -> list[Column]:
    extent = [
        Column(
            "amount",
            msg("Lacking"),
            lambda finding: figure(finding.amount, 3) or None,
            problem.settings.unit,
        ),
        Column("pes_dry", msg("PEs short"), lambda finding: finding.pes_dry or None),
    ]
    order = Column("order", msg("Order"), lambda finding: finding.order or None)
    return [
        Column("pe", msg("PE"), lambda finding: finding.pe),
        Column("kind", msg("Kind"), lambda finding: finding.kind),
        Column("branch", msg("Branch"), lambda finding: finding.branch),
        Column("reason", msg("Reason"), lambda finding: finding.reason),
        *(extent if any(finding.pes_dry for finding in found) else ()),
        *([order] if problem.orders else ()),
    ]


def summary_columns(problem: Problem, locale: UserLocale | None) -> list[Column]:
    """Each reads the plan, and is written as a row."""
    unit, currency = problem.settings.unit, problem.settings.currency

    def cost(part: str) -> Callable[[Plan], float | None]:
        return lambda plan: figure(getattr(plan.cost, part), 2)

    return [
        Column("case", msg("Case"), lambda _: problem.name),
        Column("start_date", msg("First day"), lambda _: problem.settings.start_date),
        Column("routes", msg("Routes"), lambda plan: len(plan.routes)),
        Column("stops", msg("Stops"), lambda plan: sum(len(one.stops) for one in plan.routes)),
        _distance_column(lambda plan: plan.km, locale),
        Column("delivered", msg("Delivered"), lambda plan: figure(plan.delivered, 3), unit),
        Column(
            "truck_fill_percent", msg("Vehicle fill"), lambda plan: figure(100 * plan.fill, 1), "%"
        ),
        Column("routing_cost", msg("Money spent"), cost("routing"), currency),
        Column("future_cost", msg("Future cost"), cost("future"), currency),
        Column("holding_cost", msg("Holding cost"), cost("holding"), currency),
        Column("total_cost", msg("Search total"), cost("total"), currency),
        Column("shortfalls", msg("Shortfalls"), lambda plan: len(plan.shortfalls)),
        Column("broken_rules", msg("Broken rules"), lambda plan: len(plan.violations)),
    ]


def _distance_column(km: Callable[[Any], float], locale: UserLocale | None) -> Column:
    habits = habits_in(locale)
    return Column(
        "km", msg("Distance"), lambda row: figure(habits.distance(km(row)), 2), habits.distance_unit
    )


def _clock(
    problem: Problem, week: Sequence[Journey], locale: UserLocale | None
) -> Callable[[float], datetime.timedelta | None]:
    """Beside its own date, a person expects 08:30 where a program gets 32:30."""
    if locale and has_dated_times(problem, week):
        return lambda hours: time_of_day(day_and_hour(hours)[1])
    return time_of_day


def _journey_columns(
    problem: Problem, week: Sequence[Journey], locale: UserLocale | None
) -> list[Column]:
    date = msg("First day of the PE") if has_dated_times(problem, week) else msg("Date")
    return [
        Column("pe", msg("PE"), lambda row: pe_number(problem, row.journey.pe, locale)),
        Column("date", date, lambda row: row.journey.date),
        Column("vehicle", msg("Vehicle"), lambda row: row.journey.vehicle.id),
        Column("trip", msg("Trip"), lambda row: row.journey.number),
    ]


def _product_columns(problem: Problem, week: Sequence[Journey]) -> list[Column]:
    def column(product: str) -> Column:
        def count(row: Row) -> float | None:
            units = (row.call or row.journey).units
            return figure(units[product], 3) if product in units else None

        return Column(f"units of {product}", product, count, unit_of_goods(problem), sparse=True)

    products = dict.fromkeys(product for journey in week for product in journey.units)
    return [column(product) for product in products if product]


def _text_columns(problem: Problem, locale: UserLocale | None) -> list[Column]:
    """Those that any branch of the case has, so that each week's export has the same ones."""

    def declared(name: str, title: str) -> Column:
        read = locale.habits.address if locale and name == "address" else attrgetter(name)
        return Column(name, title, lambda row: read(row.call.branch) or None, sparse=True)

    def kept(name: str) -> Column:
        return Column(name, name, lambda row: dict(row.call.branch.other).get(name), sparse=True)

    titles = {"address": msg("Address"), "phone": msg("Phone"), "note": msg("Note")}
    given = [name for name in titles if any(getattr(one, name) for one in problem.branches)]
    others = dict.fromkeys(name for branch in problem.branches for name, _ in branch.other)
    return [*(declared(name, titles[name]) for name in given), *map(kept, others)]
