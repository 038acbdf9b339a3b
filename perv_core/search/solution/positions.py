"""The cheapest position for a stop, on a trip or on a new one. Prices include excess hours."""

import math

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.search.layout.state import Search
from perv_core.search.layout.tuning import RECREATE
from perv_core.search.solution.legs import NO_ROAD, added_excess, hours, is_stop, km
from perv_core.search.solution.random import below, uniform
from perv_core.search.solution.routes import supply
from perv_core.search.solution.time_warp import added_warp, retime
from perv_core.search.solution.timetables import NO_DEPOT, NO_NODE, insertion_price, unloading

# Hours of excess that a guess may show by rounding alone.
GUESS_SLACK = 1e-4


@inline
def admits(s: Search, client: int, kind: int) -> bool:
    return not s.data.restricted or s.data.admitted[client, kind]


@inline
def may_join(s: Search, client: int, number: int) -> bool:
    trip = s.solution.trips[number]
    own = s.data.clients[client]
    if trip.stops == 0 or trip.frozen:
        return False
    if own.truck >= 0 and own.truck != s.solution.workdays[trip.workday].truck:
        return False
    for copy in range(own.lead, client):
        if s.solution.nodes[copy * s.data.horizon + trip.pe].trip == number:
            return False
    return admits(s, client, s.solution.workdays[trip.workday].vehicle_type)


@step
def on_trip(s: Search, new: int, number: int, load: float, limit: float) -> tuple[float, int]:
    """The price of the node `new` and the node to follow; or `limit` and −1 if none is cheaper."""
    if s.data.timetabled:
        return _on_timetabled_trip(s, new, number, load, limit)
    nodes = s.solution.nodes
    trip = s.solution.trips[number]
    symmetric = s.data.symmetric
    clocked = s.data.clocked
    place = nodes[new].place
    shortest = min(limit / trip.rate, NO_ROAD / 2)
    best = NO_NODE
    node = trip.head
    detour = 0.0
    before = km(s, nodes[node].place, place)
    while True:
        left = nodes[node]
        there = nodes[left.next].place
        then = km(s, place, there)
        added = before + then - left.leg
        if added < shortest:
            price = added
            if clocked:
                retime(s, trip.workday)
                to = hours(s, left.place, place, before)
                onward = hours(s, place, there, then)
                warp = added_warp(s, trip.workday, node, place, to, onward)
                price += warp * s.run.time_penalty / trip.rate
            # Skipping a position now and then keeps the greedy choice from being the only one.
            if price < shortest and uniform(s) >= s.run.blink:
                shortest = price
                best = node
                detour = added
        node = left.next
        if not is_stop(s, node):
            break
        before = then if symmetric else km(s, there, place)
    if best == NO_NODE:
        return limit, NO_NODE
    price = shortest * trip.rate
    if not clocked:
        time = detour * s.data.pace + s.data.places[place].service
        price += added_excess(s, trip.workday, time) * s.run.time_penalty
    return (price, best) if price < limit else (limit, NO_NODE)


@inline
def after_node(s: Search, new: int, after: int, limit: float) -> float:
    """The price of the node `new` just after another; or `limit`, if it is no cheaper."""
    left = s.solution.nodes[after]
    place = s.solution.nodes[new].place
    trip = s.solution.trips[left.trip]
    there = s.solution.nodes[left.next].place
    before = km(s, left.place, place)
    then = km(s, place, there)
    added = before + then - left.leg
    price = added * trip.rate
    if price >= limit or added >= NO_ROAD / 2:
        return limit
    if s.data.clocked:
        retime(s, trip.workday)
        to = hours(s, left.place, place, before)
        onward = hours(s, place, there, then)
        excess = added_warp(s, trip.workday, after, place, to, onward)
    else:
        excess = added_excess(s, trip.workday, added * s.data.pace + s.data.places[place].service)
    price += excess * s.run.time_penalty
    return price if price < limit and uniform(s) >= s.run.blink else limit


