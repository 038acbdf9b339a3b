"""The search's arrays. PEs count from 0 here.

A *unit* is a branch, or a share of one that needs several trucks in a PE. A *day* is one truck
in one PE. A day is a ring of nodes: its own node, then for each trip a depot node and the stops.

All that a move can change lives in one table of 64-byte cells, which `nodes`, `trips`, `days`,
`schedules` and `depots` view under different field names. So one journal undoes any move, and
one copy clones a solution. The cells are, in order: a node for each unit and PE, then the trips'
depot nodes, the days' nodes, the trips, the days, the units' schedules, the depots' stocks in
each PE, and the totals.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[Any]
CELL_WORDS = 8


def _record(cell: bool = False, **fields: str) -> np.dtype[Any]:
    layout = {"names": list(fields), "formats": list(fields.values()), "aligned": True}
    return np.dtype(layout | ({"itemsize": 8 * CELL_WORDS} if cell else {}))  # type: ignore[call-overload]


# `trip` is 0 while the node is in no plan; `leg` is the km to `next`. `give` is how much of the
# quantity could come in another PE. A pinned node is never moved.
NODE = _record(
    True, next="u4", prev="u4", trip="u4", place="u4", leg="f8", quantity="f8", give="f8",
    unit="u4", pe="u4", pinned="?",
)  # fmt: skip
# `carry` is the price of a unit taken from this depot in this PE; `shadow`, that of its room.
TRIP = _record(
    True, day="u4", pe="u4", head="u4", stops="u2", frozen="?", load="f8", room="f8", rate="f8",
    carry="f8", give="f8", shadow="f8",
)  # fmt: skip
# `hours` is the sum of driving, unloading and reloading. Overtime up to `forgiven` is the locks'.
DAY = _record(
    True, node="u4", pe="u4", truck="u4", kind="u4", trips="i4", most_trips="i4", hours="f8",
    overtime="f8", forgiven="f8",
)  # fmt: skip
# `pes` has a bit for each visit that may be moved; `late` is the price of its lateness.
SCHEDULE = _record(True, pes="i8", late="f8")
DEPOT = _record(True, left="f8")
TOTALS = _record(
    True, cost="f8", late="f8", overload="f8", overtime="f8", spare_trip="i8", trips_made="i8"
)

PLACE = _record(x="f8", y="f8", z="f8", opens="f8", closes="f8", service="f8")
KIND = _record(
    depot="u4", first="u4", trucks="u4", room="f8", rate="f8", fixed="f8", start="f8", shift="f8",
    reload="f8",
)  # fmt: skip
# `truck` is −1 unless it is locked to one. It must be visited by PE `required`, if there is one.
UNIT = _record(
    place="u4", deadline="i4", required="i4", truck="i4", once="?", parts="?", free="?",
    capacity="f8", opening="f8", min_stock="f8", truckload="f8", miss="f8", late_price="f8",
    ahead_price="f8", remoteness="f8",
)  # fmt: skip
# For a unit in a PE. `load` fills it if this is its first visit; `deadline` and `required` hold
# after a visit; `before` and `demand` are its use until and in this PE.
SLOT = _record(
    open="?", deadline="i2", required="i2", load="f8", price="f8", least="f8", before="f8",
    demand="f8", reserve="f8",
)  # fmt: skip
# Time warp (Nagata, Bräysy and Dullaert): a late truck goes back in time, and pays for it.
TIMES = _record(leaves="f8", warp_before="f8", latest="f8", warp_after="f8")
# A place for a stop: after a node, on a new trip if `day` is not 0.
OPTION = _record(
    after="u4", day="u4", extra="f8", free="f8", give="f8", shadow="f8", carry="f8", supply="f8"
)
LABEL = _record(stock="f8", cost="f8", quantity="f8", sent="f8", parent="i4", option="i4")
# `total` is what the unit has had up to this visit, which must lie between `least` and `most`.
FLOW_VISIT = _record(
    trip="i4", earlier="i4", later="i4", price="f8", quantity="f8", total="f8", least="f8",
    most="f8",
)  # fmt: skip
FLOW_TRIP = _record(
    origin="i4", less="i4", more="i4", done="?", over="f8", shadow="f8", distance="f8", room="f8"
)
# A trip or a day met on the way. Its stops are rows of `POOLED_STOP`, where `last` is the PE of
# the unit's visit before, or −1.
POOLED = _record(key="u8", kind="i4", pe="i4", start="i4", stops="i4", km="f8", hours="f8")
POOLED_STOP = _record(node="i4", last="i2", begins="?", quantity="f8")
# A stop of a plan to start from. `day` is 0 unless it begins a trip.
GIVEN = _record(node="u4", day="u4", quantity="f8", pinned="?", frozen="?")
RUN = _record(
    iteration="i8", changed="i8", unsaved="i8", pending="i8", near="i8", random="u8",
    load_penalty="f8", time_penalty="f8", blink="f8", best="f8", best_late="f8", cheap_pe="i8",
    cheap_share="f8", eager="f8", load_fits="i8", time_fits="i8", accepted="i8", pooled="i8",
    pool_used="i8", pool_margin="f8", squeeze="f8",
)  # fmt: skip


class Search(NamedTuple):
    """One thread's search. Only the first block is shared with other threads."""

    periods: int
    horizon: int
    first_trip: int  # cell numbers
    first_day: int
    first_schedule: int
    first_depot: int
    first_head: int
    symmetric: bool
    rounded: bool
    clocked: bool  # opening hours or a table of durations: times are followed stop by stop
    depots_limited: bool
    pools_days: bool  # a truck's trips in a PE depend on each other, and are pooled together
    settles: bool  # a flow problem chooses all quantities
    road_factor: float
    curvature: float
    pace: float  # hours for a km
    penalty_floor: float
    km: Table  # [place, place], or empty where km are worked out from the positions
    hours: Table  # [place, place], or empty where hours follow from km
    places: Table
    kinds: Table
    units: Table
    slots: Table  # [unit · horizon + PE], which is also the number of its node
    neighbours: Table  # [unit, k], nearest first
    carry: Table  # [depot, PE]

    cells: Table
    nodes: Table
    trips: Table
    days: Table
    schedules: Table
    depots: Table
    totals: Any
    run: Any
    kept: Table  # the cells before this move
    best: Table  # the cells of the best solution that breaks no rule
    marks: Table  # [cell]: flags of the journal
    changed: Table  # cells that differ from `kept`
    unsaved: Table  # cells in which `kept` may differ from `best`
    times: Table  # [node]

    pending: Table  # units waiting to be put back
    keys: Table
    seen: Table  # [cell]: the iteration in which it was last listed
    near: Table  # trips that they may join
    options: Table  # [PE, k]
    counts: Table  # [PE]
    bounds: Table  # [PE]
    labels: Table  # [PE, k]
    label_counts: Table
    path: Table
    flow_visits: Table
    flow_trips: Table
    pool: Table
    pool_index: Table
    pool_stops: Table
    worth: Table  # [unit, PE + 1]: what the rest of the week costs after a visit then, or none
    rents: Table  # [kind, PE]: the price of a trip, and of an hour


def view(cells: Table, record: np.dtype[Any]) -> Table:
    return cells.view(record).reshape(-1)
