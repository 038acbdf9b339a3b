"""Makes one thread's `Search`: its own working arrays over a shared instance."""

from typing import Any

import numpy as np

from perv_core.rules.loading import WAYS
from perv_core.search.instance.build import Instance
from perv_core.search.layout import records
from perv_core.search.layout.records import MOST_COMPARTMENTS, Table, view
from perv_core.search.layout.state import (
    Data,
    Extras,
    Journal,
    LabelScratch,
    Pool,
    RuleScratch,
    Scratch,
    Search,
    Solution,
)
from perv_core.search.layout.tuning import RECREATE

POOL_SIZE = 1 << 17


def _one(record: np.dtype[Any]) -> Any:
    return np.zeros(1, record)[0]


def new_search(instance: Instance) -> Search:
    data = instance.data
    cells = instance.blank.copy()
    if instance.problem.settings.prices == "average":
        data = data._replace(visits=data.visits.copy())  # each thread moves its own price
    kinds = records.NODE, records.TRIP, records.WORKDAY, records.SCHEDULE, records.DEPOT
    nodes, trips, workdays, schedules, depots = (view(cells, kind) for kind in kinds)
    totals = view(cells, records.TOTALS)[-1]
    return Search(
        data,
        Solution(cells, nodes, trips, workdays, schedules, depots, totals),
        Journal(
            kept=cells.copy(),
            best=cells.copy(),
            marks=np.zeros(len(cells), np.uint8),
            changed=np.zeros(len(cells), np.uint32),
            unsaved=np.zeros(len(cells), np.uint32),
            counts=_one(records.JOURNAL_COUNTS),
        ),
        _scratch(data, len(cells)),
        _pool(data, POOL_SIZE if instance.recombines else 0),
        _one(records.RUN),
        _extras(instance, cells),
        None if instance.build == "plain" else True,
    )


def _scratch(data: Data, cells: int) -> Scratch:
    clients = len(data.clients)
    horizon = data.horizon
    trips = data.first_workday - data.first_trip
    return Scratch(
        move=_one(records.MOVE),
        pending=np.zeros(clients, np.uint32),
        ranks=np.zeros(clients),
        savings=np.zeros(clients),
        near=np.zeros(trips, np.uint32),
        listed=np.zeros(cells, np.int64),
        times=np.zeros(data.first_trip if data.clocked else 0, records.TIMES),
        options=np.zeros((horizon, RECREATE.options_per_pe), records.OPTION),
        option_counts=np.zeros(horizon, np.int64),
        bounds=np.zeros(horizon),
        labels=np.zeros((horizon + 1, RECREATE.labels), records.LABEL),
        label_counts=np.zeros(horizon + 1, np.int64),
        nodes=np.zeros(2 * clients + horizon, np.int64),
        quantities=np.zeros(2 * clients),
        flow_visits=np.zeros(data.first_head if data.has_flow else 0, records.FLOW_VISIT),
        flow_trips=np.zeros(trips + 1 if data.has_flow else 0, records.FLOW_TRIP),
    )


def _pool(data: Data, size: int) -> Pool:
    counts = _one(records.POOL_COUNTS)
    counts["margin"] = -np.inf
    return Pool(
        columns=np.zeros(size, records.POOLED),
        hashes=np.zeros(2 * size, np.int32),
        stops=np.zeros(16 * size, records.POOLED_STOP),
        counts=counts,
        client_duals=np.zeros((len(data.clients), data.horizon + 1)),
        fleet_duals=np.zeros((len(data.vehicle_types), data.horizon, 2)),
    )


def _extras(instance: Instance, cells: Table) -> Any:
    if instance.extra_data is None:
        return None
    data = instance.data
    stocks = instance.most_stocks
    options = RECREATE.options_per_pe
    labels = (data.horizon + 1, RECREATE.stock_labels)
    shifts = data.horizon * instance.lanes.counts.max()
    tanks = stocks * instance.extra_data.stocks.stocks["tanks"].max(initial=1)
    lots = len(data.clients) * tanks
    return Extras(
        instance.extra_data,
        drops=view(cells, records.DROP),
        words=cells.view(np.float64).reshape(-1),
        cargoes=view(cells, records.CARGO),
        loading_prices=view(cells, records.LOADING_PRICES),
        crews=view(cells, records.CREW),
        labelling=LabelScratch(
            labels=np.zeros(labels, records.STOCK_LABEL),
            levels=np.zeros((*labels, stocks)),
            drops=np.zeros((*labels, stocks)),
            spaces=np.zeros(options, records.SPACE),
            rooms=np.zeros((options, MOST_COMPARTMENTS)),
            holds=np.zeros((options, MOST_COMPARTMENTS), np.int64),
            order=np.zeros(options, np.int64),
            given=np.zeros(data.horizon, records.DROP),
            given_units=np.zeros((data.horizon, stocks)),
            claimed=np.zeros(tanks),
            **{name: np.zeros(stocks) for name in LabelScratch._fields[10:]},
        ),
        scratch=RuleScratch(
            calls=np.zeros(2 * len(data.clients) + 4, records.CALL),
            pauses=np.zeros(0, records.PAUSE),
            timetable=_one(records.TIMETABLE),
            insertion=_one(records.INSERTION),
            starts=np.zeros(data.first_head),
            slacks=np.zeros(len(data.shifts), records.SLACK),
            lots=np.zeros(lots),
            lot_products=np.zeros(lots, np.int64),
            stowed=np.zeros(1 << MOST_COMPARTMENTS),
            lot_in=np.zeros(MOST_COMPARTMENTS, np.int64),
            shift_loads=np.zeros(shifts, records.SHIFT_LOADS),
            shift_prices=np.zeros((shifts, WAYS)),
            loading_labels=np.zeros(2 * shifts + 3, records.LOADING_LABEL),
            outcome=_one(records.OUTCOME),
            workers=instance.extra_data.workers.copy(),
            week_left=np.zeros(len(instance.extra_data.workers)),
            needed_at=np.zeros(len(instance.extra_data.workers)),
            pe_hours=np.zeros(data.periods),
        ),
    )
