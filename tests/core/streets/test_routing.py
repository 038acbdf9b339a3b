import math
import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse.csgraph import floyd_warshall

from perv_core.messages import InputError
from perv_core.model import Item, Matrix, Vehicle
from perv_core.online.roads import fetch_roads, fetch_shapes
from perv_core.streets import router
from perv_core.streets.extract import open_extract
from perv_core.streets.geometry import metres_between
from tests.core.streets.extracts import Map, at, case

ENDS = (-100, 0), (1100, 0)
DIRECT, DETOUR = 1.2, 3.2  # km between them


@pytest.fixture
def read(tmp_path):
    return lambda land: open_extract(land.write(tmp_path / "a.osm.pbf"))


def short_cut(barrier=None, **tags):
    """A street of 1 km with these tags, and a way round of 3 km."""
    land = Map()
    land.road((-200, 0), (0, 0))
    land.road((0, 0), (500, 0), (1000, 0), **tags)
    land.road((1000, 0), (1200, 0))
    land.road((0, 0), (0, 1000), (1000, 1000), (1000, 0))
    land.node((500, 0), **(barrier or {}))
    return land


def there_and_back(extract, problem):
    travel = fetch_roads(problem, extract).problem.travel
    return pytest.approx((float(travel.km(0, 1)), float(travel.km(1, 0))), abs=0.004)


@pytest.mark.parametrize(
    ("tags", "truck", "expected"),
    [
        ({}, {}, (DIRECT, DIRECT)),
        ({"oneway": "yes"}, {}, (DIRECT, DETOUR)),
        ({"oneway": "-1"}, {}, (DETOUR, DIRECT)),
        ({"junction": "roundabout"}, {}, (DIRECT, DETOUR)),
        ({"highway": "footway"}, {}, (DETOUR, DETOUR)),
        ({"highway": "track"}, {}, (DETOUR, DETOUR)),
        ({"hgv": "no"}, {}, (DETOUR, DETOUR)),
        ({"hgv": "destination"}, {}, (DETOUR, DETOUR)),
        ({"access": "no", "hgv": "yes"}, {}, (DIRECT, DIRECT)),
        ({"maxweight": "7.5"}, {}, (DETOUR, DETOUR)),
        ({"maxweight": "7,5 t"}, {"gross_weight": 7.5}, (DIRECT, DIRECT)),
        ({"maxweight": "20000 lbs"}, {"gross_weight": 10}, (DETOUR, DETOUR)),
        ({"maxheight": "3.8"}, {}, (DIRECT, DIRECT)),
        ({"maxheight": "12'6\""}, {"height": 3.9}, (DETOUR, DETOUR)),
        ({"maxheight": "default"}, {"height": 4}, (DIRECT, DIRECT)),
        ({"hgv": "no"}, {"gross_weight": 3.5}, (DIRECT, DIRECT)),
        ({"maxweight": "5 tons"}, {"gross_weight": 4.8}, (DETOUR, DETOUR)),
        ({"maxweight": "26,000 lbs"}, {"gross_weight": 11}, (DIRECT, DIRECT)),
        ({"maxheight": "10 feet"}, {}, (DETOUR, DETOUR)),
        ({"maxheight": "11 ft 6 in"}, {}, (DIRECT, DIRECT)),
        ({"maxweight__forward": "7.5"}, {}, (DETOUR, DIRECT)),
        ({"maxheight": "3", "maxheight__backward": "4"}, {}, (DETOUR, DIRECT)),
        ({"motor_vehicle__backward": "no"}, {}, (DIRECT, DETOUR)),
        ({"hgv__backward": "destination"}, {}, (DIRECT, DETOUR)),
        ({"access__conditional": "no @ (Nov-Apr)"}, {}, (DETOUR, DETOUR)),
        ({"access__conditional": "no @ (2019 Mar 01-2019 Apr 01)"}, {}, (DIRECT, DIRECT)),
        ({"hgv__conditional": "no @ (22:00-06:00; Sa,Su)"}, {}, (DIRECT, DIRECT)),
        ({"hgv__conditional": "no @ (Mo-Fr 07:00-19:00)"}, {}, (DETOUR, DETOUR)),
        ({"hgv__conditional": "no @ (weight>7.5)"}, {}, (DETOUR, DETOUR)),
        ({"hgv__conditional": "no @ (weight>7.5)"}, {"gross_weight": 7.5}, (DIRECT, DIRECT)),
        ({"hgv__conditional": "no @ weight>=7.5"}, {"gross_weight": 7.5}, (DETOUR, DETOUR)),
        ({"hgv": "no", "hgv__conditional": "yes @ (weight<20)"}, {}, (DIRECT, DIRECT)),
        ({"maxweight__conditional": "5 @ (Mar-May)"}, {}, (DETOUR, DETOUR)),
        ({"ice_road": "yes"}, {}, (DETOUR, DETOUR)),
        ({"smoothness": "impassable"}, {}, (DETOUR, DETOUR)),
        ({"barrier": {"ford": "yes"}}, {}, (DETOUR, DETOUR)),
        ({"hazmat": "no"}, {}, (DIRECT, DIRECT)),
        ({"hazmat": "designated"}, {"hazmat": True}, (DIRECT, DIRECT)),
        *(
            ({key: "no"}, {"hazmat": True}, (DETOUR, DETOUR))
            for key in ("hazmat", "hazmat__water", "hazmat__E")
        ),
        ({"barrier": {"barrier": "bollard"}}, {}, (DETOUR, DETOUR)),
        ({"barrier": {"barrier": "gate"}}, {}, (DIRECT, DIRECT)),
        ({"barrier": {"barrier": "gate", "access": "private"}}, {}, (DETOUR, DETOUR)),
        ({"barrier": {"barrier": "height_restrictor", "maxheight": "2"}}, {}, (DETOUR, DETOUR)),
    ],
)
def test_a_truck_keeps_to_the_roads_that_it_may_use(read, tags, truck, expected):
    assert expected == there_and_back(read(short_cut(**tags)), case(*ENDS, **truck))


