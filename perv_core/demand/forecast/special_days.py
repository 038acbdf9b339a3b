"""Days that may differ from the rest: events, public holidays, and parts of the month and year."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from perv_core.demand.dated import Ints

Kind = Literal["event", "holiday", "month", "year_end"]
MOST_EVENTS = 100  # names; the commonest are learnt
# Cash and fuel follow pay, and much else follows Christmas, with or without a table to say so.
MONTH_PARTS = (1, 3), (4, 7), (8, 12), (18, 23), (24, 27), (28, 31)
YEAR_END = (1211, 1217), (1218, 1224), (1225, 1226), (1227, 1231), (101, 101), (102, 108)
EPOCH = date(1970, 1, 1).toordinal()


class Effect(NamedTuple):
    kind: Kind
    name: str
    sd: float  # how large it may be, before any evidence, as a share of demand
    days: frozenset[int] = frozenset()  # date ordinals, of an event or a holiday
    part: tuple[int, int] = (0, 0)  # or else its first and last day of the month, or month and day


def effects_of(events: Iterable[tuple[int, str]], holidays: Mapping[int, str]) -> list[Effect]:
    """Each is learnt from what those before it leave unexplained, so the general come first."""
    effects = []
    if holidays:
        days = frozenset(holidays)
        effects.append(Effect("holiday", "", 0.5, days))
        for shift in (-1, 1):
            effects.append(Effect("holiday", "", 0.2, frozenset(d + shift for d in days) - days))
        effects += _named("holiday", holidays.items(), 0.2)
    effects += _named("event", events, 0.7)
    effects += [Effect("year_end", "", 0.15, part=part) for part in YEAR_END]
    return effects + [Effect("month", "", 0.04, part=part) for part in MONTH_PARTS]


def _named(kind: Kind, rows: Iterable[tuple[int, str]], sd: float) -> list[Effect]:
    days: dict[str, set[int]] = defaultdict(set)
    names: dict[str, str] = {}
    for day, name in rows:
        days[names.setdefault(name.strip().casefold(), name)].add(day)
    commonest = Counter({name: len(own) for name, own in days.items()}).most_common(MOST_EVENTS)
    return [Effect(kind, name, sd, frozenset(days[name])) for name, _ in commonest]


def falls_on(effects: list[Effect], days: Ints) -> NDArray[np.bool_]:
    """[effect, day]"""
    dates = (days - EPOCH).astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    of_month = (dates - months).astype(np.intp) + 1
    of_year = (months.astype(np.intp) % 12 + 1) * 100 + of_month
    table = np.zeros((len(effects), len(days)), dtype=bool)
    for row, effect in zip(table, effects, strict=True):
        if effect.days:
            row[:] = np.isin(days, list(effect.days))
        else:
            number = of_month if effect.kind == "month" else of_year
            row[:] = (effect.part[0] <= number) & (number <= effect.part[1])
    return table
