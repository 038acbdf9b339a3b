"""Takes strings of nearby stops out of a few trips (Christiaens and Vanden Berghe)."""

from perv_core.jit.compiled import inline, signed, step
from perv_core.rules.load import over
from perv_core.search.layout.state import Search
from perv_core.search.layout.tuning import RUIN
from perv_core.search.solution.cargo import cargo_excess
from perv_core.search.solution.legs import is_stop
from perv_core.search.solution.random import below, uniform
from perv_core.search.solution.routes import (
    first_pe,
    is_resting,
    late_of,
    list_once,
    pes_of,
    withdraw,
    without_first,
)

ANY_PE = -1
# How many clients are looked at for a late one, so that an iteration's time has a bound.
LATE_SEARCH = 256


@inline
def breaks_a_rule(s: Search, number: int) -> bool:
    trip = s.solution.trips[number]
    overloaded = over(trip.load - trip.room) > 0 or cargo_excess(s, number) > 0
    return overloaded or s.solution.workdays[trip.workday].excess > 0


@step
def pick_seed(s: Search) -> int:
    """Any client; but while there are such, often one that breaks a rule or is late."""
    totals = s.solution.totals
    nodes = s.solution.nodes
    clients = s.data.clients
    if totals.overload + totals.excess_hours > 0 and uniform(s) < RUIN.broken_seed_chance:
        made = totals.trips_made
        start = below(s, made)
        for k in range(start, start + made):
            number = s.data.first_trip + (k if k < made else k - made)
            trip = s.solution.trips[number]
            if trip.stops and breaks_a_rule(s, number):
                node = nodes[trip.head].next
                for _ in range(below(s, trip.stops)):
                    node = nodes[node].next
                return signed(nodes[node].client)
    seed = below(s, len(clients))
    while is_resting(s, seed):
        seed = below(s, len(clients))
    if totals.late >= clients[seed].wait_price and uniform(s) < RUIN.late_seed_chance:
        for k in range(seed, seed + min(len(clients), LATE_SEARCH)):
            client = k if k < len(clients) else k - len(clients)
            if late_of(s, client) >= clients[client].miss_price and not is_resting(s, client):
                return client
    return seed


@inline
def any_visit(s: Search, client: int) -> int:
    """The node of one of a planned client's visits."""
    pes = pes_of(s, client)
    if without_first(pes):
        start = below(s, s.data.horizon)
        later = pes >> start
        pes = later << start if later else pes
    return client * s.data.horizon + first_pe(pes)


@step
def _remove_string(s: Search, node: int, longest: int) -> int:
    """Withdraws a string around a node, perhaps sparing a piece inside it. Returns its length."""
    nodes = s.solution.nodes
    stops = signed(s.solution.trips[nodes[node].trip].stops)
    length = 1 + below(s, min(stops, longest))
    spared = 0
    if 1 < length < stops and uniform(s) < RUIN.split_chance:
        spared = 1
        while length + spared < stops and uniform(s) < RUIN.longer_split_chance:
            spared += 1
    first = last = node
    back = below(s, length + spared)
    for k in range(length + spared - 1):
        if is_stop(s, nodes[first].prev) and (k < back or not is_stop(s, nodes[last].next)):
            first = nodes[first].prev
        else:
            last = nodes[last].next
    gap = 1 + below(s, length - 1)
    for k in range(length + spared):
        stop = nodes[first]
        first = stop.next
        if not stop.pinned and not gap <= k < gap + spared:
            withdraw(s, stop.client)
    return length


@step
def ruin(s: Search, seed: int) -> None:
    """Also lists some unplanned clients from among the strings, to be tried in their place."""
    data = s.data
    nodes = s.solution.nodes
    size = 1 + below(s, data.most_ruined)
    unplanned = below(s, size + 2)
    one_pe = uniform(s) < RUIN.one_pe_chance
    focus = ANY_PE
    for k in range(data.neighbours.shape[1]):
        client = data.neighbours[seed, k]
        pes = pes_of(s, client)
        if is_resting(s, client):
            continue
        if not pes:
            lead = data.clients[client].lead
            listed = s.scratch.listed[data.first_schedule + lead] == s.run.iteration
            if not listed and (k == 0 or (unplanned > 0 and _worth_a_try(s, client))):
                withdraw(s, client)
                unplanned -= 1
        elif size > 0 and (focus == ANY_PE or pes & 1 << focus):
            node = any_visit(s, client) if focus == ANY_PE else client * data.horizon + focus
            if list_once(s, s.solution.trips[nodes[node].trip].head):
                focus = signed(nodes[node].pe) if one_pe else ANY_PE
                size -= _remove_string(s, node, min(RUIN.longest_string, size + 1))
        if size <= 0 and (unplanned <= 0 or k > RUIN.unplanned_reach):
            break


@inline
def _worth_a_try(s: Search, client: int) -> bool:
    if s.data.clients[client].lead != client:
        return False
    return late_of(s, client) > 0 or uniform(s) < RUIN.unplanned_chance
