"""A day's demand is a level times factors for the weather, the calendar, the season and trend."""

import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from perv_core.demand.climate import NORMAL_YEAR, YEAR
from perv_core.demand.dated import Ints, weekday_of
from perv_core.demand.degree_days import Rating
from perv_core.demand.forecast.calendar_fit import USUAL_NOISE, CalendarFit
from perv_core.demand.forecast.evidence import Evidence
from perv_core.demand.forecast.level import USUAL_RUNS, Levels, fit_levels
from perv_core.demand.forecast.records import Key
from perv_core.demand.forecast.season import HARMONICS, fit_season, season_factor, trend_factor
from perv_core.demand.forecast.special_days import Effect, falls_on
from perv_core.demand.forecast.totals import Totals, day_noise
from perv_core.demand.forecast.weather import CURVES, Weather, fit_weather, rated_weights
from perv_core.model.travel import Floats

LEAST_TOTALS = 3
LEAST_DAYS = 7
RATING_BLOCKS = 1.0  # of a year's history, that count as much as a K-factor's shape
RATED_WILDNESS = 2.0  # now and then a K-factor is far off
MOST_THREADS = 4
POOL = 300  # items fitted together: enough to learn from, and few enough for the processor's cache


@dataclass(frozen=True)
class Fitted(Levels):
    """Arrays by row."""

    weather: Floats  # [row, curve]
    weekdays: Floats  # [row, 7]
    factors: Floats  # [row, effect]
    season: Floats  # [row, wave]
    trend: Floats
    end: Ints  # the day after the row's history
    thin: NDArray[np.bool_]  # too little history to stand alone
    middle: Floats  # the day that its level was last seen at
    covered: Floats  # the days from the first record to the last


