"""What a plan rests on that may not hold."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from perv_core.demand.daily import Source, daily_of
from perv_core.messages import Message, ShortDate, msg
from perv_core.model import Plan, Problem, derived
from perv_core.stock.demand import demand_of

Kind = Literal["demand", "season", "readings", "positions", "weather"]

# The days after which a stock is in doubt: one that was read, and one known from a refill.
OLD_READING = 14
OLD_REFILL = 90
ROUGH = "postcode", "town", "guess", "unknown"
CROWD = 4  # branches on one point, which is then a geocoder's fallback
MISSING_DAYS = 2  # of weather, in the week before the plan and in the plan's own
LEAST_WEATHER = 0.1  # the share of a year's use that must follow the weather for that to matter
EVENLY_SPREAD = msg(
    "Yearly figures are spread evenly, with no weather or history to go by. If use follows the "
    "cold, winter's is about twice that: say so in the settings, or add the weather."
)


class Doubt(NamedTuple):
    kind: Kind
    title: Message
    text: Message
    cure: Message
    branches: tuple[str, ...] = ()


def doubts(problem: Problem, plan: Plan) -> list[Doubt]:
    return [*_of_stocks(problem), *_positions(problem, plan)]


@derived
def _of_stocks(problem: Problem) -> list[Doubt]:
    return [*_demand(problem), *_readings(problem)]


def _demand(problem: Problem) -> Iterator[Doubt]:
    daily = daily_of(problem)
    if names := _managed(problem, daily.source >= Source.THIN):
        text = msg("Branches whose demand is only a guess: {count:,}.", count=len(names))
        yield Doubt("demand", msg("Guessed demand"), text, msg("See their forecasts"), names)
    if names := evenly_spread(problem):
        yield Doubt(
            "season",
            msg("Seasons unknown"),
            EVENLY_SPREAD,
            msg("Say whether use follows the cold"),
            names,
        )
    if weather := _weather(problem):
        yield Doubt("weather", msg("Missing weather"), weather, msg("Add the weather"))


def evenly_spread(problem: Problem) -> tuple[str, ...]:
    """The branches whose yearly figures are taken as even, though no one has said that they are."""
    if problem.settings.yearly_use == "even":
        return ()
    daily = daily_of(problem)
    yearly = np.array([item.seasonal for item in daily.items], dtype=bool)
    return _managed(problem, yearly & (daily.source == Source.GIVEN))


def _managed(problem: Problem, items: np.ndarray) -> tuple[str, ...]:
    """The branches of those items, unless they are served only on order."""
    names = dict.fromkeys(daily_of(problem).keys[item][0] for item in np.flatnonzero(items))
    return tuple(name for name in names if problem.branch(name).is_managed)


def _weather(problem: Problem) -> Message | None:
    daily = daily_of(problem)
    rows = daily.row[daily.row >= 0]
    if daily.model is None or (weather := daily.model.weather) is None or not len(rows):
        return None
    weights = daily.model.fitted.weather[rows]
    if np.mean(weights[:, 0] / (weights @ weather.yearly_means)) > 1 - LEAST_WEATHER:
        return None
    if weather.is_guessed:
        return msg("Use follows the cold, and the case has no weather: a usual year is assumed.")
    days = daily.start.toordinal() + np.arange(-7, problem.settings.periods * daily.pe_days)
    missing = days[(days >= weather.first) & ~weather.is_known(days)]
    if weather.first > days[-1]:
        missing = days
    if len(missing) < MISSING_DAYS:
        return None
    return msg(
        "There is no weather from {date}, so the season's usual is assumed.",
        date=ShortDate.fromordinal(min(int(missing[0]), weather.end)),
    )


def _readings(problem: Problem) -> Iterator[Doubt]:
    demand = demand_of(problem)
    age = demand.column("stock_age").astype(np.intp)
    days = age * problem.settings.pe_days
    full = np.array([item.refill_level for item in demand.items], dtype=float)
    used = demand.expected(np.arange(len(age)), 1 - age, age)
    refilled = demand.column("stock") >= 0.9 * full
    old = np.where(refilled, (days > OLD_REFILL) & (used > full / 2), days > OLD_READING)
    if names := _managed(problem, (old & (used > 0)) | (used > full)):
        text = msg("Branches whose stock was last known long ago: {count:,}.", count=len(names))
        yield Doubt(
            "readings", msg("Old readings"), text, msg("Add newer readings or tickets"), names
        )


def _positions(problem: Problem, plan: Plan) -> Iterator[Doubt]:
    visited = dict.fromkeys(name for route in plan.routes for name in route.branches)
    crowded = _crowded(problem)
    names = tuple(n for n in visited if problem.branch(n).located in ROUGH or n in crowded)
    depots = sum(depot.located in ROUGH for depot in problem.depots)
    if count := len(names) + depots:
        text = msg("Places on the routes whose position is only rough: {count:,}.", count=count)
        yield Doubt("positions", msg("Rough positions"), text, msg("Check them on the map"), names)


@derived
def _crowded(problem: Problem) -> set[str]:
    """Branches that share one point with others, though their addresses differ."""
    addresses = {(b.x, b.y, b.address) for b in problem.branches if b.address and not b.located}
    counts = Counter((x, y) for x, y, _ in addresses)
    return {branch.id for branch in problem.branches if counts[branch.x, branch.y] >= CROWD}
