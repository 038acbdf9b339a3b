"""Tabu search with penalties (§3.4.2): its two rounds, and the clean-up of the tours."""

import math

import numpy as np

from perv_core.thesis.monitor import Monitor
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.schedule import Schedule, stops_in
from perv_core.thesis.tabu_steps import RULES, STATUS, Search, iterate

WORK = 40_000  # visits tried between two glances at the clock


class Tabu:
    """`best` is the best schedule met so far, or the least broken while none is drivable.

    With `may_drop`, leaving a due visit out is a move too, at its penalty. A week that cannot be
    met then still yields drivable plans, once α and β have grown enough.
    """

    def __init__(
        self,
        best: Schedule,
        parameters: Parameters,
        monitor: Monitor,
        seed: int,
        may_drop: bool = True,
    ) -> None:
        self.best = best
        self._parameters, self._monitor, self._may_drop = parameters, monitor, may_drop
        self._random = np.random.default_rng(seed % 2**64)

    def improve(self, start: Schedule) -> None:
        """A quick round from `start`, which may break rules, then a thorough one from the best."""
        parameters = self._parameters
        first_list = min(parameters.first_best_routes, parameters.best_routes)
        self._round(start, first_list, parameters.first_sample)
        self._round(self.best, parameters.best_routes, parameters.sample)

    def complete(self) -> None:
        """Searches only until every due visit is made."""
        parameters = self._parameters
        self._round(self.best, parameters.best_routes, parameters.sample, until_complete=True)

    def _round(
        self, start: Schedule, listed: int, share: float, until_complete: bool = False
    ) -> None:
        monitor, best, period = self._monitor, self.best, self._parameters.tidy_every
        if not len(best.model.branch):
            return
        schedule = Schedule(best.model, start.stops())
        search = self._search(schedule, listed, share)
        status = search.status[0]
        while not monitor.stopped and status["idle"] < status["patience"]:
            done, records = int(status["iteration"]), status["records"]
            count = min(period - done % period, max(1, WORK // int(status["sample"])))
            if monitor.control.iterations is not None:
                count = min(count, monitor.control.iterations - monitor.iterations)
            iterate(schedule.week, schedule.state, search, count)
            if status["records"] > records:
                best.reset(stops_in(search.kept_tours, search.kept_sizes))
                monitor.offer(best)
            if status["iteration"] % period == 0:
                schedule.tidy()
            monitor.advance(int(status["iteration"]) - done)
            if until_complete and not len(best.missing):
                break
        best.tidy()
        monitor.offer(best)

    def _search(self, schedule: Schedule, listed: int, share: float) -> Search:
        parameters, best = self._parameters, self.best
        visits, routes = len(best.model.branch), len(best.week.slots)
        status = np.zeros(1, STATUS)
        for name in RULES:
            status[name] = getattr(parameters, name)
        status["sample"], status["may_drop"] = math.ceil(share * visits), self._may_drop
        status["random"], status["opening"] = self._random.integers(2**62), parameters.window
        # The thesis measures time in km.
        status["alpha"] = parameters.alpha
        status["beta"] = parameters.beta * best.model.problem.settings.speed
        status["feasible"] = best.cost if best.drivable else np.inf
        status["penalised"], status["breach"] = np.inf, best.state.totals[1:].sum()
        return Search(
            status=status,
            forbidden=np.zeros((visits, routes + 1), np.int64),
            order=np.arange(visits),
            best_routes=np.zeros((visits, listed), np.int64),
            costs=np.zeros(listed),
            kept_tours=np.zeros_like(schedule.state.tours),
            kept_sizes=np.zeros(routes, np.int64),
        )