class Model:
    """The fit of a whole history. It keeps no records, so it is small enough to send to workers."""

    def __init__(
        self,
        evidence: Mapping[Key, Evidence],
        weather: Weather | None,
        effects: list[Effect],
        ratings: Mapping[Key, Rating],
    ) -> None:
        self.weather = weather
        self.effects = effects
        means = np.eye(1, CURVES)[0] if weather is None else weather.yearly_means
        weights = {key: rated_weights(rating) for key, rating in ratings.items()}
        # What each rating makes of a day in a normal year, and the shape that it gives.
        self.rated = {key: float(own @ means) for key, own in weights.items()}
        self._shapes = {key: own / self.rated[key] for key, own in weights.items()}
        self.rows: dict[Key, int] = {}
        self.typical: dict[str, int] = {}  # by product: the row of an item with no evidence
        by_product: dict[str, list[Key]] = defaultdict(list)
        for key in sorted(key for key, own in evidence.items() if len(own)):
            by_product[key[1]].append(key)
        pools = [
            keys[start::count]
            for keys in by_product.values()
            for count in [-(-len(keys) // POOL)]
            for start in range(count)
        ]
        with ThreadPoolExecutor(min(MOST_THREADS, os.cpu_count() or 1)) as threads:
            parts = list(threads.map(partial(self._fit, evidence), pools))
        rows = 0
        for pool, part in zip(pools, parts, strict=True):
            self.rows |= {key: row for row, key in enumerate(pool, rows)}
            if not part.thin.all():
                self.typical[pool[0][1]] = rows + len(pool)
            rows += len(pool) + 1
        # Rows for a product with no history: even demand, and a home's heating.
        self.flat = rows
        self.heating = None
        parts.append(self._assumed(np.eye(1, CURVES)))
        rows += 1
        if weather is not None and weather.has_seasons:
            self.heating = rows
            parts.append(self._assumed(weather.usual_heating()[None]))
            rows += 1
        # And one for each item that has a rating and no history.
        unseen = [key for key in ratings if key not in self.rows]
        self.unseen = {key: row for row, key in enumerate(unseen, rows)}
        shapes = [self._shapes[key] for key in self.unseen]
        rated = self._assumed(np.reshape(shapes, (-1, CURVES)))
        parts.append(replace(rated, wildness=rated.wildness * RATED_WILDNESS))
        self.fitted = Fitted(
            *(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Fitted))
        )

    def _fit(self, evidence: Mapping[Key, Evidence], keys: Sequence[Key]) -> Fitted:
        totals = Totals([evidence[key] for key in keys])
        covered = (totals.row_end - totals.row_first).astype(float)
        if self.weather is None:
            weather = np.eye(1, CURVES).repeat(totals.rows + 1, axis=0)
            shape = np.ones((totals.rows, len(totals.days)))
        else:
            weather = fit_weather(totals, self.weather)
            # A few weeks of one season say little of the others, however often they were read.
            seen = np.maximum(totals.blocks - 2, 0) * np.minimum(covered / YEAR, 1) ** 2
            for row, key in enumerate(keys):
                if key in self._shapes:
                    given = RATING_BLOCKS / (RATING_BLOCKS + seen[row])
                    weather[row] += given * (self._shapes[key] - weather[row])
            shape = weather[:-1] @ self.weather.curves(totals.days)
        calendar = CalendarFit(totals, shape, self.effects)
        shape = calendar.shape
        season, trend = fit_season(totals, calendar.trimmed, totals.sums(shape))
        shape *= season_factor(season[:-1], totals.days)
        shape *= trend_factor(trend[:-1], np.arange(len(totals.days)) - totals.row_end[:, None])
        fitted = 2 * (weather[:-1, 0] < 0.9) + np.minimum(np.abs(season[:-1]) / 0.03, 1).sum(axis=1)
        fitted += calendar.fitted
        levels = fit_levels(totals, calendar.trimmed, totals.sums(shape), fitted)
        unit = np.r_[totals.unit, 1.0]
        figures: dict[str, Any] = vars(levels) | {
            "level": levels.level * unit,
            "scale": levels.scale * unit,
        }
        end = totals.days[0] + np.r_[totals.row_end, totals.row_end.max()]
        return Fitted(
            **figures,
            weather=weather,
            weekdays=calendar.weekdays,
            factors=calendar.factors,
            season=season,
            trend=trend,
            end=end,
            thin=np.r_[
                (totals.count < LEAST_TOTALS) | (totals.block_days.sum(axis=1) < LEAST_DAYS), True
            ],
            middle=end - np.r_[totals.block_days[:, -1], 0] * 2 / 3,
            covered=np.r_[covered, np.median(covered)],
        )

    def _assumed(self, weather: Floats) -> Fitted:
        rows = len(weather)
        figures: dict[str, Any] = {each.name: np.zeros(rows) for each in fields(Fitted)}
        figures |= {
            "noise": np.full(rows, USUAL_NOISE),
            "runs": np.full(rows, USUAL_RUNS),
            "wildness": np.ones(rows),
            "weather": weather,
            "weekdays": np.ones((rows, 7)),
            "factors": np.ones((rows, len(self.effects))),
            "season": np.zeros((rows, 2 * HARMONICS)),
            "end": np.zeros(rows, dtype=np.intp),
            "thin": np.ones(rows, dtype=bool),
        }
        return Fitted(**figures)

    @cached_property
    def yearly_means(self) -> Floats:
        """[row]: of `normal_years`."""
        return self.normal_years(np.arange(len(self.fitted.level))).mean(axis=1)

    def normal_years(self, rows: Ints) -> Floats:
        """[row, day]: the shape without its trend, in a year of normal weather."""
        drivers = self.drivers(rows, NORMAL_YEAR)
        del drivers["trend"]
        return reduce(np.multiply, drivers.values())

    def drivers(self, rows: Ints, days: Ints) -> dict[str, Floats]:
        """[row, day]: each factor of demand, by its name."""
        fitted = self.fitted
        special = falls_on(self.effects, days)
        found = {
            "weekday": fitted.weekdays[rows][:, weekday_of(days)],
            "season": season_factor(fitted.season[rows], days),
            "trend": trend_factor(fitted.trend[rows], days - fitted.end[rows, None]),
        }
        if self.weather is not None:
            found["weather"] = fitted.weather[rows] @ self.weather.curves(days)
        logs = np.log(fitted.factors[rows])
        kinds = np.array([e.kind for e in self.effects])
        for kind in dict.fromkeys(kinds.tolist()):
            found[kind] = np.exp(logs[:, kinds == kind] @ special[kinds == kind])
        return found

    def shape(self, rows: Ints, days: Ints) -> tuple[Floats, Floats, Floats | None]:
        """[row, day]: demand over the level, and two variances over the level's square.

        They are that of the day's noise, and that of a temperature which is not known.
        """
        drivers = self.drivers(rows, days)
        shape = drivers.pop("weekday")
        for factor in drivers.values():
            shape *= factor
        noise = self.fitted.noise[rows, None] * day_noise(shape)
        if self.weather is None:
            return shape, noise, None
        doubt = self.fitted.weather[rows] @ self.weather.doubt(days)
        return shape, noise, np.square(doubt * shape / drivers["weather"])
