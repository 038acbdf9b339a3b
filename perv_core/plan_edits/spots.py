"""The few spots in a PE that are worth costing in full, picked by rough sums over all of them."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from perv_core.evaluation.past import begun_trip, is_over
from perv_core.model import Problem, Route, Vehicle
from perv_core.plan_edits.drafts import Draft, Lifted, detours, tour_of
from perv_core.plan_edits.targets import NewTrip, OnRoute, Spot
from perv_core.rules.fleet import vehicle_types
from perv_core.rules.hours import opening_hours
from perv_core.rules.shifts import shifts_of, usual_shift
from perv_core.rules.visit import room_of
from perv_core.stock import Ledger, outlook
from perv_core.stock.reserve import trip_room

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
            minutes = sum(problem.branch(stop.branch).service_minutes for stop in route.to_come)
            if not is_over(problem, route):
                self._busy[route.vehicle] += sum(driving[legs]) + minutes / 60
            self._trips[route.vehicle] += 1
        if pe == 1 and (now := problem.today):
            for (vehicle, _), trips in now.shifts.items():
                self._busy[vehicle] += now.ready(vehicle) - trips[0].departure

    def for_stop(self, lifted: Lifted) -> list[Spot]:
        return [*self._on_routes(lifted), *self.new_trips([lifted], self._problem.fleet)]

    def new_trips(self, lifted: Sequence[Lifted], trucks: Sequence[Vehicle]) -> list[Spot]:
        problem, load = self._problem, sum(map(self._quantity, lifted))
        places = [problem.place(one.stop.branch) for one in lifted]
        branches = [problem.branch(one.stop.branch) for one in lifted]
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
                + sum(not problem.may_call(truck, branch) for branch in branches)
            )
            return doubts, distance * truck.cost_per_km + (0 if trips else truck.fixed_cost)

        # Idle trucks of one type are all alike, so one stands for them.
        unlike, type_of = dict[object, Vehicle](), vehicle_types(problem).type_of
        for truck in sorted(trucks, key=promise):
            alone = self._trips[truck.id] or problem.shifts
            unlike.setdefault(truck.id if alone else type_of[problem.fleet_index[truck.id]], truck)
        return [
            NewTrip(self._pe, truck.id, shift)
            for truck in list(unlike.values())[:TRUCKS_TRIED]
            for shift in range(max(1, len(shifts_of(problem, truck, self._pe))))
        ]

    def _on_routes(self, lifted: Lifted) -> list[Spot]:
        problem, branch, quantity = self._problem, lifted.stop.branch, self._quantity(lifted)
        extra, found = detours(problem, self._origins, self._ends, branch), []
        for index, legs in self._legs.items():
            route = self._routes[index]
            if branch not in route.branches and not is_over(problem, route):
                truck, km = problem.vehicle(route.vehicle), float(extra[legs].min())
                doubts = self._too_long(truck, km) + (quantity > self._spare(route))
                doubts += 2 * (not problem.may_call(truck, problem.branch(branch)))
                found.append((doubts, km * truck.cost_per_km, index))
        # The nearest is always tried, so that the dispatcher can see what forbids it.
        nearest = sorted(found, key=lambda entry: entry[1])[:1]
        spots, hours = list[Spot](), opening_hours(problem)
        for _, _, index in dict.fromkeys(sorted(found)[:ROUTES_TRIED] + nearest):
            names = (branch, *self._routes[index].branches)
            rows = [problem.branch_index[name] for name in names]
            timed = (hours.end[rows, self._pe - 1] > hours.first[rows, self._pe - 1]).any()
            positions = np.argsort(extra[self._legs[index]], kind="stable").tolist()
            tried = LEGS_TRIED_WITH_OPENING_HOURS if timed else 1
            route = self._routes[index]
            spots += [OnRoute(index, route.done + position) for position in positions[:tried]]
        return spots

    def _spare(self, route: Route) -> float:
        problem = self._problem
        if (trip := begun_trip(problem, route)) is None:
            return trip_room(problem, route) - route.load
        held = (units * problem.product(name).size for (name, _), units in trip.on_board.items())
        return sum(held) - sum(stop.quantity for stop in route.to_come)

    def _too_long(self, truck: Vehicle, more_km: float) -> bool:
        hours = self._busy[truck.id] + more_km / self._problem.settings.speed
        shifts = shifts_of(self._problem, truck, self._pe)
        shifts = shifts or (usual_shift(self._problem, truck, self._pe),)
        return hours > sum(min(shift.most_hours, shift.end - shift.start) for shift in shifts)

    def _quantity(self, lifted: Lifted) -> float:
        """About what the stop will bring. A part load can shrink to fit."""
        view, branch = outlook(self._problem), self._problem.branch_index[lifted.stop.branch]
        if known := lifted.landing_in(self._pe).quantity:
            return known
        ledger = Ledger(self._problem, branch)
        ledger.advance(self._pe)
        orders = lifted.stop.orders or ledger.orders.named(ledger.orders.open_in(self._pe))
        least, most, _ = ledger.range_for(orders)
        return room_of(ledger.site, least if view.part_loads[branch] else most)
