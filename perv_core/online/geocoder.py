"""Addresses from a Nominatim or Photon server that the user names."""

import json
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from perv_core.messages import InputError, msg
from perv_core.model.address import Address
from perv_core.model.parts import Located
from perv_core.online.web import Client
from perv_core.online.web_cache import DAY, Kept
from perv_core.streets import world
from perv_core.streets.geometry import Point, metres_between
from perv_core.streets.match import Match, is_better
from perv_core.streets.parts import Parts, parts_of, plain_postcode
from perv_core.streets.towns import candidates, is_elsewhere
from perv_core.streets.words import house_numbers, key_of, name_key, weight

INTERVAL = 1.0  # seconds; the public servers allow one request in each
_LEAST_KEPT = 90 * DAY
_ANSWERS = 5
_POSTAL_METRES = 25_000  # from the town that an address names to a house that another town claims
_PLACE_KEYS = ("city", "town", "village", "district", "locality", "municipality")
_SERVICES = {
    "nominatim": ("/search", {"format": "geocodejson", "addressdetails": 1}),
    "photon": ("/api", {}),
}


class Geocoder:
    def __init__(self, kind: str, address: str, cancel: Callable[[], bool] = lambda: False) -> None:
        self._client = Client(address, cancel=cancel, interval=INTERVAL)
        self._path, self._options = _SERVICES.get(kind, _SERVICES["nominatim"])
        if self._client.parts.path.rstrip("/").removesuffix(".php").endswith(self._path):
            self._path = ""

    def find(self, address: Address | str) -> Match | None:
        line = address if isinstance(address, str) else address.whole
        query = {"q": line, "limit": _ANSWERS, **self._options}
        url = self._client.url(self._path, urlencode(query))
        kept = Kept(url)
        if kept.is_fresh and kept.body:
            return self._read(address, kept.body, 200)
        answer = self._client.get(url)
        match = self._read(address, answer.body, answer.status)
        kept.keep(answer, _LEAST_KEPT)
        return match

    def _read(self, address: Address | str, body: bytes, status: int) -> Match | None:
        try:
            best = None
            for feature in json.loads(body)["features"]:
                if (match := _match(parts_of(address), feature)) and is_better(match, best):
                    best = match
            return best
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise InputError(
                msg(
                    "{address} did not answer as this kind of geocoder does (HTTP {status}). "
                    "Check the address and the kind.",
                    address=self._client.name,
                    status=status,
                )
            ) from None


def _match(parts: Parts, feature: Any) -> Match | None:
    """A server gives its best effort at any text, so its answer is compared with the question."""
    x, y = map(float, feature["geometry"]["coordinates"])
    if not (abs(x) <= 180 and abs(y) <= 90):
        raise ValueError(x, y)
    facts = feature["properties"].get("geocoding", feature["properties"])
    kind, name, street, number, town = (
        str(facts.get(key) or "") for key in ("type", "name", "street", "housenumber", "city")
    )
    located: Located = "town"
    address = ", ".join((parts.street, *parts.places, parts.postcode))
    agrees = _agrees(parts, facts, (x, y))
    if kind in ("country", "state") or agrees is False:
        return None
    if street or kind == "street":
        name = street or name
        is_house = set(house_numbers(number)) & set(house_numbers(parts.street))
        located = "house" if is_house else "street"
    elif "postcode" in (kind, facts.get("osm_value")):
        located = "postcode"
    if not (agrees and {f for f in key_of(name) if weight(f) == 1} <= set(key_of(address))):
        located = "guess"
    found = dict.fromkeys(filter(None, (f"{name} {number}".strip(), town)))
    return Match(x, y, located, ", ".join(found)[:200])


def _agrees(parts: Parts, facts: Any, point: Point) -> bool | None:
    """Whether the answer is in the address's state, town and postcode; `None` if in doubt."""
    asked_states = world.states_named(parts.state)
    states = world.states_named(str(facts.get("state") or ""))
    is_comparable = {state[:2] for state in asked_states} & {state[:2] for state in states}
    if is_elsewhere(parts, point) or (is_comparable and asked_states.isdisjoint(states)):
        return False
    asked = plain_postcode(parts.postcode)
    code = plain_postcode(str(facts.get("postcode") or ""))
    if asked and asked.lstrip("0") == code.lstrip("0"):
        return True
    has_codes = bool(asked) and len(asked) == len(code)
    names = [facts.get(key) for key in _PLACE_KEYS]
    if not (facts.get("street") or facts.get("type") == "street"):
        names.append(facts.get("name"))
    said = f" {name_key(parts.town or ' '.join(parts.places) or parts.street)} "
    metres = metres_between(world.towns().points[candidates(parts)], point)
    is_near = bool((metres < _POSTAL_METRES).any())
    if any(name and f" {name_key(str(name))} " in said for name in names):
        if has_codes and asked[:2] != code[:2] and not (is_near and len(metres) == 1):
            return False  # a namesake
        return None if has_codes and asked[:3] != code[:3] else True
    if not (parts.places or len(metres) or has_codes):
        return True  # there is nothing to check it against
    is_nearby_code = has_codes and asked[:3] == code[:3]
    return None if is_near or is_nearby_code or not (len(metres) or has_codes) else False
