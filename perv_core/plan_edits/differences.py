"""Which stops differ between two plans."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from perv_core.model import Plan
from perv_core.stock.ledger import FILL_TOLERANCE


class PlannedStop(NamedTuple):
    route: int  # its position in the plan
    pe: int
    vehicle: str
    quantity: float


class StopChange(NamedTuple):
    """A stop that was added has no `before`, and one that was dropped no `after`."""

    branch: str
    before: PlannedStop | None
    after: PlannedStop | None
    same_route: bool = False  # only the route's truck, or the quantity, differs


def stop_changes(before: Plan, after: Plan) -> list[StopChange]:
    """Each stop that is added, dropped, moved, on another truck or of another quantity.

    A route is paired with the one in its PE that shares the most stops with it. The order of the
    stops is not compared.
    """
    twins = _twins(before, after)
    olds = _stops(before)
    news = _stops(after)
    return [
        change
        for branch in olds | news
        for change in _changes(branch, olds.get(branch, []), news.get(branch, []), twins)
    ]


def moved_stops(before: Plan, after: Plan) -> set[str]:
    """The branches that were added, dropped, or moved to another PE or route.

    A route that only changes its truck or its order has moved nothing.
    """
    return {change.branch for change in stop_changes(before, after) if not change.same_route}


def _stops(plan: Plan) -> dict[str, list[PlannedStop]]:
    stops = defaultdict(list)
    for index, route in sorted(enumerate(plan.routes), key=lambda pair: pair[1].pe):
        for stop in route.stops:
            stops[stop.branch].append(PlannedStop(index, route.pe, route.vehicle, stop.quantity))
    return dict(stops)


def _twins(before: Plan, after: Plan) -> dict[int, int]:
    homes = defaultdict(list)
    for index, route in enumerate(after.routes):
        for branch in route.branches:
            homes[route.pe, branch].append(index)
    shared = Counter(
        (old, new)
        for old, route in enumerate(before.routes)
        for branch in route.branches
        for new in homes[route.pe, branch]
    )

    def likeness(pair: tuple[int, int]) -> tuple[int, bool]:
        return shared[pair], before.routes[pair[0]].vehicle == after.routes[pair[1]].vehicle

    twins: dict[int, int] = {}
    taken = set()
    for old, new in sorted(shared, key=likeness, reverse=True):
        if old not in twins and new not in taken:
            twins[old] = new
            taken.add(new)
    return twins


def _changes(
    branch: str, olds: list[PlannedStop], news: list[PlannedStop], twins: dict[int, int]
) -> Iterator[StopChange]:
    """Its stops are paired by route, then by PE, and the rest in their order."""
    for same_route in (True, False):
        for old in list(olds):
            alike = (n for n in news if twins.get(old.route) == n.route or not same_route)
            new = next((n for n in alike if n.pe == old.pe), None)
            if new is None:
                continue
            olds.remove(old)
            news.remove(new)
            resized = abs(new.quantity - old.quantity) > FILL_TOLERANCE
            if not same_route or resized or new.vehicle != old.vehicle:
                yield StopChange(branch, old, new, same_route)
    for pair in zip_longest(olds, news):
        yield StopChange(branch, *pair)
