"""Puts a plan, or the part of it that an edit touches, through all the rules."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from perv_core.evaluation import recall
from perv_core.evaluation.deliveries import Miss, Visit, run_outs_of, visits_of
from perv_core.evaluation.depots import depot_holding, depot_rules, stock_left
from perv_core.evaluation.itineraries import ShiftKey, workdays
from perv_core.evaluation.loads import cargo_of, cargo_rules, loaded
from perv_core.evaluation.past import load_rules
from perv_core.evaluation.workdays import drive_days
from perv_core.model import Problem, Route, Trip, Violation
from perv_core.rules.features import DAY, LOAD, VISIT, Feature, uses, uses_only
from perv_core.stock.twin_tanks import Parts

# With these, no day's times or loads depend on another's.
DAY_BY_DAY = (
    LOAD
    | VISIT
    | Feature.TIME_WINDOWS
    | Feature.SEVERAL_SPANS
    | Feature.LATE_START
    | Feature.ROTA
    | Feature.UNEVEN_SHIFTS
    | Feature.HOURLY_COSTS
    | Feature.DRIVING_LIMIT
    | Feature.BREAKS
    | Feature.NIGHTS
    | Feature.UNLOAD_RATE
    | Feature.OTHER_DEPOTS
    | Feature.LUNCH
    | Feature.DEPOT_HOURS
    | Feature.BALANCE
)
# With these, a trip's cargo needs no look at its products.
BY_ROOM_ALONE = DAY | VISIT | Feature.WEIGHT_LIMIT | Feature.LIMITED_DEPOTS | Feature.ADMISSION


@dataclass
class Findings:
    trips: dict[int, Trip] = field(default_factory=dict)  # by position in the plan
    routing: float = 0.0
    future: float = 0.0  # of the visits
    holding: float = 0.0
    hours: float = 0.0
    violations: list[Violation] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)


@dataclass(frozen=True)
class Scope:
    days: Collection[ShiftKey]
    branches: Collection[str]


def examine(
    problem: Problem,
    routes: Sequence[Route],
    unvisited: Collection[int],
    scope: Scope | None = None,
) -> Findings:
    """Covers at least the scope, or else all the days and visited branches; and `unvisited` too."""
    found = Findings()
    days = workdays(routes)
    whole = scope is None
    day_by_day = uses_only(problem, DAY_BY_DAY)
    if scope is not None and day_by_day:
        days = {day: numbers for day, numbers in days.items() if day in scope.days}
        branches = set(scope.branches)
        weighs = not uses_only(problem, BY_ROOM_ALONE)
        touched = (routes[number] for day in days.values() for number in day)
        branches |= {b for route in touched if weighs or route.begun for b in route.branches}
        visits = visits_of(problem, routes, branches)
    else:
        visits = visits_of(problem, routes)
    through_the_day = uses(problem, Feature.THROUGH_THE_DAY)
    if whole and day_by_day:
        driven = recall.days_of(problem, routes, list(days.values()))
    else:
        run_outs = run_outs_of(problem, visits) if through_the_day else {}
        driven = drive_days(problem, routes, list(days.values()), run_outs)
    for (vehicle, _, _), day in zip(days, driven, strict=True):
        found.trips.update(zip(day.routes, day.trips, strict=True))
        found.violations += day.violations
        found.routing += problem.vehicle(vehicle).fixed_cost + sum(t.cost for t in day.trips)
        found.hours += day.trips[-1].back - day.trips[0].departure

    if through_the_day or uses(problem, Feature.ORDER_HOURS):
        visits = {branch: _timed(own, found.trips) for branch, own in visits.items()}
    visits.update({branch: [] for branch in unvisited if branch not in visits})
    _follow_stocks(problem, routes, visits, whole, found)
    left = stock_left(problem, routes)
    found.holding += depot_holding(problem, left)
    found.violations += depot_rules(problem, routes, left)
    return found


def _timed(visits: list[Visit], trips: dict[int, Trip]) -> list[Visit]:
    timed = (one._replace(hour=trips[one.route].starts[one.position]) for one in visits)
    return sorted(timed, key=lambda one: one[:4])


def _follow_stocks(
    problem: Problem,
    routes: Sequence[Route],
    visits: dict[int, list[Visit]],
    whole: bool,
    found: Findings,
) -> None:
    if whole:
        accounts = recall.accounts_of(problem, visits)
    else:
        accounts = [recall.account_of(problem, branch, own) for branch, own in visits.items()]
    drops = {number: list(trip.products) for number, trip in found.trips.items()}
    parts: dict[int, dict[int, Parts]] = {}
    for own, account in zip(visits.values(), accounts, strict=True):
        found.future += account.future
        found.holding += account.holding
        found.violations += account.violations
        found.misses += account.misses
        for one, drop, shared in zip(own, account.drops, account.parts, strict=True):
            if one.route in drops:
                drops[one.route][one.position] = drop
                if shared:
                    parts.setdefault(one.route, {})[one.position] = shared
    weighs = not uses_only(problem, BY_ROOM_ALONE)
    for number, own_drops in drops.items():
        named = tuple([drop if drop and drop[0][0] else () for drop in own_drops])
        if routes[number].begun:  # it is loaded already
            found.violations += load_rules(problem, routes[number], number, own_drops)
            found.trips[number] = replace(found.trips[number], products=named)
        elif weighs:
            cargo = cargo_of(problem, routes[number], own_drops, parts.get(number))
            found.violations += cargo_rules(problem, routes[number], number, cargo)
            trip = replace(found.trips[number], products=named)
            found.trips[number] = loaded(problem, routes[number], trip, cargo)
        elif any(named):
            found.trips[number] = replace(found.trips[number], products=named)
