"""Whether new data moves the whole network's forecast by much."""

from dataclasses import replace

import numpy as np

from perv_core.demand.daily import daily_of
from perv_core.messages import Message, msg
from perv_core.model import Problem

LARGE_SHIFT = 0.15
DAYS = 7  # that are compared
SAMPLE = 300  # branches, which speak for a larger network and take a moment to fit


def forecast_shift(before: Problem, after: Problem) -> Message | None:
    """What to say if the branches that both cases manage are now expected to use much more or less.

    Both forecasts are of the same dates, so the season's own change is no shift.
    """
    managed = {branch.id for branch in before.branches if branch.is_managed}
    both = [branch.id for branch in after.branches if branch.is_managed and branch.id in managed]
    step = max(1, len(both) // SAMPLE)
    names = set(both[::step])
    if step > 1:
        before = _only(before, names)
        after = _only(after, names)
    old = daily_of(before)
    new = daily_of(after)
    number = {key: item for item, key in enumerate(old.keys) if key[0] in names}
    pairs = [(number[key], item) for item, key in enumerate(new.keys) if key in number]
    if not pairs:
        return None
    olds, news = np.array(pairs).T
    size = np.array([after.size(new.items[item]) for item in news]) * step
    was = float(size @ old.table(olds, (new.start - old.start).days, DAYS)[0].mean(axis=1))
    now = float(size @ new.table(news, 0, DAYS)[0].mean(axis=1))
    if not was or abs(now / was - 1) < LARGE_SHIFT:
        return None
    return msg(
        "The new data moves the whole forecast by {change:+.0%}, from about {was:,.0f} a day to "
        "{now:,.0f}. If nothing explains that, check its dates and units.",
        change=now / was - 1,
        was=was,
        now=now,
    )


def _only(problem: Problem, names: set[str]) -> Problem:
    """Those branches, with all that their forecasts go by."""
    records = tuple(row for row in problem.records if row.branch in names)
    demand = tuple(row for row in problem.demand if row.branch in names)
    branches = tuple(branch for branch in problem.branches if branch.id in names)
    if problem.tells_demand and not (records or demand):
        return problem
    return replace(
        problem,
        branches=branches,
        history=records,
        demand=demand,
        tickets=(),
        readings=(),
        orders=(),
    )
