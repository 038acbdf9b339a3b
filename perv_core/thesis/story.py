"""What became of a run, whether the kernels priced its moves or the evaluator did."""

from collections.abc import Sequence
from typing import NamedTuple

from perv_core.model import Route


class Story(NamedTuple):
    first: Sequence[Route]
    last: Sequence[Route]
    iterations: int
    repaired: bool  # the initial solution broke a rule, or lacked visits that were then put in
    searched: bool  # and it took the tabu search to place some of them
    timed_out: bool  # HiGHS did, on a partition
