"""Puts a workday to the day's rule, as it is or with one more stop."""

import math

from perv_core.jit.compiled import inline, optional, signed, step
from perv_core.rules.calls import Halt, add_loading, add_return, add_stop
from perv_core.rules.crew import note_way
from perv_core.rules.day import LONGEST_LEG, leeway, most_days, schedule
from perv_core.rules.drops import hours_of
from perv_core.rules.loading import EXCESS_PRICE, LOADS_AFTER, PRELOADED, WAYS, choose_ways
from perv_core.search.layout.state import Search
from perv_core.search.solution.cargo import drop_cell
from perv_core.search.solution.journal import touch
from perv_core.search.solution.legs import NO_ROAD, beyond_locks, hours, is_stop, km, set_excess

NO_NODE = NO_DEPOT = -1
NO_ROAD_HOURS = 10 * LONGEST_LEG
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
    if not keeps_load(s, day):
        return 0.0
    kind = s.solution.workdays[day].vehicle_type
    saved = 0.0
    hold = s.extras.data.holds[kind]
    home = s.data.vehicle_types[kind].depot
    for k in range(hold.first_depot, hold.end_depot):
        depot = s.extras.data.loading_depots[k]
        there = hours(s, home, depot, km(s, home, depot))
        back = hours(s, depot, home, km(s, depot, home))
        saved = max(saved, there + s.data.places[depot].service + back)
    return saved


@inline
def crew_cell(s: Search, day: int) -> int:
    return s.extras.data.first_crew + day - s.data.first_workday


@optional(0.0)
def ready_at(s: Search, day: int) -> float:
    return s.extras.crews[crew_cell(s, day)].ready if s.data.chained else 0.0


@inline
def _add_loading(s: Search, day: int, count: int, depot: int, preloaded: bool) -> int:
    workday = s.solution.workdays[day]
    spans = s.extras.data.depot_spans[depot, workday.pe]
    halt = Halt(depot, s.data.places[depot].service, spans[0], spans[1])
    home = signed(s.solution.nodes[workday.node].place)
    return add_loading(s.extras.scratch.calls, count, home, halt, preloaded)


@step
def _order_hours(s: Search, node: int) -> tuple[float, float]:
    """Of a stop's orders; or, before those are chosen, of the most pressing that is left."""
    stop = s.solution.nodes[node]
    own = s.data.clients[stop.client]
    site = s.extras.data.stocks.sites[own.branch]
    requests = s.extras.data.stocks.requests[site.first_request : site.end_request]
    pe = signed(stop.pe) + 1
    drop = s.extras.drops[drop_cell(s, node)]
    orders = drop.orders
    if not drop.chosen:
        taken = site.served
        for other in range(own.lead * s.data.horizon, signed(stop.client) * s.data.horizon):
            taken |= s.extras.drops[drop_cell(s, other)].orders
        for number in range(len(requests)):
            if not taken >> number & 1 and requests[number].first <= pe <= requests[number].last:
                orders = 1 << number
                break
    return hours_of(requests, orders, pe, s.extras.data.pe_hours)


@inline
def _add_stop(s: Search, count: int, node: int, unloading_hours: float) -> int:
    data = s.extras.data
    stop = s.solution.nodes[node]
    service = s.data.places[stop.place].service + unloading_hours
    halt = Halt(signed(stop.place), service, data.first_span[node], data.end_span[node])
    earliest = 0.0
    latest = math.inf
    if data.order_hours:
        earliest, latest = _order_hours(s, node)
    if data.through_the_day:
        latest = min(latest, s.extras.drops[drop_cell(s, node)].latest)
    return add_stop(s.extras.scratch.calls, count, halt, earliest, latest, data.remote[stop.client])


@inline
def _set_drives(s: Search, count: int, home: int) -> None:
    origin = home
    for call in s.extras.scratch.calls[:count]:
        length = km(s, origin, call.place)
        call.drive = hours(s, origin, call.place, length) if length < NO_ROAD / 2 else NO_ROAD_HOURS
        origin = call.place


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
    preloaded = way & PRELOADED > 0
    node = own
    count = 0
    new_call = 0
    detour = 0.0
    loads_at = NO_DEPOT
    inserted = False
    while True:
        is_new = node == after and not inserted
        if is_new:
            stop = new
            inserted = True
            if depot != NO_DEPOT:
                loads_at = depot
        else:
            node = signed(nodes[node].next)
            stop = node
            if node == own:
                break
            if not is_stop(s, node):
                loads_at = signed(nodes[node].place)
                continue
        if loads_at != NO_DEPOT:
            count = _add_loading(s, day, count, loads_at, preloaded)
            if calls[count - 1].place != loads_at:
                first = nodes[stop].place
                detour = km(s, home, first) - km(s, home, loads_at) - km(s, loads_at, first)
            loads_at = NO_DEPOT
        if is_new:
            new_call = count
        count = _add_stop(s, count, stop, rate * (quantity if is_new else nodes[stop].quantity))
    if way & LOADS_AFTER:
        here = calls[count - 1].place
        source = handiest_depot(s, kind, here, home)
        detour += km(s, here, source) + km(s, source, home) - km(s, here, home)
        count = _add_loading(s, day, count, source, False)
    count = add_return(calls, count, home)
    _set_drives(s, count, home)
    scratch = s.extras.scratch
    shift = s.data.shifts[day - s.data.first_workday]
    scratch.timetable.hours_left = math.inf
    if s.data.chained:
        scratch.timetable.ready = s.extras.crews[crew_cell(s, day)].ready
        scratch.timetable.hours_left = s.extras.crews[crew_cell(s, day)].hours_left
    schedule(shift, calls[:count], s.extras.data.spans, scratch.timetable, scratch.pauses)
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
def _prices_cell(s: Search, day: int) -> int:
    return s.extras.data.first_loading_prices + day - s.data.first_workday


