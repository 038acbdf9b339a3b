"""Finds a list of addresses with whatever there is: extracts, a geocoder, the list of towns."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from perv_core.model.address import Address
from perv_core.model.travel import Floats
from perv_core.streets.addresses import AddressBook
from perv_core.streets.extract import Extract
from perv_core.streets.geometry import metres_between
from perv_core.streets.match import Match, crowded, is_better
from perv_core.streets.parts import parts_of
from perv_core.streets.towns import find_towns, in_named_region

Asked = Address | str
Finder = Callable[[Asked], Match | None]

# How far from every other place is too far for a weak match.
_FAR_METRES = 100_000
_FAR_SPREADS = 4  # times the median distance from the middle
_FAR_FROM_FEW_METRES = 600_000.0  # when there are too few others to show their spread
_FEW = 5


def finder_of(extract: Extract) -> Finder:
    """Its index is made only if it is asked."""
    return lambda address: _book(extract).find(address)


@lru_cache(maxsize=5)
def _book(extract: Extract) -> AddressBook:
    return AddressBook(extract)


def locate(
    addresses: Sequence[Asked],
    finders: Sequence[Finder],
    known: Floats,
    progress: Callable[[int, int], None] = lambda *_: None,
    stop: Callable[[], bool] = lambda: False,
) -> dict[Asked, Match]:
    """A later finder is asked only where the earlier ones did not find the house.

    `known` are the positions that the case has already. Stopping keeps what was found.
    """
    distinct = [each for each in dict.fromkeys(addresses) if not parts_of(each).is_box and each]
    found: dict[Asked, Match] = {}
    rest = []
    for done, address in enumerate(distinct):
        if stop():
            break
        progress(done, len(distinct))
        for find in finders:
            match = find(address)
            if match and is_better(match, found.get(address)):
                found[address] = match
                if match.located == "house":
                    break
        if address not in found:
            rest.append(address)
    weak = {address for address, match in found.items() if match.located == "guess"}
    if rest:
        points = np.vstack([known, *((match.x, match.y) for match in found.values())])
        for address, match in zip(rest, find_towns(list(map(parts_of, rest)), points), strict=True):
            if match:
                found[address] = match
                if match.located == "guess" or not in_named_region(parts_of(address)):
                    weak.add(address)
    for address in _strays(found, weak, known):
        del found[address]
    houses = [address for address, match in found.items() if match.located == "house"]
    lines = [Address(each) if isinstance(each, str) else each for each in houses]
    for group in crowded(lines, [(found[each].x, found[each].y) for each in houses]):
        found |= {houses[k]: replace(found[houses[k]], located="guess") for k in group}
    return {a: replace(m, x=round(m.x, 6), y=round(m.y, 6)) for a, m in found.items()}


def _strays(found: dict[Asked, Match], weak: set[Asked], known: Floats) -> list[Asked]:
    """The weak matches that are far from all other places. One guess vouches for no other."""
    others = ((match.x, match.y) for match in found.values() if match.located != "guess")
    points = np.vstack([known, *others])
    far = _FAR_FROM_FEW_METRES
    if len(points) >= _FEW:
        spread = np.median(metres_between(points, np.median(points, axis=0)))
        far = max(_FAR_METRES, _FAR_SPREADS * spread)
    firm = {(match.x, match.y) for address, match in found.items() if address not in weak}
    firm |= set(map(tuple, known.tolist()))
    points = np.unique(points, axis=0)
    strays = []
    for address in weak:
        spot = found[address].x, found[address].y
        metres = metres_between(points, spot)
        if spot not in firm and metres.any() and metres[metres > 0].min() > far:
            strays.append(address)
    return strays
