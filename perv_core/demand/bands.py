"""The 95% bands of demand by the day, whatever the length of a PE."""

import numpy as np

from perv_core.demand.daily import Daily, daily_of
from perv_core.demand.dated import Ints
from perv_core.model import Problem
from perv_core.model.travel import Floats

BAND_SDS = 1.96
MOST_DAYS = 731


def running_totals(problem: Problem, days: int) -> tuple[Floats, Floats, Floats]:
    """[item, day], from the start date: each day's mean, and the band of the sum up to it."""
    daily = daily_of(problem)
    items = np.arange(len(daily.items))
    mean, noise = daily.table(items, 0, days)
    pes = np.arange(1, days + 1) / daily.pe_days
    return mean, *band(daily, items, pes, mean.cumsum(axis=1), noise.cumsum(axis=1))


def band(
    daily: Daily, items: Ints, pes: Floats | float, mean: Floats, noise: Floats
) -> tuple[Floats, Floats]:
    """[item, k]: around sums over `pes` PEs, in which means and noises add up to those given."""
    variance = daily.risk.variance(items[:, None], pes, mean, noise)
    margin = BAND_SDS * np.sqrt(variance)
    low, high = np.maximum(mean - margin, 0), mean + margin
    kinds = np.array([daily.items[item].distribution for item in items.tolist()])[:, None]
    # A band that would reach under zero is skewed in truth, like a gamma's.
    skewed = (
        (kinds == "gamma")
        | (kinds == "poisson")
        | ((daily.row[items, None] >= 0) & (margin > mean))
    )
    if (skewed := skewed & (mean > 0) & (variance > 0)).any():
        from scipy.special import gammaincinv  # slow to import

        scale = variance[skewed] / mean[skewed]
        low[skewed], high[skewed] = (
            gammaincinv(mean[skewed] / scale, p) * scale for p in (0.025, 0.975)
        )
        high = np.maximum(high, mean)
    return low, high
