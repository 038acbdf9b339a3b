"""The factors of weekdays and special days, learnt against the level of the weeks around them."""

import numpy as np

from perv_core.demand.dated import Ints, weekday_of
from perv_core.demand.forecast.pooling import pooled_ridge
from perv_core.demand.forecast.special_days import Effect, falls_on
from perv_core.demand.forecast.totals import TINY, Totals, noise_of
from perv_core.model.travel import Floats

WEEKDAY_SD = 0.3  # how far a weekday may be from the mean before any evidence
WEEKDAY_HALF_LIFE = 120.0  # days
# The most that a weekday may differ, after one week's evidence and with that of more. A history of
# a few weeks has nothing else to go by.
FIRST_WEEK_SIZE = 0.05
SIZE_A_WEEK = 0.2
YOUNG_HISTORY_DAYS = 28
OUTLIER_SDS = 4.0
SD_PER_DEVIATION = 1.25  # of a normal, whose mean deviation is easier to keep outliers from
NAMED_ROUNDS = 3
WANDER = 0.1  # of a long total, which is not to be blamed on a few of its days
LEAST_FACTOR = 0.005
LEAST_NOISE = 0.01**2
USUAL_NOISE = 0.25**2  # a day's variance, as a share of its mean, where nothing tells


class CalendarFit:
    """`shape` [row, day] comes with the weather's factors, and gains the calendar's."""

    def __init__(self, totals: Totals, shape: Floats, effects: list[Effect]) -> None:
        self._totals, self._others = totals, shape  # all factors but the weekday's
        self._weekday = weekday_of(totals.days)
        age = totals.row_end[totals.row] - totals.end
        self._recency = (0.5 ** (np.arange(len(totals.days)) / WEEKDAY_HALF_LIFE))[age]
        self.weekdays = np.ones((totals.rows + 1, 7))
        self.factors = np.ones((totals.rows + 1, len(effects)))
        self.trimmed = totals.amount  # with outliers clipped
        self._expected = plain = totals.sums(shape)
        self._trim()
        self._fit_weekdays(plain)  # roughly: it takes the weekdays' own differences for noise
        self._trim()
        self._fit_weekdays(plain)
        days = [np.flatnonzero(row) for row in falls_on(effects, totals.days)]
        named = [number for number, effect in enumerate(effects) if effect.days]
        # A long event lifts the level that it is measured against, so it takes a few rounds.
        for _ in range(NAMED_ROUNDS if named else 0):
            for number in named:
                self._fit_effect(number, days[number], effects[number])
            self._trim()
        if named:
            self._fit_weekdays(totals.sums(self._others))
        for number, effect in enumerate(effects):
            if not effect.days:
                self._fit_effect(number, days[number], effect)
        self._trim()

    @property
    def fitted(self) -> Floats:
        """[row]: about how many figures the special days took from the history.

        What all the rows share was hardly learnt from one whose totals are long.
        """
        totals = self._totals
        told = totals.count / totals.by_row(totals.length)
        borrowed = np.outer(1 - told, self.factors[-1] - 1)
        return np.minimum(np.abs(self.factors[:-1] - 1 - borrowed) / 0.1, 1).sum(axis=1)

    @property
    def shape(self) -> Floats:
        return self._others * self.weekdays[:-1, self._weekday]

    def _trim(self) -> None:
        """Finds the level around each total, clips the outliers, and measures the noise."""
        totals = self._totals
        self._level = totals.local_level(self.trimmed, self._expected)
        mean = self._expected * self._level
        scale = np.sqrt(noise_of(self._expected, totals.length)) * self._level
        errors = (totals.amount - mean) / scale
        # Idle days are left out of the scale, or a slow seller's every sale would be an outlier.
        busy = totals.amount != 0
        size = np.abs(errors) * busy
        counted = np.maximum(totals.by_row(busy), 1)
        size = np.minimum(size, totals.of_row(3 * totals.by_row(size) / counted))
        limit = totals.of_row(OUTLIER_SDS * SD_PER_DEVIATION * totals.by_row(size) / counted)
        errors = np.minimum(np.maximum(errors, -limit), limit)
        self.trimmed = mean + scale * errors
        # A few totals flatter the level that was drawn through them.
        free = np.maximum(totals.count - totals.blocks / 4, 1)
        variance = (totals.by_row(errors**2) + 2 * USUAL_NOISE) / (free + 1)
        self._variance = np.maximum(variance, LEAST_NOISE)

    def _weight(self, plain: Floats, which: Ints | slice) -> Floats:
        """One over the variance of those totals, which are expected to be `plain`."""
        totals = self._totals
        length = totals.length[which]
        variance = self._variance[totals.row[which]] * noise_of(plain, length)
        variance += totals.reading_error[which]
        if length.max() > 7:
            variance += np.square(WANDER * plain) * (length > 7)
        return 1 / variance

    def _fit_weekdays(self, plain: Floats) -> None:
        """`plain` is what each total is expected to be if weekdays are alike."""
        totals = self._totals
        weight = self._weight(plain, slice(None)) * self._recency
        amount = self.trimmed * (totals.amount != 0)  # a closed day is no outlier
        excess = amount / self._level - plain
        daily = plain / totals.length
        weekday = self._weekday[totals.first]
        single = totals.length == 1
        cell = totals.row * 7 + weekday
        cells = totals.rows * 7
        weighted = weight * daily * single
        moment = np.bincount(cell, weighted * excess, cells).reshape(-1, 7).astype(float)
        gram = np.bincount(cell, weighted * daily, cells).reshape(-1, 7, 1) * np.eye(7)
        if len(longer := np.flatnonzero(~single)):
            row = totals.row[longer]
            (weeks, rest) = np.divmod(totals.length[longer], 7)
            extra = (np.arange(7)[:, None] - weekday[longer]) % 7 < rest
            exposure = (weeks + extra) * daily[longer]
            for day, weighted in enumerate(exposure * weight[longer]):
                moment[:, day] += np.bincount(row, weighted * excess[longer], totals.rows)
                for other, share in enumerate(exposure):
                    gram[:, day, other] += np.bincount(row, weighted * share, totals.rows)
        apart = pooled_ridge(gram, moment, WEEKDAY_SD)
        if len(totals.days) > YOUNG_HISTORY_DAYS:
            size = np.abs(apart - apart.mean(axis=1, keepdims=True)).max(axis=1, keepdims=True)
            most = FIRST_WEEK_SIZE + SIZE_A_WEEK * (self._telling_weeks(weight * daily**2) - 1) ** 2
            apart *= np.minimum(most / np.maximum(size, TINY), 1)
        pattern = np.maximum(1 + apart, TINY)
        self.weekdays = pattern / pattern.mean(axis=1, keepdims=True)
        self._expected = totals.sums(self.shape)

    def _telling_weeks(self, precision: Floats) -> float:
        """In effect, how many different weeks tell the weekdays apart.

        Many items in one week are one witness: they share its weather, and the office's slips.
        """
        totals = self._totals
        rest = totals.length % 7
        told = np.bincount(totals.week, precision * rest * (7 - rest))
        return max(1.0, told.sum() ** 2 / max(told @ told, TINY))

    def _fit_effect(self, number: int, days: Ints, effect: Effect) -> None:
        totals = self._totals
        before = self.factors[:-1, number]
        owner = totals.owner[:, days]
        if not effect.days and len(days) and days[-1] == len(totals.days) - 1:
            owner[:, days > days[-1] - 8] = -1  # a day or two do not speak for the rest of a spell
        if not (known := owner >= 0).any():
            return
        without = self._others[:, days] / before[:, None]
        exposure = (without * self.weekdays[:-1, self._weekday[days]])[known]
        touched = owner[known]
        if not (opens := np.diff(touched, prepend=-1) != 0).all():
            touched = touched[opens]
            exposure = np.add.reduceat(exposure, np.flatnonzero(opens))
        row = totals.row[touched]
        plain = self._expected[touched] - exposure * (before[row] - 1)
        weighted = self._weight(plain, touched) * exposure
        amount = self.trimmed if effect.kind == "month" else totals.amount
        excess = amount[touched] / self._level[touched] - plain
        gram = np.bincount(row, weighted * exposure, totals.rows).astype(float).reshape(-1, 1, 1)
        moment = np.bincount(row, weighted * excess, totals.rows).astype(float).reshape(-1, 1)
        factor = np.maximum(1 + pooled_ridge(gram, moment, effect.sd)[:, 0], LEAST_FACTOR)
        self.factors[:, number] = factor
        self._others[:, days] = without * factor[:-1, None]
        self._expected[touched] = plain + exposure * (factor[row] - 1)
