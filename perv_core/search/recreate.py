"""Puts the pending units back, one after another, each in its cheapest way."""

from perv_core.compiled import inline, step
from perv_core.search.chance import below, uniform
from perv_core.search.layout import Search
from perv_core.search.one_visit import plan_one_visit
from perv_core.search.options import list_options
from perv_core.search.part_loads import plan_part_loads, refit_part_loads
from perv_core.search.refills import plan_refills, refit_refills
from perv_core.search.rings import first_pe, offer, pes_of, withdraw

NEAR_TRIPS, NEAR_TRIPS_A_PE = 20, 3
DUE_FIRST_CHANCE = 0.7


@step
def put_back(s: Search, unit: int) -> None:
    if s.units[unit].once:
        plan_one_visit(s, unit)
        return
    list_options(s, unit)
    if s.units[unit].parts:
        plan_part_loads(s, unit)
    else:
        plan_refills(s, unit)


@step
def refit(s: Search, unit: int) -> None:
    """After a unit's visits have moved: mends its quantities, or else withdraws it."""
    if not (refit_part_loads(s, unit) if s.units[unit].parts else refit_refills(s, unit)):
        withdraw(s, unit)


@step
def offer_all(s: Search) -> None:
    for trip in range(s.first_trip, s.first_trip + s.totals.trips_made):
        if s.trips[trip].stops:
            offer(s, trip)


@step
def offer_near(s: Search, seed: int) -> None:
    """Only the trips that pass nearby, so that an iteration takes no longer in a large plan."""
    most = NEAR_TRIPS + NEAR_TRIPS_A_PE * s.horizon
    if s.totals.trips_made <= most:
        offer_all(s)
        return
    for k in range(s.neighbours.shape[1]):
        unit = s.neighbours[seed, k]
        pes = pes_of(s, unit)
        while pes:
            offer(s, s.nodes[unit * s.horizon + first_pe(pes)].trip)
            pes &= pes - 1
        if s.run.near >= most:
            break
    # A far trip may be the only one with room.
    offer(s, s.first_trip + below(s, s.totals.trips_made))


@inline
def _rank(s: Search, unit: int, order: float) -> float:
    own = s.units[unit]
    if order < 0.4:
        return uniform(s)
    if order < 0.7:
        return -own.capacity * (1 + 0.3 * uniform(s))
    return -own.remoteness if order < 0.9 else own.remoteness


@step
def recreate(s: Search) -> None:
    pending, keys = s.pending, s.keys
    order, due_first = uniform(s), uniform(s) < DUE_FIRST_CHANCE
    for k in range(s.run.pending):
        unit = pending[k]
        key = _rank(s, unit, order)
        if due_first and s.units[unit].deadline >= s.horizon:
            key += 1e9
        while k and keys[k - 1] > key:
            keys[k], pending[k], k = keys[k - 1], pending[k - 1], k - 1
        keys[k], pending[k] = key, unit
    for k in range(s.run.pending):
        put_back(s, pending[k])
