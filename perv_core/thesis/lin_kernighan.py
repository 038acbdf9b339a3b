"""Lin and Kernighan's heuristic for the travelling salesman (§3.1.1).

The tour is opened into a path whose first node is t1 and whose last is the free end. The first two
exchanges try every arc that keeps the gain positive, which makes the result 3-optimal; deeper ones
take the most promising arc. On one-way distances the gain is an optimistic guide, and a tour is
accepted only on its real length, in the better of its two directions.
"""

from typing import NamedTuple

import numpy as np

from perv_core.jit.compiled import entry, step

TOLERANCE = 1e-9
DEEPEST = 50


class _Work(NamedTuple):
    distance: np.ndarray
    added: np.ndarray  # the least that an arc can cost, whichever way it ends up being driven
    removed: np.ndarray  # the most that dropping it can save
    tour: np.ndarray
    opened: np.ndarray
    path: np.ndarray
    joined: np.ndarray  # the chain of exchanges that last added each arc
    score: np.ndarray  # the best length, the length at the chain's start, the chain's number


def shortest_tour(distance: np.ndarray) -> np.ndarray:
    """Improve the tour 0, 1, 2, … over a square table. The order returned begins with 0."""
    size = len(distance)
    tour = np.arange(size)
    if size < 3:
        return tour
    distance = np.ascontiguousarray(distance, float)
    low, high = np.minimum(distance, distance.T), np.maximum(distance, distance.T)
    score = np.array([distance[tour - 1, tour].sum(), 0.0, 0.0])
    joined = np.zeros((size, size))
    _improve(_Work(distance, low, high, tour, tour.copy(), tour.copy(), joined, score))
    start = int(tour.argmin())
    return np.concatenate((tour[start:], tour[:start]))


@step
def _close(work: _Work, gain: float) -> None:
    """Join the path's ends, and keep that tour if it is the shortest yet."""
    path, size = work.path, len(work.path)
    if gain - work.added[path[size - 1], path[0]] <= work.score[1] - work.score[0] + TOLERANCE:
        return
    ahead = back = 0.0
    for at in range(size):
        ahead += work.distance[path[at - 1], path[at]]
        back += work.distance[path[at], path[at - 1]]
    if min(ahead, back) < work.score[0] * (1 - 1e-12) - TOLERANCE:
        work.score[0] = min(ahead, back)
        for at in range(size):
            work.tour[at] = path[at] if ahead <= back else path[size - 1 - at]


@step
def _exchange(work: _Work, at: int, gain: float) -> float:
    """Join the free end to path[at] and drop the arc after it (Figure 3.1); return the gain."""
    path, last = work.path, len(work.path) - 1
    gain += work.removed[path[at], path[at + 1]] - work.added[path[last], path[at]]
    work.joined[path[at], path[last]] = work.joined[path[last], path[at]] = work.score[2]
    for offset in range((last - at) // 2):
        a, b = at + 1 + offset, last - offset
        path[a], path[b] = path[b], path[a]
    _close(work, gain)
    return gain


@step
def _deepen(work: _Work, gain: float) -> None:
    """Go on exchanging while the gain exceeds that of the best tour found."""
    path, last = work.path, len(work.path) - 1
    for _ in range(DEEPEST):
        chosen, highest = -1, -np.inf
        for at in range(last - 1):
            cost = work.added[path[last], path[at]]
            if gain - cost <= work.score[1] - work.score[0] + TOLERANCE:
                continue
            promise = work.removed[path[at], path[at + 1]] - cost
            if promise > highest and work.joined[path[at], path[at + 1]] != work.score[2]:
                chosen, highest = at, promise
        if chosen < 0:
            return
        gain = _exchange(work, chosen, gain)


@step
def _through_tour(work: _Work, third: int, gain: float) -> None:
    """t4 follows t3, so that each exchange leaves a tour."""
    opened, last = work.opened, len(work.opened) - 1
    fourth = opened[third + 1]
    reach = gain - work.added[opened[last], opened[third]] + work.removed[opened[third], fourth]
    for fifth in range(-1, last - 1):
        # The first pass only closes the tour after one exchange.
        node = opened[fifth] if fifth <= third else opened[last + third + 1 - fifth]
        if fifth >= 0 and (fifth == third or work.added[fourth, node] >= reach):
            continue
        for at in range(last + 1):
            work.path[at] = opened[at]
        work.score[2] += 1
        after = _exchange(work, third, gain)
        if fifth >= 0:
            _deepen(work, _exchange(work, fifth, after))


@step
def _through_subtour(work: _Work, third: int, gain: float) -> None:
    """t4 precedes t3, which cuts off a subtour (Figure 3.2); the next exchange breaks it open."""
    opened, size = work.opened, len(work.opened)
    fourth, ring = opened[third - 1], size - third
    gain += work.removed[fourth, opened[third]] - work.added[opened[size - 1], opened[third]]
    for fifth in range(ring):
        reach = gain - work.added[fourth, opened[third + fifth]]
        if reach <= 0:
            continue
        for turn in range(-1, 2, 2):
            for at in range(third):
                work.path[at] = opened[at]
            for at in range(ring):
                work.path[third + at] = opened[third + (fifth + turn * at) % ring]
            work.score[2] += 1
            after = reach + work.removed[work.path[third], work.path[size - 1]]
            _close(work, after)
            _deepen(work, after)


@entry
def _improve(work: _Work) -> None:
    opened, size = work.opened, len(work.tour)
    start = idle = 0
    while idle < 2 * size:
        start, idle = (start + 1) % (2 * size), idle + 1
        turn = 1 if start % 2 else -1
        for at in range(size):
            opened[at] = work.path[at] = work.tour[(start // 2 + turn * at) % size]
        work.score[1] = work.score[0]
        gain = work.removed[opened[size - 1], opened[0]]
        _close(work, np.inf)  # the same tour, driven the other way
        for third in range(1, size - 2):
            if work.added[opened[size - 1], opened[third]] < gain:
                _through_tour(work, third, gain)
                _through_subtour(work, third, gain)
        if work.score[0] < work.score[1]:
            idle = 0
