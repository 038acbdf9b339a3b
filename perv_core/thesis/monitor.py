"""Counts a method's iterations, and tells the caller of its best plans."""

from functools import partial

from perv_core.model import Control
from perv_core.thesis.repair import finished_routes
from perv_core.thesis.schedule import Schedule


class Monitor:
    def __init__(self, control: Control) -> None:
        self.control = control
        self.iterations = 0
        self._best = float("inf")

    @property
    def stopped(self) -> bool:
        return self.control.should_stop(self.iterations)

    def offer(self, schedule: Schedule) -> None:
        """Notes the schedule if it is drivable and the best so far."""
        if schedule.drivable and schedule.cost < self._best:
            self._best = schedule.cost
            routes = partial(finished_routes, schedule.model, schedule.stops())
            self.control.improved(schedule.total, routes)

    def advance(self, iterations: int = 1) -> None:
        self.iterations += iterations
        self.control.report(self.iterations)
