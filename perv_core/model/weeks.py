"""The record of a week: what was planned, and what was really driven and delivered.

It names days by date, and keeps names and sizes as they were, so that it outlives the data.
"""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True, slots=True)
class VehicleDay:
    """`routes` list the branches of the stops that were made, and `room` is that of them all."""

    date: datetime.date
    vehicle: str
    routes: tuple[tuple[str, ...], ...]
    room: float
    planned_km: float
    km: float
    planned_cost: float
    cost: float
    planned_routes: tuple[tuple[str, ...], ...] = ()
    planned_room: float = 0.0


@dataclass(frozen=True, slots=True)
class MarkedStop:
    """One product at a stop, as it was marked as driven. A ticket takes its place."""

    date: datetime.date
    vehicle: str
    branch: str
    product: str
    planned: float
    delivered: float
    full: bool
    typed: bool  # the dispatcher gave the figure, so it stands though other stops have tickets
    orders: str = ""  # those that it served, as a ticket names them
    hour: float = 0.0  # after the start of the PE, where the time matters to the stock
    after: float | None = None  # the stock that it left, if that is not simply the refill level
    overnight: bool = False  # it was due after the midnight that ends `date`


@dataclass(frozen=True, slots=True)
class Drop:
    """Units of one product at one stop. With no vehicle, it came from outside the plan."""

    date: datetime.date
    vehicle: str
    branch: str
    name: str
    product: str
    size: float  # the truck room that one unit takes
    planned: float
    delivered: float
    full: bool


@dataclass(frozen=True, slots=True)
class DryBranch:
    """A branch that had nothing left of a product."""

    date: datetime.date
    branch: str
    name: str
    product: str


@dataclass(frozen=True, slots=True)
class Totals:
    """Quantities are in truck room. `carried` is what of `delivered` a known vehicle brought."""

    planned: float
    delivered: float
    carried: float
    room: float
    planned_km: float
    km: float
    planned_cost: float
    cost: float
    routes: int
    stops: int
    missed: int

    @classmethod
    def of(cls, days: Sequence[VehicleDay], drops: Sequence[Drop]) -> "Totals":
        made = {(drop.date, drop.vehicle, drop.branch) for drop in drops if drop.delivered}
        meant = {(drop.date, drop.vehicle, drop.branch) for drop in drops if drop.planned}
        return cls(
            planned=sum(drop.planned * drop.size for drop in drops),
            delivered=sum(drop.delivered * drop.size for drop in drops),
            carried=sum(drop.delivered * drop.size for drop in drops if drop.vehicle),
            room=sum(day.room for day in days),
            planned_km=sum(day.planned_km for day in days),
            km=sum(day.km for day in days),
            planned_cost=sum(day.planned_cost for day in days),
            cost=sum(day.cost for day in days),
            routes=sum(len(day.routes) for day in days),
            stops=len(made),
            missed=len(meant - made),
        )

    @property
    def cost_per_unit(self) -> float:
        return self.cost / self.carried if self.carried else math.nan

    @property
    def fill(self) -> float:
        return self.carried / self.room if self.room else math.nan


@dataclass(frozen=True)
class Week:
    """It runs from `start` to the day before `end`. Only the last week may still be open."""

    start: datetime.date
    end: datetime.date
    closed: bool = False
    days: tuple[VehicleDay, ...] = ()
    drops: tuple[Drop, ...] = ()
    reported_run_outs: tuple[DryBranch, ...] = ()
    # `drops` and the driven side of `days` follow from these and the tickets. Format 2 had none.
    stops: tuple[MarkedStop, ...] | None = None

    @cached_property
    def totals(self) -> Totals:
        return Totals.of(self.days, self.drops)

    def days_on(self, date: datetime.date | None) -> list[VehicleDay]:
        return [day for day in self.days if day.date == date]
