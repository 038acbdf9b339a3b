"""What the trips under way leave to be planned, as a problem that any method can take.

Their stops are taken as made. A truck that is out gets a *stand-in* for the rest of its shift:
a vehicle that starts when it is back and loaded, has no fixed cost, and never works again.
"""

import datetime
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from perv_core.evaluation.deliveries import Visit, visits_of
from perv_core.evaluation.itineraries import loading_depot
from perv_core.evaluation.resuming import begun_shift, leg, way_to
from perv_core.evaluation.workdays import Driven, drive
from perv_core.model import Branch, Days, Depot, Locks, Order, Problem, Route, Vehicle
from perv_core.model.checks import truck_ids
from perv_core.model.facts import moment_of
from perv_core.model.now import BegunTrip, Now
from perv_core.model.parts import Driver, Shift
from perv_core.model.tanks import restocked
from perv_core.rules import day
from perv_core.rules.hours import known_pes
from perv_core.rules.shifts import duties_of, hours_to_load, shifts_of, with_driver
from perv_core.stock import Ledger, outlook
from perv_core.stock.demand import planned_stocks

TODAY = Days(pes=frozenset({1}))
LEAST_HOURS = 0.05  # of a shift that is worth a stand-in
LEAST_STRETCH = 1.5  # hours of driving between a stand-in's breaks


