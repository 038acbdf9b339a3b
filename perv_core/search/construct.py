"""Lays out given routes, and completes them into a plan that breaks no rule."""

from perv_core.compiled import entry, inline, step
from perv_core.search.anneal import begin_move, end_move
from perv_core.search.journal import keep, save_best, touch, undo
from perv_core.search.lateness import unserved_price
from perv_core.search.layout import Search, Table
from perv_core.search.legs import spend
from perv_core.search.recreate import offer_all, put_back, refit
from perv_core.search.reference import by_reference
from perv_core.search.rings import excess, insert, is_stop, open_trip, pes_of, set_late, withdraw

WALL = 1e30


@entry
def lay(search: Search, stops: Table) -> None:
    """`stops` are rows of `layout.GIVEN`, in the order driven."""
    s = by_reference(search)
    begin_move(s)
    after = 0
    for given in stops:
        if given.day:
            after = open_trip(s, given.day, s.nodes[s.days[given.day].node].prev)
        insert(s, given.node, after, given.quantity, 0.0)
        after, stop = given.node + 0, s.nodes[given.node]
        s.trips[stop.trip].frozen = given.frozen
        if given.pinned:
            stop.pinned = True
            s.schedules[s.first_schedule + stop.unit].pes &= ~(1 << stop.pe)
    for unit in range(len(s.units)):
        set_late(s, unit, unserved_price(s, unit))
        if pes_of(s, unit):
            refit(s, unit)
    end_move(s)
    # A withdrawal elsewhere can lengthen a day, where a table's direct road is the slower one.
    while _thin_out(s):
        end_move(s)
    for k in range(s.run.pending):
        set_late(s, s.pending[k], unserved_price(s, s.pending[k]))
    _forgive(s)
    keep(s)


@inline
def _overloaded(s: Search, trip: int) -> bool:
    return excess(s.trips[trip].load - s.trips[trip].room) > 0


@step
def _thin_out(s: Search) -> bool:
    """Withdraws a unit from each day that breaks a rule, a locked one last. True if any was."""
    thinned = False
    for day in range(s.first_day, s.first_schedule):
        node, chosen, rank = s.nodes[s.days[day].node].next, -1, -1
        while node != s.days[day].node:
            stop = s.nodes[node]
            if is_stop(s, node) and not stop.pinned:
                own = s.units[stop.unit]
                leeway = own.deadline + (own.required >= s.horizon) * s.horizon * 2
                if leeway > rank and (s.days[day].overtime > 0 or _overloaded(s, stop.trip)):
                    chosen, rank = stop.unit + 0, leeway
            node = stop.next
        if chosen >= 0:
            withdraw(s, chosen)
            thinned = True
    return thinned


@step
def _forgive(s: Search) -> None:
    """What is still broken is the dispatcher's own doing, and is not held against any plan."""
    for number in range(s.first_trip, s.first_trip + s.totals.trips_made):
        touch(s, number)
        s.trips[number].room = max(s.trips[number].room, s.trips[number].load)
    for day in range(s.first_day, s.first_schedule):
        if s.days[day].overtime > 0:
            s.days[day].forgiven = s.days[day].overtime
            spend(s, day, 0.0)
    s.totals.overload = 0.0
    end_move(s)


@entry
def complete(search: Search, units: Table) -> None:
    """Plans these units afresh, in order, with walls for penalties. The result becomes the best."""
    s = by_reference(search)
    run = s.run
    usual = run.load_penalty, run.time_penalty, run.blink
    run.load_penalty, run.time_penalty, run.blink, run.squeeze = WALL, WALL, 0.0, WALL
    for unit in units:
        begin_move(s)
        withdraw(s, unit)
        offer_all(s)
        put_back(s, unit)
        end_move(s)
        if s.totals.overload == 0 and s.totals.overtime == 0:
            keep(s)
        else:
            undo(s)
    run.load_penalty, run.time_penalty, run.blink = usual
    save_best(s)


@entry
def read_best(search: Search, nodes: Table, trips: Table, stops: Table) -> int:
    """Writes the best plan to `stops`, as `lay` takes it. `nodes` and `trips` view `best`."""
    s, count = by_reference(search), 0
    for day in range(s.first_day, s.first_schedule):
        own = s.days[day].node
        node = nodes[own].next
        while node != own:
            stop = nodes[node]
            if is_stop(s, node):
                row = stops[count]
                row.node, row.day = node, 0 if is_stop(s, stop.prev) else day
                row.quantity, row.pinned = stop.quantity, stop.pinned
                row.frozen = trips[stop.trip].frozen
                count += 1
            node = stop.next
    return count
