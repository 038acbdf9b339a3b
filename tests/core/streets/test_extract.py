import random

import numpy as np
import pytest

from perv_core.messages import InputError
from perv_core.model.address import Address
from perv_core.streets import crop, pbf
from perv_core.streets import extract as extracts
from perv_core.streets.blocks import DamagedError, blocks_of, field, framed
from perv_core.streets.extract import extract_for, forget, known_extracts, open_extract
from perv_core.streets.geometry import enclosed
from perv_core.streets.surroundings import Wanted
from tests.core.streets.extracts import Map, at, box, two_villages

WORLD = (-180, -90, 180, 90)


def covered(extract, layer, *spots):
    shapes = extract.layers[layer].shapes_in(WORLD)
    rings = np.split(shapes.points, np.cumsum(shapes.sizes)[:-1])
    return enclosed(np.array([at(*spot) for spot in spots]), rings).tolist()


def test_a_file_is_read_once_and_outlived_by_its_cache(tmp_path):
    path, heard = two_villages().write(tmp_path / "região.osm.pbf"), []
    first = open_extract(path, heard.append)
    assert heard == sorted(heard) and heard[-1] == 1
    assert open_extract(path, pytest.fail).key == first.key
    path.unlink()
    assert [place.names[0] for place in known_extracts()[0].places] == [
        "Oberdorf",
        "Unterdorf",
    ]


def test_a_case_gets_the_extract_that_covers_it(tmp_path):
    far = Map()
    far.road((90_000, 0), (90_100, 0))
    for name, land in (("near", two_villages()), ("far", far)):
        open_extract(land.write(tmp_path / f"{name}.osm.pbf"))
    points = np.array([at(0, 0), at(10, 0), at(90_000, 0)])
    assert extract_for(points).name == "near.osm.pbf"
    forget(extract_for(points))
    assert extract_for(points).name == "far.osm.pbf"
    assert extract_for(points[:2]) is None


def test_a_damaged_cache_is_read_anew(tmp_path, street_cache):
    path = two_villages().write(tmp_path / "a.osm.pbf")
    key = open_extract(path).key
    (street_cache / "extracts" / key / "roads.points.npy").write_bytes(b"")
    assert known_extracts() == ()
    assert len(open_extract(path).groups["roads"]["points"]) == 10


def test_stopping_keeps_nothing(tmp_path, street_cache):
    def stop(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        open_extract(two_villages().write(tmp_path / "a.osm.pbf"), stop)
    assert not list(street_cache.rglob("*.*"))


def test_a_file_of_many_chunks_reads_as_one(tmp_path, monkeypatch):
    monkeypatch.setattr(pbf, "_CHUNK_BYTES", 1)
    extract = open_extract(two_villages().write(tmp_path / "a.osm.pbf"))
    assert extract.boundary_names == [["Oberdorf"]]
    assert len(extract.groups["houses"]["points"]) == 7


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda whole: b"", "not an OpenStreetMap extract"),
        (lambda whole: b"<html>Not found</html>", "not an OpenStreetMap extract"),
        (lambda whole: whole[:-9], "damaged or incomplete"),
        (lambda whole: whole[:-30] + bytes(30), "damaged or incomplete"),
    ],
)
def test_a_bad_file_is_told_by_its_cause(tmp_path, spoil, cause):
    path = two_villages().write(tmp_path / "a.osm.pbf")
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=cause):
        open_extract(path)


def test_a_file_with_no_roads(tmp_path):
    land = Map()
    land.node((0, 0), place="town", name="Alone")
    with pytest.raises(InputError, match="has no roads"):
        open_extract(land.write(tmp_path / "a.osm.pbf"))


def test_a_way_that_leaves_the_region_is_not_joined_across_the_gap(tmp_path):
    land = Map()
    land.road((0, 0), (100, 0), (150, 900), (200, 0), (300, 0))
    land.cut_out = {(150, 900)}
    minor = open_extract(land.write(tmp_path / "a.osm.pbf")).layers["minor"]
    assert minor.shapes_in(WORLD).sizes.tolist() == [2, 2]
    assert minor.shapes_in((*at(250, -9), *at(260, 9))).points[0] == pytest.approx(at(200, 0))


