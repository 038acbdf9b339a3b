"""What the drivers' sheets said when they were handed out."""

import datetime
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class PrintedStop:
    branch: str
    trip: int  # of its sheet, from 0
    starts: float
    quantity: float
    exact: bool = False  # its quantity is no estimate


@dataclass(frozen=True, slots=True)
class PrintedSheet:
    vehicle: str
    shift: int
    driver: str
    stops: tuple[PrintedStop, ...]


@dataclass(frozen=True, slots=True)
class PrintedDay:
    """With no `printed_at` it is the plan as it stood before a replan, and was never printed."""

    number: int  # of its PE in the week, which stays as days are driven
    sheets: tuple[PrintedSheet, ...]
    printed_at: datetime.datetime | None = None
