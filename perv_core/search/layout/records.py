"""The rows of the search's arrays. PEs count from 0 here.

A *client* is a branch, or a further copy of one that needs several trucks in a PE. A *visit* is a
client in a PE. A *workday* is one shift of one truck in one PE. It is a ring of nodes: its own
node, and then for each trip a node for the depot and one for each stop.
"""

from typing import Any, get_type_hints

import numpy as np

from perv_core.rules import crew, day, drops, loading, visit

# An array. Kernels read its records by attribute, and hand it to the rules as a sequence, and a
# type checker can follow neither.
Table = Any
CELL_WORDS = 8
MOST_COMPARTMENTS = 12


def _record(**fields: Any) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


def _cell(**fields: Any) -> np.dtype[Any]:
    """A record of the solution, all of which are 64 bytes long."""
    layout = {"names": list(fields), "formats": list(fields.values()), "aligned": True}
    return np.dtype(layout | {"itemsize": 8 * CELL_WORDS})  # type: ignore[call-overload]


def _like(rule_class: type) -> np.dtype[Any]:
    """A record that the rules can use in place of their own class."""
    return _record(**get_type_hints(rule_class))


def view(cells: Table, record: np.dtype[Any]) -> Table:
    return cells.view(record).reshape(-1)


# ---- The instance

PLACE = _record(x="f8", y="f8", z="f8", opens="f8", closes="f8", service="f8")
VEHICLE_TYPE = _record(
    depot="u4",
    first_lane="u4",  # a lane is a truck's first shift of each PE, or its second, and so on
    lanes="u4",
    roams="?",  # it loads at other depots than its own
    room="f8",
    rate="f8",  # for a km
    fixed_cost="f8",
    shift_hours="f8",
    reload_hours="f8",
)
# How a client is put back. `recreate.put_back` explains them.
ONE_VISIT, REFILLS, FREE_QUANTITIES, LABELS = range(4)
CLIENT = _record(
    place="u4",
    deadline="i4",  # the horizon if it has none
    dry="i4",  # the first PE that would end under a min_stock
    judged="i4",  # how many PEs it must not run dry in
    required="i4",  # a lock wants a visit by then; or the horizon
    truck="i4",  # the only one that may serve it, or −1
    lead="i4",  # the first copy of its branch
    copies="i4",
    branch="i4",
    planner="u1",
    falls_back="?",  # on `LABELS`, where its own planner leaves it late
    anchored="?",  # recombining keeps its visits and their quantities as the best plan has them
    capacity="f8",
    opening="f8",
    min_stock="f8",
    least_drop="f8",
    least_part_load="f8",
    least_early_drop="f8",
    miss_price="f8",  # of a missed deadline
    wait_price="f8",  # of each PE after it
    dry_price="f8",  # of each PE under a min_stock
    ahead_price="f8",  # of each late PE in the look-ahead
    remoteness="f8",
)
VISIT = _record(
    open="?",
    locked="?",
    deadline="i2",  # these three hold after a refill in this PE
    dry="i2",
    required="i2",
    load="f8",  # of the refill, if it is the first visit
    brought="f8",  # by all the refills up to this one
    price="f8",  # of each unit of room: its holding cost, less what it saves later POs
    used_before="f8",
    use="f8",
    reserve="f8",  # to end the PE with, if it has no visit: enough for any closed PEs after it
)
SHIFT, SPAN, STOCK, REQUEST = map(_like, (day.Shift, day.Span, visit.Stock, drops.Request))
SITE = _record(
    first_stock="i8",
    end_stock="i8",
    first_request="i8",
    end_request="i8",
    judged="i8",
    least_drop="f8",
    least_early_drop="f8",
    flexible="?",
    on_call="?",
    free="?",  # a part load is as welcome as a refill
    any_quantity="?",  # the evaluator allows one
    largest_load="f8",
    holding_cost="f8",  # the mean that `VISIT.price` counts, for a unit of room
    # Its state once its pinned visits are over.
    begins="i8",
    deadline="i8",  # from 1
    served="i8",  # orders
)
HOLD = _record(
    most_weight="f8",
    unloading="f8",  # hours for a unit of room
    compartments="i8",
    metered="?",
    keeps_load="?",
    first_depot="i8",  # of those where it loads, in `Extras.loading_depots`
    end_depot="i8",
)
# A workday, with its truck and its driver as rows of `WORKER`. With no driver, both are the truck.
DUTY = _record(workday="i8", truck="i8", driver="i8")
WORKER, OUTCOME = map(_like, (crew.Worker, crew.Outcome))
TRUCK = _record(first_lane="i8", lanes="i8", room="f8", opening_load="f8")

# ---- The solution

