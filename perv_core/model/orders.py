"""What an order asks for, and what is planned at a branch that is served only on order."""

from __future__ import annotations

import datetime
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from perv_core.messages import Message, msg
from perv_core.model.parts import Branch, Item, Order

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

MAX_ORDERS_OF_A_BRANCH = 60  # the search keeps them as the bits of one word
BETWEEN_ORDERS = ";"  # in the `order` of a ticket for a stop that served several


def held_products(branch: Branch) -> list[str]:
    """An on-call branch's row with neither a product nor a capacity only stands for the branch."""
    return list(dict.fromkeys(i.product for i in branch.items if i.product or i.capacity))


def on_call_stocks(items: Collection[Item], ordered: Collection[str]) -> tuple[Item, ...]:
    """Nothing is forecast for such a branch, and without a capacity it has no stock to follow."""
    stocks = {
        item.product: replace(item, demand=item.demand or 0.0, distribution="normal")
        if item.capacity
        else Item(0.0, 0.0, 0.0, product=item.product)
        for item in items
        if item.product or item.capacity or not ordered
    }
    for product in ordered:
        stocks.setdefault(product, Item(0.0, 0.0, 0.0, product=product))
    return tuple(stocks.values())


def is_whole_packs(quantity: float, pack: float | None) -> bool:
    return not pack or abs(quantity / pack - round(quantity / pack)) < 1e-6


def order_faults(problem: Problem) -> Iterator[Message]:
    for branch, orders in problem.orders_at.items():
        if len(orders) > MAX_ORDERS_OF_A_BRANCH:
            yield msg(
                "Branch {id} has {count} orders, and the limit is {limit}.",
                id=branch,
                count=len(orders),
                limit=MAX_ORDERS_OF_A_BRANCH,
            )
    for order in problem.orders:
        if fault := _days_fault(problem, order) or _goods_fault(problem, order):
            yield msg("Order {id}: {fault}", id=order.id, fault=fault)


def _days_fault(problem: Problem, order: Order) -> Message | None:
    start, until, calendar = order.start, order.until, problem.calendar
    days = [day for day in (start, until) if day is not None]
    if calendar.start_date is None and any(isinstance(day, datetime.date) for day in days):
        return msg("It has a date, so the case needs a start_date. Set one, or write PEs.")
    if any(isinstance(day, int) and day < 1 for day in days):
        return msg("PEs count from 1.")
    if start and until and calendar.pe_of(until) < calendar.pe_of(start):
        return msg("Its last day is before its first.")
    timed = isinstance(start, datetime.datetime) and isinstance(until, datetime.datetime)
    if timed and until < start:  # type: ignore[operator]
        return msg("Its hours end before they begin.")
    return None


def _goods_fault(problem: Problem, order: Order) -> Message | None:
    branch, product = problem.branch(order.branch), problem.order_product(order)
    choices, held = problem.order_choices(branch), held_products(branch)
    if not product and order.quantity is not None and "" not in choices:
        return msg("Name its product, one of: {choices}.", choices=", ".join(choices))
    if product and product not in held and not branch.on_call:
        return msg("{branch} does not hold {product}.", branch=branch.label, product=product)
    if order.min_quantity is not None and not order.min_quantity <= (order.quantity or 0):
        return msg("Its least quantity needs a quantity that is no smaller.")
    if not is_whole_packs(order.min_quantity or 0, problem.product(product).pack):
        return msg("Its least quantity is not a whole number of packs.")
    if order.quantity is None:
        if not any(item.capacity for item in branch.items if product in ("", item.product)):
            return msg(
                "The capacity of {branch} is not known, so it cannot be filled. Give a quantity.",
                branch=branch.label,
            )
    elif not is_whole_packs(order.quantity, pack := problem.product(product).pack):
        return msg(
            "{quantity:g} is not a whole number of packs of {pack:g}.",
            quantity=order.quantity,
            pack=pack,
        )
    return None
