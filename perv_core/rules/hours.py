"""When unloading may start at each branch, as spans of hours in each PE."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Branch, Days, Problem, derived
from perv_core.model.open_hours import Hours, hours_on, varies
from perv_core.model.travel import Floats
from perv_core.rules.calls import Halt
from perv_core.rules.day import Span

# How far past the horizon the calendar is known, and so a closed spell can move a deadline.
CLOSED_SPELL = 14
# A truck with no stated shift is not kept out longer than this for a branch to open.
LONGEST_WAIT = 12.0
# A day ends this much before midnight, so that a stop at its very end is still dated on it.
MIDNIGHT_MARGIN = 1 / 3600
# For a PE in which a place that has hours has none.
NEVER_OPEN = Span(-24.0, -24.0)


@dataclass(frozen=True)
class OpeningHours:
    """A branch's spans in a PE are `spans[first : end]`. With none, it is always open."""

    spans: list[Span]
    first: NDArray[np.intp]  # [branch, PE − 1]
    end: NDArray[np.intp]
    service: Floats  # [branch]: the hours of a stop, whatever it brings
    of_depots: NDArray[np.intp]  # [depot, PE − 1]: the first span and the end

    @property
    def single(self) -> bool:
        """Whether each branch has at most one span, and the same in every PE."""
        same = (self.first == self.first[:, :1]) & (self.end == self.end[:, :1])
        return bool((same & (self.end - self.first <= 1)).all())

    def hull(self) -> tuple[Floats, Floats]:
        """For each branch, the first and the last moment of all its spans."""
        opens, closes = np.array([*self.spans, (0.0, np.inf)], dtype=float).T
        always = self.first == self.end
        first = np.where(always, -1, self.first)
        last = np.where(always, -1, self.end - 1)
        return opens[first].min(axis=1), closes[last].max(axis=1)


def known_pes(problem: Problem) -> int:
    return problem.settings.horizon + CLOSED_SPELL


def depot_halt(problem: Problem, depot: int, pe: int) -> Halt:
    first, end = opening_hours(problem).of_depots[depot, pe - 1].tolist()
    return Halt(depot, problem.depots[depot].reload_minutes / 60, first, end)


@derived
def opening_hours(problem: Problem) -> OpeningHours:
    pes = known_pes(problem)
    days = problem.settings.pe_days
    spans = list[Span]()
    places: dict[tuple[Span, ...], tuple[int, int]] = {(): (0, 0)}

    def place_of(own: tuple[Span, ...]) -> tuple[int, int]:
        if own not in places:
            places[own] = len(spans), len(spans) + len(own)
            spans.extend(own)
        return places[own]

    def row_of(branch: Branch, closed: Days) -> list[tuple[int, int]]:
        if not (closed or varies(branch.open_hours)):
            return [place_of(_spans(problem, branch, 1, closed))] * pes
        return [place_of(_spans(problem, branch, pe, closed)) for pe in range(1, pes + 1)]

    rows: dict[object, int] = {}
    bounds = list[list[tuple[int, int]]]()
    numbers = []
    past_midnight = latest_return(problem) > 24
    for branch in problem.branches:
        timed = branch.open_hours or branch.open_from or branch.open_until is not None
        closed = branch.closed_days if timed or days > 1 or past_midnight else Days()
        key = branch.open_hours, branch.open_from, branch.open_until, closed
        numbers.append(rows.setdefault(key, len(rows)))
        if len(bounds) < len(rows):
            bounds.append(row_of(branch, closed))
    table = np.array(bounds, dtype=np.intp).reshape(-1, pes, 2)[np.array(numbers, dtype=np.intp)]
    service = np.array([branch.service_minutes / 60 for branch in problem.branches], dtype=float)
    of_depots = np.zeros((len(problem.depots), pes, 2), dtype=np.intp)
    for row, depot in zip(of_depots, problem.depots, strict=True):
        if depot.open_hours:
            by_pe = (
                _listed(problem, depot.open_hours, pe + 1, range(days + 1)) for pe in range(pes)
            )
            row[:] = [place_of(_to_come(problem, own)) for own in by_pe]
    return OpeningHours(spans, table[..., 0], table[..., 1], service, of_depots)


