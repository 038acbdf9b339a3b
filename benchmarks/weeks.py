"""The default search beside PyVRP on weekly cases: gap against time.

python benchmarks/weeks.py [CASE ...] [--reference F.csv] [--generated NAME ...] [--plot F.png]

A reference file has the columns case, best_total and its_routing. A case without a row there is
measured against the best plan of this run. A gap is (total − best total) / its routing.
"""

import argparse
import csv
import gc
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
from pyvrp_peer import plans_by

from perv_core import Plan, Problem, load, solve
from perv_core.kernels import warm_up
from perv_core.model import Cost
from perv_core.solve import cores
from perv_core.thesis.generator import generate

OURS, PEER = (0.1, 0.3, 1, 5), (0.1, 0.3, 1, 2, 5, 10, 20, 40, 60)
LONG_SECONDS, LONG_THREADS = 10, 2


def one_visit_week(name: str, seed: int) -> Problem:
    problem = generate(name, seed)
    return replace(problem, settings=replace(problem.settings, look_ahead=0, min_fill=0.5))


def checked(plan: Plan | None) -> Cost:
    """Only a plan that the evaluator passes counts."""
    return plan.cost if plan is not None and plan.feasible else Cost(np.inf)


def peer(problem: Problem) -> list[Cost]:
    return [checked(plan) for plan in plans_by(problem, PEER, seed=1)]


def ours(problem: Problem, seconds: float, seed: int, threads: int = 1) -> Cost:
    gc.collect()  # earlier jobs' garbage can take longer to collect than the shortest limit
    # A fresh copy, so that the time includes working out the stock outlook.
    return checked(solve(replace(problem), time_limit=seconds, seed=seed, threads=threads))


def plot(gaps: dict[str, tuple[np.ndarray, np.ndarray]], path: Path) -> None:
    from matplotlib.figure import Figure

    rows = -(-len(gaps) // 4)
    figure = Figure((11, 2.7 * rows), layout="constrained")
    for number, (name, (own, other)) in enumerate(gaps.items(), 1):
        axes = figure.add_subplot(rows, 4, number, title=name, xscale="log")
        axes.plot(OURS, own.mean(axis=1), "o-", color="#0072b2", label="PERV Planner")
        axes.plot(PEER, other, "s--", color="#d55e00", label="PyVRP", markersize=4)
        axes.set_yscale("symlog", linthresh=2)
        axes.set_yticks([-2, -1, 0, 1, 2, 5, 10, 30], ["−2", "−1", "0", "1", "2", "5", "10", "30"])
        axes.set_xticks([0.1, 1, 10, 60], ["0.1", "1", "10", "60"])
        axes.set_ylim(-3.5, 90)
        axes.minorticks_off()
        axes.grid(alpha=0.3)
    figure.supxlabel("Seconds on one thread")
    figure.supylabel("Gap, %")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", type=Path)
    parser.add_argument("--reference", type=Path)
    parser.add_argument("--generated", nargs="*", default=["s150a02", "s250b03", "s350c01"])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--plot", type=Path)
    given = parser.parse_args()
    problems = {path.name: load(path) for path in given.cases}
    problems |= {name: one_visit_week(name, seed=2026) for name in given.generated}
    rows = csv.DictReader(given.reference.read_text().splitlines()) if given.reference else ()
    known = {row["case"]: (float(row["best_total"]), float(row["its_routing"])) for row in rows}
    seeds = range(1, given.seeds + 1)

    warm_up()
    with ProcessPoolExecutor(cores(), initializer=warm_up) as pool:
        others = {name: pool.submit(peer, problem) for name, problem in problems.items()}
        short = {
            name: [[pool.submit(ours, problem, limit, seed) for seed in seeds] for limit in OURS]
            for name, problem in problems.items()
        }
    heads = [f"{limit} s" for limit in OURS] + ["worst at 1 s", "10 s, 2 threads"]
    print("| Case |", " | ".join(heads), "| PyVRP 1 s | 10 s | 60 s |")
    gaps = {}
    for name, problem in problems.items():
        own = [[job.result() for job in jobs] for jobs in short[name]]
        long, other = ours(problem, LONG_SECONDS, 1, LONG_THREADS), others[name].result()
        best = min(long, *other, *own[-1], key=lambda cost: cost.total)
        total, routing = known.get(name, (best.total, best.routing))

        def gap(costs: list[Cost], total: float = total, routing: float = routing) -> np.ndarray:
            return np.array([100 * (cost.total - total) / routing for cost in costs])

        mine, theirs = gaps[name] = np.array([gap(costs) for costs in own]), gap(other)
        cells = [*mine.mean(axis=1), mine[OURS.index(1)].max(), *gap([long])]
        cells += [theirs[PEER.index(moment)] for moment in (1, 10, 60)]
        print(f"| {name} |", " | ".join(f"{cell:.2f}" for cell in cells), "|", flush=True)
    if given.plot:
        plot(gaps, given.plot)


if __name__ == "__main__":
    main()
