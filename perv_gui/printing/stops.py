"""The table of a trip's stops. A row is as tall as its texts need."""

import datetime

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from perv_core.files.exports.journeys import Call, Journey
from perv_core.model import Branch, Depot, Order, Problem
from perv_core.model.plan import Loading
from perv_core.stock.demand import planned_stocks
from perv_core.stock.sites import order_hours
from perv_gui.base.i18n import address, tr
from perv_gui.base.theme import LIGHT
from perv_gui.printing import navigation
from perv_gui.printing.blocks import ACROSS, WIDTH, Block, Column, Piece, gap
from perv_gui.printing.figures import day_of, goods, hour_of, level, moment, opening_hours
from perv_gui.printing.gauges import tank_lines
from perv_gui.printing.loading import full_load
from perv_gui.printing.pen import RIGHT, SMALL, STRONG, Style, rule, write
from perv_gui.printing.text import Cell

NUMBER, PLACE, TIME = Column(2, 26), Column(28, 204), Column(238, 106)
PLANNED, DELIVERED = Column(344, 120), Column(472, 54)
RECEIPT = Column(534, WIDTH - 534)  # the signature and the QR code
NOTE = Column(PLACE.left + 8, DELIVERED.right - PLACE.left - 8)
UNDER = Column(PLACE.left, DELIVERED.right - PLACE.left)
PADDING = 5
LEAST_ROW = 42  # room to sign
DROP_SPACING = 6
DETAIL = Style(11)
DONE = Style(11, colour=LIGHT.muted)


def column_heads(problem: Problem) -> Block:
    titles = [
        Cell(PLACE, 8).add(tr("Branch"), SMALL),
        Cell(TIME, 8).add(tr("Arrival"), SMALL),
        Cell(PLANNED, 8, RIGHT).add(tr("Planned"), SMALL),
        Cell(DELIVERED, 8).add(tr("Delivered"), SMALL),
    ]
    if problem.geographic:
        titles.append(Cell(RECEIPT, 8, RIGHT).add(tr("Scan a code to navigate"), SMALL))
    bottom = max(title.bottom for title in titles) + 3
    pieces = [piece for title in titles for piece in title.pieces]
    return Block([*pieces, _rule(bottom, LIGHT.text)], stays_with_next=True)


def stop_row(problem: Problem, pe: int, call: Call) -> Block:
    number = Cell(NUMBER, PADDING).add(str(call.number), STRONG)
    pieces = [*number.pieces, *_place(problem, pe, call), *_times(problem, pe, call)]
    pieces += _drops(problem, call)
    pieces += tank_lines(problem, call, UNDER, max(piece.bottom for piece in pieces))
    pieces += _note(call.branch.note, max(piece.bottom for piece in pieces) + 3)
    code, signature = _receipt_columns(problem, call.number)
    pieces.append(_signature(signature, navigation.SIZE if problem.geographic else LEAST_ROW))
    again = Cell(PLACE, PADDING).add(tr("Stop {number}, continued", number=call.number), SMALL)
    return Block(_closed(problem, call.branch, pieces, code), continued=(Block(again.pieces),))


def done_row(problem: Problem, pe: int, call: Call) -> Block:
    """One grey line, so that nobody goes there again."""
    brought = " · ".join(goods(problem, name, count) for name, count in call.units.items() if count)
    cells = (
        Cell(NUMBER, PADDING).add(str(call.number), DONE),
        Cell(PLACE, PADDING).add(call.branch.label, DONE),
        Cell(TIME, PADDING).add(moment(problem, pe, call.start), DONE),
        Cell(Column(PLANNED.left, WIDTH - PLANNED.left), PADDING).add(
            tr("Done: {goods}", goods=brought), DONE
        ),
    )
    bottom = max(cell.bottom for cell in cells) + PADDING
    return Block([*(piece for cell in cells for piece in cell.pieces), _rule(bottom, LIGHT.border)])


def return_row(problem: Problem, journey: Journey, turn: int) -> Block:
    """Where the trip ends: at home, or where the next one loads."""
    depot, last = journey.after[-1], journey.loading_last
    if depot == journey.depot:
        title = tr("Back to {depot}", depot=depot.label)
    else:
        title = tr("On to {depot}, to load", depot=depot.label)
    if last and last.depot == depot.id:
        return _depot_row(problem, journey, depot, title, turn, last, _top_up(problem, journey))
    return _depot_row(problem, journey, depot, title, turn)


