"""Every plan of a tiny week: each PE, truck, shift, driver, order of stops and number of packs."""

import itertools

from perv_core import Route, Stop, evaluate
from perv_core.evaluation import rank
from perv_core.rules.shifts import shifts_of
from tests.core.replay import replay
from tests.core.replayed_case import Case


def _drops(problem, branch, pe):
    """The stops that a branch might get. Whether each is allowed is for the evaluator to say."""
    case = Case(problem)
    own = [order for order in problem.orders if order.branch == branch.id]
    amounts = []
    for item in branch.items:
        pack = case.product(item.product)[1]
        most = item.capacity or sum(order.quantity for order in own)
        amounts.append([pack * count for count in range(int(most / pack) + 1)])
    names = [item.product for item in branch.items]
    open_now = [order.id for order in own if case.pe_of(order.start or 1) <= pe]
    for units in itertools.product(*amounts):
        products = tuple(zip(names, units, strict=True))
        if room := sum(case.product(name)[0] * amount for name, amount in products):
            for size in range(len(open_now) + 1):
                for orders in itertools.combinations(open_now, size):
                    yield Stop(branch.id, room, products if names[0] else (), orders)


def _schedules(problem, branch):
    """A branch's stop or None in each PE, for every way that keeps the rules on its own stock."""
    pes, truck = range(1, problem.settings.periods + 1), problem.fleet[0].id
    of_the_stock = {"quantity", "pack", "min_drop", "min_fill", "order", "closed"}
    hourly = problem.settings.consumption == "through_the_day"
    for stops in itertools.product(*([None, *_drops(problem, branch, pe)] for pe in pes)):
        plan = evaluate(problem, [Route(pe, truck, (s,)) for pe, s in enumerate(stops, 1) if s])
        broken = any(one.rule in of_the_stock for one in plan.violations)
        if hourly or not (broken or any(one.branch == branch.id for one in plan.shortfalls)):
            yield stops


def _shifts(stops, pe, truck, shift, drivers):
    """Every order of these stops, cut into trips in every way, each loaded at any depot."""
    if not stops:
        yield ()
        return
    for order in itertools.permutations(stops):
        for count in range(min(len(stops), truck.max_trips or len(stops))):
            for cuts in itertools.combinations(range(1, len(stops)), count):
                trips = [order[a:b] for a, b in itertools.pairwise((0, *cuts, len(stops)))]
                for depots in itertools.product(truck.loads_at or [""], repeat=len(trips)):
                    loads = list(zip(trips, depots, strict=True))
                    for driver in drivers:
                        yield tuple(Route(pe, truck.id, *load, shift, driver) for load in loads)


def _days(problem, pe, stops):
    slots = [(t, k) for t in problem.fleet for k in range(len(shifts_of(problem, t, pe)) or 1)]
    drivers = list(problem.driver_index) or [""]
    for owners in itertools.product(slots, repeat=len(stops)):
        shares = (
            _shifts(
                [s for s, own in zip(stops, owners, strict=True) if own == slot], pe, *slot, drivers
            )
            for slot in slots
        )
        yield from (sum(shifts, ()) for shifts in itertools.product(*shares))


def every_plan(problem):
    for schedules in itertools.product(*(_schedules(problem, b) for b in problem.branches)):
        by_pe = enumerate(zip(*schedules, strict=True), 1)
        days = (_days(problem, pe, [stop for stop in stops if stop]) for pe, stops in by_pe)
        yield from (evaluate(problem, sum(week, ())) for week in itertools.product(*days))


def optimum(problem):
    """The best feasible plan, which the replay must accept too."""
    best = min((p for p in every_plan(problem) if p.feasible), key=lambda p: rank(problem, p))
    lived = replay(problem, best.to_dict())
    assert not (lived.broken or lived.dry or lived.unserved), lived
    return best
