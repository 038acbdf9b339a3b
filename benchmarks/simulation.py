"""Simulates the thesis's test problems (Tables XIX to XXI), or a case, beside Larson's formula.

python benchmarks/simulation.py [NAME_OR_CASE ...] [--policies P ...] [--knowledge K] [--cpu-time]

As in §4.3, a test problem's trucks hold 10% more than is planned and have unlimited time. The
default is all 27 problems of the tables under `best`, which takes 40 s each.
"""

import argparse
import json
import time
from collections import defaultdict
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace

import numpy as np

import perv_core
from perv_core.model import Problem
from perv_core.simulation import Results, Study, simulate
from perv_core.simulation.study import KNOWLEDGE, POLICIES, REACTIONS
from perv_core.thesis.generator import NAMES, generate, name_of

SIZES = {"a": (50, 100, 150), "b": (150, 200, 300), "c": (250, 350, 450)}
TABLES = [name_of(s, size, v) for s, sizes in SIZES.items() for size in sizes for v in (1, 2, 3)]
COLUMNS = ("Sol. S", "Sol. F", "Period", "% D/P", "Emerg. %", "Fill %", "Seconds", "CPU s")


def problem_of(name: str, options: argparse.Namespace) -> Problem:
    if name not in NAMES:
        return perv_core.load(name)
    problem = generate(name, options.seed, reserve=options.reserve)
    if options.one_trip:
        return problem
    return replace(problem, vehicles=[replace(v, max_trips=None) for v in problem.vehicles])


def with_settings(problem: Problem, changes: list[str]) -> Problem:
    values = {name: json.loads(value) for name, value in (each.split("=") for each in changes)}
    return replace(problem, settings=replace(problem.settings, **values))


def by_iterations(problem: Problem, study: Study, executor: Executor) -> Study:
    """As many iterations as take the study's time limit in CPU time, all overheads included."""
    seconds, counts = [], (1, 1, 20_000)
    for count in counts:
        marks: list[float] = []
        trial = replace(study, pos=3, runs=1, time_limit=None, iterations=count)
        simulate(problem, trial, executor, lambda _, m=marks: m.append(time.process_time()))
        seconds.append((marks[-1] - marks[0]) / trial.pos)
    each = (seconds[2] - seconds[1]) / counts[2]
    iterations = round(((study.time_limit or 0) - seconds[1]) / each)
    return replace(study, time_limit=None, iterations=max(1, iterations))


def figures(results: Results, policy: str) -> list[float]:
    def mean(measure: str) -> float:
        return results.estimate(policy, measure).mean

    costs = [mean("cost_per_1000"), mean("routing_per_1000"), results.larson]
    shares = results.against_larson(policy).mean, mean("emergency_share"), mean("fill")
    return costs + [100 * share for share in shares]


def show(title: str, policy: str, cells: list[str]) -> None:
    print(f"{title:10}{policy:10}" + "".join(f"{cell:>10}" for cell in cells), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=TABLES)
    parser.add_argument("--policies", nargs="+", choices=POLICIES, default=["best"])
    parser.add_argument("--knowledge", choices=KNOWLEDGE, default="visits")
    parser.add_argument("--reaction", choices=REACTIONS)
    parser.add_argument("--pos", type=int, default=40)
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1, help="of the problems and of the demand")
    parser.add_argument("--seconds", type=float, default=1.0, help="of search a PO")
    parser.add_argument("--reserve", type=float, default=0.1, help="a truck's, over its 1,000")
    parser.add_argument("--one-trip", action="store_true", help="keep Table II's routes a PE")
    parser.add_argument("--set", nargs="+", default=[], metavar="NAME=NUMBER", help="settings")
    parser.add_argument("--cpu-time", action="store_true", help="for a busy machine")
    options = parser.parse_args()
    rows = defaultdict(list)
    show("Problem", "Policy", list(COLUMNS))
    with ThreadPoolExecutor(1) as executor:
        for name in options.names:
            problem = with_settings(problem_of(name, options), options.set)
            for policy in options.policies:
                study = Study(
                    (policy,),
                    options.pos,
                    options.runs,
                    options.seed,
                    knowledge=options.knowledge,
                    reaction=options.reaction,
                    time_limit=options.seconds,
                )
                if policy == "thesis":  # it ends by itself, as in 1992
                    study = replace(study, time_limit=3600)
                elif options.cpu_time and policy != "periodic":
                    study = by_iterations(problem, study, executor)
                wall, cpu = time.perf_counter(), time.process_time()
                row = figures(simulate(problem, study, executor), policy)
                row += [time.perf_counter() - wall, time.process_time() - cpu]
                show(name[-9:], policy, [f"{value:.2f}" for value in row])
                for group in (f"Series {name[4].upper()}", "Mean") if name in NAMES else ():
                    rows[group, policy].append(row)
    for (group, policy), found in sorted(rows.items()):
        show(group, policy, [f"{value:.2f}" for value in np.mean(found, axis=0)])


if __name__ == "__main__":
    main()
