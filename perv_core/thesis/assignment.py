"""Generalised assignment, (3.1) to (3.4): Ross and Soland first, and HiGHS where they fail."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import LinearConstraint
from scipy.sparse import csc_array

from perv_core.model import Control
from perv_core.thesis.highs import choose
from perv_core.thesis.ross_soland import OPTION, explore, plant

NOWHERE = -1
LOOSENING = 0.005  # §4.2.1: of the precision, after each 1,000 nodes with no better solution
MOST_AGENTS = 48  # that a task is offered to, cheapest first
WORK = 1_000_000  # tasks looked at between two glances at the clock
HIGHS_GAP = 0.05  # a start needs to be feasible more than it needs to be good


class Assignment(NamedTuple):
    agents: np.ndarray  # [task]: `NOWHERE` if no agent takes it
    feasible: bool  # no agent is overloaded


class Tasks(NamedTuple):
    cost: np.ndarray  # [task, agent]; infinite where forbidden
    need: np.ndarray  # [task, agent]
    capacity: np.ndarray  # [agent]


def by_branch_and_bound(tasks: Tasks, most_nodes: int, control: Control) -> Assignment:
    """With no cap (0) the result is optimal. If none is feasible, it overloads least."""
    options = _options(tasks)
    if not len(options):
        return Assignment(np.full(len(tasks.cost), NOWHERE), True)
    numbered = options.copy()
    numbered["task"] = np.unique(options["task"], return_inverse=True)[1]
    tree, batch = plant(numbered, tasks.capacity), max(1, WORK // len(tasks.cost))
    status = tree.status[0]
    while True:
        nodes = min(batch, most_nodes - int(status["nodes"])) if most_nodes else batch
        if not nodes or explore(tree, nodes, LOOSENING * bool(most_nodes)) or control.should_stop():
            return _assignment(tasks, options[tree.tasks["best"]], bool(status["overload"] == 0))
        control.report()


def by_highs(tasks: Tasks, penalty: np.ndarray, control: Control) -> Assignment | None:
    """A task may be left out at its penalty, so there is always a solution; None if stopped."""
    options = _options(tasks)
    columns, shape = np.arange(len(options)), tasks.cost.shape
    once = csc_array((np.ones(len(options)), (options["task"], columns)), (shape[0], len(options)))
    loads = csc_array((options["need"], (options["agent"], columns)), (shape[1], len(options)))
    costs = options["cost"] - penalty[options["task"]]
    rules = [LinearConstraint(once, ub=1), LinearConstraint(loads, ub=tasks.capacity)]
    # HiGHS measures its gap against the whole objective, which the penalties swell.
    cheapest = options["cost"][np.unique(options["task"], return_index=True)[1]]
    gap = HIGHS_GAP * np.abs(cheapest).sum() / (penalty.sum() + np.abs(cheapest).sum() + 1)
    choice = choose(costs, rules, control, mip_rel_gap=gap, mip_max_nodes=1)
    return None if choice is None else _assignment(tasks, options[choice.columns], True)


def _options(tasks: Tasks) -> np.ndarray:
    """The allowed pairs, sorted by task and then by cost."""
    cost = np.where(tasks.need <= tasks.capacity + 1e-9, tasks.cost, np.inf)
    order = np.argsort(cost, axis=1, kind="stable")[:, :MOST_AGENTS]
    task, rank = np.nonzero(np.isfinite(np.take_along_axis(cost, order, axis=1)))
    agent = order[task, rank]
    options = np.zeros(len(task), OPTION)
    options["task"], options["agent"] = task, agent
    options["cost"], options["need"] = cost[task, agent], tasks.need[task, agent]
    return options


def _assignment(tasks: Tasks, taken: np.ndarray, feasible: bool) -> Assignment:
    agents = np.full(len(tasks.cost), NOWHERE)
    agents[taken["task"]] = taken["agent"]
    return Assignment(agents, feasible)
