"""Random numbers (SplitMix64), with the state in the search so that threads stay repeatable."""

import numpy as np

from perv_core.jit.compiled import inline
from perv_core.search.layout.state import Search


@inline
def scramble(word: np.uint64) -> np.uint64:
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@inline
def uniform(s: Search) -> float:
    s.run.random += np.uint64(0x9E3779B97F4A7C15)
    return float(np.int64(scramble(s.run.random) >> np.uint64(11))) * 2.0**-53


@inline
def below(s: Search, limit: int) -> int:
    return int(uniform(s) * limit)
