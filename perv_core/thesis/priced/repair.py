"""Takes stops out of a plan until it breaks no rule, and puts in the visits that it lacks."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from perv_core.evaluation import refill
from perv_core.evaluation.findings import examine
from perv_core.model import Control, Route, Violation
from perv_core.stock import outlook
from perv_core.thesis.priced.case import Case
from perv_core.thesis.priced.moves import Draft
from perv_core.thesis.priced.slots import Trips, in_order

PLACES_PRICED = 12  # for a visit, before it is given up


def shed(
    case: Case, routes: Sequence[Route], counts: Callable[[Violation], bool] = lambda _: True
) -> list[Route]:
    """Each pass takes one stop from every route that breaks a rule which `counts`."""
    problem = case.problem
    trips = case.slots.filled(routes)
    while True:
        slots = sorted(trips)
        trips = dict(zip(slots, refill(problem, in_order(trips)), strict=True))
        leaving: dict[int, str] = {}
        for broken in filter(counts, examine(problem, in_order(trips), ()).violations):
            if slots and (slot := slots[broken.route or 0]) not in leaving:
                named = broken.branch in trips[slot].branches
                leaving[slot] = str(broken.branch) if named else _least_needed(case, trips, slot)
        if not leaving:
            return in_order(trips)
        for slot, name in leaving.items():
            stops = tuple(stop for stop in trips[slot].stops if stop.branch != name)
            trips[slot] = replace(trips[slot], stops=stops)
        trips = {slot: route for slot, route in trips.items() if route.stops}


def _least_needed(case: Case, trips: Trips, slot: int) -> str:
    """The stop that is farthest out of the way; one that is not due, if there is any."""
    stops = trips[slot].stops
    tour = case.tour(slot, trips[slot].branches)
    legs = case.km(tour[:-1], tour[1:])
    km = legs[:-1] + legs[1:] - case.km(tour[:-2], tour[2:])
    due = outlook(case.problem).due[tour[1:-1] - len(case.problem.depots)]
    needed = due | [bool(stop.orders or stop.fixed) for stop in stops]
    return stops[np.lexsort((-km, needed))[0]].branch


def serve_the_lacking(draft: Draft, control: Control) -> None:
    """The gravest shortfalls first, each by the cheapest visit that breaks no rule."""
    lack = draft.books.lack
    served = True
    while served:
        served = False
        for branch in sorted((b for b in lack if lack[b]), key=lambda b: (-lack[b], b)):
            while lack[branch] and not control.should_stop() and _serve(draft, branch):
                served = True
            control.report()
    draft.tidy()


def _serve(draft: Draft, branch: int) -> bool:
    """Adds a visit or moves one, if that leaves less lacking."""
    estimates = draft.estimates
    nodes = np.array(estimates.nodes_of(branch))
    targets = np.flatnonzero(estimates.routes["on_offer"] | (estimates.routes["size"] > 0))
    if not len(targets):
        return False
    terms = estimates.moving(nodes, targets)
    # Those that seem not to fit come last, since the sums may be wrong about them.
    misfit = (terms.overload > 0) * 1e3 + terms.overtime
    order = np.lexsort((terms.cost.ravel(), misfit.ravel()))
    helping = order[terms.cost.ravel()[order] < 0]
    priced = 0
    for row, column in zip(*np.unravel_index(helping, terms.cost.shape), strict=True):
        move = (draft.step(nodes[row], targets[column]),)
        known = draft.remembered(move)
        if known is not None and not (known.gains and known.lack < 0):
            continue
        quote = draft.quote_node(nodes[row], targets[column])
        if quote.price.gains and quote.price.lack < 0:
            draft.commit(quote)
            return True
        priced += 1
        if priced == PLACES_PRICED:
            break
    return False
