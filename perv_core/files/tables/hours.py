"""Opening hours, from “08:00-12:00 14:00-18:00” to a sentence with weekdays."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from perv_core.files.tables.dates import (
    format_clock,
    format_days,
    parse_clock,
    parse_date,
    parse_days,
)
from perv_core.files.tables.words import fold
from perv_core.messages import InputError, msg
from perv_core.model import Days
from perv_core.model.open_hours import Hours, hours_on

Spans = tuple[tuple[float, float], ...]
Week = dict[int, Spans]  # by weekday; one that is left out is closed

ALL_DAY: Spans = ((0.0, 24.0),)
_TIME = r"\d{1,2}\.\d{3,30} h|\d{1,2}(?:[:.h]\d\d)?(?: ?[ap]\.?m\b\.?| ?h(?:s|rs|oras)?\b)?"
_SPAN = re.compile(rf"({_TIME}) ?(?:-|to|as|a las|a|ate|hasta|until) ?({_TIME})")
_FILLER = re.compile(
    r"\b(?:and|e|y|from|de|das|desde|las|los|aos|open|abierto|aberto|only|festivos|feriados|"
    r"(?:bank |public )?holidays)\b|[,;/&+|.:()]"
)
_CLOSED = r"\b(?:closed|off|cerrados?|fechados?)\b"
_HOURS = re.compile(rf"((?:(?:{_SPAN.pattern})(?:[ ,/&+]|\b(?:and|e|y|de|das)\b)*)+|{_CLOSED})")
_DATED = re.compile(rf"(\d{{4}}-\d\d-\d\d)((?: {_SPAN.pattern})+),?")
_MONTH = re.compile(
    r"\b(?:jan(?:uary|eiro)|enero|feb(?:ruary|rero)|fevereiro|mar(?:ch|co|zo)|april|abril|"
    r"ma(?:y|io|yo)|ju[nl](?:e|y|ho|io)|august|agosto|se[pt]+i?em(?:ber|bro|bre)|october|"
    r"outubro|octubre|novi?em(?:ber|bro|bre)|de[cz]em(?:ber|bro)|diciembre)\b"
)
_PHRASES = (
    (r"(?<![-\d:])(?<!\ba )(?<!\bas )\b24 ?(?:/7|h|hs|hrs|hours|horas)\b|any ?time", "00:00-24:00"),
    (r"\b(?:every ?day|daily|todos (?:los|os) dias|diariamente)\b", "mon-sun"),
    (r"\b(?:weekdays|dias uteis|(?:dias )?laborables)\b", "mon-fri"),
    (r"\b(?:weekends?|fi(?:m|ns|n|nes) de semana)\b", "sat-sun"),
    (r"\bl(?:-| a )v\b", "mon-fri"),
    (r"\bl(?:-| a )s\b", "mon-sat"),
    (r"\bm-f\b", "mon-fri"),
)
_SHORT_DAYS = {"mo": "mon", "tu": "tue", "we": "wed", "th": "thu", "fr": "fri", "sa": "sat"}
_SHORT_DAYS |= {"su": "sun"}


def parse_spans(text: str) -> Hours:
    """A span that passes midnight ends after 24."""
    dated: dict[tuple[float, float], set[datetime.date]] = defaultdict(set)
    for found in _DATED.finditer(text):
        for span in _spans(found[2]):
            dated[span].add(parse_date(found[1], None))
    rest = _DATED.sub("", text)
    week = parse_week(rest) if rest.strip(" ,;") or not dated else {}
    on_dates = tuple((*span, Days(dates=frozenset(days))) for span, days in sorted(dated.items()))
    if len(week) == 7 and len(set(week.values())) == 1:
        return (*week[0], *on_dates)
    spans = dict.fromkeys(span for _, own in sorted(week.items()) for span in own)
    on_weekdays = (
        (*span, Days(frozenset(day for day, own in week.items() if span in own))) for span in spans
    )
    return (*on_weekdays, *on_dates)


def parse_week(text: str) -> Week:
    """Clauses about particular dates are passed over."""
    plain = fold(text[:1000]).replace("–", "-")
    for phrase, meaning in _PHRASES:
        plain = re.sub(phrase, meaning, plain)
    plain = re.sub(r"\b[a-z]{2}\b", lambda found: _SHORT_DAYS.get(found[0], found[0]), plain)
    clauses = (part for part in re.split(r"\.\s|[;\n]", plain) if not _MONTH.search(part))
    plain = " ".join(" ".join(clauses).split())
    found = list(_HOURS.finditer(plain))
    edges = [0, *(edge for hours in found for edge in hours.span()), len(plain)]
    try:
        days = [_weekdays(plain[a:b]) for a, b in zip(edges[::2], edges[1::2], strict=True)]
        spans = [_spans(hours[0]) for hours in found]
    except InputError:
        raise _not_hours(text) from None
    if days[0] and days[-1] and spans and not spans[-1]:  # “Mon-Fri 8-17, closed Sat”
        days[-2:] = [days[-2] | days[-1], set()]
    if not found or (days[0] and days[-1]):
        raise _not_hours(text)
    week: Week = {}
    for weekdays, hours in zip(days[1:] if days[-1] else days, spans, strict=False):
        week |= dict.fromkeys(weekdays or (range(7) if hours else ()), hours)
    if not any(week.values()):
        raise _not_hours(text)
    return {day: hours for day, hours in week.items() if hours}


def _weekdays(text: str) -> set[int]:
    days = parse_days(_FILLER.sub(" ", text), None)
    if days.pes or days.dates:
        raise _not_hours(text)
    return set(days.weekdays)


def _spans(text: str) -> Spans:
    spans: list[tuple[float, float]] = []
    for first, last in _SPAN.findall(text):
        opens, closes = (parse_clock(_as_clock(time)) for time in (first, last))
        if spans and is_bare_hour(first) and opens < spans[-1][1] <= opens + 12:
            opens += 12  # “8:00-12:00 1:00-5:00”
        if is_afternoon(opens, last) and (opens <= 12 or is_bare_hour(first)):
            closes += 12  # “9-5”
        opens, closes = opens % 24, closes % 24
        spans.append((opens, closes if closes > opens else closes + 24))
    return tuple(spans)


def is_bare_hour(time: str) -> bool:
    """As on a clock of twelve hours: 5 or 5:30, but neither 05:30 nor 5am."""
    return re.fullmatch(r"(?:[1-9]|1[01])(?:[:.]\d\d)?", time) is not None


def is_afternoon(opens: float, closes: str) -> bool:
    """Whether a closing time is before the opening, unless it is after noon."""
    return is_bare_hour(closes) and 0 < opens - parse_clock(_as_clock(closes)) < 12


def has_unsaid_afternoon(text: str) -> bool:
    """Whether reading it has to assume that some hour is after noon."""
    times = [time for ends in _SPAN.findall(fold(text[:1000])) for time in ends]
    try:
        written = {parse_clock(_as_clock(time)) % 24 for time in times}
        read = {hour % 24 for spans in parse_week(text).values() for span in spans for hour in span}
    except InputError:
        return False
    return bool(times) and any(hour not in written and hour - 12 in written for hour in read)


def _as_clock(time: str) -> str:
    return re.sub(r"h(?:rs|oras)$", "h", re.sub(r"\.(?=\d\d(?!\d))", ":", time))


def _not_hours(text: str) -> InputError:
    return InputError(
        msg(
            "“{value}” is not opening hours. Write them as “08:00-12:00 14:00-18:00”.",
            value=text[:60],
        )
    )


def format_spans(hours: Hours) -> str:
    """Days with the same hours share a clause: “Mon-Fri 08:00-17:00, Sat 09:00-12:00”."""
    week = [_written(hours_on(hours, day, None)) for day in range(7)]
    clauses = []
    for text, run in groupby(range(7), week.__getitem__):
        days = list(run)
        ends = (format_days(Days(frozenset({day}))) for day in sorted({days[0], days[-1]}))
        if text:
            clauses.append(text if len(days) == 7 else f"{'-'.join(ends)} {text}")
    dates = sorted({date for span in hours if len(span) == 3 for date in span[2].dates})
    clauses += [f"{date} {_written(hours_on(hours, date.weekday(), date))}" for date in dates]
    return ", ".join(clauses)


def _written(spans: Iterable[tuple[float, float]]) -> str:
    return " ".join(
        f"{format_clock(opens)}-{format_clock(closes - 24 if closes > 24 else closes)}"
        for opens, closes in spans
    )
