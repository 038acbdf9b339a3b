"""Mends a plan after an event, and changes no more of it than it must (§2.3)."""

import math
import time
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from perv_core import plan_edits as edits
from perv_core.data_edits import locking
from perv_core.evaluation import carry_over, evaluate, rank
from perv_core.model import Locks, Plan, Problem, Route
from perv_core.model.schema import SCHEMA
from perv_core.solve import solve
from perv_core.stock import outlook
from perv_core.today.mending import Mender

# In a day under way the drivers are waiting: the limits on the edits, and on each search.
EDITING_SECONDS = 1.0
SEARCH_SECONDS = 0.2


def corrected(
    problem: Problem,
    original: Sequence[Route],
    plan: Plan,
    locks: Locks,
    dry: Collection[str],
    search: dict[str, Any],
) -> Plan:
    """`plan` is what can still be driven of `original`.

    Its stops keep their PE and vehicle; failing that, their PE; failing that, only those of the
    due branches do; failing that, none. A visit is added only where a branch needs it.

    In a day under way, single edits come first. Customers may have been told their days, so the
    stops are freed only where a branch would run dry or an order be missed.
    """
    if problem.today:
        plan = _edited(problem, original, plan, locks, search)
        if "iterations" not in search:
            search = {"time_limit": SEARCH_SECONDS} | search
    if not _faults(plan):
        return plan
    visits = Counter(name for route in original for name in route.branches)
    wanted = {*visits, *(short.branch for short in plan.shortfalls)}
    wanted.update(name for route in plan.routes for name in route.branches)  # the edits add some
    wanted.update(name for name, _ in (*locks.stop_pes, *locks.stop_vehicles))
    smaller = _with_only(problem, wanted)
    tries = [plan] if problem.today else []
    for step, holding in enumerate(_ever_looser(problem, plan, locks, dry)):
        if problem.today and step and not all(map(_is_grave, tries)):
            break
        found = solve(smaller, start=plan.routes, locks=holding, **search)
        whole = evaluate(problem, carry_over(problem, found.routes))
        run = found.run and replace(found.run, initial=None, ahead=())
        tries.append(replace(_without_extra_visits(problem, whole, visits, locks), run=run))
        if not _faults(tries[-1]) or (run and run.stopped):
            break
    # The cost is left out, so that of equally sound plans the least changed one wins.
    return min(tries, key=lambda tried: rank(problem, tried)[:-1])


def _edited(
    problem: Problem, original: Sequence[Route], plan: Plan, locks: Locks, search: dict[str, Any]
) -> Plan:
    cancelled = search.get("cancel") or (lambda: False)
    deadline = math.inf if "iterations" in search else time.perf_counter() + EDITING_SECONDS
    mender = Mender(problem, locks, lambda: cancelled() or time.perf_counter() > deadline)
    plan = mender.served(mender.drivable(plan), problem.settings.periods)
    return mender.restored(plan, (name for route in original for name in route.branches))


def _is_grave(plan: Plan) -> bool:
    dry = (short.pes_dry and not short.impossible for short in plan.shortfalls)
    return bool(plan.violations) or any(dry)


def _faults(plan: Plan) -> int:
    return len(plan.violations) + sum(not short.impossible for short in plan.shortfalls)


def _with_only(problem: Problem, names: Collection[str]) -> Problem:
    """Given the other branches, a search would fill every spare corner of a truck with them.

    The estimated costs, and so the deadlines, stay those of the whole case.
    """
    view = outlook(problem)
    branches = tuple(
        replace(
            branch,
            delivery_cost=float(view.delivery_cost[number]),
            emergency_cost=float(view.emergency_cost[number]),
        )
        for number, branch in enumerate(problem.branches)
        if branch.id in names
    )
    theirs: dict[str, Any] = {
        table: [row for row in getattr(problem, table) if getattr(row, column.attribute) in names]
        for table, schema in SCHEMA.items()
        for column in schema.columns.values()
        if column.refers == "branches"
    }
    settings = replace(problem.settings, look_ahead=0)
    return replace(problem, branches=branches, settings=settings, **theirs)


def _ever_looser(problem: Problem, plan: Plan, locks: Locks, dry: Collection[str]) -> list[Locks]:
    due = outlook(problem).due
    index = problem.branch_index
    stops = [(name, route) for route in plan.routes for name in route.branches if name not in dry]
    pes = frozenset((name, route.pe) for name, route in stops)
    # A lock to a vehicle binds all of a branch's visits, so it suits only a branch with one.
    counts = Counter(name for name, _ in stops)
    short = {short.branch for short in plan.shortfalls}
    vehicles = {(name, r.vehicle) for name, r in stops if counts[name] == 1 and name not in short}
    on_their_days = replace(locks, stop_pes=locks.stop_pes | pes)
    ordered = {(s.branch, r.pe) for r in plan.routes for s in r.stops if s.orders}
    needed = {stop for stop in pes if due[index[stop[0]]] or stop in ordered}
    ladder = (
        replace(on_their_days, stop_vehicles=locks.stop_vehicles | vehicles),
        on_their_days,
        replace(locks, stop_pes=locks.stop_pes | needed),
        locks,
    )
    return list(dict.fromkeys(ladder))


def _without_extra_visits(problem: Problem, plan: Plan, visits: Counter[str], locks: Locks) -> Plan:
    """Takes out each visit beyond a branch's planned number, latest first, that it can spare."""
    now = Counter(name for route in plan.routes for name in route.branches)
    for name, extra in (now - visits).items():
        for _ in range(extra):
            own = [
                number
                for number, route in enumerate(plan.routes)
                if name in route.branches and not locking.binds(locks, route, name)
            ]
            own.sort(key=lambda number: -plan.routes[number].pe)
            cargoes = (edits.Cargo(((number, name),)) for number in own)
            moves = (edits.propose(problem, plan, cargo, edits.Out()) for cargo in cargoes)
            if harmless := next((m for m in moves if m and not m.effect.troubles), None):
                plan = edits.apply(problem, harmless)
    return plan
