"""A case's history, as forecasts for the planner and as demand to replay."""

import datetime
import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from perv_core.messages import InputError, msg
from perv_core.model import Item, Problem, Record
from perv_core.model.travel import Floats
from perv_core.stock.forecast import forecast, usage

LEARNING_DAYS = 28  # that a replay leaves to forecast its first PO from


def _records(problem: Problem) -> dict[tuple[str, str], list[Record]]:
    records: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for record in problem.history:
        records[record.branch, record.product].append(record)
    return records


def with_forecasts(problem: Problem, today: datetime.date = datetime.date.max) -> Problem:
    """The case without its history, each item stating the demand forecast before `today`.

    An item with too little history by then is forecast from all of it.
    """
    if not problem.history:
        return problem
    records, days = _records(problem), problem.settings.pe_days

    def stated(branch: str, item: Item) -> Item:
        if item.distribution == "empirical":
            item = replace(item, distribution="gamma")
        if item.demand is not None:
            return item
        own = records[branch, item.product]
        known = forecast([record for record in own if record.date < today]) or forecast(own)
        assert known is not None  # the case's own outlook has refused any other
        sd = math.sqrt(np.square(known.sd).mean() * days)
        return replace(
            item,
            demand=float(np.mean(known.mean)) * days,
            demand_sd=sd if item.demand_sd is None else item.demand_sd,
            pattern=known.mean if any(known.mean) else (),
        )

    branches = tuple(
        replace(branch, items=tuple(stated(branch.id, item) for item in branch.items))
        for branch in problem.branches
    )
    return replace(problem, branches=branches, history=())


def replayed(problem: Problem, days: int) -> tuple[datetime.date, Floats]:
    """The first of about the last `days` days of the history, and [day, item] from then on.

    It falls on the weekday of PE 1. What was used between two readings is spread evenly over
    their days, and a day that no record covers is NaN.
    """
    records = _records(problem)
    pairs = [(branch.id, item) for branch in problem.branches for item in branch.items]
    used = [usage(records[branch, item.product]) for branch, item in pairs]
    spans = [each.days for own in used for each in own]
    if not spans:
        raise InputError(msg("The case has no history of consumption to replay."))
    earliest, end = min(span[0] for span in spans), max(span[-1] for span in spans) + 1
    earliest += LEARNING_DAYS * any(item.demand is None for _, item in pairs)
    weekday = problem.calendar.weekdays(1)[0]
    # Ordinal 1 is a Monday.
    first = max(
        end - days - (end - days - 1 - weekday) % 7, earliest + (1 + weekday - earliest) % 7
    )
    table = np.full((max(0, end - first), len(pairs)), np.nan)
    for item, own in enumerate(used):
        for each in own:
            rows = [day - first for day in each.days if day >= first]
            table[rows, item] = each.total / len(each.days)
    return datetime.date.fromordinal(first), table
