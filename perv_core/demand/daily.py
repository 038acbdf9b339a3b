"""Each item's demand by the day, from whichever source the case has for it."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum
from typing import TYPE_CHECKING

import numpy as np

from perv_core.demand.dated import Ints, weekday_of
from perv_core.demand.forecast import history_of
from perv_core.demand.overrules import overrules
from perv_core.demand.ratings import weigh_ratings
from perv_core.demand.risk import SPELL, Risk
from perv_core.model import Item, Problem, derived
from perv_core.model.parts import DEFAULT_SPREAD
from perv_core.model.travel import Floats

if TYPE_CHECKING:
    from perv_core.demand.forecast.model import Model

A_MONDAY = date(2001, 1, 1)  # stands for PE 1 where nothing gives a date
# Standard deviations of a level that is not an item's own, as shares of it.
YEARLY_DOUBT = 0.15
LEAST_BORROWED_DOUBT = 0.25
GUESSED_DOUBT = 0.6
LEAST_SHAPE_DAYS = 42  # of a history, to spread a yearly figure in place of the cold
LEAST_HEATED_SHAPE_DAYS = 330  # and where that figure is known to follow the cold
SHARED_DOUBT = 0.25  # of that standard deviation, which the items have in common
OWN_ROWS_DAYS = 28
GUESSED_DAYS = 30  # that a full stock lasts, where nothing at all tells


class Source(IntEnum):
    """Where an item's demand comes from."""

    GIVEN = 0
    OWN_ROWS = 1  # the mean of its rows in the `demand` table
    YEARLY = 2
    RATED = 3  # its K-factor and base use, with little history or none
    HISTORY = 4
    THIN = 5  # a little history, and the other branches
    BORROWED = 6
    GUESSED = 7


@dataclass(frozen=True, repr=False)
class Forecasted(Problem):
    """A problem that carries the fit of its history in place of the records, as of some day."""

    model: Model = field(kw_only=True)
    made_on: date = field(kw_only=True)

    @property
    def tells_demand(self) -> bool:
        return True


