"""Which day each PE is."""

import datetime
from dataclasses import dataclass

from perv_core.messages import Message, ShortDate, msg
from perv_core.model.holidays import holidays_off


@dataclass(frozen=True, slots=True)
class Days:
    """Days on which something does not work: weekdays (0 is Monday), PEs (from 1) and dates."""

    weekdays: frozenset[int] = frozenset()
    pes: frozenset[int] = frozenset()
    dates: frozenset[datetime.date] = frozenset()
    holidays: bool = False  # the public ones of the case's country

    def __bool__(self) -> bool:
        return bool(self.weekdays or self.pes or self.dates or self.holidays)

    def __or__(self, other: "Days") -> "Days":
        return Days(
            self.weekdays | other.weekdays,
            self.pes | other.pes,
            self.dates | other.dates,
            self.holidays or other.holidays,
        )


@dataclass(frozen=True, slots=True)
class Calendar:
    """PEs follow each other with no gaps. With no start date, PE 1 begins on a Monday."""

    start_date: datetime.date | None = None
    pe_days: int = 1
    driven_pes: int = 0
    country: str = ""
    also_holidays: tuple[str, ...] = ()
    worked_holidays: tuple[str, ...] = ()

    def number(self, pe: int) -> int:
        """The number that the user knows a PE by: it stays as the days before it are driven."""
        return pe + self.driven_pes

    def date(self, pe: int) -> datetime.date | None:
        """The first day of a PE."""
        if self.start_date is None:
            return None
        return self.start_date + datetime.timedelta(days=(pe - 1) * self.pe_days)

    def pe_of(self, day: datetime.date | int) -> int:
        """The PE in which a date lies, which is under 1 in the past. A PE stands for itself."""
        if isinstance(day, int):
            return day
        assert self.start_date is not None
        return (day.toordinal() - self.start_date.toordinal()) // self.pe_days + 1

    def name(self, pe: int) -> Message:
        """A PE as every sentence names it: "Wed 6 Jan (PE 3)", or "PE 3" with no start date."""
        day, number = self.date(pe), self.number(pe)
        if day is None:
            return msg("PE {pe}", pe=number)
        return msg("{date} (PE {pe})", pe=number, date=ShortDate(day.year, day.month, day.day))

    def weekdays(self, pe: int) -> list[int]:
        """The weekday of each day in a PE."""
        first = (self.start_date.weekday() if self.start_date else 0) + (pe - 1) * self.pe_days
        return [(first + day) % 7 for day in range(self.pe_days)]

    def lists(self, days: Days, day: datetime.date) -> bool:
        """Whether `days` have that date, itself or as a public holiday."""
        return day in days.dates or (days.holidays and self.is_holiday(day))

    def is_holiday(self, day: datetime.date) -> bool:
        return day in holidays_off(self.country, day.year, self.also_holidays, self.worked_holidays)

    def on_days(self, days: Days, pe: int, count: int) -> list[bool]:
        """For so many days from the start of a PE, whether `days` have them by weekday or date."""
        first, weekday = self.date(pe), self.weekdays(pe)[0]
        return [
            (weekday + offset) % 7 in days.weekdays
            or (first is not None and self.lists(days, first + datetime.timedelta(days=offset)))
            for offset in range(count)
        ]

    def covers(self, days: Days, pe: int) -> bool:
        """Whether `days` take up the whole of a PE."""
        return bool(days) and (pe in days.pes or all(self.on_days(days, pe, self.pe_days)))
