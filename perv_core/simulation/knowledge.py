"""The case as the planner sees it in the middle of a run."""

from dataclasses import replace
from typing import Any

import numpy as np

from perv_core.model import Days, Problem
from perv_core.simulation.world import State


def as_known(case: Problem, state: State, **settings: Any) -> Problem:
    """PE 1 is the state's own, and each stock is its last reading. `settings` are replaced."""
    elapsed = state.elapsed

    def later(days: Days) -> Days:
        if not days.pes:
            return days
        return replace(days, pes=frozenset(pe - elapsed for pe in days.pes if pe > elapsed))

    readings = zip(state.reading.tolist(), (elapsed - state.read_at).tolist(), strict=True)
    branches = tuple(
        replace(
            branch,
            items=tuple(
                replace(item, stock=min(max(stock, 0.0), item.capacity), stock_age=age)
                for item, (stock, age) in zip(branch.items, readings, strict=False)
            ),
            closed=later(branch.closed),
            critical_pe=None
            if served or branch.critical_pe is None
            else max(1, branch.critical_pe - elapsed),
        )
        for branch, served in zip(case.branches, state.served, strict=True)
    )
    depots = tuple(
        replace(depot, stock=max(0.0, stock)) if np.isfinite(stock) else depot
        for depot, stock in zip(case.depots, state.depot_stock.tolist(), strict=True)
    )
    moved: dict[str, Any] = {
        "start_date": case.calendar.date(elapsed + 1),
        "days_off": later(case.settings.days_off),
    }
    return replace(
        case,
        depots=depots,
        branches=branches,
        vehicles=tuple(replace(vehicle, off=later(vehicle.off)) for vehicle in case.vehicles),
        settings=replace(case.settings, **moved, **settings),
    )