class Rest:
    """`begun` are the routes that have begun, with the stops that they keep."""

    def __init__(self, problem: Problem, begun: Sequence[Route]) -> None:
        assert problem.today is not None
        self.begun = tuple(begun)
        self._whole = problem
        self._now = now = problem.today
        self._driven = {
            (begun[one.routes[0]].vehicle, begun[one.routes[0]].shift): one
            for one in drive(problem, begun)
        }
        self._real: dict[str, Route] = {}  # by stand-in: a route of the shift that it continues
        self._stand_ins: list[Vehicle] = []
        self._lines: list[Shift] = []
        self._drivers = {driver.id: driver for driver in problem.drivers}
        self._delays = list(now.delays)
        for trips in now.shifts.values():
            self._continue(trips)
        self._visits = visits_of(problem, begun)
        self.problem = replace(
            problem,
            depots=tuple(self._depots()),
            branches=tuple(self._branches()),
            vehicles=(*self._vehicles(), *self._stand_ins),
            shifts=(*problem.shifts, *self._lines),
            drivers=tuple(self._drivers.values()),
            orders=tuple(self._orders()),
            now=Now(now.first_day, now.hour, (), tuple(self._delays)),
        )

    def routes_in(self, routes: Iterable[Route]) -> list[Route]:
        """Those that have not begun, as routes of this problem."""
        names = {(real.vehicle, real.shift): name for name, real in self._real.items()}
        found = []
        for route in routes:
            shift = route.vehicle, route.shift
            if route.begun:
                continue
            if route.pe > 1 or shift not in self._now.shifts:
                found.append(route)
            elif shift in names:
                found.append(replace(route, vehicle=names[shift], shift=0, driver=""))
        return [route for route in found if route.vehicle in self.problem.fleet_index]

    def routes_out(self, routes: Iterable[Route]) -> list[Route]:
        """Routes of this problem as those of the whole, after the ones that have begun."""
        found = list(self.begun)
        for route in routes:
            if real := self._real.get(route.vehicle):
                found.append(replace(real, stops=route.stops, depot=route.depot, begun=0))
            else:
                found.append(route)
        fleet = self._whole.fleet_index
        return sorted(found, key=lambda route: (route.pe, fleet[route.vehicle], route.shift))

    def real_truck(self, name: str) -> str:
        return self._real[name].vehicle if name in self._real else name

    def locks_in(self, locks: Locks, routes: Sequence[Route]) -> Locks:
        """`routes` are those of this problem that the search starts from."""
        served = {name for route in self.begun for name in route.branches}
        trucks = {
            (name, self.real_truck(r.vehicle)): r.vehicle for r in routes for name in r.branches
        }
        frozen = (
            r for r in routes if locks.freezes(replace(r, vehicle=self.real_truck(r.vehicle)))
        )
        return Locks(
            frozenset((name, pe) for name, pe in locks.stop_pes if pe > 1 or name not in served),
            frozenset(
                (name, trucks.get((name, truck), truck))
                for name, truck in locks.stop_vehicles
                if name not in served
            ),
            frozenset((route.pe, route.vehicle, route.branches) for route in frozen),
            locks.pes,
        )

    def _continue(self, trips: list[BegunTrip]) -> None:
        """Closes a begun shift to its truck, and gives what is left of it to a stand-in."""
        problem = self._whole
        route = trips[-1].route
        truck = problem.vehicle(route.vehicle)
        driven = self._driven.get((truck.id, route.shift))
        back = self._back(trips[-1], driven)
        if route.driver:
            driver = self._drivers[route.driver]
            self._drivers[driver.id] = replace(
                driver,
                worked_hours=driver.worked_hours + back - trips[0].departure,
                last_back=moment_of(self._now.first_day) + datetime.timedelta(hours=back),
            )
        shifts = shifts_of(problem, truck, 1)
        if route.shift >= len(shifts):
            return
        shift = begun_shift(shifts[route.shift], trips[0].departure)
        last_end = shifts[route.shift].end + 24 * shifts[route.shift].spare_days
        self._delays.append((truck.id, max(back, last_end - hours_to_load(problem, truck))))
        if route.driver:
            number = problem.driver_index[route.driver]
            if number not in duties_of(problem, truck, 1)[route.shift].drivers:
                return
            shift = with_driver(shift, truck, problem.drivers[number])
        self._add_stand_in(trips, shift, back, driven)

    def _back(self, trip: BegunTrip, driven: Driven | None) -> float:
        """When it is home, and may move again."""
        problem = self._whole
        truck = problem.vehicle(trip.route.vehicle)
        if driven and self.begun[driven.routes[-1]].begun == trip.route.begun:
            return max(driven.trips[-1].back, self._now.ready(truck.id))
        return way_to(problem, trip, problem.depot_index[truck.depot]).arrival

    def _add_stand_in(
        self, trips: list[BegunTrip], shift: day.Shift, back: float, driven: Driven | None
    ) -> None:
        problem = self._whole
        route = trips[-1].route
        truck = problem.vehicle(route.vehicle)
        departure = trips[0].departure
        driving = self._driving(driven)
        loading = hours_to_load(problem, replace(truck, keeps_load=False))
        start = back + loading
        # A stand-in starts rested, so its breaks come sooner, or it first waits for one.
        breaks = [end for trip in (driven.trips if driven else ()) for _, end in trip.breaks]
        to_break = shift.break_after - min(driving, back - max(breaks, default=departure))
        owes_lunch = departure <= shift.lunch_from < start <= shift.lunch_until
        if to_break < min(LEAST_STRETCH, shift.break_after) or (
            owes_lunch and max(breaks, default=0.0) < shift.lunch_from
        ):
            start += shift.break_hours
            to_break = shift.break_after
        morning = shift.start + 24 * math.floor((start - shift.start) / 24)
        listed = min(start, 24 * problem.settings.pe_days - LEAST_HOURS)
        end = min(shift.end, departure + shift.most_hours, morning + shift.day_hours, listed + 23)
        trips_left = None if truck.max_trips is None else truck.max_trips - len(trips)
        if min(end - start, shift.most_driving - driving) < LEAST_HOURS:
            return
        if trips_left is not None and trips_left < 1:
            return
        name = f"{truck.id} (rest of shift {route.shift + 1})"
        normal = max(LEAST_HOURS, departure + shift.normal_hours - start)
        later = Days(pes=frozenset(range(2, known_pes(problem) + 8)))
        self._real[name] = route
        self._delays.append((name, start - loading))
        self._stand_ins.append(
            replace(
                truck,
                id=name,
                type="",
                off=later,
                fixed_cost=0.0,
                max_trips=trips_left,
                shift_hours=min(normal, end - start),
                overtime_hours=max(0.0, end - start - normal),
                max_driving_hours=None
                if shift.most_driving == math.inf
                else shift.most_driving - driving,
                break_after_hours=to_break if to_break < math.inf else None,
                keeps_load=False,
                load=0.0,
                night_hours=None,
            )
        )
        date = self._now.first_day + datetime.timedelta(listed // 24)
        self._lines.append(
            Shift(name, date, listed % 24, end % 24, self._stand_in_for(route, name))
        )

    def _stand_in_for(self, route: Route, truck: str) -> str:
        """Its driver goes on with no rest, and so has a stand-in too."""
        if not route.driver:
            return ""
        driver = self._drivers[route.driver]
        self._drivers[driver.id] = replace(driver, off=driver.off | TODAY)
        self._drivers[truck] = Driver(
            truck,
            vehicles=(truck,),
            max_week_hours=driver.max_week_hours,
            cost_per_hour=driver.cost_per_hour,
            worked_hours=driver.worked_hours,
        )
        return truck

    def _driving(self, driven: Driven | None) -> float:
        problem = self._whole
        hours = 0.0
        for trip in driven.trips if driven else ():
            places = [
                problem.depot_index[name] if name in problem.depot_index else problem.place(name)
                for name in trip.path
            ]
            hours += sum(leg(problem, *pair).hours for pair in pairwise(places))
        return hours

    def _vehicles(self) -> Iterator[Vehicle]:
        """What a truck that is out will keep for tomorrow is not counted on."""
        for row in self._whole.vehicles:
            is_out = any(
                name == vehicle for name in truck_ids(row) for vehicle, _ in self._now.shifts
            )
            yield replace(row, load=0.0) if is_out else row

    def _depots(self) -> Iterator[Depot]:
        sent = Counter[int]()
        for route in self.begun:
            sent[loading_depot(self._whole, route)] += route.load  # type: ignore[assignment]
        for number, depot in enumerate(self._whole.depots):
            opening = depot.opening_stock
            yield depot if opening is None else replace(depot, stock=max(0, opening - sent[number]))

    def _orders(self) -> Iterator[Order]:
        served = {name for route in self.begun for stop in route.stops for name in stop.orders}
        for order in self._whole.orders:
            if order.id not in served:
                yield order
            elif order.every:
                yield replace(order, start=1 + order.every, until=1 + order.every)

    def _branches(self) -> Iterator[Branch]:
        """The estimated costs, and so the deadlines, stay those of the real fleet."""
        problem = self._whole
        view = outlook(problem)
        trucks = {name: problem.vehicle(route.vehicle) for name, route in self._real.items()}
        costs = zip(view.delivery_cost.tolist(), view.emergency_cost.tolist(), strict=True)
        for number, (branch, (delivery, emergency)) in enumerate(
            zip(problem.branches, costs, strict=True)
        ):
            admitted = branch.vehicles
            if admitted:
                admitted += tuple(
                    n for n, truck in trucks.items() if problem.may_call(truck, branch)
                )
            if number in self._visits:
                branch = self._served(number, self._visits[number])
            yield replace(
                branch, delivery_cost=delivery, emergency_cost=emergency, vehicles=admitted
            )

    def _served(self, number: int, visits: list[Visit]) -> Branch:
        problem = self._whole
        branch = problem.branches[number]
        trips = {
            n: t
            for one in self._driven.values()
            for n, t in zip(one.routes, one.trips, strict=True)
        }
        ledger = Ledger(problem, number)
        opening = ledger.stocks
        for hour, stop in sorted(
            ((trips[one.route].starts[one.position], one.stop) for one in visits),
            key=lambda visit: visit[0],
        ):
            ledger.advance(1, hour)
            ledger.deliver(stop)
        before = planned_stocks(problem, branch)
        after = [
            replace(item, stock=min(stock, item.capacity), stock_age=0) if stock != was else item
            for item, stock, was in zip(before, ledger.stocks, opening, strict=True)
        ]
        closed = branch.closed
        if len(visits) >= outlook(problem).visits_per_pe[number]:
            closed |= TODAY
        return replace(restocked(branch, before, after), critical_pe=None, closed=closed)
