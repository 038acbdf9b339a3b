"""The figures behind a branch's plots. `item` is a row of the outlook: one product at a branch."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from perv_core.demand.bands import BAND_SDS, band
from perv_core.demand.daily import daily_of
from perv_core.demand.forecast import history_of
from perv_core.model import Plan, Problem, Stop
from perv_core.model.travel import Floats
from perv_core.stock.ledger import project
from perv_core.stock.outlook import outlook
from perv_core.stock.review import LEAST_EFFECT

PAST_DAYS, PAST_TOTALS = 56, 6


@dataclass(frozen=True)
class Band:
    """A line and the 95% band around it."""

    x: Floats
    mean: Floats
    low: Floats
    high: Floats


def projected_stock(
    problem: Problem, plan: Plan | None, item: int
) -> tuple[Band, list[tuple[int, float, float]]]:
    """The stock, with PE j lasting from x = j to j + 1; and each delivery's PE, units and result.

    The band widens from the last reading, and shuts at each delivery that fills the branch.
    """
    view = outlook(problem)
    demand, branch = view.demand, int(view.demand.owner[item])
    name, row = problem.branches[branch].id, demand.items[item]
    loads: dict[int, list[Stop]] = defaultdict(list)
    for route in plan.routes if plan else ():
        for stop in route.stops:
            if stop.branch == name:
                loads[route.pe].append(stop)
    starts = project(problem, branch, loads)[0][item - demand.first[branch]].tolist()
    known, since = row.stock, 1 - row.stock_age
    points, deliveries = [], []

    def point(pe: int) -> tuple[float, ...]:
        level = known - float(demand.expected(item, since, pe - since))
        margin = BAND_SDS * float(demand.spread(item, since, pe - since))
        return pe, level, level - margin, min(level + margin, known)

    for pe, stock in enumerate(starts, 1):
        points.append(point(pe))
        if pe in loads:
            deliveries.append((pe, stock - max(0.0, points[-1][1]), stock))
            if stock >= row.capacity - 1e-6:
                known, since = stock, pe
            else:
                known += stock - points[-1][1]
            points.append(point(pe))
    x, *levels = np.array([*points, point(len(starts) + 1)]).T
    return Band(x, *np.clip(levels, 0, row.capacity)), deliveries


@dataclass(frozen=True)
class DailyDemand:
    """By the day, at x days from `start`, the first day of PE 1."""

    start: date | None
    first: int  # the earliest day to show
    past: Floats  # rows of a day and its use
    band: Band
    overruled: list[list[int]]  # the first and the end of each run of days with the user's figures


def daily_demand(problem: Problem, item: int, ahead: int, back: int | None = None) -> DailyDemand:
    """With no `back`, the past is eight weeks, or more where few records fall in them."""
    daily, history = daily_of(problem), history_of(problem.records)
    start, past = problem.settings.start_date or history.next_monday, np.zeros((0, 2))
    today = daily.start.toordinal()
    if own := history.evidence(problem.settings.start_date).get(daily.keys[item]):
        if back is None:
            back = np.clip(own.end[-1] - own.first[-PAST_TOTALS:][0], PAST_DAYS, 364)
        days = own.end[-1] + np.arange(-back, 0)
        past = np.column_stack([days - today, own.daily(days)])
        past = past[~np.isnan(past[:, 1])]
    items, days = np.array([item]), np.arange(ahead + 1)
    mean, noise = daily.table(items, 0, ahead, summed=False)
    lines = mean, *band(daily, items, 1 / daily.pe_days, mean, noise)
    rows = daily.overrules.get(item)
    covered = rows.covers(today + days[:-1]) if rows else np.zeros(ahead, dtype=bool)
    return DailyDemand(
        start,
        int(past[:, 0].min(initial=-7)),
        past,
        Band(days.repeat(2)[1:-1].astype(float), *(line[0].repeat(2) for line in lines)),
        np.flatnonzero(np.diff(covered, prepend=False, append=False)).reshape(-1, 2).tolist(),
    )


def total_daily_use(problem: Problem, days: int) -> dict[str, float]:
    """By product: what the managed branches will use on a mean day of the next `days`."""
    daily = daily_of(problem)
    means = daily.table(np.arange(len(daily.keys)), 0, days)[0].mean(axis=1)
    totals: dict[str, float] = defaultdict(float)
    for (branch, product), mean in zip(daily.keys, means.tolist(), strict=True):
        if problem.branch(branch).is_managed:
            totals[product] += mean
    return dict(totals)


def driver_curves(
    problem: Problem, item: int, first: int, end: int
) -> tuple[dict[str, Floats], NDArray[np.bool_]]:
    """The factors that matter on those days, weekdays aside, and where the weather is known."""
    daily = daily_of(problem)
    days = daily.start.toordinal() + np.arange(first, end)
    factors, known = daily.drivers(item, days), np.ones(len(days), dtype=bool)
    if "month" in factors:
        factors["calendar"] = factors.pop("month") * factors.pop("year_end")
    factors.pop("weekday", None)
    if daily.model is not None and daily.model.weather is not None:
        known = daily.model.weather.is_known(days)
    return {name: f for name, f in factors.items() if np.abs(f - 1).max() >= LEAST_EFFECT}, known
