"""Dates, times of day and lists of days, in English, Portuguese and Spanish."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence

from perv_core.files.sheets import Cell
from perv_core.files.tables.numbers import AmbiguousError
from perv_core.files.tables.words import fold
from perv_core.messages import InputError, msg
from perv_core.model import Days


def _numbered(names: str, first: int) -> dict[str, int]:
    groups = enumerate(names.split(","), first)
    return {name: number for number, group in groups for name in group.split()}


_MONTHS = _numbered(
    "jan ene, feb fev, mar, apr abr, may mai, jun,jul, aug ago, sep set, oct out, nov, dec dez dic",
    1,
)
_WEEKDAYS = _numbered(
    "mon monday seg segunda lun lunes, tue tues tuesday ter terca mar martes,"
    "wed wednesday qua quarta mie miercoles, thu thur thurs thursday qui quinta jue jueves,"
    "fri friday sex sexta vie viernes, sat saturday sab sabado, sun sunday dom domingo",
    0,
)
_WEEKDAY_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_TIME_AFTER = r"(?:(?:t|,? )\d{1,2}:\d\d.{0,24})?"
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d{1,2})\2(\d{1,2})" + _TIME_AFTER, re.ASCII)
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)" + _TIME_AFTER, re.ASCII)
_DAY_MONTH = re.compile(
    r"(\d{1,2})[-/. ]*(?:de )?([a-z]{3,10})[-/., ]*(?:de )?(\d{4}|\d\d)" + _TIME_AFTER
)
_MONTH_DAY = re.compile(r"([a-z]{3,10})\.? (\d{1,2}),? (\d{4})" + _TIME_AFTER)
_FIRST_WORD = re.compile(r"([a-z]{3,10})(?:-feira)?\.?,? +")
_SERIAL = re.compile(r"[2-7]\d{4}(\.\d+)?", re.ASCII)  # a date that lost its cell format
# In a list of days only the full year tells "1 Mar 2026" from PE 1 and a Spanish Tuesday.
_HOLIDAYS = re.compile(r"\b((public |bank )?holidays?|feriados?|festivos?)\b")
_WORDED_DATE = re.compile(
    r"\b(?:\d{1,2}[-/. ]*(?:de )?[a-z]{3,10}[-/. ]*(?:de )?|[a-z]{3,10}\.? \d{1,2},? )"
    r"\d{4}\b(?![-/.]\d)"
)
_CLOCK = re.compile(
    r"(\d{1,4})(?:(?::| ?h ?)(\d\d)(?::(\d\d)(?:\.0+)?)?)? ?(?:h|hs|min|([ap])\.? ?m\.?)?", re.ASCII
)
_DECIMAL_HOURS = re.compile(r"(\d{1,4}\.\d{3,30}) h", re.ASCII)
_SPREADSHEET_EPOCH = dt.date(1899, 12, 30)
# What the workbook library makes of a time of 0, by the year that a longer one then falls in.
_DAY_ZERO = {1899: _SPREADSHEET_EPOCH, 1900: dt.date(1899, 12, 31), 1904: dt.date(1904, 1, 1)}
_LAST_PE = 999


def day_comes_first(cells: Iterable[Cell]) -> bool | None:
    """The order that a column's dates prove, if they prove one and not the other."""
    proven = _orders(cells)
    return proven.pop() if len(proven) == 1 else None


def is_mixed(cells: Iterable[Cell]) -> bool:
    """Whether some dates have the day first, and some the month."""
    return len(_orders(cells)) > 1


def _orders(cells: Iterable[Cell]) -> set[bool]:
    proven = set()
    for text in {cell for cell in cells if isinstance(cell, str)}:
        found = _YEAR_LAST.fullmatch(_without_weekday(fold(text[:60])))
        if found and max(int(found[1]), int(found[3])) > 12:
            proven.add(int(found[1]) > 12)
    return proven


