"""Addresses from a Nominatim or Photon server that the user names."""

import json
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from perv_core.messages import InputError, msg
from perv_core.model.parts import Located
from perv_core.online.web import Client
from perv_core.online.web_cache import DAY, Kept
from perv_core.streets.match import Match
from perv_core.streets.words import house_numbers, key_of, weight

INTERVAL = 1.0  # seconds; the public servers allow one request in each
_LEAST_KEPT = 90 * DAY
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

    def find(self, address: str) -> Match | None:
        url = self._client.url(self._path, urlencode({"q": address, "limit": 1, **self._options}))
        kept = Kept(url)
        if kept.is_fresh and kept.body:
            return self._read(address, kept.body, 200)
        answer = self._client.get(url)
        match = self._read(address, answer.body, answer.status)
        kept.keep(answer, _LEAST_KEPT)
        return match

    def _read(self, address: str, body: bytes, status: int) -> Match | None:
        try:
            features = json.loads(body)["features"]
            return _match(address, features[0]) if features else None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise InputError(
                msg(
                    "{address} did not answer as this kind of geocoder does (HTTP {status}). "
                    "Check the address and the kind.",
                    address=self._client.name,
                    status=status,
                )
            ) from None


def _match(address: str, feature: Any) -> Match | None:
    """A server gives its best effort at any text, so its answer is compared with the question."""
    x, y = map(float, feature["geometry"]["coordinates"])
    if not (abs(x) <= 180 and abs(y) <= 90):
        raise ValueError(x, y)
    facts = feature["properties"].get("geocoding", feature["properties"])
    kind, name, street, number, town = (
        str(facts.get(key) or "") for key in ("type", "name", "street", "housenumber", "city")
    )
    located: Located = "town"
    if kind in ("country", "state"):
        return None
    if street or kind == "street":
        name = street or name
        is_house = set(house_numbers(number)) & set(house_numbers(address))
        located = "house" if is_house else "street"
    elif "postcode" in (kind, facts.get("osm_value")):
        located = "postcode"
    if not {form for form in key_of(name) if weight(form) == 1} <= set(key_of(address)):
        located = "guess"
    parts = dict.fromkeys(filter(None, (f"{name} {number}".strip(), town)))
    return Match(x, y, located, ", ".join(parts)[:200])
