"""Node exchanges (§3.2): simple, cross, insertion and removal, under three policies."""

import numpy as np
from scipy.sparse import csc_array, eye_array, hstack

from perv_core.jit.compiled import entry, step
from perv_core.thesis.covering import cheapest_cover
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.moves import NOBODY, admits, fits, insertion_cost, is_spare, shift, swap
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.schedule import Schedule
from perv_core.thesis.state import LEAST_GAIN, OUT, State, Week

BATCH = 256  # visits between two glances at the clock
MOVE = np.dtype([*((name, "i8") for name in ("source", "target", "node", "other")), ("cost", "f8")])


def exchange(schedule: Schedule, parameters: Parameters, monitor: Monitor) -> None:
    """Improves a drivable schedule until no exchange gains. An iteration is one list of them."""
    kind, everything = parameters.insertion_type, np.ones(len(schedule.week.slots) + 1, bool)
    moves, stale = np.zeros(0, MOVE), everything
    while not monitor.stopped:
        moves = np.concatenate([moves, list_exchanges(schedule, parameters, stale, monitor)])
        moves = moves[np.argsort(moves["cost"], kind="stable")]
        if parameters.policy == "simultaneous":
            chosen = moves[covering_choice(moves, len(schedule.week.slots))]
        else:
            chosen = moves[:1] if parameters.policy == "best" else moves
        changed = _make(schedule, chosen, kind)
        monitor.offer(schedule)
        monitor.advance()
        if parameters.policy == "best" and len(moves):
            moves, stale = _unaffected(moves[1:], moves[0], changed), changed
        elif stale is everything and not changed.any():
            return
        else:
            moves, stale = moves[:0], everything


def _unaffected(moves: np.ndarray, made: np.void, changed: np.ndarray) -> np.ndarray:
    routes = changed[moves["source"]] | changed[moves["target"]]
    return moves[~routes & (moves["node"] != made["node"])]


def _make(schedule: Schedule, moves: np.ndarray, kind: int) -> np.ndarray:
    """Makes each move that no earlier one has affected; marks the routes that changed."""
    changed = np.zeros(len(schedule.week.slots) + 1, bool)
    for source, target, node, other, _ in moves.tolist():
        if changed[source] or changed[target] or schedule.state.route_of[node] != source:
            continue
        # Two routes can share a shift or a depot's stock, so the move is weighed again.
        cost, *breaches = schedule.change((source, target), (node, other), kind, make=False)
        if cost < -LEAST_GAIN and max(breaches) <= 0:
            schedule.change((source, target), (node, other), kind, make=True)
            changed[[source, target]], changed[OUT] = True, False
    return changed


def covering_choice(moves: np.ndarray, routes: int) -> np.ndarray:
    """(3.9) to (3.11) as a covering problem: the numbers of the moves chosen, in order.

    Each row that a column covers adds G to its cost, so that covering a row twice never pays.
    An inserted visit has a row too. Where the cover still overlaps, `_make` keeps the best move.
    """
    if not len(moves):
        return np.zeros(0, int)
    first = np.where(moves["source"] == OUT, routes + moves["node"], moves["source"])
    second = moves["target"] != OUT
    names, rows = np.unique(np.append(first, moves["target"][second]), return_inverse=True)
    columns = np.append(np.arange(len(moves)), np.flatnonzero(second))
    matrix = csc_array((np.ones(len(rows)), (rows, columns)))
    constant = -1.01 * moves["cost"].min()
    costs = np.append(moves["cost"] + constant * (1 + second), np.full(len(names), constant))
    cover = cheapest_cover(costs, hstack([matrix, eye_array(len(names))], format="csc"))
    chosen = np.sort(cover[cover < len(moves)])
    # The heuristic may find nothing better than the slack columns.
    return chosen if len(chosen) else np.zeros(1, int)


def list_exchanges(
    schedule: Schedule, parameters: Parameters, stale: np.ndarray, monitor: Monitor
) -> np.ndarray:
    """The feasible exchanges that gain, among those that involve a `stale` route."""
    week, state, kind = schedule.week, schedule.state, parameters.insertion_type
    best = schedule.best_routes(parameters.best_routes)
    most = 1 + len(week.slots) + best.shape[1] * state.tours.shape[1]  # for one visit
    found = [np.zeros(0, MOVE)]
    for first in range(0, len(best), BATCH):
        if monitor.stopped:
            break
        nodes = np.arange(first, min(first + BATCH, len(best)))
        moves = np.empty(most * len(nodes), MOVE)
        found.append(moves[: _list(week, state, nodes, best, stale, kind, moves)].copy())
    return np.concatenate(found)


@step
def _gains(
    week: Week, state: State, move: np.record, node: int, target: int, other: int, kind: int
) -> bool:
    """Write the exchange to `move`; true if it is feasible and gains."""
    move.source, move.target, move.node, move.other = state.route_of[node], target, node, other
    move.cost, overload, overtime = swap(
        week, state, (move.source, target), (node, other), kind, False
    )
    return move.cost < -LEAST_GAIN and overload <= 0 and overtime <= 0


@step
def _listed(routes: np.ndarray, route: int) -> bool:
    found = False
    for listed in routes:
        found |= listed == route
    return found


@step
def _may_cross(week: Week, state: State, node: int, other: int) -> bool:
    source, target = state.route_of[node], state.route_of[other]
    return fits(week, state, target, other, node) and fits(week, state, source, node, other)


@entry
def _list(
    week: Week,
    state: State,
    nodes: np.ndarray,
    best: np.ndarray,
    stale: np.ndarray,
    kind: int,
    moves: np.ndarray,
) -> int:
    count = 0
    for node in nodes:
        source = state.route_of[node]
        leaving = shift(week, state, node, OUT, kind, False)[0]
        if source != OUT and stale[source] and leaving < 0:
            count += _gains(week, state, moves[count], node, OUT, NOBODY, kind)
        for target in range(len(week.slots)):
            if not (stale[source] or stale[target]) or not admits(week, state, node, target):
                continue
            listed = _listed(best[node], target)
            # Off the list, a route gets a closer look only if a plain insertion already gains.
            if (
                fits(week, state, target, NOBODY, node)
                and not is_spare(week, state, target)
                and (listed or leaving + insertion_cost(week, state, node, target, 0.0) < 0)
            ):
                count += _gains(week, state, moves[count], node, target, NOBODY, kind)
            if not listed or not OUT < source < target:
                continue
            for at in range(1, state.tallies[target].size):
                other = state.tours[target, at]
                if _listed(best[other], source) and _may_cross(week, state, node, other):
                    count += _gains(week, state, moves[count], node, target, other, kind)
    return count
