"""Where an address was found, and how surely."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from perv_core.model.address import Address, address_of
from perv_core.model.parts import Branch, Depot, Located
from perv_core.model.problem import Problem
from perv_core.model.travel import Floats
from perv_core.streets.geometry import Point, metres_between
from perv_core.streets.words import name_key, words_of

CREDIT = "© OpenStreetMap contributors"
_MOST_ON_A_PIN = 2
_BEST_FIRST = ("", "house", "street", "postcode", "town", "guess", "unknown")


class Addressed(NamedTuple):
    """A depot or a branch that is to be placed by its address."""

    table: str
    id: str
    label: str
    address: str
    parts: tuple[str, ...] = ()  # the town, state, postcode and country, where they are known

    @property
    def whole(self) -> Address:
        return Address(self.address, *self.parts)


@dataclass(frozen=True, slots=True)
class Match:
    x: float
    y: float
    located: Located
    found: str = ""  # what is at that position, as the map writes it


def is_better(match: Match, other: Match | None) -> bool:
    """Nothing is better than a position that the user gave."""
    return other is None or _BEST_FIRST.index(match.located) < _BEST_FIRST.index(other.located)


def addressed(table: str, place: Depot | Branch) -> Addressed:
    return Addressed(table, place.id, place.label, place.address, address_of(place)[1:])


def crowded(addresses: Sequence[Address], points: Sequence[Point | None]) -> list[list[int]]:
    """The numbers of the places that share a position though their addresses differ too much:
    they are in two towns, or have more than two streets and numbers."""
    sharing = defaultdict(list)
    for number, (address, point) in enumerate(zip(addresses, points, strict=True)):
        if point is not None and address.line:
            sharing[point].append(number)
    groups = []
    for numbers in (each for each in sharing.values() if len(each) > 1):
        towns = {name_key(addresses[number].town) for number in numbers} - {""}
        houses = {_house(addresses[number]) for number in numbers}
        if len(towns) > 1 or len(houses) > _MOST_ON_A_PIN:
            groups.append(numbers)
    return groups


def _house(address: Address) -> tuple[str, ...]:
    return tuple(w.text for w in words_of(address.street) if not (w.of_unit or w.after_hash))


def worst_first(
    places: Sequence[Addressed], matches: Sequence[Match | None]
) -> tuple[list[int], set[int]]:
    """The order in which to review the places, and those of them that crowd one pin."""
    points = [(m.x, m.y) if m and m.located not in ("", "unknown") else None for m in matches]
    crowds = {k for group in crowded([place.whole for place in places], points) for k in group}
    middle = np.median([point for point in points if point] or [(0, 0)], axis=0)

    def badness(k: int) -> tuple[float, bool, float]:
        match = matches[k]
        rank = _BEST_FIRST.index(match.located if match else "unknown")
        if k in crowds:
            rank = max(rank, _BEST_FIRST.index("postcode"))
        return -rank, k not in crowds, -float(metres_between(points[k] or middle, middle))

    return sorted(range(len(places)), key=badness), crowds


def credit_for(kinds: Iterable[Located]) -> str:
    """Whom positions that were found in these ways come from. Nominatim's and Photon's are
    OpenStreetMap's too."""
    found = set(kinds) - {"", "unknown"}
    if found & {"town", "guess"}:
        return f"{CREDIT}, GeoNames"
    return CREDIT if found else ""


def credit_of(problem: Problem) -> str:
    return credit_for(place.located for place in problem.places)


def or_the_middle(matches: Sequence[Match | None], known: Floats) -> list[Match]:
    """A case needs a position for every place, so one that was not found is marked as such."""
    positions = np.vstack([known, *((match.x, match.y) for match in matches if match)])
    x, y = np.median(positions, axis=0).round(6).tolist()
    return [match or Match(x, y, "unknown") for match in matches]
