"""Time and memory of the default search as made-up networks grow, each in a process of its own.

python benchmarks/scale.py [--sizes 450 4500 20000] [--seconds 30] [--threads N]

The smallest size is the yardstick for the others. Peak memory is read on Linux and macOS.
"""

import argparse
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from perv_core import Progress, solve
from perv_core.solve import cores
from perv_core.thesis.generator import generate
from perv_core.warm_up import warm_up


def measure(size: int, seconds: float, threads: int) -> str:
    warm_up()
    problem, shown, marks = generate(f"s{size:03}c01"), [], []

    def listen(report: Progress) -> None:
        shown.extend([time.perf_counter() - began] * (report.plan is not None))
        marks.append((report.seconds, report.iterations))

    began = time.perf_counter()
    plan = solve(problem, time_limit=seconds, seed=1, threads=threads, progress=listen)
    taken = time.perf_counter() - began
    # From the first report to one a quarter of the way: annealing alone, at every size.
    searching = [mark for mark in marks if mark[1]]
    (t0, i0), (t1, i1) = searching[0], searching[max(1, len(searching) // 4)]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    iteration = 1e6 * threads * (t1 - t0) / (i1 - i0)
    return (
        f"| {size:,} | {shown[0]:.2f} s | {taken:.1f} s | {iteration:.1f} µs "
        f"| {megabytes:,.0f} MB | {len(plan.shortfalls)} | {len(plan.violations)} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sizes", nargs="+", type=int, default=[450, 4500, 20000])
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--threads", type=int, default=cores())
    given = parser.parse_args()
    print("| Branches | First plan | In all | An iteration | Memory | Shortfalls | Broken rules |")
    for size in given.sizes:
        with ProcessPoolExecutor(1) as pool:
            print(pool.submit(measure, size, given.seconds, given.threads).result(), flush=True)


if __name__ == "__main__":
    main()
