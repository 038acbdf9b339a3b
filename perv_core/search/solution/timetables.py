"""Puts a workday to the day's rule, as it is or with one more stop."""

import math

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.rules.day import schedule
from perv_core.rules.loading import EXCESS_PRICE, LOADS_AFTER, PRELOADED, WAYS, choose_ways
from perv_core.search.layout.state import Search
from perv_core.search.solution.cargo import drop_cell
from perv_core.search.solution.journal import touch
from perv_core.search.solution.legs import NO_ROAD, hours, is_stop, km, set_excess, unforgiven

NO_NODE = NO_DEPOT = -1
# `WORKDAY.on_board` has few digits, and must never be too much.
ON_BOARD_MARGIN = 1e-3


@optional(0.0)
def unloading(s: Search, day: int) -> float:
    """The hours for a unit of room."""
    return s.extras.data.holds[s.solution.workdays[day].vehicle_type].unloading


@inline
def keeps_load(s: Search, day: int) -> bool:
    return s.extras.data.holds[s.solution.workdays[day].vehicle_type].keeps_load


@optional(0.0)
def head_start(s: Search, day: int) -> float:
    """The most hours that a truck which leaves home loaded can save."""
    kind = s.solution.workdays[day].vehicle_type
    saved = 0.0
    hold = s.extras.data.holds[kind]
    home = s.data.vehicle_types[kind].depot
    for k in range(hold.first_depot, hold.end_depot if hold.keeps_load else 0):
        depot = s.extras.data.loading_depots[k]
        there = hours(s, home, depot, km(s, home, depot))
        back = hours(s, depot, home, km(s, depot, home))
        saved = max(saved, there + s.data.places[depot].service + back)
    return saved


@inline
def _add_call(s: Search, count: int, origin: int, place: int, service: float) -> None:
    call = s.extras.scratch.calls[count]
    length = km(s, origin, place)
    call.drive = hours(s, origin, place, length) if length < NO_ROAD / 2 else 1e5
    call.service = service
    call.latest = math.inf
    call.at_home = False
    call.first_span = call.end_span = 0


@inline
def _add_stop(s: Search, count: int, origin: int, node: int, unloading_hours: float) -> int:
    """Returns its place."""
    place = signed(s.solution.nodes[node].place)
    call = s.extras.scratch.calls[count]
    _add_call(s, count, origin, place, s.data.places[place].service + unloading_hours)
    call.first_span = s.extras.data.first_span[node]
    call.end_span = s.extras.data.end_span[node]
    if s.extras.data.through_the_day:
        call.latest = s.extras.drops[drop_cell(s, node)].latest
    return place


@step
def handiest_depot(s: Search, kind: int, origin: int, destination: int) -> int:
    hold = s.extras.data.holds[kind]
    best = 0
    least = math.inf
    for k in range(hold.first_depot, hold.end_depot):
        depot = s.extras.data.loading_depots[k]
        length = km(s, origin, depot) + km(s, depot, destination)
        if length < least:
            best = depot
            least = length
    return best


@step
def _drive(
    s: Search, day: int, way: int, new: int, after: int, depot: int, quantity: float
) -> tuple[float, int]:
    """Times a workday, with the node `new` after another, on a trip of its own if `depot` is one.

    Returns what the timetable adds to the cost of the ring's km, and the new node's call.
    """
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    calls = s.extras.scratch.calls
    own = signed(workday.node)
    kind = workday.vehicle_type
    home = signed(nodes[own].place)
    rate = s.extras.data.holds[kind].unloading
    node = own
    here = home
    count = 0
    new_call = 0
    detour = 0.0
    loads_at = NO_DEPOT
    skipped = NO_DEPOT
    inserted = False
    while True:
        if node == after and not inserted:
            stop = new
            inserted = True
            new_here = True
            if depot != NO_DEPOT:
                loads_at = depot
        else:
            node = signed(nodes[node].next)
            stop = node
            new_here = False
            if node == own:
                break
            if not is_stop(s, node):
                loads_at = signed(nodes[node].place)
                continue
        if loads_at != NO_DEPOT and count == 0 and (loads_at == home or way & PRELOADED):
            skipped = loads_at
            first = nodes[stop].place
            detour = km(s, home, first) - km(s, home, skipped) - km(s, skipped, first)
        elif loads_at != NO_DEPOT:
            _add_call(s, count, here, loads_at, s.data.places[loads_at].service)
            calls[count].at_home = loads_at == home
            here = loads_at
            count = count + 1
        if new_here:
            new_call = count
        here = _add_stop(
            s, count, here, stop, rate * (quantity if new_here else nodes[stop].quantity)
        )
        loads_at = NO_DEPOT
        count = count + 1
    if way & LOADS_AFTER:
        source = handiest_depot(s, kind, here, home)
        detour += km(s, here, source) + km(s, source, home) - km(s, here, home)
        _add_call(s, count, here, source, s.data.places[source].service)
        calls[count].at_home = source == home
        here = source
        count = count + 1
    _add_call(s, count, here, home, 0.0)
    calls[count].at_home = True
    scratch = s.extras.scratch
    shift = s.data.shifts[day - s.data.first_workday]
    schedule(shift, calls[: count + 1], s.extras.data.spans, scratch.timetable, scratch.pauses)
    return scratch.timetable.cost + detour * s.data.vehicle_types[kind].rate, new_call


