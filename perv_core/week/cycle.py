"""The week's cycle: mark what was driven, and close the week.

Time passes by cutting the driven PEs off the front of the problem. What is left is an ordinary
problem whose PE 1 is the first not yet driven, so that every method and edit works on it.
"""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import replace

from perv_core.data_edits import locking
from perv_core.data_edits.served_orders import with_orders_dated, with_orders_served
from perv_core.data_edits.stated import items_with_facts, stated_stocks
from perv_core.data_edits.stocks import with_stocks
from perv_core.evaluation import carry_over, evaluate
from perv_core.messages import InputError, msg
from perv_core.model import Calendar, Days, Locks, Plan, Problem, Project, Route
from perv_core.model.facts import moment_of
from perv_core.model.orders import BETWEEN_ORDERS
from perv_core.model.tickets import with_readings
from perv_core.model.weeks import Week
from perv_core.week.drivers import hours_after, with_drivers
from perv_core.week.facts import waiting_from
from perv_core.week.passing import Delivery, after, check_deliveries, day_of, planned_deliveries
from perv_core.week.record.older import with_marked_stops
from perv_core.week.record.writing import rewritten, with_driven
from perv_core.week.trucks import loads_after, with_trucks

LONGEST_GAP = 366  # days between two weeks


def mark_driven(project: Project, pes: int, deliveries: Sequence[Delivery]) -> Project:
    """The rest of the week, once its next `pes` PEs have brought these deliveries."""
    left = project.problem.settings.periods - pes
    if pes < 1 or left < 1:
        raise InputError(
            msg("Mark at least one PE, and leave at least one. After the last, close the week.")
        )
    problem, weeks = _after(project, pes, deliveries, left, closing=False)
    problem = replace(problem, driven_pes=project.driven_pes + pes)

    def rest(plan: Plan) -> Plan:
        return judged(
            problem, (replace(route, pe=route.pe - pes) for route in plan.routes_by_product)
        )

    locks = locking.mapped(project.locks, pe=lambda pe: pe - pes if pe > pes else None)
    return replace(
        project,
        problem=problem,
        plan=project.plan and rest(project.plan),
        kept=tuple((name, rest(plan)) for name, plan in project.kept),
        locks=replace(locks, stop_vehicles=_still_to_serve(project, pes)),
        weeks=weeks,
        driven_pes=project.driven_pes + pes,
        draft=_draft_after(project, pes),
    )


def _after(
    project: Project, pes: int, deliveries: Sequence[Delivery], periods: int, *, closing: bool
) -> tuple[Problem, tuple[Week, ...]]:
    if project.problem.settings.start_date is None:
        raise InputError(msg("The case needs a start_date, for the dates of its history."))
    made = [delivery for delivery in deliveries if delivery.quantity != 0]
    check_deliveries(project.problem, pes, made)
    loads = loads_after(project.problem, project.plan, pes, deliveries)
    older = with_marked_stops(project)
    weeks = with_driven(replace(project, weeks=older.weeks), pes, deliveries, closing=closing)
    waiting = None if closing else waiting_from(older)
    problem = after(_dated_for_good(older.problem, weeks[-1]), pes, made, periods)
    problem = replace(problem, waiting_from=waiting and max(waiting, day_of(problem, 1)))
    problem, weeks = rewritten(problem, weeks, range(len(weeks))[-2:])
    began = day_of(project.problem, 1)
    served = {drop.branch for drop in weeks[-1].drops if drop.delivered and drop.date >= began}
    branches = [
        replace(b, critical_pe=None) if b.critical_pe and b.id in served else b
        for b in problem.branches
    ]
    problem = with_stocks(with_orders_served(replace(problem, branches=tuple(branches))))
    problem = with_trucks(problem, {truck: {"load": load} for truck, load in loads.items()})
    hours = hours_after(project.problem, project.plan, pes, closing=closing)
    return with_drivers(problem, hours), weeks


