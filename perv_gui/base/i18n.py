"""Words, numbers and dates in the user's language, and measures by the local `habits`."""

import datetime
import html
import math
import re
from collections.abc import Mapping
from string import Formatter
from typing import Any

from PySide6.QtCore import QCoreApplication, QDate, QLocale

from perv_core.messages import Message, ShortDate
from perv_core.model import Branch, Depot, Problem
from perv_core.model.habits import priced_units
from perv_core.model.holidays import holidays_in, nation_of
from perv_gui.base import habits

CONTEXT = "perv"
MISSING = "–"
_TWO_STOPS = re.compile(r"(?<=\d [a-z]{3})\.\.(?= |$)")  # a sentence that ends in "4 jan."


def tr(template: str, /, **values: Any) -> str:
    """Translate a literal and fill in its `{names}`; numbers and dates follow the locale."""
    return _fill(template, values)


def say(message: str | BaseException) -> str:
    """A sentence or an error of the core, translated. Any other text is left as it is."""
    if isinstance(message, BaseException):
        return "\n".join(say(line) for line in getattr(message, "messages", [str(message)]))
    if isinstance(message, Message):
        return _fill(message.template, message.values)
    return message


def number(value: float, decimals: int = 0, *, signed: bool = False) -> str:
    """Grouped as the locale does. `signed` writes a change: +1.5, −2.0, 0.0."""
    if math.isnan(value):
        return MISSING
    size = abs(round(float(value), decimals))
    digits = "∞" if math.isinf(size) else QLocale().toString(size, "f", decimals)
    if size and value < 0:
        return "−" + digits
    return "+" + digits if size and signed else digits


def amount(value: float, *, signed: bool = False) -> str:
    """A quantity or cost with only the decimals that matter at its size: 1,240, 31.5, 0.27."""
    size = abs(value)
    most = 0 if size >= 100 else 1 if size >= 10 else 2
    decimals = next((n for n in range(most) if round(size, n) == round(size, most)), most)
    return number(value, decimals, signed=signed)


def percent(fraction: float, decimals: int = 0, *, signed: bool = False) -> str:
    if math.isnan(fraction):
        return MISSING
    return number(100 * fraction, decimals, signed=signed) + QLocale().percent()


def date(day: datetime.date, *, short: bool = False) -> str:
    """The locale's numeric date, or with `short` one such as "Mon 4 Jan"."""
    locale = QLocale()
    pattern = locale.dateFormat(QLocale.FormatType.ShortFormat)
    pattern = "ddd d MMM" if short else re.sub("y+", "yyyy", pattern)
    return locale.toString(QDate(day.year, day.month, day.day), pattern)


def weekday(day: datetime.date) -> str:
    return QLocale().dayName(day.isoweekday(), QLocale.FormatType.ShortFormat).rstrip(".")


def clock(hours: float) -> str:
    """Hours since midnight as 08:30 or 8:30 am; a time on a later day as 08:30 +1."""
    if not math.isfinite(hours):
        return MISSING
    days, minutes = divmod(round(hours * 60), 24 * 60)
    time = habits.current().time_of_day(minutes)
    return f"{time} +{days}" if days else time


def distance(km: float, *, signed: bool = False) -> str:
    """Such as "12 km" or "7.5 mi"."""
    local = habits.current()
    length = local.distance(km)
    figure = number(length, int(0.05 <= abs(length) < 10), signed=signed)
    return f"{figure} {local.distance_unit}"


def stock(units: float, capacity: float) -> str:
    """A level in a tank: as a share of it where that is the habit, and it has a size."""
    if habits.current().percent_stocks and 0 < capacity < math.inf:
        return percent(units / capacity)
    return amount(units)


def address(place: Depot | Branch) -> str:
    return habits.current().address(place)


def currency(problem: Problem) -> str:
    """The case's own, or else its country's, or else that of the system's."""
    settings = problem.settings
    country = nation_of(settings.country or habits.system_country())
    return settings.currency or habits.currency_of(country)


def money(problem: Problem, cost: float, *, signed: bool = False) -> str:
    """Such as "$1,240", "R$ 31.50" or "−£0.27"."""
    symbol = currency(problem)
    if not symbol or math.isnan(cost):
        return amount(cost, signed=signed)
    decimals = 0 if abs(cost) >= 100 or cost % 1 == 0 else 2
    figure = number(cost, decimals, signed=signed)
    sign = figure[0] if figure[0] in "+−" else ""
    space = "" if len(symbol) == 1 and not symbol.isalpha() else " "
    return f"{sign}{symbol}{space}{figure.removeprefix(sign)}"


def per_unit(problem: Problem, cost: float) -> str:
    """Such as "€4.20 per pallet", or "R$ 43.12 per 1,000 L" where a unit's cost is tiny."""
    units, unit = priced_units(problem), problem.settings.unit
    if units > 1:
        unit = f"{number(units)} {unit or tr('units')}"
    return tr("{cost} per {unit}", cost=money(problem, units * cost), unit=unit or tr("unit"))


def pe_name(problem: Problem, pe: int) -> str:
    return say(problem.calendar.name(pe))


def day_name(problem: Problem, pe: int) -> str:
    """Where there is no room for both: "Wed 6 Jan", or "PE 3" if undated or a year away."""
    day = problem.calendar.date(pe) if pe * problem.settings.pe_days < 365 else None
    return date(day, short=True) if day else tr("PE {pe}", pe=problem.calendar.number(pe))


def brief_day(problem: Problem, pe: int) -> str:
    """For a narrow cell: "Wed" within a week, "12 Jan" beyond it, or an undated PE's number."""
    calendar, settings = problem.calendar, problem.settings
    if (day := calendar.date(pe)) is None:
        return number(calendar.number(pe))
    if 1 <= pe <= settings.periods and calendar.number(settings.periods) * settings.pe_days <= 7:
        return weekday(day)
    return day_and_month(day)


def day_and_month(day: datetime.date) -> str:
    return QLocale().toString(QDate(day.year, day.month, day.day), "d MMM").rstrip(".")


def holiday(problem: Problem, pe: int) -> str:
    """The name of the holiday on which a PE of one day falls, if it does."""
    day = problem.calendar.date(pe)
    if day is None or problem.settings.pe_days > 1:
        return ""
    days = holidays_in(problem.settings.country, day.year, QLocale().name())
    counts = problem.calendar.is_holiday(day)
    return next((one.name for one in days if one.date == day and (counts or one.public)), "")


def tooltip(*lines: str, title: str = "") -> str:
    """Lines for a tooltip, where Qt would otherwise read a name such as <b>x</b> as markup."""
    shown = [f"<b>{html.escape(title)}</b>"] if title else []
    shown += [html.escape(line).replace("\n", "<br>") for line in lines]
    return "<qt>" + "<br>".join(shown) + "</qt>"


def _fill(template: str, values: Mapping[str, Any]) -> str:
    text = _LocalFormatter().vformat(QCoreApplication.translate(CONTEXT, template), (), values)
    return _TWO_STOPS.sub(".", text)


class _LocalFormatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return say(value)
        if isinstance(value, datetime.date) and not format_spec:
            return date(value, short=isinstance(value, ShortDate))
        text = format(value, format_spec)
        if isinstance(value, int | float):
            locale = QLocale()
            marks = {ord("."): locale.decimalPoint(), ord(","): locale.groupSeparator()}
            return text.translate(marks)
        return text
