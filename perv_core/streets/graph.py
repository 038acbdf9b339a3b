"""The roads that one truck may use, as a directed graph with a node at each place.

An arc's weight packs three whole numbers into one float: entries into delivery-only roads, tenths
of a second, and metres. Sums of such weights are exact, so one search finds the quickest way that
trespasses least, and its length too.
"""

from dataclasses import dataclass, fields
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from perv_core.model.travel import Floats
from perv_core.streets.extract import Extract
from perv_core.streets.geometry import (
    METRES_PER_DEGREE,
    STEPS_PER_DEGREE,
    Integers,
    metres_between,
    spans,
    within,
)
from perv_core.streets.limits import Access

TENTH, ENTRY = 2.0**24, 2.0**48  # the weights of a tenth of a second and of an entry; a metre is 1
_JUNCTION_SECONDS = 1.0
_LEAST_MARGIN_DEGREES = 0.5  # around the places; roads farther out are left out
_LEAST_ISLAND = 500  # junctions; a smaller network cut off from the rest is a fault of the map
_AT_JUNCTION_METRES = 2.0
_SAMPLE_METRES = 60.0
_CANDIDATES = 48
Roads = dict[str, np.ndarray]


class Truck(NamedTuple):
    tonnes: float
    metres: float
    hazmat: bool = False


@dataclass(frozen=True)
class Edges:
    """Stretches of road. `start` and `end` are metres along all the extract's roads, end to end."""

    tail: Integers
    head: Integers
    start: Floats
    end: Floats
    number: Integers  # of the extract's edge that this is, or is a part of

    def __getitem__(self, chosen: np.ndarray) -> Self:
        return type(self)(*(getattr(self, field.name)[chosen] for field in fields(self)))


@dataclass(frozen=True)
class Graph:
    arcs: Edges  # one against its way's direction has `start` after `end`
    weights: Floats
    size: int
    places: Integers  # the node of each place
    snaps: Floats  # metres from each place to its node


def unpacked(weights: Floats) -> tuple[Floats, Floats]:
    """Metres and seconds, infinite where the weight is."""
    reached = np.isfinite(weights)
    tenths, metres = np.divmod(np.where(reached, weights, 0) % ENTRY, TENTH)
    return np.where(reached, metres, np.inf), np.where(reached, tenths / 10, np.inf)


def as_matrix(tails: np.ndarray, heads: np.ndarray, weights: Floats, size: int) -> csr_array:
    """Without loops, and with only the lightest of parallel arcs."""
    keys = tails.astype(np.int64) * size + heads
    order = np.flatnonzero(tails != heads)
    order = order[np.argsort(keys[order], kind="stable")]
    keys = keys[order]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    rows, columns = np.divmod(keys[firsts], size)
    starts = np.r_[0, np.cumsum(np.bincount(rows, minlength=size))]
    lightest = np.minimum.reduceat(weights[order], firsts)
    return csr_array((lightest, columns.astype(np.int32), starts.astype(np.int32)), (size, size))


def build_graph(extract: Extract, truck: Truck, places: Floats) -> Graph:
    roads = dict(extract.groups["roads"])
    # [kind, direction]: this truck's km/h, which is 0 where it may not drive
    roads["speeds"] = roads["speeds"] * _fits(roads["limits"], truck)
    edges = _usable_edges(roads, truck, places)
    size = int(np.max([edges.tail, edges.head], initial=_junction_count(roads))) + 1
    edges = edges[_connected(roads, edges, size)]
    if not len(edges.tail):
        return Graph(
            edges, np.empty(0), 1, np.zeros(len(places), int), np.full(len(places), np.inf)
        )
    chosen, at, snaps = _snap(roads, edges, places)
    arcs, speeds = _arcs(roads, _split(edges, chosen, at, size))
    nodes, size = _nodes_of(roads, edges[chosen], at, size), size + len(places)
    metres = np.abs(arcs.end - arcs.start)
    at_junction = arcs.head < size - len(places)
    tenths = np.round(metres / speeds * 36 + at_junction * _JUNCTION_SECONDS * 10)
    weights: Floats = _entries(roads, arcs, truck, size) * ENTRY + tenths * TENTH + np.round(metres)
    arcs, originals, size = _restrict_turns(roads, arcs, size)
    return Graph(arcs, weights[originals], size, nodes, snaps)


