"""The replay's clocks: each shift from its departure to its return, and each driver's week."""

import math
from itertools import pairwise
from typing import NamedTuple

from tests.core.replayed_case import HOURS
from tests.core.replayed_faults import UNTRUE


class Worked(NamedTuple):
    """A shift. Its times count from the start of the week."""

    routes: list
    vehicle: str
    driver: str
    leaves: float
    back: float
    hours: float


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
        before = [load for load in loads if load[1] <= stops[0][1]]
        if route is routes[0] and before and before[0][0] == case.home(truck):
            before[0] = (*before[0][:2], 0.0)
        yield from before
        yield from stops
        yield from (load for load in loads if load[1] > stops[0][1])
    yield case.home(truck), routes[-1]["back"], 0.0


def _drive(case, truck, routes, nights, breaks, check):
    """Returns the km, and the longest driving between two nights."""
    pauses = sorted(nights + breaks)
    here, now, km, unbroken, driven = case.home(truck), routes[0]["leaves"], 0.0, 0.0, [0.0]
    for place, starts, hours in _calls(case, truck, routes):
        length, left = case.leg(here, place)
        if length == math.inf:
            check(False, "no_road")
            length = left = 0.0
        km += length
        for begins, ends in [
            *(p for p in pauses if now - HOURS <= p[0] < starts),
            (starts, starts),
        ]:
            stretch = min(left, max(0.0, begins - now))
            left, unbroken, now = left - stretch, unbroken + stretch, max(now, ends)
            driven[-1] += stretch
            check(unbroken <= (truck.break_after_hours or math.inf) + HOURS, UNTRUE, "no break")
            if begins < starts and ends - begins >= truck.break_minutes / 60 - HOURS:
                unbroken = 0.0
            if (begins, ends) in nights:
                driven.append(0.0)
        check(left <= HOURS and now <= starts + HOURS, UNTRUE, f"too soon at {place}")
        here, now = place, starts + hours
        check(not any(starts - HOURS < a < now - HOURS for a, _ in pauses), UNTRUE, "cut")
    return km, max(driven)


def _check_lunch(truck, days, breaks, check):
    """`days` are the spans of work, between the nights."""
    for opens, closes in truck.lunch:
        for begins, ends in days:
            for midnight in range(0, math.ceil(ends), 24):
                if begins <= midnight + opens and midnight + closes < ends - HOURS:
                    taken = any(
                        opens - HOURS <= a - midnight <= closes + HOURS
                        and b >= min(a + truck.break_minutes / 60, ends) - HOURS
                        for a, b in breaks
                    )
                    check(taken, UNTRUE, "no lunch")


def _nights_by_the_clock(case, truck, leaves, back, away, check):
    """One on the road may begin early, when the day's driving is used up."""
    nights = []
    for day in range(1, case.days):
        morning = truck.start_time + 24 * day
        evening = morning - 24 + truck.day_hours
        listed = [night for night in away if abs(night[1] - morning) < HOURS]
        check(all(night[0] <= evening + HOURS for night in listed), UNTRUE, "works at night")
        if listed or leaves - HOURS < evening < back - HOURS:
            nights += listed or [(evening, morning)]
    check(set(away) <= set(nights), UNTRUE, "a night that ends before the morning")
    return nights


def _check_night_out(case, truck, routes, nights, check):
    check(len(nights) == 1 and truck.night_hours, UNTRUE, "a night that it may not have")
    check(nights[0][1] - nights[0][0] >= (truck.night_hours or 0) - HOURS, UNTRUE, "a short night")
    remote = {branch.id for branch in case.rows.branches if branch.remote}
    called = {stop["branch"] for route in routes for stop in route["stops"]}
    check(not remote or remote & called, UNTRUE, "a night out near home")


def _rotas(case, name, driver, pe):
    """The windows of the truck and those of its driver, for whichever of the two is listed."""
    names, lines = case.names(name), case.rows.shifts
    rotas = []
    if own := [line for line in lines if line.vehicle in names]:
        rotas.append(("day_off", case.rota(own, pe)))
    if driver and (own := [line for line in lines if line.driver == driver.id]):
        rotas.append(("driver", case.rota([s for s in own if s.vehicle in ("", *names)], pe)))
    return rotas


