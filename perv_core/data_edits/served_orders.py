"""Which orders the tickets have closed. It is worked out afresh, so a credit opens one again."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from perv_core.model import Order, Problem
from perv_core.model.facts import Ticket
from perv_core.model.orders import BETWEEN_ORDERS
from perv_core.model.timelines import FURTHEST_DAYS

DAY = datetime.timedelta(1)


def with_orders_dated(old: Problem | None, new: Problem, *, typed: bool = False) -> Problem:
    """Gives each order the first day on which a ticket that does not name it can close it.

    Without that, last year's tickets would close today's orders.
    """
    if new.settings.start_date is None:
        return new
    served = {order.id: order for order in new.served_orders}
    firsts = dict(new.closable_from)
    was_open = old.order_index if old and old.settings.start_date else {}
    latest = None
    for order in new.orders:
        if order.id in firsts and not _is_another(new, served.get(order.id, order), order):
            continue
        if old and order.id in was_open:
            firsts[order.id] = _closable_from(old, order, None)
        elif typed:
            own = (ticket.date.date() + DAY for ticket in _tickets_of(new, order.branch))
            firsts[order.id] = max([new.settings.start_date, *own])
        else:
            latest = latest or _last_ticket_day(new)
            firsts[order.id] = _closable_from(new, order, latest)
    names = served.keys() | new.order_index.keys()
    dates = tuple(sorted((name, day) for name, day in firsts.items() if name in names))
    return new if dates == new.closable_from else replace(new, closable_from=dates)


def _last_ticket_day(problem: Problem) -> datetime.date:
    today = problem.settings.start_date
    assert today is not None
    days = {ticket.date.date() for ticket in problem.tickets}
    return max((day for day in days if (day - today).days <= FURTHEST_DAYS), default=today - DAY)


def _is_another(problem: Problem, served: Order, order: Order) -> bool:
    """A list may use an id again, for another branch or for a day that is still to come."""
    first, last = _days(problem, order)
    has_moved = (first, last) != _days(problem, served) and not isinstance(order.until, int)
    day = last or first
    return served.branch != order.branch or (
        has_moved and day is not None and problem.calendar.pe_of(day) >= 1
    )


def _days(problem: Problem, order: Order) -> tuple[datetime.date | None, datetime.date | None]:
    def dated(day: datetime.date | int | None) -> datetime.date | None:
        if isinstance(day, datetime.datetime):
            return day.date()
        return problem.calendar.date(min(day, 10_000)) if isinstance(day, int) else day

    return dated(order.start), dated(order.until)


def _closable_from(problem: Problem, order: Order, latest: datetime.date | None) -> datetime.date:
    """A list may still have an order that was delivered: its days tell in which week."""
    settings = problem.settings
    today = settings.start_date
    assert today is not None
    week_start = today - problem.driven_pes * settings.pe_days * DAY
    week = max(7, (settings.periods + problem.driven_pes) * settings.pe_days) * DAY
    first, last = _days(problem, order)
    if (day := first or last) is None:
        return week_start
    if day < today and (last is None or last >= today):
        return day
    if day < today:
        return max(day, datetime.date.min + week) - (day - week_start) % week
    if day < week_start + week or latest is None:
        return today
    return max(today, min(day, latest + DAY))  # it was taken after the tickets that came with it


def _tickets_of(problem: Problem, branch: str) -> list[Ticket]:
    facts = problem.timelines.facts
    products = {"", *problem.product_names}
    own = (fact for product in products for fact in facts.get((branch, product), ()))
    tickets = [fact for fact in own if isinstance(fact, Ticket) and fact.delivered > 0]
    return sorted(tickets, key=lambda ticket: (ticket.date.date(), ticket.product))


def with_orders_served(problem: Problem) -> Problem:
    """Moves orders between `orders` and `served_orders`. They must have been dated."""
    if not (problem.served_orders or (problem.orders and problem.tickets)):
        return problem
    before = {o.id: o for o in problem.served_orders if o.branch in problem.branch_index}
    orders = {order.id: order for order in problem.orders}
    orders |= {name: order for name, order in before.items() if name not in orders}
    at_branch = defaultdict(list)
    for order in orders.values():
        if not order.every:  # its next turn follows from the tickets
            at_branch[order.branch].append(order)
    firsts = dict(problem.closable_from)
    closed = {
        name
        for branch, own in at_branch.items()
        for name in _closed(problem, own, _tickets_of(problem, branch), firsts, before)
    }
    still_open = tuple(order for order in orders.values() if order.id not in closed)
    served = tuple(orders[name] for name in sorted(closed))
    if (still_open, served) == (problem.orders, problem.served_orders):
        return problem
    return replace(problem, orders=still_open, served_orders=served)


def _closed(
    problem: Problem,
    orders: Sequence[Order],
    tickets: Sequence[Ticket],
    firsts: dict[str, datetime.date],
    served_before: Iterable[str],
) -> set[str]:
    """Any quantity closes an order, since a tank may take less than was ordered."""
    names = {order.id for order in orders}
    never = datetime.date.max
    closed: set[str] = set()
    unnamed = []
    for ticket in tickets:
        named = names & ({ticket.order, *ticket.order.split(BETWEEN_ORDERS)})
        if ticket.source == "marked":
            closed.update(n for n in named if firsts.get(n, never) <= ticket.date.date())
        elif named:
            closed.update(named)
        else:
            unnamed.append(ticket)
    # One that the office has since marked as done still takes its own ticket.
    active = [o for o in orders if o.status == "active" or o.id in served_before]
    earliest = min((firsts.get(order.id, never) for order in active), default=never)
    recent = (ticket for ticket in unnamed if ticket.date.date() >= earliest)
    for day, today in groupby(recent, key=lambda ticket: ticket.date.date()):
        waiting = [o for o in active if o.id not in closed and firsts.get(o.id, never) <= day]
        for product, same in groupby(today, key=lambda ticket: ticket.product):
            quantity = sum(ticket.delivered for ticket in same)
            closed.update(likely_served(problem, waiting, day, product, quantity))
    return closed


def likely_served(
    problem: Problem, orders: Iterable[Order], day: datetime.date, product: str, quantity: float
) -> Iterator[str]:
    """The most urgent order, and as many more as the delivery went at least halfway to meet."""

    def urgency(order: Order) -> tuple[datetime.date, datetime.date, str]:
        first, last = _days(problem, order)
        return last or datetime.date.max, first or datetime.date.min, order.id

    own = [order for order in orders if problem.order_product(order) in ("", product)]
    for rank, order in enumerate(sorted(own, key=urgency)):
        is_early = urgency(order)[1] > day
        if rank == 0 or (not is_early and quantity >= (order.quantity or 0) / 2):
            quantity -= order.quantity or 0
            yield order.id
