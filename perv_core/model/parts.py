"""The rows of a case.

A position is `x`, `y` in km or, in a geographic problem, longitude (`x`) and latitude (`y`).
Times of day are hours after the midnight that begins the PE. `None` is a cell left empty.
"""

import datetime
import math
from dataclasses import dataclass, replace
from typing import Literal, get_args

from perv_core.model.calendar import Days
from perv_core.model.open_hours import Hours, shut_weekdays

Distribution = Literal["normal", "truncated_normal", "gamma", "poisson", "empirical"]
DISTRIBUTIONS: tuple[Distribution, ...] = get_args(Distribution)
DEFAULT_SPREAD = 0.2
# How much of its address gave a place its position. Empty where the user gave the position.
Located = Literal["", "house", "street", "postcode", "town", "guess", "unknown"]
Status = Literal["active", "hold", "closed"]  # only what is active is planned


@dataclass(frozen=True, slots=True)
class Depot:
    """Stock and supply (per PE) are in truck room; with neither, the depot never runs out.

    Supply arrives after a PE's deliveries. Supply alone opens with one PE's worth in stock.
    """

    id: str
    x: float
    y: float
    name: str = ""
    reload_minutes: float = 0.0
    stock: float | None = None
    supply: float | None = None
    holding_cost: float = 0.0
    address: str = ""
    located: Located = ""
    # Parts of the address that its file gave apart. `address` is still the whole line.
    town: str = ""
    state: str = ""
    postcode: str = ""
    country: str = ""
    open_hours: Hours = ()  # when a truck may load

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def opening_stock(self) -> float | None:
        return self.supply if self.stock is None else self.stock


@dataclass(frozen=True, slots=True)
class Item:
    """One product at one branch. With no `demand` (per PE), it is forecast from the history."""

    capacity: float
    stock: float
    demand: float | None = None
    demand_sd: float | None = None
    distribution: Distribution = "normal"
    stock_age: int = 0
    min_stock: float = 0.0
    holding_cost: float = 0.0
    product: str = ""
    pattern: tuple[float, ...] = ()  # seven weights that spread `demand` over Monday to Sunday
    seasonal: bool = False  # `demand` is the mean of a year, to be spread by weather and season
    fill_to: float | Literal["economic"] | None = None  # with `economic`, capacity may be infinite
    tank: str = ""  # tells apart the rows of one product, which `Problem.stocks_of` pools
    k_factor: float | None = None  # degree days for each unit used; 0 is none
    base_use: float | None = None  # a day, whatever the weather

    @property
    def is_rated(self) -> bool:
        """Its use can be told from the degree days."""
        return bool(self.k_factor or self.base_use)

    @property
    def is_economic(self) -> bool:
        return self.fill_to == "economic"

    @property
    def refill_level(self) -> float:
        """The most that it can be, until `stock.demand` has worked out an economic level."""
        return self.capacity if self.fill_to is None or self.fill_to == "economic" else self.fill_to

    @property
    def has_limit(self) -> bool:
        return self.capacity < math.inf

    @property
    def full_scale(self) -> float:
        """What its stock is drawn and compared against: the capacity, if it has one."""
        if self.has_limit:
            return self.capacity
        return max(self.stock, 0.0 if self.is_economic else self.refill_level) or 1.0

    @property
    def spread(self) -> float:
        """The standard deviation of a stated demand."""
        return DEFAULT_SPREAD * (self.demand or 0) if self.demand_sd is None else self.demand_sd


