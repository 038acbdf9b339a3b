"""The case as the planner sees it in the middle of a run."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from perv_core.model import Branch, Days, Item, Problem, Shift
from perv_core.rules.order_times import at_its_turn
from perv_core.rules.shifts import WEEK, in_the_rota
from perv_core.simulation.call_ins import is_placed
from perv_core.simulation.state import State
from perv_core.week.open_orders import orders_after
from perv_core.week.trucks import with_trucks


def as_known(case: Problem, state: State, **settings: Any) -> Problem:
    """PE 1 is the state's own, and each stock is its last reading. `settings` are replaced."""
    elapsed = state.elapsed

    def later(days: Days) -> Days:
        if not days.pes:
            return days
        return replace(days, pes=frozenset(pe - elapsed for pe in days.pes if pe > elapsed))

    readings = zip(state.reading.tolist(), (elapsed - state.read_at).tolist(), strict=True)

    def items(branch: Branch) -> tuple[Item, ...]:
        """Twin tanks are one. An on-call branch with no stock to follow keeps its rows."""
        read = (
            replace(item, stock=min(max(stock, 0.0), item.capacity), stock_age=age)
            for item, (stock, age) in zip(case.stocks_of(branch), readings, strict=False)
        )
        followed = tuple(item for item in read if item.capacity or not branch.on_call)
        names = {item.product for item in followed}
        return (*followed, *(item for item in branch.items if item.product not in names))

    branches = tuple(
        replace(
            branch,
            items=items(branch),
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
    placed = (order for order in case.orders if is_placed(order, moved["start_date"]))
    still_open = (order for order in placed if order.id not in state.closed_orders)
    # A run writes no tickets, which would tell a standing order's next turn.
    orders = (at_its_turn(case, o, elapsed + 1, state.last_served.get(o.id)) for o in still_open)
    drivers = tuple(
        replace(
            driver,
            off=later(driver.off),
            worked_hours=state.worked.get(driver.id, 0.0),
            last_back=state.last_back.get(driver.id, driver.last_back),
        )
        for driver in case.drivers
    )
    known = replace(
        case,
        depots=depots,
        branches=branches,
        vehicles=tuple(replace(vehicle, off=later(vehicle.off)) for vehicle in case.vehicles),
        settings=replace(case.settings, **moved, **settings),
        drivers=drivers,
        orders=orders_after(case, orders, elapsed),
        shifts=(*case.shifts, *_repeated_shifts(case, elapsed)),
    )
    return with_trucks(known, {truck: {"load": load} for truck, load in state.on_board.items()})


def _repeated_shifts(case: Problem, elapsed: int) -> list[Shift]:
    """The rota past its end, from a week before the present to a week after the horizon."""
    pes = range(elapsed + 1 - WEEK, elapsed + case.settings.horizon + WEEK + 1)
    return [
        shift.moved(datetime.timedelta((pe - model) * case.settings.pe_days))
        for pe in pes
        if (model := in_the_rota(case, pe)) != pe
        for shift in _lines_in(case, model, opens_the_week=in_the_rota(case, pe - 1) != model - 1)
    ]


def _lines_in(case: Problem, pe: int, opens_the_week: bool) -> Iterator[Shift]:
    """Those that begin in a PE. The week that repeats opens with the windows that reach into it."""
    day = case.calendar.date(pe)
    for shift in case.shifts:
        assert day is not None
        if case.calendar.pe_of(shift.date) == pe:
            yield shift
        elif opens_the_week and shift.date < day <= (shift.last_date or shift.date):
            rest = replace(shift, date=day, start=0.0)
            if shift.hours > 24 and rest.hours > 0:
                yield rest
