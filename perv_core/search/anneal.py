"""The loop: ruin, recreate, and keep or undo."""

import math

from perv_core.compiled import entry, inline, step
from perv_core.search.chance import below, uniform
from perv_core.search.flow import settle
from perv_core.search.journal import keep, save_best, undo
from perv_core.search.layout import Search
from perv_core.search.legs import HOUR_SLACK, retime_changed
from perv_core.search.pool import pool_changed
from perv_core.search.recreate import offer_near, recreate
from perv_core.search.reference import by_reference
from perv_core.search.rings import LOAD_SLACK, pes_of
from perv_core.search.ruin import any_visit, ruin
from perv_core.search.transplant import transplant

# How often a move starts on a trip that breaks a rule, moves a whole trip, offers a new trip at
# a discount, or overrates optional stops.
MEND_CHANCE, TRANSPLANT_CHANCE, DISCOUNT_CHANCE, EAGER_CHANCE = 0.3, 0.03, 0.1, 0.1
# Each period, a penalty steps towards the level at which this share of plans keep its rule.
PENALTY_PERIOD, SOUND_SHARE, PENALTY_STEP = 128, 0.4, 1.15
LARGEST_PENALTY = 1e12


@inline
def begin_move(s: Search) -> None:
    s.run.iteration += 1
    s.run.pending = s.run.near = 0
    s.run.cheap_pe, s.run.eager = -1, 1.0


@step
def end_move(s: Search) -> None:
    """Rounding must not leave a plan that breaks no rule looking as if it did."""
    retime_changed(s)
    totals = s.totals
    totals.overload *= totals.overload > LOAD_SLACK / 2
    totals.overtime *= totals.overtime > HOUR_SLACK / 2
    totals.late *= totals.late > 1e-4


@inline
def penalised(s: Search) -> float:
    totals, run = s.totals, s.run
    penalty = totals.overload * run.load_penalty + totals.overtime * run.time_penalty
    return totals.cost + totals.late + penalty


@inline
def _seed(s: Search) -> int:
    """Any unit; but while rules are broken, often one on a trip that breaks them."""
    if s.totals.overload + s.totals.overtime > 0 and uniform(s) < MEND_CHANCE:
        made = s.totals.trips_made
        start = below(s, made)
        for k in range(start, start + made):
            trip = s.trips[s.first_trip + (k if k < made else k - made)]
            if trip.stops and (trip.load > trip.room + LOAD_SLACK or s.days[trip.day].overtime > 0):
                node = s.nodes[trip.head].next
                for _ in range(below(s, trip.stops)):
                    node = s.nodes[node].next
                return s.nodes[node].unit
    return below(s, len(s.units))


@step
def _move(s: Search) -> None:
    begin_move(s)
    seed, run = _seed(s), s.run
    if pes_of(s, seed) and uniform(s) < TRANSPLANT_CHANCE:
        transplant(s, s.nodes[any_visit(s, seed)].trip)
    if not run.changed or uniform(s) < 0.5:
        ruin(s, seed)
    if uniform(s) < DISCOUNT_CHANCE:
        run.cheap_pe, run.cheap_share = below(s, s.horizon), 0.5 * uniform(s)
    if uniform(s) < EAGER_CHANCE:
        run.eager = 1 + 0.5 * uniform(s)
    run.squeeze = s.penalty_floor * uniform(s)
    offer_near(s, seed)
    recreate(s)
    end_move(s)


@inline
def _adapted(s: Search, penalty: float, fits: int) -> float:
    steps = 3 if fits == 0 else -1 if fits > SOUND_SHARE * PENALTY_PERIOD else 1
    return min(max(penalty * PENALTY_STEP**steps, s.penalty_floor), LARGEST_PENALTY)


@entry
def anneal(search: Search, iterations: int, hot: float, cold: float, pooling: float) -> None:
    """Cools from `hot` to `cold`. Trips of plans within `pooling` of the best go to the pool."""
    s = by_reference(search)
    run, totals = s.run, s.totals
    temperature, cooling = hot, (cold / hot) ** (1 / iterations)
    for _ in range(iterations):
        limit = penalised(s) - temperature * math.log(1 - uniform(s))
        _move(s)
        if s.settles:
            settle(s, limit)
            end_move(s)
        good = penalised(s) < limit and totals.cost + totals.late < run.best + pooling
        if len(s.pool) and (good or run.pool_margin > -math.inf):
            pool_changed(s, good)
        if penalised(s) < limit:
            keep(s)
            run.accepted += 1
            sound = totals.overload == 0 and totals.overtime == 0
            if sound and totals.cost + totals.late < run.best - 1e-7:
                save_best(s)
        else:
            undo(s)
        temperature *= cooling
        run.load_fits += totals.overload == 0
        run.time_fits += totals.overtime == 0
        if run.iteration % PENALTY_PERIOD == 0:
            run.load_penalty = _adapted(s, run.load_penalty, run.load_fits)
            run.time_penalty = _adapted(s, run.time_penalty, run.time_fits)
            run.load_fits = run.time_fits = 0
