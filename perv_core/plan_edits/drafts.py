"""Routes in the middle of an edit. Each keeps its position, even when emptied; new ones go last."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from perv_core.evaluation import refill
from perv_core.evaluation.itineraries import loading_depot
from perv_core.model import Problem, Route, Stop
from perv_core.model.travel import Floats
from perv_core.plan_edits.targets import NewTrip, Pick, Spot

Draft = tuple[Route, ...]
NO_ROAD_KM = 1e9


class Lifted(NamedTuple):
    stop: Stop
    pe: int | None

    def landing_in(self, pe: int) -> Stop:
        """A part load is kept within its PE. In another it is worked out afresh, unless fixed."""
        stop = self.stop
        return stop if pe == self.pe or stop.fixed else Stop(stop.branch, orders=stop.orders)


def lift(routes: Draft, picks: Iterable[Pick]) -> tuple[Draft, list[Lifted]]:
    left, lifted = list(routes), []
    for index, branch in dict.fromkeys(picks):
        if index is None:
            lifted.append(Lifted(Stop(branch), None))
            continue
        route = left[index]
        lifted.append(Lifted(route.stops[route.branches.index(branch)], route.pe))
        left[index] = replace(route, stops=tuple(s for s in route.stops if s.branch != branch))
    return tuple(left), lifted


def put(problem: Problem, routes: Draft, lifted: Sequence[Lifted], spot: Spot) -> tuple[Draft, int]:
    """The routes with the stops on one of them, and its position. No route calls twice."""
    position: int | None
    if isinstance(spot, NewTrip):
        index, route, position = len(routes), spot.empty_route(), 0
    else:
        index, route, position = spot.route, routes[spot.route], spot.position
    if position is not None:
        position = max(position, route.done)
    for one in lifted:
        if one.stop.branch in route.branches:
            continue
        if position is None:
            tour = np.array(tour_of(problem, route))
            at = route.done + int(detours(problem, tour[:-1], tour[1:], one.stop.branch).argmin())
        else:
            at, position = position, position + 1
        stops = (*route.stops[:at], one.landing_in(route.pe), *route.stops[at:])
        route = replace(route, stops=stops)
    return (*routes[:index], route, *routes[index + 1 :]), index


def refilled(problem: Problem, routes: Draft, branches: Collection[str]) -> Draft:
    """With these branches' quantities following their PEs. Other routes stay the same objects."""
    return tuple(refill(problem, routes, branches))


def tour_of(problem: Problem, route: Route) -> list[int]:
    """The places that a route passes, from where it loads or its last done stop, to that depot."""
    depot = loading_depot(problem, route)
    first, index = len(problem.depots), problem.branch_index
    return [depot, *(first + index[stop.branch] for stop in route.stops), depot][route.done :]


def detours(problem: Problem, origins: np.ndarray, ends: np.ndarray, branch: str) -> Floats:
    """The km that calling at a branch adds to each leg."""
    place, km = problem.place(branch), problem.travel.km
    there, on, direct = np.minimum(
        [km(origins, place), km(place, ends), km(origins, ends)], NO_ROAD_KM
    )
    return there + on - direct