def _dated_for_good(problem: Problem, week: Week) -> Problem:
    """What the rows say of stocks and orders gets its date, before the first day moves on."""
    keys = {(b.id, item.product) for b in problem.branches for item in b.items}
    stated = stated_stocks(problem, keys - items_with_facts(problem))
    firsts = dict(with_orders_dated(problem, problem).closable_from)
    for stop in week.stops or ():
        for name in {stop.orders, *stop.orders.split(BETWEEN_ORDERS)} & problem.order_index.keys():
            if stop.date >= day_of(problem, 1):
                firsts[name] = min(firsts[name], stop.date)
    readings = with_readings(problem.readings, stated)
    return replace(problem, readings=readings, closable_from=tuple(sorted(firsts.items())))


def _still_to_serve(project: Project, pes: int) -> frozenset[tuple[str, str]]:
    """A lock to a vehicle also asks for a visit, so it ends with the branch's last one."""
    routes = project.plan.routes if project.plan else ()
    ahead = {branch for route in routes if route.pe > pes for branch in route.branches}
    return frozenset(lock for lock in project.locks.stop_vehicles if lock[0] in ahead)


def idle_pes(problem: Problem, calendar: Calendar) -> int:
    """How many PEs after this week fall on weekdays on which no vehicle works."""
    settings = problem.settings
    weekly = [Days((truck.off | settings.days_off).weekdays) for truck in problem.fleet]
    for idle in range(7):
        if not all(calendar.covers(off, settings.periods + idle + 1) for off in weekly):
            return idle
    return 0


def usual_gap(project: Project) -> int:
    """The PEs after this week that make it seven days long, if the last closed week was."""
    settings = project.problem.settings
    closed = [week for week in project.weeks if week.closed]
    if not closed or (closed[-1].end - closed[-1].start).days != 7:
        return 0
    return max(0, 7 // settings.pe_days - settings.periods - project.driven_pes)


def close(project: Project, next_day: datetime.date | None = None) -> Project:
    """Closes the week as its tickets say or, with none, as it was planned.

    The next one opens on `next_day`, or else on the usual day.
    """
    problem = project.problem
    if problem.settings.start_date is None:
        raise InputError(msg("The case needs a start_date, for the dates of its history."))
    idle = usual_idle(project, problem.calendar)
    if next_day is not None:
        earliest = day_of(problem, problem.settings.periods + 1)
        idle, rest = divmod((moment_of(next_day).date() - earliest).days, problem.settings.pe_days)
        if rest or not 0 <= idle * problem.settings.pe_days <= LONGEST_GAP:
            raise InputError(
                msg(
                    "The week from {start} cannot be followed by one that begins on {day}. The "
                    "next can begin on {earliest}, or whole PEs later within a year.",
                    start=day_of(problem, 1 - project.driven_pes),
                    day=next_day,
                    earliest=earliest,
                )
            )
    return close_week(project, planned_deliveries(problem, project.plan), idle)


def usual_idle(project: Project, calendar: Calendar) -> int:
    return max(idle_pes(project.problem, calendar), usual_gap(project))


def close_week(project: Project, deliveries: Sequence[Delivery], idle: int) -> Project:
    """The next week, with no plan yet. It opens `idle` PEs after this one ends."""
    periods = project.problem.settings.periods
    pes = periods + idle
    problem, weeks = _after(project, pes, deliveries, periods + project.driven_pes, closing=True)
    opening = day_of(problem, 1)
    still_broken = frozenset(broken for broken in problem.broken_down if broken[1] >= opening)
    return replace(
        project,
        problem=replace(problem, driven_pes=0, broken_down=still_broken),
        plan=None,
        kept=(),
        locks=Locks(),
        driven_pes=0,
        draft=_draft_after(project, pes),
        weeks=weeks,
        rounds=project.latest_rounds,
        printed=(),
    )


def _draft_after(project: Project, pes: int) -> tuple[Route, ...]:
    """A search of the whole week looked furthest ahead, so a midweek one does not replace it."""
    run = project.plan.run if project.plan and not project.driven_pes else None
    routes = (run and run.ahead) or project.draft
    return tuple(replace(route, pe=route.pe - pes) for route in routes if route.pe > pes)


def judged(problem: Problem, routes: Iterable[Route]) -> Plan:
    return evaluate(problem, carry_over(problem, routes))
