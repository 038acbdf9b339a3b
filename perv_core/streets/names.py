"""Which of many names, of streets or of towns, some words of an address may spell."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise, takewhile

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from perv_core.streets.words import SHORT_FORMS, Word, forms_of, weight, without_umlauts, words_of

Key = tuple[str, ...]
Reading = Mapping[str, float]  # the forms that a word may stand for, each with its likelihood
_SLIP, _TWO_SLIPS, _CUT_SHORT, _INITIAL = 0.8, 0.6, 0.85, 0.7
_MOST_CANDIDATES = 60
_LEAST_SHARE = 0.5  # of a name's weight, for it to be a candidate
_COMMA_COST = 0.35


@dataclass(frozen=True)
class Spelling:
    """A name, and the words that spell it."""

    key: Key
    used: frozenset[int]
    score: float
    missing: float  # the weight of its words that are not there
    likelihood: float  # of its least likely word


class Vocabulary:
    """The words of all the names, by which slips and unlisted abbreviations are read."""

    def __init__(self) -> None:
        self._forms: set[str] = set()
        self._compounds: set[str] = set()
        self._pairs: dict[str, Key] = {}  # neighbours in a name, which people may write as one
        self._sorted: list[str] = []

    def learn(self, name: str) -> Key:
        words = words_of(name)
        self._forms.update(word.text for word in words)
        compounds = (word.spelt for word in words if len(forms_of(word.spelt)) > 1)
        self._compounds.update(map(without_umlauts, compounds))
        self._pairs |= {a.text + b.text: (a.text, b.text) for a, b in pairwise(words)}
        self._sorted = []
        return tuple(word.text for word in words)

    def read(self, address: str) -> tuple[list[Word], list[Reading]]:
        self._sorted = self._sorted or sorted(self._forms)
        words: list[Word] = []
        readings: list[Reading] = []
        for word in self._rejoined(words_of(address)):
            if forms := self._compound_like(word):
                words += [replace(word, text=form) for form in forms]
                readings += [{form: _SLIP} for form in forms]
            else:
                words.append(word)
                readings.append(self._reading(word))
        return words, readings

    def _rejoined(self, words: list[Word]) -> list[Word]:
        """ "Wanger Bergstrasse" is Wangerbergstrasse, if one of its halves is no known word."""
        for k, (a, b) in enumerate(pairwise(words)):
            both_known = a.text in self._forms and b.text in self._forms
            joins = a.part == b.part and not (both_known or a.is_number or b.is_number)
            if joins and a.text + b.text in self._forms:
                whole = replace(a, text=a.text + b.text)
                return [*words[:k], whole, *self._rejoined(words[k + 2 :])]
        return words

    def _compound_like(self, word: Word) -> Key:
        """Karlmarx is two words, and so is Landstrasse with a slip in its ending."""
        if word.text in self._forms or word.is_number or len(word.text) < 6:
            return ()
        if word.text in self._pairs or len(forms_of(word.spelt)) > 1:
            return self._pairs.get(word.text, ())
        like = process.extractOne(word.text, self._compounds, scorer=OSA.distance, score_cutoff=1)
        return forms_of(like[0]) if like else ()

    def _reading(self, word: Word) -> Reading:
        text, known = word.text, word.text in self._forms
        reading: dict[str, float] = {}
        if word.is_number or word.of_unit or weight(text) < 1:
            return {text: 1.0}
        if not known and len(word.spelt) > 4:
            slips = 1 if len(text) < 9 else 2
            alike = process.extract(text, self._sorted, scorer=OSA.distance, score_cutoff=slips)
            reading |= {form: _SLIP if count == 1 else _TWO_SLIPS for form, count, _ in alike}
        if len(text) > 1 and (word.shortened or (not known and len(text) > 2)):
            after = islice(self._sorted, bisect_left(self._sorted, text), None)
            longer = islice(takewhile(lambda form: form.startswith(text), after), 200)
            reading = dict.fromkeys(longer, _CUT_SHORT if word.shortened else _TWO_SLIPS) | reading
        if not known and len(text) > 3:  # Presid. and Boulevrd stand for listed words
            for long, form in SHORT_FORMS.items():
                if long.startswith(text) or (len(long) > 5 and OSA.distance(long, text) == 1):
                    reading[form] = _SLIP
        return reading | {text: 1.0}


class NameIndex:
    def __init__(self, keys: Iterable[Key]) -> None:
        self._keys = [key for key in keys if key]
        self._weights = np.array([sum(map(weight, key)) for key in self._keys])
        holders = defaultdict(list)
        for number, key in enumerate(self._keys):
            for form in key:
                holders[form].append(number)
        self._holders = {form: np.array(numbers) for form, numbers in holders.items()}

    def candidates(self, readings: Sequence[Reading]) -> list[Key]:
        found = np.zeros(len(self._keys))
        for form in {form for reading in readings for form in reading} & self._holders.keys():
            likelihood = max(reading.get(form, 0) for reading in readings)
            np.add.at(found, self._holders[form], weight(form) * likelihood)
        likely = np.flatnonzero(found >= _LEAST_SHARE * self._weights)
        order = np.argsort(self._weights[likely] - 2 * found[likely], kind="stable")
        return [self._keys[number] for number in likely[order[:_MOST_CANDIDATES]]]


def spelling(
    key: Key, words: Sequence[Word], readings: Sequence[Reading], taken: Collection[int] = ()
) -> Spelling | None:
    """The best way to find the name among the words, in any order but close together."""
    free = [k for k in range(len(words)) if k not in taken]
    forms = sorted(key, key=lambda form: (-weight(form), form[0].isdecimal()))
    anchors = [
        k for k in free if any(f in readings[k] for f in forms if weight(f) == weight(forms[0]))
    ]
    options = [_around(anchor, key, forms, words, readings, free) for anchor in anchors]
    return max(options, key=lambda option: option.score, default=None)


def _is_in_place(
    key: Key, form: str, k: int, words: Sequence[Word], readings: Sequence[Reading]
) -> bool:
    """A figure is part of a name only where the name has it: 12 Elm Street is not on 12th Street,
    nor is Rua 5, 12 on Rua 12."""
    if not words[k].is_figure:
        return True
    if words[k].of_unit:
        return False
    at = key.index(form)
    for step, forms in ((-1, key[:at]), (1, key[at + 1 :])):
        n = k + step
        while 0 <= n < len(words) and weight(words[n].text) < 0.1:
            n += step
        is_beside = 0 <= n < len(words) and words[n].part == words[k].part
        if is_beside and any(other in readings[n] for other in forms):
            return True
    return False


def _around(
    anchor: int,
    key: Key,
    forms: list[str],
    words: Sequence[Word],
    readings: Sequence[Reading],
    free: list[int],
) -> Spelling:
    part = words[anchor].part
    nearest = sorted(free, key=lambda k: (words[k].part != part, abs(k - anchor)))
    used: dict[int, float] = {}
    found = missing = 0.0
    for form in forms:
        near = [k for k in nearest if k not in used and (weight(form) > 0.1 or abs(k - anchor) < 3)]
        choices = [(k, readings[k][form]) for k in near if form in readings[k]]
        if form.isdecimal() and len(key) > 1:
            choices = [(k, p) for k, p in choices if _is_in_place(key, form, k, words, readings)]
        elif not choices and weight(form) == 1:
            choices = [
                (k, _INITIAL) for k in near if words[k].spelt == form[0] and abs(k - anchor) < 3
            ]
        if choices:
            used.update(choices[:1])
            found += weight(form) * choices[0][1]
        else:
            missing += weight(form)
    if not used:
        return Spelling(key, frozenset((anchor,)), -missing, missing, 0)
    between = [words[k] for k in range(min(used), max(used)) if k not in used]
    strangers = sum(0.2 if word.is_number else weight(word.text) for word in between)
    commas = len({words[k].part for k in used}) - 1
    score = found - 0.7 * missing - strangers - _COMMA_COST * commas
    return Spelling(key, frozenset(used), score, missing, min(used.values()))
