"""Runs one of the thesis's methods from a start that may break any rule."""

from collections.abc import Sequence

from perv_core.evaluation import evaluate
from perv_core.model import Control, Plan, Route
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.priced.case import Case
from perv_core.thesis.priced.exchange import exchange
from perv_core.thesis.priced.moves import Draft
from perv_core.thesis.priced.partition import partition
from perv_core.thesis.priced.prices import is_forbidden
from perv_core.thesis.priced.record import Record
from perv_core.thesis.priced.repair import serve_the_lacking, shed
from perv_core.thesis.priced.tabu import Tabu
from perv_core.thesis.story import Story
from perv_core.thesis.week import Model


def run_priced(
    model: Model,
    method: str,
    raw: Sequence[Route],
    start: Plan | None,
    parameters: Parameters,
    seed: int,
    control: Control,
) -> Story:
    """`raw` are the routes of the initial solution, or else those of `start`."""
    problem = model.problem
    case = Case(model, raw, lambda: control.cancelled or control.seconds_left <= 0)
    mended, searched = _mended(case, raw, parameters, seed, control)
    first = start or mended
    record = Record(problem, control, first)
    record.offer(mended.routes)
    control.report()
    monitor = Monitor(control)
    proven = True
    if not case.slots.blank:  # no truck works in the PO
        method = "initial"
    if method == "tabu":
        Tabu(case, record, parameters, monitor, seed).improve(
            shed(case, raw, is_forbidden), mended.routes
        )
    elif method == "exchange" and not monitor.stopped:
        exchange(Draft(case, mended.routes, parameters.insertion_type), record, parameters, monitor)
    elif method == "partition" and not monitor.stopped:
        proven = partition(Draft(case, mended.routes), record, parameters, monitor)
    unmended = evaluate(problem, raw)
    repaired = bool(unmended.violations) or len(unmended.shortfalls) > len(mended.shortfalls)
    timed_out = not (proven or monitor.stopped)
    return Story(
        first.routes, record.plan.routes, monitor.iterations, repaired, searched, timed_out
    )


def _mended(
    case: Case, raw: Sequence[Route], parameters: Parameters, seed: int, control: Control
) -> tuple[Plan, bool]:
    """A plan that breaks no rule, and whether the tabu search placed what insertions could not."""
    problem = case.problem
    # Its iterations and plans belong to the start, and not to the method that follows.
    quiet = Control(control.seconds_left / 2, cancel=lambda: control.cancelled)
    plan = evaluate(problem, shed(case, raw))
    if not plan.shortfalls or not case.slots.blank or case.is_over():
        return plan, False
    record = Record(problem, quiet, plan)
    draft = Draft(case, plan.routes)
    serve_the_lacking(draft, quiet)
    record.offer(draft.routes)
    lacking = len(record.plan.shortfalls)
    if not record.complete:
        quiet.iterations = control.iterations
        Tabu(case, record, parameters, Monitor(quiet), seed).complete()
    return record.plan, len(record.plan.shortfalls) < lacking
