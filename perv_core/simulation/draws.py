"""Random demand. A PE's draw depends on the seed alone, so every policy meets the same."""

import numpy as np

from perv_core.model.travel import Floats
from perv_core.stock import Demand
from perv_core.stock.demand import CYCLE
from perv_core.stock.distributions import shape_of


class Draws:
    def __init__(self, demand: Demand) -> None:
        self._mean, self._sd = demand.mean, np.sqrt(demand.variance)
        kinds = np.array([item.distribution for item in demand.items])
        self._gamma, self._poisson = kinds == "gamma", kinds == "poisson"
        shaped = np.flatnonzero((kinds == "truncated_normal") | (kinds == "empirical"))
        self._shapes = {item: shape_of(demand, item) for item in shaped.tolist()}

    def demand(self, seed: tuple[int, int], elapsed: int) -> Floats:
        """[item], in the PE that follows `elapsed` others."""
        random = np.random.default_rng([*seed, elapsed])
        mean, sd = self._mean[:, elapsed % CYCLE], self._sd[:, elapsed % CYCLE]
        drawn = np.maximum(0, mean + sd * random.standard_normal(len(mean)))
        for item, shape in self._shapes.items():
            drawn[item] = mean[item] * shape[random.integers(len(shape))]
        rows = self._gamma & (mean > 0) & (sd > 0)
        drawn[rows] = random.gamma((mean[rows] / sd[rows]) ** 2, sd[rows] ** 2 / mean[rows])
        drawn[self._poisson] = random.poisson(mean[self._poisson])
        return np.where(mean > 0, drawn, 0.0)
