"""What it costs to miss a deadline: far more than any routing, except in the look-ahead."""

from perv_core.jit.compiled import inline
from perv_core.search.layout.state import Search

# A broken lock counts as this many PEs run dry.
LOCK_WEIGHT = 100.0


@inline
def misses(s: Search, deadline: int, served: int) -> bool:
    return deadline < min(served, s.data.periods)


@inline
def delay_price(s: Search, client: int, deadline: int, since: int, until: int) -> float:
    """For the PEs from `since` to the one before `until`, which pass with a deadline unmet."""
    own = s.data.clients[client]
    periods = s.data.periods
    since = max(since, deadline)
    price = max(0, until - max(since, periods)) * own.ahead_price
    if misses(s, since, until):
        price += (min(until, periods) - since) * own.wait_price
        if since == deadline:
            price += own.miss_price
    return price


@inline
def late_price(s: Search, client: int, deadline: int, dry: int, served: int) -> float:
    """Of a visit in `served`, or of none if that is the horizon."""
    if served <= deadline:
        return 0.0
    own = s.data.clients[client]
    dry_until = own.judged if served == s.data.horizon else min(served, own.judged)
    return delay_price(s, client, deadline, 0, served) + max(0, dry_until - dry) * own.dry_price


@inline
def dry_price(s: Search, client: int, pe: int, lacking: float, needed: float) -> float:
    """Of one PE. Half is for running dry at all, and half for the share that is lacking."""
    own = s.data.clients[client]
    price = own.dry_price if pe < own.judged else own.ahead_price
    return price * (1 + min(1.0, lacking / needed)) / 2


@inline
def lock_price(s: Search, client: int) -> float:
    return s.data.clients[client].dry_price * LOCK_WEIGHT


@inline
def unserved_price(s: Search, client: int) -> float:
    own = s.data.clients[client]
    price = late_price(s, client, own.deadline, own.dry, s.data.horizon)
    return price + lock_price(s, client) if own.required < s.data.horizon else price


@inline
def end_of_plan(s: Search, pe: int) -> int:
    """A visit is early, and must be a large one, if the deadline is not before this PE."""
    return s.data.periods if pe < s.data.periods else s.data.horizon
