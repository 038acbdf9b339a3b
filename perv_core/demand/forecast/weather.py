"""Degree days, and how far each item's demand follows them."""

from collections.abc import Mapping

import numpy as np

from perv_core.demand.climate import YEAR
from perv_core.demand.dated import Ints
from perv_core.demand.degree_days import Base, Rating
from perv_core.demand.forecast.pooling import mixture
from perv_core.demand.forecast.totals import TINY, Totals
from perv_core.demand.risk import SPELL
from perv_core.model.travel import Floats

HEATING_BASES, COOLING_BASES = (13.0, 15.5, 18.0), (14.0, 20.0)  # °C
LEARNT = 1 + len(HEATING_BASES) + len(COOLING_BASES)  # curves, of which the first is flat
COUNTED = LEARNT  # the curve after them: degree days as the K-factors count them
CURVES = LEARNT + 1
DAILY_SWING = 4.0  # °C either way, so a mild day still has some cold hours
INERTIA = 0.65, 0.25, 0.1  # a building answers to the last three days
# The degrees under or over the base at which the weather doubles demand.
DOUBLING_DEGREES = 0.15, 0.4, 0.8, 1.4, 2.3, 3.6, 6.0, 10.0, 18.0, 35.0, 80.0
USUAL_BASE, USUAL_DOUBLING = 15.5, 1.2  # a home that also heats its water
NORMAL_DAYS = 12.0  # the width of the bell that smooths past years into normals
SHORT_GAP = 3  # days without a temperature that are filled from their neighbours
USUAL_SCATTER = 3.5  # °C between a day and its normal
UNSEEN_DAYS = 15  # from the nearest temperature, beyond which a season takes the climate's
FORECAST_DAYS = 12  # ahead, at which a weather forecast is no better than the normal
MADE_DAYS_BEFORE = 3  # the first day of a plan, as a Friday's forecast is of a Monday's
LEAST_BLOCKS = 3
MOST_BLOCKS = 20  # that count as evidence: no candidate is exactly true, so a blend is kept


