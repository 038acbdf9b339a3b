"""Positions that are valid, but very likely wrong."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from perv_core.messages import msg
from perv_core.model import Branch, Depot, Problem
from perv_core.model.travel import Floats

Place = TypeVar("Place", Depot, Branch)
_SPREADS = 4  # how many typical distances from the centre make a place an outlier
_LEAST_DEGREES = 1.0


@dataclass(frozen=True, slots=True)
class Suspect:
    place: Depot | Branch
    message: str
    swappable: bool


def suspects(problem: Problem) -> list[Suspect]:
    """Places at 0, 0, and outliers that a swap of latitude and longitude would bring home."""
    if not problem.geographic:
        return []
    points = problem.positions
    at_zero = ~points.any(axis=1)
    swapped = np.zeros(len(points), dtype=bool)
    if not at_zero.all():
        # The lower median is a real place's coordinate even when there are only two.
        centre = np.quantile(points[~at_zero], 0.5, axis=0, method="lower")
        away, away_if_swapped = _degrees(points, centre), _degrees(points[:, ::-1], centre)
        spread = np.quantile(away[~at_zero], 0.5, method="lower")
        reach = max(_LEAST_DEGREES, _SPREADS * spread)
        swapped = (away > reach) & (away_if_swapped < away / 3) & (abs(points[:, 0]) <= 90)
    return [
        _suspect(problem.places[number], bool(swapped[number]))
        for number in np.flatnonzero(at_zero | swapped)
    ]


def swap_positions(problem: Problem, chosen: Collection[Depot | Branch]) -> Problem:
    def mended(places: tuple[Place, ...]) -> tuple[Place, ...]:
        return tuple(replace(p, x=p.y, y=p.x) if p in chosen else p for p in places)

    return replace(problem, depots=mended(problem.depots), branches=mended(problem.branches))


def _degrees(points: Floats, centre: Floats) -> Floats:
    gap = (points - centre + 180) % 360 - 180
    return np.hypot(gap[:, 0], gap[:, 1])


def _suspect(place: Depot | Branch, swappable: bool) -> Suspect:
    name = f"{place.id} ({place.name})" if place.name else place.id
    if swappable:
        message = msg(
            "{name} is far from the others at {lat:g}, {lon:g}. Its latitude and longitude "
            "look swapped.",
            name=name,
            lat=place.y,
            lon=place.x,
        )
    else:
        message = msg("{name} is at 0, 0, in the ocean. Give it its position.", name=name)
    return Suspect(place, message, swappable)
