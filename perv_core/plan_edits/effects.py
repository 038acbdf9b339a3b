"""What an edit changes, found by the evaluator's own rules on just the parts that it touches."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from perv_core.evaluation import evaluate
from perv_core.evaluation.deliveries import Miss
from perv_core.evaluation.findings import BY_ROOM_ALONE, Findings, Scope, examine
from perv_core.evaluation.itineraries import ShiftKey
from perv_core.evaluation.ranking import unit_cost
from perv_core.messages import Message, msg
from perv_core.model import Cost, Problem, Violation
from perv_core.plan_edits.drafts import Draft
from perv_core.rules.features import uses_only

Breach = tuple[str, int, str]  # a rule, a PE, and the branch, depot or vehicle that breaks it


@dataclass(frozen=True, slots=True)
class Effect:
    """Changes, after less before. `troubles` are the rules that are newly broken or broken by
    more, and what the moved branches lack afterwards."""

    cost: Cost
    km: float
    hours: float
    troubles: tuple[str, ...]

    @property
    def rank(self) -> tuple[int, float]:
        return len(self.troubles), self.cost.total


def effect_of(problem: Problem, before: Draft, after: Draft, branches: Collection[str]) -> Effect:
    return Effects(problem, before, branches).of(after)


class Effects:
    """Of several edits to one plan. `branches` must hold every branch whose visits differ."""

    def __init__(self, problem: Problem, before: Draft, branches: Collection[str]) -> None:
        self._problem, self._before, self._branches = problem, before, branches
        self._numbers = sorted(problem.branch_index[name] for name in branches)
        self._unit_price = None
        if problem.settings.prices == "average":
            self._unit_price = unit_cost(evaluate(problem, before))

    def of(self, after: Draft) -> Effect:
        problem, before = self._problem, self._before
        days: set[ShiftKey] = {
            (route.vehicle, route.pe, route.shift)
            for index, route in enumerate(after)
            if index >= len(before) or route is not before[index]
        }
        if not uses_only(problem, BY_ROOM_ALONE):
            # A later stop may keep its room, and yet bring another mix of products.
            moved = set(self._branches)
            days |= {(r.vehicle, r.pe, r.shift) for r in after if not moved.isdisjoint(r.branches)}
        scope = Scope(days, self._branches)
        old, new = (examine(problem, routes, self._numbers, scope) for routes in (before, after))
        amounts = {
            breach: amount for breach, (amount, _) in _breaches(problem, before, old).items()
        }
        worse = [
            broken.message
            for breach, (amount, broken) in _breaches(problem, after, new).items()
            if breach not in amounts or amount > amounts[breach] + 1e-9
        ]
        short = [m for m in new.misses if m.branch in self._numbers or m not in old.misses]
        future = new.future - old.future
        if self._unit_price is not None:
            future = self._unit_price * (sum(r.load for r in before) - sum(r.load for r in after))
        cost = Cost(new.routing - old.routing, future, new.holding - old.holding)
        km = sum(t.km for t in new.trips.values()) - sum(t.km for t in old.trips.values())
        return Effect(
            cost, km, new.hours - old.hours, (*worse, *(_lack(problem, m) for m in short))
        )


def _breaches(
    problem: Problem, routes: Draft, found: Findings
) -> dict[Breach, tuple[float, Violation]]:
    amounts: dict[Breach, float] = defaultdict(float)
    last = {}
    for broken in found.violations:
        truck = problem.vehicle(routes[broken.route or 0].vehicle)
        culprit = broken.branch or (truck.depot if broken.rule == "depot_stock" else truck.id)
        amounts[broken.rule, broken.pe, culprit] += broken.amount
        last[broken.rule, broken.pe, culprit] = broken
    return {breach: (amounts[breach], broken) for breach, broken in last.items()}


def _lack(problem: Problem, miss: Miss) -> Message:
    branch, pe = problem.label(problem.branches[miss.branch].id), problem.calendar.name(miss.pe)
    if miss.order:
        return msg("Order {order} is not served by {pe}.", order=miss.order, pe=pe)
    if miss.since >= miss.pe or miss.pe > problem.settings.periods:
        return msg("{branch} then runs out on {pe}.", branch=branch, pe=pe)
    if miss.since:
        return msg("{branch} then needs a second visit by {pe}.", branch=branch, pe=pe)
    return msg("{branch} needs a delivery by {pe}.", branch=branch, pe=pe)
