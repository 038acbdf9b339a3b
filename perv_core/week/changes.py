"""How the plan differs from the sheets that the drivers have."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from perv_core.evaluation.timetable import by_shift
from perv_core.model import Project
from perv_core.model.printed import PrintedDay, PrintedSheet, PrintedStop

SheetKey = tuple[int, str, int]  # a PE, a vehicle, and its shift
# A sheet whose stops and driver are the same is out of date only beyond these.
LOAD_DRIFT = 0.1  # of a trip's estimated load
HOURS_DRIFT = 0.5  # of the first stop of a shift that has not begun


class Visit(NamedTuple):
    pe: int  # under 1 on a day that has been driven
    vehicle: str
    starts: float
    done: bool = False


class Moved(NamedTuple):
    """With no `before` it was added, and with no `after` it is no longer planned."""

    branch: str
    before: Visit | None
    after: Visit | None


class ChangedSheet(NamedTuple):
    key: SheetKey
    added: tuple[str, ...]
    removed: tuple[str, ...]
    is_new: bool  # the truck had no sheet
    is_void: bool  # nothing is left to do on it


def with_printed(
    project: Project,
    at: datetime.datetime | None,
    pes: Iterable[int] | None = None,
    sheets: Collection[SheetKey] | None = None,
) -> Project:
    """Notes the sheets of those PEs, or of all, as printed; or only `sheets` of them."""
    problem = project.problem
    current = _sheets(project)
    days = {day.number: day for day in project.printed}
    for pe in range(1, problem.settings.periods + 1) if pes is None else pes:
        number = problem.calendar.number(pe)
        own = {key: sheet for key, sheet in current.items() if key[0] == pe}
        if sheets is not None and number in days:
            older = {(pe, sheet.vehicle, sheet.shift): sheet for sheet in days[number].sheets}
            own = {key: sheet for key, sheet in own.items() if key in sheets}
            own |= {key: sheet for key, sheet in older.items() if key not in sheets}
        days[number] = PrintedDay(number, tuple(own.values()), at)
    return replace(project, printed=tuple(days[number] for number in sorted(days)))


def last_printed(project: Project) -> datetime.datetime | None:
    return max((day.printed_at for day in project.printed if day.printed_at), default=None)


def with_latest_printed(project: Project, other: Project) -> Project:
    """With the sheets of another state of its week, if those were printed later."""
    own = last_printed(project)
    theirs = last_printed(other)
    weeks = [sum(week.closed for week in one.weeks) for one in (project, other)]
    if theirs is None or weeks[0] != weeks[1] or (own is not None and own >= theirs):
        return project
    return replace(project, printed=other.printed)


def _sheets(project: Project) -> dict[SheetKey, PrintedSheet]:
    problem = project.problem
    plan = project.plan
    if plan is None:
        return {}
    found = {}
    for shift in by_shift(plan, range(len(plan.routes))):
        stops = tuple(
            PrintedStop(
                stop.branch,
                turn,
                starts,
                stop.quantity,
                stop.fixed or any(problem.order(name).quantity for name in stop.orders),
            )
            for turn, number in enumerate(shift)
            for stop, starts in zip(
                plan.routes[number].stops, plan.trips[number].starts, strict=True
            )
        )
        first = plan.routes[shift[0]]
        sheet = PrintedSheet(first.vehicle, first.shift, plan.trips[shift[0]].driver, stops)
        found[first.pe, first.vehicle, first.shift] = sheet
    return found


def _printed(project: Project) -> dict[SheetKey, PrintedSheet]:
    return {
        (day.number - project.driven_pes, sheet.vehicle, sheet.shift): sheet
        for day in project.printed
        for sheet in day.sheets
    }


def _printed_pes(project: Project) -> set[int]:
    return {day.number - project.driven_pes for day in project.printed}


def who_moved(project: Project) -> list[Moved]:
    """Those whose day or truck is not the printed one, the soonest concerned first.

    A day with no sheets has told nobody anything, so nobody is added to it.
    """
    problem = project.problem
    plan = project.plan
    if plan is None:
        return []
    drops = project.open_week.drops if project.open_week else ()
    served = {(problem.calendar.pe_of(drop.date), drop.branch) for drop in drops if drop.delivered}
    olds = defaultdict(list)
    for (pe, vehicle, _), sheet in sorted(_printed(project).items()):
        for stop in sheet.stops:
            if (pe >= 1 or (pe, stop.branch) not in served) and stop.branch in problem.branch_index:
                olds[stop.branch].append(Visit(pe, vehicle, stop.starts))
    news = defaultdict(list)
    for route, trip in zip(plan.routes, plan.trips, strict=True):
        for planned, starts in zip(route.stops, trip.starts, strict=True):
            news[planned.branch].append(Visit(route.pe, route.vehicle, starts, bool(planned.done)))
    pes = _printed_pes(project)
    moves = [
        Moved(branch, old, new)
        for branch in olds | news
        for old, new in _unlike(olds.get(branch, []), sorted(news.get(branch, [])))
        if (not new.done and (old or new.pe in pes) if new else old and old.pe >= 1)
    ]
    return sorted(moves, key=lambda move: min((v.pe, v.starts) for v in move[1:] if v))  # type: ignore[union-attr]


def _unlike(olds: list[Visit], news: list[Visit]) -> Iterator[tuple[Visit | None, Visit | None]]:
    """One branch's visits, paired by day and truck, then by day, and the rest in their order."""
    for same_truck in (True, False):
        for old in list(olds):
            alike = (n for n in news if n.pe == old.pe and (n.vehicle == old.vehicle) == same_truck)
            if (new := next(alike, None)) is not None:
                olds.remove(old)
                news.remove(new)
                if not same_truck:
                    yield old, new
    yield from zip_longest(olds, news)


