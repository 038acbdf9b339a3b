"""A trip's load: whether its room, its weight and its compartments fit the truck.

A *lot* is what may share a compartment: all of one product on a truck with a meter, and one
stop's share of one product on a truck without.
"""

import math
from collections.abc import MutableSequence, Sequence

LOAD_SLACK = 1e-8


def over(amount: float) -> float:
    return amount if amount > LOAD_SLACK else 0.0


def overweight(weight: float, most_weight: float, room: float) -> float:
    """The excess weight, as the same share of the truck's room, so that the two can be added."""
    return over((weight / most_weight - 1) * room)


def stow(
    compartments: Sequence[float], lots: Sequence[float], stowed: MutableSequence[float]
) -> float:
    """The room for which the lots find no compartment; 0 if they all fit.

    This is bin covering, solved over subsets. The lots are taken in order, and `stowed[subset]`
    becomes the most of them that this subset of the compartments can hold, as a sum of room.
    """
    total = 0.0
    for lot in lots:
        total += lot
    subsets = 1 << len(compartments)
    for subset in range(subsets):
        stowed[subset] = 0.0
    for subset in range(subsets):
        so_far = stowed[subset]
        lot_end = _next_lot(lots, so_far)[1]
        for k in range(len(compartments)):
            if not subset >> k & 1:
                reached = so_far + compartments[k]
                if reached > lot_end - LOAD_SLACK:
                    reached = lot_end
                stowed[subset | 1 << k] = max(stowed[subset | 1 << k], reached)
    return over(total - stowed[subsets - 1])


def _next_lot(lots: Sequence[float], so_far: float) -> tuple[int, float]:
    """The first lot that is not yet stowed, or −1; and the sum of the lots up to its end."""
    end = 0.0
    for k in range(len(lots)):
        end += lots[k]
        if end > so_far:
            return k, end
    return -1, end


def _fewest_compartments(compartments: Sequence[float], stowed: Sequence[float]) -> int:
    """The subset of least room that holds as much as all of them do."""
    whole = (1 << len(compartments)) - 1
    best = whole
    least = math.inf
    for subset in range(whole + 1):
        if stowed[subset] >= stowed[whole]:
            room = 0.0
            for k in range(len(compartments)):
                if subset >> k & 1:
                    room += compartments[k]
            if room < least:
                best = subset
                least = room
    return best


def assign(
    compartments: Sequence[float],
    lots: Sequence[float],
    stowed: Sequence[float],
    lot_in: MutableSequence[int],
) -> None:
    """After `stow`: the lot in each compartment, or −1. The most room is left in empty ones."""
    for k in range(len(compartments)):
        lot_in[k] = -1
    subset = _fewest_compartments(compartments, stowed)
    while subset:
        last = 0
        furthest = -1.0
        for k in range(len(compartments)):
            if subset >> k & 1:
                before = stowed[subset ^ 1 << k]
                reached = min(before + compartments[k], _next_lot(lots, before)[1])
                if reached > furthest:
                    last = k
                    furthest = reached
        subset ^= 1 << last
        lot_in[last] = _next_lot(lots, stowed[subset])[0]
