"""Runs the default search on a problem: a first plan, then a course on every thread."""

import math
import threading
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from functools import partial

from perv_core.evaluation import evaluate
from perv_core.model import Branch, Control, Depot, Item, Locks, Outcome, Problem, Route, Vehicle
from perv_core.search.budget import Budget
from perv_core.search.course import Course
from perv_core.search.instance import Instance
from perv_core.search.team import Found, Team
from perv_core.search.walker import Walker

# A first plan is worth having even if it takes this long and the limit is shorter.
GRACE_SECONDS = 1.0
POLL_SECONDS = 0.04
# Threads beyond this much working memory are not started.
MOST_BYTES = 1.5e9


def search(
    problem: Problem,
    start: Sequence[Route],
    locks: Locks,
    seed: int,
    threads: int,
    control: Control,
) -> Outcome:
    """`start` may reach into the look-ahead."""

    def halted() -> bool:
        return control.cancelled or (control.seconds_left <= 0 and control.seconds > GRACE_SECONDS)

    if not problem.fleet or not problem.branches:
        return Outcome([], [])
    held: set[str] = set()
    while True:
        instance = Instance(problem, start, locks, held)
        if not len(instance.units):
            return Outcome([], [])
        walker = Walker(instance, (seed, 0))
        walker.start_from(instance.stops_of(start), halted)
        first, began = walker.found(), control.seconds
        routes = instance.routes_of(first.stops)
        # A locked stop that breaks a rule where it is stays there all the same.
        if not (unmet := _unmet(locks, routes) - _unmet(locks, start) - held):
            break
        held |= unmet

    opening = evaluate(problem, (r for r in routes if r.pe <= problem.settings.periods))
    offset = opening.cost.total - first.cost + first.late
    # The last plan takes as long to write out and judge as the first did, or somewhat longer.
    reserve = 3 * (control.seconds - began)
    threads = max(1, min(threads, int(MOST_BYTES / walker.size)))
    walkers = [walker] + [Walker(instance, (seed, member)) for member in range(1, threads)]
    best, iterations = _run(walkers, first, bool(start), reserve, offset, control)
    if best.late > 0 and not control.cancelled:
        walker.start_from(best.stops, lambda: control.seconds_left < -0.1)
        best = min(best, walker.found(), key=lambda found: found.cost)
    return Outcome(instance.routes_of(best.stops), start or opening, iterations)


def _unmet(locks: Locks, routes: Sequence[Route]) -> set[str]:
    """The branches that are not where their locks want them."""
    pes = {(branch, route.pe) for route in routes for branch in route.branches}
    vehicles = {(branch, route.vehicle) for route in routes for branch in route.branches}
    return {branch for branch, _ in (locks.stop_pes - pes) | (locks.stop_vehicles - vehicles)}


def _run(
    walkers: list[Walker],
    first: Found,
    gentle: bool,
    reserve: float,
    offset: float,
    control: Control,
) -> tuple[Found, int]:
    team, stop = Team(first, len(walkers), control.iterations is not None), threading.Event()
    courses = [
        Course(walker, Budget(control, reserve, stop.is_set), team, member, first)
        for member, walker in enumerate(walkers)
    ]
    shown = math.inf
    with ThreadPoolExecutor(len(courses), "search") as pool:
        jobs = [pool.submit(course.run, gentle) for course in courses]
        try:
            while True:
                over = not wait(jobs, 0).not_done
                if (best := team.best).cost < shown:
                    shown, routes = best.cost, partial(walkers[0].instance.routes_of, best.stops)
                    control.improved(best.cost - best.late + offset, routes)
                if over or control.cancelled or any(j.done() and j.exception() for j in jobs):
                    break
                done = sum(course.budget.iterations for course in courses)
                control.report(done, courses[0].budget.used)
                wait(jobs, POLL_SECONDS, FIRST_EXCEPTION)
        finally:
            stop.set()
    for job in jobs:
        job.result()
    best = min((course.best for course in courses), key=lambda found: found.cost)
    return best, sum(course.budget.iterations for course in courses)


def warm_up() -> None:
    branches = (Branch("B", 1, 0, (Item(10, 0, 1),)),)
    problem = Problem((Depot("D", 0, 0),), branches, (Vehicle("T", 100),))
    walker = Walker(Instance(problem, (), Locks()), (0, 0))
    walker.start_from(walker.found().stops)
    walker.anneal(1, 1.0, 1.0, 0.0)
    walker.absorb(*walker.pooled_since(0))
