"""Lives through a plan file, day by day, with none of the planner's code.

It checks what is physical: loads, clocks, orders and stocks. Each fault names its rule.
"""

import math
from collections import Counter, defaultdict

from tests.core.replayed_case import HOURS, Case
from tests.core.replayed_faults import UNITS, UNTRUE, Outcome
from tests.core.replayed_orders import check_orders
from tests.core.replayed_shifts import check_drivers, check_shift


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


def _check_truck(case, shifts, out):
    truck, home_at = case.trucks[shifts[0].vehicle], -math.inf
    last_shift = None
    room = truck.capacity / _margin(case, truck)
    home = case.places[case.home(truck)]
    on_board, sources = truck.load / case.margin, truck.loads_at or (home.id,)
    for shift in shifts:
        if shift.leaves < home_at - HOURS:
            out.checker(last_shift.routes[0])(False, "shift", "still out when the next begins")
        home_at = shift.back
        last_shift = shift
        for number, route in enumerate(shift.routes):
            _check_load(case, route, out)
            check = out.checker(route)
            loadings, first = route.get("loadings", ()), route["stops"][0]["starts"]
            check({route["depot"], *(at["depot"] for at in loadings)} <= set(sources), "depot")
            for at in loadings:
                is_open = case.within_hours(case.places[at["depot"]], route["pe"], at["starts"])
                check(is_open, "opening_hours", "loads at a closed depot")
            load = sum(stop["quantity"] for stop in route["stops"])
            if any(at["starts"] <= first for at in loadings):
                on_board = room
            elif number == 0 and route["depot"] == home.id:
                is_open = case.within_hours(home, route["pe"], route["leaves"])
                if is_open or not truck.keeps_load or load > on_board + UNITS:
                    check(is_open, "opening_hours", "loads at home while it is closed")
                    on_board = room
            else:
                check(truck.keeps_load and number == 0, UNTRUE, "did not load")
            on_board -= load
            check(on_board >= -UNITS, "load", "delivers what it lacks")
            if any(at["starts"] > first for at in loadings):
                on_board = room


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
    by_shift = defaultdict(list)
    for route in routes:
        by_shift[route["pe"], route.get("shift", 0), route["vehicle"]].append(route)
    shifts = [check_shift(case, by_shift[key], out) for key in sorted(by_shift)]
    for name in dict.fromkeys(shift.vehicle for shift in shifts):
        _check_truck(case, [shift for shift in shifts if shift.vehicle == name], out)
    check_drivers(case, shifts, out)
    check_orders(case, routes, out)
    _check_stocks(case, routes, out)
    return out
