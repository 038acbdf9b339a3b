"""The week as tables: under fixed names for programs or, given a locale, under titles."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from perv_core.files.exports import columns
from perv_core.files.exports.cells import Column, Row
from perv_core.files.exports.columns import Finding
from perv_core.files.exports.journeys import Journey
from perv_core.files.exports.user_locale import UserLocale, pe_number
from perv_core.messages import msg
from perv_core.model import Plan, Problem


@dataclass(frozen=True)
class Table:
    name: str
    headers: list[str]
    rows: list[list[Any]]  # an empty cell is None


def plain(value: Any) -> Any:
    """A value for a text format: dates as ISO 8601, and times as 08:30, or 32:30 a day later."""
    if isinstance(value, datetime.timedelta):
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours:02}:{minutes:02}"
    return value.isoformat() if isinstance(value, datetime.date) else value


def distinct(headers: Iterable[str]) -> list[str]:
    """A column of the user's may be called as one of ours is. The later one gets a number."""
    found: dict[str, str] = {}
    for header in headers:
        name, count = header, 1
        while name.casefold() in found:
            count += 1
            name = f"{header} ({count})"
        found[name.casefold()] = name
    return list(found.values())


def routes_table(problem: Problem, week: Sequence[Journey], locale: UserLocale | None) -> Table:
    name = _word("routes", msg("Routes"), locale)
    return table_of(name, columns.route_columns(problem, week, locale), map(Row, week), locale)


def stops_table(problem: Problem, week: Sequence[Journey], locale: UserLocale | None) -> Table:
    name = _word("stops", msg("Stops"), locale)
    rows = (Row(journey, call) for journey in week for call in journey.calls)
    return table_of(name, columns.stop_columns(problem, week, locale), rows, locale)


def problems_table(problem: Problem, plan: Plan, locale: UserLocale | None) -> Table:
    short = _word("shortfall", msg("Shortfall"), locale)
    broken = _word("broken rule", msg("Broken rule"), locale)
    found = [
        Finding(one.pe, short, one.branch, one.reason, one.amount, one.pes_dry, one.order)
        for one in plan.shortfalls
    ]
    found += [Finding(one.pe, broken, one.branch or "", one.message) for one in plan.violations]
    if locale:
        found = [
            one._replace(pe=pe_number(problem, one.pe, locale), reason=locale.say(one.reason))
            for one in found
        ]
    name = _word("problems", msg("Problems"), locale)
    return table_of(name, columns.finding_columns(problem, found), sorted(found), locale)


def summary_table(problem: Problem, plan: Plan, locale: UserLocale | None) -> Table:
    headers = [_word("name", msg("Name"), locale), _word("value", msg("Value"), locale)]
    shown = columns.summary_columns(problem, locale)
    rows = [[_header(one, locale), one.value(plan)] for one in shown]
    return Table(_word("summary", msg("Summary"), locale), headers, rows)


def _word(name: str, title: str, locale: UserLocale | None) -> str:
    return locale.say(title) if locale else name


def _header(column: Column, locale: UserLocale | None) -> str:
    word = _word(column.name, column.title, locale)
    return f"{word} ({column.unit})" if locale and column.unit else word


def table_of(
    name: str, shown: list[Column], rows: Iterable[Any], locale: UserLocale | None
) -> Table:
    headers = distinct(_header(column, locale) for column in shown)
    return Table(name, headers, [[column.value(row) for column in shown] for row in rows])
