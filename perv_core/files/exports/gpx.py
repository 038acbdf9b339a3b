"""The week as GPX 1.1: a route for each trip, and a track too where its roads are known."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from perv_core.files.exports.journeys import Journey, Shapes, journeys
from perv_core.files.exports.tables import plain
from perv_core.files.exports.times import time_of_day
from perv_core.files.exports.user_locale import UserLocale
from perv_core.messages import InputError, msg
from perv_core.model import Branch, Depot, Plan, Problem
from perv_core.streets.match import credit_of

NAMESPACE = "http://www.topografix.com/GPX/1/1"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def gpx(problem: Problem, plan: Plan, shapes: Shapes, locale: UserLocale | None) -> bytes:
    if not problem.geographic:
        raise InputError(
            msg("GPX needs latitudes and longitudes, and this case has x and y. Use GeoJSON.")
        )
    root = Element("gpx", version="1.1", creator="PERV Planner", xmlns=NAMESPACE)
    if credit := credit_of(problem):
        _text(SubElement(root, "metadata"), "desc", credit)
    week = journeys(problem, plan)
    for journey in week:
        _add_route(root, journey, locale)
    for journey in week:  # the schema wants every route before any track
        course = journey.course(shapes)
        if len(course) > len(journey.places):
            segment = SubElement(_titled(root, "trk", journey, locale), "trkseg")
            for lon, lat in course:
                _point(segment, "trkpt", lon, lat)
    indent(root)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _add_route(root: Element, journey: Journey, locale: UserLocale | None) -> None:
    route = _titled(root, "rte", journey, locale)
    for place, hours in zip(journey.places, journey.times, strict=True):
        point = _point(route, "rtept", place.x, place.y)
        _text(point, "name", place.label)
        if details := _for_the_driver(place):
            _text(point, "cmt", details)
        _text(point, "desc", f"{place.id} {plain(time_of_day(hours)) or ''}".strip())


def _for_the_driver(place: Depot | Branch) -> str:
    if isinstance(place, Depot):
        return place.address
    return "\n".join(filter(None, (place.address, place.phone, place.note)))


def _titled(root: Element, tag: str, journey: Journey, locale: UserLocale | None) -> Element:
    element = SubElement(root, tag)
    day = locale.say(journey.day) if locale else f"PE {journey.pe}"
    _text(element, "name", f"{day} {journey.vehicle.id} #{journey.number}")
    return element


def _point(parent: Element, tag: str, lon: float, lat: float) -> Element:
    return SubElement(parent, tag, lat=f"{lat:.6f}", lon=f"{lon:.6f}")


def _text(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = _NOT_XML.sub(" ", text)