@optional()
def follow_rule(s: Search, day: int) -> None:
    """Sets a workday's cost and excess; or, if its truck keeps its load, those of each way."""
    workday = s.solution.workdays[day]
    times = s.extras.scratch.timetable
    shift = s.data.shifts[day - s.data.first_workday]
    slack = s.extras.scratch.slacks
    length = max(shift.end, shift.end_after_night) - max(shift.start, ready_at(s, day))
    if shift.day_hours < 24:
        length -= length // 24 * (24 - shift.day_hours)
    spare = slack[day - s.data.first_workday]
    days = most_days(shift)
    spare.hours = min(
        length, shift.most_hours if shift.night_hours == 0 else days * shift.most_hours
    )
    spare.driving = days * shift.most_driving
    if not workday.trips:
        _set_time_cost(s, day, 0.0, 0.0)
        return
    outcome = s.extras.scratch.outcome
    outcome.excess = math.inf
    if keeps_load(s, day):
        touch(s, _prices_cell(s, day))
        prices = s.extras.loading_prices[_prices_cell(s, day)]
        # The way that takes the least time comes last, and sets the slack.
        for way in (LOADS_AFTER, LOADS_AFTER + PRELOADED, 0, PRELOADED):
            prices.cost[way] = _drive(s, day, way, NO_NODE, NO_NODE, NO_DEPOT, 0.0)[0]
            prices.excess[way] = times.excess
            note_way(outcome, times.excess, times.back, times.worked)
    else:
        _set_time_cost(s, day, _drive(s, day, 0, NO_NODE, NO_NODE, NO_DEPOT, 0.0)[0], times.excess)
        note_way(outcome, times.excess, times.back, times.worked)
    spare.hours += times.waited - times.worked
    nodes = s.solution.nodes
    calls = s.extras.scratch.calls
    node = nodes[workday.node].next
    count = 0
    remote = False
    while node != workday.node:
        remote = remote or calls[count].remote
        if is_stop(s, node):
            s.extras.scratch.starts[node] = calls[count].starts
        spare.driving -= calls[count].drive
        node = nodes[node].next
        count += 1
    spare.driving -= calls[count].drive
    if shift.night_hours > 0 and not remote:
        spare.driving = shift.most_driving - times.driving
    if s.data.chained:
        _note_outcome(s, day, count + 1)


@step
def _note_outcome(s: Search, day: int, count: int) -> None:
    """Of the workday that has just been timed, with so many calls."""
    scratch = s.extras.scratch
    own = s.extras.crews[crew_cell(s, day)]
    shift = s.data.shifts[day - s.data.first_workday]
    times = scratch.timetable
    touch(s, crew_cell(s, day))
    own.back = scratch.outcome.back
    own.worked = scratch.outcome.worked
    own.departure = times.departure
    own.leeway = leeway(shift, scratch.calls[:count], s.extras.data.spans, times)
    own.leeway -= own.back - times.back


@step
def _excess_of_trial(s: Search, day: int, before: float) -> float:
    """What the timetable in the scratch adds to a workday's excess, and to that of later ones."""
    times = s.extras.scratch.timetable
    added = max(0.0, beyond_locks(s, day, times.excess) - before)
    if not s.data.chained:
        return added
    own = s.extras.crews[crew_cell(s, day)]
    back_by = own.back_by
    hours = own.week_left
    if s.solution.workdays[day].trips:
        back_by = max(back_by, own.back)
        hours += own.worked
    return max(added, max(0.0, times.back - back_by) + max(0.0, times.worked - hours))


@optional(0.0)
def insertion_price(s: Search, day: int, new: int, after: int, depot: int, load: float) -> float:
    """What a stop adds to a workday, besides the km of its ring. Sets the scratch's `insertion`."""
    workday = s.solution.workdays[day]
    scratch = s.extras.scratch
    if keeps_load(s, day):
        return _price_with_kept_load(s, day, new, after, depot, load)
    cost, call = _drive(s, day, 0, new, after, depot, load)
    added = _excess_of_trial(s, day, workday.excess)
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
        prices = s.extras.loading_prices[_prices_cell(s, day)]
        way = workday.way
        before = (
            prices.cost[way]
            if not way & PRELOADED
            else (prices.cost[way] + prices.cost[ending]) / 2
        )
        before_excess = beyond_locks(s, day, prices.excess[way])
    loading_cost, call = _drive(s, day, ending, new, after, depot, load)
    added = _excess_of_trial(s, day, before_excess)
    price = loading_cost + added * penalty
    arrives = scratch.calls[call].starts
    scratch.insertion.room = math.inf
    if workday.on_board > 0:
        cost, call = _drive(s, day, ending + PRELOADED, new, after, depot, load)
        less = _excess_of_trial(s, day, before_excess)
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
    if s.scratch.listed[_prices_cell(s, first)] == s.run.iteration:
        return
    s.scratch.listed[_prices_cell(s, first)] = s.run.iteration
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
            prices = s.extras.loading_prices[_prices_cell(s, other)]
            way = shift.way
            count += 1
            _set_time_cost(s, other, prices.cost[way], prices.excess[way])
            on_board = truck.room
            if prices.excess[way | LOADS_AFTER] > 0:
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
    prices = s.extras.loading_prices[_prices_cell(s, day)]
    shift.first_load = trips[nodes[own.next].trip].load
    shift.last_load = trips[nodes[own.prev].trip].load
    shift.trips = workday.trips
    for way in range(WAYS):
        scratch.shift_prices[count, way] = prices.cost[way] + prices.excess[way] * EXCESS_PRICE