def parse_date(cell: Cell, day_first: bool | None) -> dt.date:
    if isinstance(cell, dt.date):
        return dt.date(cell.year, cell.month, cell.day)
    text = f"{cell:.0f}" if isinstance(cell, float) and cell % 1 == 0 else str(cell)[:60]
    if _SERIAL.fullmatch(text):
        return _SPREADSHEET_EPOCH + dt.timedelta(days=int(text[:5]))
    year, month, day = _date_parts(fold(text), day_first)
    if year < 100:
        year += 2000 if year < 70 else 1900
    try:
        if 1900 <= year <= 9000:
            return dt.date(year, month, day)
    except ValueError:
        pass
    raise InputError(msg("“{value}” is not a date. Write one such as 2026-03-31.", value=text))


def looks_like_date(cell: Cell) -> bool:
    """A bare number never does, though it may be one."""
    if not isinstance(cell, str):
        return isinstance(cell, dt.date)
    return not cell.isdecimal() and _date_parts(fold(cell[:60]), True)[1] > 0


def parse_moment(cell: Cell, day_first: bool | None) -> dt.datetime:
    """A date with a time of day, which is midnight unless the cell gives one."""
    if isinstance(cell, dt.datetime):
        return cell.replace(tzinfo=None)
    midnight = dt.datetime.combine(parse_date(cell, day_first), dt.time())
    if isinstance(cell, float):
        return midnight + dt.timedelta(seconds=round(cell % 1 * 86400))
    if serial := _SERIAL.fullmatch(str(cell)):
        return midnight + dt.timedelta(minutes=round(float(serial[1] or 0) * 1440))
    time = re.search(r"\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]\.?m)?", str(cell).lower())
    return midnight + dt.timedelta(seconds=round(parse_clock(time[0]) * 3600)) if time else midnight


def _without_weekday(text: str) -> str:
    """“Mar” may be a Tuesday in Spanish, but is more often March."""
    found = _FIRST_WORD.match(text)
    is_weekday = found and found[1] in _WEEKDAYS and found[1] not in _MONTHS
    return text[found.end() :] if found and is_weekday else text


def _date_parts(text: str, day_first: bool | None) -> tuple[int, int, int]:
    """Year, month and day; the month is 0 if the text is no date."""
    text = _without_weekday(text)
    if (found := _YEAR_FIRST.fullmatch(text)) and len(text) >= 8:
        return int(found[1]), int(found[3]), int(found[4])
    if found := _DAY_MONTH.fullmatch(text):
        return int(found[3]), _MONTHS.get(found[2][:3], 0), int(found[1])
    if found := _MONTH_DAY.fullmatch(text):
        return int(found[3]), _MONTHS.get(found[1][:3], 0), int(found[2])
    if not (found := _YEAR_LAST.fullmatch(text)):
        return 0, 0, 0
    first, second, year = int(found[1]), int(found[3]), int(found[4])
    if day_first is None:
        if first != second and max(first, second) <= 12:
            raise AmbiguousError(
                msg(
                    "“{value}” could have the day or the month first. Write dates as "
                    "2026-03-31, or say which in the import dialog.",
                    value=text,
                )
            )
        day_first = first > 12
    return (year, second, first) if day_first else (year, first, second)


def hours_in(cell: Cell) -> float | None:
    """A spreadsheet's time cell, in hours."""
    if isinstance(cell, dt.date) and cell.year in _DAY_ZERO:  # 26:00 comes as the next day
        days = cell.toordinal() - _DAY_ZERO[cell.year].toordinal()
        return 24 * days + ((hours_in(cell.time()) or 0) if isinstance(cell, dt.datetime) else 0)
    if isinstance(cell, dt.datetime):
        cell = cell.time()
    if isinstance(cell, dt.time):
        cell = dt.timedelta(0, cell.second, cell.microsecond, 0, cell.minute, cell.hour)
    return _hours(round(cell.total_seconds())) if isinstance(cell, dt.timedelta) else None


