"""The branches' side of a plan: quantities, deadlines, orders, future and holding costs."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from perv_core.evaluation.itineraries import loading_depot
from perv_core.messages import Message, msg
from perv_core.model import Problem, Route, Stop, Violation
from perv_core.model.plan import Rule
from perv_core.rules import drops, visit
from perv_core.rules.day import HOUR_SLACK
from perv_core.rules.fleet import tank_shares, truckloads, vehicle_types
from perv_core.stock import Ledger, outlook
from perv_core.stock.ledger import FILL_TOLERANCE
from perv_core.stock.twin_tanks import Parts, TankLedger

LEAST_TOLERANCE = 1e-5


class Visit(NamedTuple):
    pe: int
    hour: float  # at which unloading starts, where stocks or orders go by the hour; or else 0
    route: int
    position: int
    stop: Stop
    vehicle: str
    depot: int


class Miss(NamedTuple):
    """A deadline that passes, or a run-out, in `pe`. The last delivery was in `since`, or 0."""

    branch: int
    pe: int
    since: int
    amount: float = 0.0
    pes_dry: int = 0
    order: str = ""


@dataclass
class Account:
    """`future` is the visits' part alone, without the constant of a due branch."""

    future: float = 0.0
    holding: float = 0.0
    violations: list[Violation] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    drops: list[tuple[tuple[str, float], ...]] = field(default_factory=list)  # by visit
    parts: list[Parts] = field(default_factory=list)  # likewise, where tanks are filled apart


def visits_of(
    problem: Problem, routes: Sequence[Route], branches: Collection[str] | None = None
) -> dict[int, list[Visit]]:
    """Each visited branch's visits, by PE and then by shift."""
    visits: dict[int, list[Visit]] = defaultdict(list)
    for number, route in sorted(enumerate(routes), key=lambda pair: (pair[1].pe, pair[1].shift)):
        depot = None
        for position, stop in enumerate(route.stops):
            if branches is None or stop.branch in branches:
                depot = loading_depot(problem, route) if depot is None else depot
                found = Visit(route.pe, 0.0, number, position, stop, route.vehicle, depot)
                visits[problem.branch_index[stop.branch]].append(found)
    for own in visits.values() if problem.today else ():
        own.sort(key=lambda one: not one.stop.done)
    return visits


def run_outs_of(problem: Problem, visits: dict[int, list[Visit]]) -> dict[tuple[int, int], float]:
    """By route and position: the hour at which the branch would run out, but for that stop."""
    hours = {}
    for branch, own in visits.items():
        ledger = Ledger(problem, branch)
        for one in own:
            ledger.advance(one.pe)
            hours[one.route, one.position] = hour = ledger.run_out_hour()
            # The truck's time is not known yet. Whatever it brings fits best at the last moment.
            ledger.advance(one.pe, min(hour, 24.0 * (problem.settings.pe_days + 1)))
            ledger.deliver(one.stop)
    return hours


def may_be_part_load(problem: Problem, branch: int, one: Visit, need: float, free: bool) -> bool:
    truck_type = vehicle_types(problem).type_of[problem.fleet_index[one.vehicle]]
    truckload = truckloads(problem)[truck_type, branch]
    rationed = outlook(problem).rationed
    return drops.may_be_part_load(free, need, truckload, rationed[one.depot])


def is_free(problem: Problem, branch: int, refill_ordered: bool) -> bool:
    """Whether a visit may bring any quantity. An order to fill the tank overrules `refill`."""
    view = outlook(problem)
    if refill_ordered and view.visits_per_pe[branch] == 1:
        return problem.settings.consumption == "through_the_day"
    return bool(view.any_quantity[branch])


def account_for(problem: Problem, branch: int, visits: Sequence[Visit]) -> Account:
    view = outlook(problem)
    periods = problem.settings.periods
    ledger = Ledger(problem, branch)
    account = Account()
    credit = view.delivery_cost.item(branch) / (view.capacity.item(branch) or 1)
    tanks = None
    if branch in tank_shares(problem):
        tanks = TankLedger(problem, problem.branches[branch])
    last = 0
    pes = [one.pe for one in visits]
    for one in visits:
        account.misses += _missed(branch, ledger, last, one.pe, one.hour, one.pe - 1)
        account.holding += _holding(ledger, one.pe)
        ledger.advance(one.pe, one.hour)
        drop = ledger.drop_of(one.stop)
        if not one.stop.done:
            rules = _Rules(problem, branch, ledger, one, drop)
            account.violations += [*rules.on_orders(), *rules.on_quantity(pes.count(one.pe))]
        if one.stop.orders:
            bits = ledger.bits(one.stop.orders) & ~ledger.served
            account.misses += _missed_orders(branch, ledger, bits, one.pe - 1)
            hour = one.hour + 24 * problem.settings.pe_days * (one.pe - 1)
            account.misses += _missed_hours(branch, ledger, bits, hour)
        account.parts.append(tanks.receive(ledger.products, ledger.levels, drop) if tanks else {})
        ledger.receive_at(one.stop, drop)
        account.drops.append(tuple(zip(ledger.products, drop, strict=True)))
        account.future -= credit * one.stop.quantity
        last = one.pe
    account.misses += _missed(branch, ledger, last, ledger.site.judged + 1, 0.0, periods)
    account.misses += _missed_orders(branch, ledger, _still_due(ledger, periods), periods)
    account.holding += _holding(ledger, periods + 1)
    return account


