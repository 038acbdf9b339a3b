"""The weather table as temperatures, and the scale that its degree days are counted in."""

from statistics import mode
from typing import NamedTuple

from perv_core.model import Problem
from perv_core.model.forecasts import HIGHEST_CELSIUS_BASE, USUAL_FAHRENHEIT_BASE

BRITISH_BASE = 15.5
USUAL_CELSIUS_BASE = 18.0
MOST_CELSIUS_DEGREE_DAYS = 50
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


def base_of(problem: Problem) -> Base:
    """That of the K-factors: as most of the weather states it, or as is usual in the country."""
    if stated := [day.base for day in problem.weather if day.base]:
        return Base(mode(stated))
    settings = problem.settings
    country = settings.country.upper().partition("-")[0]
    counts = [day.degree_days for day in problem.weather if day.degree_days is not None]
    in_gallons = settings.unit.casefold().startswith(("gal", "us gal"))
    is_american = country == "US" or (in_gallons and not country)
    in_celsius = bool(problem.weather) and not counts
    if (is_american and not in_celsius) or max(counts, default=0) > MOST_CELSIUS_DEGREE_DAYS:
        return Base(USUAL_FAHRENHEIT_BASE)
    return Base(BRITISH_BASE if country in ("GB", "IE") else USUAL_CELSIUS_BASE)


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
