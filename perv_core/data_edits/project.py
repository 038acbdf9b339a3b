"""The one way to give a project new data. Its plan, locks, roads and record follow."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from perv_core.data_edits import locking, renaming
from perv_core.data_edits.holding import is_kept_out
from perv_core.data_edits.served_orders import with_orders_dated, with_orders_served
from perv_core.data_edits.stated import with_statements
from perv_core.data_edits.stocks import with_stocks
from perv_core.evaluation import carry_over, evaluate
from perv_core.model import Matrix, Plan, Problem, Project
from perv_core.model.travel import ROAD_TABLES


def with_problem(project: Project, problem: Problem, *, same_rows: bool = False) -> Project:
    """After an edit by hand. A stock that was changed becomes a reading.

    With `same_rows`, no row was removed, so another id in a row's place is its new name.
    """
    problem = with_statements(project.problem, problem, typed=True, same_rows=same_rows)
    if problem.tickets:
        problem = with_orders_served(with_orders_dated(project.problem, problem, typed=True))
    return with_settled(project, with_stocks(problem), same_rows=same_rows)


def with_settled(project: Project, problem: Problem, *, same_rows: bool = False) -> Project:
    """The stocks and orders of `problem` already follow from its facts."""
    if same_rows:
        project = renaming.followed(project, problem)
    if problem.now != project.problem.now:  # no edit of the data changes the past
        problem = replace(problem, now=project.problem.now)
    changed = changed_places(project.problem, problem, same_rows=same_rows)
    problem = _without_stale_roads(project.problem, problem, changed)
    if problem.driven_pes != project.driven_pes:
        problem = replace(problem, driven_pes=project.driven_pes)
    shapes = project.shapes
    if changed:
        shapes = {leg: line for leg, line in shapes.items() if changed.isdisjoint(leg)}
    return replace(
        project,
        problem=problem,
        plan=project.plan and judged_again(project.plan, problem),
        kept=tuple((name, _without_look_ahead(plan)) for name, plan in project.kept),
        locks=locking.mapped(
            project.locks,
            branch=lambda name: name if _may_be_visited(problem, name) else None,
            vehicle=lambda name: name if name in problem.fleet_index else None,
            pe=lambda pe: pe if pe <= problem.settings.periods else None,
        ),
        shapes=shapes,
    )


def _may_be_visited(problem: Problem, name: str) -> bool:
    """A lock would otherwise make the search visit a branch that was held or kept out."""
    if name not in problem.branch_index:
        return False
    branch = problem.branch(name)
    return branch.status == "active" and not is_kept_out(problem, branch)


def judged_again(plan: Plan, problem: Problem) -> Plan:
    """A plan made for older data, less what that data has lost since."""
    judged = evaluate(problem, carry_over(problem, plan.routes))
    return replace(judged, run=plan.run and replace(plan.run, initial=None, ahead=()))


def _without_look_ahead(plan: Plan) -> Plan:
    return replace(plan, run=replace(plan.run, ahead=())) if plan.run and plan.run.ahead else plan


def changed_places(old: Problem, new: Problem, *, same_rows: bool = False) -> set[str]:
    """The ids in `new` of the places that were added or moved."""
    names = renaming.place_names(old, new) if same_rows else {}
    was = {names.get(place.id, place.id): (place.x, place.y) for place in old.places}
    return {place.id for place in new.places if was.get(place.id) != (place.x, place.y)}


def _without_stale_roads(old: Problem, new: Problem, changed: Collection[str]) -> Problem:
    """A table that the edit left alone knows nothing of a new place, nor of a new position."""
    tables: dict[str, Matrix] = {}
    for name in ROAD_TABLES if changed else ():
        before, after = getattr(old, name), getattr(new, name)
        untouched = before and after and np.may_share_memory(before.values, after.values)
        if untouched and (rest := after.without(changed)) is not after:
            tables[name] = rest
    return replace(new, **tables) if tables else new  # type: ignore[arg-type]
