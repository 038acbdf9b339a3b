"""The week's cycle: mark what was driven, replan the rest after an event, close the week.

Time passes by cutting the driven PEs off the front of the problem. What is left is an ordinary
problem whose PE 1 is the first not yet driven, so that every method and edit works on it.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from perv_core.data_edits import locking
from perv_core.evaluation import carry_over, evaluate, refill
from perv_core.messages import InputError, msg
from perv_core.model import Calendar, Days, Locks, Plan, Problem, Project, Record, Route, Stop
from perv_core.model.checks import MAX_PERIODS
from perv_core.model.tanks import restocked
from perv_core.model.weeks import Week
from perv_core.solve import solve
from perv_core.stock import outlook
from perv_core.stock.demand import planned_stocks
from perv_core.week.correcting import corrected
from perv_core.week.passing import Delivery, after, day_of, with_records
from perv_core.week.record.writing import with_driven, with_run_out
from perv_core.week.trucks import loads_after, with_trucks

Policy = Literal["keep", "correct", "chain"]


@dataclass(frozen=True, slots=True)
class Breakdown:
    """A truck cannot work in the next `pes` PEs."""

    vehicle: str
    pes: int


@dataclass(frozen=True, slots=True)
class RunOut:
    """A branch has nothing left of one product or, with `None`, of any."""

    branch: str
    product: str | None = None


Event = Breakdown | RunOut


def mark_driven(project: Project, pes: int, deliveries: Sequence[Delivery]) -> Project:
    """The rest of the week, once its next `pes` PEs have brought these deliveries."""
    left = project.problem.settings.periods - pes
    if pes < 1 or left < 1:
        raise InputError(
            msg("Mark at least one PE, and leave at least one. After the last, close the week.")
        )
    problem = _after(project, pes, deliveries, periods=left)
    problem = replace(problem, driven_pes=project.driven_pes + pes)

    def rest(plan: Plan) -> Plan:
        return _judged(
            problem, (replace(route, pe=route.pe - pes) for route in plan.routes_by_product)
        )

    locks = locking.mapped(project.locks, pe=lambda pe: pe - pes if pe > pes else None)
    return replace(
        project,
        problem=problem,
        plan=project.plan and rest(project.plan),
        kept=tuple((name, rest(plan)) for name, plan in project.kept),
        locks=replace(locks, stop_vehicles=_still_to_serve(project, pes)),
        weeks=with_driven(project, pes, deliveries),
        driven_pes=project.driven_pes + pes,
        draft=_draft_after(project, pes),
    )


def _after(project: Project, pes: int, deliveries: Sequence[Delivery], periods: int) -> Problem:
    later = after(project.problem, pes, deliveries, periods)
    loads = loads_after(project.problem, project.plan, pes, deliveries)
    return with_trucks(later, {truck: {"load": load} for truck, load in loads.items()})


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


def close_week(project: Project, deliveries: Sequence[Delivery], idle: int) -> Project:
    """The next week, with no plan yet. It opens `idle` PEs after this one ends."""
    periods = project.problem.settings.periods
    problem = _after(project, periods + idle, deliveries, periods + project.driven_pes)
    opening = day_of(problem, 1)
    still_broken = frozenset(broken for broken in problem.broken_down if broken[1] >= opening)
    return Project(
        replace(problem, driven_pes=0, broken_down=still_broken),
        shapes=project.shapes,
        draft=_draft_after(project, periods + idle),
        weeks=with_driven(project, periods + idle, deliveries, closing=True),
        rounds=project.latest_rounds,
    )


def _draft_after(project: Project, pes: int) -> tuple[Route, ...]:
    """A search of the whole week looked furthest ahead, so a midweek one does not replace it."""
    run = project.plan.run if project.plan and not project.driven_pes else None
    routes = (run and run.ahead) or project.draft
    return tuple(replace(route, pe=route.pe - pes) for route in routes if route.pe > pes)


def head_start(project: Project) -> list[Route] | None:
    """For a week's first search: the draft, as far as the data still allows it.

    Rounds are a better start, so a project that has any needs none.
    """
    problem = project.problem
    if project.latest_rounds and problem.settings.regularity != 0:
        return None

    def is_wanted(stop: Stop) -> bool:
        is_open = {order.id for order in problem.orders_at.get(stop.branch, ())}.issuperset
        return stop.branch in problem.branch_index and is_open(stop.orders)

    routes = [
        replace(route, stops=tuple(filter(is_wanted, route.stops)), depot="")
        for route in (() if project.plan else project.draft)
        if route.vehicle in problem.fleet_index and 1 <= route.pe <= problem.settings.horizon
    ]
    return refill(problem, (route for route in routes if route.stops)) or None


def replan(project: Project, events: Sequence[Event], policy: Policy, **search: Any) -> Project:
    """Records the events, and plans the rest of the week by a policy of §2.3.

    `keep` drives the routes as planned, less a broken truck's; a branch that ran out is filled
    by an emergency delivery. `correct` mends the routes, and moves or adds no stop unless
    it must. `chain` plans afresh, a whole week past the end of this one. `search` goes to `solve`.
    """
    problem = project.problem
    weeks = project.weeks
    for event in events:
        if isinstance(event, Breakdown):
            problem = _broken_down(problem, event)
        else:
            so_far = replace(project, problem=problem, weeks=weeks)
            problem, weeks = _run_out(so_far, event, emergency=policy == "keep")
    dry = {event.branch for event in events if isinstance(event, RunOut)}
    routes = [
        _without_needless(problem, route, dry if policy == "keep" else set())
        for route in (project.plan.routes if project.plan else ())
        if problem.works(problem.vehicle(route.vehicle), route.pe)
    ]
    plan = _judged(problem, routes)
    locks = _surviving_locks(project, problem, dry)
    draft = project.draft
    rounds = {"rounds": project.latest_rounds}
    if policy == "correct":
        original = project.plan.routes if project.plan else ()
        plan = corrected(problem, original, plan, locks, dry, search)
    elif policy == "chain":
        plan, draft = _chained(problem, plan, locks, project.driven_pes, search | rounds)
    return replace(project, problem=problem, plan=plan, locks=locks, draft=draft, weeks=weeks)


def _judged(problem: Problem, routes: Iterable[Route]) -> Plan:
    return evaluate(problem, carry_over(problem, routes))


def _broken_down(problem: Problem, event: Breakdown) -> Problem:
    if event.vehicle not in problem.fleet_index:
        raise InputError(msg("{id} is no vehicle here.", id=event.vehicle))
    off = Days(pes=frozenset(range(1, event.pes + 1)))
    days = filter(None, map(problem.calendar.date, off.pes))
    broken = problem.broken_down | {(event.vehicle, day) for day in days}
    changes = {event.vehicle: {"off": problem.vehicle(event.vehicle).off | off}}
    return replace(with_trucks(problem, changes), broken_down=broken)


def _run_out(project: Project, event: RunOut, emergency: bool) -> tuple[Problem, tuple[Week, ...]]:
    problem = project.problem
    if event.branch not in problem.branch_index:
        raise InputError(msg("{id} is no branch here.", id=event.branch))
    number = problem.branch_index[event.branch]
    day = problem.settings.start_date
    branch = problem.branches[number]
    view = outlook(problem)
    stocks = planned_stocks(problem, branch)
    items = []
    records = []
    rushed = []
    if branch.on_call:
        raise InputError(msg("{branch} is on call. Take an order for it.", branch=branch.label))
    for item, k in zip(stocks, view.demand.of(number), strict=True):
        dry = event.product in (None, item.product)
        left = 0.0 if dry else float(view.items.opening[k])
        if dry or emergency:
            level = max(left, item.refill_level) if emergency else 0.0
            brought = level - left if emergency else None
            item = replace(item, stock=level, stock_age=0)
            records += [Record(branch.id, day, None, left, brought, item.product)] if day else []
            rushed += [Delivery(1, "", branch.id, item.product, brought, True)] if brought else []
        items.append(item)
    branches = list(problem.branches)
    branches[number] = restocked(replace(branch, critical_pe=None), stocks, items)
    products = [item.product for item in items if event.product in (None, item.product)]
    weeks = with_run_out(project, branch.id, products, rushed) if day else project.weeks
    return replace(problem, branches=tuple(branches), history=with_records(problem, records)), weeks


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


def _surviving_locks(project: Project, problem: Problem, dry: set[str]) -> Locks:
    """A lock gives way where an event has overtaken it. A PE that must change keeps its routes."""
    locks = project.locks
    routes = project.plan.routes if project.plan else ()
    broken: dict[str, set[int]] = defaultdict(set)
    for truck, before in zip(problem.fleet, project.problem.fleet, strict=True):
        broken[truck.id] |= truck.off.pes - before.off.pes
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
    start = plan if locks or locking.has_fixed_stops(plan) else None
    found = solve(longer, start=start, locks=locks, **search)
    run = found.run and replace(found.run, initial=None, ahead=())
    return replace(evaluate(problem, found.routes), run=run), found.run.ahead if found.run else ()
