"""From what was read in a file to the arrays that the cache keeps."""

from typing import Any

import numpy as np

from perv_core.model.travel import Floats
from perv_core.streets.contents import Contents, Lines
from perv_core.streets.geometry import (
    Bounds,
    enclosed,
    in_steps,
    metres_between,
    sea_rings,
    spans,
    within,
)
from perv_core.streets.layers import AREAS, Layer, Shapes, as_one_ring
from perv_core.streets.limits import Limits

Arrays = dict[str, np.ndarray]
_LIMITS = [(name, float) for name in Limits._fields]
_STRETCH_METRES = 500
_MOST_ROADS_AT_SEA = 0.1


def build(contents: Contents) -> tuple[dict[str, Any], dict[str, Arrays]]:
    """The facts to keep as JSON, and the arrays in their groups."""
    points = contents.roads.points
    bounds = _bounds(points, contents.bounds)
    for rings in contents.lakes:
        contents.layers["water"].add(as_one_ring(rings).tobytes(), 0)
    if sea := _sea(contents.coastlines, bounds, points):
        contents.layers["sea"].add(as_one_ring(sea).tobytes(), 0)
    groups = {"roads": _roads(contents), **_addresses(contents), "towns": _outlines(contents)}
    for name, lines in contents.layers.items():
        shapes = Shapes(lines.points, np.array(lines.sizes), np.array(lines.labels))
        groups[name] = dict(Layer.of(shapes, name in AREAS).arrays())
    facts = {
        "bounds": bounds,
        "places": sorted(contents.places, key=lambda place: (-place[3], -place[4])),
        "boundaries": [names for names, _ in contents.boundaries],
    }
    return facts, groups


def _bounds(points: Floats, declared: Bounds | None) -> Bounds:
    """A ferry may run far out of the region that the file declares."""
    low, high = points.min(axis=0) - 0.005, points.max(axis=0) + 0.005
    if declared and within(points, declared).mean() > 0.5:
        low, high = np.maximum(low - 0.1, declared[:2]), np.minimum(high + 0.1, declared[2:])
    return float(low[0]), float(low[1]), float(high[0]), float(high[1])


