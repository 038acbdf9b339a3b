"""Road tables from an extract: how they compare with OSRM's, and how long a large one takes.

    python benchmarks/roads.py compare EXTRACT.osm.pbf http://127.0.0.1:5000 [--places 100]
    python benchmarks/roads.py scale FOLDER [--nodes 2000000] [--places 1000] [--grid]

`compare` needs an OSRM server that was built from the same extract. `scale` writes a made-up
extract to FOLDER, unless it is there, and reads it in an empty cache. It is a lattice of streets
with bends, gaps and one-way streets, in which every tenth is a main road; with `--grid` it has no
bends or gaps, so that every node is a crossroads. The peer is SciPy on the network as it is.
"""

import argparse
import os
import random
import resource
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import osmium
from scipy.sparse.csgraph import dijkstra

from perv_core import Problem
from perv_core.model import Branch, Depot, Item, Vehicle
from perv_core.online.osrm import Server
from perv_core.online.roads import fetch_roads, largest_truck
from perv_core.streets.extract import open_extract
from perv_core.streets.graph import Truck, as_matrix, build_graph, unpacked

BLOCK_DEGREES = 0.002
BENDS = 2  # in each block's side
PEER_ROWS = 5


def case_of(points):
    depot, *rest = points.tolist()
    branches = [Branch(f"B{n}", x, y, (Item(10, 5, 1),)) for n, (x, y) in enumerate(rest, 1)]
    return Problem((Depot("D", *depot),), branches, (Vehicle("T", 50),), geographic=True)


def compare(options):
    extract = open_extract(options.extract)
    houses = extract.groups["houses"]["points"]
    chosen = np.random.default_rng(options.seed).permutation(len(houses))[: options.places]
    problem = case_of(houses[chosen])
    ours = fetch_roads(problem, extract).problem.travel
    theirs = fetch_roads(problem, Server(options.server)).problem.travel
    a, b = np.nonzero(~np.eye(len(chosen), dtype=bool))
    apart = theirs.hours(a, b) > 0
    a, b = a[apart], b[apart]
    km, hours = ours.km(a, b) / theirs.km(a, b) - 1, ours.hours(a, b) / theirs.hours(a, b) - 1
    median, ninetieth, last = np.percentile(abs(km), [50, 90, 99])
    print(f"{len(a):,} pairs; km differ by {median:.2%} in the median, {ninetieth:.1%} at the 90th")
    print(f"percentile and {last:.1%} at the 99th; times by {np.median(hours):+.1%} in the median")
    seen = set()
    for pair in np.argsort(-abs(ours.km(a, b) - theirs.km(a, b))):
        i, j = a[pair], b[pair]
        if len(seen) < 12 and not {i, j} & seen:
            seen |= {i, j}
            ends = ";".join(f"{x:.6f},{y:.6f}" for x, y in problem.positions[[i, j]])
            print(f"{ends}  {ours.km(i, j):.2f} km, OSRM {theirs.km(i, j):.2f} km")


def write_network(path, nodes, is_grid):
    chance, bends = random.Random(1), 0 if is_grid else BENDS
    side = round((nodes / (1 + 2 * bends)) ** 0.5) + 1
    steps = bends + 1

    def node(row, column):
        return row * side * steps + column + 1

    with osmium.SimpleWriter(path) as writer:
        for row in range(side * steps):
            for column in range(0, side * steps, steps if row % steps else 1):
                x, y = (
                    (k + chance.uniform(-0.3, 0.3)) * BLOCK_DEGREES / steps for k in (column, row)
                )
                writer.add_node(osmium.osm.mutable.Node(id=node(row, column), location=(x, y + 40)))
        number = 0
        for line in range(side):
            kind = "primary" if line % 50 == 0 else "tertiary" if line % 10 == 0 else "residential"
            for start in range(0, side - 1, 4):
                along = range(start * steps, min(start + 4, side - 1) * steps + 1)
                across = line * steps
                for refs in ([node(across, k) for k in along], [node(k, across) for k in along]):
                    tags = {"highway": kind, "name": f"Street {line}"}
                    if kind == "residential" and chance.random() < 0.15:
                        tags["oneway"] = chance.choice(["yes", "-1"])
                    if kind == "residential" and not is_grid and chance.random() < 0.5:
                        refs = refs[:-1]
                    number += 1
                    writer.add_way(osmium.osm.mutable.Way(id=number, nodes=refs, tags=tags))


def scale(options):
    path = options.folder / f"made-up-{options.nodes}{'-grid' * options.grid}.osm.pbf"
    if not path.exists():
        write_network(path, options.nodes, options.grid)
    started = time.perf_counter()
    extract = open_extract(path)
    print(f"Read in {time.perf_counter() - started:.1f} s", flush=True)
    low, high = np.reshape(extract.bounds, (2, 2))
    points = np.random.default_rng(options.seed).uniform(low, high, (options.places + 1, 2))
    started = time.perf_counter()
    problem = fetch_roads(case_of(points[:-1]), extract).problem
    seconds, peak = (
        time.perf_counter() - started,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
    )
    print(f"The table of {options.places:,} places: {seconds:.1f} s, {peak / 1e6:.2f} GB at most")
    graph = build_graph(extract, Truck(*largest_truck(problem)), problem.positions)
    whole = as_matrix(graph.arcs.tail, graph.arcs.head, graph.weights, graph.size)
    started = time.perf_counter()
    metres, _ = unpacked(dijkstra(whole, indices=graph.places[:PEER_ROWS])[:, graph.places])
    seconds = (time.perf_counter() - started) / PEER_ROWS * options.places
    same = np.array_equal(metres / 1000, problem.distances.values[:PEER_ROWS])
    print(f"On all {graph.size:,} junctions, by {PEER_ROWS} rows: {seconds:.0f} s; equal: {same}")
    grown = replace(problem, branches=case_of(points).branches)
    started = time.perf_counter()
    fetch_roads(grown, extract, keep=True)
    print(f"One more branch: {time.perf_counter() - started:.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    commands = parser.add_subparsers(required=True)
    command = commands.add_parser("compare")
    command.add_argument("extract", type=Path)
    command.add_argument("server")
    command.add_argument("--places", type=int, default=100)
    command.set_defaults(run=compare)
    command = commands.add_parser("scale")
    command.add_argument("folder", type=Path)
    command.add_argument("--nodes", type=int, default=2_000_000)
    command.add_argument("--places", type=int, default=1000)
    command.add_argument("--grid", action="store_true")
    command.set_defaults(run=scale)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as cache:
        os.environ["PERV_CACHE_DIR"] = cache
        options.run(options)


if __name__ == "__main__":
    main()