def _listed(
    problem: Problem, hours: Hours, pe: int, days: Iterable[int]
) -> list[tuple[float, float]]:
    """On these days of a PE, from 0, and on the day before it."""
    first = problem.calendar.date(pe)
    weekday = problem.calendar.weekdays(pe)[0]
    return [
        (opens + 24 * day, closes + 24 * day)
        for day in (-1, *days)
        for opens, closes in hours_on(
            hours, (weekday + day) % 7, first and first + datetime.timedelta(day)
        )
    ]


def _to_come(problem: Problem, spans: list[tuple[float, float]]) -> tuple[Span, ...]:
    """In order, less those that are over before any truck starts. One at least remains."""
    earliest = min((start for start, _ in _departures(problem)), default=0.0)
    spans = sorted(spans) or [NEVER_OPEN]
    return tuple(Span(*span) for span in [s for s in spans if s[1] >= earliest] or spans[-1:])


def _spans(problem: Problem, branch: Branch, pe: int, shut: Days) -> tuple[Span, ...]:
    # The days of the PE, and the one after it.
    closed = problem.calendar.on_days(shut, pe, problem.settings.pe_days + 1)
    if all(closed[:-1]):  # that is another rule's business
        closed = [False] * len(closed)
    days = [day for day in range(len(closed)) if not closed[day]]
    opens = branch.open_from or 0.0
    closes = math.inf if branch.open_until is None else branch.open_until
    if branch.open_hours:
        spans = _listed(problem, branch.open_hours, pe, days)
    elif any(closed[:-1]):
        morning = min((truck.start_time for truck in problem.fleet), default=0.0)
        evening = 24 - MIDNIGHT_MARGIN if closes == math.inf else closes
        daily = branch.open_from or branch.open_until is not None
        # With no hours of its own, a branch that was closed opens when the trucks start.
        spans = [
            (24 * day + (opens if daily or not closed[day - 1] else morning), 24 * day + evening)
            for day in days
        ]
    elif closes == math.inf and closed[-1] and latest_return(problem) > 24:
        spans = [(opens, 24 * len(days) - MIDNIGHT_MARGIN)]
    elif (opens, closes) == (0, math.inf):
        return ()
    else:
        spans = [(opens, closes)]
        if not closed[1] and _served_after_midnight(problem, opens, closes):
            spans.append((opens + 24, closes + 24))
    return _to_come(problem, spans)


def _served_after_midnight(problem: Problem, opens: float, closes: float) -> bool:
    """Whether a truck starts too late for the span, and is still at work for tomorrow's."""
    return any(closes < start and opens + 24 < end for start, end in _departures(problem))


def latest_return(problem: Problem) -> float:
    """Of any shift, in hours after the midnight before its start."""
    return max((end for _, end in _departures(problem)), default=0.0)


@derived
def _departures(problem: Problem) -> set[tuple[float, float]]:
    """The hours of the day at which shifts start, each with the hour at which it ends."""
    stated = [(shift.start, shift.until) for shift in problem.shifts]
    if any(shift.hours > 24 for shift in problem.shifts):
        stated.append((0.0, 48.0))
    for truck in problem.vehicles:
        hours = (truck.shift_hours or LONGEST_WAIT) + truck.overtime_hours
        end = truck.start_time + hours if truck.back_by is None else truck.back_by
        stated.append((truck.start_time, end + 24 if truck.night_hours else end))
    return {(start, end if end > start else end + 24) for start, end in stated}


@derived
def remote_branches(problem: Problem) -> list[bool]:
    """Whether a shift that calls there may spend a night out: all, unless some are marked."""
    marks = [branch.remote for branch in problem.branches]
    return marks if any(marks) else [True] * len(marks)