@step
def _estimate(
    s: Search, day: int, after: int, place: int, there: float, onward: float, work: float
) -> float:
    """A guess at `insertion_price`, from the hours there, onward, and of other work."""
    left = s.solution.nodes[after]
    driving = there + onward - hours(s, left.place, s.solution.nodes[left.next].place, left.leg)
    time = driving + work + s.data.places[place].service
    slack = s.extras.scratch.slacks[day - s.data.first_workday]
    excess = max(time - max(0.0, slack.hours), driving - max(0.0, slack.driving))
    excess = max(excess, added_warp(s, day, after, place, there, onward + work))
    hour_cost = s.data.shifts[day - s.data.first_workday].hour_cost
    return time * hour_cost + (excess * s.run.time_penalty if excess > GUESS_SLACK else 0.0)


@optional((0.0, 0))
def _on_timetabled_trip(
    s: Search, new: int, number: int, load: float, limit: float
) -> tuple[float, int]:
    """Puts the positions that look best to the day's rule, for as long as it surprises."""
    nodes = s.solution.nodes
    trip = s.solution.trips[number]
    day = signed(trip.workday)
    place = nodes[new].place
    insertion = s.extras.scratch.insertion
    work = load * unloading(s, day)
    best = NO_NODE
    tried_up_to = -math.inf
    excess = arrives = room = 0.0
    tries = RECREATE.positions_tried if s.extras.data.several_spans else 1
    for _ in range(tries):
        lowest = limit
        after = NO_NODE
        detour = 0.0
        node = signed(trip.head)
        while True:
            left = nodes[node]
            there = nodes[left.next].place
            before = km(s, left.place, place)
            then = km(s, place, there)
            price = (before + then - left.leg) * trip.rate
            if price < lowest and before + then < NO_ROAD / 2:
                retime(s, day)
                to = hours(s, left.place, place, before)
                onward = hours(s, place, there, then)
                guess = price + _estimate(s, day, node, place, to, onward, work)
                if tried_up_to < guess < lowest and uniform(s) >= s.run.blink:
                    lowest = guess
                    after = node
                    detour = price
            node = signed(left.next)
            if not is_stop(s, node):
                break
        if after == NO_NODE:
            break
        price = detour + insertion_price(s, day, new, after, NO_DEPOT, load)
        if price < limit:
            limit = price
            best = after
            excess = insertion.excess
            arrives = insertion.arrives
            room = insertion.room
        tried_up_to = lowest
    insertion.excess = excess
    insertion.arrives = arrives
    insertion.room = room
    return limit, best


@inline
def round_trip(s: Search, place: int, kind: int) -> float:
    """The least that a new trip's km can cost."""
    own = s.data.vehicle_types[kind]
    if own.roams:
        return 0.0
    length = km(s, place, own.depot)
    length += length if s.data.symmetric else km(s, own.depot, place)
    return length * own.rate if length < NO_ROAD / 2 else math.inf


@inline
def opening_share(s: Search, pe: int) -> float:
    """A new trip seldom pays for its first stop alone, so now and then one PE offers a discount."""
    return s.scratch.move.discount_share if pe == s.scratch.move.discount_pe else 1.0


@inline
def workday_of(s: Search, lane: int, pe: int) -> int:
    return s.data.first_workday + lane * s.data.horizon + pe


