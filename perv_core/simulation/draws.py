"""Random demand. A PE's draw depends on the seed alone, so every policy meets the same.

Demand that is forecast errs as the planner expects it to: busy days come in runs, some weeks are
wild, and the level itself is off for weeks at a time.
"""

import numpy as np

from perv_core.demand.daily import daily_of
from perv_core.demand.dated import CYCLE
from perv_core.demand.risk import WILD_SHARE, runs_factor
from perv_core.model import Problem
from perv_core.model.travel import Floats
from perv_core.stock import demand_of
from perv_core.stock.distributions import shape_of

RUN_PES = 24  # how far back a run of busy days is followed
SPELL_DAYS = 7  # that are calm or wild together
LEVEL_DAYS = 56  # after which the level's error is a new one
RUNS, SPELLS, LEVELS = 1, 2, 3  # streams of random numbers

Seed = tuple[int, int]


class Draws:
    def __init__(self, problem: Problem) -> None:
        demand, self._daily = demand_of(problem), daily_of(problem)
        self._mean, self._sd = demand.mean, np.sqrt(demand.variance)
        self._dated = np.flatnonzero(demand.dated)
        kinds = np.array([item.distribution for item in demand.items])
        self._gamma, self._poisson = kinds == "gamma", kinds == "poisson"
        self._forecast = np.flatnonzero(self._daily.risk.doubt > 0)
        shaped = np.flatnonzero((kinds == "truncated_normal") | (kinds == "empirical"))
        self._shapes = {item: shape_of(demand, item) for item in shaped.tolist()}

    def demand(self, seed: Seed, elapsed: int) -> Floats:
        """[item], in the PE that follows `elapsed` others."""
        random = np.random.default_rng([*seed, elapsed])
        mean, sd = self._mean[:, elapsed % CYCLE].copy(), self._sd[:, elapsed % CYCLE].copy()
        if len(self._dated):
            days = self._daily.pe_days
            means, noises = self._daily.table(self._dated, elapsed * days, days)
            mean[self._dated], sd[self._dated] = means.sum(axis=1), np.sqrt(noises.sum(axis=1))
        drawn = np.maximum(0, mean + sd * random.standard_normal(len(mean)))
        for item, shape in self._shapes.items():
            drawn[item] = mean[item] * shape[random.integers(len(shape))]
        rows = self._gamma & (mean > 0) & (sd > 0)
        drawn[rows] = random.gamma((mean[rows] / sd[rows]) ** 2, sd[rows] ** 2 / mean[rows])
        drawn[self._poisson] = random.poisson(mean[self._poisson])
        if len(items := self._forecast):
            drawn[items] = self._as_forecast(seed, elapsed, mean[items], sd[items])
        return np.where(mean > 0, drawn, 0.0)

    def _as_forecast(self, seed: Seed, elapsed: int, mean: Floats, sd: Floats) -> Floats:
        from scipy import special

        risk, items, days = self._daily.risk, self._forecast, self._daily.pe_days
        one, two = runs_factor(risk.runs[items], days), runs_factor(risk.runs[items], 2 * days)
        weights = (two / one - 1) ** np.arange(RUN_PES)[:, None]
        shocks = [self._normals(seed, RUNS, elapsed + RUN_PES - back) for back in range(RUN_PES)]
        score = (weights * shocks).sum(axis=0) / np.linalg.norm(weights, axis=0)
        wild = self._normals(seed, SPELLS, elapsed * days // SPELL_DAYS) < special.ndtri(WILD_SHARE)
        sd = sd * np.sqrt(one) * risk.calm(items) * np.where(wild, risk.wildness[items], 1)
        # A gamma keeps the mean where a normal would have to be cut off at zero.
        shape = np.clip(np.square(mean / np.maximum(sd, 1e-12)), 1e-3, 1e9)
        noise = special.gammaincinv(shape, special.ndtr(score)) / shape

        number, day = divmod(elapsed * days, LEVEL_DAYS)
        angle = np.pi / 2 * day / LEVEL_DAYS
        before, after = (self._normals(seed, LEVELS, number + step) for step in (0, 1))
        variance = np.log1p(risk.level_variance(items, 2 * SPELL_DAYS))
        error = np.sqrt(variance) * (np.cos(angle) * before + np.sin(angle) * after)
        return mean * noise * np.exp(error - variance / 2)

    def _normals(self, seed: Seed, stream: int, number: int) -> Floats:
        return np.random.default_rng([*seed, number, stream]).standard_normal(len(self._forecast))
