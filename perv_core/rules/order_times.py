"""When an order may be served: its PEs, its hours by the calendar, and its repeats."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import replace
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


class Turn(NamedTuple):
    """One of a standing order's, in PEs."""

    by: int  # after the days that the order gives
    lead: int  # into those days, where the last delivery has fixed it
    width: int  # from its first to its last


@derived
def go_by_the_hour(problem: Problem) -> bool:
    """Whether being in an order's PEs is not enough to be within its times."""
    days = [day for order in problem.active_orders for day in (order.start, order.until)]
    if any(isinstance(day, datetime.datetime) for day in days):
        return True
    dated = any(isinstance(day, datetime.date) for day in days)
    return dated and (problem.settings.pe_days > 1 or latest_return(problem) > 24)


def times_of(problem: Problem, order: Order) -> Iterator[OrderTime]:
    """Its one time or, for a standing order, its next turn and the others in the horizon."""
    first, last = _pes(problem, order)
    opens = _hour(problem, order.start, 0.0, -math.inf)
    closes = _hour(problem, order.until, 24 - MIDNIGHT_MARGIN, math.inf)
    if order.every:
        yield from _turns(problem, order, OrderTime(first, last, opens, closes, NEVER))
        return
    overdue = closes < 0
    first = _with_the_night_before(problem, first, opens)
    yield OrderTime(first, min(max(1, last), NEVER), opens, math.inf if overdue else closes, NEVER)


def next_pes(problem: Problem, order: Order) -> tuple[int, int | None]:
    """The first and the last PE for its next delivery. One that is overdue is due in PE 1."""
    if not order.every:
        return problem.order_pes(order)
    turn = next(times_of(problem, order))
    return turn.first, turn.last


def at_its_turn(problem: Problem, order: Order, since: int, served: int | None = None) -> Order:
    """A standing order with the days of its `_next_turn`, and any other as it is."""
    if not order.every:
        return order
    by, lead, width = _next_turn(problem, order, since, served)
    first = _pes(problem, order)[0] + by + lead
    calendar = problem.calendar

    def in_pe(day: datetime.date | int | None, pe: int) -> datetime.date | int:
        """Its date and hour hold where the turn begins, or ends, as the order does."""
        if isinstance(day, datetime.date) and calendar.pe_of(day) + by == pe:
            return day + datetime.timedelta(by * calendar.pe_days)
        return pe

    return replace(order, start=in_pe(order.start, first), until=in_pe(order.until, first + width))


def _pes(problem: Problem, order: Order) -> tuple[int, int]:
    """As they were given, and so under 1 in the past."""
    last = NEVER if order.until is None else problem.calendar.pe_of(order.until)
    return min(1, last) if order.start is None else problem.calendar.pe_of(order.start), last


def _next_turn(problem: Problem, order: Order, since: int, served: int | None = None) -> Turn:
    """Of a standing order, the first that is neither over before PE `since` nor served.

    `served` is the PE of its last delivery, which by default the tickets tell.
    """
    first, last = _pes(problem, order)
    every = order.every or 1
    turn = Turn(0, 0, min(last - first, every - 1))
    if served is None:
        served = _last_served(problem, order)
    if served is not None and served >= first:
        done, into = divmod(served - first, every)
        by = (done + 1) * every
        turn = Turn(by, into, 0) if into <= turn.width else turn._replace(by=by)
    lapsed = math.ceil((since - first - turn.lead - turn.width) / every)
    return turn._replace(by=max(turn.by, lapsed * every))


def _turns(problem: Problem, order: Order, given: OrderTime) -> Iterator[OrderTime]:
    """A turn that was missed stays due until the next, but not beyond its own week."""
    every = order.every or 1
    pe_hours = 24 * problem.settings.pe_days
    by, lead, width = _next_turn(problem, order, 1 - problem.driven_pes)
    while given.first + by + every <= 1:
        by += every
    while True:
        first = given.first + by + lead
        expires = given.first + by + every - 1
        opens = given.opens + by * pe_hours
        closes = given.closes + by * pe_hours if first + width >= 1 else math.inf
        yield OrderTime(max(1, first), max(1, first + width), opens, closes, expires)
        if expires >= problem.settings.horizon:
            return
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
