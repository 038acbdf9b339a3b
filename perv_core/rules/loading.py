"""When a truck that keeps its load between shifts goes to load.

It always loads between two trips of a shift. Around them a shift has four *ways*: it may or may
not load before its first trip, and may or may not load on its way home. Every loading fills it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from perv_core.rules.load import LOAD_SLACK

# A way is a sum of these.
PRELOADED = 1
LOADS_AFTER = 2
WAYS = 4
# So that no saving makes up for an hour over the limits.
EXCESS_PRICE = 1e7


@dataclass(slots=True)
class ShiftLoads:
    """A shift that has trips. The last two fields are results."""

    first_load: float
    last_load: float
    trips: int
    way: int = 0
    on_board: float = 0.0  # as it begins


@dataclass(slots=True)
class Label:
    """The cheapest way to a shift's start with the load just renewed: in the shift before it."""

    cost: float = 0.0
    origin: int = 0  # the label at which the load was renewed the time before
    way: int = 0  # of the shift before


def choose_ways(
    shifts: Sequence[ShiftLoads],
    prices: Sequence[Sequence[float]],
    room: float,
    opening: float,
    labels: Sequence[Label],
) -> None:
    """A shortest path over the shifts, whose `prices` are by way. Needs 2 · shifts + 3 labels.

    Label 2k is the start of shift k with a full truck, or with `opening` at the very first.
    Label 2k + 1 is its start with what the last trip left. The last label is the end.
    """
    count = len(shifts)
    end = 2 * count + 2
    for number in range(end + 1):
        labels[number].cost = math.inf
    labels[0].cost = 0.0
    for origin in range(end):
        cost = labels[origin].cost
        left = _left_at(origin, shifts, room, opening)
        k = origin // 2
        # Goes on for as long as what is on board lasts.
        while k < count and cost < math.inf:
            shift = shifts[k]
            price = prices[k]
            _reach(labels[2 * k + 3], cost + price[0], origin, 0)
            _reach(labels[2 * k + 2], cost + price[LOADS_AFTER], origin, LOADS_AFTER)
            if shift.first_load > left + LOAD_SLACK:
                break
            both = PRELOADED + LOADS_AFTER
            _reach(labels[2 * k + 2], cost + price[both], origin, both)
            if shift.trips > 1:
                _reach(labels[2 * k + 3], cost + price[PRELOADED], origin, PRELOADED)
                break
            cost = cost + price[PRELOADED]
            left = left - shift.first_load
            k = k + 1
        if k == count:
            _reach(labels[end], cost, origin, PRELOADED)

    number = end
    last = count
    while number > 0:
        origin = labels[number].origin
        left = _left_at(origin, shifts, room, opening)
        for k in range(origin // 2, last):
            shifts[k].way = labels[number].way if k == last - 1 else PRELOADED
            shifts[k].on_board = left
            left -= shifts[k].first_load
        number = origin
        last = origin // 2


def _left_at(label: int, shifts: Sequence[ShiftLoads], room: float, opening: float) -> float:
    if label < 2:
        return opening
    return max(0.0, room - shifts[label // 2 - 1].last_load) if label % 2 else room


def _reach(label: Label, cost: float, origin: int, way: int) -> None:
    if cost < label.cost:
        label.cost = cost
        label.origin = origin
        label.way = way
