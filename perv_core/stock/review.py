"""What the dispatcher should know of the forecasts: what each rests on, and which look wrong."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from perv_core.demand.daily import Daily, Source, daily_of
from perv_core.demand.forecast import history_of
from perv_core.demand.forecast.evidence import Evidence
from perv_core.demand.forecast.records import Key, Series
from perv_core.demand.learnt import learnt_k_factors
from perv_core.messages import Message, ShortDate, msg
from perv_core.model import Problem, derived
from perv_core.stock.demand import demand_of

if TYPE_CHECKING:
    from perv_core.demand.forecast.model import Model

SURPRISE_SDS = 4.0  # chance gives this to about one steady branch in a thousand
SURPRISE_RATIO = 1.3  # a smaller difference is not worth a call
MISSED_SHARE = 0.1  # of the capacity: more than a gauge errs by, or moves at a step
RECENT_DAYS = 28
SILENT_TANKS = 1.5  # capacities that should have been used since the last ticket
LEAST_EFFECT = 0.05  # of a driver that is worth naming


class Finding(NamedTuple):
    item: int
    text: Message
    disagrees: bool  # or else the forecast only has little to rest on


def is_borrowed(problem: Problem, item: int) -> bool:
    """Its demand rests on other branches, or on a guess."""
    return bool(daily_of(problem).source[item] >= Source.THIN)


def basis(problem: Problem, item: int) -> Message:
    """What an item's demand rests on."""
    daily = daily_of(problem)
    match daily.source[item]:
        case Source.GIVEN:
            return msg("The demand is the one that you gave.")
        case Source.OWN_ROWS:
            return msg("Your own forecast; on other days, its mean.")
        case Source.YEARLY | Source.RATED if daily.lacks_weather:
            return msg("Your figure, spread by a usual winter, since the case has no weather.")
        case Source.RATED:
            return msg("Your K-factor and base use, with little history or none to correct them.")
        case Source.YEARLY if daily.model and daily.row[item] == daily.model.heating:
            return msg("Your yearly figure, spread by the cold as for a heated home.")
        case Source.YEARLY:
            return msg("Your yearly figure, spread over the year as the history shows.")
        case Source.THIN:
            return msg("Little history: a rough figure, helped by any other branches.")
        case Source.BORROWED:
            return msg("No history of its use: borrowed from the other branches, by capacity.")
        case Source.GUESSED:
            return msg("Nothing tells its use: guessed at one full stock a month.")
    own = _evidence(problem)[daily.keys[item]]
    return msg("Forecast from {days:,} days of history.", days=int((own.end - own.first).sum()))


def learnt_k_factor(problem: Problem, item: int) -> Message | None:
    given = daily_of(problem).items[item].k_factor
    if not given or np.isnan(learnt := float(learnt_k_factors(problem)[item])):
        return None
    return msg("K-factor: {given:.2f} given, {learnt:.2f} learnt.", given=given, learnt=learnt)


def drivers(problem: Problem, item: int, days: int) -> list[Message]:
    """What moves the forecast of the next days away from the item's usual, the strongest first."""
    daily = daily_of(problem)
    start = daily.start.toordinal()
    factors = daily.drivers(item, np.arange(start, start + days))
    effects = [
        (
            change := float(factors[name].mean() - 1),
            msg("{name}: {change:+.0%}", name=title, change=change),
        )
        for name, title in (
            ("weather", msg("Weather")),
            ("season", msg("Season")),
            ("trend", msg("Trend")),
        )
        if name in factors
    ]
    for name, title in (
        ("event", msg("Event")),
        ("holiday", msg("Public holiday")),
        ("year_end", msg("Turn of the year")),
        ("month", msg("Time of the month")),
        ("weekday", msg("Weekday")),
    ):
        if name in factors:
            day = int(np.abs(factors[name] - 1).argmax())
            change, when = float(factors[name][day] - 1), ShortDate.fromordinal(start + day)
            effects.append(
                (
                    change,
                    msg("{name}: {change:+.0%} on {date}", name=title, change=change, date=when),
                )
            )
    effects.sort(key=lambda effect: -abs(effect[0]))
    return [text for change, text in effects if abs(change) >= LEAST_EFFECT]


@derived
def findings(problem: Problem) -> list[Finding]:
    """The items whose readings disagree with their forecast, and then those with little history."""
    found = (finding(problem, item) for item in range(len(daily_of(problem).items)))
    return sorted(filter(None, found), key=lambda each: not each.disagrees)


