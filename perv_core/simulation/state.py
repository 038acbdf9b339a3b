"""What a run carries from one PE to the next."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Problem, Round, Route
from perv_core.model.travel import Floats
from perv_core.rules.fleet import supplied
from perv_core.simulation.larson import FixedRoute
from perv_core.stock import outlook


@dataclass
class State:
    """One run at the start of a PE: the true stocks, and what the planner has of them."""

    elapsed: int
    stock: Floats  # [item]
    reading: Floats  # [item]
    read_at: NDArray[np.intp]  # [item]: `elapsed` at the time of the reading
    depot_stock: Floats
    served: NDArray[np.bool_]  # [branch]: at any time in the run
    routes: Sequence[Route] = ()  # planned; PE 1 is this one
    closed_orders: set[str] = field(default_factory=set)
    last_served: dict[str, int] = field(default_factory=dict)  # by standing order: the case's PE
    worked: dict[str, float] = field(default_factory=dict)  # by driver: the hours of this PO
    last_back: dict[str, datetime.datetime] = field(default_factory=dict)  # by driver
    on_board: dict[str, float] = field(default_factory=dict)  # kept loads, once a truck has driven
    last_trip: dict[str, frozenset[str]] = field(default_factory=dict)  # by branch
    rounds: tuple[Round, ...] = ()  # that guide `best`
    fixed: tuple[FixedRoute, ...] = ()  # that the policy `rounds` drives
    next_trip: dict[int, int] = field(
        default_factory=dict
    )  # by round: the `elapsed` when it is due

    @classmethod
    def opening(cls, problem: Problem) -> "State":
        view = outlook(problem)
        return cls(
            elapsed=0,
            stock=view.items.opening.copy(),
            reading=view.demand.column("stock"),
            read_at=-view.demand.column("stock_age").astype(np.intp),
            depot_stock=supplied(problem, 1)[:, 0],
            served=np.zeros(len(problem.branches), dtype=bool),
            worked={driver.id: driver.worked_hours for driver in problem.drivers},
        )

    def read(self, items: slice = slice(None)) -> None:
        self.reading[items], self.read_at[items] = self.stock[items], self.elapsed
