"""An instance of Air Liquide's challenge as an ordinary case. Its times are whole minutes.

A trailer becomes a vehicle that keeps its load, and the hourly forecasts the demand table. In the
first set, a trailer's drivers' hours are its rota. The final set has a table of drivers, each with
their own rota, and adds nights out, opening hours by date, and orders.
"""

import datetime
import math
from collections import defaultdict
from dataclasses import replace
from xml.etree.ElementTree import Element

import numpy as np

from perv_core import Problem
from perv_core.files.case.laying_out import laid_out
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Driver,
    Item,
    Matrix,
    Order,
    Settings,
    Shift,
    Vehicle,
)
from perv_core.model.forecasts import DatedDemand
from perv_core.model.open_hours import Hours

ORIGIN = datetime.datetime(2024, 1, 1)
DAY = 24 * 60
BASE = "0"
DRIVERS_TERMS = ("maxDrivingDuration", "LayoverDuration", "LayoverCost")
Window = tuple[int, int, str]  # from, until, and the driver


def number(element: Element, tag: str) -> float:
    return float(element.findtext(tag, "0"))


def listed(root: Element, tag: str) -> dict[str, Element]:
    return {row.findtext("index", ""): row for row in root.findall(f"{tag}/*")}


def table(root: Element, tag: str) -> Matrix:
    values = np.array([[float(cell.text or 0) for cell in row] for row in root.findall(f"{tag}/*")])
    return Matrix(tuple(map(str, range(len(values)))), values)


def admitted(site: Element) -> list[str]:
    return [cell.text or "" for cell in site.findall("allowedTrailers/int")]


def drivers_of(root: Element, trailer: str) -> dict[str, Element]:
    return {k: d for k, d in listed(root, "drivers").items() if trailer in trailers_of(d)}


def trailers_of(driver: Element) -> list[str]:
    return [cell.text or "" for cell in driver.findall("trailer/int") or driver.findall("trailer")]


def spans_of(row: Element) -> list[tuple[int, int]]:
    return [(int(number(w, "start")), int(number(w, "end"))) for w in row.findall("timewindows/*")]


def moment(minute: float) -> datetime.datetime:
    return ORIGIN + datetime.timedelta(minutes=minute)


def windows_of(root: Element, trailer: str) -> list[Window]:
    """Each ends early enough for its driver's rest, and before the trailer's next one begins."""
    horizon, windows = int(number(root, "horizon") * number(root, "unit")), []
    for name, driver in drivers_of(root, trailer).items():
        spans = spans_of(driver)
        rest, next_start = number(driver, "minInterSHIFTDURATION"), math.inf
        for start, end in sorted(spans, reverse=True):
            end = min(end, next_start - rest, horizon, start + DAY)
            if end > start:
                windows.append((int(start), int(end), name))
                next_start = start
    windows.sort()
    starts = [start for start, _, _ in windows[1:]] + [horizon]
    clipped = [(a, min(b, c), name) for (a, b, name), c in zip(windows, starts, strict=False)]
    return [window for window in clipped if window[1] > window[0]]


def vehicle_of(root: Element, name: str, trailer: Element) -> Vehicle:
    drivers, sources = drivers_of(root, name).values(), listed(root, "sources")
    return Vehicle(
        f"T{name}",
        number(trailer, "Capacity"),
        BASE,
        cost_per_km=number(trailer, "DistanceCost"),
        cost_per_hour=60 * max(number(driver, "TimeCost") for driver in drivers),
        max_driving_hours=min(number(driver, "maxDrivingDuration") for driver in drivers) / 60,
        loads_at=tuple(k for k, site in sources.items() if name in (admitted(site) or [name])),
        keeps_load=True,
        load=number(trailer, "InitialQuantity"),
    )


