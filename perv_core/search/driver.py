"""Runs the default search on a problem: a first plan, then annealing on every thread."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from perv_core.evaluation import refill
from perv_core.model import (
    Branch,
    Control,
    Depot,
    Item,
    Locks,
    Outcome,
    Plan,
    Problem,
    Route,
    Vehicle,
)
from perv_core.search.instance import Instance
from perv_core.search.walker import Walker
from perv_core.search.layout import Table


def first_plan(walker: Walker, stops: Table) -> None:
    units = walker.instance.units
    walker.load(stops)
    order = np.lexsort((-units["remoteness"], units["parts"], units["deadline"], units["required"]))
    planned = np.zeros(len(units), bool)
    planned[stops["node"] // walker.instance.horizon] = True
    walker.complete(order[((walker.late_prices() > 0) | ~planned)[order]])


def leg_cost(walker: Walker) -> float:
    s = walker.state
    nodes = s.nodes[: s.first_head]
    legs = nodes["leg"][nodes["trip"] > 0]
    return float(
        max(legs.mean() if len(legs) else s.units["remoteness"].mean(), 1e-3)
        * s.kinds["rate"].mean()
    )


def search(
    problem: Problem,
    start: Plan | Sequence[Route] | None,
    locks: Locks,
    seed: int,
    threads: int,
    control: Control,
) -> Outcome:
    given = list(start.routes if isinstance(start, Plan) else start or ())
    if not problem.fleet or not problem.branches:
        return Outcome([], [])
    instance = Instance(problem, given, locks)
    if not len(instance.units):
        return Outcome([], [])
    walkers = [Walker(instance, (seed * 1000003 + k) % 2**63) for k in range(threads)]
    first_plan(walkers[0], instance.stops_of(given))
    first = walkers[0].best_stops()
    scale, began = leg_cost(walkers[0]), control.seconds
    published = [(walkers[0].best_cost, first)]
    done = [0] * threads

    def work(k: int) -> None:
        w = walkers[k]
        w.load(first)
        while not control.should_stop(done[k]):
            n = 500 if control.iterations is None else min(500, control.iterations - done[k])
            f = (
                done[k] / control.iterations
                if control.iterations
                else (control.seconds - began) / ((control.time_limit or 0) - began)
            )
            t = scale * 0.4 * 0.03**f
            w.anneal(n, t, t, -np.inf)
            done[k] += n
            if w.best_cost < published[0][0]:
                published[0] = w.best_cost, w.best_stops()

    with ThreadPoolExecutor(threads) as pool:
        jobs, shown = [pool.submit(work, k) for k in range(threads)], np.inf
        while wait(jobs, 0.05).not_done:
            cost, stops = published[0]
            if cost < shown:
                shown = cost
                control.improved(cost, lambda stops=stops: instance.routes_of(stops))
            control.report(
                sum(done), control.seconds / control.time_limit if control.time_limit else None
            )
        for job in jobs:
            job.result()
    best = min(walkers, key=lambda w: w.best_cost)
    return Outcome(
        instance.routes_of(best.best_stops()), given or instance.routes_of(first), sum(done)
    )


def warm_up() -> None:
    branches = (Branch("B", 1, 0, (Item(10, 0, 1),)),)
    problem = Problem((Depot("D", 0, 0),), branches, (Vehicle("T", 100),))
    search(problem, None, Locks(), 0, 1, Control(iterations=1))
