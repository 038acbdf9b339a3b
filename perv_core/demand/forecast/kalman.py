"""A level that wanders at random and is seen through noise: the local level model."""

from typing import NamedTuple

import numpy as np

from perv_core.demand.forecast.totals import Totals
from perv_core.model.travel import Floats

UNKNOWN = 1e9  # the variance of a level before its first block


class Filtered(NamedTuple):
    """Variances are in units of an average day's noise."""

    predicted: Floats  # [block + 1, drift, row, column]: the level, before each block is seen
    variance: Floats  # [block + 1, drift, row]: of that level; the last is at the last block


def drifts_of(totals: Totals, memories: tuple[float, ...]) -> Floats:
    """[drift, row]: the level's variance a day that makes a filter remember about so many days.

    Rare readings need a longer memory.
    """
    return 1 / (np.square(memories)[:, None] * np.maximum(totals.span / 7, 1))


def local_level(totals: Totals, values: Floats, noise: Floats, drifts: Floats) -> Filtered:
    """Filters each column of `values` [row, block, column] under each drift."""
    steps = np.diff(totals.middle, axis=1, append=totals.middle[:, -1:]).T
    noise = np.where(totals.filled, noise, np.inf).T
    blocks = np.ascontiguousarray(values.transpose(1, 0, 2))
    predicted = np.zeros((totals.width + 1, *drifts.shape, values.shape[2]))
    variance = np.full((totals.width + 1, *drifts.shape), UNKNOWN)
    for block, seen in enumerate(blocks):
        gain = variance[block] / (variance[block] + noise[block])
        predicted[block + 1] = predicted[block] + gain[..., None] * (seen - predicted[block])
        variance[block + 1] = variance[block] * (1 - gain) + drifts * steps[block]
    return Filtered(predicted, variance)


def foreseen(totals: Totals) -> np.ndarray:
    """[block, row]: the blocks that have another before them, and so a prediction."""
    return np.pad(totals.filled.T[:-1], ((1, 0), (0, 0)))
