"""What to put on the truck before a trip: a figure for each product, or for each compartment."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from perv_core.evaluation.loads import spare_units
from perv_core.files.exports.journeys import Journey
from perv_core.model import Problem
from perv_core.model.now import BegunTrip
from perv_core.model.plan import Compartment
from perv_core.rules.fleet import keeps_load, kept_room
from perv_core.rules.visit import whole_packs
from perv_gui.base import i18n
from perv_gui.base.i18n import tr
from perv_gui.base.theme import LIGHT
from perv_gui.printing.blocks import WIDTH, Block, Column, Piece, gap
from perv_gui.printing.figures import goods
from perv_gui.printing.pen import BODY, SMALL, STRONG, Style, stroke
from perv_gui.printing.text import Cell

TEXT = Column(28, WIDTH - 28)
COMPARTMENT, CONTENT, RECEIVER = Column(28, 190), Column(222, 200), Column(430, WIDTH - 430)
FIGURE = Style(15, bold=True)


def loading_list(problem: Problem, journey: Journey) -> Iterator[Block]:
    if journey.begun:
        yield from _on_board(problem, journey.begun)
        return
    if keeps_load(problem, journey.vehicle):
        yield _kept_load(problem, journey)
        return
    planned = {product: count for product, count in journey.units.items() if count > 0}
    reserve = _reserve(problem, journey)
    lots = [
        lot if reserve else lot and replace(lot, reserve=0) for lot in journey.trip.compartments
    ]
    loads = {}
    for product, count in planned.items():
        in_lots = sum(lot.reserve for lot in lots if lot and lot.product == product)
        loads[product] = count + (in_lots if lots else spare_units(count, count * reserve))
    if journey.source and journey.vehicle.loads_at:
        yield _line(tr("At {depot}", depot=journey.source.label), STRONG)
    if lots:
        for number, lot in enumerate(lots):
            yield _compartment(problem, journey, number, lot)
        totals = " · ".join(goods(problem, *load) for load in loads.items())
        yield _line(tr("In all: {goods}", goods=totals), BODY)
    else:
        for product, count in loads.items():
            yield _to_tick(tr("Load {goods}", goods=goods(problem, product, count)))
    if loads != planned:
        share = i18n.percent(reserve)
        note = tr("This includes a reserve of {share} over the planned deliveries.", share=share)
        yield _line(note, SMALL)
    yield from _weight(problem, journey, loads)


def _on_board(problem: Problem, trip: BegunTrip) -> Iterator[Block]:
    """A trip that has begun is not loaded again."""
    if trip.is_over:
        return
    held: dict[str, float] = {}
    for (product, _), count in trip.on_board.items():
        held[product] = held.get(product, 0.0) + count
    totals = " · ".join(goods(problem, *load) for load in held.items()) or goods(problem, "", 0)
    yield _line(tr("Already loaded. Still on board: {goods}", goods=totals), FIGURE)


def full_load(problem: Problem, journey: Journey) -> str:
    """What a vehicle that keeps its load holds after any loading, its reserve included."""
    room = kept_room(problem, journey.vehicle)[0] * (1 + problem.reserve(journey.vehicle))
    return _room_as_goods(problem, room)


def _room_as_goods(problem: Problem, room: float) -> str:
    product = problem.product(problem.product_names[0])
    return goods(problem, product.id, whole_packs(room / product.size, product.pack or 0))


def _kept_load(problem: Problem, journey: Journey) -> Block:
    if journey.source:
        full, depot = full_load(problem, journey), journey.source.label
        return _to_tick(tr("At {depot}, load until {goods} is on board", depot=depot, goods=full))
    kept = _room_as_goods(problem, journey.on_board or 0.0)
    return _to_tick(tr("Leave already loaded, with at least {goods} on board", goods=kept))


def _compartment(problem: Problem, journey: Journey, k: int, lot: Compartment | None) -> Block:
    name = tr("Compartment {number}", number=k + 1)
    room = i18n.amount(journey.vehicle.compartments[k])
    label = Cell(COMPARTMENT, 4).add(f"{name} ({room})")
    if lot is None:
        content = Cell(CONTENT, 4).add(tr("Leave empty"))
    else:
        content = Cell(CONTENT, 2).add(
            goods(problem, lot.product, lot.quantity + lot.reserve), FIGURE
        )
    receiver = Cell(RECEIVER, 4)
    for call in journey.calls:
        if k + 1 in call.compartments:
            stop = tr("Stop {number}: {branch}", number=call.number, branch=call.branch.label)
            tank = call.compartments[k + 1].tank
            receiver.add(f"{stop}, {tr('tank {tank}', tank=tank)}" if tank else stop)
    pieces = [Piece(5, 12, _draw_box), *label.pieces, *content.pieces, *receiver.pieces]
    return Block([*pieces, gap(max(piece.bottom for piece in pieces), 1)], stays_with_next=True)


def _weight(problem: Problem, journey: Journey, loads: dict[str, float]) -> Iterator[Block]:
    weight = sum(count * problem.product(name).weight for name, count in loads.items())
    if weight and (most := journey.vehicle.max_weight):
        figures = {"weight": i18n.amount(weight), "most": i18n.amount(most)}
        yield _line(tr("Weight of the load: {weight}, of {most} allowed", **figures), BODY)
    elif weight:
        yield _line(tr("Weight of the load: {weight}", weight=i18n.amount(weight)), BODY)


def _reserve(problem: Problem, journey: Journey) -> float:
    """The trip's reserve. Packs and exact orders are loaded as planned."""
    packed = any(problem.product(name).pack for name, count in journey.units.items() if count)
    exact = all(
        call.drop.measures.get(product) == "exactly"
        for call in journey.calls
        for product, count in call.units.items()
        if count > 0
    )
    return 0.0 if packed or exact else journey.trip.reserve


def _line(text: str, style: Style) -> Block:
    return Block(Cell(TEXT, 1).add(text, style).pieces, stays_with_next=True)


def _to_tick(text: str) -> Block:
    line = Cell(TEXT, 2).add(text, FIGURE)
    return Block([Piece(5, 12, _draw_box), *line.pieces, gap(line.bottom, 1)], stays_with_next=True)


def _draw_box(painter: QPainter) -> None:
    painter.setPen(stroke(LIGHT.muted, 0.9))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(QRectF(6, 0, 12, 12))
