"""When unloading may start at each branch, as spans of hours in each PE."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Branch, Days, Problem, derived
from perv_core.model.travel import Floats
from perv_core.rules.day import Span

# How far past the horizon the calendar is known, and so a closed spell can move a deadline.
CLOSED_SPELL = 14
# A truck with no stated shift is not kept out longer than this for a branch to open.
LONGEST_WAIT = 12.0
# A day ends this much before midnight, so that a stop at its very end is still dated on it.
MIDNIGHT_MARGIN = 1 / 3600


@dataclass(frozen=True)
class OpeningHours:
    """A branch's spans in a PE are `spans[first : end]`. With none, it is always open."""

    spans: list[Span]
    first: NDArray[np.intp]  # [branch, PE − 1]
    end: NDArray[np.intp]
    service: Floats  # [branch]: the hours of a stop, whatever it brings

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


@derived
def opening_hours(problem: Problem) -> OpeningHours:
    pes = known_pes(problem)
    days = problem.settings.pe_days
    spans = list[Span]()
    places: dict[tuple[Span, ...], tuple[int, int]] = {(): (0, 0)}
    rows: dict[object, int] = {}
    bounds = list[list[tuple[int, int]]]()
    row_of = []
    for branch in problem.branches:
        timed = branch.open_hours or branch.open_from or branch.open_until is not None
        closed = branch.closed if timed or days > 1 or _works_past_midnight(problem) else Days()
        key = branch.open_hours, branch.open_from, branch.open_until, closed
        row_of.append(rows.setdefault(key, len(rows)))
        if len(bounds) < len(rows):
            row = []
            unlike_pes = pes if closed else 1
            for pe in range(1, unlike_pes + 1):
                own = _spans(problem, branch, problem.calendar.on_days(closed, pe, days + 1))
                if own not in places:
                    places[own] = len(spans), len(spans) + len(own)
                    spans += own
                row.append(places[own])
            bounds.append(row if closed else row * pes)
    table = np.array(bounds, dtype=np.intp).reshape(-1, pes, 2)[np.array(row_of, dtype=np.intp)]
    service = np.array([branch.service_minutes / 60 for branch in problem.branches], dtype=float)
    return OpeningHours(spans, table[..., 0], table[..., 1], service)


def _spans(problem: Problem, branch: Branch, closed: list[bool]) -> tuple[Span, ...]:
    """`closed` has the days of the PE and the one after it."""
    if all(closed[:-1]):  # that is another rule's business
        closed = [False] * len(closed)
    days = [day for day, shut in enumerate(closed) if not shut]
    opens = branch.open_from or 0.0
    closes = math.inf if branch.open_until is None else branch.open_until
    if branch.open_hours:
        spans = [(a + 24 * day, b + 24 * day) for day in (-1, *days) for a, b in branch.open_hours]
    elif any(closed[:-1]):
        morning = min((truck.start_time for truck in problem.fleet), default=0.0)
        evening = 24 - MIDNIGHT_MARGIN if closes == math.inf else closes
        daily = branch.open_from or branch.open_until is not None
        # With no hours of its own, a branch that was closed opens when the trucks start.
        spans = [
            (24 * day + (opens if daily or not closed[day - 1] else morning), 24 * day + evening)
            for day in days
        ]
    elif closes == math.inf and closed[-1] and _works_past_midnight(problem):
        spans = [(opens, 24 * len(days) - MIDNIGHT_MARGIN)]
    elif (opens, closes) == (0, math.inf):
        return ()
    else:
        spans = [(opens, closes)]
        if not closed[1] and _served_after_midnight(problem, opens, closes):
            spans.append((opens + 24, closes + 24))
    earliest = min((start for start, _ in _departures(problem)), default=0.0)
    spans.sort()
    return tuple(Span(*span) for span in [s for s in spans if s[1] >= earliest] or spans[-1:])


def _served_after_midnight(problem: Problem, opens: float, closes: float) -> bool:
    """Whether a truck starts too late for the span, and is still at work for tomorrow's."""
    return any(closes < start and opens + 24 < end for start, end in _departures(problem))


def _works_past_midnight(problem: Problem) -> bool:
    return any(end > 24 for _, end in _departures(problem))


@derived
def _departures(problem: Problem) -> set[tuple[float, float]]:
    """The hours of the day at which shifts start, each with the hour at which it ends."""
    stated = [(shift.start, shift.until) for shift in problem.shifts]
    for truck in problem.vehicles:
        hours = (truck.shift_hours or LONGEST_WAIT) + truck.overtime_hours
        end = truck.start_time + hours if truck.back_by is None else truck.back_by
        stated.append((truck.start_time, end))
    return {(start, end if end > start else end + 24) for start, end in stated}
