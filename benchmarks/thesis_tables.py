"""Reruns Tables III, X, XVII and XVIII of the thesis over the pseudo-simulation of §4.2.

python benchmarks/thesis_tables.py [--variants 1 2 3] [--pos 20] [--tables III X ...]

Demand always equals its mean. One standard plan carries the stocks from each PO to the next, so
that all methods meet the same weeks. As in 1992, HiGHS does not rescue an initial solution.
"""

import argparse
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import csr_array

from perv_core import solve
from perv_core.evaluation import evaluate
from perv_core.kernels import warm_up
from perv_core.model import Control, Plan, Problem
from perv_core.solve import INITIALS
from perv_core.thesis.exchange import exchange
from perv_core.thesis.generator import SERIES, generate, name_of
from perv_core.thesis.initial import Builder
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.schedule import Schedule
from perv_core.thesis.tabu import Tabu
from perv_core.thesis.week import model_of

ONLY_IN_TABLE_III = {("a", 70), ("b", 250)}
LISTS = (2, 5, 8)
TABU_SETTINGS = ((300, 3), (300, 7), (300, 5), (600, 5), (1000, 5))
# The thesis's subtotals, in the columns printed here. Its counts are turned into percentages.
PUBLISHED: dict[str, dict[str, tuple[float, ...]]] = {
    "III": {
        "a": (20.8, 7.2, 15.8, 8.4, 29.2, 0),
        "b": (25.0, 23.6, 20.0, 15.4, 54.6, 0),
        "c": (1.7, 25.5, 1.1, 28.6, 8.9, 0),
    },
    "X": {"a": (14.3, 14.5, 14.5), "b": (17.3, 17.4, 17.4), "c": (35.2, 35.3, 35.3)},
    "XVII": {
        "a": (17.3, 17.3, 17.3, 17.9, 18.1),
        "b": (19.1, 19.9, 19.4, 20.7, 21.0),
        "c": (36.3, 36.5, 36.4, 37.8, 38.5),
    },
    "XVIII": {
        "a": (37, np.nan, 9, 245, 120, np.nan),
        "b": (45, np.nan, 7, 338, 240, np.nan),
        "c": (2, np.nan, 2, 13, 0, np.nan),
    },
}


class Result(NamedTuple):
    total: float
    feasible: bool
    overloads: list[float]  # of the routes that have one
    seconds: float
    hopeless: bool = False


