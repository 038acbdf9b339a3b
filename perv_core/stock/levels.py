"""Advice on stock levels: for each branch, and the network's trade of stock against driving."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from perv_core.model import Branch, Item, Problem
from perv_core.stock.demand import demand_of
from perv_core.stock.economic import Sizing, rounded_up

YEAR_DAYS = 365.25
# The curve weighs holding by each of these.
HOLDING_FACTORS = np.geomspace(1 / 64, 64, 25)
LEAST_GAIN = 0.02  # of a branch's cost, for a larger tank to be worth naming


class Point(NamedTuple):
    """The whole network: its mean stock in truck room, and two costs for a year."""

    stock: float
    holding: float
    road: float


class Level(NamedTuple):
    """Of one product at one branch. The savings are the branch's for a year, on its first row."""

    branch: str
    product: str
    present: float
    advised: float
    gap: int  # PEs between visits
    saving: float | None
    larger_tank: float | None  # the capacity that would pay, if the present one is in the way
    tank_saving: float | None


@dataclass(frozen=True)
class Advice:
    levels: list[Level]
    present: Point
    advised: Point
    curve: list[Point]  # from much stock to little


def is_advisable(branch: Branch) -> bool:
    return branch.is_managed and any(item.holding_cost for item in branch.items)


def with_advised_levels(problem: Problem) -> Problem:
    """`fill_to` becomes economic or, where it is a limit under the capacity, the advised level."""
    advised = {(level.branch, level.product): level for level in advise(problem).levels}

    def changed(branch: Branch, item: Item) -> Item:
        own = advised[branch.id, item.product]
        tanks = (tank for tank in branch.items if tank.product == item.product)
        if all(tank.refill_level == tank.capacity for tank in tanks):
            return replace(item, fill_to="economic")
        level = item.refill_level * (own.advised / own.present)
        return replace(item, fill_to=level) if level > item.min_stock else item

    branches = tuple(
        replace(b, items=tuple(changed(b, item) for item in b.items)) if is_advisable(b) else b
        for b in problem.branches
    )
    return replace(problem, branches=branches)


def advise(problem: Problem) -> Advice:
    """Estimates from the formula for a visit's cost. A simulation is the check on them.

    No level is over a given `fill_to`. A branch with no holding cost gets no advice: any stock
    would be free, and the largest tank the best.
    """
    demand, year = demand_of(problem), YEAR_DAYS / problem.settings.pe_days
    managed = np.array([is_advisable(branch) for branch in problem.branches], dtype=bool)
    if not managed.any():
        return Advice([], Point(0, 0, 0), Point(0, 0, 0), [])
    sizing = Sizing(problem, demand)
    given = [item for branch in problem.branches for item in problem.stocks_of(branch)]
    most = np.array([item.refill_level for item in given], dtype=float)
    room = np.array([problem.size(item) for item in demand.items]) * managed[demand.owner]
    present = sizing.at(np.array([item.refill_level for item in demand.items], dtype=float))
    advised, unlimited = sizing.best(most), sizing.best(np.full(len(most), np.inf))
    choices = [present, advised, *(sizing.best(most, f) for f in HOLDING_FACTORS.tolist())]
    points = [
        Point(float(c.stock @ room), year * (c.holding @ managed), year * (c.road @ managed))
        for c in choices
    ]
    saving, gain = year * (present.cost - advised.cost), year * (advised.cost - unlimited.cost)
    pays = gain > LEAST_GAIN * year * advised.cost
    levels = []
    for k, (item, branch) in enumerate(zip(demand.items, demand.owner.tolist(), strict=True)):
        if managed[branch]:
            first = k == demand.first[branch]
            larger = pays[branch] and unlimited.level[k] > most[k]
            # A larger tank is filled to the same share.
            tank = unlimited.level[k] * item.capacity / most[k] if larger else 0.0
            levels.append(
                Level(
                    problem.branches[branch].id,
                    item.product,
                    item.refill_level,
                    min(float(most[k]), rounded_up(advised.level[k])),
                    int(advised.gap[branch]),
                    float(saving[branch]) if first else None,
                    rounded_up(tank) if larger else None,
                    float(gain[branch]) if first and pays[branch] else None,
                )
            )
    return Advice(levels, points[0], points[1], list(dict.fromkeys(points[2:])))
