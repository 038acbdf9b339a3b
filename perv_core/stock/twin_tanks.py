"""How a branch's drops are shared among its tanks, which are otherwise planned as one stock."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from perv_core.model import Branch, Problem
from perv_core.model.tanks import by_product, split_drop, tank_levels
from perv_core.rules.fleet import tank_shares
from perv_core.stock.demand import Demand

Parts = dict[str, dict[str, float]]  # the units for each tank, by product and then by tank


class TankLedger:
    """Follows the named tanks of one branch from drop to drop."""

    def __init__(self, problem: Problem, branch: Branch) -> None:
        self._problem = problem
        self._tanks = {
            product: tanks
            for product, tanks in by_product(branch.items).items()
            if any(tank.tank for tank in tanks)
        }

    def receive(
        self, products: Sequence[str], levels: Sequence[float], drop: Sequence[float]
    ) -> Parts:
        """`levels` are those that the truck finds, of each product in all its tanks."""
        shared: Parts = {}
        for product, level, units in zip(products, levels, drop, strict=True):
            tanks = self._tanks.get(product)
            if not tanks or units <= 0:
                continue
            parts = split_drop(tanks, level, units, self._problem.product(product).pack)
            rows = list(zip(tanks, tank_levels(tanks, level), parts, strict=True))
            shared[product] = {tank.tank: part for tank, _, part in rows if part > 0}
            self._tanks[product] = [
                replace(tank, stock=min(tank.capacity, found + part), stock_age=0)
                for tank, found, part in rows
            ]
        return shared


def tank_columns(problem: Problem, demand: Demand) -> dict[str, np.ndarray]:
    """The fields of `visit.Stock` that tell of its tanks, for each planned stock."""
    count = len(demand.items)
    tanks = np.ones(count, np.int64)
    first = np.ones(count)
    other = np.ones(count)
    for branch, products in tank_shares(problem).items():
        for k in range(demand.first[branch], demand.first[branch + 1]):
            if shares := products.get(demand.items[k].product):
                tanks[k] = len(shares)
                first[k], other[k] = shares[:2]
    return {"tanks": tanks, "first_share": first, "other_share": other}
