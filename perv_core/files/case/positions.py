"""Positions that are valid, but very likely wrong."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from perv_core.files.tables.report import some
from perv_core.messages import msg
from perv_core.model import Branch, Depot, Problem
from perv_core.model.address import address_of
from perv_core.model.travel import Floats
from perv_core.streets.match import crowded

Place = TypeVar("Place", Depot, Branch)
_SPREADS = 4  # how many typical distances from the centre make a place an outlier
_LEAST_DEGREES = 1.0


@dataclass(frozen=True, slots=True)
class Suspect:
    place: Depot | Branch
    message: str
    swappable: bool
    others: tuple[Depot | Branch, ...] = ()  # that would be swapped with it

    @property
    def places(self) -> tuple[Depot | Branch, ...]:
        return (self.place, *self.others)


def suspects(problem: Problem) -> list[Suspect]:
    """Places at 0, 0, and outliers that a swap of latitude and longitude would bring home."""
    if not problem.geographic:
        return []
    if both := _depots_against_branches(problem):
        return both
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
    ] + [_crowd(places) for places in on_one_pin(problem)]


def on_one_pin(problem: Problem) -> list[list[Depot | Branch]]:
    """Places whose given positions are the same, though their addresses are not."""
    places = [p for p in problem.places if p.address and not p.located and (p.x or p.y)]
    groups = crowded(list(map(address_of, places)), [(place.x, place.y) for place in places])
    return [[places[number] for number in group] for group in groups]


def _crowd(places: list[Depot | Branch]) -> Suspect:
    message = msg(
        "Places with different addresses share the position {lat:g}, {lon:g}, as when a geocoder "
        "gives up ({count:,}): {names}. Empty their positions to have their addresses found.",
        lat=places[0].y,
        lon=places[0].x,
        count=len(places),
        names=some([place.label for place in places], 5),
    )
    return Suspect(places[0], message, False, tuple(places[1:]))


def _depots_against_branches(problem: Problem) -> list[Suspect]:
    """If one whole table is swapped, nothing tells which."""
    depots, branches = np.split(problem.positions, [len(problem.depots)])
    if not len(branches) or not problem.positions.any(axis=1).all():
        return []
    centre = np.quantile(branches, 0.5, axis=0, method="lower")
    away, away_if_swapped = _degrees(depots, centre), _degrees(depots[:, ::-1], centre)
    reach = max(_LEAST_DEGREES, 2 * _degrees(branches, centre).max())
    if not ((away > reach) & (away_if_swapped < away / 3)).all():
        return []
    offers = (
        (
            problem.depots,
            msg(
                "The depots and the branches disagree on which is the latitude. Either the "
                "depots have latitude and longitude swapped, as at {lat:g}, {lon:g}…",
                lat=depots[0, 1],
                lon=depots[0, 0],
            ),
        ),
        (
            problem.branches,
            msg(
                "…or the branches have them swapped, as at {lat:g}, {lon:g}. Swap one or the "
                "other.",
                lat=branches[0, 1],
                lon=branches[0, 0],
            ),
        ),
    )
    return [
        Suspect(places[0], message, all(abs(place.x) <= 90 for place in places), places[1:])
        for places, message in offers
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
