"""What locks and chosen quantities ask of a recombined plan.

The pool cannot follow the stock of an *anchored* client, so its visits and their quantities stay
as the best plan has them. Which trips make those visits is still open.
"""

import numpy as np

from perv_core.search.instance.build import Instance
from perv_core.search.instance.stops import Stops
from perv_core.search.layout.records import Table
from perv_core.search.moves.pool import QUANTITY_GRAIN

ANY_LANE = -1


class Anchors:
    def __init__(self, instance: Instance, best: Stops) -> None:
        self._instance = instance
        data = instance.data
        self.nodes = np.repeat(data.clients["anchored"], instance.horizon)  # [node]
        truck = np.repeat(data.clients["truck"], instance.horizon)
        # [node]: the only lane that may make this visit.
        self.lanes = np.where(truck < 0, ANY_LANE, instance.lanes.first[truck])
        pinned = best.rows["pinned"]
        lanes = (best.workdays() - data.first_workday) // instance.horizon
        self.lanes[best.rows["node"][pinned]] = lanes[pinned]
        self.follow(best)

    def follow(self, best: Stops) -> None:
        self.best = best
        kept = np.flatnonzero(self.nodes[best.rows["node"]])
        self.rows = np.full(len(self.nodes), -1)  # [node]: its row in the best plan
        self.rows[best.rows["node"][kept]] = kept

    def differ(self, stops: Table) -> Table:
        """[pooled stop]: it is an anchored client's, and not as the best plan has it."""
        rows = self.rows[stops["node"]]
        wanted = np.append(self.best.rows["quantity"], np.inf)[rows]
        return self.nodes[stops["node"]] & (np.abs(stops["quantity"] - wanted) > QUANTITY_GRAIN)

    def restore(self, given: Table) -> Stops:
        """Gives the anchored stops what the pool forgot. With a pinned one lost, the best plan."""
        best = self.best
        rows = self.rows[given["node"]]
        kept = rows >= 0
        units = np.zeros((len(given), best.units.shape[1]))
        for name in ("quantity", "pinned", "frozen", "chosen", "orders"):
            given[name][kept] = best.rows[name][rows[kept]]
        units[kept] = best.units[rows[kept]]
        return Stops(given, units) if given["pinned"].sum() == best.rows["pinned"].sum() else best
