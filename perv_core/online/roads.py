"""Road distances, driving times and the shapes of the roads, from an extract or an OSRM server."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from perv_core.files.case.matrix import unreachable
from perv_core.files.limits import MOST_ROAD_PLACES
from perv_core.files.tables.report import some
from perv_core.messages import InputError, msg
from perv_core.model import Matrix, Problem, Route, Trip
from perv_core.model.hazmat import dangerous_goods
from perv_core.model.project import Shape
from perv_core.model.travel import Floats
from perv_core.online import osrm
from perv_core.online.osrm import Listener, Point, Server
from perv_core.streets.extract import Extract

if TYPE_CHECKING:
    from perv_core.streets.router import Router

Leg = tuple[str, str]
Source = Server | Extract

SNAP_METRES = 1000.0
USUAL_TONNES, USUAL_METRES = 18.0, 3.5  # a two-axle truck, for a vehicle that does not say
_TALLEST_METRES = 5
_WALK_METRES = 250  # a place farther than this from its road is named


@dataclass(frozen=True)
class Roads:
    problem: Problem  # with the new tables
    off_map: tuple[str, ...]  # places left out of them, and so reached by straight lines
    warnings: tuple[str, ...]


def largest_truck(problem: Problem) -> tuple[float, float, bool]:
    """Tonnes, metres, and whether it carries dangerous goods.

    One table serves the whole fleet, so its roads must suit every truck.
    """
    vehicles = problem.vehicles
    return (
        max((vehicle.gross_weight or USUAL_TONNES for vehicle in vehicles), default=USUAL_TONNES),
        max((vehicle.height or USUAL_METRES for vehicle in vehicles), default=USUAL_METRES),
        any(vehicle.hazmat for vehicle in vehicles),
    )


def truck_doubts(problem: Problem) -> list[str]:
    """What the vehicles say, or leave unsaid, that probably puts them on the wrong roads."""
    _, metres, hazmat = largest_truck(problem)
    doubts: list[str] = []
    if not hazmat and (goods := dangerous_goods(problem.product_names)):
        doubts.append(
            msg(
                "{product} is usually dangerous goods. Set the vehicles' hazmat to yes, to keep "
                "them off the roads that are closed to those.",
                product=goods,
            )
        )
    if metres > _TALLEST_METRES:
        doubts.append(
            msg("A height of {metres:g} m looks like feet. Write “ft” after it.", metres=metres)
        )
    return doubts


def untabled(problem: Problem) -> list[int]:
    """The numbers of the places that either road table lacks, if they have real positions."""
    tables = problem.distances, problem.durations
    listed = set.intersection(*(set(table.ids if table else ()) for table in tables))
    return [
        number
        for number, place in enumerate(problem.places)
        if place.id not in listed and place.located != "unknown"
    ]


def fetch_roads(
    problem: Problem,
    server: Source,
    snap_metres: float = SNAP_METRES,
    progress: Listener = lambda *_: None,
    *,
    keep: bool = False,
) -> Roads:
    """The km and minutes between all places. With `keep`, only what the tables lack is found.

    A place off the map would be taken to lie on the nearest road, however far away that is, so a
    place over `snap_metres` from a road is left out.
    """
    _check_size(problem)
    points = _points(problem)
    new = untabled(problem) if keep else list(range(len(points)))
    if not new:
        return Roads(problem, (), ())
    if isinstance(server, Server):
        metres, seconds, snaps = osrm.tables(server, list(points), new, progress)
    else:
        router = _router(server, largest_truck(problem), points)
        metres, seconds = router.tables(np.array(new), progress)
        snaps = router.snaps
    on_map = (snaps <= snap_metres) & [place.located != "unknown" for place in problem.places]
    if on_map.sum() < min(2, len(points)):
        raise InputError(
            msg(
                "The places are not on this map: they are over {metres:g} m from its roads. "
                "Check the map's region, and that latitude and longitude are not swapped.",
                metres=snap_metres,
            )
        )
    old = (problem.distances, problem.durations) if keep else (None, None)
    distances = _table(problem, metres / 1000, on_map, old[0])
    durations = _table(problem, (seconds / 60).round(4), on_map, old[1])
    changed = replace(problem, distances=distances, durations=durations)
    off_map = untabled(changed)
    walks = [k for k in new if on_map[k] and snaps[k] > _WALK_METRES]
    warnings = (
        *unreachable(problem, "distances", distances),
        *_far(problem, off_map, walks, snaps),
        *(() if isinstance(server, Server) else truck_doubts(problem)),
    )
    return Roads(changed, tuple(problem.places[k].id for k in off_map), warnings)


def _table(problem: Problem, found: Floats, on_map: np.ndarray, old: Matrix | None) -> Matrix:
    """The old table's cells stand. A place that only it knows is joined by straight lines."""
    ids = [place.id for place in problem.places]
    rows = {name: row for row, name in enumerate(old.ids)} if old else {}
    known = [k for k, name in enumerate(ids) if name in rows]
    if old and known:
        numbers = np.arange(len(ids))
        travel = problem.travel
        for k in np.intersect1d(known, np.flatnonzero(~on_map)):
            is_km = old is problem.distances
            line = travel.km(k, numbers) if is_km else travel.hours(k, numbers) * 60
            found[k] = line
            found[:, k] = line
        old_rows = [rows[ids[k]] for k in known]
        found[np.ix_(known, known)] = old.values[np.ix_(old_rows, old_rows)]
    listed = np.union1d(known, np.flatnonzero(on_map)).astype(int)
    return Matrix(tuple(ids[k] for k in listed), found[np.ix_(listed, listed)])


