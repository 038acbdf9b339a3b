"""What a problem must satisfy, however it was made. The readers add rows and columns to this."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from perv_core.messages import Message, msg
from perv_core.model.holidays import country_faults
from perv_core.model.long_table import remembered
from perv_core.model.open_hours import Hours
from perv_core.model.orders import order_faults
from perv_core.model.parts import Branch, Item, Vehicle
from perv_core.model.schema import BRANCH_COLUMNS, ITEM_COLUMNS, SCHEMA, SETTINGS, Column
from perv_core.model.schema.column import LARGEST, LATEST
from perv_core.model.schema.loads import MAX_COMPARTMENTS
from perv_core.model.schema.settings import MAX_PERIODS
from perv_core.model.schema.vehicles import MAX_TRUCKS
from perv_core.model.tickets import by_item

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

__all__ = ["LARGEST", "MAX_PERIODS", "MAX_TRUCKS"]

MAX_BRANCHES = 20_000
MAX_DEPOTS = 1_000


def truck_ids(vehicle: Vehicle) -> list[str]:
    if vehicle.count == 1:
        return [vehicle.id]
    return [f"{vehicle.id}-{number}" for number in range(1, vehicle.count + 1)]


def faults_of(problem: Problem) -> list[Message]:
    if faults := list(_sizes(problem)):
        return faults
    faults = [*_cells(problem), *_ids(problem), *_settings(problem), *_tables(problem)]
    faults += [*_demand(problem), *_holidays(problem), *_working_times(problem)]
    for branch in problem.branches:
        faults += _branch(branch)
    for vehicle in problem.vehicles:
        faults += _vehicle(vehicle)
    return faults or list(order_faults(problem))


def _sizes(problem: Problem) -> Iterator[Message]:
    if not problem.depots:
        yield msg("The case has no depot. Add one to the depots table.")
    for table, count, limit in (
        ("branches", len(problem.branches), MAX_BRANCHES),
        ("depots", len(problem.depots), MAX_DEPOTS),
        ("vehicles", sum(max(0, vehicle.count) for vehicle in problem.vehicles), MAX_TRUCKS),
    ):
        if count > limit:
            yield msg(
                "{table}: there are {count:,}, and the limit is {limit:,}.",
                table=table,
                count=count,
                limit=limit,
            )


def known_ids(problem: Problem, table: str) -> set[str]:
    """What a column that `refers` to the table may hold."""
    ids = {row.id for row in getattr(problem, table)}
    if table == "vehicles":
        ids.update(name for vehicle in problem.vehicles for name in truck_ids(vehicle))
        ids.update(vehicle.type for vehicle in problem.vehicles)
    if table == "products":
        ids.update(item.product for branch in problem.branches for item in branch.items)
    return ids


def _cells(problem: Problem) -> Iterator[Message]:
    unused = ("x", "y") if problem.geographic else ("lat", "lon")
    for table, schema in SCHEMA.items():
        rows = getattr(problem, table)
        columns = BRANCH_COLUMNS if table == "branches" else schema.columns
        first = next(iter(columns.values())).attribute
        for column in columns.values():
            if column.name not in unused:
                known = frozenset(known_ids(problem, column.refers) if column.refers else ())
                misfits = remembered(
                    rows, (column, known), partial(_misfits, problem, column, rows)
                )
                for number, value in misfits:
                    yield _misfit(f"{table} {getattr(rows[number], first)}", column, value)
    owners = [branch for branch in problem.branches for _ in branch.items]
    items = [item for branch in problem.branches for item in branch.items]
    for column in ITEM_COLUMNS.values():
        for number, value in _misfits(problem, column, items):
            unknown = value == 0 and owners[number].on_call
            unlimited = value == math.inf and items[number].is_economic
            if not (column.name == "capacity" and (unknown or unlimited)):
                yield _misfit(f"branches {owners[number].id}", column, value)
    for column in SETTINGS.values():
        if column.name != "case_name":  # which the problem itself holds
            for _, value in _misfits(problem, column, [problem.settings]):
                yield _misfit("settings", column, value)


def _misfits(problem: Problem, column: Column, rows: Sequence[Any]) -> list[tuple[int, Any]]:
    """The values that the column's declaration does not allow, each with its row."""
    values: Iterable[tuple[int, Any]] = enumerate(map(attrgetter(column.attribute), rows))
    if column.kind in ("numbers", "words"):
        values = ((number, part) for number, value in values for part in value)
    if column.refers:
        known = known_ids(problem, column.refers)
        return [(n, value) for n, value in values if value and value not in known]
    if column.kind == "choice":
        return [(n, v) for n, v in values if v != column.default and v not in column.choices]
    if column.kind not in ("number", "whole", "clock", "numbers"):
        return []
    low, high = column.low, column.high
    return [
        (number, value)
        for number, value in values
        if value is not None
        and (value not in column.choices if type(value) is str else not low <= value <= high)
    ]


