"""One thread's search: its own working arrays over a shared instance."""

from collections.abc import Callable

import numpy as np

from perv_core.search import layout
from perv_core.search.anneal import anneal
from perv_core.search.columns import stop_rows
from perv_core.search.construct import complete, lay, read_best
from perv_core.search.instance import Instance
from perv_core.search.layout import Search, Table
from perv_core.search.pool import absorb
from perv_core.search.team import Found

OPTIONS, LABELS = 8, 24
BLINK = 0.01
POOL_SIZE = 1 << 17
UNITS_AT_ONCE = 100


class Walker:
    def __init__(self, instance: Instance, seed: tuple[int, int]) -> None:
        self.instance, pool_size = instance, POOL_SIZE * instance.recombines
        self.random = np.random.default_rng([seed[0] % 2**64, seed[1]])
        shared, cells = instance.shared, instance.blank.copy()
        size, units, horizon = len(cells), len(instance.units), instance.horizon
        trips, stops = shared["first_day"] - shared["first_trip"], shared["first_head"]
        self.run = run = np.zeros(1, layout.RUN)[0]
        run["random"], run["blink"] = self.random.integers(2**63), BLINK
        run["pool_margin"] = -np.inf
        run["load_penalty"] = 4 * shared["penalty_floor"]
        run["time_penalty"] = instance.kinds["rate"].mean() / shared["pace"]
        self.state = Search(
            **shared,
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
            worth=np.zeros((units, horizon + 1)),
            rents=np.zeros((len(instance.kinds), horizon, 2)),
            pool_index=np.zeros(2 * pool_size, np.int32),
            pool_stops=np.zeros(16 * pool_size, layout.POOLED_STOP),
        )
        self._stops = np.zeros(stops, layout.GIVEN)

    @property
    def size(self) -> int:
        """Roughly, in bytes."""
        return 4 * self.state.cells.nbytes + self.state.pool_stops.nbytes

    @property
    def best_cost(self) -> float:
        """Since the last start, with the price of lateness."""
        return float(self.run["best"])

    def found(self) -> Found:
        nodes, trips = (layout.view(self.state.best, kind) for kind in (layout.NODE, layout.TRIP))
        stops = self._stops[: read_best(self.state, nodes, trips, self._stops)].copy()
        return Found(self.best_cost, float(self.run["best_late"]), stops)

    def load(self, stops: Table) -> None:
        """Starts afresh from these stops, less any that break a rule."""
        state = self.state
        state.cells[:] = state.kept[:] = state.best[:] = self.instance.blank
        state.marks[:] = 0
        self.run["changed"] = self.run["unsaved"] = 0
        lay(state, stops)
        complete(state, np.zeros(0, np.int64))

    def start_from(self, stops: Table, halted: Callable[[], bool] = bool) -> None:
        """Loads these stops, then plans each unit that is late or left out, the urgent first."""
        self.load(stops)
        state, units = self.state, self.instance.units
        schedules = state.schedules[state.first_schedule : state.first_depot]
        keys = -units["remoteness"], units["parts"], units["deadline"], units["required"]
        order = np.lexsort(keys)
        order = order[((schedules["late"] > 0) | (schedules["pes"] == 0))[order]]
        for at in range(0, len(order), UNITS_AT_ONCE):
            complete(state, order[at : at + UNITS_AT_ONCE])
            if halted():
                break

    def leg_cost(self) -> float:
        """The mean cost from one stop to the next in the plan at hand: the scale of temperature."""
        nodes = self.state.nodes[: self.state.first_head]
        legs = nodes["leg"][nodes["trip"] > 0]
        length = legs.mean() if legs.any() else self.instance.units["remoteness"].mean()
        visits = max(1, len(legs)) / max(1, len(np.unique(nodes["unit"][nodes["trip"] > 0])))
        return float(max(length, 1e-3) * self.instance.kinds["rate"].mean() * visits)

    def anneal(self, iterations: int, hot: float, cold: float, pooling: float) -> None:
        anneal(self.state, iterations, hot, cold, pooling)

    def pool(self) -> tuple[Table, Table]:
        state, run = self.state, self.run
        return state.pool[: run["pooled"]], state.pool_stops[: run["pool_used"]]

    def pooled_since(self, count: int) -> tuple[Table, Table]:
        """A copy of the columns after the first `count`, as `absorb` takes them."""
        columns, stops = self.pool()
        return columns[count:].copy(), stops[stop_rows(columns[count:])]

    def absorb(self, columns: Table, stops: Table) -> None:
        absorb(self.state, columns, stops)

    def set_prices(self, worth: Table, rents: Table, margin: float) -> None:
        """From now on, any column met whose reduced cost is under `margin` is pooled."""
        self.state.worth[:], self.state.rents[:], self.run["pool_margin"] = worth, rents, margin
