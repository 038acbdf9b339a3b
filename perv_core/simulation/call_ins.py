"""Orders that branches on call would place, made up from what they have taken before."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from perv_core.demand.daily import daily_of
from perv_core.demand.forecast import history_of
from perv_core.demand.forecast.records import Key
from perv_core.model import Item, Order, Problem
from perv_core.model.orders import MAX_ORDERS_OF_A_BRANCH, held_products
from perv_core.rules.visit import whole_packs

MARK = "≈"  # begins the id of such an order
LEAST_NOTICE = 7  # days, so that a plan which is made once a week can keep to it


def with_call_ins(problem: Problem, days: int) -> Problem:
    """With such orders for the next `days`. Their branches' stocks are then not followed.

    A branch orders its usual quantity whenever its forecast has used that much, unless it has a
    standing order.
    """
    history = history_of(problem.records)
    callers = {b.id: b for b in problem.branches if b.on_call and b.status == "active"}
    keys = [key for key in history.series if key[0] in callers and _is_held(problem, key)]
    standing = {(o.branch, problem.order_product(o)) for o in problem.active_orders if o.every}
    keys = [key for key in keys if standing.isdisjoint((key, (key[0], "")))]
    if not (keys and problem.fleet):
        return problem
    model = history.model(problem)
    drops = {key: _usual_drop(problem, key) for key in keys if key in model.rows}
    drops = {key: drop for key, drop in drops.items() if drop > 0}
    made: dict[str, list[Order]] = {}
    for key, drop in drops.items():
        made.setdefault(key[0], []).extend(_orders(problem, key, drop, days))
    orders = list(problem.orders)
    for name, own in made.items():
        room = MAX_ORDERS_OF_A_BRANCH - sum(order.branch == name for order in problem.orders)
        orders += sorted(own, key=lambda order: str(order.start))[:room]
        products = dict.fromkeys((*held_products(callers[name]), *(o.product for o in own)))
        items = tuple(Item(0.0, 0.0, product=product) for product in products)
        callers[name] = replace(callers[name], items=items)
    return replace(
        problem,
        branches=tuple(callers.get(branch.id, branch) for branch in problem.branches),
        orders=tuple(
            one
            for order in orders
            for one in (_sized(problem, order, drops) if order.branch in made else [order])
        ),
    )


def is_placed(order: Order, today: datetime.date | None) -> bool:
    """The planner hears of a made-up order only on its first day."""
    if order.id.startswith(MARK) and today and isinstance(order.start, datetime.date):
        return order.start.toordinal() <= today.toordinal()
    return True


def _is_held(problem: Problem, key: Key) -> bool:
    return key[1] in problem.order_choices(problem.branch(key[0]))


def _usual_drop(problem: Problem, key: Key) -> float:
    delivered = history_of(problem.records).series[key].delivered
    if not (delivered > 0).any():
        return 0.0
    product = problem.product(key[1])
    most = max(map(problem.room, problem.fleet)) / product.size
    return whole_packs(min(float(np.median(delivered[delivered > 0])), most), product.pack or 0)


def _orders(problem: Problem, key: Key, drop: float, days: int) -> Iterator[Order]:
    history = history_of(problem.records)
    model = history.model(problem)
    series = history.series[key]
    row = model.rows[key]
    today = daily_of(problem).start.toordinal()
    since = min(int(series.day[series.delivered > 0][-1]), today)
    use = model.fitted.level[row] * model.shape(np.array([row]), np.arange(since, today + days))[0]
    used = use[0].cumsum()
    so_far = used[today - since]
    # An order that is open now is the next one.
    waiting = any(problem.order_product(o) == key[1] for o in problem.orders_at.get(key[0], ()))
    first = drop + so_far if waiting else drop * (math.floor(so_far / drop) + 1)
    settings = problem.settings
    notice = datetime.timedelta(max(LEAST_NOTICE, settings.periods * settings.pe_days))
    for number, amount in enumerate(np.arange(first, used[-1], drop)[:MAX_ORDERS_OF_A_BRANCH]):
        placed = datetime.date.fromordinal(since + int(np.searchsorted(used, amount)))
        yield Order(f"{MARK}{' '.join(key)} {number}", *key, drop, placed, placed + notice)


def _sized(problem: Problem, order: Order, drops: dict[Key, float]) -> list[Order]:
    """An order to fill becomes one for the usual quantity, since the stock is not followed."""
    if order.quantity is not None:
        return [order]
    wanted = problem.order_product(order)
    return [
        replace(order, id=f"{order.id} {product}".strip(), product=product, quantity=drop)
        for (branch, product), drop in drops.items()
        if branch == order.branch and wanted in ("", product)
    ][:1]
