"""Finds an address in an extract: the house, or else the street, the postcode or the town.

Each street that the words may spell is tried. The words that it leaves name the town, the postcode
and the number, and the street that explains most of them wins.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from perv_core.model.address import Address
from perv_core.model.travel import Floats
from perv_core.streets import world
from perv_core.streets.areas import INSIDE, NEAR, Areas
from perv_core.streets.extract import Extract
from perv_core.streets.geometry import Point, metres_between
from perv_core.streets.match import Match
from perv_core.streets.names import Key, NameIndex, Reading, Spelling, Vocabulary, spelling
from perv_core.streets.parts import Parts, parts_of, plain_postcode
from perv_core.streets.street import ONE_STREET_METRES, SAME_SPOT_METRES, Street
from perv_core.streets.towns import in_named_region, is_elsewhere
from perv_core.streets.words import (
    Word,
    has_letter,
    km_in,
    plain_number,
    weight,
    words_of,
)

_CLOSE_SCORE = 0.15
_HOUSE_BONUS = 0.3
_HINT = 0.1  # the weight of a district beside that of the town
_DECIDES = 0.35  # enough to rule out those points of a street that lack it
_IN_REACH = 0.15  # of a postal town, but in no other way in it
_ROAD_TYPES = ("rod", "est", "hwy", "rte", "rd", "ctra")  # which may stand before a road's `ref`


@dataclass(frozen=True)
class _Query:
    parts: Parts
    words: list[Word]
    readings: list[Reading]
    place_words: frozenset[int]  # which cannot be the street's
    towns: list[Key]  # that the words may spell
    postcode: str  # if the map has it
    postcode_words: frozenset[int]


class AddressBook:
    def __init__(self, extract: Extract) -> None:
        self._extract = extract
        self._vocabulary = Vocabulary()
        self._texts: defaultdict[Key, list[int]] = defaultdict(list)
        names = (extract.groups[group]["street"] for group in ("houses", "stretches"))
        for text in np.union1d(*names).tolist():
            self._texts[self._vocabulary.learn(extract.text(text))].append(text)
        self._areas = Areas(extract, self._vocabulary)
        self._streets = NameIndex(self._texts)
        self._towns = NameIndex(self._areas.towns)

    def find(self, address: Address | str) -> Match | None:
        parts = parts_of(address)
        if parts.is_box:
            return None
        query = self._query(parts)
        towns = self._towns_named(query, ())
        taken = query.postcode_words | query.place_words
        options = []
        for key in self._streets.candidates(query.readings):
            spelt = spelling(key, query.words, query.readings, taken)
            if spelt and spelt.score > 0.3 and not _is_a_town(spelt, towns, query.words):
                options.append(self._on_street(query, spelt))
        ranked = sorted(filter(None, options), key=lambda option: -option[0])
        best = None
        if ranked and ranked[0][0] > sum(town.score for town in towns):
            score, best = ranked[0]
            rivals = [(m.x, m.y) for other, m in ranked[1:] if other > score - _CLOSE_SCORE]
            if rivals and metres_between(rivals, (best.x, best.y)).max() > SAME_SPOT_METRES:
                best = replace(best, located="guess")
        best = best or self._in_area(query, towns)
        if best and is_elsewhere(parts, (best.x, best.y)):
            # The list of towns tells the state. Where it knows neither map nor town, it may err.
            is_doubt = towns and not (self._areas.is_listed or in_named_region(parts))
            return replace(best, located="guess") if is_doubt else None
        return best

    def _query(self, parts: Parts) -> _Query:
        words, readings = self._vocabulary.read(", ".join((parts.street, *parts.places)))
        last = max((word.part for word in words_of(parts.street)), default=-1)
        place_words = frozenset(k for k, word in enumerate(words) if word.part > last)
        code = plain_postcode(parts.postcode)
        # A spreadsheet drops the zeros with which a postcode begins.
        known = [c for c in (code, f"0{code}", f"00{code}") if c in self._areas.postcodes]
        postcode = (known[0] if known else "", frozenset[int]()) if code else self._postcode(words)
        towns = self._towns.candidates(readings)
        return _Query(parts, words, readings, place_words, towns, *postcode)

    def _postcode(self, words: Sequence[Word]) -> tuple[str, frozenset[int]]:
        """One that only the map could tell. The last, since a house's number may look like one."""
        figures = sum(word.may_number_a_house for word in words)
        for count in (4, 3, 2, 1):
            for start in reversed(range(len(words) - count + 1)):
                code = "".join(word.spelt for word in words[start : start + count])
                is_house = count == 1 and figures == 1 and start == 0 and len(words) > 2
                if len(code) > 3 and code in self._areas.postcodes and not is_house:
                    return code, frozenset(range(start, start + count))
        return "", frozenset()

    def _towns_named(self, query: _Query, taken: Collection[int]) -> list[Spelling]:
        """The main one comes first: a district is named before its town, and a state after it."""
        last = max((query.words[k].part for k in query.place_words), default=None)
        if query.parts.town:  # then no word of the street's is one
            taken = set(range(len(query.words))) - query.place_words
        spelt = (spelling(key, query.words, query.readings, taken) for key in query.towns)
        whole = [town for town in spelt if town and town.missing < 0.4 and town.score > 0.35]
        chosen: list[Spelling] = []
        for town in sorted(whole, key=lambda town: -town.score):
            if not any(town.used & other.used for other in chosen):
                chosen.append(town)

        def rank(town: Spelling) -> tuple[bool, bool, int]:
            is_stated = bool(query.parts.town) and query.words[min(town.used)].part == last
            return not is_stated, self._areas.towns[town.key].is_district, min(town.used)

        return sorted(chosen, key=rank)

    def _in_area(self, query: _Query, towns: list[Spelling]) -> Match | None:
        """By the postcode, unless it lies outside the town."""
        apart = [t for t in towns if not _beside(query.words, t.used, query.postcode_words, towns)]
        main = next(iter(apart or towns), None)
        town = self._areas.towns[main.key] if main else None
        if query.postcode:
            centre = self._areas.postcode_centre(query.postcode)
            points = np.array([centre])
            if (
                not town
                or self._areas.in_town(town, points, np.zeros(1, int))[0]
                or self._areas.in_reach(town, points)[0]
            ):
                code = self._extract.text(self._areas.postcodes[query.postcode][0])
                return Match(*centre, "postcode", f"{code} {self._areas.name_near(centre)}".strip())
        if main is None or town is None or self._names_another_town(query, towns):
            return None
        is_sure = bool(apart) and main.likelihood == 1 and len(town.outlines or town.places) < 2
        return Match(*self._areas.centre(town), "town" if is_sure else "guess", town.name)

    def _names_another_town(self, query: _Query, towns: list[Spelling]) -> bool:
        """Whether its town is a listed one off this map, so that a district here is a namesake."""
        name = query.parts.town
        if query.parts.places and all(self._areas.towns[town.key].is_district for town in towns):
            name = query.parts.places[-1]
        if not self._areas.is_off_the_map(name):
            return False
        last = query.words[-1].part
        return not any(query.words[min(t.used)].part == last and t.likelihood == 1 for t in towns)

    def _on_street(self, query: _Query, spelt: Spelling) -> tuple[float, Match] | None:
        street = Street.named(self._extract, self._texts[spelt.key])
        towns = self._towns_named(query, spelt.used)
        taken = spelt.used.union(query.postcode_words, *(town.used for town in towns))
        numbers, number_words = _house_number(query.words, spelt.used, taken)
        taken |= number_words
        fit, agreement = self._fit(query, street, towns, numbers)
        if not fit.any() or (not query.postcode and self._names_another_town(query, towns)):
            return None  # the street is in another town
        chosen = np.flatnonzero((fit > fit.max() - 0.3) & (fit > 0))
        chosen = chosen[np.argsort(-fit[chosen], kind="stable")]
        km = km_in(query.parts.street)
        spot = street.spot(chosen, fit, numbers)
        if km is not None and not spot.is_house:
            by_stones = street.at_km(chosen, km)
            spot = by_stones or spot
            agreement = INSIDE if by_stones else agreement  # a road runs far out of its town
        point, is_house, is_alone = spot
        if not (towns or query.postcode) and km is None:
            # Another town's street may have this number unmapped.
            is_alone &= bool(metres_between(street.points, point).max() < ONE_STREET_METRES)
        if any(query.words[k].is_number for k in spelt.used):
            taken |= {k for k, word in enumerate(query.words) if word.text in _ROAD_TYPES}
        rest = [word for k, word in enumerate(query.words) if k not in taken and _tells(word)]
        unknown = [] if towns or query.postcode else _without_country(rest)
        if unknown and self._areas.is_off_the_map(" ".join(word.spelt for word in unknown)):
            return None
        is_sure = (
            is_alone
            and agreement > NEAR
            and spelt.missing < 1
            and spelt.likelihood > 0.65
            and not (unknown or _beside(query.words, spelt.used, taken))
        )
        name = f"{street.name} {numbers[-1]}" if is_house else street.name
        found = ", ".join(filter(None, (name, self._town_at(point, towns, agreement))))
        match = Match(*point, ("house" if is_house else "street") if is_sure else "guess", found)
        named = sum(town.score for town in towns) if towns else 0.5 * bool(query.postcode)
        return spelt.score + named * max(agreement, NEAR) + _HOUSE_BONUS * is_house, match

    def _town_at(self, point: Point, towns: list[Spelling], agreement: float) -> str:
        if towns and agreement > NEAR:
            return self._areas.towns[towns[0].key].name
        return self._areas.name_near(point)

    def _fit(
        self, query: _Query, street: Street, towns: list[Spelling], numbers: list[str]
    ) -> tuple[Floats, float]:
        """How well each point agrees with the towns and the postcode, and the best agreement."""
        areas = self._areas
        coded = np.zeros(len(street.points))
        if query.postcode:
            coded = areas.in_postcode(query.postcode, street.points, street.postcodes)
        if not towns:
            return (coded, float(coded.max())) if query.postcode else (coded + 1, INSIDE)
        main, *others = (
            areas.in_town(areas.towns[town.key], street.points, street.towns) for town in towns
        )
        hints = _HINT * sum(others)
        if not areas.has_postal_towns:
            # The town rules, and the postcode tells its streets of one name apart.
            both = (main > 0) & (coded == INSIDE)
            agreement = INSIDE if both.any() else max(float(main.max()), _HINT)
            return np.where(both, INSIDE + _DECIDES, main) + hints, agreement
        # A postal town is only the post office's, so there the postcode rules.
        disagrees = bool(query.parts.postcode) & (street.postcodes > 0) & (coded == 0)
        in_reach = areas.in_reach(areas.towns[towns[0].key], street.points) & ~disagrees
        fit = np.maximum(main, _IN_REACH * in_reach) / 2 + hints + coded
        fit += _DECIDES * (coded == INSIDE) * ((street.postcodes > 0) | (street.numbers > 0))
        if numbers:  # the postcodes of streets are rougher than a house with the very number
            fit[street.houses(np.flatnonzero((fit > 0) & ~disagrees), numbers[-1])] += (
                NEAR + _DECIDES
            )
        best = np.argmax(fit)
        is_agreed = coded[best] == INSIDE or (main[best] > 0 and not disagrees[best])
        return fit, INSIDE if is_agreed else NEAR


