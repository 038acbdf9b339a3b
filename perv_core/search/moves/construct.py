"""Lays out given routes, and completes them into a plan that breaks no rule."""

from perv_core.jit.compiled import entry, optional, signed, step
from perv_core.jit.reference import by_reference
from perv_core.search.layout.records import Table
from perv_core.search.layout.state import Search
from perv_core.search.moves.iteration import begin_move, end_move, is_feasible
from perv_core.search.moves.pool import pool_changed
from perv_core.search.moves.recreate import leave_out, offer_all, put_back, refit
from perv_core.search.moves.ruin import breaks_a_rule
from perv_core.search.solution.cargo import accept_locked_cargo, drop_cell, touch_drop, units_of
from perv_core.search.solution.journal import keep, save_best, touch, undo
from perv_core.search.solution.legs import is_stop, spend
from perv_core.search.solution.routes import insert, open_trip, pes_of, withdraw

# A penalty that outweighs any lateness, and still leaves a price some of its digits.
WALL = 1e15


@entry
def lay(search: Search, stops: Table, units: Table) -> None:
    """`stops` are rows of `GIVEN`, in the order driven, and `units` those of the chosen ones."""
    s = by_reference(search)
    solution = s.solution
    clients = s.data.clients
    begin_move(s)
    after = 0
    for k in range(len(stops)):
        given = stops[k]
        if given.workday:
            last = solution.nodes[solution.workdays[given.workday].node].prev
            after = open_trip(s, given.workday, last, given.depot)
        insert(s, given.node, after, given.quantity, 0.0)
        after = signed(given.node)
        stop = solution.nodes[given.node]
        solution.trips[stop.trip].frozen = given.frozen
        if given.chosen:
            _set_drop(s, after, given.orders, units[k])
        if given.pinned:
            stop.pinned = True
            solution.schedules[s.data.first_schedule + stop.client].pes &= ~(1 << stop.pe)
    for client in range(len(clients)):
        if clients[client].lead == client:
            if pes_of(s, client) or clients[client].copies > 1:
                refit(s, client, True)
            else:
                leave_out(s, client)
    end_move(s)
    # A withdrawal elsewhere can lengthen a day, where a table's direct road is the slower one.
    while _thin_out(s):
        _next_round(s)
    for k in range(s.scratch.move.pending):
        leave_out(s, s.scratch.pending[k])
    _accept_locked_excess(s)
    if len(s.pool.columns):
        pool_changed(s, True)
    keep(s)


@step
def _next_round(s: Search) -> None:
    """Ends the move again. Its lists stay, but what is done once in a move is done afresh."""
    s.run.iteration += 1
    s.scratch.move.near = 0
    for k in range(s.scratch.move.pending):
        s.scratch.listed[s.data.first_schedule + s.scratch.pending[k]] = s.run.iteration
    end_move(s)


@optional()
def _set_drop(s: Search, node: int, orders: int, given: Table) -> None:
    drop = s.extras.drops[drop_cell(s, node)]
    units = units_of(s, node)
    touch_drop(s, node)
    drop.chosen = True
    drop.orders = orders
    for k in range(len(given)):
        units[k] = given[k]


@step
def _thin_out(s: Search) -> bool:
    """Withdraws a client from each workday that breaks a rule, a locked one last. True if any."""
    data = s.data
    nodes = s.solution.nodes
    thinned = False
    for day in range(data.first_workday, data.first_schedule):
        own_node = s.solution.workdays[day].node
        node = nodes[own_node].next
        chosen = -1
        most_leeway = -1
        while node != own_node:
            stop = nodes[node]
            if is_stop(s, node) and not stop.pinned and breaks_a_rule(s, stop.trip):
                own = data.clients[stop.client]
                leeway = own.deadline + (2 * data.horizon if own.required >= data.horizon else 0)
                if leeway > most_leeway:
                    chosen = signed(stop.client)
                    most_leeway = leeway
            node = stop.next
        if chosen >= 0:
            withdraw(s, chosen)
            thinned = True
    return thinned


@step
def _accept_locked_excess(s: Search) -> None:
    """What is still broken is the dispatcher's own doing, and is not held against any plan."""
    data = s.data
    solution = s.solution
    for number in range(data.first_trip, data.first_trip + solution.totals.trips_made):
        touch(s, number)
        solution.trips[number].room = max(solution.trips[number].room, solution.trips[number].load)
        accept_locked_cargo(s, number)
    for day in range(data.first_workday, data.first_schedule):
        if solution.workdays[day].excess > 0:
            solution.workdays[day].locked_excess = solution.workdays[day].excess
            spend(s, day, 0.0)
    solution.totals.overload = 0.0
    _next_round(s)


@entry
def complete(search: Search, clients: Table) -> None:
    """Plans these clients afresh, in order, breaking no rule. The result becomes the best."""
    s = by_reference(search)
    run = s.run
    usual = run.load_penalty, run.time_penalty, run.blink
    run.load_penalty = WALL**2
    run.time_penalty = WALL
    run.blink = 0.0
    for client in clients:
        begin_move(s)
        if s.data.has_flow:
            s.scratch.move.room_price = WALL**2
        withdraw(s, client)
        offer_all(s)
        put_back(s, client)
        end_move(s)
        if is_feasible(s):
            keep(s)
        else:
            undo(s)
    run.load_penalty, run.time_penalty, run.blink = usual
    save_best(s)


@entry
def read_best(search: Search, nodes: Table, trips: Table, stops: Table) -> int:
    """Writes the best plan to `stops`, as `lay` takes it. `nodes` and `trips` view its cells."""
    s = by_reference(search)
    count = 0
    for day in range(s.data.first_workday, s.data.first_schedule):
        own = s.solution.workdays[day].node
        node = nodes[own].next
        while node != own:
            stop = nodes[node]
            if is_stop(s, node):
                row = stops[count]
                trip = trips[stop.trip]
                row.node = node
                row.workday = 0 if is_stop(s, stop.prev) else day
                row.depot = nodes[trip.head].place
                row.frozen = trip.frozen
                row.quantity = stop.quantity
                row.pinned = stop.pinned
                count += 1
            node = stop.next
    return count
