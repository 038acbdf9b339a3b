"""Ticks the first PE's stops as done, by the dispatcher's word and by the day's tickets."""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from dataclasses import replace

from perv_core.data_edits import locking
from perv_core.data_edits.served_orders import likely_served
from perv_core.evaluation import carry_over, evaluate
from perv_core.evaluation.past import begun_trip
from perv_core.evaluation.resuming import way_to
from perv_core.evaluation.timetable import by_shift
from perv_core.model import Plan, Problem, Project, Route, Stop
from perv_core.model.now import BegunTrip, Now
from perv_core.model.plan import Done, DoneDrop
from perv_core.rules.shifts import shifts_of
from perv_core.week.begun import Made, begun_trips, done_stop, hours_ahead
from perv_core.week.passing import Delivery, check_deliveries, day_of, planned_deliveries
from perv_core.week.record.preview import Line, lines_until


def ticked(project: Project, hour: float, made: Iterable[Delivery]) -> Project:
    """At that hour of PE 1, with those of its planned deliveries done, and any with a ticket."""
    problem = project.problem
    plan = project.plan
    assert plan is not None
    made = [delivery for delivery in made if delivery.quantity]
    check_deliveries(problem, 1, made)
    today = [number for number, route in enumerate(plan.routes) if route.pe == 1]
    out = {plan.routes[n].vehicle for n in today if plan.trips[n].departure < hour}
    tickets = _tickets_of_today(project)
    strays = [
        line.known
        for line in tickets
        if line.known.vehicle in out
        if line.planned is None or line.planned.vehicle != line.known.vehicle
    ]
    stops = _made(problem, plan, made, tickets, strays)
    routes = list(plan.routes)
    trips = []
    for shift in by_shift(plan, today):
        for number in shift:
            unticked = tuple(replace(stop, done=None) for stop in routes[number].stops)
            routes[number] = replace(routes[number], stops=unticked, begun=0)
        for number, trip in begun_trips(problem, plan, shift, hour, stops):
            routes[number] = trip.route if trip else replace(routes[number], stops=())
            trips += [trip] if trip else []
    _add_strays(problem, hour, strays, trips, routes)
    now = Now(day_of(problem, 1), hour, tuple(trips), _delays(problem, plan, hour))
    problem = replace(problem, now=now if _matters(problem, now) else None)
    judged = evaluate(problem, carry_over(problem, routes))
    locks = locking.held(locking.followed(project.locks, plan, judged), judged)
    return replace(project, problem=problem, plan=judged, locks=locks)


def with_tickets_ticked(project: Project) -> Project:
    """After tickets have come. They correct the stops that are done, and tick others."""
    now = project.problem.today
    if now is None or project.plan is None or not _tickets_of_today(project):
        return project
    planned = planned_deliveries(project.problem, project.plan)
    return ticked(project, now.hour, (delivery for delivery in planned if delivery.done))


def _tickets_of_today(project: Project) -> list[Line]:
    """Those that came before the plan was made are in its stocks already."""
    problem = project.problem
    if problem.waiting_from is None or problem.waiting_from > day_of(problem, 1):
        return []
    lines = lines_until(project, 1)
    return [line for line in lines if line.tickets and line.known.pe == 1 and line.known.quantity]


def _made(
    problem: Problem,
    plan: Plan,
    made: Iterable[Delivery],
    tickets: Iterable[Line],
    strays: Sequence[Delivery],
) -> Made:
    told: dict[object, deque[Delivery]] = defaultdict(deque)
    for delivery in made:
        told[delivery.vehicle, delivery.branch, delivery.product].append(delivery)
    ticketed = {line.planned: line.known for line in tickets}
    drops: dict[tuple[int, int], list[DoneDrop]] = defaultdict(list)
    hours: dict[tuple[int, int], float] = defaultdict(float)
    for planned in planned_deliveries(problem, plan):
        if planned.pe > 1:
            break
        same = told[planned.vehicle, planned.branch, planned.product]
        real = same.popleft() if same else replace(planned, quantity=0.0, full=False)
        if real.quantity and not real.typed:
            real = planned
        if planned in ticketed:
            real = ticketed[planned]
            hours[planned.position] = max(hours[planned.position], real.starts)
        if real not in strays:
            drop = DoneDrop(
                planned.product, planned.first_planned, real.quantity, real.full, real.typed
            )
            drops[planned.position].append(drop)
    return {
        position: (tuple(own), hours[position])
        for position, own in drops.items()
        if any(drop.delivered for drop in own)
    }


