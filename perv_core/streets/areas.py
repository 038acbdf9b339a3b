"""An extract's towns and postcodes, and whether a point lies in one."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import KDTree

from perv_core.model.travel import Floats
from perv_core.streets import world
from perv_core.streets.extract import Extract, Place
from perv_core.streets.geometry import Integers, Point, enclosed, metres_between, within
from perv_core.streets.names import Key, Vocabulary
from perv_core.streets.parts import plain_postcode
from perv_core.streets.words import name_key

INSIDE, NEAR = 1.0, 0.5
_NEAR_RADII = 1.5
_POSTCODE_METRES = 2000
_POSTAL_COUNTRIES = ("US", "CA", "GB", "IE", "AU", "NZ")
_POSTAL_METRES = 25_000  # how far out a town may lend its name to addresses
_VILLAGE_METRES = 2500  # the radius of the smallest place that is a town of its own


@dataclass
class Town:
    """All that bears one name: places, boundaries, and the text by which houses name it."""

    name: str
    places: list[Place] = field(default_factory=list)
    outlines: list[Floats] = field(default_factory=list)
    texts: list[int] = field(default_factory=list)

    @property
    def is_district(self) -> bool:
        return bool(self.places) and self.places[0].radius < _VILLAGE_METRES


class Areas:
    """`has_postal_towns` tells whether addresses here name the town of their post office, and
    `is_listed` whether the bundled list knows any of the map's own towns."""

    def __init__(self, extract: Extract, vocabulary: Vocabulary) -> None:
        self._extract = extract
        self._houses = houses = extract.groups["houses"]
        self._radii = np.array([place.radius for place in extract.places])
        self._vocabulary = vocabulary
        self.towns: dict[Key, Town] = {}
        self._middles: dict[tuple[str, int], Point] = {}
        for place in extract.places:
            for name in place.names:
                self._town(name).places.append(place)
        points, starts = extract.groups["towns"]["points"], extract.groups["towns"]["starts"]
        for number, names in enumerate(extract.boundary_names):
            for name in names:
                self._town(name).outlines.append(points[starts[number] : starts[number + 1]])
        for text in np.setdiff1d(houses["town"], 0).tolist():
            self._town(extract.text(text)).texts.append(text)
        x, y = np.reshape(extract.bounds, (2, 2)).mean(axis=0).tolist()
        self.has_postal_towns = world.states_at((x, y))[0][:2] in _POSTAL_COUNTRIES
        self.is_listed = False
        self._add_listed_towns()
        groups = houses, extract.groups["stretches"]
        self._codes = np.concatenate([group["postcode"][group["postcode"] > 0] for group in groups])
        self._coded = np.concatenate([group["points"][group["postcode"] > 0] for group in groups])
        self._coded_tree = KDTree(self._coded, balanced_tree=False)
        self.postcodes: defaultdict[str, list[int]] = defaultdict(list)
        for text in np.unique(self._codes).tolist():
            self.postcodes[plain_postcode(extract.text(text))].append(text)

    def _town(self, name: str) -> Town:
        return self.towns.setdefault(self._vocabulary.learn(name), Town(name))

    def _add_listed_towns(self) -> None:
        """An extract may hold a town's streets, and lack its middle and its boundary."""
        listed = world.towns()
        west, south, east, north = self._extract.bounds
        around = west - 0.4, south - 0.3, east + 0.4, north + 0.3
        for number in np.flatnonzero(within(listed.points, around)):
            x, y = point = listed.points[number].tolist()
            thousands = int(listed.thousands[number])
            radius = int(np.clip(700 * thousands**0.5, _VILLAGE_METRES, _POSTAL_METRES))
            outside = metres_between(point, np.clip(point, (west, south), (east, north)))
            if outside > (_POSTAL_METRES if self.has_postal_towns else radius / 2):
                continue
            town = self._town(listed.names[number])
            self.is_listed |= bool(town.places or town.outlines or town.texts)
            is_mapped = any(metres_between((p.x, p.y), point) < 10_000 for p in town.places)
            if not is_mapped and not enclosed(np.array([point]), town.outlines)[0]:
                town.places.append(Place([], x, y, radius, 1000 * thousands))
                town.places.sort(key=lambda place: -place.radius)
            for name in filter(None, listed.other_names[number].split("|")):
                self.towns.setdefault(self._vocabulary.learn(name), town)

    def is_off_the_map(self, name: str) -> bool:
        """Whether the list has towns of that name, and all of them elsewhere."""
        points = world.towns().points[world.towns_named(name_key(name))]
        return len(points) > 0 and not within(points, self._extract.bounds).any()

    def in_town(self, town: Town, points: Floats, tagged: Integers) -> Floats:
        """`INSIDE`, `NEAR` or 0 for each point. `tagged` is the town that each says it is in."""
        fit = np.zeros(len(points))
        for place in town.places:
            radii = metres_between(points, (place.x, place.y)) / place.radius
            near = np.flatnonzero(radii < _NEAR_RADII)
            fit[near] = np.maximum(fit[near], NEAR)
            if not any(enclosed(np.array([(place.x, place.y)]), [o])[0] for o in town.outlines):
                fit[near[self._is_nearest(place, points[near], radii[near])]] = INSIDE
        if not (town.places or town.outlines):
            fit[metres_between(points, self.centre(town)) < _POSTCODE_METRES] = NEAR
        for outline in town.outlines:
            fit[enclosed(points, [outline])] = INSIDE
        fit[np.isin(tagged, town.texts)] = INSIDE
        return fit

    def in_reach(self, town: Town, points: Floats) -> np.ndarray:
        """Whether the town's post office may serve each point."""
        return self.has_postal_towns & (metres_between(points, self.centre(town)) < _POSTAL_METRES)

    def _is_nearest(self, place: Place, points: Floats, radii: Floats) -> np.ndarray:
        """With no boundary, a point belongs to the nearest place of about that size.

        A town that only the list has, and that therefore has no `names`, yields to any village.
        """
        others = self._extract.place_points
        alike = (self._radii >= place.radius) & (self._radii < 2 * place.radius)
        if not place.names:
            alike = self._radii >= _VILLAGE_METRES
        alike &= metres_between(others, (place.x, place.y)) < 4 * place.radius
        theirs = metres_between(points[:, None], others[alike]) / self._radii[alike]
        return radii <= theirs.min(axis=1, initial=np.inf) * 1.2

    def in_postcode(self, code: str, points: Floats, tagged: Integers) -> Floats:
        """A point with no postcode of its own takes that of the nearest one that has."""
        nearest = self._coded_tree.query(points)[1]
        codes = np.where(tagged > 0, tagged, self._codes[nearest])
        close = metres_between(points, self._coded[nearest]) < _POSTCODE_METRES
        around = metres_between(points, self.postcode_centre(code)) < 2 * _POSTCODE_METRES
        return np.where(np.isin(codes, self.postcodes[code]) & close, INSIDE, around * NEAR)

    def centre(self, town: Town) -> Point:
        if town.places:
            return town.places[0].x, town.places[0].y
        if town.outlines:
            return middle_of(town.outlines[0].mean(axis=0, keepdims=True))
        return self._middle("town", town.texts, self._houses["town"], self._houses["points"])

    def postcode_centre(self, code: str) -> Point:
        return self._middle("postcode", self.postcodes[code], self._codes, self._coded)

    def _middle(self, tag: str, texts: list[int], tags: Integers, points: Floats) -> Point:
        if (tag, texts[0]) not in self._middles:
            self._middles[tag, texts[0]] = middle_of(points[np.isin(tags, texts)])
        return self._middles[tag, texts[0]]

    def name_near(self, point: Point) -> str:
        """The town in which a point seems to be."""
        large = np.flatnonzero(self._radii >= _VILLAGE_METRES)
        if not len(large):
            return ""
        metres = metres_between(self._extract.place_points[large], point)
        return self._extract.places[large[np.argmin(metres / self._radii[large] ** 0.5)]].names[0]


def middle_of(points: Floats) -> Point:
    """The one of the points that is nearest to their median."""
    x, y = points[np.argmin(metres_between(points, np.median(points, axis=0)))]
    return float(x), float(y)
