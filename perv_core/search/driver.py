"""Runs the default search on a problem: a first plan, then a strategy on every thread."""

import math
import threading
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from functools import partial

from perv_core.evaluation import evaluate
from perv_core.jit.warm_up import is_compiled, load_part
from perv_core.model import (
    Branch,
    Control,
    Depot,
    Item,
    Locks,
    Outcome,
    Problem,
    Route,
    Settings,
    Vehicle,
)
from perv_core.search.instance.build import Instance
from perv_core.search.instance.guide import Guide
from perv_core.search.instance.roster import roster_for
from perv_core.search.instance.stops import routes_of, stops_of
from perv_core.search.run.annealer import Annealer, Snapshot
from perv_core.search.run.budget import Budget
from perv_core.search.run.exchange import Exchange
from perv_core.search.run.finishing import finish
from perv_core.search.run.strategy import Strategy

# A first plan is worth having even if it takes this long and the limit is shorter.
GRACE_SECONDS = 1.0
# The last touches may take this much longer than the limit.
OVERRUN_SECONDS = 0.1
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
    guide: Guide | None = None,
) -> Outcome:
    """`start` may reach into the look-ahead."""

    def halted() -> bool:
        return control.cancelled or (control.seconds_left <= 0 and control.seconds > GRACE_SECONDS)

    def overdue() -> bool:
        return control.cancelled or control.seconds_left < -OVERRUN_SECONDS

    if not problem.fleet or not problem.branches:
        return Outcome([], [])
    held: set[str] = set()
    opening_routes = start if start or locks or guide is None else guide.routes
    try_plain = True
    # Drivers go to the shifts that a plan needs. With none to start from, one is made without them.
    roster = roster_for(problem, start) if start or not problem.drivers else None
    while True:
        instance = Instance(problem, start, locks, held, try_plain, roster or {})
        if not len(instance.clients):
            return Outcome([], [])
        with control.paused(compiling=not is_compiled(instance.build)):
            if not load_part(instance.build, compile_kernels, lambda: control.cancelled):
                return Outcome(start)
        if guide is not None:
            instance.visits["price"] -= (guide.bonus / instance.scales[:, None])[instance.branches]
        annealer = Annealer(instance, (seed, 0))
        annealer.start_from(stops_of(instance, opening_routes), halted)
        first = annealer.snapshot()
        began = control.seconds
        routes = routes_of(instance, first.stops)
        if roster is None:
            roster = roster_for(problem, routes)
            continue
        opening = evaluate(problem, (r for r in routes if r.pe <= problem.settings.periods))
        if instance.assumes_no_run_out and not opening.feasible:
            try_plain = False
        # A locked stop that breaks a rule where it is stays there all the same.
        elif unmet := _unmet(locks, routes) - _unmet(locks, start) - held:
            held |= unmet
        else:
            break

    offset = opening.cost.total - first.cost + first.late
    # The last plan takes as long to write out and judge as the first did, or somewhat longer.
    reserve = 3 * (control.seconds - began)
    threads = max(1, min(threads, int(MOST_BYTES / annealer.size)))
    annealers = [annealer] + [Annealer(instance, (seed, thread)) for thread in range(1, threads)]
    best, iterations = _run(annealers, first, bool(opening_routes), reserve, offset, control)
    if best.late > 0 and not control.cancelled:
        annealer.start_from(best.stops, overdue)
        best = min(best, annealer.snapshot(), key=lambda plan: plan.cost)
    routes = routes_of(instance, best.stops)
    routes = finish(instance, routes, overdue)
    return Outcome(routes, start or opening, iterations)


def _unmet(locks: Locks, routes: Sequence[Route]) -> set[str]:
    """The branches that are not where their locks want them."""
    pes = {(branch, route.pe) for route in routes for branch in route.branches}
    vehicles = {(branch, route.vehicle) for route in routes for branch in route.branches}
    return {branch for branch, _ in (locks.stop_pes - pes) | (locks.stop_vehicles - vehicles)}


def _run(
    annealers: list[Annealer],
    first: Snapshot,
    gentle: bool,
    reserve: float,
    offset: float,
    control: Control,
) -> tuple[Snapshot, int]:
    exchange = Exchange(first, len(annealers), control.iterations is not None)
    stop = threading.Event()
    shown = math.inf
    instance = annealers[0].instance
    strategies = [
        Strategy(annealer, Budget(control, reserve, stop.is_set), exchange, thread, first)
        for thread, annealer in enumerate(annealers)
    ]
    with ThreadPoolExecutor(len(strategies), "search") as pool:
        jobs = [pool.submit(strategy.run, gentle) for strategy in strategies]
        try:
            while True:
                over = not wait(jobs, 0).not_done
                if (best := exchange.best).cost < shown:
                    shown = best.cost
                    routes = partial(routes_of, instance, best.stops)
                    control.improved(best.cost - best.late + offset, routes)
                if over or control.cancelled or any(j.done() and j.exception() for j in jobs):
                    break
                done = sum(strategy.budget.iterations for strategy in strategies)
                control.report(done, strategies[0].budget.used)
                wait(jobs, POLL_SECONDS, FIRST_EXCEPTION)
        finally:
            stop.set()
    for job in jobs:
        job.result()
    best = min((strategy.best for strategy in strategies), key=lambda plan: plan.cost)
    return best, sum(strategy.budget.iterations for strategy in strategies)


def part_for(problem: Problem) -> str:
    """The build of the kernels that a first plan of this problem is likely to need."""
    if not (problem.fleet and problem.branches):
        return "plain"
    return Instance(problem, (), Locks(), try_plain=True).build


def compile_kernels(part: str, half: str = "") -> None:
    """`tables` is what builds an instance, and the other parts are builds of the rest.

    One `half` of a build makes plans, and the other, `moves`, improves them.
    """
    branch = Branch("B", 1, 0, (Item(10, 0, 1),))
    truck = Vehicle("T", 100, cost_per_hour=1 if part == "extras" else 0)
    settings = Settings(refill="free" if part == "free" else "full")
    instance = Instance(Problem((Depot("D", 0, 0),), (branch,), (truck,), settings), (), Locks())
    if part == "tables":
        return
    assert instance.build == part
    annealer = Annealer(instance, (0, 0))
    if half != "moves":
        annealer.start_from(stops_of(instance, ()))
        annealer.snapshot()
        annealer.absorb(*annealer.pooled_since(0))
    if half != "plans":
        annealer.anneal(0, 0, 1.0, 0.0, 0.0)
