"""Which routes an initial solution opens, their seeds, and the cost (3.8) of joining one."""

from itertools import groupby

import numpy as np

from perv_core.thesis.state import NO_ROAD
from perv_core.thesis.week import Model

MARGIN = 1.2  # of room over the loads that fall due, where trucks may make further trips
AMPLE = 2.0  # room for this many times a depot's whole week, beyond which trucks stay at home


def last_pes(model: Model, visits: np.ndarray) -> np.ndarray:
    """The critical PE of each visit, from 0."""
    allowed = np.isfinite(model.week.price[visits])
    return (allowed * np.arange(allowed.shape[1])).max(axis=1)


def homes(model: Model, visits: np.ndarray) -> np.ndarray:
    """For each visit, the nearest depot with a truck that can make it."""
    slots, distance = model.week.slots, model.week.distance
    days = np.unique(slots["day_first"])
    depots = slots["depot"][days]
    km = distance[np.ix_(visits, depots)] + distance[np.ix_(depots, visits)].T
    return depots[np.where(model.able(visits, days), km, np.inf).argmin(axis=1)]


def open_routes(model: Model, visits: np.ndarray) -> np.ndarray:
    """One trip for each truck and PE, as in the thesis, and more where the due loads need them."""
    slots, last, home = model.week.slots, last_pes(model, visits), homes(model, visits)
    load, due = model.week.load[visits, last], model.due[visits]
    opened = []
    districts = slots[["depot", "pe"]].tolist()
    for (depot, pe), group in groupby(range(len(slots)), key=districts.__getitem__):
        needed = MARGIN * load[(home == depot) & (last == pe) & due].sum()
        ample, room = AMPLE * load[home == depot].sum(), 0.0
        for trip, route in sorted((route - slots["day_first"][route], route) for route in group):
            if room < needed or (trip == 0 and (room <= ample or slots["timed"][route])):
                opened.append(route)
                room += slots["room"][route]
    return np.array(sorted(opened), dtype=np.int64)


def farthest_seeds(
    model: Model, routes: np.ndarray, visits: np.ndarray, favoured: np.ndarray, taken: np.ndarray
) -> np.ndarray:
    """For each route in turn, the visit farthest from the depots and the seeds `taken` so far.

    It is one of the `favoured` visits near the route's depot, failing that any near it, and
    failing that the depot itself.
    """
    distance, depots = model.week.distance, model.week.slots["depot"][routes]
    eligible = model.able(visits, routes) & (homes(model, visits)[:, None] == depots)
    gap = distance[np.ix_(visits, np.concatenate([depots, taken]))].min(axis=1, initial=NO_ROAD)
    seeds = depots.copy()
    for number in range(len(routes)):
        free = eligible[:, number] & (gap > 0)
        pool = free & favoured if (free & favoured).any() else free
        if pool.any():
            seeds[number] = visits[np.where(pool, gap, -1).argmax()]
            gap = np.minimum(gap, distance[visits, seeds[number]])
    return seeds


def seeds_by_pe(model: Model, routes: np.ndarray, visits: np.ndarray, seed_pes: int) -> np.ndarray:
    """Figure 3.3: a PE's seeds fall due within `seed_pes`, and lie far from the last PE's."""
    pes, last = model.week.slots["pe"][routes], last_pes(model, visits)
    seeds = np.zeros_like(routes)
    for pe in np.unique(pes):
        soon = model.due[visits] & (last <= pe + seed_pes)
        seeds[pes == pe] = farthest_seeds(
            model, routes[pes == pe], visits, soon, seeds[pes == pe - 1]
        )
    return seeds


def joining_km(
    model: Model, visits: np.ndarray, routes: np.ndarray, seeds: np.ndarray, theta: float
) -> np.ndarray:
    """[visit, route]: (3.8), the visit coming either after the seed or before it."""
    distance, depot, visit = model.week.distance, model.week.slots["depot"][routes], visits[:, None]
    after = distance[seeds, visit] + theta * (distance[visit, depot] - distance[seeds, depot])
    before = distance[visit, seeds] + theta * (distance[depot, visit] - distance[depot, seeds])
    # A missing road must not drown the real differences, whichever way it counts.
    longest = 2 * np.abs(after[np.abs(after) < NO_ROAD / 100]).max(initial=1)
    return np.clip(np.minimum(after, before), -longest, longest)
