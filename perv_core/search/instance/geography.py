"""The search's places, distances and neighbours."""

from typing import Any

import numpy as np
from scipy.spatial import KDTree

from perv_core.model import Problem
from perv_core.model.travel import EARTH_RADIUS_KM
from perv_core.rules.hours import opening_hours
from perv_core.search.layout.records import PLACE, Table
from perv_core.search.solution.legs import NO_ROAD

# Beyond this, working a distance out is quicker than fetching it from memory.
LARGEST_TABLE = 1200
NEIGHBOURS = 128
NEVER_CLOSES = 1e6


def nearby_first(problem: Problem, branches: Table) -> Table:
    """The branches in an order that keeps neighbours close in memory too."""
    if not len(branches):
        return branches
    return branches[KDTree(problem.travel.points[len(problem.depots) + branches]).indices]


def geography(problem: Problem, branches: Table) -> dict[str, Any]:
    """Fields of `Data`, for the depots and then a client at each of these branches."""
    travel = problem.travel
    depots = len(problem.depots)
    hours = opening_hours(problem)
    numbers = np.concatenate([np.arange(depots), depots + branches])
    places = np.zeros(len(numbers), PLACE)
    places["x"], places["y"], places["z"] = travel.points[numbers].T
    opens, closes, service = (column[branches] for column in (*hours.hull(), hours.service))
    places["opens"] = np.concatenate([np.full(depots, -NEVER_CLOSES), opens])
    places["closes"] = np.minimum(np.concatenate([np.full(depots, np.inf), closes]), NEVER_CLOSES)
    places["service"] = np.concatenate([[d.reload_minutes / 60 for d in problem.depots], service])

    km = durations = np.zeros((0, 0), np.float32)
    if travel.tabled or len(numbers) <= LARGEST_TABLE:
        km = _table(travel.km, numbers)
    if travel.has_durations:
        durations = _table(travel.hours, numbers)
    return {
        "places": places,
        "km": km,
        "hours": durations,
        "neighbours": _neighbours(travel.points[numbers[depots:]], km, travel.tabled),
        "symmetric": bool(not travel.tabled or np.array_equal(km, km.T)),
        "rounded": travel.rounded,
        "road_factor": float(travel.factor),
        "curvature": travel.geographic / (2 * EARTH_RADIUS_KM) ** 2,
        "pace": 1 / travel.speed,
    }


def _table(measure: Any, numbers: Table) -> Table:
    table = np.empty((len(numbers), len(numbers)), np.float32)
    for row in range(0, len(numbers), 64):
        table[row : row + 64] = np.minimum(measure(numbers[row : row + 64, None], numbers), NO_ROAD)
    return table


def _neighbours(points: Table, km: Table, tabled: bool) -> Table:
    """Each client's list begins with itself."""
    count = min(NEIGHBOURS, len(points))
    own = np.arange(len(points))
    if tabled:
        between = km[-len(points) :, -len(points) :]
        rows = (
            np.argsort(np.minimum(between[u], between[:, u]), kind="stable")[:count] for u in own
        )
        nearest = np.array([row.copy() for row in rows])
    else:
        nearest = KDTree(points).query(points, np.arange(1, count + 1))[1]
    # Among several at one spot, another may have come first.
    rows_out = np.flatnonzero(nearest[:, 0] != own)
    position = (nearest[rows_out] == rows_out[:, None]).argmax(axis=1)
    nearest[rows_out, position] = nearest[rows_out, 0]
    nearest[rows_out, 0] = rows_out
    return nearest.astype(np.uint32)
