"""Opening hours: the same on every day, or by weekday and date."""

import datetime

from perv_core.model.calendar import Days

# (from, until), and the days on which that holds, unless it is every day. 22:00-06:00 is (22, 30).
Hours = tuple[tuple[float, float] | tuple[float, float, Days], ...]


def varies(hours: Hours) -> bool:
    return any(len(span) > 2 for span in hours)


def hours_on(hours: Hours, weekday: int, date: datetime.date | None) -> list[tuple[float, float]]:
    """A date's own hours replace those of its weekday."""
    dated = [span[:2] for span in hours if len(span) == 3 and date in span[2].dates]
    return dated or [span[:2] for span in hours if len(span) == 2 or weekday in span[2].weekdays]


def shut_weekdays(hours: Hours) -> Days:
    """Those that have no hours. With dates among the hours, no weekday is shut for good."""
    days = [span[2] for span in hours if len(span) == 3]
    if not days or len(days) < len(hours) or any(own.dates for own in days):
        return Days()
    return Days(frozenset(range(7)).difference(*(own.weekdays for own in days)))
