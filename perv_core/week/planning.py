"""Plan week, as the window and the command both do it."""

from dataclasses import replace
from typing import Any

from perv_core.data_edits.kept import Kept, with_kept, without_kept
from perv_core.data_edits.locking import has_fixed_stops
from perv_core.evaluation import refill
from perv_core.model import Plan, Project, Route, Stop
from perv_core.solve import solve
from perv_core.week.facts import caught_up

_NAMES = "Plan week: initial plan", "Plan week: improved plan"


def plan_week(project: Project, method: str = "best", **search: Any) -> Project:
    """The project with a new plan, which keeps its locks and goes on from the weeks before.

    Every fact counts, also those that waited. `search` has further arguments of `solve`.
    """
    project = caught_up(project)
    start = head_start(project) if method == "best" else None
    given = {"rounds": project.latest_rounds, "start": start, **search, **settled_parts(project)}
    plan = solve(project.problem, method, **given)
    if was_never_begun(plan):
        return project
    return replace(project, plan=plan, kept=kept_with_run(project.kept, _NAMES, plan))


def settled_parts(project: Project) -> dict[str, Any]:
    """The arguments of `solve` that keep what the dispatcher has locked or fixed, or has begun."""
    if project.plan and (project.locks or has_fixed_stops(project.plan)):
        return {"start": project.plan, "locks": project.locks}
    if project.plan and (begun := [route for route in project.plan.routes if route.begun]):
        return {"start": begun}
    return {}


def was_never_begun(plan: Plan) -> bool:
    return plan.run is not None and plan.run.stopped and not plan.run.seconds


def kept_with_run(
    kept: Kept, names: tuple[str, str], plan: Plan, first: Plan | None = None
) -> Kept:
    """A search's first plan and its last are kept, with its rounds, whatever is edited later."""
    initial, improved = names
    first = first or (plan.run.initial if plan.run else None)
    kept = without_kept(kept, initial)
    return with_kept(with_kept(kept, initial, first) if first else kept, improved, plan)


def head_start(project: Project) -> list[Route] | None:
    """For a week's first search: the draft, as far as the data still allows it.

    Rounds are a better start, so a project that has any needs none.
    """
    problem = project.problem
    if project.latest_rounds and problem.settings.regularity != 0:
        return None

    def is_wanted(stop: Stop) -> bool:
        is_open = {order.id for order in problem.orders_at.get(stop.branch, ())}.issuperset
        return stop.branch in problem.branch_index and is_open(stop.orders)

    routes = [
        replace(route, stops=tuple(filter(is_wanted, route.stops)), depot="")
        for route in (() if project.plan else project.draft)
        if route.vehicle in problem.fleet_index and 1 <= route.pe <= problem.settings.horizon
    ]
    return refill(problem, (route for route in routes if route.stops)) or None
