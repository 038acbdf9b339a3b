"""A trip's load by product: its weight, and what goes in each compartment."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from perv_core.evaluation.workdays import LOAD_TOLERANCE, SHARE_TOLERANCE
from perv_core.messages import msg
from perv_core.model import Problem, Route, Trip, Violation
from perv_core.model.plan import Compartment
from perv_core.rules import load
from perv_core.rules.fleet import Hold, hold_of
from perv_core.rules.visit import whole_packs
from perv_core.stock.reserve import bulks, room_taken
from perv_core.stock.twin_tanks import Parts

Drops = Sequence[Sequence[tuple[str, float]]]  # for each stop, the units of each product
Lot = tuple[str, str, str]  # a product and, with no meter, its branch and tank


class Cargo(NamedTuple):
    weight: float
    compartments: tuple[Compartment | None, ...]
    unstowed: float  # the truck room that finds no compartment
    weight_taken: float  # of the `Hold`, which is less where the drops need little reserve


def cargo_of(
    problem: Problem, route: Route, drops: Drops, parts: Mapping[int, Parts] | None = None
) -> Cargo:
    """`parts` are those of the stops that have twin tanks, by their positions."""
    hold = hold_of(problem, problem.vehicle(route.vehicle))
    weight = 0.0
    weight_taken = 0.0
    lots: dict[Lot, float] = defaultdict(float)
    taken: dict[Lot, float] = defaultdict(float)
    bulk = bulks(problem, route)
    for position, (stop, drop) in enumerate(zip(route.stops, drops, strict=True)):
        tanks = parts.get(position, {}) if parts else {}
        for product, units in drop:
            weight += units * problem.product(product).weight
            weight_taken += units * problem.product(product).weight * bulk[position]
            if units > 0 and hold.metered:
                lots[product, "", ""] += units
                taken[product, "", ""] += units * bulk[position]
            elif units > 0:
                for tank, part in tanks.get(product, {"": units}).items():
                    lots[product, stop.branch, tank] += part
    if not hold.compartments:
        return Cargo(weight, (), 0.0, weight_taken)
    return Cargo(weight, *_stow(problem, hold, lots, lots | taken), weight_taken)


def loaded(problem: Problem, route: Route, trip: Trip, cargo: Cargo) -> Trip:
    """The trip with its cargo, and as much of its reserve as the weight and compartments allow."""
    truck = problem.vehicle(route.vehicle)
    share = trip.reserve
    if truck.max_weight and cargo.weight:
        share = max(0.0, min(share, truck.max_weight / cargo.weight - 1))

    def topped_up(lot: Compartment, room: float) -> Compartment:
        product = problem.product(lot.product)
        spare = max(0.0, min(lot.quantity * share, room / product.size - lot.quantity))
        return lot if product.pack else replace(lot, reserve=spare_units(lot.quantity, spare))

    pairs = zip(cargo.compartments, truck.compartments, strict=True)
    compartments = tuple(lot and topped_up(lot, room) for lot, room in pairs)
    return replace(trip, weight=cargo.weight, compartments=compartments, reserve=share)


def spare_units(count: float, spare: float) -> float:
    """Whole goods stay whole."""
    return float(int(spare + 1e-9)) if count % 1 == 0 else round(spare, 9)


@lru_cache(maxsize=4096)
def _assigned(
    compartments: tuple[float, ...], needed: tuple[float, ...]
) -> tuple[tuple[int, ...], float]:
    """Each compartment's lot, and the room left over. Edits ask about the same loads many times."""
    # Rounding must not cost a lot that just fits another compartment.
    rooms = [room + LOAD_TOLERANCE for room in compartments]
    stowed = [0.0] * (1 << len(rooms))
    lot_in = [0] * len(rooms)
    unstowed = load.stow(rooms, needed, stowed)
    load.assign(rooms, needed, stowed, lot_in)
    return tuple(lot_in), unstowed


def _stow(
    problem: Problem, hold: Hold, lots: dict[Lot, float], taken: dict[Lot, float]
) -> tuple[tuple[Compartment | None, ...], float]:
    rooms = hold.compartments
    needed = tuple(units * problem.product(name).size for (name, *_), units in taken.items())
    lot_in, unstowed = _assigned(rooms, needed)
    filled: list[Compartment | None] = [None] * len(rooms)
    for lot, ((name, branch, tank), left) in enumerate(lots.items()):
        own = sorted((k for k in range(len(rooms)) if lot_in[k] == lot), key=lambda k: -rooms[k])
        product = problem.product(name)
        bulk = taken[name, branch, tank] / left if left else 1.0
        holds = [hold.compartments[k] / product.size / bulk for k in own]
        in_packs = [whole_packs(units, product.pack or 0) for units in holds]
        for k, most in zip(own, in_packs if sum(in_packs) >= left else holds, strict=True):
            filled[k] = Compartment(name, round(min(left, most), 9), branch, tank)
            left = left - most
            if left <= 0:
                break
    return tuple(filled), unstowed


def cargo_rules(problem: Problem, route: Route, number: int, cargo: Cargo) -> list[Violation]:
    hold = hold_of(problem, problem.vehicle(route.vehicle))
    found = []
    if (
        over := cargo.weight_taken - hold.most_weight
    ) > LOAD_TOLERANCE + SHARE_TOLERANCE * hold.most_weight:
        text = msg(
            "{vehicle} is too heavy by {amount:,.1f} on {pe}.",
            vehicle=route.vehicle,
            amount=over,
            pe=problem.calendar.name(route.pe),
        )
        found.append(Violation("weight", text, route.pe, number, amount=over))
    if cargo.unstowed > max(0.0, room_taken(problem, route) - hold.room) + LOAD_TOLERANCE:
        text = msg(
            "{vehicle} has no compartment for {amount:,.1f} of its load on {pe}.",
            vehicle=route.vehicle,
            amount=cargo.unstowed,
            pe=problem.calendar.name(route.pe),
        )
        found.append(Violation("compartments", text, route.pe, number, amount=cargo.unstowed))
    return found
