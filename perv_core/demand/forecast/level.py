"""Where each item's demand stands now, and how wrong its own past forecasts have been."""

from dataclasses import dataclass

import numpy as np

from perv_core.demand.forecast.calendar_fit import USUAL_NOISE
from perv_core.demand.forecast.kalman import drifts_of, foreseen, local_level
from perv_core.demand.forecast.pooling import mixture, with_typical
from perv_core.demand.forecast.totals import TINY, Totals, noise_of
from perv_core.demand.risk import WILD_SHARE, runs_factor
from perv_core.model.travel import Floats

MEMORIES = 1000.0, 200.0, 70.0, 25.0, 9.0, 3.0  # days
TEMPER = 0.5  # on the likelihood: a blend of memories forecasts better than the one best
ERROR_HALF_LIFE = 240.0  # days
LEAST_SCALE = 0.3  # of the mean use: errors do not vanish with the level
PRIOR_BLOCKS = 3.0  # what the other items' noise counts as
LEAST_DAYS = 10  # single days, to tell a day's spread from a week's
USUAL_RUNS, MOST_RUNS = 0.3, 0.9  # the correlation of one day's error with the next
WILDEST = 3.5
RECENT_BLOCKS = 1, 2, 4, 8  # how far back a surprise may have begun


@dataclass(frozen=True)
class Levels:
    """By row, and one more for an item with no evidence. Amounts are in the rows' own units."""

    level: Floats
    scale: Floats  # the level that errors are in proportion to
    noise: Floats  # the variance of an average day, over scale²
    runs: Floats  # the correlation of one day's error with the next
    doubt: Floats  # the variance of the level where the history ends, over scale²
    drift: Floats  # what that gains in a day
    wildness: Floats  # how many times wider the errors of a wild spell are
    surprise: Floats  # the last blocks' use less their forecast, in standard deviations
    surprise_ratio: Floats  # that use over that forecast
    surprise_days: Floats


def fit_levels(totals: Totals, trimmed: Floats, expected: Floats, fitted: Floats) -> Levels:
    """`fitted` [row] is about how many figures the shape took from these same blocks."""
    usual = np.maximum(totals.by_block(expected), TINY)
    noise = noise_of(usual, totals.block_days) / usual**2
    drifts = drifts_of(totals, MEMORIES)
    seen = foreseen(totals)
    ratio = totals.by_block(trimmed) / usual
    predicted, variance = local_level(totals, ratio[..., None], noise, drifts)
    predicted = predicted[..., 0]
    least = LEAST_SCALE * totals.block_days.sum(axis=1) / usual.sum(axis=1)
    chances = _chances(totals, ratio, predicted, variance[:-1] + noise.T[:, None], least)
    level = np.maximum((predicted * chances).sum(axis=1), 0)  # [block + 1, row]
    doubt = (variance * chances).sum(axis=1)
    drift = (drifts * chances).sum(axis=0)
    scale = np.maximum(level, least)

    # Outliers count here in full: they are what empties a tank.
    errors = (totals.by_block(totals.amount) / usual).T - level[:-1]
    spread = (doubt[:-1] + noise.T) * scale[:-1] ** 2
    squares = errors**2 / spread * seen
    weight = seen * 0.5 ** (
        (totals.middle[:, -1] - totals.middle.T)
        / (ERROR_HALF_LIFE * np.sqrt(np.maximum(totals.span / 7, 1)))
    )
    count = weight.sum(axis=0)
    flattery = 1 / (1 - np.minimum(fitted / totals.blocks, 0.5))
    own = (squares * weight).sum(axis=0) / np.maximum(count, TINY) * flattery
    # Items are compared by their whole error, however they divide it between noise and drift.
    whole = 1 + (doubt[-1] + drift * totals.span) * totals.span
    unit = _pooled(own * whole, count, totals.span) / whole

    day, jitter = _days(totals, expected, scale[1:].T.ravel()[totals.cell])
    # The gauge's error at both ends of a block is no part of demand.
    steady = np.maximum(unit - 2 * jitter / totals.span, 0.1 * unit)
    runs = _runs(steady / np.maximum(day - 2 * jitter, TINY), totals.span)
    runs = np.where(np.isnan(day), USUAL_RUNS, runs)
    return Levels(
        with_typical(level[-1]),
        with_typical(scale[-1]),
        with_typical(steady / runs_factor(runs, totals.span)),
        with_typical(runs),
        with_typical(steady * doubt[-1] + (unit - steady) * doubt[-1] ** 2 * totals.span),
        with_typical(steady * drift),
        np.full(
            totals.rows + 1,
            _wildness(squares / np.maximum(own, TINY), seen & (count > 8), errors > 0),
        ),
        *(np.r_[each, 0] for each in _surprises(totals, usual, level, scale, doubt, squares)),
    )


