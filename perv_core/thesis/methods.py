"""Runs one of the thesis's methods from start to end (Figure 3.13)."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from perv_core.evaluation import evaluate, rank
from perv_core.messages import InputError, Message, msg
from perv_core.model import Control, Locks, Outcome, Plan, Problem
from perv_core.rules.features import Feature, uses_only
from perv_core.thesis.exchange import exchange
from perv_core.thesis.generator import generate
from perv_core.thesis.initial import Builder
from perv_core.thesis.insertion import tour_with_last
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.partition import partition
from perv_core.thesis.priced.methods import run_priced
from perv_core.thesis.repair import finished_routes, repair
from perv_core.thesis.schedule import Schedule
from perv_core.thesis.story import Story
from perv_core.thesis.tabu import Tabu
from perv_core.thesis.week import model_of

# On a case with any other feature, the evaluator prices the moves.
KEPT_BY_KERNELS = (
    Feature.TIME_WINDOWS
    | Feature.LATE_START
    | Feature.WEIGHTS
    | Feature.WEIGHT_LIMIT
    | Feature.LIMITED_DEPOTS
    | Feature.ADMISSION
    | Feature.ORDERS
    | Feature.PACKS
    | Feature.SEVERAL_PRODUCTS
    | Feature.TWIN_TANKS
    | Feature.FREE_QUANTITIES
    | Feature.FILL_LEVEL
    | Feature.OWN_DEADLINES
    | Feature.MIN_DROP
    | Feature.AVERAGE_PRICES
)
# A move that the evaluator prices takes far longer, so a run that is given no limit gets this one.
PRICED_SECONDS = 20.0


def run(
    problem: Problem,
    method: str,
    initial: str,
    options: Mapping[str, Any] | None,
    start: Plan | None,
    locks: Locks | None,
    seed: int,
    control: Control,
) -> Outcome:
    """An improvement method begins from `start` if there is one, and never ends worse."""
    parameters = Parameters.of(options)
    if locks:
        raise InputError(
            msg("The thesis's methods cannot keep locks. Remove them, or use the method best.")
        )
    if method == "initial":
        start = None
    priced = not _kernels_suffice(problem, start)
    if priced and control.time_limit is None and control.iterations is None:
        control.time_limit = PRICED_SECONDS
    model = model_of(problem)
    builder = Builder(model, parameters, control)
    if priced:
        routes = start.routes if start else builder.build(initial).routes()
        story = run_priced(model, method, routes, start, parameters, seed, control)
    else:
        raw = Schedule.of_routes(model, start.routes) if start else builder.build(initial)
        story = _run_kernels(raw, method, start, parameters, seed, control)
    plans = (evaluate(problem, routes) for routes in (story.last, story.first))
    better = min(plans, key=lambda plan: rank(problem, plan))
    # A given start may be better than the kernels' model can express.
    if not control.curve or abs(control.curve[-1][1] - better.cost.total) > 1e-4:
        control.improved(better.cost.total, lambda: better.routes)
    notes = [] if start else _notes_on_the_start(problem, method, builder, story)
    if story.timed_out:
        notes.append(msg("HiGHS ran out of time before it proved a partition optimal."))
    return Outcome(better.routes, story.first, story.iterations, tuple(notes))


def _kernels_suffice(problem: Problem, start: Plan | None) -> bool:
    fixed = start is not None and any(stop.fixed for r in start.routes for stop in r.stops)
    return uses_only(problem, KEPT_BY_KERNELS) and not fixed


def _notes_on_the_start(
    problem: Problem, method: str, builder: Builder, story: Story
) -> list[Message]:
    notes = []
    if builder.used_highs:
        notes.append(msg("Ross and Soland found no feasible assignment, so HiGHS took over."))
    if story.searched:
        notes.append(
            msg("The initial solution left branches out, and the tabu search repaired it.")
        )
    elif story.repaired:
        notes.append(msg("The initial solution was infeasible, and was repaired."))
    if method != "initial" and any(truck.fixed_cost for truck in problem.fleet):
        notes.append(
            msg(
                "The thesis's initial solution ignores fixed costs and may send out every "
                "vehicle, so a part of any gain over it is only that."
            )
        )
    return notes


def _run_kernels(
    raw: Schedule,
    method: str,
    start: Plan | None,
    parameters: Parameters,
    seed: int,
    control: Control,
) -> Story:
    schedule, searched = _drivable(raw, parameters, control, seed)
    repaired = not raw.drivable or len(raw.missing) > len(schedule.missing)
    first = start.routes if start else finished_routes(raw.model, schedule.stops())
    monitor = Monitor(control)
    monitor.offer(schedule)
    control.report()
    proven = True
    if method == "tabu":
        Tabu(schedule, parameters, monitor, seed).improve(raw)
    elif method == "exchange":
        exchange(schedule, parameters, monitor)
    elif method == "partition":
        proven = partition(schedule, parameters, monitor)
    last = finished_routes(raw.model, schedule.stops())
    timed_out = not (proven or monitor.stopped)
    return Story(first, last, monitor.iterations, repaired, searched, timed_out)


def _drivable(
    raw: Schedule, parameters: Parameters, control: Control, seed: int
) -> tuple[Schedule, bool]:
    """A copy that breaks no rule, and whether the tabu search placed what insertions could not."""
    schedule = Schedule(raw.model, raw.stops())
    repair(schedule)
    if missing := len(schedule.missing):
        # Its iterations and plans belong to the start, and not to the method that follows.
        quiet = Control(control.seconds_left / 2, cancel=lambda: control.cancelled)
        Tabu(schedule, parameters, Monitor(quiet), seed).complete()
    return schedule, len(schedule.missing) < missing


def compile_kernels() -> None:
    problem = generate("s050a01")
    for method in ("exchange", "partition", "tabu"):
        run(problem, method, "tsp", None, None, None, 0, Control(iterations=1))
    # An easy week may need no repair, and no tour put in order.
    model = model_of(problem)
    crowded = Schedule(model, {0: np.flatnonzero(np.isfinite(model.week.price[:, 0])).tolist()})
    repair(crowded)
    crowded.reset({})
    repair(crowded)
    tour_with_last(np.zeros((3, 3)), 2)
