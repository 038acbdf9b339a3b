"""Locks bind the search, not the dispatcher: a stop that is moved by hand takes its lock along."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import Any, Literal

from perv_core.model import Locks, Plan, Route

Kind = Literal["stop_pes", "stop_vehicles", "routes", "pes"]
Key = tuple[int, str, tuple[str, ...]]


def key(route: Route) -> Key:
    return route.pe, route.vehicle, route.branches


def holds(locks: Locks, kind: Kind, entries: Collection[Any]) -> bool:
    return bool(entries) and getattr(locks, kind).issuperset(entries)


def toggled(locks: Locks, kind: Kind, entries: Collection[Any]) -> Locks:
    """Lock them all, or unlock them if they all are locked."""
    old = getattr(locks, kind)
    new = old.difference(entries) if holds(locks, kind, entries) else old.union(entries)
    return replace(locks, **{kind: new})


def binds(locks: Locks, route: Route, branch: str) -> bool:
    return (
        (branch, route.pe) in locks.stop_pes
        or (branch, route.vehicle) in locks.stop_vehicles
        or locks.freezes(route)
    )


def has_fixed_stops(plan: Plan | None) -> bool:
    """A locked quantity belongs to its stop, and not to `Locks`."""
    return plan is not None and any(stop.fixed for route in plan.routes for stop in route.stops)


def unfixed(plan: Plan) -> Plan:
    """The plan with no locked quantity. It has yet to be judged again."""
    routes = (
        replace(route, stops=tuple(replace(stop, fixed=False) for stop in route.stops))
        for route in plan.routes
    )
    return replace(plan, routes=tuple(routes))


def mapped(
    locks: Locks,
    branch: Callable[[str], str | None] = str,
    vehicle: Callable[[str], str | None] = str,
    pe: Callable[[int], int | None] = int,
) -> Locks:
    """The locks under new ids and PEs. One ends where a function gives `None`."""

    def pairs(locked: Iterable[tuple[str, Any]], other: Callable[[Any], Any]) -> frozenset[Any]:
        new = ((branch(name), other(value)) for name, value in locked)
        return frozenset(pair for pair in new if None not in pair)

    routes = (
        (pe(old_pe), vehicle(truck), tuple(filter(None, map(branch, names))))
        for old_pe, truck, names in locks.routes
    )
    return Locks(
        pairs(locks.stop_pes, pe),
        pairs(locks.stop_vehicles, vehicle),
        frozenset((day, truck, names) for day, truck, names in routes if day and truck and names),
        frozenset(filter(None, map(pe, locks.pes))),
    )


def held(locks: Locks, plan: Plan) -> Locks:
    """The locks that are true of this plan."""
    return Locks(
        locks.stop_pes & _pairs(plan.routes, "pe"),
        locks.stop_vehicles & _pairs(plan.routes, "vehicle"),
        locks.routes & {key(route) for route in plan.routes},
        locks.pes,
    )


def followed(locks: Locks, before: Plan, after: Plan) -> Locks:
    if not locks:
        return locks
    stops: list[frozenset[tuple[str, Any]]] = []
    for locked, field in ((locks.stop_pes, "pe"), (locks.stop_vehicles, "vehicle")):
        old, new = _pairs(before.routes, field), _pairs(after.routes, field)
        moved = {branch for branch, _ in locked - new}
        stops.append(frozenset(locked & new | {pair for pair in new - old if pair[0] in moved}))
    old_routes, new_routes = set(map(key, before.routes)), set(map(key, after.routes))
    changed = sorted(new_routes - old_routes)
    heirs = {_heir(lost, changed) for lost in locks.routes - new_routes}
    routes = locks.routes & new_routes | {heir for heir in heirs if heir}
    return Locks(stops[0], stops[1], routes, locks.pes)


def _pairs(routes: Iterable[Route], field: str) -> set[tuple[str, Any]]:
    return {(stop.branch, getattr(route, field)) for route in routes for stop in route.stops}


def _heir(lost: Key, changed: list[Key]) -> Key | None:
    """What a route has become: itself with other stops, or its stops on another day or truck."""
    same_day = [new for new in changed if new[:2] == lost[:2] and set(new[2]) & set(lost[2])]
    moved = [new for new in changed if new[2] == lost[2]]
    return max(moved or same_day, key=lambda new: len(set(new[2]) & set(lost[2])), default=None)