def _is_a_town(street: Spelling, towns: list[Spelling], words: Sequence[Word]) -> bool:
    """By itself, Harrisburg is the town and not Harrisburg Street."""
    if not (street.missing and any(street.used <= town.used for town in towns)):
        return False
    part = words[min(street.used)].part
    return not any(w.may_number_a_house and w.part == part and len(w.spelt) < 4 for w in words)


def _tells(word: Word) -> bool:
    """Whether it could be part of a name. Two letters are a state or a country."""
    return not (word.is_number or word.of_unit) and weight(word.text) > 0.1 and len(word.spelt) > 2


def _without_country(words: Sequence[Word]) -> Sequence[Word]:
    for start in range(len(words)):
        if world.country_named(" ".join(word.spelt for word in words[start:])):
            return words[:start]
    return words


def _beside(
    words: Sequence[Word],
    name: frozenset[int],
    taken: Collection[int],
    towns: Sequence[Spelling] = (),
) -> bool:
    """Whether an unexplained word adjoins the name, which may then be part of a longer one."""
    for edge, step in ((min(name), -1), (max(name), 1)):
        k = edge + step
        while 0 <= k < len(words) and weight(words[k].text) < 0.1:
            k += step
        if 0 <= k < len(words) and words[k].part == words[edge].part:
            is_explained = k in taken or any(k in town.used for town in towns)
            is_name = _tells(words[k]) or weight(words[k].text) < 1
            if is_name and not is_explained and _without_country([words[k]]):
                return True
    return False


def _house_number(
    words: Sequence[Word], street: frozenset[int], taken: Collection[int]
) -> tuple[list[str], set[int]]:
    """The number nearest to the street's name, with any letter after it, and its words.

    One of a pair, as in 34-12, comes after that pair.
    """
    parts = {words[k].part for k in street}
    numbers = [k for k, word in enumerate(words) if k not in taken and word.may_number_a_house]

    def remoteness(k: int) -> tuple[bool, bool, int, int]:
        gap = min(abs(k - other) for other in street)
        return words[k].after_hash, words[k].part not in parts, gap, len(words[k].spelt)

    if not numbers:
        return [], set()
    k = min(numbers, key=remoteness)
    lettered = k + 1 not in taken and has_letter(words, k)
    used = {k, k + 1} if lettered else {k}
    number = plain_number("".join(words[n].spelt for n in sorted(used)))
    pair = [n for n in numbers if abs(n - k) <= 1 and words[n].part == words[k].part]
    if len(pair) == 2:
        return ["-".join(plain_number(words[n].spelt) for n in pair), number], used
    return [number], used