@step
def on_new_trip(
    s: Search, new: int, kind: int, load: float, limit: float
) -> tuple[float, int, int, int]:
    """The price, the node to follow, the workday and the depot; the workday is 0 if none pays."""
    stop = s.solution.nodes[new]
    fleet = s.data.vehicle_types[kind]
    locked = s.data.clients[stop.client].truck
    share = opening_share(s, stop.pe)
    best = NO_NODE
    best_day = 0
    best_depot = signed(fleet.depot)
    tried = 0
    driving = round_trip(s, stop.place, kind) * share
    offset = below(s, fleet.lanes)
    idle_tried = False
    for k in range(offset, offset + fleet.lanes):
        day = workday_of(s, fleet.first_lane + (k if k < fleet.lanes else k - fleet.lanes), stop.pe)
        workday = s.solution.workdays[day]
        if workday.trips >= workday.most_trips or (locked >= 0 and locked != workday.truck):
            continue
        fixed = 0.0 if workday.trips else fleet.fixed_cost * share
        if driving + fixed >= limit or (idle_tried and not workday.trips):
            continue
        if s.data.timetabled:
            price, after, depot, late = _on_timetabled_day(s, new, day, load, limit - fixed)
        else:
            late, after = least_late(s, day, stop.place)
            price = driving + late * s.run.time_penalty
            depot = best_depot
        if fixed + price < limit and after != NO_NODE:
            limit = fixed + price
            best = after
            best_day = day
            best_depot = depot
        if late == 0:
            tried += 1
            idle_tried = idle_tried or not workday.trips
        if tried == RECREATE.trucks_tried:
            break
    if best_day and s.data.timetabled:
        insertion_price(s, best_day, new, best, best_depot, load)
    return limit, best, best_day, best_depot


@optional((0.0, 0, 0, 0.0))
def _on_timetabled_day(
    s: Search, new: int, day: int, load: float, limit: float
) -> tuple[float, int, int, float]:
    """The price of a new trip, the node to follow, the depot, and the excess that it adds."""
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    stop = s.solution.nodes[new]
    hold = s.extras.data.holds[workday.vehicle_type]
    share = opening_share(s, stop.pe)
    rate = s.data.vehicle_types[workday.vehicle_type].rate
    penalty = s.run.time_penalty
    best = NO_NODE
    best_depot = 0
    excess = math.inf
    lowest = math.inf
    cheapest = limit
    retime(s, day)
    for k in range(hold.first_depot, hold.end_depot):
        depot = s.extras.data.loading_depots[k]
        node = signed(nodes[workday.node].prev)
        # Of several depots, one that lacks the load comes last.
        lacking = max(0.0, load - supply(s, depot, stop.pe)) if s.data.rationed else 0.0
        while True:
            left = nodes[node]
            if not is_stop(s, left.next):
                there = nodes[left.next].place
                legs = km(s, left.place, depot), km(s, depot, stop.place), km(s, stop.place, there)
                driving = (legs[0] + legs[1] + legs[2] - left.leg) * rate
                guess = driving
                if workday.trips:
                    to = hours(s, left.place, depot, legs[0]) + hours(s, depot, stop.place, legs[1])
                    onward = hours(s, stop.place, there, legs[2])
                    guess += _estimate(s, day, node, stop.place, to, onward, 0.0)
                if guess * share < limit and driving < NO_ROAD / 2 * rate:
                    price = driving + insertion_price(s, day, new, node, depot, load)
                    added = s.extras.scratch.insertion.excess
                    price = (price - added * penalty) * share + added * penalty
                    if price < limit and price + lacking * s.run.load_penalty < lowest:
                        lowest = price + lacking * s.run.load_penalty
                        cheapest = price
                        best = node
                        best_depot = depot
                        excess = added
            if node == workday.node:
                break
            node = signed(left.prev)
    return cheapest, best, best_depot, excess


@step
def least_late(s: Search, day: int, place: int) -> tuple[float, int]:
    """Where in a workday a trip from home to one place adds the least lateness, and how much."""
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    kind = s.data.vehicle_types[workday.vehicle_type]
    best = signed(nodes[workday.node].prev)
    out = hours(s, kind.depot, place, km(s, kind.depot, place))
    back = hours(s, place, kind.depot, km(s, place, kind.depot))
    if not s.data.clocked:
        time = out + back + s.data.places[place].service
        return added_excess(s, day, time + (kind.reload_hours if workday.trips else 0.0)), best
    retime(s, day)
    least = math.inf
    node = best
    while True:
        left = nodes[node]
        if not is_stop(s, left.next):
            home = hours(s, left.place, kind.depot, left.leg)
            late = added_warp(s, day, node, place, home + kind.reload_hours + out, back)
            if late < least:
                least = late
                best = node
        if node == workday.node or least == 0:
            return least, best
        node = signed(left.prev)
