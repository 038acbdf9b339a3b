"""perv forecast"""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from perv_core.cli.arguments import Case, check_output, read_latest
from perv_core.cli.listing import list_rows
from perv_core.cli.terminal import note
from perv_core.demand.bands import MOST_DAYS, running_totals
from perv_core.demand.daily import daily_of
from perv_core.messages import InputError, msg
from perv_core.model import Problem
from perv_core.stock.review import findings

COLUMNS = ["branch", "product", "date", "mean", "total_low", "total_high"]


def forecast(
    case: Case,
    days: Annotated[
        int, typer.Option(min=1, max=MOST_DAYS, metavar="N", help="From the start date.")
    ] = 14,
    output: Annotated[Path | None, typer.Option(metavar="F.csv", help="Write to a file.")] = None,
) -> None:
    """List each day's expected demand, and the 95% band of the sum up to it."""
    check_output(output, case, ".csv")
    problem = read_latest(case)
    if problem.settings.start_date is None and not problem.records:
        raise InputError(msg("A forecast has dates, so the case needs a start_date."))
    list_rows(COLUMNS, "<<<>>>", partial(_rows, problem, days), output)
    for finding in findings(problem):
        if finding.disagrees:
            name = " ".join(daily_of(problem).keys[finding.item]).strip()
            note(f"Check {name}: {finding.text}")


def _rows(problem: Problem, days: int, decimals: int) -> Iterator[list[str]]:
    daily = daily_of(problem)
    dates = [(daily.start + timedelta(day)).isoformat() for day in range(days)]
    for key, *columns in zip(daily.keys, *running_totals(problem, days), strict=True):
        for day, *figures in zip(dates, *(column.tolist() for column in columns), strict=True):
            yield [*key, day, *(f"{figure:.{decimals}f}" for figure in figures)]