class Po:
    """One PO of one problem, and what each method makes of it."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.model = problem, model_of(problem)
        self.results: dict[str, Result] = {}
        self._plans: dict[str, Plan] = {}
        self._starts: dict[str, Schedule] = {}

    def measure(self, name: str, method: Callable[[], Plan]) -> Result:
        if name not in self.results:
            began = time.process_time()
            plan = self._plans[name] = method()
            overloads = [broken.amount for broken in plan.violations if broken.rule == "load"]
            seconds = time.process_time() - began
            self.results[name] = Result(plan.cost.total, plan.feasible, overloads, seconds)
        return self.results[name]

    def start(self, initial: str) -> Result:
        def build() -> Plan:
            builder = Builder(self.model, Parameters(), Control(), fallback=False)
            self._starts[initial] = builder.build(initial)
            return evaluate(self.problem, self._starts[initial].routes())

        return self.measure(initial, build)

    def _copy(self, initial: str) -> Schedule:
        self.start(initial)
        return Schedule(self.model, self._starts[initial].stops())

    def exchange(self, listed: int) -> Plan:
        schedule = self._copy("tsp")
        exchange(schedule, Parameters(best_routes=listed), Monitor(Control()))
        return evaluate(self.problem, schedule.routes())

    def tabu(self, patience: int, listed: int, initial: str = "tsp") -> Plan:
        schedule, parameters = (
            self._copy(initial),
            Parameters(patience=patience, best_routes=listed),
        )
        Tabu(schedule, parameters, Monitor(Control()), 0, may_drop=False).improve(schedule)
        return evaluate(self.problem, schedule.routes())

    def best(self, iterations: int) -> Plan:
        return solve(self.problem, iterations=iterations, threads=1)

    def is_hopeless(self) -> bool:
        """Whether the due loads exceed the fleet even if they may be split among PEs."""
        week, due = self.model.week, self.model.due
        visit, pe = np.nonzero(np.isfinite(week.price[due]))
        shares = np.arange(len(visit))
        once = csr_array((np.ones(len(visit)), (visit, shares)))
        loads = csr_array((week.load[due][visit, pe], (pe, shares)))
        room = np.bincount(week.slots["pe"], week.slots["room"])[: loads.shape[0]]
        rules = [LinearConstraint(once, 1, 1), LinearConstraint(loads, ub=room)]
        return milp(np.zeros(len(visit)), constraints=rules).x is None

    def following(self) -> Problem:
        """After the standard plan, with stock known only at visits.

        That plan serves every due branch, on overloaded trucks if it must. Some of the problems
        need the whole fleet, and a backlog would leave none of their later POs feasible.
        """
        self.measure("tabu 300, 5", partial(self.tabu, 300, 5))
        routes = self._plans["tabu 300, 5"].routes
        served = {branch: route.pe for route in routes for branch in route.branches}
        periods, branches = self.problem.settings.periods, []
        for branch in self.problem.branches:
            item = branch.items[0]
            if branch.id in served:
                item = replace(item, stock=item.capacity, stock_age=1 - served[branch.id])
            item = replace(item, stock_age=item.stock_age + periods)
            branches.append(replace(branch, items=(item,)))
        return replace(self.problem, branches=tuple(branches))


Run = list[dict[str, Result]]  # one problem's POs
Methods = dict[str, Callable[[Po], Plan]]


def improvers(iterations: int) -> dict[str, Methods]:
    """The columns of each table that compares methods from a feasible `tsp` start."""
    untried = partial(Po.tabu, patience=1000, listed=5, initial="tsp-optional")  # §5.2
    return {
        "X": {f"exchange p={p}": partial(Po.exchange, listed=p) for p in LISTS},
        "XVII": {
            f"tabu {i}, {p}": partial(Po.tabu, patience=i, listed=p) for i, p in TABU_SETTINGS
        },
        "untried": {"tabu from tsp-optional": untried},
        "best": {"best": partial(Po.best, iterations=iterations)},
    }


def simulate(problem: Problem, pos: int, tables: Sequence[str], methods: Methods) -> Run:
    run = []
    for _ in range(pos):
        po = Po(problem)
        for initial in INITIALS if "III" in tables else ():
            po.start(initial)
        if po.start("tsp").feasible:
            for name, method in methods.items():
                po.measure(name, partial(method, po))
        elif "XVIII" in tables:
            repaired = po.measure("repaired", partial(po.tabu, 1000, 5))
            po.results["repaired"] = repaired._replace(hopeless=po.is_hopeless())
        run.append(po.results)
        problem = po.following()
    return run


def mean(values: Sequence[float]) -> float:
    return float(np.mean(values)) if len(values) else np.nan


def initial_columns(runs: Sequence[Run]) -> dict[str, float]:
    """Each problem's excess over its best start, on the POs where all three are feasible."""
    excess = []
    for run in runs:
        if agreed := [po for po in run if all(po[name].feasible for name in INITIALS)]:
            sums = np.array([sum(po[name].total for po in agreed) for name in INITIALS])
            excess.append(100 * (sums / sums.min() - 1))
    columns = {}
    for number, name in enumerate(INITIALS):
        failed = [not po[name].feasible for run in runs for po in run]
        columns[f"{name} infeasible %"] = 100 * mean(failed)
        columns[f"{name} excess %"] = mean([row[number] for row in excess])
    return columns


def gain_columns(runs: Sequence[Run], names: Sequence[str]) -> dict[str, float]:
    """%M. A result that is not feasible counts as no gain."""
    started = [pos for run in runs if (pos := [po for po in run if po["tsp"].feasible])]

    def total(pos: Run, name: str) -> float:
        return sum(po[name if po[name].feasible else "tsp"].total for po in pos)

    return {
        name: mean([100 * (1 - total(pos, name) / total(pos, "tsp")) for pos in started])
        for name in names
    }


