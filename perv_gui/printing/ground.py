"""The ground under a printed map."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from perv_core.model.travel import Floats
from perv_core.streets.match import CREDIT
from perv_gui.base.theme import LIGHT
from perv_gui.map.base_map import Layer, cropped, outlines
from perv_gui.map.street_names import paint_credit, paint_street_names
from perv_gui.map.streets import extracts_in, paint_streets
from perv_gui.printing.frame import Frame
from perv_gui.printing.pen import stroke

LEAST_MAPPED_KM = 40.0  # any closer, the coarse coast would put a seaside town in the sea
LINES: tuple[tuple[Layer, str, float], ...] = (
    ("states", LIGHT.border, 0.9),
    ("countries", "#9a9d9a", 1.3),
)


def draw_ground(painter: QPainter, frame: Frame, marks: Floats, credit: str) -> list[QRectF]:
    """Streets' names keep clear of the `marks`. `credit` is that of the places' positions.

    Returns the room that any credit takes.
    """
    camera, projection = frame.camera, frame.projection
    _draw_base_map(painter, frame)
    if extracts := extracts_in(camera, projection):
        for extract in extracts:
            paint_streets(painter, camera, projection, extract, LIGHT)
        paint_street_names(painter, camera, projection, LIGHT, marks)
        credit = credit or CREDIT
    return [paint_credit(painter, frame.box.bottomLeft(), credit, LIGHT)] if credit else []


def _draw_base_map(painter: QPainter, frame: Frame) -> None:
    camera = frame.camera
    mapped = frame.projection.geographic and camera.width / camera.zoom >= LEAST_MAPPED_KM
    painter.fillRect(frame.box, QColor(LIGHT.water if mapped else LIGHT.land))
    if not mapped:
        return
    _fill(painter, frame, "land", LIGHT.land)
    _fill(painter, frame, "lakes", LIGHT.water)
    for layer, colour, width in LINES:
        painter.setPen(stroke(colour, width))
        for line in _nearby(frame, layer):
            painter.drawPolyline(line)


def _fill(painter: QPainter, frame: Frame, layer: Layer, colour: str) -> None:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.OddEvenFill)
    for ring in _nearby(frame, layer):
        path.addPolygon(ring)
    painter.fillPath(path, QColor(colour))


def _nearby(frame: Frame, layer: Layer) -> list[QPolygonF]:
    """Cropped, or each page would hold a continent."""
    bounds = frame.bounds(padding=2)
    return [frame.line(cropped(shape, bounds)) for shape in outlines(layer, bounds)]
