"""Node exchanges (§3.2), of which only those that seem to gain are priced."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from perv_core.thesis.exchange import MOVE, covering_choice
from perv_core.thesis.monitor import Monitor
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.priced.moves import Draft, Move
from perv_core.thesis.priced.record import Record
from perv_core.thesis.state import LEAST_GAIN, OUT

# A route changes once a list, so more of its exchanges than this are not worth their pricing.
LISTED_FOR_A_ROUTE = 2


def exchange(draft: Draft, record: Record, parameters: Parameters, monitor: Monitor) -> None:
    """Improves a plan that breaks no rule until no exchange gains. An iteration is one list."""
    while not monitor.stopped:
        listed = _gaining(draft, parameters, monitor)
        moves = sorted(listed, key=listed.__getitem__)
        if not moves:
            return
        if parameters.policy == "simultaneous":
            rows = [(m[0].source, m[0].target, m[0].branch, OUT, listed[m]) for m in moves]
            chosen = covering_choice(np.array(rows, MOVE), len(draft.case.slots.blank))
            moves = [moves[number] for number in chosen]
        changed: set[int] = set()
        for move in moves[:1] if parameters.policy == "best" else moves:
            # Two routes can share a shift or a branch, so the move is priced again.
            if not changed & _slots(move) and (quote := draft.quote(move)).price.gains:
                draft.commit(quote)
                changed |= _slots(move)
        record.offer(draft.routes)
        monitor.advance()


def _slots(move: Move) -> set[int]:
    return {move[0].source, move[0].target} - {OUT}


def _gaining(draft: Draft, parameters: Parameters, monitor: Monitor) -> dict[Move, float]:
    """Exchanges that break no rule and gain, each with its change in cost."""
    listed: dict[Move, float] = {}
    count = Counter[int]()
    for hope, move in sorted(_promising(draft, parameters.best_routes)):
        beaten = parameters.policy == "best" and hope >= min(listed.values(), default=0)
        if beaten or monitor.stopped:
            break
        if any(count[slot] >= LISTED_FOR_A_ROUTE for slot in _slots(move)):
            continue
        price = draft.remembered(move) or draft.quote(move).price
        if price.gains:
            listed[move] = price.cost + price.lack
            count.update(_slots(move))
    return listed


def _promising(draft: Draft, count: int) -> Iterator[tuple[float, Move]]:
    """Simple exchanges, insertions and removals; and crosses among each other's best routes."""
    estimates = draft.estimates
    nodes = estimates.live
    if not len(nodes):
        return
    routes = estimates.routes
    targets = np.append(np.flatnonzero(routes["on_offer"] | (routes["size"] > 0)), OUT)
    hopes = estimates.moving(nodes, targets).cost_if_it_fits
    for row, column in np.argwhere(hopes < -LEAST_GAIN).tolist():
        yield hopes.item(row, column), (draft.step(nodes[row], targets[column]),)

    stops = nodes[estimates.nodes["source"][nodes] != OUT]
    sources = estimates.nodes["source"][stops]
    lists = np.zeros((len(stops), len(routes) + 1), bool)
    np.put_along_axis(lists, estimates.best_routes(stops, count), True, axis=1)
    wants = lists[:, sources]
    first, second = np.nonzero(wants & wants.T & (sources[:, None] < sources))
    hopes = np.zeros(len(first))
    for one, other in ((first, second), (second, first)):
        hopes += estimates.leaving(stops[one]).cost
        hopes += estimates.entering(stops[one], sources[other], stops[other]).cost_if_it_fits
    for pair in np.flatnonzero(hopes < -LEAST_GAIN).tolist():
        one, other = first[pair], second[pair]
        steps = draft.step(stops[one], sources[other]), draft.step(stops[other], sources[one])
        yield hopes.item(pair), steps
