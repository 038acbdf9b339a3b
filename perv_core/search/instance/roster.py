"""A driver for every shift, chosen before the search, which then keeps their rests and hours."""

import math
from collections import Counter
from collections.abc import Sequence

from perv_core.evaluation.itineraries import ShiftKey, itineraries, workdays
from perv_core.model import Problem, Route
from perv_core.rules.day import Shift
from perv_core.rules.shifts import duties_of, shifts_of

Roster = dict[ShiftKey, int]
# A shift that has no routes yet is taken to last at most this long.
USUAL_HOURS = 9.0


def roster_for(problem: Problem, routes: Sequence[Route]) -> Roster:
    """The shifts of these routes have first pick. With too few drivers, some get two shifts."""
    if not problem.drivers:
        return {}
    days = workdays(routes)
    timed = zip(days, itineraries(problem, routes, list(days.values()), {}), strict=True)
    roster = {
        key: day.driver for key, day in timed if day.driver is not None and day.driver_allowed
    }
    rota = _Rota(problem)
    for pe in range(1, problem.settings.horizon + 1):
        shifts = [
            ((truck.id, pe, number), shift, duty.drivers)
            for truck in problem.fleet
            for number, (shift, duty) in enumerate(
                zip(shifts_of(problem, truck, pe), duties_of(problem, truck, pe), strict=False)
            )
            if duty.drivers
        ]
        shifts.sort(key=lambda one: (one[0] not in roster, one[0] not in days, len(one[2])))
        rota.begin(pe)
        for key, shift, drivers in shifts:
            if key not in roster:
                roster[key] = min(drivers, key=lambda driver: rota.doubts(driver, key, shift))
            rota.give(roster[key], key, shift)
    return roster


class _Rota:
    """What each driver has been given so far, as if every shift were worked."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._midnight = 0.0
        self._today = Counter[int]()
        self._hours = [driver.worked_hours for driver in problem.drivers]
        self._free_at = [-math.inf] * len(problem.drivers)
        self._truck = [""] * len(problem.drivers)

    def begin(self, pe: int) -> None:
        settings = self._problem.settings
        self._midnight = 24.0 * settings.pe_days * (pe - 1)
        self._today.clear()
        if pe == settings.periods + 1:
            self._hours = [0.0] * len(self._hours)

    def doubts(self, number: int, key: ShiftKey, shift: Shift) -> tuple[float, ...]:
        driver = self._problem.drivers[number]
        unrested = max(0.0, self._free_at[number] - self._midnight - shift.start)
        week = (self._hours[number] + _length(shift)) / (driver.max_week_hours or math.inf)
        wage = shift.hour_cost if driver.cost_per_hour is None else driver.cost_per_hour
        changes = self._truck[number] != key[0]
        return unrested, self._today[number], max(1.0, week), wage, changes, week

    def give(self, number: int, key: ShiftKey, shift: Shift) -> None:
        rest = self._problem.drivers[number].rest_hours
        start = max(self._free_at[number], self._midnight + shift.start)
        back = min(start + _length(shift), self._midnight + shift.end)
        self._free_at[number] = back + rest
        self._hours[number] += _length(shift)
        self._today[number] += 1
        self._truck[number] = key[0]


def _length(shift: Shift) -> float:
    return min(shift.end - shift.start, shift.most_hours, USUAL_HOURS)