def loading_row(problem: Problem, journey: Journey, loading: Loading, turn: int) -> Block:
    depot = problem.depots[problem.depot_index[loading.depot]]
    note = _top_up(problem, journey) if loading is journey.loading_last else ""
    title = tr("Load at {depot}", depot=depot.label)
    return _depot_row(problem, journey, depot, title, turn, loading, note)


def pause_row(problem: Problem, pe: int, title: str, where: str, start: float, end: float) -> Block:
    place = Cell(PLACE, PADDING).add(title, STRONG).add(where, DETAIL)
    time = _time(problem, pe, start)
    same_day = day_of(problem, pe, start) == day_of(problem, pe, end)
    until = hour_of(end) if same_day else moment(problem, pe, end)
    beside = Cell(Column(PLANNED.left, WIDTH - PLANNED.left), PADDING)
    beside.add(tr("until {time}", time=until))
    bottom = max(place.bottom, time.bottom) + PADDING
    shade = Piece(0, 1, lambda p: p.fillRect(QRectF(0, 0, WIDTH, bottom), QColor(LIGHT.window)))
    return Block([shade, *place.pieces, *time.pieces, *beside.pieces, _rule(bottom, LIGHT.border)])


def _top_up(problem: Problem, journey: Journey) -> str:
    return tr(
        "For the next shift, load until {goods} is on board.", goods=full_load(problem, journey)
    )


def _depot_row(
    problem: Problem,
    journey: Journey,
    depot: Depot,
    title: str,
    turn: int,
    loading: Loading | None = None,
    note: str = "",
) -> Block:
    place = Cell(PLACE, PADDING).add(title, STRONG)
    _add_position(place.add(address(depot)), problem, depot)
    time = _time(problem, journey.pe, loading.starts if loading else journey.trip.back)
    if loading and loading.ends > loading.starts:
        time.add(tr("until {time}", time=hour_of(loading.ends)), DETAIL)
    pieces = [*place.pieces, *time.pieces, *_note(note, max(place.bottom, time.bottom) + 3)]
    return Block(_closed(problem, depot, pieces, _receipt_columns(problem, turn)[0]))


def _place(problem: Problem, pe: int, call: Call) -> list[Piece]:
    branch = call.branch
    cell = Cell(PLACE, PADDING).add(branch.label, STRONG)
    if branch.address != branch.label:
        cell.add(address(branch))
    if branch.phone:
        cell.add(tr("Phone {phone}", phone=branch.phone))
    _add_position(cell, problem, branch, branch.id if branch.name else "")
    for order in call.orders:
        cell.add(_order(problem, order))
        cell.add(_order_hours(problem, order, pe, call.start), STRONG)
    return cell.pieces


def _order(problem: Problem, order: Order) -> str:
    if order.quantity is None:
        return " ".join(filter(None, (tr("Order {id}: fill", id=order.id), order.product)))
    ordered = goods(problem, problem.order_product(order), order.quantity)
    if order.min_quantity:
        least = goods(problem, problem.order_product(order), order.min_quantity)
        return tr("Order {id}: {least} to {most}", id=order.id, least=least, most=ordered)
    return tr("Order {id}: exactly {goods}", id=order.id, goods=ordered)


def _order_hours(problem: Problem, order: Order, pe: int, hour: float) -> str:
    """Only the times that the customer gave, and that fall on the day of the call."""
    limits = order_hours(problem, problem.branch_index[order.branch], (order.id,), pe)
    opens, closes = (
        isinstance(day, datetime.datetime)
        and limit > 0
        and limit // 24 == hour // 24
        and hour_of(limit)
        for day, limit in zip((order.start, order.until), limits, strict=True)
    )
    if opens and closes:
        return tr("Wanted {start} to {end}", start=opens, end=closes)
    if opens:
        return tr("Not before {time}", time=opens)
    return tr("Wanted by {time}", time=closes) if closes else ""


def _add_position(cell: Cell, problem: Problem, place: Depot | Branch, code: str = "") -> None:
    """To type into a truck's navigator, or to tap where the sheet is read on the phone itself."""
    if problem.geographic:
        where = navigation.coordinates(place)
        if navigation.is_rough(place):
            where = tr("Go by the address")
        text = " · ".join(filter(None, (code, where)))
        cell.add(text, SMALL, navigation.link(place))
    else:
        cell.add(code, SMALL)


def _time(problem: Problem, pe: int, hours: float) -> Cell:
    return Cell(TIME, PADDING).add(hour_of(hours), STRONG).add(day_of(problem, pe, hours), STRONG)


