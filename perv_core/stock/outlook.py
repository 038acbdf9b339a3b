"""All that routing needs to know about stock, worked out once for each problem."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Problem, derived
from perv_core.model.reach import reach
from perv_core.model.travel import Floats
from perv_core.stock.deadlines import item_deadlines, last_chances, workable
from perv_core.stock.demand import Demand, Ints, demand_of
from perv_core.stock.expected_cost import NEVER, ExpectedCost
from perv_core.stock.prices import prices

# How far past the horizon a closed spell can bring a deadline forward.
CLOSED_SPELL = 14


@dataclass(frozen=True)
class ItemOutlook:
    """Arrays by item, in the product's own units. `Demand.of` gives a branch's items."""

    size: Floats
    capacity: Floats
    min_stock: Floats
    holding_cost: Floats
    opening: Floats  # expected at the start of PE 1
    consumed: Floats  # [item, PE]: expected from then to the end of that PE; column 0 is 0
    safety_stock: Floats  # over min_stock
    reserve: Floats  # after a part load, the deadline is the first PE that would end under this
    critical_pe: Ints


@dataclass(frozen=True)
class Outlook:
    """Arrays by branch, in truck room, over the horizon: the PO and its look-ahead."""

    demand: Demand
    costs: ExpectedCost
    items: ItemOutlook
    capacity: Floats
    delivery_cost: Floats
    emergency_cost: Floats
    deadlines: Ints  # [branch, PE]: after a refill in that PE; column 0 is the critical PE
    due: NDArray[np.bool_]
    last_chance: Ints  # [branch, PE]: the last PE up to it in which a delivery can be made, or 0
    largest_load: Floats  # of the trucks that can reach it
    least_load: Floats  # of a visit made before the branch is due
    free: NDArray[np.bool_]  # any quantity may be delivered
    part_loads: NDArray[np.bool_]  # a visit may leave it short of full: free, or over a truckload
    visits_per_pe: Ints  # over 1 only where one truck cannot bring a PE's demand

    @property
    def critical_pe(self) -> Ints:
        """`NEVER` for a branch with no demand."""
        return self.deadlines[:, 0]

    @property
    def safety_stock(self) -> Floats:
        return self.in_room(self.items.safety_stock)

    def in_room(self, values: Floats) -> Floats:
        """Sums an array by item into one by branch."""
        return _in_room(self.demand, self.items.size, values)

    def deliverable(self, branch: int, pe: int) -> bool:
        return bool(self.last_chance[branch, pe] == pe)

    def first_loads(self) -> Floats:
        """[branch, PE − 1]: what fills it in that PE, with no visit before."""
        stock = np.maximum(0, self.items.opening[:, None] - self.items.consumed[:, :-1])
        return self.capacity[:, None] - self.in_room(stock)

    def expected_cost_curve(self, item: int) -> tuple[Ints, Floats]:
        """PEs and CE (2.6) of a delivery in each. PEs under 1 lie between the reading and now."""
        row, rows = self.demand.items[item], np.array([item])
        stock, since = np.array([max(0, row.stock - row.min_stock)]), np.array([1 - row.stock_age])
        last = int(self.costs.cover(rows, stock, since)[0])
        last = min(max(last, 1) + 1, 730)
        pes = np.arange(1, last + 1)
        return pes - row.stock_age, self.costs.curves(rows, stock, since, pes[None])[0]


def _in_room(demand: Demand, size: Floats, values: Floats) -> Floats:
    room = (values.T * size).T
    return np.add.reduceat(room, demand.first[:-1], axis=0) if len(room) else room


@derived
def outlook(problem: Problem) -> Outlook:
    settings, demand = problem.settings, demand_of(problem)
    rows, starts = np.arange(len(demand.items)), demand.first[:-1]
    size = np.array([problem.size(item) for item in demand.items], dtype=float)
    item_capacity, age = demand.column("capacity"), demand.column("stock_age").astype(np.intp)
    capacity = _in_room(demand, size, item_capacity)
    delivery, emergency = prices(problem, capacity)
    costs = ExpectedCost(demand, item_capacity, delivery[demand.owner], emergency[demand.owner])
    by_item = item_deadlines(problem, costs)
    items = ItemOutlook(
        size=size,
        capacity=item_capacity,
        min_stock=demand.column("min_stock"),
        holding_cost=demand.column("holding_cost"),
        opening=np.maximum(0, demand.column("stock") - demand.expected(rows, 1 - age, age)),
        consumed=demand.expected(rows[:, None], 1, np.arange(settings.horizon + 1)),
        safety_stock=by_item.safety_stock,
        reserve=by_item.reserve,
        critical_pe=by_item.first,
    )

    deadlines = np.column_stack([by_item.first, by_item.after])
    if len(rows):
        deadlines = np.minimum.reduceat(deadlines, starts, axis=0)
    for number, branch in enumerate(problem.branches):
        if branch.critical_pe is not None:
            deadlines[number, 0] = min(branch.critical_pe, NEVER)
    trucks = reach(problem)
    last_chance = last_chances(trucks.deliverable(problem, settings.horizon + CLOSED_SPELL))
    consumed = _in_room(demand, size, items.consumed)
    lacking = capacity - _in_room(demand, size, items.opening)
    deadlines = workable(deadlines, last_chance, consumed, lacking)

    rooms = np.array([problem.room(truck) for truck in trucks.kinds], dtype=float)
    largest = (trucks.in_time * rooms[:, None]).max(axis=0, initial=0)
    truckload = np.where(largest > 0, largest, np.inf)
    # With several products, a visit refills them all.
    free = (settings.refill == "free") & (np.diff(demand.first) == 1)
    oversize = capacity > truckload * (1 + 1e-9)
    peak = np.minimum(np.diff(consumed, axis=1).max(axis=1), capacity)
    visits_per_pe = np.clip(np.ceil(peak / truckload - 1e-9), 1, 32).astype(np.intp)
    return Outlook(
        demand=demand,
        costs=costs,
        items=items,
        capacity=capacity,
        delivery_cost=delivery,
        emergency_cost=emergency,
        deadlines=deadlines,
        due=deadlines[:, 0] <= settings.periods,
        last_chance=last_chance,
        largest_load=largest,
        least_load=settings.min_fill * np.minimum(capacity, truckload) * (visits_per_pe == 1),
        free=free,
        part_loads=free | oversize,
        visits_per_pe=visits_per_pe,
    )
