"""Quantities, times and opening hours as a sheet words them."""

import datetime

from perv_core.files.exports.journeys import unit_of_goods
from perv_core.files.exports.times import date_at, day_and_hour
from perv_core.model import Branch, Problem
from perv_core.model.open_hours import hours_on
from perv_gui.base import habits, i18n
from perv_gui.base.i18n import clock, tr


def goods(problem: Problem, product: str, count: float) -> str:
    """As "900 L", "8,000 L diesel" or "27 × meters", with no more decimals than can be measured."""
    whole = count >= 100 or round(count, 1) % 1 == 0
    figure = i18n.amount(count) if count < 1 else i18n.number(count, 0 if whole else 1)
    unit = unit_of_goods(problem)
    if product and not unit:
        unit = "×"
    return " ".join(filter(None, (figure, unit, product)))


def level(problem: Problem, units: float, capacity: float) -> str:
    """As "400 gal", or "80%" where that is the habit."""
    if habits.current().percent_stocks:
        return i18n.stock(units, capacity)
    return goods(problem, "", units)


def day_title(problem: Problem, pe: int) -> str:
    """As "Wed 6 Jan", or "Day 3". A driver knows nothing of PEs."""
    if day := problem.calendar.date(pe):
        return i18n.date(day, short=True)
    number = problem.calendar.number(pe)
    if problem.settings.pe_days == 1:
        return tr("Day {number}", number=number)
    return tr("Period {number}", number=number)


def fault_line(problem: Problem, pe: int, fault: str) -> str:
    """A broken rule of a trip in that PE."""
    return i18n.say(fault).replace(i18n.pe_name(problem, pe), day_title(problem, pe))


def day_of(problem: Problem, pe: int, hours: float) -> str:
    """As "Tue 5 Jan" or "day 2", and nothing where the PE's own date says it."""
    day, date = day_and_hour(hours)[0], date_at(problem, pe, hours)
    if not day and problem.settings.pe_days == 1:
        return ""
    return i18n.date(date, short=True) if date else tr("day {number}", number=day + 1)


def hour_of(hours: float) -> str:
    return clock(day_and_hour(hours)[1])


def moment(problem: Problem, pe: int, hours: float) -> str:
    """As "08:30", or "08:30 (Tue 5 Jan)"."""
    day = day_of(problem, pe, hours)
    return f"{hour_of(hours)} ({day})" if day else hour_of(hours)


def opening_hours(problem: Problem, branch: Branch, pe: int, hours: float) -> list[str]:
    """A line for each span, on the day of a stop."""
    if branch.open_hours:
        day = int(hours // 24)
        first = problem.calendar.date(pe)
        weekday = (problem.calendar.weekdays(pe)[0] + day) % 7
        date = first and first + datetime.timedelta(day)
        return [_span(*span) for span in hours_on(branch.open_hours, weekday, date)]
    opens, closes = branch.open_from, branch.open_until
    if opens is None:
        return [] if closes is None else [tr("until {time}", time=clock(closes))]
    if closes is None:
        return [tr("from {time}", time=clock(opens))]
    return [_span(opens, closes)]


def _span(opens: float, closes: float) -> str:
    """As on a shop's door: 22:00–06:00, and 08:00–24:00."""
    end = habits.current().time_of_day(24 * 60) if closes == 24 else clock(closes % 24)
    return f"{clock(opens)}–{end}"
