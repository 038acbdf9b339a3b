"""The branches' side of a plan: quantities, deadlines, future and holding costs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from perv_core.messages import Message, msg
from perv_core.model import Problem, Route, Violation
from perv_core.model.plan import Rule
from perv_core.stock import Ledger, outlook

# Plan files may round their quantities to two decimals.
FILL_TOLERANCE = 0.01
LEAST_TOLERANCE = 1e-5


class Visit(NamedTuple):
    pe: int
    route: int
    position: int
    quantity: float


class Miss(NamedTuple):
    """A deadline that passes, or a run-out, in `pe`. The last delivery was in `since`, or 0."""

    branch: int
    pe: int
    since: int


@dataclass
class Account:
    """`future` is the visits' part alone, without the constant of a due branch."""

    future: float = 0.0
    holding: float = 0.0
    violations: list[Violation] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    units: list[list[float]] = field(default_factory=list)  # [visit, product]


def visits_of(problem: Problem, routes: Sequence[Route]) -> dict[int, list[Visit]]:
    """Each visited branch's visits, earliest first."""
    visits: dict[int, list[Visit]] = defaultdict(list)
    for number, route in sorted(enumerate(routes), key=lambda pair: pair[1].pe):
        for position, stop in enumerate(route.stops):
            visit = Visit(route.pe, number, position, stop.quantity)
            visits[problem.branch_index[stop.branch]].append(visit)
    return visits


def account_for(problem: Problem, branch: int, visits: Sequence[Visit]) -> Account:
    view, periods = outlook(problem), problem.settings.periods
    ledger, account = Ledger(view, branch), Account()
    price = float(view.delivery_cost[branch] / view.capacity[branch])
    last, dry = 0, False
    for pe, group in groupby(visits, key=lambda visit: visit.pe):
        if ledger.deadline < pe and not dry:
            account.misses.append(Miss(branch, ledger.deadline, last))
        account.holding += _holding(problem, branch, ledger, pe)
        ledger.advance(pe)
        today = list(group)
        account.violations += _quantity_rules(problem, branch, ledger, today)
        for visit in today:
            account.units.append(ledger.deliver(visit.quantity))
            account.future -= price * visit.quantity
        was_dry, dry = dry, ledger.runs_out()
        if dry and not was_dry and not account.misses:
            account.misses.append(Miss(branch, pe, last))
        last = pe
    if ledger.deadline <= periods and not dry:
        account.misses.append(Miss(branch, ledger.deadline, last))
    account.holding += _holding(problem, branch, ledger, periods + 1)
    return account


def _holding(problem: Problem, branch: int, ledger: Ledger, until: int) -> float:
    """The cost of the closing stocks from the ledger's PE to the one before `until`."""
    rates = [item.holding_cost for item in problem.branches[branch].items]
    if not any(rates):
        return 0.0
    return sum(
        rate * stock
        for pe in range(ledger.pe + 1, until + 1)
        for rate, stock in zip(rates, ledger.stocks_at(pe), strict=True)
    )


def _quantity_rules(
    problem: Problem, branch: int, ledger: Ledger, visits: list[Visit]
) -> Iterator[Violation]:
    """The rules on what one branch gets in one PE."""
    view, place, last = outlook(problem), problem.branches[branch], visits[-1]
    quantity, need = sum(visit.quantity for visit in visits), ledger.need
    names = {"branch": place.label, "pe": last.pe}

    def broken(rule: Rule, text: Message, amount: float) -> Violation:
        return Violation(rule, text, last.pe, last.route, place.id, amount)

    if len(visits) > view.visits_per_pe[branch]:
        text = msg("{branch} is visited too often in PE {pe}.", **names)
        yield broken("repeat", text, len(visits) - 1)
    may_fall_short = view.part_loads[branch] and (
        view.free[branch] or view.visits_per_pe[branch] > 1 or need > view.largest_load[branch]
    )
    if quantity > need + FILL_TOLERANCE:
        text = msg("{branch} has room for only {need:,.1f} in PE {pe}.", need=need, **names)
        yield broken("quantity", text, quantity - need)
    elif quantity < need - FILL_TOLERANCE and not may_fall_short:
        text = msg("{branch} needs {need:,.1f} to be full in PE {pe}.", need=need, **names)
        yield broken("quantity", text, need - quantity)
    elif min(visit.quantity for visit in visits) <= 0:
        yield broken("quantity", msg("{branch} gets nothing in PE {pe}.", **names), 1)
    least = float(view.least_load[branch])
    if ledger.deadline > problem.settings.periods and quantity < least - LEAST_TOLERANCE:
        text = msg(
            "{branch} is not due yet, and its {quantity:,.1f} in PE {pe} is under the least "
            "worth a stop ({least:,.1f}).",
            quantity=quantity,
            least=least,
            **names,
        )
        yield broken("min_fill", text, least - quantity)
