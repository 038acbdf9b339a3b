"""Lives through a plan file, day by day, with none of the planner's code.

It checks what is physical: loads, clocks and stocks. Each fault names the rule that it breaks.
"""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from tests.core.replayed_case import HOURS, Case

UNITS = 1e-4
# In place of a rule: the plan file contradicts itself, which no choice of routes can excuse.
UNTRUE = "untrue"


class Fault(NamedTuple):
    rule: str
    pe: int
    vehicle: str = ""
    branch: str = ""
    what: str = ""


@dataclass
class Outcome:
    routing: float = 0.0
    broken: list = field(default_factory=list)  # faults
    dry: set = field(default_factory=set)  # branches
    unserved: set = field(default_factory=set)  # orders

    def check(self, holds, rule, what="", **where):
        if not holds:
            self.broken.append(Fault(rule, what=what, **where))

    def checker(self, route, branch=""):
        return partial(self.check, pe=route["pe"], vehicle=route["vehicle"], branch=branch)


def _check_stop(case, route, stop, out):
    name, truck = route["vehicle"], case.trucks[route["vehicle"]]
    branch = case.places[stop["branch"]]
    check = out.checker(route, branch.id)
    check(not branch.vehicles or {name, truck.id, truck.type} & set(branch.vehicles), "vehicle")
    if case.has_pe(route["pe"], branch.closed):
        check(False, "closed")
    else:
        check(case.admits_at(branch, route["pe"], stop["starts"]), "opening_hours")
    check(stop["quantity"] >= 0.01, "quantity", "gets nothing")
    check(stop["quantity"] >= branch.min_drop - UNITS, "min_drop")
    room = 0.0
    for product, units in case.units(stop).items():
        size, pack, _ = case.product(product)
        check(units >= 0, UNTRUE, "negative")
        check(not pack or abs(units / pack - round(units / pack)) < 1e-6, "pack")
        room += units * size
    check(abs(room - stop["quantity"]) < UNITS, UNTRUE, "products do not add up")


def _margin(case, truck):
    return 1 if truck.compartments and not truck.metered else case.margin


def _check_load(case, route, out):
    truck, check = case.trucks[route["vehicle"]], out.checker(route)
    lots, weight = Counter(), 0.0
    for stop in route["stops"]:
        _check_stop(case, route, stop, out)
        for product, units in case.units(stop).items():
            size, _, each = case.product(product)
            weight += units * each
            lots[product, None if truck.metered else stop["branch"]] += units * size
    margin = _margin(case, truck)
    overload = max(0.0, lots.total() - truck.capacity / margin)
    check(overload <= UNITS, "load")
    check(weight <= (truck.max_weight or math.inf) / margin + UNITS, "weight")
    if truck.compartments:
        for size, held in zip(truck.compartments, route["compartments"], strict=True):
            if held:
                taken = held["quantity"] * case.product(held["product"])[0]
                check(taken <= size / margin + UNITS, UNTRUE, "compartment overflows")
                lots[held["product"], held.get("branch")] -= taken
                twins = [t.tank for t in case.tanks.get((held.get("branch"), held["product"]), ())]
                if len(twins) > 1 and not case.places[held["branch"]].on_call:
                    check(held.get("tank") in twins, UNTRUE, "a compartment names no tank")
        check(all(left > -UNITS for left in lots.values()), UNTRUE, "stows what nobody gets")
        check(lots.total() < overload + UNITS, "compartments")


def _calls(case, truck, routes):
    """Where the truck stands still, from when, and for how long."""
    for route in routes:
        stops = [
            (
                stop["branch"],
                stop["starts"],
                case.places[stop["branch"]].service_minutes / 60
                + stop["quantity"] / (truck.unload_rate or math.inf) / 60,
            )
            for stop in route["stops"]
        ]
        loads = [
            (at["depot"], at["starts"], case.places[at["depot"]].reload_minutes / 60)
            for at in route.get("loadings", ())
        ]
        yield from (load for load in loads if load[1] <= stops[0][1])
        yield from stops
        yield from (load for load in loads if load[1] > stops[0][1])
    yield case.home(truck), routes[-1]["back"], 0.0


