"""The four exchanges of §3.2 as one move, and the list of each visit's best routes.

A visit leaves its route for a target, and another may come back from the target in its stead.
From `OUT` that is an insertion, and to `OUT` a removal.
"""

import numpy as np

from perv_core.jit.compiled import entry, step
from perv_core.thesis.insertion import Bench, cheapest_position, insert_at, rejoin, remove_at
from perv_core.thesis.state import (
    LOAD_SLACK,
    OUT,
    State,
    Week,
    commit,
    drop_draft,
    measure,
    weigh,
    workday,
)

NOBODY = -1


@step
def _keep_hours(week: Week, state: State, route: int, node: int) -> None:
    """Slide a new stop to where the day runs least late; the cheapest place may be shut."""
    row = state.tallies[route].row
    tour, size = state.tours[row], state.tallies[row].size
    least, shortest, best = workday(week, state, route)[1], -np.inf, size - 1
    if least == 0:
        return
    while tour[best] != node:
        best -= 1
    remove_at(tour, size, best)
    for position in range(1, size):
        before, after = tour[position - 1], tour[position % (size - 1)]
        km = week.distance[before, node] + week.distance[node, after] - week.distance[before, after]
        insert_at(tour, size - 1, node, position)
        late = workday(week, state, route)[1]
        remove_at(tour, size, position)
        if late < least or (late == least and km < shortest):
            least, shortest, best = late, km, position
    insert_at(tour, size - 1, node, best)


@step
def draft(
    week: Week, state: State, row: int, route: int, leaving: int, entering: int, kind: int
) -> None:
    """Write a route, less one visit and plus another, to a draft row by moves up to type `kind`."""
    if route == OUT:
        return
    tour, size, gap = state.tours[row], 0, -1
    bench = Bench(week.distance, state.places)
    for at in range(state.tallies[route].size):
        if state.tours[route, at] == leaving:
            gap = at
        else:
            tour[size] = state.tours[route, at]
            size += 1
    for stop in (leaving, entering):
        if stop == NOBODY:
            continue
        if kind > 1:
            rejoin(bench, tour, size, stop, gap, kind)
        elif gap < 0:
            insert_at(tour, size, stop, cheapest_position(week.distance, tour, size, stop)[0])
        size, gap = size + (gap < 0), -1
    state.tallies[route].row, state.tallies[row].size = row, size
    if week.opening_hours and entering != NOBODY:
        _keep_hours(week, state, route, entering)
    measure(week, state, route)


@step
def swap(
    week: Week, state: State, routes: tuple[int, int], nodes: tuple[int, int], kind: int, make: bool
) -> tuple[float, float, float]:
    """Swap two visits, either of which may be `NOBODY`, between their routes.

    Returns the change in cost, overload and overtime; only with `make` does the plan change.
    """
    for side in range(2):
        row = len(week.slots) + side
        draft(week, state, row, routes[side], nodes[side], nodes[1 - side], kind)
    result = weigh(week, state, routes[0], routes[1])
    if make:
        commit(week, state, routes[0], routes[1])
    drop_draft(state, routes[0])
    drop_draft(state, routes[1])
    return result


@entry
def change(
    week: Week, state: State, routes: tuple[int, int], nodes: tuple[int, int], kind: int, make: bool
) -> tuple[float, float, float]:
    """`swap`, for Python to call."""
    return swap(week, state, routes, nodes, kind, make)


@step
def shift(
    week: Week, state: State, node: int, target: int, kind: int, make: bool
) -> tuple[float, float, float]:
    """`swap` for one visit alone."""
    return swap(week, state, (state.route_of[node], target), (node, NOBODY), kind, make)


@step
def admits(week: Week, state: State, node: int, route: int) -> bool:
    """Whether the visit may move to the route: in a PE open to it, on a truck that suits it."""
    slot = week.slots[route]
    return (
        route != state.route_of[node]
        and week.price[node, slot.pe] < np.inf
        and week.load[node, slot.pe] <= slot.room + LOAD_SLACK
        and week.weight[node, slot.pe] <= slot.most_weight + LOAD_SLACK
        and week.admitted[node, slot.type]
        and state.tallies[route].size < state.tours.shape[1]
    )


@step
def fits(week: Week, state: State, route: int, leaving: int, entering: int) -> bool:
    slot = week.slots[route]
    load = state.tallies[route].load + week.load[entering, slot.pe]
    if leaving != NOBODY:
        load -= week.load[leaving, slot.pe]
    return load <= slot.room + LOAD_SLACK


@step
def is_spare(week: Week, state: State, route: int) -> bool:
    """Whether this is an empty slot, and not the first such of its truck's day."""
    if state.tallies[route].size > 1:
        return False
    for earlier in range(week.slots[route].day_first, route):
        if state.tallies[earlier].size == 1:
            return True
    return False


@step
def insertion_cost(week: Week, state: State, node: int, route: int, alpha: float) -> float:
    """Of type 1, with overload at `alpha` a unit, and with no regard to hours."""
    slot, tally = week.slots[route], state.tallies[route]
    km = cheapest_position(week.distance, state.tours[route], tally.size, node)[1]
    load = week.load[node, slot.pe]
    over = min(load, max(0.0, tally.load + load - slot.room - LOAD_SLACK))
    return km * slot.per_km + week.price[node, slot.pe] - load * slot.saving + alpha * over


@entry
def rank_routes(
    week: Week, state: State, best: np.ndarray, costs: np.ndarray, window: int, alpha: float
) -> None:
    """Fill best[visit] with its cheapest routes, within `window` PEs of its own, or `OUT`."""
    for node in range(len(best)):
        source = state.route_of[node]
        for rank in range(best.shape[1]):
            best[node, rank], costs[rank] = OUT, np.inf
        for route in range(len(week.slots)):
            if state.tallies[route].size == 1 or not admits(week, state, node, route):
                continue
            if source != OUT and abs(week.slots[route].pe - week.slots[source].pe) > window:
                continue
            cost, rank = insertion_cost(week, state, node, route, alpha), best.shape[1] - 1
            if cost < costs[rank]:
                while rank > 0 and cost < costs[rank - 1]:
                    best[node, rank], costs[rank] = best[node, rank - 1], costs[rank - 1]
                    rank -= 1
                best[node, rank], costs[rank] = route, cost
