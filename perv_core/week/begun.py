"""Tells from a plan and its done stops which trips have begun, and what they were loaded with."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from perv_core.evaluation.loads import spare_units
from perv_core.evaluation.past import begun_trip
from perv_core.evaluation.resuming import last_place, leg, loads_after, next_place
from perv_core.model import Plan, Problem, Route, Stop, Trip
from perv_core.model.now import BegunTrip, Span
from perv_core.model.plan import Compartment, Done, DoneDrop
from perv_core.rules.fleet import keeps_load
from perv_core.rules.shifts import hours_to_load

Position = tuple[int, int]  # of a route in the plan, and of a stop in the route
# What came, and its ticket's hour or else 0.
Made = Mapping[Position, tuple[tuple[DoneDrop, ...], float]]
SLACK = 1e-6  # hours


def begun_trips(
    problem: Problem, plan: Plan, shift: Sequence[int], hour: float, made: Made
) -> Iterator[tuple[int, BegunTrip | None]]:
    """Of one shift's routes, each that has begun. One that came to nothing has no trip.

    A trip begins with its loading. A stop has its planned times, as far as they are past.
    A stop that was passed over goes to the end of its trip or, if that is over, out of the plan.
    """
    worked = {number for number, _ in made}
    count = 0
    for turn, number in enumerate(shift):
        route = plan.routes[number]
        trip = plan.trips[number]
        went_on = not worked.isdisjoint(shift[turn + 1 :])
        loading = _loading(route, trip)
        begins = trip.departure - hours_to_load(problem, problem.vehicle(route.vehicle))
        if loading and turn:
            begins = loading[0]
        if not (went_on or number in worked or begins < hour - SLACK):
            return
        departure = trip.departure
        if went_on or number in worked:  # it has left, perhaps ahead of its plan
            departure = min(departure, hour)
            loading = loading and (min(loading[0], hour), min(loading[1], hour))
        own = [k for k in range(len(route.stops)) if (number, k) in made]
        done = []
        for k in own:
            drops, ticket_hour = made[number, k]
            times = [trip.arrivals[k], trip.starts[k], trip.ends[k]]
            if went_on or k != own[-1]:
                times = [min(time, hour) for time in times]
            elif times[1] > hour + SLACK:
                times = [max(hour, ticket_hour)] * 3
            done.append(
                done_stop(problem, route.stops[k], Done(times[0], times[1], times[2], drops))
            )
        following = own[-1] + 1 if own else 0
        is_over = went_on or (following == len(route.stops) and trip.back <= hour)
        if is_over and not done:
            yield number, None
            continue
        order = [*range(following, len(route.stops)), *range(following)]
        to_come = [replace(route.stops[k], done=None) for k in order if not (is_over or k in own)]
        count += 1
        pinned = replace(
            route,
            stops=(*done, *to_come),
            depot=trip.depot if problem.vehicle(route.vehicle).loads_at else "",
            driver=trip.driver,
            begun=count,
        )
        earlier = begun_trip(problem, route)
        begun = BegunTrip(
            route=pinned,
            departure=departure,
            loaded=earlier.loaded if earlier else _loaded(problem, route, trip),
            loading=loading,
            back=min(trip.back, hour) if is_over else None,
            loads_after=is_over and loads_after(route, trip),
            breaks=tuple(span for span in trip.breaks if span[0] < hour),
            nights=tuple(span for span in trip.nights if span[0] < hour),
            compartments=trip.compartments,
            weight=trip.weight,
            reserve=trip.reserve,
        )
        if not is_over:
            yield number, replace(begun, to_go=_to_go(problem, begun, trip, following, hour))
            return
        yield number, begun


def _loading(route: Route, trip: Trip) -> Span | None:
    """The one before its first stop."""
    if len(trip.loadings) > loads_after(route, trip):
        return trip.loadings[0].starts, trip.loadings[0].ends
    return None


def done_stop(problem: Problem, stop: Stop, done: Done) -> Stop:
    units = tuple((drop.product, drop.delivered) for drop in done.drops)
    room = round(sum(count * problem.product(name).size for name, count in units), 9)
    return replace(
        stop, quantity=room, products=units if len(units) > 1 else (), fixed=False, done=done
    )


def _to_go(problem: Problem, begun: BegunTrip, trip: Trip, following: int, hour: float) -> float:
    """By the plan's own times, where the truck keeps to them."""
    route = begun.route
    delayed = problem.today.ready(route.vehicle) if problem.today else 0.0
    if problem.today and delayed <= problem.today.hour:
        delayed = 0.0
    ready = max(hour, delayed, begun.leaves)
    left_as_planned = begun.leaves == trip.ends[following - 1] if following else True
    if left_as_planned and following < len(trip.arrivals):
        return max(0.0, trip.arrivals[following] - ready)
    if left_as_planned and not route.to_come:
        return max(0.0, trip.back - ready)
    return max(0.0, begun.leaves + hours_ahead(problem, begun) - ready)


def hours_ahead(problem: Problem, trip: BegunTrip) -> float:
    """Of the leg after its last done stop."""
    return leg(problem, last_place(problem, trip), next_place(problem, trip)).hours


def _loaded(problem: Problem, route: Route, trip: Trip) -> tuple[Compartment, ...]:
    """As its sheet has it: with the reserve, except for packs and exact quantities."""
    truck = problem.vehicle(route.vehicle)
    if keeps_load(problem, truck):
        product = problem.product(problem.product_names[0])
        room = trip.load + (0.0 if loads_after(route, trip) else trip.left_on_board)
        return (Compartment(product.id, room * (1 + problem.reserve(truck)) / product.size),)
    planned = Counter[str]()
    for stop, units in zip(route.stops, trip.products, strict=True):
        planned.update(dict(units) or {"": stop.quantity / problem.product("").size})  # type: ignore[arg-type]
    is_packed = any(problem.product(name).pack for name, count in planned.items() if count)
    is_exact = all(
        stop.fixed or any(problem.order(name).quantity for name in stop.orders)
        for stop in route.stops
    )
    share = 0.0 if is_packed or is_exact else trip.reserve
    if trip.compartments:
        return tuple(
            Compartment(lot.product, lot.quantity + lot.reserve * bool(share), lot.branch)
            for lot in trip.compartments
            if lot
        )
    return tuple(
        Compartment(name, count + spare_units(count, count * share))
        for name, count in planned.items()
    )
