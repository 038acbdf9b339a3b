"""Delivery prices as marginal costs, (2.33) to (2.35).

The thesis defines them for fixed routes. Here those are Clarke and Wright's savings routes from
each branch's nearest depot, with every branch taking its whole capacity.
"""

from collections.abc import Callable

import numpy as np
from scipy.spatial import KDTree

from perv_core.model import Problem
from perv_core.model.travel import Floats

Distance = Callable[[np.ndarray, np.ndarray], Floats]
NEIGHBOURS = 20  # that a branch may be joined to
LARGEST_REROUTED = 30  # stops; (2.34) routes them all again for each branch


def marginal_km(problem: Problem, truckloads: Floats, km: Distance) -> Floats:
    """For each branch, its share of its route's km. `km` is symmetric, between places."""
    first = len(problem.depots)
    homes = np.array(sorted({problem.depot_index[truck.depot] for truck in problem.fleet}) or [0])
    places = np.arange(first, len(problem.places))
    nearest = homes[km(homes[:, None], places).argmin(axis=0)]
    shares = np.zeros(len(places))
    for depot in np.unique(nearest):
        members = np.flatnonzero(nearest == depot)
        district = _District(problem, depot, places[members], truckloads[members], km)
        shares[members] = district.shares()
    return shares


def savings_routes(pairs: np.ndarray, loads: Floats) -> list[list[int]]:
    """Joins routes end to end at each pair of stops in turn, while a truckload holds them."""
    route_of = [[stop] for stop in range(len(loads))]
    load_of = loads.tolist()
    for a, b in pairs.tolist():
        left, right, load = route_of[a], route_of[b], load_of[a] + load_of[b]
        if left is right or load > 1 or a not in (left[0], left[-1]):
            continue
        if b in (right[0], right[-1]):
            joined = (left if left[-1] == a else left[::-1]) + right[:: 1 if right[0] == b else -1]
            for stop in joined:
                route_of[stop], load_of[stop] = joined, load
    return [route for stop, route in enumerate(route_of) if route[0] == stop]


class _District:
    """One depot's branches, numbered from 0, on their fixed routes."""

    def __init__(
        self, problem: Problem, depot: int, places: np.ndarray, loads: Floats, km: Distance
    ) -> None:
        self._depot, self._places, self._loads, self._km = depot, places, loads, km
        points, near = problem.travel.points[places], min(NEIGHBOURS + 1, len(places))
        self._near = KDTree(points).query(points, list(range(1, near + 1)))[1]
        pairs = np.column_stack([np.arange(len(places)).repeat(near), self._near.ravel()])
        a, b = places[pairs].T
        home = np.array(depot)
        saving = km(home, a) + km(home, b) - km(a, b)
        self._routes = savings_routes(pairs[np.argsort(-saving, kind="stable")], loads)
        self._route_of = {stop: route for route in self._routes for stop in route}

    def shares(self) -> Floats:
        shares = np.zeros(len(self._places))
        for route in self._routes:
            tour = np.array([self._depot, *self._places[route], self._depot])
            legs = self._km(tour[:-1], tour[1:])
            detours = legs[:-1] + legs[1:] - self._km(tour[:-2], tour[2:])  # (2.33)
            # The floor shares a route evenly where no stop adds anything to it.
            marginal = np.maximum(np.maximum(detours, self._rerouting_gains(route)), 1e-9)
            shares[route] = marginal * legs.sum() / marginal.sum()  # (2.35)
        return shares

    def _rerouting_gains(self, route: list[int]) -> Floats:
        """(2.34): what each stop's absence saves when this route and the next are made anew."""
        others = (self._route_of[stop] for stop in self._near[route].T.ravel().tolist())
        neighbour = next((other for other in others if other is not route), [])
        stops = np.array(route + neighbour)
        if len(stops) > LARGEST_REROUTED:
            return np.zeros(len(route))
        places = np.append(self._places[stops], self._depot)
        table = self._km(places[:, None], places)
        pairs = np.column_stack(np.triu_indices(len(stops), 1))
        a, b = pairs.T
        pairs = pairs[np.argsort(table[a, b] - table[-1, a] - table[-1, b], kind="stable")]

        def routing(absent: int | None) -> float:
            routes = savings_routes(pairs[(pairs != absent).all(axis=1)], self._loads[stops])
            path = [-1] + [stop for found in routes if found != [absent] for stop in (*found, -1)]
            return float(table[path[:-1], path[1:]].sum())

        return routing(None) - np.array([routing(stop) for stop in range(len(route))])
