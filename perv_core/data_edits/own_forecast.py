"""Overruling an item's forecast for some dates."""

import datetime
from dataclasses import replace

from perv_core.messages import InputError, msg
from perv_core.model import Problem
from perv_core.model.forecasts import DatedDemand

MOST_DAYS = 731


def with_own_forecast(
    problem: Problem,
    key: tuple[str, str],
    first: datetime.date,
    last: datetime.date,
    amount: float | None,
) -> Problem:
    """That branch and product use `amount` on each of those days; with `None`, what is forecast."""
    if not 0 <= (last - first).days < MOST_DAYS:
        raise InputError(msg("The last day must not be before the first, or two years after it."))
    branch, product = key
    rows = [
        row
        for row in problem.demand
        if not (
            row.branch == branch
            and row.product in ("", product)
            and first <= row.date.date() <= last
        )
    ]
    if amount is not None:
        midnight = datetime.datetime.combine(first, datetime.time())
        days = (midnight + datetime.timedelta(n) for n in range((last - first).days + 1))
        rows += [DatedDemand(branch, day, amount, product) for day in days]
    return replace(problem, demand=tuple(rows))
