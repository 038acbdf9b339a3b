"""Ross and Soland's branch and bound for generalised assignment (§3.1.1).

Each node of the tree gives every task its cheapest agent, then bounds the cost of relieving the
overloaded agents by one knapsack each, (3.5) to (3.7).
"""

from typing import NamedTuple

import numpy as np

from perv_core.jit.compiled import entry, step

TOLERANCE = 1e-9
PATIENCE = 1000  # §4.2.1: the precision drops after this many nodes with no better solution
KNAPSACK_STEPS = 400  # a knapsack not settled by then gives its linear bound
FORCED = 1e30  # the regret of a task with one agent left

TASK = np.dtype(
    [
        ("fixed", "i8"),  # the option that the tree has fixed, or -1
        ("pick", "i8"),
        ("second", "i8"),
        ("best", "i8"),
        ("next", "i8"),  # the next free task of the same agent
        ("regret", "f8"),
    ]
)
OPTION = np.dtype([("task", "i8"), ("agent", "i8"), ("cost", "f8"), ("need", "f8")])
AGENT = np.dtype([("room", "f8"), ("load", "f8"), ("moved", "f8"), ("head", "i8")])
ITEM = np.dtype([("task", "i8"), ("gain", "f8"), ("need", "f8"), ("taken", "i8"), ("kept", "i8")])
STATUS = np.dtype(
    [
        ("nodes", "i8"),
        ("idle", "i8"),
        ("depth", "i8"),
        ("cost", "f8"),
        ("overload", "f8"),
        ("slack", "f8"),
    ]
)


class Tree(NamedTuple):
    """A search that can be resumed. A task's options are adjacent and sorted by cost."""

    options: np.ndarray
    first: np.ndarray
    banned: np.ndarray
    tasks: np.ndarray
    agents: np.ndarray
    items: np.ndarray
    path: np.ndarray  # option o fixed, or ~o banned, at each depth
    status: np.ndarray


def plant(options: np.ndarray, capacity: np.ndarray) -> Tree:
    """The root, for options sorted by task and cost; every task must have one."""
    count = int(options["task"][-1]) + 1
    first = np.searchsorted(options["task"], np.arange(count + 1))
    tasks, agents = np.zeros(count, TASK), np.zeros(len(capacity), AGENT)
    tasks["fixed"], tasks["best"], agents["room"] = -1, first[:-1], capacity
    status = np.zeros(1, STATUS)
    status["cost"] = status["overload"] = np.inf
    banned, path = np.zeros(len(options), np.bool_), np.zeros(len(options) + 1, np.int64)
    return Tree(options, first, banned, tasks, agents, np.zeros(count, ITEM), path, status)


@step
def _relax(tree: Tree) -> float:
    """Give each free task its cheapest agent that still has room for it alone."""
    for agent in tree.agents:
        agent.load, agent.moved, agent.head = 0.0, 0.0, -1
    total = 0.0
    for index in range(len(tree.tasks)):
        task = tree.tasks[index]
        task.pick, task.second, task.regret = task.fixed, -1, FORCED
        if task.fixed < 0:
            for at in range(tree.first[index], tree.first[index + 1]):
                option = tree.options[at]
                if tree.banned[at] or option.need > tree.agents[option.agent].room + TOLERANCE:
                    continue
                if task.pick >= 0:
                    task.second, task.regret = at, option.cost - tree.options[task.pick].cost
                    break
                task.pick = at
                agent = tree.agents[option.agent]
                agent.load += option.need
                task.next, agent.head = agent.head, index
            if task.pick < 0:
                return np.inf
        total += tree.options[task.pick].cost
    return total


@step
def _sort_items(items: np.ndarray, count: int) -> None:
    """Shell sort by falling gain per unit of need."""
    gap = count
    while gap > 1:
        gap = (gap + 1) // 3
        for start in range(gap, count):
            at = start
            while at >= gap:
                a, b = items[at - gap], items[at]
                if a.gain * b.need >= b.gain * a.need:
                    break
                a.task, b.task = b.task, a.task
                a.gain, b.gain = b.gain, a.gain
                a.need, b.need = b.need, a.need
                at -= gap


@step
def _linear_bound(items: np.ndarray, start: int, count: int, room: float) -> float:
    gain = 0.0
    for at in range(start, count):
        if items[at].need > room:
            return gain + items[at].gain * room / items[at].need
        gain += items[at].gain
        room -= items[at].need
    return gain


