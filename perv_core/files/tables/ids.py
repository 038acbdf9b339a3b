"""Ids as another program writes them: 1040 for 001040, or “ab 12” for AB12."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from perv_core.files.tables.words import fold

_LEADING_ZEROS = re.compile(r"(?<![\d.,])0+(?=\d)")


class Ids:
    def __init__(self, known: Iterable[str]) -> None:
        self.known = dict.fromkeys(known)

    @cached_property
    def _alike(self) -> dict[str, list[str]]:
        alike = defaultdict(list)
        for name in self.known:
            alike[_loosely(name)].append(name)
        return alike

    def find(self, text: str) -> str | None:
        """The id itself, or the only one that differs from it by zeros, case or spaces."""
        if text in self.known:
            return text
        fitting = self._alike.get(_loosely(text), ())
        return fitting[0] if len(fitting) == 1 else None

    def has_like(self, text: str) -> bool:
        return _loosely(text) in self._alike


def without_point(text: str) -> str:
    """A whole number that passed through a spreadsheet may end in “.0”."""
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def _loosely(text: str) -> str:
    return _LEADING_ZEROS.sub("", "".join(fold(without_point(text)).split()))
