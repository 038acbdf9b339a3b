"""Spares the evaluator the parts that a plan shares with the one judged before it.

An edit leaves nearly every branch's visits and every vehicle's day as they were. Parts that break
a rule are always judged afresh, since a violation names its route's position in the plan.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from perv_core.evaluation.deliveries import Account, Visit, account_for
from perv_core.evaluation.workdays import Driven, drive_days
from perv_core.model import Problem, Route, Trip, derived

MOST_TRIED = 2000  # accounts that are kept for trial edits


@dataclass
class _Parts:
    accounts: dict[object, Account] = field(default_factory=dict)
    tried: dict[object, Account] = field(default_factory=dict)
    days: dict[object, list[Trip]] = field(default_factory=dict)


@derived
def _last_parts(problem: Problem) -> _Parts:
    """Its dictionaries only grow or are replaced whole, so threads can share it."""
    return _Parts()


def accounts_of(problem: Problem, visits: dict[int, list[Visit]]) -> list[Account]:
    """One for each branch, in the order given."""
    last = _last_parts(problem)
    known = last.accounts
    kept = {}
    accounts = []
    for branch, own in visits.items():
        key = _account_key(branch, own)
        accounts.append(account := known.get(key) or account_for(problem, branch, own))
        if not account.violations:
            kept[key] = account
    last.accounts = kept
    return accounts


def account_of(problem: Problem, branch: int, visits: list[Visit]) -> Account:
    """For the many trial edits of one plan, which meet the same few branches again and again."""
    last = _last_parts(problem)
    key = _account_key(branch, visits)
    account = last.tried.get(key) or account_for(problem, branch, visits)
    if not account.violations:
        if len(last.tried) >= MOST_TRIED:
            last.tried = {}
        last.tried[key] = account
    return account


def _account_key(branch: int, visits: list[Visit]) -> object:
    return branch, *[(one.pe, one.hour, *one[4:]) for one in visits]


def _key(route: Route) -> object:
    """Stops that differ only in their reserve are equal."""
    return route, *[stop.reserve for stop in route.stops]


def days_of(problem: Problem, routes: Sequence[Route], days: Sequence[list[int]]) -> list[Driven]:
    """For days that depend on nothing but their own routes."""
    last = _last_parts(problem)
    known = last.days
    kept = {}
    results = []
    keys: list[object] = [tuple(_key(routes[number]) for number in day) for day in days]
    found = [known.get(key) for key in keys]
    unknown = [day for day, trips in zip(days, found, strict=True) if not trips]
    new = iter(drive_days(problem, routes, unknown, {}))
    for day, key, trips in zip(days, keys, found, strict=True):
        results.append(Driven(day, trips, []) if trips else next(new))
        if not results[-1].violations:
            kept[key] = results[-1].trips
    last.days = kept
    return results
