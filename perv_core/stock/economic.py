"""The stock level at which holding and delivery cost least (§1.3, §5.2).

A branch's products are refilled together, so they share one gap between visits. A longer gap
spreads the fixed part of a visit's cost over more units, and needs more stock to last.
"""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from scipy.special import ndtri

from perv_core.demand.dated import Ints
from perv_core.model import Item, Problem
from perv_core.model.travel import Floats
from perv_core.stock.prices import visit_costs

if TYPE_CHECKING:
    from perv_core.stock.demand import Demand

YEAR_DAYS, QUARTER_DAYS = 364, 91
GAPS = 96  # that are tried
TRUCK_SHARE = 0.9  # the most of the largest truck that one refill may take


@dataclass(frozen=True)
class Choice:
    """A gap for each branch, and what it comes to in a PE."""

    gap: Ints  # [branch]
    level: Floats  # [item]
    stock: Floats  # [item]: its mean
    road: Floats  # [branch]
    holding: Floats  # [branch]

    @property
    def cost(self) -> Floats:
        return self.road + self.holding


class Sizing:
    """The level and the costs at each gap. `holding` replaces the items' own costs."""

    def __init__(self, problem: Problem, demand: "Demand", holding: Floats | None = None) -> None:
        self._demand, days = demand, problem.settings.pe_days
        self._holding = demand.column("holding_cost") if holding is None else holding
        self._gaps = np.unique(np.geomspace(1, max(2, YEAR_DAYS // days), GAPS).astype(np.intp))
        items, gaps, owner = np.arange(len(demand.items))[:, None], self._gaps, demand.owner
        quarter = max(1, QUARTER_DAYS // days)
        size = np.array([problem.size(item) for item in demand.items], dtype=float)[:, None]
        mean, spread = demand.moments(items, 1, gaps)
        use = demand.expected(items, 1, np.maximum(gaps, quarter)) / np.maximum(gaps, quarter)
        load = self._by_branch(np.add, size * use * gaps)
        fixed, per_unit, emergency = visit_costs(problem)
        visit = fixed[:, None] + per_unit[:, None] * load
        self._road = visit / gaps * (load > 0)
        largest = max((truck.capacity for truck in problem.fleet), default=np.inf)
        self._carried = (load <= TRUCK_SHARE * largest) | (gaps == 1)
        # The deadline (2.7) waits while one more PE adds less risk than it saves on visits.
        risk = visit / np.maximum(emergency[:, None] - visit, visit + 1e-9) / gaps
        safety = np.zeros_like(spread)
        if problem.settings.safety == "economic":
            safety = np.maximum(use, -ndtri(np.clip(risk, 1e-6, 0.5))[owner] * spread)
        floor = demand.column("min_stock")[:, None]
        packs = np.array([problem.product(item.product).pack or 0 for item in demand.items])
        if problem.settings.run_out == "empty":
            safety = np.maximum(safety - floor, 0)
        levels, packs = floor + np.maximum(mean, use * gaps) + safety, packs[:, None]
        # A refill stops at the last whole pack, which is half a pack short on average.
        whole = packs * np.ceil(levels / np.where(packs > 0, packs, 1) + 0.5)
        self._levels = np.where(packs > 0, whole, levels)
        self._used = use * (gaps + 1) / 2

    def _by_branch(self, combine: np.ufunc, values: np.ndarray) -> np.ndarray:
        return combine.reduceat(values, self._demand.first[:-1], axis=0)

    def _fit(self, most: Floats) -> np.ndarray:
        fits = self._by_branch(np.logical_and, self._levels <= most[:, None]) & self._carried
        return fits | (self._gaps == 1)

    def _at(self, best: Ints, level: Floats) -> Choice:
        stock = np.maximum(0, level - self._used[np.arange(len(level)), best[self._demand.owner]])
        holding = self._by_branch(np.add, stock * self._holding)
        return Choice(
            self._gaps[best], level, stock, self._road[np.arange(len(best)), best], holding
        )

    def best(self, most: Floats, holding_factor: float = 1.0) -> Choice:
        """No level is over `most`. The factor only steers the choice: costs are the true ones."""
        held = self._by_branch(np.add, (self._levels - self._used) * self._holding[:, None])
        best = np.where(self._fit(most), self._road + holding_factor * held, np.inf).argmin(axis=1)
        levels = self._levels[np.arange(len(most)), best[self._demand.owner]]
        return self._at(best, np.minimum(most, levels))

    def at(self, level: Floats) -> Choice:
        """What given levels come to, with the longest gap that they allow."""
        fits = self._fit(level)
        return self._at(fits.shape[1] - 1 - fits[:, ::-1].argmax(axis=1), level)


def with_levels(problem: Problem, demand: "Demand") -> tuple[Item, ...]:
    """The items, each `economic` replaced by its level."""
    most = [item.capacity if item.is_economic else item.refill_level for item in demand.items]
    levels = Sizing(problem, demand).best(np.array(most, dtype=float)).level.tolist()
    return tuple(
        replace(item, fill_to=min(item.capacity, rounded_up(max(level, item.min_stock + 1e-6))))
        if item.is_economic
        else item
        for item, level in zip(demand.items, levels, strict=True)
    )


def rounded_up(level: float) -> float:
    """To two figures, which a driver can read and a small change of demand leaves alone."""
    step = 10.0 ** (np.floor(np.log10(max(level, 1e-9))) - 1)
    return float(f"{np.ceil(level / step - 1e-9) * step:.3g}")
