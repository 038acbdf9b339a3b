"""The drivers' sheets: one for each vehicle, PE and shift.

A sheet is a list of blocks. `loading` makes those above a trip's table and `stops` makes its rows,
which `rows` puts in order.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from perv_core.files.exports.journeys import Journey, Shapes, journeys
from perv_core.files.exports.times import date_at
from perv_core.messages import InputError
from perv_core.model import Plan, Problem
from perv_core.rules.shifts import shifts_of
from perv_core.week.changes import ChangedSheet
from perv_gui.base import i18n
from perv_gui.base.i18n import tr
from perv_gui.base.theme import LIGHT
from perv_gui.printing.blocks import ACROSS, WIDTH, Block, Column, Piece, gap, paginate
from perv_gui.printing.figures import day_title, fault_line, moment
from perv_gui.printing.frame import Frame
from perv_gui.printing.loading import loading_list
from perv_gui.printing.pages import print_pdf
from perv_gui.printing.pen import BODY, RIGHT, SMALL, STRONG, TITLE, Style, rule, write
from perv_gui.printing.routes import draw_map
from perv_gui.printing.rows import trip_rows
from perv_gui.printing.stops import column_heads
from perv_gui.printing.text import Cell

MAP_HEIGHTS = (380, 320, 260)  # the tallest that costs no extra page
WARNING = Style(11, bold=True, colour=LIGHT.bad)
VEHICLE, DAY = Column(0, 360), Column(370, WIDTH - 370)


def sheets_pdf(problem: Problem, plan: Plan, shapes: Shapes, pe: int | None) -> bytes:
    routes = [journey for journey in journeys(problem, plan) if pe in (None, journey.pe)]
    if not routes:
        raise InputError(tr("There are no routes, so there are no drivers' sheets to print."))
    days = [list(day) for _, day in groupby(routes, lambda j: (j.pe, j.vehicle.id, j.shift))]
    sheets = ((_footer(problem, day), sheet(problem, day, shapes)) for day in days)
    return print_pdf(tr("Drivers' sheets"), sheets)


def changed_sheets_pdf(
    problem: Problem, plan: Plan, shapes: Shapes, changes: Sequence[ChangedSheet]
) -> bytes:
    """Each says what is new on it. One that is void has a page that says so."""
    week = journeys(problem, plan)
    sheets = []
    for change in changes:
        pe, vehicle, _ = change.key
        day = [one for one in week if (one.pe, one.vehicle.id, one.shift) == change.key]
        notes = _what_changed(problem, change)
        if change.is_void:
            title = f"{vehicle} · {day_title(problem, pe)}"
            sheets.append((title, [Block(Cell(ACROSS).add(title, TITLE).pieces), *notes]))
        else:
            sheets.append((_footer(problem, day), sheet(problem, day, shapes, notes)))
    return print_pdf(tr("Drivers' sheets"), sheets)


def _what_changed(problem: Problem, change: ChangedSheet) -> list[Block]:
    def names(branches: Sequence[str]) -> str:
        return "; ".join(problem.label(b) if b in problem.branch_index else b for b in branches)

    if change.is_new:
        return []
    cell = Cell(ACROSS)
    if change.is_void:
        cell.add(tr("Your earlier sheet is cancelled. Make no more of its stops."), WARNING)
    else:
        cell.add(tr("This sheet replaces your earlier one."), WARNING)
    if change.added:
        cell.add(tr("Added: {branches}", branches=names(change.added)))
    if change.removed:
        cell.add(tr("Taken off: {branches}", branches=names(change.removed)))
    return [Block([*cell.pieces, gap(cell.bottom, 8)])]


def sheet(
    problem: Problem, day: list[Journey], shapes: Shapes, notes: Sequence[Block] = ()
) -> list[Block]:
    header = _header(problem, day)
    trips = [block for journey in day for block in _trip(problem, journey, day)]
    trips[-1] = replace(trips[-1], stays_with_next=True)  # the signatures never stand alone
    layouts = [
        [header, *notes, _map(problem, day, shapes, height), *trips, _signatures()]
        for height in MAP_HEIGHTS
    ]
    return min(layouts, key=lambda blocks: len(paginate(blocks)))


def _footer(problem: Problem, day: list[Journey]) -> str:
    first = day[0]
    driver = problem.driver_label(first.trip.driver)
    parts = first.vehicle.id, driver, day_title(problem, first.pe), _shift_name(problem, first)
    return " · ".join(filter(None, parts))


def _shift_name(problem: Problem, journey: Journey) -> str:
    """Only where the vehicle has several, each of which may have its own driver."""
    shifts = len(shifts_of(problem, journey.vehicle, journey.pe))
    if shifts < 2:
        return ""
    return tr("Shift {number} of {shifts}", number=journey.shift + 1, shifts=shifts)


def _trip_colour(journey: Journey) -> str:
    return LIGHT.nth(journey.number - 1)


def _header(problem: Problem, day: list[Journey]) -> Block:
    first = day[0]
    summary = tr(
        "From {depot} at {departure}, back at {back} · {distance} · stops: {stops}",
        depot=first.depot.label,
        departure=moment(problem, first.pe, first.trip.departure),
        back=moment(problem, first.pe, day[-1].trip.back),
        distance=i18n.distance(sum(journey.trip.km for journey in day)),
        stops=sum(len(journey.calls) for journey in day),
    )
    kind = " · ".join(filter(None, (tr("Driver's sheet"), problem.name)))
    left = Cell(VEHICLE).add(kind, SMALL).add(first.vehicle.id, TITLE)
    who = problem.driver_label(first.trip.driver), _shift_name(problem, first)
    left.add(" · ".join(filter(None, who)), STRONG)
    # A signed sheet is filed, and then it needs its year.
    leaves = date_at(problem, first.pe, first.trip.departure)
    right = Cell(DAY, side=RIGHT).add(str(leaves.year) if leaves else "", SMALL)
    right.bottom = max(right.bottom, left.pieces[0].bottom)
    right.add(day_title(problem, first.pe), TITLE)
    below = Cell(ACROSS, max(left.bottom, right.bottom) + 4).add(summary)
    if first.begun and problem.today:
        below.add(tr("As it stood at {time}.", time=moment(problem, 1, problem.today.hour)), STRONG)
    return Block([*left.pieces, *right.pieces, *below.pieces, gap(below.bottom, 8)])


def _map(problem: Problem, day: list[Journey], shapes: Shapes, height: int) -> Block:
    def draw(painter: QPainter) -> None:
        points = [point for journey in day for point in journey.course(shapes)]
        frame = Frame(WIDTH, height, points, problem.geographic)
        draw_map(painter, frame, problem, day, shapes, _trip_colour)

    return Block([Piece(0, height, draw)])


def _trip(problem: Problem, journey: Journey, day: list[Journey]) -> Iterator[Block]:
    band, heads = _band(problem, journey, day), column_heads(problem)
    yield band
    for block in (*_warnings(problem, journey), *loading_list(problem, journey), heads):
        yield replace(block, heading=(band,))
    for block in trip_rows(problem, journey):
        yield replace(block, heading=(band, heads))


def _band(problem: Problem, journey: Journey, day: list[Journey]) -> Block:
    if day[0].number == 1:
        title = tr("Trip {number} of {trips}", number=journey.number, trips=len(day))
    else:  # a later shift's trips keep the numbers that the dispatcher knows them by
        title = tr("Trip {number}", number=journey.number)
    facts = tr(
        "{departure} to {back} · {distance} · stops: {stops}",
        departure=moment(problem, journey.pe, journey.trip.departure),
        back=moment(problem, journey.pe, journey.trip.back),
        distance=i18n.distance(journey.trip.km),
        stops=len(journey.calls),
    )

    def draw(painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, WIDTH, 24), QColor(LIGHT.window))
        painter.fillRect(QRectF(0, 0, 5, 24), QColor(_trip_colour(journey)))
        write(painter, QRectF(12, 0, 188, 24), title, STRONG)
        write(painter, QRectF(200, 0, WIDTH - 208, 24), facts, BODY, RIGHT)

    return Block([Piece(10, 28, draw)], stays_with_next=True)


def _warnings(problem: Problem, journey: Journey) -> Iterator[Block]:
    for fault in journey.faults:
        text = fault_line(problem, journey.pe, fault)
        yield Block(Cell(ACROSS).add(text, WARNING).pieces, stays_with_next=True)


def _signatures() -> Block:
    def draw(painter: QPainter) -> None:
        fields = tr("Driver"), tr("Date"), tr("Odometer, out and in"), tr("Dispatcher")
        step = (WIDTH + 20) / len(fields)
        for place, field in enumerate(fields):
            rule(painter, place * step, (place + 1) * step - 20, 40, LIGHT.muted)
            write(painter, QRectF(place * step, 42, step - 20, 14), field, SMALL)

    return Block([Piece(0, 56, draw)])