def _chances(
    totals: Totals, ratio: Floats, predicted: Floats, variance: Floats, least: Floats
) -> Floats:
    """[drift, row]: the weight of each filter, by how well it foresaw the blocks."""
    seen = foreseen(totals)[:, None]
    scale = np.maximum(predicted[:-1].mean(axis=1, keepdims=True), least)
    squares = (((ratio.T[:, None] - predicted[:-1]) / scale) ** 2 / variance * seen).sum(axis=0)
    fit = (np.log(variance) * seen).sum(axis=0) + (totals.blocks - 1) * np.log(squares + 1e-6)
    return mixture(-TEMPER * fit.T / 2, np.ones(len(MEMORIES)), strength=10.0)[:-1].T


def _pooled(own: Floats, count: Floats, span: Floats) -> Floats:
    """Each row's noise, helped by the others', and widened where it rests on few errors."""
    sure = count >= 4
    others = np.median(own[sure]) if sure.sum() >= 3 else USUAL_NOISE * np.sqrt(span)
    if sure.sum() < 3 <= (count > 0).sum():
        others = own @ count / count.sum()
    prior = PRIOR_BLOCKS / (1 + count / PRIOR_BLOCKS)
    return (own * count + others * prior) / (count + prior) * (1 + 2 / (count + PRIOR_BLOCKS))


def _days(totals: Totals, expected: Floats, scale: Floats) -> tuple[Floats, Floats]:
    """[row]: the variance of a single day (NaN with too few), and that of a reading.

    A reading's error adds to one total what it takes from the next.
    """
    errors = (totals.amount - expected * totals.local_level(totals.amount, expected)) / scale
    single = totals.length == 1
    count = totals.by_row(single)
    squares = errors**2 / noise_of(expected, 1) * single
    day = np.where(count >= LEAST_DAYS, totals.by_row(squares) / np.maximum(count, 1), np.nan)
    if not totals.gauged.any():
        return day, np.zeros(totals.rows)
    linked = totals.gauged & np.roll(totals.gauged, 1) & (totals.first == np.roll(totals.end, 1))
    linked &= totals.row == np.roll(totals.row, 1)
    pairs = np.maximum(totals.by_row(linked), 1)
    jitter = -totals.by_row(errors * np.roll(errors, 1) * linked) / pairs
    # Chance and the fitted level give some of that by themselves.
    by_chance = (
        totals.by_row(errors**2 * linked)
        / pairs
        * (2 / np.sqrt(pairs) + totals.blocks / totals.count / 4)
    )
    return day, np.where(jitter > by_chance, jitter, 0.0)


def _runs(factor: Floats, span: Floats) -> Floats:
    """The correlation of days that makes a block vary `factor` times as much as without it."""
    options = np.linspace(0, MOST_RUNS, 46)[:, None]
    return options[np.abs(runs_factor(options, span) - np.nan_to_num(factor)).argmin(axis=0), 0]


def _wildness(squares: Floats, counted: np.ndarray, over: np.ndarray) -> float:
    """The mix of calm and wild spells with the kurtosis of all the items' busy blocks.

    Quiet ones are left out, since they empty no tank.
    """
    if counted.sum() < 30 or not squares[counted].any():
        return 1.5
    kurtosis = 2 * np.mean((squares * over)[counted] ** 2) / np.mean(squares[counted]) ** 2
    options = np.linspace(1, WILDEST, 26)
    mixed = 3 * (1 + WILD_SHARE * (options**4 - 1)) / (1 + WILD_SHARE * (options**2 - 1)) ** 2
    return float(np.interp(kurtosis, mixed, options))


def _surprises(
    totals: Totals, usual: Floats, level: Floats, scale: Floats, doubt: Floats, squares: Floats
) -> Floats:
    """[3, row]: the last blocks against what was forecast before them, where they differ most."""
    used = totals.by_block(totals.amount)
    noise = noise_of(usual, totals.block_days)
    found = np.zeros((3, totals.rows))
    for back in (back for back in RECENT_BLOCKS if back < totals.width):
        origin = totals.width - back
        earlier = totals.blocks - back - 1
        unit = squares[:origin].sum(axis=0) / np.maximum(earlier - 2, 1)
        shape = usual[:, origin:].sum(axis=1)
        amount = used[:, origin:].sum(axis=1)
        variance = noise[:, origin:].sum(axis=1) + shape**2 * doubt[origin] * np.sqrt(back)
        sd = scale[origin] * np.maximum(np.sqrt(unit * variance), 0.02 * shape)
        forecast = np.maximum(shape * level[origin], TINY)
        distance = np.where(earlier >= 3, (amount - forecast) / sd, 0)
        days = totals.block_days[:, origin:].sum(axis=1)
        clearer = (np.abs(distance) > np.abs(found[0])) & ((days <= 62) | (back == 1))
        found = np.where(clearer, [distance, amount / forecast, days], found)
    return found
