"""Makes a schedule drivable, and serves late what a hopeless week could not serve in time."""

from dataclasses import replace

import numpy as np

from perv_core.jit.compiled import entry, step
from perv_core.model import Route
from perv_core.stock import Ledger
from perv_core.thesis.moves import NOBODY, admits, fits, is_spare, shift
from perv_core.thesis.schedule import Schedule, Stops
from perv_core.thesis.state import OUT, State, Week
from perv_core.thesis.visits import Deliveries, Option
from perv_core.thesis.week import Model


def repair(schedule: Schedule) -> None:
    """Takes stops out until no rule is broken, then puts due visits back where they fit."""
    if not schedule.drivable:
        _shed(schedule.week, schedule.state, 1)
    missing = schedule.missing
    for visit in missing[np.argsort(-schedule.model.penalty[missing], kind="stable")].tolist():
        _place(schedule.week, schedule.state, visit, 1)
    schedule.tidy()


def finished_routes(model: Model, stops: Stops) -> list[Route]:
    """The routes to hand out.

    A visit that is left out changes what its branch needs afterwards. The branch's later visits
    are therefore planned anew, one by one: in time on any day that has room, or else late.
    """
    week = model.week
    week = week._replace(load=week.load.copy(), weight=week.weight.copy(), price=week.price.copy())
    schedule = Schedule(replace(model, week=week, stops=list(model.stops)), stops)
    missing = schedule.missing
    if not len(missing):
        return schedule.routes()
    void = np.zeros(len(model.branch), dtype=bool)
    for visit in missing:
        void[visit : np.searchsorted(model.branch, model.branch[visit], "right")] = True
    schedule.reset({route: [v for v in tour if not void[v]] for route, tour in stops.items()})
    # On a table of distances, a route with fewer stops can be longer.
    if not schedule.drivable:
        _shed(week, schedule.state, 1)
        return finished_routes(model, schedule.stops())
    deliveries = Deliveries(model.problem)
    urgent = missing[np.argsort(-model.penalty[missing], kind="stable")]
    for branch in dict.fromkeys(model.branch[urgent].tolist()):
        _catch_up(schedule, deliveries, branch)
    schedule.tidy()
    return schedule.routes()


def _catch_up(schedule: Schedule, deliveries: Deliveries, branch: int) -> None:
    problem, week = schedule.model.problem, schedule.week
    ledger, since = Ledger(problem, branch), 0
    for visit in np.flatnonzero(schedule.model.branch == branch).tolist():
        if (route := schedule.state.route_of[visit]) != OUT:
            since = int(week.slots["pe"][route]) + 1
            ledger.advance(since)
            ledger.deliver(schedule.model.stops[visit][since - 1])
            continue
        options = deliveries.due_options(branch, ledger, since)
        deadline = deliveries.deadline(branch, ledger, since)
        options.sort(key=lambda option: (option.pe > deadline, abs(option.pe - deadline)))
        made = next((option for option in options if _offer(schedule, visit, option)), None)
        if made is None:
            return
        ledger, since = made.after, made.pe


def _offer(schedule: Schedule, visit: int, option: Option) -> bool:
    week = schedule.week
    week.price[visit] = np.inf
    week.load[visit, option.pe - 1], week.price[visit, option.pe - 1] = option.load, option.price
    week.weight[visit, option.pe - 1] = option.weight
    schedule.model.stops[visit] = {option.pe - 1: option.stop}
    return _place(week, schedule.state, visit, 1)


@entry
def _place(week: Week, state: State, node: int, kind: int) -> bool:
    """Insert a visit where it costs least and breaks no rule, if there is such a place."""
    best, least = OUT, np.inf
    for route in range(len(week.slots)):
        open_to_it = admits(week, state, node, route) and not is_spare(week, state, route)
        if open_to_it and fits(week, state, route, NOBODY, node):
            cost, overload, overtime = shift(week, state, node, route, kind, False)
            if overload <= 0 and overtime <= 0 and cost < least:
                best, least = route, cost
    if best != OUT:
        shift(week, state, node, best, kind, True)
    return best != OUT


@step
def _breaks_a_rule(week: Week, state: State, route: int) -> bool:
    slot = week.slots[route]
    return (
        state.tallies[route].overload > 0
        or state.tallies[slot.day_first].overtime > 0
        or state.tallies[slot.depot_first].shortage > 0
    )


@entry
def _shed(week: Week, state: State, kind: int) -> None:
    """Remove the stops that cost least for the relief they bring, last routes first."""
    forced = False
    while state.totals[1] > 0 or state.totals[2] > 0:
        for route in range(len(week.slots) - 1, -1, -1):
            while _breaks_a_rule(week, state, route):
                best, least = NOBODY, np.inf
                for at in range(1, state.tallies[route].size):
                    node = state.tours[route, at]
                    cost, overload, overtime = shift(week, state, node, OUT, kind, False)
                    relief = -overload / week.slots[route].room - overtime
                    if (relief > 1e-12 or forced) and cost / max(relief, 1e-12) < least:
                        best, least = node, cost / max(relief, 1e-12)
                if best == NOBODY:
                    break
                shift(week, state, best, OUT, kind, True)
        # Where roads are missing, no single removal may help.
        forced = True
