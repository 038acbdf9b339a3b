"""One thread's search: its own working arrays over a shared instance."""

import numpy as np

from perv_core.search import layout
from perv_core.search.anneal import anneal
from perv_core.search.construct import complete, lay, read_best
from perv_core.search.instance import Instance
from perv_core.search.layout import Search, Table

OPTIONS, LABELS = 8, 24
BLINK = 0.01
TUNING = np.array(
    [18, 10, 1.0, 0.5, 0.1, 0.5, 20, 3, 0.7, 0.7, 40, 0.3, 0.03, 0.1, 0.1, 0.5, 0.4, 1.15, 1.3, 1.0]
)


class Walker:
    def __init__(self, instance: Instance, seed: int, pool_size: int = 0) -> None:
        self.instance = instance
        shared, cells = instance.shared, instance.blank.copy()
        size, units, horizon = len(cells), len(instance.units), instance.horizon
        trips, stops = shared["first_day"] - shared["first_trip"], shared["first_head"]
        self.run = run = np.zeros(1, layout.RUN)[0]
        run["random"], run["blink"] = seed, BLINK
        run["load_penalty"] = 4 * shared["penalty_floor"]
        run["time_penalty"] = instance.kinds["rate"].mean() / shared["pace"]
        self.state = Search(
            **shared,
            tuning=TUNING,
            cells=cells,
            nodes=layout.view(cells, layout.NODE),
            trips=layout.view(cells, layout.TRIP),
            days=layout.view(cells, layout.DAY),
            schedules=layout.view(cells, layout.SCHEDULE),
            depots=layout.view(cells, layout.DEPOT),
            totals=layout.view(cells, layout.TOTALS)[-1],
            run=run,
            kept=cells.copy(),
            best=cells.copy(),
            marks=np.zeros(size, np.uint8),
            changed=np.zeros(size, np.uint32),
            unsaved=np.zeros(size, np.uint32),
            times=np.zeros(shared["first_trip"] if shared["clocked"] else 0, layout.TIMES),
            pending=np.zeros(units, np.uint32),
            keys=np.zeros(2 * units),
            seen=np.zeros(size, np.int64),
            near=np.zeros(trips, np.uint32),
            options=np.zeros((horizon, OPTIONS), layout.OPTION),
            counts=np.zeros(horizon, np.int64),
            bounds=np.zeros(horizon),
            labels=np.zeros((horizon + 1, LABELS), layout.LABEL),
            label_counts=np.zeros(horizon + 1, np.int64),
            path=np.zeros(2 * units + horizon, np.int64),
            flow_visits=np.zeros(stops * shared["settles"], layout.FLOW_VISIT),
            flow_trips=np.zeros((trips + 1) * shared["settles"], layout.FLOW_TRIP),
            pool=np.zeros(pool_size, layout.POOLED),
            pool_index=np.zeros(2 * pool_size, np.int32),
            pool_nodes=np.zeros(16 * pool_size, np.uint32),
        )
        self._stops = np.zeros(stops, layout.GIVEN)

    @property
    def best_cost(self) -> float:
        """With the price of lateness."""
        return float(self.run["best"])

    def load(self, stops: Table) -> None:
        """Starts afresh from these stops, less any that break a rule."""
        state = self.state
        state.cells[:] = state.kept[:] = state.best[:] = self.instance.blank
        state.marks[:] = 0
        self.run["changed"] = self.run["unsaved"] = 0
        lay(state, stops)
        self.complete(np.zeros(0, np.int64))

    def complete(self, units: Table) -> None:
        complete(self.state, units)

    def late_prices(self) -> Table:
        """[unit], in the plan at hand."""
        return self.state.schedules["late"][self.state.first_schedule : self.state.first_depot]

    def anneal(self, iterations: int, hot: float, cold: float, pooling: float) -> None:
        anneal(self.state, iterations, hot, cold, pooling)

    def best_stops(self) -> Table:
        nodes, trips = (layout.view(self.state.best, kind) for kind in (layout.NODE, layout.TRIP))
        return self._stops[: read_best(self.state, nodes, trips, self._stops)].copy()
