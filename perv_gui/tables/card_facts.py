"""What a dispatcher tells a customer on the phone, as lines of text."""

import datetime
import math
from collections import defaultdict
from typing import NamedTuple

from perv_core.data_edits.holding import is_kept_out
from perv_core.model import Branch, Plan, Problem
from perv_core.model.tickets import by_item, counted
from perv_core.stock import outlook
from perv_gui.base.i18n import amount, clock, date, day_name, percent, say, tr
from perv_gui.state import display
from perv_gui.tables.stocks import item_levels

LAST_DELIVERIES = 4


class Tank(NamedTuple):
    title: str
    share: float | None  # of its capacity, where that and its stock are known
    lines: list[str]


def _goods(problem: Problem, units: float, product: str = "") -> str:
    named = product if len(problem.product_names) > 1 else ""
    return " ".join(filter(None, (amount(units), problem.settings.unit, named)))


def tanks(problem: Problem, number: int) -> list[Tank]:
    branch = problem.branches[number]
    found = []
    for item, level in zip(branch.items, item_levels(problem, number), strict=True):
        if not item.capacity:
            continue
        name = display.tank_name(item) or tr("Tank")
        if item.has_limit:
            name = tr("{name}: {value}", name=name, value=_goods(problem, item.capacity))
        if level is None:
            found.append(Tank(name, None, [tr("Its stock is not known.")]))
            continue
        share = level / item.capacity if item.has_limit else None
        full = "" if share is None else tr("{share} full", share=percent(share))
        facts = full, _goods(problem, level), _days_left(problem, number, item.product)
        lines = [" · ".join(filter(None, facts))]
        if item.stock_age and (day := problem.calendar.date(1 - item.stock_age)):
            lines.append(tr("An estimate, from its level on {day}", day=date(day, short=True)))
        if branch.id in display.served_today(problem):
            lines.append(tr("Before today's delivery"))
        found.append(Tank(name, share, lines))
    return found


def _days_left(problem: Problem, number: int, product: str) -> str:
    """Until it is empty at the use that is expected, which may follow the weather."""
    view = outlook(problem)
    k = next(k for k in view.demand.of(number) if view.demand.items[k].product == product)
    used, stock = view.sites.used[k], view.items.opening[k]
    if used[-1] <= 0:
        return ""
    pes = int((used[1:] <= stock + 1e-9).sum())
    if pes == len(used) - 1:
        pes = math.floor(pes * stock / used[-1])
    days = pes * problem.settings.pe_days
    return tr("over a year left") if days > 365 else tr("days to empty: {days}", days=days)


def standing(problem: Problem, branch: Branch) -> str:
    """Why it gets no visit, if it does not."""
    if branch.status == "hold":
        return tr("On hold: it gets no delivery until you release it.")
    if branch.status == "closed":
        return tr("Closed: it gets no deliveries.")
    if is_kept_out(problem, branch) and branch.not_before:
        day = date(branch.not_before, short=True)
        return tr("Kept out of this week: no visit before {day}.", day=day)
    return ""


def next_visits(problem: Problem, plan: Plan | None, branch: Branch) -> list[str]:
    lines = []
    for index, _ in display.visits(plan, [branch.id]):
        assert plan is not None
        route = plan.routes[index]
        at = route.branches.index(branch.id)
        hour = plan.trips[index].starts[at]
        when = tr("{day}, about {time}", day=day_name(problem, route.pe), time=clock(hour))
        if route.stops[at].done:
            when = tr("Done at {time}", time=clock(hour))
        brings = _goods(problem, display.units(plan, index, at))
        what = tr("{goods} on vehicle {id}", goods=brings, id=route.vehicle)
        lines.append((route.pe, hour, f"{when} · {what}"))
    visits = [text for *_, text in sorted(lines)]
    if not visits:
        visits = [tr("None is planned.") if plan else tr("The week is not planned yet.")]
        if due := _due(problem, branch):
            visits.append(due)
    shortfalls = plan.shortfalls if plan else ()
    return visits + [say(short.reason) for short in shortfalls if short.branch == branch.id]


def _due(problem: Problem, branch: Branch) -> str:
    pe = int(display.critical_pes(problem)[problem.branch_index[branch.id]])
    if branch.status == "active" and pe * problem.settings.pe_days < 365:
        return tr("Due by {day}", day=day_name(problem, pe))
    return tr("On call, with no open order") if branch.on_call else ""


def orders(problem: Problem, branch: Branch) -> list[str]:
    """Also those that wait for a hold to end."""
    own = (o for o in problem.orders if o.branch == branch.id and o.status != "closed")
    return [display.order_line(problem, order) for order in own]


def last_deliveries(problem: Problem, branch: Branch) -> list[str]:
    """The newest first. A day's tickets stand in place of its row in the history."""
    brought: dict[tuple[datetime.date, str], float] = {}
    for product in {item.product for item in branch.items}.union(problem.product_names):
        key = branch.id, product
        days: dict[datetime.date, float] = defaultdict(float)
        for ticket in counted(problem.tickets).get(key, ()):
            days[ticket.date.date()] += ticket.delivered
        ticketed = set(days)
        for record in by_item(problem.history).get(key, ()):
            if record.delivered and record.date not in ticketed:
                days[record.date] += record.delivered
        brought |= {(day, product): units for day, units in days.items() if units > 0}
    newest = sorted(brought, reverse=True)[:LAST_DELIVERIES]
    return [
        f"{date(day, short=True)} {day.year} · {_goods(problem, brought[day, product], product)}"
        for day, product in newest
    ]
