"""Finding a row by any of its words, or by a phone number however it is written."""

import re
from typing import Any, NamedTuple

from perv_core.files.tables.words import fold
from perv_core.model import Problem, derived

_TEXTS = ("id", "name", "address", "town", "postcode", "phone", "note", "vehicle", "ticket")
_NUMBER = re.compile(r"\d[\d\s().\-–]*\d|\d")
_DIALLED = re.compile(r"[\d\s().+\-–/]+")
_MARKS = re.compile(r"[^\w\s]")
_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe"})
LEAST_DIGITS = 4  # fewer would be found in most phone numbers
LOCAL_DIGITS = 7  # of a number that is whole without its area's code


class Entry(NamedTuple):
    """What a row can be found by."""

    text: str
    numbers: tuple[str, ...]


def _plain(text: str) -> str:
    return fold(text).translate(_LETTERS)


def _digits(text: str) -> str:
    """Without the zeros that are dialled only from some places."""
    return re.sub(r"\D", "", text.replace("(0)", "")).lstrip("0")


def entry_of(part: Any, *more: str) -> Entry:
    others = [text for _, text in getattr(part, "other", ())]
    text = _plain(" ".join([*(str(getattr(part, name, "")) for name in _TEXTS), *others, *more]))
    phones = ";".join([getattr(part, "phone", ""), getattr(part, "note", ""), *others])
    numbers = map(_digits, _NUMBER.findall(phones))
    # Both as written and without its marks, so that “o'brien” and “obrien” find O'Brien.
    name = "".join(_MARKS.sub("", _plain(getattr(part, "name", ""))).split())
    return Entry(f"{text} {_MARKS.sub('', text)} {name}", tuple(numbers))


@derived
def branch_entries(problem: Problem) -> list[Entry]:
    return [entry_of(branch) for branch in problem.branches]


class Query:
    def __init__(self, text: str) -> None:
        self._words = [_without_marks(word) for word in _plain(text).split()]
        digits = _digits(text) if _DIALLED.fullmatch(text) else ""
        self._digits = digits if len(digits) >= LEAST_DIGITS else ""

    def __bool__(self) -> bool:
        return bool(self._words)

    def finds(self, entry: Entry) -> bool:
        if self._digits and any(map(self._is_number, entry.numbers)):
            return True
        return all(word in entry.text for word in self._words)

    def _is_number(self, number: str) -> bool:
        """Either may have a country's or an area's code that the other lacks."""
        is_whole = len(number) >= LOCAL_DIGITS
        return self._digits in number or (is_whole and self._digits.endswith(number))


def _without_marks(word: str) -> str:
    return _MARKS.sub("", word) or word
