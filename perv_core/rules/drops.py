"""How much of each product a visit brings, where that is not simply the refill.

A drop lies between the `least` that was ordered and the `most` that the branch can take.
"""

import math
from collections.abc import MutableSequence, Sequence
from typing import NamedTuple

from perv_core.rules.load import LOAD_SLACK
from perv_core.rules.visit import (
    NEVER,
    UNIT_SLACK,
    Levels,
    Site,
    Stock,
    lot_for_tank,
    packs_for,
    refill_of,
    room_of,
    tank_share,
    weight_of,
    whole_packs,
)

Drop = MutableSequence[float]
# What a compartment holds, besides the number of a product.
EMPTY = -1
SEALED = -2
NO_USE = 1e-9  # so that a stock that is never used lasts long, and not for ever


class Request(NamedTuple):
    """An order, in the terms of its branch's `Site`. A set of them is the bits of a number."""

    stock: int  # −1 for all of them
    units: float  # 0 for a refill
    first: int  # PEs
    last: int
    leeway: float = 0.0  # the units by which it may fall short
    opens: float = -math.inf  # hours from the start of PE 1
    closes: float = math.inf
    # A standing order is one request for each of its turns.
    every: int = 0
    expires: int = NEVER
    previous: int = -1  # the turn before, if the PE of that one fixes this one's


def may_be_part_load(free: bool, need: float, truckload: float, rationed: bool) -> bool:
    """Whether a visit may bring less than the refill: where one cannot be had, or none is asked.

    `truckload` is the most that this truck is sure to hold of the branch's products.
    """
    return free or rationed or need > truckload + UNIT_SLACK


def drop_range(
    site: Site, levels: Levels, requests: Sequence[Request], served: int, least: Drop, most: Drop
) -> bool:
    """Sets `least` and `most` for a visit that serves these orders. True if one is to fill."""
    refills = False
    for k in range(len(site.stocks)):
        least[k] = 0.0
        leeway = 0.0
        wanted = not site.on_call
        for number in range(len(requests)):
            request = requests[number]
            if served >> number & 1 and (request.stock == k or request.stock < 0):
                least[k] += request.units - request.leeway
                leeway += request.leeway
                if request.units == 0:
                    wanted = refills = True
        most[k] = least[k] + leeway
        if leeway > 0 and not site.on_call:
            most[k] = max(least[k], min(most[k], refill_of(site.stocks[k], levels[k])))
        if wanted and least[k] == 0:
            most[k] = refill_of(site.stocks[k], levels[k])
    return refills


def has_leeway(requests: Sequence[Request], served: int) -> bool:
    """Whether one of these orders is for a range of quantity."""
    for number in range(len(requests)):
        if served >> number & 1 and requests[number].leeway > 0:
            return True
    return False


def hours_of(
    requests: Sequence[Request], served: int, pe: int, pe_hours: float
) -> tuple[float, float]:
    """The hours of a PE within which these orders want a stop to start. A late one has none."""
    earliest = 0.0
    latest = math.inf
    for number in range(len(requests)):
        request = requests[number]
        if served >> number & 1 and request.first <= pe <= request.last:
            earliest = max(earliest, request.opens - (pe - 1) * pe_hours)
            latest = min(latest, request.closes - (pe - 1) * pe_hours)
    return earliest, latest


def keeps_rhythm(requests: Sequence[Request], number: int, previous_pe: int, pe: int) -> bool:
    """Whether a standing order's turn may come in this PE. One that is late may come in any."""
    request = requests[number]
    late = pe > request.last or previous_pe > requests[request.previous].last
    return late or pe == previous_pe + request.every


def overflow(site: Site, levels: Levels, drop: Levels) -> float:
    """The truck room for which the branch has no space. One on call answers for its own."""
    if site.on_call:
        return 0.0
    room = 0.0
    for k in range(len(site.stocks)):
        stock = site.stocks[k]
        if levels[k] + drop[k] > stock.capacity + UNIT_SLACK:
            room += (levels[k] + drop[k] - stock.capacity) * stock.size
    return room


def level_to_last(site: Site, k: int, pe: int, until: int) -> float:
    """The level after a delivery in `pe` with which no other is due through `until`."""
    stock = site.stocks[k]
    safe = until < site.next_chance[pe] or until < stock.first_deadline
    floor = stock.min_stock if safe else stock.reserve
    return floor + site.used[k][until] - site.used[k][pe - 1]


