"""The branches in the terms of the visit rules: all as arrays, and each as a `Site`."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Problem, derived
from perv_core.model.travel import Floats
from perv_core.rules.drops import Request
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

    def bits(self, ids: tuple[str, ...]) -> int:
        return sum(1 << number for number, name in enumerate(self.ids) if name in ids)

    def named(self, bits: int) -> tuple[str, ...]:
        return tuple(name for number, name in enumerate(self.ids) if bits >> number & 1)

    def open_in(self, pe: int) -> int:
        return sum(1 << k for k, request in enumerate(self.requests) if request.first <= pe)


NO_ORDERS = BranchOrders()


@derived
def orders_by_branch(problem: Problem) -> dict[int, BranchOrders]:
    listed: dict[int, list[tuple[int, int, str, Request]]] = {}
    for order in problem.active_orders:
        products = [item.product for item in problem.stocks_of(problem.branch(order.branch))]
        product, (first, last) = problem.order_product(order), problem.order_pes(order)
        stock = products.index(product) if product in products else -1
        request = Request(
            stock, order.quantity or 0.0, min(first, NEVER), min(last or NEVER, NEVER)
        )
        row = request.last, request.first, order.id, request
        listed.setdefault(problem.branch_index[order.branch], []).append(row)
    return {
        branch: BranchOrders(*zip(*(row[2:] for row in sorted(rows)), strict=True))
        for branch, rows in listed.items()
    }
