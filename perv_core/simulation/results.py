"""What the runs add up to."""

import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from perv_core.simulation.larson import FixedRoute, formula_cost
from perv_core.simulation.measures import MEASURES, MONTHLY, YEARLY, ratio
from perv_core.simulation.study import Study
from perv_core.simulation.tally import Tally
from perv_core.stock.levels import YEAR_DAYS

FORMAT = "perv-simulation/1"


class Estimate(NamedTuple):
    """A mean, and half its 95% confidence interval. Either is NaN where it cannot be known."""

    mean: float
    margin: float

    @classmethod
    def of(cls, values: Sequence[float]) -> "Estimate":
        count = len(values)
        if count < 2:
            return cls(float(values[0]) if count else math.nan, math.nan)
        error = np.std(values, ddof=1) / math.sqrt(count)
        return cls(float(np.mean(values)), float(special.stdtrit(count - 1, 0.975) * error))


@dataclass(frozen=True)
class Results:
    """`tallies[policy][run][po]`. Every run has the same POs, so policies meet the same demand."""

    study: Study
    tallies: Mapping[str, Sequence[Sequence[Tally]]]
    fixed_routes: tuple[FixedRoute, ...]
    planned_pos: int  # fewer than the study's where a replayed history is short
    pe_days: int = 1
    dates: tuple[datetime.date, ...] = ()  # the middle of each PO, where demand goes by the date

    @property
    def pos(self) -> int:
        return len(next(iter(self.tallies.values()))[0])

    @property
    def warm_up(self) -> int:
        return self.study.uncounted(self.pos)

    @property
    def larson(self) -> float:
        """Routing per 1,000 units of the periodic routes, by his formula."""
        cost = formula_cost(self.fixed_routes)
        return math.nan if cost is None else cost

    @property
    def has_holding(self) -> bool:
        return any(total.holding for policy in self.tallies for total in self.totals(policy))

    def totals(self, policy: str) -> list[Tally]:
        """For each run, after the warm-up."""
        return [sum(run[self.warm_up :], Tally()) for run in self.tallies[policy]]

    def values(self, policy: str, measure: str) -> list[float]:
        return [MEASURES[measure](total) for total in self.totals(policy)]

    def estimate(self, policy: str, measure: str) -> Estimate:
        return Estimate.of(self.values(policy, measure))

    def a_year_by_run(self, policy: str, measure: str) -> list[float]:
        return [YEARLY[measure].value(t, YEAR_DAYS / self.pe_days) for t in self.totals(policy)]

    def a_year(self, policy: str, measure: str) -> Estimate:
        return Estimate.of(self.a_year_by_run(policy, measure))

    @property
    def months(self) -> dict[int, list[int]]:
        """The POs that are counted in each month, from 1 to 12, where demand goes by the date."""
        found: dict[int, list[int]] = {}
        for po in range(self.warm_up, min(self.pos, len(self.dates))):
            found.setdefault(self.dates[po].month, []).append(po)
        return found

    @property
    def misses_seasons(self) -> bool:
        """Demand goes by the date, and well under a year is counted."""
        counted = self.totals(next(iter(self.tallies)))[0].pes * self.pe_days
        return bool(self.dates) and counted < YEAR_DAYS - 14

    @property
    def busiest_month(self) -> int | None:
        """That of the most demand a day."""
        policy = next(iter(self.tallies))

        def demand(month: int) -> float:
            total = sum(self._in_month(policy, month), Tally())
            return total.consumed / total.pes

        return max(self.months, key=demand, default=None)

    def in_month(self, policy: str, month: int, measure: str) -> Estimate:
        value = MONTHLY[measure].value
        return Estimate.of([value(t, 7 / self.pe_days) for t in self._in_month(policy, month)])

    def _in_month(self, policy: str, month: int) -> list[Tally]:
        pos = self.months.get(month, ())
        return [sum((run[po] for po in pos), Tally()) for run in self.tallies[policy]]

    def against_larson(self, policy: str) -> Estimate:
        """Routing per unit over that of Larson's formula, less 1: the thesis's % D/P."""
        costs = self.values(policy, "routing_per_1000")
        return Estimate.of([ratio(cost, self.larson) - 1 for cost in costs])

    def saving(self, policy: str, other: str) -> Estimate:
        """The share of `other`'s cost per unit, emergencies included, saved in the same runs."""
        costs = (self.values(name, "cost_per_1000") for name in (policy, other))
        return Estimate.of([1 - ratio(a, b) for a, b in zip(*costs, strict=True)])

    def course(self, policy: str, measure: str) -> list[float]:
        """For each PO after the warm-up, the measure up to it, with all runs pooled."""
        total, values = Tally(), []
        for tallies in list(zip(*self.tallies[policy], strict=True))[self.warm_up :]:
            total = sum(tallies, total)
            values.append(MEASURES[measure](total))
        return values

    def to_dict(self) -> dict[str, Any]:
        """The content of a results file."""
        return {
            "format": FORMAT,
            "study": asdict(self.study) | {"pos": self.pos, "warm_up": self.warm_up},
            "stopped": self.pos < self.planned_pos,
            "larson": {
                "routing_per_1000": _plain(self.larson),
                "routes": [
                    {
                        "vehicle": fixed.route.vehicle,
                        "period": _plain(fixed.period),
                        "km": _plain(fixed.trip.km),
                        "branches": list(fixed.route.branches),
                    }
                    for fixed in self.fixed_routes
                ],
            },
            "policies": {policy: self._about(policy) for policy in self.tallies},
        }

    def _about(self, policy: str) -> dict[str, Any]:
        estimates = {measure: self.estimate(policy, measure) for measure in MEASURES}
        estimates["against_larson"] = self.against_larson(policy)
        estimates |= {f"year_{measure}": self.a_year(policy, measure) for measure in YEARLY}
        runs = [{k: _plain(v) for k, v in asdict(total).items()} for total in self.totals(policy)]
        return {
            name: {"mean": _plain(mean), "margin": _plain(margin)}
            for name, (mean, margin) in estimates.items()
        } | {"runs": runs}


def _plain(value: float) -> float | None:
    return round(value, 6) if math.isfinite(value) else None
