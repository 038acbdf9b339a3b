"""What the search may do with each branch in each PE, and at what price. PEs count from 0."""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from perv_core.model import Locks, Problem, Route
from perv_core.model.travel import Floats
from perv_core.search.layout import SLOT, UNIT, Table
from perv_core.stock import Ledger, outlook
from perv_core.stock.prices import round_trips

# Prices of lateness, in dearest trips: for a branch, and for each PE that it waits.
MISS, WAIT = 1000.0, 2.0


def pinned_until(start: Sequence[Route], locks: Locks, held: Collection[str]) -> dict[str, int]:
    """For each branch, the last PE (from 1) up to which its visits stay as they are.

    An earlier visit would change what a locked one brings, so it is pinned too.
    """
    until: dict[str, int] = {}
    for route in start:
        for branch in route.branches:
            if locks.freezes(route) or branch in held:
                until[branch] = max(until.get(branch, 0), route.pe)
    return until


def depot_prices(problem: Problem) -> Floats:
    """[depot, PE]: the holding cost that a unit no longer runs up once it is sent out."""
    horizon = problem.settings.horizon
    rates = [0.0 if d.opening_stock is None else d.holding_cost for d in problem.depots]
    return -np.outer(rates, horizon - np.arange(horizon))


def terms(
    problem: Problem, start: Sequence[Route], locks: Locks, pinned: dict[str, int]
) -> tuple[Table, Table]:
    """`UNIT` and `SLOT` rows for every branch. A unit's `truck` is a position in the fleet."""
    view, horizon = outlook(problem), problem.settings.horizon
    items, count = view.items, len(problem.branches)
    units, slots = np.zeros(count, UNIT), np.zeros((count, horizon), SLOT)
    consumed = view.in_room(items.consumed)
    deadlines = np.minimum(view.deadlines - 1, horizon)
    units["deadline"], slots["deadline"] = deadlines[:, 0], deadlines[:, 1:]
    units["required"], slots["required"], units["truck"] = horizon, horizon, -1
    units["parts"], units["free"] = view.part_loads, view.free | (view.visits_per_pe > 1)
    units["capacity"], units["truckload"] = view.capacity, view.largest_load
    units["opening"], units["min_stock"] = (
        view.in_room(items.opening),
        view.in_room(items.min_stock),
    )
    slots["open"] = view.last_chance[:, 1 : horizon + 1] == np.arange(1, horizon + 1)
    slots["load"], slots["least"] = view.first_loads(), view.least_load[:, None]
    slots["before"], slots["demand"] = consumed[:, :-1], np.diff(consumed, axis=1)
    slots["reserve"] = _reserves(problem)
    slots["price"] = _unit_prices(problem)
    _price_lateness(problem, units)
    _apply_locks(problem, locks, units, slots)
    _apply_pins(problem, start, pinned, units, slots)
    _find_single_visits(problem, units, slots)
    return units, slots


def _reserves(problem: Problem) -> Floats:
    """The stock to end each PE with: enough to bridge any closed PEs that follow it."""
    view, horizon = outlook(problem), problem.settings.horizon
    items, known = view.items, view.last_chance.shape[1] - 1
    closed = view.last_chance[:, 1:] != np.arange(1, known + 1)
    spell = np.zeros_like(view.last_chance)
    for pe in range(known - 1, -1, -1):
        spell[:, pe] = closed[:, pe] * (spell[:, pe + 1] + 1)
    rows, pes = np.arange(len(items.reserve))[:, None], np.arange(horizon)
    bridge = view.demand.expected(rows, pes + 2, spell[view.demand.owner, 1 : horizon + 1])
    floor = items.reserve[:, None] + bridge
    # What one product has to spare is of no use to another.
    several = np.diff(view.demand.first)[view.demand.owner, None] > 1
    spare = items.opening[:, None] - items.consumed[:, 1:]
    return view.in_room(np.where(several, np.maximum(floor, spare), floor))


