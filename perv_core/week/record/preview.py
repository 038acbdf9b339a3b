"""What marking some PEs would record, by the tickets that are in already."""

from dataclasses import replace
from typing import NamedTuple

from perv_core.model import Project
from perv_core.model.facts import is_timed, moment_of
from perv_core.model.timelines import Filling
from perv_core.week.passing import Delivery, day_of, planned_deliveries
from perv_core.week.record.matching import matches
from perv_core.week.record.older import with_marked_stops
from perv_core.week.record.writing import left_full, with_driven


class Line(NamedTuple):
    planned: Delivery | None
    known: Delivery  # by its tickets, or as planned, or not made
    tickets: tuple[str, ...] = ()  # their numbers, which may be empty


def lines_until(project: Project, pes: int, *, closing: bool = False) -> list[Line]:
    """The planned deliveries of the first `pes` PEs, and their tickets from outside the plan."""
    problem = project.problem
    planned = [each for each in planned_deliveries(problem, project.plan) if each.pe <= pes]
    if not problem.tickets or problem.settings.start_date is None:
        return [Line(each, each) for each in planned]
    marked = replace(project, weeks=with_marked_stops(project).weeks)
    weeks = with_driven(marked, pes, planned, closing=closing)
    plans = dict(zip(map(id, reversed(weeks[-1].stops or ())), reversed(planned), strict=False))
    lines = []
    for match in matches(problem, weeks, len(weeks) - 1):
        plan = plans.get(id(match.stop))
        if plan is None and (match.stop or match.date < day_of(problem, 1)):
            continue  # it is in the record already
        row = match.tickets[0] if match.tickets else plan
        assert row is not None
        filling = problem.timelines.fillings.get((row.branch, row.product), Filling())
        known = Delivery(
            problem.calendar.pe_of(match.date),
            row.vehicle or (plan.vehicle if plan else ""),
            row.branch,
            row.product,
            match.delivered,
            left_full(match, filling),
        )
        if match.tickets and is_timed(ticket := match.tickets[-1]):
            hours = (ticket.date - moment_of(day_of(problem, known.pe))).total_seconds() / 3600
            known = replace(known, starts=hours)
        lines.append(Line(plan, known, tuple(ticket.ticket for ticket in match.tickets)))
    return [line for line in lines if line.known.branch in problem.branch_index]