def _nodes_of(roads: Roads, edges: Edges, at: Floats, size: int) -> Integers:
    """A place at a junction is that junction, and places at one spot share a node. On a one-way
    street, a lap would otherwise lie between them."""
    _, firsts, spots = np.unique(at, return_index=True, return_inverse=True)
    nodes = size + firsts[spots]
    for junctions, where in ((edges.tail, edges.start), (edges.head, edges.end)):
        is_there = (np.abs(at - where) < _AT_JUNCTION_METRES) & ~np.isin(
            junctions, roads["turns"][:, 1]
        )
        nodes = np.where(is_there, junctions, nodes)
    return nodes


def _junction_count(roads: Roads) -> int:
    return int(max(roads["tail"].max(), roads["head"].max())) + 1


def _access(limits: np.ndarray, truck: Truck) -> np.ndarray:
    return np.maximum(limits["access"], limits["hazmat"] * truck.hazmat)


def _fits(limits: np.ndarray, truck: Truck) -> NDArray[np.bool_]:
    is_open = _access(limits, truck) != Access.CLOSED
    return is_open & (truck.tonnes <= limits["tonnes"]) & (truck.metres <= limits["metres"])


def _delivery_only(limits: np.ndarray, truck: Truck) -> NDArray[np.bool_]:
    is_large = (truck.tonnes > limits["through_tonnes"]) | (truck.metres > limits["through_metres"])
    return is_large | (_access(limits, truck) == Access.DELIVERY)


def _usable_edges(roads: Roads, truck: Truck, places: Floats) -> Edges:
    low, high = places.min(axis=0), places.max(axis=0)
    margin = max(_LEAST_MARGIN_DEGREES, (high - low).max())
    region = tuple(np.r_[low - margin, high + margin] * STEPS_PER_DEGREE)
    near = within(roads["points"][roads["first"]], region)
    near |= within(roads["points"][roads["last"]], region)
    kept = np.flatnonzero(near & (roads["speeds"].max(axis=1) > 0)[roads["kind"]])
    ends = np.array([roads["tail"][kept], roads["head"][kept]], dtype=np.int64)
    # At a barrier each road gets an end of its own: it is driven up to there, and no farther.
    barred = np.isin(ends, roads["barriers"][~_fits(roads["barrier_limits"], truck)])
    ends[barred] = _junction_count(roads) + np.arange(barred.sum())
    start, end = roads["along"][roads["first"][kept]], roads["along"][roads["last"][kept]]
    return Edges(ends[0], ends[1], start, end, kept)


def _connected(roads: Roads, edges: Edges, size: int) -> NDArray[np.bool_]:
    """The edges of networks in which a truck can get there and back."""
    arcs, _ = _arcs(roads, edges)
    links = coo_array((np.ones(len(arcs.tail), bool), (arcs.tail, arcs.head)), shape=(size, size))
    _, parts = connected_components(links, connection="strong")
    counts = np.bincount(parts)
    large = counts >= min(_LEAST_ISLAND, counts.max() / 2)
    return (parts[edges.tail] == parts[edges.head]) & large[parts[edges.tail]]


def _arcs(roads: Roads, edges: Edges) -> tuple[Edges, Floats]:
    """Each direction that is allowed, and its speed in km/h."""
    speeds = roads["speeds"][roads["kind"][edges.number]].T.ravel()
    both = Edges(
        np.r_[edges.tail, edges.head],
        np.r_[edges.head, edges.tail],
        np.r_[edges.start, edges.end],
        np.r_[edges.end, edges.start],
        np.r_[edges.number, edges.number],
    )
    return both[speeds > 0], speeds[speeds > 0]


