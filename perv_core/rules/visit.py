"""A visit to a branch: what it may bring, and by when the next one is due.

PEs count from 1. `levels` are the stocks, product by product, at the start of a PE and after any
delivery in it. A `drop` is a visit's units of each product.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

NEVER = 1_000_000
UNIT_SLACK = 1e-6
PACK_SLACK = 1e-9

Levels = Sequence[float]


class Stock(NamedTuple):
    """One product at one branch, in its own units."""

    product: int  # its number in the case
    size: float  # truck room for a unit
    weight: float
    pack: float  # 0 if any amount will do
    capacity: float
    fill_to: float
    min_stock: float
    reserve: float  # after a part load, a visit is due before the stock would end a PE under this
    holding_cost: float
    first_deadline: int  # by its last reading
    # Twin tanks, which a truck with no meter fills apart, and the most of a drop that one takes.
    tanks: int = 1
    first_share: float = 1.0
    other_share: float = 1.0


class Site(NamedTuple):
    """A branch's stocks and calendar. Rows by PE have a column 0, and run past the horizon."""

    stocks: Sequence[Stock]
    used: Sequence[Sequence[float]]  # [stock, PE]: mean use up to the end of that PE
    refilled: Sequence[Sequence[int]]  # [stock, PE]: its deadline after it is filled in that PE
    last_chance: Sequence[int]  # [PE]: the last PE up to that one in which a truck can call, or 0
    next_chance: Sequence[int]  # [PE]: the first PE after that one in which one can, or NEVER
    judged: int  # no stock may run out up to this PE: the PO, and the closed days that follow it
    least_drop: float  # of any stop, in truck room
    least_early_drop: float  # of a stop that could wait
    flexible: bool  # some visit may leave it short of full
    on_call: bool


def whole_packs(units: float, pack: float) -> float:
    """Rounded down."""
    if units <= 0:
        return 0.0
    return pack * math.floor(units / pack + PACK_SLACK) if pack > 0 else units


def packs_for(units: float, pack: float) -> float:
    """Rounded up."""
    if units <= 0:
        return 0.0
    return pack * math.ceil(units / pack - PACK_SLACK) if pack > 0 else units


def refill_of(stock: Stock, level: float) -> float:
    """The units of a full refill."""
    return whole_packs(stock.fill_to - level, stock.pack)


def tank_share(stock: Stock, tank: int) -> float:
    return stock.first_share if tank == 0 else stock.other_share


def lot_for_tank(stock: Stock, tank: int, units: float) -> float:
    """The truck room to keep apart for one tank's part of a drop."""
    if stock.tanks == 1:
        return units * stock.size
    return packs_for(units * tank_share(stock, tank), stock.pack) * stock.size


def room_of(site: Site, drop: Levels) -> float:
    room = 0.0
    for k in range(len(site.stocks)):
        room += drop[k] * site.stocks[k].size
    return room


def weight_of(site: Site, drop: Levels) -> float:
    weight = 0.0
    for k in range(len(site.stocks)):
        weight += drop[k] * site.stocks[k].weight
    return weight


def level_at(site: Site, k: int, level: float, pe: int, later: int) -> float:
    """At the start of a later PE. Demand that finds no stock is lost."""
    return max(0.0, level - site.used[k][later - 1] + site.used[k][pe - 1])


def need_at(site: Site, levels: Levels, pe: int, later: int) -> float:
    """The truck room of a full refill in a later PE."""
    room = 0.0
    for k in range(len(site.stocks)):
        stock = site.stocks[k]
        room += stock.size * refill_of(stock, level_at(site, k, levels[k], pe, later))
    return room


def lacking(site: Site, levels: Levels, pe: int, until: int) -> float:
    """The truck room that is missing for every stock to end `until` at its minimum."""
    if site.on_call:
        return 0.0
    room = 0.0
    for k in range(len(site.stocks)):
        stock = site.stocks[k]
        short = stock.min_stock - levels[k] + site.used[k][until] - site.used[k][pe - 1]
        if short > UNIT_SLACK:
            room += short * stock.size
    return room


def _runs_under(site: Site, k: int, level: float, pe: int, floor: float) -> int:
    """The first PE that would end under `floor`."""
    used = site.used[k]
    most = level - floor + used[pe - 1] + UNIT_SLACK
    for later in range(pe, len(used)):
        if used[later] > most:
            return later
    return NEVER


def runs_dry(site: Site, levels: Levels, pe: int) -> int:
    """The first PE that would end with a stock under its minimum."""
    if site.on_call:
        return NEVER
    first = NEVER
    for k in range(len(site.stocks)):
        first = min(first, _runs_under(site, k, levels[k], pe, site.stocks[k].min_stock))
    return first


def next_deadline(site: Site, levels: Levels, pe: int) -> int:
    """By when the branch must be served again, after a delivery in `pe`."""
    if site.on_call:
        return NEVER
    wanted = NEVER
    for k in range(len(site.stocks)):
        stock = site.stocks[k]
        if levels[k] >= stock.fill_to - UNIT_SLACK:
            wanted = min(wanted, site.refilled[k][pe])
        else:
            by_reserve = _runs_under(site, k, levels[k], pe, stock.reserve)
            wanted = min(wanted, max(by_reserve, stock.first_deadline))
    return workable(site, levels, pe, max(wanted, pe + 1))


def workable(site: Site, levels: Levels, served: int, wanted: int) -> int:
    """Moves a deadline to where a visit can be made. `served` is the last visit's PE, or 0.

    It comes forward from a closed PE. Where no truck could call by then with a drop worth
    making, it gives way to the next chance, but never past the PE in which a stock runs dry.
    """
    known = len(site.last_chance) - 1
    since = max(served, 1)
    if wanted > known:
        return wanted
    pe = site.last_chance[wanted]
    if pe > served and need_at(site, levels, since, pe) >= site.least_drop:
        return pe
    pe = site.next_chance[max(pe, served)]
    if pe > known and site.last_chance[known] <= served:
        return wanted
    while pe <= known and need_at(site, levels, since, pe) < site.least_drop:
        pe = site.next_chance[pe]
    return max(served + 1, min(pe, runs_dry(site, levels, since)))


def is_early(site: Site, levels: Levels, pe: int, deadline: int, end: int) -> bool:
    """Whether a visit could wait until after the PE `end`, and so must be a large one.

    A flexible branch that dips into its reserve is not early, whatever its deadline: a reading
    gives a later one than the part load before it did, and a plan must outlive the reading.
    """
    if deadline <= end:
        return False
    if not site.flexible:
        return True
    through = max(end, min(site.next_chance[end], len(site.last_chance)) - 1)
    for k in range(len(site.stocks)):
        if _runs_under(site, k, levels[k], pe, site.stocks[k].reserve) <= through:
            return False
    return True
