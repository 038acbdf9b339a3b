"""`load_reserve = auto`: the room that a truck keeps for needs that turn out larger (§2.5.1)."""

import math

import numpy as np

from perv_core.model import Problem, Vehicle, derived
from perv_core.model.travel import Floats
from perv_core.stock.demand import demand_of

# Standard deviations of a full trip's need. A truck that runs short leaves its last stop a little
# under full, which is seldom an emergency.
DEVIATIONS = 2.0
LONGEST_GAP = 364  # PEs
MOST_RESERVE = 0.5


@derived
def _drops(problem: Problem) -> tuple[Floats, Floats]:
    """[branch]: the truck room used in a PE, and the variance that each unit of it adds to a drop.

    The stock is taken to be unread since the last refill, so a new reading changes no reserve.
    """
    demand = demand_of(problem)
    if not demand.items:
        return np.zeros(0), np.zeros(0)
    items, first = np.arange(len(demand.items)), demand.first[:-1]
    size = np.array([problem.size(item) for item in demand.items], dtype=float)
    usable = np.array([item.refill_level - item.min_stock for item in demand.items], dtype=float)
    covers = demand.cover(items, usable, np.ones_like(items), LONGEST_GAP)
    gaps = np.maximum(1, np.minimum.reduceat(covers, first))
    mean, spread = demand.moments(items, 1, gaps[demand.owner])
    drop = np.add.reduceat(mean * size, first) * [b.is_managed for b in problem.branches]
    return drop / gaps, np.add.reduceat((spread * size) ** 2, first) / np.maximum(drop, 1e-12)


@derived
def _known(problem: Problem) -> dict[tuple[float, str], float]:
    return {}


def auto_reserve(problem: Problem, truck: Vehicle) -> float:
    """For a full trip of this truck, to the branches that it may call at."""
    known, key = _known(problem), (truck.capacity, truck.id)
    if key not in known:
        rates, variances = _drops(problem)
        rates = rates * [problem.may_call(truck, branch) for branch in problem.branches]
        margin = DEVIATIONS * math.sqrt(rates @ variances / max(rates.sum(), 1e-12))
        # The load L for which L + margin · √L fills the truck.
        load = ((math.sqrt(margin**2 + 4 * truck.capacity) - margin) / 2) ** 2
        known[key] = min(MOST_RESERVE, math.ceil(200 * (truck.capacity / load - 1) - 1e-6) / 200)
    return known[key]
