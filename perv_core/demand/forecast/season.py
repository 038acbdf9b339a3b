"""A yearly season and a trend, kept as far as they explain more than a wandering level does."""

from itertools import product

import numpy as np

from perv_core.demand.climate import YEAR
from perv_core.demand.dated import Ints
from perv_core.demand.forecast.kalman import drifts_of, foreseen, local_level
from perv_core.demand.forecast.pooling import mixture
from perv_core.demand.forecast.totals import TINY, Totals, noise_of
from perv_core.model.travel import Floats

HARMONICS = 4
SEASON_SDS = 0.0, 0.06, 0.4  # of the first harmonic, as a share of demand: none, mild, strong
TREND_SDS = 0.0, 0.3  # a year
MEMORIES = 400.0, 50.0, 10.0  # days
SEASON_DAYS, TREND_DAYS = 330, 84  # the history that an item needs to have its own
TREND_FADES = 180.0  # days
LEAST_FACTOR = 0.08


def waves(days: Ints) -> Floats:
    """[2 × harmonic, day]"""
    angles = 2 * np.pi / YEAR * np.arange(1, HARMONICS + 1)[:, None] * days
    return np.vstack([np.sin(angles), np.cos(angles)])


def season_factor(season: Floats, days: Ints) -> Floats:
    """[row, day]"""
    return np.maximum(1 + season @ waves(days), LEAST_FACTOR)


def trend_factor(trend: Floats, ahead: Floats | Ints) -> Floats:
    """[row, day]: 1 where the row's history ends, which is 0 days `ahead`. Then the trend fades."""
    years = ahead / (YEAR + np.maximum(ahead, 0) * (YEAR / TREND_FADES))
    return np.maximum(1 + trend[:, None] * years, LEAST_FACTOR)


def fit_season(totals: Totals, amount: Floats, expected: Floats) -> tuple[Floats, Floats]:
    """[row + 1, wave] and [row + 1]: the seasons and the trends. Arguments are by total.

    Regression with a wandering level is least squares on what a Kalman filter leaves of both sides.
    Every mix of a season, a trend and a drift is weighed by its marginal likelihood.
    """
    covered = totals.row_end - totals.row_first
    own = (covered >= SEASON_DAYS) & (totals.blocks >= 4)
    gram, volume = _whitened(totals, amount, expected)
    size = gram.shape[-1] - 1
    count = np.maximum(totals.blocks - 1, 0)
    harmonic = np.tile(np.arange(1.0, HARMONICS + 1) ** -1.5, 2)
    trended = (covered >= TREND_DAYS) & (totals.blocks >= 6)
    sds = np.array(
        [
            np.column_stack([np.outer(own * season, harmonic), trended * trend])
            for season, trend in product(SEASON_SDS, TREND_SDS)
        ]
    )[:, None]
    # The prior is stated in units of the noise, of which a free fit gives a first idea.
    rough = gram[..., 1:, 1:] + np.eye(size) * 0.1
    free = np.linalg.solve(rough, gram[..., 1:, :1]).astype(float)[..., 0]
    left = np.subtract(gram[..., 0, 0], _form(free, gram[..., 1:, 0]))
    noise = (np.maximum(left, 0) + 0.02) / np.maximum(count - size, count / 3 + 1)
    scales = sds / np.sqrt(noise)[..., None]  # [hypothesis, drift, row, coefficient]
    system = gram[..., 1:, 1:] * scales[..., None] * scales[..., None, :] + np.eye(size)
    inverse, volume = _inverted(system, volume)

    def weigh(centres: list[Floats]) -> Floats:
        fits = []
        found = []
        for centre in centres:
            both = np.r_[1, -centre]
            moment = scales * (gram[..., 1:, :] @ both)
            shift = np.einsum("...ij,...j->...i", inverse, moment)
            squares = np.maximum(gram @ both @ both - _form(shift, moment), 0) + 0.02
            fits.append(-(volume + count * np.log(squares)) / 2)
            found.append(centre + scales * shift)
        fit = np.reshape(fits, (-1, totals.rows)).T
        chances = mixture(fit, np.ones(fit.shape[1]), strength=6.0)[:-1]
        return np.einsum("rh,hrk->rk", chances, np.reshape(found, (-1, totals.rows, size)))

    coefficients = weigh([np.zeros(size)])
    common = np.zeros(size)
    if own.any() and totals.rows > 1:
        common[:-1] = coefficients[own, :-1].mean(axis=0)
        coefficients = weigh([np.zeros(size), common, common])
        # What is too short to say takes the season of the rest.
        coefficients[totals.blocks < 4, :-1] = common[:-1]
    elif own.any():
        common[:-1] = coefficients[0, :-1]
    season = coefficients[:, :-1]
    slope = coefficients[:, -1]
    at_end = np.maximum(1 + slope * covered / 2 / YEAR, 0.3)
    return np.vstack([season, common[:-1]]), np.r_[slope / at_end, 0]


def _whitened(totals: Totals, amount: Floats, expected: Floats) -> tuple[Floats, Floats]:
    """[drift, row]: the Gram matrix of use, waves and time, and the errors' log determinant."""
    used = totals.by_block(amount)
    usual = np.maximum(totals.by_block(expected), TINY)
    ratio = used / usual * (usual.sum(axis=1) / np.maximum(used.sum(axis=1), TINY))[:, None]
    columns = [
        ratio[..., None],
        totals.block_means(waves(totals.days)),
        totals.middle[..., None] / YEAR,
    ]
    values = np.concatenate(columns, axis=2)
    noise = noise_of(usual, totals.block_days) / usual**2
    predicted, variance = local_level(totals, values, noise, drifts_of(totals, MEMORIES))
    seen = foreseen(totals)[:, None]
    variance = np.where(seen, variance[:-1] + noise.T[:, None], 1)
    errors = values.transpose(1, 0, 2)[:, None] - predicted[:-1]
    errors *= (seen / np.sqrt(variance))[..., None]
    errors = np.ascontiguousarray(errors.transpose(1, 2, 0, 3))
    return errors.swapaxes(2, 3) @ errors, np.log(variance).sum(axis=0)


def _inverted(system: Floats, volume: Floats) -> tuple[Floats, Floats]:
    """The inverses, and `volume` with their log determinants. With no season they are diagonal."""
    plain = len(TREND_SDS)
    diagonal = np.einsum("...ii->...i", system[:plain])
    inverse = [np.eye(system.shape[-1]) / diagonal[..., None], np.linalg.inv(system[plain:])]
    logs = [np.log(diagonal).sum(axis=-1), np.linalg.slogdet(system[plain:])[1]]
    return np.concatenate(inverse), volume + np.concatenate(logs)


def _form(left: Floats, right: Floats) -> Floats:
    return (left * right).sum(axis=-1)
