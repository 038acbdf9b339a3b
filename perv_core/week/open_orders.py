"""The days of orders, as time passes."""

import datetime
from collections.abc import Iterable
from dataclasses import replace

from perv_core.model import Order, Problem


def orders_after(problem: Problem, orders: Iterable[Order], pes: int) -> tuple[Order, ...]:
    """Those orders, with their PEs counted from `pes` later."""
    return tuple(
        replace(
            order,
            start=_day_after(problem, order.start, pes),
            until=_day_after(problem, order.until, pes),
        )
        for order in (_anchored(problem, order) for order in orders)
    )


def _anchored(problem: Problem, order: Order) -> Order:
    """A standing order counts its turns from its days, so those must mean the same next week."""
    if not order.every:
        return order
    calendar = problem.calendar
    if order.start is None:
        first = min(1, calendar.pe_of(order.until or 1))
        order = replace(order, start=1 if first == 1 else calendar.date(first))
    if isinstance(order.until, int) and calendar.pe_days > 1:
        following = calendar.date(order.until + 1)
        order = replace(
            order, until=following - datetime.timedelta(1) if following else order.until
        )
    return order


def _day_after(
    problem: Problem, day: datetime.date | int | None, pes: int
) -> datetime.date | int | None:
    """A PE that has passed has no number any more, and becomes its date."""
    if not isinstance(day, int):
        return day
    return day - pes if day > pes else problem.calendar.date(day)
