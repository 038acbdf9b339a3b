"""Which trucks can serve which branches at all."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from perv_core.model.parts import Vehicle
from perv_core.model.problem import Problem, derived
from perv_core.model.travel import Floats

HOUR_TOLERANCE = 1e-5


@dataclass(frozen=True)
class Reach:
    """Trucks of one kind share a depot, a size and a working day."""

    kinds: tuple[Vehicle, ...]
    kind_of: NDArray[np.intp]  # [truck]
    by_road: NDArray[np.bool_]  # [kind, branch]: there is a way there and back
    in_time: NDArray[np.bool_]  # [kind, branch]: within the shift and the opening hours

    def deliverable(self, problem: Problem, pes: int) -> NDArray[np.bool_]:
        """[branch, PE − 1]: it is open, and a truck that can reach it works."""
        works = np.zeros((len(self.kinds), pes), dtype=bool)
        np.logical_or.at(works, self.kind_of, problem.working_pes(pes))
        return (self.in_time.T @ works) & problem.open_pes(pes)


@derived
def reach(problem: Problem) -> Reach:
    keys = [(t.depot, t.capacity, t.start_time, t.shift_hours) for t in problem.fleet]
    kinds = dict(zip(keys, problem.fleet, strict=True))
    number = {key: k for k, key in enumerate(kinds)}
    out, back = _quickest_hours(problem)
    opens, closes, service = visit_times(problem)
    by_road = np.zeros((len(kinds), len(problem.branches)), dtype=bool)
    in_time = by_road.copy()
    for k, truck in enumerate(kinds.values()):
        depot = problem.depot_index[truck.depot]
        start = np.maximum(truck.start_time + out[depot], opens)
        end = truck.start_time + (truck.shift_hours or np.inf)
        by_road[k] = np.isfinite(out[depot] + back[depot])
        in_time[k] = by_road[k] & (start <= closes + HOUR_TOLERANCE)
        in_time[k] &= start + service + back[depot] <= end + HOUR_TOLERANCE
    kind_of = np.array([number[key] for key in keys], dtype=np.intp)
    return Reach(tuple(kinds.values()), kind_of, by_road, in_time)


@derived
def visit_times(problem: Problem) -> tuple[Floats, Floats, Floats]:
    """For each branch, in hours: when unloading may first and last start, and how long it takes."""
    rows = [
        (b.open_from or 0.0, np.inf if b.open_until is None else b.open_until, b.service_minutes)
        for b in problem.branches
    ]
    opens, closes, minutes = np.array(rows, dtype=float).reshape(-1, 3).T
    return opens, closes, minutes / 60


def _quickest_hours(problem: Problem) -> tuple[Floats, Floats]:
    """[depot, branch], out and back. In a table, the quickest way may lead past other places."""
    places, depots = np.arange(len(problem.places)), len(problem.depots)
    if not problem.travel.tabled:
        out = problem.travel.hours(places[:depots, None], places[depots:])
        return out, out
    hours = np.array([problem.travel.hours(origin, places) for origin in places])
    out = np.array([_dijkstra(hours, depot) for depot in range(depots)])
    back = np.array([_dijkstra(hours.T, depot) for depot in range(depots)])
    return out[:, depots:], back[:, depots:]


def _dijkstra(hours: Floats, source: int) -> Floats:
    # SciPy's would copy the dense table into a sparse one, and read a zero as no road.
    best, unsettled = hours[source].copy(), np.ones(len(hours), dtype=bool)
    for _ in range(len(hours)):
        nearest = int(np.argmin(np.where(unsettled, best, np.inf)))
        unsettled[nearest] = False
        np.minimum(best, best[nearest] + hours[nearest], out=best)
    return best
