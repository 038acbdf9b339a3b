"""Replanning the rest of the week after a breakdown, a run-out or a driver's absence."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from perv_core.data_edits.stated import items_with_facts, stated_stocks, typed_now
from perv_core.data_edits.stocks import with_stocks
from perv_core.evaluation import evaluate
from perv_core.messages import InputError, msg
from perv_core.model import Days, Locks, Plan, Problem, Project, Route
from perv_core.model.checks import MAX_PERIODS
from perv_core.model.facts import is_timed, moment_of
from perv_core.model.now import Now
from perv_core.model.tanks import restocked
from perv_core.model.tickets import with_readings
from perv_core.model.timelines import INSTANT
from perv_core.model.weeks import Week
from perv_core.solve import solve
from perv_core.stock import outlook
from perv_core.stock.demand import planned_stocks
from perv_core.week.absence import with_driver_off, without_undriven
from perv_core.week.changes import with_printed
from perv_core.week.correcting import corrected
from perv_core.week.cycle import idle_pes, judged
from perv_core.week.passing import Delivery, day_of
from perv_core.week.planning import settled_parts
from perv_core.week.record.older import with_marked_stops
from perv_core.week.record.writing import rewritten, with_run_out
from perv_core.week.trucks import with_trucks

Policy = Literal["keep", "correct", "chain"]


@dataclass(frozen=True, slots=True)
class Breakdown:
    """A truck cannot work in what is left of the next `pes` PEs, nor `until` that hour of PE 1.

    One that is only held up keeps its load, and goes on from where it stands.
    """

    vehicle: str
    pes: int
    until: float | None = None


@dataclass(frozen=True, slots=True)
class RunOut:
    """A branch has nothing left of one product or, with `None`, of any."""

    branch: str
    product: str | None = None


@dataclass(frozen=True, slots=True)
class DriverOff:
    """A driver does not work in what is left of the next `pes` PEs."""

    driver: str
    pes: int = 1


Event = Breakdown | RunOut | DriverOff


def replan(project: Project, events: Sequence[Event], policy: Policy, **search: Any) -> Project:
    """Records the events, and plans the rest of the week by a policy of §2.3.

    `keep` drives the routes as planned, less those that lack a truck or a driver; a branch that
    ran out is filled by an emergency delivery. `correct` mends the routes, and moves or adds no
    stop unless it must. `chain` plans afresh, a whole week past the end of this one. `search`
    goes to `solve`.
    """
    if not project.printed:
        project = with_printed(project, None)
    problem = project.problem
    weeks = project.weeks
    for event in events:
        if isinstance(event, Breakdown):
            problem = _broken_down(problem, event)
        elif isinstance(event, DriverOff):
            problem = with_driver_off(problem, event.driver, event.pes)
        else:
            so_far = replace(project, problem=problem, weeks=weeks)
            problem, weeks = _run_out(so_far, event, emergency=policy == "keep")
    dry = {event.branch for event in events if isinstance(event, RunOut)}
    routes = [
        _without_needless(problem, route, dry if policy == "keep" else set())
        for route in (project.plan.routes if project.plan else ())
        if problem.works(problem.vehicle(route.vehicle), route.pe)
    ]
    plan = judged(problem, routes)
    if any(isinstance(event, DriverOff) for event in events):
        plan = without_undriven(problem, plan)
    locks = _surviving_locks(project, problem, plan, dry)
    draft = project.draft
    rounds = {"rounds": project.latest_rounds}
    if policy == "correct":
        original = project.plan.routes if project.plan else ()
        plan = corrected(problem, original, plan, locks, dry, search)
    elif policy == "chain":
        plan, draft = _chained(problem, plan, locks, project.driven_pes, search | rounds)
    return replace(project, problem=problem, plan=plan, locks=locks, draft=draft, weeks=weeks)


def _broken_down(problem: Problem, event: Breakdown) -> Problem:
    if event.vehicle not in problem.fleet_index:
        raise InputError(msg("{id} is no vehicle here.", id=event.vehicle))
    if event.until is not None:
        if problem.settings.start_date is None:
            raise InputError(msg("The case needs a start_date, for the dates of its history."))
        now = problem.today or Now(problem.settings.start_date, 0.0)
        problem = replace(
            problem, now=replace(now, delays=(*now.delays, (event.vehicle, event.until)))
        )
    if not event.pes:
        return problem
    off = Days(pes=frozenset(range(1, event.pes + 1)))
    days = filter(None, map(problem.calendar.date, off.pes))
    broken = problem.broken_down | {(event.vehicle, day) for day in days}
    changes = {event.vehicle: {"off": problem.vehicle(event.vehicle).off | off}}
    return replace(with_trucks(problem, changes), broken_down=broken)


def _run_out(project: Project, event: RunOut, emergency: bool) -> tuple[Problem, tuple[Week, ...]]:
    project = with_marked_stops(project)
    problem = project.problem
    if event.branch not in problem.branch_index:
        raise InputError(msg("{id} is no branch here.", id=event.branch))
    number = problem.branch_index[event.branch]
    branch = problem.branches[number]
    if branch.on_call:
        raise InputError(msg("{branch} is on call. Take an order for it.", branch=branch.label))
    view = outlook(problem)
    stocks = planned_stocks(problem, branch)
    dry = [item.product for item in stocks if event.product in (None, item.product)]
    items = []
    rushed = []
    for item, k in zip(stocks, view.demand.of(number), strict=True):
        left = 0.0 if item.product in dry else float(view.items.opening[k])
        level = max(left, item.refill_level) if emergency else left
        if level > left:
            rushed.append(Delivery(1, "", branch.id, item.product, level - left, True, ()))
        is_known = emergency or item.product in dry
        items.append(replace(item, stock=level, stock_age=0) if is_known else item)
    branches = list(problem.branches)
    branches[number] = restocked(replace(branch, critical_pe=None), stocks, items)
    if problem.settings.start_date is None:
        return replace(problem, branches=tuple(branches)), project.weeks
    keys = {(branch.id, item.product) for item in stocks} - items_with_facts(problem)
    empty = [typed_now(problem, branch.id, product, 0.0) for product in dry]
    if late := [reading.date for reading in empty if is_timed(reading)]:
        hour = (max(late) + INSTANT - moment_of(day_of(problem, 1))).total_seconds() / 3600
        rushed = [replace(delivery, hour=hour) for delivery in rushed]
    weeks = with_run_out(project, branch.id, dry, rushed)
    readings = with_readings(problem.readings, (*stated_stocks(problem, keys), *empty))
    problem = replace(problem, branches=tuple(branches), readings=readings)
    problem, weeks = rewritten(problem, weeks, [len(weeks) - 1])
    return with_stocks(problem), weeks


def _without_needless(problem: Problem, route: Route, filled: set[str]) -> Route:
    """A branch just filled leaves its routes, unless it has ordered or will be due again."""
    due = outlook(problem).due
    index = problem.branch_index
    stops = (
        stop
        for stop in route.stops
        if stop.branch not in filled or stop.orders or (route.pe > 1 and due[index[stop.branch]])
    )
    return replace(route, stops=tuple(stops))


def _surviving_locks(project: Project, problem: Problem, plan: Plan, dry: set[str]) -> Locks:
    """A lock gives way where an event has overtaken it. A PE that must change keeps its routes."""
    locks = project.locks
    routes = project.plan.routes if project.plan else ()
    broken: dict[str, set[int]] = defaultdict(set)
    for truck, before in zip(problem.fleet, project.problem.fleet, strict=True):
        broken[truck.id] |= truck.off.pes - before.off.pes
    if problem.drivers:
        still_made = {(route.vehicle, route.pe, route.branches) for route in plan.routes}
        for route in routes:
            if (route.vehicle, route.pe, route.branches) not in still_made:
                broken[route.vehicle].add(route.pe)
    lost = [r for r in routes if r.pe in broken[r.vehicle] or not dry.isdisjoint(r.branches)]
    opened = {route.pe for route in lost} | ({1} if dry else set())
    freed = dry | {name for r in lost if r.pe in broken[r.vehicle] for name in r.branches}
    return Locks(
        frozenset(lock for lock in locks.stop_pes if lock[0] not in dry),
        frozenset(lock for lock in locks.stop_vehicles if lock[0] not in freed),
        frozenset(
            (route.pe, route.vehicle, route.branches)
            for route in routes
            if locks.freezes(route) and route not in lost and route.pe not in locks.pes - opened
        ),
        locks.pes - opened,
    )


def _chained(
    problem: Problem, plan: Plan, locks: Locks, driven: int, search: dict[str, Any]
) -> tuple[Plan, tuple[Route, ...]]:
    settings = problem.settings
    next_week = idle_pes(problem, problem.calendar) + settings.periods + driven
    ahead = max(settings.horizon - settings.periods, next_week)
    longer = replace(problem, settings=replace(settings, look_ahead=min(ahead, MAX_PERIODS)))
    found = solve(
        longer, **settled_parts(Project(problem, plan, locks=locks, driven_pes=driven)), **search
    )
    run = found.run and replace(found.run, initial=None, ahead=())
    return replace(evaluate(problem, found.routes), run=run), found.run.ahead if found.run else ()
