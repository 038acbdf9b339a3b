"""The scale bar, on the screen and on paper."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from perv_gui.base import habits
from perv_gui.base.i18n import amount
from perv_gui.map.geometry import Camera, round_length
from perv_gui.widgets import symbols
from perv_gui.widgets.batch import draw_segments

WIDTH, HEIGHT = 140, 22
LONGEST_BAR = 80
FEET_PER_MILE = 5280


def paint_scale(painter: QPainter, camera: Camera, colour: str) -> QRectF:
    """In the bottom right corner. Returns the room that it takes."""
    box = QRectF(camera.width - WIDTH, camera.height - HEIGHT, WIDTH, HEIGHT)
    length, label = _bar(LONGEST_BAR / camera.zoom)
    right, y = camera.width - 10, box.center().y() + 2.5
    left = round(right - length * camera.zoom)
    bar = [(left, y, right, y), (left, y, left, y - 5), (right, y, right, y - 5)]
    draw_segments(painter, np.reshape(bar, (-1, 2, 2)), colour, 1.2)
    painter.setFont(symbols.small_font())
    align = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight
    painter.drawText(QRectF(0, box.top(), left - 5, HEIGHT), align, label)
    return box


def _bar(most_km: float) -> tuple[float, str]:
    """The km of a round length in the local unit, and its label."""
    local = habits.current()
    unit, size = local.distance_unit, local.km_per_unit
    if most_km < size:
        unit, size = ("ft", size / FEET_PER_MILE) if local.miles else ("m", size / 1000)
    length = round_length(most_km / size)
    return length * size, f"{amount(length)} {unit}"
