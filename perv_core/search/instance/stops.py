"""A plan outside the kernels: a list of stops, and the way between that and routes."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from perv_core.evaluation.deliveries import visits_of
from perv_core.evaluation.itineraries import loading_depot
from perv_core.model import Route, Stop
from perv_core.rules.fleet import loading_depots
from perv_core.search.instance.build import Instance
from perv_core.search.instance.lanes import NO_DRIVER
from perv_core.search.layout import records
from perv_core.search.layout.records import LABELS, Table
from perv_core.stock import Ledger
from perv_core.stock.sites import NO_ORDERS, orders_by_branch


class Stops(NamedTuple):
    rows: Table  # of `GIVEN`, in the order driven
    units: Table  # [row, stock]: of those that are `chosen`

    @classmethod
    def of_rows(cls, rows: Table) -> "Stops":
        return cls(rows, np.zeros((len(rows), 0)))

    def workdays(self) -> Table:
        """[row]: that of its trip."""
        days = self.rows["workday"].astype(np.intp)
        return days[days > 0][(days > 0).cumsum() - 1]


def stops_of(instance: Instance, routes: Sequence[Route]) -> Stops:
    """Trips that a truck may not make, and stops that it may not, are left out unless pinned."""
    problem = instance.problem
    data = instance.data
    lanes = instance.lanes
    horizon = instance.horizon
    leads = dict(zip(instance.branches.tolist(), data.clients["lead"].tolist(), strict=True))
    drops = _drops(instance, routes)
    visits = Counter[tuple[int, int]]()
    trips = Counter[int]()
    rows = []
    units = []
    for number, route in enumerate(routes):
        truck = problem.fleet_index[route.vehicle]
        pe = route.pe - 1
        lane = lanes.first[truck] + route.shift
        depot = loading_depot(problem, route)
        day = data.first_workday + lane * horizon + pe
        allowed = trips[day] < lanes.most_trips[lane, pe]
        allowed &= depot in loading_depots(problem, problem.fleet[truck])
        frozen = instance.locks.freezes(route) or not allowed
        on_trip = set[int]()
        for position, stop in enumerate(route.stops):
            branch = problem.branch_index[stop.branch]
            pinned = route.pe <= instance.pinned.get(stop.branch, 0)
            if branch not in leads or visits[branch, pe] >= data.clients["copies"][leads[branch]]:
                continue
            client = leads[branch] + visits[branch, pe]
            welcome = data.admitted[client, lanes.vehicle_type[lane]] and branch not in on_trip
            if pinned or (allowed and welcome and data.clients["truck"][client] in (-1, truck)):
                orders, drop = drops.get((number, position), (0, []))
                begins = 0 if on_trip else day
                quantity = stop.quantity * instance.scales.item(branch)
                node = client * horizon + pe
                rows.append((node, begins, depot, quantity, pinned, frozen, bool(drop), orders))
                units.append(drop + [0.0] * (instance.most_stocks - len(drop)))
                visits[branch, pe] += 1
                on_trip.add(branch)
        trips[day] += bool(on_trip)
    table = np.array(units, dtype=float).reshape(len(rows), instance.most_stocks)
    return Stops(np.array(rows, records.GIVEN), table)


def _drops(
    instance: Instance, routes: Sequence[Route]
) -> dict[tuple[int, int], tuple[int, list[float]]]:
    """By route and position: the orders and the units of a stop that the labels may plan."""
    problem = instance.problem
    clients = instance.clients
    drops = {}
    chosen = instance.branches[(clients["planner"] == LABELS) | clients["falls_back"]]
    names = {problem.branches[branch].id for branch in chosen}
    for branch, visits in visits_of(problem, routes, names).items():
        ledger = Ledger(problem, branch)
        for visit in visits:
            ledger.advance(visit.pe)
            if visit.stop.quantity > 0:
                orders = ledger.bits(visit.stop.orders)
                drops[visit.route, visit.position] = orders, ledger.deliver(visit.stop)
    return drops


def routes_of(instance: Instance, stops: Stops) -> list[Route]:
    """By PE, and then in the fleet's order."""
    problem = instance.problem
    lanes = instance.lanes
    horizon = instance.horizon
    branches = instance.branches.tolist()
    orders = orders_by_branch(problem)
    pinned = _pinned_stops(instance)
    trips: list[tuple[int, int, int, int, list[Stop]]] = []
    named: dict[int, list[tuple[int, list[Stop], int, int]]] = {}
    for row, (node, day, depot, quantity, stays, _, chosen, bits) in enumerate(stops.rows.tolist()):
        client, pe = divmod(node, horizon)
        if day:
            lane = (day - instance.data.first_workday) // horizon
            truck = int(lanes.truck[lane])
            trips.append((pe + 1, truck, int(lane - lanes.first[truck]), depot, []))
        branch = branches[client]
        own = trips[-1][-1]
        name = problem.branches[branch].id
        if stays:
            copy = client - instance.clients["lead"][client]
            own.append(pinned[name, pe + 1][copy])
        else:
            served = orders.get(branch, NO_ORDERS).named(bits) if bits else ()
            own.append(Stop(name, round(quantity / instance.scales.item(branch), 9), (), served))
        if chosen and instance.most_stocks > 1:
            named.setdefault(branch, []).append((pe + 1, own, len(own) - 1, -1 if stays else row))
    for branch, visits in named.items():
        _name_products(instance, branch, visits, stops.units)
    trips.sort(key=lambda trip: trip[:3])
    return [_route(instance, *trip) for trip in trips]


def _route(
    instance: Instance, pe: int, number: int, shift: int, depot: int, stops: list[Stop]
) -> Route:
    problem = instance.problem
    truck = problem.fleet[number]
    driver = instance.lanes.driver[instance.lanes.first[number] + shift, pe - 1]
    return Route(
        pe,
        truck.id,
        tuple(stops),
        problem.depots[depot].id if truck.loads_at else "",
        shift,
        "" if driver == NO_DRIVER else problem.drivers[driver].id,
    )


def _pinned_stops(instance: Instance) -> dict[tuple[str, int], list[Stop]]:
    stops: dict[tuple[str, int], list[Stop]] = {}
    for route in instance.start if instance.pinned else ():
        for stop in route.stops:
            stops.setdefault((stop.branch, route.pe), []).append(stop)
    return stops


def _name_products(
    instance: Instance, branch: int, visits: list[tuple[int, list[Stop], int, int]], units: Table
) -> None:
    """Each visit is a PE, a trip's stops, a position among them, and a row of units or −1."""
    ledger = Ledger(instance.problem, branch)
    for pe, own, position, row in sorted(visits, key=lambda visit: visit[0]):
        ledger.advance(pe)
        if row >= 0:
            drop = units[row, : len(ledger.stocks)].tolist()
            # Two stops in one PE may be judged in another order than this.
            always = sum(visit[0] == pe for visit in visits) > 1
            own[position] = ledger.stop_for(own[position], drop, name_products=always)
        ledger.deliver(own[position])
