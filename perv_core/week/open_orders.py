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
        for order in orders
    )


def _day_after(
    problem: Problem, day: datetime.date | int | None, pes: int
) -> datetime.date | int | None:
    """A PE that has passed has no number any more, and becomes its date."""
    if not isinstance(day, int):
        return day
    return day - pes if day > pes else problem.calendar.date(day)
