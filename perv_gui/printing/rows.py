"""What happens on a trip, in order: loadings, stops, breaks, nights and the return."""

from collections.abc import Iterator
from dataclasses import replace

from perv_core.files.exports.journeys import Journey
from perv_core.files.exports.times import SLACK
from perv_core.model import Problem
from perv_gui.base.i18n import tr
from perv_gui.printing.blocks import Block
from perv_gui.printing.stops import done_row, loading_row, pause_row, return_row, stop_row


def trip_rows(problem: Problem, journey: Journey) -> list[Block]:
    # A pause that begins as the work at a place does comes after that work.
    timed = sorted([*_calls(problem, journey), *_pauses(problem, journey)], key=lambda row: row[0])
    *rows, last = (block for _, block in timed)
    rows[-1] = replace(rows[-1], stays_with_next=True)
    return [*rows, last]


def _calls(problem: Problem, journey: Journey) -> Iterator[tuple[float, Block]]:
    turn = len(journey.calls) + 1  # the codes change sides from row to row
    if first := journey.loading_first:
        yield first.starts, loading_row(problem, journey, first, 0)
    for call in journey.calls:
        yield call.start, (done_row if call.done else stop_row)(problem, journey.pe, call)
    if (last := journey.loading_last) and last.depot != journey.depot.id:
        yield last.starts, loading_row(problem, journey, last, turn)
        turn += 1
    yield journey.trip.back, return_row(problem, journey, turn)


def _pauses(problem: Problem, journey: Journey) -> Iterator[tuple[float, Block]]:
    trip = journey.trip
    for title, spans in ((tr("Break"), trip.breaks), (tr("Night on the road"), trip.nights)):
        for start, end in spans:
            where = _where(journey, start)
            yield start + SLACK, pause_row(problem, journey.pe, title, where, start, end)


def _where(journey: Journey, hour: float) -> str:
    for call in journey.calls:
        if call.arrival - SLACK <= hour <= call.end + SLACK:
            return tr("at {place}", place=call.branch.label)
    if hour < journey.trip.departure:
        return tr("at {place}", place=journey.before[0].label)
    places = zip(journey.places, journey.times, strict=True)
    ahead = next((place for place, time in places if time > hour), journey.after[-1])
    return tr("on the way to {place}", place=ahead.label)
