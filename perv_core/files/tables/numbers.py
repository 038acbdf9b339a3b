"""Numbers as people write them, with either decimal mark."""

import re
from collections.abc import Iterable

from perv_core.files.sheets import Cell
from perv_core.messages import InputError, msg

_CURRENCY = re.compile(r"^(?:R\$|US\$|[$€£])\s*|\s?[$€£]$")
_SPACED_GROUP = re.compile(r"(?<=\d)[ \xa0\u202f\u2009'’](?=\d{3}(?!\d))")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_STYLES = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][+-]?\d{1,3})?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}
_PLAIN = re.compile(r"-?\d{1,20}(?:\.(?:\d{1,2}|\d{4,30}))?", re.ASCII)
_DEGREES = re.compile(
    r"(-?)([\d.,]+) ?[°º]? ?(?:([\d.,]+) ?['′’] ?(?:([\d.,]+) ?(?:\"|″|”|'') ?)?)?([NSEWLO]?)"
)
_WITH_WORDS = re.compile(
    r"([^a-zA-Z%/]*\d|R\$[^a-zA-Z%/]*\d)\s*(?![eE][-+]?\d)((?:[^\W\d_]|[%/°]).*)"
)
_AS_IN_ACCOUNTS = re.compile(r"^\(([\d.,]+)\)$|^([\d.,]+)-$")  # a negative number
_LONGEST = 60


class AmbiguousError(InputError):
    """A cell that has two readings, between which only its author can choose."""


def is_plain(text: str) -> bool:
    """Whether `float` reads it rightly, whatever the decimal mark."""
    return _PLAIN.fullmatch(text) is not None


def could_be_either(text: str) -> bool:
    return _EITHER.fullmatch(text) is not None


def split_number(text: str) -> tuple[str, str]:
    """“1,200 L/day” as the number and the words after it."""
    found = _WITH_WORDS.fullmatch(text) if len(text) <= _LONGEST else None
    return (found[1], found[2]) if found else (text, "")


def _bare(text: str) -> str:
    if len(text) > _LONGEST:
        return ""
    text = _AS_IN_ACCOUNTS.sub(r"-\1\2", text.replace("−", "-").replace("–", "-"))
    return _SPACED_GROUP.sub("", _CURRENCY.sub("", text))


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The mark that a column's cells prove, if they prove one and not the other."""
    proven = set()
    for text in {cell for cell in cells if isinstance(cell, str)}:
        if "." in text and is_plain(text):
            proven.add(".")
        elif "." in text or "," in text:
            bare = _bare(split_number(text)[0])
            fits = [mark for mark, style in _STYLES.items() if style.fullmatch(bare)]
            if len(fits) == 1:
                proven.add(fits[0])
    return proven.pop() if len(proven) == 1 else None


def parse_number(text: str, mark: str | None, small: bool = False) -> float:
    """`mark` settles a number such as 1.234; a `small` one is never in the thousands."""
    if _PLAIN.fullmatch(text):
        return float(text)
    bare = _bare(text)
    fits = [own for own, style in _STYLES.items() if style.fullmatch(bare)]
    if not fits:
        raise InputError(msg("“{value}” is not a number. Write one such as 12.5.", value=text[:60]))
    if not could_be_either(bare):
        mark = fits[0]
    elif mark is None and small:
        mark = bare[-4]
    elif mark is None:
        raise AmbiguousError(
            msg(
                "“{value}” could mean {thousands} or about {units}. Write {thousands} for the "
                "first, add a zero for the second, or say which in the import dialog.",
                value=bare,
                thousands=bare[:-4] + bare[-3:],
                units=bare[:-4],
            )
        )
    return float(bare.replace("," if mark == "." else ".", "").replace(",", "."))


def parse_degrees(text: str) -> float:
    """Also reads 22°54'20"S, with the compass points of all three languages."""
    found = _DEGREES.fullmatch(text.upper()) if len(text) < _LONGEST else None
    if found is None:
        return parse_number(text, None, small=True)
    sign, *parts, side = found.groups()
    degrees = sum(parse_number(p, None, True) / 60**place for place, p in enumerate(parts) if p)
    return -degrees if sign or side in ("S", "W", "O") else degrees


def format_number(value: float) -> str:
    """The shortest text that reads back as this number, whatever else its column holds."""
    text = repr(float(value)).removesuffix(".0")
    return text + "0" if could_be_either(text) else text
