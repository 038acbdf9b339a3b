"""Makes a plan out of pooled trips, by diving in the LP of their set partitioning.

Solving it exactly takes a hundred times longer, and many quick plans that the annealing then
polishes are worth more. The LP's prices tell the annealing which trips to pool next.
"""

from collections.abc import Callable

import highspy
import numpy as np

from perv_core.search.instance.stops import Stops
from perv_core.search.layout.records import Table
from perv_core.search.run.annealer import Annealer
from perv_core.search.run.columns import Columns

KEPT_COLUMNS = 1000
PRICINGS = 8
# A dive fixes the column of largest value, give or take this much, so that no two are alike.
NOISE = 0.3
BANS = 5
DUAL = 1
PRIMAL = 4
TINY = 1e-6
PIVOTS_AT_ONCE = 500


class Recombiner:
    """HiGHS holds only the `active` columns, those of least reduced cost."""

    def __init__(self, annealer: Annealer, best: Stops, halted: Callable[[], bool]) -> None:
        self._annealer = annealer
        self._halted = halted
        self._columns = Columns(annealer.instance, best)
        self._random = annealer.random
        self.active = np.zeros(0, np.intp)
        self._highs = highs = highspy.Highs()
        highs.silent()
        # On Windows, HiGHS's own threads can hang when the thread that made them ends.
        highs.setOptionValue("threads", 1)
        highs.setOptionValue("simplex_iteration_limit", PIVOTS_AT_ONCE)
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("simplex_scale_strategy", 0)
        limits = self._columns.limits
        highs.addRows(len(limits), np.full(len(limits), -np.inf), limits, 0, [], [], [])
        self._basis = highs.getBasis()

    def _add(self, chosen: Table) -> None:
        block = self._columns.matrix[:, chosen]
        count = len(chosen)
        costs = self._columns.costs[chosen]
        bounds = (np.zeros(count), np.full(count, np.inf))
        self._highs.addCols(
            count, costs, *bounds, block.nnz, block.indptr[:-1], block.indices, block.data
        )
        self.active = np.concatenate([self.active, chosen])

    def _solve(self, strategy: int) -> float:
        """The LP's value, or infinity if it has none."""
        highs = self._highs
        highs.setOptionValue("simplex_strategy", strategy)
        highs.run()
        while highs.getModelStatus() == highspy.HighsModelStatus.kIterationLimit:
            if self._halted():
                return np.inf
            highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return np.inf
        return highs.getObjectiveValue() + self._columns.constant

    def _idle(self, wanted: Table) -> Table:
        wanted[self.active] = False
        return np.flatnonzero(wanted)

    def relax(self, best: Stops, margin: float) -> bool:
        """Solves the LP over the pool as it now is. False if there is nothing to dive in."""
        highs = self._highs
        columns = self._columns
        count = len(self.active)
        keep = KEPT_COLUMNS
        columns.update(*self._annealer.pool(), best)
        if not len(columns.costs):
            return False
        if count:
            every = np.arange(count, dtype=np.int32)
            highs.changeColsCost(count, every, columns.costs[self.active])
            highs.changeColsBounds(count, every, np.zeros(count), np.full(count, np.inf))
            highs.setBasis(self._basis)
        else:
            self._add(np.arange(len(columns.costs))[-keep:])
        for turn in range(PRICINGS):
            if turn or not count:
                if self._solve(PRIMAL if turn else DUAL) == np.inf:
                    return False
                self._duals = np.array(highs.getSolution().row_dual)
            reduced = columns.costs - self._duals @ columns.matrix
            improving = self._idle(reduced < -TINY)
            if not len(improving) and (turn or not count):
                break
            self._add(improving[np.argsort(reduced[improving])[: keep // 2]])
        cut = max(TINY, np.partition(reduced, keep)[keep]) if len(reduced) > keep else np.inf
        dear = np.flatnonzero(reduced[self.active] > cut).astype(np.int32)
        highs.deleteCols(len(dear), dear)
        self.active = np.delete(self.active, dear)
        self._add(self._idle(reduced < cut))
        bound = self._solve(PRIMAL)
        self._basis = highs.getBasis()
        self._annealer.set_duals(*columns.prices(self._duals), margin)
        return bound < np.inf

    def dive(self, cutoff: float) -> Stops:
        """Fixes one column after another; the first few that lead above `cutoff` are banned."""
        highs = self._highs
        bans = BANS
        while True:
            x = np.array(highs.getSolution().col_value)
            split = np.flatnonzero((x > TINY) & (x < 1 - TINY))
            if not len(split) or self._halted():
                break
            column = int(split[(x[split] + NOISE * self._random.random(len(split))).argmax()])
            highs.changeColBounds(column, 1, 1)
            value = self._solve(DUAL)
            if value == np.inf or (bans > 0 and value > cutoff):
                bans -= 1
                highs.changeColBounds(column, 0, 0)
                if self._solve(DUAL) == np.inf:
                    break
        return self._columns.stops_of(self.active[x > 1 - TINY])
