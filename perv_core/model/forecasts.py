"""The rows of the tables that shape or overrule a forecast."""

import datetime
from dataclasses import dataclass

USUAL_FAHRENHEIT_BASE = 65.0
HIGHEST_CELSIUS_BASE = 35.0


@dataclass(frozen=True, slots=True)
class Temperature:
    """A day's mean in °C, or its heating degree days, or both.

    `base` is that of the degree days, and tells their scale: 65 is in °F, and 15.5 in °C.
    """

    date: datetime.date
    temperature: float | None = None
    degree_days: float | None = None
    base: float | None = None


@dataclass(frozen=True, slots=True)
class Event:
    """Days with one name share one effect, which is learnt from the history."""

    date: datetime.date
    name: str


@dataclass(frozen=True, slots=True)
class DatedDemand:
    """The user's own forecast: for that day or, with a time of day, until the next row."""

    branch: str
    date: datetime.datetime
    amount: float
    product: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.date, datetime.datetime):
            object.__setattr__(self, "date", datetime.datetime.combine(self.date, datetime.time()))
