"""What a branch would get and cost with visits in given PEs, if each had a truck to itself."""

from typing import NamedTuple

import numpy as np

from perv_core.evaluation import refill
from perv_core.evaluation.findings import Scope, examine
from perv_core.model import Problem, Route, Stop
from perv_core.rules.fleet import hold_of, vehicle_types
from perv_core.rules.reach import reach
from perv_core.stock import Ledger
from perv_core.thesis.priced.part_loads import leanest, part_loads
from perv_core.thesis.priced.prices import Tariff, is_forbidden
from perv_core.thesis.visits import Deliveries

Pes = tuple[int, ...]  # in order, from 1


class Pattern(NamedTuple):
    cost: float  # future and holding
    lack: float
    loads: dict[int, float]  # by PE; of its last visit there
    leanest: dict[int, float]  # likewise, the least that would do
    allowed: bool


class Patterns:
    """They stand for the thesis's future cost c and load q of a node in each PE."""

    def __init__(self, problem: Problem, tariff: Tariff) -> None:
        self._problem = problem
        self._tariff = tariff
        self._deliveries = Deliveries(problem)
        self._trucks = vehicle_types(problem).examples
        self._rooms = np.array([hold_of(problem, truck).room for truck in self._trucks])
        self._part_loads = part_loads(problem)
        self._known: dict[tuple[int, Pes], Pattern] = {}

    def of(self, branch: int, pes: Pes) -> Pattern:
        if (branch, pes) not in self._known:
            self._known[branch, pes] = self._work_out(branch, pes)
        return self._known[branch, pes]

    def stops(self, branch: int, pes: Pes) -> list[Stop]:
        """With the branch's orders dealt out among them, for `refill` to complete."""
        name = self._problem.branches[branch].id
        if name not in self._problem.orders_at:
            return [Stop(name)] * len(pes)
        ledger = Ledger(self._problem, branch)
        stops = []
        for pe in pes:
            option = self._deliveries.option(branch, ledger, pe)
            if option is None:
                stops.append(Stop(name))
                continue
            ledger = option.after
            # A stop with no quantity and no orders would take the orders that are to wait.
            stops.append(
                Stop(name, orders=option.stop.orders) if option.stop.orders else option.stop
            )
        return stops

    def _work_out(self, branch: int, pes: Pes) -> Pattern:
        problem = self._problem
        able = reach(problem).able[:, branch]
        names = {problem.branches[branch].id}
        routes = [
            Route(pe, self._trucks[np.argmax(self._rooms * able[:, pe - 1])].id, (stop,))
            for pe, stop in zip(pes, self.stops(branch, pes), strict=True)
        ]
        routes = refill(problem, routes, names)
        found = examine(problem, routes, [branch], Scope((), names))
        price = self._tariff.price(found)
        # The roads to it from the other stops may be better than those from the depot.
        faults = [v for v in found.violations if v.branch and v.rule != "no_road"]
        loads = {route.pe: route.load for route in routes}
        least = dict(loads)
        if self._part_loads[branch]:
            visits = [(route.pe, route.stops[0]) for route in routes]
            least = {pe: leanest(problem, visits, n).quantity for n, pe in enumerate(pes)}
        allowed = not any(map(is_forbidden, faults))
        return Pattern(found.future + found.holding, price.lack, loads, least, allowed)
