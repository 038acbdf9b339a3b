"""A line for each tank that a stop fills: its size, and blanks for its gauge."""

from collections.abc import Iterator

from perv_core.files.exports.journeys import Call
from perv_core.files.tables.units import FAMILY_OF, measure_named
from perv_core.model import Item, Problem
from perv_gui.base.i18n import tr
from perv_gui.base.theme import LIGHT
from perv_gui.printing.blocks import Column, Piece
from perv_gui.printing.figures import goods, level
from perv_gui.printing.pen import RIGHT, SMALL, Style, rule
from perv_gui.printing.text import Cell

BLANK, BEFORE, AFTER = 54, 86, 46  # widths
ROOM_TO_WRITE = 6
TANK = Style(11)


def tank_lines(problem: Problem, call: Call, across: Column, top: float) -> list[Piece]:
    after = Column(across.right - BLANK - AFTER, AFTER - 4)
    before = Column(after.left - BLANK - BEFORE, BEFORE - 4)
    pieces: list[Piece] = []
    for tank in _tanks(problem, call):
        top += ROOM_TO_WRITE if pieces else 2
        name = Cell(Column(across.left, before.left - across.left), top)
        name.add(_description(problem, tank), TANK)
        pieces += name.pieces
        for column, title in ((before, tr("Gauge before")), (after, tr("after"))):
            label = Cell(column, top + 1, RIGHT).add(title, SMALL)
            pieces += [*label.pieces, _blank(column.right + 4, label.bottom)]
        top = max(piece.bottom for piece in pieces)
    return pieces


def _tanks(problem: Problem, call: Call) -> Iterator[Item]:
    """Counted goods have no gauge, and an order may be for a tank that is not known."""
    family = FAMILY_OF.get(measure_named(problem.settings.unit))
    for name, units in call.units.items():
        product = problem.product(name)
        known = [item for item in call.branch.items if item.product == name]
        filled = call.drop.tanks.get(name)
        is_counted = family == "pallets" or product.size != 1 or (product.pack and not family)
        for tank in known or [Item(0, 0, product=name)]:
            is_filled = units > 0 and (not filled or tank.tank in filled)
            if is_filled and (tank.tank or not is_counted):
                yield tank


def _description(problem: Problem, tank: Item) -> str:
    """Such as "Tank 2: 500 gal, propane, fill limit 80%"."""
    name = tr("Tank {tank}", tank=tank.tank).strip()
    if tank.capacity and tank.has_limit:
        name = tr("{name}: {value}", name=name, value=goods(problem, "", tank.capacity))
    parts = [name, tank.product if len(problem.product_names) > 1 else ""]
    if tank.refill_level < tank.capacity:
        most = level(problem, tank.refill_level, tank.capacity)
        parts.append(tr("fill limit {level}", level=most))
    return ", ".join(filter(None, parts))


def _blank(left: float, top: float) -> Piece:
    return Piece(top, 1, lambda painter: rule(painter, left, left + BLANK, 0.5, LIGHT.muted))
