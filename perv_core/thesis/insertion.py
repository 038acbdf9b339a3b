"""Insertions and removals of types 1 to 4 (§3.2), after Gendreau, Hertz and Laporte.

The tour is opened where the stop goes in or comes out. A move of type k cuts the path that is left
into k pieces and joins them in another order, turning some round. Lengths are summed in both
directions, so a turned piece is costed as it will be driven.
"""

from typing import NamedTuple

import numpy as np

from perv_core.jit.compiled import entry, step

NEIGHBOURS = 5  # cuts are tried beside this many stops, the nearest to the one that moves
TOLERANCE = 1e-9

# The pieces in their new order, counted from 1; one that is turned round is negative.
# Type 4 has the four arrangements of its nodes that leave no subtour.
_INSERTIONS = (
    (1,),
    (-1, 2),
    (-1, -2, 3),
    (-2, 3, -1, 4),
    (-3, 1, -2, 4),
    (-1, 3, -2, 4),
    (-2, 1, -3, 4),
)


def _mirrored(order: tuple[int, ...]) -> tuple[int, ...]:
    """The same move, read from the path's other end."""
    return tuple((len(order) + 1 - abs(piece)) * (1 if piece > 0 else -1) for piece in order[::-1])


def _undone(order: tuple[int, ...]) -> tuple[int, ...]:
    now_at = {abs(piece): at if piece > 0 else -at for at, piece in enumerate(order, 1)}
    return tuple(now_at[piece] for piece in sorted(now_at))


_ORDERS = sorted({*_INSERTIONS, *map(_mirrored, _INSERTIONS)}, key=lambda o: (len(o), o))
_FIRST_ORDER = np.searchsorted([len(order) for order in _ORDERS], np.arange(6))  # by type
# [0 for an insertion or 1 for a removal, order, piece]
_PIECES = np.array(
    [[(*way(order), 0, 0, 0)[:4] for order in _ORDERS] for way in (tuple, _undone)], np.int64
)

PLACE = np.dtype(
    [
        ("stop", "i8"),  # of the opened path
        ("ahead", "f8"),  # its length up to here
        ("back", "f8"),  # the same, driven backwards
        ("cut", "i8"),  # the positions at which it may be cut
        ("bound", "i8"),  # where each piece begins
        ("best", "i8"),  # the shortest tour found
    ]
)


class Bench(NamedTuple):
    distance: np.ndarray
    places: np.ndarray  # of PLACE: at least 5, and one more than the longest tour


@step
def cheapest_position(
    distance: np.ndarray, tour: np.ndarray, size: int, stop: int
) -> tuple[int, float]:
    """Type 1: the position that the stop would take, and the km that it adds."""
    best, least = size, np.inf
    for at in range(size):
        before, after = tour[at], tour[at + 1 if at + 1 < size else 0]
        detour = distance[before, stop] + distance[stop, after] - distance[before, after]
        if detour < least:
            best, least = at + 1, detour
    return best, least


@step
def insert_at(tour: np.ndarray, size: int, stop: int, position: int) -> None:
    for at in range(size, position, -1):
        tour[at] = tour[at - 1]
    tour[position] = stop


@step
def remove_at(tour: np.ndarray, size: int, position: int) -> None:
    for at in range(position, size - 1):
        tour[at] = tour[at + 1]


@step
def _join(bench: Bench, pieces: int, stop: int, shortest: float) -> float:
    """Try each order of the pieces, closed through `stop` unless that is -1."""
    distance, places = bench
    way = 0 if stop >= 0 else 1
    for order in range(_FIRST_ORDER[pieces], _FIRST_ORDER[pieces + 1]):
        length, first, last = 0.0, stop, stop
        for at in range(pieces):
            piece = _PIECES[way, order, at]
            head, tail = places[places[abs(piece) - 1].bound], places[places[abs(piece)].bound - 1]
            length += tail.ahead - head.ahead if piece > 0 else tail.back - head.back
            begins = head.stop if piece > 0 else tail.stop
            if last >= 0:
                length += distance[last, begins]
            else:
                first = begins
            last = tail.stop if piece > 0 else head.stop
        if length + distance[last, first] >= shortest - TOLERANCE:
            continue
        shortest, written = length + distance[last, first], 0
        for at in range(pieces):
            piece = _PIECES[way, order, at]
            begin, end = places[abs(piece) - 1].bound, places[abs(piece)].bound
            for offset in range(end - begin):
                places[written].best = places[
                    begin + offset if piece > 0 else end - 1 - offset
                ].stop
                written += 1
        places[written].best = stop
    return shortest