def _times(problem: Problem, pe: int, call: Call) -> list[Piece]:
    """A stop is dated by its unloading, even if the truck came the evening before."""
    same_day = day_of(problem, pe, call.arrival) == day_of(problem, pe, call.start)
    cell = _time(problem, pe, call.arrival if same_day else call.start)
    if same_day and hour_of(call.start) != hour_of(call.arrival):
        cell.add(tr("wait until {time}", time=hour_of(call.start)), DETAIL)
    if spans := opening_hours(problem, call.branch, pe, call.start):
        cell.add(tr("Opening hours"), SMALL).add("\n".join(spans), DETAIL)
    return cell.pieces


def _drops(problem: Problem, call: Call) -> list[Piece]:
    """Each product's quantity, beside a line for what was really delivered."""
    cell, blanks = Cell(PLANNED, PADDING, RIGHT), []
    for product, count in call.units.items():
        if count <= 0 < call.quantity:
            continue
        tanks = call.drop.tanks.get(product, {})
        cell.add(_measure(problem, call, product), DETAIL)
        cell.add(goods(problem, product, count), STRONG)
        if len(tanks) > 1:
            for tank, part in tanks.items():
                cell.bottom += DROP_SPACING
                cell.add(tr("tank {tank}: {goods}", tank=tank, goods=goods(problem, "", part)))
                _add_compartments(cell, call, product, tank)
                blanks.append(_rule(cell.bottom + 2, LIGHT.muted, DELIVERED))
        else:
            blanks.append(_rule(cell.bottom + 2, LIGHT.muted, DELIVERED))
            for tank in tanks:
                cell.add(tr("into tank {tank}", tank=tank), DETAIL)
        if len(tanks) < 2 or not any(lot.tank for lot in call.compartments.values()):
            _add_compartments(cell, call, product)
        cell.bottom += DROP_SPACING
    return [*cell.pieces, *blanks]


def _add_compartments(cell: Cell, call: Call, product: str, tank: str | None = None) -> None:
    """Those that are emptied into this tank, or with none into any."""
    numbers = [
        str(number)
        for number, lot in call.compartments.items()
        if lot.product == product and tank in (None, lot.tank)
    ]
    if numbers:
        cell.add(tr("compartment {numbers}", numbers="+".join(numbers)), DETAIL)


def _measure(problem: Problem, call: Call, product: str) -> str:
    if call.drop.measures.get(product) == "exactly":
        return tr("Exactly")
    if product not in call.drop.fills:
        return ""
    if not call.drop.fills[product]:
        return tr("Part load: only")
    item = next(item for item in planned_stocks(problem, call.branch) if item.product == product)
    if item.fill_to is None:
        return tr("Fill: about")
    return tr("Fill to {level}: about", level=level(problem, item.refill_level, item.capacity))


def _note(text: str, top: float) -> list[Piece]:
    """With a bar beside it, so that it is not missed."""

    def bar(line: Piece) -> Piece:
        box = QRectF(PLACE.left, 0, 3, line.height + 0.5)
        return line._replace(draw=lambda painter: painter.fillRect(box, QColor(LIGHT.text)))

    lines = Cell(NOTE, top).add(text).pieces
    return [*lines, *map(bar, lines)]


def _receipt_columns(problem: Problem, number: int) -> tuple[float, Column]:
    """Where the code and the signature go.

    They change sides from row to row: a camera aimed at one of two codes that touch may read
    the other, and send the driver to the wrong branch.
    """
    if not problem.geographic:
        return RECEIPT.right, RECEIPT
    width = RECEIPT.width - navigation.SIZE - 4
    if number % 2:
        return RECEIPT.right - navigation.SIZE, Column(RECEIPT.left, width)
    return RECEIPT.left, Column(RECEIPT.right - width, width)


def _signature(column: Column, row_height: float) -> Piece:
    def draw(painter: QPainter) -> None:
        write(painter, QRectF(column.left, 0, column.width, 13), tr("Received by"), SMALL)

    return Piece(PADDING, row_height - 2 * PADDING, draw)


def _closed(problem: Problem, place: Depot | Branch, row: list[Piece], left: float) -> list[Piece]:
    """The row with its place's code at `left`, and a rule under it."""
    row = [*row, gap(max(piece.bottom for piece in row), PADDING)]
    if problem.geographic:
        row.append(navigation.qr_code(place, left, 0))
    return [*row, _rule(max(piece.bottom for piece in row), LIGHT.border)]


def _rule(top: float, colour: str, column: Column = ACROSS) -> Piece:
    return Piece(top, 1, lambda painter: rule(painter, column.left, column.right, 0.5, colour))
