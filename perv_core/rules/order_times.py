"""When an order may be served: its PEs, its hours by the calendar, and its repeats."""

import datetime
import math
from collections.abc import Iterator
from typing import NamedTuple

from perv_core.model import Order, Problem, derived
from perv_core.model.facts import Ticket
from perv_core.model.orders import BETWEEN_ORDERS
from perv_core.rules.hours import MIDNIGHT_MARGIN, latest_return
from perv_core.rules.visit import NEVER


class OrderTime(NamedTuple):
    """PEs count from 1, and hours from the start of PE 1."""

    first: int
    last: int
    opens: float
    closes: float
    expires: int  # the last PE before a standing order's next turn


@derived
def go_by_the_hour(problem: Problem) -> bool:
    """Whether being in an order's PEs is not enough to be within its times."""
    days = [day for order in problem.active_orders for day in (order.start, order.until)]
    if any(isinstance(day, datetime.datetime) for day in days):
        return True
    dated = any(isinstance(day, datetime.date) for day in days)
    return dated and (problem.settings.pe_days > 1 or latest_return(problem) > 24)


def times_of(problem: Problem, order: Order) -> Iterator[OrderTime]:
    """Its one time or, for a standing order, each turn that is not past and is in the horizon."""
    first = 1 if order.start is None else problem.calendar.pe_of(order.start)
    last = NEVER if order.until is None else problem.calendar.pe_of(order.until)
    opens = _hour(problem, order.start, 0.0, -math.inf)
    closes = _hour(problem, order.until, 24 - MIDNIGHT_MARGIN, math.inf)
    if not order.every:
        overdue = closes < 0
        first = _with_the_night_before(problem, first, opens)
        yield OrderTime(
            first, min(max(1, last), NEVER), opens, math.inf if overdue else closes, NEVER
        )
        return
    if order.start is None:
        first = min(first, last)
    yield from _turns(problem, order, OrderTime(first, last, opens, closes, NEVER))


def _turns(problem: Problem, order: Order, given: OrderTime) -> Iterator[OrderTime]:
    """A turn that was missed stays due until the next, but not beyond its own week."""
    every = order.every or 1
    pe_hours = 24 * problem.settings.pe_days
    width = min(given.last - given.first, every - 1)
    by = 0
    lead = 0  # PEs into its window at which the last delivery has fixed it
    if (served := _last_served(problem, order)) is not None and served >= given.first:
        turn, into = divmod(served - given.first, every)
        by = (turn + 1) * every
        if into <= width:
            lead = into
            width = 0
    lapsed = math.ceil((1 - problem.driven_pes - given.first - lead - width) / every)
    by = max(by, lapsed * every)
    while by == 0 or given.first + by <= problem.settings.horizon:
        first = given.first + by + lead
        expires = given.first + by + every - 1
        closes = given.closes + by * pe_hours if first + width >= 1 else math.inf
        if expires >= 1:
            opens = given.opens + by * pe_hours
            yield OrderTime(max(1, first), max(1, first + width), opens, closes, expires)
        by += every


def _last_served(problem: Problem, order: Order) -> int | None:
    """The PE of the last ticket that names a standing order, or that names no order."""
    if not problem.tickets:
        return None
    facts = problem.timelines.facts
    own = (f for name in {"", *problem.product_names} for f in facts.get((order.branch, name), ()))
    days = [
        fact.date
        for fact in own
        if isinstance(fact, Ticket) and fact.delivered > 0
        if order.id in fact.order.split(BETWEEN_ORDERS)
        or (not fact.order and problem.branch(order.branch).on_call)
    ]
    return problem.calendar.pe_of(max(days)) if days else None


def _hour(problem: Problem, day: datetime.date | int | None, usual: float, never: float) -> float:
    """A PE stands for all of its shifts, whenever they end."""
    start = problem.settings.start_date
    if start is None or not isinstance(day, datetime.date) or not go_by_the_hour(problem):
        return never
    hour = day.hour + day.minute / 60 if isinstance(day, datetime.datetime) else usual
    return 24 * (day.toordinal() - start.toordinal()) + hour


def _with_the_night_before(problem: Problem, first: int, opens: float) -> int:
    """The first PE, or the one before it if one of its shifts is still at work by then."""
    pe_hours = 24 * problem.settings.pe_days
    if -math.inf < opens < (first - 1) * pe_hours + latest_return(problem) - 24:
        first -= 1
    return min(max(1, first), NEVER)
