"""One PO of one run: a policy plans, the world answers, and the policy reacts."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

import numpy as np

from perv_core.evaluation import carry_over, evaluate
from perv_core.model import Problem, Round, Route
from perv_core.rounds import guide
from perv_core.simulation.knowledge import as_known
from perv_core.simulation.periodic import dispatch
from perv_core.simulation.rounds import design_effort, fixed_rounds
from perv_core.simulation.scenario import Scenario
from perv_core.simulation.state import State
from perv_core.simulation.tally import Tally
from perv_core.simulation.world import World
from perv_core.solve import solve
from perv_core.stock import outlook

METHODS = {"best": "best", "reorder": "best", "thesis": "tabu"}
DAILY = ("periodic", "rounds", "reorder")  # policies that decide only today's trips
THESIS_OPTIONS = {"best_routes": 10}  # p, as in §4.3


def run_po(
    scenario: Scenario,
    policy: str,
    run: int,
    po: int,
    state: State | None,
    cancel: Callable[[], bool] | None = None,
) -> tuple[State, Tally]:
    """Goes on from `state`, which stays as it is; the first PO has none."""
    week = _Week(scenario, policy, run, po, state, cancel)
    week.live()
    return week.state, week.world.tally


class _Week:
    def __init__(
        self,
        scenario: Scenario,
        policy: str,
        run: int,
        po: int,
        state: State | None,
        cancel: Callable[[], bool] | None,
    ) -> None:
        self.scenario, self.study, self.policy = scenario, scenario.study, policy
        self.run, self.cancel = run, cancel
        self.start, self.next_start = scenario.starts[po : po + 2]
        self.case = scenario.case(self.start)
        self.periods = self.case.settings.periods
        self.state = State.opening(self.case) if state is None else deepcopy(state)
        if po:
            self.state.worked = {}
        self.world = World(self.case, self.state)

    @property
    def left(self) -> int:
        """The PEs of this PO that are still to be driven."""
        return self.start + self.periods - self.state.elapsed

    def live(self) -> None:
        state, knowledge, surprised = self.state, self.study.knowledge, False
        for elapsed in range(self.start, self.next_start):
            if knowledge == "telemetry" or (knowledge == "weekly" and elapsed == self.start):
                state.read()
            demand = self.scenario.demand(self.run, elapsed)
            if self.left > 0:
                state.routes = self._plan(surprised)
                surprised = self.world.deliver(demand)
            for branch in self.world.consume(demand):
                self._drop(branch)
                surprised = True

    def _plan(self, surprised: bool) -> Sequence[Route]:
        share = 1 / self.periods
        if self.policy == "periodic":
            return dispatch(self._known(), self.scenario.fixed_routes)
        if self.policy == "rounds":
            return self._rounds()
        if self.policy == "reorder":
            return self._reorder(share)
        settings = self.case.settings
        ahead = 0 if self.policy == "thesis" else settings.horizon - self.periods
        if self.study.reaction == "chained":
            return self._solve(self._known(look_ahead=ahead), share)
        if self.left == self.periods:
            return self._solve(self._known(look_ahead=ahead), 1)
        if self.study.reaction == "corrective":
            rest = self._known(periods=self.left, look_ahead=ahead)
            if surprised or evaluate(rest, carry_over(rest, self.state.routes)).shortfalls:
                return self._solve(rest, share)
        return self.state.routes

    def _rounds(self) -> list[Route]:
        """Where demand goes by the date, they are designed again each quarter."""
        state, known = self.state, self._known()
        if self.left == self.periods and (pes := self.scenario.design_span(self.start)):
            effort = design_effort(known, self.study)
            state.fixed = fixed_rounds(known, pes, effort, self.cancel or bool)
            state.next_trip = {}
        due = {number: at - state.elapsed + 1 for number, at in state.next_trip.items()}
        routes = dispatch(known, state.fixed, due)
        leaving = {stop.branch for route in routes for stop in route.stops if not stop.orders}
        for number, fixed in enumerate(state.fixed):
            if not leaving.isdisjoint(fixed.route.branches):
                state.next_trip[number] = state.elapsed + int(fixed.period)
        return routes

    def _reorder(self, share: float) -> Sequence[Route]:
        """Trips go only where a branch is due, and top up its neighbours where that pays."""
        today = self._known(periods=1, look_ahead=0, refill="full", regularity=0.0)
        view = outlook(today)
        due = {b.id for b, is_due in zip(today.branches, view.due, strict=True) if is_due}
        if not (due or today.orders):
            return ()
        return [
            route
            for route in self._solve(today, share)
            if any(stop.orders or stop.branch in due for stop in route.stops)
        ]

    def _known(self, **settings: Any) -> Problem:
        daily = self.policy in DAILY or self.study.reaction == "chained"
        if daily and self.study.knowledge == "telemetry":
            settings["load_reserve"] = 0.0  # it covers unknown needs, and today's are known
        return as_known(self.case, self.state, **settings)

    def _solve(self, problem: Problem, share: float) -> Sequence[Route]:
        """With a share of a PO's effort. `best` goes on from its rounds, or its last plan."""
        study, state = self.study, self.state
        keeps = self.policy == "best" and not study.fresh
        if keeps and not state.elapsed:
            state.rounds = self._first_rounds(problem)
        seeds = np.random.SeedSequence([study.seed, self.run, self.state.elapsed, 1])
        plan = solve(
            problem,
            METHODS[self.policy],
            time_limit=None if study.time_limit is None else study.time_limit * share,
            iterations=None if study.iterations is None else round(study.iterations * share),
            seed=int(seeds.generate_state(1)[0] >> 1),
            threads=1,
            options=THESIS_OPTIONS if self.policy == "thesis" else None,
            start=(state.routes or None) if keeps and not state.rounds else None,
            cancel=self.cancel,
            rounds=state.rounds,
        )
        if keeps and plan.run:
            state.rounds = plan.run.rounds
        # The truck is loaded by the plan's own units, whatever is read before it leaves.
        return (*plan.routes_by_product, *(plan.run.ahead if plan.run else ()))

    def _first_rounds(self, problem: Problem) -> tuple[Round, ...]:
        """They are designed once and then kept, so they get the effort of the policy `rounds`."""
        if not guide.regularity_of(problem):
            return ()
        effort = design_effort(problem, self.study)
        return guide.named(problem, guide.rounds_for(problem, effort, (), self.cancel or bool))

    def _drop(self, branch: int) -> None:
        """Takes a rescued branch off its next route in this PO, unless it will be due again.

        A stop that serves an order stays.
        """
        name, routes, view = self.case.branches[branch].id, self.state.routes, outlook(self.case)
        pes = sorted(r.pe for r in routes if r.pe <= self.left and name in r.branches)
        if not pes or view.part_loads[branch]:
            return
        chance = pes[1] if len(pes) > 1 else self.next_start - self.state.elapsed + 1
        refills = view.sites.refilled[view.demand.of(branch), 1:].min(axis=0)
        if chance - 1 <= (refills - np.arange(1, len(refills) + 1)).max():
            self.state.routes = [
                replace(route, stops=tuple(s for s in route.stops if s.branch != name or s.orders))
                if route.pe == pes[0]
                else route
                for route in routes
            ]
