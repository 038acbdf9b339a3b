"""The time and memory that a whole state's extract takes, with the places in a tenth of it.

    python benchmarks/large_extract.py SMALL.osm.pbf FOLDER [--megabytes 800] [--whole]

The large file is made once, in FOLDER, of copies of the small one side by side. Then `perv streets`
runs on it with an empty cache, for 200 places that are spread over a square of a tenth of the
copies. The peer, `--whole`, reads all of the file.
"""

import argparse
import math
import os
import random
import subprocess
import sys
import tempfile
import time
import zlib
from pathlib import Path

import numpy as np
import osmium

from perv_core.streets.blocks import blocks_of, field, fields_of, framed

PLACES = 200
FIRST_ID = 2**33  # as large as real ones, and all as long as varints
COLUMN_IDS, ROW_IDS = 2**21, 2**28  # each changes one byte of a varint, for up to 32 copies
MOST_SIDE = 32
WHOLE = """import pathlib, sys, perv_core.streets.extract as extract
extract.open_extract(pathlib.Path(sys.argv[1]))"""


def renumbered(source, target, first):
    """The unpacked blocks of a copy whose ids begin at `first`."""
    ids = {kind: {} for kind in "nwr"}

    def new(kind, number):
        return first + ids[kind].setdefault(number, len(ids[kind]))

    with osmium.SimpleWriter(target, overwrite=True) as writer:
        for kinds in (osmium.osm.NODE, osmium.osm.WAY, osmium.osm.RELATION):
            for item in osmium.FileProcessor(source, kinds):
                changes = {"id": new(item.type_str(), item.id)}
                if item.is_way():
                    changes["nodes"] = [new("n", node.ref) for node in item.nodes]
                elif item.is_relation():
                    changes["members"] = [
                        (m.type, new(m.type, m.ref), m.role) for m in item.members
                    ]
                writer.add(item.replace(**changes))
    blobs = ({n: data for n, _, data in fields_of(blob)} for _, blob, _ in blocks_of(target))
    return [np.frombuffer(zlib.decompress(blob[3]), np.uint8) for blob in blobs][1:]


def tile(source, target, megabytes, size):
    """Copies differ by a few bytes of each block, so only the packing takes time. Returns the
    number of copies along a side."""
    scratch = target.with_name("copy.osm.pbf")
    blocks, east, north = (
        renumbered(source, scratch, FIRST_ID + shift) for shift in (0, COLUMN_IDS, ROW_IDS)
    )
    header = b"".join(next(blocks_of(scratch))[:2])
    scratch.unlink()
    each = sum(len(zlib.compress(block, 1)) for block in blocks)
    side = math.ceil(math.sqrt(megabytes * 1e6 / each))
    if side > MOST_SIDE:
        sys.exit("The small extract is too small for that size.")
    with target.open("wb") as file:
        file.write(header)
        for block, by_column, by_row in zip(blocks, east, north, strict=True):
            for row, column in np.ndindex(side, side):
                copy = block + column * (by_column - block) + row * (by_row - block)
                lon, lat = (
                    round(n * step * 1e7) * 100 for n, step in zip((column, row), size, strict=True)
                )
                raw = copy.tobytes() + field(19, lat) + field(20, lon)
                file.write(framed(field(2, len(raw)) + field(3, zlib.compress(raw, 1))))
    return side


def write_case(folder, spots, side, size):
    chance = random.Random(1)
    count = max(1, round(side / math.sqrt(10)))
    start = (side - count) // 2
    rows = []
    for number in range(PLACES):
        x, y = chance.choice(spots) + size * [start + chance.randrange(count) for _ in "xy"]
        rows.append(f"P{number},{y:.6f},{x:.6f}")
    (folder / "depots.csv").write_text(f"id,lat,lon\n{rows[0]}\n")
    branches = "".join(f"{row},100,50,5\n" for row in rows[1:])
    (folder / "branches.csv").write_text(f"id,lat,lon,capacity,stock,demand\n{branches}")
    (folder / "vehicles.csv").write_text("id,capacity\nT,1000\n")
    print(f"The places are in {count**2} of {side**2} copies.")


def measure(title, command):
    with tempfile.TemporaryDirectory() as cache:
        began = time.perf_counter()
        environment = os.environ | {"PERV_CACHE_DIR": cache}
        process = subprocess.Popen(
            [sys.executable, *command], env=environment, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
    print(
        f"{title}: {time.perf_counter() - began:.0f} s, {usage.ru_utime + usage.ru_stime:.0f} s of "
        f"CPU, {usage.ru_maxrss / 1e6:.2f} GB at most, exit status {status >> 8}"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("small", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--megabytes", type=int, default=800)
    parser.add_argument("--whole", action="store_true")
    options = parser.parse_args()
    houses = osmium.FileProcessor(options.small, osmium.osm.NODE)
    points, spots = [], []
    for node in houses:
        points.append((node.lon, node.lat))
        if "addr:housenumber" in node.tags:
            spots.append(points[-1])
    size = np.diff(np.quantile(points, [0.001, 0.999], axis=0), axis=0)[0]
    case = options.folder / f"case-{options.megabytes}"
    large = options.folder / f"tiled-{options.megabytes}.osm.pbf"
    if not case.exists():
        options.folder.mkdir(parents=True, exist_ok=True)
        side = tile(options.small, large, options.megabytes, size)
        case.mkdir()
        write_case(case, np.array(spots), side, size)
    print(f"{large}: {large.stat().st_size / 1e6:.0f} MB", flush=True)
    output = options.folder / "placed"
    measure(
        "perv streets", ["-m", "perv_core.cli", "streets", case, "--map", large, "--output", output]
    )
    if options.whole:
        measure("Reading all of it", ["-c", WHOLE, large])


if __name__ == "__main__":
    main()
