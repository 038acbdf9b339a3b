"""A rough year of temperatures for a place, for a heated case whose weather does not cover one."""

import numpy as np

from perv_core.model import Problem
from perv_core.model.travel import Floats

YEAR = 365.2425
NORMAL_YEAR = 3_000_000 + np.arange(364)  # date ordinals that no weather table reaches
COLDEST_DAY = 20  # of the year, in the north
USUAL_PLACE = 0.0, 50.0  # longitude and latitude, for a case with neither
WARMEST_MEAN = 17.0  # °C; a place that is heated has a winter
COLDEST_MEAN = 0.0


def place_of(problem: Problem) -> tuple[float, float]:
    """The longitude and latitude of the first depot, to a whole degree."""
    depot = problem.depots[0]
    return (round(depot.x), round(depot.y)) if problem.geographic else USUAL_PLACE


def usual_temperatures(longitude: float, latitude: float) -> Floats:
    """[day of the year], in °C. It knows only that continents have harder winters than coasts."""
    from_equator = abs(latitude)
    is_inland = latitude > 0 and (-120 < longitude < -50 or longitude > 20)
    if is_inland:
        mean = 41.5 - 0.75 * from_equator
        swing = max(0.31 * from_equator, 6.0)
    else:
        mean = 36.0 - 0.5 * from_equator
        swing = 7.0
    winter = np.cos(2 * np.pi * (np.arange(365) - COLDEST_DAY) / YEAR)
    if latitude < 0:
        winter = -winter
    return np.clip(mean, COLDEST_MEAN, WARMEST_MEAN) - swing * winter
