"""Runs a method from where the trucks are."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from perv_core.evaluation import carry_over, evaluate, rank
from perv_core.evaluation.past import with_the_past
from perv_core.model import Locks, Plan, Problem, Progress, Route
from perv_core.today.mending import Mender
from perv_core.today.rest import Rest
from perv_core.today.under_way import UnderWay

# The edits after the search may take this share of its time limit, or these seconds.
MENDING_SHARE = 0.25
LEAST_MENDING_SECONDS = 0.3
# The usual limit of a search that goes on from a plan, while the drivers wait.
IMPROVING_SECONDS = 1.5


def is_fresh(start: Plan | Sequence[Route] | None) -> bool:
    """Whether it has only what has begun, so that the rest is planned from nothing."""
    return not isinstance(start, Plan) and all(route.begun for route in start or ())


def plan_from_now(
    problem: Problem,
    solve: Callable[..., Plan],
    start: Plan | Sequence[Route] | None,
    locks: Locks | None,
    progress: Callable[[Progress], None] | None,
    **search: Any,
) -> Plan:
    """`solve` gets what the trips under way leave. With no `start`, they go on as they were."""
    assert problem.today is not None
    periods = problem.settings.periods
    locks = locks or Locks()
    cancelled = search["cancel"] or (lambda: False)
    deadline = math.inf

    def halted() -> bool:
        return cancelled() or time.perf_counter() > deadline

    mender = Mender(problem, locks, halted)
    given = tuple(start.routes if isinstance(start, Plan) else start or ())
    fresh = is_fresh(start)
    if fresh and not given:
        given = tuple(carry_over(problem, (trip.route for trip in problem.today.trips)))
    given = with_the_past(problem, given)
    begun = mender.drivable(evaluate(problem, (route for route in given if route.begun)))
    rest = Rest(problem, begun.routes)

    def whole(plan: Plan) -> Plan:
        return evaluate(problem, carry_over(problem, rest.routes_out(plan.routes)))

    def listen(report: Progress) -> None:
        assert progress is not None
        progress(replace(report, plan=report.plan and whole(report.plan)))

    routes = rest.routes_in(given)
    found = solve(
        rest.problem,
        start=None if fresh else routes,
        locks=rest.locks_in(locks, routes),
        progress=progress and listen,
        **search,
    )
    run = found.run
    assert run is not None
    if search["time_limit"] is not None:
        seconds = max(LEAST_MENDING_SECONDS, MENDING_SHARE * search["time_limit"])
        deadline = time.perf_counter() + seconds
    plans = [mender.drivable(whole(found))]
    first = run.initial and whole(run.initial)
    if not fresh:
        # The search saw the trips under way only roughly, and may have done worse for it.
        first = evaluate(problem, (route for route in given if route.pe <= periods))
        if search["method"] != "initial" and _keeps(locks, first):
            plans.insert(0, first)
    best = min(plans, key=lambda plan: rank(problem, plan))
    ahead = run.ahead if best is plans[-1] else ()
    plan = UnderWay(problem, locks, halted).improved(mender.served(best, last_pe=1))
    rounds = tuple(replace(one, vehicle=rest.real_truck(one.vehicle)) for one in run.rounds)
    curve = tuple((at, total - found.cost.total + plan.cost.total) for at, total in run.curve)
    return replace(plan, run=replace(run, initial=first, ahead=ahead, rounds=rounds, curve=curve))


def _keeps(locks: Locks, plan: Plan) -> bool:
    return locks.stop_pes <= {(name, route.pe) for route in plan.routes for name in route.branches}
