"""The default search on a folder of public instances, one thread to each.

python benchmarks/public_sets.py FOLDER SECONDS [--match GLOB] [--every N]

FOLDER holds .dat or .vrp files and a best.csv with the columns file and best. PyVRP runs beside
the search on VRPLIB files. For inventory routing the peer is the column hgs_irp_mean, if there
is one: HGS-IRP's published result.
"""

import argparse
import csv
import math
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from perv_core import load, solve
from perv_core.kernels import warm_up
from perv_core.solve import cores


def totals(path: Path, seconds: float, published: float) -> tuple[float, float]:
    """Ours and the peer's. A plan that the evaluator does not pass costs infinitely much."""
    plan, peer = solve(load(path), time_limit=seconds, seed=1, threads=1), published
    if path.suffix == ".vrp":
        from pyvrp_peer import vrplib_total

        peer = vrplib_total(path, seconds, seed=1)
    return plan.cost.total if plan.feasible else math.inf, peer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("seconds", type=float)
    parser.add_argument("--match", default="*")
    parser.add_argument("--every", type=int, default=1, help="take every Nth file, by name")
    given = parser.parse_args()
    rows = csv.DictReader((given.folder / "best.csv").read_text().splitlines())
    known = {row["file"]: row for row in rows}
    paths = sorted(path for path in given.folder.glob(given.match) if path.name in known)
    paths, gaps = paths[:: given.every], []
    published = [float(known[path.name].get("hgs_irp_mean") or "nan") for path in paths]
    warm_up()
    with ProcessPoolExecutor(cores(), initializer=warm_up) as pool:
        results = pool.map(totals, paths, [given.seconds] * len(paths), published)
        for path, result in zip(paths, results, strict=True):
            gaps.append(100 * (np.array(result) / float(known[path.name]["best"]) - 1))
            print(f"{path.name:28} {result[0]:12.2f} {gaps[-1][0]:6.2f}%  peer {gaps[-1][1]:6.2f}%")
    own, peer = np.array(gaps).T
    print(f"{len(own)} files: mean gap {own.mean():.3f}%, worst {own.max():.2f}%, ", end="")
    print(f"{(own < 0.001).sum()} at or under the best known; the peer's mean {peer.mean():.3f}%")
    times = [float(known[path.name].get("hgs_irp_seconds") or "nan") for path in paths]
    if np.isfinite(times).all():
        print(f"HGS-IRP's published mean time: {np.mean(times):.0f} s")


if __name__ == "__main__":
    main()
