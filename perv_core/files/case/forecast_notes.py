"""Warnings about a history and the tables beside it: how they were read, and what they lack."""

from collections.abc import Iterable, Iterator
from datetime import date

import numpy as np

from perv_core.demand.daily import Source, daily_of
from perv_core.demand.forecast import history_of
from perv_core.demand.forecast.records import Key
from perv_core.files.tables.report import some
from perv_core.messages import Message, msg
from perv_core.model import Problem
from perv_core.stock.doubts import EVENLY_SPREAD, evenly_spread
from perv_core.stock.review import findings


def forecast_notes(problem: Problem) -> Iterator[Message]:
    if any(item.seasonal for b in problem.branches for item in b.items) and evenly_spread(problem):
        yield EVENLY_SPREAD
    if not (problem.records or problem.weather or problem.demand):
        return
    history, daily = history_of(problem.records), daily_of(problem)
    if strays := history.series.keys() - set(daily.keys):
        yield msg("The history of {names} belongs to no branch.", names=_names(strays))
    twice = []
    for (branch, _), own in history.series.items():
        days = own.day[~np.isnan(own.consumed)]
        twice += [f"{branch} {_iso(day)}" for day in np.unique(days[1:][np.diff(days) == 0])[:9]]
    if twice:
        yield msg("The history has two rows for one day: {names}.", names=some(twice))
    evidence = history.evidence(problem.settings.start_date)
    if periodic := [key for key, own in evidence.items() if own.in_periods]:
        yield msg(
            "Rows of consumed that lie a week or more apart are read as the totals of those "
            "weeks or months: {names}.",
            names=_names(periodic),
        )
    if weak := [daily.keys[item] for item in np.flatnonzero(daily.source >= Source.THIN)]:
        yield msg(
            "Too little history, so the demand is a rough figure, borrowed from any other "
            "branches ({count}): {names}.",
            count=len(weak),
            names=_names(weak),
        )
    if odd := [daily.keys[found.item] for found in findings(problem) if found.disagrees]:
        yield msg(
            "The latest records disagree with the demand that is expected ({count}): {names}.",
            count=len(odd),
            names=_names(odd),
        )
    weather = daily.model.weather if daily.model and problem.weather else None
    if weather and not weather.whole_year:
        yield msg(
            "The weather table covers less than a year, so the other seasons' temperatures are "
            "unknown. Add past temperatures."
        )


def _iso(day: int) -> str:
    return date.fromordinal(day).isoformat()


def _names(keys: Iterable[Key]) -> str:
    return some(sorted(" ".join(key).strip() for key in keys))