@pytest.mark.parametrize(
    "tags",
    [
        {"access": "private"},
        {"maxweight": "3.5", "maxweight__conditional": "none @ destination"},
        {"barrier": {"barrier": "bollard"}},
        {"access__conditional": "no @ winter"},
        {"highway": "pedestrian", "motor_vehicle__conditional": "delivery @ (06:00-11:00)"},
    ],
)
def test_a_street_closed_to_through_traffic_is_entered_to_deliver(read, tags):
    assert there_and_back(read(short_cut(**tags)), case(ENDS[0], (400, 10))) == (0.5, 0.5)


def test_the_roads_suit_every_truck_and_an_empty_cell_is_its_default(read):
    problem = case(*ENDS)
    van = Vehicle("Van", 5, gross_weight=3.5)
    extract = read(short_cut(maxweight="7.5"))
    assert there_and_back(extract, replace(problem, vehicles=(van,))) == (DIRECT, DIRECT)
    mixed = replace(problem, vehicles=(van, *problem.vehicles))
    assert there_and_back(extract, mixed) == (DETOUR, DETOUR)


def test_fuel_on_a_truck_with_no_hazmat_is_warned_of(read):
    problem = case(*ENDS)
    tank = replace(problem.branches[0], items=(Item(10, 1, 1, product="Heating oil"),))
    (warning,) = fetch_roads(replace(problem, branches=(tank,)), read(short_cut())).warnings
    assert "Heating oil is usually dangerous goods" in warning


@pytest.mark.parametrize("duration", ["01:00", "60", "1:00:00", "PT1H"])
def test_a_ferry_takes_its_duration(read, duration):
    land = Map()
    land.road((0, 0), (100, 0))
    land.way((100, 0), (9000, 0), (30_000, 0), route="ferry", hgv="yes", duration=duration)
    land.road((30_000, 0), (30_100, 0))
    travel = fetch_roads(case((0, 0), (30_100, 0)), read(land)).problem.travel
    assert travel.hours(0, 1) == pytest.approx(1.008, abs=0.003)


def test_a_place_beyond_a_limit_is_named(read):
    roads = fetch_roads(case(ENDS[0], (400, 0)), read(short_cut(maxweight="3")))
    assert "stops short of these places (1): B1 (400 m)" in roads.warnings[0]


@pytest.mark.parametrize(("rule", "onto"), [("no_straight_on", 2), ("only_left_turn", 4)])
def test_a_forbidden_turn_is_not_taken(read, rule, onto):
    land = short_cut()
    members = ("w", 1, "from"), ("n", land.node((0, 0)), "via"), ("w", onto, "to")
    land.relation(*members, type="restriction", restriction=rule)
    assert there_and_back(read(land), case(*ENDS)) == (DETOUR, DIRECT)