def _misfit(where: str, column: Column, value: Any) -> Message:
    if column.refers:
        return msg(
            "{where}: {column} is {value}, which is not in the table {table}.",
            where=where,
            column=column.name,
            value=value,
            table=column.refers,
        )
    if column.name == "capacity" and value == math.inf:
        return msg("{where}: give a capacity, or let fill_to be economic.", where=where)
    if isinstance(value, str) or column.kind == "choice":
        return msg(
            "{name} is {value}, but must be one of: {choices}.",
            name=column.name,
            value=value,
            choices=", ".join(column.choices),
        )
    return msg(
        "{where}: {column} is {value}, but must be between {low:g} and {high:g}.",
        where=where,
        column=column.name,
        value=value,
        low=column.low,
        high=column.high,
    )


def _repeated(table: str, ids: Iterable[str]) -> Iterator[Message]:
    for name, count in Counter(ids).items():
        if not name:
            yield msg("{table}: an id is empty.", table=table)
        elif count > 1:
            yield msg("{table}: the id {id} is used more than once.", table=table, id=name)


def recorded_items(problem: Problem) -> set[tuple[str, str]]:
    """The branches and products that the history or a dated fact names."""
    history = problem.history
    named = remembered(history, "items", lambda: {(row.branch, row.product) for row in history})
    return named.union(by_item(problem.tickets), by_item(problem.readings))


def _ids(problem: Problem) -> Iterator[Message]:
    for table, schema in SCHEMA.items():
        if schema.key and table != "vehicles":
            fields = [schema.columns[name].attribute for name in schema.key]
            rows = getattr(problem, table)
            keys = (" ".join(str(getattr(row, field)) for field in fields) for row in rows)
            yield from _repeated(table, keys)
    yield from _repeated("vehicles", (name for v in problem.vehicles for name in truck_ids(v)))
    for vehicle in problem.vehicles:
        if not vehicle.depot and len(problem.depots) > 1:
            yield msg("Vehicle {id} needs a depot, since there are several.", id=vehicle.id)


def _demand(problem: Problem) -> Iterator[Message]:
    recorded, can_borrow = recorded_items(problem), problem.tells_demand
    for branch in problem.branches:
        for item in () if branch.on_call or branch.status == "closed" else branch.items:
            unknown = item.demand is None and not (can_borrow or item.is_rated)
            if unknown or (
                item.distribution == "empirical" and (branch.id, item.product) not in recorded
            ):
                yield msg(
                    "Branch {id} has no history: give it a demand, and a distribution other "
                    "than empirical.",
                    id=branch.id,
                )
    for day in problem.weather:
        if day.temperature is None and day.degree_days is None:
            yield msg("weather {date}: give a temperature or degree days.", date=str(day.date))
    rows = problem.demand
    if rows and problem.settings.start_date is None:
        yield msg("The table demand has dates, so the case needs a start_date.")
    for name, product in remembered(
        rows, "items", lambda: sorted({(r.branch, r.product) for r in rows})
    ):
        if name in problem.branch_index:
            products = sorted({item.product for item in problem.branch(name).items})
            if product not in products and (product or len(products) > 1):
                yield msg(
                    "demand: a row of branch {id} must name one of its products: {choices}.",
                    id=name,
                    choices=", ".join(products) or "—",
                )


def _holidays(problem: Problem) -> Iterator[Message]:
    named = problem.settings.also_holidays + problem.settings.worked_holidays
    yield from country_faults(problem.settings.country, named)
    days = [
        problem.settings.days_off,
        *(v.off for v in problem.vehicles),
        *(driver.off for driver in problem.drivers),
        *(b.closed for b in problem.branches),
    ]
    if any(each.holidays for each in days) and not (
        problem.settings.country and problem.settings.start_date
    ):
        yield msg("To take public holidays off, the settings need a country and a start_date.")


