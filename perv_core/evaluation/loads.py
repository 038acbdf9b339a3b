"""A trip's load by product: its weight, and what goes in each compartment."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from perv_core.evaluation.workdays import LOAD_TOLERANCE, SHARE_TOLERANCE
from perv_core.messages import msg
from perv_core.model import Problem, Route, Violation
from perv_core.model.plan import Compartment
from perv_core.rules import load
from perv_core.rules.fleet import Hold, hold_of
from perv_core.rules.visit import whole_packs
from perv_core.stock.twin_tanks import Parts

Drops = Sequence[Sequence[tuple[str, float]]]  # for each stop, the units of each product
Lot = tuple[str, str, str]  # a product and, with no meter, its branch and tank


class Cargo(NamedTuple):
    weight: float
    compartments: tuple[Compartment | None, ...]
    unstowed: float  # the truck room that finds no compartment


def cargo_of(
    problem: Problem, route: Route, drops: Drops, parts: Mapping[int, Parts] | None = None
) -> Cargo:
    """`parts` are those of the stops that have twin tanks, by their positions."""
    hold = hold_of(problem, problem.vehicle(route.vehicle))
    weight = 0.0
    lots: dict[Lot, float] = defaultdict(float)
    for position, (stop, drop) in enumerate(zip(route.stops, drops, strict=True)):
        tanks = parts.get(position, {}) if parts else {}
        for product, units in drop:
            weight += units * problem.product(product).weight
            if units > 0 and hold.metered:
                lots[product, "", ""] += units
            elif units > 0:
                for tank, part in tanks.get(product, {"": units}).items():
                    lots[product, stop.branch, tank] += part
    if not hold.compartments:
        return Cargo(weight, (), 0.0)
    return Cargo(weight, *_stow(problem, hold, lots))


def _stow(
    problem: Problem, hold: Hold, lots: dict[Lot, float]
) -> tuple[tuple[Compartment | None, ...], float]:
    # Rounding must not cost a lot that just fits another compartment.
    rooms = [room + LOAD_TOLERANCE for room in hold.compartments]
    needed = [units * problem.product(name).size for (name, *_), units in lots.items()]
    stowed = [0.0] * (1 << len(rooms))
    lot_in = [0] * len(rooms)
    unstowed = load.stow(rooms, needed, stowed)
    load.assign(rooms, needed, stowed, lot_in)
    filled: list[Compartment | None] = [None] * len(rooms)
    for lot, ((name, branch, tank), left) in enumerate(lots.items()):
        own = sorted((k for k in range(len(rooms)) if lot_in[k] == lot), key=lambda k: -rooms[k])
        product = problem.product(name)
        holds = [hold.compartments[k] / product.size for k in own]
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
        over := cargo.weight - hold.most_weight
    ) > LOAD_TOLERANCE + SHARE_TOLERANCE * hold.most_weight:
        text = msg(
            "{vehicle} is too heavy by {amount:,.1f} in {pe}.",
            vehicle=route.vehicle,
            amount=over,
            pe=problem.calendar.name(route.pe),
        )
        found.append(Violation("weight", text, route.pe, number, amount=over))
    if cargo.unstowed > max(0.0, route.load - hold.room) + LOAD_TOLERANCE:
        text = msg(
            "{vehicle} has no compartment for {amount:,.1f} of its load in {pe}.",
            vehicle=route.vehicle,
            amount=cargo.unstowed,
            pe=problem.calendar.name(route.pe),
        )
        found.append(Violation("compartments", text, route.pe, number, amount=cargo.unstowed))
    return found
