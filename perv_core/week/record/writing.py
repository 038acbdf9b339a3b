"""Writes the record. What was planned and marked is kept, and what was driven follows from it."""

import datetime
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from perv_core.data_edits.served_orders import BETWEEN_ORDERS, likely_served
from perv_core.data_edits.stated import with_fewer_facts
from perv_core.evaluation.timetable import money_spent
from perv_core.model import Problem, Project
from perv_core.model.facts import Key, Ticket, moment_of
from perv_core.model.tickets import as_table, by_item, in_order
from perv_core.model.timelines import Filling, fillings
from perv_core.model.weeks import Drop, DryBranch, MarkedStop, VehicleDay, Week
from perv_core.stock.demand import planned_stocks
from perv_core.week.passing import FULL_TOLERANCE, Delivery, day_of, planned_deliveries
from perv_core.week.record.driving import driven_days
from perv_core.week.record.matching import Match, matches

NEARLY_FULL = 0.95  # of the level that a refill reaches, as a gauge shows it


def with_driven(
    project: Project, pes: int, deliveries: Iterable[Delivery], *, closing: bool = False
) -> tuple[Week, ...]:
    """The project's weeks, with its next `pes` PEs marked. They have yet to be `rewritten`."""
    problem = project.problem
    planned = [each for each in planned_deliveries(problem, project.plan) if each.pe <= pes]
    pairs = sorted(_paired(planned, deliveries), key=lambda pair: pair[1].pe)
    week = _with_stops(project, pairs)
    days = (*week.days, *_planned_days(project, pes))
    week = replace(week, end=day_of(problem, pes + 1), closed=closing, days=days)
    return _ending_with(project, week)


def with_run_out(
    project: Project, branch: str, products: Iterable[str], emergency: Iterable[Delivery]
) -> tuple[Week, ...]:
    """The project's weeks, with a branch that was found dry as its PE 1 begins."""
    problem = project.problem
    week = _with_stops(project, [(None, each) for each in emergency])
    dry = (DryBranch(day_of(problem, 1), branch, problem.label(branch), one) for one in products)
    return _ending_with(project, replace(week, reported_run_outs=(*week.reported_run_outs, *dry)))


def _ending_with(project: Project, week: Week) -> tuple[Week, ...]:
    return (*(old for old in project.weeks if old.closed), week)


def _paired(
    planned: Sequence[Delivery], real: Iterable[Delivery]
) -> Iterator[tuple[Delivery | None, Delivery]]:
    def stop_of(delivery: Delivery) -> tuple[int, str, str, str]:
        return delivery.pe, delivery.vehicle, delivery.branch, delivery.product

    came: dict[object, deque[Delivery]] = defaultdict(deque)
    for delivery in real:
        came[stop_of(delivery)].append(delivery)
    for delivery in planned:
        same = came[stop_of(delivery)]
        yield delivery, same.popleft() if same else replace(delivery, quantity=0.0)
    yield from ((None, extra) for rest in came.values() for extra in rest if extra.quantity)


def _with_stops(project: Project, pairs: Sequence[tuple[Delivery | None, Delivery]]) -> Week:
    """The open week. Its new drops are as marked, as the depots' stocks have them."""
    problem = project.problem
    begun = Week(day_of(problem, 1 - project.driven_pes), day_of(problem, 1), stops=())
    week = project.open_week or begun
    stops = [_stop(problem, planned, real) for planned, real in pairs]
    drops = [_drop(problem, Match(stop, stop.date, stands=True), {}, {}) for stop in stops]
    return replace(week, stops=(*(week.stops or ()), *stops), drops=(*week.drops, *drops))


def _stop(problem: Problem, planned: Delivery | None, real: Delivery) -> MarkedStop:
    day = day_of(problem, real.pe)
    orders = real.orders
    if orders is None:
        waiting = problem.orders_at.get(real.branch, ())
        orders = tuple(likely_served(problem, waiting, day, real.product, real.quantity))
    as_planned = (
        planned is not None
        and abs(planned.quantity - real.quantity) < FULL_TOLERANCE
        and planned.full == real.full
    )
    return MarkedStop(
        date=day,
        vehicle=real.vehicle,
        branch=real.branch,
        product=real.product,
        planned=planned.first_planned if planned else 0.0,
        delivered=real.quantity,
        full=real.full and real.quantity > 0,
        typed=real.typed or not as_planned,
        orders=BETWEEN_ORDERS.join(orders),
        hour=real.hour,
        after=real.after if as_planned else _level_in_packs(problem, planned, real),
        overnight=real.overnight,
    )


def _level_in_packs(problem: Problem, planned: Delivery | None, real: Delivery) -> float | None:
    """A refill in whole packs tells the stock only to within one."""
    pack = problem.product(real.product).pack
    if not (pack and real.full and real.quantity and planned and planned.after is not None):
        return None
    stocks = planned_stocks(problem, problem.branch(real.branch))
    level = next(item.refill_level for item in stocks if item.product == real.product)
    return max(0.0, level - pack, min(level, planned.after + real.quantity - planned.quantity))


