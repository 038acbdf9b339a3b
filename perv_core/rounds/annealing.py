"""Ruin and recreate for rounds: the search's idea, where a trip costs less the rarer it is."""

import math

import numpy as np

from perv_core.jit.compiled import entry, inline, step
from perv_core.jit.reference import by_reference
from perv_core.rounds.records import LONGEST_PERIOD, MOST_STOPS, NOWHERE, Table, Work

MOST_REMOVED, LONGEST_STRING, ROUNDS_TRIED = 11, 5, 7
BLINK, OTHER_KIND_CHANCE, CHEAP_START_CHANCE = 0.02, 0.1, 0.25
# Now and then many rounds are passed over, since a shorter period pays only once it is filled.
BOLD_CHANCE, BOLD_BLINK = 0.1, 0.25
IMPOSSIBLE = 1e12


@inline
def _below(count: int) -> int:
    return int(np.random.random() * count)


@inline
def _push(stack: Table, value: int) -> None:
    stack[0] += 1
    stack[stack[0]] = value


@inline
def _value(w: Work, own: Table, extra: Table, share: int, kind: int, km: float) -> float:
    """The cost for each PE of a round, with `share` (0 or 1) of one more member, at these km.

    A round whose branches fall due together leaves later the first time, which saves a part of
    one trip. That is what makes a design suit the stocks as they stand.
    """
    net, truck = w.network, w.network.kinds[kind]
    rate, hours = own.rate + share * extra.rate, own.service + share * extra.service + km * net.pace
    if not (own.kinds & extra.kinds) >> kind & 1:
        return IMPOSSIBLE
    cost = (
        km * truck.cost_per_km + hours * truck.cost_per_hour + truck.fixed_cost
    ) * truck.scarcity
    period = min(own.gap, extra.gap, int(min(truck.room / rate + 1e-9, LONGEST_PERIOD)))
    alone = own.stops + share == 1
    if not alone and (period < 1 or hours > truck.hours):
        return IMPOSSIBLE
    if period < 1:
        return cost * rate / truck.room
    mean = net.mean_period[period]
    lacking = own.lacking + share * extra.lacking
    if net.unevenness:
        variance = (own.moment + share * extra.moment) / rate - (lacking / rate) ** 2
        cost *= 1 + net.unevenness * math.sqrt(max(variance, 0.0)) / period
    free = truck.room - lacking
    first = min(own.deadline, extra.deadline, 1 + math.floor(min(free / rate + 1e-9, period)))
    if first >= 1:
        first = net.last_working[first]
    # A first trip that the truck cannot hold costs one more.
    trips = max(net.span - first, 0.0) / mean + (0.5 if first >= 1 or alone else 1.0)
    return cost * trips / net.span


@step
def _recount(w: Work, number: int) -> float:
    """Returns the change in value."""
    net, own, stops = w.network, w.now.rounds[number], w.now.stops[number]
    before, depot = own.value, net.kinds[own.kind].depot
    own.rate = own.lacking = own.moment = own.service = own.km = own.value = 0.0
    own.gap, own.deadline, own.kinds, here = LONGEST_PERIOD, LONGEST_PERIOD, -1, depot
    for k in range(own.stops):
        member = net.members[stops[k]]
        own.rate += member.rate
        own.lacking += member.lacking
        own.moment += member.moment
        own.service += member.service
        own.gap, own.deadline = min(own.gap, member.gap), min(own.deadline, member.deadline)
        own.kinds &= member.kinds
        own.km += net.km[here, net.depots + stops[k]]
        here = net.depots + stops[k]
    if own.stops:
        own.km += net.km[here, depot]
        own.value = _value(w, own, net.members[stops[0]], 0, own.kind, own.km)
    return own.value - before


@step
def _touch(w: Work, number: int) -> None:
    for k in range(1, w.changed[0] + 1):
        if w.changed[k] == number:
            return
    _push(w.changed, number)


@step
def _remove_string(w: Work, member: int, longest: int) -> float:
    number = w.now.round_of[member]
    own, stops, at = w.now.rounds[number], w.now.stops[number], 0
    _touch(w, number)
    while stops[at] != member:
        at += 1
    length = 1 + _below(min(own.stops, longest))
    first = min(max(0, at - _below(length)), own.stops - length)
    for k in range(first, own.stops):
        if k < first + length:
            w.now.round_of[stops[k]] = NOWHERE
            _push(w.pending, stops[k])
        if k + length < own.stops:
            stops[k] = stops[k + length]
    own.stops -= length
    return _recount(w, number)


