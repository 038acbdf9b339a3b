"""When each truck works."""

import math
from itertools import groupby

from perv_core.model import Driver, Problem, Vehicle, derived
from perv_core.model.rota import Duty
from perv_core.rules.day import Shift
from perv_core.rules.fleet import keeps_load, loading_depots, vehicle_types

WEEK = 7  # PEs after which the weekdays come round again
ROUNDING = 1e-9  # of sums of hours


def shifts_of(problem: Problem, truck: Vehicle, pe: int) -> tuple[Shift, ...]:
    """Its shifts that begin in a PE, in order; none on a day off, or if no driver may take it."""
    duties = duties_of(problem, truck, pe)
    if problem.drivers and not any(duty.drivers for duty in duties):
        return ()
    shifts = tuple(_shift_of(problem, truck, pe, duty) for duty in duties)
    if problem.today is None:
        return shifts
    return tuple(from_now(problem, truck, pe, *numbered) for numbered in enumerate(shifts))


def from_now(problem: Problem, truck: Vehicle, pe: int, number: int, shift: Shift) -> Shift:
    """What is left of a shift that has not begun. One that is past has no length."""
    now = problem.today
    if now is None or (pe == 1 and (truck.id, number) in now.shifts):
        return shift
    ready = now.hour - 24 * problem.settings.pe_days * (pe - 1)
    if pe == 1:
        ready = now.ready(truck.id) + hours_to_load(problem, truck)
    if ready <= shift.start:
        return shift
    days = min(shift.spare_days, max(0, math.ceil((ready - shift.end) / 24)))
    start = max(ready, shift.start + 24 * days)
    end = shift.end + 24 * days
    if shift.day_hours < math.inf:  # its nights are counted from its start
        morning = shift.start + 24 * math.ceil((ready - shift.start) / 24)
        if morning < end:
            start = morning
        else:
            shift = shift._replace(day_hours=math.inf)
    return shift._replace(
        start=start,
        end=max(start, end),
        end_after_night=max(start, shift.end_after_night if start < end else end),
        spare_days=shift.spare_days - days,
    )


def hours_to_load(problem: Problem, truck: Vehicle) -> float:
    """At home before a shift, which that loading is no part of."""
    home = problem.depot_index[truck.depot]
    if keeps_load(problem, truck) or home not in loading_depots(problem, truck):
        return 0.0
    return problem.depots[home].reload_minutes / 60


def duties_of(problem: Problem, truck: Vehicle, pe: int) -> tuple[Duty, ...]:
    if problem.is_off(truck, pe):
        return ()
    return problem.rotas.duties(truck, pe, in_the_rota(problem, pe))


def _shift_of(problem: Problem, truck: Vehicle, pe: int, duty: Duty) -> Shift:
    if duty.span is None:
        return usual_shift(problem, truck, pe)
    start, end = duty.span
    shift = _shift(truck, start, end, math.inf, 0)._replace(end_after_night=end)
    pe_hours = 24 * problem.settings.pe_days
    # A longer window has a shift in the next PE too.
    return shift._replace(last_start=pe_hours) if end - start > pe_hours else shift


def with_driver(shift: Shift, truck: Vehicle, driver: Driver) -> Shift:
    """A driver's own wage replaces the truck's. Of two limits on driving, the lower holds."""
    most_driving = min(shift.most_driving, driver.max_driving_hours or math.inf)
    shift = shift._replace(most_driving=most_driving)
    if driver.cost_per_hour is None:
        return shift
    overtime = driver.cost_per_hour if truck.overtime_cost is None else truck.overtime_cost
    return shift._replace(hour_cost=driver.cost_per_hour, overtime_cost=overtime)


def shifts_key(problem: Problem, truck: Vehicle) -> object:
    """Trucks of one type have the same shifts if they have the same key."""
    is_out = problem.today is not None and truck.id in problem.today.trucks
    return truck.id if problem.shifts or problem.drivers or is_out else truck.off


@derived
def unlike_trucks(problem: Problem) -> list[list[Vehicle]]:
    """For each vehicle type, one of its trucks for each way in which their shifts can differ."""
    types = vehicle_types(problem)
    unlike: list[dict[object, Vehicle]] = [{} for _ in types.examples]
    for truck, number in zip(problem.fleet, types.type_of.tolist(), strict=True):
        unlike[number][shifts_key(problem, truck)] = truck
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
    days = (
        max(shift.last_date or shift.date for shift in problem.shifts) - settings.start_date
    ).days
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
    shift = _shift(truck, start + 24 * first, end + 24 * first, day_hours, spare_days)
    if shift.night_hours and not problem.is_off(truck, pe + 1):
        return shift._replace(end_after_night=shift.end + 24)
    return shift._replace(end_after_night=shift.end)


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
    lunch_from, lunch_until = truck.lunch[0][:2] if truck.lunch else (math.inf, math.inf)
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
        lunch_from=lunch_from,
        lunch_until=lunch_until,
        night_hours=0.0 if day_hours < math.inf else truck.night_hours or 0.0,
    )


def unloading_hours(truck: Vehicle, room: float) -> float:
    """On top of the branch's own minutes."""
    return room / truck.unload_rate / 60 if truck.unload_rate else 0.0
