"""Which of the world's towns an address names, and whether a position contradicts it."""

from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

import numpy as np

from perv_core.model.travel import Floats
from perv_core.streets import world
from perv_core.streets.geometry import Point, metres_between
from perv_core.streets.match import Match
from perv_core.streets.parts import Parts
from perv_core.streets.words import FILLERS, STREET_TYPES, Word, forms_of, name_key, words_of

_REGION_METRES = 600_000  # a firm's places lie within about this of each other
_COUNTY_METRES = 80_000
_SURE_SHARE = 0.9  # of the pull of all its namesakes, by their size and nearness
_LONGEST_NAME = 6  # words
_VOTERS = 1000  # candidates that choose the region, when no position is known
_TYPES = set(STREET_TYPES.values())


def is_elsewhere(parts: Parts, point: Point) -> bool:
    """Whether the point lies in another country or state than the address names."""
    if not (parts.state or parts.country):
        return False
    around = world.states_at(point)
    country = _country_of(parts)
    if country and all(state[:2] != country for state in around):
        # Lebanon is a town too, and Georgia a state.
        namesakes = world.towns().points[world.towns_named(name_key(parts.country))]
        is_near = (metres_between(namesakes, point) < _COUNTY_METRES).any()
        if not is_near and world.states_named(parts.country).isdisjoint(around):
            return True
    named = world.states_named(parts.state)
    if not named or not named.isdisjoint(around):
        return False
    # In Italy MI is no state but a province, unless the town is one of Michigan's.
    return any(state[:2] == around[0][:2] for state in named) or bool(in_named_region(parts))


def in_named_region(parts: Parts) -> list[int]:
    """The listed towns of its name in the state that the address names, or else the country."""
    states = world.towns().states
    if named := world.states_named(parts.state):
        return [number for number in candidates(parts) if states[number] in named]
    return [number for number in candidates(parts) if states[number][:2] == _country_of(parts)]


def find_towns(addresses: Sequence[Parts], known: Floats) -> list[Match | None]:
    """Of towns that share a name, the one is taken that is near the `known` positions, or else
    near the other addresses' towns."""
    towns = world.towns()
    options = [_allowed(parts) for parts in addresses]
    if len(known):
        centre = np.median(known, axis=0)
    elif numbers := [number for each in options for number in each][:_VOTERS]:
        near = metres_between(towns.points[numbers, None], towns.points[numbers]) < _REGION_METRES
        firsts = np.cumsum([0, *filter(None, map(len, options))])
        votes = np.logical_or.reduceat(near, firsts[firsts < len(numbers)], axis=1).sum(axis=1)
        centre = towns.points[numbers[np.argmax(votes + np.log(towns.thousands[numbers]) / 20)]]
    else:
        return [None] * len(addresses)
    home = world.states_at(tuple(centre))[0][:2]
    return [_best(*pair, centre, home) for pair in zip(addresses, options, strict=True)]


def candidates(parts: Parts) -> list[int]:
    """The towns that the address may name, wherever they are."""
    if parts.town:
        plain = parts.town.partition("(")[0]
        return world.towns_named(name_key(parts.town)) or world.towns_named(name_key(plain))
    points = world.towns().points
    chosen: list[int] = []
    for run in reversed(list(_runs(words_of(", ".join((parts.street, *parts.places)))))):
        numbers = _named_at_the_end(run)
        if not numbers and len(run[-1]) == 2:  # a province, as in Milano MI
            numbers = _named_at_the_end(run[:-1])
        if not chosen:
            chosen = numbers
        elif numbers:
            # Before Alicante, Alcoy is the town. Before Campinas, Centro is not Madrid's.
            near = metres_between(points[numbers, None], points[chosen]) < _COUNTY_METRES
            chosen = np.compress(near.any(axis=1), numbers).tolist() or chosen
    return chosen


def _country_of(parts: Parts) -> str:
    code = parts.country.strip().upper()
    return world.country_named(parts.country) or (code if len(code) == 2 else "")


def _allowed(parts: Parts) -> list[int]:
    if parts.is_box:
        return []
    points = world.towns().points
    numbers = in_named_region(parts) or candidates(parts)
    return [number for number in numbers if not is_elsewhere(parts, tuple(points[number]))]


def _best(parts: Parts, numbers: list[int], centre: Floats, home: str) -> Match | None:
    towns = world.towns()
    named = world.states_named(parts.state)
    if any(state[:2] == home for state in named):
        numbers = [number for number in numbers if towns.states[number] in named]
    if not numbers:
        return None
    metres = metres_between(towns.points[numbers], centre)
    near = metres < _REGION_METRES
    pull = (near == near.max()) * towns.thousands[numbers] / (metres + 20_000) ** 2
    best = np.argmax(pull)
    number = numbers[best]
    is_named = towns.states[number] in named or towns.states[number][:2] == _country_of(parts)
    is_sure = (near[best] or is_named) and pull[best] > _SURE_SHARE * pull.sum()
    # Within a state nearness tells little, and the larger namesake may be a city's district.
    rivals = [towns.thousands[n] for n in set(numbers) if towns.states[n] == towns.states[number]]
    is_sure &= towns.thousands[number] > _SURE_SHARE * sum(rivals)
    x, y = towns.points[number].tolist()
    return Match(x, y, "town" if is_sure else "guess", world.title_of(number))


def _named_at_the_end(run: list[str]) -> list[int]:
    for start in range(max(0, len(run) - _LONGEST_NAME), len(run)):
        # In Rua São Paulo the name is the street's; in Main Street Dover it is the town's.
        before = run[:start]
        if before and (before[0] in _TYPES or before[-1] not in _TYPES or len(before) < 2):
            continue
        key = " ".join(run[start:])
        if len(key) > 2 and key not in _TYPES and (numbers := world.towns_named(key)):
            return numbers
    return []


def _runs(words: Sequence[Word]) -> Iterator[list[str]]:
    """The words between commas and numbers, but for those that plainly name a street."""
    kept = (word for word in words if not word.of_unit and word.spelt not in FILLERS)
    runs = [list(run) for _, run in groupby(kept, lambda word: (word.part, word.is_figure))]
    for run, after in zip_longest(runs, runs[1:]):
        is_numbered = after and after[0].part == run[0].part and len(after[0].spelt) < 4
        if not (run[0].is_figure or is_numbered or len(forms_of(run[-1].spelt)) > 1):
            yield [word.text for word in run]
