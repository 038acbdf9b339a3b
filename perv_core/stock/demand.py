"""Every item's demand, as arrays. An item is one product at one branch."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from perv_core.demand.daily import Daily, daily_of, spread_of
from perv_core.demand.dated import CYCLE, Dated, Ints, Mixed, Weekly
from perv_core.demand.forecast import history_of
from perv_core.demand.risk import Risk
from perv_core.model import Branch, Item, Problem, derived
from perv_core.model.long_table import remembered
from perv_core.model.travel import Floats

# Demand goes by the date for so many days after the horizon and before PE 1, and is even beyond.
DAYS_AHEAD, MOST_DAYS_BACK = 364, 728


@dataclass(frozen=True)
class Demand:
    """Items are in the order of the branches.

    `mean` and `variance` are those of PEs 1 to CYCLE, one by one. They repeat, except where an
    item's demand goes by the date: `expected` and `spread` hold for any PEs.
    """

    items: tuple[Item, ...]
    owner: Ints  # [item]: its branch
    first: Ints  # [branch + 1]: where its items begin
    means: Weekly | Mixed
    noises: Weekly | Mixed  # variances, as if no two days' errors were related
    risk: Risk | None  # how they are, where anything is forecast
    ratios: dict[int, Floats]  # observed over expected demand, for empirical items
    memo: dict[Hashable, Any] | None = None  # shared by the problems that have this same demand

    def of(self, branch: int) -> range:
        return range(self.first[branch], self.first[branch + 1])

    def column(self, name: str) -> Floats:
        return np.array([getattr(item, name) for item in self.items], dtype=float)

    @cached_property
    def mean(self) -> Floats:
        """[item, CYCLE]"""
        return self.means.values

    @cached_property
    def variance(self) -> Floats:
        """[item, CYCLE]"""
        if self.risk is None:
            return self.noises.values
        return self.risk.variance(
            np.arange(len(self.items))[:, None], 1, self.mean, self.noises.values
        )

    @cached_property
    def dated(self) -> NDArray[np.bool_]:
        """[item]: its demand goes by the date."""
        return (
            self.means.row >= 0
            if isinstance(self.means, Mixed)
            else np.zeros(len(self.items), bool)
        )

    @cached_property
    def steady(self) -> NDArray[np.bool_]:
        """[item]: the same in every PE."""
        return (np.ptp(self.mean, axis=1) == 0) & (np.ptp(self.variance, axis=1) == 0) & ~self.dated

    def period(self, horizon: int) -> int:
        """How many PEs differ: PE `k` of the horizon is like `(k − 1) % period + 1`."""
        return max(horizon, CYCLE) if self.dated.any() else CYCLE

    def expected(self, item: ArrayLike, from_pe: ArrayLike, pes: ArrayLike) -> Floats:
        """The mean demand of `pes` PEs that begin with `from_pe`. Arguments broadcast."""
        return self.means.total(item, from_pe, pes)

    def spread(self, item: ArrayLike, from_pe: ArrayLike, pes: ArrayLike) -> Floats:
        """The standard deviation of that demand."""
        return self.moments(item, from_pe, pes)[1]

    def moments(self, item: ArrayLike, from_pe: ArrayLike, pes: ArrayLike) -> tuple[Floats, Floats]:
        """Both at once."""
        mean, variance = self.expected(item, from_pe, pes), self.noises.total(item, from_pe, pes)
        if self.risk is not None:
            variance = self.risk.variance(np.asarray(item), pes, mean, variance)
        return mean, np.sqrt(variance)

    def cover(self, items: Ints, stock: Floats, from_pe: Ints, most: int) -> Ints:
        """The whole PEs of mean demand that each stock holds, up to `most`."""
        return self.means.cover(items, stock, from_pe, most)


def use_curve(problem: Problem, item: int, pes: int) -> tuple[Floats, Floats]:
    """An item's cumulative mean use over the first `pes` PEs, as the corners of a broken line.

    Gives rising hours since the midnight that begins PE 1, and the amounts used by then. The end
    of every PE is a corner, where the amount is that of `Demand.expected`.
    """
    demand, pe_days, ends = demand_of(problem), problem.settings.pe_days, np.arange(pes + 1)
    hours = ends.astype(float) * 24 * pe_days
    if not demand.dated[item] or (own := daily_of(problem).overrules.get(item)) is None:
        return hours, demand.expected(item, 1, ends)
    daily, count = daily_of(problem), pes * pe_days
    start, days = daily.start.toordinal(), np.arange(count + 1)
    used = np.r_[0, daily.table(np.array([item]), 0, count)[0][0].cumsum()]
    times = own.times[(own.times % 1 > 0) & (own.times > start) & (own.times < start + count)]
    midnights = np.floor(times)
    amounts = used[midnights.astype(np.intp) - start] + own.used_by(times) - own.used_by(midnights)
    hours = np.r_[24.0 * days, np.round((times - start) * 86400) / 3600]
    order = np.argsort(hours)
    return hours[order], np.r_[used, amounts][order]


@derived
def demand_of(problem: Problem) -> Demand:
    daily = daily_of(problem)
    means: Weekly | Mixed
    noises: Weekly | Mixed
    means, noises = _weekly(problem, daily)
    memo = None
    if len(dated := daily.dated):
        tables = _tables(problem, daily, dated)
        means, noises = Mixed(means, dated, tables.means), Mixed(noises, dated, tables.noises)
        memo = tables.memo
    ratios = {}
    if empirical := [n for n, item in enumerate(daily.items) if item.distribution == "empirical"]:
        from perv_core.demand.forecast.ratios import ratios_of

        history = history_of(problem.records)
        evidence, model = history.evidence(problem.settings.start_date), history.model(problem)
        ratios = {n: ratios_of(model, daily.keys[n], evidence) for n in empirical}
    counts = np.array(
        [len(problem.stocks_of(branch)) for branch in problem.branches], dtype=np.intp
    )
    owner, first = np.repeat(np.arange(len(counts)), counts), np.pad(counts.cumsum(), (1, 0))
    risk = daily.risk if (daily.row >= 0).any() else None
    demand = Demand(daily.items, owner, first, means, noises, risk, ratios, memo)
    if any(item.is_economic for item in daily.items):
        from perv_core.stock.economic import with_levels  # it imports SciPy

        return replace(demand, items=with_levels(problem, demand))
    return demand


def planned_stocks(problem: Problem, branch: Branch) -> tuple[Item, ...]:
    """`Problem.stocks_of`, with each economic level worked out."""
    stocks = problem.stocks_of(branch)
    if not any(item.is_economic for item in stocks):
        return stocks
    demand = demand_of(problem)
    levels = (demand.items[k].fill_to for k in demand.of(problem.branch_index[branch.id]))
    return tuple(replace(item, fill_to=level) for item, level in zip(stocks, levels, strict=True))


def _weekly(problem: Problem, daily: Daily) -> tuple[Weekly, Weekly]:
    """The means and variances of items that have one figure, and perhaps a pattern."""
    # How many of each weekday there are in each PE of the cycle.
    days = np.array(
        [np.bincount(problem.calendar.weekdays(pe), minlength=7) for pe in range(1, CYCLE + 1)]
    )
    pairs = zip(daily.items, (daily.level * daily.pe_days).tolist(), strict=True)
    given = [level if item.demand is None else item.demand for item, level in pairs]
    sd = [spread_of(item, each) for item, each in zip(daily.items, given, strict=True)]
    mean = np.repeat(np.array(given, dtype=float).reshape(-1, 1), CYCLE, axis=1)
    variance = np.repeat(np.square(sd, dtype=float).reshape(-1, 1), CYCLE, axis=1)
    for k, item in enumerate(daily.items):
        if item.pattern:
            share = days @ item.pattern / (np.mean(item.pattern) * daily.pe_days)
            mean[k], variance[k] = mean[k] * share, variance[k] * share**2
        if item.distribution == "poisson":
            variance[k] = mean[k]
    return Weekly(mean), Weekly(variance)


class _Tables(NamedTuple):
    inputs: tuple[Any, ...]
    means: Dated
    noises: Dated
    memo: dict[Hashable, Any]


def _tables(problem: Problem, daily: Daily, items: Ints) -> _Tables:
    """Most edits change no demand, so the last tables are kept with the history."""
    oldest = max(daily.items[item].stock_age for item in items.tolist())
    back = min(oldest + -oldest % (4 * CYCLE), MOST_DAYS_BACK // daily.pe_days)
    ahead = problem.settings.horizon + max(DAYS_AHEAD // daily.pe_days, 3 * CYCLE)
    stated = [*map(attrgetter("demand", "demand_sd", "distribution", "pattern"), daily.items)]
    figures = np.r_[daily.row, daily.level, daily.risk.doubt].tobytes()
    dates = daily.start, daily.pe_days, back, ahead
    inputs = daily.model, daily.keys, stated, figures, problem.demand, dates
    last: list[_Tables] = remembered(problem.records, _Tables, list)
    for tables in tuple(last):
        if tables.inputs == inputs:
            return tables
    means, noises = _by_date(daily, items, back, ahead)
    last[:] = [tables := _Tables(inputs, means, noises, {})]
    return tables


def _by_date(daily: Daily, items: Ints, back: int, ahead: int) -> list[Dated]:
    """The means and the variances of those items, for so many PEs before PE 1 and from it."""
    pe_days = daily.pe_days
    window = items, -back * pe_days, (back + ahead) * pe_days
    tables = daily.table(*window)
    # A few days that the user overruled are no guide to the years beyond.
    overruled = np.isin(items, list(daily.overrules))
    usual = daily.table(items[overruled], *window[1:], overruled=False)
    found = []
    for table, plain in zip(tables, usual, strict=True):
        even = table.mean(axis=1)
        even[overruled] = plain.mean(axis=1)
        outside = Weekly(np.repeat(even[:, None] * pe_days, CYCLE, axis=1))
        by_pe = table if pe_days == 1 else table.reshape(len(items), -1, pe_days).sum(axis=2)
        found.append(Dated(1 - back, by_pe, outside))
    return found
