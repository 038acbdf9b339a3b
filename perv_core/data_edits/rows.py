"""Edits of a case's rows. Each gives a whole new case, or raises `InputError` with the cause."""

import datetime
from collections.abc import Collection, Container, Mapping
from dataclasses import MISSING, fields, replace
from itertools import count
from math import inf
from typing import Any, NamedTuple

from perv_core.data_edits.references import redirected
from perv_core.data_edits.renaming import with_renamed
from perv_core.messages import InputError, msg
from perv_core.model import Days, Depot, Item, Problem, Product, Shift, Vehicle
from perv_core.model.checks import recorded_items, truck_ids
from perv_core.model.forecasts import Event
from perv_core.model.parts import Driver
from perv_core.model.schema import ITEM_COLUMNS, SCHEMA

WHOLE = -1
Values = Mapping[str, Any]


class Row(NamedTuple):
    """A position in a table and, at a branch, among its products; `WHOLE` stands for several."""

    part: int
    item: int = 0


class TableEdit:
    """A table under edit. Cells are checked together at the end, so their order does not matter."""

    def __init__(self, problem: Problem, table: str) -> None:
        self.problem, self.table = problem, table
        self.parts: list[Any] = list(getattr(problem, table))

    def set(self, row: Row, values: Values) -> None:
        """`None` brings back a column's default."""
        own, of_item = self._split(values)
        part = self.parts[row.part]
        if any(own[axis] != getattr(part, axis) for axis in own.keys() & {"x", "y"}):
            own.setdefault("located", "")  # the position is now the user's own
        if of_item and row.item == WHOLE:
            raise InputError(
                msg("{branch} has several products. Use each product's own row.", branch=part.label)
            )
        if of_item:
            items = list(part.items)
            of_item = _not_known(of_item) if own.get("on_call", part.on_call) else of_item
            if of_item.get("fill_to", items[row.item].fill_to) == "economic":
                of_item = _unlimited(of_item)
            items[row.item] = replace(items[row.item], **_filled(Item, of_item))
            own["items"] = tuple(items)
        if self.table == "vehicles" and "compartments" in own:
            was_their_sum = not part.compartments or part.capacity == sum(part.compartments)
            if own["compartments"] and was_their_sum and own.get("capacity") is None:
                own["capacity"] = sum(own["compartments"])
        self.parts[row.part] = replace(part, **_filled(type(part), own))

    def add(self, values: Values) -> Row:
        own, of_item = self._split(values)
        if self.table == "branches":
            of_item = {"capacity": None, "stock": None} | of_item
            of_item = _unlimited(of_item) if of_item.get("fill_to") == "economic" else of_item
            own["items"] = (_built(Item, _not_known(of_item) if own.get("on_call") else of_item),)
        if self.table == "vehicles" and own.get("capacity") is None:
            own["capacity"] = sum(own.get("compartments") or ()) or None
        self.parts.append(_built(SCHEMA[self.table].record, own))
        return Row(len(self.parts) - 1)

    def add_item(self, branch: int, values: Values) -> None:
        part = self.parts[branch]
        item = _built(Item, self._split(values)[1])
        self.parts[branch] = replace(part, items=(*part.items, item))

    def finish(self) -> Problem:
        return with_renamed(self.problem, self.table, tuple(self.parts))

    def _split(self, values: Values) -> tuple[dict[str, Any], dict[str, Any]]:
        own = {
            attribute(self.table, key): as_stored(self.problem, key, value, self.table)
            for key, value in values.items()
        }
        if self.table != "branches":
            return own, {}
        if "level" in own:
            own = {"stock": own.pop("level"), "stock_age": 0} | own
        return own, {key: own.pop(key) for key in list(own) if key in ITEM_COLUMNS}


def _not_known(of_item: Values) -> dict[str, Any]:
    """An on-call branch may leave its capacity and stock empty."""
    blank = {key: 0.0 for key in ("capacity", "stock") if of_item.get(key, 0) is None}
    if "capacity" in blank:
        blank |= {"stock": 0.0, "min_stock": 0.0}
    return {**of_item, **blank}


