"""A plan's routes with everything that an export says about them looked up."""

import datetime
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from perv_core.evaluation.past import begun_trip
from perv_core.files.exports.drops import Drop, drops_of
from perv_core.model import Branch, Depot, Order, Plan, Problem, Route, Trip, Vehicle
from perv_core.model.now import BegunTrip
from perv_core.model.plan import Compartment, Loading
from perv_core.model.project import Shape
from perv_core.rules.fleet import keeps_load, kept_room
from perv_core.rules.load import LOAD_SLACK

Shapes = Mapping[tuple[str, str], Shape]


@dataclass(frozen=True)
class Call:
    """A stop as the driver meets it. `units` is by product, or has one entry with no name."""

    number: int
    branch: Branch
    quantity: float
    units: dict[str, float]
    arrival: float
    start: float
    end: float
    orders: tuple[Order, ...]
    drop: Drop
    compartments: dict[int, Compartment]  # those that are emptied here, by their numbers from 1
    done: bool = False


@dataclass(frozen=True)
class Journey:
    pe: int
    date: datetime.date | None
    day: str  # the PE's name, with its date
    vehicle: Vehicle
    depot: Depot  # the vehicle's own
    number: int  # among the vehicle's trips in this PE, from 1
    trip: Trip
    calls: tuple[Call, ...]
    faults: tuple[str, ...]
    shift: int  # among the vehicle's shifts in this PE, from 0
    before: tuple[Depot, ...]  # where it starts, and then where it goes to load
    after: tuple[Depot, ...]  # where it loads on the way home, and then where it ends
    on_board: float | None  # the truck room that it leaves with, if it does not load first
    begun: BegunTrip | None = None

    @property
    def places(self) -> list[Depot | Branch]:
        return [*self.before, *(call.branch for call in self.calls), *self.after]

    @property
    def times(self) -> list[float]:
        """When it leaves the first of its `places`, and reaches each of the others."""
        trip = self.trip
        first = [at.starts for at in (self.loading_first,) if at]
        last = [at.starts for at in (self.loading_last,) if at]
        return [trip.departure, *first, *trip.arrivals, *last, trip.back]

    @property
    def source(self) -> Depot | None:
        """Where it loads for this trip."""
        return self.before[-1] if self.on_board is None else None

    @property
    def loading_first(self) -> Loading | None:
        """On the way out."""
        return self.trip.loadings[0] if len(self.before) > 1 else None

    @property
    def loading_last(self) -> Loading | None:
        """On the way home, for its next shift."""
        return self.trip.loadings[-1] if len(self.after) > 1 else None

    @property
    def units(self) -> dict[str, float]:
        """What the truck is loaded with."""
        load: dict[str, float] = {}
        for call in self.calls:
            for product, units in call.units.items():
                load[product] = load.get(product, 0.0) + units
        return load

    def legs(self, shapes: Shapes) -> list[Shape]:
        """The line from each place to the next: the road where known, and straight elsewhere."""
        return [
            ((a.x, a.y), *shapes.get((a.id, b.id), ()), (b.x, b.y))
            for a, b in pairwise(self.places)
        ]

    def course(self, shapes: Shapes) -> list[tuple[float, float]]:
        start = (self.before[0].x, self.before[0].y)
        return [start, *(point for leg in self.legs(shapes) for point in leg[1:])]


def unit_of_goods(problem: Problem) -> str:
    """What `units` are counted in. The case's unit is truck room, so sized products have none."""
    return problem.settings.unit if all(one.size == 1 for one in problem.products) else ""


def journeys(problem: Problem, plan: Plan) -> list[Journey]:
    """The routes that have stops, by PE and vehicle, in the order driven."""
    faults: dict[int | None, list[str]] = {}
    for broken in plan.violations:
        faults.setdefault(broken.route, []).append(broken.message)
    trips_made: Counter[tuple[int, str]] = Counter()
    drops, found = drops_of(problem, plan), list[Journey]()
    driven = sorted(
        (route.pe, problem.fleet_index[route.vehicle], route.shift, position)
        for position, route in enumerate(plan.routes)
        if route.stops
    )
    latest: dict[str, Journey] = {}
    for *_, position in driven:
        route, trip = plan.routes[position], plan.trips[position]
        trips_made[route.pe, route.vehicle] += 1
        vehicle = problem.vehicle(route.vehicle)
        before, after = _depots(problem, route, trip)
        own = [drops.get((position, k), Drop()) for k in range(len(route.stops))]
        latest[vehicle.id] = Journey(
            pe=route.pe,
            date=problem.calendar.date(route.pe),
            day=problem.calendar.name(route.pe),
            vehicle=vehicle,
            depot=problem.depot_of(vehicle),
            number=trips_made[route.pe, route.vehicle],
            trip=trip,
            calls=tuple(_call(problem, route, trip, k, drop) for k, drop in enumerate(own)),
            faults=tuple(faults.get(position, ())),
            shift=route.shift,
            before=before,
            after=after,
            on_board=_on_board(problem, route, trip, before, latest.get(vehicle.id)),
            begun=begun_trip(problem, route),
        )
        found.append(latest[vehicle.id])
    return found


def _call(problem: Problem, route: Route, trip: Trip, k: int, drop: Drop) -> Call:
    stop, held = route.stops[k], enumerate(trip.compartments, 1)
    return Call(
        number=k + 1,
        branch=problem.branch(stop.branch),
        quantity=stop.quantity,
        units=dict(trip.products[k]) or {"": stop.quantity},
        arrival=trip.arrivals[k],
        start=trip.starts[k],
        end=trip.ends[k],
        orders=tuple(problem.order(name) for name in stop.orders if name in problem.order_index),
        drop=drop,
        compartments={n: lot for n, lot in held if lot and lot.branch == stop.branch},
        done=stop.done is not None,
    )


def _depots(
    problem: Problem, route: Route, trip: Trip
) -> tuple[tuple[Depot, ...], tuple[Depot, ...]]:
    """Those before the stops, and those after. A plan of the first release has no path."""
    home = problem.vehicle(route.vehicle).depot
    path = trip.path or (home, *route.branches, home)
    first = path.index(route.stops[0].branch, 1)

    def named(ids: tuple[str, ...]) -> tuple[Depot, ...]:
        return tuple(problem.depots[problem.depot_index[name]] for name in ids)

    return named(path[:first]), named(path[first + len(route.stops) :])


def _on_board(
    problem: Problem, route: Route, trip: Trip, before: tuple[Depot, ...], previous: Journey | None
) -> float | None:
    truck = problem.vehicle(route.vehicle)
    reloads = previous is not None and (previous.pe, previous.shift) == (route.pe, route.shift)
    if reloads or len(before) > 1 or not keeps_load(problem, truck):
        return None
    full, opening = kept_room(problem, truck)
    kept = previous.trip.left_on_board if previous else opening
    # Filling up at its own depot takes no time, so only what is left over shows that it did not.
    lives_on_it = abs(kept - trip.load - trip.left_on_board) <= LOAD_SLACK
    return kept if trip.depot != truck.depot or lives_on_it or kept >= full else None
