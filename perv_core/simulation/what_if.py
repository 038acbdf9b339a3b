"""Changed copies of a case, to be simulated beside it."""

import math
from dataclasses import replace
from typing import Any, TypeVar

from perv_core.data_edits.references import redirected
from perv_core.data_edits.rows import free_id
from perv_core.messages import InputError, msg
from perv_core.model import Item, Problem, Record
from perv_core.model.checks import truck_ids
from perv_core.model.forecasts import DatedDemand
from perv_core.week.trucks import with_trucks

Row = TypeVar("Row", Item, Record, DatedDemand)


def without_truck(problem: Problem, name: str) -> Problem:
    """`name` is a truck, or a row of the vehicles table, which then has one truck fewer."""
    if name in problem.fleet_index:
        return _without_row(with_trucks(problem, {name: {}}), name)
    for vehicle in problem.vehicles:
        if vehicle.id == name and vehicle.count > 1:
            if problem.shifts or problem.drivers or any(b.vehicles for b in problem.branches):
                return without_truck(problem, list(truck_ids(vehicle))[-1])
            fewer = replace(vehicle, count=vehicle.count - 1)
            rows = tuple(fewer if row is vehicle else row for row in problem.vehicles)
            return replace(problem, vehicles=rows)
    raise InputError(msg("The case has no vehicle {id}.", id=name))


def with_twin(problem: Problem, name: str) -> Problem:
    """One more truck like this one, with its rota and the branches that admit it."""
    if name not in problem.fleet_index:
        raise InputError(msg("The case has no vehicle {id}.", id=name))
    problem, twin = with_trucks(problem, {name: {}}), free_id(f"{name}+", problem.fleet_index)
    vehicles = (*problem.vehicles, replace(problem.vehicle(name), id=twin))
    moves = {name: (name, twin)}
    return replace(problem, **redirected(problem, "vehicles", moves, {"vehicles": vehicles}))


def with_settings(problem: Problem, **settings: Any) -> Problem:
    return replace(problem, settings=replace(problem.settings, **settings))


def with_items(problem: Problem, **columns: Any) -> Problem:
    """The same values in every row of the branches that are not on call."""
    branches = tuple(
        b if b.on_call else replace(b, items=tuple(replace(item, **columns) for item in b.items))
        for b in problem.branches
    )
    return replace(problem, branches=branches)


def _without_row(problem: Problem, name: str) -> Problem:
    """Its shifts go with it, and the branches that name it no longer do."""
    rows = tuple(row for row in problem.vehicles if row.id != name)
    return replace(problem, **redirected(problem, "vehicles", {name: ()}, {"vehicles": rows}))


def with_demand(problem: Problem, factor: float) -> Problem:
    """Every demand, its spread and its history times `factor`."""
    if not 0 < factor < math.inf:
        raise InputError(msg("The factor on demand must be over 0."))

    def scaled(row: Row, *columns: str) -> Row:
        values = {column: getattr(row, column) for column in columns}
        return replace(row, **{k: v * factor for k, v in values.items() if v is not None})

    def used_more(item: Item) -> Item:
        item = scaled(item, "demand", "demand_sd", "base_use")
        return replace(item, k_factor=item.k_factor / factor) if item.k_factor else item

    branches = tuple(
        replace(branch, items=tuple(map(used_more, branch.items))) for branch in problem.branches
    )
    history = tuple(scaled(record, "consumed", "stock", "delivered") for record in problem.records)
    own = tuple(scaled(row, "amount") for row in problem.demand)
    return replace(problem, branches=branches, history=history, demand=own, tickets=(), readings=())
