"""How a file writes dates and numbers where it does not prove it, and the day that it is of."""

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.dates import parse_date
from perv_core.files.tables.layout import Source
from perv_core.files.tables.numbers import AmbiguousError, could_be_either, decimal_mark
from perv_core.files.tables.parsers import DATE_KINDS, proven_mark, proven_order
from perv_core.messages import InputError, msg

AS_OF = {"branches": "read_on", "readings": "date"}  # the column that a title's date stands for
_NEAR = 14  # days from the first day, within which a week's files have their dates
_FAR = 45
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d|\d{1,2}[-/.]\d{1,2}[-/.]\d{4}|\d{1,2}/\d{1,2}/\d\d\b"
    r"|\d{1,2} (?:de )?[^\W\d]{3,10} (?:de )?\d{4}|[^\W\d]{3,10}\.? \d{1,2},? \d{4}"
)
_MARK_OF_DELIMITER = {",": ".", ";": ","}


def own_style(source: Source) -> Style:
    """As far as the user has said it, the sheet proves it, or its kind is known to have it."""
    if source.table not in READABLE:
        return Style()
    layout = source.layout
    styles = [*layout.styles.values(), Style(proven_mark(source), proven_order(source))]
    styles.append(layout.habit)
    marks = (style.decimal for style in styles if style.decimal)
    orders = (style.day_first for style in styles if style.day_first is not None)
    return Style(next(marks, None), next(orders, None))


def with_habits(source: Source, office: bool | None, day: dt.date, notes: list[str]) -> Source:
    """`office` is whether the day comes first in the other files, and `day` the first to plan."""
    if source.table not in READABLE:
        return source
    decimal, day_first = source.layout.habit.decimal, source.layout.habit.day_first
    label = source.sheet.label
    if (open_dates := _open_dates(source)) and proven_order(source) is None:
        day_first = _likely_order(open_dates, office, day) if day_first is None else day_first
        if day_first is not None:
            read = parse_date(open_dates[0], day_first).isoformat()
            notes.append(_read_as(label, open_dates[0], read))
    if (number := _open_number(source)) and proven_mark(source) is None:
        decimal = decimal or _mark_elsewhere(source)
        if decimal:
            read = number.replace(",", ".") if decimal in number else re.sub("[.,]", "", number)
            notes.append(_read_as(label, number, f"{float(read):g}"))
    return replace(source, layout=replace(source.layout, habit=Style(decimal, day_first)))


def _read_as(table: str, written: str, read: str) -> str:
    return msg("{table}: “{value}” was read as {read}.", table=table, value=written, read=read)


def _unanswered(source: Source, kinds: Iterable[str]) -> list[str]:
    columns, layout = READABLE[source.table], source.layout
    names = (n for n in layout.columns if columns[n].kind in kinds and not columns[n].small)
    cells = (cell for name in names if name not in layout.styles for cell in source.cells(name))
    return [cell for cell in dict.fromkeys(cells) if isinstance(cell, str)]


def _open_dates(source: Source) -> list[str]:
    return [cell for cell in _unanswered(source, DATE_KINDS) if _is_open(cell)]


def _is_open(cell: Cell) -> bool:
    try:
        parse_date(cell, None)
    except InputError as error:
        return isinstance(error, AmbiguousError)
    return False


def _open_number(source: Source) -> str | None:
    return next(filter(could_be_either, _unanswered(source, ("number", "whole"))), None)


def _likely_order(cells: list[str], office: bool | None, day: dt.date) -> bool | None:
    """Where the week and the office's other files disagree, only the user can tell."""
    away = {}
    for order in (True, False):
        with suppress(InputError):
            away[order] = max(abs((parse_date(cell, order) - day).days) for cell in cells)
    near = [o for o in away if away[o] <= _NEAR and away.get(not o, _FAR) >= _FAR]
    if not near:
        return office
    return near[0] if office in (None, near[0]) else None


def _mark_elsewhere(source: Source) -> str | None:
    """That of the unused columns, such as a price, if it is the one that the delimiter suggests."""
    rows = source.sheet.rows[source.layout.header + 1 : source.layout.header + 201]
    mark = decimal_mark(cell for row in rows for cell in row)
    return mark if mark == _MARK_OF_DELIMITER.get(source.sheet.delimiter) else None


def with_title_date(source: Source, day: dt.date) -> Source:
    """Stocks with no dates of their own are of the one in the title, or in the file's name."""
    column, layout = AS_OF.get(source.table), source.layout
    has_stock = layout.columns.keys() & {"stock", "ullage"}
    if column is None or not has_stock or layout.columns.keys() & {column, "stock_age"}:
        return source
    titles = (cell_text(cell) for row in source.sheet.rows[: max(0, layout.header)] for cell in row)
    found = {text for title in titles for text in _DATE.findall(title[:300])}
    if not found and source.sheet.path:
        found = set(re.findall(r"(?<!\d)20\d\d-?[01]\d-?[0-3]\d(?!\d)", source.sheet.path.stem))
    if len(found) != 1:
        return source
    text, order = found.pop(), own_style(source).day_first
    orders = (True, False) if order is None else (order,)
    days = []
    for each in orders:
        with suppress(InputError):
            days.append(parse_date(text, each))
    if not days:
        return source
    nearest = min(days, key=lambda each: abs(each - day))
    return replace(source, layout=replace(layout, fill={**layout.fill, column: str(nearest)}))
