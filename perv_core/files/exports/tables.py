"""The week as rows of named values. An empty cell is None."""

import datetime
import math
from dataclasses import dataclass
from typing import Any

from perv_core.files.exports.journeys import Call, Journey
from perv_core.model import Plan, Problem

Row = dict[str, Any]

JOURNEY = ("pe", "date", "vehicle", "trip")
ROUTE_COLUMNS = (*JOURNEY, "depot", "stops", "km", "cost", "load", "room", "departure", "back")
STOP_COLUMNS = (*JOURNEY, "stop", "branch", "name", "arrival", "start", "departure", "quantity")
PROBLEM_COLUMNS = ("pe", "kind", "branch", "reason")


@dataclass(frozen=True)
class Table:
    name: str
    columns: tuple[str, ...]
    rows: list[Row]


def plain(value: Any) -> Any:
    """A value for a text format: dates as ISO 8601, and times as 08:30, or 32:30 a day later."""
    if isinstance(value, datetime.timedelta):
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours:02}:{minutes:02}"
    return value.isoformat() if isinstance(value, datetime.date) else value


def time_of_day(hours: float) -> datetime.timedelta | None:
    """None after a leg with no road, which is never finished."""
    return datetime.timedelta(minutes=round(hours * 60)) if abs(hours) < 1e6 else None


def _figure(value: float, decimals: int) -> float | None:
    return round(float(value), decimals) + 0.0 if math.isfinite(value) else None


def _which(journey: Journey) -> Row:
    values = journey.pe, journey.date, journey.vehicle.id, journey.number
    return dict(zip(JOURNEY, values, strict=True))


def _product_cells(units: dict[str, float]) -> Row:
    return {f"units of {name}": _figure(count, 3) for name, count in units.items() if name}


def route_row(journey: Journey) -> Row:
    trip = journey.trip
    return _which(journey) | {
        "depot": journey.depot.id,
        "stops": len(journey.calls),
        "km": _figure(trip.km, 2),
        "cost": _figure(trip.cost, 2),
        "load": _figure(trip.load, 3),
        "room": _figure(trip.room, 3),
        "departure": time_of_day(trip.departure),
        "back": time_of_day(trip.back),
        **_product_cells(journey.units),
    }


def stop_row(journey: Journey, call: Call) -> Row:
    return _which(journey) | {
        "stop": call.number,
        "branch": call.branch.id,
        "name": call.branch.name,
        "arrival": time_of_day(call.arrival),
        "start": time_of_day(call.start),
        "departure": time_of_day(call.end),
        "quantity": _figure(call.quantity, 3),
        **_product_cells(call.units),
    }


def _table(name: str, columns: tuple[str, ...], rows: list[Row]) -> Table:
    with_products = dict.fromkeys([*columns, *(column for row in rows for column in row)])
    return Table(name, tuple(with_products), rows)


def routes_table(week: list[Journey]) -> Table:
    return _table("routes", ROUTE_COLUMNS, [route_row(journey) for journey in week])


def stops_table(week: list[Journey]) -> Table:
    rows = [stop_row(journey, call) for journey in week for call in journey.calls]
    return _table("stops", STOP_COLUMNS, rows)


def problems_table(plan: Plan) -> Table:
    found = [(short.pe, "shortfall", short.branch, short.reason) for short in plan.shortfalls]
    found += [(bad.pe, "broken rule", bad.branch or "", bad.message) for bad in plan.violations]
    rows = [dict(zip(PROBLEM_COLUMNS, values, strict=True)) for values in sorted(found)]
    return Table("problems", PROBLEM_COLUMNS, rows)


def summary_table(problem: Problem, plan: Plan) -> Table:
    figures = {
        "case": problem.name,
        "start_date": problem.settings.start_date,
        "routes": len(plan.routes),
        "stops": sum(len(route.stops) for route in plan.routes),
        "km": _figure(plan.km, 2),
        "delivered": _figure(plan.delivered, 3),
        "truck_fill_percent": _figure(100 * plan.fill, 1),
        "routing_cost": _figure(plan.cost.routing, 2),
        "future_cost": _figure(plan.cost.future, 2),
        "holding_cost": _figure(plan.cost.holding, 2),
        "total_cost": _figure(plan.cost.total, 2),
        "shortfalls": len(plan.shortfalls),
        "broken_rules": len(plan.violations),
    }
    rows = [{"name": name, "value": value} for name, value in figures.items()]
    return Table("summary", ("name", "value"), rows)
