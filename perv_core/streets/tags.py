"""What OpenStreetMap's tags mean for a truck, and for the map."""

import math
import re
from typing import NamedTuple

from perv_core.streets.limits import Access, Limits, Tags, limits_of, measure

TOP_SPEED = 80.0  # km/h
_SHARE_OF_LIMIT = 0.8  # bends, junctions and traffic keep a truck under the posted limit
_FERRY_SPEED = 10.0  # where the map gives no duration
_UNPAVED_SPEED = 30.0


class Road(NamedTuple):
    forward: float  # km/h along the way; 0 where that direction is forbidden
    backward: float
    handicap: float  # metres added when choosing the road at which a place lies
    forward_limits: Limits
    backward_limits: Limits


# The layer in which each kind of highway is drawn, and a truck's speed on it in km/h.
HIGHWAYS: dict[str, tuple[str, float]] = {
    "motorway": ("motorways", 80),
    "motorway_link": ("secondary", 45),
    "trunk": ("motorways", 75),
    "trunk_link": ("secondary", 40),
    "primary": ("primary", 60),
    "primary_link": ("secondary", 30),
    "secondary": ("secondary", 52),
    "secondary_link": ("secondary", 25),
    "tertiary": ("tertiary", 40),
    "tertiary_link": ("tertiary", 20),
    "unclassified": ("minor", 25),
    "residential": ("minor", 25),
    "road": ("minor", 20),
    "living_street": ("minor", 10),
    "service": ("service", 15),
    "pedestrian": ("service", 5),
    "track": ("tracks", 10),
}
_WALLS = {
    *("bollard", "block", "jersey_barrier", "cycle_barrier", "motorcycle_barrier", "bus_trap"),
    *("stile", "kissing_gate", "turnstile", "full-height_turnstile", "debris", "log", "planter"),
    *("fence", "wall", "chain"),
}
_UNPAVED = {"unpaved", "gravel", "dirt", "ground", "earth", "grass", "sand", "mud", "compacted"}
_KM_PER_HOUR = {"": 1.0, "km/h": 1.0, "mph": 1.609}
_CLOCK = re.compile(r"(?:(\d+):)?(\d+)(?::(\d+))?")  # a lone number is minutes
_ISO_DURATION = re.compile(r"PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?")
_SEASONAL_KEYS = ("seasonal", "ice_road", "winter_road", "ford")
# The beginnings of all the keys that `road_of` reads.
ROAD_KEYS = (
    *("highway", "area", "route", "service", "junction", "oneway", "surface", "smoothness"),
    *("tunnel", "duration", "max", "access", "vehicle", "motor", "hgv", "hazmat"),
    *_SEASONAL_KEYS,
)


def road_of(tags: Tags, metres: float = 0.0) -> Road | None:
    """`None` for a way that no truck can drive. Only a ferry needs its length."""
    highway = tags.get("highway", "")
    if highway in HIGHWAYS and tags.get("area") != "yes":
        speed = HIGHWAYS[highway][1]
        usual = {"track": Access.DELIVERY, "pedestrian": Access.CLOSED}.get(highway, Access.OPEN)
    elif tags.get("route") == "ferry":
        speed = _FERRY_SPEED
        usual = Access.CLOSED
    else:
        return None
    if tags.get("service") == "emergency_access":
        usual = Access.CLOSED
    hours = _hours(tags.get("duration", "")) if metres else 0
    speeds = []
    limits = []
    for direction, is_allowed in zip(("forward", "backward"), _directions(tags), strict=True):
        limits.append(_at_best(limits_of(tags, usual, direction), _condition(tags)))
        if not is_allowed or limits[-1].access == Access.CLOSED:
            speeds.append(0.0)
        else:
            speeds.append(metres / 1000 / hours if hours else _speed(tags, direction, speed))
    return Road(speeds[0], speeds[1], _handicap(tags), *limits) if any(speeds) else None


def barrier_of(tags: Tags) -> Limits:
    """A gate is open unless its tags say otherwise."""
    blocks = tags.get("barrier") in _WALLS and tags.get("bollard") != "rising"
    return _at_best(limits_of(tags, Access.CLOSED if blocks else Access.OPEN), _condition(tags))


def turn_rule(tags: Tags) -> str:
    """ "no" or "only" for a turn restriction that binds trucks, and otherwise nothing."""
    if {"hgv", "motorcar"} & set(tags.get("except", "").split(";")):
        return ""
    rule = tags.get("restriction:hgv") or tags.get("restriction") or ""
    kind = rule.partition("_")[0]
    return kind if kind in ("no", "only") and not rule.endswith("_on_red") else ""


def layer_of(tags: Tags) -> str | None:
    if (highway := tags.get("highway")) in HIGHWAYS:
        return HIGHWAYS[highway][0]
    if tags.get("building", "no") != "no":
        return "buildings"
    is_water = tags.get("natural") == "water" or tags.get("landuse") == "reservoir"
    if is_water or tags.get("waterway") == "riverbank":
        return "water"
    if tags.get("tunnel", "no") != "no":
        return None
    if tags.get("railway") == "rail" and "service" not in tags:
        return "railways"
    waterway = tags.get("waterway", "")
    return {"river": "rivers", "canal": "streams", "stream": "streams"}.get(waterway)


def _condition(tags: Tags) -> Access:
    """What the way's own state allows, whatever the law does."""
    smoothness = tags.get("smoothness")
    if smoothness == "impassable":
        return Access.CLOSED
    is_rough = smoothness in ("horrible", "very_horrible")
    is_seasonal = any(tags.get(key, "no") != "no" for key in _SEASONAL_KEYS)
    if is_rough or is_seasonal or tags.get("highway") in ("track", "pedestrian"):
        return Access.DELIVERY  # never a short cut
    return Access.OPEN


def _at_best(limits: Limits, access: Access) -> Limits:
    return limits._replace(access=max(limits.access, access))


def _hours(duration: str) -> float:
    """0 if it cannot be read."""
    found = _CLOCK.fullmatch(duration.strip()) or _ISO_DURATION.fullmatch(duration.strip())
    if found is None:
        return 0
    return sum(int(part or 0) / 60**place for place, part in enumerate(found.groups()))


def _directions(tags: Tags) -> tuple[bool, bool]:
    implied = tags.get("junction") in ("roundabout", "circular") or (
        tags.get("highway") == "motorway"
    )
    oneway = tags.get("oneway:hgv") or tags.get("oneway") or ("yes" if implied else "no")
    if oneway == "reversible":  # by the hour, so it cannot be counted on
        return False, False
    return oneway != "-1", oneway not in ("yes", "true", "1")


def _speed(tags: Tags, direction: str, usual: float) -> float:
    posted = tags.get("maxspeed:hgv") or tags.get(f"maxspeed:{direction}") or tags.get("maxspeed")
    limit = measure(posted, _KM_PER_HOUR) if posted else math.inf
    speed = min(limit * _SHARE_OF_LIMIT, 1.2 * usual, TOP_SPEED) if limit < math.inf else usual
    return min(speed, _UNPAVED_SPEED) if tags.get("surface") in _UNPAVED else speed


def _handicap(tags: Tags) -> float:
    """A house is not entered from the tunnel under it, nor from a track if a street is near."""
    highway = tags.get("highway", "")
    if not highway or highway.startswith("motorway") or tags.get("tunnel") == "yes":
        return 200
    return 100 if highway == "track" else 0
