"""Tabu search with penalties (§3.4.2), in which only the likeliest moves are priced."""

import math
from collections.abc import Sequence

import numpy as np

from perv_core.model import Route
from perv_core.stock.prices import typical_truck
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.priced.case import Case
from perv_core.thesis.priced.moves import Draft, Step
from perv_core.thesis.priced.prices import Price
from perv_core.thesis.priced.record import Record
from perv_core.thesis.state import LEAST_GAIN, OUT
from perv_core.thesis.tabu_steps import reviewed

MOVES_PRICED = 3  # in an iteration, beside those whose price is remembered
QUICK_SHARE = 0.25  # of the time or the iterations, at most, go to the first round
# Of their first values. Any lower, and a run would be over before it had mended what it broke.
LEAST_ALPHA = 0.5
LEAST_BETA = 0.5
THESIS_TRUCK = 1000.0  # the room for which the first α is meant


class Tabu:
    def __init__(
        self, case: Case, record: Record, parameters: Parameters, monitor: Monitor, seed: int
    ) -> None:
        self._case = case
        self._record = record
        self._parameters = parameters
        self._monitor = monitor
        self._random = np.random.default_rng(seed % 2**64)

    def improve(self, start: Sequence[Route], fallback: Sequence[Route]) -> None:
        """A quick round from `start`, which may break rules, then a thorough one from the best.

        `fallback` breaks none, and stands in for a best plan that does.
        """
        parameters = self._parameters
        first_list = min(parameters.first_best_routes, parameters.best_routes)
        self._run(start, first_list, parameters.first_sample, QUICK_SHARE)
        best = self._record.plan
        self._run(
            fallback if best.violations else best.routes, parameters.best_routes, parameters.sample
        )

    def complete(self) -> None:
        """Searches only until no shortfall is left that could be avoided."""
        parameters = self._parameters
        routes = self._record.plan.routes
        self._run(routes, parameters.best_routes, parameters.sample, until_complete=True)

    def _run(
        self,
        start: Sequence[Route],
        listed: int,
        sample: float,
        share: float = 1.0,
        until_complete: bool = False,
    ) -> None:
        monitor = self._monitor
        control = monitor.control
        parameters = self._parameters
        if monitor.stopped:
            return
        last_second = control.seconds + share * control.seconds_left
        most = math.inf if control.iterations is None else share * control.iterations
        draft = Draft(self._case, start, parameters.tabu_insertion_type)
        search = Round(draft, parameters, self._random, listed, sample)
        while len(draft.estimates.live) and search.idle < parameters.patience:
            if monitor.stopped or control.seconds > last_second or search.iteration >= most:
                break
            search.iterate()
            monitor.advance()
            if search.kept and (until_complete or search.iteration % parameters.penalty_every == 0):
                self._record.offer(search.kept)
                search.kept = []
            if until_complete and self._record.complete:
                return
        if search.kept:
            self._record.offer(search.kept)


