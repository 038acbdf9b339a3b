"""The thesis's methods on cases with the trades' rules, beside the default search.

    python benchmarks/thesis_trades.py [CASE ...] [--methods M ...] [--plans FOLDER] [--cpu-clock]

The default cases are the demo and the examples. Each method runs as the window runs it, and `best`
plans the PO alone for 5 s. A gain is (the initial total − the total) / the initial plan's routing.
"""

import argparse
import json
import time
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

from perv_core import load, solve
from perv_core.model import running
from perv_core.solve import METHODS

RESOURCES = Path(__file__).parents[1] / "resources"
BEST_SECONDS = 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", type=Path)
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS[2:] + METHODS[:1])
    parser.add_argument("--plans", type=Path, help="a folder for the plan files")
    parser.add_argument("--cpu-clock", action="store_true", help="for a machine that is busy")
    given = parser.parse_args()
    if given.cpu_clock:
        running.time = SimpleNamespace(perf_counter=time.process_time)
    print("| Case | Method | Gain | Broken rules | Shortfalls | Iterations | Seconds |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for case in given.cases or [RESOURCES / "demo", *sorted((RESOURCES / "examples").iterdir())]:
        problem = load(case)
        first = solve(problem, "initial").cost
        for method in given.methods:
            if method == "best":
                alone = replace(problem, settings=replace(problem.settings, look_ahead=0))
                plan = solve(alone, time_limit=BEST_SECONDS, threads=1)
            else:
                plan = solve(replace(problem), method)
            gain = (first.total - plan.cost.total) / first.routing
            faults = f"{len(plan.violations)} | {len(plan.shortfalls)}"
            effort = f"{plan.run.iterations} | {plan.run.seconds:.1f}"
            print(f"| {case.name} | {method} | {gain:.1%} | {faults} | {effort} |", flush=True)
            if given.plans:
                (given.plans / f"{case.name}-{method}.json").write_text(json.dumps(plan.to_dict()))


if __name__ == "__main__":
    main()