class Daily:
    """Arrays by item. A forecast is its `level` times the shape of its `row` in the model."""

    def __init__(self, problem: Problem) -> None:
        pairs = [(b.id, item) for b in problem.branches for item in problem.stocks_of(b)]
        self.items = tuple(item for _, item in pairs)
        self.keys = [(branch, item.product) for branch, item in pairs]
        self.pe_days = problem.settings.pe_days
        self._yearly_use = problem.settings.yearly_use
        count = len(pairs)
        own = overrules(problem)
        self.overrules = {n: own[key] for n, key in enumerate(self.keys) if key in own}
        history = history_of(problem.records)
        self.start = problem.settings.start_date or history.next_monday or A_MONDAY
        self.source = np.full(count, Source.GIVEN)
        self.row = np.full(count, -1)
        self.level = np.array([item.demand or 0.0 for item in self.items]) / self.pe_days
        self.scale = self.level.copy()  # that the noise is in proportion to
        self.risk = Risk(
            self.pe_days, np.zeros(count), np.zeros(count), np.zeros(count), np.ones(count)
        )
        self.model: Model | None = None
        dated = problem.settings.start_date is not None or history.last_day is not None
        if unknown := [
            n
            for n, item in enumerate(self.items)
            if item.demand is None or (item.seasonal and dated)
        ]:
            if isinstance(problem, Forecasted):
                self.model = problem.model
                today = problem.made_on
            else:
                self.model = history.model(problem)
                today = self.start
            self._forecast(self.model, np.array(unknown), today.toordinal())

    def _forecast(self, model: Model, items: Ints, today: int) -> None:
        fitted = model.fitted
        risk = self.risk
        rows = np.array([model.rows.get(self.keys[n], -1) for n in items.tolist()])
        own = items[rows >= 0]
        rows = rows[rows >= 0]
        self.row[own] = rows
        self.source[items] = Source.BORROWED
        self.source[own] = np.where(fitted.thin[rows], Source.THIN, Source.HISTORY)
        self.level[own] = fitted.level[rows]
        self.scale[own] = fitted.scale[rows]
        # Where demand has died away, its noise still has the old scale.
        widening = np.minimum(fitted.scale[rows] / np.maximum(fitted.level[rows], 1e-9), 3) ** 2
        age = np.maximum(today - fitted.middle[rows], 0)
        risk.doubt[own] = (fitted.doubt[rows] + fitted.drift[rows] * age) * widening
        is_rated = np.array([self.keys[item] in model.rated for item in items.tolist()])
        if is_rated.any():
            self._rate(model, items[is_rated])
        for item in items[~is_rated].tolist():
            if (given := self.items[item].demand) is not None:
                self._spread_over_year(model, item, given / self.pe_days)
            elif self.row[item] < 0 and self._rows_stand_alone(model, item):
                self.source[item] = Source.OWN_ROWS
                self.level[item] = self.scale[item] = self.overrules[item].mean
        peers = _Peers(self)
        for item in np.flatnonzero(self.source >= Source.THIN).tolist():
            self._borrow(model, item, peers)
        shaped = items[self.row[items] >= 0]
        for name in ("runs", "drift", "wildness"):
            getattr(risk, name)[shaped] = getattr(fitted, name)[self.row[shaped]]
        for item in items.tolist():
            if self.items[item].demand_sd is not None or self.items[item].distribution == "poisson":
                risk.runs[item] = risk.doubt[item] = risk.drift[item] = 0
                risk.wildness[item] = 1

    def _rate(self, model: Model, items: Ints) -> None:
        """From their K-factors, as far as their histories do not correct them."""
        learnt = self.source[items] == Source.HISTORY
        self.source[items[~learnt]] = Source.RATED
        has_weather = not self.lacks_weather
        given = np.zeros(len(items))
        for place, item in enumerate(items.tolist()):
            key = self.keys[item]
            self.row[item] = model.unseen.get(key, self.row[item])
            yearly = self.items[item].demand
            # A year's use is surer than a K-factor with a climate that is only guessed.
            given[place] = model.rated[key] if has_weather or not yearly else yearly / self.pe_days
        given /= model.yearly_means[self.row[items]]
        own = self.level[items] * [self.keys[item] in model.rows for item in items.tolist()]
        level, self.risk.doubt[items] = weigh_ratings(
            given, own, self.risk.doubt[items], learnt, has_weather
        )
        self.scale[items] = np.where(learnt, self.scale[items], level)
        self.level[items] = level

    def _rows_stand_alone(self, model: Model, item: int) -> bool:
        """To overrule a borrowed forecast for a few days must not change its other days."""
        own = self.overrules.get(item)
        return own is not None and (own.days >= OWN_ROWS_DAYS or not model.typical)

    def _spread_over_year(self, model: Model, item: int, mean: float) -> None:
        """By its own history, or else by the others', or else as a heated home."""
        row: int | None = int(self.row[item])
        if self.source[item] != Source.HISTORY:
            row = model.typical.get(self.items[item].product)
        if self._yearly_use != "even" and model.heating is not None:
            least = LEAST_HEATED_SHAPE_DAYS if self._yearly_use else LEAST_SHAPE_DAYS
            if row is None or model.fitted.covered[row] < least:
                row = model.heating
        if row is None:
            self.source[item] = Source.GIVEN
            self.row[item] = -1
            self.risk.doubt[item] = 0
        else:
            self.source[item] = Source.YEARLY
            self.row[item] = row
            self.risk.doubt[item] = YEARLY_DOUBT**2
            mean /= model.yearly_means[row]
        self.level[item] = self.scale[item] = mean

    def _borrow(self, model: Model, item: int, peers: _Peers) -> None:
        """As much for its capacity as the others use, as far as its own few days do not tell."""
        product = self.items[item].product
        capacity = self.items[item].full_scale
        turnover, doubt, row = peers.of(product, model)
        if self.source[item] == Source.BORROWED:
            self.source[item] = Source.BORROWED if turnover else Source.GUESSED
            self.row[item] = row
            level = capacity * (turnover or 1 / GUESSED_DAYS)
        elif turnover and self.level[item] > 0:
            own = self.risk.doubt[item]
            level = self.level[item] * (capacity * turnover / self.level[item]) ** (
                own / (own + doubt)
            )
            doubt *= own / (own + doubt)
        elif turnover:
            level = capacity * turnover / 2
        else:
            return
        self.level[item] = self.scale[item] = level
        self.risk.doubt[item] = doubt

    @property
    def lacks_weather(self) -> bool:
        """Demand follows the cold, of which only a rough climate tells."""
        return bool(self.model and self.model.weather and self.model.weather.is_guessed)

    @property
    def dated(self) -> Ints:
        """The items whose demand does not simply repeat from week to week."""
        return np.union1d(np.flatnonzero(self.row >= 0), list(self.overrules)).astype(np.intp)

    def table(
        self, items: Ints, first: int, count: int, overruled: bool = True, summed: bool = True
    ) -> tuple[Floats, Floats]:
        """[item, day]: the mean and the noise's variance, from `first` days after PE 1 begins.

        Variances that are to be `summed` allow for the weather's coming in spells.
        """
        days = self.start.toordinal() + first + np.arange(count)
        if self.model is not None and (shaped := self.row[items] >= 0).any():
            mean, noise, weather = self.model.shape(np.maximum(self.row[items], 0), days)
            level = self.level[items, None]
            mean *= level
            noise *= self.scale[items, None] ** 2
            if weather is not None:
                noise += weather * level**2 * (SPELL if summed else 1)
        else:
            shaped = np.zeros(len(items), dtype=bool)
            (mean, noise) = np.empty((2, len(items), count))
        for place, number in enumerate(items.tolist()):
            item = self.items[number]
            if not shaped[place]:
                share = np.divide(item.pattern or (1,) * 7, np.mean(item.pattern or 1))
                mean[place] = self.level[number] * share[weekday_of(days)]
                sd = spread_of(item, self.level[number] * self.pe_days)
                noise[place] = (sd * share[weekday_of(days)]) ** 2 / self.pe_days
            elif item.pattern and self.model is not None and self.row[number] == self.model.heating:
                mean[place] *= np.divide(item.pattern, np.mean(item.pattern))[weekday_of(days)]
            if shaped[place] and item.demand_sd is not None:
                noise[place] = item.demand_sd**2 / self.pe_days
            if overruled and (own := self.overrules.get(number)):
                covered = own.covers(days)
                mean[place, covered] = amounts = own.daily(days[covered])
                noise[place, covered] = self._relative_noise(number) * amounts**2
            if item.distribution == "poisson":
                noise[place] = mean[place]
        return mean, noise

    def drivers(self, item: int, days: Ints) -> dict[str, Floats]:
        """The factors of an item's forecast on those dates, by name. Its usual demand is 1."""
        if self.model is None or (row := self.row[item]) < 0:
            return {}
        found = {name: f[0] for name, f in self.model.drivers(np.array([row]), days).items()}
        if self.model.weather is not None:
            found["weather"] /= self.model.fitted.weather[row] @ self.model.weather.yearly_means
        return found

    def shared_doubt(self, first: Ints, days: Ints) -> Floats:
        """[item]: the standard deviation that a sum of days has in common with the other items'.

        It is a share of that sum, and comes from the weather and from errors of the whole forecast.
        """
        variance = SHARED_DOUBT**2 * self.risk.doubt
        shaped = self.row >= 0
        if self.model is not None and self.model.weather is not None and shaped.any():
            today = self.start.toordinal()
            begins = today + first[shaped]
            weights = self.model.fitted.weather[self.row[shaped]]
            ends = begins + days[shaped]
            variance[shaped] += self.model.weather.sum_doubts(weights, begins, ends, today) ** 2
        return np.sqrt(variance)

    def _relative_noise(self, number: int) -> float:
        """The user's figure for a day is as unsure, for its size, as the item's others."""
        item = self.items[number]
        row = self.row[number]
        if self.model is not None and row >= 0 and item.demand_sd is None:
            return float(self.model.fitted.noise[row])
        usual = (self.level[number] or self.overrules[number].mean) * self.pe_days
        return (spread_of(item, usual) / usual) ** 2 * self.pe_days if usual else 0.0