class Round:
    """`kept` has the routes of the cheapest plan met that breaks no rule, until they are taken."""

    def __init__(
        self,
        draft: Draft,
        parameters: Parameters,
        random: np.random.Generator,
        listed: int,
        sample: float,
    ) -> None:
        self._draft = draft
        self._parameters = parameters
        self._random = random
        self._sample = sample
        problem = draft.case.problem
        room, per_km = typical_truck(problem)
        # The thesis counts cost in km, and time too.
        self.alpha = parameters.alpha * (per_km or 1) * THESIS_TRUCK / room
        self.beta = parameters.beta * (per_km or 1) * problem.settings.speed
        self._least_alpha = self.alpha * LEAST_ALPHA
        self._least_beta = self.beta * LEAST_BETA
        self.iteration = 0
        self.idle = 0
        self.kept: list[Route] = []
        self._window = parameters.window
        self._overloaded = 0  # solutions since α and β were reviewed
        self._late = 0
        self._feasible = math.inf  # F1*
        self._penalised = math.inf  # F2*
        self._lists = np.zeros((0, listed), np.int64)
        # [branch, route or OUT]: the iteration from which it may return there
        self._forbidden = np.zeros(
            (len(problem.branches), len(draft.case.slots.blank) + 1), np.int32
        )
        self._note()

    def iterate(self) -> None:
        draft = self._draft
        parameters = self._parameters
        self._list_routes()
        step = self._choose()
        # Its remembered price may have missed a rule that ties one day to another.
        if step is not None and (quote := draft.quote((step,))).price.forbidden <= 0:
            tenure = self._random.integers(parameters.tenure_min, parameters.tenure_max + 1)
            self._forbidden[step.branch, step.source] = self.iteration + 1 + tenure
            draft.commit(quote)
        self._adapt()
        self._note()
        if self.iteration % parameters.tidy_every == 0:
            draft.tidy()
            self._note()

    def _list_routes(self) -> None:
        estimates = self._draft.estimates
        nodes = estimates.nodes
        if self.iteration % self._parameters.list_every == 0:
            nodes["listed"] = False
            estimates.days["doubt"] /= 2
        self._lists = np.pad(self._lists, ((0, len(nodes) - len(self._lists)), (0, 0)))
        stale = np.flatnonzero(nodes["live"] & ~nodes["listed"])
        count = self._lists.shape[1]
        self._lists[stale] = estimates.best_routes(
            stale, count, self._window, self.alpha, self.beta
        )
        nodes["listed"][stale] = True

    def _candidates(self) -> tuple[np.ndarray, np.ndarray]:
        """A sample of the nodes, and for each the routes to try, with `OUT` first."""
        estimates = self._draft.estimates
        live = estimates.live
        nodes = self._random.permutation(live)[: math.ceil(self._sample * len(live))]
        listed = self._lists[nodes]
        targets = [
            np.full((len(nodes), 1), OUT),
            np.where(estimates.routes["size"][listed], listed, OUT),
        ]
        targets.append(np.tile(estimates.unlike_empty_routes(self._random), (len(nodes), 1)))
        return nodes, np.hstack(targets)

    def _choose(self) -> Step | None:
        """The best move that is not tabu. A feasible one that beats F1* comes before all others."""
        draft = self._draft
        total = draft.books.total
        nodes, targets = self._candidates()
        terms = draft.estimates.moving(nodes, targets)
        branches = draft.estimates.nodes["branch"][nodes, None]
        tabu = self._forbidden[branches, targets] > self.iteration
        breach = total.overload + total.overtime + terms.overload + terms.overtime
        beats = total.cost + total.lack + terms.cost < self._feasible - LEAST_GAIN
        hopes = terms.penalised(self.alpha, self.beta)
        hopes[tabu & ~(beats & (breach < LEAST_GAIN))] = np.inf
        hopes[:, 1:][targets[:, 1:] == OUT] = np.inf
        if self.iteration % self._parameters.new_route_every:
            # Between its turns, an empty route is tried only where that seems to gain.
            opening = (targets != OUT) & (draft.estimates.routes["size"][targets] == 0)
            hopes[opening & (hopes > -LEAST_GAIN)] = np.inf
        best = None
        least = (True, math.inf)
        priced = 0
        for cell in np.argsort(hopes, axis=None, kind="stable"):
            row, column = divmod(int(cell), hopes.shape[1])
            if hopes[row, column] >= least[1] or priced == MOVES_PRICED:
                break
            step = draft.step(nodes[row], targets[row, column])
            price = draft.remembered((step,))
            if price is None:
                price = draft.quote_node(nodes[row], step.target).price
                priced += 1
            is_record = self._is_record(total.plus(price))
            standing = not is_record, price.penalised(self.alpha, self.beta)
            if price.forbidden <= 0 and (is_record or not tabu[row, column]) and standing < least:
                best = step
                least = standing
        # If all that were priced are far worse than the next one looks, the search waits for it.
        if priced == MOVES_PRICED and least[0] and least[1] > max(0.0, hopes[row, column]):
            return None
        return best

    def _is_record(self, total: Price) -> bool:
        return not total.broken and total.cost + total.lack < self._feasible - LEAST_GAIN

    def _note(self) -> None:
        """Updates F1*, F2* and the plan that is kept."""
        total = self._draft.books.total
        penalised = total.penalised(self.alpha, self.beta)
        is_record = self._is_record(total)
        if is_record or penalised < self._penalised - LEAST_GAIN:
            self._penalised = min(self._penalised, penalised)
            self.idle = 0
            self._window = max(self._parameters.window, self._window - 1)
        if is_record:
            self._feasible = total.cost + total.lack
            self.kept = self._draft.routes

    def _adapt(self) -> None:
        """α follows the loads and β the hours; the window widens while nothing gains."""
        total = self._draft.books.total
        period = self._parameters.penalty_every
        self.iteration += 1
        self.idle += 1
        self._overloaded += total.overload > LEAST_GAIN
        self._late += total.overtime > LEAST_GAIN
        if self.iteration % period == 0:
            self.alpha = max(self._least_alpha, reviewed(self.alpha, self._overloaded, period))
            self.beta = max(self._least_beta, reviewed(self.beta, self._late, period))
            self._overloaded = 0
            self._late = 0
        if self.idle % self._parameters.widen_every == 0:
            self._window += 1
