"""What the search may do with each branch in each PE. PEs count from 0."""

from collections.abc import Sequence

import numpy as np

from perv_core.evaluation.workdays import SHARE_TOLERANCE
from perv_core.model import Locks, Problem, Route
from perv_core.model.travel import Floats
from perv_core.rules import visit
from perv_core.rules.drops import Request
from perv_core.rules.features import Feature, uses, uses_only
from perv_core.rules.reach import can_be_met, reach
from perv_core.rules.visit import NEVER
from perv_core.search import builds
from perv_core.search.instance import prices
from perv_core.search.instance.pins import ledgers_after
from perv_core.search.layout import records
from perv_core.search.layout.records import FREE_QUANTITIES, LABELS, ONE_VISIT, REFILLS
from perv_core.search.layout.state import Stocks
from perv_core.search.solution.sites import FAR, tabulate_refills
from perv_core.stock import outlook
from perv_core.stock.sites import orders_by_branch

# A part load is at least this share of the branch or of a truck, whichever is the smaller.
LEAST_PART_LOAD = 0.02


class Clients:
    """A row of `CLIENT` for every branch, and of `VISIT` for every branch and PE.

    Truck room is multiplied by `scale`, and a branch's room and weight by its `bulk`, which counts
    its own load reserve. The visits in `start` that are `pinned` are behind them.
    `try_plain` is as for `Instance`.
    """

    def __init__(
        self,
        problem: Problem,
        start: Sequence[Route],
        locks: Locks,
        pinned: dict[str, int],
        scale: float,
        bulk: Floats,
        try_plain: bool,
    ) -> None:
        self._try_plain = try_plain
        self._problem = problem
        self._view = outlook(problem)
        self._bulk = bulk
        self._scales = scale * bulk
        self._horizon = problem.settings.horizon
        count = len(problem.branches)
        self.rows = np.zeros(count, records.CLIENT)
        self.visits = np.zeros((count, self._horizon), records.VISIT)
        self.weighed = not uses_only(problem, builds.BY_ROOM)
        self.needs_labels = self.assumes_no_run_out = False
        self._locked_pes = np.isin(np.arange(1, self._horizon + 1), list(locks.pes))
        self.stocks = self._stocks()
        self._describe()
        self.dearest_trip = prices.price_lateness(problem, self.rows)
        self._apply_locks(locks)
        self._apply_pins(start, pinned)
        tabulate_refills(self.stocks, self.visits, np.zeros(np.diff(self._view.demand.first).max()))
        self.all_free = not (locks or pinned) and self._all_free_and_simple()
        self._choose_planners()

    def _stocks(self) -> Stocks:
        view = self._view
        given = self._view.sites
        scale = self._scales
        stocks = np.zeros(len(view.items.size), records.STOCK)
        for name, column in given.stocks.items():
            stocks[name] = column
        stocks["size"] *= scale[view.demand.owner]
        stocks["weight"] *= self._bulk[view.demand.owner]
        orders = sorted(orders_by_branch(self._problem).items())
        requests = [
            tuple(self._within_reach(branch, request))
            for branch, own in orders
            for request in own.requests
        ]
        counts = np.zeros(len(self.rows), np.int64)
        counts[[branch for branch, _ in orders]] = [len(own.ids) for _, own in orders]
        sites = np.zeros(len(self.rows), records.SITE)
        sites["first_stock"] = given.first[:-1]
        sites["end_stock"] = given.first[1:]
        sites["first_request"] = counts.cumsum() - counts
        sites["end_request"] = counts.cumsum()
        sites["judged"] = given.judged
        sites["deadline"] = view.critical_pe
        sites["least_drop"] = given.least_drop * scale
        sites["least_early_drop"] = given.least_early_drop * scale
        sites["flexible"] = given.flexible
        sites["on_call"] = given.on_call
        sites["free"] = view.free
        sites["any_quantity"] = view.any_quantity
        sites["largest_load"] = view.largest_load * scale
        sites["holding_cost"] = prices.mean_holding_costs(self._problem) / scale
        return Stocks(
            sites,
            stocks,
            view.items.opening.copy(),
            np.ascontiguousarray(given.used, np.float64),
            np.ascontiguousarray(given.refilled, np.int64),
            np.ascontiguousarray(given.last_chance, np.int64),
            np.ascontiguousarray(given.next_chance, np.int64),
            np.array(requests, records.REQUEST),
        )

    def _within_reach(self, branch: int, request: Request) -> Request:
        """An order whose hours no truck can meet had better be late than left out."""
        if can_be_met(self._problem, branch, request):
            return request
        return request._replace(closes=np.inf)

    def _describe(self) -> None:
        view = self._view
        rows = self.rows
        visits = self.visits
        horizon = self._horizon
        sites = self.stocks.sites
        scale = self._scales
        rows["branch"] = np.arange(len(rows))
        rows["copies"] = view.visits_per_pe
        rows["deadline"] = np.minimum(view.critical_pe - 1, horizon)
        rows["dry"] = np.minimum(view.dry_pe - 1, FAR)
        rows["judged"] = sites["judged"]
        rows["required"] = horizon
        visits["required"] = horizon
        rows["truck"] = -1
        rows["capacity"] = view.capacity * scale
        rows["opening"] = view.in_room(view.items.opening) * scale
        rows["min_stock"] = view.in_room(view.items.min_stock) * scale
        rows["least_drop"] = sites["least_drop"]
        rows["least_early_drop"] = sites["least_early_drop"]
        usual = np.minimum(rows["capacity"], sites["largest_load"])
        rows["least_part_load"] = np.maximum(rows["least_drop"], LEAST_PART_LOAD * usual)
        used = view.in_room(view.items.consumed) * scale[:, None]
        visits["open"] = reach(self._problem).largest[:, :horizon] > 0
        visits["used_before"] = used[:, :-1]
        visits["use"] = np.diff(used, axis=1)
        visits["price"] = prices.unit_prices(self._problem) / scale[:, None]

    def _apply_locks(self, locks: Locks) -> None:
        problem = self._problem
        rows = self.rows
        visits = self.visits
        index = problem.branch_index
        periods = problem.settings.periods
        for branch, pe in sorted(locks.stop_pes, key=lambda lock: -lock[1]):
            if branch in index and 1 <= pe <= periods:
                own = visits[index[branch]]
                own["locked"][pe - 1] = True
                rows["required"][index[branch]] = own["required"][: pe - 1] = pe - 1
        for branch, vehicle in sorted(locks.stop_vehicles):
            if branch in index and vehicle in problem.fleet_index:
                row = rows[index[branch]]
                row["truck"] = problem.fleet_index[vehicle]
                row["required"] = min(row["required"], periods - 1)
        visits["open"] &= ~self._locked_pes

    def _apply_pins(self, start: Sequence[Route], pinned: dict[str, int]) -> None:
        """A pinned branch begins afresh from the state that its pinned visits leave it in."""
        for branch, ledger in ledgers_after(self._problem, start, pinned).items():
            row = self.rows[branch]
            site = self.stocks.sites[branch]
            visits = self.visits[branch]
            begins = site["begins"] = ledger.pe - 1
            site["deadline"] = ledger.deadline
            site["served"] = ledger.served
            self.stocks.opening[site["first_stock"] : site["end_stock"]] = ledger.stocks
            row["deadline"] = min(ledger.deadline - 1, self._horizon)
            row["dry"] = min(visit.runs_dry(ledger.site, ledger.stocks, ledger.pe) - 1, FAR)
            row["required"] = visits["required"][begins - 1]
            visits["open"][:begins] = False

    def _all_free_and_simple(self) -> bool:
        view = self._view
        return bool(
            view.free.all()
            and uses_only(self._problem, builds.FREE_PLANNER)
            and not view.rationed.any()
            and (view.visits_per_pe == 1).all()
            and (self.rows["judged"] <= self._horizon).all()
        )

    def _choose_planners(self) -> None:
        view = self._view
        rows = self.rows
        visits = self.visits
        sites = self.stocks.sites
        if self.all_free:
            self._free_quantities()
            return
        through_the_day = uses(self._problem, Feature.THROUGH_THE_DAY)
        has_orders = sites["end_request"] > sites["first_request"]
        by_labels = view.any_quantity | has_orders | self._refills_fall_short()
        by_labels |= not uses_only(self._problem, builds.QUICK_PLANNERS)
        visits["open"] &= ~sites["on_call"][:, None]
        if not through_the_day:
            visits["open"] &= visits["load"] >= rows["least_drop"][:, None]
        else:
            visits["load"] += visits["use"]
        self._open_for_orders()
        packs = np.logical_or.reduceat(self.stocks.stocks["pack"] > 0, sites["first_stock"])
        # The table of refills holds for these only while no stock runs dry.
        inexact = packs | (sites["end_stock"] - sites["first_stock"] > 1)
        self.needs_labels = bool(by_labels.any() or view.rationed.any())
        self.assumes_no_run_out = self._try_plain and inexact.any() and not self.needs_labels
        self.needs_labels |= bool(inexact.any() and not self.assumes_no_run_out)
        rows["falls_back"] = self.needs_labels & (inexact | sites["flexible"]) & ~by_labels
        dry = by_labels & (rows["dry"] < rows["judged"])
        rows["deadline"][dry] = np.minimum(rows["deadline"][dry], self._horizon - 1)
        rows["planner"] = np.where(by_labels, LABELS, self._quick_planners(~by_labels))

    def _free_quantities(self) -> None:
        rows = self.rows
        stocks = self.stocks
        horizon = self._horizon
        rows["planner"] = FREE_QUANTITIES
        size = stocks.stocks["size"][:, None]
        until = np.minimum(stocks.next_chance[:, 1 : horizon + 1], stocks.used.shape[1]) - 1
        closed_days = (
            np.take_along_axis(stocks.used, until, axis=1) - stocks.used[:, 1 : horizon + 1]
        )
        self.visits["reserve"] = (stocks.stocks["reserve"][:, None] + closed_days) * size
        if self._problem.settings.safety == "none":
            # The public instances count in whole units, and one may be worth a stop.
            rows["least_part_load"] = np.clip(
                size[:, 0], rows["least_drop"], rows["least_part_load"]
            )

    def _refills_fall_short(self) -> records.Table:
        """[branch]: in some PE no truck holds its refill, or that would not last to the next."""
        visits = self.visits
        horizon = self._horizon
        largest = reach(self._problem).largest[:, :horizon] * self._scales[:, None]
        until = np.minimum(
            self.stocks.next_chance[:, 1 : horizon + 1] - 1, self.rows["judged"][:, None]
        )
        short = (visits["load"] > largest * (1 + SHARE_TOLERANCE)) | (visits["dry"] < until)
        return (short & visits["open"]).any(axis=1)

    def _open_for_orders(self) -> None:
        problem = self._problem
        horizon = self._horizon
        deliverable = reach(problem).largest[:, :horizon] > 0
        for branch, orders in orders_by_branch(problem).items():
            row = self.rows[branch]
            site = self.stocks.sites[branch]
            visits = self.visits[branch]
            sizes = self.stocks.stocks["size"][site["first_stock"] : site["end_stock"]]
            for number, request in enumerate(orders.requests):
                if site["served"] >> number & 1:
                    continue
                first = max(request.first - 1, site["begins"])
                pes = slice(first, request.expires)
                visits["open"][pes] |= deliverable[branch, pes] & ~self._locked_pes[pes]
                visits["load"][pes] += request.units * sizes[request.stock]
                last = problem.settings.periods if request.last == NEVER else request.last
                row["deadline"] = min(row["deadline"], max(last - 1, first))

    def _quick_planners(self, quick: records.Table) -> records.Table:
        """Closes the PEs in which a refill would be too early, and finds who cannot have two."""
        rows = self.rows
        visits = self.visits
        periods = self._problem.settings.periods
        horizon = self._horizon
        end = np.where(np.arange(horizon) < periods, periods, horizon)
        least = rows["least_early_drop"][:, None]
        # A later visit brings less than a first would, and is early if that is.
        too_early = (rows["deadline"][:, None] >= end) & (visits["load"] < least)
        visits["open"] &= ~(too_early & quick[:, None])
        # A second visit that is not needed is worth weighing only inside the PO.
        again = visits["brought"][:, periods - 1, None] - visits["brought"] >= least
        again[:, periods - 1 :] = False
        twice = (visits["open"] & (again | (visits["deadline"] < horizon))).any(axis=1)
        return np.where(twice | (rows["required"] < horizon), REFILLS, ONE_VISIT)
