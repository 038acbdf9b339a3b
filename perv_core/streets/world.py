"""The bundled lists of the world's towns, states and countries, from GeoNames.

A state's code is its country's ISO code, a full stop, and GeoNames' own code: BR.27 is São Paulo.
"""

import io
import lzma
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from itertools import takewhile
from typing import TYPE_CHECKING

import numpy as np

from perv_core.model.travel import EARTH_RADIUS_KM, Floats
from perv_core.streets.geometry import Integers, Point
from perv_core.streets.words import name_key

if TYPE_CHECKING:
    from scipy.spatial import KDTree

LARGE = 15  # thousands of people
_BORDER_KM = 20  # within which the towns on either side cannot tell a point's state


@dataclass(frozen=True)
class Towns:
    """The largest first."""

    names: list[str]
    other_names: list[str]  # with | between them
    states: list[str]
    points: Floats
    thousands: Integers  # of people


@cache
def large_towns() -> Towns:
    """Enough to label a map, and quick to read."""
    return _towns(takewhile(lambda row: int(row[-1]) >= LARGE, _rows("towns.tsv.xz")))


@cache
def towns() -> Towns:
    return _towns(_rows("towns.tsv.xz"))


def towns_named(key: str) -> list[int]:
    """Their numbers among `towns`, for a `name_key`."""
    return _by_name().get(key, [])


def states_named(text: str) -> frozenset[str]:
    """PA is both Pennsylvania and Pará."""
    return frozenset(_states()[0].get(_state_key(text), ()))


def is_state(text: str) -> bool:
    return bool(states_named(text))


def country_named(text: str) -> str:
    """Its ISO code, or nothing."""
    return _countries().get(name_key(text), "")


def title_of(number: int) -> str:
    """Such as “Campinas, SP, BR”."""
    state = towns().states[number]
    return ", ".join(filter(None, (towns().names[number], _states()[1].get(state), state[:2])))


def states_at(point: Point) -> tuple[str, ...]:
    """Those in which the point may lie, going by the towns around it. The likeliest is first."""
    return _states_at(round(point[0], 2), round(point[1], 2))


@lru_cache(maxsize=10_000)
def _states_at(x: float, y: float) -> tuple[str, ...]:
    spot = _in_space(np.array([(x, y)]))[0]
    km, nearest = _tree().query(spot)
    around = _tree().query_ball_point(spot, 1.5 * km + _BORDER_KM)
    return tuple(dict.fromkeys(towns().states[number] for number in (nearest, *around)))


@cache
def _tree() -> "KDTree":
    from scipy.spatial import KDTree

    return KDTree(_in_space(towns().points), balanced_tree=False)


def _in_space(points: Floats) -> Floats:
    x, y = np.radians(points).T
    return EARTH_RADIUS_KM * np.c_[np.cos(x) * np.cos(y), np.sin(x) * np.cos(y), np.sin(y)]


def _rows(name: str) -> Iterator[list[str]]:
    packed = (files("perv_resources") / name).open("rb")
    with packed, io.TextIOWrapper(lzma.LZMAFile(packed), "utf-8") as lines:
        for line in lines:
            yield line.rstrip("\n").split("\t")


def _towns(rows: Iterator[list[str]]) -> Towns:
    names, others, states, xs, ys, thousands = map(list, zip(*rows, strict=True))
    points = np.array([xs, ys], dtype=float).T
    return Towns(names, others, states, points, np.array(thousands, dtype=np.int64))


@cache
def _by_name() -> dict[str, list[int]]:
    index = defaultdict(list)
    for number, name in enumerate(towns().names):
        index[name_key(name)].append(number)
    for number, others in enumerate(towns().other_names):
        for name in others.split("|") if others else ():
            index[name_key(name)].append(number)
    index.pop("", None)
    return dict(index)


@cache
def _states() -> tuple[dict[str, list[str]], dict[str, str]]:
    """The codes by each name, and the abbreviation of each code that has one."""
    codes = defaultdict(list)
    abbreviations = {}
    for code, *names in _rows("states.tsv.xz"):
        for key in filter(None, map(_state_key, names)):
            codes[key].append(code)
        if names[0].isupper():
            abbreviations[code] = names[0]
    return dict(codes), abbreviations


def _state_key(text: str) -> str:
    letters = text.replace(".", "").strip()
    if any(map(str.isdecimal, letters)):
        return ""
    return letters.upper() if len(letters) <= 3 else name_key(text)


@cache
def _countries() -> dict[str, str]:
    rows = _rows("countries.tsv.xz")
    return {key: code for code, *names in rows for key in map(name_key, names) if key}
