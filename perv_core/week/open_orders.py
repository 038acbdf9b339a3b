"""Which orders are still open after some deliveries."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from perv_core.model import Order, Problem

if TYPE_CHECKING:
    from perv_core.week.passing import Delivery


def orders_after(problem: Problem, pes: int, made: Iterable[Delivery]) -> tuple[Order, ...]:
    """Any quantity closes the orders that its stop was for: a tank may take less than ordered."""
    closed: set[str] = set()
    for delivery in made:
        waiting = [
            order
            for order in problem.orders_at.get(delivery.branch, ())
            if order.id not in closed and problem.order_product(order) in ("", delivery.product)
        ]
        if delivery.orders is None:
            closed.update(_likely_served(problem, delivery, waiting))
        else:
            closed.update(order.id for order in waiting if order.id in delivery.orders)
    return tuple(
        replace(
            order,
            start=_day_after(problem, order.start, pes),
            until=_day_after(problem, order.until, pes),
        )
        for order in problem.orders
        if order.id not in closed
    )


def _likely_served(problem: Problem, delivery: Delivery, waiting: list[Order]) -> Iterator[str]:
    """The most urgent order, and as many more as the delivery went at least halfway to meet."""
    begun = [order for order in waiting if problem.order_pes(order)[0] <= delivery.pe]
    left = delivery.quantity
    for rank, order in enumerate(sorted(begun, key=lambda o: problem.order_pes(o)[1] or 1e9)):
        if rank == 0 or left >= (order.quantity or 0) / 2:
            left -= order.quantity or 0
            yield order.id


def _day_after(
    problem: Problem, day: datetime.date | int | None, pes: int
) -> datetime.date | int | None:
    """A PE that has passed has no number any more, and becomes its date."""
    if not isinstance(day, int):
        return day
    return day - pes if day > pes else problem.calendar.date(day)
