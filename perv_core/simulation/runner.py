"""Hands the runs to an executor, one PO at a time, so that they can be watched and stopped."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import nullcontext

from perv_core.kernels import load_part, warm_up
from perv_core.model import Problem
from perv_core.simulation.executors import is_closing, local_processes
from perv_core.simulation.results import Results
from perv_core.simulation.scenario import Scenario
from perv_core.simulation.state import State
from perv_core.simulation.study import Study
from perv_core.simulation.tally import Tally
from perv_core.simulation.week import METHODS, run_po

Cancel = Callable[[], bool]
POLL_SECONDS = 0.05


def simulate(
    problem: Problem,
    study: Study,
    executor: Executor | None = None,
    progress: Callable[[Results], None] | None = None,
    cancel: Cancel | None = None,
) -> Results:
    """Runs every policy on the same demand; with no `executor`, in local processes.

    `progress` hears at the start, and of each PO that all runs have finished. Once `cancel()`
    is true, those POs are the result.
    """
    listener = None if progress is None else lambda results: progress(results[0])
    return simulate_all([(problem, study)], executor, listener, cancel)[0]


def simulate_all(
    cases: Sequence[tuple[Problem, Study]],
    executor: Executor | None = None,
    progress: Callable[[list[Results]], None] | None = None,
    cancel: Cancel | None = None,
) -> list[Results]:
    """The same for several studies of one length, which advance together."""
    scenarios = [Scenario(problem, study, cancel or bool) for problem, study in cases]
    runs = _Runs(scenarios, progress)
    runs.report()
    policies = {policy for scenario in scenarios for policy in scenario.study.policies}
    methods, case = sorted({METHODS[p] for p in policies & set(METHODS)}), scenarios[0].case(0)
    # Compiled here, once, so that the workers need not each do it.
    ready = all(warm_up(method, cancel, case) for method in methods)
    if ready and (policies.isdisjoint(("best", "rounds")) or load_part("rounds", cancel)):
        with local_processes() if executor is None else nullcontext(executor) as pool:
            runs.advance(pool, cancel or bool)
    return runs.results()


class _Runs:
    def __init__(
        self, scenarios: Sequence[Scenario], progress: Callable[[list[Results]], None] | None
    ) -> None:
        self._scenarios, self._progress, self._pos = scenarios, progress, 0
        self._tallies: dict[tuple[int, str, int], list[Tally]] = {
            (number, policy, run): []
            for number, scenario in enumerate(scenarios)
            for policy in scenario.study.policies
            for run in range(scenario.study.runs)
        }

    def advance(self, pool: Executor, cancel: Cancel) -> None:
        pending: dict[Future[tuple[State, Tally]], tuple[int, str, int]] = {}

        def submit(key: tuple[int, str, int], state: State | None) -> None:
            scenario, po = self._scenarios[key[0]], len(self._tallies[key])
            if po < scenario.pos:
                pending[pool.submit(run_po, scenario, *key[1:], po, state, is_closing)] = key

        try:
            for key in self._tallies:
                submit(key, None)
            while pending and not cancel():
                for future in wait(pending, POLL_SECONDS, FIRST_COMPLETED).done:
                    key, (state, tally) = pending.pop(future), future.result()
                    self._tallies[key].append(tally)
                    submit(key, state)
                if (pos := min(map(len, self._tallies.values()))) > self._pos:
                    self._pos = pos
                    self.report()
        finally:
            for future in pending:
                future.cancel()

    def report(self) -> None:
        if self._progress is not None:
            self._progress(self.results())

    def results(self) -> list[Results]:
        return [self._results(number, each) for number, each in enumerate(self._scenarios)]

    def _results(self, number: int, scenario: Scenario) -> Results:
        study = scenario.study
        tallies = {
            policy: [self._tallies[number, policy, run][: self._pos] for run in range(study.runs)]
            for policy in study.policies
        }
        return Results(
            study, tallies, scenario.fixed_routes, scenario.pos, scenario.pe_days, scenario.dates
        )
