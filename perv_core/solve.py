"""Wires a method to its limits and its listener, and has the result judged."""

import math
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from perv_core.evaluation import evaluate, rank
from perv_core.evaluation.judge import check_names
from perv_core.jit.warm_up import is_compiled
from perv_core.kernels import first_part, load_part, start_compiling
from perv_core.messages import InputError, msg
from perv_core.model import Control, Locks, Outcome, Plan, Problem, Progress, Round, Route, Run
from perv_core.search.builds import likely_build
from perv_core.stock import outlook
from perv_core.today.planning import IMPROVING_SECONDS, is_fresh, plan_from_now

if TYPE_CHECKING:
    from perv_core.search.instance.guide import Guide

METHODS = ("best", "initial", "exchange", "partition", "tabu")
INITIALS = ("vrp", "tsp", "tsp-optional")


def default_time_limit(problem: Problem) -> float:
    """Seconds for `best`: about where its curve of gap against time flattens."""
    seconds = min(60.0, max(1.0, len(problem.branches) * problem.settings.horizon / 600))
    if likely_build(problem) == "extras":
        return max(seconds, min(4 * seconds, 15.0))
    return seconds


def solve(
    problem: Problem,
    method: str = "best",
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    initial: str = "tsp",
    start: Plan | Sequence[Route] | None = None,
    locks: Locks | None = None,
    options: Mapping[str, Any] | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Callable[[], bool] | None = None,
    rounds: Sequence[Round] = (),
) -> Plan:
    """Plans one PO, and returns the best plan found even if it has shortfalls.

    The clock starts once the method is compiled. The same `seed`, `iterations` and `threads`
    give the same plan. `locks` refer to `start`. `options` are the parameters of a thesis
    method. The search ends soon after `cancel()` turns true. `rounds` are those of last week's
    `plan.run`, which `best` goes on from. Trips that have begun keep their done stops and
    their loads, and nothing is planned before `problem.now`.
    """
    _check(method, initial, time_limit, iterations, threads)
    if method == "best" and options:
        raise InputError(msg("The method best takes no options."))
    if problem.today and problem.today.trips:
        if method == "best" and time_limit is None and iterations is None:
            time_limit = default_time_limit(problem)
            if not is_fresh(start):
                time_limit = min(time_limit, IMPROVING_SECONDS)
        return plan_from_now(
            problem,
            partial(solve, initial=initial, options=options, seed=seed, threads=threads),
            start,
            locks,
            progress,
            method=method,
            time_limit=time_limit,
            iterations=iterations,
            cancel=cancel,
            rounds=rounds,
        )
    if progress is not None and not is_compiled(first_part(method)):
        progress(Progress("compiling"))
    given = tuple(start.routes if isinstance(start, Plan) else start or ())
    given = tuple(route for route in given if route.pe <= problem.settings.horizon)
    check_names(problem, [replace(r, pe=min(r.pe, problem.settings.periods)) for r in given])

    def judge(routes: Sequence[Route]) -> Plan:
        return evaluate(problem, (r for r in routes if r.pe <= problem.settings.periods))

    if method == "best" and not given:
        start_compiling(problem)
    if not load_part(first_part(method), cancel):
        return replace(judge(given), run=Run(method, stopped=True))
    if method == "best" and time_limit is None and iterations is None:
        time_limit = default_time_limit(problem)
    control = Control(time_limit, iterations, cancel, progress, judge)
    if progress is not None:
        progress(Progress("preparing"))
    outcome: Outcome
    if method == "best":
        from perv_core.search.driver import search

        # A plan that is given with no rounds has a shape of its own, which new ones would fight.
        guide, rounds = _guide(problem, rounds, control) if rounds or not given else (None, ())
        outcome = search(problem, given, locks or Locks(), seed, threads or cores(), control, guide)
    else:
        from perv_core.thesis.methods import run

        begun = None if start is None else judge(given)
        outcome = run(problem, method, initial, options, begun, locks, seed, control)
    plan, first = judge(outcome.routes), outcome.initial
    if not isinstance(first, Plan | None):
        first = judge(first)
    ahead = tuple(route for route in outcome.routes if route.pe > problem.settings.periods)
    curve, notes, stopped = (
        tuple(control.curve),
        (*outcome.notes, *_own_deadline_notes(problem)),
        control.cancelled,
    )
    if method == "best":
        # The search counts the look-ahead too, but improving a plan must not raise what it shows.
        if isinstance(start, Plan):
            if first is not None and rank(problem, first) <= rank(problem, plan):
                plan, ahead = first, ()
        elif given and not plan.feasible and first is not None and first.feasible:
            plan, ahead = first, ()
        curve = tuple((at, total - curve[-1][1] + plan.cost.total) for at, total in curve)
    story = Run(method, first, curve, control.seconds, outcome.iterations, stopped, notes, ahead)
    return replace(plan, run=replace(story, rounds=tuple(rounds) if method == "best" else ()))


def _guide(
    problem: Problem, known: Sequence[Round], control: Control
) -> tuple["Guide | None", tuple[Round, ...]]:
    from perv_core.rounds import guide

    regularity = guide.regularity_of(problem)
    effort = regularity and guide.effort_for(problem, control, known)
    if not (regularity and (effort or known)):
        return None, ()
    with control.paused(compiling=not is_compiled("rounds")):
        if not load_part("rounds", lambda: control.cancelled):
            return None, ()

    def overdue() -> bool:
        return control.cancelled or control.seconds_left < control.seconds / 4

    rounds = guide.rounds_for(problem, effort, known, overdue)
    return guide.guide_of(problem, rounds, regularity), guide.named(problem, rounds)


def _own_deadline_notes(problem: Problem) -> tuple[str, ...]:
    dry_pe, name = outlook(problem).dry_pe.tolist(), problem.calendar.name
    return tuple(
        msg(
            "{branch} would run dry in {dry}, before its own deadline of {own}. "
            "It is planned by the earlier of the two.",
            branch=problem.label(branch.id),
            dry=name(dry),
            own=msg("PE {pe}", pe=problem.calendar.number(branch.critical_pe)),
        )
        for branch, dry in zip(problem.branches, dry_pe, strict=True)
        if branch.critical_pe is not None
        and dry < min(branch.critical_pe, problem.settings.horizon + 1)
    )


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _check(
    method: str, initial: str, time_limit: float | None, iterations: int | None, threads: int | None
) -> None:
    for name, value, choices in (("method", method, METHODS), ("initial", initial, INITIALS)):
        if value not in choices:
            raise InputError(
                msg(
                    "{name} is {value}, but must be one of: {choices}.",
                    name=name,
                    value=value,
                    choices=", ".join(choices),
                )
            )
    if time_limit is not None and not 0 <= time_limit < math.inf:
        raise InputError(msg("The time limit must be 0 seconds or more."))
    if iterations is not None and iterations < 0:
        raise InputError(msg("The number of iterations must be 0 or more."))
    if threads is not None and not 1 <= threads <= 256:
        raise InputError(msg("The number of threads must be between 1 and 256."))
