"""Set partitioning (§3.3) over estimated columns, whose choice is then priced chain by chain.

A column is a route less at most one node, plus at most one; `OUT` has a column for each stop that
may be dropped. Chosen columns that hand nodes to each other make a chain. One that turns out to
break a rule or to lose is not made, and its columns are not offered again.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import LinearConstraint
from scipy.sparse.csgraph import connected_components

from perv_core.thesis.highs import choose
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.moves import NOBODY
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.partition import COLUMN, incidence
from perv_core.thesis.priced.moves import Draft, Move, Step
from perv_core.thesis.priced.record import Record
from perv_core.thesis.state import LEAST_GAIN, OUT


def partition(draft: Draft, record: Record, parameters: Parameters, monitor: Monitor) -> bool:
    """Improves a plan that breaks no rule. Returns whether each round was proven optimal."""
    proven = True
    refused: set[Step] = set()
    while not monitor.stopped and len(columns := _columns(draft, parameters, refused)):
        choice = choose(
            columns["cost"], list(_rules(draft, columns)), monitor.control, mip_rel_gap=0
        )
        if choice is None:
            return False
        proven &= choice.proven
        chains = list(_chains(draft, columns[choice.columns]))
        if not chains:
            break
        for move in chains:
            if (quote := draft.quote(move)).price.gains:
                draft.commit(quote)
            else:
                refused.update(move)
        draft.tidy()
        record.offer(draft.routes)
        monitor.advance()
    return proven


def _columns(draft: Draft, parameters: Parameters, refused: set[Step]) -> np.ndarray:
    """Each removal, and each node's q insertions that add least to the route they go into."""
    estimates = draft.estimates
    nodes = estimates.live
    if not len(nodes) or not draft.books.trips:
        return np.zeros(0, COLUMN)
    sources = estimates.nodes["source"]
    stops = nodes[sources[nodes] != OUT]
    saving = np.zeros(len(sources) + 1)
    saving[stops] = estimates.leaving(stops).cost
    rows = [(sources[stop], stop, NOBODY, saving[stop]) for stop in stops.tolist()]
    lists = estimates.best_routes(nodes, parameters.best_routes)
    for node, listed in zip(nodes.tolist(), lists.tolist(), strict=True):
        dropping = estimates.nodes["costs"][node, OUT]
        if np.isfinite(dropping) and draft.step(node, OUT) not in refused:
            rows.append((OUT, NOBODY, node, dropping))
        routes = np.array(
            [r for r in listed if r != OUT and draft.step(node, r) not in refused], np.int64
        )
        making_way = stops[np.isin(sources[stops], routes)]
        alone = estimates.entering(np.array([node]), routes)
        instead = estimates.entering(np.array([node]), sources[making_way], making_way)
        costs = np.append(alone.cost_if_it_fits, instead.cost_if_it_fits)
        leaving = np.append(np.full(len(routes), NOBODY), making_way)
        routes = np.append(routes, sources[making_way])
        for at in np.argsort(costs, kind="stable")[: parameters.columns].tolist():
            if np.isfinite(costs[at]):
                rows.append((routes[at], leaving[at], node, costs[at] + saving[leaving[at]]))
    return np.array(rows, COLUMN)


def _rules(draft: Draft, columns: np.ndarray) -> Iterator[LinearConstraint]:
    """A stop joins as many routes as it leaves; and a day, or a branch, changes at most once."""
    nodes = draft.estimates.nodes
    joins = incidence(columns["entering"], len(nodes)) - incidence(columns["leaving"], len(nodes))
    yield LinearConstraint(joins, np.zeros(len(nodes)), 1.0 * (nodes["source"] == OUT))
    days = np.append(draft.case.slots.table["day"], NOBODY)[columns["route"]]
    yield LinearConstraint(incidence(days, len(draft.case.slots.days)), ub=1)
    branches = np.append(nodes["branch"], NOBODY)[columns["entering"]]
    yield LinearConstraint(incidence(branches, len(draft.case.problem.branches)), ub=1)


def _chains(draft: Draft, chosen: np.ndarray) -> Iterator[Move]:
    """Those that seem to gain."""
    if not len(chosen):
        return
    count = len(draft.estimates.nodes)
    touching = incidence(chosen["entering"], count) + incidence(chosen["leaving"], count)
    chains, labels = connected_components(touching.T @ touching, directed=False)
    for label in range(chains):
        own = chosen[labels == label]
        if own["cost"].sum() < -LEAST_GAIN:
            arrivals = own[own["entering"] != NOBODY][["entering", "route"]].tolist()
            yield tuple(draft.step(node, route) for node, route in arrivals)
