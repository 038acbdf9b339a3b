"""Time and memory of the default search as made-up networks grow, each in a process of its own.

python benchmarks/scale.py [--sizes 450 4500 20000] [--seconds 30] [--threads N]

The smallest size is the yardstick for the others. Peak memory is read on Linux and macOS.
"""

import argparse
import math
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from perv_core import Locks, Plan, Problem, Progress, solve
from perv_core.kernels import warm_up
from perv_core.search.instance.build import Instance
from perv_core.search.instance.stops import stops_of
from perv_core.search.run.annealer import Annealer
from perv_core.solve import cores
from perv_core.thesis.generator import generate

ITERATIONS = 100_000


def iteration_time(problem: Problem, plan: Plan) -> float:
    """In µs: annealing alone, on one thread, from a finished plan."""
    instance = Instance(problem, (), Locks())
    annealer = Annealer(instance, (1, 0))
    annealer.start_from(stops_of(instance, plan.routes + plan.run.ahead))
    temperature, began = 0.05 * annealer.leg_cost(), time.perf_counter()
    annealer.anneal(0, ITERATIONS, temperature, 0.0, -math.inf)
    return 1e6 * (time.perf_counter() - began) / ITERATIONS


def measure(size: int, seconds: float, threads: int) -> str:
    warm_up()
    problem, shown = generate(f"s{size:03}c01"), []

    def listen(report: Progress) -> None:
        if report.plan is not None:
            shown.append(time.perf_counter() - began)

    began = time.perf_counter()
    plan = solve(problem, time_limit=seconds, seed=1, threads=threads, progress=listen)
    taken = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return (
        f"| {size:,} | {shown[0]:.2f} s | {taken:.1f} s | {iteration_time(problem, plan):.1f} µs "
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
