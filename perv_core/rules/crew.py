"""What ties one shift to the others: a truck is in one place at a time, and a driver rests.

Shifts are taken in the order in which they may begin. Here, hours count from the start of PE 1.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from perv_core.rules.times import HOUR_SLACK, Shift

# With `balance`, a day's hours may lie this share above or below the mean at no price.
EVEN_ENOUGH = 0.1


@dataclass(slots=True)
class Worker:
    """A driver or a truck, as the shifts so far have left it."""

    rest: float = 0.0  # between two shifts
    week_hours: float = math.inf
    free_at: float = 0.0
    hours_left: float = math.inf


@dataclass(slots=True)
class Outcome:
    """What a shift is taken to leave for the later ones."""

    excess: float = math.inf
    back: float = 0.0
    worked: float = 0.0


def note_way(outcome: Outcome, excess: float, back: float, worked: float) -> None:
    """A truck that keeps its load counts with its slowest sound way, whichever it then takes."""
    if excess < outcome.excess - HOUR_SLACK:
        outcome.excess = excess
        outcome.back = back
        outcome.worked = worked
    elif excess <= outcome.excess + HOUR_SLACK:
        outcome.back = max(outcome.back, back)
        outcome.worked = max(outcome.worked, worked)


def ready_at(shift: Shift, midnight: float, truck: Worker, driver: Worker) -> float:
    """For `Timetable.ready`. `midnight` is that which begins the shift's PE."""
    return max(shift.start, truck.free_at - midnight, driver.free_at - midnight)


def hours_for(shift: Shift, driver: Worker) -> float:
    """For `Timetable.hours_left`: infinite unless the week could end within this shift."""
    longest = max(shift.end, shift.end_after_night) - shift.start
    if shift.night_hours == 0:
        longest = min(longest, shift.most_hours)
    return max(0.0, driver.hours_left) if driver.hours_left < longest else math.inf


def book(worker: Worker, back: float, worked: float) -> None:
    worker.free_at = max(worker.free_at, back + worker.rest)
    worker.hours_left -= worked


def unevenness(hours: Sequence[float], working: Sequence[bool]) -> float:
    """The hours by which the working PEs lie outside the band around their mean."""
    total = 0.0
    count = 0
    for pe in range(len(working)):
        if working[pe]:
            total += hours[pe]
            count += 1
    mean = total / max(1, count)
    outside = 0.0
    for pe in range(len(working)):
        if working[pe]:
            outside += max(0.0, abs(hours[pe] - mean) - EVEN_ENOUGH * mean)
    return outside
