"""One thread's search, as Python drives it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from perv_core.search.instance import prices
from perv_core.search.instance.build import Instance
from perv_core.search.instance.scratch import new_search
from perv_core.search.instance.stops import Stops
from perv_core.search.layout import records
from perv_core.search.layout.records import CELL_WORDS, FREE_QUANTITIES, LABELS, Table
from perv_core.search.layout.tuning import RECREATE
from perv_core.search.moves.construct import complete, lay, read_best
from perv_core.search.moves.iteration import anneal
from perv_core.search.moves.pool import absorb
from perv_core.search.run.columns import stop_rows

CLIENTS_AT_ONCE = 100


class Snapshot(NamedTuple):
    """A plan that breaks no rule."""

    cost: float  # with the price of lateness
    late: float
    stops: Stops


class Annealer:
    def __init__(self, instance: Instance, seed: tuple[int, int]) -> None:
        self.instance = instance
        data = instance.data
        self.random = np.random.default_rng([seed[0] % 2**64, seed[1]])
        self.state = new_search(instance)
        self.run = run = self.state.run
        run["random"] = self.random.integers(2**63)
        run["blink"] = RECREATE.blink
        run["load_penalty"] = 4 * data.least_penalty
        run["time_penalty"] = data.vehicle_types["rate"].mean() / data.pace
        self._rows = np.zeros(data.first_head, records.GIVEN)
        self.averages = instance.problem.settings.prices == "average"
        self._unit_price = float(prices.unit_credits(instance.problem)[0]) / instance.scale

    @property
    def size(self) -> int:
        """Roughly, in bytes."""
        return 4 * self.state.solution.cells.nbytes + self.state.pool.stops.nbytes

    @property
    def best_cost(self) -> float:
        """Since the last start, with the price of lateness.

        At an average price it is the cost of a fixed amount, so that threads can compare theirs.
        """
        if not self.averages:
            return float(self.run["best"])
        return float(
            self.run["best_late"] + self._best_unit_cost() * self.instance.clients["capacity"].sum()
        )

    def _delivered(self, cells: Table) -> float:
        return float(records.view(cells, records.NODE)["quantity"][: len(self._rows)].sum())

    def _best_unit_cost(self) -> float:
        if not (delivered := self._delivered(self.state.journal.best)):
            return self._unit_price
        return self._unit_price + float(self.run["best"] - self.run["best_late"]) / delivered

    def reprice(self) -> None:
        """Makes the price of a unit the best plan's own cost for one (Dinkelbach's method)."""
        state = self.state
        cheaper = self._unit_price - self._best_unit_cost()
        self._unit_price -= cheaper
        state.data.visits["price"] += cheaper
        for cells in (state.solution.cells, state.journal.kept, state.journal.best):
            records.view(cells, records.TOTALS)["cost"][-1] += cheaper * self._delivered(cells)
        self.run["best"] += cheaper * self._delivered(state.journal.best)

    def snapshot(self) -> Snapshot:
        best = self.state.journal.best
        extra = self.instance.extra_data
        nodes = records.view(best, records.NODE)
        trips = records.view(best, records.TRIP)
        stops = Stops.of_rows(self._rows[: read_best(self.state, nodes, trips, self._rows)].copy())
        if extra is not None:
            cells = extra.first_drop + stops.rows["node"].astype(np.intp) * extra.drop_cells
            drops = records.view(best, records.DROP)[cells]
            stops.rows["chosen"] = drops["chosen"]
            stops.rows["orders"] = drops["orders"]
            words = (cells[:, None] + 1) * CELL_WORDS + np.arange(self.instance.most_stocks)
            stops = Stops(stops.rows, best.view(np.float64).reshape(-1)[words])
        return Snapshot(self.best_cost, float(self.run["best_late"]), stops)

    def load(self, stops: Stops) -> None:
        """Starts afresh from these stops, less any that break a rule."""
        state = self.state
        journal = self.state.journal
        state.solution.cells[:] = journal.kept[:] = journal.best[:] = self.instance.blank
        journal.marks[:] = 0
        journal.counts["changed"] = journal.counts["unsaved"] = 0
        lay(state, stops.rows, np.ascontiguousarray(stops.units))
        complete(state, np.zeros(0, np.int64))

    def start_from(self, stops: Stops, halted: Callable[[], bool] = bool) -> None:
        """Loads these stops, then plans each client that is late or left out, the urgent first."""
        self.load(stops)
        data = self.state.data
        clients = self.instance.clients
        schedules = self.state.solution.schedules[data.first_schedule : data.first_depot]
        flexible = np.isin(clients["planner"], (FREE_QUANTITIES, LABELS))
        # Only an emergency that is many times dearer goes first: distance makes them differ too.
        gravity = np.log10(clients["miss_price"] / clients["miss_price"].min()).astype(np.intp)
        order = np.lexsort(
            (-clients["remoteness"], flexible, -gravity, clients["deadline"], clients["required"])
        )
        leads = clients["lead"] == np.arange(len(clients))
        order = order[(leads & ((schedules["late"] > 0) | (schedules["pes"] == 0)))[order]]
        for at in range(0, len(order), CLIENTS_AT_ONCE):
            complete(self.state, order[at : at + CLIENTS_AT_ONCE])
            if halted():
                break

    def confine(self, workdays: Table, clients: Table) -> None:
        """Until the next start, moves change only these, of a plan that has just been loaded."""
        data = self.state.data
        journal = self.state.journal
        for cells in (self.state.solution.cells, journal.kept):
            days = records.view(cells, records.WORKDAY)[data.first_workday : data.first_schedule]
            days["most_trips"][~workdays] = 0
            trips = records.view(cells, records.TRIP)[data.first_trip : data.first_workday]
            used = np.flatnonzero(trips["stops"])
            trips["frozen"][used] |= ~workdays[trips["workday"][used] - data.first_workday]
            schedules = records.view(cells, records.SCHEDULE)
            schedules["resting"][data.first_schedule : data.first_depot] = ~clients

    def look_nearby(self, stops: Stops) -> None:
        """Where trips are as long as in this plan, most of their positions are far from a stop."""
        data = self.state.data
        trips = np.count_nonzero(stops.rows["workday"])
        if len(stops.rows) > RECREATE.long_trip * trips and not (data.timetabled or data.rationed):
            self.run["reach"] = RECREATE.reach

    def forget_best(self) -> None:
        """The next plan that breaks no rule takes its place, even if it is dearer."""
        self.run["best"] = np.inf

    def leg_cost(self) -> float:
        """The mean cost from one stop to the next in the plan at hand: the scale of temperature."""
        data = self.state.data
        nodes = self.state.solution.nodes[: data.first_head]
        planned = nodes[nodes["trip"] > 0]
        length = (
            planned["leg"].mean() if planned["leg"].any() else data.clients["remoteness"].mean()
        )
        visits = max(1, len(planned)) / max(1, len(np.unique(planned["client"])))
        rate = data.vehicle_types["rate"].mean() + data.shifts["hour_cost"].mean() * data.pace
        return float(max(length, 1e-3) * rate * visits)

    def partition_size(self, stops: Stops) -> float:
        """How hard a plan like this is to recombine: its stops, times those of one column."""
        days = stops.rows["workday"][stops.rows["workday"] > 0]
        columns = len(np.unique(days) if self.instance.data.pools_workdays else days)
        return len(stops.rows) ** 2 / max(1, columns) if self.instance.recombines else np.inf

    def anneal(
        self, first: float, iterations: int, hot: float, decay: float, pooling: float
    ) -> None:
        anneal(self.state, float(first), iterations, hot, decay, pooling)

    def pool(self) -> tuple[Table, Table]:
        pool = self.state.pool
        return pool.columns[: pool.counts["columns"]], pool.stops[: pool.counts["stops"]]

    def pooled_since(self, count: int) -> tuple[Table, Table]:
        """A copy of the columns after the first `count`, as `absorb` takes them."""
        columns, stops = self.pool()
        return columns[count:].copy(), stops[stop_rows(columns[count:])]

    def absorb(self, columns: Table, stops: Table) -> None:
        absorb(self.state, columns, stops)

    def set_duals(self, client_duals: Table, fleet_duals: Table, margin: float) -> None:
        """From now on, any column met whose reduced cost is under `margin` is pooled."""
        pool = self.state.pool
        pool.client_duals[:] = client_duals
        pool.fleet_duals[:] = fleet_duals
        pool.counts["margin"] = margin