def _snap(roads: Roads, edges: Edges, places: Floats) -> tuple[Integers, Floats, Floats]:
    """For each place: its edge, the spot along the roads, and the metres from there."""
    along, points = roads["along"], roads["points"]
    first = roads["first"][edges.number]
    counts = roads["last"][edges.number] - first
    segments, owners = spans(first, counts), np.repeat(np.arange(len(first)), counts)
    # A long segment is sampled several times, so that its nearest sample is never far.
    samples = ((along[segments + 1] - along[segments]) // _SAMPLE_METRES).astype(int) + 1
    shares = (spans(0 * samples, samples) + 0.5) / np.repeat(samples, samples)
    segments, owners = np.repeat(segments, samples), np.repeat(owners, samples)
    scale = np.array([np.cos(np.radians(np.median(places[:, 1]))), 1]) * METRES_PER_DEGREE
    spots = points[segments] * (1 - shares[:, None]) + points[segments + 1] * shares[:, None]
    tree = KDTree(spots * (scale / STEPS_PER_DEGREE), balanced_tree=False, compact_nodes=False)
    _, near = tree.query(places * scale, k=range(1, min(_CANDIDATES, len(spots)) + 1))
    segments, owners = segments[near], owners[near]
    a, b = points[segments] / STEPS_PER_DEGREE, points[segments + 1] / STEPS_PER_DEGREE
    ahead, aside = (b - a) * scale, (places[:, None] - a) * scale
    share = np.clip((ahead * aside).sum(-1) / np.maximum((ahead * ahead).sum(-1), 1e-9), 0, 1)
    gaps = metres_between(places[:, None], a + share[..., None] * (b - a))
    handicaps = roads["handicaps"][roads["kind"][edges.number[owners]]]
    best = np.arange(len(places)), np.argmin(gaps + handicaps, axis=1)
    at = along[segments] + share * (along[segments + 1] - along[segments])
    return owners[best], at[best], gaps[best]


def _split(edges: Edges, chosen: Integers, at: Floats, size: int) -> Edges:
    """Place k becomes node `size + k`, which cuts its edge in two."""
    numbers = np.r_[np.arange(len(edges.tail)), chosen]
    starts, tails = np.r_[edges.start, at], np.r_[edges.tail, size + np.arange(len(at))]
    order = np.lexsort((starts, numbers))
    numbers, starts, tails = numbers[order], starts[order], tails[order]
    is_last = np.r_[numbers[1:] != numbers[:-1], True]
    heads = np.where(is_last, edges.head[numbers], np.roll(tails, -1))
    ends = np.where(is_last, edges.end[numbers], np.roll(starts, -1))
    return Edges(tails, heads, starts, ends, edges.number[numbers])


def _entries(roads: Roads, arcs: Edges, truck: Truck, size: int) -> NDArray[np.bool_]:
    """The arcs that leave the public roads, or reach a private gate."""
    directions = (arcs.start > arcs.end).astype(int)
    private = _delivery_only(roads["limits"], truck)[roads["kind"][arcs.number], directions]
    on_public = np.zeros(size, dtype=bool)
    on_public[arcs.head[~private]] = True
    gates = roads["barriers"][_delivery_only(roads["barrier_limits"], truck)]
    return np.where(private, on_public[arcs.tail], np.isin(arcs.head, gates))


def _restrict_turns(roads: Roads, arcs: Edges, size: int) -> tuple[Edges, Integers, int]:
    """An arc with a forbidden turn leads to a copy of its junction, which lacks that way out.

    Returns the arcs, the original of each, and the new count of nodes.
    """
    ways, vias = roads["way"][arcs.number], roads["turns"][:, 1]
    arriving: dict[tuple[int, int], list[int]] = {}
    leaving: dict[int, list[int]] = {}
    for arc in np.flatnonzero(np.isin(arcs.head, vias)).tolist():
        arriving.setdefault((ways[arc], arcs.head[arc]), []).append(arc)
    for arc in np.flatnonzero(np.isin(arcs.tail, vias)).tolist():
        leaving.setdefault(arcs.tail[arc], []).append(arc)
    exits: dict[int, list[int]] = {}
    for source, via, target, only in roads["turns"].tolist():
        for arc in arriving.get((source, via), ()):
            # A rule from a way to itself is about turning back, not about going on.
            is_named = {
                out: ways[out] == target and (source != target or arcs.end[out] == arcs.start[arc])
                for out in exits.get(arc, leaving.get(via, []))
            }
            if allowed := [out for out, named in is_named.items() if named == bool(only)]:
                exits[arc] = allowed
    copies = np.array([out for outs in exits.values() for out in outs], dtype=np.int64)
    junctions = size + np.arange(len(exits))
    arcs.head[list(exits)] = junctions
    originals = np.r_[np.arange(len(ways)), copies]
    arcs = arcs[originals]
    arcs.tail[len(ways) :] = np.repeat(junctions, [len(outs) for outs in exits.values()])
    return arcs, originals, size + len(exits)
