"""Takes strings of nearby stops out of a few trips (Christiaens and Vanden Berghe)."""

from perv_core.compiled import inline, step
from perv_core.search.chance import below, uniform
from perv_core.search.layout import Search
from perv_core.search.rings import first_pe, is_stop, pes_of, withdraw

MOST_STOPS, LONGEST_STRING = 18, 10
SPARE_CHANCE, SPARE_MORE_CHANCE = 0.5, 0.9
ONE_PE_CHANCE = 0.5
# An unplanned unit is tried with this chance, if it is among so many nearest to the seed.
OUTSIDER_CHANCE, OUTSIDER_REACH = 0.7, 40


@inline
def any_visit(s: Search, unit: int) -> int:
    """The node of one of a planned unit's visits."""
    pes = pes_of(s, unit)
    if pes & (pes - 1):
        start = below(s, s.horizon)
        later = pes >> start
        pes = later << start if later else pes
    return unit * s.horizon + first_pe(pes)


@step
def _cut_string(s: Search, node: int, longest: int) -> int:
    """Withdraws a string around a node, perhaps sparing a piece inside it. Returns its length."""
    nodes, stops = s.nodes, s.trips[s.nodes[node].trip].stops + 0
    length, spared = 1 + below(s, min(stops, longest)), 0
    if 1 < length < stops and uniform(s) < SPARE_CHANCE:
        spared = 1
        while length + spared < stops and uniform(s) < SPARE_MORE_CHANCE:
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
            withdraw(s, stop.unit)
    return length


@step
def ruin(s: Search, seed: int) -> None:
    """Also lists some unplanned units from among the strings, to be tried in their place."""
    size = 1 + below(s, MOST_STOPS)
    outsiders = below(s, size + 2)
    one_pe, focus = uniform(s) < ONE_PE_CHANCE, -1
    for k in range(s.neighbours.shape[1]):
        unit = s.neighbours[seed, k]
        pes = pes_of(s, unit)
        if not pes:
            listed = s.seen[s.first_schedule + unit] == s.run.iteration
            late = s.schedules[s.first_schedule + unit].late > 0
            if not listed and (
                k == 0 or (outsiders > 0 and (late or uniform(s) < OUTSIDER_CHANCE))
            ):
                withdraw(s, unit)
                outsiders -= 1
        elif size > 0 and (focus < 0 or pes & 1 << focus):
            node = any_visit(s, unit) if focus < 0 else unit * s.horizon + focus
            head = s.trips[s.nodes[node].trip].head
            if s.seen[head] != s.run.iteration:
                s.seen[head] = s.run.iteration
                focus = s.nodes[node].pe + 0 if one_pe else -1
                size -= _cut_string(s, node, min(LONGEST_STRING, size + 1))
        if size <= 0 and (outsiders <= 0 or k > OUTSIDER_REACH):
            break
