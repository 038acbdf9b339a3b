"""A whole case, checked when it is built."""

import datetime
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from perv_core.messages import InputError
from perv_core.model.calendar import Calendar, Days
from perv_core.model.checks import faults_of, truck_ids
from perv_core.model.facts import StockReading, Ticket
from perv_core.model.forecasts import DatedDemand, Event, Temperature
from perv_core.model.long_table import long_table
from perv_core.model.now import Now
from perv_core.model.orders import held_products, on_call_stocks
from perv_core.model.parts import (
    Branch,
    Depot,
    Driver,
    Item,
    Order,
    Product,
    Record,
    Shift,
    Vehicle,
)
from perv_core.model.reserve import drop_variances, usual_reserve
from perv_core.model.rota import Rotas, Spans
from perv_core.model.schema import SCHEMA
from perv_core.model.settings import Settings
from perv_core.model.tanks import by_product, pooled
from perv_core.model.tickets import without_credits
from perv_core.model.timelines import Timelines, timelines_of
from perv_core.model.travel import Floats, Matrix, Travel

Result = TypeVar("Result")


@dataclass(frozen=True, repr=False)
class Problem:
    """Cannot change: `dataclasses.replace` makes a changed copy, or raises `InputError`."""

    depots: tuple[Depot, ...]
    branches: tuple[Branch, ...]
    vehicles: tuple[Vehicle, ...]
    settings: Settings = Settings()  # noqa: RUF009
    products: tuple[Product, ...] = ()
    history: tuple[Record, ...] = ()
    distances: Matrix | None = None  # km
    durations: Matrix | None = None  # minutes
    geographic: bool = False
    name: str = ""
    orders: tuple[Order, ...] = field(default=(), kw_only=True)
    shifts: tuple[Shift, ...] = field(default=(), kw_only=True)
    # PEs of this week that lie before PE 1. They change only what the user calls each PE.
    driven_pes: int = field(default=0, kw_only=True)
    # (vehicle, date): the days off that are due to a breakdown.
    broken_down: frozenset[tuple[str, datetime.date]] = field(default=frozenset(), kw_only=True)
    weather: tuple[Temperature, ...] = field(default=(), kw_only=True)
    events: tuple[Event, ...] = field(default=(), kw_only=True)
    demand: tuple[DatedDemand, ...] = field(default=(), kw_only=True)
    # `week.facts.with_facts` adds to these two, and works the stocks and the next three out.
    tickets: tuple[Ticket, ...] = field(default=(), kw_only=True)
    readings: tuple[StockReading, ...] = field(default=(), kw_only=True)
    # Tickets from this day on, and readings after it, do not count yet.
    waiting_from: datetime.date | None = field(default=None, kw_only=True)
    served_orders: tuple[Order, ...] = field(default=(), kw_only=True)
    # (order, date): no earlier ticket closes it, unless it names it.
    closable_from: tuple[tuple[str, datetime.date], ...] = field(default=(), kw_only=True)
    drivers: tuple[Driver, ...] = field(default=(), kw_only=True)
    now: Now | None = field(default=None, kw_only=True)  # set by `week.now`, and read as `today`

    def __post_init__(self) -> None:
        for table, schema in SCHEMA.items():
            rows = getattr(self, table)
            object.__setattr__(self, table, long_table(rows) if schema.long else tuple(rows))
        if faults := faults_of(self):
            raise InputError(*faults)

    def __repr__(self) -> str:
        return f"<Problem {self.name!r}: {len(self.branches)} branches, {len(self.fleet)} vehicles>"

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def fleet(self) -> tuple[Vehicle, ...]:
        """The trucks in service, one by one, each with its depot named. Plans use these ids.

        One that was taken out of service after it set out today is listed, and never works.
        """
        out = self.now.trucks if self.now else ()
        never = Days(weekdays=frozenset(range(7)))
        return tuple(
            replace(
                vehicle,
                id=name,
                count=1,
                depot=vehicle.depot or self.depots[0].id,
                off=vehicle.off if vehicle.status == "active" else never,
            )
            for vehicle in self.vehicles
            for name in truck_ids(vehicle)
            if vehicle.status == "active" or name in out
        )

    @cached_property
    def today(self) -> Now | None:
        """How far PE 1 has been driven, if the dispatcher has said."""
        if self.now is None or self.now.first_day != self.settings.start_date:
            return None
        return self.now.within(self)

    @cached_property
    def depot_index(self) -> dict[str, int]:
        return {depot.id: number for number, depot in enumerate(self.depots)}

    @cached_property
    def branch_index(self) -> dict[str, int]:
        return {branch.id: number for number, branch in enumerate(self.branches)}

    @cached_property
    def fleet_index(self) -> dict[str, int]:
        return {vehicle.id: number for number, vehicle in enumerate(self.fleet)}

    def branch(self, name: str) -> Branch:
        return self.branches[self.branch_index[name]]

    @cached_property
    def _label_counts(self) -> Counter[str]:
        return Counter(branch.label for branch in self.branches)

    def label(self, branch: str) -> str:
        """What a branch is called: its name, with its id if another has that name too."""
        label = self.branch(branch).label
        return f"{label} ({branch})" if self._label_counts[label] > 1 else label

    def vehicle(self, name: str) -> Vehicle:
        return self.fleet[self.fleet_index[name]]

    def depot_of(self, vehicle: Vehicle) -> Depot:
        return self.depots[self.depot_index[vehicle.depot]]

    def place(self, branch: str) -> int:
        """A branch's number in `travel` and `positions`; a depot's is its `depot_index`."""
        return len(self.depots) + self.branch_index[branch]

    def reserve(self, vehicle: Vehicle) -> float:
        """A truck's load reserve, as a share of what it is planned to carry.

        An automatic one is that of a usual trip, and `Trip.room` tells each trip's own. With no
        meter a compartment is emptied whatever the tank needs, so there is none.
        """
        if vehicle.compartments and not vehicle.metered:
            return 0.0
        if self.settings.load_reserve != "auto":
            return self.settings.load_reserve
        known = self._drop_variances
        variance = known[vehicle.id] if vehicle.id in known else max(known.values(), default=0.0)
        return usual_reserve(variance, vehicle.capacity)

    @cached_property
    def _drop_variances(self) -> dict[str, float]:
        return drop_variances(self)

    def room(self, vehicle: Vehicle) -> float:
        """What a truck is planned to carry, its reserve set aside (§2.5.1)."""
        return vehicle.capacity / (1 + self.reserve(vehicle))

    @cached_property
    def _products(self) -> dict[str, Product]:
        unnamed = Product("", 1.0, self.settings.pack, self.settings.weight)
        return {product.id: product for product in (unnamed, *self.products)}

    def product(self, name: str) -> Product:
        """Any product's size, pack and weight, whether the products table lists it or not."""
        return self._products.get(name) or Product(name)

    def size(self, item: Item) -> float:
        """The truck room that one unit takes."""
        return self.product(item.product).size

    def stocks_of(self, branch: Branch) -> tuple[Item, ...]:
        """What is planned at a branch: one item for each product that it holds or has ordered."""
        items = branch.items
        if len(items) > 1 and len({item.product for item in items}) < len(items):
            items = tuple(pooled(tanks, self.calendar) for tanks in by_product(items).values())
        if branch.status == "closed":  # nothing is forecast for it
            items = tuple(replace(i, demand=i.demand or 0.0, distribution="normal") for i in items)
        if not branch.on_call:
            return items
        orders = self.orders_at.get(branch.id, ())
        ordered = [p for o in orders if (p := self.order_product(o)) or o.quantity is not None]
        return on_call_stocks(items, ordered)

    @cached_property
    def active_orders(self) -> tuple[Order, ...]:
        """Those to be planned: neither they nor their branches are on hold or closed."""
        return tuple(
            order
            for order in self.orders
            if order.status == self.branch(order.branch).status == "active"
        )

    @cached_property
    def orders_at(self) -> dict[str, tuple[Order, ...]]:
        """The active orders of each branch that has any, by its id."""
        found: dict[str, tuple[Order, ...]] = {}
        for order in self.active_orders:
            found[order.branch] = (*found.get(order.branch, ()), order)
        return found

    @cached_property
    def order_index(self) -> dict[str, int]:
        return {order.id: number for number, order in enumerate(self.orders)}

    def order(self, name: str) -> Order:
        return self.orders[self.order_index[name]]

    def order_pes(self, order: Order) -> tuple[int, int | None]:
        """The first and the last PE for its delivery. One that is overdue is due in PE 1."""
        first = 1 if order.start is None else max(1, self.calendar.pe_of(order.start))
        return first, None if order.until is None else max(1, self.calendar.pe_of(order.until))

    @cached_property
    def product_names(self) -> tuple[str, ...]:
        """Every product that is listed or held. A case that names none has one, with no name."""
        held = (product for branch in self.branches for product in held_products(branch))
        return tuple(dict.fromkeys((*(product.id for product in self.products), *held))) or ("",)

    def order_choices(self, branch: Branch) -> tuple[str, ...]:
        """The products that an order of this branch may mean, if it names none."""
        return tuple(held_products(branch)) or self.product_names

    def order_product(self, order: Order) -> str:
        """Empty for the product with no name, and for an order that fills several products."""
        if order.product:
            return order.product
        choices = self.order_choices(self.branch(order.branch))
        return choices[0] if len(choices) == 1 else ""

    @cached_property
    def truck_names(self) -> dict[str, frozenset[str]]:
        """All that a truck answers to: its own id, its row's, and its type."""
        return {
            name: frozenset(filter(None, (name, vehicle.id, vehicle.type)))
            for vehicle in self.vehicles
            for name in truck_ids(vehicle)
        }

    def may_call(self, truck: Vehicle, branch: Branch) -> bool:
        return not branch.vehicles or not self.truck_names[truck.id].isdisjoint(branch.vehicles)

    @cached_property
    def rotas(self) -> Rotas:
        return Rotas(self)

    @cached_property
    def driver_index(self) -> dict[str, int]:
        return {driver.id: number for number, driver in enumerate(self.drivers)}

    def driver_label(self, name: str) -> str:
        """A plan that was kept may name a driver who has left since, or nobody."""
        return self.drivers[self.driver_index[name]].label if name in self.driver_index else name

    def rota(self, truck: Vehicle, pe: int) -> Spans | None:
        """A truck's shifts that begin in a PE, or `None` if the shifts table does not list it."""
        shifts = self.rotas.of_trucks.get(truck.id)
        return None if shifts is None else shifts.get(pe, ())

    @cached_property
    def places(self) -> tuple[Depot | Branch, ...]:
        return (*self.depots, *self.branches)

    @cached_property
    def positions(self) -> Floats:
        return np.array([(place.x, place.y) for place in self.places], dtype=float)

    @cached_property
    def travel(self) -> Travel:
        ids = [place.id for place in self.places]
        tables = self.distances, self.durations
        return Travel(ids, self.positions, self.geographic, self.settings, *tables)

    @cached_property
    def calendar(self) -> Calendar:
        settings = self.settings
        holidays = settings.country, settings.also_holidays, settings.worked_holidays
        return Calendar(settings.start_date, settings.pe_days, self.driven_pes, *holidays)

    @property
    def has_trade_rules(self) -> bool:
        """For programs written against 1.1.0. The planner itself asks `rules.features`."""
        return bool(self.shifts) or any(
            truck.cost_per_hour or truck.break_after_hours or truck.compartments or truck.max_weight
            for truck in self.vehicles
        )

    @property
    def tells_demand(self) -> bool:
        """Whether there is any dated evidence of demand, which an item with none can borrow."""
        return bool(self.history or self.demand or self.tickets or self.readings)

    @cached_property
    def timelines(self) -> Timelines:
        return timelines_of(self)

    @property
    def records(self) -> tuple[Record, ...]:
        """The history, with what the tickets and readings prove: the forecast's evidence."""
        if self.tickets or self.readings:
            return self.timelines.records
        return without_credits(self.history)

    def first_pe(self, branch: Branch) -> int:
        """The first in which it is no longer kept out."""
        return 1 if branch.not_before is None else max(1, self.calendar.pe_of(branch.not_before))

    def is_open(self, branch: Branch, pe: int) -> bool:
        if branch.status != "active" or pe < self.first_pe(branch):
            return False
        return not self.calendar.covers(branch.closed_days, pe)

    def works(self, vehicle: Vehicle, pe: int) -> bool:
        if self.is_off(vehicle, pe):
            return False
        return any(duty.drivers or not self.drivers for duty in self.rotas.duties(vehicle, pe, pe))

    def is_off(self, vehicle: Vehicle, pe: int) -> bool:
        return self.calendar.covers(vehicle.off | self.settings.days_off, pe)

    def is_broken(self, vehicle: Vehicle, pe: int) -> bool:
        day = self.calendar.date(pe)
        return (vehicle.id, day) in self.broken_down and not self.works(vehicle, pe)

    def open_pes(self, pes: int) -> NDArray[np.bool_]:
        """[branch, PE − 1]: whether the branch is open."""
        is_open = self._free_of([branch.closed_days for branch in self.branches], pes)
        for number, branch in enumerate(self.branches):
            if branch.status != "active":
                is_open[number] = False
            elif branch.not_before:
                is_open[number, : self.first_pe(branch) - 1] = False
        return is_open

    def working_pes(self, pes: int) -> NDArray[np.bool_]:
        """[truck, PE − 1]: whether the truck works."""
        if self.drivers:
            rows = [[self.works(truck, pe + 1) for pe in range(pes)] for truck in self.fleet]
            return np.array(rows, dtype=bool).reshape(len(self.fleet), pes)
        works = self._free_of([truck.off | self.settings.days_off for truck in self.fleet], pes)
        for truck, shifts in self.rotas.of_trucks.items():
            works[self.fleet_index[truck]] &= np.isin(np.arange(1, pes + 1), list(shifts))
        return works

    def _free_of(self, rows: list[Days], pes: int) -> NDArray[np.bool_]:
        known = {
            days: [not self.calendar.covers(days, pe) for pe in range(1, pes + 1)]
            for days in set(rows)
        }
        return np.array([known[days] for days in rows], dtype=bool).reshape(len(rows), pes)


def derived(compute: Callable[[Problem], Result]) -> Callable[[Problem], Result]:
    """Computes something once for each problem, and keeps it for as long as the problem lives."""
    key = f"{compute.__module__}.{compute.__qualname__}"

    @wraps(compute)
    def lookup(problem: Problem) -> Result:
        if key not in problem.__dict__:
            problem.__dict__[key] = compute(problem)
        return problem.__dict__[key]

    return lookup
