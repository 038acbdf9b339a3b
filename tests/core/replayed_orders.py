"""The replay's orders: their quantities, their days and hours, and a standing order's rhythm."""

import datetime
import math
from collections import Counter, defaultdict
from functools import partial

from tests.core.replayed_case import HOURS
from tests.core.replayed_faults import UNITS


class _Terms:
    """An order's days and hours. `by` moves them so many PEs on, for a standing order's turns."""

    def __init__(self, case, order):
        self.case = case
        self.last = case.pe_of(order.until) if order.until else math.inf
        self.first = case.pe_of(order.start) if order.start else min(1, self.last)
        self.opens = self.closes = None
        if isinstance(order.start, datetime.date):
            self.opens = case.hour_of(order.start)
        if isinstance(order.until, datetime.date):
            whole_day = not isinstance(order.until, datetime.datetime)
            self.closes = case.hour_of(order.until) + 24 * whole_day

    def is_early(self, pe, hour, by=0):
        if self.opens is None:
            return pe < self.first + by
        return self.case.midnight(pe - by) + hour < self.opens - HOURS

    def is_late(self, pe, hour, by=0):
        """One that is overdue may come at any hour of PE 1."""
        if self.closes is None or self.last + by < 1:
            return pe > max(1, self.last + by)
        return self.case.midnight(pe - by) + hour > self.closes + HOURS


def _check_single(case, order, calls, out):
    terms = _Terms(case, order)
    for number, (pe, hour, check) in enumerate(calls):
        check(number == 0, what="served twice")
        check(not terms.is_early(pe, hour), what="too early")
        if terms.is_late(pe, hour):
            out.unserved.add(order.id)
    if not calls and terms.last <= case.settings.periods:
        out.unserved.add(order.id)


def _ticketed_pes(case, order):
    on_call = case.places[order.branch].on_call
    return [
        case.pe_of(ticket.date)
        for ticket in case.rows.tickets
        if ticket.branch == order.branch and ticket.delivered > 0
        if order.id in ticket.order.split(";") or (on_call and not ticket.order)
    ]


def _check_standing(case, order, calls, out):
    """A turn that comes in its days fixes the next. One that was missed lapses with its week."""
    terms, every = _Terms(case, order), order.every
    width = min(terms.last - terms.first, every - 1)
    first, ticketed = terms.first, -1
    if (last_ticket := max(_ticketed_pes(case, order), default=-math.inf)) >= first:
        ticketed, into = divmod(last_ticket - first, every)
        if into <= width:
            first, width = first + into, 0
    served = {}

    def days_of(turn):
        begins = first + turn * every
        exactly = served.get(turn - 1, math.inf) + every
        return (exactly, exactly) if exactly <= begins + width else (begins, begins + width)

    for pe, hour, check in calls:
        turn = (pe - terms.first) // every
        begins, ends = days_of(turn)
        check(turn > ticketed and turn not in served, what="served twice, or before its first")
        check(pe >= begins and not terms.is_early(pe, hour, turn * every), what="too early")
        served[turn] = pe
        if pe > max(1, ends) or (ends >= 1 and terms.is_late(pe, hour, turn * every)):
            out.unserved.add(order.id)
    for turn in range(ticketed + 1, (case.settings.periods - first) // every + 1):
        ends = days_of(turn)[1]
        lapsed = terms.first + (turn + 1) * every <= 1 or ends < 1 - case.rows.driven_pes
        if turn not in served and not lapsed and ends <= case.settings.periods:
            out.unserved.add(order.id)


def _check_quantities(units, orders, check):
    least, most = Counter(), Counter()
    for order in orders:
        if order.quantity:
            product = order.product or next(iter(units))
            least[product] += order.min_quantity or order.quantity
            most[product] += order.quantity
    for product in most:
        fits = least[product] - UNITS < units.get(product, 0) < most[product] + UNITS
        check(fits, what="not as ordered")


def check_orders(case, routes, out):
    orders, calls = {order.id: order for order in case.rows.orders}, defaultdict(list)
    for route in sorted(routes, key=lambda route: (route["pe"], route.get("shift", 0))):
        for stop in route["stops"]:
            check = partial(out.check, rule="order", pe=route["pe"], branch=stop["branch"])
            own = [orders[name] for name in stop.get("orders", ())]
            for order in own:
                check(order.branch == stop["branch"], what="another's order")
                calls[order.id].append((route["pe"], stop["starts"], check))
            _check_quantities(case.units(stop), own, check)
            check(own or not case.places[stop["branch"]].on_call, what="not ordered")
    for order in orders.values():
        (_check_standing if order.every else _check_single)(case, order, calls[order.id], out)