def repair_columns(runs: Sequence[Run]) -> dict[str, float]:
    pos = [po for run in runs for po in run if "repaired" in po]
    before, after = ([o for po in pos for o in po[name].overloads] for name in ("tsp", "repaired"))
    return {
        "infeasible POs": len(pos),
        "proven hopeless": sum(po["repaired"].hopeless for po in pos),
        "mended": sum(po["repaired"].feasible for po in pos),
        "overloaded routes before": len(before),
        "after": len(after),
        "overload removed %": 100 * (1 - sum(after) / sum(before)) if before else np.nan,
    }


def time_columns(runs: Sequence[Run], names: Sequence[str]) -> dict[str, float]:
    pos = [po for run in runs for po in run]
    return {name: 1000 * mean([po[name].seconds for po in pos if name in po]) for name in names}


def show(
    title: str,
    runs: dict[tuple[str, int], list[Run]],
    columns: Callable[[Sequence[Run]], dict[str, float]],
) -> None:
    rows: list[tuple[str, Sequence[float]]] = []
    for letter in dict.fromkeys(letter for letter, _ in runs):
        sizes = {size: own for (series, size), own in runs.items() if series == letter}
        rows += [(f"{letter.upper()} {n}", [*columns(own).values()]) for n, own in sizes.items()]
        whole = columns([run for own in sizes.values() for run in own])
        rows.append((letter.upper(), [*whole.values()]))
        if title in PUBLISHED:
            rows.append((f"{letter.upper()}, 1992", PUBLISHED[title][letter]))
    print(f"\n{title}\n\n| Series | {' | '.join(whole)} |\n|---|{'--:|' * len(whole)}")
    for name, values in rows:
        cells = (f"{v:.1f}".replace("nan", "–") if isinstance(v, float) else str(v) for v in values)
        print(f"| {name} | {' | '.join(cells)} |")


def main() -> None:
    every = ["III", "X", "XVII", "XVIII", "untried", "best"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=every, default=every)
    parser.add_argument("--series", nargs="+", choices=[*SERIES], default=[*SERIES])
    parser.add_argument("--variants", nargs="+", type=int, choices=(1, 2, 3), default=(1, 2, 3))
    parser.add_argument("--pos", type=int, default=20)
    parser.add_argument("--prices", choices=("formula", "printed", "marginal"), default="formula")
    parser.add_argument("--iterations", type=int, default=20_000, help="of best, in each PO")
    arguments = parser.parse_args()
    tables = arguments.tables
    gains = {name: own for name, own in improvers(arguments.iterations).items() if name in tables}
    methods = {name: method for own in gains.values() for name, method in own.items()}
    for method in ("tabu", "best") if "best" in tables else ("tabu",):
        warm_up(method)

    runs: dict[tuple[str, int], list[Run]] = defaultdict(list)
    for letter in arguments.series:
        for size, variant in product(SERIES[letter].routes, arguments.variants):
            only_starts = (letter, size) in ONLY_IN_TABLE_III
            if only_starts and "III" not in tables:
                continue
            problem = generate(name_of(letter, size, variant))
            # With no look-ahead, best minimises the very total that the other methods do.
            settings = replace(problem.settings, prices=arguments.prices, look_ahead=0)
            work = (["III"], {}) if only_starts else (tables, methods)
            runs[letter, size].append(
                simulate(replace(problem, settings=settings), arguments.pos, *work)
            )
            print(f"{problem.name} done after {time.process_time():.0f} CPU s", file=sys.stderr)

    improved = {key: own for key, own in runs.items() if key not in ONLY_IN_TABLE_III}
    if "III" in tables:
        show("III", runs, initial_columns)
    for title, own in gains.items():
        show(title, improved, partial(gain_columns, names=[*own]))
    if "XVIII" in tables:
        show("XVIII", improved, repair_columns)
    timed = [*(INITIALS if "III" in tables else ["tsp"]), *methods]
    show("CPU ms for one PO", improved, partial(time_columns, names=timed))
    pos = [po for own in improved.values() for run in own for po in run]
    for name in methods:
        if failed := sum(po["tsp"].feasible and not po[name].feasible for po in pos):
            print(f"\n{name} found no feasible plan in {failed} POs")


if __name__ == "__main__":
    main()
