"""Fits the factor on estimated delivery prices to a network, by simulating a few."""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from perv_core.messages import InputError, msg
from perv_core.model import Problem
from perv_core.simulation.results import Results
from perv_core.simulation.runner import Cancel, simulate_all
from perv_core.simulation.study import Study

SCALES = (0.7, 0.85, 1.0, 1.2, 1.45)


@dataclass(frozen=True)
class Tuning:
    """The same demand under `best` for each `price_scale` tried, the case's `own` among them."""

    own: float
    trials: Mapping[float, Results]

    @property
    def pos(self) -> int:
        return self.trials[self.own].pos

    @property
    def planned_pos(self) -> int:
        return self.trials[self.own].planned_pos

    @property
    def costs(self) -> dict[float, float]:
        """Per 1,000 units, with emergencies and holding."""
        return {
            scale: sum(
                trial.estimate("best", part).mean for part in ("cost_per_1000", "holding_per_1000")
            )
            for scale, trial in self.trials.items()
        }

    @property
    def scale(self) -> float:
        """The cheapest. Runs are noisy, so each is averaged with a parabola through them all."""
        costs = self.costs
        if not all(map(math.isfinite, costs.values())):
            return self.own
        x, y = np.array(list(costs)), np.array(list(costs.values()))
        smoothed = dict(zip(costs, y + np.polyval(np.polyfit(x, y, 2), x), strict=True))
        best = min(costs, key=smoothed.__getitem__)
        return best if costs[best] < costs[self.own] else self.own

    @property
    def saving(self) -> float:
        """Against the case's own, in these same runs."""
        return 0.0 if self.scale == self.own else 1 - self.costs[self.scale] / self.costs[self.own]

    def to_dict(self) -> dict[str, Any]:
        trials = [{"price_scale": k} | trial.to_dict() for k, trial in self.trials.items()]
        return {"format": "perv-tuning/1", "price_scale": self.scale, "trials": trials}


def with_scale(problem: Problem, scale: float) -> Problem:
    return replace(problem, settings=replace(problem.settings, price_scale=scale))


def tune(
    problem: Problem,
    study: Study,
    executor: Executor | None = None,
    progress: Callable[[Tuning], None] | None = None,
    cancel: Cancel | None = None,
) -> Tuning:
    """Simulates `best` as `study` says, once for each scale."""
    if all(branch.delivery_cost is not None for branch in problem.branches):
        raise InputError(
            msg("Every branch states its own delivery_cost, so there is no estimate to tune.")
        )
    own, study = problem.settings.price_scale, replace(study, policies=("best",))
    scales = sorted({own, *SCALES})

    def tuning(results: list[Results]) -> Tuning:
        return Tuning(own, dict(zip(scales, results, strict=True)))

    cases = [(with_scale(problem, scale), study) for scale in scales]
    listener = None if progress is None else lambda results: progress(tuning(results))
    return tuning(simulate_all(cases, executor, listener, cancel))