NODE = _cell(
    next="u4",
    prev="u4",
    trip="u4",  # 0 while it is in no plan
    place="u4",
    leg="f8",  # km to `next`
    quantity="f8",
    movable="f8",  # how much of that could come in another PE
    client="u4",
    pe="u4",
    pinned="?",  # it is never moved
)
TRIP = _cell(
    workday="u4",
    pe="u4",
    head="u4",  # its depot's node
    stops="u2",
    frozen="?",  # it takes no more stops
    load="f8",
    room="f8",
    rate="f8",
    depot_price="f8",  # of a unit taken from this depot in this PE
    movable="f8",
    shadow_price="f8",  # of its room, from the flow problem
)
WORKDAY = _cell(
    node="u4",
    pe="u4",
    truck="u4",
    vehicle_type="u4",
    trips="i4",
    most_trips="i4",
    hours="f8",  # of driving, unloading and reloading
    excess="f8",  # hours by which it breaks a rule
    locked_excess="f8",  # the excess that is the locks' doing
    time_cost="f8",  # what its timetable adds to the km of its ring
    way="i4",  # of `rules.loading`
    on_board="f4",  # the most that it could start with
)
SCHEDULE = _cell(
    pes="i8",  # a bit for each visit that may be moved
    late="f8",  # the price of its lateness
    resting="?",  # it stays as it is, while its region is another thread's
)
DEPOT = _cell(left="f8")
# A stop whose quantities the labels chose. Its units of each product are in the cells after it.
DROP = _cell(chosen="?", orders="i8", arrives="f8", latest="f8", holding="f8")
CARGO = _cell(excess="f8", locked_excess="f8", weight="f8")  # of a trip, beyond its room
# Of a workday, for each way of `rules.loading`.
LOADING_PRICES = _cell(cost=("f8", loading.WAYS), excess=("f8", loading.WAYS))
# Of a workday, where `duties` ties it to others.
CREW = _cell(
    ready="f8",  # these two are `day.Timetable`'s
    hours_left="f8",
    back="f8",  # and these two `crew.Outcome`'s
    worked="f8",
    departure="f8",
    leeway="f8",  # by which that could be later
    back_by="f8",  # for the sake of later workdays
    week_left="f8",  # once all of its driver's are worked
)
TOTALS = _cell(
    cost="f8",
    late="f8",
    overload="f8",
    excess_hours="f8",
    spare_trip="i8",
    trips_made="i8",
    uneven="f8",  # the part of the cost that is the price of uneven days
)
# A stop of a plan to start from.
GIVEN = _record(
    node="u4",
    workday="u4",  # 0 unless it begins a trip
    depot="u4",
    quantity="f8",
    pinned="?",
    frozen="?",
    chosen="?",
    orders="i8",
)

# ---- Scratch

# Time warp (Nagata, Bräysy and Dullaert): a late truck goes back in time, and pays for it.
TIMES = _record(
    leaves="f8",
    warp_before="f8",
    latest="f8",
    warp_after="f8",
    # The rest are for a shift that is shorter than the span in which it may lie.
    work_before="f8",  # hours up to leaving the node, waits aside
    work_after="f8",  # from arriving at it
    last_start="f8",  # of the workday, that is in time for this node and those before
    first_return="f8",  # that the opening hours of this node and those after allow
)
OPTION = _record(
    after="u4",  # the node to follow
    workday="u4",  # 0 unless it is a new trip
    depot="u4",
    detour_price="f8",
    free="f8",  # room
    unit_price="f8",
    supply="f8",  # of its depot
    movable="f8",
    shadow_price="f8",
    arrives="f8",
)
LABEL = _record(
    stock="f8",
    cost="f8",
    quantity="f8",
    sent="f8",  # all that it has had in the PO, which one depot might have to cover
    parent="i4",
    option="i4",
)
STOCK_LABEL = _record(
    stock="f8",  # in truck room
    cost="f8",
    late="f8",  # the part of that which is no routing or stock
    sent="f8",
    deadline="i8",  # from 1
    served="i8",  # orders
    orders="i8",  # of this visit
    rhythm="i8",  # tells apart the labels that served standing orders in different PEs
    parent="i4",
    option="i4",  # −1 for no visit
    visited="?",  # in the PO
)
# What a trip can still take.
SPACE = _record(
    room="f8",
    weight="f8",
    room_per_weight="f8",
    truckload="f8",
    earliest="f8",  # hour
    compartments="i8",
    metered="?",
)
FLOW_VISIT = _record(
    trip="i4",
    earlier="i4",
    later="i4",
    price="f8",
    quantity="f8",
    total="f8",  # what the client has had up to this visit, which lies between the next two
    least="f8",
    most="f8",
)
FLOW_TRIP = _record(
    origin="i4",
    less="i4",
    more="i4",
    done="?",
    over="f8",
    shadow_price="f8",
    distance="f8",
    room="f8",
)
CALL, PAUSE, TIMETABLE = map(_like, (day.Call, day.Pause, day.Timetable))
SHIFT_LOADS, LOADING_LABEL = map(_like, (loading.ShiftLoads, loading.Label))
SLACK = _record(hours="f8", driving="f8")  # what a workday could still take
INSERTION = _record(
    excess="f8",  # hours that it adds
    arrives="f8",
    room="f8",  # for the stop, where the truck has no time to load first
)

# ---- The pool

POOLED = _record(key="u8", vehicle_type="i4", pe="i4", start="i4", stops="i4", km="f8", hours="f8")
POOLED_STOP = _record(
    node="i4",
    last="i2",  # the PE of the client's visit before, or −1
    begins="?",  # a trip
    quantity="f8",
)

# ---- Counters

JOURNAL_COUNTS = _record(changed="i8", unsaved="i8")
POOL_COUNTS = _record(columns="i8", stops="i8", margin="f8")
RUN = _record(
    iteration="i8",
    random="u8",
    best="f8",  # cost, with lateness
    best_late="f8",
    load_penalty="f8",
    time_penalty="f8",
    load_fits="i8",  # plans with no overload, since the penalties last adapted
    time_fits="i8",
    blink="f8",
    reach="i8",  # how many planned neighbours a stop is first tried beside; or 0
)
# The move at hand.
MOVE = _record(
    pending="i8",  # clients
    near="i8",  # trips
    discount_pe="i8",  # in which a new trip costs only a share of its price; or −1
    discount_share="f8",
    prize_factor="f8",  # on what an optional stop is worth
    reach="i8",  # the run's, or 0
    room_price="f8",  # which makes a client leave room for others
)
