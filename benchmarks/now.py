"""A phone order and a breakdown in the middle of a day, on made-up weeks of 600 branches.

python benchmarks/now.py [--branches 600] [--weeks 3] [--threads 1]

Each is timed as the window runs it, with its default limits. The yardsticks are the same order
with no time told, and the same breakdown with its routes kept as they are.
"""

import argparse
import datetime
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from perv_core import plan_edits as edits
from perv_core import solve
from perv_core.data_edits.orders import new_orders, with_orders
from perv_core.data_edits.project import judged_again
from perv_core.model import Plan, Problem, Project
from perv_core.thesis.generator import generate
from perv_core.week.changes import who_moved
from perv_core.week.now import set_now
from perv_core.week.replanning import Breakdown, replan

MONDAY = datetime.date(2027, 1, 4)
ORDERS = 5


def week_of(branches: int, number: int) -> Problem:
    """With a dealer's hours: shifts of 9 hours from 07:00, and 12 minutes at each stop."""
    problem = generate(f"s{branches:03}c{number:02}")
    return replace(
        problem,
        branches=tuple(replace(branch, service_minutes=12) for branch in problem.branches),
        vehicles=tuple(replace(v, start_time=7, shift_hours=9) for v in problem.vehicles),
        settings=replace(problem.settings, start_date=MONDAY),
    )


def timed(run: Callable[..., Any], *given: Any, **named: Any) -> tuple[Any, float, float]:
    """With its seconds by the clock, and of CPU."""
    clock = time.perf_counter()
    cpu = time.process_time()
    result = run(*given, **named)
    return result, time.perf_counter() - clock, time.process_time() - cpu


def places(project: Project, plan: Plan, branch: str) -> list[edits.Move]:
    orders = new_orders(project.problem, branch, {"": None}, None, None)
    problem = with_orders(project.problem, orders)
    names = [orders[0].id]
    released = edits.released(problem, judged_again(plan, problem), names)
    return edits.order_places(problem, released, names)


def slowest_order(project: Project) -> str:
    branches = project.problem.branches
    callers = branches[:: len(branches) // ORDERS]
    times = [timed(places, project, project.plan, branch.id)[1:] for branch in callers]
    return "{:.2f} ({:.2f})".format(*map(max, zip(*times, strict=True)))


def measure(problem: Problem, threads: int) -> str:
    planned = Project(problem, solve(problem, iterations=20_000, threads=threads))
    tuesday = set_now(planned, datetime.datetime(2027, 1, 5, 10, 0))
    wednesday, *telling = timed(set_now, tuesday, datetime.datetime(2027, 1, 6, 11, 30))
    assert wednesday.plan is not None
    undone: dict[str, int] = {}
    for route in wednesday.plan.routes:
        undone[route.vehicle] = undone.get(route.vehicle, 0) + len(route.to_come) * (route.pe == 1)
    truck = max(undone, key=undone.__getitem__)
    kept = replan(wednesday, [Breakdown(truck, 1)], "keep")
    after, *replanning = timed(replan, wednesday, [Breakdown(truck, 1)], "correct", threads=threads)
    clock, cpu = map(sum, zip(telling, replanning, strict=True))
    assert kept.plan is not None
    _, *improving = timed(solve, after.problem, start=after.plan, threads=threads)
    cells = (
        problem.name,
        slowest_order(planned),
        slowest_order(tuesday),
        f"{clock:.2f} ({cpu:.2f})",
        "{:.2f} ({:.2f})".format(*improving),
        undone[truck],
        len(wednesday.plan.shortfalls),
        len(kept.plan.shortfalls),
        len(after.plan.shortfalls),
        len(after.plan.violations),
        len(who_moved(after)),
    )
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--branches", type=int, default=600)
    parser.add_argument("--weeks", type=int, default=3)
    parser.add_argument("--threads", type=int, default=1)
    given = parser.parse_args()
    measure(week_of(50, 1), given.threads)  # loads the kernels, as the window does when it opens
    print("Seconds by the clock (and of CPU); of five orders, the slowest.")
    print(
        "| Week | Order, no time told | Order at 10:00 | Breakdown at 11:30 | Improve "
        "| Stops given up | Shortfalls before | Routes kept | Corrected | Broken rules | "
        "Who moved |"
    )
    for number in range(1, given.weeks + 1):
        print(measure(week_of(given.branches, number), given.threads), flush=True)


if __name__ == "__main__":
    main()
