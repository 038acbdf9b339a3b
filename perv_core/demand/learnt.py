"""The K-factors that the histories show."""

import numpy as np

from perv_core.demand.climate import NORMAL_YEAR
from perv_core.demand.daily import daily_of
from perv_core.model import Problem, derived
from perv_core.model.travel import Floats

MOST_FLAT = 0.9  # the share of a year's use that ignores the weather, for a K-factor to be told


@derived
def learnt_k_factors(problem: Problem) -> Floats:
    """[item]: the K-factor that, with the given base use, best fits its forecast of a year.

    It is NaN for an item that has no history to learn from, or does not follow the cold.
    """
    daily = daily_of(problem)
    found = np.full(len(daily.items), np.nan)
    model = daily.model
    if model is None or model.weather is None or daily.lacks_weather:
        return found
    own = [model.rows.get(key) == row for key, row in zip(daily.keys, daily.row, strict=True)]
    items = np.flatnonzero(own)
    rows = daily.row[items]
    degree_days = model.weather.degree_days(NORMAL_YEAR)
    base = np.array([daily.items[item].base_use or 0 for item in items])
    use = daily.level[items, None] * model.normal_years(rows)
    heating = (use - base[:, None]) @ degree_days
    follows = (model.fitted.weather[rows, 0] < MOST_FLAT) & (heating > 0)
    found[items[follows]] = degree_days @ degree_days / heating[follows]
    return found
