"""Set partitioning over routes (§3.3), solved exactly and repeated while it gains.

A column is a present route less at most one visit, plus at most one. The unchanged routes, and the
columns that leave an optional visit out, are the slacks of (3.13), so they are not written down:
each visit's row says that it must join as many routes as it leaves.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import LinearConstraint
from scipy.sparse import csr_array

from perv_core.jit.compiled import entry
from perv_core.thesis.highs import choose
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.moves import NOBODY, fits, swap
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.schedule import Schedule
from perv_core.thesis.state import LEAST_GAIN, OUT, State, Week

COLUMN = np.dtype([("route", "i8"), ("leaving", "i8"), ("entering", "i8"), ("cost", "f8")])


def partition(schedule: Schedule, parameters: Parameters, monitor: Monitor) -> bool:
    """Improves a drivable schedule. Returns whether each round was proven optimal."""
    proven = True
    while not monitor.stopped and len(columns := route_columns(schedule, parameters)):
        costs = _without_penalties(schedule, columns)
        choice = choose(costs, list(_rules(schedule, columns)), monitor.control, mip_rel_gap=0)
        if choice is None:
            return False
        proven &= choice.proven
        if costs[choice.columns].sum() > -LEAST_GAIN:
            break
        before = schedule.stops()
        _adopt(schedule, columns[choice.columns])
        # HiGHS's tolerance on a depot's stock is wider than the evaluator's.
        if not schedule.drivable:
            schedule.reset(before)
            break
        monitor.offer(schedule)
        monitor.advance()
    return proven


def _adopt(schedule: Schedule, columns: np.ndarray) -> None:
    for route, leaving, entering, _ in columns.tolist():
        schedule.change((route, OUT), (leaving, entering), 1, make=True)
    # For a moment a visit was on two routes, which confuses the record of where it is.
    schedule.reset(schedule.stops())
    schedule.tidy()


def route_columns(schedule: Schedule, parameters: Parameters) -> np.ndarray:
    """Each removal, and each visit's q insertions that add least to the route they go into."""
    route_of, count = schedule.state.route_of, len(schedule.model.branch)
    best = schedule.best_routes(parameters.best_routes)
    sizes = np.append(schedule.state.tallies["size"][:-2], 0)
    columns = np.empty(count + sizes[best].sum(), COLUMN)
    columns = columns[: _generate(schedule.week, schedule.state, best, 1, columns)]
    removals, others = (columns[(columns["entering"] == NOBODY) == only] for only in (True, False))
    removal_cost = np.zeros(len(route_of) + 1)
    removal_cost[removals["leaving"]] = removals["cost"]
    others = others[
        np.lexsort((others["cost"] - removal_cost[others["leaving"]], others["entering"]))
    ]
    rank = np.arange(len(others)) - np.searchsorted(others["entering"], others["entering"])
    return np.concatenate([removals, others[rank < parameters.columns]])


def _without_penalties(schedule: Schedule, columns: np.ndarray) -> np.ndarray:
    """A due visit that is made stays so; its penalty would only cost HiGHS its precision."""
    made = np.append(schedule.model.penalty * (schedule.state.route_of != OUT), 0)
    return columns["cost"] - made[columns["leaving"]] + made[columns["entering"]]


def _rules(schedule: Schedule, columns: np.ndarray) -> Iterator[LinearConstraint]:
    week, made = schedule.week, schedule.state.route_of != OUT
    slots, visits = week.slots[columns["route"]], len(made)
    joins = incidence(columns["entering"], visits) - incidence(columns["leaving"], visits)
    yield LinearConstraint(joins, -1.0 * (made & ~schedule.model.due), 1.0 * ~made)
    # Trips that share a shift or a fixed cost were costed one at a time, so they change so too.
    linked = (slots["timed"] > 0) | (slots["fixed"] > 0)
    unit = np.where(linked, slots["day_first"], columns["route"])
    yield LinearConstraint(incidence(unit, len(week.slots)), ub=1)

    load = np.pad(week.load, ((0, 1), (0, 0)))
    more = load[columns["entering"], slots["pe"]] - load[columns["leaving"], slots["pe"]]
    limited = week.slots[np.isfinite(week.slots["supplied"])]
    for depot, pe, stock in dict.fromkeys(limited[["depot", "pe", "supplied"]].tolist()):
        drawing = (week.slots["depot"] == depot) & (week.slots["pe"] <= pe)
        left = stock - schedule.state.tallies["load"][:-2][drawing].sum()
        yield LinearConstraint(more * drawing[columns["route"]], ub=max(0, left))


def incidence(rows: np.ndarray, count: int) -> csr_array:
    """A 1 in each column's row, unless that is -1."""
    columns = np.flatnonzero(rows >= 0)
    return csr_array((np.ones(len(columns)), (rows[columns], columns)), (count, len(rows)))


@entry
def _generate(week: Week, state: State, best: np.ndarray, kind: int, columns: np.ndarray) -> int:
    """Write the feasible columns, each with its change in cost; return their number."""
    count = 0
    for node in range(len(best)):
        # The rank before the first stands for the visit's removal from its own route.
        for rank in range(-1, best.shape[1]):
            route = best[node, rank] if rank >= 0 else state.route_of[node]
            if route == OUT:
                continue
            for at in range(state.tallies[route].size if rank >= 0 else 1):
                leaving, entering = state.tours[route, at] if at else NOBODY, node
                if rank < 0:
                    leaving, entering = node, NOBODY
                elif not fits(week, state, route, leaving, entering):
                    continue
                column = columns[count]
                column.route, column.leaving, column.entering = route, leaving, entering
                column.cost, overload, overtime = swap(
                    week, state, (route, OUT), (leaving, entering), kind, False
                )
                count += overload <= 0 and overtime <= 0
    return count