def _planned_days(project: Project, pes: int) -> Iterator[VehicleDay]:
    problem = project.problem
    plan = project.plan
    if plan is None:
        return
    by_day: dict[tuple[int, str], list[int]] = defaultdict(list)
    for index, route in enumerate(plan.routes):
        if route.pe <= pes:
            by_day[route.pe, route.vehicle].append(index)
    for (pe, vehicle), own in by_day.items():
        routes = tuple(plan.routes[index].branches for index in own)
        room = sum(plan.trips[index].room for index in own)
        km = sum(plan.trips[index].km for index in own)
        cost = money_spent(problem, plan, own)
        yield VehicleDay(
            day_of(problem, pe), vehicle, routes, room, km, km, cost, cost, routes, room
        )


def rewritten(
    problem: Problem, weeks: Sequence[Week], numbers: Iterable[int]
) -> tuple[Problem, tuple[Week, ...]]:
    """Works those weeks out again from their stops and the problem's tickets.

    The problem gets a ticket for each stop that stands without one, and its depots follow.
    """
    weeks = list(weeks)
    groups = dict(by_item(problem.tickets))
    filled = fillings(problem)
    more_sent: Counter[str] = Counter()
    for number in numbers:
        week = weeks[number]
        found = matches(problem, weeks, number)
        names = {drop.branch: drop.name for drop in week.drops}
        drops = tuple(_drop(problem, match, filled, names) for match in found)
        weeks[number] = replace(week, drops=drops, days=driven_days(problem, week.days, drops))
        more_sent.update(_sent(problem, drops))
        more_sent.subtract(_sent(problem, week.drops))
        _replace_marks(groups, found, problem.waiting_from)
    depots = tuple(
        depot
        if depot.stock is None or abs(more_sent[depot.id]) < 1e-9
        else replace(depot, stock=max(0.0, depot.stock - more_sent[depot.id]))
        for depot in problem.depots
    )
    if groups != by_item(problem.tickets):
        problem = with_fewer_facts(problem, as_table(groups))
    return problem if depots == problem.depots else replace(problem, depots=depots), tuple(weeks)


def _sent(problem: Problem, drops: Iterable[Drop]) -> dict[str, float]:
    sent: dict[str, float] = defaultdict(float)
    for drop in drops:
        known = drop.vehicle in problem.fleet_index
        depot = problem.vehicle(drop.vehicle).depot if known else problem.depots[0].id
        sent[depot] += drop.delivered * drop.size
    return sent


def _replace_marks(
    groups: dict[Key, list[Ticket]], found: Sequence[Match], waiting_from: datetime.date | None
) -> None:
    moments: dict[Key, set[datetime.datetime]] = defaultdict(set)
    marks: dict[Key, list[Ticket]] = defaultdict(list)
    for match in found:
        if stop := match.stop:
            key = stop.branch, stop.product
            mark = _mark_of(stop)
            moments[key].add(mark.date)
            # A night's ticket does not count for the stock until its own date has passed.
            waits = waiting_from and any(t.date.date() >= waiting_from for t in match.tickets)
            if stop.delivered and (match.stands or waits):
                marks[key].append(mark)
    for key, own in moments.items():
        old = groups.get(key, [])
        kept = [row for row in old if row.source != "marked" or row.date not in own]
        if marks[key] or len(kept) < len(old):
            groups[key] = in_order(kept + marks[key])


def _mark_of(stop: MarkedStop) -> Ticket:
    return Ticket(
        stop.branch,
        moment_of(stop.date) + datetime.timedelta(hours=stop.hour),
        stop.delivered,
        stop.product,
        stop.vehicle,
        after=stop.after,
        order=stop.orders,
        left="full" if stop.full else "part",
        source="marked",
    )


def _drop(
    problem: Problem, match: Match, filled: dict[Key, Filling], names: dict[str, str]
) -> Drop:
    stop = match.stop
    row = stop or match.tickets[0]
    vehicle = next((ticket.vehicle for ticket in match.tickets if ticket.vehicle), row.vehicle)
    known = row.branch in problem.branch_index
    return Drop(
        match.date,
        vehicle,
        row.branch,
        names.get(row.branch) or (problem.label(row.branch) if known else row.branch),
        row.product,
        problem.product(row.product).size,
        stop.planned if stop else 0.0,
        match.delivered,
        left_full(match, filled.get((row.branch, row.product), Filling())),
    )


def left_full(match: Match, filling: Filling) -> bool:
    if not match.tickets:
        return match.stands and match.stop is not None and match.stop.full
    last = match.tickets[-1]
    if last.after is None or filling.level is None:
        return filling.is_filled_by(last)
    return last.after >= NEARLY_FULL * filling.level
