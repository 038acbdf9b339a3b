"""What a batch of files would make of a project. Nothing here changes anything."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from perv_core.data_edits.project import with_problem
from perv_core.demand.shift import forecast_shift
from perv_core.files.case.addresses import with_found
from perv_core.files.case.build import build_project, doubts_of
from perv_core.files.case.differences import Difference, differences, new_facts
from perv_core.files.case.positions import Suspect, suspects, swap_positions
from perv_core.files.case.updating import Base
from perv_core.files.intake.remembering import remembered, with_meanings
from perv_core.files.intake.styles import AS_OF, own_style, with_habits
from perv_core.files.tables.dates import parse_date
from perv_core.files.tables.layout import Source
from perv_core.files.tables.report import Report
from perv_core.messages import InputError
from perv_core.model import Branch, Depot, Project
from perv_core.model.feeds import Feeds
from perv_core.model.travel import Floats
from perv_core.streets.match import Addressed, Match
from perv_core.week import cycle

Placer = Callable[[Sequence[Addressed], Floats], Sequence[Match | None]]
DAY = dt.timedelta(1)
_SOON = dt.timedelta(62)  # a fact that is later than this is a slip
_MOST_OF_A_WEEK = dt.timedelta(4)


@dataclass(frozen=True)
class Request:
    sources: Mapping[str, Source]
    name: str = ""  # of a new case
    project: Project | None = None
    feeds: Feeds = field(default_factory=Feeds)
    remove: bool = False  # the project's rows that the files lack
    close: bool | None = False  # the week, after its tickets; with `None`, if they show it is over
    swaps: Set[Depot | Branch] = frozenset()
    found: Mapping[Addressed, Match] | None = None
    place: Placer | None = None  # for the other addresses


@dataclass(frozen=True)
class Checked:
    """`project` is `None` while there are errors."""

    project: Project | None
    report: Report
    suspects: tuple[Suspect, ...] = ()
    differences: tuple[Difference, ...] = ()
    closes: bool = False
    found: Mapping[Addressed, Match] = field(default_factory=dict)  # by `place`


def check(request: Request) -> Checked:
    notes: list[str] = []
    sources = _prepared(request, notes)
    before = request.project
    closes = before is not None and (
        _is_over(before, sources) if request.close is None else request.close
    )
    try:
        opened = _closed(before, sources) if before and closes else before
    except InputError as error:
        return Checked(None, Report(list(error.messages)), closes=closes)
    project, report, found = _built(request, sources, opened)
    report.warnings[:0] = notes
    if project is None:
        return Checked(None, report, closes=closes, found=found)
    doubts = tuple(suspects(project.problem))
    if request.swaps:
        swapped = swap_positions(project.problem, request.swaps)
        project = with_problem(project, swapped) if before else Project(swapped)
    is_new_evidence = before is None or not sources.keys().isdisjoint(("history", "demand"))
    report.warnings += doubts_of(project.problem, forecast=is_new_evidence)
    changes: list[Difference] = []
    if before and opened:
        report.warnings[:0] = filter(None, [forecast_shift(before.problem, project.problem)])
        changes += new_facts(before.problem, project.problem)
        changes += differences(opened.problem, project.problem)
    project = replace(project, feeds=remembered(request.feeds, sources.values()))
    return Checked(project, report, doubts, tuple(changes), closes, found)


def _prepared(request: Request, notes: list[str]) -> dict[str, Source]:
    sources = {key: with_meanings(s, request.feeds.meanings) for key, s in request.sources.items()}
    orders = {own_style(source).day_first for source in sources.values() if source.sheet.path}
    orders = orders - {None} or {feed.day_first for feed in request.feeds.files} - {None}
    office = orders.pop() if len(orders) == 1 else None
    start = request.project.problem.settings.start_date if request.project else None
    day = start or dt.date.today()
    return {key: with_habits(source, office, day, notes) for key, source in sources.items()}


def _built(
    request: Request, sources: dict[str, Source], project: Project | None
) -> tuple[Project | None, Report, dict[Addressed, Match]]:
    base = None if project is None else Base(project, request.remove)
    known = dict(request.found or {})
    if request.found is not None or request.place:
        sources = with_found(sources, known)
    built = build_project(sources, request.name, report := Report(), base)
    if not (request.place and report.unplaced):
        return built, report, {}
    matches = request.place(report.unplaced, np.reshape(report.positions, (-1, 2)))
    found = {place: match for place, match in zip(report.unplaced, matches, strict=True) if match}
    if found:
        sources = with_found(sources, known | found)
        built = build_project(sources, request.name, report := Report(), base)
    return built, report, found


def newest_day(source: Source, limit: dt.date) -> dt.date | None:
    """Of a file's tickets or readings, up to `limit`."""
    column = "date" if source.table == "tickets" else AS_OF.get(source.table)
    if column is None:
        return None
    day_first, days = own_style(source).day_first, []
    for cell in {*source.cells(column), source.layout.fill.get(column, "")} - {""}:
        with suppress(InputError):  # the reading tells of it
            days.append(parse_date(cell, day_first))
    return max((day for day in days if day <= limit), default=None)


def _is_over(project: Project, sources: Mapping[str, Source]) -> bool:
    """Whether the files reach the week's last day of work."""
    problem = project.problem
    if problem.settings.start_date is None:
        return False
    pes = range(1, problem.settings.periods + 1)
    working = [pe for pe in pes if any(problem.works(truck, pe) for truck in problem.fleet)]
    after = problem.calendar.date(max(working or pes) + 1)
    assert after is not None
    tickets = [row.date.date() for row in problem.tickets if not row.source]
    stocks: list[dt.date] = []
    for source in sources.values():
        if newest := newest_day(source, after + _SOON):
            (tickets if source.table == "tickets" else stocks).append(newest)
    read = max(stocks, default=dt.date.min)
    ticketed = max(tickets, default=dt.date.min)
    if ticketed < problem.settings.start_date:  # the week is then taken to have gone as planned
        return read >= after - DAY
    # On its last day, the stops whose tickets are still to come would count as missed.
    return ticketed >= after - DAY or read >= after


def _closed(project: Project, sources: Mapping[str, Source]) -> Project:
    """The next week is the usual one, unless the files show that it is over too."""
    if tickets := {key: source for key, source in sources.items() if source.table == "tickets"}:
        project = build_project(tickets, "", Report(), Base(project)) or project
    closed = cycle.close(project)
    usual = start = closed.problem.settings.start_date
    assert start is not None and usual is not None
    newest = max((newest_day(s, usual + _SOON) or usual for s in sources.values()), default=usual)
    while project.problem.settings.pe_days == 1 and newest >= start + _MOST_OF_A_WEEK:
        start += 7 * DAY
    return closed if start == usual else cycle.close(project, start)
