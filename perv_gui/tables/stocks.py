"""The stocks behind the branch table's rows."""

from typing import NamedTuple

import numpy as np

from perv_core.model import Branch, Item, Problem, derived
from perv_core.model.facts import is_unread
from perv_core.model.tanks import by_product, tank_levels
from perv_core.model.travel import Floats
from perv_core.stock import outlook


class Stock(NamedTuple):
    item: Item
    level: float  # expected at the start of PE 1
    safety: float


def stocks_in(problem: Problem, span: slice) -> list[Stock]:
    """Of these rows of the outlook, those whose capacity is known."""
    view = outlook(problem)
    return [
        Stock(view.demand.items[k], view.items.opening.item(k), view.items.safety_stock.item(k))
        for k in range(span.start, span.stop)
        if view.items.capacity[k]
    ]


def tank_of(branch: Branch, row: int, pool: Stock) -> list[Stock]:
    """One of a branch's rows as a part of its product's stock, if it has a capacity."""
    own, tanks = branch.items[row], by_product(branch.items)[pool.item.product]
    if own not in tanks or not own.capacity:
        return []
    level = tank_levels(tanks, pool.level)[tanks.index(own)]
    return [Stock(own, level, pool.safety * own.capacity / pool.item.capacity)]


def item_levels(problem: Problem, number: int) -> list[float | None]:
    """For each of a branch's rows, what is expected at the start of PE 1, if that is known."""
    branch, rows = problem.branches[number], outlook(problem).demand.of(number)
    pools = {pool.item.product: pool for pool in stocks_in(problem, slice(rows.start, rows.stop))}
    levels: list[float | None] = []
    for row, item in enumerate(branch.items):
        is_known = item.capacity and item.product in pools and not is_unread(branch, item)
        levels.append(tank_of(branch, row, pools[item.product])[0].level if is_known else None)
    return levels


@derived
def covers(problem: Problem) -> Floats:
    """[item]: the PEs of mean demand that it holds over its minimum."""
    view = outlook(problem)
    spare = np.maximum(0, view.items.opening - view.items.min_stock)
    mean = view.demand.mean.mean(axis=1)
    return np.divide(spare, mean, out=np.full_like(spare, np.inf), where=mean > 0)


@derived
def least_covers(problem: Problem) -> Floats:
    each = covers(problem)
    return np.minimum.reduceat(each, outlook(problem).demand.first[:-1]) if len(each) else each
