"""Run the search on made-up weeks with every array index checked.

    NUMBA_BOUNDSCHECK=1 python -m scripts.check_bounds

Without the check, a kernel that leaves an array spoils memory in silence. Compiling takes most of
the time, so every week goes through the `extras` build, which holds the code of the other two.
"""

import sys
from functools import partial
from typing import Any
from unittest import mock

from perv_core import Locks, solve
from perv_core.kernels import load_part
from perv_core.model import Problem
from perv_core.search.instance import build
from perv_core.search.instance.stops import stops_of
from perv_core.search.run.annealer import Annealer
from tests.core.search.judged import agree, live_through
from tests.core.search.random_weeks import each, random_week

TRADE_WEEKS = 40
# The rounds have kernels of their own.
NO_ROUNDS = {"regularity": 0}


class ClientsWithExtras(build.Clients):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.needs_labels = True


def stray_index_is_caught() -> bool:
    """Gives each half of the build a journal that is too short.

    That is a view of the whole one, so the write is harmless where nothing checks it.
    """
    instance = build.Instance(random_week(0, count=12), (), Locks())
    if instance.build != "extras":
        sys.exit(f"A plain week must be made to take the extras, but took {instance.build}.")
    annealer = Annealer(instance, (0, 0))
    no_stops = stops_of(instance, ())
    whole = annealer.state
    short = whole._replace(journal=whole.journal._replace(changed=whole.journal.changed[:1]))
    construct = partial(annealer.start_from, no_stops)
    improve = partial(annealer.anneal, 0, 50, hot=1.0, decay=0.0, pooling=0.0)
    for half in (construct, improve):
        annealer.state = whole
        annealer.start_from(no_stops)
        annealer.state = short
        try:
            half()
        except IndexError:
            continue
        return False
    return True


def plan(problem: Problem, iterations: int, threads: int) -> None:
    found = solve(problem, iterations=iterations, threads=threads)
    assert found.violations == ()
    agree(problem, found)


def search_weeks() -> None:
    for seed in range(TRADE_WEEKS):
        live_through(seed, **NO_ROUNDS)
    # Only plain weeks reach the pool, the flow of free quantities and the regions.
    for seed in range(6):
        plan(random_week(seed, **NO_ROUNDS), 3000, threads=2)
        plan(random_week(seed, refill="free", min_fill=0, **NO_ROUNDS), 500, threads=1)
    large = random_week(0, count=700, refill="full", min_fill=0, **NO_ROUNDS)
    plan(each(large, "vehicles", lambda _: {"count": 20, "capacity": 4000}), 10_000, threads=2)


def main() -> None:
    load_part("extras")
    with mock.patch.object(build, "Clients", ClientsWithExtras):
        if not stray_index_is_caught():
            sys.exit("An index out of range went unnoticed. Is NUMBA_BOUNDSCHECK=1 set?")
        search_weeks()
    print("No index was out of range, and one that was put there on purpose was caught.")


if __name__ == "__main__":
    main()
