"""What a comparison shows, in one sentence."""

import math
from typing import NamedTuple

from perv_core.evaluation.ranking import outranks
from perv_core.model import Plan, Problem
from perv_gui.base.i18n import number, percent, tr
from perv_gui.state import display

LEAST_SHARE = 0.0005  # a smaller change in the cost of a unit is none


class Verdict(NamedTuple):
    text: str
    warns: bool = False  # B has problems


def verdict(problem: Problem, a: Plan, b: Plan) -> Verdict:
    """Of B against A, for the whole week."""
    if a is b:
        return Verdict(tr("A and B are the same plan. Keep it, and then change it."))
    if _by_day(a) == _by_day(b):
        text = tr("A and B are the same: {reason}.", reason=_why_the_same(a, b))
        return Verdict(text, not b.feasible)
    by_tabu = _method(b) == "tabu" and _method(a) != "tabu"
    change = _unit_cost(b) / _unit_cost(a) - 1 if _unit_cost(a) else math.nan
    text = _cost(tr("Tabu") if by_tabu else "B", change, _routes(len(b.routes) - len(a.routes)))
    counts = {"verdict": text, "a": number(_problems(a)), "b": number(_problems(b))}
    if _problems(b) > _problems(a):
        text = tr("{verdict}, but has more problems: {b} against {a}", **counts)
    elif _problems(b) < _problems(a):
        text = tr("{verdict}, and has fewer problems: {b} against {a}", **counts)
    elif _problems(b):
        text = tr("{verdict}, and both have problems: {b} each", **counts)
    elif change > LEAST_SHARE and outranks(problem, b, a):
        text = tr("{verdict}, but is the better once later weeks are counted", **counts)
    elif change < -LEAST_SHARE and outranks(problem, a, b):
        text = tr("{verdict}, but is the worse once later weeks are counted", **counts)
    return Verdict(f"{text}.", not b.feasible)


def _by_day(plan: Plan) -> list[object]:
    return [*sorted(plan.routes, key=lambda route: (route.pe, route.vehicle, route.shift))]


def _method(plan: Plan) -> str:
    return plan.run.method if plan.run else ""


def _unit_cost(plan: Plan) -> float:
    return display.cost_per_unit(plan.cost.routing, plan.delivered)


def _problems(plan: Plan) -> int:
    """As the list of problems counts them."""
    return len(plan.violations) + len(plan.shortfalls)


def _cost(name: str, change: float, routes: str) -> str:
    values = {
        "name": name,
        "routes": routes,
        "share": percent(abs(change), int(abs(change) < 0.01)),
    }
    if math.isnan(change):  # one of them delivers nothing, or at no cost
        return tr("{name} has {routes}", **values)
    if change < -LEAST_SHARE:
        return tr("{name} costs {share} less a unit, with {routes}", **values)
    if change > LEAST_SHARE:
        return tr("{name} costs {share} more a unit, with {routes}", **values)
    return tr("{name} costs the same a unit, with {routes}", **values)


def _routes(more: int) -> str:
    count = number(abs(more))
    if more < 0:
        return tr("one route fewer") if more == -1 else tr("{count} fewer routes", count=count)
    if more > 0:
        return tr("one route more") if more == 1 else tr("{count} more routes", count=count)
    return tr("as many routes")


def _why_the_same(a: Plan, b: Plan) -> str:
    if not b.routes:
        if b.feasible:
            return tr("no branch needs a delivery this week")
        return tr("no delivery could be planned")
    # A search's first plan is kept with no run of its own.
    run = b.run if a.run is None else a.run if b.run is None else None
    if run is None or run.method == "initial":
        return tr("they have the same routes, stops and quantities")
    if run.stopped:
        return tr("the search was stopped before it found a better plan")
    if not run.iterations:
        return tr("the search had no move to try, or no time for one")
    return tr("the search found no better plan in {count} iterations", count=number(run.iterations))
