"""Makes the quantities follow the PEs, the orders and the trucks."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

import numpy as np

from perv_core.evaluation.deliveries import (
    Visit,
    is_free,
    may_be_part_load,
    run_outs_of,
    visits_of,
)
from perv_core.evaluation.depots import stock_left
from perv_core.evaluation.itineraries import workdays
from perv_core.evaluation.loads import cargo_of
from perv_core.evaluation.past import begun_trip, held_for, with_the_past
from perv_core.evaluation.recall import account_of
from perv_core.evaluation.workdays import drive_days
from perv_core.model import Problem, Route, Stop
from perv_core.rules import drops, visit
from perv_core.rules.fleet import hold_of, loading_depots, truckloads
from perv_core.rules.reach import reach
from perv_core.rules.shifts import duties_of
from perv_core.stock import Ledger, outlook
from perv_core.stock.reserve import bulks, room_taken


def refill(
    problem: Problem,
    routes: Iterable[Route],
    branches: Collection[str] | None = None,
    *,
    top_up: bool = False,
) -> list[Route]:
    """The same routes, each stop bringing what its branch should get; or `branches` only.

    A stop with a quantity of 0 is new: it serves the branch's open orders, and brings the refill
    or, where that cannot be had, what fits. A part load that is allowed is kept as far as the
    branch has room for it, or with `top_up` grows to what fits. A fixed stop stays as it is.
    Routes may reach into the look-ahead.
    """
    filler = _Filler(problem, list(routes), top_up)
    flexible = outlook(problem).sites.flexible
    visits = filler.visits(branches)
    # Part loads come last, so that they see what the others leave on the truck.
    for branch in sorted(visits, key=flexible.item):
        filler.fill(branch, visits[branch])
    return filler.routes


def carry_over(problem: Problem, routes: Iterable[Route]) -> list[Route]:
    """Routes made for an earlier version of a problem, less what it has lost since, refilled."""
    orders = {(order.branch, order.id) for order in problem.active_orders}

    def survivors(route: Route) -> Iterable[Stop]:
        for stop in route.stops:
            left = tuple(name for name in stop.orders if (stop.branch, name) in orders)
            known = stop.branch in problem.branch_index
            known = known and problem.branch(stop.branch).status == "active"
            known = known and route.pe >= problem.first_pe(problem.branch(stop.branch))
            if stop.done:
                yield stop
            elif known and (left or not (stop.orders and problem.branch(stop.branch).on_call)):
                yield stop if left == stop.orders else replace(stop, orders=left)

    def depot(route: Route) -> str:
        allowed = loading_depots(problem, problem.vehicle(route.vehicle))
        return route.depot if problem.depot_index.get(route.depot) in allowed else ""

    def driver(route: Route) -> str:
        if not route.driver:
            return ""
        duties = duties_of(problem, problem.vehicle(route.vehicle), route.pe)
        allowed = duties[route.shift].drivers if route.shift < len(duties) else ()
        return route.driver if problem.driver_index.get(route.driver) in allowed else ""

    kept = [
        Route(r.pe, r.vehicle, tuple(survivors(r)), depot(r), r.shift, driver(r), r.begun)
        for r in routes
        if r.vehicle in problem.fleet_index and 1 <= r.pe <= problem.settings.periods
    ]
    return refill(problem, with_the_past(problem, (route for route in kept if route.stops)))


def simplified(problem: Problem, routes: Iterable[Route]) -> list[Route]:
    """The same plan, in which a stop names its products only if its room alone would not tell."""
    filler = _Filler(problem, list(routes), top_up=False)
    for branch, visits in visits_of(problem, filler.routes).items():
        if any(one.stop.products for one in visits):
            filler.simplify(branch, visits)
    return filler.routes


class _Filler:
    def __init__(self, problem: Problem, routes: list[Route], top_up: bool) -> None:
        self._problem = problem
        self._view = outlook(problem)
        self._top_up = top_up
        self._given = routes
        self._stops = [list(route.stops) for route in routes]

    def _route(self, number: int) -> Route:
        route = self._given[number]
        stops = tuple(self._stops[number])
        return route if stops == route.stops else replace(route, stops=stops)

    @property
    def routes(self) -> list[Route]:
        """Those that have not changed stay the same objects."""
        return [self._route(number) for number in range(len(self._given))]

    def visits(self, branches: Collection[str] | None) -> Mapping[int, list[Visit]]:
        problem = self._problem
        routes = self._given
        visits = visits_of(problem, routes, branches)
        if problem.settings.consumption != "through_the_day":
            return visits
        run_outs = run_outs_of(problem, visits_of(problem, routes))
        days = drive_days(problem, routes, list(workdays(routes).values()), run_outs)
        starts = {n: t.starts for day in days for n, t in zip(day.routes, day.trips, strict=True)}
        return {
            branch: sorted(
                (one._replace(hour=starts[one.route][one.position]) for one in own),
                key=lambda one: one[:4],
            )
            for branch, own in visits.items()
        }

    def fill(self, branch: int, visits: list[Visit]) -> None:
        ledger = Ledger(self._problem, branch)
        claimed = 0
        for one in visits:
            claimed |= ledger.orders.bits(one.stop.orders, one.pe)
        for one in visits:
            ledger.advance(one.pe, one.hour)
            stop = one.stop
            if ledger.orders.ids and not (stop.quantity or stop.orders):
                stop = replace(stop, orders=_orders_to_serve(ledger, claimed))
                claimed |= ledger.bits(stop.orders)
            if stop.fixed or stop.done:
                drop = ledger.drop_of(stop)
            else:
                drop = self._drop(branch, ledger, one, stop)
                self._stops[one.route][one.position] = ledger.stop_for(stop, drop)
            if one is not visits[-1]:
                ledger.receive_at(stop, drop)

    def simplify(self, branch: int, visits: list[Visit]) -> None:
        ledger = Ledger(self._problem, branch)
        pes = [one.pe for one in visits]
        for one in visits:
            ledger.advance(one.pe)
            drop = ledger.drop_of(one.stop)
            products = ledger.stop_for(one.stop, drop, pes.count(one.pe) > 1).products
            if not one.stop.done:
                self._stops[one.route][one.position] = replace(one.stop, products=products)
            ledger.receive_at(one.stop, drop)

    def _drop(self, branch: int, ledger: Ledger, one: Visit, stop: Stop) -> list[float]:
        least, most, refill_ordered = ledger.range_for(stop.orders)
        problem = self._problem
        site = ledger.site
        if not site.flexible or least == most:
            return most
        need = visit.room_of(site, most)
        free = is_free(problem, branch, refill_ordered)
        free = free or ledger.has_leeway(stop.orders)
        if not may_be_part_load(problem, branch, one, need, free):
            return most
        fits = self._what_fits(ledger, one, least, most) if self._may_grow(stop, free) else None
        if not stop.quantity:
            able = reach(problem).able[:, branch, one.pe - 1]
            # Where another truck could bring the refill, the overload is the thing to show.
            other = need <= truckloads(problem)[able, branch].max(initial=0) and not free
            rationed = self._view.rationed[one.depot]
            return most if fits is None or (other and not rationed) else fits
        kept = np.clip(ledger.drop_of(stop), least, most).tolist()
        if (
            fits is not None
            and (fits == most or self._top_up)
            and np.all(np.greater_equal(fits, kept))
        ):
            return fits
        return kept

    def _may_grow(self, stop: Stop, free: bool) -> bool:
        return not stop.quantity or self._top_up or not free

    def _what_fits(
        self, ledger: Ledger, one: Visit, least: list[float], most: list[float]
    ) -> list[float] | None:
        """Beside the trip's other stops or, if they fill it, on the empty truck."""
        problem = self._problem
        route = self._route(one.route)
        if route.begun:
            return self._what_is_left(ledger, route, one.position, least, most)
        hold = hold_of(problem, problem.vehicle(route.vehicle))
        others = replace(route, stops=route.stops[: one.position] + route.stops[one.position + 1 :])
        bulk = bulks(problem, route)[one.position]
        supply = np.inf
        if self._view.rationed[one.depot] and one.pe <= problem.settings.periods:
            left = stock_left(problem, self.routes)[one.depot, one.pe - 1 :]
            supply = float(left.min()) + one.stop.quantity
        for beside in (others,) if one.stop.quantity else (others, replace(route, stops=())):
            room = min(supply, (hold.room - room_taken(problem, beside)) / bulk)
            weight = hold.most_weight
            fits = list(most)
            if hold.by_product:
                weight -= self._claim_compartments(ledger, beside, one.route, least, most, fits)
            drop = list(least)
            room -= visit.room_of(ledger.site, drop) - visit.UNIT_SLACK / 100
            weight -= visit.weight_of(ledger.site, drop)
            drops.share_out(ledger.site, ledger.stocks, ledger.pe, fits, room, weight, drop)
            if visit.room_of(ledger.site, drop) >= ledger.site.least_drop:
                return drop
        return None

    def _what_is_left(
        self, ledger: Ledger, route: Route, position: int, least: list[float], most: list[float]
    ) -> list[float] | None:
        """On a truck that is out, beside the trip's other stops to come."""
        problem = self._problem
        trip = begun_trip(problem, route)
        assert trip is not None
        own = route.stops[position]
        left = {product: held_for(trip, own.branch, product) for product in ledger.products}
        for stop in route.to_come:
            if stop is not own and not trip.is_sealed:
                theirs = Ledger(problem, problem.branch_index[stop.branch])
                for product, units in zip(theirs.products, theirs.drop_of(stop), strict=True):
                    left[product] = left.get(product, 0.0) - units
        rows = zip(ledger.products, ledger.site.stocks, least, most, strict=True)
        drop = [
            max(low, min(high, visit.whole_packs(max(0.0, left[product]), stock.pack)))
            for product, stock, low, high in rows
        ]
        return drop if visit.room_of(ledger.site, drop) >= ledger.site.least_drop else None

    def _claim_compartments(
        self,
        ledger: Ledger,
        beside: Route,
        number: int,
        least: list[float],
        most: list[float],
        fits: list[float],
    ) -> float:
        """Lowers `fits` to what the other stops' compartments leave, and returns their weight."""
        problem = self._problem
        theirs = {}
        parts = {}
        for branch, own in visits_of(problem, self.routes, beside.branches).items():
            account = account_of(problem, branch, own)
            for one, drop, by_tank in zip(own, account.drops, account.parts, strict=True):
                if one.route == number:
                    theirs[one.stop.branch] = drop
                    parts[beside.branches.index(one.stop.branch)] = by_tank
        cargo = cargo_of(problem, beside, [theirs[name] for name in beside.branches], parts)
        hold = hold_of(problem, problem.vehicle(beside.vehicle))
        if hold.compartments:
            own_products = dict(zip(ledger.products, ledger.site.stocks, strict=True))
            rooms = list(hold.compartments)
            holds = [drops.EMPTY] * len(hold.compartments)
            for k, held in enumerate(cargo.compartments):
                if held:
                    shared = hold.metered and held.product in own_products
                    rooms[k] -= held.quantity * problem.product(held.product).size
                    holds[k] = own_products[held.product].product if shared else drops.SEALED
            site = ledger.site
            if hold.metered:
                drops.claim_compartments(site, ledger.stocks, least, most, rooms, holds, fits)
            else:
                claimed = [0.0] * sum(stock.tanks for stock in site.stocks)
                drops.claim_by_tank(site, ledger.stocks, least, most, rooms, holds, claimed, fits)
        return cargo.weight_taken


def _orders_to_serve(ledger: Ledger, claimed: int) -> tuple[str, ...]:
    """The open ones. A branch on call gets its next even too early, so that the plan says so."""
    waiting = ledger.orders.named(~claimed)
    return ledger.orders.named(ledger.orders.open_in(ledger.pe) & ~claimed) or (
        waiting[:1] if ledger.site.on_call else ()
    )
