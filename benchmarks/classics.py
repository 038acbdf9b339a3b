"""The classic algorithms inside the thesis's methods, on public sets, and the tabu search's time.

python benchmarks/classics.py DATA [--starts 5]

DATA holds the folders gap, tsp and scp, each with its files and a best.csv (columns file, best).
"""

import argparse
import csv
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.sparse import csc_array

from perv_core import solve
from perv_core.kernels import warm_up
from perv_core.model import Control
from perv_core.thesis.assignment import Tasks, by_branch_and_bound
from perv_core.thesis.covering import cheapest_cover
from perv_core.thesis.generator import generate
from perv_core.thesis.lin_kernighan import shortest_tour

LARGEST_SETTINGS = {"patience": 1000, "best_routes": 10}  # those of §4.3


def assignment(path: Path) -> float:
    numbers = np.array(path.read_text().split(), float)
    agents, count = numbers[:2].astype(int)
    cost, need = numbers[2:-agents].reshape(2, agents, count).transpose(0, 2, 1)
    chosen = by_branch_and_bound(Tasks(cost, need, numbers[-agents:]), 0, Control()).agents
    tasks = np.arange(count)
    assert (np.bincount(chosen, need[tasks, chosen], agents) <= numbers[-agents:]).all()
    return cost[tasks, chosen].sum()


def tour(path: Path, starts: int) -> float:
    """The mean, not the best, of single runs from random tours."""
    text = path.read_text().split("NODE_COORD_SECTION")[1].replace("EOF", "")
    points, lengths = np.array(text.split(), float).reshape(-1, 3)[:, 1:], []
    for seed in range(starts):
        shuffled = np.random.default_rng(seed).permutation(points)
        km = np.floor(np.linalg.norm(shuffled[:, None] - shuffled, axis=2) + 0.5)
        order = shortest_tour(km)
        assert sorted(order) == list(range(len(points)))
        lengths.append(km[order, np.roll(order, -1)].sum())
    return float(np.mean(lengths))


def cover(path: Path) -> float:
    numbers = map(int, path.read_text().split())
    matrix = np.zeros((next(numbers), next(numbers)), bool)
    costs = np.array([next(numbers) for _ in range(matrix.shape[1])], float)
    for row in matrix:
        row[[next(numbers) - 1 for _ in range(next(numbers))]] = True
    chosen = cheapest_cover(costs, csc_array(matrix))
    assert matrix[:, chosen].any(axis=1).all()
    return costs[chosen].sum()


def report(title: str, folder: Path, pattern: str, method: Callable[[Path], float]) -> None:
    with (folder / "best.csv").open(encoding="utf-8", newline="") as file:
        known = {row["file"]: float(row["best"]) for row in csv.DictReader(file)}
    print(f"\n{title:24}{'optimum':>10}{'found':>10}{'gap':>8}{'CPU s':>8}")
    gaps = []
    for path in sorted(folder.glob(pattern)):
        began = time.process_time()
        found, optimum = method(path), known[path.name]
        gaps.append(found / optimum - 1)
        seconds = time.process_time() - began
        print(f"{path.stem:24}{optimum:10.0f}{found:10.1f}{gaps[-1]:8.2%}{seconds:8.2f}")
    print(f"{'mean':44}{np.mean(gaps):8.2%}")


def tabu_time() -> None:
    print(f"\n{'Tabu search':24}{'initial':>10}{'final':>10}{'iter.':>8}{'CPU s':>8}{'wall s':>8}")
    for name in ("s450c01", "s450c02", "s450c03"):
        problem, began = generate(name), time.process_time()
        plan = solve(problem, "tabu", options=LARGEST_SETTINGS)
        seconds, run = time.process_time() - began, plan.run
        assert plan.feasible and run and run.initial
        totals = f"{run.initial.cost.total:10.1f}{plan.cost.total:10.1f}"
        print(f"{name:24}{totals}{run.iterations:8}{seconds:8.2f}{run.seconds:8.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--starts", type=int, default=5, help="random tours for each TSP")
    arguments = parser.parse_args()
    data, starts = arguments.data, arguments.starts
    warm_up("tabu")
    report("Ross and Soland, no cap", data / "gap", "gap[1-6]-*.txt", assignment)
    report("Lin and Kernighan", data / "tsp", "*.tsp", lambda path: tour(path, starts))
    report("Beasley", data / "scp", "scp*.txt", cover)
    tabu_time()


if __name__ == "__main__":
    main()