def _check_shift(case, routes, out):
    name, pe = routes[0]["vehicle"], routes[0]["pe"]
    check = out.checker(routes[0])
    truck, leaves, back = case.trucks[name], routes[0]["leaves"], routes[-1]["back"]
    rota = any(row.vehicle in (name, truck.id) for row in case.rows.shifts)
    evenings = [truck.start_time + 24 * d + (truck.day_hours or 0) for d in range(case.days - 1)]
    nights = [(t, t + 24 - truck.day_hours) for t in evenings if truck.day_hours and not rota]
    pauses = sorted(nights + [tuple(pause) for r in routes for pause in r.get("breaks", ())])
    here, now, km, driven, unbroken = case.home(truck), leaves, 0.0, 0.0, 0.0
    for place, starts, hours in _calls(case, truck, routes):
        length, left = case.leg(here, place)
        if length == math.inf:
            check(False, "no_road")
            length = left = 0.0
        km, driven = km + length, driven + left
        for begins, ends in [
            *(p for p in pauses if now - HOURS <= p[0] < starts),
            (starts, starts),
        ]:
            stretch = min(left, max(0.0, begins - now))
            left, unbroken, now = left - stretch, unbroken + stretch, max(now, ends)
            check(unbroken <= (truck.break_after_hours or math.inf) + HOURS, UNTRUE, "no break")
            if begins < starts and ends - begins >= truck.break_minutes / 60 - HOURS:
                unbroken = 0.0
        check(left <= HOURS and now <= starts + HOURS, UNTRUE, f"too soon at {place}")
        here, now = place, starts + hours
        check(not any(starts - HOURS < a < now - HOURS for a, _ in pauses), UNTRUE, "cut")
    asleep = [(a, b) for a, b in nights if leaves - HOURS < a < back - HOURS]
    worked = back - leaves - sum(b - a for a, b in asleep)
    normal = truck.shift_hours or math.inf
    windows = case.windows(name, truck, pe)
    if case.has_pe(pe, truck.off, case.settings.days_off) or not windows:
        check(False, "day_off")
    else:
        inside = any(a - HOURS <= leaves and back <= b + HOURS for a, b in windows)
        check(inside and worked <= normal + truck.overtime_hours + HOURS, "shift")
    check(driven <= (truck.max_driving_hours or math.inf) + HOURS, "driving")
    check(len(routes) <= (truck.max_trips or math.inf), "trips")
    dear = truck.cost_per_hour if truck.overtime_cost is None else truck.overtime_cost
    out.routing += truck.fixed_cost + km * truck.cost_per_km
    out.routing += min(worked, normal) * truck.cost_per_hour + max(0, worked - normal) * dear
    out.routing += truck.night_cost * sum(len(route.get("nights", ())) for route in routes)
    return leaves + 24 * case.days * pe, back + 24 * case.days * pe


def _check_truck(case, name, shifts, out):
    truck, home_at = case.trucks[name], -math.inf
    last_shift = None
    room = truck.capacity / _margin(case, truck)
    on_board, sources = truck.load / case.margin, truck.loads_at or (case.home(truck),)
    for routes in shifts:
        leaves, back = _check_shift(case, routes, out)
        if leaves < home_at - HOURS:
            out.checker(last_shift[0])(False, "shift", "still out when the next begins")
        home_at = back
        last_shift = routes
        for number, route in enumerate(routes):
            _check_load(case, route, out)
            check = out.checker(route)
            loadings, first = route.get("loadings", ()), route["stops"][0]["starts"]
            check({route["depot"], *(at["depot"] for at in loadings)} <= set(sources), "depot")
            at_home = number == 0 and route["depot"] == case.home(truck)
            if at_home or any(at["starts"] <= first for at in loadings):
                on_board = room
            else:
                check(truck.keeps_load and number == 0, UNTRUE, "did not load")
            on_board -= sum(stop["quantity"] for stop in route["stops"])
            check(on_board >= -UNITS, "load", "delivers what it lacks")
            if any(at["starts"] > first for at in loadings):
                on_board = room