def first_set_case(root: Element) -> Problem:
    km, step, steps = (
        table(root, "DistMatrices"),
        number(root, "unit"),
        int(number(root, "horizon")),
    )
    position = dict(zip(km.ids, laid_out(km.values).tolist(), strict=True))
    trailers = {k: t for k, t in listed(root, "trailers").items() if windows_of(root, k)}
    customers = listed(root, "customers")
    sources = [
        Depot(name, *position[name], reload_minutes=number(site, "setupTime"))
        for name, site in listed(root, "sources").items()
    ]
    branches = [
        Branch(
            name,
            *position[name],
            ()
            if number(site, "callIn")
            else (
                Item(
                    number(site, "Capacity"),
                    number(site, "InitialTankQuantity"),
                    demand=0,
                    min_stock=number(site, "SafetyLevel"),
                ),
            ),
            service_minutes=number(site, "setupTime"),
            on_call=bool(number(site, "callIn")),
            vehicles=tuple(f"T{k}" for k in admitted(site) if k in trailers),
        )
        for name, site in customers.items()
    ]
    demand = [
        DatedDemand(name, moment(k * step), amount)
        for name, site in customers.items()
        if not number(site, "callIn")
        for k, amount in enumerate(
            [*(float(c.text or 0) for c in site.findall("Forecast/*")[:steps]), 0]
        )
    ]
    shifts = [
        Shift(f"T{k}", moment(a).date(), a % DAY / 60, b % DAY / 60)
        for k in trailers
        for a, b, _ in windows_of(root, k)
    ]
    settings = Settings(
        periods=math.ceil(steps * step / DAY),
        start_date=ORIGIN.date(),
        load_reserve=0,
        min_fill=0,
        look_ahead=0,
        refill="free",
        safety="none",
        prices="average",
        consumption="through_the_day",
    )
    return Problem(
        (Depot(BASE, *position[BASE]), *sources),
        tuple(branches),
        tuple(vehicle_of(root, name, trailer) for name, trailer in trailers.items()),
        settings,
        distances=km,
        durations=table(root, "timeMatrices"),
        demand=tuple(demand),
        shifts=tuple(shifts),
    )


def opening_hours(site: Element, horizon: int) -> Hours:
    """The whole stop must lie within a window, and so it must start that much before the end."""
    dates = defaultdict(set)
    for start, end in spans_of(site):
        if start == 0 and end >= horizon - 1:
            return ()
        last = end - number(site, "setupTime")
        for day in range(start // DAY, int(last) // DAY + 1):
            opens, closes = max(start - day * DAY, 0), min(last - day * DAY, DAY)
            if closes >= opens:
                dates[opens / 60, max(closes, opens + 1e-3) / 60].add(moment(day * DAY).date())
    return tuple((*span, Days(dates=frozenset(days))) for span, days in sorted(dates.items()))


def orders_of(name: str, site: Element, largest: float) -> list[Order]:
    """One that no trailer holds is divided, since the challenge adds up an order's deliveries."""
    orders = []
    for row in site.findall("orders/*"):
        most = number(row, "Quantity")
        least = most * number(row, "orderQuantityFlexibility") / 100
        parts = math.ceil(least / largest)
        times = moment(number(row, "earliestTime")), moment(number(row, "latestTime"))
        for _ in range(parts):
            order = Order(f"{name}/{len(orders)}", name, "", most / parts, *times)
            orders.append(replace(order, min_quantity=least / parts))
    return orders


def case_of(root: Element) -> Problem:
    case = first_set_case(root)
    if root.find("drivers/*/LayoverDuration") is None:
        return case
    horizon = int(number(root, "horizon") * number(root, "unit"))
    customers, people = listed(root, "customers"), listed(root, "drivers")
    branches = [
        replace(
            branch,
            open_hours=opening_hours(site, horizon),
            min_drop=0 if branch.on_call else number(site, "MinOperationQuantity"),
            remote=bool(number(site, "LayoverCustomer")),
        )
        for branch, site in zip(case.branches, customers.values(), strict=True)
    ]
    # With no branch marked as remote, a night out would be allowed everywhere.
    branches.append(Branch("Nowhere", 0, 0, (), on_call=True, remote=True))
    vehicles = []
    for truck in case.vehicles:
        own = drivers_of(root, truck.id[1:]).values()
        most = {tag: max(number(driver, tag) for driver in own) for tag in DRIVERS_TERMS}
        vehicles.append(
            replace(
                truck,
                max_driving_hours=most["maxDrivingDuration"] / 60,
                night_hours=most["LayoverDuration"] / 60,
                night_cost=most["LayoverCost"],
            )
        )
    drivers = [
        Driver(
            name,
            vehicles=tuple(f"T{k}" for k in trailers_of(driver) if f"T{k}" in case.fleet_index),
            rest_hours=number(driver, "minInterSHIFTDURATION") / 60,
            max_driving_hours=number(driver, "maxDrivingDuration") / 60,
            cost_per_hour=60 * number(driver, "TimeCost"),
        )
        for name, driver in people.items()
        if spans_of(driver)
    ]
    shifts = [
        Shift("", moment(a).date(), a % DAY / 60, b % DAY / 60, name, moment(b).date())
        for name, driver in people.items()
        for a, end in spans_of(driver)
        if (b := min(end, horizon - 1)) > a
    ]
    orders = [
        order
        for branch in case.branches
        if branch.on_call
        for largest in [max(t.capacity for t in case.fleet if case.may_call(t, branch))]
        for order in orders_of(branch.id, customers[branch.id], largest)
    ]
    tables = {"drivers": drivers, "shifts": shifts, "orders": orders}
    return replace(case, branches=branches, vehicles=vehicles, **tables)