def finding(problem: Problem, item: int) -> Finding | None:
    daily = daily_of(problem)
    key, evidence = daily.keys[item], _evidence(problem)
    if key in evidence and daily.items[item].capacity:
        series = history_of(problem.records).series[key]
        if text := next(_disagreements(problem, item, evidence[key], series), None):
            return Finding(item, text, True)
    return Finding(item, basis(problem, item), False) if is_borrowed(problem, item) else None


@derived
def _evidence(problem: Problem) -> dict[Key, Evidence]:
    return history_of(problem.records).evidence(problem.settings.start_date)


def _disagreements(problem: Problem, item: int, own: Evidence, series: Series) -> Iterator[Message]:
    daily = daily_of(problem)
    if own.stuck_since is not None:
        missed = _expected(daily, item, own.stuck_since, int(series.day[-1]))
        if missed > MISSED_SHARE * daily.items[item].capacity:
            yield msg(
                "The reading has not moved since {date}. Is the gauge stuck, or the customer gone?",
                date=_short(own.stuck_since),
            )
    if daily.source[item] == Source.HISTORY and daily.model is not None:
        yield from _change(daily.model, daily.row[item])
        yield from _since_last_record(problem, item, series)
    elif daily.source[item] == Source.GIVEN and len(own) >= 3:
        yield from _against_given(daily, item, own)


def _change(model: Model, row: int) -> Iterator[Message]:
    fitted = model.fitted
    if abs(fitted.surprise[row]) < SURPRISE_SDS:
        return
    ratio, days = float(fitted.surprise_ratio[row]), int(fitted.surprise_days[row])
    if ratio > SURPRISE_RATIO:
        yield msg(
            "Used {ratio:.1f} times its forecast in the last {days} days. Is there a leak?",
            ratio=min(ratio, 99.0),
            days=days,
        )
    elif ratio < 1 / SURPRISE_RATIO:
        yield msg(
            "Used only {ratio:.0%} of its forecast in the last {days} days. Is the customer going?",
            ratio=max(ratio, 0.0),
            days=days,
        )


def _since_last_record(problem: Problem, item: int, series: Series) -> Iterator[Message]:
    """The stock in the branches table, against what the history leads one to expect."""
    daily, last = daily_of(problem), int(series.day[-1])
    row, today = daily.items[item], daily.start.toordinal()
    read_on = today - row.stock_age * daily.pe_days
    if np.isnan(series.stock[-1]):
        newest = history_of(problem.records).last_day or last
        silent = series.delivered[-1] > 0 and newest - last > np.diff(series.day).max(initial=0)
        if silent and _expected(daily, item, last, newest) > SILENT_TANKS * row.capacity:
            yield msg("No delivery since {date}. Is the customer gone?", date=_short(last))
        return
    pes = (read_on - last) // daily.pe_days
    if pes < 1 or problem.settings.start_date is None:
        return
    mean, sd = demand_of(problem).moments(item, 1 - row.stock_age - pes, pes)
    expected = float(series.stock[-1] + np.nan_to_num(series.delivered[-1]) - mean)
    # A stock that is higher than expected may only have had a delivery that is not on record yet.
    if expected - row.stock > SURPRISE_SDS * sd + MISSED_SHARE * row.capacity:
        yield msg(
            "The stock is {stock:,.0f}, where about {expected:,.0f} was expected. Is there a leak?",
            stock=row.stock,
            expected=expected,
        )


def _against_given(daily: Daily, item: int, own: Evidence) -> Iterator[Message]:
    recent = own.only(own.end > own.end[-1] - RECENT_DAYS)
    days = int((recent.end - recent.first).sum())
    used, given = max(0.0, float(recent.amount.sum())), float(daily.level[item]) * days
    sd = daily.items[item].spread * np.sqrt(days / daily.pe_days)
    differs = max(used, given) > SURPRISE_RATIO * min(used, given)
    if days >= 7 and differs and abs(used - given) > SURPRISE_SDS * sd:
        yield msg(
            "Used {used:,.0f} in the last {days} days, where the demand that you gave makes "
            "{given:,.0f}.",
            used=used,
            days=days,
            given=given,
        )


def _expected(daily: Daily, item: int, first: int, end: int) -> float:
    return float(
        daily.table(np.array([item]), first - daily.start.toordinal(), end - first)[0].sum()
    )


def _short(day: int) -> date:
    return ShortDate.fromordinal(day)
