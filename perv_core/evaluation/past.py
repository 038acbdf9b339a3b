"""What is done stays: every plan has the trips that have begun, and what their trucks hold."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from perv_core.messages import msg
from perv_core.model import Problem, Route, Stop, Violation
from perv_core.model.now import BegunTrip
from perv_core.stock.ledger import FILL_TOLERANCE

Drop = Sequence[tuple[str, float]]  # the units of each product


def begun_trip(problem: Problem, route: Route) -> BegunTrip | None:
    if not route.begun or route.pe != 1 or problem.today is None:
        return None
    trips = problem.today.shifts.get((route.vehicle, route.shift), ())
    return trips[route.begun - 1] if route.begun <= len(trips) else None


def is_over(problem: Problem, route: Route) -> bool:
    begun = begun_trip(problem, route)
    return begun is not None and begun.is_over


def with_the_past(problem: Problem, routes: Iterable[Route]) -> tuple[Route, ...]:
    """The routes with the done stops where they were made, whatever the routes say of them."""
    routes = tuple(routes)
    trips = problem.today.trips if problem.today else ()
    if not (trips or any(route.begun for route in routes)) or _agree(problem, routes):
        return routes
    rest = _without_done(trips, routes)
    begun = []
    for trip in trips:
        stops = trip.done
        if not trip.is_over and (number := _carrying_on(trip, routes)) is not None:
            stops += rest[number].stops
            rest[number] = replace(rest[number], stops=())
        begun.append(replace(trip.route, stops=stops))
    fleet = problem.fleet_index
    whole = (route for route in (*begun, *rest) if route.stops)
    return tuple(sorted(whole, key=lambda r: (r.pe, fleet.get(r.vehicle, 0), r.shift)))


def _agree(problem: Problem, routes: Sequence[Route]) -> bool:
    missing = sum(bool(trip.done) for trip in problem.today.trips) if problem.today else 0
    last: dict[tuple[int, str, int], float] = defaultdict(float)
    for route in routes:
        shift = route.pe, route.vehicle, route.shift
        if not route.begun:
            last[shift] = float("inf")
            if route.done:
                return False
            continue
        trip = begun_trip(problem, route)
        if trip is None or route.begun <= last[shift]:
            return False
        stops = trip.done if trip.is_over else trip.done + route.to_come
        if route != replace(trip.route, stops=stops):
            return False
        last[shift] = route.begun
        missing -= bool(trip.done)
    return not missing


def _without_done(trips: Sequence[BegunTrip], routes: Sequence[Route]) -> list[Route]:
    """A plan from before some stops were done has them as any others."""
    done = Counter(stop.branch for trip in trips for stop in trip.done)
    today = [
        (not stop.done, number, stop.branch)
        for number, route in enumerate(routes)
        if route.pe == 1
        for stop in route.stops
    ]
    made = set()
    for _, number, branch in sorted(today):
        if done[branch]:
            done[branch] -= 1
            made.add((number, branch))

    def to_come(number: int, route: Route) -> Iterator[Stop]:
        for stop in route.stops:
            if (number, stop.branch) not in made:
                yield replace(stop, done=None) if stop.done else stop

    return [replace(r, stops=tuple(to_come(n, r)), begun=0) for n, r in enumerate(routes)]


def _carrying_on(trip: BegunTrip, routes: Sequence[Route]) -> int | None:
    """The position of the route that is this trip."""
    own = trip.route
    shift = [
        (number, route)
        for number, route in enumerate(routes)
        if (route.pe, route.vehicle, route.shift) == (1, own.vehicle, own.shift)
    ]
    same = [number for number, route in shift if route.begun == own.begun]
    first = set(own.branches[: max(1, own.done)])
    alike = [number for number, route in shift if first.intersection(route.branches)]
    return next(iter(same or alike), None)


def held_for(trip: BegunTrip, branch: str, product: str) -> float:
    return trip.on_board.get((product, branch if trip.is_sealed else ""), 0.0)


def load_rules(
    problem: Problem, route: Route, number: int, drops: Sequence[Drop]
) -> Iterator[Violation]:
    """A truck that has left delivers only what it holds. `drops` are those of all its stops."""
    trip = begun_trip(problem, route)
    if trip is None:
        return
    left = defaultdict(float, trip.on_board)
    for stop, drop in zip(route.to_come, drops[route.done :], strict=True):
        for product, units in drop:
            left[product, stop.branch if trip.is_sealed else ""] -= units
    for (product, branch), units in left.items():
        if units >= -FILL_TOLERANCE:
            continue
        if branch:
            text = msg(
                "{vehicle} has left, and no compartment holds this for {branch}.",
                vehicle=route.vehicle,
                branch=problem.label(branch),
            )
        else:
            text = msg(
                "{vehicle} has left, and holds {goods} less than its stops need.",
                vehicle=route.vehicle,
                goods=msg("{amount:,.1f} {product}", amount=-units, product=product)
                if product
                else msg("{amount:,.1f}", amount=-units),
            )
        room = -units * problem.product(product).size
        yield Violation("load", text, route.pe, number, branch or None, room)