def _settings(problem: Problem) -> Iterator[Message]:
    start = problem.settings.start_date
    if start is not None and not 1900 <= start.year <= 9000:
        yield msg("start_date is {date}, which is not a plausible date.", date=start.isoformat())
    if start is None and any(branch.not_before for branch in problem.branches):
        yield msg("To keep a branch out until a date, the settings need a first day.")
    if start is None and problem.shifts:
        yield msg("The shifts have dates, so the case needs a start_date.")


def _tables(problem: Problem) -> Iterator[Message]:
    for table in ("distances", "durations"):
        if (matrix := getattr(problem, table)) is None:
            continue
        yield from _repeated(table, matrix.ids)
        if matrix.values.shape != (len(matrix.ids),) * 2 or not np.all(matrix.values >= 0):
            yield msg("{table}: the table must be square, with no negative cell.", table=table)
        for name in {d.id for d in problem.depots} & {b.id for b in problem.branches}:
            yield msg(
                "{table}: {id} is both a depot and a branch. Rename one.", table=table, id=name
            )


def _are_sound(hours: Hours) -> bool:
    return all(0 <= span[0] < 24 and 0 < span[1] - span[0] <= 24 for span in hours)


def _working_times(problem: Problem) -> Iterator[Message]:
    for depot in problem.depots:
        if not _are_sound(depot.open_hours):
            yield msg("Depot {id} closes before it opens.", id=depot.id)
    for shift in problem.shifts:
        if not (shift.vehicle or shift.driver):
            yield msg("The shift of {date} needs a vehicle or a driver.", date=str(shift.date))
        if not 0 < shift.hours <= LATEST:
            yield msg(
                "The shift of {date} must end after it begins, and within a year.",
                date=str(shift.date),
            )


def _branch(branch: Branch) -> Iterator[Message]:
    tanks = [(item.product, item.tank) for item in branch.items]
    if not tanks or len(set(tanks)) < len(tanks):
        yield msg("Branch {id} needs one row for each of its products.", id=branch.id)
    if branch.open_until is not None and (branch.open_from or 0) > branch.open_until:
        yield msg("Branch {id} closes before it opens.", id=branch.id)
    if not _are_sound(branch.open_hours):
        yield msg("Branch {id} closes before it opens.", id=branch.id)
    for item in branch.items:
        yield from _item(branch.id, item)


def _item(name: str, item: Item) -> Iterator[Message]:
    level = None if isinstance(item.fill_to, str) else item.fill_to
    if item.tank and not item.has_limit:
        yield msg("Branch {id}: each of its tanks needs a capacity.", id=name)
    if level is not None and level <= item.min_stock:
        yield msg("Branch {id}: fill_to must be over its min_stock.", id=name)
    for column, value in (("stock", item.stock), ("min_stock", item.min_stock), ("fill_to", level)):
        if (value or 0) > item.capacity:
            yield msg(
                "Branch {id}: {column} ({value:g}) is over its capacity ({capacity:g}).",
                id=name,
                column=column,
                value=value,
                capacity=item.capacity,
            )
    weights = item.pattern
    if weights and not (len(weights) == 7 and min(weights) >= 0 and 0 < sum(weights) <= LARGEST):
        yield msg("Branch {id}: a pattern is seven weights, for Monday to Sunday.", id=name)


def _vehicle(vehicle: Vehicle) -> Iterator[Message]:
    name = vehicle.id
    if len(vehicle.compartments) > MAX_COMPARTMENTS:
        yield msg("Vehicle {id} has over {limit} compartments.", id=name, limit=MAX_COMPARTMENTS)
    one_span = len(vehicle.lunch) == 1 and len(vehicle.lunch[0]) == 2 and _are_sound(vehicle.lunch)
    if vehicle.lunch and not (one_span and vehicle.break_minutes):
        yield msg(
            "Vehicle {id}: lunch needs one span, such as 11:00-13:00, and break_minutes.", id=name
        )
    if vehicle.load > vehicle.capacity:
        yield msg("Vehicle {id}: its load is over its capacity.", id=name)
    if vehicle.back_by is not None and vehicle.back_by <= vehicle.start_time:
        yield msg(
            "Vehicle {id}: back_by is not after its start_time. After midnight, write 02:00 as "
            "26:00.",
            id=name,
        )
