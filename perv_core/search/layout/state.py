"""One thread's search, as the kernels see it. `records` has the rows of these tables."""

from typing import Any, NamedTuple

from perv_core.search.layout.records import Table


class Data(NamedTuple):
    """The instance. It never changes, and the threads share it."""

    periods: int
    horizon: int
    # Where each kind of cell begins; see `Solution`.
    first_head: int
    first_trip: int
    first_workday: int
    first_schedule: int
    first_depot: int
    symmetric: bool
    rounded: bool
    clocked: bool  # times are followed stop by stop, and not just added up
    capped: bool  # and some shift may start late, but then last only so long
    timetabled: bool  # the day's rule is needed to do so
    chained: bool  # workdays are tied to each other: see `solution.duties`
    weighed: bool  # it matters which products make up a load
    rationed: bool  # a depot can run short
    restricted: bool  # some clients admit only some trucks
    has_flow: bool  # all quantities are free and simple, and a flow problem settles them
    pools_workdays: bool  # a truck's trips in a PE depend on each other, and are pooled together
    road_factor: float
    curvature: float
    pace: float  # hours for a km
    least_penalty: float
    penalty_period: int
    most_ruined: int  # stops
    km: Table  # [place, place], or empty where km are worked out from the positions
    hours: Table  # [place, place], or empty where hours follow from km
    places: Table
    vehicle_types: Table
    clients: Table
    visits: Table  # [client · horizon + PE], which is also the number of its node
    neighbours: Table  # [client, k], nearest first
    depot_prices: Table  # [depot, PE]
    admitted: Table  # [client, vehicle type]
    shifts: Table  # [workday − first_workday]


class Stocks(NamedTuple):
    """The instance's branches, from which a `Site` of the visit rules is made."""

    sites: Table  # [branch]
    stocks: Table
    opening: Table  # [stock], when its site `begins`
    used: Table
    refilled: Table
    last_chance: Table
    next_chance: Table
    requests: Table


class Solution(NamedTuple):
    """All that a move can change: one table of cells, and views of it under other field names.

    So one journal undoes any move, and one copy clones a solution. The cells are, in order: a node
    for each visit, the trips' depot nodes, the workdays' nodes, the trips, the workdays, the
    clients' schedules, the depots' stocks in each PE, those of the `Extras`, and the totals.
    """

    cells: Table
    nodes: Table
    trips: Table
    workdays: Table
    schedules: Table
    depots: Table
    totals: Any


class Journal(NamedTuple):
    kept: Table  # the cells before this move
    best: Table  # the cells of the best solution that breaks no rule
    marks: Table  # [cell]
    changed: Table  # cells that differ from `kept`
    unsaved: Table  # cells in which `kept` may differ from `best`
    counts: Any


class Scratch(NamedTuple):
    move: Any
    pending: Table  # clients waiting to be put back
    ranks: Table  # their order
    savings: Table  # the most that each, with those after it, can take off the cost
    near: Table  # trips that they may join
    listed: Table  # [cell]: the iteration in which it was last put on a list
    times: Table  # [node]
    options: Table  # [PE, k]
    option_counts: Table  # [PE]
    bounds: Table  # [PE]: no dearer option is worth listing
    labels: Table  # [PE, k]
    label_counts: Table
    nodes: Table  # a list for the moment, such as a trip that is being moved
    quantities: Table  # of those nodes
    flow_visits: Table
    flow_trips: Table


class Pool(NamedTuple):
    """Trips or workdays met on the way, and the prices of the last recombination."""

    columns: Table
    hashes: Table  # positions of the columns, from 1, by their keys
    stops: Table
    counts: Any
    client_duals: Table  # [client, PE + 1]: what the rest of its week costs after a visit, or none
    fleet_duals: Table  # [vehicle type, PE]: the price of a trip, and of an hour


class ExtraData(NamedTuple):
    stocks: Stocks
    through_the_day: bool
    several_spans: bool
    order_hours: bool
    pe_hours: float
    part_load_price: float  # where a refill was asked for
    rationing_price: float  # a price on room at which no client takes more than it must
    first_drop: int  # cells
    drop_cells: int  # for each visit
    first_cargo: int
    first_loading_prices: int
    first_crew: int
    duties_in_the_po: int
    uneven_hour_price: float
    duties: Table  # in the order of `rules.crew`
    workers: Table  # the trucks and then the drivers, as the week begins
    working_days: Table  # [PE of the PO]
    remote: Table  # [client]
    depot_spans: Table  # [depot, PE]: the first span and the end
    rationed: Table  # [depot]
    holds: Table  # [vehicle type]
    compartments: Table  # [vehicle type, k]
    loading_depots: Table
    trucks: Table
    truckloads: Table  # [branch, vehicle type]
    spans: Table
    first_span: Table  # [visit]
    end_span: Table
    curve_hours: Table  # [stock, k]
    curve_amounts: Table


class LabelScratch(NamedTuple):
    labels: Table  # [PE, k]
    levels: Table  # [PE, k, stock]
    drops: Table
    spaces: Table  # [option]
    rooms: Table  # [option, compartment]
    holds: Table
    order: Table  # of the options
    given: Table  # [PE]: the `DROP` that a visit had before it is planned anew
    given_units: Table
    claimed: Table  # [tank]
    # Each by stock.
    found: Table
    after: Table
    least: Table
    most: Table
    fits: Table
    drop: Table
    target: Table


class RuleScratch(NamedTuple):
    calls: Table
    pauses: Table
    timetable: Any
    insertion: Any
    starts: Table  # [visit]: the earliest, in the workday as it is
    slacks: Table  # [workday − first_workday]
    lots: Table
    lot_products: Table
    stowed: Table
    lot_in: Table
    shift_loads: Table
    shift_prices: Table
    loading_labels: Table
    outcome: Any
    workers: Table
    week_left: Table  # [worker]
    needed_at: Table  # [worker]: the latest start of its next workday
    pe_hours: Table


class Extras(NamedTuple):
    """What the rules beyond the thesis's need. A case with none of them is spared this."""

    data: ExtraData
    drops: Table  # views of the solution's cells
    words: Table
    cargoes: Table
    loading_prices: Table
    crews: Table
    labelling: LabelScratch
    scratch: RuleScratch


class Search(NamedTuple):
    data: Data
    solution: Solution
    journal: Journal
    scratch: Scratch
    pool: Pool
    run: Any
    extras: Extras  # or None, which only `compiled.optional` steps need to mind
    free_quantities: bool | None  # likewise, for their planner and the flow problem