def _unlimited(of_item: Values) -> dict[str, Any]:
    """With an economic level, the capacity may be empty."""
    return {key: inf if key == "capacity" and v is None else v for key, v in of_item.items()}


def attribute(table: str, key: str) -> str:
    """The record's field that holds a column."""
    column = SCHEMA[table].columns.get(key)
    return column.attribute if column else key


def as_shown(problem: Problem, key: str, value: Any, table: str = "") -> Any:
    """A cell's value with its PEs numbered from the start of the week, as the user knows them."""
    return _shifted(table, key, value, problem.driven_pes)


def as_stored(problem: Problem, key: str, value: Any, table: str = "") -> Any:
    """The reverse of `as_shown`: the problem's PE 1 is the first that was not yet driven."""
    return _shifted(table, key, value, -problem.driven_pes)


def _shifted(table: str, key: str, value: Any, by: int) -> Any:
    def shift(pe: int) -> int:
        if pe + by < 1:
            raise InputError(msg("PE {pe} has been driven already.", pe=pe))
        return pe + by

    if by and isinstance(value, Days):
        return replace(value, pes=frozenset(map(shift, value.pes)))
    is_pe = key == "critical_pe" or (table == "orders" and key in ("from", "until"))
    return shift(value) if by and is_pe and isinstance(value, int) else value


def _filled(kind: Any, values: Values) -> dict[str, Any]:
    if all(value is not None for value in values.values()):
        return dict(values)
    defaults = {field.name: field.default for field in fields(kind)}
    filled = {key: defaults[key] if value is None else value for key, value in values.items()}
    if missing := [key for key, value in filled.items() if value is MISSING]:
        if "x" in missing or "y" in missing:
            raise InputError(msg("A position is needed."))
        raise InputError(msg("A value is needed for: {columns}.", columns=", ".join(missing)))
    return filled


def _built(kind: Any, values: Values) -> Any:
    return kind(**_filled(kind, {field.name: values.get(field.name) for field in fields(kind)}))


def free_id(stem: str, taken: Container[str]) -> str:
    return next(name for number in count(1) if (name := f"{stem}{number}") not in taken)


def with_new_row(problem: Problem, table: str) -> Problem:
    """A depot begins in the middle of the map, and a vehicle as a copy of the last."""
    x, y = problem.positions.mean(axis=0).round(4).tolist()
    part: Any
    if table == "depots":
        part = Depot(free_id("D", {place.id for place in problem.places}), x, y)
    elif table == "vehicles":
        name = free_id("V", {vehicle.id for vehicle in (*problem.vehicles, *problem.fleet)})
        like = problem.vehicles[-1] if problem.vehicles else Vehicle("", 1000, problem.depots[0].id)
        part = replace(like, id=name, count=1)
    elif table == "drivers":
        part = Driver(free_id("DR", {driver.id for driver in problem.drivers}))
    elif table == "shifts":
        return replace(problem, shifts=(*problem.shifts, *_next_shifts(problem)))
    elif table == "products":
        part = Product(free_id("P", {product.id for product in problem.products}))
    elif table == "events":
        part = Event(problem.settings.start_date or datetime.date.today(), "?")
    elif table == "weather" and problem.weather:
        last = max(problem.weather, key=lambda day: day.date)
        part = replace(last, date=last.date + datetime.timedelta(1))
    else:
        raise InputError(msg("Paste its rows from a spreadsheet, with their header."))
    return with_renamed(problem, table, (*getattr(problem, table), part))


