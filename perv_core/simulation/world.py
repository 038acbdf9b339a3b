"""What really happens in a PE (§4.3): the trucks drive, and the branches consume."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from perv_core.evaluation import drive, evaluate
from perv_core.evaluation.deliveries import is_free
from perv_core.evaluation.itineraries import loading_depot
from perv_core.evaluation.timetable import shift_hours
from perv_core.model import Problem, Route, Stop, Trip
from perv_core.model.facts import moment_of
from perv_core.model.travel import Floats
from perv_core.rules import curve, drops
from perv_core.rules.features import CHAINED, Feature, uses
from perv_core.rules.fleet import hold_of, keeps_load, truckloads, vehicle_types
from perv_core.rules.shifts import WEEK
from perv_core.rules.visit import refill_of, room_of, whole_packs
from perv_core.simulation.cargo import TOLERANCE, Call, Cargo
from perv_core.simulation.knowledge import as_known
from perv_core.simulation.state import State
from perv_core.simulation.tally import Tally
from perv_core.stock import outlook
from perv_core.stock.demand import use_curve
from perv_core.stock.sites import NO_ORDERS, orders_by_branch

LEAST_SHARE = 0.3  # of a stop's planned quantity; with less on board, the truck drives past
BY_THE_DATE = CHAINED | Feature.ORDER_HOURS | Feature.DEPOT_HOURS


class World:
    """Changes `state` in place, and adds up what it costs in `tally`."""

    def __init__(self, problem: Problem, state: State) -> None:
        self.problem, self.state, self.tally = problem, state, Tally()
        self._view = outlook(problem)
        self._items = self._view.items
        self._on_call = self._view.sites.on_call[self._view.demand.owner]  # [item]
        # So far in this PE, where stock is used through the day.
        self._used = np.zeros_like(state.stock)
        self._rescued: list[int] = []

    @cached_property
    def _unreserved(self) -> Problem:
        return replace(self.problem, settings=replace(self.problem.settings, load_reserve=0.0))

    @property
    def _pe(self) -> int:
        """The case's PE on the same weekday. It only ranks the products of a part load."""
        return self.state.elapsed % WEEK + 1

    def deliver(self, demand: Floats | None = None) -> bool:
        """Drives the routes of this PE. Returns whether a truck ran short.

        Where stock is used through the day, a branch uses some of `demand` before its truck comes.
        """
        planned = [route for route in self.state.routes if route.pe == 1 and route.stops]
        hours: list[Sequence[float]] = [()] * len(planned)
        if planned and self.problem.settings.consumption == "through_the_day":
            trips = evaluate(as_known(self.problem, self.state), planned).trips
            order = sorted(range(len(planned)), key=lambda number: trips[number].departure)
            planned, hours = [planned[n] for n in order], [trips[n].starts for n in order]
        today = self._today(planned)
        unloaded = [self._unload(*pair, demand) for pair in zip(planned, hours, strict=True)]
        if driven := [route for route, _ in unloaded if route.stops]:
            self._pay_for(today, driven)
        return any(short for _, short in unloaded)

    def _today(self, planned: list[Route]) -> Problem:
        """Kilometres cost the same on any day, and making today's case takes time."""
        problem = self.problem
        trucks = [problem.vehicle(route.vehicle) for route in planned]
        timed = any(t.cost_per_hour or t.overtime_cost or t.night_cost for t in trucks)
        keeps = any(keeps_load(problem, truck) for truck in trucks)
        if timed or keeps or (planned and uses(problem, BY_THE_DATE)):
            return as_known(problem, self.state, load_reserve=0.0)
        return problem

    def _pay_for(self, today: Problem, driven: list[Route]) -> None:
        problem, tally = self.problem, self.tally
        trucks = {route.vehicle: problem.vehicle(route.vehicle) for route in driven}
        keepers = {name for name, truck in trucks.items() if keeps_load(problem, truck)}
        # Whether a truck loads on its way home depends on its next shifts.
        routes = [*driven, *(r for r in self.state.routes if r.pe > 1 and r.vehicle in keepers)]
        days = [day for day in drive(today, routes) if day.routes[0] < len(driven)]
        for day in sorted(days, key=lambda day: driven[day.routes[0]].shift):
            truck = trucks[driven[day.routes[0]].vehicle]
            tally.routing += truck.fixed_cost
            tally.hours += day.trips[-1].back - day.trips[0].departure
            for trip in day.trips:
                tally.routing += trip.cost
                tally.km += trip.km
                tally.room += hold_of(problem, truck).room
                tally.delivered += trip.load
            if day.trips[0].driver:
                self._book_driver(today, day.trips)
            if truck.id in keepers:
                self.state.on_board[truck.id] = min(truck.capacity, day.trips[-1].left_on_board)
        tally.trips += len(driven)
        for together in (frozenset(route.branches) for route in driven):
            before = [self.state.last_trip.get(branch) for branch in together]
            tally.visits += len(together)
            tally.repeats += len(before) - before.count(None)
            tally.regular += before.count(together)
            self.state.last_trip |= dict.fromkeys(together, together)

    def _book_driver(self, today: Problem, shift: Sequence[Trip]) -> None:
        state, driver = self.state, shift[0].driver
        state.worked[driver] = state.worked.get(driver, 0.0) + shift_hours(shift)
        if (day := today.settings.start_date) is not None:
            back = moment_of(day) + datetime.timedelta(minutes=int(shift[-1].back * 60))
            state.last_back[driver] = max(back, state.last_back.get(driver, back))

    def _unload(
        self, route: Route, hours: Sequence[float], demand: Floats | None
    ) -> tuple[Route, bool]:
        """The route as driven, and whether the truck ran short."""
        problem, state, stops, short = self.problem, self.state, [], False
        depot, calls = loading_depot(problem, route), [self._call(stop) for stop in route.stops]
        cargo = Cargo(problem, self._unreserved, route, calls, float(state.depot_stock[depot]))
        for position, stop in enumerate(route.stops):
            call, branch, drop = cargo.next_call(), problem.branch_index[stop.branch], None
            if call.site.on_call and not call.orders:
                continue
            if hours and demand is not None:
                self._use_until(branch, hours[position], demand)
            least, most = self._wanted(call, route.vehicle, depot)
            if cargo.room >= max(LEAST_SHARE * stop.quantity, TOLERANCE):
                drop = cargo.unload(call, self._levels(branch), self._pe, least, most)
            if drop is None:
                self.tally.skipped += 1
                short = True
                continue
            quantity = room_of(call.site, drop)
            short |= quantity < room_of(call.site, most) - TOLERANCE
            self._bring(branch, drop)
            if call.site.on_call and not any(stock.capacity for stock in call.site.stocks):
                self.tally.consumed += quantity  # it has no stock through which to count its use
            for name in call.orders:
                if problem.order(name).every:
                    state.last_served[name] = state.elapsed + 1
                else:
                    state.closed_orders.add(name)
            state.depot_stock[depot] -= quantity
            stops.append(Stop(stop.branch, quantity, orders=call.orders))
        return replace(route, stops=tuple(stops), depot=problem.depots[depot].id), short

    def _call(self, stop: Stop) -> Call:
        """A stop that does not name its products is divided by what the planner knows."""
        branch = self.problem.branch_index[stop.branch]
        site, known = self._view.sites[branch], self._known_levels(branch)
        products = [item.product for item in self._view.demand.items[self._span(branch)]]
        orders = tuple(name for name in stop.orders if name not in self.state.closed_orders)
        ordered, most, _ = self._range(branch, known, orders)
        planned = [dict(stop.products).get(name, 0.0) for name in products]
        if len(products) == 1:
            planned = [stop.quantity / site.stocks[0].size]
        elif not stop.products:
            planned, room = list(ordered), stop.quantity - room_of(site, ordered) + TOLERANCE / 2
            drops.share_out(site, known, self._pe, most, max(0.0, room), math.inf, planned)
        return Call(stop.branch, site, products, orders, ordered, planned)

    def _range(
        self, branch: int, levels: list[float], orders: tuple[str, ...] = ()
    ) -> tuple[list[float], list[float], bool]:
        own = orders_by_branch(self.problem).get(branch, NO_ORDERS)
        site, least, most = self._view.sites[branch], [0.0] * len(levels), [0.0] * len(levels)
        refill = drops.drop_range(site, levels, own.requests, own.bits(orders), least, most)
        return least, most, refill

    def _wanted(self, call: Call, vehicle: str, depot: int) -> tuple[list[float], list[float]]:
        """The least and the most of each product, by the true stocks.

        A product that the planner, by what it knows, meant to leave short of full gets no more
        than was planned. An order is cut only to what a managed tank has space for.
        """
        problem, branch = self.problem, self.problem.branch_index[call.branch]
        levels, known = self._levels(branch), self._known_levels(branch)
        least, most, refill_ordered = self._range(branch, levels, call.orders)
        truck_type = vehicle_types(problem).type_of[problem.fleet_index[vehicle]]
        part_load = drops.may_be_part_load(
            is_free(problem, branch, refill_ordered),
            room_of(call.site, self._range(branch, known, call.orders)[1]),
            truckloads(problem)[truck_type, branch],
            bool(np.isfinite(self.state.depot_stock[depot])),
        )
        for k, stock in enumerate(call.site.stocks):
            if least[k]:
                most[k] = max(least[k], min(most[k], call.planned[k]))  # of a range
                if not call.site.on_call:
                    space = whole_packs(stock.capacity - levels[k], stock.pack)
                    least[k] = min(least[k], space)
                    most[k] = min(most[k], space)
            elif part_load and call.planned[k] < refill_of(stock, known[k]) - TOLERANCE:
                most[k] = min(most[k], whole_packs(call.planned[k], stock.pack))
        return least, most

    def _known_levels(self, branch: int) -> list[float]:
        state, span, demand = self.state, self._span(branch), self._view.demand
        read_at = state.read_at[span]
        used = demand.expected(demand.of(branch), read_at + 1, state.elapsed - read_at)
        return np.maximum(0, state.reading[span] - used).tolist()

    def _use_until(self, branch: int, hour: float, demand: Floats) -> None:
        """The PE's true demand is spread over its hours as the expected one is."""
        length, elapsed = 24 * self.problem.settings.pe_days, self.state.elapsed
        so_far = self._used.copy()
        for item in self._view.demand.of(branch):
            hours, amounts = (a.tolist() for a in use_curve(self.problem, item, elapsed + 1))
            start, now, end = (
                curve.used_by(hours, amounts, elapsed * length + h) for h in (0, hour, length)
            )
            share = (now - start) / (end - start) if end > start else hour / length
            so_far[item] = max(so_far[item], demand[item] * min(1.0, share))
        more, self._used = so_far - self._used, so_far
        self._use(more)

    def consume(self, demand: Floats) -> list[int]:
        """Ends the PE. Returns the branches that ran out, each refilled by an emergency trip."""
        state, tally, items = self.state, self.tally, self._items
        rest, self._used = demand - self._used, np.zeros_like(self._used)
        state.elapsed += 1
        self._use(rest)
        tally.stock += float(state.stock @ items.size)
        tally.holding += float(state.stock @ items.holding_cost)
        tally.pes += 1
        for number, depot in enumerate(self.problem.depots):
            if depot.opening_stock is not None:
                state.depot_stock[number] += depot.supply or 0.0
                tally.holding += depot.holding_cost * float(state.depot_stock[number])
        state.routes = [replace(route, pe=route.pe - 1) for route in state.routes if route.pe > 1]
        rescued, self._rescued = sorted(set(self._rescued)), []
        return rescued

    def _use(self, amounts: Floats) -> None:
        """A branch on call that runs out has no emergency, and just goes without."""
        state, tally, items = self.state, self.tally, self._items
        amounts = np.where(self._on_call, np.minimum(amounts, state.stock), amounts)
        state.stock -= amounts
        lacking = np.maximum(0, items.run_out - state.stock) * ~self._on_call
        if self._used.any():  # the other branches' hour has not come
            lacking *= amounts > 0
        rescued = np.unique(self._view.demand.owner[lacking > TOLERANCE]).tolist()
        state.stock += lacking
        tally.rescued += float(lacking @ items.size)
        for branch in rescued:
            site, levels = self._view.sites[branch], self._levels(branch)
            drop, most, _ = self._range(branch, levels)
            room = float(self._view.largest_load[branch]) or math.inf
            drops.share_out(site, levels, self._pe, most, room, math.inf, drop)
            self._bring(branch, drop)
            tally.rescued += room_of(site, drop)
        tally.emergencies += len(rescued)
        tally.emergency_cost += float(self._view.emergency_cost[rescued].sum())
        tally.consumed += float(amounts @ items.size)
        self._rescued += rescued

    def _span(self, branch: int) -> slice:
        return slice(*self._view.demand.first[branch : branch + 2])

    def _levels(self, branch: int) -> list[float]:
        return self.state.stock[self._span(branch)].tolist()

    def _bring(self, branch: int, drop: list[float]) -> None:
        """The driver reads the stock. A reading stands for the start of its PE."""
        state, span = self.state, self._span(branch)
        state.stock[span] = np.minimum(self._items.capacity[span], state.stock[span] + drop)
        state.read(span)
        state.reading[span] += self._used[span]
        state.served[branch] = True
