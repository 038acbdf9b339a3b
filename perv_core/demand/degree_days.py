"""The weather table as temperatures, the scale of its degree days, and the K-factors."""

import math
from statistics import median, mode
from typing import NamedTuple

from perv_core.model import Problem
from perv_core.model.forecasts import HIGHEST_CELSIUS_BASE, USUAL_FAHRENHEIT_BASE

BRITISH_BASE = 15.5
USUAL_CELSIUS_BASE = 18.0
MOST_CELSIUS_DEGREE_DAYS = 50
MOST_ROUNDING = 3.0  # degrees
WARM_DAY = 2.0  # °C over the base, for a day that had no degree days


class Base(NamedTuple):
    """Degree days are counted under this temperature, which is in their own scale."""

    degrees: float

    @property
    def per_celsius(self) -> float:
        return 1.8 if self.degrees > HIGHEST_CELSIUS_BASE else 1.0

    @property
    def celsius(self) -> float:
        return (self.degrees - 32) / 1.8 if self.degrees > HIGHEST_CELSIUS_BASE else self.degrees

    def temperature(self, degree_days: float) -> float:
        if not degree_days:
            return self.celsius + WARM_DAY
        return self.celsius - degree_days / self.per_celsius


class Rating(NamedTuple):
    """What the office takes an item to use."""

    a_day: float
    a_degree_day: float


def ratings_of(problem: Problem) -> dict[tuple[str, str], Rating]:
    """By branch and product. A `demand` overrules them, unless it is only a year's mean."""
    return {
        (branch.id, item.product): Rating(item.base_use or 0, 1 / (item.k_factor or math.inf))
        for branch in problem.branches
        if not branch.on_call and any(tank.is_rated for tank in branch.items)
        for item in problem.stocks_of(branch)
        if item.is_rated and (item.demand is None or item.seasonal)
    }


def base_of(problem: Problem) -> Base:
    """That of the K-factors: as most of the weather states it, or as is usual in the country."""
    if stated := [day.base for day in problem.weather if day.base]:
        return Base(mode(stated))
    both = [
        (day.temperature, day.degree_days)
        for day in problem.weather
        if day.temperature is not None and day.degree_days
    ]
    if both and (base := _base_that_fits(both)):
        return base
    if _was_fahrenheit([day.temperature for day in problem.weather[:60] if day.temperature]):
        return Base(USUAL_FAHRENHEIT_BASE)
    settings = problem.settings
    country = settings.country.upper().partition("-")[0]
    counts = [day.degree_days for day in problem.weather if day.degree_days is not None]
    in_gallons = settings.unit.casefold().startswith(("gal", "us gal"))
    is_american = country == "US" or (in_gallons and not country)
    in_celsius = bool(problem.weather) and not counts
    if (is_american and not in_celsius) or max(counts, default=0) > MOST_CELSIUS_DEGREE_DAYS:
        return Base(USUAL_FAHRENHEIT_BASE)
    return Base(BRITISH_BASE if country in ("GB", "IE") else USUAL_CELSIUS_BASE)


def _was_fahrenheit(temperatures: list[float]) -> bool:
    """An older project kept no base, but its figures are round only in the scale they came in."""

    def is_round(degrees: float) -> bool:
        return abs(degrees - round(degrees, 2)) < 1e-6

    return not all(map(is_round, temperatures)) and all(is_round(1.8 * t) for t in temperatures)


def _base_that_fits(days: list[tuple[float, float]]) -> Base | None:
    """From pairs of a temperature and its degree days: the scale in which their sum is steady."""
    in_celsius = [celsius + count for celsius, count in days]
    in_fahrenheit = [32 + 1.8 * celsius + count for celsius, count in days]
    for sums in (in_celsius, in_fahrenheit):
        if max(sums) - min(sums) <= MOST_ROUNDING:
            return Base(round(median(sums), 1))
    return None


def temperatures_of(problem: Problem) -> dict[int, float]:
    """In °C, by date ordinal."""
    usual = base_of(problem)
    found = {}
    for day in problem.weather:
        if day.temperature is not None:
            found[day.date.toordinal()] = day.temperature
        else:
            base = Base(day.base) if day.base else usual
            found[day.date.toordinal()] = base.temperature(day.degree_days or 0)
    return found
