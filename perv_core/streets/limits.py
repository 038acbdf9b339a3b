"""Who may use a way, by OpenStreetMap's tags for access, size and dangerous goods.

One table of distances serves every day of the year. So a ban that holds only in some season, or in
some working hours, makes a road a last resort, and so does a permission of that kind.
"""

import datetime
import math
import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

Tags = Mapping[str, str]


class Access(IntEnum):
    OPEN = 0
    DELIVERY = 1  # only to reach a place there: private, or closed to through traffic
    CLOSED = 2


class Limits(NamedTuple):
    access: Access
    tonnes: float = math.inf
    metres: float = math.inf
    through_tonnes: float = math.inf  # a heavier truck may enter only to deliver
    through_metres: float = math.inf
    hazmat: Access = Access.OPEN  # for one with dangerous goods


class _Condition(NamedTuple):
    """One `value @ condition` of a conditional tag."""

    value: str
    over: dict[str, float]  # it holds for a truck over these tonnes or metres
    under: dict[str, float]
    to_deliver: bool
    sometimes: bool


_MODES = ("access", "vehicle", "motor_vehicle", "motorcar", "hgv")  # each overrules those before
_LIGHT_TONNES = 3.5  # up to which a vehicle is no `hgv`
_PURPOSES = ("destination", "delivery", "private", "customers", "permit", "residents")
_ACCESS = {
    **dict.fromkeys(("yes", "designated", "permissive", "official"), Access.OPEN),
    **dict.fromkeys((*_PURPOSES, "local", "discouraged"), Access.DELIVERY),
    **dict.fromkeys(
        ("no", "agricultural", "forestry", "emergency", "psv", "bus", "military"), Access.CLOSED
    ),
}
_SIZE_KEYS = {
    "tonnes": ("maxweight", "maxweight:hgv", "maxweightrating", "maxweightrating:hgv"),
    "metres": ("maxheight", "maxheight:physical", "maxheight:hgv"),
}
# The load's own class is not known, so the ban on any class counts.
_HAZMAT_KEYS = ("hazmat", *(f"hazmat:{kind}" for kind in ("water", "explosive", *"ABCDE")))
_TUNNEL_KEYS = ("hazmat:adr_tunnel_cat", "hazmat:tunnel_cat")  # category A restricts nothing
_TONNES = {
    **dict.fromkeys(("", "t", "tonne", "tonnes"), 1.0),
    **dict.fromkeys(("st", "ton", "tons", "short"), 0.90718),  # the least that “ton” may mean
    **dict.fromkeys(("lt", "long"), 1.01605),
    **dict.fromkeys(("lb", "lbs", "pounds"), 0.00045359),
    "kg": 0.001,
}
_METRES = {
    **dict.fromkeys(("", "m", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("ft", "feet", "foot"), 0.3048),
    "cm": 0.01,
}
_MEASURE = re.compile(r"\s*(\d+(?:[.,]\d+)?)\s*([a-z/]*)")
_THOUSANDS = re.compile(r"(?<=\d)[, ](?=\d{3}\s*(?:lb|kg|pound))")
_FEET = re.compile(r"\s*(\d+(?:\.\d+)?)\s*(?:['’′]|ft|feet|foot)[\s.,-]*(\d+)?")
_RULE = re.compile(r"([^@;]+)@\s*(\((?:[^()]|\([^()]*\))*\)|[^;]*)")
_COMPARISON = re.compile(r"(weight(?:rating)?|height)\s*([<>])(=?)\s*(.+)")
_HOURS = re.compile(r"(\d\d?):(\d\d)\s*-\s*(\d\d?):(\d\d)")
_SEASON = re.compile(
    r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|winter|spring|summer|autumn|snow|ice|"
    r"wet|dry|flood|thaw|week)"
)
_WORKING_HOURS = 8, 17


def limits_of(tags: Tags, usual: Access, direction: str = "") -> Limits:
    limits = Limits(usual)
    for mode in _MODES:
        for key in _directed(mode, direction):
            if (access := _access(tags.get(key, ""))) is not None:
                limits = _set(limits, access, mode)
        for key in _directed(mode, direction):
            for condition in _conditions(tags, key):
                limits = _under(limits, condition)
    for size, keys in _SIZE_KEYS.items():
        for key in keys:
            limits = _sized(limits, tags, size, _directed(key, direction))
    return limits._replace(hazmat=_hazmat(tags, direction))


def measure(text: str, units: Mapping[str, float]) -> float:
    """Infinite for "none", "default" and whatever else is no figure."""
    found = _MEASURE.match(_THOUSANDS.sub("", text.lower()))
    if found is None or found[2] not in units:
        return math.inf
    return float(found[1].replace(",", ".")) * units[found[2]] or math.inf


def _directed(key: str, direction: str) -> tuple[str, ...]:
    return (key, f"{key}:{direction}") if direction else (key,)


def _access(text: str) -> Access | None:
    values = (value.strip() for value in text.split(";"))
    return min((_ACCESS[value] for value in values if value in _ACCESS), default=None)


def _set(limits: Limits, access: Access, mode: str) -> Limits:
    """A rule for heavy goods vehicles leaves a van as free as it was."""
    if mode == "hgv" and access > limits.access:
        return _capped(limits, access, "tonnes", _LIGHT_TONNES)
    return Limits(access)


def _capped(limits: Limits, access: Access, size: str, most: float) -> Limits:
    """With that access for a truck over `most` tonnes or metres."""
    field = size if access == Access.CLOSED else f"through_{size}"
    return limits._replace(**{field: min(most, getattr(limits, field))})


def _under(limits: Limits, condition: _Condition) -> Limits:
    access = _access(condition.value)
    if access is None:
        return limits
    if condition.sometimes or condition.to_deliver:
        if access == Access.OPEN and limits.access == Access.OPEN and limits.tonnes == math.inf:
            return limits
        is_permission = access != Access.CLOSED
        access = Access.DELIVERY
    else:
        is_permission = access != Access.CLOSED and bool(condition.under)
    if condition.over:
        for size, most in condition.over.items() if access != Access.OPEN else ():
            limits = _capped(limits, access, size, most)
        return limits
    if is_permission:  # it lifts a ban, for those that it names
        limits = Limits(access)
        for size, most in condition.under.items():
            limits = _capped(limits, Access.CLOSED, size, most)
        return limits
    return limits if condition.under else limits._replace(access=max(limits.access, access))


def _sized(limits: Limits, tags: Tags, size: str, keys: tuple[str, ...]) -> Limits:
    """`keys` are one limit, and the same for this direction, which overrules it."""
    conditions = [condition for key in keys for condition in _conditions(tags, key)]
    posted = [tags[key] for key in keys if key in tags]
    most = _size(posted[-1], size) if posted else math.inf
    to_deliver = max((_size(c.value, size) for c in conditions if c.to_deliver), default=most)
    limits = _capped(limits, Access.CLOSED, size, to_deliver)
    at_times = [_size(c.value, size) for c in conditions if not c.to_deliver]
    return _capped(limits, Access.DELIVERY, size, min([most, *at_times]))


def _size(text: str, size: str) -> float:
    if size == "tonnes":
        return measure(text, _TONNES)
    if feet := _FEET.match(text.lower()):
        return float(feet[1]) * 0.3048 + int(feet[2] or 0) * 0.0254
    return measure(text, _METRES)


def _hazmat(tags: Tags, direction: str) -> Access:
    if any(tags.get(key) in ("B", "C", "D", "E") for key in _TUNNEL_KEYS):
        return Access.CLOSED
    worst = Access.DELIVERY if tags.get("hazmat:water") == "permissive" else Access.OPEN
    for kind in _HAZMAT_KEYS:
        limits = Limits(Access.OPEN)
        for key in _directed(kind, direction):
            if (access := _access(tags.get(key, ""))) is not None:
                limits = Limits(access)
            for condition in _conditions(tags, key):
                limits = _under(limits, condition._replace(over={}))
        worst = max(worst, limits.access)
    return worst


def _conditions(tags: Tags, key: str) -> Iterator[_Condition]:
    """Those that may hold for a truck on a working day."""
    for value, text in _RULE.findall(tags.get(f"{key}:conditional", "").lower()):
        sizes: dict[str, dict[str, float]] = {">": {}, "<": {}}
        to_deliver = sometimes = False
        for term in (part.strip("() ") for part in text.split(" and ")):
            if compared := _COMPARISON.fullmatch(term):
                name, sign, or_equal, figure = compared.groups()
                size = "metres" if name == "height" else "tonnes"
                excludes_itself = (sign == ">") == bool(or_equal)
                sizes[sign][size] = _size(figure, size) - 1e-6 * excludes_itself
            elif "destination" in term or "delivery" in term:
                to_deliver = True
            elif _is_working_time(term):
                sometimes = True
            else:
                break
        else:
            yield _Condition(value.strip(), sizes[">"], sizes["<"], to_deliver, sometimes)


def _is_working_time(term: str) -> bool:
    """Nights, weekends and roadworks of past years are not, nor is what names no time."""
    years = [int(year) for year in re.findall(r"\b20\d\d\b", term)]
    if years and max(years) < datetime.date.today().year:
        return False
    return any(map(_is_working_span, term.split(";")))


def _is_working_span(text: str) -> bool:
    has_workday = bool(re.search(r"\b(?:mo|tu|we|th|fr)\b", text))
    if not has_workday and re.search(r"\b(?:sa|su|ph)\b", text):
        return False
    opens, closes = _WORKING_HOURS
    spans = _HOURS.findall(text)
    for hour, minute, last_hour, last_minute in spans:
        start = int(hour) + int(minute) / 60
        end = int(last_hour) + int(last_minute) / 60
        if (start < closes and end > opens) if start < end else (start < closes or end > opens):
            return True
    return not spans and (has_workday or bool(_SEASON.search(text)))
