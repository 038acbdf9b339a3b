"""The load reserve of a truck (§2.5.1). `stock.reserve` narrows an automatic one to each trip."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from perv_core.model.parts import Item

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

# Standard deviations of a full trip's need. A truck that runs short leaves its last stop a little
# under full, which is seldom an emergency.
DEVIATIONS = 2.0
MOST_RESERVE = 0.5
# Of a drop whose demand is forecast: its standard deviation over its size, and the days it lasts.
FORECAST_DOUBT = 0.15
FORECAST_DAYS = 30


def drop_variances(problem: Problem) -> dict[str, float]:
    """By truck: the variance of each unit that it brings, to branches unread since their refills.

    It follows from the figures that the case states, so no reading or history moves it.
    """
    largest = max((truck.capacity for truck in problem.fleet), default=0)
    groups: dict[tuple[str, ...], list[tuple[float, float]]] = {}
    examples = {}
    for branch in problem.branches:
        if branch.is_managed:
            examples[branch.vehicles] = branch
            uses = (_use(problem, item, largest) for item in problem.stocks_of(branch))
            groups.setdefault(branch.vehicles, []).extend(uses)
    sums = {names: _summed(uses) for names, uses in groups.items()}
    variances = {}
    for truck in problem.fleet:
        own = (sums[names] for names, one in examples.items() if problem.may_call(truck, one))
        mean, variance = _summed(own)
        variances[truck.id] = variance / mean if mean else 0.0
    return variances


def _summed(uses: Iterable[tuple[float, float]]) -> tuple[float, float]:
    listed = list(uses)
    return sum(mean for mean, _ in listed), sum(variance for _, variance in listed)


def _use(problem: Problem, item: Item, largest: float) -> tuple[float, float]:
    """The truck room that it uses in a PE, and the variance that this adds to its next drop."""
    size = problem.size(item)
    if item.demand is None or (item.seasonal and item.demand_sd is None):
        drop = min(size * (item.refill_level - item.min_stock), largest)
        mean = drop * problem.settings.pe_days / FORECAST_DAYS
        return mean, mean * drop * FORECAST_DOUBT**2
    variance = item.demand if item.distribution == "poisson" else item.spread**2
    return size * item.demand, size**2 * variance


def usual_reserve(variance: float, capacity: float) -> float:
    """For a full trip whose every unit has that variance. It is rounded up to half a percent."""
    margin = DEVIATIONS * math.sqrt(variance)
    # The load L for which L + margin · √L fills the truck.
    load = ((math.sqrt(margin**2 + 4 * capacity) - margin) / 2) ** 2
    return min(MOST_RESERVE, math.ceil(200 * (capacity / load - 1) - 1e-6) / 200)
