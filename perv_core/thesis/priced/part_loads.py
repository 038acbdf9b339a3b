"""The least that a stop should bring, so that a full truck can make room for one more."""

import math
from collections.abc import Sequence

import numpy as np

from perv_core.model import Problem, Stop
from perv_core.rules import drops, visit
from perv_core.rules.fleet import truckloads
from perv_core.rules.reach import reach
from perv_core.stock import Ledger, outlook


def part_loads(problem: Problem) -> np.ndarray:
    """[branch]: whether some truck may bring it less than its refill."""
    view = outlook(problem)
    sure = np.where(reach(problem).in_time, truckloads(problem), np.inf).min(axis=0, initial=np.inf)
    return view.any_quantity | (view.capacity > sure) | view.rationed.any()


def leanest(problem: Problem, visits: Sequence[tuple[int, Stop]], number: int) -> Stop:
    """One of a branch's visits, given by PE, with just enough to last until the next."""
    pe, stop = visits[number]
    ledger = Ledger(problem, problem.branch_index[stop.branch])
    for earlier_pe, earlier in visits[:number]:
        ledger.advance(earlier_pe)
        ledger.deliver(earlier)
    ledger.advance(pe)
    site = ledger.site
    until = max(pe, visits[number + 1][0] - 1) if number + 1 < len(visits) else site.judged
    least, most, _ = ledger.range_for(stop.orders)
    drop = []
    for k, stock in enumerate(site.stocks):
        lacking = drops.level_to_last(site, k, pe, until) - ledger.stocks[k]
        drop.append(max(least[k], min(most[k], visit.packs_for(lacking, stock.pack))))
    worth_a_stop = site.least_drop if any(drop) else max(site.least_drop, site.least_early_drop)
    if (more := worth_a_stop - visit.room_of(site, drop)) > 0:
        drops.share_out(site, ledger.stocks, pe, most, more, math.inf, drop)
    return ledger.stop_for(stop, drop)