@step
def _near_km(distance: np.ndarray, tour: np.ndarray, size: int, stop: int) -> float:
    """How far the last of the stop's nearest neighbours on the tour is."""
    reach = -1.0
    for _ in range(NEIGHBOURS):
        nearest = np.inf
        for at in range(size):
            if reach < distance[stop, tour[at]] < nearest:
                nearest = distance[stop, tour[at]]
        reach = nearest
    return reach


@step
def _open(bench: Bench, tour: np.ndarray, size: int, start: int, stop: int, near: float) -> int:
    """Lay the tour out as a path from `start`; return the number of cuts to try."""
    distance, places = bench
    places[0].stop, places[0].ahead, places[0].back, cuts = tour[start % size], 0.0, 0.0, 0
    for at in range(1, size):
        before, here = places[at - 1], places[at]
        here.stop = tour[(start + at) % size]
        here.ahead = before.ahead + distance[before.stop, here.stop]
        here.back = before.back + distance[here.stop, before.stop]
        # Stops that share a spot are all equally near, so their number needs a limit of its own.
        if (
            cuts < 2 * NEIGHBOURS
            and min(distance[stop, before.stop], distance[stop, here.stop]) <= near
        ):
            places[cuts].cut = at
            cuts += 1
    return cuts


@step
def _cut(bench: Bench, size: int, cuts: int, stop: int, kind: int, shortest: float) -> float:
    """Try each choice of up to `kind` − 1 cuts; an index of -1 leaves that cut unmade."""
    places = bench.places
    for z in range(-1, cuts):
        for y in range(-1, max(z, 0) if kind > 2 else 0):
            for x in range(-1, max(y, 0) if kind > 3 else 0):
                pieces = 1
                for index in (x, y, z):
                    if index >= 0:
                        places[pieces].bound = places[index].cut
                        pieces += 1
                places[pieces].bound = size
                shortest = _join(bench, pieces, stop, shortest)
    return shortest


@step
def rejoin(bench: Bench, tour: np.ndarray, size: int, stop: int, gap: int, kind: int) -> None:
    """Make the best move of types 1 to `kind` (over 1) on a tour that lacks the stop.

    The stop is inserted if `gap` is -1; otherwise it has just left that position.
    The tour's first stop, the depot, stays first.
    """
    distance, places = bench
    depot, shortest = tour[0], np.inf
    near, entering = _near_km(distance, tour, size, stop), stop if gap < 0 else -1
    simple = cheapest_position(distance, tour, size, stop)[0] if gap < 0 else gap
    for start in range(1, size + 1):
        beside = min(distance[stop, tour[start - 1]], distance[stop, tour[start % size]]) <= near
        if start == simple or (gap < 0 and beside):
            cuts = _open(bench, tour, size, start, stop, near)
            shortest = _cut(bench, size, cuts, entering, kind, shortest)
    size += gap < 0
    for start in range(size):
        if places[start].best == depot:
            for at in range(size):
                tour[at] = places[(start + at) % size].best


def tour_with_last(distance: np.ndarray, kind: int) -> np.ndarray:
    """The tour 0, 1, 2, … after its last stop is inserted by a move of types 1 to `kind`."""
    tour = np.arange(len(distance))
    _insert_last(Bench(distance, np.zeros(len(tour) + 5, PLACE)), tour, kind)
    return tour


@entry
def _insert_last(bench: Bench, tour: np.ndarray, kind: int) -> None:
    rejoin(bench, tour, len(tour) - 1, len(tour) - 1, -1, kind)
