"""The record of a project of format 1 or 2, which wrote its deliveries into the history.

It stays as it was saved until something is laid over it. Then its drops become marked stops.
"""

from collections import defaultdict
from dataclasses import replace

from perv_core.data_edits.stated import read_on, stated_stocks
from perv_core.model import Problem, Project, Record
from perv_core.model.facts import Key, StockReading, moment_of
from perv_core.model.tickets import with_readings
from perv_core.model.weeks import Drop, MarkedStop, VehicleDay, Week
from perv_core.week.record.writing import rewritten


def with_marked_stops(project: Project) -> Project:
    """The same stocks, evidence and record, in a form that tickets can correct."""
    older = [number for number, week in enumerate(project.weeks) if week.stops is None]
    if not older:
        return project
    problem = project.problem
    made = [drop for number in older for drop in project.weeks[number].drops if drop.delivered]
    weeks = [_marked(week) if week.stops is None else week for week in project.weeks]
    history = _without(problem.history, made)
    served = {(drop.branch, drop.product) for drop in made}
    by_delivery = _last_known_by(problem, made)
    # Their stocks follow from their last readings, and the deliveries since.
    earlier = {
        (row.branch, row.product): StockReading(
            row.branch, moment_of(row.date), row.stock, row.product, source="case"
        )
        for row in sorted(history, key=lambda row: row.date)
        if (row.branch, row.product) in by_delivery and row.stock is not None
    }
    readings = (*earlier.values(), *stated_stocks(problem, served - by_delivery))
    problem = replace(problem, history=history, readings=with_readings(problem.readings, readings))
    problem, _ = rewritten(problem, weeks, older)
    return replace(project, problem=problem, weeks=tuple(weeks))


def _last_known_by(problem: Problem, made: list[Drop]) -> set[Key]:
    """The items whose stock today comes from one of those drops."""
    days = {(drop.branch, drop.product, drop.date) for drop in made}
    return {
        (branch.id, item.product)
        for branch in problem.branches
        for item in problem.stocks_of(branch)
        if (branch.id, item.product, read_on(problem, item)) in days
    }


def _without(history: tuple[Record, ...], made: list[Drop]) -> tuple[Record, ...]:
    """Less the deliveries, and the stocks that were only told from a refill."""
    filled = {(drop.branch, drop.product, drop.date): drop.full for drop in made}
    kept = []
    for row in history:
        if (full := filled.get((row.branch, row.product, row.date))) is None:
            kept.append(row)
        elif row.consumed is not None or (row.stock is not None and not full):
            kept.append(replace(row, delivered=None, stock=None if full else row.stock))
    return tuple(kept)


def _marked(week: Week) -> Week:
    stops = []
    planned = defaultdict(list)
    for drop in week.drops:
        where = drop.date, drop.vehicle, drop.branch, drop.product
        typed = drop.delivered != drop.planned
        figures = drop.planned, drop.delivered, drop.full, typed
        stops.append(MarkedStop(*where, *figures))
        if drop.planned:
            planned[drop.date, drop.vehicle].append(drop.branch)
    days = tuple(_with_plan(day, planned[day.date, day.vehicle]) for day in week.days)
    return replace(week, stops=tuple(stops), days=days)


def _with_plan(day: VehicleDay, planned: list[str]) -> VehicleDay:
    """Where the day did not go as planned, its trips are no longer known, and count as one."""
    if {name for route in day.routes for name in route} == set(planned):
        return replace(day, planned_routes=day.routes, planned_room=day.room)
    routes = (tuple(dict.fromkeys(planned)),) if planned else ()
    return replace(day, planned_routes=routes, planned_room=day.room / max(1, len(day.routes)))
