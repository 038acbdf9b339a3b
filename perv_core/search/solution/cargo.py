"""Each stop's units by product, and what they weigh and take up of a trip's compartments."""

import math

from perv_core.jit.compiled import inline, optional, slicer, step
from perv_core.rules import load
from perv_core.rules.drops import EMPTY, SEALED
from perv_core.rules.visit import lot_for_tank
from perv_core.search.layout.records import CELL_WORDS, Table
from perv_core.search.layout.state import Search
from perv_core.search.solution.journal import refresh, touch
from perv_core.search.solution.legs import is_stop


@inline
def drop_cell(s: Search, node: int) -> int:
    return s.extras.data.first_drop + node * s.extras.data.drop_cells


@slicer
def units_of(s: Search, node: int) -> Table:
    """By the stocks of its client."""
    first = drop_cell(s, node)
    return s.extras.words[
        (first + 1) * CELL_WORDS : (first + s.extras.data.drop_cells) * CELL_WORDS
    ]


@inline
def touch_drop(s: Search, node: int) -> None:
    for k in range(s.extras.data.drop_cells):
        touch(s, drop_cell(s, node) + k)


@optional()
def clear_drop(s: Search, node: int) -> None:
    drop = s.extras.drops[drop_cell(s, node)]
    if drop.chosen:
        touch_drop(s, node)
        s.solution.totals.cost -= drop.holding
        drop.chosen = False
        drop.orders = 0
        drop.latest = math.inf
        drop.holding = 0.0
        units = units_of(s, node)
        for k in range(len(units)):
            units[k] = 0.0


@optional(False)
def is_chosen(s: Search, node: int) -> bool:
    return s.extras.drops[drop_cell(s, node)].chosen


@inline
def cargo_cell(s: Search, trip: int) -> int:
    return s.extras.data.first_cargo + trip - s.data.first_trip


@step
def _list_lots(s: Search, number: int, metered: bool) -> tuple[int, float]:
    """Writes a trip's lots to the scratch. Returns how many there are, and their weight."""
    nodes = s.solution.nodes
    stocks = s.extras.data.stocks
    scratch = s.extras.scratch
    count = 0
    weight = 0.0
    node = nodes[s.solution.trips[number].head].next
    while is_stop(s, node):
        site = stocks.sites[s.data.clients[nodes[node].client].branch]
        units = units_of(s, node)
        for k in range(site.end_stock - site.first_stock):
            stock = stocks.stocks[site.first_stock + k]
            weight += units[k] * stock.weight
            if units[k] > 0 and not metered:
                for tank in range(stock.tanks):
                    scratch.lots[count] = lot_for_tank(stock, tank, units[k])
                    scratch.lot_products[count] = stock.product
                    count += 1
            elif units[k] > 0:
                lot = 0
                while lot < count and scratch.lot_products[lot] != stock.product:
                    lot += 1
                if lot == count:
                    scratch.lots[lot] = 0.0
                    scratch.lot_products[lot] = stock.product
                    count += 1
                scratch.lots[lot] += units[k] * stock.size
        node = nodes[node].next
    return count, weight


@optional()
def reweigh(s: Search, number: int) -> None:
    """Brings a trip's excess of weight and of compartments up to date."""
    if not refresh(s, number):
        return
    trip = s.solution.trips[number]
    cargo = s.extras.cargoes[cargo_cell(s, number)]
    excess = weight = 0.0
    if trip.stops:
        kind = s.solution.workdays[trip.workday].vehicle_type
        hold = s.extras.data.holds[kind]
        scratch = s.extras.scratch
        count, weight = _list_lots(s, number, hold.metered or not hold.compartments)
        excess = load.overweight(weight, hold.most_weight, s.data.vehicle_types[kind].room)
        if hold.compartments:
            rooms = s.extras.data.compartments[kind, : hold.compartments]
            unstowed = load.stow(rooms, scratch.lots[:count], scratch.stowed)
            # What is over the truck's room is counted already.
            excess += max(0.0, unstowed - load.over(trip.load - trip.room))
    excess = load.over(excess - cargo.locked_excess)
    if excess != cargo.excess or weight != cargo.weight:
        touch(s, cargo_cell(s, number))
        s.solution.totals.overload += excess - cargo.excess
        cargo.excess = excess
        cargo.weight = weight


@optional(0.0)
def cargo_excess(s: Search, trip: int) -> float:
    return s.extras.cargoes[cargo_cell(s, trip)].excess


@optional()
def accept_locked_cargo(s: Search, trip: int) -> None:
    cargo = s.extras.cargoes[cargo_cell(s, trip)]
    touch(s, cargo_cell(s, trip))
    cargo.locked_excess = cargo.excess
    cargo.excess = 0.0


@step
def list_compartments(s: Search, kind: int, trip: int, rooms: Table, holds: Table) -> None:
    """For `drops.claim_compartments`: the room left in each, and its product. Trip 0 is empty."""
    hold = s.extras.data.holds[kind]
    scratch = s.extras.scratch
    sizes = s.extras.data.compartments[kind, : hold.compartments]
    for k in range(hold.compartments):
        rooms[k] = sizes[k]
        holds[k] = EMPTY
    if not trip:
        return
    lots = scratch.lots[: _list_lots(s, trip, hold.metered)[0]]
    overfull = load.stow(sizes, lots, scratch.stowed) > 0
    load.assign(sizes, lots, scratch.stowed, scratch.lot_in)
    for k in range(hold.compartments):
        lot = scratch.lot_in[k]
        if overfull or (lot >= 0 and not hold.metered):
            holds[k] = SEALED
        elif lot >= 0:
            taken = min(sizes[k], lots[lot])
            rooms[k] = sizes[k] - taken
            holds[k] = scratch.lot_products[lot]
            lots[lot] -= taken