def _missed(
    branch: int, ledger: Ledger, since: int, pe: int, hour: float, unserved_through: int
) -> list[Miss]:
    """What goes wrong if nothing comes until this PE and hour."""
    late = ledger.deadline <= unserved_through
    dry = ledger.shortage_before(pe, hour)
    if dry is None:
        return [Miss(branch, ledger.deadline, since)] if late else []
    first = min(dry.pe, ledger.deadline) if late else dry.pe
    return [Miss(branch, first, since, dry.amount, dry.pes)]


def _still_due(ledger: Ledger, periods: int) -> int:
    """The orders not served, less a standing one's turn that its rhythm puts after the PO."""
    bits = ~ledger.served
    requests = ledger.orders.requests
    for number, request in enumerate(requests):
        if request.previous >= 0 and ledger.served >> request.previous & 1:
            last_served = ledger.served_in[ledger.orders.ids[number]]
            if periods - request.every < last_served <= requests[request.previous].last:
                bits &= ~(1 << number)
    return bits


def _missed_orders(branch: int, ledger: Ledger, bits: int, unserved_through: int) -> Iterator[Miss]:
    for number, request in enumerate(ledger.orders.requests):
        if bits >> number & 1 and request.last <= unserved_through:
            room = request.units * ledger.site.stocks[request.stock].size
            pes = unserved_through - request.last + 1
            yield Miss(
                branch, request.last, request.first - 1, room, pes, ledger.orders.ids[number]
            )


def _missed_hours(branch: int, ledger: Ledger, bits: int, hour: float) -> Iterator[Miss]:
    """Of the orders that are served in one of their PEs, but after their time."""
    for number, request in enumerate(ledger.orders.requests):
        late = ledger.pe <= request.last and hour > request.closes + 2 * HOUR_SLACK
        if bits >> number & 1 and late:
            room = request.units * ledger.site.stocks[request.stock].size
            yield Miss(branch, ledger.pe, request.first - 1, room, 1, ledger.orders.ids[number])


def _holding(ledger: Ledger, until: int) -> float:
    """The cost of the closing stocks from the ledger's PE to the one before `until`."""
    cost = 0.0
    for k, stock in enumerate(ledger.site.stocks):
        if stock.holding_cost:
            for pe in range(ledger.pe + 1, until + 1):
                closing = visit.level_at(ledger.site, k, ledger.stocks[k], ledger.pe, pe)
                cost += stock.holding_cost * closing
    return cost