def changed_sheets(project: Project) -> list[ChangedSheet]:
    """Of the printed days. What is done changes no sheet."""
    plan = project.plan
    if plan is None:
        return []
    printed = _printed(project)
    current = _sheets(project)
    pes = {pe for pe in _printed_pes(project) if pe >= 1}
    now = project.problem.today
    found = []
    for key in sorted(key for key in printed.keys() | current.keys() if key[0] in pes):
        trips = now.shifts.get(key[1:], []) if now and key[0] == 1 else []
        done = [stop.branch for trip in trips for stop in trip.done]
        old = _to_come(printed.get(key), done)
        new = _to_come(current.get(key), done)
        other_driver = bool(old and new) and printed[key].driver != current[key].driver
        if other_driver or _differ(old, new, has_begun=bool(trips)):
            before, after = ([stop.branch for stop in stops] for stops in (old, new))
            added = tuple(name for name in after if name not in before)
            removed = tuple(name for name in before if name not in after)
            found.append(ChangedSheet(key, added, removed, key not in printed, not new))
    return found


def _to_come(sheet: PrintedSheet | None, done: Iterable[str]) -> list[PrintedStop]:
    stops = list(sheet.stops if sheet else ())
    for name in done:
        if made := next((stop for stop in stops if stop.branch == name), None):
            stops.remove(made)
    return stops


def _differ(old: list[PrintedStop], new: list[PrintedStop], has_begun: bool) -> bool:
    def outline(stops: list[PrintedStop]) -> list[tuple[str, int, float]]:
        return [(s.branch, s.trip - stops[0].trip, round(s.quantity, 2) * s.exact) for s in stops]

    if outline(old) != outline(new):
        return True
    if old and not has_begun and abs(old[0].starts - new[0].starts) > HOURS_DRIFT:
        return True
    loads: dict[int, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for before, after in zip(old, new, strict=True):
        loads[after.trip][0] += before.quantity
        loads[after.trip][1] += after.quantity
    return any(abs(after - before) > LOAD_DRIFT * before for before, after in loads.values())
