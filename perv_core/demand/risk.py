"""How the errors of a forecast add up over many days."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from perv_core.demand.dated import Ints
from perv_core.model.travel import Floats

WILD_SHARE = 0.1  # of all spells are wild: their errors are wider than a bell curve allows
SPELL = 5.0  # the days that a warm or cold spell lasts


def runs_factor(runs: Floats, days: ArrayLike) -> Floats:
    """The variance of a sum over that of independent days, if each follows the last by `runs`."""
    count = np.maximum(days, 1)
    return (1 + runs) / (1 - runs) - 2 * runs * (1 - runs**count) / (count * (1 - runs) ** 2)


@dataclass(frozen=True)
class Risk:
    """Arrays by item. Independent, normal errors have a wildness of 1, and zeros elsewhere."""

    pe_days: int
    runs: Floats  # the correlation of one day's error with the next
    doubt: Floats  # the variance of the level, as a share of its square
    drift: Floats  # what that gains in a day
    wildness: Floats  # how many times wider the errors of a wild spell are

    def variance(self, item: Ints, pes: ArrayLike, mean: Floats, noise: Floats) -> Floats:
        """Of the demand of `pes` PEs, whose days' means and variances sum to `mean` and `noise`."""
        days = np.multiply(pes, self.pe_days)
        return noise * runs_factor(self.runs[item], days) + mean**2 * self.level_variance(
            item, days
        )

    def level_variance(self, item: Ints, days: ArrayLike) -> Floats:
        """Of the mean level over so many days, as a share of its square."""
        return np.minimum(self.doubt[item] + self.drift[item] * np.divide(days, 3), 1)

    def calm(self, item: ArrayLike) -> Floats:
        """The spread of a calm spell, over that of all spells."""
        return 1 / np.sqrt(1 + WILD_SHARE * (self.wildness[np.asarray(item)] ** 2 - 1))

    def within(self, items: Ints, margin: Floats) -> Floats:
        """[item, k]: the chance that an error stays under so many standard deviations."""
        from scipy.special import ndtr  # slow to import, and the window should not wait for it

        calm = margin / self.calm(items)[:, None]
        return (1 - WILD_SHARE) * ndtr(calm) + WILD_SHARE * ndtr(calm / self.wildness[items, None])