def test_a_bridge_is_no_junction_and_the_quicker_road_wins(read):
    land = Map()
    land.road((0, 0), (500, 0), (1000, 0), highway="living_street")
    land.road((0, 0), (500, -500), highway="primary", maxspeed="50")
    land.road((500, -500), (1000, 0), highway="primary", maxspeed="50")
    land.road((500, -500), (500, 0, "above"), (500, 100))
    travel = fetch_roads(case((0, 0), (1000, 0), (500, 0.1)), read(land)).problem.travel
    assert travel.km(0, 1) == pytest.approx(math.sqrt(2), abs=0.003)
    assert travel.hours(0, 1) == pytest.approx(math.sqrt(2) / 40, abs=4 / 3600)
    assert travel.km(0, 2) == pytest.approx(math.sqrt(0.5) + 0.5, abs=0.003)


def test_places_on_one_street_and_at_one_spot(read):
    problem = case((200, 5), (700, -5), (700, -5))
    km = fetch_roads(problem, read(short_cut(oneway="yes"))).problem.distances.values
    assert km == pytest.approx(np.array([[0, 0.5, 0.5], [3.5, 0, 0], [3.5, 0, 0]]), abs=0.004)


def lattice(chance, side=7):
    """Random streets, and the metres of each by an independent count."""
    land, metres = Map(), np.full((side**2, side**2), np.inf)
    spots = [(k % side * 300 + chance.randrange(99), k // side * 300) for k in range(side**2)]
    for a in range(side**2):
        for b in [a + 1] * (a % side < side - 1) + [a + side] * (a + side < side**2):
            on_rim = (b == a + 1 and a // side in (0, side - 1)) or b == a + side
            oneway = not on_rim and chance.random() < 0.5
            land.road(spots[a], spots[b], oneway="yes" if oneway else "no")
            metres[a, b] = math.dist(spots[a], spots[b])
            metres[b, a] = math.inf if oneway else metres[a, b]
    return land, spots, metres


@pytest.mark.parametrize("simplify", [False, True])
def test_tables_agree_with_floyd_and_warshall(read, monkeypatch, simplify):
    if simplify:
        monkeypatch.setattr(router, "_LEAST_SEARCHES", 0)
        monkeypatch.setattr(router, "_LEAST_VISITS", 0)
    for seed in range(3):
        chance = random.Random(seed)
        land, spots, metres = lattice(chance)
        chosen = chance.sample(range(len(spots)), 8)
        found = fetch_roads(case(*(spots[k] for k in chosen)), read(land)).problem.distances
        expected = floyd_warshall(metres)[np.ix_(chosen, chosen)]
        assert found.values * 1000 == pytest.approx(expected, abs=15)


def test_a_new_branch_adds_only_its_row_and_column(read):
    land, spots, _ = lattice(random.Random(5))
    extract, problem, heard = read(land), case(*spots[::6]), []
    whole = fetch_roads(problem, extract).problem
    own = Matrix(whole.distances.ids[:-1], whole.distances.values[:-1, :-1] + 100)
    partial = replace(whole, distances=own, durations=whole.durations.without(["B8"]))
    grown = fetch_roads(partial, extract, progress=lambda *a: heard.append(a), keep=True).problem
    assert heard[-1] == (2, 2)
    assert grown.durations == whole.durations
    assert (grown.distances.values - whole.distances.values).round().tolist() == (
        np.pad(np.full((8, 8), 100), (0, 1)).tolist()
    )


def test_a_shape_follows_the_road_that_was_measured(read):
    problem = case((-100, 20), (1100, 0))
    shapes = fetch_shapes(problem, [("B1", "D")], read(short_cut(oneway="yes")))
    corners = (1000, 0), (1000, 1000), (0, 1000), (0, 0), (-100, 0), (-100, 20)
    expected = [at(1100, 0), at(1100, 0), *(at(*spot) for spot in corners)]
    assert metres_between(shapes["B1", "D"], expected).max() < 1


def test_places_off_the_map(read):
    extract = read(short_cut())
    assert fetch_roads(case(*ENDS, (9000, 0)), extract).off_map == ("B2",)
    for spots in ([(9000, 0), (9100, 0)], [(900_000, 0), (900_100, 0)]):
        with pytest.raises(InputError, match="not on this map"):
            fetch_roads(case(*spots), extract)
