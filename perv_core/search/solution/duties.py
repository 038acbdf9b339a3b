"""Carries each workday's end on to the later ones of its truck and its driver."""

import math

from perv_core.jit.compiled import inline, optional, step
from perv_core.rules import crew
from perv_core.search.layout.records import Table
from perv_core.search.layout.state import Search
from perv_core.search.solution.journal import outdate, touch
from perv_core.search.solution.time_warp import retime
from perv_core.search.solution.timetables import crew_cell


@optional()
def follow_duties(s: Search) -> None:
    """One pass over all workdays, which times again only those whose start has moved."""
    data = s.extras.data
    scratch = s.extras.scratch
    workers = scratch.workers
    for k in range(len(workers)):
        workers[k].free_at = data.workers[k].free_at
        workers[k].hours_left = data.workers[k].hours_left
    for pe in range(s.data.periods):
        scratch.pe_hours[pe] = 0.0
    for duty in data.duties[: data.duties_in_the_po]:
        _work(s, duty)
    for k in range(len(workers)):
        scratch.week_left[k] = workers[k].hours_left
        scratch.needed_at[k] = math.inf
        workers[k].hours_left = workers[k].week_hours
    for duty in data.duties[data.duties_in_the_po :]:
        _work(s, duty)
    for k in range(len(data.duties) - 1, -1, -1):
        _note_limits(s, data.duties[k])
    if data.uneven_hour_price > 0:
        totals = s.solution.totals
        price = data.uneven_hour_price * crew.unevenness(scratch.pe_hours, data.working_days)
        totals.cost += price - totals.uneven
        totals.uneven = price


@inline
def _midnight(s: Search, day: int) -> float:
    return s.solution.workdays[day].pe * s.extras.data.pe_hours


@step
def _work(s: Search, duty: Table) -> None:
    day = duty.workday
    workday = s.solution.workdays[day]
    shift = s.data.shifts[day - s.data.first_workday]
    own = s.extras.crews[crew_cell(s, day)]
    truck = s.extras.scratch.workers[duty.truck]
    driver = s.extras.scratch.workers[duty.driver]
    ready = crew.ready_at(shift, _midnight(s, day), truck, driver)
    hours_left = crew.hours_for(shift, driver)
    if ready != own.ready or hours_left != own.hours_left:
        touch(s, crew_cell(s, day))
        touch(s, day)
        outdate(s, day)
        own.ready = ready
        own.hours_left = hours_left
    if workday.trips:
        retime(s, day)
        crew.book(truck, _midnight(s, day) + own.back, own.worked)
        if duty.driver != duty.truck:
            crew.book(driver, _midnight(s, day) + own.back, own.worked)
        if workday.pe < s.data.periods:
            s.extras.scratch.pe_hours[workday.pe] += own.worked


@step
def _note_limits(s: Search, duty: Table) -> None:
    """How late and how long a workday may become before a later one suffers. It guides only."""
    day = duty.workday
    scratch = s.extras.scratch
    needed_at = scratch.needed_at
    shift = s.data.shifts[day - s.data.first_workday]
    own = s.extras.crews[crew_cell(s, day)]
    rested = needed_at[duty.driver] - scratch.workers[duty.driver].rest
    back_by = min(needed_at[duty.truck], rested) - _midnight(s, day)
    if back_by >= max(shift.end, shift.end_after_night):
        back_by = math.inf
    week_left = math.inf
    if s.solution.workdays[day].pe < s.data.periods:
        week_left = max(0.0, scratch.week_left[duty.driver])
    if back_by != own.back_by or week_left != own.week_left:
        touch(s, crew_cell(s, day))
        own.back_by = back_by
        own.week_left = week_left
    if s.solution.workdays[day].trips:
        leaves = own.departure + max(0.0, min(own.leeway, back_by - own.back))
        needed_at[duty.truck] = needed_at[duty.driver] = _midnight(s, day) + leaves
