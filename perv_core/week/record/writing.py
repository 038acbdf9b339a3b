"""Adds what was driven to the record of the open week."""

import datetime
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from perv_core.evaluation import evaluate
from perv_core.model import Plan, Problem, Project, Route, Stop, Trip
from perv_core.model.weeks import Drop, DryBranch, VehicleDay, Week
from perv_core.week.passing import Delivery, day_of, planned_deliveries

Pair = tuple[float, Delivery]  # the planned quantity, and what really came


def with_driven(
    project: Project, pes: int, deliveries: Iterable[Delivery], *, closing: bool = False
) -> tuple[Week, ...]:
    """The project's weeks, once its next `pes` PEs have brought these deliveries."""
    problem = project.problem
    week = _open_week(project)
    planned = [each for each in planned_deliveries(problem, project.plan) if each.pe <= pes]
    pairs = sorted(_paired(planned, deliveries), key=lambda pair: pair[1].pe)
    plan = project.plan or evaluate(problem, ())
    driven = evaluate(problem, _driven_routes(plan, pairs))
    week = replace(
        week,
        end=day_of(problem, pes + 1),
        closed=closing,
        days=(*week.days, *_vehicle_days(problem, pes, plan, driven)),
        drops=(*week.drops, *(_drop(problem, *pair) for pair in pairs)),
    )
    return _ending_with(project, week)


def with_run_out(
    project: Project, branch: str, products: Iterable[str], emergency: Iterable[Delivery]
) -> tuple[Week, ...]:
    """The project's weeks, with a branch that was found dry as its PE 1 begins."""
    problem = project.problem
    week = _open_week(project)
    dry = (DryBranch(day_of(problem, 1), branch, problem.label(branch), one) for one in products)
    week = replace(
        week,
        reported_run_outs=(*week.reported_run_outs, *dry),
        drops=(*week.drops, *(_drop(problem, 0.0, each) for each in emergency)),
    )
    return _ending_with(project, week)


def _open_week(project: Project) -> Week:
    problem = project.problem
    return project.open_week or Week(day_of(problem, 1 - project.driven_pes), day_of(problem, 1))


def _ending_with(project: Project, week: Week) -> tuple[Week, ...]:
    return (*(old for old in project.weeks if old.closed), week)


def _paired(planned: Sequence[Delivery], real: Iterable[Delivery]) -> Iterator[Pair]:
    def stop_of(delivery: Delivery) -> tuple[int, str, str, str]:
        return delivery.pe, delivery.vehicle, delivery.branch, delivery.product

    came: dict[object, deque[Delivery]] = defaultdict(deque)
    for delivery in real:
        came[stop_of(delivery)].append(delivery)
    for delivery in planned:
        same = came[stop_of(delivery)]
        yield delivery.quantity, same.popleft() if same else replace(delivery, quantity=0.0)
    yield from ((0.0, extra) for rest in came.values() for extra in rest if extra.quantity)


def _drop(problem: Problem, planned: float, real: Delivery) -> Drop:
    return Drop(
        day_of(problem, real.pe),
        real.vehicle,
        real.branch,
        problem.label(real.branch),
        real.product,
        problem.product(real.product).size,
        planned,
        real.quantity,
        real.full and real.quantity > 0,
    )


def _driven_routes(plan: Plan, pairs: Sequence[Pair]) -> list[Route]:
    """Without the stops that were not made. One that was not planned ends its vehicle's day."""
    made = {(one.pe, one.vehicle, one.branch): one for _, one in pairs if one.quantity}
    routes = [
        replace(r, stops=tuple(s for s in r.stops if (r.pe, r.vehicle, s.branch) in made))
        for r in plan.routes
    ]
    meant = {(r.pe, r.vehicle, name) for r in plan.routes for name in r.branches}
    last = {(route.pe, route.vehicle): number for number, route in enumerate(routes)}
    for (pe, vehicle, branch), extra in made.items():
        if vehicle and (pe, vehicle, branch) not in meant:
            if (number := last.setdefault((pe, vehicle), len(routes))) == len(routes):
                routes.append(Route(pe, vehicle, ()))
            stops = (*routes[number].stops, Stop(branch, extra.quantity))
            routes[number] = replace(routes[number], stops=stops)
    return routes


def _vehicle_days(problem: Problem, pes: int, plan: Plan, driven: Plan) -> Iterator[VehicleDay]:
    planned = _by_day(problem, pes, plan)
    real = _by_day(problem, pes, driven)
    for date, vehicle in sorted(planned.keys() | real.keys()):
        fixed = problem.vehicle(vehicle).fixed_cost
        before = planned[date, vehicle]
        after = real[date, vehicle]
        yield VehicleDay(
            date,
            vehicle,
            routes=tuple(route.branches for route, _ in after),
            room=sum(trip.room for _, trip in after),
            planned_km=sum(trip.km for _, trip in before),
            km=sum(trip.km for _, trip in after),
            planned_cost=fixed + sum(trip.cost for _, trip in before) if before else 0.0,
            cost=fixed + sum(trip.cost for _, trip in after) if after else 0.0,
        )


def _by_day(
    problem: Problem, pes: int, plan: Plan
) -> dict[tuple[datetime.date, str], list[tuple[Route, Trip]]]:
    trips = defaultdict(list)
    for route, trip in zip(plan.routes, plan.trips, strict=True):
        if route.pe <= pes:
            trips[day_of(problem, route.pe), route.vehicle].append((route, trip))
    return trips
