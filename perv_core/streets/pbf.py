"""Reads an .osm.pbf file with pyosmium, a megabyte at a time so that it can be stopped."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import osmium

from perv_core.model.travel import Floats
from perv_core.streets.blocks import DamagedError, blocks_of
from perv_core.streets.contents import KEYS, PLACE_RADII, Contents, points_of
from perv_core.streets.geometry import Bounds

_CHUNK_BYTES = 1_000_000
_FIRST_PASS = 0.85  # of the time


def read_pbf(path: Path, progress: Callable[[float], None]) -> Contents:
    """`progress` hears the share that is done, and may raise to stop the reading."""
    contents = Contents()
    contents.bounds = declared_bounds(path)
    index = osmium.index.create_map("flex_mem")
    locations = osmium.NodeLocationsForWays(index)
    locations.ignore_errors()
    members: dict[int, list[Floats]] = {}

    def keep(way: Any) -> None:
        members[way.id] = [points_of(line) for _, line in contents.runs(way)]

    handlers = locations, osmium.filter.KeyFilter(*KEYS), contents
    for share in _apply(path, osmium.osm.OBJECT, *handlers):
        progress(share * _FIRST_PASS)
    # Relations come last in a file, so only now is it known which bare ways they need.
    if contents.outlined:
        wanted = osmium.filter.IdFilter(w for _, ways in contents.outlined for w in ways if w > 0)
        keeper = osmium.make_simple_handler(way=keep)
        for share in _apply(path, osmium.osm.WAY, wanted, locations, keeper):
            progress(_FIRST_PASS + share * (1 - _FIRST_PASS))
    for tags, ways in contents.outlined:
        contents.add_outline(tags, [line for way in set(ways) for line in members.get(way, ())])
    return contents


def read_villages(path: Path, progress: Callable[[float], None]) -> list[tuple[str, float, float]]:
    """The name and position of every place in the file, and nothing else."""
    villages = []

    def keep(node: Any) -> None:
        if node.tags["place"] in PLACE_RADII and "name" in node.tags and node.location.valid():
            villages.append((node.tags["name"], node.lon, node.lat))

    handlers = osmium.filter.KeyFilter("place"), osmium.make_simple_handler(node=keep)
    for share in _apply(path, osmium.osm.NODE, *handlers):
        progress(share)
    return villages


def declared_bounds(path: Path) -> Bounds | None:
    head, data, _ = next(blocks_of(path))
    try:
        with osmium.io.Reader(osmium.io.FileBuffer(head + data, "pbf")) as reader:
            box = reader.header().box()
    except RuntimeError as error:
        raise DamagedError from error
    if not (box.valid() and box.size() > 0):
        return None
    return box.bottom_left.lon, box.bottom_left.lat, box.top_right.lon, box.top_right.lat


def _apply(path: Path, kinds: Any, *handlers: Any) -> Iterator[float]:
    """Reads small files, each of the header block and some data blocks. Yields the share done."""
    pool = osmium.io.ThreadPool()
    blocks = blocks_of(path)
    header = b"".join(next(blocks)[:2])
    chunk = bytearray(header)
    for head, data, share in blocks:
        chunk += head + data
        if len(chunk) >= _CHUNK_BYTES or share == 1:
            content = bytes(chunk)
            try:
                source = osmium.io.FileBuffer(content, "pbf")
                with osmium.io.Reader(source, kinds, thread_pool=pool) as reader:
                    osmium.apply(reader, *handlers)
            except (RuntimeError, UnicodeError) as error:  # how pyosmium reports a damaged block
                raise DamagedError from error
            chunk = bytearray(header)
            yield share
