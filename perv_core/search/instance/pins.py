"""Which visits of a plan stay exactly as they are, and the state that they leave a branch in."""

from collections.abc import Collection, Sequence

from perv_core.evaluation.deliveries import visits_of
from perv_core.model import Locks, Problem, Route
from perv_core.stock import Ledger


def pinned_until(start: Sequence[Route], locks: Locks, held: Collection[str]) -> dict[str, int]:
    """For each branch, the last PE (from 1) up to which its visits are pinned.

    An earlier visit would change what a locked one brings, so it is pinned too.
    """
    until: dict[str, int] = {}
    for route in start:
        frozen = locks.freezes(route)
        for stop in route.stops:
            if frozen or stop.fixed or stop.branch in held:
                until[stop.branch] = max(until.get(stop.branch, 0), route.pe)
    return until


def ledgers_after(
    problem: Problem, start: Sequence[Route], pinned: dict[str, int]
) -> dict[int, Ledger]:
    """By branch, at the start of the PE after its last pinned one."""
    ledgers = {}
    for branch, visits in visits_of(problem, start, pinned).items():
        ledger = Ledger(problem, branch)
        last = pinned[problem.branches[branch].id]
        for visit in visits:
            if visit.pe <= last:
                ledger.advance(visit.pe)
                ledger.deliver(visit.stop)
        ledger.advance(last + 1)
        ledgers[branch] = ledger
    return ledgers