@inline
def _set_time_cost(s: Search, day: int, cost: float, excess: float) -> None:
    workday = s.solution.workdays[day]
    if cost != workday.time_cost:
        touch(s, day)
        s.solution.totals.cost += cost - workday.time_cost
        workday.time_cost = cost
    set_excess(s, day, excess)


@inline
def _ways_cell(s: Search, day: int) -> int:
    return s.extras.data.first_ways + day - s.data.first_workday


@optional()
def follow_rule(s: Search, day: int) -> None:
    """Sets a workday's cost and excess; or, if its truck keeps its load, those of each way."""
    workday = s.solution.workdays[day]
    times = s.extras.scratch.timetable
    shift = s.data.shifts[day - s.data.first_workday]
    slack = s.extras.scratch.slacks
    length = shift.end - shift.start
    if shift.day_hours < 24:
        length -= length // 24 * (24 - shift.day_hours)
    spare = slack[day - s.data.first_workday]
    spare.hours = min(length, shift.most_hours)
    spare.driving = shift.most_driving
    if not workday.trips:
        _set_time_cost(s, day, 0.0, 0.0)
        return
    if keeps_load(s, day):
        touch(s, _ways_cell(s, day))
        ways = s.extras.ways[_ways_cell(s, day)]
        # The way that takes the least time comes last, and sets the slack.
        for way in (LOADS_AFTER, LOADS_AFTER + PRELOADED, 0, PRELOADED):
            ways.cost[way] = _drive(s, day, way, NO_NODE, NO_NODE, NO_DEPOT, 0.0)[0]
            ways.excess[way] = times.excess
    else:
        _set_time_cost(s, day, _drive(s, day, 0, NO_NODE, NO_NODE, NO_DEPOT, 0.0)[0], times.excess)
    spare.hours += times.waited - times.worked
    nodes = s.solution.nodes
    calls = s.extras.scratch.calls
    node = nodes[nodes[workday.node].next].next
    count = 0
    if not keeps_load(s, day) and nodes[nodes[node].prev].place != nodes[workday.node].place:
        count = 1
        spare.driving -= calls[0].drive
    while node != workday.node:
        if is_stop(s, node):
            s.extras.scratch.starts[node] = calls[count].starts
        spare.driving -= calls[count].drive
        node = nodes[node].next
        count = count + 1
    spare.driving -= calls[count].drive


@optional(0.0)
def insertion_price(s: Search, day: int, new: int, after: int, depot: int, load: float) -> float:
    """What a stop adds to a workday, besides the km of its ring. Sets the scratch's `insertion`."""
    workday = s.solution.workdays[day]
    scratch = s.extras.scratch
    if keeps_load(s, day):
        return _price_with_kept_load(s, day, new, after, depot, load)
    cost, call = _drive(s, day, 0, new, after, depot, load)
    added = max(0.0, unforgiven(s, day, scratch.timetable.excess) - workday.excess)
    scratch.insertion.excess = added
    scratch.insertion.arrives = scratch.calls[call].starts
    scratch.insertion.room = math.inf
    return cost - workday.time_cost + added * s.run.time_penalty


@inline
def _room_without_loading(s: Search, day: int, after: int, depot: int) -> float:
    """For a stop after that node. Only the first trip depends on what is on board."""
    nodes = s.solution.nodes
    workday = s.solution.workdays[day]
    if depot != NO_DEPOT:
        return workday.on_board if after == workday.node else math.inf
    first_trip = nodes[nodes[workday.node].next].trip
    if nodes[after].trip != first_trip:
        return math.inf
    return workday.on_board - s.solution.trips[first_trip].load


