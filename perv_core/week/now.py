"""The dispatcher says what time it is. Earlier days go into the record, and today's stops are
ticked as done."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from perv_core.messages import InputError, msg
from perv_core.model import Project
from perv_core.model.facts import moment_of
from perv_core.week.begun import SLACK
from perv_core.week.cycle import mark_driven
from perv_core.week.passing import Delivery, day_of, planned_deliveries
from perv_core.week.ticking import ticked

HOUR = datetime.timedelta(hours=1)


def set_now(
    project: Project, moment: datetime.datetime, made: Sequence[Delivery] | None = None
) -> Project:
    """The project at that moment of its week.

    `made` are the planned deliveries that were, as corrected; by default all that had begun by
    then. Tickets take their place. Every method and edit then leaves them as they are.
    """
    pe, hour = place_of(project, moment)
    if made is None:
        planned = planned_deliveries(project.problem, project.plan)
        made = [delivery for delivery in planned if is_done_by(delivery, pe, hour)]
    if pe > 1:
        project = mark_driven(project, pe - 1, [one for one in made if one.pe < pe])
    return ticked(project, hour, (replace(one, pe=1) for one in made if one.pe == pe))


def is_done_by(delivery: Delivery, pe: int, hour: float) -> bool:
    """One that was ticked ahead of its plan has that very hour."""
    return (delivery.pe, delivery.starts) < (pe, hour) or (
        delivery.done is not None and delivery.starts <= hour + SLACK
    )


def place_of(project: Project, moment: datetime.datetime) -> tuple[int, float]:
    """The PE and its hour. A PE lasts while its night shift is out, until the next one's leave."""
    problem = project.problem
    plan = project.plan
    if plan is None:
        raise InputError(msg("There is no plan yet to follow. Plan the week first."))
    if problem.settings.start_date is None:
        raise InputError(msg("The case needs a start_date, for the dates of its history."))

    def hour_in(pe: int) -> float:
        return (moment - moment_of(day_of(problem, pe))) / HOUR

    pe = problem.calendar.pe_of(moment.date())
    trips = list(zip(plan.routes, plan.trips, strict=True))
    is_still_out = any(r.pe == pe - 1 and t.back > hour_in(r.pe) for r, t in trips)
    has_left = any(r.pe == pe and t.departure < hour_in(pe) for r, t in trips)
    if is_still_out and not has_left:
        pe -= 1
    if pe < 1:
        raise InputError(
            msg("The plan begins on {day}, so it cannot be earlier.", day=day_of(problem, 1))
        )
    if pe > problem.settings.periods:
        raise InputError(msg("That is after the week's last day. Close the week instead."))
    return pe, hour_in(pe)