def test_a_lake_of_several_ways_keeps_its_island(tmp_path):
    land = two_villages()
    halves = [land.way((0, -900), corner, (600, -300)) for corner in ((600, -900), (0, -300))]
    island = land.way(*box(200, -700, 400, -500))
    members = [("w", way, "") for way in (*halves, island)]
    land.relation(*members, type="multipolygon", natural="water")
    extract = open_extract(land.write(tmp_path / "a.osm.pbf"))
    assert covered(extract, "water", (100, -800), (300, -600), (700, -600)) == [True, False, False]


def test_the_sea_lies_right_of_the_coast(tmp_path):
    land = two_villages()
    land.way((-900, -100), (2000, -150), natural="coastline")
    land.way((2000, -150), (4800, -100), natural="coastline")
    land.way(*box(1000, -400, 1200, -300), natural="coastline")
    extract = open_extract(land.write(tmp_path / "a.osm.pbf"))
    assert covered(extract, "sea", (0, -300), (0, 300), (1100, -350)) == [True, False, False]


def test_a_file_that_is_no_extract_is_not_hashed(tmp_path, monkeypatch):
    monkeypatch.setattr(extracts.hashlib, "file_digest", pytest.fail)
    (tmp_path / "film.pbf").write_bytes(bytes(100))
    with pytest.raises(InputError, match="not an OpenStreetMap extract"):
        open_extract(tmp_path / "film.pbf")


@pytest.fixture
def state(tmp_path, monkeypatch):
    """The two villages, and a third that is 200 km away. Any file counts as large."""
    monkeypatch.setattr(extracts, "_LARGE_BYTES", 0)
    land = two_villages()
    land.node((200_000, 0), place="village", name="Fernweiler")
    land.road((200_000, 0), (200_500, 0), name="Fernweg")
    land.road((4500, 0), (9000, 0), (200_000, 0), highway="primary")
    return land.write(tmp_path / "state.osm.pbf")


def names_in(extract):
    return [place.names[0] for place in extract.places]


def test_of_a_large_file_the_part_around_the_places_is_kept_as_it_is(state, tmp_path):
    part = open_extract(state, wanted=Wanted(np.array([at(0, 0)])))
    assert open_extract(state, pytest.fail, Wanted(np.array([at(4000, 0)]))).key == part.key
    far = open_extract(state, wanted=Wanted(np.array([at(200_000, 0)])))
    assert (names_in(part), names_in(far)) == (["Oberdorf", "Unterdorf"], ["Fernweiler"])
    land = two_villages()
    land.road((4500, 0), (9000, 0), highway="primary")
    alone = open_extract(land.write(tmp_path / "alone.osm.pbf"))
    assert part.boundary_names == [["Oberdorf"]]
    for group, arrays in alone.groups.items():
        for name in arrays.keys() - {"way"}:
            assert np.array_equal(part.groups[group][name], arrays[name]), (group, name)


def test_the_part_is_found_by_the_addresses_towns(state):
    extract = open_extract(state, wanted=Wanted(addresses=[Address("Fernweg 1, Fernweiler")]))
    assert names_in(extract) == ["Fernweiler"]
    with pytest.raises(InputError, match="None of the places lies on"):
        open_extract(state, wanted=Wanted(np.array([(50.0, 0.0)])))


def test_a_damaged_file_is_refused_or_cropped_and_never_crashes(state, tmp_path):
    header, *blocks = blocks_of(state)
    chance = random.Random(1)
    outcomes = set()
    for _ in range(300):
        raw = [bytearray(crop._unpacked(blob)) for _, blob, _ in blocks]
        spoilt = chance.choice(raw)
        spoilt[chance.randrange(len(spoilt))] = chance.randrange(256)
        state.write_bytes(b"".join((*header[:2], *(framed(field(1, bytes(r))) for r in raw))))
        try:
            crop.crop(state, (8, 46, 10, 48), tmp_path / "part", lambda _: None)
            outcomes.add("cropped")
        except (DamagedError, crop.UncroppableError):
            outcomes.add("refused")
    assert outcomes == {"cropped", "refused"}
