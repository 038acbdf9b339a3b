"""The quickest way between each depot and each place."""

import weakref
from dataclasses import dataclass

import numpy as np

from perv_core.model import Matrix, Problem
from perv_core.model.travel import Floats


@dataclass(frozen=True)
class _Answer:
    tables: list[weakref.ref[Matrix] | None]  # weak, so that a closed case's tables are freed
    places: tuple[object, ...]
    hours: tuple[Floats, Floats]


# Every edit makes a new problem, and at 3,000 places the answer takes a second or more.
_latest: list[_Answer] = []


def quickest_hours(problem: Problem) -> tuple[Floats, Floats]:
    """[depot, place], out and back. In a table, the quickest way may lead past other places."""
    travel = problem.travel
    depots = len(problem.depots)
    places = np.arange(len(problem.places))
    if not travel.tabled:
        out = travel.hours(places[:depots, None], places)
        return out, out
    tables = problem.distances, problem.durations
    ids = tuple(place.id for place in problem.places)
    key = ids, depots, travel.points.tobytes(), travel.speed, travel.factor, travel.rounded
    for known in _latest[:]:
        if known.places == key and all(map(_is_same, known.tables, tables)):
            return known.hours
    hours = np.array([travel.hours(origin, places) for origin in places])
    out = np.array([_dijkstra(hours, depot) for depot in range(depots)])
    back = np.array([_dijkstra(hours.T, depot) for depot in range(depots)])
    out.flags.writeable = back.flags.writeable = False
    weak = [None if table is None else weakref.ref(table) for table in tables]
    _latest[:] = [_Answer(weak, key, (out, back))]
    return out, back


def _is_same(known: weakref.ref[Matrix] | None, table: Matrix | None) -> bool:
    if known is None or table is None:
        return known is None and table is None
    return known() is table


def _dijkstra(hours: Floats, source: int) -> Floats:
    # SciPy's would copy the dense table into a sparse one, and read a zero as no road.
    best = hours[source].copy()
    unsettled = np.ones(len(hours), dtype=bool)
    for _ in range(len(hours)):
        nearest = int(np.argmin(np.where(unsettled, best, np.inf)))
        unsettled[nearest] = False
        np.minimum(best, best[nearest] + hours[nearest], out=best)
    return best
