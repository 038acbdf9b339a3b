"""The branches in the terms of the visit rules: all as arrays, and each as a `Site`."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Order, Problem, derived
from perv_core.model.orders import MAX_ORDERS_OF_A_BRANCH
from perv_core.model.travel import Floats
from perv_core.rules.drops import Request, hours_of
from perv_core.rules.order_times import times_of
from perv_core.rules.visit import NEVER, Site, Stock
from perv_core.stock.demand import Ints


@dataclass(frozen=True)
class Sites:
    """The fields of `Site` for every branch, whose stocks are the rows from `first[branch]` on."""

    first: Ints
    stocks: dict[str, np.ndarray]  # by the fields of `Stock`
    used: Floats
    refilled: Ints
    last_chance: Ints
    next_chance: Ints
    judged: Ints
    least_drop: Floats
    least_early_drop: Floats
    flexible: NDArray[np.bool_]
    on_call: NDArray[np.bool_]
    _made: dict[int, Site] = field(default_factory=dict)

    def __getitem__(self, branch: int) -> Site:
        """In plain lists, which Python reads several times faster than arrays."""
        if branch not in self._made:
            rows = slice(*self.first[branch : branch + 2].tolist())
            columns = [self.stocks[name][rows].tolist() for name in Stock._fields]
            self._made[branch] = Site(
                stocks=[Stock(*row) for row in zip(*columns, strict=True)],
                used=self.used[rows].tolist(),
                refilled=self.refilled[rows].tolist(),
                last_chance=self.last_chance[branch].tolist(),
                next_chance=self.next_chance[branch].tolist(),
                judged=self.judged.item(branch),
                least_drop=self.least_drop.item(branch),
                least_early_drop=self.least_early_drop.item(branch),
                flexible=self.flexible.item(branch),
                on_call=self.on_call.item(branch),
            )
        return self._made[branch]


def chances(deliverable: NDArray[np.bool_]) -> tuple[Ints, Ints]:
    """`Site.last_chance` and `Site.next_chance` for each row of [branch, PE − 1]."""
    pes = np.arange(1, deliverable.shape[1] + 1)
    last = np.pad(np.maximum.accumulate(deliverable * pes, axis=1), ((0, 0), (1, 0)))
    following = np.minimum.accumulate(np.where(deliverable, pes, NEVER)[:, ::-1], axis=1)[:, ::-1]
    return last, np.pad(following, ((0, 0), (0, 1)), constant_values=NEVER)


@dataclass(frozen=True)
class BranchOrders:
    """One branch's orders, the most pressing first. A set of them is the bits of a number."""

    ids: tuple[str, ...] = ()
    requests: tuple[Request, ...] = ()

    def bits(self, ids: tuple[str, ...], pe: int = 1) -> int:
        """Of a standing order, the turn that a stop in this PE would serve."""
        bits = 0
        for name in set(ids):
            turns = [k for k, own in enumerate(self.ids) if own == name]
            begun = [k for k in turns if self.requests[k].first <= pe]
            bits |= sum(1 << k for k in begun[-1:] or turns[:1])
        return bits

    def named(self, bits: int) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for k, name in enumerate(self.ids) if bits >> k & 1))

    def open_in(self, pe: int) -> int:
        return sum(1 << k for k, one in enumerate(self.requests) if one.first <= pe <= one.expires)


NO_ORDERS = BranchOrders()


@derived
def orders_by_branch(problem: Problem) -> dict[int, BranchOrders]:
    return {
        problem.branch_index[name]: _requests_of(problem, orders)
        for name, orders in problem.orders_at.items()
    }


def _requests_of(problem: Problem, orders: tuple[Order, ...]) -> BranchOrders:
    products = [item.product for item in problem.stocks_of(problem.branch(orders[0].branch))]
    turns = [(time, order) for order in orders for time in times_of(problem, order)]
    turns.sort(key=lambda turn: (turn[0].last, turn[0].first, turn[0].closes, turn[1].id))
    del turns[MAX_ORDERS_OF_A_BRANCH:]
    requests = list[Request]()
    latest: dict[str, int] = {}
    for time, order in turns:
        product = problem.order_product(order)
        units = order.quantity or 0.0
        previous = latest.get(order.id, -1) if time.last > time.first else -1
        if previous >= 0 and time.first <= problem.settings.periods:
            # The turn before may fix it in the PO. If not, the evaluator excuses it.
            time = time._replace(last=min(time.last, problem.settings.periods))
        requests.append(
            Request(
                stock=products.index(product) if product in products else -1,
                units=units,
                leeway=units - (order.min_quantity or units),
                every=order.every or 0,
                previous=previous,
                **time._asdict(),
            )
        )
        latest[order.id] = len(requests) - 1
    return BranchOrders(tuple(order.id for _, order in turns), tuple(requests))


def order_hours(
    problem: Problem, branch: int, ids: tuple[str, ...], pe: int
) -> tuple[float, float]:
    """The hours of a PE within which a stop that serves these orders is to start."""
    orders = orders_by_branch(problem).get(branch, NO_ORDERS)
    return hours_of(orders.requests, orders.bits(ids, pe), pe, 24.0 * problem.settings.pe_days)