class _Rules:
    """What one visit may bring, judged just before it is made."""

    def __init__(
        self, problem: Problem, branch: int, ledger: Ledger, one: Visit, drop: list[float]
    ) -> None:
        self._problem = problem
        self._branch = branch
        self._ledger = ledger
        self._visit = one
        self._drop = drop
        self._range = ledger.range_for(one.stop.orders)

    def _names(self) -> dict[str, object]:
        problem = self._problem
        one = self._visit
        return {"branch": problem.label(one.stop.branch), "pe": problem.calendar.name(one.pe)}

    def _broken(self, rule: Rule, text: Message, amount: float = 1.0) -> Violation:
        one = self._visit
        return Violation(rule, text, one.pe, one.route, one.stop.branch, amount)

    def on_orders(self) -> Iterator[Violation]:
        ledger = self._ledger
        stop = self._visit.stop
        if ledger.site.on_call and not stop.orders and self._problem.branch(stop.branch).on_call:
            text = msg("{branch} is on call, and has no order for {pe}.", **self._names())
            yield self._broken("order", text)
        for name in stop.orders:
            if not (bit := ledger.bits((name,))):
                text = msg("{branch} has no order {order}.", order=name, **self._names())
                yield self._broken("order", text)
            elif bit & ledger.served:
                text = msg("Order {order} is served again on {pe}.", order=name, **self._names())
                yield self._broken("order", text)
            elif not bit & ledger.orders.open_in(self._visit.pe):
                text = msg("{pe} is too early for order {order}.", order=name, **self._names())
                yield self._broken("order", text)
            elif not self._keeps_rhythm(name, bit.bit_length() - 1):
                text = msg(
                    "Order {order} comes every {count} PEs, and so not on {pe}.",
                    order=name,
                    count=self._problem.order(name).every,
                    **self._names(),
                )
                yield self._broken("order", text)
        for least, most, units in zip(*self._range[:2], self._drop, strict=True):
            exact = least > 0 or (ledger.site.on_call and stop.orders and most == 0)
            ordered = min(max(units, least), most if ledger.has_leeway(stop.orders) else least)
            if exact and abs(units - ordered) > FILL_TOLERANCE:
                text = msg(
                    "{branch} ordered {ordered:,.1f}, but gets {units:,.1f} on {pe}.",
                    ordered=ordered,
                    units=units,
                    **self._names(),
                )
                yield self._broken("order", text, abs(units - ordered))

    def _keeps_rhythm(self, name: str, number: int) -> bool:
        ledger = self._ledger
        requests = ledger.orders.requests
        previous = requests[number].previous
        if previous < 0 or not ledger.served >> previous & 1:
            return True
        return drops.keeps_rhythm(requests, number, ledger.served_in[name], ledger.pe)

    def on_quantity(self, visits_today: int) -> Iterator[Violation]:
        problem = self._problem
        ledger = self._ledger
        stop = self._visit.stop
        site = ledger.site
        quantity = stop.quantity
        if visits_today > 1 and visits_today > outlook(problem).visits_per_pe[self._branch]:
            text = msg("{branch} is visited too often on {pe}.", **self._names())
            yield self._broken("repeat", text)
            return
        yield from self._on_room()
        for stock, units in zip(site.stocks, self._drop, strict=True):
            if stock.pack and abs(units - stock.pack * round(units / stock.pack)) > LEAST_TOLERANCE:
                text = msg(
                    "{branch} gets {units:,.1f} on {pe}, which is not whole packs of {pack:g}.",
                    units=units,
                    pack=stock.pack,
                    **self._names(),
                )
                yield self._broken("pack", text)
        if quantity < (least := problem.branches[self._branch].min_drop) - LEAST_TOLERANCE:
            text = msg(
                "{branch} gets {quantity:,.1f} on {pe}, under its least drop of {least:,.1f}.",
                quantity=quantity,
                least=least,
                **self._names(),
            )
            yield self._broken("min_drop", text, least - quantity)
        least = site.least_early_drop
        periods = problem.settings.periods
        # Where the hour counts, a few minutes could turn a due stop into an early one.
        exempt = stop.orders or stop.fixed or problem.settings.consumption == "through_the_day"
        small = quantity < least - LEAST_TOLERANCE and not exempt
        if small and visit.is_early(site, ledger.stocks, ledger.pe, ledger.deadline, periods):
            text = msg(
                "{branch} is not due yet, and its {quantity:,.1f} on {pe} is under the least "
                "worth a stop ({least:,.1f}).",
                quantity=quantity,
                least=least,
                **self._names(),
            )
            yield self._broken("min_fill", text, least - quantity)

    def _on_room(self) -> Iterator[Violation]:
        ledger = self._ledger
        one = self._visit
        most = self._range.most
        site = ledger.site
        quantity = one.stop.quantity
        need = visit.room_of(site, most)
        if self._drop != most or site.flexible:
            over = drops.overflow(site, ledger.levels, self._drop)
            if over > FILL_TOLERANCE * min(1, *(stock.size for stock in site.stocks)):
                room = quantity - over
                text = msg(
                    "{branch} has room for only {room:,.1f} on {pe}.", room=room, **self._names()
                )
                yield self._broken("quantity", text, over)
                return
        if quantity < need - FILL_TOLERANCE and not one.stop.fixed:
            free = is_free(self._problem, self._branch, self._range.refill_ordered)
            exact = self._range.least == most or ledger.has_leeway(one.stop.orders)
            if not (exact or may_be_part_load(self._problem, self._branch, one, need, free)):
                text = msg(
                    "{branch} needs {need:,.1f} to be full on {pe}.", need=need, **self._names()
                )
                yield self._broken("quantity", text, need - quantity)
                return
        if quantity <= 0:
            yield self._broken("quantity", msg("{branch} gets nothing on {pe}.", **self._names()))
