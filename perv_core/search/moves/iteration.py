"""The loop: ruin, recreate, and keep or undo."""

import math

from perv_core.jit.compiled import entry, inline, optional, signed, step
from perv_core.jit.reference import by_reference
from perv_core.rules.load import LOAD_SLACK
from perv_core.search.layout.state import Search
from perv_core.search.layout.tuning import LEAST_GAIN, PENALTIES, RECREATE, VARIETY
from perv_core.search.moves.pool import pool_changed
from perv_core.search.moves.recreate import offer_near, recreate
from perv_core.search.moves.relocate import relocate_trip
from perv_core.search.moves.ruin import any_visit, pick_seed, ruin
from perv_core.search.moves.tails import swap_tails
from perv_core.search.planners.flow import settle
from perv_core.search.solution.cargo import reweigh
from perv_core.search.solution.duties import follow_duties
from perv_core.search.solution.journal import keep, save_best, undo
from perv_core.search.solution.legs import EXCESS_SLACK
from perv_core.search.solution.random import below, uniform
from perv_core.search.solution.routes import pes_of
from perv_core.search.solution.time_warp import retime
from perv_core.search.solution.timetables import choose_loadings


@inline
def begin_move(s: Search) -> None:
    move = s.scratch.move
    s.run.iteration += 1
    move.pending = move.near = move.reach = 0
    move.discount_pe = -1
    move.prize_factor = 1.0
    move.room_price = 0.0


@step
def end_move(s: Search) -> None:
    """Brings the totals up to date with the trips and the workdays that have changed."""
    data = s.data
    changed = s.journal.changed
    totals = s.solution.totals
    count = s.journal.counts.changed
    if data.clocked or data.weighed:
        for k in range(count):
            if data.weighed and data.first_trip <= changed[k] < data.first_workday:
                reweigh(s, signed(changed[k]))
            elif data.clocked and data.first_workday <= changed[k] < data.first_schedule:
                retime(s, changed[k])
    if data.chained:
        follow_duties(s)
        count = s.journal.counts.changed
    if data.timetabled:
        for k in range(count):
            if data.first_workday <= changed[k] < data.first_schedule:
                choose_loadings(s, signed(changed[k]))
    # Rounding must not leave a plan that breaks no rule looking as if it did.
    if totals.overload < LOAD_SLACK / 2:
        totals.overload = 0.0
    if totals.excess_hours < EXCESS_SLACK / 2:
        totals.excess_hours = 0.0


@inline
def is_feasible(s: Search) -> bool:
    return s.solution.totals.overload == 0 and s.solution.totals.excess_hours == 0


@inline
def _penalised_cost(s: Search) -> float:
    totals = s.solution.totals
    run = s.run
    penalty = totals.overload * run.load_penalty + totals.excess_hours * run.time_penalty
    return totals.cost + totals.late + penalty


@optional(0.0)
def _frugal_price(s: Search, seed: int) -> float:
    """A price on truck room for this move, or 0."""
    if uniform(s) >= VARIETY.frugal_chance:
        return 0.0
    if s.data.rationed and uniform(s) < 0.5:
        return s.extras.data.rationing_price
    credit = -s.data.visits[seed * s.data.horizon].price
    return max(credit, s.data.least_penalty / 4) * 2 * uniform(s)


@step
def _move(s: Search, limit: float) -> bool:
    """False if it was given up half done, since it could no longer come under the limit."""
    begin_move(s)
    seed = pick_seed(s)
    move = s.scratch.move
    if pes_of(s, seed) and uniform(s) < VARIETY.relocate_chance:
        relocate_trip(s, s.solution.nodes[any_visit(s, seed)].trip)
    elif pes_of(s, seed) and uniform(s) < VARIETY.tails_chance:
        swap_tails(s, any_visit(s, seed))
    if not s.journal.counts.changed or uniform(s) < VARIETY.then_ruin_chance:
        ruin(s, seed)
    if uniform(s) < VARIETY.discount_chance:
        move.discount_pe = below(s, s.data.horizon)
        move.discount_share = 0.5 * uniform(s)
    if uniform(s) < VARIETY.prize_chance:
        move.prize_factor = 1 + 0.5 * uniform(s)
    if s.data.has_flow:
        move.room_price = s.data.least_penalty * uniform(s)
    else:
        move.room_price = _frugal_price(s, seed)
    if uniform(s) < RECREATE.nearby_chance:
        move.reach = s.run.reach
    offer_near(s, seed)
    finished = recreate(s, limit)
    end_move(s)
    return finished


@inline
def _adapted(s: Search, penalty: float, fits: int) -> float:
    steps = 1
    if fits == 0:
        steps = 3
    elif fits > PENALTIES.target_share * s.data.penalty_period:
        steps = -1
    return min(max(penalty * PENALTIES.step**steps, s.data.least_penalty), PENALTIES.largest)


@step
def _adapt_penalties(s: Search) -> None:
    run = s.run
    totals = s.solution.totals
    if totals.overload == 0:
        run.load_fits += 1
    if totals.excess_hours == 0:
        run.time_fits += 1
    if run.iteration % s.data.penalty_period == 0:
        run.load_penalty = _adapted(s, run.load_penalty, run.load_fits)
        run.time_penalty = _adapted(s, run.time_penalty, run.time_fits)
        run.load_fits = run.time_fits = 0


@entry
def anneal(
    search: Search, first: float, iterations: int, hot: float, decay: float, pooling: float
) -> None:
    """Runs some iterations of a cooling, whose k-th has the temperature `hot · exp(−decay · k)`.

    The trips of plans within `pooling` of the best go to the pool.
    """
    s = by_reference(search)
    run = s.run
    totals = s.solution.totals
    for k in range(iterations):
        temperature = hot * math.exp(-decay * (first + k))
        limit = _penalised_cost(s) - temperature * math.log(1 - uniform(s))
        finished = _move(s, limit)
        if s.data.has_flow:
            settle(s, limit)
            end_move(s)
        accepted = finished and _penalised_cost(s) < limit
        good = accepted and totals.cost + totals.late < run.best + pooling
        if len(s.pool.columns) and (good or s.pool.counts.margin > -math.inf):
            pool_changed(s, good)
        if accepted:
            keep(s)
            if is_feasible(s) and totals.cost + totals.late < run.best - LEAST_GAIN:
                save_best(s)
        else:
            undo(s)
        _adapt_penalties(s)