class Weather:
    """Curves by day: a flat one, and degree days for each base. Unknown days have the normals.

    A `climate` is a temperature for each day of the year. It stands in for the seasons that the
    `temperatures` lack, which may be all.
    """

    def __init__(
        self, temperatures: Mapping[int, float], base: Base, climate: Floats | None = None
    ) -> None:
        self._base = base
        self.is_guessed = not temperatures
        known = np.array(sorted(temperatures) or [0])
        self.first = int(known[0])
        self.end = int(known[-1]) + 1
        days = np.arange(self.first, self.end)
        daily = np.interp(days, known, [temperatures.get(day, 0) for day in known.tolist()])
        felt = np.convolve(np.pad(daily, (2, 0), mode="edge"), INERTIA, mode="valid")
        gaps = np.diff(known, append=self.end)
        self._known = np.repeat(gaps <= SHORT_GAP + 1, gaps)
        self._known[known - self.first] = True
        self._known &= not self.is_guessed
        self._curves = self._curves_at(daily, felt)
        seen = self._curves[:, self._known]
        season = _day_of_year(days[self._known])
        self.whole_year = len(np.unique(season // 31)) >= 11
        self.has_seasons = self.whole_year or climate is not None
        if climate is not None:
            unseen, usual = _usual_days(climate, season, daily[self._known])
            seen = np.hstack([seen, self._curves_at(usual, usual)])
            season = np.r_[season, unseen]
        self._normals = _normals(season, seen)
        self._scatter = np.sqrt(_normals(season, (seen - self._normals[:, season]) ** 2))

    def _curves_at(self, daily: Floats, felt: Floats) -> Floats:
        heating = _degrees(np.array(HEATING_BASES)[:, None] - felt)
        cooling = _degrees(felt - np.array(COOLING_BASES)[:, None])
        counted = np.maximum(self._base.celsius - daily, 0) * self._base.per_celsius
        return np.vstack([np.ones(len(daily)), heating, cooling, counted])

    def is_known(self, days: Ints) -> np.ndarray:
        inside = np.clip(days - self.first, 0, len(self._known) - 1)
        return self._known[inside] & (days >= self.first) & (days < self.end)

    def curves(self, days: Ints) -> Floats:
        """[curve, day]"""
        actual = self._curves[:, np.clip(days - self.first, 0, len(self._known) - 1)]
        return np.where(self.is_known(days), actual, self._normals[:, _day_of_year(days)])

    def degree_days(self, days: Ints) -> Floats:
        """As the K-factors count them."""
        return self.curves(days)[COUNTED]

    def doubt(self, days: Ints) -> Floats:
        """[curve, day]: the standard deviation of a day that has only its normal."""
        return np.where(self.is_known(days), 0.0, self._scatter[:, _day_of_year(days)])

    def sum_doubts(self, weights: Floats, first: Ints, end: Ints, today: int) -> Floats:
        """[row]: the weather's standard deviation of a sum of days, as a share of that sum.

        Unlike `doubt`, it counts the errors of the temperatures that are only forecast.
        """
        days = np.arange(first.min(), end.max())
        lead = np.clip((days - today + MADE_DAYS_BEFORE) / FORECAST_DAYS, 0, 1)
        scatter = np.where(self.is_known(days), lead, 1) * self._scatter[:, _day_of_year(days)]

        def sums(curves: Floats) -> Floats:
            running = np.pad(curves.cumsum(axis=1), ((0, 0), (1, 0))).T
            return running[end - first.min()] - running[first - first.min()]

        spell = np.minimum(end - first, SPELL)[:, None]
        doubt = (weights * np.sqrt(np.maximum(sums(scatter**2), 0) * spell)).sum(axis=1)
        return doubt / np.maximum((weights * sums(self.curves(days))).sum(axis=1), TINY)

    @property
    def yearly_means(self) -> Floats:
        return self._normals.mean(axis=1)

    def usual_heating(self) -> Floats:
        """[curve]: the weights of a home's heating, whose mean over a normal year is 1."""
        weights = np.zeros(CURVES)
        weights[0] = USUAL_DOUBLING
        weights[1 + HEATING_BASES.index(USUAL_BASE)] = 1
        return weights / (weights @ self.yearly_means)


def rated_weights(rating: Rating) -> Floats:
    """[curve]: the weights whose sum of curves is a day's use."""
    weights = np.zeros(CURVES)
    weights[0] = max(rating.a_day, TINY)
    weights[COUNTED] = rating.a_degree_day
    return weights


def _usual_days(climate: Floats, season: Ints, daily: Floats) -> tuple[Ints, Floats]:
    """A mild and a cold temperature for each day of the year that lies far from all in `season`.

    The climate is moved towards the days that were seen, as far as there are many.
    """
    apart = np.abs(np.arange(365)[:, None] - np.unique(season))
    nearest = np.minimum(apart, 365 - apart).min(axis=1, initial=365)
    unseen = np.flatnonzero(nearest > UNSEEN_DAYS)
    usual = climate[unseen] + (daily - climate[season]).sum() / (len(season) + 60)
    return np.r_[unseen, unseen], np.r_[usual - USUAL_SCATTER, usual + USUAL_SCATTER]


def _degrees(past_base: Floats) -> Floats:
    """A day's mean excess over the base, as its hours range evenly about their mean."""
    near = (np.clip(past_base, -DAILY_SWING, DAILY_SWING) + DAILY_SWING) ** 2 / (4 * DAILY_SWING)
    return np.maximum(past_base, near) * (past_base > -DAILY_SWING)


def _day_of_year(days: Ints) -> Ints:
    return np.minimum(days % YEAR, 364).astype(np.intp)


def _normals(season: Ints, curves: Floats) -> Floats:
    """[curve, day of the year]. A season that was never seen takes after the nearest that was."""
    apart = np.abs(np.arange(365)[:, None] - np.arange(365))
    apart = np.minimum(apart, 365 - apart) / NORMAL_DAYS
    bell = np.exp(-(apart**2) / 2) + 1e-3 * np.exp(-apart)
    sums = np.array([np.bincount(season, curve, 365) for curve in curves])
    return sums @ bell / (np.bincount(season, minlength=365) @ bell)


def fit_weather(totals: Totals, weather: Weather) -> Floats:
    """[row + 1, curve]: weights whose sum of curves is about 1 over a normal year.

    Each candidate is a base load plus one curve. Their mean is taken, by how well each explains
    the blocks; square roots even out the noise, and a residual that lingers counts for less.
    """
    candidates = np.zeros((1 + (LEARNT - 1) * len(DOUBLING_DEGREES), CURVES))
    candidates[:, 0] = 1, *np.tile(DOUBLING_DEGREES, LEARNT - 1)
    candidates[1:, 1:LEARNT] = np.eye(LEARNT - 1).repeat(len(DOUBLING_DEGREES), axis=0)
    curves = weather.curves(totals.days)
    candidates /= (candidates @ (weather.yearly_means + curves.mean(axis=1)) / 2)[:, None]
    means = totals.block_means(curves) * totals.block_days[..., None]
    expected = np.sqrt(means.astype(np.float32) @ candidates.T.astype(np.float32))
    used = np.sqrt(np.maximum(totals.by_block(totals.amount), 0)).astype(np.float32)
    level = (used[:, None] @ expected)[:, 0] / np.einsum("rbc,rbc->rc", expected, expected)
    errors = used[..., None] - expected * level[:, None]
    squares = np.einsum("rbc,rbc->rc", errors, errors).astype(float) + TINY
    lingering = np.einsum("rbc,rbc->rc", errors[:, 1:], errors[:, :-1]) / squares
    squares *= 1 - np.clip(lingering, 0, 0.95) ** 2
    floor = 0.02**2 * totals.block_days.sum(axis=1, keepdims=True)  # no fit is closer than 2%
    evidence = np.clip(totals.blocks - LEAST_BLOCKS + 1, 0, MOST_BLOCKS)[:, None]
    prior = np.full(len(candidates), 1 / (len(candidates) - 1))
    prior[0] = 1
    return mixture(-evidence / 2 * np.log(squares + floor), prior) @ candidates
