"""A branch's daily demand, told from its history: a recent level times a weekday pattern.

Daily consumption and the use between two stock readings are the same kind of evidence, a total
over some days, so one fit serves both and any mix of them.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Record

Floats = NDArray[np.float64]

MEMORY_DAYS = 730
LEAST_TOTALS = 3
LEAST_DAYS = 7
LEVEL_HALF_LIVES = (7.0, 56.0)  # days; their average follows a shift without chasing noise
PATTERN_HALF_LIFE = 120.0
PATTERN_PRIOR_SD = 0.3  # how far a weekday may be from the mean before any evidence
SMOOTHING_DAYS = 29
OUTLIER_SDS = 4.0
TYPO_FACTOR = 8.0
ROUNDS = 3


@dataclass(frozen=True, eq=False)
class Forecast:
    """Demand per day, Monday first, and the past's observed demand over the expected."""

    mean: tuple[float, ...]
    sd: tuple[float, ...]
    ratios: Floats


class Usage(NamedTuple):
    """What was used in all over some days, given as date ordinals in order."""

    days: list[int]
    total: float


def usage(records: Sequence[Record]) -> list[Usage]:
    """What the records of one branch and product prove was used. No day is counted twice."""
    consumed: dict[int, float] = defaultdict(float)
    delivered: dict[int, float] = defaultdict(float)
    stocks: dict[int, float] = {}
    for record in records:
        day = record.date.toordinal()
        if record.consumed is not None:
            consumed[day] += record.consumed
        if record.delivered is not None:
            delivered[day] += record.delivered
        if record.stock is not None:
            stocks[day] = record.stock
    found = [Usage([day], total) for day, total in consumed.items()]
    for (first, before), (last, after) in pairwise(sorted(stocks.items())):
        if last - first > MEMORY_DAYS:
            continue
        span = range(first, last)
        unknown = [day for day in span if day not in consumed]
        net = sum(delivered.get(day, 0.0) - consumed.get(day, 0.0) for day in span)
        total = before + net - after
        # A stock that rose by itself had a delivery that nobody wrote down.
        if unknown and total >= -1e-9 * max(before, after):
            found.append(Usage(unknown, max(0.0, total)))
    return sorted(found)


def forecast(records: Sequence[Record]) -> Forecast | None:
    """The demand of one branch and product after its last record; None if too little is known."""
    totals = _credible(usage(records))
    if len(totals) < LEAST_TOTALS or sum(len(each.days) for each in totals) < LEAST_DAYS:
        return None
    if not any(each.total for each in totals):
        return Forecast((0.0,) * 7, (0.0,) * 7, np.ones(1))
    fit = _Fit(totals)
    for _ in range(ROUNDS):
        fit.fit_pattern()
        fit.trim_outliers()
    return fit.result()


class History:
    """The records by branch and product. Each forecast is made once, when it is first asked for."""

    def __init__(self, records: tuple[Record, ...]) -> None:
        self.records = records
        self._by_item: dict[tuple[str, str], list[Record]] = defaultdict(list)
        self._forecasts: dict[tuple[str, str], Forecast | None] = {}
        for record in records:
            self._by_item[record.branch, record.product].append(record)

    @cached_property
    def next_monday(self) -> date | None:
        """Where a case has no start date, the day that its PE 1 most likely is."""
        last = max((record.date for record in self.records), default=None)
        return last and last + timedelta(7 - last.weekday())

    def of(self, branch: str, product: str) -> list[Record]:
        return self._by_item.get((branch, product), [])

    def forecast(self, branch: str, product: str) -> Forecast | None:
        if (branch, product) not in self._forecasts:
            self._forecasts[branch, product] = forecast(self.of(branch, product))
        return self._forecasts[branch, product]


_recent: deque[History] = deque(maxlen=2)


def history_of(records: tuple[Record, ...]) -> History:
    """An edited problem shares its records with the one before, and so its forecasts too."""
    for history in tuple(_recent):
        if history.records is records:
            return history
    _recent.append(history := History(records))
    return history


def _credible(totals: list[Usage]) -> list[Usage]:
    """Without the distant past, and without figures so large that they must be mistyped."""
    newest = max((each.days[-1] for each in totals), default=0)
    totals = [each for each in totals if each.days[0] > newest - MEMORY_DAYS]
    rates = sorted(each.total / len(each.days) for each in totals if each.total > 0)
    if len(rates) < LEAST_TOTALS:
        return totals
    limit = TYPO_FACTOR * rates[int(0.9 * (len(rates) - 1))]
    return [each for each in totals if each.total / len(each.days) <= limit]