@step
def _knapsack(items: np.ndarray, count: int, room: float) -> float:
    """Mark the items to keep (Horowitz and Sahni), and return a bound on their gain."""
    best, gain, left, at = -1.0, 0.0, room, 0
    for _ in range(KNAPSACK_STEPS):
        if gain + _linear_bound(items, at, count, left) > best + TOLERANCE:
            while at < count:
                items[at].taken = items[at].need <= left
                gain += items[at].taken * items[at].gain
                left -= items[at].taken * items[at].need
                at += 1
            if gain > best:
                best = gain
                for index in range(count):
                    items[index].kept = items[index].taken
        while at > 0 and not items[at - 1].taken:
            at -= 1
        if at == 0:
            return best
        items[at - 1].taken = 0
        gain -= items[at - 1].gain
        left += items[at - 1].need
    return _linear_bound(items, 0, count, room)


@step
def _relieve(tree: Tree, index: int) -> float:
    """Move the tasks of least regret off an overloaded agent; return a bound on the regret."""
    agent = tree.agents[index]
    room, regret, count, at = agent.room + TOLERANCE, 0.0, 0, agent.head
    while at >= 0:
        task, item = tree.tasks[at], tree.items[count]
        need = tree.options[task.pick].need
        if task.second < 0:
            room -= need
        else:
            item.task, item.gain, item.need = at, task.regret, need
            regret += task.regret
            count += 1
        at = task.next
    if room < 0:
        return np.inf
    _sort_items(tree.items, count)
    regret -= _knapsack(tree.items, count, room)
    for at in range(count):
        if not tree.items[at].kept:
            task = tree.tasks[tree.items[at].task]
            agent.moved -= tree.items[at].need
            task.pick, task.regret = task.second, -1.0
            tree.agents[tree.options[task.pick].agent].moved += tree.options[task.pick].need
    return regret


@step
def _remember(tree: Tree) -> None:
    """Keep the node's assignment if it is the cheapest feasible one, or the least overloaded."""
    status, overload, cost = tree.status[0], 0.0, 0.0
    for agent in tree.agents:
        if agent.load + agent.moved > agent.room + TOLERANCE:
            overload += agent.load + agent.moved - agent.room
    if overload > 0 and overload >= status.overload:
        return
    for task in tree.tasks:
        cost += tree.options[task.pick].cost
    if overload == 0:
        if cost >= status.cost - TOLERANCE:
            return
        status.cost, status.idle = cost, 0
    status.overload = overload
    for task in tree.tasks:
        task.best = task.pick


@step
def _branching_option(tree: Tree) -> int:
    """Among tasks left on an overloaded agent, the most regret for the share of room taken."""
    chosen, highest = -1, -1.0
    for task in tree.tasks:
        option = tree.options[task.pick]
        agent = tree.agents[option.agent]
        if task.fixed < 0 and task.regret >= 0 and agent.load > agent.room + TOLERANCE:
            score = task.regret * agent.room / (option.need + TOLERANCE)
            if score > highest:
                chosen, highest = task.pick, score
    return chosen


@step
def _visit(tree: Tree) -> int:
    """Bound the current node; return the option to branch on, or -1 if the node is closed."""
    status, bound = tree.status[0], _relax(tree)
    for index in range(len(tree.agents)):
        if bound < status.cost and tree.agents[index].load > tree.agents[index].room + TOLERANCE:
            bound += _relieve(tree, index)
    if bound >= status.cost:
        return -1
    _remember(tree)
    if status.cost < np.inf and bound >= status.cost - status.slack * abs(status.cost) - TOLERANCE:
        return -1
    return _branching_option(tree)


@entry
def explore(tree: Tree, nodes: int, loosening: float) -> bool:
    """Visit up to `nodes` more nodes, depth first. True once the tree is exhausted."""
    status = tree.status[0]
    for _ in range(nodes):
        status.nodes += 1
        status.idle += 1
        if status.idle % PATIENCE == 0 and status.cost < np.inf:
            status.slack += loosening
        at = _visit(tree)
        if at >= 0:
            option = tree.options[at]
            tree.tasks[option.task].fixed = at
            tree.agents[option.agent].room -= option.need
            tree.path[status.depth] = at
            status.depth += 1
            continue
        while status.depth > 0 and tree.path[status.depth - 1] < 0:
            status.depth -= 1
            tree.banned[~tree.path[status.depth]] = False
        if status.depth == 0:
            return True
        at = tree.path[status.depth - 1]
        option = tree.options[at]
        tree.tasks[option.task].fixed = -1
        tree.agents[option.agent].room += option.need
        tree.banned[at], tree.path[status.depth - 1] = True, ~at
    return False
