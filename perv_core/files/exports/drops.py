"""What a driver must know of a drop besides its size: how exact it is, and which tank takes it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from perv_core.model import Branch, Plan, Problem, Route, Stop
from perv_core.stock.ledger import FILL_TOLERANCE, Ledger
from perv_core.stock.twin_tanks import Parts, TankLedger

Measure = Literal["exactly", "fill"]
Position = tuple[int, int]  # of a route in the plan, and of a stop in the route
NEARLY_FULL = 0.95  # of the room; packs and rounding leave a fill a little short


@dataclass(frozen=True)
class Drop:
    """Each is by product, and leaves out those of which there is nothing to say."""

    measures: dict[str, Measure] = field(default_factory=dict)
    tanks: Parts = field(default_factory=dict)
    fills: dict[str, bool] = field(default_factory=dict)  # False for a part load


def drops_of(problem: Problem, plan: Plan) -> dict[Position, Drop]:
    """Only for the branches that need it, since their stocks must be followed through the week."""
    visits: dict[str, list[tuple[int, float, Position]]] = defaultdict(list)
    locked = {stop.branch for route in plan.routes for stop in route.stops if stop.fixed}
    for number, (route, trip) in enumerate(zip(plan.routes, plan.trips, strict=True)):
        for k, name in enumerate(route.branches):
            if problem.orders or name in locked or _has_tanks_or_limits(problem.branch(name)):
                visits[name].append((route.pe, trip.starts[k], (number, k)))
    return {
        position: drop
        for name, own in visits.items()
        for position, drop in _follow(problem, plan, name, sorted(own))
    }


def _has_tanks_or_limits(branch: Branch) -> bool:
    return any(item.tank or item.fill_to is not None for item in branch.items)


def _follow(
    problem: Problem, plan: Plan, name: str, visits: Sequence[tuple[int, float, Position]]
) -> Iterator[tuple[Position, Drop]]:
    ledger = Ledger(problem, problem.branch_index[name])
    tanks = TankLedger(problem, problem.branch(name))
    for pe, hour, (number, k) in visits:
        route = plan.routes[number]
        stop = route.stops[k]
        ledger.advance(pe, hour)
        units = ledger.drop_of(stop)
        measures = dict(_measures(problem, ledger, route, stop, units))
        fills = _fills(ledger, stop, units) if problem.vehicle(route.vehicle).metered else {}
        drop = Drop(measures, tanks.receive(ledger.products, ledger.levels, units), fills)
        ledger.receive(units, stop.orders)
        yield (number, k), drop


def _fills(ledger: Ledger, stop: Stop, units: Sequence[float]) -> dict[str, bool]:
    _, rooms, _ = ledger.range_for(stop.orders)
    return {
        product: count >= NEARLY_FULL * room
        for product, room, count in zip(ledger.products, rooms, units, strict=True)
        if count > 0
    }


def _measures(
    problem: Problem, ledger: Ledger, route: Route, stop: Stop, units: Sequence[float]
) -> Iterator[tuple[str, Measure]]:
    """A refill is called one only where there are orders to tell it from, and a meter to stop."""
    least, most, _ = ledger.range_for(stop.orders)
    may_fill = problem.orders and problem.vehicle(route.vehicle).metered
    for product, ordered, room, count in zip(ledger.products, least, most, units, strict=True):
        if count > 0 and (ordered > 0 or stop.fixed):
            yield product, "exactly"
        elif count > 0 and may_fill and count >= room - FILL_TOLERANCE:
            yield product, "fill"
