"""What the days that were driven leave of each driver's week."""

import datetime
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from perv_core.evaluation.timetable import hours_worked
from perv_core.model import Plan, Problem
from perv_core.week.passing import day_of

Changes = Mapping[str, Mapping[str, Any]]


def with_drivers(problem: Problem, changes: Changes) -> Problem:
    """New fields for some drivers."""
    if not changes:
        return problem
    drivers = tuple(replace(driver, **changes.get(driver.id, {})) for driver in problem.drivers)
    return replace(problem, drivers=drivers)


def hours_after(problem: Problem, plan: Plan | None, pes: int, *, closing: bool) -> Changes:
    """The hours that each has worked once `pes` PEs are driven, and when each was last back."""
    changes: dict[str, dict[str, Any]] = {}
    for driver in problem.drivers:
        own = changes[driver.id] = dict[str, Any]()
        own["worked_hours"] = 0.0 if closing else driver.worked_hours
        if plan is None:
            continue
        driven = [
            number
            for number, (route, trip) in enumerate(zip(plan.routes, plan.trips, strict=True))
            if route.pe <= pes and trip.driver == driver.id
        ]
        if driven:
            own["last_back"] = max(_back(problem, plan, number) for number in driven)
        if not closing:
            own["worked_hours"] += round(hours_worked(plan, driven), 6)
    return changes


def _back(problem: Problem, plan: Plan, route: int) -> datetime.datetime:
    """Rounded down, so that a rest which was just long enough still is."""
    midnight = datetime.datetime.combine(day_of(problem, plan.routes[route].pe), datetime.time())
    return midnight + datetime.timedelta(minutes=int(plan.trips[route].back * 60))