def _hours(seconds: int) -> float:
    return seconds // 3600 + seconds % 3600 / 60 / 60


def parse_clock(cell: Cell) -> float:
    if (hours := hours_in(cell)) is not None:
        return hours
    if isinstance(cell, float) and 0 < cell < 1:  # a time that lost its cell format
        return _hours(round(cell * 86400))
    text = " ".join(str(cell)[:60].lower().removesuffix(".0").split())
    if found := _DECIMAL_HOURS.fullmatch(text):
        return float(found[1])
    if found := _CLOCK.fullmatch(text):
        hour, minute, second = (int(part or 0) for part in found.groups()[:3])
        if found[4] and 1 <= hour <= 12:
            hour = hour % 12 + (12 if found[4] == "p" else 0)
        # A bare 830 is more likely 08:30 than a time five weeks on.
        if minute < 60 and second < 60 and (found[2] or hour <= 24):
            return _hours(hour * 3600 + minute * 60 + second)
    raise InputError(msg("“{value}” is not a time. Write one such as 08:30.", value=text))


def format_clock(hours: float) -> str:
    minutes = round(hours * 60)
    if abs(minutes - hours * 60) > 1e-9:
        decimals = len(repr(float(hours)).partition(".")[2])
        return f"{hours:.{max(3, decimals) if hours >= 0.001 else 25}f} h"
    return f"{minutes // 60:02}:{minutes % 60:02}"


def parse_days(cell: Cell, day_first: bool | None) -> Days:
    if isinstance(cell, dt.date):
        return Days(dates=frozenset({parse_date(cell, None)}))
    text = fold(str(cell)).removesuffix(".0").replace("-feira", "").replace("–", "-")
    text = re.sub(r" (?:-|to|a) ", "-", " ".join(text.split()))
    text = _WORDED_DATE.sub(lambda found: parse_date(found[0], None).isoformat(), text)
    text, holidays = _HOLIDAYS.subn(" ", text)
    weekdays: set[int] = set()
    pes: set[int] = set()
    dates: set[dt.date] = set()
    for part in re.split(r"[ ,;|&+]+", text):
        if any(form.fullmatch(part) for form in (_YEAR_FIRST, _YEAR_LAST, _SERIAL)):
            dates.add(parse_date(part, day_first))
            continue
        for word in part.split("/"):
            if word not in ("", "and", "e", "y", "pe"):
                _add_days(word, weekdays, pes)
    return Days(frozenset(weekdays), frozenset(pes), frozenset(dates), holidays > 0)


def _add_days(word: str, weekdays: set[int], pes: set[int]) -> None:
    ends = word.split("-", 1)
    first, last = (_weekday(end.rstrip(".")) for end in (ends[0], ends[-1]))
    if first is not None and last is not None:
        weekdays.update((first + step) % 7 for step in range((last - first) % 7 + 1))
        return
    found = re.fullmatch(r"(?:pe)?(\d{1,3})(?:-(\d{1,3}))?", word, re.ASCII)
    span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    if not span or not 1 <= span.start <= _LAST_PE:
        raise InputError(
            msg(
                "“{value}” is not a day. List weekdays, PEs or dates, such as "
                "“Sat Sun”, “2 4” or “2026-12-25”.",
                value=word[:60],
            )
        )
    pes.update(span)


def _weekday(word: str) -> int | None:
    return _WEEKDAYS.get(word, _WEEKDAYS.get(word.removesuffix("s")))


def format_days(days: Days, weekday_names: Sequence[str] = _WEEKDAY_NAMES) -> str:
    names = [weekday_names[weekday] for weekday in sorted(days.weekdays)]
    names += ["holidays"] if days.holidays else []
    return " ".join([*names, *map(str, sorted(days.pes)), *map(str, sorted(days.dates))])
