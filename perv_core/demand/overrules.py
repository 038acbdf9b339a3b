"""The `demand` table: the user's own forecast, which replaces any other on its days."""

import datetime
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from perv_core.demand.dated import Ints
from perv_core.model import Problem
from perv_core.model.forecasts import DatedDemand
from perv_core.model.long_table import remembered
from perv_core.model.travel import Floats


class Overrule:
    """One item's rows. Times are in days: a date's ordinal, and the share of it that has passed."""

    def __init__(self, rows: Sequence[DatedDemand]) -> None:
        starts, row = np.unique([_in_days(row.date) for row in rows], return_inverse=True)
        amounts = np.bincount(row, [row.amount for row in rows])
        midnight = np.floor(starts) + 1
        following = np.r_[starts[1:], np.inf]
        timed = (starts % 1 > 0) & np.isfinite(following)
        ends = np.where(timed, following, np.minimum(midnight, following))
        sums = np.r_[0, amounts.cumsum()]
        self.times, kept = np.unique(np.r_[starts, ends], return_index=True)
        self._sums = np.r_[sums[:-1], sums[1:]][kept]
        self._first = np.floor(starts)
        self._end = np.ceil(ends)
        days = np.maximum(self._end - np.maximum(self._first, np.r_[0, self._end[:-1]]), 0)
        self.days = int(days.sum())
        self.mean = float(sums[-1] / self.days)  # a day

    def covers(self, days: Ints) -> NDArray[np.bool_]:
        last = np.searchsorted(self._first, days, side="right") - 1
        return (last >= 0) & (days < self._end[last])

    def used_by(self, times: Floats | Ints) -> Floats:
        return np.interp(times, self.times, self._sums)

    def daily(self, days: Ints) -> Floats:
        return self.used_by(days + 1) - self.used_by(days)


def _in_days(moment: datetime.datetime) -> float:
    return moment.toordinal() + (moment.hour * 3600 + moment.minute * 60 + moment.second) / 86400


def overrules(problem: Problem) -> dict[tuple[str, str], Overrule]:
    """By branch and product. A row needs no product where its branch has only one."""
    found = dict(remembered(problem.demand, Overrule, lambda: _by_item(problem.demand)))
    for branch in {branch for branch, product in found if not product}:
        if product := problem.branch(branch).items[0].product:
            unnamed = found.pop((branch, ""))
            if (branch, product) in found:
                unnamed = Overrule([row for row in problem.demand if row.branch == branch])
            found[branch, product] = unnamed
    return found


def _by_item(rows: Sequence[DatedDemand]) -> dict[tuple[str, str], Overrule]:
    groups: dict[tuple[str, str], list[DatedDemand]] = defaultdict(list)
    for row in rows:
        groups[row.branch, row.product].append(row)
    return {key: Overrule(own) for key, own in groups.items()}
