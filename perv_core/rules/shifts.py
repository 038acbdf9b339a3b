"""When each truck works."""

import math
from itertools import groupby

from perv_core.model import Problem, Vehicle, derived
from perv_core.rules.day import Shift
from perv_core.rules.fleet import vehicle_types

WEEK = 7  # PEs after which the weekdays come round again
ROUNDING = 1e-9  # of sums of hours


def shifts_of(problem: Problem, truck: Vehicle, pe: int) -> tuple[Shift, ...]:
    """Its shifts that begin in a PE, in order; none on a day off."""
    if problem.calendar.covers(truck.off | problem.settings.days_off, pe):
        return ()
    rota = problem.rota(truck, in_the_rota(problem, pe))
    if rota is None:
        return (usual_shift(problem, truck, pe),)
    return tuple(_shift(truck, start, end, math.inf, 0) for start, end in rota)


@derived
def unlike_trucks(problem: Problem) -> list[list[Vehicle]]:
    """For each vehicle type, one of its trucks for each way in which their shifts can differ."""
    types = vehicle_types(problem)
    unlike: list[dict[object, Vehicle]] = [{} for _ in types.examples]
    for truck, number in zip(problem.fleet, types.type_of.tolist(), strict=True):
        unlike[number][truck.id if problem.shifts else truck.off] = truck
    return [list(trucks.values()) for trucks in unlike]


def in_the_rota(problem: Problem, pe: int) -> int:
    """Past the PO, a rota that has ended is taken to repeat its last week.

    Otherwise every branch would seem to have its last chance now.
    """
    last = _last_listed_pe(problem)
    return pe if pe <= last else pe - WEEK * math.ceil((pe - last) / WEEK)


@derived
def _last_listed_pe(problem: Problem) -> float:
    settings = problem.settings
    if not problem.shifts or settings.start_date is None:
        return math.inf
    days = (max(shift.date for shift in problem.shifts) - settings.start_date).days
    return max(settings.periods, days // settings.pe_days + 1)


def usual_shift(problem: Problem, truck: Vehicle, pe: int) -> Shift:
    """By its own columns. In a PE of several days, it lies in the longest run of working ones."""
    first, days = _working_run(problem, truck, pe)
    start = truck.start_time
    most = (truck.shift_hours or math.inf) + truck.overtime_hours
    end = start + most
    if truck.back_by is not None:
        end = truck.back_by if truck.back_by > start else truck.back_by + 24
    # It is back before it next starts, at the latest.
    last_evening = start + 24 * (days - 1) + (truck.day_hours or 24)
    end = min(end, last_evening)
    rests = days > 1 and truck.day_hours is not None and truck.day_hours < 24
    day_hours = truck.day_hours if rests and truck.day_hours else math.inf
    spare_days = int((last_evening - end) / 24 + ROUNDING) if _has_closed_days(problem) else 0
    return _shift(truck, start + 24 * first, end + 24 * first, day_hours, spare_days)


def _working_run(problem: Problem, truck: Vehicle, pe: int) -> tuple[int, int]:
    """The first day of that run, from 0, and its length."""
    days = problem.settings.pe_days
    if days == 1:
        return 0, 1
    off = problem.calendar.on_days(truck.off | problem.settings.days_off, pe, days)
    runs = [list(run) for idle, run in groupby(range(days), off.__getitem__) if not idle]
    longest = max(runs, key=len, default=list(range(days)))
    return longest[0], len(longest)


@derived
def _has_closed_days(problem: Problem) -> bool:
    return any(branch.closed.weekdays or branch.closed.dates for branch in problem.branches)


def _shift(truck: Vehicle, start: float, end: float, day_hours: float, spare_days: int) -> Shift:
    normal = truck.shift_hours or math.inf
    return Shift(
        start=start,
        end=end,
        normal_hours=normal,
        most_hours=normal + truck.overtime_hours,
        most_driving=truck.max_driving_hours or math.inf,
        break_after=truck.break_after_hours or math.inf,
        break_hours=truck.break_minutes / 60,
        day_hours=day_hours,
        hour_cost=truck.cost_per_hour,
        overtime_cost=truck.cost_per_hour if truck.overtime_cost is None else truck.overtime_cost,
        night_cost=truck.night_cost,
        spare_days=spare_days,
    )


def unloading_hours(truck: Vehicle, room: float) -> float:
    """On top of the branch's own minutes."""
    return room / truck.unload_rate / 60 if truck.unload_rate else 0.0
