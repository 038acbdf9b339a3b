"""Counts a method's iterations, and tells the caller of its best plans."""

from functools import partial

from perv_core.evaluation import evaluate
from perv_core.model import Control
from perv_core.thesis.repair import finished_routes
from perv_core.thesis.schedule import Schedule

JUDGING_SHARE = 0.1  # of the time, at most, goes to having plans judged for the curve


class Monitor:
    def __init__(self, control: Control) -> None:
        self.control = control
        self.iterations = 0
        self._best = float("inf")
        self._next_judging = 0.0

    @property
    def stopped(self) -> bool:
        return self.control.should_stop(self.iterations)

    def offer(self, schedule: Schedule) -> None:
        """Notes the schedule's true total, if it is drivable and the best so far."""
        if not schedule.drivable or schedule.cost >= self._best:
            return
        self._best = schedule.cost
        control = self.control
        problem = schedule.model.problem
        routes = partial(finished_routes, schedule.model, schedule.stops())
        # The schedule's own sum knows neither of late visits nor of average prices.
        if not len(schedule.missing) and problem.settings.prices != "average":
            control.improved(schedule.total, routes)
        elif (began := control.seconds) >= self._next_judging:
            plan = evaluate(problem, routes())
            control.improved(plan.cost.total, lambda: plan.routes)
            self._next_judging = began + (control.seconds - began) / JUDGING_SHARE

    def advance(self, iterations: int = 1) -> None:
        self.iterations += iterations
        self.control.report(self.iterations)
