"""Everything on a map that bears one street's name, and where along it a number lies."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from perv_core.model.travel import Floats
from perv_core.streets.areas import middle_of
from perv_core.streets.extract import Extract
from perv_core.streets.geometry import METRES_PER_DEGREE, Integers, Point, metres_between, spans
from perv_core.streets.words import digits_of, house_numbers

SAME_SPOT_METRES = 200
ONE_STREET_METRES = 3000  # from its middle; on a longer one the middle says too little
_GAP_METRES = 1000  # stretches of one name that are farther apart are several streets
_NEIGHBOURS = 20  # how far off a house's number may be and still tell where another is
_ROADSIDE_METRES = 450  # from a milestone to the nearest of a road's points
_MILESTONE_METRES = 60_000  # from the town; a road's count starts again in each state


class Spot(NamedTuple):
    point: Point
    is_house: bool
    is_alone: bool  # no other place is as likely


@dataclass(frozen=True)
class Street:
    """Its points, in any town: houses first, then stretches of road."""

    extract: Extract
    name: str
    points: Floats
    numbers: Integers  # texts, as are the next two; 0 for a stretch
    postcodes: Integers
    towns: Integers
    ranges: Integers  # its rows among the extract's interpolated numbers

    @classmethod
    def named(cls, extract: Extract, names: list[int]) -> Self:
        texts = np.array(names, dtype=np.int32)

        def rows(group: str) -> Integers:
            streets = extract.groups[group]["street"]
            starts = np.searchsorted(streets, texts)
            return spans(starts, np.searchsorted(streets, texts, "right") - starts)

        def column(name: str) -> np.ndarray:
            on_road = np.zeros(len(stretches), int)
            if name in extract.groups["stretches"]:
                on_road = extract.groups["stretches"][name][stretches]
            return np.concatenate([extract.groups["houses"][name][houses], on_road])

        houses = rows("houses")
        stretches = rows("stretches")
        columns = map(column, ("points", "number", "postcode", "town"))
        return cls(extract, extract.text(texts[0]), *columns, rows("ranges"))  # type: ignore[call-arg, arg-type]

    def houses(self, rows: Integers, number: str) -> Integers:
        """Those of the rows that have the number."""
        numbered = rows[self.numbers[rows] > 0]
        return numbered[[number in self._numbers_at(row) for row in numbered.tolist()]]

    def spot(self, chosen: Integers, fit: Floats, numbers: list[str]) -> Spot:
        """`chosen` are the rows in the right town, best first, and `numbers` the number's forms."""
        for number in numbers:
            if len(same := self.houses(chosen, number)):
                points = self.points[same[fit[same] == fit[same[0]]]]
                is_alone = bool(metres_between(points, points[0]).max() < SAME_SPOT_METRES)
                return Spot(middle_of(points if is_alone else points[:1]), True, is_alone)
        points = self.points[chosen]
        if numbers and (spot := self._in_a_range(digits_of(numbers[-1]), points)):
            return spot
        parts = _connected(points)
        best = parts[fit[chosen] == fit[chosen[0]]]
        middle = middle_of(points[parts == np.bincount(best).argmax()])
        is_alone = not parts.any() and metres_between(points, middle).max() < ONE_STREET_METRES
        between = self._among(chosen, digits_of(numbers[-1])) if numbers else None
        if between and metres_between(points, between).max() < 2 * ONE_STREET_METRES:
            is_alone = True
        return Spot(between or middle, False, bool(is_alone))

    def at_km(self, chosen: Integers, km: float) -> Spot | None:
        """By the milestones along it."""
        stones = self.extract.groups["milestones"]
        road = self.points[self.numbers == 0]
        near = metres_between(stones["points"], self.points[chosen[0]]) < _MILESTONE_METRES
        known = {}
        for point, mark in zip(stones["points"][near], stones["km"][near].tolist(), strict=True):
            if len(road) and metres_between(road, point).min() < _ROADSIDE_METRES:
                known[mark] = point
        if km in known:
            return Spot(middle_of(known[km][None]), False, True)
        below = max((mark for mark in known if mark < km), default=None)
        above = min((mark for mark in known if mark > km), default=None)
        # Stones that are farther apart than their marks, even in miles, are two roads'.
        if (
            below is not None
            and above is not None
            and metres_between(known[below], known[above]) < 1700 * (above - below)
        ):
            share = (km - below) / (above - below)
            point = known[below] + share * (known[above] - known[below])
            return Spot(_nearest(road, point), False, True)
        nearest = min(known, key=lambda mark: abs(mark - km), default=None)
        if nearest is None or abs(nearest - km) > 5:
            return None
        return Spot(middle_of(known[nearest][None]), False, abs(nearest - km) <= 1)

    def _numbers_at(self, row: int) -> list[str]:
        return house_numbers(self.extract.text(self.numbers[row]))

    def _in_a_range(self, number: int, near: Floats) -> Spot | None:
        """On a line along which the map says that the numbers run evenly."""
        ranges = {name: array[self.ranges] for name, array in self.extract.groups["ranges"].items()}
        first, last = ranges["numbers"].T
        holds = (np.minimum(first, last) <= number) & (number <= np.maximum(first, last))
        holds &= (number - ranges["origin"]) % ranges["step"] == 0
        points = []
        for k in np.flatnonzero(holds):
            start, end = ranges["ends"][k]
            point = start + (number - first[k]) / (last[k] - first[k]) * (end - start)
            if metres_between(near, point).min() < _GAP_METRES:
                points.append(point)
        if not points:
            return None
        is_alone = bool(metres_between(points, points[0]).max() < SAME_SPOT_METRES)
        return Spot(middle_of(points[0][None]), True, is_alone)

    def _among(self, chosen: Integers, number: int) -> Point | None:
        """Where a house should be, going by the numbers on its side of the street."""
        rows = chosen[self.numbers[chosen] > 0].tolist()
        houses = sorted((n, row) for row in rows for n in self._numbers_at(row) if "-" not in n)
        known = {digits_of(n): self.points[row] for n, row in reversed(houses)}
        side = [n for n in known if n % 2 == number % 2] or list(known)
        below = max((n for n in side if n <= number), default=None)
        above = min((n for n in side if n > number), default=None)
        apart = np.inf
        if below is not None and above is not None:
            share = (number - below) / (above - below)
            between = known[below] + share * (known[above] - known[below])
            apart = float(metres_between(known[below], known[above]))
            if apart < 3 * SAME_SPOT_METRES:
                return middle_of(between[None])
        nearest = min(known, key=lambda n: abs(n - number), default=None)
        if nearest is not None and abs(nearest - number) <= _NEIGHBOURS:
            return middle_of(known[nearest][None])
        return _nearest(self.points[chosen], between) if apart < ONE_STREET_METRES else None


def _nearest(points: Floats, point: Floats) -> Point:
    x, y = points[np.argmin(metres_between(points, point))].tolist()
    return x, y


def _connected(points: Floats) -> Integers:
    """For each point, the number of the unbroken street that it is on."""
    flat = points * (np.cos(np.radians(points[0, 1])), 1) * METRES_PER_DEGREE
    cells, owners = np.unique((flat / 100).round() * 100, axis=0, return_inverse=True)
    tree = KDTree(cells)
    links = tree.sparse_distance_matrix(tree, _GAP_METRES, output_type="coo_matrix")
    return connected_components(links, directed=False)[1][owners.ravel()]
