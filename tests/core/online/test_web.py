import json
import time
from email.utils import formatdate
from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

import pytest

from perv_core.messages import InputError
from perv_core.online import geocoder, web, web_cache
from perv_core.online.geocoder import Geocoder
from perv_core.online.tiles import TileServer
from perv_core.online.web import CancelledError, Client
from tests.core.online.stand_in import stand_in

PICTURE = b"\x89PNG and so on"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(web, "_FIRST_WAIT", 0.001)
    monkeypatch.setattr(geocoder, "INTERVAL", 0.05)
    with stand_in() as running:
        yield running


def get(address, **options):
    client = Client(address, **options)
    return client.get(client.url("/a", "b=1"))


def test_a_key_and_a_password_are_sent_and_never_shown(server):
    server.script = [(302, {"Location": "/moved"}, b""), (200, {}, b"here"), (403, {}, b"")]
    address = server.address.replace("//", "//me:secret@") + "/maps/?key=secret"
    assert get(address).body == b"here"
    assert server.requests == ["/maps/a?b=1&key=secret", "/moved"]
    assert server.headers[0]["Authorization"] == "Basic bWU6c2VjcmV0"
    assert server.headers[0]["User-Agent"].startswith("PERV-Planner/")
    with pytest.raises(InputError, match="refused access") as refusal:
        get(address)
    assert "secret" not in str(refusal.value)


def test_the_systems_proxy_is_used_except_for_this_computer(server, monkeypatch):
    with stand_in() as proxy:
        proxy.script, server.script = [(200, {}, b"by proxy")], [(200, {}, b"direct")]
        for name in ("http_proxy", "HTTP_PROXY"):
            monkeypatch.setenv(name, proxy.address)
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        assert get(server.address).body == b"direct"
        monkeypatch.setattr(web, "_is_local", lambda host: False)
        assert get(server.address).body == b"by proxy"
        assert proxy.requests == [f"{server.address}/a?b=1"]


def test_retry_after_is_obeyed(server):
    server.script = [(429, {"Retry-After": "1"}, b""), (503, {}, b""), (200, {}, b"at last")]
    assert get(server.address).body == b"at last"
    assert server.times[1] - server.times[0] >= 1


def test_a_long_wait_is_not_sat_out_nor_cut_short(server):
    server.script = [(429, {"Retry-After": formatdate(time.time() + 3600, usegmt=True)}, b"")]
    for _ in range(2):
        with pytest.raises(InputError, match="is busy"):
            get(server.address)
    assert len(server.requests) == 1


def test_stop_is_heard_while_waiting(server):
    server.script = [(429, {"Retry-After": "100"}, b"")]
    with pytest.raises(CancelledError):
        get(server.address, cancel=lambda: bool(server.requests))


def answer(wrap, **facts):
    feature = {"geometry": {"coordinates": [9.5, 47.1]}, "properties": wrap(facts)}
    return 200, {}, json.dumps({"features": [feature] if facts else []}).encode()


@pytest.mark.parametrize(
    ("kind", "path", "wrap"),
    [("nominatim", "/search", lambda facts: {"geocoding": facts}), ("photon", "/api", dict)],
)
def test_a_geocoder_is_paced_and_never_asked_twice(server, kind, path, wrap):
    house = {"type": "house", "street": "Landstrasse", "housenumber": "5", "city": "Vaduz"}
    cases = {
        "Landstr. 5 & Co": (house, "house"),
        "Landstr. 7": (house, "street"),
        "Kirchweg 5": (house, "guess"),
        "Kirchweg 5, Vaduz": ({"type": "city", "name": "Vaduz"}, "town"),
        "Nowhere": ({}, None),
    }
    server.script = [answer(wrap, **facts) for facts, _ in cases.values()]
    for _ in range(2):
        matches = [Geocoder(kind, server.address).find(address) for address in cases]
        assert [m and m.located for m in matches] == [located for _, located in cases.values()]
    assert (matches[0].x, matches[0].y, matches[0].found) == (9.5, 47.1, "Landstrasse 5, Vaduz")
    asked = [urlsplit(request) for request in server.requests]
    assert [(url.path, parse_qs(url.query)["q"][0]) for url in asked] == [(path, a) for a in cases]
    assert min(b - a for a, b in pairwise(server.times)) >= geocoder.INTERVAL


def test_a_wrong_answer_is_not_kept(server):
    server.script = [(200, {}, b"<html>"), answer(dict)]
    with pytest.raises(InputError, match="did not answer as this kind of geocoder"):
        Geocoder("photon", server.address).find("a")
    assert Geocoder("photon", server.address).find("a") is None


def test_a_tile_is_kept_for_a_week_and_then_checked(server, monkeypatch):
    server.script = [(200, {"ETag": '"v1"'}, PICTURE), (304, {}, b""), (500, {}, b"")]
    tiles, now = TileServer(server.address + "/{z}/{x}/{y}.png?key=k"), time.time()
    for days, requests in ((0, 1), (6, 1), (8, 2), (14, 2), (16, 3)):
        monkeypatch.setattr(web_cache.time, "time", lambda days=days: now + days * web_cache.DAY)
        assert tiles.picture((3, 2, 1)) == PICTURE
        assert server.requests == ["/3/2/1.png?key=k"] * requests
    assert server.headers[1]["If-None-Match"] == '"v1"'


def test_tiles_need_their_marks_and_pictures(server):
    with pytest.raises(InputError, match="where the zoom"):
        TileServer(server.address)
    server.script = [(200, {}, b"<html>")]
    with pytest.raises(InputError, match="did not send a map's picture"):
        TileServer(server.address + "/{z}/{x}/{y}").picture((0, 0, 0))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("maps.example.org/osrm", "https://maps.example.org"),
        ("localhost.example.org", "https://localhost.example.org"),
        ("http://maps.example.org", "http://maps.example.org"),
        ("localhost:5000", "http://localhost:5000"),
        ("127.0.0.1:5000", "http://127.0.0.1:5000"),
        ("[::1]:5000", "http://[::1]:5000"),
    ],
)
def test_an_address_with_no_scheme_is_secure_except_on_this_computer(typed, meant):
    assert Client(typed).name == meant  # nothing is sent


@pytest.mark.parametrize(
    ("address", "located"),
    [
        ("Landstrasse 5, 9490 Vaduz", "house"),
        ("Landstrasse 5, 9490 Ebenholz", "house"),
        ("Landstrasse 5, Schaan", "guess"),
        ("Landstrasse 5, Winterthur", None),
        ("Landstrasse 5 Winterthur", None),
        ("Landstrasse 5, 8400 Kleinweiler", None),
        ("Landstrasse 5, Vaduz, Brasil", None),
    ],
)
def test_a_geocoders_answer_is_checked_against_the_town_and_postcode(
    server, monkeypatch, address, located
):
    monkeypatch.setattr(geocoder, "INTERVAL", 0)
    house = {"street": "Landstrasse", "housenumber": "5", "city": "Vaduz", "postcode": "9490"}
    server.always = answer(dict, type="house", **house)
    match = Geocoder("photon", server.address).find(address)
    assert (match and match.located) == located
