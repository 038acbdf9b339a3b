"""The iterations of the tabu search with penalties (§3.4.2)."""

from typing import NamedTuple

import numpy as np

from perv_core.jit.compiled import entry, step
from perv_core.thesis.moves import NOBODY, admits, insertion_cost, is_spare, rank_routes, shift
from perv_core.thesis.state import LEAST_GAIN, OUT, State, Week

SMALLEST_WEIGHT, LARGEST_WEIGHT = 1e-6, 1e15

RULES = (
    "patience", "tenure_min", "tenure_max", "penalty_every", "list_every", "new_route_every",
    "window", "widen_every", "tabu_insertion_type",
)  # fmt: skip
STATUS = np.dtype(
    [
        *((name, "i8") for name in (*RULES, "sample", "may_drop", "random")),
        *((name, "i8") for name in ("iteration", "idle", "opening", "records")),
        *((name, "i8") for name in ("overloaded", "late")),  # solutions since α and β were reviewed
        *((name, "f8") for name in ("alpha", "beta")),
        ("feasible", "f8"),  # F1*
        ("penalised", "f8"),  # F2*
        ("breach", "f8"),  # of the schedule kept, until one is feasible
        # The best move of this iteration.
        *((name, "i8") for name in ("node", "target", "is_record")),
        ("change", "f8"),
    ]
)


class Search(NamedTuple):
    status: np.ndarray
    forbidden: np.ndarray  # [visit, route or OUT]: the iteration from which it may return there
    order: np.ndarray  # the visits; this iteration's sample comes first
    best_routes: np.ndarray
    costs: np.ndarray  # scratch for ranking them
    kept_tours: np.ndarray
    kept_sizes: np.ndarray


@step
def _draw(status: np.record, count: int) -> int:
    """From 0 to count − 1, by Knuth's 64-bit congruential generator."""
    status.random = status.random * 6364136223846793005 + 1442695040888963407
    return ((status.random >> 33) & 0x7FFFFFFF) % count


@step
def _consider(week: Week, state: State, search: Search, node: int, target: int) -> float:
    """Take the move if it is the best so far; return its change to (3.19).

    A feasible move that beats F1* comes before all others, and is taken even if it is tabu.
    """
    status, totals = search.status[0], state.totals
    kind = status.tabu_insertion_type
    cost, overload, overtime = shift(week, state, node, target, kind, False)
    change = cost + status.alpha * overload + status.beta * overtime
    feasible = totals[1] + overload < 1e-9 and totals[2] + overtime < 1e-9
    is_record = feasible and totals[0] + cost < status.feasible - LEAST_GAIN
    if target == OUT and week.nodes[node].penalty > 0 and not status.may_drop:
        return change
    allowed = is_record or search.forbidden[node, target] <= status.iteration
    if allowed and (
        is_record > status.is_record or (is_record == status.is_record and change < status.change)
    ):
        status.node, status.target, status.is_record, status.change = (
            node,
            target,
            is_record,
            change,
        )
    return change


@step
def _try_node(week: Week, state: State, search: Search, node: int, penalised: float) -> None:
    status, source = search.status[0], state.route_of[node]
    leaving = 0.0 if source == OUT else _consider(week, state, search, node, OUT)
    listed = search.best_routes.shape[1]
    new_routes = len(week.slots) if status.iteration % status.new_route_every == 0 else 0
    for rank in range(listed + new_routes):
        route = search.best_routes[node, rank] if rank < listed else rank - listed
        if route == OUT or (rank >= listed and state.tallies[route].size > 1):
            continue
        if not admits(week, state, node, route) or is_spare(week, state, route):
            continue
        # Hours can only add to this, so most moves of type 1 need no full count.
        least = leaving + insertion_cost(week, state, node, route, status.alpha)
        promising = least < status.change or penalised + least < status.feasible
        if promising or status.tabu_insertion_type > 1:
            _consider(week, state, search, node, route)


@step
def _note(state: State, search: Search) -> float:
    """Update F1*, F2* and the schedule that is kept; return the present F2."""
    status = search.status[0]
    cost, overload, overtime = state.totals[0], state.totals[1], state.totals[2]
    penalised = cost + status.alpha * overload + status.beta * overtime
    breach = overload + overtime
    is_record = breach == 0 and cost < status.feasible - LEAST_GAIN
    if is_record or penalised < status.penalised - LEAST_GAIN:
        status.penalised = min(status.penalised, penalised)
        status.idle, status.opening = 0, max(status.window, status.opening - 1)
    if is_record:
        status.feasible = cost
    if is_record or breach < status.breach:
        status.breach = breach
        status.records += 1
        for route in range(len(search.kept_sizes)):
            search.kept_sizes[route] = state.tallies[route].size
            for at in range(search.kept_sizes[route]):
                search.kept_tours[route, at] = state.tours[route, at]
    return penalised


@step
def reviewed(weight: float, broken: int, solutions: int) -> float:
    """Doubled if all the solutions broke its rule, and halved if none did."""
    if broken == 0:
        return max(weight / 2, SMALLEST_WEIGHT)
    return min(weight * 2, LARGEST_WEIGHT) if broken == solutions else weight


@step
def _adapt(week: Week, state: State, status: np.record) -> None:
    """α follows the loads and β the hours; the window widens while nothing gains."""
    status.iteration += 1
    status.idle += 1
    status.overloaded += state.totals[1] > 0
    status.late += state.totals[2] > 0
    if status.iteration % status.penalty_every == 0:
        status.alpha = reviewed(status.alpha, status.overloaded, status.penalty_every)
        status.beta = reviewed(status.beta, status.late, status.penalty_every)
        status.overloaded = status.late = 0
    if status.idle % status.widen_every == 0:
        status.opening = min(status.opening + 1, week.load.shape[1])


@entry
def iterate(week: Week, state: State, search: Search, count: int) -> None:
    """Make up to `count` iterations, fewer if the round's patience ends."""
    status, order = search.status[0], search.order
    until = status.iteration + count
    while True:
        penalised = _note(state, search)
        if status.iteration == until or status.idle >= status.patience:
            return
        if status.iteration % status.list_every == 0:
            rank_routes(week, state, search.best_routes, search.costs, status.opening, status.alpha)
        status.node, status.is_record, status.change = NOBODY, 0, np.inf
        for at in range(status.sample):
            other = at + _draw(status, len(order) - at)
            order[at], order[other] = order[other], order[at]
            _try_node(week, state, search, order[at], penalised)
        if status.node != NOBODY:
            tenure = status.tenure_min + _draw(status, status.tenure_max - status.tenure_min + 1)
            search.forbidden[status.node, state.route_of[status.node]] = (
                status.iteration + 1 + tenure
            )
            kind = status.tabu_insertion_type
            shift(week, state, status.node, status.target, kind, True)
        _adapt(week, state, status)
