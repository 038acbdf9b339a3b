"""The week as GeoJSON: a line for each route, and a point for each depot, stop and shortfall."""

import json
from typing import Any

from perv_core.files.exports.journeys import Shapes, journeys
from perv_core.files.exports.tables import Row, plain, route_row, stop_row
from perv_core.model import Branch, Depot, Plan, Problem


def geojson(problem: Problem, plan: Plan, shapes: Shapes) -> str:
    features = [
        _point(depot, "depot", {"depot": depot.id, "name": depot.name}) for depot in problem.depots
    ]
    for journey in journeys(problem, plan):
        line = {"type": "LineString", "coordinates": journey.course(shapes)}
        features.append(_feature(line, "route", route_row(journey)))
        features += [_point(call.branch, "stop", stop_row(journey, call)) for call in journey.calls]
    for short in plan.shortfalls:
        branch = problem.branch(short.branch)
        facts = {"pe": short.pe, "branch": branch.id, "name": branch.name, "reason": short.reason}
        features.append(_point(branch, "shortfall", facts))
    units = "degrees" if problem.geographic else "km"
    collection = {"type": "FeatureCollection", "units": units, "features": features}
    return json.dumps(collection, ensure_ascii=False, allow_nan=False) + "\n"


def _point(place: Depot | Branch, kind: str, facts: Row) -> dict[str, Any]:
    return _feature({"type": "Point", "coordinates": (place.x, place.y)}, kind, facts)


def _feature(geometry: dict[str, Any], kind: str, facts: Row) -> dict[str, Any]:
    properties = {"kind": kind} | {name: plain(value) for name, value in facts.items()}
    return {"type": "Feature", "geometry": geometry, "properties": properties}
