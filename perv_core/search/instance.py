"""A problem as the search's arrays, and the way between its stops and routes."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from perv_core.evaluation import refill
from perv_core.evaluation.depots import supplied
from perv_core.model import Locks, Problem, Route, Stop, Vehicle
from perv_core.search import layout
from perv_core.search.geography import NEVER_CLOSES, geography, nearby_first
from perv_core.search.layout import Table
from perv_core.search.terms import depot_prices, pinned_until, terms
from perv_core.stock import outlook

UNIT_AMOUNTS = ("capacity", "opening", "min_stock")
SLOT_AMOUNTS = ("load", "before", "demand", "reserve")
ANY_NUMBER = 10**6


class Instance:
    """`shared` has the fields of `Search` that never change, and `blank` the cells of no plan.

    The visits in `start` of the branches in `held` stay exactly as they are.
    """

    def __init__(
        self, problem: Problem, start: Sequence[Route], locks: Locks, held: Collection[str] = ()
    ) -> None:
        self.problem, self.locks, self.horizon = problem, locks, problem.settings.horizon
        self.pinned = pinned_until(start, locks, held)
        self.trucks = sorted(problem.fleet, key=self._kind_key)
        self._truck_number = {truck.id: number for number, truck in enumerate(self.trucks)}
        # Loads are scaled, exactly, to about 1,000 a truck, so that one tolerance suits any unit.
        self.scale = 2.0 ** round(np.log2(1000 / max(map(problem.room, problem.fleet))))
        self.units, self.slots = self._units(start)
        if len(self.units):
            self.kinds, self.most_trips = self._kinds(), self._most_trips()
            self.shared = self._shared(len(start))
            self.blank = self._blank()
            # The pool's columns know nothing of locks, chosen quantities or a depot's stock.
            self.recombines = not (
                locks or self.units["parts"].any() or self.shared["depots_limited"]
            )

    def _kind_key(self, truck: Vehicle) -> tuple[float, ...]:
        depot, shift = self.problem.depot_index[truck.depot], truck.shift_hours or NEVER_CLOSES
        rate = max(truck.cost_per_km, 1e-4)
        return depot, self.problem.room(truck), rate, truck.fixed_cost, truck.start_time, shift

    def _units(self, start: Sequence[Route]) -> tuple[Table, Table]:
        problem = self.problem
        units, slots = terms(problem, start, self.locks, self.pinned)
        wanted = slots["open"].any(axis=1) | (units["required"] < self.horizon)
        wanted[[problem.branch_index[name] for name in self.pinned]] = True
        branches = nearby_first(problem, np.flatnonzero(wanted))
        shares = outlook(problem).visits_per_pe
        self.branches = np.repeat(branches, shares[branches])
        units, slots = units[self.branches], slots[self.branches]
        factor = self.scale / shares[self.branches]
        for name in UNIT_AMOUNTS:
            units[name] *= factor
        for name in SLOT_AMOUNTS:
            slots[name] *= factor[:, None]
        units["truckload"] *= self.scale
        slots["least"] *= self.scale
        slots["price"] /= self.scale
        units["place"] = len(problem.depots) + np.arange(len(units))
        position = np.array([self._truck_number[truck.id] for truck in problem.fleet] + [-1])
        units["truck"] = position[units["truck"]]
        further = np.flatnonzero(self.branches[1:] == self.branches[:-1]) + 1
        units["required"][further] = slots["required"][further] = self.horizon
        return units, slots

    def _kinds(self) -> Table:
        sizes = Counter(map(self._kind_key, self.trucks))
        kinds = np.zeros(len(sizes), layout.KIND)
        columns = ("depot", "room", "rate", "fixed", "start", "shift")
        for name, values in zip(columns, zip(*sizes, strict=True), strict=True):
            kinds[name] = values
        kinds["room"] *= self.scale
        kinds["trucks"] = list(sizes.values())
        kinds["first"] = kinds["trucks"].cumsum() - kinds["trucks"]
        kinds["reload"] = [self.problem.depots[d].reload_minutes / 60 for d in kinds["depot"]]
        return kinds

    def _most_trips(self) -> Table:
        """[truck, PE]"""
        rows = [self.problem.fleet_index[truck.id] for truck in self.trucks]
        works = self.problem.working_pes(self.horizon)[rows]
        works[:, [pe - 1 for pe in self.locks.pes if 1 <= pe <= self.horizon]] = False
        return works * np.array([[min(t.max_trips or ANY_NUMBER, ANY_NUMBER)] for t in self.trucks])

    def _shared(self, given_trips: int) -> dict[str, Any]:
        problem, units, slots = self.problem, self.units, self.slots
        stops, days = slots.size, self.most_trips.size
        trips = min(stops, int(self.most_trips.sum()) + given_trips) + 1
        # A depot that could fill every branch in every PE is no limit.
        wanted = (units["capacity"] - units["opening"]).sum() + slots["before"].sum(axis=0)
        stock = supplied(problem, self.horizon)[np.unique(self.kinds["depot"])] * self.scale
        limited = bool((stock < wanted).any() or (self.pinned and np.isfinite(stock).any()))
        carry = depot_prices(problem)
        simple = not (self.locks or limited or slots["least"].any())
        per_load = units["remoteness"].mean() * self.kinds["rate"].mean() / self.kinds["room"].max()
        places = geography(problem, self.branches)
        return places | {
            "pools_days": bool(places["clocked"] or self.kinds["fixed"].any()),
            "periods": problem.settings.periods,
            "horizon": self.horizon,
            "first_head": stops,
            "first_trip": stops + trips + days,
            "first_day": stops + 2 * trips + days,
            "first_schedule": stops + 2 * trips + 2 * days,
            "first_depot": stops + 2 * trips + 2 * days + len(units),
            "depots_limited": limited,
            "settles": bool(simple and units["free"].all()),
            "penalty_floor": float(max(per_load, 1e-6)),
            "kinds": self.kinds,
            "units": units,
            "slots": slots.reshape(-1),
            "carry": (carry - carry.min(axis=0)) / self.scale,
        }

    def _blank(self) -> Table:
        at, horizon, units = self.shared, self.horizon, self.units
        size = at["first_depot"] + len(self.problem.depots) * horizon + 1
        cells = np.zeros((size, layout.CELL_WORDS), np.int64)
        stops = layout.view(cells, layout.NODE)[: at["first_head"]]
        stops["unit"], stops["pe"] = np.divmod(np.arange(len(stops)), horizon)
        stops["place"] = units["place"][stops["unit"]]
        days = layout.view(cells, layout.DAY)[at["first_day"] : at["first_schedule"]]
        days["truck"], days["pe"] = np.divmod(np.arange(len(days)), horizon)
        days["kind"] = np.repeat(np.arange(len(self.kinds)), self.kinds["trucks"] * horizon)
        days["node"] = np.arange(at["first_trip"] - len(days), at["first_trip"])
        days["most_trips"] = self.most_trips.reshape(-1)
        own = layout.view(cells, layout.NODE)[at["first_trip"] - len(days) : at["first_trip"]]
        own["next"] = own["prev"] = days["node"]
        own["place"] = self.kinds["depot"][days["kind"]]
        depots = layout.view(cells, layout.DEPOT)[at["first_depot"] : -1]
        depots["left"] = np.minimum(supplied(self.problem, horizon) * self.scale, 1e18).reshape(-1)
        return cells

    def tangle(self, stops: Table) -> float:
        """How hard a plan like this is to recombine: its stops, times those of one column."""
        days = stops["day"][stops["day"] > 0]
        columns = len(np.unique(days) if self.shared["pools_days"] else days)
        return len(stops) ** 2 / max(1, columns) if self.recombines else np.inf

    def stops_of(self, routes: Sequence[Route]) -> Table:
        """Rows of `GIVEN`. Trips that a truck may not make are left out, unless they are locked."""
        names = [self.problem.branches[branch].id for branch in self.branches]
        first = {name: unit for unit, name in reversed(list(enumerate(names)))}
        shares, visits, trips, rows = Counter(names), Counter[Any](), Counter[int](), []
        for route in routes:
            truck, pe, frozen = (
                self._truck_number[route.vehicle],
                route.pe - 1,
                self.locks.freezes(route),
            )
            day = self.shared["first_day"] + truck * self.horizon + pe
            allowed, begun = trips[day] < self.most_trips[truck, pe], False
            for stop in route.stops:
                pinned = route.pe <= self.pinned.get(stop.branch, 0)
                if visits[stop.branch, pe] < shares[stop.branch] and (allowed or pinned):
                    unit = first[stop.branch] + visits[stop.branch, pe]
                    if pinned or self.units["truck"][unit] in (-1, truck):
                        node, quantity = unit * self.horizon + pe, stop.quantity * self.scale
                        rows.append(
                            (node, 0 if begun else day, quantity, pinned, frozen or not allowed)
                        )
                        visits[stop.branch, pe] += 1
                        begun = True
            trips[day] += begun
        return np.array(rows, dtype=layout.GIVEN)

    def routes_of(self, stops: Table) -> list[Route]:
        """With exact quantities, by PE and then in the fleet's order."""
        problem, trips = self.problem, list[tuple[int, str, dict[str, float]]]()
        for node, day, quantity, *_ in stops.tolist():
            unit, pe = divmod(node, self.horizon)
            if day:
                truck = self.trucks[(day - self.shared["first_day"]) // self.horizon]
                trips.append((pe + 1, truck.id, {}))
            # Shares of one branch may meet on a trip.
            name, loads = problem.branches[self.branches[unit]].id, trips[-1][2]
            loads[name] = loads.get(name, 0.0) + quantity / self.scale
        trips.sort(key=lambda trip: (trip[0], problem.fleet_index[trip[1]]))
        routes = [
            Route(pe, truck, tuple(Stop(*stop) for stop in loads.items()))
            for pe, truck, loads in trips
        ]
        return refill(problem, routes)