def _far(problem: Problem, off_map: list[int], walks: list[int], snaps: Floats) -> Iterable[str]:
    def names(numbers: list[int]) -> str:
        return some([f"{problem.places[k].label} ({_length(snaps[k])})" for k in numbers], 30)

    if off_map:
        yield msg(
            "Too far from any road on this map, so reached by straight lines ({count}): {names}.",
            count=len(off_map),
            names=names(off_map),
        )
    if walks:
        yield msg(
            "The nearest road that the truck may use stops short of these places ({count}): "
            "{names}.",
            count=len(walks),
            names=names(walks),
        )


def _length(metres: float) -> str:
    """With no decimals, which each language would write its own way."""
    return f"{metres:.0f} m" if metres < 10_000 else f"{metres / 1000:.0f} km"


def _check_size(problem: Problem) -> None:
    if not problem.geographic:
        raise InputError(msg("Roads need latitudes and longitudes, and this case has x and y."))
    if len(problem.places) > MOST_ROAD_PLACES:
        raise InputError(
            msg(
                "Road tables are limited to {limit:,} places, and this case has {count:,}.",
                limit=MOST_ROAD_PLACES,
                count=len(problem.places),
            )
        )


def _points(problem: Problem) -> tuple[Point, ...]:
    return tuple((place.x, place.y) for place in problem.places)


@lru_cache(maxsize=1)
def _router(
    extract: Extract, truck: tuple[float, float, bool], points: tuple[Point, ...]
) -> "Router":
    """Kept, since the legs of each new plan are asked of the same one."""
    from perv_core.streets.graph import Truck
    from perv_core.streets.router import Router

    return Router(extract, Truck(*truck), np.array(points))


def legs_of(problem: Problem, routes: Iterable[Route], trips: Iterable[Trip] = ()) -> list[Leg]:
    """The routes' legs from home and back, and the trips' through the depots where they load."""
    legs: dict[Leg, None] = {}
    for route in routes:
        depot = problem.vehicle(route.vehicle).depot
        legs |= dict.fromkeys(pairwise((depot, *route.branches, depot)))
    legs |= {leg: None for trip in trips for leg in pairwise(trip.path)}
    return [leg for leg in legs if leg[0] != leg[1]]


def fetch_shapes(
    problem: Problem,
    legs: Sequence[Leg],
    server: Source,
    snap_metres: float = SNAP_METRES,
    progress: Listener = lambda *_: None,
) -> dict[Leg, Shape]:
    """Each shape runs from place to place. It is straight where the map has no road."""
    points = _points(problem)
    numbers = {place.id: number for number, place in enumerate(problem.places)}
    shapes = {}
    for done, leg in enumerate(legs, 1):
        start = numbers[leg[0]]
        end = numbers[leg[1]]
        if isinstance(server, Server):
            road = osrm.road(server, points[start], points[end], snap_metres)
        else:
            router = _router(server, largest_truck(problem), points)
            on_map = router.snaps[[start, end]].max() <= snap_metres
            road = router.shape(start, end) if on_map else ()
        shapes[leg] = (points[start], *road, points[end])
        progress(done, len(legs))
    return shapes