@dataclass(frozen=True, slots=True)
class Branch:
    id: str
    x: float
    y: float
    items: tuple[Item, ...]
    name: str = ""
    delivery_cost: float | None = None
    emergency_cost: float | None = None
    critical_pe: int | None = None
    service_minutes: float = 0.0
    open_from: float | None = None
    open_until: float | None = None
    closed: Days = Days()  # noqa: RUF009
    address: str = ""
    phone: str = ""
    note: str = ""
    open_hours: Hours = ()  # in place of `open_from` and `open_until`
    other: tuple[tuple[str, str], ...] = ()  # the user's own columns, as (header, text)
    located: Located = ""
    refill: Literal["full", "free"] | None = None  # in place of the setting
    min_drop: float = 0.0  # truck room
    on_call: bool = False  # served only on order; a capacity of 0 is then one that is not known
    vehicles: tuple[str, ...] = ()  # the ids or types that may call; with none, any may
    # Parts of the address that its file gave apart. `address` is still the whole line.
    town: str = ""
    state: str = ""
    postcode: str = ""
    country: str = ""
    status: Status = "active"
    not_before: datetime.date | None = None
    remote: bool = False  # if any branch is, only a shift that calls at one may have a night out

    def __post_init__(self) -> None:
        if self.on_call and not self.items:
            object.__setattr__(self, "items", (Item(0.0, 0.0),))

    @property
    def closed_days(self) -> Days:
        """With the weekdays that its hours leave out."""
        shut = shut_weekdays(self.open_hours)
        return self.closed | shut if shut else self.closed

    @property
    def is_managed(self) -> bool:
        """The planner keeps it in stock, with no order."""
        return self.status == "active" and not self.on_call

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Vehicle:
    """`count` like trucks, which `Problem.fleet` lists. An empty `depot` means the only one."""

    id: str
    capacity: float
    depot: str = ""
    count: int = 1
    shift_hours: float | None = None
    start_time: float = 8.0
    max_trips: int | None = None
    cost_per_km: float = 1.0
    fixed_cost: float = 0.0
    off: Days = Days()  # noqa: RUF009
    height: float | None = None  # metres
    gross_weight: float | None = None  # tonnes
    type: str = ""
    max_weight: float | None = None
    compartments: tuple[float, ...] = ()
    metered: bool = True
    unload_rate: float | None = None  # truck room a minute
    cost_per_hour: float = 0.0
    overtime_hours: float = 0.0
    overtime_cost: float | None = None  # with none, `cost_per_hour`
    back_by: float | None = None
    max_driving_hours: float | None = None
    break_after_hours: float | None = None
    break_minutes: float = 0.0
    loads_at: tuple[str, ...] = ()
    keeps_load: bool = False
    load: float = 0.0
    day_hours: float | None = None
    night_cost: float = 0.0
    hazmat: bool = False
    status: Status = "active"
    lunch: tuple[tuple[float, float], ...] = ()  # one span, in which a break must begin
    night_hours: float | None = None


@dataclass(frozen=True, slots=True)
class Driver:
    """`worked_hours` and `last_back` are of the time before PE 1."""

    id: str
    name: str = ""
    vehicles: tuple[str, ...] = ()  # the ids or types that they may take; with none, any
    off: Days = Days()  # noqa: RUF009
    rest_hours: float = 0.0
    max_week_hours: float | None = None
    max_driving_hours: float | None = None
    cost_per_hour: float | None = None  # with none, the vehicle's
    worked_hours: float = 0.0
    last_back: datetime.datetime | None = None

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Product:
    id: str
    size: float = 1.0
    pack: float | None = None
    weight: float = 0.0


@dataclass(frozen=True, slots=True)
class Order:
    """Units of a product, or with no `quantity` a refill, between two dates, times or PEs."""

    id: str
    branch: str
    product: str = ""
    quantity: float | None = None
    start: datetime.date | datetime.datetime | int | None = None
    until: datetime.date | datetime.datetime | int | None = None
    status: Status = "active"
    min_quantity: float | None = None
    every: int | None = None  # PEs


@dataclass(frozen=True, slots=True)
class Shift:
    """A line of a vehicle's rota, a driver's, or both.

    `until` is on `last_date`. With none, one that is not after `start` is on the next day.
    """

    vehicle: str
    date: datetime.date
    start: float
    until: float
    driver: str = ""
    last_date: datetime.date | None = None

    @property
    def hours(self) -> float:
        if self.last_date is not None:
            return 24 * (self.last_date - self.date).days + self.until - self.start
        return self.until - self.start + (24 if self.until <= self.start else 0)

    def moved(self, by: datetime.timedelta) -> "Shift":
        return replace(self, date=self.date + by, last_date=self.last_date and self.last_date + by)


@dataclass(frozen=True, slots=True)
class Record:
    """A day of a branch's history. `stock` is read before that day's delivery."""

    branch: str
    date: datetime.date
    consumed: float | None = None
    stock: float | None = None
    delivered: float | None = None
    product: str = ""
