"""What rounds tell the search: a plan to start from, and a bonus for keeping to it.

The search prices the stock that it leaves branch by branch, and so cannot see what it is worth
that neighbours fall due together. The bonus stands for that.
"""

import heapq
import math
from collections.abc import Callable, Sequence

import numpy as np

from perv_core.model import Control, Problem, Round, Route, Stop
from perv_core.rounds.design import SECTOR, design
from perv_core.rounds.network import members_of
from perv_core.rounds.sector import Designed
from perv_core.rules.features import uses_only
from perv_core.rules.fleet import vehicle_types
from perv_core.rules.shifts import WEEK, usual_shift
from perv_core.search.builds import GUIDED
from perv_core.search.instance.guide import Guide
from perv_core.stock import outlook

USUAL_REGULARITY = 0.2
# A design is for the demand of about a period and a half, and is judged over ten.
PERIODS_OF_DEMAND, PERIODS_JUDGED = 1.5, 10
# Rounds help where most branches can be on one, and are too many for the search to settle.
FEWEST_BRANCHES, LEAST_SHARE = 30, 0.9
# The design's share of a run: with rounds to go on from, and with none.
KEEPING_SHARE, DESIGNING_SHARE = 0.3, 0.5
ITERATIONS_A_SECOND = 200_000  # nominal, so that the design does not depend on the machine
LEAST_EFFORT, MOST_EFFORT = 40, 3000  # iterations for each branch
LONGEST_RUN = 10  # seconds that are shared out, since no plan is shown meanwhile


def regularity_of(problem: Problem) -> float:
    """The setting, or if that is empty, the usual bonus in a case that rounds suit."""
    settings, count = problem.settings, len(problem.branches)
    if not (problem.fleet and 0 < count <= SECTOR):
        return 0.0
    if settings.regularity is not None:
        return settings.regularity
    if settings.horizon == settings.periods or count < FEWEST_BRANCHES:
        return 0.0
    view = outlook(problem)
    plain = ~(view.part_loads | view.sites.on_call)
    if not uses_only(problem, GUIDED) or view.rationed.any() or plain.mean() < LEAST_SHARE:
        return 0.0
    # A search that sees a whole cycle follows a changing demand better on its own.
    sees_a_cycle = np.median(members_of(problem, WEEK)["gap"]) <= settings.horizon
    return 0.0 if sees_a_cycle and view.demand.dated.mean() > 0.5 else USUAL_REGULARITY


def effort_for(problem: Problem, control: Control, known: Sequence[Round]) -> float:
    """Iterations for each branch; 0 if the run is too short for a design that is any use."""
    seconds = LONGEST_RUN if control.time_limit is None else min(LONGEST_RUN, control.time_limit)
    allowed = math.inf if control.iterations is None else control.iterations
    effort = min(seconds * ITERATIONS_A_SECOND, allowed) / len(problem.branches)
    effort = min(MOST_EFFORT, effort * (KEEPING_SHARE if known else DESIGNING_SHARE))
    return effort if known or effort >= LEAST_EFFORT else 0.0


def rounds_for(
    problem: Problem, effort: float, known: Sequence[Round], cancel: Callable[[], bool]
) -> list[Designed]:
    members = members_of(problem, WEEK)
    gaps = members["gap"][members["rate"] > 0]
    gap = float(np.median(gaps)) if len(gaps) else WEEK
    pes = WEEK * math.ceil(PERIODS_OF_DEMAND * gap / WEEK)
    return design(problem, pes, PERIODS_JUDGED * gap, effort, known, cancel)


def named(problem: Problem, rounds: Sequence[Designed]) -> tuple[Round, ...]:
    trucks, branches = vehicle_types(problem).examples, problem.branches
    return tuple(
        Round(trucks[own.kind].id, tuple(branches[b].id for b in own.branches), own.period)
        for own in rounds
    )


def guide_of(problem: Problem, rounds: Sequence[Designed], regularity: float) -> Guide:
    view, horizon = outlook(problem), problem.settings.horizon
    bonus, routes = np.zeros((len(problem.branches), horizon)), []
    rates = view.in_room(view.demand.expected(np.arange(len(view.demand.items)), 1, horizon))
    for own in rounds:
        # The formula shares the cost among the branches, and the round says how much it is.
        members = list(own.branches)
        credit = view.unit_credit[members]
        if credit @ rates[members] > 0:
            mean = np.average(credit, weights=rates[members])
            factor = _unit_cost(own) * problem.settings.price_scale / mean
            bonus[members] = (credit * (factor - 1))[:, None]
    for own, pe, truck in _calendar(problem, rounds):
        routes.append(Route(pe, truck, tuple(Stop(problem.branches[b].id) for b in own.branches)))
        bonus[list(own.branches), pe - 1] += regularity * _unit_cost(own)
    return Guide(routes, bonus)


def _unit_cost(own: Designed) -> float:
    return own.cost / (own.rate * own.period)


def _calendar(problem: Problem, rounds: Sequence[Designed]) -> list[tuple[Designed, int, str]]:
    """Each trip in the horizon, with its PE and truck: as late as a truck is free."""
    view, horizon, types = outlook(problem), problem.settings.horizon, vehicle_types(problem)
    loads, works = view.first_loads(), problem.working_pes(horizon)
    shifts = [usual_shift(problem, truck, 1) for truck in problem.fleet]
    hours = works * np.array([min(s.end - s.start, s.most_hours) for s in shifts])[:, None]
    trips = works * np.array([truck.max_trips or len(rounds) for truck in problem.fleet])[:, None]
    waiting, booked = [], []
    for number, own in enumerate(rounds):
        members, room = list(own.branches), problem.room(types.examples[own.kind])
        fits = int((loads[members].sum(axis=0) <= room + 1e-6).sum())
        if fits == horizon and loads[members, -1].sum() + own.rate <= room:
            fits += 1
        waiting.append((max(1, min(int(view.critical_pe[members].min()), fits)), 0, number))
    heapq.heapify(waiting)
    while waiting and waiting[0][0] <= horizon:
        due, last, number = heapq.heappop(waiting)
        own = rounds[number]
        free = (types.type_of == own.kind)[:, None] & (trips > 0) & (hours >= own.hours)
        pes = np.flatnonzero(free[:, last:due].any(axis=0))
        if len(pes):
            due = last + int(pes[-1]) + 1
            truck = int(free[:, due - 1].argmax())
            reload = problem.depot_of(problem.fleet[truck]).reload_minutes / 60
            trips[truck, due - 1] -= 1
            hours[truck, due - 1] -= own.hours + reload
            booked.append((own, due, problem.fleet[truck].id))
        heapq.heappush(waiting, (due + own.period, due, number))
    return booked