def spread_of(item: Item, mean: float) -> float:
    """The standard deviation in a PE of an item that is not forecast."""
    return DEFAULT_SPREAD * mean if item.demand_sd is None else item.demand_sd


class _Peers:
    """What the items that know their demand use in a day, for each unit of capacity."""

    def __init__(self, daily: Daily) -> None:
        self._daily, self._known = daily, dict[str, tuple[float, float, int]]()

    def of(self, product: str, model: Model) -> tuple[float, float, int]:
        """That turnover (0 with no peer), the variance of its logarithm, and the row to follow."""
        if product not in self._known:
            self._known[product] = self._find(product, model)
        return self._known[product]

    def _find(self, product: str, model: Model) -> tuple[float, float, int]:
        daily = self._daily
        turnover = daily.level / [item.full_scale or np.inf for item in daily.items]
        same = np.array([item.product == product for item in daily.items])
        sure = (daily.source <= Source.HISTORY) & (turnover > 0)
        learnt = daily.source == Source.HISTORY
        thin = (daily.source == Source.THIN) & (turnover > 0)
        for peers in (same & sure & learnt, same & sure, same & thin, sure):
            if peers.any():
                logs = np.log(turnover[peers])
                doubt = (logs.var() * len(logs) + 2 * GUESSED_DOUBT**2) / (len(logs) + 1)
                row = model.typical.get(product, model.flat)
                heated = (daily.row[peers] == model.heating) | (daily.source[peers] == Source.RATED)
                if model.heating is not None and heated.any() and not (peers & learnt).any():
                    row = model.heating
                return float(np.exp(np.median(logs))), max(doubt, LEAST_BORROWED_DOUBT**2), row
        return 0.0, GUESSED_DOUBT**2, model.flat


@derived
def daily_of(problem: Problem) -> Daily:
    return Daily(problem)
