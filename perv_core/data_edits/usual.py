"""What is usual among a case's branches, for one that is added by hand."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from perv_core.model import Problem

# In a case that has no branch yet.
FIRST_STOP_MINUTES = 15.0
FIRST_MIN_STOCK = 0.1


class Usual(NamedTuple):
    service_minutes: float
    min_stock: float  # these two as shares of the capacity
    fill_to: float


def usual_branch(problem: Problem) -> Usual:
    tanks = [
        item
        for branch in problem.branches
        for item in branch.items
        if item.capacity and item.has_limit
    ]
    minutes = [branch.service_minutes for branch in problem.branches]
    least = 0.0 if minutes else FIRST_MIN_STOCK
    return Usual(
        _commonest(filter(None, minutes), 0.0 if minutes else FIRST_STOP_MINUTES),
        _commonest((round(tank.min_stock / tank.capacity, 2) for tank in tanks), least),
        _commonest((round(tank.refill_level / tank.capacity, 2) for tank in tanks), 1.0),
    )


def _commonest(values: Iterable[float], otherwise: float) -> float:
    return next((value for value, _ in Counter(values).most_common(1)), otherwise)