@step
def _price_with_kept_load(
    s: Search, day: int, new: int, after: int, depot: int, load: float
) -> float:
    """Only `choose_loadings` knows the true price. This takes the cheaper way to start the shift.

    A truck that starts loaded has saved only half of a loading: some other shift must make it.
    """
    workday = s.solution.workdays[day]
    scratch = s.extras.scratch
    ending = workday.way & LOADS_AFTER
    penalty = s.run.time_penalty
    before = before_excess = 0.0
    if workday.trips:
        ways = s.extras.ways[_ways_cell(s, day)]
        way = workday.way
        before = ways.cost[way] if not way & PRELOADED else (ways.cost[way] + ways.cost[ending]) / 2
        before_excess = unforgiven(s, day, ways.excess[way])
    loading_cost, call = _drive(s, day, ending, new, after, depot, load)
    added = max(0.0, unforgiven(s, day, scratch.timetable.excess) - before_excess)
    price = loading_cost + added * penalty
    arrives = scratch.calls[call].starts
    scratch.insertion.room = math.inf
    if workday.on_board > 0:
        cost, call = _drive(s, day, ending + PRELOADED, new, after, depot, load)
        less = max(0.0, unforgiven(s, day, scratch.timetable.excess) - before_excess)
        if less < added:
            scratch.insertion.room = _room_without_loading(s, day, after, depot)
        if (cost + loading_cost) / 2 + less * penalty < price:
            price = (cost + loading_cost) / 2 + less * penalty
            added = less
            arrives = scratch.calls[call].starts
    scratch.insertion.excess = added
    scratch.insertion.arrives = arrives
    return price - before


@optional()
def choose_loadings(s: Search, day: int) -> None:
    """For the truck of this workday, if it keeps its load. Its workdays must be timed."""
    workdays = s.solution.workdays
    scratch = s.extras.scratch
    horizon = s.data.horizon
    if not keeps_load(s, day):
        return
    truck = s.extras.data.trucks[workdays[day].truck]
    count = 0
    first = s.data.first_workday + truck.first_lane * horizon
    if s.scratch.listed[_ways_cell(s, first)] == s.run.iteration:
        return
    s.scratch.listed[_ways_cell(s, first)] = s.run.iteration
    for k in range(horizon * truck.lanes):
        other = first + k % truck.lanes * horizon + k // truck.lanes
        if workdays[other].trips:
            _list_shift(s, other, count)
            count += 1
    shifts = scratch.shift_loads[:count]
    choose_ways(
        shifts, scratch.shift_prices, truck.room, truck.opening_load, scratch.loading_labels
    )
    count = 0
    on_board = truck.opening_load
    for k in range(horizon * truck.lanes):
        other = first + k % truck.lanes * horizon + k // truck.lanes
        way = 0
        most = on_board
        if workdays[other].trips:
            shift = shifts[count]
            ways = s.extras.ways[_ways_cell(s, other)]
            way = shift.way
            count = count + 1
            _set_time_cost(s, other, ways.cost[way], ways.excess[way])
            on_board = truck.room
            if ways.excess[way | LOADS_AFTER] > 0:
                kept = way & PRELOADED and shift.trips == 1
                on_board = (shift.on_board if kept else truck.room) - shift.last_load
        most -= ON_BOARD_MARGIN
        if workdays[other].way != way or abs(workdays[other].on_board - most) > ON_BOARD_MARGIN / 2:
            touch(s, other)
            workdays[other].way = way
            workdays[other].on_board = most


@step
def _list_shift(s: Search, day: int, count: int) -> None:
    nodes = s.solution.nodes
    trips = s.solution.trips
    workday = s.solution.workdays[day]
    scratch = s.extras.scratch
    own = nodes[workday.node]
    shift = scratch.shift_loads[count]
    ways = s.extras.ways[_ways_cell(s, day)]
    shift.first_load = trips[nodes[own.next].trip].load
    shift.last_load = trips[nodes[own.prev].trip].load
    shift.trips = workday.trips
    for way in range(WAYS):
        scratch.shift_prices[count, way] = ways.cost[way] + ways.excess[way] * EXCESS_PRICE