def _next_shifts(problem: Problem) -> list[Shift]:
    """The last shift again, after it. A listed vehicle works only then, so a rota begins whole."""
    day, start = datetime.timedelta(1), problem.settings.start_date
    if problem.shifts:
        last = problem.shifts[-1]
        return [last.moved((last.last_date or last.date) - last.date + day)]
    if start is None or not problem.fleet:
        raise InputError(msg("A rota needs a vehicle, and a first day in the settings."))
    truck, settings = problem.fleet[0], problem.settings
    begins = truck.start_time % 24
    ends = (begins + min(truck.shift_hours or 24, 24)) % 24
    days = range(0, settings.periods * settings.pe_days, settings.pe_days)
    return [Shift(truck.id, start + number * day, begins, ends) for number in days]


def with_product(problem: Problem, branches: Collection[int], product: str) -> Problem:
    """The product begins full and with no demand."""
    edit = TableEdit(problem, "branches")
    for branch in branches:
        items = problem.branches[branch].items
        if all(item.product != product for item in items):
            full = items[-1].full_scale
            values = {"product": product, "capacity": full, "stock": full, "demand": 0.0}
            edit.add_item(branch, values)
    return edit.finish()


def with_twin_tank(problem: Problem, row: Row) -> Problem:
    """A second tank like that row's, which begins full and with no demand."""
    branch = problem.branches[row.part]
    like, taken = branch.items[row.item], {item.tank for item in branch.items}
    first = replace(like, tank=like.tank or free_id("", taken))
    name, demand = free_id("", {*taken, first.tank}), None if like.demand is None else 0.0
    twin = Item(like.capacity, like.capacity, demand, product=like.product, tank=name)
    edit = TableEdit(problem, "branches")
    items = (*branch.items[: row.item], first, twin, *branch.items[row.item + 1 :])
    edit.parts[row.part] = replace(branch, items=items)
    return edit.finish()


def without(problem: Problem, table: str, rows: Collection[Row]) -> Problem:
    if table == "branches":
        return _without_items(problem, set(rows))
    numbers, parts = {row.part for row in rows}, getattr(problem, table)
    kept = [part for number, part in enumerate(parts) if number not in numbers]
    gone = _names(parts) - _names(kept)
    if table == "depots" and (users := [v.id for v in problem.fleet if v.depot in gone]):
        raise InputError(
            msg("{vehicle} is based there. Move or remove its vehicles first.", vehicle=users[0])
        )
    if table == "products":
        for branch in problem.branches:
            if any(item.product in gone for item in branch.items):
                raise InputError(
                    msg(
                        "{branch} stocks it. Remove it from the branches first.",
                        branch=branch.label,
                    )
                )
        if ordered := [order.id for order in problem.orders if order.product in gone]:
            raise InputError(msg("Order {id} is for it. Remove the order first.", id=ordered[0]))
    return replace(problem, **redirected(problem, table, dict.fromkeys(gone, ()), {table: kept}))


def _names(parts: Collection[Any]) -> set[str]:
    """What other tables may call these rows."""
    names = {getattr(part, field, "") for part in parts for field in ("id", "type")}
    names.update(name for part in parts if isinstance(part, Vehicle) for name in truck_ids(part))
    return names - {""}


def _without_items(problem: Problem, rows: set[Row]) -> Problem:
    touched, branches = {row.part for row in rows}, []
    for number, branch in enumerate(problem.branches):
        if number not in touched:
            branches.append(branch)
        elif Row(number, WHOLE) not in rows:
            items = tuple(i for k, i in enumerate(branch.items) if Row(number, k) not in rows)
            branches += [replace(branch, items=items)] if items else []
    stocked = {(branch.id, item.product) for branch in branches for item in branch.items}
    tables: dict[str, Any] = {"branches": branches}
    removed = {(b.id, item.product) for b in problem.branches for item in b.items} - stocked
    if not removed.isdisjoint(recorded_items(problem)):
        for name in ("history", "tickets", "readings"):
            tables[name] = [
                r for r in getattr(problem, name) if (r.branch, r.product) not in removed
            ]
    gone = dict.fromkeys(_names(problem.branches) - _names(branches), ())
    return replace(problem, **redirected(problem, "branches", gone, tables))
