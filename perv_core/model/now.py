"""How far the first PE has been driven. Times are hours after the midnight that begins it."""

import datetime
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from perv_core.model.plan import Compartment, Route, Stop

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

Span = tuple[float, float]


@dataclass(frozen=True, slots=True)
class BegunTrip:
    """A trip whose load is on the truck. `route` has its done stops, and then those planned."""

    route: Route
    departure: float
    loaded: tuple[Compartment, ...]  # by product or, with no meter, by product and branch
    loading: Span | None = None  # before its first stop, unless the shift began loaded
    back: float | None = None  # once it is over
    to_go: float = 0.0  # hours to the place that it is making for
    loads_after: bool = False  # on the way home, for its next shift
    breaks: tuple[Span, ...] = ()
    nights: tuple[Span, ...] = ()
    compartments: tuple[Compartment | None, ...] = ()
    weight: float = 0.0
    reserve: float = 0.0

    @property
    def done(self) -> tuple[Stop, ...]:
        return self.route.stops[: self.route.done]

    @property
    def is_over(self) -> bool:
        return self.back is not None

    @property
    def leaves(self) -> float:
        """When it leaves its last done stop, or else its depot."""
        ends = [stop.done.ends for stop in self.done if stop.done]
        return max([self.departure, *(self.loading or ()), *ends])

    @property
    def is_sealed(self) -> bool:
        """Each compartment goes whole to the branch that it was loaded for."""
        return any(lot.branch for lot in self.loaded)

    @property
    def on_board(self) -> dict[tuple[str, str], float]:
        """The units that it still holds, by product and, if it is sealed, branch."""
        held: dict[tuple[str, str], float] = {}
        for lot in self.loaded:
            key = lot.product, lot.branch
            held[key] = held.get(key, 0.0) + lot.quantity
        for stop in self.done:
            for drop in stop.done.drops if stop.done else ():
                held.pop((drop.product, stop.branch), None)
                if (drop.product, "") in held:
                    held[drop.product, ""] = max(0.0, held[drop.product, ""] - drop.delivered)
        return held


@dataclass(frozen=True)
class Now:
    """It holds only while `first_day` is the problem's start date."""

    first_day: datetime.date
    hour: float
    trips: tuple[BegunTrip, ...] = ()  # each shift's in the order driven
    delays: tuple[tuple[str, float], ...] = ()  # (vehicle, hour): it cannot move before

    @property
    def moment(self) -> datetime.datetime:
        midnight = datetime.datetime.combine(self.first_day, datetime.time())
        return midnight + datetime.timedelta(seconds=round(3600 * self.hour))

    @cached_property
    def shifts(self) -> dict[tuple[str, int], list[BegunTrip]]:
        """Those that have begun, by vehicle and number."""
        found: dict[tuple[str, int], list[BegunTrip]] = {}
        for trip in self.trips:
            found.setdefault((trip.route.vehicle, trip.route.shift), []).append(trip)
        return found

    @cached_property
    def trucks(self) -> frozenset[str]:
        """Those that have set out, or are delayed."""
        return frozenset(vehicle for vehicle, _ in (*self.shifts, *self.delays))

    def ready(self, vehicle: str) -> float:
        """The first hour for which anything may be planned for it."""
        return max([self.hour, *(hour for name, hour in self.delays if name == vehicle)])

    def within(self, problem: "Problem") -> "Now":
        """Less what the case has lost since."""
        trucks = problem.fleet_index
        orders = problem.order_index

        def kept(route: Route) -> Route:
            stops = (
                replace(stop, orders=tuple(name for name in stop.orders if name in orders))
                for stop in route.stops
                if stop.branch in problem.branch_index
            )
            depot = route.depot if route.depot in problem.depot_index else ""
            driver = route.driver if route.driver in problem.driver_index else ""
            return replace(route, stops=tuple(stops), depot=depot, driver=driver)

        trips = (replace(t, route=kept(t.route)) for t in self.trips if t.route.vehicle in trucks)
        return replace(self, trips=tuple(trips))
