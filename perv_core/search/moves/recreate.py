"""Puts the pending clients back, one after another, each in its cheapest way."""

import math

from perv_core.jit.compiled import inline, step
from perv_core.search.layout.records import FREE_QUANTITIES, LABELS, ONE_VISIT
from perv_core.search.layout.state import Search
from perv_core.search.layout.tuning import RECREATE
from perv_core.search.planners.free_quantities import plan_free_quantities, refit_free_quantities
from perv_core.search.planners.general import plan_by_labels, refit_by_labels, takes_part_loads
from perv_core.search.planners.one_visit import plan_one_visit
from perv_core.search.planners.refills import plan_refills, refit_refills
from perv_core.search.solution.cargo import is_chosen
from perv_core.search.solution.lateness import unserved_price
from perv_core.search.solution.options import list_options
from perv_core.search.solution.random import below, uniform
from perv_core.search.solution.routes import (
    first_pe,
    late_of,
    offer,
    pes_of,
    set_late,
    withdraw,
    without_first,
)


@inline
def _is_frugal(s: Search, client: int) -> bool:
    return s.scratch.move.room_price > 0 and takes_part_loads(s, client)


@step
def put_back(s: Search, client: int) -> None:
    """Labels can plan any client. The other planners are quicker ways for the simple ones."""
    own = s.data.clients[client]
    if own.planner == LABELS or _is_frugal(s, client):
        plan_by_labels(s, client, True)
        return
    if own.planner == ONE_VISIT:
        plan_one_visit(s, client)
    else:
        list_options(s, client)
        if own.planner == FREE_QUANTITIES:
            plan_free_quantities(s, client)
        else:
            plan_refills(s, client)
    if own.falls_back and late_of(s, client) >= own.miss_price:
        withdraw(s, client)
        plan_by_labels(s, client, True)


@step
def leave_out(s: Search, client: int) -> None:
    """Prices the lateness of a client that has no visit."""
    planner = s.data.clients[client].planner
    if planner == LABELS:
        plan_by_labels(s, client, False)
    elif planner == FREE_QUANTITIES:
        for pe in range(s.data.horizon):
            s.scratch.option_counts[pe] = 0
        plan_free_quantities(s, client)
    else:
        set_late(s, client, unserved_price(s, client))


@step
def refit(s: Search, client: int, may_miss: bool) -> None:
    """After a client's visits have moved: mends its quantities, or else withdraws it."""
    own = s.data.clients[client]
    pes = pes_of(s, client)
    by_labels = own.planner == LABELS
    while pes and own.falls_back and not by_labels:
        by_labels = is_chosen(s, client * s.data.horizon + first_pe(pes))
        pes = without_first(pes)
    if by_labels:
        mended = refit_by_labels(s, own.lead) and (
            may_miss or late_of(s, own.lead) < own.miss_price
        )
    elif own.planner == FREE_QUANTITIES:
        mended = refit_free_quantities(s, client)
    else:
        mended = refit_refills(s, client, may_miss and not own.falls_back)
    if not mended:
        withdraw(s, client)


@step
def offer_all(s: Search) -> None:
    for trip in range(s.data.first_trip, s.data.first_trip + s.solution.totals.trips_made):
        if s.solution.trips[trip].stops:
            offer(s, trip)


@step
def offer_near(s: Search, seed: int) -> None:
    """Only the trips that pass nearby, so that an iteration takes no longer in a large plan."""
    data = s.data
    made = s.solution.totals.trips_made
    most = RECREATE.near_trips + RECREATE.near_trips_per_pe * data.horizon
    if made <= most:
        offer_all(s)
        return
    for k in range(data.neighbours.shape[1]):
        client = data.neighbours[seed, k]
        pes = pes_of(s, client)
        while pes:
            offer(s, s.solution.nodes[client * data.horizon + first_pe(pes)].trip)
            pes = without_first(pes)
        if s.scratch.move.near >= most:
            break
    # A far trip may be the only one with room.
    offer(s, data.first_trip + below(s, made))


@inline
def _rank(s: Search, client: int, order: float) -> float:
    own = s.data.clients[client]
    if order < RECREATE.random_order:
        return uniform(s)
    if order < RECREATE.random_order + RECREATE.largest_first:
        return -own.capacity * (1 + 0.3 * uniform(s))
    if order < RECREATE.random_order + RECREATE.largest_first + RECREATE.farthest_first:
        return -own.remoteness
    return own.remoteness


@inline
def _most_saving(s: Search, client: int) -> float:
    """The most by which putting a client back can lower the cost: its detours cost something."""
    own = s.data.clients[client]
    first = client * s.data.horizon
    if own.planner == LABELS or own.falls_back:
        return math.inf
    credit = 0.0
    for node in range(first, first + s.data.horizon):
        visit = s.data.visits[node]
        if visit.open:
            credit = max(credit, -visit.price * visit.brought)
    return credit + late_of(s, client)


@step
def recreate(s: Search, limit: float) -> bool:
    """Gives up, and returns False, once the plan can no longer come under the limit."""
    pending = s.scratch.pending
    ranks = s.scratch.ranks
    move = s.scratch.move
    order = uniform(s)
    due_first = uniform(s) < RECREATE.due_first_chance
    for k in range(move.pending):
        client = pending[k]
        rank = _rank(s, client, order)
        if due_first and s.data.clients[client].deadline >= s.data.horizon:
            rank += 1e9
        while k and ranks[k - 1] > rank:
            ranks[k] = ranks[k - 1]
            pending[k] = pending[k - 1]
            k = k - 1
        ranks[k] = rank
        pending[k] = client
    # In these the cost so far is no bound: quantities or hours are settled afterwards.
    if move.room_price > 0 or s.data.has_flow or s.data.timetabled:
        limit = math.inf
    savings = s.scratch.savings
    saving = 0.0
    totals = s.solution.totals
    for k in range(move.pending - 1, -1, -1):
        saving += _most_saving(s, pending[k])
        savings[k] = saving
    for k in range(move.pending):
        if totals.cost + totals.late + totals.overload * s.run.load_penalty - savings[k] > limit:
            return False
        put_back(s, pending[k])
    if move.room_price > 0 and not s.data.has_flow:
        # Each has taken what it needs. Now they share what is left.
        move.room_price = 0.0
        for k in range(move.pending):
            if takes_part_loads(s, pending[k]):
                withdraw(s, pending[k])
                put_back(s, pending[k])
    return True
