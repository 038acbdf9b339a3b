import math
from dataclasses import replace

import pytest

from perv_core.messages import InputError
from perv_core.model import Branch, Depot, Item, Problem, Route, Stop, Vehicle
from perv_core.online.osrm import CancelledError, Server
from perv_core.online.roads import fetch_roads, fetch_shapes, legs_of
from tests.core.online.stand_in import metres, stand_in


@pytest.fixture
def osrm():
    with stand_in() as server:
        yield server


def towns(count):
    items = (Item(10, 5, 1),)
    branches = [Branch(f"B{n}", -47 + n / 128, -22.5, items) for n in range(1, count + 1)]
    return Problem((Depot("D", -47, -22),), branches, (Vehicle("T", 50),), geographic=True)


@pytest.mark.parametrize(("count", "most_cells", "blocks"), [(160, 10_000, 4), (30, 700, 4)])
def test_tables_come_in_blocks_in_km_and_minutes(osrm, count, most_cells, blocks):
    osrm.most_cells = most_cells
    problem, heard = towns(count), []
    roads = fetch_roads(problem, Server(osrm.address), progress=lambda *done: heard.append(done))
    points, travel = problem.positions.tolist(), roads.problem.travel
    for a, b in ((0, count), (count, 0), (count - 1, count), (count, 3)):
        expected = metres(points[a], points[b])
        assert travel.km(a, b) == pytest.approx(expected / 1000, abs=1e-3)
        assert travel.hours(a, b) == pytest.approx(expected / 10 / 3600, abs=1e-4)
    assert heard[-1] == (blocks, blocks)
    assert roads.warnings == ()


def test_a_busy_server_is_not_asked_again_for_what_it_has_answered(osrm):
    osrm.script = [None, None, *[(429, {"Retry-After": "0"}, b"Slow down")] * 5]
    with pytest.raises(InputError, match="is busy"):
        fetch_roads(towns(160), Server(osrm.address))
    resumed = fetch_roads(towns(160), Server(osrm.address))
    assert len(osrm.requests) == 2 + 5 + 2
    assert resumed == fetch_roads(towns(160), Server(osrm.address))


def test_a_new_branch_asks_only_for_its_row_and_column(osrm):
    server = Server(osrm.address)
    grown = replace(fetch_roads(towns(3), server).problem, branches=towns(4).branches)
    osrm.most_cells = 5
    added = fetch_roads(grown, server, keep=True)
    assert len(osrm.requests) == 1 + 2
    assert added == fetch_roads(towns(4), server)


def test_a_place_off_the_map_is_named_and_never_at_distance_zero(osrm):
    problem = towns(3)
    osrm.on_map = lambda point: point[0] < problem.branch("B3").x - 0.001
    roads = fetch_roads(problem, Server(osrm.address))
    assert roads.off_map == ("B3",)
    assert "B3 (80 km)" in roads.warnings[0]
    assert roads.problem.travel.km(0, 3) == problem.travel.km(0, 3) > 0


def test_the_wrong_map_is_refused(osrm):
    osrm.on_map = lambda point: False
    with pytest.raises(InputError, match="not on this map"):
        fetch_roads(towns(3), Server(osrm.address))


def test_an_island_has_no_road_and_is_named(osrm):
    osrm.islands = {(-46.984375, -22.5)}
    problem = towns(3)
    roads = fetch_roads(problem, Server(osrm.address))
    assert roads.problem.travel.km(0, 2) == math.inf
    assert "to B2 and back" in roads.warnings[0]
    shape = fetch_shapes(problem, [("D", "B2")], Server(osrm.address))["D", "B2"]
    assert shape == ((-47, -22), (-46.984375, -22.5))


def test_shapes_run_from_place_to_place_along_the_road(osrm):
    problem = towns(2)
    legs = legs_of(problem, [Route(pe, "T", (Stop("B2"),)) for pe in (1, 2)])
    shapes = fetch_shapes(problem, legs, Server(osrm.address.removeprefix("http://") + "/maps/"))
    assert list(shapes) == [("D", "B2"), ("B2", "D")]
    first, *road, last = shapes["D", "B2"]
    assert (first, last) == ((-47, -22), (-46.984375, -22.5)) and (-47, -22.5) in road
    assert osrm.requests[0].startswith("/maps/route/v1/driving/-47.000000,-22.000000;")


def test_a_silent_server_times_out(osrm):
    osrm.stall = True
    with pytest.raises(InputError, match=r"did not answer within 0\.1 s"):
        fetch_roads(towns(2), Server(osrm.address, timeout=0.1))


def test_cancel_does_not_wait_for_the_answer(osrm):
    osrm.stall = True
    with pytest.raises(CancelledError):
        fetch_roads(towns(160), Server(osrm.address, cancel=lambda: bool(osrm.requests)))
    assert len(osrm.requests) == 1


@pytest.mark.parametrize("body", [b"<html>", b"[]", b'{"code": "Ok", "distances": [[1]]}'])
def test_another_kind_of_server(osrm, body):
    osrm.garbage = body
    with pytest.raises(InputError, match="did not answer as an OSRM server does"):
        fetch_roads(towns(2), Server(osrm.address))


@pytest.mark.parametrize("address", ["", "ftp://127.0.0.1", "http://127.0.0.1:port", "http://"])
def test_bad_addresses_are_refused_before_any_connection(address):
    with pytest.raises(InputError, match="not a server's address"):
        fetch_roads(towns(2), Server(address))


def test_a_server_that_has_stopped():
    with stand_in() as stopped:
        address = stopped.address
    with pytest.raises(InputError, match="Could not reach"):
        fetch_roads(towns(2), Server(address))


def test_a_case_on_a_plane_has_no_roads(osrm):
    with pytest.raises(InputError, match="has x and y"):
        fetch_roads(replace(towns(2), geographic=False), Server(osrm.address))
    assert osrm.requests == []
