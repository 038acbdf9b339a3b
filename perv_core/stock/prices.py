"""What a delivery and an emergency cost, where the case does not say (§2.7)."""

import numpy as np

from perv_core.model import Problem, Vehicle
from perv_core.model.schema.column import LARGEST
from perv_core.model.travel import Floats

DECAY = 0.96  # α of (2.37)
DEPOT_SHARE = 0.075  # β of (2.38)
NEIGHBOUR_SHARE = 0.075  # N of (2.37), as a share of the branches
MOST_NEIGHBOURS = 48
# An empty tank costs so many times a stock under its minimum: the call cannot wait for the morning,
# and the customer has gone without.
EMPTY_TANK = 2.0


def prices(problem: Problem, capacity: Floats) -> tuple[Floats, Floats]:
    """For each branch, b and S. `capacity` is each branch's, in truck room."""
    given = [(branch.delivery_cost, branch.emergency_cost) for branch in problem.branches]
    delivery, emergency = np.array(given, dtype=float).reshape(-1, 2).T.copy()
    if not np.isnan(delivery + emergency).any():
        return delivery, emergency
    room, cost_per_km = typical_truck(problem)
    round_trip = round_trips(problem)
    if (missing := np.isnan(delivery)).any():
        if problem.settings.prices == "marginal":
            from perv_core.stock.marginal import marginal_km  # it imports SciPy

            km = marginal_km(problem, capacity / room, lambda a, b: _one_way(problem, a, b))
        else:
            km = _formula(problem, capacity / room, round_trip)
        # A branch larger than a truck takes several trips to fill, and b is the cost of them all.
        km = km * np.maximum(1, capacity / room)
        delivery[missing] = (km * cost_per_km * problem.settings.price_scale)[missing]
    estimate = np.maximum(_emergency_km(problem, round_trip) * cost_per_km, 2 * delivery)
    return delivery, np.where(np.isnan(emergency), estimate, emergency)


def _emergency_km(problem: Problem, round_trip: Floats) -> Floats:
    """A trip of its own, and half the region's side for the customer's displeasure."""
    km = round_trip + np.ptp(problem.travel.points, axis=0).max() * problem.travel.factor / 2
    return km * EMPTY_TANK if problem.settings.run_out == "empty" else km


def visit_costs(problem: Problem) -> tuple[Floats, Floats, Floats]:
    """For each branch: a visit's fixed cost, that of each unit of room brought, and an emergency's.

    The formula for b is a straight line in the load, and these are its ends. Unlike b, they count
    the hours too, and do not depend on any stock level.
    """
    trucks, count = problem.fleet or (Vehicle("", LARGEST),), len(problem.branches)
    rooms = [truck.capacity for truck in trucks]

    def mean(values: list[float]) -> float:
        return float(np.average(values, weights=rooms))

    hourly = mean([t.cost_per_hour + t.night_cost / (t.day_hours or np.inf) for t in trucks])
    per_km = mean([truck.cost_per_km for truck in trucks]) + hourly / problem.settings.speed
    round_trip = round_trips(problem)
    empty = _formula(problem, np.zeros(count), round_trip) * per_km
    full = round_trip * per_km + mean([truck.fixed_cost for truck in trucks])
    fixed = empty + hourly * np.array([branch.service_minutes / 60 for branch in problem.branches])
    given = np.array([branch.emergency_cost for branch in problem.branches], dtype=float)
    emergency = np.where(np.isnan(given), _emergency_km(problem, round_trip) * per_km, given)
    return fixed, np.maximum(0, full - empty) / mean(rooms), emergency


def typical_truck(problem: Problem) -> tuple[float, float]:
    """The room and the cost per km of the truck that carries the average unit."""
    if not problem.fleet:
        return np.inf, 1.0
    rooms = [problem.room(truck) for truck in problem.fleet]
    costs = [truck.cost_per_km for truck in problem.fleet]
    return float(np.average(rooms, weights=rooms)), float(np.average(costs, weights=rooms))


def round_trips(problem: Problem) -> Floats:
    """For each branch, the km from the nearest depot that has trucks, and back."""
    homes = sorted({problem.depot_index[truck.depot] for truck in problem.fleet}) or [0]
    branches = np.arange(len(problem.depots), len(problem.places))
    return _there_and_back(problem, np.array(homes)[:, None], branches).min(axis=0)


def _there_and_back(problem: Problem, a: np.ndarray, b: np.ndarray) -> Floats:
    km = problem.travel.km(a, b)
    if not problem.travel.tabled:
        return 2 * km
    km = km + problem.travel.km(b, a)
    return np.where(np.isfinite(km), km, 2 * problem.travel.straight_km(a, b))


def _one_way(problem: Problem, a: np.ndarray, b: np.ndarray) -> Floats:
    return _there_and_back(problem, a, b) / 2


def _formula(problem: Problem, truckloads: Floats, round_trip: Floats) -> Floats:
    """(2.36) to (2.38). As printed, the depot's term counts one way only."""
    depots, count = len(problem.depots), len(problem.branches)
    if count == 1:
        return round_trip
    near = min(max(1, round(NEIGHBOUR_SHARE * count)), MOST_NEIGHBOURS, count - 1)
    points = problem.travel.points[depots:]
    from scipy.spatial import KDTree  # slow to import, and the window should not wait for it

    neighbours = KDTree(points).query(points, near + 1)[1][:, 1:]
    gaps = _one_way(problem, depots + np.arange(count)[:, None], depots + neighbours)
    local = np.average(np.sort(gaps, axis=1), axis=1, weights=DECAY ** np.arange(near))
    share = np.minimum(1, DEPOT_SHARE + truckloads)
    direct = round_trip / 2 if problem.settings.prices == "printed" else round_trip
    return np.minimum(round_trip, share * direct + (1 - share) * local)
