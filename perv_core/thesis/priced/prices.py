"""The evaluator's findings as the terms of (3.19)."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from perv_core.evaluation.deliveries import Miss
from perv_core.evaluation.findings import Findings
from perv_core.evaluation.ranking import DRY_WEIGHT
from perv_core.model import Problem, Violation
from perv_core.stock import outlook
from perv_core.stock.prices import typical_truck
from perv_core.thesis.state import LEAST_GAIN

# These are the penalties. No move may break any other rule, whichever that is.
OVERLOADS = frozenset({"load", "weight", "compartments"})
OVERTIMES = frozenset({"shift", "driving", "opening_hours"})
# Each breach counts this much more, or a slight one would outlast many reviews of α and β.
LEAST_OVERLOAD = 0.05  # of a truck
LEAST_OVERTIME = 0.1  # hours
# Serving a branch comes before any detour.
DETOURS_A_SHORTFALL = 100


class Price(NamedTuple):
    """Of a plan, or of a change to it."""

    cost: float  # (3.18)
    lack: float  # the penalty for its shortfalls
    overload: float
    overtime: float
    broken: int  # rules of any kind
    forbidden: int  # those of them that are neither overload nor overtime

    def plus(self, other: "Price", times: int = 1) -> "Price":
        return Price._make(own + times * more for own, more in zip(self, other, strict=True))

    def penalised(self, alpha: float, beta: float) -> float:
        return self.cost + self.lack + alpha * self.overload + beta * self.overtime

    @property
    def gains(self) -> bool:
        """Whether this change to a plan that breaks no rule is for the better, and breaks none."""
        return self.broken <= 0 and self.cost + self.lack < -LEAST_GAIN


def is_forbidden(broken: Violation) -> bool:
    return broken.rule not in OVERLOADS and broken.rule not in OVERTIMES


class Tariff:
    def __init__(self, problem: Problem) -> None:
        view = outlook(problem)
        self._periods = problem.settings.periods
        self._capacity = view.capacity
        self._least_overload = LEAST_OVERLOAD * typical_truck(problem)[0]
        emergency = view.emergency_cost
        dearest = 1 + view.delivery_cost.max(initial=0) + np.median([0, *emergency])
        dearest += max((truck.fixed_cost + truck.night_cost for truck in problem.fleet), default=0)
        share = emergency / (np.mean([0, *emergency]) or 1)
        self._worth = DETOURS_A_SHORTFALL * dearest * (1 + share)

    def price(self, found: Findings) -> Price:
        broken = found.violations
        return Price(
            cost=found.routing + found.future + found.holding,
            lack=sum(map(self.lack, found.misses)),
            overload=self.overload(broken),
            overtime=self.overtime(broken),
            broken=len(broken),
            forbidden=sum(map(is_forbidden, broken)),
        )

    def overload(self, violations: Iterable[Violation]) -> float:
        return sum(v.amount + self._least_overload for v in violations if v.rule in OVERLOADS)

    def overtime(self, violations: Iterable[Violation]) -> float:
        return sum(v.amount + LEAST_OVERTIME for v in violations if v.rule in OVERTIMES)

    def lack(self, miss: Miss) -> float:
        """A visit that only puts a shortfall off, or makes it smaller, is a step forward too."""
        early = max(0, self._periods + 1 - miss.pe) / self._periods
        size = miss.amount / (miss.amount + self._capacity.item(miss.branch) or 1)
        weight = 1 + DRY_WEIGHT * miss.pes_dry + early + size
        # Whole numbers add up exactly, however large they are beside the costs.
        return float(round(self._worth.item(miss.branch) * weight))