@step
def _ruin(w: Work) -> float:
    net, change = w.network, 0.0
    seed, size = _below(len(net.members)), 1 + _below(MOST_REMOVED)
    w.looks[0] += 1
    for k in range(net.neighbours.shape[1]):
        number = w.now.round_of[net.neighbours[seed, k]]
        if number != NOWHERE and w.seen[number] != w.looks[0] and w.pending[0] < size:
            w.seen[number] = w.looks[0]
            change += _remove_string(w, net.neighbours[seed, k], min(LONGEST_STRING, size))
            if k == 0 and len(net.kinds) > 1 and np.random.random() < OTHER_KIND_CHANCE:
                kind = _below(len(net.kinds))
                if w.now.rounds[number].kinds >> kind & 1:
                    w.now.rounds[number].kind = kind
                    change += _recount(w, number)
    return change


@step
def _cheapest_position(w: Work, member: int, number: int) -> tuple[float, int]:
    net, own, stops = w.network, w.now.rounds[number], w.now.stops[number]
    place, depot = net.depots + member, net.kinds[own.kind].depot
    least, best, here = math.inf, 0, depot
    for k in range(own.stops + 1):
        there = net.depots + stops[k] if k < own.stops else depot
        detour = net.km[here, place] + net.km[place, there] - net.km[here, there]
        if detour < least:
            least, best = detour, k
        here = there
    return _value(w, own, net.members[member], 1, own.kind, own.km + least) - own.value, best


@step
def _insert(w: Work, member: int, discount: float, blink: float) -> float:
    """Into a round nearby, or else a new one, whose price counts only by `discount`."""
    net, rounds, place = w.network, w.now.rounds, w.network.depots + member
    best = new = w.spare[w.spare[0]]
    least, position, best_kind, tried = math.inf, 0, 0, 0
    for kind in range(len(net.kinds)):
        depot = net.kinds[kind].depot
        km = net.km[depot, place] + net.km[place, depot]
        price = _value(w, rounds[new], net.members[member], 1, kind, km) * discount
        price *= 1 + BLINK * np.random.random()
        if price < least:
            least, best_kind = price, kind
    w.looks[0] += 1
    for k in range(1, net.neighbours.shape[1]):
        number = w.now.round_of[net.neighbours[member, k]]
        if number == NOWHERE or w.seen[number] == w.looks[0]:
            continue
        w.seen[number], tried = w.looks[0], tried + 1
        if rounds[number].stops < MOST_STOPS and np.random.random() > blink:
            price, at = _cheapest_position(w, member, number)
            if price < least:
                least, best, position = price, number, at
        if tried == ROUNDS_TRIED:
            break
    own, stops = rounds[best], w.now.stops[best]
    _touch(w, best)
    if best == new:
        own.kind = best_kind
        w.spare[0] -= 1
    for k in range(own.stops, position, -1):
        stops[k] = stops[k - 1]
    stops[position], w.now.round_of[member] = member, best
    own.stops += 1
    return _recount(w, best)


@step
def _recreate(w: Work, change: float, limit: float) -> float:
    """Takes the members in a random order, or the one of a random pair that lasts less."""
    members, pending = w.network.members, w.pending
    by_gap = np.random.random() < 0.5
    discount = np.random.random() if np.random.random() < CHEAP_START_CHANCE else 1.0
    blink = BOLD_BLINK if np.random.random() < BOLD_CHANCE else BLINK
    while pending[0] and change < limit:
        at, other = 1 + _below(pending[0]), 1 + _below(pending[0])
        if by_gap and members[pending[other]].gap < members[pending[at]].gap:
            at = other
        member, pending[at] = pending[at], pending[pending[0]]
        pending[0] -= 1
        change, discount = change + _insert(w, member, discount, blink), 1.0
    return change


@step
def _settle(w: Work, accepted: bool, spares: int) -> None:
    """Copies the changed rounds one way or the other."""
    source, target = (w.now, w.kept) if accepted else (w.kept, w.now)
    if not accepted:
        w.spare[0] = spares
    for k in range(1, w.changed[0] + 1):
        number = w.changed[k]
        target.rounds[number] = source.rounds[number]
        for position in range(source.rounds[number].stops):
            member = source.stops[number, position]
            target.stops[number, position], target.round_of[member] = member, number
        if accepted and not source.rounds[number].stops:
            _push(w.spare, number)
    w.changed[0] = w.pending[0] = 0


@entry
def anneal(work: Work, seed: int, iterations: int, hot: float, cold: float) -> None:
    """Members that are on no round, or on one that cannot be driven, are placed first."""
    w = by_reference(work)
    np.random.seed(seed)
    for number in range(len(w.now.rounds)):
        _recount(w, number)
        while w.now.rounds[number].value >= IMPOSSIBLE:
            _remove_string(w, w.now.stops[number, 0], 1)
        w.kept.rounds[number] = w.now.rounds[number]
        _settle(w, True, 0)
    for member in range(len(w.network.members)):
        if w.now.round_of[member] == NOWHERE:
            _insert(w, member, 1.0, 0.0)
            _settle(w, True, 0)
    for k in range(iterations):
        limit = -hot * (cold / hot) ** (k / iterations) * math.log(1 - np.random.random())
        spares = w.spare[0]
        _settle(w, _recreate(w, _ruin(w), limit) < limit, spares)