def share_out(
    site: Site,
    levels: Levels,
    pe: int,
    most: Levels,
    room: float,
    weight: float,
    drop: Drop,
) -> None:
    """Raises a drop towards `most`, by at most this room and weight: the urgent products first."""
    count = len(site.stocks)
    known = len(site.last_chance) - 1
    all_fits = room_of(site, most) - room_of(site, drop) <= room
    all_fits = all_fits and weight_of(site, most) - weight_of(site, drop) <= weight
    until = known + 1 if all_fits or count == 1 else pe
    while True:
        cut_short = False
        for k in range(count):
            stock = site.stocks[k]
            goal = most[k]
            if until <= known:
                lasting = level_to_last(site, k, pe, until) - levels[k]
                goal = min(goal, packs_for(lasting, stock.pack))
            if goal > drop[k]:
                fits = room / stock.size
                if stock.weight > 0:
                    fits = min(fits, weight / stock.weight)
                more = goal - drop[k]
                if more > fits:
                    more = whole_packs(fits, stock.pack)
                    cut_short = True
                drop[k] += more
                room -= more * stock.size
                weight -= more * stock.weight
        if until > known:
            return
        until = known + 1 if cut_short else until + 1


def claim_compartments(
    site: Site,
    levels: Levels,
    least: Levels,
    most: Levels,
    rooms: Sequence[float],
    holds: Sequence[int],
    fits: Drop,
) -> None:
    """Sets `fits` to what a trip's compartments can still take of each product, up to `most`.

    `rooms` is the room left in each, and `holds` its product. An empty one goes first to what is
    short of `least`, and then to the product that would run out first.
    """
    count = len(site.stocks)
    empty = 0
    for k in range(count):
        fits[k] = 0.0
    for number in range(len(rooms)):
        if holds[number] == EMPTY:
            empty |= 1 << number
        for k in range(count):
            if holds[number] == site.stocks[k].product:
                fits[k] += rooms[number] / site.stocks[k].size
    while empty:
        k = _most_urgent(site, levels, least, most, fits)
        if k < 0:
            break
        size = site.stocks[k].size
        number = _best_fit(rooms, empty, (most[k] - fits[k]) * size)
        fits[k] += rooms[number] / size
        empty ^= 1 << number
    _cut_to_most(site, most, fits)


def claim_by_tank(
    site: Site,
    levels: Levels,
    least: Levels,
    most: Levels,
    rooms: Sequence[float],
    holds: Sequence[int],
    claimed: Drop,
    fits: Drop,
) -> None:
    """`claim_compartments` for a truck with no meter, which empties a compartment into one tank.

    `claimed` is working space, with a place for each tank of the branch.
    """
    empty = 0
    for number in range(len(rooms)):
        if holds[number] == EMPTY:
            empty |= 1 << number
    for k in range(len(site.stocks)):
        fits[k] = 0.0
    for place in range(_first_tank(site, len(site.stocks))):
        claimed[place] = 0.0
    while empty:
        k = _most_urgent(site, levels, least, most, fits)
        if k < 0:
            break
        stock = site.stocks[k]
        first = _first_tank(site, k)
        tank = _tightest_tank(stock, claimed, first)
        wanted = lot_for_tank(stock, tank, most[k]) - claimed[first + tank] * stock.size
        number = _best_fit(rooms, empty, wanted)
        claimed[first + tank] += rooms[number] / stock.size
        empty ^= 1 << number
        tank = _tightest_tank(stock, claimed, first)
        fits[k] = _drop_held(stock, tank, claimed[first + tank])
    _cut_to_most(site, most, fits)


def _first_tank(site: Site, k: int) -> int:
    place = 0
    for earlier in range(k):
        place += site.stocks[earlier].tanks
    return place


def _drop_held(stock: Stock, tank: int, units: float) -> float:
    """The largest drop of which so many units cover this tank's part."""
    if stock.tanks == 1:
        return units
    return whole_packs(units, stock.pack) / tank_share(stock, tank)


def _tightest_tank(stock: Stock, claimed: Levels, first: int) -> int:
    tightest = 0
    least = math.inf
    for tank in range(stock.tanks):
        held = _drop_held(stock, tank, claimed[first + tank])
        if held < least:
            tightest = tank
            least = held
    return tightest


def _cut_to_most(site: Site, most: Levels, fits: Drop) -> None:
    for k in range(len(site.stocks)):
        whole = fits[k] + LOAD_SLACK / 2 / site.stocks[k].size >= most[k]
        fits[k] = most[k] if whole else whole_packs(fits[k], site.stocks[k].pack)


def _most_urgent(site: Site, levels: Levels, least: Levels, most: Levels, fits: Levels) -> int:
    urgent = -1
    shortest = math.inf
    for k in range(len(site.stocks)):
        if fits[k] < most[k]:
            used = site.used[k]
            spare = levels[k] + fits[k] - site.stocks[k].reserve
            cover = spare / (used[len(used) - 1] + NO_USE)
            if fits[k] < least[k]:
                cover = -1e30 * (least[k] - fits[k])
            if cover < shortest:
                urgent = k
                shortest = cover
    return urgent


def _best_fit(rooms: Sequence[float], empty: int, wanted: float) -> int:
    """The smallest of the empty compartments that holds so much, or else the largest."""
    best = 0
    least = math.inf
    for number in range(len(rooms)):
        if empty >> number & 1:
            waste = rooms[number] - wanted
            rank = waste if waste >= 0 else 1e9 - waste
            if rank < least:
                best = number
                least = rank
    return best