def _is_staffed(case, routes, driver, check):
    check(len({route.get("driver") for route in routes}) == 1, UNTRUE, "changes its driver")
    if not case.drivers:
        return True
    fits = (
        driver
        and (not driver.vehicles or case.names(routes[0]["vehicle"]) & set(driver.vehicles))
        and not case.has_pe(routes[0]["pe"], driver.off)
    )
    check(fits, "driver")
    return fits


def _check_windows(case, routes, rotas, stays_out, check):
    truck, pe = case.trucks[routes[0]["vehicle"]], routes[0]["pe"]
    leaves, back = routes[0]["leaves"], routes[-1]["back"]
    if not rotas:
        more = 24 * (stays_out and not case.has_pe(pe + 1, truck.off, case.settings.days_off))
        rotas = [("", [(a, last, b + more) for a, last, b in case.usual_windows(truck)])]
    for rule, windows in rotas:
        if not windows:
            check(False, rule, "not in the rota")
            return
    for _, windows in rotas:
        fits = (a - HOURS <= leaves <= last + HOURS and back <= b + HOURS for a, last, b in windows)
        check(any(fits), "shift", "outside its window")


def check_shift(case, routes, out):
    name, pe = routes[0]["vehicle"], routes[0]["pe"]
    check = out.checker(routes[0])
    truck, leaves, back = case.trucks[name], routes[0]["leaves"], routes[-1]["back"]
    driver = case.drivers.get(routes[0].get("driver"))
    rotas = _rotas(case, name, driver, pe)
    breaks = [tuple(pause) for route in routes for pause in route.get("breaks", ())]
    away = [tuple(night) for route in routes for night in route.get("nights", ())]
    by_the_clock = truck.day_hours and case.days > 1 and not rotas
    nights = away
    if by_the_clock:
        nights = _nights_by_the_clock(case, truck, leaves, back, away, check)
    elif away:
        _check_night_out(case, truck, routes, away, check)
    km, driving = _drive(case, truck, routes, nights, breaks, check)
    edges = [leaves, *(hour for night in nights for hour in night), back]
    days = list(zip(edges[::2], edges[1::2], strict=True))
    _check_lunch(truck, days, breaks, check)

    worked = sum(b - a for a, b in days)
    # After a night out, the second day has a shift's hours of its own.
    stints = [worked] if by_the_clock else [b - a for a, b in days]
    normal = truck.shift_hours or math.inf
    if case.has_pe(pe, truck.off, case.settings.days_off):
        check(False, "day_off")
    elif _is_staffed(case, routes, driver, check):
        _check_windows(case, routes, rotas, len(stints) > 1, check)
        if all(windows for _, windows in rotas):
            check(max(stints) <= normal + truck.overtime_hours + HOURS, "shift", "too long")
    for limit in (truck.max_driving_hours, driver and driver.max_driving_hours):
        check(driving <= (limit or math.inf) + HOURS, "driving")
    check(len(routes) <= (truck.max_trips or math.inf), "trips")

    wage = (
        truck.cost_per_hour if not driver or driver.cost_per_hour is None else driver.cost_per_hour
    )
    overtime = max(0, worked - len(stints) * normal)
    out.routing += truck.fixed_cost + km * truck.cost_per_km + truck.night_cost * len(away)
    out.routing += (worked - overtime) * wage
    out.routing += overtime * (wage if truck.overtime_cost is None else truck.overtime_cost)
    midnight = case.midnight(pe)
    return Worked(routes, name, driver and driver.id, midnight + leaves, midnight + back, worked)


def check_drivers(case, shifts, out):
    for driver in case.drivers.values():
        own = sorted((s for s in shifts if s.driver == driver.id), key=lambda s: s.leaves)
        last_back = case.hour_of(driver.last_back) if driver.last_back else -math.inf
        hours = driver.worked_hours
        for before, shift in pairwise([None, *own]):
            check = out.checker(shift.routes[0])
            rested = (before.back if before else last_back) + driver.rest_hours
            check(shift.leaves >= rested - HOURS, "driver", "has not rested")
            hours += shift.hours
            if hours > (driver.max_week_hours or math.inf) + HOURS:
                check(False, "week_hours")
                break
