"""The best plan so far, by the evaluator's own ranking."""

from collections.abc import Sequence

from perv_core.evaluation import evaluate, rank
from perv_core.model import Control, Plan, Problem, Route


class Record:
    def __init__(self, problem: Problem, control: Control, first: Plan) -> None:
        self._problem = problem
        self._control = control
        self._keep(first)

    @property
    def complete(self) -> bool:
        """Whether it has no shortfall that some other plan might avoid."""
        return all(short.impossible for short in self.plan.shortfalls)

    def offer(self, routes: Sequence[Route]) -> None:
        plan = evaluate(self._problem, routes)
        if rank(self._problem, plan) < rank(self._problem, self.plan):
            self._keep(plan)

    def _keep(self, plan: Plan) -> None:
        self.plan = plan
        self._control.improved(plan.cost.total, lambda: plan.routes)
