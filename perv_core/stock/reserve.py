"""`load_reserve = auto`: the room that each trip keeps for needs that turn out larger (§2.5.1).

Each drop keeps the share that a full trip of drops like it would need, and a trip keeps their sum.
A stop is given its share when it is first judged and then carries it, so that new data does not
move the reserve under a plan.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from perv_core.demand.daily import daily_of
from perv_core.demand.dated import Ints
from perv_core.model import Problem, Route, Stop, derived
from perv_core.model.reserve import DEVIATIONS, MOST_RESERVE
from perv_core.model.travel import Floats
from perv_core.rules.fleet import hold_of, keeps_load, truckloads, vehicle_types
from perv_core.stock.outlook import outlook
from perv_core.stock.prices import typical_truck

# Of a refill's level: the standard deviation of the need of a tank of which nothing is known.
MOST_DOUBT = 0.25


@derived
def drop_reserves(problem: Problem) -> Floats | None:
    """[branch]: the share of a drop that is kept free for it; `None` where each truck has its own.

    That is so where a reserve outlasts its trip or takes from a depot's stock, or some truck can
    use none.
    """
    trucks = vehicle_types(problem).examples
    if problem.settings.load_reserve != "auto" or not (trucks and problem.branches):
        return None
    if any(depot.opening_stock is not None for depot in problem.depots):
        return None
    if any(keeps_load(problem, t) or (t.compartments and not t.metered) for t in trucks):
        return None
    view = outlook(problem)
    demand = view.demand
    periods = problem.settings.periods
    age = demand.column("stock_age").astype(np.intp)
    pe = np.clip(view.critical_pe, 1, periods)[demand.owner]
    lacking = view.items.fill_to - demand.column("stock")
    shares = _shares(problem, 1 - age, pe - 1 + age, lacking)
    # A branch that is due again within the PO is unread from the one visit to the next.
    again = view.sites.refilled[np.arange(len(pe)), pe]
    if (twice := np.minimum.reduceat(again, demand.first[:-1]) <= periods).any():
        later = _shares(problem, pe, np.minimum(again, periods) - pe, np.zeros(len(pe)))
        shares = np.maximum(shares, later * twice)
    shares[view.sites.on_call] = 0
    for order in problem.active_orders:
        branch = problem.branch_index[order.branch]
        if order.quantity is None and view.sites.on_call[branch]:
            drops = typical_truck(problem)[0] / view.capacity[branch]
            shares[branch] = DEVIATIONS * MOST_DOUBT / np.sqrt(max(drops, 1))
    return np.minimum(np.round(shares, 3), _most(problem))


def _shares(problem: Problem, since: Ints, pes: Ints, lacking: Floats) -> Floats:
    """[branch]: for a refill of items that lacked so much, and have since been unread."""
    view = outlook(problem)
    settings = problem.settings
    full = view.items.fill_to
    pes = pes + (settings.consumption == "through_the_day")
    mean, spread = view.demand.moments(np.arange(len(pes)), since, pes)
    days = settings.pe_days
    shared = mean * daily_of(problem).shared_doubt((since - 1) * days, pes * days)
    drop = view.in_room(np.clip(lacking + mean, 0, full))
    drop = np.maximum(drop, np.maximum(settings.min_fill * view.capacity, 1e-9))
    own = view.in_room(view.items.size * np.minimum(spread, MOST_DOUBT * full) ** 2)
    together = view.in_room(np.minimum(shared, MOST_DOUBT * full))
    # The drops' own errors partly cancel over a trip, and what they share does not.
    load = np.maximum(typical_truck(problem)[0], drop)
    return DEVIATIONS * np.sqrt(own / (drop * load) + (together / drop) ** 2)


def _most(problem: Problem) -> Floats:
    """[branch]: with which a truck still holds all of its refill that the truck's room would."""
    usual = np.array([problem.reserve(truck) for truck in vehicle_types(problem).examples])[:, None]
    wanted = np.maximum(outlook(problem).capacity, 1e-9)
    spare = np.maximum(truckloads(problem) / wanted, 1)
    most = (spare * (1 + usual) - 1).min(axis=0)
    # Orders may come on top of a refill, or fill a truck by themselves.
    most[[problem.branch_index[name] for name in problem.orders_at]] = usual.min()
    return np.minimum(most, MOST_RESERVE)


def _own_share(problem: Problem, stop: Stop, shares: Floats) -> float:
    if stop.reserve is not None:
        return stop.reserve
    return shares.item(problem.branch_index[stop.branch])


def bulks(problem: Problem, route: Route) -> list[float]:
    """[stop]: what each unit takes of a `Hold`, from which the truck's usual reserve is set aside.

    None is over 1: a trip breaks no rule while it keeps the usual reserve, however great its doubt.
    """
    if (shares := drop_reserves(problem)) is None:
        return [1.0] * len(route.stops)
    usual = 1 + problem.reserve(problem.vehicle(route.vehicle))
    return [min(1.0, (1 + _own_share(problem, stop, shares)) / usual) for stop in route.stops]


def room_taken(problem: Problem, route: Route) -> float:
    """Of the truck's `Hold`."""
    return sum(
        s.quantity * bulk for s, bulk in zip(route.stops, bulks(problem, route), strict=True)
    )


def trip_room(problem: Problem, route: Route) -> float:
    """What this trip may carry, its own reserve set aside."""
    room = hold_of(problem, problem.vehicle(route.vehicle)).room
    if drop_reserves(problem) is None or not route.load:
        return room
    return room * (route.load / room_taken(problem, route))


def reserve_of(problem: Problem, route: Route) -> float:
    """The share of its load that a trip should carry besides, as far as the truck holds it."""
    truck = problem.vehicle(route.vehicle)
    if not (load := route.load):
        return 0.0
    wanted = problem.reserve(truck)
    if (shares := drop_reserves(problem)) is not None:
        wanted = sum(s.quantity * _own_share(problem, s, shares) for s in route.stops) / load
    return max(0.0, min(wanted, truck.capacity / load - 1))


def with_reserves(problem: Problem, routes: Iterable[Route]) -> tuple[Route, ...]:
    """Each stop has its share. On an overfull trip, one gives way where the doubt has shrunk."""
    if (shares := drop_reserves(problem)) is None:
        return tuple(routes)

    def settled(route: Route) -> Route:
        is_over = route.load > trip_room(problem, route) * (1 + 1e-9)
        if not is_over and all(stop.reserve is not None for stop in route.stops):
            return route
        stops = []
        for stop in route.stops:
            share = _own_share(problem, stop, shares)
            if is_over:
                share = min(share, shares.item(problem.branch_index[stop.branch]))
            stops.append(replace(stop, reserve=share))
        return replace(route, stops=tuple(stops))

    return tuple(map(settled, routes))


def reserves_from(problem: Problem, start: Iterable[Route]) -> Floats | None:
    """`drop_reserves` for a search that goes on from a plan, and must not find it overloaded."""
    if (shares := drop_reserves(problem)) is None:
        return None
    shares = shares.copy()
    for route in start:
        usual = problem.reserve(problem.vehicle(route.vehicle))
        for stop in route.stops:
            if stop.reserve is not None:
                branch = problem.branch_index[stop.branch]
                shares[branch] = min(shares[branch], stop.reserve, usual)
    return shares
