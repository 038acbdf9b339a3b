"""Routes on a printed map, with their directions, stop numbers and names."""

import math
from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPolygonF

from perv_core.files.exports.journeys import Journey, Shapes
from perv_core.model import Branch, Depot, Problem
from perv_core.streets.match import credit_of
from perv_gui.base.theme import LIGHT
from perv_gui.map.scale import paint_scale
from perv_gui.map.street_names import TownName, town_font, town_names
from perv_gui.printing.frame import Frame
from perv_gui.printing.ground import draw_ground
from perv_gui.printing.pen import CENTRE, Style, stroke, write

NAME = Style(10)
DEPOT_NAME = Style(11, bold=True)
NUMBER = Style(9, bold=True, colour="#ffffff")
MOST_NUMBERED_STOPS = 120
SHORTEST_LEG_WITH_ARROW = 34


def draw_map(
    painter: QPainter,
    frame: Frame,
    problem: Problem,
    routes: Sequence[Journey],
    shapes: Shapes,
    colour_of: Callable[[Journey], str],
    late: Sequence[Branch] = (),
) -> None:
    painter.save()
    painter.setClipRect(frame.box)
    stops = [(call.branch.x, call.branch.y) for journey in routes for call in journey.calls]
    credit = draw_ground(
        painter, frame, frame.pixels(np.reshape(stops, (-1, 2))), credit_of(problem)
    )
    _draw_other_branches(painter, frame, problem)
    for journey in routes:
        for leg in journey.legs(shapes):
            painter.setPen(stroke(colour_of(journey), 1.8))
            painter.drawPolyline(frame.line(leg))
            _draw_arrow(painter, frame.pixels(leg), colour_of(journey))
    labels = _Labels(painter, frame, [*credit, paint_scale(painter, frame.camera, LIGHT.muted)])
    calls = [(journey, call) for journey in routes for call in journey.calls]
    radius = 7.5 if len(calls) <= MOST_NUMBERED_STOPS else 3.0
    for depot in problem.depots:
        _draw_depot(painter, labels.reserve(depot, 7))
    for journey, call in calls:
        number = str(call.number) if len(calls) <= MOST_NUMBERED_STOPS else ""
        _draw_stop(
            painter,
            labels.reserve(call.branch, radius, aside=bool(number)),
            number,
            colour_of(journey),
        )
    for branch in late:
        draw_cross(painter, labels.reserve(branch, 5))
    for depot in problem.depots:
        labels.name(depot, DEPOT_NAME, always=True)
    for branch in [
        *late,
        *(call.branch for _, call in sorted(calls, key=lambda c: -c[1].quantity)),
    ]:
        labels.name(branch, NAME)
    names = {place.label for place in problem.places}
    for town in town_names(frame.camera, frame.projection):
        if town.text not in names:
            labels.town(town)
    painter.restore()
    painter.setPen(stroke(LIGHT.line, 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(frame.box)


def _draw_other_branches(painter: QPainter, frame: Frame, problem: Problem) -> None:
    spots = frame.pixels(problem.positions)
    box = frame.box
    seen = np.all((spots > box.topLeft().toTuple()) & (spots < box.bottomRight().toTuple()), axis=1)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor("#c2c9d2"))
    for x, y in spots[seen].tolist():
        painter.drawEllipse(QPointF(x, y), 1.8, 1.8)


def _draw_arrow(painter: QPainter, leg: np.ndarray, colour: str) -> None:
    """Short of the middle, so that the arrows of a there-and-back leg do not meet."""
    steps = np.diff(leg, axis=0)
    along = np.r_[0, np.cumsum(np.hypot(*steps.T))]
    if along[-1] < SHORTEST_LEG_WITH_ARROW:
        return
    spot = 0.42 * along[-1]
    across, down = steps[np.searchsorted(along, spot) - 1]
    painter.save()
    painter.translate(*(float(np.interp(spot, along, axis)) for axis in leg.T))
    painter.rotate(math.degrees(math.atan2(down, across)))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawPolygon(QPolygonF([QPointF(5, 0), QPointF(-4, 4), QPointF(-4, -4)]))
    painter.restore()


def _draw_depot(painter: QPainter, box: QRectF) -> None:
    painter.setPen(stroke("#ffffff", 1.2))
    painter.setBrush(QColor(LIGHT.text))
    painter.drawRect(box)


def _draw_stop(painter: QPainter, box: QRectF, number: str, colour: str) -> None:
    painter.setPen(stroke("#ffffff", 1))
    painter.setBrush(QColor(colour))
    painter.drawEllipse(box)
    write(painter, box.adjusted(-6, 0, 6, 0), number, NUMBER, CENTRE)


def draw_cross(painter: QPainter, box: QRectF) -> None:
    painter.setPen(stroke(LIGHT.bad, 2.4))
    painter.drawLine(box.topLeft(), box.bottomRight())
    painter.drawLine(box.topRight(), box.bottomLeft())


class _Labels:
    """Writes each name beside its mark, or leaves it out where it would cover something."""

    MOST_NAMES = 250
    WIDEST_NAME = 220

    def __init__(self, painter: QPainter, frame: Frame, taken: list[QRectF]) -> None:
        self._painter, self._frame = painter, frame
        self._taken = [box.getCoords() for box in taken]
        self._marks: dict[Depot | Branch, QRectF] = {}
        self._tried = 0

    def reserve(self, place: Depot | Branch, radius: float, aside: bool = False) -> QRectF:
        """The box for a mark. With `aside`, it steps out from over an earlier one."""
        box = QRectF(0, 0, 2 * radius, 2 * radius)
        box.moveCenter(self._frame.at(place.x, place.y))
        for other in self._marks.values() if aside else ():
            gap = box.center() - other.center()
            apart = math.hypot(gap.x(), gap.y())
            if apart < 1.6 * radius:
                away = gap / apart if apart else QPointF(1, 0)
                box.moveCenter(other.center() + away * 1.6 * radius)
        self._taken.append(box.getCoords())
        self._marks[place] = box
        return box

    def town(self, town: TownName) -> None:
        self._painter.setFont(font := town_font())
        self._painter.setPen(QColor(LIGHT.muted))
        box = QFontMetricsF(font).boundingRect(town.text).adjusted(-2, 0, 2, 0)
        for down in (0, -14, 14):
            box.moveCenter(QPointF(town.x, town.y + down))
            if self._covered(box) == 0:
                self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter, town.text)
                self._taken.append(box.getCoords())
                return

    def _covered(self, box: QRectF) -> float:
        left, top, right, bottom = np.array(self._taken).T
        across = (left < box.right()) & (right > box.left())
        count = np.sum(across & (top < box.bottom()) & (bottom > box.top()))
        return float(count) if self._frame.box.contains(box) else math.inf

    def name(self, place: Depot | Branch, style: Style, always: bool = False) -> None:
        mark = self._marks.pop(place, None)
        if mark is None or self._tried >= self.MOST_NAMES:
            return
        self._tried += 1
        width, height = style.width(place.label) + 3, style.size + 2
        if width > self.WIDEST_NAME:
            return
        x, y = mark.center().x() - width / 2, mark.center().y() - height / 2
        east, west = mark.right() + 2, mark.left() - width - 2
        above, below = mark.top() - height - 1, mark.bottom() + 1
        corners = [(east, y), (west, y), (x, above), (x, below)]
        if always:  # a name set off at an angle is easily taken for a neighbour's
            corners += product((east, west), (above, below))
        box = min((QRectF(*corner, width, height) for corner in corners), key=self._covered)
        covered = self._covered(box)
        if covered == 0 or (always and covered < math.inf):
            self._painter.fillRect(box, QColor(250, 250, 246, 200))
            write(self._painter, box, place.label, style, CENTRE)
            self._taken.append(box.getCoords())
