"""The week as a workbook and as CSV. No text of the user's can become a formula."""

import csv
import datetime
import io
import re
from collections.abc import Iterable
from typing import Any

from perv_core.files.exports import tables
from perv_core.files.exports.journeys import journeys
from perv_core.files.exports.user_locale import UserLocale, habits_in
from perv_core.files.sheets.text import guard_formula
from perv_core.model import Plan, Problem

WIDEST_COLUMN = 60
DAY = datetime.timedelta(days=1)
SYSTEM_DATE = 14  # Excel's built-in format that follows the reader's regional settings

# Excel shows a whole number as it was written, unless it has a leading zero or over 11 digits.
_SAFE_NUMBER = re.compile(r"0|[1-9]\d{0,10}")
_MONTHS = (
    "january february march april may june july august september october november december "
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro"
)
_MONTH = "|".join(f"{month}|{month[:3]}" for month in _MONTHS.split())
# Other text that it may take for a number, a date, a time or a truth value.
_LIKE_A_VALUE = re.compile(
    rf"(?=.*\d)(?>[\d\s.,:/()%+\-$£€]|R\$|(?<=\d)e|[ap]m?\b|{_MONTH})+|true|false|verdadeiro|falso",
    re.IGNORECASE,
)


def stops_csv(problem: Problem, plan: Plan, locale: UserLocale | None) -> bytes:
    table = tables.stops_table(problem, journeys(problem, plan), locale)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=locale.separator if locale else ",")
    for row in (table.headers, *table.rows):
        writer.writerow(_for_excel(cell, locale) if locale else _for_programs(cell) for cell in row)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _for_programs(value: Any) -> Any:
    return guard_formula(value) if isinstance(value, str) else tables.plain(value)


def _has_am_pm(value: Any, locale: UserLocale | None) -> bool:
    """A time on a later day, with no date beside it, stays as 32:30."""
    return habits_in(locale).twelve_hours and isinstance(value, datetime.timedelta) and value < DAY


def _for_excel(value: Any, locale: UserLocale) -> Any:
    if _has_am_pm(value, locale):
        return locale.habits.time_of_day(value.seconds // 60).upper()
    if isinstance(value, float):
        return str(value).removesuffix(".0").replace(".", locale.decimal_mark)
    if not isinstance(value, str) or _SAFE_NUMBER.fullmatch(value):
        return tables.plain(value)
    # Quotes do not stop Excel from making 7 of 007, or a date of 3-12. A tab does, unseen.
    return f"\t{value}" if _LIKE_A_VALUE.fullmatch(value) else guard_formula(value)


def workbook(problem: Problem, plan: Plan, locale: UserLocale | None) -> bytes:
    week = journeys(problem, plan)
    sheets = (
        tables.summary_table(problem, plan, locale),
        tables.routes_table(problem, week, locale),
        tables.stops_table(problem, week, locale),
        tables.problems_table(problem, plan, locale),
    )
    return workbook_of(sheets, locale)


def workbook_of(sheets: Iterable[tables.Table], locale: UserLocale | None) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for table in sheets:
            _add_sheet(book, table, locale)
    return content.getvalue()


def _add_sheet(book: Any, table: tables.Table, locale: UserLocale | None) -> None:
    sheet = book.add_worksheet(table.name)
    heading = book.add_format({"bold": True, "bottom": 1})
    wrapped = book.add_format({"text_wrap": True})
    am_pm = book.add_format({"num_format": "h:mm AM/PM"})
    looks = {
        datetime.date: book.add_format({"num_format": SYSTEM_DATE if locale else "yyyy-mm-dd"}),
        datetime.timedelta: book.add_format({"num_format": "[hh]:mm"}),
    }
    for across, header in enumerate(table.headers):
        values = [row[across] for row in table.rows]
        sheet.write_string(0, across, header, heading)
        for down, value in enumerate(values, 1):
            if isinstance(value, str):
                is_long = len(value) > WIDEST_COLUMN or "\n" in value
                sheet.write_string(down, across, value, wrapped if is_long else None)
            elif _has_am_pm(value, locale):
                sheet.write(down, across, value, am_pm)
            elif value is not None:
                sheet.write(down, across, value, looks.get(type(value)))
        widest = max(len(str(tables.plain(value))) for value in [header, *values])
        sheet.set_column(across, across, min(widest, WIDEST_COLUMN) + 4)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.headers) - 1)
    # Ids and phones are text on purpose, and Excel would offer to make numbers of them.
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