def _check_orders(case, routes, out):
    orders, served = {order.id: order for order in case.rows.orders}, set()
    for route in sorted(routes, key=lambda route: (route["pe"], route.get("shift", 0))):
        for stop in route["stops"]:
            check = partial(out.check, rule="order", pe=route["pe"], branch=stop["branch"])
            wanted, units = Counter(), case.units(stop)
            for order in map(orders.get, stop.get("orders", ())):
                check(order.id not in served, what="served twice")
                served.add(order.id)
                check(order.branch == stop["branch"], what="another's order")
                check(route["pe"] >= case.pe_of(order.start or 1), what="too early")
                if order.until and route["pe"] > max(1, case.pe_of(order.until)):
                    out.unserved.add(order.id)
                if order.quantity:
                    wanted[order.product or next(iter(units))] += order.quantity
            exact = all(abs(units[product] - total) < UNITS for product, total in wanted.items())
            check(exact, what="not as ordered")
            on_call = case.places[stop["branch"]].on_call
            check(stop.get("orders") or not on_call, what="not ordered")
    for order in orders.values():
        due = order.until and case.pe_of(order.until) <= case.settings.periods
        if due and order.id not in served:
            out.unserved.add(order.id)


def _check_stocks(case, routes, out):
    settings, last = case.settings, case.settings.periods
    while last < settings.periods + 7 and case.has_pe(last + 1, settings.days_off):
        last += 1
    hourly, arrivals = settings.consumption == "through_the_day", defaultdict(list)
    for route in routes:
        for stop in route["stops"]:
            when = (route["pe"] - 1) * case.days + hourly * stop["starts"] / 24
            for product, units in case.units(stop).items():
                arrivals[stop["branch"], product].append((when, units, route["pe"]))
    for key, tanks in case.tanks.items():
        # Twin tanks are one stock: when one is empty, the other serves its customers.
        level = max(0, sum(t.stock - case.use(t, -t.stock_age * case.days, 0) for t in tanks))
        now, end = 0.0, last * case.days
        capacity = sum(tank.capacity for tank in tanks)
        drops = sorted(arrivals[key], key=lambda drop: drop[0])
        for when, units, pe in [*drops, (max([end, *(drop[0] for drop in drops)]), 0, last)]:
            level -= sum(case.use(tank, now, when) for tank in tanks)
            if when > now and level < sum(tank.min_stock for tank in tanks) - 0.01:
                out.dry.add(key[0])
            level, now = max(0.0, level) + units, when
            out.check(level <= capacity + 0.011, "quantity", "overflows", pe=pe, branch=key[0])
            level = min(level, capacity)
    for depot in case.rows.depots:
        stock = depot.supply if depot.stock is None else depot.stock
        for pe in range(1, settings.periods + 1 if stock is not None else 0):
            own = (r for r in routes if r["pe"] == pe and r["depot"] == depot.id)
            stock -= sum(stop["quantity"] for route in own for stop in route["stops"])
            if stock < -UNITS:
                out.check(False, "depot_stock", depot.id, pe=pe)
                break
            stock += depot.supply or 0


def replay(problem, plan_file):
    case, out, routes = Case(problem), Outcome(), plan_file["routes"]
    shifts = defaultdict(lambda: defaultdict(list))
    for route in routes:
        shifts[route["vehicle"]][route["pe"], route.get("shift", 0)].append(route)
    for name, own in shifts.items():
        _check_truck(case, name, [own[key] for key in sorted(own)], out)
    _check_orders(case, routes, out)
    _check_stocks(case, routes, out)
    return out
