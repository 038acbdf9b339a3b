"""A case's history, and what was fitted to it. An edited problem shares both with the last."""

from __future__ import annotations

from datetime import date, timedelta
from functools import cached_property
from typing import TYPE_CHECKING, Any

from perv_core.demand.climate import place_of, usual_temperatures
from perv_core.demand.degree_days import base_of, ratings_of, temperatures_of
from perv_core.demand.forecast.evidence import Evidence, evidence
from perv_core.demand.forecast.records import Key, Series, by_item
from perv_core.demand.forecast.special_days import Effect, effects_of
from perv_core.model import Problem, Record
from perv_core.model.holidays import public_holidays
from perv_core.model.long_table import remembered

if TYPE_CHECKING:
    from perv_core.demand.forecast.model import Model

YEARS_BACK, YEARS_AHEAD = 4, 5  # of holidays, around the history's end
MODELS_KEPT = 3  # so that undoing a change of weather, events or country fits nothing again


class History:
    def __init__(self, series: dict[Key, Series]) -> None:
        self.series = {key: own for key, own in series.items() if len(own.day)}
        self.last_day = max((int(own.day[-1]) for own in self.series.values()), default=None)
        self._models: list[tuple[Any, Model]] = []

    @property
    def next_monday(self) -> date | None:
        """Where a case has no start date, the day that its PE 1 most likely is."""
        last = self.last_day and date.fromordinal(self.last_day)
        return last + timedelta(7 - last.weekday()) if last else None

    def before(self, day: date) -> History:
        """What was known on that morning."""
        return History({key: own.before(day.toordinal()) for key, own in self.series.items()})

    @cached_property
    def _undated(self) -> dict[Key, Evidence]:
        return {key: evidence(own) for key, own in self.series.items()}

    def evidence(self, today: date | None) -> dict[Key, Evidence]:
        """Today's date tells whether a month's total lies before its row's date or after."""
        return self._undated | {
            key: evidence(self.series[key], today.toordinal())
            for key in self._just_written(today)
            if today
        }

    def _just_written(self, today: date | None) -> list[Key]:
        if today is None:
            return []
        periodic = (key for key, own in self._undated.items() if own.in_periods)
        return [key for key in periodic if 0 <= today.toordinal() - self.series[key].day[-1] <= 3]

    def model(self, problem: Problem) -> Model:
        """Fitted with that problem's weather, events, country and K-factors."""
        from perv_core.demand.forecast.model import Model
        from perv_core.demand.forecast.weather import Weather

        today = problem.settings.start_date
        ratings = ratings_of(problem)
        base = base_of(problem)
        is_heated = problem.settings.yearly_use == "heating" or any(
            rating.a_degree_day for rating in ratings.values()
        )
        place = place_of(problem) if is_heated else None
        tables = problem.weather, problem.events, ratings
        key = tables, base, place, problem.settings.country, self._just_written(today)
        for known, model in self._models:
            if known == key:
                return model
        temperatures = temperatures_of(problem)
        climate = usual_temperatures(*place) if place else None
        weather = Weather(temperatures, base, climate) if temperatures or place else None
        model = Model(self.evidence(today), weather, self._effects(problem), ratings)
        self._models = [(key, model), *self._models][:MODELS_KEPT]
        return model

    def _effects(self, problem: Problem) -> list[Effect]:
        if self.last_day is None:
            return []
        year = date.fromordinal(self.last_day).year
        holidays = dict[int, str]()
        for each in range(max(year - YEARS_BACK, 1), min(year + YEARS_AHEAD, date.max.year)):
            named = public_holidays(problem.settings.country, each)
            holidays |= {day.toordinal(): name for day, name in named.items()}
        return effects_of(((row.date.toordinal(), row.name) for row in problem.events), holidays)


def history_of(records: tuple[Record, ...]) -> History:
    return remembered(records, History, lambda: History(by_item(records)))
