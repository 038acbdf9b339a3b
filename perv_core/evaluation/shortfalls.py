"""Why a branch is not served in time, keeping what is impossible apart from what is not."""

from collections.abc import Sequence

import numpy as np

from perv_core.evaluation.deliveries import Miss
from perv_core.messages import Message, msg
from perv_core.model import Problem, Route, Shortfall
from perv_core.model.plan import Cause
from perv_core.model.reach import reach
from perv_core.model.travel import Floats
from perv_core.stock import outlook


def explain(
    problem: Problem, routes: Sequence[Route], depot_left: Floats, misses: Sequence[Miss]
) -> list[Shortfall]:
    if not misses:
        return []
    trucks, view = reach(problem), outlook(problem)
    idle = problem.working_pes(problem.settings.periods)
    for route in routes:
        idle[problem.fleet_index[route.vehicle], route.pe - 1] = False
    kind_idle = np.zeros((len(trucks.kinds), idle.shape[1]), dtype=bool)
    np.logical_or.at(kind_idle, trucks.kind_of, idle)
    rooms = np.array([problem.room(truck) for truck in trucks.kinds])
    depots = np.array([problem.depot_index[truck.depot] for truck in trucks.kinds], dtype=np.intp)
    spare = np.minimum.accumulate(depot_left[:, ::-1], axis=1)[:, ::-1]
    first_loads, consumed = view.first_loads(), view.in_room(view.items.consumed)

    def contest(miss: Miss) -> tuple[Cause, Message]:
        branch, pes = miss.branch, np.arange(miss.since, miss.pe)
        pes = pes[view.last_chance[branch, pes + 1] == pes + 1]
        loads = first_loads[branch, pes]
        if miss.since:
            loads = consumed[branch, pes] - consumed[branch, miss.since - 1]
        loads, able = np.minimum(loads, view.largest_load[branch]), trucks.in_time[:, branch]
        stocked = spare[np.ix_(depots[able], pes)] >= loads - 1e-6
        if not stocked.any():
            return "depot_empty", msg("The depot has too little stock left for it.")
        suited = stocked & (rooms[able, None] >= loads - 1e-6)
        if not (kind_idle[np.ix_(able, pes)] & suited).any():
            return "fleet_full", msg(
                "The fleet is full: every truck that could serve it in time has other work, and "
                "no plan with room for it was found."
            )
        return "not_found", msg("It is not in this plan in time, though a truck is free for it.")

    shortfalls = []
    for miss in sorted(misses, key=lambda miss: (miss.pe, miss.branch)):
        cause, reason = _impossible(problem, miss) or contest(miss)
        shortfalls.append(Shortfall(problem.branches[miss.branch].id, miss.pe, reason, cause))
    return shortfalls


def _impossible(problem: Problem, miss: Miss) -> tuple[Cause, Message] | None:
    trucks, view, branch = reach(problem), outlook(problem), miss.branch
    if not problem.fleet:
        return "no_vehicle", msg("Impossible: there are no vehicles.")
    if not trucks.by_road[:, branch].any():
        return "no_road", msg("Impossible: no road leads there and back from a depot.")
    if not trucks.in_time[:, branch].any():
        return "out_of_reach", msg(
            "Impossible: it is out of reach within any truck's shift and its opening hours."
        )
    if view.last_chance[branch, miss.pe] <= miss.since:
        days = range(miss.since + 1, miss.pe + 1)
        if any(problem.is_open(problem.branches[branch], pe) for pe in days):
            return "no_vehicle", msg("Impossible: no truck that can reach it works in time.")
        return "closed", msg("Impossible: it is closed on every possible day.")
    items, rows = view.items, view.demand.of(branch)
    used = items.consumed[rows, miss.pe] - items.consumed[rows, miss.pe - 1]
    if (used > items.capacity[rows] - items.min_stock[rows] + 1e-6).any():
        return "too_small", msg("Impossible: it uses more in one PE than it can hold.")
    return None
