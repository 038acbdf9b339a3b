"""What it costs to miss a deadline: far more than any routing, except in the look-ahead."""

from perv_core.compiled import inline
from perv_core.search.layout import Search

# A broken lock counts as this many branches served late.
LOCK_WEIGHT = 100.0


@inline
def delay_price(s: Search, unit: int, deadline: int, served: int) -> float:
    """For the PEs from `deadline` to the one before `served`, without the unit's `miss`."""
    own = s.units[unit]
    within = max(0, min(served, s.periods) - deadline)
    return within * own.late_price + max(0, served - max(deadline, s.periods)) * own.ahead_price


@inline
def misses(s: Search, deadline: int, served: int) -> bool:
    return deadline < min(served, s.periods)


@inline
def late_price(s: Search, unit: int, deadline: int, served: int) -> float:
    if served <= deadline:
        return 0.0
    return delay_price(s, unit, deadline, served) + misses(s, deadline, served) * s.units[unit].miss


@inline
def unserved_price(s: Search, unit: int) -> float:
    own = s.units[unit]
    price = late_price(s, unit, own.deadline, s.horizon)
    return price + (own.required < s.horizon) * own.miss * LOCK_WEIGHT


@inline
def end_of_plan(s: Search, pe: int) -> int:
    """A visit is early, and must bring its `least`, if the deadline is not before this."""
    return s.periods if pe < s.periods else s.horizon
