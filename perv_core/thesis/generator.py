"""The made-up test problems of §4.1: Tables I and II."""

import math
from typing import NamedTuple

import numpy as np

from perv_core.messages import InputError, msg
from perv_core.model import Branch, Depot, Item, Problem, Settings, Vehicle
from perv_core.model.checks import MAX_BRANCHES

# The thesis states none of these three.
TRUCKLOAD = 1000.0
SPREAD = 0.2  # σ / μ
LEAST_COVER = 3  # PEs of demand in the lowest opening stock


class Series(NamedTuple):
    side: float
    lasts: tuple[int, int]  # the fewest and most PEs that a full stock lasts
    periods: int
    variants: tuple[tuple[int, int], ...]  # a branch's capacity, in % of a truck's
    routes: dict[int, int]  # in each PE, by the number of branches


SERIES = {
    "a": Series(100, (7, 13), 3, ((10, 50), (15, 45), (20, 40)), {50: 2, 70: 3, 100: 4, 150: 5}),
    "b": Series(100, (15, 25), 5, ((10, 40), (15, 35), (20, 30)), {150: 2, 200: 3, 250: 4, 300: 4}),
    "c": Series(200, (20, 40), 5, ((3, 31), (5, 29), (10, 24)), {250: 2, 350: 3, 450: 4}),
}


def name_of(series: str, branches: int, variant: int) -> str:
    return f"s{branches:03}{series}{variant:02}"


NAMES = tuple(
    name_of(letter, branches, variant)
    for letter, series in SERIES.items()
    for branches in series.routes
    for variant in (1, 2, 3)
)


def generate(name: str, seed: int = 1, *, reserve: float = 0.0) -> Problem:
    """A problem of Table II, such as `s100a01`, or one of another size, such as `s4500c01`.

    Other sizes scale the fleet of the series' largest problem. Trucks are planned to 1,000 units,
    and hold `reserve` more: the simulation of §4.3 gives them 0.1.
    """
    letter, count, variant = _parse(name)
    if seed < 0:
        raise InputError(msg("The seed must be 0 or more."))
    series = SERIES[letter]
    largest = max(series.routes)
    trucks = series.routes.get(count) or math.ceil(count * series.routes[largest] / largest)
    return Problem(
        depots=(Depot("D1", series.side / 2, series.side / 2),),
        branches=_branches(series, count, variant, seed),
        vehicles=tuple(
            Vehicle(f"T{number}", round(TRUCKLOAD * (1 + reserve), 6), "D1", max_trips=1)
            for number in range(1, trucks + 1)
        ),
        settings=Settings(periods=series.periods, load_reserve=reserve),
        name=name_of(letter, count, variant),
    )


def _parse(name: str) -> tuple[str, int, int]:
    text = name.strip().lower()
    size, letter, variant = text[1:-3], text[-3:-2], text[-2:]
    sized = text.startswith("s") and size.isdecimal() and len(size) < 6
    if not (sized and letter in SERIES and variant in ("01", "02", "03")) or not (
        1 <= int(size) <= MAX_BRANCHES
    ):
        raise InputError(
            msg(
                "{name} is not a test problem. A name such as s100a01 gives the number of "
                "branches (up to {most:,}), the series (a, b or c) and the variant (01 to 03).",
                name=name,
                most=MAX_BRANCHES,
            )
        )
    return letter, int(size), int(variant)


def _branches(series: Series, count: int, variant: int, seed: int) -> tuple[Branch, ...]:
    random = np.random.default_rng([seed, count, variant, *series.lasts])
    x, y = random.uniform(0, series.side, (2, count)).round(2)
    capacity = (random.uniform(*series.variants[variant - 1], count) * TRUCKLOAD / 100).round()
    demand = random.uniform(capacity / series.lasts[1], capacity / series.lasts[0]).round(2)
    stock = random.uniform(LEAST_COVER * demand, capacity).round(1)
    items = np.column_stack([capacity, stock, demand, (SPREAD * demand).round(3)]).tolist()
    digits = max(3, len(str(count)))
    return tuple(
        Branch(f"B{number + 1:0{digits}}", float(x[number]), float(y[number]), (Item(*item),))
        for number, item in enumerate(items)
    )
