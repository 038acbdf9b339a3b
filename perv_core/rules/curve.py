"""Use through the day, as a broken line of cumulative amounts over the hours since PE 1 began."""

import math
from collections.abc import Sequence

from perv_core.rules.visit import UNIT_SLACK


def used_by(hours: Sequence[float], amounts: Sequence[float], hour: float) -> float:
    """A cumulative use, given by its corners, at some hour after the start of PE 1."""
    k = _corner_after(hours, hour)
    if k == len(hours):
        return amounts[k - 1]
    share = (hour - hours[k - 1]) / (hours[k] - hours[k - 1])
    return amounts[k - 1] + share * (amounts[k] - amounts[k - 1])


def hour_of_use(hours: Sequence[float], amounts: Sequence[float], amount: float) -> float:
    """The last hour at which that use is no more than `amount`; minus infinity if it never is."""
    if amount < -UNIT_SLACK:
        return -math.inf
    hour = used_by(amounts, hours, max(0.0, amount))
    return math.inf if amount >= amounts[len(amounts) - 1] else hour


def _corner_after(corners: Sequence[float], value: float) -> int:
    """Bisection, since Numba lacks the library's. The first corner is never after the value."""
    low = 1
    high = len(corners)
    while low < high:
        middle = (low + high) // 2
        if corners[middle] > value:
            high = middle
        else:
            low = middle + 1
    return low
