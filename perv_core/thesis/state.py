"""The arrays that the improvement methods work on, and what a change to them costs.

A node is a visit to a branch or, after the last visit, a depot. A route is a slot for one trip of
one truck in one PE; slots are ordered by depot, PE and truck. A change is written to two draft
rows, weighed there by a recount, and then committed or dropped.
"""

from typing import NamedTuple

import numpy as np

from perv_core.jit.compiled import entry, step
from perv_core.rules.compiling import share_rules
from perv_core.rules.load import overweight

share_rules()

OUT = -1  # the fictitious route of §3.2, for visits that are not made
NO_ROAD = 1e9  # km
LOAD_SLACK = 5e-7  # half of what the evaluator forgives
HOUR_SLACK = 5e-6
LEAST_GAIN = 1e-6

NODE = np.dtype([("service", "f8"), ("opens", "f8"), ("closes", "f8"), ("penalty", "f8")])
SLOT = np.dtype(
    [
        *((name, "i8") for name in ("truck", "pe", "depot")),  # PEs count from 0; depot is a node
        *((name, "i8") for name in ("day_first", "day_end", "depot_first", "depot_end")),
        *((name, "f8") for name in ("room", "per_km", "fixed", "start", "end", "reload")),
        ("supplied", "f8"),  # all that the depot can have sent out by the end of this PE
        ("saving", "f8"),  # of the depot's holding cost, per unit loaded
        ("timed", "i8"),  # whether opening hours, or a shift of less than the whole PE, bind it
        ("type", "i8"),  # of the truck
        ("most_weight", "f8"),
    ]
)
TALLY = np.dtype(
    [
        *((name, "i8") for name in ("size", "row", "touched")),  # size counts the depot
        *((name, "f8") for name in ("load", "cost", "overload")),
        # Kept on the first slot of the truck's day, and of the depot.
        *((name, "f8") for name in ("fixed", "overtime", "shortage")),
    ]
)


class Week(NamedTuple):
    distance: np.ndarray
    duration: np.ndarray  # times `pace`, in hours; often the same table as `distance`
    pace: float
    load: np.ndarray  # [visit, PE]
    price: np.ndarray  # [visit, PE]: its future cost less its penalty; infinite if not allowed
    nodes: np.ndarray  # a due visit's penalty is what leaving it out would cost
    slots: np.ndarray
    opening_hours: bool
    weight: np.ndarray  # [visit, PE]
    admitted: np.ndarray  # [visit, type of truck]: it may call there


class State(NamedTuple):
    tours: np.ndarray  # a row for each slot, then the two drafts
    tallies: np.ndarray  # likewise; `row` says which row now stands for a slot
    route_of: np.ndarray
    totals: np.ndarray  # cost (3.18), overload and overtime
    places: np.ndarray  # scratch for insertions


@step
def measure(week: Week, state: State, route: int) -> None:
    """Count the cost and load of the row that stands for a route.

    Excess weight is overload, and so is a whole truckload for each stop where it may not call.
    """
    slot, row = week.slots[route], state.tallies[route].row
    tally, here = state.tallies[row], slot.depot
    km = load = weight = price = barred = 0.0
    for at in range(1, tally.size):
        node = state.tours[row, at]
        km += week.distance[here, node]
        load += week.load[node, slot.pe]
        weight += week.weight[node, slot.pe]
        price += week.price[node, slot.pe]
        barred += not week.admitted[node, slot.type]
        here = node
    km += week.distance[here, slot.depot]
    tally.load, tally.cost = load, km * slot.per_km + price - load * slot.saving
    tally.overload = load - slot.room if load > slot.room + LOAD_SLACK else 0.0
    tally.overload += overweight(weight, slot.most_weight, slot.room) + barred * slot.room
    if km >= NO_ROAD:
        tally.overload += slot.room


