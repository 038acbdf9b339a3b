"""Degree days, and how far each item's demand follows them."""

from collections.abc import Mapping

import numpy as np

from perv_core.demand.dated import Ints
from perv_core.demand.forecast.pooling import mixture
from perv_core.demand.forecast.totals import TINY, Totals
from perv_core.model.travel import Floats

YEAR = 365.2425
HEATING_BASES, COOLING_BASES = (13.0, 15.5, 18.0), (14.0, 20.0)  # °C
CURVES = 1 + len(HEATING_BASES) + len(COOLING_BASES)  # the first is flat
DAILY_SWING = 4.0  # °C either way, so a mild day still has some cold hours
INERTIA = 0.65, 0.25, 0.1  # a building answers to the last three days
# The degrees under or over the base at which the weather doubles demand.
DOUBLING_DEGREES = 0.15, 0.4, 0.8, 1.4, 2.3, 3.6, 6.0, 10.0, 18.0, 35.0, 80.0
USUAL_BASE, USUAL_DOUBLING = 15.5, 1.2  # a home that also heats its water
NORMAL_DAYS = 12.0  # the width of the bell that smooths past years into normals
SHORT_GAP = 3  # days without a temperature that are filled from their neighbours
LEAST_BLOCKS = 3
MOST_BLOCKS = 20  # that count as evidence: no candidate is exactly true, so a blend is kept


class Weather:
    """Curves by day: a flat one, and degree days for each base. Unknown days have the normals."""

    def __init__(self, temperatures: Mapping[int, float]) -> None:
        known = np.array(sorted(temperatures))
        self.first = int(known[0])
        self.end = int(known[-1]) + 1
        days = np.arange(self.first, self.end)
        daily = np.interp(days, known, [temperatures[day] for day in known.tolist()])
        felt = np.convolve(np.pad(daily, (2, 0), mode="edge"), INERTIA, mode="valid")
        gaps = np.diff(known, append=self.end)
        self._known = np.repeat(gaps <= SHORT_GAP + 1, gaps)
        self._known[known - self.first] = True
        heating = _degrees(np.array(HEATING_BASES)[:, None] - felt)
        cooling = _degrees(felt - np.array(COOLING_BASES)[:, None])
        self._curves = np.vstack([np.ones(len(days)), heating, cooling])
        seen = self._curves[:, self._known]
        season = _day_of_year(days[self._known])
        self._normals = _normals(season, seen)
        self._scatter = np.sqrt(_normals(season, (seen - self._normals[:, season]) ** 2))
        self.whole_year = len(np.unique(season // 31)) >= 11

    def is_known(self, days: Ints) -> np.ndarray:
        inside = np.clip(days - self.first, 0, len(self._known) - 1)
        return self._known[inside] & (days >= self.first) & (days < self.end)

    def curves(self, days: Ints) -> Floats:
        """[curve, day]"""
        actual = self._curves[:, np.clip(days - self.first, 0, len(self._known) - 1)]
        return np.where(self.is_known(days), actual, self._normals[:, _day_of_year(days)])

    def doubt(self, days: Ints) -> Floats:
        """[curve, day]: the standard deviation of a day that has only its normal."""
        return np.where(self.is_known(days), 0.0, self._scatter[:, _day_of_year(days)])

    @property
    def yearly_means(self) -> Floats:
        return self._normals.mean(axis=1)

    def usual_heating(self) -> Floats:
        """[curve]: the weights of a home's heating, whose mean over a normal year is 1."""
        weights = np.zeros(CURVES)
        weights[0] = USUAL_DOUBLING
        weights[1 + HEATING_BASES.index(USUAL_BASE)] = 1
        return weights / (weights @ self.yearly_means)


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
    candidates = np.zeros((1 + (CURVES - 1) * len(DOUBLING_DEGREES), CURVES))
    candidates[:, 0] = 1, *np.tile(DOUBLING_DEGREES, CURVES - 1)
    candidates[1:, 1:] = np.eye(CURVES - 1).repeat(len(DOUBLING_DEGREES), axis=0)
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
