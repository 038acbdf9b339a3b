"""The pool as the rows and columns of a set-partitioning problem (§3.3), and the way back.

A unit has a row for its start and, if it can have several visits, one for each PE: a stop leads
from the row of its last visit to that of its own. Then come two rows for each kind of truck and
PE, for the number of columns and for their hours. No row must be met: what a unit's week costs
if it ends there is folded into the columns' costs.
"""

import numpy as np
from scipy import sparse

from perv_core.search import layout
from perv_core.search.instance import Instance
from perv_core.search.layout import Table

# A missed deadline, in emergencies. The true price would swamp the LP, and the annealing mends it.
SOFT_MISS = 4.0


class Columns:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        units, kinds, horizon = instance.units, instance.kinds, instance.horizon
        self._deadlines = np.column_stack([units["deadline"], instance.slots["deadline"]])
        self._endings = self._lateness(np.arange(len(units))[:, None], self._deadlines, horizon)
        self.constant = float(self._endings[:, 0].sum())
        self._widths = np.where(units["once"], 1, horizon + 1)
        self._first_rows = self._widths.cumsum() - self._widths
        self._fleet_row, self._fleets = int(self._widths.sum()), len(kinds) * horizon

        self._days = instance.shared["pools_days"]
        self._most = np.minimum(instance.most_trips, 1 if self._days else len(units))
        firsts = kinds["first"].astype(np.intp)
        self._shifts = kinds["shift"] + kinds["reload"]
        working = np.add.reduceat(np.minimum(self._most, 1), firsts)
        starts = np.zeros(self._fleet_row)
        starts[self._first_rows] = 1
        counts, hours = np.add.reduceat(self._most, firsts), working * self._shifts[:, None]
        self.limits = np.concatenate([starts, counts.ravel(), hours.ravel()])
        # Hours need no row where a column is a truck's only one, or the shift has no end.
        self._timed = (counts > working).any(axis=1) & (self._shifts < 1e5)
        self.matrix = sparse.csc_array((len(self.limits), 0))
        self.costs = self._stock_costs = np.zeros(0)

    def _lateness(self, unit: Table, deadline: Table, served: Table | int) -> Table:
        periods = self.instance.shared["periods"]
        ahead = np.maximum(0, served - np.maximum(deadline, periods))
        missed = np.minimum(served, periods) > deadline
        return (ahead + SOFT_MISS * missed) * self.instance.units["ahead_price"][unit]

    def update(self, pool: Table, stops: Table) -> None:
        """Follows a pool that has grown, or has found better orders."""
        self._pool, self._stops, kinds = pool, stops, self.instance.kinds
        if len(new := pool[len(self.costs) :]):
            self._append(new, stops[new["start"][0] :])
        driving = pool["km"] * kinds["rate"][pool["kind"]] + kinds["fixed"][pool["kind"]]
        self.costs = self._stock_costs + driving

    def _append(self, new: Table, stops: Table) -> None:
        instance, own = self.instance, np.arange(len(new))
        column, last = np.repeat(own, new["stops"]), stops["last"] + 1
        unit, pe = np.divmod(stops["node"], instance.horizon)
        depot = instance.kinds["depot"][new["kind"]][column]
        price = instance.slots["price"][unit, pe] + instance.shared["carry"][depot, pe]
        cost = price * stops["quantity"] + self._lateness(unit, self._deadlines[unit, last], pe)
        cost += self._endings[unit, pe + 1] - self._endings[unit, last]
        self._stock_costs = np.concatenate([self._stock_costs, np.bincount(column, cost)])

        onward, timed = self._widths[unit] > 1, self._timed[new["kind"]]
        fleet = self._fleet_row + new["kind"] * instance.horizon + new["pe"]
        entries = [
            (np.ones(len(unit)), self._first_rows[unit] + last, column),
            (-np.ones(onward.sum()), (self._first_rows[unit] + pe + 1)[onward], column[onward]),
            (np.ones(len(new)), fleet, own),
            (new["hours"][timed], fleet[timed] + self._fleets, own[timed]),
        ]
        values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
        block = sparse.csc_array((values, (rows, columns)), shape=(len(self.limits), len(new)))
        self.matrix = sparse.hstack([self.matrix, block], format="csc")

    def prices(self, duals: Table) -> tuple[Table, Table]:
        """`Search.worth` and `Search.rents`, from the rows' dual values."""
        steps = np.arange(self.instance.horizon + 1)
        used = steps < self._widths[:, None]
        worth = self._endings + used * duals[self._first_rows[:, None] + steps * used]
        return worth, -duals[self._fleet_row :].reshape(2, -1, len(steps) - 1).transpose(1, 2, 0)

    def stops_of(self, chosen: Table) -> Table:
        """Rows of `GIVEN`. The longest column goes first, to the first truck with time for it."""
        instance, columns = self.instance, self._pool[chosen]
        columns = columns[np.argsort(-columns["hours"], kind="stable")]
        busy, left, days = np.zeros(self._most.shape), self._most.copy(), []
        for kind, pe, hours in columns[["kind", "pe", "hours"]].tolist():
            first, count = instance.kinds[["first", "trucks"]][kind].tolist()
            trucks = slice(first, first + count)
            over = np.maximum(0, busy[trucks, pe] + hours - self._shifts[kind])
            truck = first + int(np.where(left[trucks, pe] > 0, over, np.inf).argmin())
            busy[truck, pe] += hours
            left[truck, pe] -= 1
            days.append(instance.shared["first_day"] + truck * instance.horizon + pe)
        stops = self._stops[stop_rows(columns)]
        given = np.zeros(len(stops), layout.GIVEN)
        given["node"], given["quantity"] = stops["node"], stops["quantity"]
        given["day"] = np.repeat(days, columns["stops"]) * stops["begins"]
        return given


def stop_rows(columns: Table) -> Table:
    """Where the stops of these rows of the pool lie, one column after another."""
    counts = columns["stops"]
    return np.repeat(columns["start"] - counts.cumsum() + counts, counts) + np.arange(counts.sum())
