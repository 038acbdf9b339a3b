"""By when each branch must be served: first, and again after a refill in any PE."""

from dataclasses import dataclass

import numpy as np

from perv_core.model import Problem
from perv_core.model.travel import Floats
from perv_core.stock.demand import Ints
from perv_core.stock.expected_cost import NEVER, ExpectedCost


@dataclass(frozen=True)
class ItemDeadlines:
    safety_stock: Floats  # [item], over its min_stock
    first: Ints  # [item]
    after: Ints  # [item, PE − 1]: after a refill in that PE
    reserve: Floats  # [item]: the most that a refilled item still holds when its deadline begins


def item_deadlines(problem: Problem, costs: ExpectedCost) -> ItemDeadlines:
    demand = costs.demand
    items = np.arange(len(demand.items))
    floor, age = demand.column("min_stock"), demand.column("stock_age").astype(np.intp)
    stock, full = np.maximum(0, demand.column("stock") - floor), costs.capacity - floor
    economic = problem.settings.safety == "economic"

    def last_pe(rows: Ints, level: Floats, from_pe: Ints, refill: int) -> Ints:
        """For a `level` over the minimum stock."""
        if economic and problem.settings.run_out == "min_stock":
            return costs.remembered_best_pe(refill, rows, level, from_pe)
        by_the_mean = costs.cover(rows, level, from_pe) + 1
        if not economic:
            return by_the_mean
        safe = costs.remembered_best_pe(refill, rows, level + floor[rows], from_pe)
        return np.minimum(safe, by_the_mean)

    best = last_pe(items, stock, 1 - age, 0)
    first = np.where(best >= NEVER, NEVER, np.maximum(1, best - age))
    first[demand.column("stock") < floor] = 1
    safety = np.maximum(0, stock - demand.expected(items, 1 - age, best))
    safety[(best >= NEVER) | (not economic)] = 0

    period = demand.period(problem.settings.horizon)
    gap = np.repeat(last_pe(items, full, np.ones_like(items), 1)[:, None], period, axis=1)
    varying = items[~demand.steady]
    for phase in range(1, period if len(varying) else 1):
        from_pe = np.full_like(varying, phase + 1)
        gap[varying, phase] = last_pe(varying, full[varying], from_pe, phase + 1)
    used = demand.expected(items[:, None], np.arange(1, period + 1), np.maximum(1, gap - 1))
    reserve = floor + np.maximum(0, full - used.min(axis=1))
    reserve = np.where(economic & (gap.max(axis=1) < NEVER), reserve, floor)
    pes = np.arange(1, problem.settings.horizon + 1)
    gap = gap[:, (pes - 1) % period]
    after = np.where(gap >= NEVER, NEVER, pes + np.maximum(1, gap - 1))
    return ItemDeadlines(safety, first, after, reserve)