def _sea(coastlines: list[Floats], bounds: Bounds, roads: Floats) -> list[Floats]:
    """Nothing if a broken coastline would flood the streets."""
    rings = sea_rings(coastlines, bounds)
    sample = roads[:: len(roads) // 200 + 1]
    return rings if enclosed(sample, rings).mean() <= _MOST_ROADS_AT_SEA else []


def _roads(contents: Contents) -> Arrays:
    """Each way is cut into edges, which run from one junction or barrier to the next."""
    points, ids = contents.roads.points, np.array(contents.road_nodes)
    sizes = np.array(contents.roads.sizes)
    ends = np.cumsum(sizes) - 1
    _, numbers, uses = np.unique(ids, return_inverse=True, return_counts=True)
    is_node = (uses[numbers] > 1) | np.isin(ids, list(contents.barriers))
    is_node[ends] = is_node[ends - sizes + 1] = True
    cuts = np.flatnonzero(is_node)
    node_ids, nodes = np.unique(ids[cuts], return_inverse=True)
    edges = np.flatnonzero(~np.isin(cuts, ends))
    ways = np.searchsorted(ends, cuts[edges])
    barriers = np.flatnonzero(np.isin(node_ids, list(contents.barriers)))
    turns = np.array(contents.turns, dtype=np.int64).reshape(-1, 4)
    turns = turns[np.isin(turns[:, 1], node_ids)]
    turns[:, 1] = np.searchsorted(node_ids, turns[:, 1])
    kinds = list(contents.road_kinds)
    limits = [tuple(contents.barriers[node]) for node in node_ids[barriers].tolist()]
    return {
        "points": in_steps(points),
        "along": np.r_[0, np.cumsum(metres_between(points[:-1], points[1:]))],
        "first": cuts[edges],
        "last": cuts[edges + 1],
        "tail": nodes[edges].astype(np.int32),
        "head": nodes[edges + 1].astype(np.int32),
        "way": np.array(contents.road_ways)[ways],
        "kind": np.array(contents.roads.labels, dtype=np.int32)[ways],
        "speeds": np.array([(road.forward, road.backward) for road in kinds]),
        "handicaps": np.array([road.handicap for road in kinds], dtype=float),
        "limits": np.array(
            [[road.forward_limits, road.backward_limits] for road in kinds], _LIMITS
        ),
        "barriers": barriers,
        "barrier_limits": np.array(limits, dtype=_LIMITS),
        "turns": turns,
    }


def _addresses(contents: Contents) -> dict[str, Arrays]:
    texts = np.array(contents.house_texts, dtype=np.int32).reshape(-1, 4)
    houses = dict(zip(("street", "number", "postcode", "town"), texts.T, strict=True))
    houses["points"] = np.array(contents.house_points).reshape(-1, 2)
    points, lines = _stretches(contents.streets)
    stretches = {
        "street": np.array(contents.streets.labels, dtype=np.int32)[lines],
        "postcode": np.array(contents.street_postcodes, dtype=np.int32)[lines],
        "points": points,
    }
    stones = np.array(contents.milestones).reshape(-1, 3)
    return {
        "houses": _by_street(houses),
        "stretches": _by_street(stretches),
        "ranges": _by_street(_ranges(contents, houses)),
        "milestones": {"points": stones[:, :2], "km": stones[:, 2]},
    }


def _by_street(table: Arrays) -> Arrays:
    order = np.argsort(table["street"], kind="stable")
    return {name: column[order] for name, column in table.items()}


def _stretches(streets: Lines) -> tuple[Floats, np.ndarray]:
    """The middle of each stretch into which the lines are cut, and the line of each."""
    points = streets.points
    sizes = np.array(streets.sizes)
    if not len(sizes):
        return points, sizes
    along = np.r_[0, np.cumsum(metres_between(points[:-1], points[1:]))]
    ends = np.cumsum(sizes) - 1
    starts = along[ends - sizes + 1]
    lengths = along[ends] - starts
    counts = np.maximum(1, np.round(lengths / _STRETCH_METRES)).astype(int)
    lines = np.repeat(np.arange(len(sizes)), counts)
    at = starts[lines] + (spans(0 * counts, counts) + 0.5) * (lengths / counts)[lines]
    return np.column_stack([np.interp(at, along, axis) for axis in points.T]), lines


def _ranges(contents: Contents, houses: Arrays) -> Arrays:
    """Each straight piece of an `addr:interpolation` line, with the numbers at its two ends."""
    ids = np.array(contents.house_nodes)
    wanted = [node for _, _, nodes, _ in contents.interpolations for node in nodes]
    rows = np.flatnonzero(np.isin(ids, wanted))
    row_of = dict(zip(ids[rows].tolist(), rows.tolist(), strict=True))
    texts = list(contents.texts)
    pieces = []
    for street, step, nodes, points in contents.interpolations:
        numbered = [(k, row_of[node]) for k, node in enumerate(nodes) if node in row_of]
        marks = [(k, texts[houses["number"][row]]) for k, row in numbered]
        marks = [(k, mark) for k, mark in marks if mark.isdecimal() and len(mark) < 9]
        if len(marks) < 2:
            continue
        along = np.r_[0, np.cumsum(metres_between(points[:-1], points[1:]))]
        known = np.array([(along[k], int(mark)) for k, mark in marks])
        numbers = np.asarray(np.interp(along, *known.T))
        name = street or houses["street"][numbered[0][1]]
        for k in np.flatnonzero(np.diff(numbers)):
            ends = slice(k, k + 2)
            pieces.append((name, step, int(marks[0][1]), *numbers[ends], *points[ends].flat))
    table = np.array(pieces).reshape(-1, 9)
    return {
        "street": table[:, 0].astype(np.int32),
        "step": table[:, 1],
        "origin": table[:, 2],
        "numbers": table[:, 3:5],
        "ends": table[:, 5:].reshape(-1, 2, 2),
    }


def _outlines(contents: Contents) -> Arrays:
    rings = [as_one_ring(rings) for _, rings in contents.boundaries]
    return {
        "points": np.concatenate([np.empty((0, 2)), *rings]),
        "starts": np.cumsum([0, *map(len, rings)]),
    }
