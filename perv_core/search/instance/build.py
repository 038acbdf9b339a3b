"""A problem as the search's arrays."""

from collections.abc import Collection, Sequence

import numpy as np

from perv_core.model import Locks, Problem, Route
from perv_core.rules.balance import uneven_hour_price, working_days
from perv_core.rules.features import CHAINED, Feature, uses, uses_only
from perv_core.rules.fleet import supplied, truckloads, vehicle_types
from perv_core.rules.hours import opening_hours, remote_branches
from perv_core.search import builds
from perv_core.search.instance import prices
from perv_core.search.instance.clients import Clients
from perv_core.search.instance.geography import NEVER_CLOSES, geography, nearby_first
from perv_core.search.instance.lanes import Lanes
from perv_core.search.instance.pins import pinned_until
from perv_core.search.instance.roster import Roster, roster_for
from perv_core.search.layout import records
from perv_core.search.layout.records import CELL_WORDS, FREE_QUANTITIES, LABELS, Table
from perv_core.search.layout.state import Data, ExtraData
from perv_core.search.layout.tuning import PENALTIES, RUIN
from perv_core.stock import outlook
from perv_core.stock.ledger import use_curves
from perv_core.stock.reserve import reserves_from

MOST_ANCHORED = 0.4  # share of the clients, beyond which recombining is not worth its time
# Hours that `solution.time_warp` does not see, so that its best position may be a poor one.
UNSEEN_HOURS = Feature.ORDER_HOURS | Feature.DEPOT_HOURS | Feature.LUNCH


