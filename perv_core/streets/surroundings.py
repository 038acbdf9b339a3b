"""The part of a large extract that a case needs."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from perv_core.model.address import Address
from perv_core.model.travel import Floats
from perv_core.streets import world
from perv_core.streets.geometry import METRES_PER_DEGREE, Bounds, metres_between, within
from perv_core.streets.parts import Parts, parts_of
from perv_core.streets.towns import candidates, find_towns, in_named_region
from perv_core.streets.words import name_key

Village = tuple[str, float, float]
MARGIN_METRES = 20_000  # kept around the places, for the roads between them
LEAST_MARGIN_METRES = 8_000  # a part that was read before will do while this much is left
_TOWN_METRES = 8_000  # from a town's middle to its addresses, beyond the margin


@dataclass(frozen=True)
class Wanted:
    """A case's positions, and the addresses of those places that have none yet."""

    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    addresses: Sequence[Address] = ()

    def __bool__(self) -> bool:
        return bool(len(self.points) or self.addresses)

    @property
    def names_towns(self) -> bool:
        return any(parts_of(address).places for address in self.addresses)

    def corners(self, bounds: Bounds | None, villages: Callable[[], list[Village]]) -> Floats:
        """Points that span the places on a map. Its `villages` are asked for only if the list of
        towns may lack one that an address names."""

        def on_map(points: Floats) -> Floats:
            return points[within(points, bounds)] if bounds else points

        known = on_map(self.points)
        if not self.addresses:
            return known
        parts = [each for each in map(parts_of, self.addresses) if not each.is_box]
        near = known if len(known) or not bounds else np.reshape(bounds, (2, 2))
        towns = []
        unlisted = set()
        for each, match in zip(parts, find_towns(parts, near), strict=True):
            is_on_map = match and len(on_map(np.array([(match.x, match.y)])))
            if match and is_on_map:
                towns.append((match.x, match.y))
            # With no state named, a small town on the list may be an unlisted one's namesake.
            if not (is_on_map and (in_named_region(each) or _is_large(each))):
                unlisted.add(each.places)
        if any(unlisted):
            towns += _villages_named(unlisted, villages(), np.vstack([known, *towns]))
        if not towns:
            return known
        return np.vstack([known, np.reshape(around(np.array(towns), _TOWN_METRES), (2, 2))])


def around(points: Floats, metres: float) -> Bounds:
    up = metres / METRES_PER_DEGREE
    across = up / max(0.1, np.cos(np.radians(np.abs(points[:, 1]).max())))
    west, south = (points.min(axis=0) - (across, up)).tolist()
    east, north = (points.max(axis=0) + np.array([across, up])).tolist()
    return west, south, east, north


def _is_large(parts: Parts) -> bool:
    return bool(world.towns().thousands[candidates(parts)].min() >= world.LARGE)


def _villages_named(
    places: set[tuple[str, ...]], villages: list[Village], others: Floats
) -> list[tuple[float, float]]:
    """Of each name, the one nearest to the other places; or all, if there are no others."""
    by_name = defaultdict(list)
    for name, x, y in villages:
        by_name[name_key(name)].append((x, y))
    found = []
    for names in places:
        points = next(filter(None, (by_name[name_key(name)] for name in reversed(names))), [])
        if points and len(others):
            points = [points[np.argmin(metres_between(points, np.median(others, axis=0)))]]
        found += points
    return found
