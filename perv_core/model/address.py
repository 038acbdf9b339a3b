"""An address: its whole line, and those of its parts that a file gave apart."""

import re
import unicodedata
from typing import NamedTuple

from perv_core.model.parts import Branch, Depot

ADDRESS_PARTS = ("town", "state", "postcode", "country")


class Address(NamedTuple):
    """`line` may say the parts too, and says all there is where they are empty."""

    line: str
    town: str = ""
    state: str = ""
    postcode: str = ""
    country: str = ""

    @property
    def street(self) -> str:
        """The line without the parts at its end: the street, number, flat and district."""
        pieces = self.line.split(",")
        parts = set(_words(" ".join(self[1:])))
        while pieces and parts and set(_words(pieces[-1])) <= parts:
            pieces.pop()
        return ",".join(pieces).strip()

    @property
    def whole(self) -> str:
        """The line, with any part that it does not say."""
        town, state, postcode, country = self[1:]
        if _says(self.line, postcode):
            postcode = ""
        # A name counts as said only after the street: “York Road” may well be in York.
        later = self.line.partition(",")[2]
        pieces = re.split(r"[,\d/]+|\s[-–]\s", later or self.line)
        if any(_words(piece) in (_words(town), _words(f"{town} {state}")) for piece in pieces):
            town = ""
        if _says(later, state):
            state = ""
        if _says(later, country):
            country = ""
        if self.state and self.line[:1].isdecimal():  # as in North America and Australia
            rest = town, f"{state} {postcode}".strip()
        else:
            rest = f"{postcode} {town}".strip(), state
        return ", ".join(filter(None, (self.line, *rest, country)))


def address_of(place: Depot | Branch) -> Address:
    return Address(place.address, place.town, place.state, place.postcode, place.country)


def is_same_address(old: str, new: str) -> bool:
    """Whether they differ only in spelling, or in that one of them gives more parts."""
    if _words(old.partition(",")[0]) != _words(new.partition(",")[0]):
        return False
    old_words = set(_words(old))
    new_words = set(_words(new))
    return old_words <= new_words or new_words <= old_words


def _says(text: str, part: str) -> bool:
    return f" {' '.join(_words(part))} " in f" {' '.join(_words(text))} "


def _words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