class Instance:
    """`data` and `extra_data` never change, and `blank` has the cells of no plan.

    The visits in `start` of the branches in `held` stay exactly as they are. An instance with no
    clients has none of the three. With `try_plain`, it does without the extras where packs or
    several products are all that need them, and then `assumes_no_run_out`. A shift that the
    `roster` leaves out is planned as if its driver had no limits.
    """

    def __init__(
        self,
        problem: Problem,
        start: Sequence[Route],
        locks: Locks,
        held: Collection[str] = (),
        try_plain: bool = False,
        roster: Roster | None = None,
    ) -> None:
        self.problem = problem
        self.start = start
        self.locks = locks
        self.horizon = problem.settings.horizon
        self.pinned = pinned_until(start, locks, held)
        # Loads are scaled, exactly, to about 1,000 a truck, so that one tolerance suits any unit.
        self.scale = 2.0 ** round(np.log2(1000 / max(map(problem.room, problem.fleet))))
        # [branch]: where each drop has its own reserve, that is counted as a part of its size.
        reserves = reserves_from(problem, start)
        bulk = np.ones(len(problem.branches)) if reserves is None else 1 + reserves
        self.scales = self.scale * bulk
        roster = roster_for(problem, start) if roster is None else roster
        self.lanes = Lanes(problem, start, locks, self.scale, reserves is not None, roster)
        self._timetabled = not uses_only(problem, builds.TIME_WARP)
        try_plain = try_plain and not self._timetabled
        by_branch = Clients(problem, start, locks, self.pinned, self.scale, bulk, try_plain)
        self.clients, self.visits = self._wanted(by_branch)
        self.branches = self.clients["branch"].astype(np.intp)
        self.most_stocks = int(np.diff(outlook(problem).demand.first).max())
        self.has_extras = self._timetabled or by_branch.needs_labels
        self.assumes_no_run_out = by_branch.assumes_no_run_out
        self.build = "free" if by_branch.all_free else "plain"  # of the kernels
        if self.has_extras:
            self.build = "extras"
        if len(self.clients):
            self.data = self._data(by_branch)
            self.extra_data = self._extra_data(by_branch) if self.has_extras else None
            self.blank = self._blank()

    @property
    def recombines(self) -> bool:
        """The pool knows nothing of depots' stock or timetables, and little of anchored clients."""
        if self.data.rationed or self.clients["anchored"].mean() > MOST_ANCHORED:
            return False
        return uses_only(self.problem, builds.POOL)

    @property
    def divides(self) -> bool:
        """Whether the workdays of one region can change without regard to the others."""
        if self.data.rationed or self.data.has_flow:
            return False
        return uses_only(self.problem, builds.REGIONS)

    def _wanted(self, by_branch: Clients) -> tuple[Table, Table]:
        """The rows of the branches that can have a visit, once for each copy."""
        problem = self.problem
        rows = by_branch.rows
        visits = by_branch.visits
        wanted = visits["open"].any(axis=1) | (rows["required"] < self.horizon)
        wanted[[problem.branch_index[name] for name in self.pinned]] = True
        order = nearby_first(problem, np.flatnonzero(wanted))
        copies = rows["copies"][order]
        clients = rows[np.repeat(order, copies)]
        visits = visits[np.repeat(order, copies)]
        clients["lead"] = np.repeat(copies.cumsum() - copies, copies)
        clients["place"] = len(problem.depots) + np.arange(len(clients))
        clients["required"][clients["lead"] != np.arange(len(clients))] = self.horizon
        pinned = np.isin(clients["branch"], [problem.branch_index[name] for name in self.pinned])
        clients["anchored"] = pinned | np.isin(clients["planner"], (FREE_QUANTITIES, LABELS))
        return clients, visits

    def _data(self, by_branch: Clients) -> Data:
        problem = self.problem
        lanes = self.lanes
        clients = self.clients
        view = outlook(self.problem)
        stops = self.visits.size
        days = lanes.most_trips.size
        types = lanes.vehicle_types
        trips = min(stops, int(lanes.most_trips.sum()) + len(self.start)) + 1
        places = geography(problem, self.branches)
        opens, closes = (
            places["places"][len(problem.depots) :][end] for end in ("opens", "closes")
        )
        windows = (opens > lanes.shifts["start"].min()).any() or (closes < NEVER_CLOSES).any()
        clocked = bool(windows or self._timetabled or problem.travel.has_durations)
        admitted = np.ascontiguousarray(vehicle_types(problem).admitted.T[self.branches])
        per_load = clients["remoteness"].mean() * types["rate"].mean() / types["room"].max()
        depot_prices = prices.depot_prices(problem)
        slow = (clients["planner"] == LABELS).mean() > 0.5
        return Data(
            **places,
            periods=problem.settings.periods,
            horizon=self.horizon,
            first_head=stops,
            first_trip=stops + trips + days,
            first_workday=stops + 2 * trips + days,
            first_schedule=stops + 2 * trips + 2 * days,
            first_depot=stops + 2 * trips + 2 * days + len(clients),
            clocked=clocked,
            capped=clocked and uses(problem, Feature.LATE_START) and not self._timetabled,
            timetabled=self._timetabled,
            chained=uses(problem, CHAINED | Feature.BALANCE),
            weighed=by_branch.weighed,
            rationed=bool(view.rationed.any()),
            restricted=not admitted.all(),
            has_flow=by_branch.all_free and not (problem.settings.min_fill or self._timetabled),
            pools_workdays=bool(clocked or types["fixed_cost"].any()),
            least_penalty=float(max(per_load, 1e-6)),
            penalty_period=PENALTIES.slow_period if slow else PENALTIES.period,
            most_ruined=RUIN.slow_most_stops if slow else RUIN.most_stops,
            vehicle_types=types,
            clients=clients,
            visits=self.visits.reshape(-1),
            depot_prices=(depot_prices - depot_prices.min(axis=0)) / self.scale,
            admitted=admitted,
            shifts=lanes.shifts.reshape(-1),
        )

    @property
    def _end_of_depots(self) -> int:
        return self.data.first_depot + len(self.problem.depots) * self.data.periods

    def _extra_data(self, by_branch: Clients) -> ExtraData:
        problem = self.problem
        data = self.data
        hours = opening_hours(self.problem)
        through_the_day = uses(problem, Feature.THROUGH_THE_DAY)
        drop_cells = 1 + -(-self.most_stocks // CELL_WORDS)
        first_cargo = self._end_of_depots + data.first_head * drop_cells
        first_prices = first_cargo + data.first_workday - data.first_trip
        first, end = (np.ravel(t[self.branches, : self.horizon]) for t in (hours.first, hours.end))
        curves = use_curves(problem) if through_the_day else []
        corners = max((len(hours) for hours, _ in curves), default=0)
        padded = np.array(
            [
                [np.pad(side, (0, corners - len(side)), "edge") for side in curve]
                for curve in curves
            ],
            dtype=float,
        ).reshape(len(curves), 2, corners)
        return ExtraData(
            **self.lanes.extra_tables(),
            stocks=by_branch.stocks,
            through_the_day=through_the_day,
            **self.lanes.duties(data.first_workday),
            several_spans=bool((end - first > 1).any()) or uses(problem, UNSEEN_HOURS),
            order_hours=uses(problem, Feature.ORDER_HOURS),
            uneven_hour_price=float(uneven_hour_price(problem)),
            working_days=np.array(working_days(problem), dtype=bool),
            remote=np.array(remote_branches(problem), dtype=bool)[self.branches],
            depot_spans=hours.of_depots[:, : self.horizon].astype(np.int64),
            pe_hours=24.0 * problem.settings.pe_days,
            part_load_price=prices.PART_LOAD * by_branch.dearest_trip,
            # At this price a small share of a truck costs more than any trip.
            rationing_price=100 * by_branch.dearest_trip / data.vehicle_types["room"].max(),
            first_drop=self._end_of_depots,
            drop_cells=drop_cells,
            first_cargo=first_cargo,
            first_loading_prices=first_prices,
            first_crew=first_prices + len(data.shifts),
            rationed=outlook(problem).rationed.copy(),
            truckloads=np.ascontiguousarray((truckloads(problem) * self.scales).T),
            spans=np.array([tuple(span) for span in hours.spans], records.SPAN),
            first_span=first.astype(np.int64),
            end_span=end.astype(np.int64),
            curve_hours=np.ascontiguousarray(padded[:, 0]),
            curve_amounts=np.ascontiguousarray(padded[:, 1]),
        )

    def _blank(self) -> Table:
        data = self.data
        extra = self.extra_data
        lanes = self.lanes
        horizon = self.horizon
        end = extra.first_crew + data.chained * len(data.shifts) if extra else self._end_of_depots
        cells = np.zeros((end + 1, CELL_WORDS), np.int64)
        stops = records.view(cells, records.NODE)[: data.first_head]
        stops["client"], stops["pe"] = np.divmod(np.arange(len(stops)), horizon)
        stops["place"] = self.clients["place"][stops["client"]]
        days = records.view(cells, records.WORKDAY)[data.first_workday : data.first_schedule]
        lane, days["pe"] = np.divmod(np.arange(len(days)), horizon)
        days["truck"] = lanes.truck[lane]
        days["vehicle_type"] = lanes.vehicle_type[lane]
        days["node"] = np.arange(data.first_trip - len(days), data.first_trip)
        days["most_trips"] = lanes.most_trips.reshape(-1)
        own = records.view(cells, records.NODE)[data.first_trip - len(days) : data.first_trip]
        own["next"] = own["prev"] = days["node"]
        own["place"] = data.vehicle_types["depot"][days["vehicle_type"]]
        depots = records.view(cells, records.DEPOT)[data.first_depot : self._end_of_depots]
        depots["left"] = supplied(self.problem, data.periods).reshape(-1) * self.scale
        if extra:
            drops = records.view(cells, records.DROP)[extra.first_drop : extra.first_cargo]
            drops["latest"][:: extra.drop_cells] = np.inf
            crews = records.view(cells, records.CREW)[extra.first_crew : end]
            for limit in ("hours_left", "back_by", "week_left"):
                crews[limit] = np.inf
            days["on_board"] = extra.trucks["opening_load"][days["truck"]]
        return cells