class _Fit:
    """Alternates between the moving level, the weekday pattern and the outliers."""

    def __init__(self, totals: list[Usage]) -> None:
        days = np.array([day for each in totals for day in each.days])
        self.length = np.array([len(each.days) for each in totals])
        self.owner = np.repeat(np.arange(len(totals)), self.length)
        self.age = days.max() - days
        self.weekday = (days - date(2024, 1, 1).toordinal()) % 7  # a Monday
        self.observed = np.array([each.total for each in totals])
        self.trimmed = self.observed
        self.pattern = np.ones(7)
        self.counts = np.zeros((len(totals), 7))
        np.add.at(self.counts, (self.owner, self.weekday), 1.0)
        self.weight = self._per_total(0.5 ** (self.age / PATTERN_HALF_LIFE))
        self.floor = 0.05 * self.observed.sum() / len(days)  # keeps idle spells from dividing by 0

    def _per_total(self, daily: Floats) -> Floats:
        return np.bincount(self.owner, daily) / self.length

    def _daily(self) -> tuple[Floats, Floats]:
        """Each day's part of its total, and its weekday's factor."""
        factor = np.maximum(self.pattern, 1e-9)[self.weekday]
        share = factor / np.bincount(self.owner, factor)[self.owner]
        return self.trimmed[self.owner] * share, factor

    def _levels(self) -> Floats:
        """The level around each total. The window holds several totals, however long they are."""
        half = max(SMOOTHING_DAYS // 2, 3 * int(np.median(self.length)))
        last = self.age.max() + 1
        low, high = np.maximum(self.age - half, 0), np.minimum(self.age + half + 1, last)
        used, factor = (np.r_[0.0, np.bincount(self.age, each).cumsum()] for each in self._daily())
        level = (used[high] - used[low]) / np.maximum(factor[high] - factor[low], 1e-9)
        return np.maximum(self._per_total(level), self.floor)

    def _errors(self, totals: Floats, levels: Floats) -> Floats:
        """Residuals as one day's, in units of the level."""
        return (totals / levels - self.counts @ self.pattern) / np.sqrt(self.length)

    def fit_pattern(self) -> None:
        """Ridge regression, so that the pattern stays flat where the history cannot tell."""
        levels = self._levels()
        noise = np.average(self._errors(self.trimmed, levels) ** 2, weights=self.weight)
        ridge = max(noise / PATTERN_PRIOR_SD**2, 1e-6)
        weighted = self.counts.T * (self.weight / self.length)
        shifts = np.linalg.solve(
            weighted @ self.counts + ridge * np.eye(7),
            weighted @ (self.trimmed / levels - self.length),
        )
        pattern = np.maximum(1.0 + shifts, 0.0)
        self.pattern = pattern / pattern.mean()

    def trim_outliers(self) -> None:
        levels = self._levels()
        errors = self._errors(self.observed, levels)
        # Idle days are left out of the scale, or a slow seller's every sale would be an outlier.
        limit = OUTLIER_SDS * 1.4826 * np.median(np.abs(errors[self.observed > 0]))
        excess = errors - np.clip(errors, -limit, limit)
        self.trimmed = np.maximum(self.observed - excess * levels * np.sqrt(self.length), 0.0)

    def result(self) -> Forecast:
        used, factor = self._daily()
        stretch = np.sqrt(np.median(self.length))  # rare readings need a longer memory
        recency = [0.5 ** (self.age / (days * stretch)) for days in LEVEL_HALF_LIVES]
        blend = sum(each / (each @ factor) for each in recency) / len(recency)
        level = float(blend @ used)
        levels = self._levels()
        errors = self._errors(self.trimmed, levels)
        # Residuals flatter a fit, and the level is itself an estimate: both widen the spread.
        # The level's error is the same on every day, so over a week it counts seven times.
        fitted = min(np.linalg.matrix_rank(self.counts), len(errors) / 2)
        widening = len(errors) / (len(errors) - fitted) * (1.0 + 7 * np.square(blend).sum())
        sd = level * np.sqrt(self._variances(errors) * widening * self._persistence(errors))
        return Forecast(
            tuple((level * self.pattern).tolist()), tuple(sd.tolist()), self._ratios(errors)
        )

    def _variances(self, errors: Floats) -> Floats:
        """Each weekday's own variance, pulled towards one in proportion to its demand."""
        pooled = np.average(errors**2, weights=self.weight) * self.pattern
        single = (self.counts * (self.weight * (self.length == 1))[:, None]).T
        prior = 10.0  # the pooled variance counts as this many days
        return (single @ errors**2 + prior * pooled) / (single.sum(axis=1) + prior)

    def _persistence(self, errors: Floats) -> float:
        """Busy days come in runs, and the planner adds days up as if they did not (Newey-West)."""
        daily = np.bincount(
            self.age, (errors * np.sqrt(self.weight) * (self.length == 1))[self.owner]
        )
        if not (variance := daily @ daily):
            return 1.0
        runs = sum((1 - lag / 7) * (daily[lag:] @ daily[:-lag]) for lag in range(1, 7))
        return max(1.0, float(1.0 + 2.0 * runs / variance))

    def _ratios(self, errors: Floats) -> Floats:
        expected = self.counts @ self.pattern / self.length
        busy = expected > 0.05
        ratios = np.maximum(1.0 + errors[busy] / expected[busy], 0.0)
        return ratios / ratios.mean() if ratios.any() else np.ones(1)
