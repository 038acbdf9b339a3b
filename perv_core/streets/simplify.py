"""A smaller graph with the same shortest paths between the places.

A node that is no place can be bypassed: each arc in is joined to each arc out. Dead ends, bends and
plain junctions go this way, and a search then has far fewer nodes to visit.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array

from perv_core.jit.compiled import kernel
from perv_core.model.travel import Floats
from perv_core.streets.geometry import Integers, spans
from perv_core.streets.graph import as_matrix

_MOST_PAIRS = 2000  # arcs in × arcs out of a node that is bypassed
_LEAST_GAIN = 0.04  # the share of nodes that a round must remove for another to follow


def simplified(
    graph: csr_array, places: Integers, check: Callable[[], None]
) -> tuple[csr_array, Integers]:
    """The smaller graph, and the places' nodes in it. `check` may raise to stop the work."""
    chance = np.random.default_rng(0)
    while True:
        check()
        size = graph.shape[0]
        graph, places = _bypass(graph, places, chance)
        graph = _without_detours(graph)
        if graph.shape[0] > (1 - _LEAST_GAIN) * size:
            return graph, places


def _bypass(
    graph: csr_array, places: Integers, chance: np.random.Generator
) -> tuple[csr_array, Integers]:
    size, heads, weights = graph.shape[0], graph.indices, graph.data
    outs, ins = np.diff(graph.indptr), np.bincount(heads, minlength=size)
    tails = np.repeat(np.arange(size, dtype=np.int32), outs)
    free = ins * outs <= _MOST_PAIRS
    free[places] = False
    # No two neighbours go in one round; of two, the one that adds fewer arcs goes first.
    rank = ins * outs - ins - outs + chance.random(size)
    gone = np.zeros(size, dtype=bool)
    for _ in range(2):
        rivals = free[tails] & free[heads]
        a, b = tails[rivals], heads[rivals]
        free_before = free.copy()
        free[np.where(rank[a] > rank[b], a, b)] = False
        gone |= free
        free = free_before & ~gone
        free[heads[gone[tails]]] = free[tails[gone[heads]]] = False
    entering = np.flatnonzero(gone[heads])
    counts = outs[heads[entering]]
    leaving, entering = spans(graph.indptr[heads[entering]], counts), np.repeat(entering, counts)
    kept = ~(gone[tails] | gone[heads])
    numbers = np.cumsum(~gone, dtype=np.int32) - 1
    smaller = as_matrix(
        numbers[np.r_[tails[kept], tails[entering]]],
        numbers[np.r_[heads[kept], heads[leaving]]],
        np.r_[weights[kept], weights[entering] + weights[leaving]],
        size - int(gone.sum()),
    )
    return smaller, numbers[places].astype(np.int64)


def _without_detours(graph: csr_array) -> csr_array:
    """Drops each arc that is heavier than a path of two arcs between its ends."""
    kept = np.ones(graph.nnz, dtype=bool)
    _mark_detours(graph.indptr, graph.indices, graph.data, np.empty(graph.shape[0]), kept)
    starts = np.r_[0, np.cumsum(kept)][graph.indptr].astype(np.int32)
    return csr_array((graph.data[kept], graph.indices[kept], starts), graph.shape)


@kernel
def _mark_detours(
    starts: np.ndarray, heads: np.ndarray, weights: Floats, by_two: Floats, kept: np.ndarray
) -> None:
    """`by_two` is scratch: the lightest two arcs from the tail in hand to each of its heads."""
    for tail in range(len(starts) - 1):
        for arc in range(starts[tail], starts[tail + 1]):
            by_two[heads[arc]] = np.inf
        for arc in range(starts[tail], starts[tail + 1]):
            for onward in range(starts[heads[arc]], starts[heads[arc] + 1]):
                by_two[heads[onward]] = min(by_two[heads[onward]], weights[arc] + weights[onward])
        for arc in range(starts[tail], starts[tail + 1]):
            kept[arc] = weights[arc] <= by_two[heads[arc]]
