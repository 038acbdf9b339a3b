"""The pool as the rows and columns of a set-partitioning problem (§3.3), and the way back.

A client has a row for its start and, if it can have several visits, one for each PE: a stop leads
from the row of its last visit to that of its own. Then come two rows for each vehicle type and
PE, for the number of columns and for their hours. No row must be met: what a client's week costs
if it ends there is folded into the columns' costs.

An anchored client's rows are its visits in the best plan, each with a reward. A truck that some
visit is bound to has a row for each PE.
"""

import numpy as np
from scipy import sparse

from perv_core.search.instance.build import Instance
from perv_core.search.instance.stops import Stops
from perv_core.search.layout import records
from perv_core.search.layout.records import Table
from perv_core.search.run.anchors import ANY_LANE, Anchors

# A missed deadline, in emergencies. The true price would swamp the LP, and the annealing mends it.
SOFT_MISS = 4.0


class Columns:
    def __init__(self, instance: Instance, best: Stops) -> None:
        self.instance = instance
        self._anchors = Anchors(instance, best)
        clients = instance.clients
        types = instance.data.vehicle_types
        horizon = instance.horizon
        self._anchored = clients["anchored"]
        self._rewards = SOFT_MISS * clients["ahead_price"]
        self._deadlines = np.column_stack(
            [np.minimum(rows["deadline"], rows["required"]) for rows in (clients, instance.visits)]
        )
        self._deadlines[self._anchored] = horizon
        self._endings = self._lateness(np.arange(len(clients))[:, None], self._deadlines, horizon)
        once = (clients["planner"] == records.ONE_VISIT) & ~self._anchored
        self._widths = np.where(once, 1, horizon + 1)
        self._first_rows = self._widths.cumsum() - self._widths
        self._fleet_row = int(self._widths.sum())
        self._fleets = len(types) * horizon

        self._days = instance.data.pools_workdays
        self._most = np.minimum(instance.lanes.most_trips, 1 if self._days else len(clients))
        # A locked trip may be one that its truck could not otherwise make.
        trips = best.rows["workday"][best.rows["workday"] > 0] - instance.data.first_workday
        made = np.bincount(np.unique(trips) if self._days else trips, minlength=self._most.size)
        self._most = np.maximum(self._most, made.reshape(self._most.shape))
        firsts = types["first_lane"].astype(np.intp)
        self._shifts = types["shift_hours"] + types["reload_hours"]
        working = np.add.reduceat(np.minimum(self._most, 1), firsts)
        starts = np.repeat(self._anchored, self._widths).astype(float)
        starts[self._first_rows] = 1
        counts = np.add.reduceat(self._most, firsts)
        hours = working * self._shifts[:, None]
        self._bound = np.setdiff1d(self._anchors.lanes, ANY_LANE)
        self._bound_row = self._fleet_row + 2 * self._fleets
        bound = self._most[self._bound].ravel()
        self.limits = np.concatenate([starts, counts.ravel(), hours.ravel(), bound])
        # Hours need no row where a column is a truck's only one.
        self._timed: Table = (counts > working).any(axis=1)
        self.matrix = sparse.csc_array((len(self.limits), 0))
        self.costs = self._stock_costs = np.zeros(0)
        self._lanes = np.zeros(0, np.intp)  # [column]: the one that it is bound to

    def _lateness(self, client: Table, deadline: Table, served: Table | int) -> Table:
        periods = self.instance.data.periods
        ahead = np.maximum(0, served - np.maximum(deadline, periods))
        missed = np.minimum(served, periods) > deadline
        return (ahead + SOFT_MISS * missed) * self.instance.clients["ahead_price"][client]

    def update(self, pool: Table, stops: Table, best: Stops) -> None:
        """Follows a pool that has grown, or has found better orders."""
        self._anchors.follow(best)
        self._wanted = (self._anchors.rows >= 0).reshape(-1, self.instance.horizon)
        self.constant = float(self._endings[:, 0].sum() + self._rewards @ self._wanted.sum(axis=1))
        self._pool = pool
        self._stops = stops
        types = self.instance.data.vehicle_types
        if len(new := pool[len(self.costs) :]):
            self._append(new, stops[new["start"][0] :])
        driving = (
            pool["km"] * types["rate"][pool["vehicle_type"]]
            + types["fixed_cost"][pool["vehicle_type"]]
        )
        self.costs = self._stock_costs + driving
        if self._anchored.any() and len(pool):
            unwanted = np.logical_or.reduceat(self._anchors.differ(stops), pool["start"])
            self.costs[unwanted] = self._rewards.max()

    def _append(self, new: Table, stops: Table) -> None:
        instance = self.instance
        own = np.arange(len(new))
        column = np.repeat(own, new["stops"])
        last = stops["last"] + 1
        client, pe = np.divmod(stops["node"], instance.horizon)
        depot = instance.data.vehicle_types["depot"][new["vehicle_type"]][column]
        price = instance.visits["price"][client, pe] + instance.data.depot_prices[depot, pe]
        cost = price * stops["quantity"] + self._lateness(client, self._deadlines[client, last], pe)
        cost += self._endings[client, pe + 1] - self._endings[client, last]
        anchored = self._anchored[client]
        cost -= anchored * self._rewards[client]
        self._stock_costs = np.concatenate([self._stock_costs, np.bincount(column, cost)])
        starts = new["start"] - new["start"][0]
        lanes = np.maximum.reduceat(self._anchors.lanes[stops["node"]], starts)
        self._lanes = np.concatenate([self._lanes, lanes])
        bound = lanes != ANY_LANE
        days = self._bound_row + np.searchsorted(self._bound, lanes) * instance.horizon + new["pe"]

        onward = (self._widths[client] > 1) & ~anchored
        timed = self._timed[new["vehicle_type"]]
        fleet = self._fleet_row + new["vehicle_type"] * instance.horizon + new["pe"]
        entries = [
            (
                np.ones(len(client)),
                self._first_rows[client] + np.where(anchored, pe + 1, last),
                column,
            ),
            (np.ones(bound.sum()), days[bound], own[bound]),
            (-np.ones(onward.sum()), (self._first_rows[client] + pe + 1)[onward], column[onward]),
            (np.ones(len(new)), fleet, own),
            (new["hours"][timed], fleet[timed] + self._fleets, own[timed]),
        ]
        values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
        block = sparse.csc_array((values, (rows, columns)), shape=(len(self.limits), len(new)))
        self.matrix = sparse.hstack([self.matrix, block], format="csc")

    def prices(self, duals: Table) -> tuple[Table, Table]:
        """`Pool.client_duals` and `Pool.fleet_duals`, from the rows' dual values."""
        steps = np.arange(self.instance.horizon + 1)
        used = steps < self._widths[:, None]
        by_client = self._endings + used * duals[self._first_rows[:, None] + steps * used]
        rewards = self._rewards[:, None]
        visits = np.where(self._wanted, -by_client[:, 1:] - rewards, rewards)
        by_client[self._anchored] = np.pad(visits, ((0, 0), (1, 0)))[self._anchored]
        fleet = duals[self._fleet_row : self._bound_row]
        return by_client, -fleet.reshape(2, -1, len(steps) - 1).transpose(1, 2, 0)

    def stops_of(self, chosen: Table) -> Stops:
        """Bound columns go first, and then the longest, to the first truck with time for it."""
        chosen = chosen[self.costs[chosen] < self._rewards.max()]
        chosen = chosen[np.lexsort((-self._pool["hours"][chosen], self._lanes[chosen] == ANY_LANE))]
        instance = self.instance
        columns = self._pool[chosen]
        lanes = self._lanes[chosen].tolist()
        busy = np.zeros(self._most.shape)
        left = self._most.copy()
        days = []
        rows = columns[["vehicle_type", "pe", "hours"]].tolist()
        for lane, (kind, pe, hours) in zip(lanes, rows, strict=True):
            first, count = instance.data.vehicle_types[["first_lane", "lanes"]][kind].tolist()
            trucks = slice(first, first + count)
            over = np.maximum(0, busy[trucks, pe] + hours - self._shifts[kind])
            truck = first + int(np.where(left[trucks, pe] > 0, over, np.inf).argmin())
            if lane != ANY_LANE:
                truck = lane
            busy[truck, pe] += hours
            left[truck, pe] -= 1
            days.append(instance.data.first_workday + truck * instance.horizon + pe)
        stops = self._stops[stop_rows(columns)]
        given = np.zeros(len(stops), records.GIVEN)
        given["node"] = stops["node"]
        given["quantity"] = stops["quantity"]
        given["workday"] = np.repeat(days, columns["stops"]) * stops["begins"]
        depots = instance.data.vehicle_types["depot"][columns["vehicle_type"]]
        given["depot"] = np.repeat(depots, columns["stops"])
        return self._anchors.restore(given)


def stop_rows(columns: Table) -> Table:
    """Where the stops of these rows of the pool lie, one column after another."""
    counts = columns["stops"]
    return np.repeat(columns["start"] - counts.cumsum() + counts, counts) + np.arange(counts.sum())
