"""A case's history, as forecasts for the planner and as demand to replay."""

import datetime
from dataclasses import fields, replace

import numpy as np

from perv_core.demand.daily import Forecasted, daily_of
from perv_core.demand.forecast import History, history_of
from perv_core.demand.forecast.evidence import NOTHING
from perv_core.messages import InputError, msg
from perv_core.model import Problem
from perv_core.model.travel import Floats

LEARNING_DAYS = 28  # that a replay leaves to forecast its first PO from


def with_forecasts(problem: Problem, history: History, today: datetime.date) -> Problem:
    """The case with the fit of that history in place of its own records, which are slow to send."""
    if not (problem.records or isinstance(problem, Forecasted)):
        return problem
    branches = tuple(
        replace(
            branch,
            items=tuple(
                replace(item, distribution="gamma") if item.distribution == "empirical" else item
                for item in branch.items
            ),
        )
        for branch in problem.branches
    )
    parts = {field.name: getattr(problem, field.name) for field in fields(Problem)}
    parts |= {"branches": branches, "history": (), "tickets": (), "readings": ()}
    return Forecasted(**parts, model=history.model(problem), made_on=today)


def replayed(problem: Problem, days: int) -> tuple[datetime.date, Floats]:
    """The first of about the last `days` days of the history, and [day, item] from then on.

    It falls on the weekday of PE 1. What was used between two readings is spread evenly over
    their days, and a day that no record covers is NaN.
    """
    daily, evidence = daily_of(problem), history_of(problem.records).evidence(None)
    used = {n: own for n, key in enumerate(daily.keys) if len(own := evidence.get(key, NOTHING))}
    if not used:
        raise InputError(msg("The case has no history of consumption to replay."))
    earliest = min(int(own.first[0]) for own in used.values())
    end = max(int(own.end[-1]) for own in used.values())
    earliest += LEARNING_DAYS * any(item.demand is None for item in daily.items)
    weekday = problem.calendar.weekdays(1)[0]
    # Ordinal 1 is a Monday.
    first = max(
        end - days - (end - days - 1 - weekday) % 7, earliest + (1 + weekday - earliest) % 7
    )
    table = np.full((max(0, end - first), len(daily.keys)), np.nan)
    for item, own in used.items():
        table[:, item] = own.daily(np.arange(first, end))
    return datetime.date.fromordinal(first), table
