"""Road distances, driving times and the shapes of the roads, from an OSRM server."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Any

import numpy as np

from perv_core.files.case.matrix import unreachable
from perv_core.files.limits import MOST_ROAD_PLACES
from perv_core.files.osrm import Point, RefusalError, Server
from perv_core.files.tables.report import some
from perv_core.messages import InputError, msg
from perv_core.model import Matrix, Problem, Route
from perv_core.model.project import Shape
from perv_core.model.travel import Floats

Leg = tuple[str, str]
Listener = Callable[[int, int], None]  # questions answered, and questions in all

SNAP_METRES = 1000.0
_BLOCK = 100  # OSRM's default limit is 100 × 100 cells, whose URL is about 5 kB
_MALFORMED = (KeyError, IndexError, TypeError, ValueError, OverflowError)


@dataclass(frozen=True)
class Roads:
    problem: Problem  # with the new tables
    off_map: tuple[str, ...]  # places left out of them, and so reached by straight lines
    warnings: tuple[str, ...]


def fetch_roads(
    problem: Problem,
    server: Server,
    snap_metres: float = SNAP_METRES,
    progress: Listener = lambda *_: None,
) -> Roads:
    """Ask for the km and minutes between all places.

    OSRM answers for a place off its map as if it lay on the nearest road, however far away
    that is, so a place over `snap_metres` from a road is left out.
    """
    _check_size(problem)
    points = [(place.x, place.y) for place in problem.places]
    metres, seconds, snaps = _tables(server, points, progress)
    near = np.flatnonzero(snaps <= snap_metres)
    far = [(problem.places[k], snaps[k]) for k in np.flatnonzero(~(snaps <= snap_metres))]
    if len(near) < 2:
        raise InputError(
            msg(
                "The places are not on this server's map: they are over {metres:g} m from its "
                "roads. Check the map's region, and that latitude and longitude are not swapped.",
                metres=snap_metres,
            )
        )
    ids, cells = tuple(problem.places[k].id for k in near), np.ix_(near, near)
    distances, durations = Matrix(ids, metres[cells] / 1000), Matrix(ids, seconds[cells] / 60)
    warnings = list(unreachable(problem, "distances", distances))
    if far:
        warnings.append(
            msg(
                "Too far from any road on this map, so reached by straight lines ({count}): "
                "{names}.",
                count=len(far),
                names=some([f"{place.label} ({_length(snap)})" for place, snap in far], 30),
            )
        )
    changed = replace(problem, distances=distances, durations=durations)
    return Roads(changed, tuple(place.id for place, _ in far), tuple(warnings))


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


def _tables(server: Server, points: list[Point], progress: Listener) -> tuple[Floats, ...]:
    size = _BLOCK
    while True:
        try:
            return _tables_in_blocks(server, points, size, progress)
        except RefusalError as refusal:
            if refusal.code != "TooBig" or size == 1:
                raise
            size //= 2  # this server's limit is lower than the default


def _tables_in_blocks(
    server: Server, points: list[Point], size: int, progress: Listener
) -> tuple[Floats, ...]:
    count = len(points)
    metres, seconds, snaps = np.zeros((count, count)), np.zeros((count, count)), np.zeros(count)
    blocks = [slice(start, start + size) for start in range(0, count, size)]
    for done, (rows, columns) in enumerate(product(blocks, repeat=2)):
        progress(done, len(blocks) ** 2)
        answer = _block(server, points[rows], points[columns])
        metres[rows, columns], seconds[rows, columns], snaps[rows] = answer
    progress(len(blocks) ** 2, len(blocks) ** 2)
    return metres, seconds, snaps


def _block(server: Server, origins: list[Point], destinations: list[Point]) -> tuple[Floats, ...]:
    numbers = [str(number) for number in range(len(origins) + len(destinations))]
    sources, targets = ";".join(numbers[: len(origins)]), ";".join(numbers[len(origins) :])
    options = f"annotations=distance,duration&sources={sources}&destinations={targets}"
    answer = server.ask("table", origins + destinations, options)
    shape = len(origins), len(destinations)
    try:
        snaps = np.array([float(source["distance"]) for source in answer["sources"]])
        tables = _grid(answer["distances"], shape), _grid(answer["durations"], shape)
        return *tables, snaps.reshape(len(origins))
    except _MALFORMED:
        raise server.not_osrm(msg("its table is incomplete")) from None


def _grid(cells: Any, shape: tuple[int, int]) -> Floats:
    """`null` is no road. Between neighbours OSRM's rounding can give a little under zero."""
    values = np.array(cells, dtype=float)
    if values.shape != shape:
        raise ValueError(shape)
    return np.where(np.isnan(values), np.inf, np.maximum(values, 0))


def legs_of(problem: Problem, routes: Iterable[Route]) -> list[Leg]:
    legs: dict[Leg, None] = {}
    for route in routes:
        depot = problem.vehicle(route.vehicle).depot
        legs |= dict.fromkeys(pairwise((depot, *route.branches, depot)))
    return [leg for leg in legs if leg[0] != leg[1]]


def fetch_shapes(
    problem: Problem,
    legs: Sequence[Leg],
    server: Server,
    snap_metres: float = SNAP_METRES,
    progress: Listener = lambda *_: None,
) -> dict[Leg, Shape]:
    """Each shape runs from place to place. It is straight where the map has no road."""
    points = {place.id: (place.x, place.y) for place in problem.places}
    shapes = {}
    for done, leg in enumerate(legs, 1):
        start, end = points[leg[0]], points[leg[1]]
        shapes[leg] = (start, *_road(server, start, end, snap_metres), end)
        progress(done, len(legs))
    return shapes


def _road(server: Server, start: Point, end: Point, snap_metres: float) -> Shape:
    try:
        answer = server.ask("route", [start, end], "overview=simplified&geometries=geojson")
    except RefusalError as refusal:
        if refusal.code in ("NoRoute", "NoSegment"):
            return ()
        raise
    try:
        if any(waypoint["distance"] > snap_metres for waypoint in answer["waypoints"]):
            return ()
        line = answer["routes"][0]["geometry"]["coordinates"]
        shape = tuple((float(lon), float(lat)) for lon, lat in line)
    except _MALFORMED:
        raise server.not_osrm(msg("its route is incomplete")) from None
    return shape if all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in shape) else ()
