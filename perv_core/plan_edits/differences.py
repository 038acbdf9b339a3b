"""Which stops differ between two plans."""

from collections import Counter, defaultdict

from perv_core.model import Plan


def moved_stops(before: Plan, after: Plan) -> set[str]:
    """The branches that were added, dropped, or moved to another PE or route.

    Each route is paired with the one in its PE that shares the most stops with it, so a route
    that only changes its truck or its order has moved nothing.
    """
    homes = defaultdict(list)
    for index, route in enumerate(after.routes):
        for branch in route.branches:
            homes[route.pe, branch].append(index)
    shared = Counter(
        (old, new)
        for old, route in enumerate(before.routes)
        for branch in route.branches
        for new in homes[route.pe, branch]
    )
    olds = {index: set(route.branches) for index, route in enumerate(before.routes)}
    news = {index: set(route.branches) for index, route in enumerate(after.routes)}
    moved: set[str] = set()
    for (old, new), _ in shared.most_common():
        if old in olds and new in news:
            moved |= olds.pop(old) ^ news.pop(new)
    return moved.union(*olds.values(), *news.values())
