"""The few spots in a PE that are worth costing in full, picked by rough sums over all of them."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from perv_core.edits.drafts import Draft, Lifted, detours, tour_of
from perv_core.edits.targets import NewTrip, OnRoute, Spot
from perv_core.model import Problem, Vehicle
from perv_core.stock import outlook

ROUTES_TRIED = 4
TRUCKS_TRIED = 4
LEGS_TRIED_WITH_OPENING_HOURS = 4


class Prospects:
    """One PE's legs, and the room and time that its routes and trucks have left."""

    def __init__(self, problem: Problem, routes: Draft, pe: int) -> None:
        self._problem, self._routes, self._pe = problem, routes, pe
        own = [i for i, route in enumerate(routes) if route.pe == pe and route.stops]
        tours = [tour_of(problem, routes[index]) for index in own]
        self._origins = np.array([place for tour in tours for place in tour[:-1]], dtype=np.intp)
        self._ends = np.array([place for tour in tours for place in tour[1:]], dtype=np.intp)
        starts = np.cumsum([0, *(len(tour) - 1 for tour in tours)]).tolist()
        self._legs = {index: slice(starts[k], starts[k + 1]) for k, index in enumerate(own)}
        self._busy: dict[str, float] = defaultdict(float)
        self._trips: dict[str, int] = defaultdict(int)
        driving = problem.travel.hours(self._origins, self._ends).tolist()
        for index, legs in self._legs.items():
            route = routes[index]
            minutes = sum(problem.branch(stop.branch).service_minutes for stop in route.stops)
            self._busy[route.vehicle] += sum(driving[legs]) + minutes / 60
            self._trips[route.vehicle] += 1

    def for_stop(self, lifted: Lifted) -> list[Spot]:
        return [*self._on_routes(lifted), *self.new_trips([lifted], self._problem.fleet)]

    def new_trips(self, lifted: Sequence[Lifted], trucks: Sequence[Vehicle]) -> list[Spot]:
        problem, load = self._problem, sum(map(self._quantity, lifted))
        places = [problem.place(one.stop.branch) for one in lifted]
        depots = np.arange(len(problem.depots))
        km = problem.travel.km(depots, places[0]) + problem.travel.km(places[-1], depots)
        km = (km + problem.travel.km(places[:-1] or places, places[1:] or places).sum()).tolist()

        def promise(truck: Vehicle) -> tuple[int, float]:
            distance, trips = km[problem.depot_index[truck.depot]], self._trips[truck.id]
            doubts = (
                (not problem.works(truck, self._pe))
                + (truck.max_trips is not None and trips >= truck.max_trips)
                + self._too_long(truck, distance)
                + (load > problem.room(truck))
            )
            return doubts, distance * truck.cost_per_km + (0 if trips else truck.fixed_cost)

        # Idle trucks of one kind are all alike, so one stands for them.
        unlike: dict[object, Vehicle] = {}
        for truck in sorted(trucks, key=promise):
            kind = truck.depot, truck.capacity, truck.start_time, truck.shift_hours
            unlike.setdefault(truck.id if self._trips[truck.id] else kind, truck)
        return [NewTrip(self._pe, truck.id) for truck in list(unlike.values())[:TRUCKS_TRIED]]

    def _on_routes(self, lifted: Lifted) -> list[Spot]:
        problem, branch, quantity = self._problem, lifted.stop.branch, self._quantity(lifted)
        extra, found = detours(problem, self._origins, self._ends, branch), []
        for index, legs in self._legs.items():
            route = self._routes[index]
            if branch not in route.branches:
                truck, km = problem.vehicle(route.vehicle), float(extra[legs].min())
                doubts = self._too_long(truck, km) + (route.load + quantity > problem.room(truck))
                found.append((doubts, km * truck.cost_per_km, index))
        # The nearest is always tried, so that the dispatcher can see what forbids it.
        nearest = sorted(found, key=lambda entry: entry[1])[:1]
        spots: list[Spot] = []
        for _, _, index in dict.fromkeys(sorted(found)[:ROUTES_TRIED] + nearest):
            names = (branch, *self._routes[index].branches)
            timed = any(problem.branch(name).open_until is not None for name in names)
            positions = np.argsort(extra[self._legs[index]], kind="stable").tolist()
            tried = LEGS_TRIED_WITH_OPENING_HOURS if timed else 1
            spots += [OnRoute(index, position) for position in positions[:tried]]
        return spots

    def _too_long(self, truck: Vehicle, more_km: float) -> bool:
        hours = self._busy[truck.id] + more_km / self._problem.settings.speed
        return truck.shift_hours is not None and hours > truck.shift_hours

    def _quantity(self, lifted: Lifted) -> float:
        """About what the stop will bring. A part load can shrink to fit."""
        view, branch = outlook(self._problem), self._problem.branch_index[lifted.stop.branch]
        if known := lifted.landing_in(self._pe).quantity:
            return known
        if view.part_loads[branch]:
            return 0.0
        items, rows = view.items, view.demand.of(branch)
        stock = np.maximum(0, items.opening[rows] - items.consumed[rows, self._pe - 1])
        return float(view.capacity[branch] - stock @ items.size[rows])
