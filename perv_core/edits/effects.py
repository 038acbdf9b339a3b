"""What an edit changes, found by the evaluator's own rules on just the parts that it touches."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from perv_core.edits.drafts import Draft, visiting
from perv_core.evaluation.deliveries import Miss, account_for, visits_of
from perv_core.evaluation.depots import depot_holding, depot_rules, stock_left
from perv_core.evaluation.workdays import drive, legs_of
from perv_core.messages import msg
from perv_core.model import Cost, Problem, Violation

Day = tuple[str, int]  # a vehicle and a PE
Breach = tuple[str, int, str]  # a rule, a PE, and the branch or vehicle that breaks it


@dataclass(frozen=True, slots=True)
class Effect:
    """Changes, after less before. `troubles` are the rules that are newly broken or broken by
    more, and the moved branches that are late afterwards."""

    cost: Cost
    km: float
    hours: float
    troubles: tuple[str, ...]

    @property
    def rank(self) -> tuple[int, float]:
        return len(self.troubles), self.cost.total


@dataclass
class _Tally:
    routing: float = 0.0
    future: float = 0.0
    holding: float = 0.0
    km: float = 0.0
    hours: float = 0.0
    amounts: dict[Breach, float] = field(default_factory=lambda: defaultdict(float))
    messages: dict[Breach, str] = field(default_factory=dict)
    misses: list[Miss] = field(default_factory=list)

    def note(self, violation: Violation, culprit: str) -> None:
        breach = violation.rule, violation.pe, violation.branch or culprit
        self.amounts[breach] += violation.amount
        self.messages[breach] = violation.message


def effect_of(problem: Problem, before: Draft, after: Draft, branches: Collection[str]) -> Effect:
    """`branches` must hold every branch whose visits differ."""
    days = {
        (route.vehicle, route.pe)
        for index, route in enumerate(after)
        if index >= len(before) or route is not before[index]
    }
    old, new = _tally(problem, before, days, branches), _tally(problem, after, days, branches)
    late = [
        msg("{branch} is late: it is due by PE {pe}.", branch=problem.branches[b].label, pe=pe)
        for b, pe, _ in new.misses
    ]
    worse = [
        new.messages[breach]
        for breach, amount in new.amounts.items()
        if breach not in old.amounts or amount > old.amounts[breach] + 1e-9
    ]
    cost = Cost(new.routing - old.routing, new.future - old.future, new.holding - old.holding)
    return Effect(cost, new.km - old.km, new.hours - old.hours, (*worse, *late))


def workdays(routes: Draft) -> dict[Day, list[int]]:
    days: dict[Day, list[int]] = defaultdict(list)
    for index, route in enumerate(routes):
        if route.stops:
            days[route.vehicle, route.pe].append(index)
    return days


def _tally(problem: Problem, routes: Draft, days: set[Day], branches: Collection[str]) -> _Tally:
    tally = _Tally()
    driven = tuple(route for route in routes if route.stops and (route.vehicle, route.pe) in days)
    legs = legs_of(problem, driven)
    for (vehicle, _), numbers in workdays(driven).items():
        trips, broken = drive(problem, driven, legs, numbers)
        tally.routing += problem.vehicle(vehicle).fixed_cost + sum(trip.cost for trip in trips)
        tally.km += sum(trip.km for trip in trips)
        tally.hours += trips[-1].back - trips[0].departure
        for violation in broken:
            tally.note(violation, vehicle)

    visits = visits_of(problem, [routes[index] for index in visiting(routes, branches)])
    for branch in sorted(problem.branch_index[name] for name in branches):
        account = account_for(problem, branch, visits.get(branch, []))
        tally.future += account.future
        tally.holding += account.holding
        tally.misses += account.misses
        for violation in account.violations:
            tally.note(violation, "")

    left = stock_left(problem, routes)
    tally.holding += depot_holding(problem, left)
    for violation in depot_rules(problem, routes, left):
        tally.note(violation, problem.vehicle(routes[violation.route or 0].vehicle).depot)
    return tally
