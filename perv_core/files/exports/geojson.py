"""The week as GeoJSON: a line for each route, and a point for each depot, stop and shortfall."""

import json
from dataclasses import replace
from typing import Any

from perv_core.files.exports.cells import Column, Row
from perv_core.files.exports.columns import route_columns, stop_columns
from perv_core.files.exports.journeys import Shapes, journeys
from perv_core.files.exports.tables import distinct, plain
from perv_core.files.exports.user_locale import UserLocale, pe_number
from perv_core.model import Branch, Depot, Plan, Problem
from perv_core.model.habits import Habits
from perv_core.streets.match import credit_of


def geojson(problem: Problem, plan: Plan, shapes: Shapes, locale: UserLocale | None) -> str:
    """The properties keep their names in any locale, since a map's styles refer to them."""
    week = journeys(problem, plan)
    locale = locale and replace(locale, habits=Habits())  # a property called km is in km
    of_route, of_stop = route_columns(problem, week, locale), stop_columns(problem, week, locale)
    features = [_point(depot, "depot", _depot_facts(depot)) for depot in problem.depots]
    for journey in week:
        line = {"type": "LineString", "coordinates": journey.course(shapes)}
        features.append(_feature(line, "route", _facts(of_route, Row(journey))))
        for call in journey.calls:
            features.append(_point(call.branch, "stop", _facts(of_stop, Row(journey, call))))
    for short in plan.shortfalls:
        branch = problem.branch(short.branch)
        reason = locale.say(short.reason) if locale else short.reason
        pe = pe_number(problem, short.pe, locale)
        facts = {"pe": pe, "branch": branch.id, "name": branch.name, "reason": reason}
        if short.pes_dry:
            facts |= {"amount": round(short.amount, 3), "pes_dry": short.pes_dry}
        if short.order:
            facts["order"] = short.order
        features.append(_point(branch, "shortfall", facts))
    units = "degrees" if problem.geographic else "km"
    collection = {"type": "FeatureCollection", "units": units, "features": features}
    if credit := credit_of(problem):
        collection["attribution"] = credit
    return json.dumps(collection, ensure_ascii=False, allow_nan=False) + "\n"


def _depot_facts(depot: Depot) -> dict[str, Any]:
    address = {"address": depot.address} if depot.address else {}
    return {"depot": depot.id, "name": depot.name} | address


def _facts(columns: list[Column], row: Row) -> dict[str, Any]:
    _, *names = distinct(["kind", *(column.name for column in columns)])
    cells = zip(names, columns, (column.value(row) for column in columns), strict=True)
    return {name: value for name, column, value in cells if value is not None or not column.sparse}


def _point(place: Depot | Branch, kind: str, facts: dict[str, Any]) -> dict[str, Any]:
    return _feature({"type": "Point", "coordinates": (place.x, place.y)}, kind, facts)


def _feature(geometry: dict[str, Any], kind: str, facts: dict[str, Any]) -> dict[str, Any]:
    properties = {"kind": kind} | {name: plain(value) for name, value in facts.items()}
    return {"type": "Feature", "geometry": geometry, "properties": properties}
