"""A 0-1 programme solved by HiGHS, which the caller can walk away from."""

from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from perv_core.model import Control

# HiGHS cannot be interrupted, so this is also the longest that it works on after a Stop.
MOST_SECONDS = 10.0


class Choice(NamedTuple):
    columns: np.ndarray
    proven: bool


def choose(
    costs: np.ndarray, rules: list[LinearConstraint], control: Control, **options: float
) -> Choice | None:
    """The cheapest columns that meet the rules; None if stopped, or if none were found."""
    if control.should_stop():
        return None
    # Half of the time is left for whatever comes next.
    options["time_limit"] = max(0.01, min(MOST_SECONDS, control.seconds_left / 2))
    problem = {"constraints": rules, "integrality": np.ones(len(costs)), "bounds": Bounds(0, 1)}
    pool = ThreadPoolExecutor(1, "highs")
    solving = pool.submit(milp, costs, options=options, **problem)
    while not wait([solving], 0.05).done and not control.should_stop():
        control.report()
    pool.shutdown(wait=solving.done())
    if not solving.done() or (result := solving.result()).x is None:
        return None
    return Choice(np.flatnonzero(result.x > 0.5), result.status == 0)
