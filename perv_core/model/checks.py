"""What a problem must satisfy, however it was made. The readers add rows and columns to this."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from perv_core.messages import Message, msg
from perv_core.model.parts import DISTRIBUTIONS, Branch, Item, Vehicle

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

MAX_BRANCHES = 20_000
MAX_PERIODS = 60
MAX_TRUCKS = 5_000
MAX_DEPOTS = 1_000
LARGEST = 1e12
SMALLEST = 1e-9

Range = tuple[float, float]
AMOUNT: Range = (0, LARGEST)
POSITIVE: Range = (SMALLEST, LARGEST)
CLOCK: Range = (0, 24 * 366)
RANGES: dict[str, dict[str, Range]] = {
    "depots": dict.fromkeys(("reload_minutes", "stock", "supply", "holding_cost"), AMOUNT),
    "branches": {
        **dict.fromkeys(("delivery_cost", "emergency_cost", "service_minutes"), AMOUNT),
        "critical_pe": (1, 1e6),
        "open_from": CLOCK,
        "open_until": CLOCK,
    },
    "items": {
        **dict.fromkeys(("stock", "demand", "demand_sd", "min_stock", "holding_cost"), AMOUNT),
        "capacity": POSITIVE,
        "stock_age": (0, 1e5),
    },
    "vehicles": {
        **dict.fromkeys(("cost_per_km", "fixed_cost"), AMOUNT),
        "capacity": POSITIVE,
        "shift_hours": POSITIVE,
        "count": (0, MAX_TRUCKS),
        "max_trips": (1, LARGEST),
        "start_time": CLOCK,
    },
    "products": {"size": POSITIVE},
    "history": dict.fromkeys(("consumed", "stock", "delivered"), AMOUNT),
    "settings": {
        "periods": (1, MAX_PERIODS),
        "look_ahead": (0, MAX_PERIODS),
        "pe_days": (1, 366),
        "speed": POSITIVE,
        "road_factor": (SMALLEST, 100),
        "load_reserve": (0, 100),
        "min_fill": (0, 1),
        "price_scale": (0, 100),
    },
}
CHOICES = {
    "refill": ("full", "free"),
    "safety": ("economic", "none"),
    "prices": ("formula", "printed", "marginal"),
}


def truck_ids(vehicle: Vehicle) -> list[str]:
    if vehicle.count == 1:
        return [vehicle.id]
    return [f"{vehicle.id}-{number}" for number in range(1, vehicle.count + 1)]


def faults_of(problem: Problem) -> list[Message]:
    if faults := list(_sizes(problem)):
        return faults
    faults = [*_numbers(problem), *_ids(problem), *_settings(problem), *_tables(problem)]
    for branch in problem.branches:
        faults += _branch(branch)
    return faults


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


def _in_range(table: str, name: str, row: object, ranges: dict[str, Range]) -> Iterator[Message]:
    for column, (low, high) in ranges.items():
        value = getattr(row, column)
        if value is not None and not low <= value <= high:
            yield msg(
                "{where}: {column} is {value}, but must be between {low:g} and {high:g}.",
                where=f"{table} {name}".strip(),
                column=column,
                value=value,
                low=low,
                high=high,
            )


def _numbers(problem: Problem) -> Iterator[Message]:
    x, y = (180, 90) if problem.geographic else (1e9, 1e9)
    position: dict[str, Range] = {"x": (-x, x), "y": (-y, y)}
    for table in ("depots", "branches", "vehicles", "products"):
        ranges = RANGES[table] | (position if table in ("depots", "branches") else {})
        for row in getattr(problem, table):
            yield from _in_range(table, row.id, row, ranges)
    for branch in problem.branches:
        for item in branch.items:
            yield from _in_range("branches", branch.id, item, RANGES["items"])
    for record in problem.history:
        yield from _in_range("history", record.branch, record, RANGES["history"])
    yield from _in_range("settings", "", problem.settings, RANGES["settings"])


def _repeated(table: str, ids: Iterable[str]) -> Iterator[Message]:
    for name, count in Counter(ids).items():
        if not name:
            yield msg("{table}: an id is empty.", table=table)
        elif count > 1:
            yield msg("{table}: the id {id} is used more than once.", table=table, id=name)


def _ids(problem: Problem) -> Iterator[Message]:
    yield from _repeated("depots", (depot.id for depot in problem.depots))
    yield from _repeated("branches", (branch.id for branch in problem.branches))
    yield from _repeated("products", (product.id for product in problem.products))
    yield from _repeated("vehicles", (name for v in problem.vehicles for name in truck_ids(v)))
    depots = {depot.id for depot in problem.depots}
    for vehicle in problem.vehicles:
        if vehicle.depot and vehicle.depot not in depots:
            yield msg(
                "Vehicle {id} belongs to depot {depot}, which does not exist.",
                id=vehicle.id,
                depot=vehicle.depot,
            )
        elif not vehicle.depot and len(depots) > 1:
            yield msg("Vehicle {id} needs a depot, since there are several.", id=vehicle.id)
    recorded = {(record.branch, record.product) for record in problem.history}
    for branch in problem.branches:
        for item in branch.items:
            needs_history = item.demand is None or item.distribution == "empirical"
            if needs_history and (branch.id, item.product) not in recorded:
                yield msg(
                    "Branch {id} has no history: give it a demand, and a distribution other "
                    "than empirical.",
                    id=branch.id,
                )


def _choice(name: str, value: str, choices: tuple[str, ...]) -> Iterator[Message]:
    if value not in choices:
        yield msg(
            "{name} is {value}, but must be one of: {choices}.",
            name=name,
            value=value,
            choices=", ".join(choices),
        )


def _settings(problem: Problem) -> Iterator[Message]:
    for name, choices in CHOICES.items():
        yield from _choice(name, getattr(problem.settings, name), choices)
    start = problem.settings.start_date
    if start is not None and not 1900 <= start.year <= 9000:
        yield msg("start_date is {date}, which is not a plausible date.", date=start.isoformat())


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


def _branch(branch: Branch) -> Iterator[Message]:
    products = [item.product for item in branch.items]
    if not products or len(set(products)) < len(products):
        yield msg("Branch {id} needs one row for each of its products.", id=branch.id)
    if branch.open_until is not None and (branch.open_from or 0) > branch.open_until:
        yield msg("Branch {id} closes before it opens.", id=branch.id)
    for item in branch.items:
        yield from _item(branch.id, item)


def _item(name: str, item: Item) -> Iterator[Message]:
    for column in ("stock", "min_stock"):
        if getattr(item, column) > item.capacity:
            yield msg(
                "Branch {id}: {column} ({value:g}) is over its capacity ({capacity:g}).",
                id=name,
                column=column,
                value=getattr(item, column),
                capacity=item.capacity,
            )
    yield from _choice("distribution", item.distribution, DISTRIBUTIONS)
    weights = item.pattern
    if weights and not (len(weights) == 7 and min(weights) >= 0 and 0 < sum(weights) <= LARGEST):
        yield msg("Branch {id}: a pattern is seven weights, for Monday to Sunday.", id=name)