def _add_strays(
    problem: Problem,
    hour: float,
    strays: Iterable[Delivery],
    trips: list[BegunTrip],
    routes: list[Route],
) -> None:
    """A ticket from outside a truck's route is its latest stop, in place of the branch's next."""
    by_stop: dict[tuple[str, str], list[Delivery]] = defaultdict(list)
    for stray in strays:
        stocks = problem.stocks_of(problem.branch(stray.branch))
        if any(item.product == stray.product for item in stocks):
            by_stop[stray.vehicle, stray.branch].append(stray)
    for (vehicle, branch), own in by_stop.items():
        last = max((k for k, t in enumerate(trips) if t.route.vehicle == vehicle), default=None)
        if last is None or any(stop.branch == branch for stop in trips[last].done):
            continue
        _take_out_next_stop(branch, trips, routes)
        trip = trips[last]
        day = day_of(problem, 1)
        waiting = problem.orders_at.get(branch, ())
        orders = (
            o
            for one in own
            for o in likely_served(problem, waiting, day, one.product, one.quantity)
        )
        time = trip.leaves if trip.is_over else max(trip.leaves, own[0].starts or hour)
        drops = tuple(DoneDrop(one.product, 0.0, one.quantity, one.full) for one in own)
        stop = Stop(branch, orders=tuple(dict.fromkeys(orders)))
        stop = done_stop(problem, stop, Done(time, time, time, drops))
        route = replace(trip.route, stops=(*trip.done, stop, *trip.route.to_come))
        routes[routes.index(trip.route)] = route
        trips[last] = trip = replace(trip, route=route)
        if not trip.is_over:
            to_go = time + hours_ahead(problem, trip) - max(hour, time)
            trips[last] = replace(trip, to_go=max(0.0, to_go))


def _take_out_next_stop(branch: str, trips: list[BegunTrip], routes: list[Route]) -> None:
    visiting = (route for route in routes if any(s.branch == branch for s in route.to_come))
    if old := min(visiting, key=lambda route: route.pe, default=None):
        new = replace(old, stops=tuple(stop for stop in old.stops if stop.branch != branch))
        routes[routes.index(old)] = new
        trips[:] = [replace(trip, route=new) if trip.route == old else trip for trip in trips]


def _delays(problem: Problem, plan: Plan, hour: float) -> tuple[tuple[str, float], ...]:
    """A truck whose trip has lost all its stops is still on its way back."""
    if problem.today is None:
        return ()
    delays = list(problem.today.delays)
    planned = [begun_trip(problem, route) for route in plan.routes if route.begun]
    for trip in problem.today.trips:
        if trip not in planned and hour >= problem.today.hour:
            home = problem.depot_index[problem.vehicle(trip.route.vehicle).depot]
            delays.append((trip.route.vehicle, way_to(problem, trip, home).arrival))
    return tuple(delay for delay in delays if delay[1] > hour)


def _matters(problem: Problem, now: Now) -> bool:
    """Before any shift may start, the day is planned as any other."""
    whole_day = replace(problem, now=None) if problem.now else problem
    starts = (shift.start for truck in whole_day.fleet for shift in shifts_of(whole_day, truck, 1))
    return bool(now.trips or now.delays) or any(start < now.hour for start in starts)
