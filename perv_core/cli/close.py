"""perv close"""

import datetime
from pathlib import Path
from typing import Annotated

import typer

from perv_core.cli.terminal import note, show
from perv_core.demand.shift import forecast_shift
from perv_core.files.project import change_project
from perv_core.messages import InputError, msg
from perv_core.model import Project
from perv_core.week import cycle


def close(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.perv", help="A saved project.", show_default=False)
    ],
    next_day: Annotated[
        str | None,
        typer.Option("--next", metavar="DATE", help="The next week's first day, as 2027-01-11."),
    ] = None,
) -> None:
    """Close the week: as its tickets say or, with none, as it was planned."""
    day = None if next_day is None else _date(next_day)
    shifts = []

    def closed(opened: Project) -> Project:
        later = cycle.close(opened, day)
        shifts.append(forecast_shift(opened.problem, later.problem))
        return later

    _show_closed(change_project(project, closed))
    if shifts[-1]:
        note(f"Warning: {shifts[-1]}")


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text.strip())
    except ValueError:
        fault = msg("Write --next as year-month-day, such as 2027-01-11, not as {text}.", text=text)
        raise InputError(fault) from None


def _show_closed(project: Project) -> None:
    week = project.weeks[-1]
    totals = week.totals
    rows = project.problem.tickets
    ticketed = any(not row.source and week.start <= row.date.date() < week.end for row in rows)
    show(f"Closed the week of {week.start}, {'by its tickets' if ticketed else 'as planned'}.")
    show(
        f"Stops made: {totals.stops:,}; not made: {totals.missed:,}. "
        f"Delivered {totals.delivered:,.0f} of {totals.planned:,.0f} planned."
    )
    show(f"Open orders: {len(project.problem.active_orders):,}.")
    show(f"The next week begins on {week.end:%a %Y-%m-%d}.")
    if ticketed and totals.missed:
        note("Note: a stop with no ticket was not made. A ticket that comes later still counts.")
