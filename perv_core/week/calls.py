"""The call list: whom a day's trucks will come to, and between which hours."""

import math
from typing import NamedTuple

from perv_core.model import Plan, Problem, Stop
from perv_core.rules.day import HOUR_SLACK
from perv_core.rules.hours import opening_hours
from perv_core.stock.sites import order_hours

MARGIN = 0.5  # hours either side of the planned time
DRIFT = 0.1  # more, for each hour that the truck has yet to work before then
STEP = 0.25  # hours, to which a window is rounded outwards


class Arrival(NamedTuple):
    stop: Stop
    vehicle: str
    units: float  # of all its products
    starts: float
    earliest: float  # of a stop that is done, both are its time
    latest: float


def call_list(problem: Problem, plan: Plan, pe: int) -> list[Arrival]:
    """By time. A window keeps within the branch's hours and its order's, and is not in the past."""
    hour = problem.today.hour if problem.today and pe == 1 else 0.0
    departures: dict[tuple[str, int], float] = {}
    found = []
    for route, trip in zip(plan.routes, plan.trips, strict=True):
        if route.pe != pe:
            continue
        since = max(hour, departures.setdefault((route.vehicle, route.shift), trip.departure))
        for stop, starts, products in zip(route.stops, trip.starts, trip.products, strict=True):
            units = sum(count for _, count in products) or stop.quantity
            window = (starts, starts) if stop.done else _window(problem, pe, stop, starts, since)
            found.append(Arrival(stop, route.vehicle, units, starts, *window))
    return sorted(found, key=lambda arrival: arrival.starts)


def _window(
    problem: Problem, pe: int, stop: Stop, starts: float, since: float
) -> tuple[float, float]:
    margin = MARGIN + DRIFT * (starts - since)
    earliest = max(since, math.floor((starts - margin) / STEP) * STEP)
    latest = math.ceil((starts + margin) / STEP) * STEP
    branch = problem.branch_index[stop.branch]
    hours = opening_hours(problem)
    spans = hours.spans[hours.first[branch, pe - 1] : hours.end[branch, pe - 1]]
    for opens, closes in (*spans, order_hours(problem, branch, stop.orders, pe)):
        if opens - HOUR_SLACK <= starts <= closes + HOUR_SLACK:
            earliest = max(earliest, opens)
            latest = min(latest, closes)
    return min(earliest, starts), max(latest, starts)
