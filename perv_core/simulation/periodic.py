"""Fixed routes on a real calendar and a real fleet."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from perv_core.evaluation import drive, evaluate, refill
from perv_core.model import Problem, Route, Stop, Vehicle
from perv_core.model.travel import Floats
from perv_core.rules.features import CHAINED, uses
from perv_core.rules.fleet import hold_of
from perv_core.simulation.larson import FixedRoute
from perv_core.stock import outlook
from perv_core.stock.sites import orders_by_branch

Days = dict[tuple[int, str], list[Route]]  # by PE and vehicle
LOAD_RULES = frozenset(("weight", "compartments"))
PASSING_SHARE = 0.3  # of an order's own trip: the detour for which it is served before it must be


def dispatch(
    problem: Problem, fixed_routes: Sequence[FixedRoute], due: Mapping[int, int] | None = None
) -> list[Route]:
    """The fixed routes that leave in PE 1, with the orders that they pass or that cannot wait.

    Each leaves as late as it can: when one of its branches is due, its truck is about to be too
    small, or in the PE that `due` has for its number. Where several need a truck at once,
    some leave earlier.
    """
    view, horizon = outlook(problem), problem.settings.horizon
    loads, waiting = view.first_loads(), []
    for number, fixed in enumerate(fixed_routes):
        members = [problem.branch_index[name] for name in fixed.route.branches]
        room = problem.room(problem.vehicle(fixed.route.vehicle))
        fits = int((loads[members].sum(axis=0) <= room + 1e-6).sum())
        deadline = max(1, min(int(view.critical_pe[members].min()), fits + (fits == horizon)))
        deadline = min(deadline, max(1, (due or {}).get(number, deadline)))
        emptiest = float((loads[members, 0] / view.capacity[members]).max())
        trips = int(view.visits_per_pe[members].min())
        waiting += [(deadline, -emptiest, members, fixed)] * trips
    days: Days = defaultdict(list)

    def book(chances: Iterable[Route]) -> None:
        for route in chances:
            day = [*days[route.pe, route.vehicle], route]
            if _can_be_driven(problem, days, day):
                days[route.pe, route.vehicle] = day
                return

    urgent = list[Stop]()
    others = list[Stop]()
    for branch, orders in orders_by_branch(problem).items():
        for name, request in zip(orders.ids, orders.requests, strict=True):
            if request.first == 1:
                can_wait = request.last >= view.sites.next_chance[branch, 1]
                stop = Stop(problem.branches[branch].id, orders=(name,))
                (others if can_wait else urgent).append(stop)
    # An order that cannot wait has a truck before the rounds, which can leave another day.
    for stop in urgent:
        if not _join(problem, days, stop, 1.0):
            book(_order_trips(problem, stop))
    for deadline, _, members, fixed in sorted(waiting, key=lambda entry: entry[:2]):
        if deadline <= horizon:
            book(_chances(problem, fixed, members, loads, deadline))
    for stop in others:
        _join(problem, days, stop, PASSING_SHARE)
    return [route for (pe, _), day in days.items() if pe == 1 for route in day]


def _can_be_driven(problem: Problem, days: Days, day: list[Route]) -> bool:
    """A truck's day in place of what it had. Drivers tie it to the other days."""
    routes = day
    if uses(problem, CHAINED):
        week = days | {(day[0].pe, day[0].vehicle): day}
        routes = [route for own in week.values() for route in own]
    return not any(shift.violations for shift in drive(problem, routes))


def _join(problem: Problem, days: Days, stop: Stop, share: float) -> bool:
    """Puts an order on a trip of PE 1, if the detour is under that share of a trip of its own."""
    if problem.branch(stop.branch).is_managed:
        return False  # its refill and its order would have to be told apart
    km = problem.travel.km
    place = problem.place(stop.branch)
    spots = []
    for (pe, vehicle), day in days.items():
        home = problem.depot_index[problem.vehicle(vehicle).depot]
        most = share * float(km(home, place) + km(place, home))
        for number, route in enumerate(day if pe == 1 else ()):
            path = np.array([home, *map(problem.place, route.branches), home])
            detours = km(path[:-1], place) + km(place, path[1:]) - km(path[:-1], path[1:])
            if detours.min() < most and stop.branch not in route.branches:
                spots.append((float(detours.min()), vehicle, number, int(detours.argmin())))
    for _, vehicle, number, position in sorted(spots):
        day = list(days[1, vehicle])
        stops = day[number].stops
        longer = replace(day[number], stops=(*stops[:position], stop, *stops[position:]))
        (day[number],) = refill(problem, [longer], {stop.branch})
        if LOAD_RULES.isdisjoint(each.rule for each in evaluate(problem, day).violations) and (
            _can_be_driven(problem, days, day)
        ):
            days[1, vehicle] = day
            return True
    return False


def _order_trips(problem: Problem, stop: Stop) -> Iterator[Route]:
    """To that branch alone, on the cheapest truck first."""
    km, place = problem.travel.km, problem.place(stop.branch)

    def cost(truck: Vehicle) -> float:
        home = problem.depot_index[truck.depot]
        return truck.fixed_cost + truck.cost_per_km * float(km(home, place) + km(place, home))

    for truck in sorted(problem.fleet, key=cost):
        (route,) = refill(problem, [Route(1, truck.id, (stop,))])
        broken = {each.rule for each in evaluate(problem, [route]).violations}
        if broken.isdisjoint(LOAD_RULES):
            yield route


def _chances(
    problem: Problem, fixed: FixedRoute, members: list[int], loads: Floats, deadline: int
) -> Iterator[Route]:
    """The cheapest for each PE since the last trip first. A closed branch is left out.

    So a van's round leaves a day early sooner than it takes a lorry.
    """
    usual = problem.vehicle(fixed.route.vehicle)

    def cost(chance: tuple[int, Vehicle]) -> float:
        pe, truck = chance
        early = deadline - pe
        pes = max(fixed.period - early, 1 / (1 + early))
        return (truck.fixed_cost + truck.cost_per_km * fixed.trip.km) / pes

    trucks = [truck for truck in problem.fleet if truck.depot == usual.depot]
    for pe, truck in sorted(product(range(deadline, 0, -1), trucks), key=cost):
        calls = [(problem.branches[member], float(loads[member, pe - 1])) for member in members]
        calls = [(branch, load) for branch, load in calls if problem.is_open(branch, pe)]
        total = sum(load for _, load in calls)
        if total > 0 and problem.works(truck, pe):
            share = min(1.0, hold_of(problem, truck).room / total)
            # An overdue route leaves with all that its own size of truck holds.
            if share == 1 or truck.capacity >= usual.capacity:
                yield Route(pe, truck.id, tuple(Stop(b.id, load * share) for b, load in calls))
