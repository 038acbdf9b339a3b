"""How quickly the window's map pans over streets.

    python benchmarks/street_map.py EXTRACT.osm.pbf [--branches 100]

A planned case on the extract's streets is shown in the large map, and dragged across by 12 pixels a
frame at several zooms, always onto streets that were not yet drawn. The peer is the same drag with
no extract. With no display, set QT_QPA_PLATFORM=offscreen.
"""

import argparse
import os
import tempfile
import time
from pathlib import Path

import numpy as np
from window import close, report, send, start, wait

from perv_core import Problem, Route, Stop, evaluate
from perv_core.model import Branch, Depot, Item, Project, Vehicle
from perv_core.online.roads import fetch_roads, fetch_shapes, legs_of
from perv_core.streets.extract import forget, open_extract

ZOOMS = 20, 80, 300, 1200  # pixels per km
STEP, FRAMES = 12, 90
STOPS = 10  # in a route


def project_on(extract, count):
    spots = extract.groups["stretches"]["points"]
    spots = spots[np.random.default_rng(1).choice(len(spots), count + 1, replace=False)]
    depot, *rest = sorted(spots.tolist(), key=lambda spot: spot[1])
    branches = [Branch(f"B{n}", x, y, (Item(10, 2, 1),)) for n, (x, y) in enumerate(rest)]
    problem = Problem((Depot("D", *depot),), branches, (Vehicle("T", 900),), geographic=True)
    problem = fetch_roads(problem, extract).problem
    routes = [
        Route(k // STOPS % 5 + 1, "T", tuple(Stop(b.id, 8) for b in branches[k : k + STOPS]))
        for k in range(0, count, STOPS)
    ]
    shapes = fetch_shapes(problem, legs_of(problem, routes), extract)
    return Project(problem, evaluate(problem, routes), shapes=shapes)


def drag_across(view, centre, zoom):
    """Returns each frame's times, and the ms of the finished picture that follows."""
    from PySide6.QtCore import QPoint

    view.look_at(centre + np.array([STEP * FRAMES / 2 / zoom, 0]), zoom, settle=False)
    wait(0.4)
    send(view, "Press", QPoint(5, 5))
    frames = [send(view, "Move", QPoint(5 + STEP * k, 5 + k)) for k in range(1, FRAMES + 1)]
    send(view, "Release", QPoint(5 + STEP * FRAMES, 5 + FRAMES))
    return frames, wait(0.6)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("extract", type=Path)
    parser.add_argument("--branches", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["PERV_CACHE_DIR"] = folder
        began = time.perf_counter()
        extract = open_extract(options.extract)
        print(f"{extract.name} read in {time.perf_counter() - began:.1f} s")
        window = start(folder)
        window.document.open(project_on(extract, options.branches))
        window.large_map.trigger()
        view = window.workspace.map
        wait(1)
        middle = np.median(view.shown.points, axis=0)
        centre = view.shown.points[np.argmin(np.hypot(*(view.shown.points - middle).T))]
        for title in ("With streets", "With no extract"):
            print(f"{title}, {view.width()} × {view.height()} pixels")
            for zoom in ZOOMS:
                frames, pause = drag_across(view, centre, zoom)
                report(f"{zoom} pixels a km, then a pause of {pause:.0f} ms", frames)
            forget(extract)
        close(window)


if __name__ == "__main__":
    main()