def _unit_prices(problem: Problem) -> Floats:
    view, horizon = outlook(problem), problem.settings.horizon
    share = view.demand.mean.mean(axis=1) + 1e-12
    holding = view.in_room(view.items.holding_cost * share / view.items.size) / view.in_room(share)
    future = view.delivery_cost / view.capacity
    held = np.outer(holding, horizon - np.arange(horizon))
    return held - future[:, None] + depot_prices(problem).min(axis=0)


def _price_lateness(problem: Problem, units: Table) -> None:
    view = outlook(problem)
    rate = max(1e-3, *(truck.cost_per_km for truck in problem.fleet))
    units["remoteness"] = round_trips(problem)
    alone = units["remoteness"] * rate + max(truck.fixed_cost for truck in problem.fleet)
    alone = (alone + np.abs(_unit_prices(problem)).max(axis=1) * view.capacity) * view.visits_per_pe
    side = np.ptp(problem.travel.points, axis=0).max() * problem.travel.factor * rate
    dearest = max(1.0, alone.max(), side)
    weight = 1 + 0.25 * view.emergency_cost / max(view.emergency_cost.max(), 1e-9)
    units["miss"], units["late_price"] = MISS * dearest * weight, WAIT * dearest * weight
    units["ahead_price"] = np.minimum(view.emergency_cost + alone, dearest) + 1e-3


def _apply_locks(problem: Problem, locks: Locks, units: Table, slots: Table) -> None:
    index, periods = problem.branch_index, problem.settings.periods
    for branch, pe in sorted(locks.stop_pes, key=lambda lock: -lock[1]):
        if branch in index and 1 <= pe <= periods:
            row = slots[index[branch]]
            units["required"][index[branch]] = row["required"][: pe - 1] = pe - 1
    for branch, vehicle in sorted(locks.stop_vehicles):
        if branch in index and vehicle in problem.fleet_index:
            own = units[index[branch]]
            own["truck"] = problem.fleet_index[vehicle]
            own["required"] = min(own["required"], periods - 1)
    for pe in locks.pes & set(range(1, periods + 1)):
        slots["open"][:, pe - 1] = False


def _apply_pins(
    problem: Problem, start: Sequence[Route], pinned: dict[str, int], units: Table, slots: Table
) -> None:
    """A pinned branch begins afresh from the state that its pinned visits leave it in."""
    view, horizon = outlook(problem), problem.settings.horizon
    deliveries = defaultdict(list)
    for route in start:
        for stop in route.stops:
            if route.pe <= pinned.get(stop.branch, 0):
                deliveries[stop.branch].append((route.pe, stop.quantity))
    for name, visits in deliveries.items():
        branch, last = problem.branch_index[name], pinned[name]
        ledger, own, row = Ledger(view, branch), units[branch], slots[branch]
        for pe, quantity in sorted(visits):
            ledger.advance(pe)
            ledger.deliver(quantity)
        own["deadline"] = min(ledger.deadline - 1, horizon)
        own["required"] = row["required"][last - 1]
        own["opening"] = own["capacity"] - ledger.need + row["before"][last - 1]
        row["open"][:last], row["required"][: last - 1] = False, horizon
        for pe in range(last, horizon):
            ledger.advance(pe + 1)
            row["load"][pe] = ledger.need


def _find_single_visits(problem: Problem, units: Table, slots: Table) -> None:
    """Closes the PEs that can have no visit, and marks the units that cannot have two."""
    periods, horizon = problem.settings.periods, problem.settings.horizon
    end = np.where(np.arange(horizon) < periods, periods, horizon)
    too_early = (units["deadline"][:, None] >= end) & (slots["load"] < slots["least"])
    first = slots["open"] & ~too_early & (slots["load"] > 1e-8)
    # A later visit brings less than a first would, and is early if that is.
    slots["open"] = first
    # A second visit that is not needed is worth weighing only inside the PO.
    most = slots["before"][:, periods - 1, None] - slots["before"]
    again = most >= slots["least"].min(axis=1, keepdims=True)
    again[:, periods - 1 :] = False
    units["once"] = ~(first & (again | (slots["deadline"] < horizon))).any(axis=1)
    units["once"] &= ~units["parts"] & (units["required"] >= horizon)
