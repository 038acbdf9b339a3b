"""Spares the evaluator the parts that a plan shares with the one judged before it.

An edit leaves nearly every branch's visits and every vehicle's day as they were. Parts that break
a rule are always judged afresh, since a violation names its route's position in the plan.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from perv_core.evaluation.deliveries import Account, Visit, account_for
from perv_core.evaluation.workdays import drive, legs_of
from perv_core.model import Problem, Route, Trip, Violation, derived


@dataclass
class _Parts:
    accounts: dict[object, Account] = field(default_factory=dict)
    days: dict[tuple[Route, ...], list[Trip]] = field(default_factory=dict)


@derived
def _last_parts(problem: Problem) -> _Parts:
    """Its dictionaries are replaced whole and never changed, so threads can share it."""
    return _Parts()


def accounts_of(problem: Problem, visits: dict[int, list[Visit]]) -> list[Account]:
    """One for each visited branch, in the order given."""
    last = _last_parts(problem)
    known, kept, accounts = last.accounts, {}, []
    for branch, own in visits.items():
        key: object = branch, *[(visit.pe, visit.quantity) for visit in own]
        accounts.append(account := known.get(key) or account_for(problem, branch, own))
        if not account.violations:
            kept[key] = account
    last.accounts = kept
    return accounts


def driven(
    problem: Problem, routes: Sequence[Route], days: Sequence[list[int]]
) -> list[tuple[list[Trip], list[Violation]]]:
    """The trips and broken rules of each vehicle's day, given as positions in `routes`."""
    last = _last_parts(problem)
    known, kept, results = last.days, {}, []
    keys = [tuple(routes[number] for number in day) for day in days]
    found = [known.get(key) for key in keys]
    new = [number for day, trips in zip(days, found, strict=True) if not trips for number in day]
    legs = dict(zip(new, legs_of(problem, [routes[number] for number in new]), strict=True))
    for day, key, remembered in zip(days, keys, found, strict=True):
        trips, broken = (remembered, []) if remembered else drive(problem, routes, legs, day)
        results.append((trips, broken))
        if not broken:
            kept[key] = trips
    last.days = kept
    return results
