"""When an id is edited, all that names it follows: other tables, roads, plans, locks and weeks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from perv_core.data_edits import locking
from perv_core.data_edits.references import redirected
from perv_core.model import Matrix, Plan, Problem, Project, Route, Stop, Vehicle
from perv_core.model.checks import truck_ids
from perv_core.model.now import BegunTrip, Now
from perv_core.model.plan import Compartment
from perv_core.model.printed import PrintedDay
from perv_core.model.travel import ROAD_TABLES
from perv_core.model.weeks import VehicleDay, Week

Names = Mapping[str, str]


def _new_names(before: Sequence[Any], after: Sequence[Any]) -> Names:
    if before is after or not hasattr(next(iter(before), None), "id"):
        return {}
    return {old.id: new.id for old, new in zip(before, after, strict=False) if old.id != new.id}


def _truck_names(before: Sequence[Vehicle], after: Sequence[Vehicle]) -> Names:
    return {
        was: now
        for old, new in zip(before, after, strict=False)
        for was, now in zip(truck_ids(old), truck_ids(new), strict=False)
        if was != now
    }


def place_names(old: Problem, new: Problem) -> Names:
    """The new ids of depots and branches by their old ones, where the rows kept their order."""
    return {**_new_names(old.depots, new.depots), **_new_names(old.branches, new.branches)}


def with_renamed(problem: Problem, table: str, parts: tuple[Any, ...]) -> Problem:
    """`parts` are the table's rows in their old order, and any new ones after them."""
    names = _new_names(getattr(problem, table), parts)
    changed: dict[str, Any] = {table: parts}
    if table == "depots":
        # A vehicle that named no depot needs one as soon as there are two.
        only = problem.depots[0].id
        changed["vehicles"] = [replace(v, depot=v.depot or only) for v in problem.vehicles]
    if names and table in ("depots", "branches"):
        for road in ROAD_TABLES:
            if matrix := getattr(problem, road):
                # A row of a place that was deleted may still bear the new id.
                ids = matrix.without(set(names.values()) - names.keys()).ids
                changed[road] = Matrix(tuple(names.get(n, n) for n in ids), matrix.values)
    if names and table == "branches":
        changed |= _dated_following(problem, "branch", names)
    if names and table == "products":
        changed |= _dated_following(problem, "product", names)
        changed["branches"] = [
            replace(branch, items=_following(branch.items, "product", names))
            for branch in problem.branches
        ]
    if table == "vehicles":
        trucks = _truck_names(problem.vehicles, parts)
        changed["broken_down"] = frozenset(
            (trucks.get(v, v), day) for v, day in problem.broken_down
        )
        if trucks:
            changed["tickets"] = _following(problem.tickets, "vehicle", trucks)
        names = _vehicle_names(problem.vehicles, parts)
    successors = {old: (new,) for old, new in names.items()}
    return replace(problem, **redirected(problem, table, successors, changed))


def _dated_following(problem: Problem, column: str, names: Names) -> dict[str, Any]:
    tables = ("history", "tickets", "readings", "served_orders")
    return {table: _following(getattr(problem, table), column, names) for table in tables}


def _vehicle_names(before: Sequence[Vehicle], after: Sequence[Vehicle]) -> Names:
    """Of trucks, rows, and the types that no vehicle has any more."""
    pairs, types = list(zip(before, after, strict=False)), {vehicle.type for vehicle in after}
    return {
        **{old.type: new.type for old, new in pairs if new.type and old.type not in (*types, "")},
        **_truck_names(before, after),
        **{old.id: new.id for old, new in pairs},
    }


def _following(rows: Sequence[Any], column: str, names: Names) -> tuple[Any, ...]:
    if not names:
        return tuple(rows)
    return tuple(
        replace(row, **{column: names[old]}) if (old := getattr(row, column)) in names else row
        for row in rows
    )


def followed(project: Project, problem: Problem) -> Project:
    """The project's plans, locks and weeks under the ids of `problem`, whose rows are in the same
    order. The working plan has yet to be judged again."""
    old = project.problem
    branches = _new_names(old.branches, problem.branches)
    trucks = _truck_names(old.vehicles, problem.vehicles)
    products = _new_names(old.products, problem.products)
    orders, depots = _new_names(old.orders, problem.orders), _new_names(old.depots, problem.depots)
    drivers = _new_names(old.drivers, problem.drivers)
    if not (branches or trucks or products or orders or depots or drivers):
        return project

    def of_stop(stop: Stop) -> Stop:
        return replace(
            stop,
            branch=branches.get(stop.branch, stop.branch),
            products=tuple((products.get(name, name), units) for name, units in stop.products),
            orders=tuple(orders.get(name, name) for name in stop.orders),
            done=stop.done
            and replace(stop.done, drops=_following(stop.done.drops, "product", products)),
        )

    def of_routes(routes: Sequence[Route]) -> tuple[Route, ...]:
        renamed = _following(_following(routes, "vehicle", trucks), "depot", depots)
        renamed = _following(renamed, "driver", drivers)
        return tuple(replace(route, stops=tuple(map(of_stop, route.stops))) for route in renamed)

    def of_plan(plan: Plan) -> Plan:
        return replace(plan, routes=of_routes(plan.routes))

    def of_lot(lot: Compartment) -> Compartment:
        return _following(_following([lot], "branch", branches), "product", products)[0]

    def of_trip(trip: BegunTrip) -> BegunTrip:
        return replace(
            trip,
            route=of_routes([trip.route])[0],
            loaded=tuple(map(of_lot, trip.loaded)),
            compartments=tuple(lot and of_lot(lot) for lot in trip.compartments),
        )

    def of_now(now: Now) -> Now:
        delays = tuple((trucks.get(name, name), hour) for name, hour in now.delays)
        return replace(now, trips=tuple(map(of_trip, now.trips)), delays=delays)

    def of_day(day: PrintedDay) -> PrintedDay:
        sheets = _following(_following(day.sheets, "vehicle", trucks), "driver", drivers)
        renamed = (replace(s, stops=_following(s.stops, "branch", branches)) for s in sheets)
        return replace(day, sheets=tuple(renamed))

    return replace(
        project,
        problem=replace(old, now=of_now(old.now)) if old.now else old,
        printed=tuple(map(of_day, project.printed)),
        plan=project.plan and of_plan(project.plan),
        kept=tuple((name, of_plan(plan)) for name, plan in project.kept),
        locks=locking.mapped(
            project.locks, lambda b: branches.get(b, b), lambda v: trucks.get(v, v)
        ),
        draft=of_routes(project.draft),
        weeks=tuple(_week(week, branches, trucks, products) for week in project.weeks),
    )


def _week(week: Week, branches: Names, trucks: Names, products: Names) -> Week:
    def of_items(rows: Sequence[Any]) -> tuple[Any, ...]:
        return _following(_following(rows, "branch", branches), "product", products)

    def of_day(day: VehicleDay) -> VehicleDay:
        if all(set(route).isdisjoint(branches) for route in (*day.routes, *day.planned_routes)):
            return day
        driven, planned = (
            tuple(tuple(branches.get(name, name) for name in route) for route in routes)
            for routes in (day.routes, day.planned_routes)
        )
        return replace(day, routes=driven, planned_routes=planned)

    return replace(
        week,
        days=tuple(map(of_day, _following(week.days, "vehicle", trucks))),
        drops=_following(of_items(week.drops), "vehicle", trucks),
        stops=week.stops and _following(of_items(week.stops), "vehicle", trucks),
        reported_run_outs=of_items(week.reported_run_outs),
    )