@step
def workday(week: Week, state: State, route: int) -> tuple[float, float]:
    """The fixed cost of the truck's day, and its hours past the shift and past closing times."""
    slot = week.slots[route]
    now, late, fixed = slot.start - slot.reload, 0.0, 0.0
    for trip in range(slot.day_first, slot.day_end):
        row = state.tallies[trip].row
        if state.tallies[row].size == 1:
            continue
        now, here, fixed = now + slot.reload, slot.depot, slot.fixed
        for at in range(1, state.tallies[row].size):
            node = state.tours[row, at]
            visit = week.nodes[node]
            now = max(now + week.duration[here, node] * week.pace, visit.opens)
            if now > visit.closes + HOUR_SLACK:
                late += now - visit.closes
            now, here = now + visit.service, node
        now += week.duration[here, slot.depot] * week.pace
    return fixed, late + (now - slot.end if now > slot.end + HOUR_SLACK else 0.0)


@step
def _shortage(week: Week, state: State, route: int) -> float:
    """The most by which the route's depot is overdrawn."""
    slot, loaded, worst = week.slots[route], 0.0, 0.0
    if slot.supplied < np.inf:
        for other in range(slot.depot_first, slot.depot_end):
            loaded += state.tallies[state.tallies[other].row].load
            worst = max(worst, loaded - week.slots[other].supplied)
    return worst if worst > LOAD_SLACK else 0.0


@step
def weigh(week: Week, state: State, one: int, other: int) -> tuple[float, float, float]:
    """What the drafts of two routes, either of which may be `OUT`, would add to the totals."""
    cost = overload = overtime = 0.0
    day = depot = -1
    for route in (one, other):
        if route == OUT:
            continue
        slot, old = week.slots[route], state.tallies[route]
        cost += state.tallies[old.row].cost - old.cost
        overload += state.tallies[old.row].overload - old.overload
        if slot.day_first != day:
            day = slot.day_first
            fixed, late = workday(week, state, route)
            cost += fixed - state.tallies[day].fixed
            overtime += late - state.tallies[day].overtime
        if slot.depot_first != depot:
            depot = slot.depot_first
            overload += _shortage(week, state, route) - state.tallies[depot].shortage
    return cost, overload, overtime


@step
def drop_draft(state: State, route: int) -> None:
    if route != OUT:
        state.tallies[route].row = route


@step
def _settle(week: Week, state: State, route: int) -> None:
    slot = week.slots[route]
    for at in range(1, state.tallies[route].size):
        state.route_of[state.tours[route, at]] = route
    day = state.tallies[slot.day_first]
    day.fixed, day.overtime = workday(week, state, route)
    state.tallies[slot.depot_first].shortage = _shortage(week, state, route)


@step
def _add_up(week: Week, state: State) -> None:
    """Summed afresh, so that a feasible plan shows exactly no overload."""
    cost = overload = overtime = 0.0
    for route in range(len(week.slots)):
        tally = state.tallies[route]
        cost += tally.cost + tally.fixed
        overload += tally.overload + tally.shortage
        overtime += tally.overtime
    state.totals[0], state.totals[1], state.totals[2] = cost, overload, overtime


@step
def commit(week: Week, state: State, one: int, other: int) -> None:
    for route in (one, other):
        if route == OUT:
            continue
        old = state.tallies[route]
        new = state.tallies[old.row]
        for at in range(1, old.size):
            state.route_of[state.tours[route, at]] = OUT
        for at in range(new.size):
            state.tours[route, at] = state.tours[old.row, at]
        old.size, old.load, old.cost, old.overload = new.size, new.load, new.cost, new.overload
        old.row, old.touched = route, 1
    for route in (one, other):
        if route != OUT:
            _settle(week, state, route)
    _add_up(week, state)


@entry
def recount(week: Week, state: State) -> None:
    """Bring everything in line with the tours and their sizes."""
    for node in range(len(state.route_of)):
        state.route_of[node] = OUT
    for route in range(len(week.slots)):
        measure(week, state, route)
    for route in range(len(week.slots)):
        _settle(week, state, route)
    _add_up(week, state)


@entry
def reorder(week: Week, state: State, route: int, tour: np.ndarray) -> None:
    """Drive a route's stops in another order, if that is cheaper and no later."""
    row = len(week.slots)
    state.tallies[route].row, state.tallies[row].size = row, len(tour)
    for at in range(len(tour)):
        state.tours[row, at] = tour[at]
    measure(week, state, route)
    cost, _, overtime = weigh(week, state, route, OUT)
    if cost < 0 and overtime <= 0:
        commit(week, state, route, OUT)
    drop_draft(state, route)
