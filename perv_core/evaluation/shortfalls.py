"""Why a branch is not served in time, keeping what is impossible apart from what is not."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from perv_core.evaluation.deliveries import Miss
from perv_core.evaluation.depots import stock_left
from perv_core.evaluation.workdays import LOAD_TOLERANCE
from perv_core.messages import Message, msg
from perv_core.model import Problem, Route, Shortfall
from perv_core.model.plan import Cause
from perv_core.rules import drops, visit
from perv_core.rules.fleet import hold_of, loading_depots, vehicle_types
from perv_core.rules.reach import can_be_met, reach
from perv_core.stock import Ledger, outlook

Reason = tuple[Cause, Message]


def explain(problem: Problem, routes: Sequence[Route], misses: Sequence[Miss]) -> list[Shortfall]:
    if not misses:
        return []
    contest = _Contest(problem, routes)
    shortfalls = []
    for miss in sorted(misses, key=lambda miss: (miss.pe, miss.branch)):
        cause, reason = _impossible(problem, miss) or contest.reason(miss)
        if extent := _extent(problem, miss):
            reason = msg("{extent} {reason}", extent=extent, reason=reason)
        name = problem.branches[miss.branch].id
        shortfalls.append(
            Shortfall(name, miss.pe, reason, cause, miss.amount, miss.pes_dry, miss.order)
        )
    return shortfalls


def _extent(problem: Problem, miss: Miss) -> Message | None:
    name = problem.calendar.name
    if miss.order:
        return msg("Order {order} is not served by {pe}.", order=miss.order, pe=name(miss.pe))
    if miss.pes_dry == 1:
        return msg("It is short by {amount:,.1f} for one PE.", amount=miss.amount)
    if miss.pes_dry:
        return msg(
            "It is short by {amount:,.1f} for {pes} PEs.", amount=miss.amount, pes=miss.pes_dry
        )
    if miss.since:
        return msg(
            "After its visit on {since}, it needs a second one by {pe}.",
            since=name(miss.since),
            pe=name(miss.pe),
        )
    return None


def _chances(problem: Problem, miss: Miss) -> range:
    """The PEs in which one more delivery would help, open or not."""
    first = miss.since + 1
    if miss.pes_dry and not miss.order and outlook(problem).sites.flexible[miss.branch]:
        first = max(1, miss.since)  # a part load then could have been larger
    return range(first, min(miss.pe, problem.settings.periods) + 1)


def _impossible(problem: Problem, miss: Miss) -> Reason | None:
    trucks = reach(problem)
    branch = miss.branch
    if not problem.fleet:
        return "no_vehicle", msg("Impossible: there are no vehicles.")
    if not (trucks.by_road & vehicle_types(problem).admitted)[:, branch].any():
        return "no_road", msg("Impossible: no road leads there and back from a depot.")
    if not trucks.in_time[:, branch].any():
        return "out_of_reach", msg(
            "Impossible: it is out of reach within any vehicle's shift and its opening hours."
        )
    if reason := _impossible_order(problem, miss) if miss.order else _too_small(problem, miss):
        return reason
    pes = _chances(problem, miss)
    if any(outlook(problem).deliverable(branch, pe) for pe in pes):
        return None
    open_pes = [pe for pe in pes if problem.is_open(problem.branches[branch], pe)]
    if not open_pes and problem.first_pe(problem.branches[branch]) > 1:
        return "closed", msg("You keep it out of the plan until after that day.")
    if not open_pes:
        return "closed", msg("Impossible: it is closed on every possible day.")
    if any(problem.is_broken(truck, pe) for truck in problem.fleet for pe in open_pes):
        return "no_vehicle", msg("Impossible: the vehicles that can reach it are broken down.")
    able = vehicle_types(problem).admitted[:, branch] & trucks.in_time[:, branch]
    for truck, number in zip(problem.fleet, vehicle_types(problem).type_of, strict=True):
        for pe in reversed(open_pes):
            idle = not problem.is_off(truck, pe) and problem.rota(truck, pe) != ()
            if able[number] and idle and not problem.works(truck, pe):
                return "no_vehicle", msg(
                    "Impossible: no driver may take {vehicle} on {pe}.",
                    vehicle=truck.id,
                    pe=problem.calendar.name(pe),
                )
    return "no_vehicle", msg("Impossible: no vehicle that can reach it works in time.")


def _too_small(problem: Problem, miss: Miss) -> Reason | None:
    """Whether it would run dry even if it were full at the last chance."""
    site = outlook(problem).sites[miss.branch]
    chance = site.last_chance[miss.pe]
    through_the_day = problem.settings.consumption == "through_the_day"
    if not miss.pes_dry or not chance or through_the_day:
        return None
    until = min(site.next_chance[chance] - 1, site.judged)
    if not visit.lacking(site, [stock.fill_to for stock in site.stocks], chance, until):
        return None
    if chance == until:
        return "too_small", msg("Impossible: it uses more in one PE than it can hold.")
    return "too_small", msg(
        "Impossible: even if it is full on {pe}, it runs out before a vehicle can next call.",
        pe=problem.calendar.name(chance),
    )


def _impossible_order(problem: Problem, miss: Miss) -> Reason | None:
    ledger = Ledger(problem, miss.branch)
    ledger.advance(miss.pe)
    site = ledger.site
    request = ledger.orders.requests[ledger.bits((miss.order,)).bit_length() - 1]
    if not can_be_met(problem, miss.branch, request):
        return "out_of_reach", msg("Impossible: no vehicle can be there within the order's hours.")
    least = ledger.range_for((miss.order,)).least
    if drops.overflow(site, ledger.levels, least):
        return "too_small", msg("Impossible: the branch has no room for so much by then.")
    if visit.room_of(site, ledger.range_for(ledger.orders.ids).most) < site.least_drop:
        return "too_small", msg("Impossible: it is less than the branch's least drop.")
    types = vehicle_types(problem)
    able = reach(problem).in_time[:, miss.branch]
    holds = [hold_of(problem, types.examples[k]) for k in np.flatnonzero(able)]
    room = visit.room_of(site, least)
    weight = visit.weight_of(site, least)
    if not any(
        room <= h.room + LOAD_TOLERANCE and weight <= h.most_weight + LOAD_TOLERANCE for h in holds
    ):
        return "too_large", msg("Impossible: no vehicle that may call there holds so much.")
    return None


class _Contest:
    """What the rest of the plan leaves of the trucks and of the depots' stock."""

    def __init__(self, problem: Problem, routes: Sequence[Route]) -> None:
        self._problem = problem
        types = vehicle_types(problem)
        idle = problem.working_pes(problem.settings.periods)
        for route in routes:
            idle[problem.fleet_index[route.vehicle], route.pe - 1] = False
        self._idle = np.zeros((len(types.examples), idle.shape[1]), dtype=bool)
        np.logical_or.at(self._idle, types.type_of, idle)
        left = stock_left(problem, routes)
        spare = np.minimum.accumulate(left[:, ::-1], axis=1)[:, ::-1]
        by_type = [spare[loading_depots(problem, truck)].max(axis=0) for truck in types.examples]
        self._spare = np.array(by_type).reshape(self._idle.shape)
        self._visits = Counter((stop.branch, route.pe) for route in routes for stop in route.stops)

    def reason(self, miss: Miss) -> Reason:
        problem = self._problem
        view = outlook(self._problem)
        name = problem.branches[miss.branch].id
        pes = np.array(_chances(problem, miss)) - 1
        able = reach(problem).able[:, miss.branch, pes]
        least = miss.amount if miss.order else view.sites.least_drop[miss.branch]
        packs = [stock.pack * stock.size for stock in view.sites[miss.branch].stocks]
        stocked = able & (self._spare[:, pes] >= max(least, min(packs)) - LOAD_TOLERANCE)
        if not stocked.any():
            return "depot_empty", msg("The depot has too little stock left for it.")
        again = [self._visits[name, pe + 1] < view.visits_per_pe[miss.branch] for pe in pes]
        if (stocked & self._idle[:, pes] & again).any() and problem.drivers:
            return "fleet_full", msg(
                "A vehicle is free for it, but no plan with a driver's time for it was found."
            )
        if not (stocked & self._idle[:, pes] & again).any():
            return "fleet_full", msg(
                "The fleet is full: every vehicle that could serve it in time has other work, and "
                "no plan with room for it was found."
            )
        return "not_found", msg("It is not in this plan in time, though a vehicle is free for it.")
