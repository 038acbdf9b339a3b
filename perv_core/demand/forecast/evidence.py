"""What an item's records prove was used. Every kind of record becomes a total over some days."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from perv_core.demand.dated import Ints
from perv_core.demand.forecast.gauge import Gauge, quantile
from perv_core.demand.forecast.records import Series
from perv_core.model.travel import Floats

MEMORY_DAYS = 1100
TYPO_FACTOR = 8.0
SHORTEST_PERIOD = 7  # days between rows of `consumed` that stand for whole periods
OUTAGE_DAYS = 4, 21  # a run of zeros so long, at a branch that is otherwise busy, was a dry spell


@dataclass(frozen=True)
class Evidence:
    """Totals in order. Each runs from the day `first` until the day `end` begins; none overlap."""

    first: Ints
    end: Ints
    amount: Floats  # a noisy gauge can make it negative; the next one then makes up for it
    gauged: NDArray[
        np.bool_
    ]  # a difference of two stocks, whose errors it shares with its neighbours
    stuck_since: int | None = None  # the gauge has not moved from that day on
    in_periods: bool = False  # rows of `consumed` were read as totals of weeks or months

    def __len__(self) -> int:
        return len(self.amount)

    @property
    def rate(self) -> Floats:
        return self.amount / (self.end - self.first)

    def daily(self, days: Ints) -> Floats:
        """The use on each of those days, or NaN. A total is spread evenly over its own."""
        if not len(self):
            return np.full(len(days), np.nan)
        # What a noisy gauge gained is taken from what it loses next.
        used = np.diff(np.maximum.accumulate(np.r_[0, self.amount.cumsum()]))
        number = _covering(self, days)
        return np.where(number >= 0, (used / (self.end - self.first))[number], np.nan)

    def only(self, kept: NDArray[np.bool_] | Ints) -> "Evidence":
        first = self.first[kept]
        end = self.end[kept]
        amount = self.amount[kept]
        return replace(self, first=first, end=end, amount=amount, gauged=self.gauged[kept])


def _totals(first: Ints, end: Ints, amount: Floats, gauged: bool) -> Evidence:
    return Evidence(first, end, amount, np.full(len(amount), gauged))


NOTHING = _totals(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0), False)


def evidence(series: Series, today: int | None = None) -> Evidence:
    """Stated use comes first, then stock readings, then tickets, for the days still unknown."""
    found = _consumed(*_by_day(series.day, series.consumed), today)
    days, tickets = _by_day(series.day, series.delivered)
    days = days[tickets > 0]
    tickets = tickets[tickets > 0]
    read = np.flatnonzero(~np.isnan(series.stock))
    unread = np.ones(len(days), dtype=bool)[1:]
    if len(read):
        gauge = Gauge(series.day[read], series.stock[read], days, tickets)
        if len(found):
            found = found.only(~gauge.was_dry(found.first) | (found.rate >= np.mean(found.rate)))
        found = _with(found, _totals(*gauge.totals(), gauged=True))
        found = replace(found, stuck_since=gauge.stuck_since)
        unread = (days[1:] <= gauge.day[0]) | (days[:-1] >= gauge.day[-1])
        if not len(found):
            unread[:] = True
    if unread.any():
        # A ticket replaces what was used since the one before.
        found = _with(found, _totals(days[:-1], days[1:], tickets[1:], gauged=True).only(unread))
    return _credible(found) if len(found) else found


def _by_day(day: Ints, values: Floats) -> tuple[Ints, Floats]:
    """The days that have a value, and the sum of each."""
    known = ~np.isnan(values)
    day = day[known]
    values = values[known]
    if (day[1:] > day[:-1]).all():
        return day, values
    days, starts = np.unique(day, return_index=True)
    return days, np.add.reduceat(values, starts)


def _consumed(day: Ints, amount: Floats, today: int | None) -> Evidence:
    if not len(day):
        return NOTHING
    gaps = day[1:] - day[:-1]
    far = gaps >= SHORTEST_PERIOD
    if far.any():
        lone = np.r_[True, far] & np.r_[far, True]
        between = gaps[lone[1:] & lone[:-1]]
        regular = len(between) and quantile(between, 0.25) >= 0.7 * quantile(between, 0.5)
        few_but_clear = lone.all() and (len(between) > 1 or between[0] in (7, 28, 29, 30, 31))
        if regular and (len(between) >= 3 or few_but_clear):
            periods = _periods(day[lone], amount[lone], int(quantile(between, 0.5)), today)
            days = _totals(day[~lone], day[~lone] + 1, amount[~lone], gauged=False)
            return replace(_with(days, periods), in_periods=True)
    found = _totals(day, day + 1, amount, gauged=False)
    return found if amount.all() else found.only(~_outages(amount))


def _periods(day: Ints, amount: Floats, usual: int, today: int | None) -> Evidence:
    """Rows dated the 1st, or weekly on Mondays, begin their periods; any others end them."""
    dates = [date.fromordinal(each) for each in day.tolist()]
    begins = all(each.day == 1 if usual > 27 else each.weekday() == 0 for each in dates)
    just_written = today is not None and 0 <= today - day[-1] <= 3
    gaps = np.diff(day)
    gaps = np.where(gaps > 1.5 * usual, usual, gaps)  # a row is missing
    if begins and not just_written:
        return _totals(day, day + np.r_[gaps, usual], amount, gauged=False)
    end = day if begins else day + 1
    return _totals(end - np.r_[usual, gaps], end, amount, gauged=False)


def _outages(amount: Floats) -> NDArray[np.bool_]:
    idle = amount == 0
    found = np.zeros(len(amount), dtype=bool)
    edges = np.flatnonzero(np.diff(idle, prepend=False, append=False)).reshape(-1, 2)
    lengths = edges[:, 1] - edges[:, 0]
    for first, end in edges[(lengths >= OUTAGE_DAYS[0]) & (lengths <= OUTAGE_DAYS[1])]:
        around = np.r_[idle[max(0, first - 28) : first], idle[end : end + 28]]
        found[first:end] = end < len(idle) and around.mean() < 0.33
    return found


def _with(known: Evidence, more: Evidence) -> Evidence:
    """Adds the totals of `more`, each less what `known` has of its days."""
    if not len(known) or not len(more):
        return known if len(known) else more
    origin = min(known.first[0], more.first[0])
    axis = np.arange(origin, max(known.end[-1], more.end[-1]))
    mine = _covering(known, axis)
    other = _covering(more, axis)
    shared = (mine >= 0) & (other >= 0)
    left = more.amount - np.bincount(other[shared], known.rate[mine[shared]], len(more))
    other[mine >= 0] = -1
    # What is left of a total may be in several pieces, which share it by their days.
    edges = np.flatnonzero(np.diff(other, prepend=-1, append=-1))
    first = edges[:-1]
    end = edges[1:]
    first, end = first[other[first] >= 0], end[other[first] >= 0]
    source = other[first]
    amount = left[source] * (end - first) / np.bincount(source, end - first)[source]
    whole = end - first == (more.end - more.first)[source]
    pieces = Evidence(first + origin, end + origin, amount, more.gauged[source])
    pieces = pieces.only(whole | (amount >= 0))
    both = replace(
        known,
        first=np.r_[known.first, pieces.first],
        end=np.r_[known.end, pieces.end],
        amount=np.r_[known.amount, pieces.amount],
        gauged=np.r_[known.gauged, pieces.gauged],
    )
    return both.only(np.argsort(both.first))


def _covering(totals: Evidence, days: Ints) -> Ints:
    """The total that each day belongs to, or −1."""
    number = np.searchsorted(totals.first, days, side="right") - 1
    return np.where(days < totals.end[number], number, -1)


def _credible(found: Evidence) -> Evidence:
    """Without the distant past, and without figures so large that they must be mistyped."""
    rate = found.rate
    kept = found.end > found.end[-1] - MEMORY_DAYS
    if rate.max() > TYPO_FACTOR * rate.min() and len(busy := rate[rate > 0]) >= 3:
        kept &= rate <= TYPO_FACTOR * quantile(busy, 0.9)
    return found if kept.all() else found.only(kept)
