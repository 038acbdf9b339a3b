"""Taking an order, and changing one."""

import datetime
from collections.abc import Mapping
from dataclasses import replace
from itertools import count

from perv_core.model import Order, Problem

Day = datetime.date | int | None


def new_orders(
    problem: Problem, branch: str, quantities: Mapping[str, float | None], start: Day, until: Day
) -> tuple[Order, ...]:
    """One for each product. The ids begin with the day of PE 1, so a closed one never returns."""
    today = problem.settings.start_date
    stem = f"{today:%y%m%d}-" if today else ""
    taken = {order.id for order in (*problem.orders, *problem.served_orders)}
    ids = (name for number in count(1) if (name := f"{stem}{number}") not in taken)
    return tuple(
        Order(name, branch, product, quantity, start, until)
        for name, (product, quantity) in zip(ids, quantities.items(), strict=False)
    )


def with_orders(problem: Problem, orders: tuple[Order, ...]) -> Problem:
    """Each replaces the order of its id, or else comes last."""
    by_id = {order.id: order for order in (*problem.orders, *orders)}
    return replace(problem, orders=tuple(by_id.values()))
