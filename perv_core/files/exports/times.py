"""A plan's times, which count from the midnight that begins the PE, as days and clock times."""

import datetime
import math
from collections.abc import Iterable

from perv_core.model import Problem, Trip
from perv_core.model.habits import Habits

SLACK = 1e-6  # hours


def day_and_hour(hours: float) -> tuple[int, float]:
    """The PE's day, from 0, and the hour in it. No rounding moves a stop to a closed day."""
    if not math.isfinite(hours):
        return 0, hours
    day = int((hours + SLACK) // 24)
    return day, min(max(0.0, hours - 24 * day), 24 - 1 / 60)


def date_at(problem: Problem, pe: int, hours: float) -> datetime.date | None:
    first = problem.calendar.date(pe)
    if first is None or time_of_day(hours) is None:
        return None
    return first + datetime.timedelta(days=day_and_hour(hours)[0])


def time_of_day(hours: float) -> datetime.timedelta | None:
    """None after a leg with no road, which is never finished."""
    return datetime.timedelta(minutes=round(hours * 60)) if abs(hours) < 1e6 else None


def clock_text(hours: float, habits: Habits | None = None) -> str:
    """As 08:30, on whichever day."""
    minutes = round(day_and_hour(hours)[1] * 60)
    return (habits or Habits()).time_of_day(minutes)


def spans_days(problem: Problem, trips: Iterable[Trip]) -> bool:
    """Whether a PE's date is not enough to tell the day."""
    return problem.settings.pe_days > 1 or any(day_and_hour(trip.back)[0] for trip in trips)
