"""Stop numbers and names, as many as fit without covering a place or each other."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPixmap

from perv_core.model.travel import Floats
from perv_gui import theme
from perv_gui.document import WHOLE_WEEK
from perv_gui.map import symbols
from perv_gui.map.drawing import is_dense
from perv_gui.map.geometry import Camera
from perv_gui.map.scene import Scene

CELL = 3
MOST_NUMBERS = 260
MOST_NUMBERS_IN_WEEK = 70
NUMBERED_LEG = 24  # pixels; on shorter legs the numbers would hide the route
MOST_NAMES = 160
MOST_NAMES_TRIED = 250
HEIGHT = symbols.LABEL_HEIGHT


class Space:
    """Which parts of the picture are taken: an integer for each row of cells, a bit for a cell."""

    def __init__(self, camera: Camera) -> None:
        self._width, self._height = camera.width, camera.height
        self._rows = [0] * (camera.height // CELL + 2)

    def take(self, x: float, y: float, width: float, height: float) -> None:
        rows, bits = self._cells(max(0, x), max(0, y), width, height)
        self._rows[rows] = [row | bits for row in self._rows[rows]]

    def claim(self, corners: Sequence[tuple[float, float]], width: float) -> QPointF | None:
        """Take the first of these top-left corners where a label fits."""
        for x, y in corners:
            if 0 <= x <= self._width - width and 0 <= y <= self._height - HEIGHT:
                rows, bits = self._cells(x, y, width, HEIGHT)
                if not any(row & bits for row in self._rows[rows]):
                    self.take(x, y, width, HEIGHT)
                    return QPointF(round(x), round(y))
        return None

    @staticmethod
    def _cells(x: float, y: float, width: float, height: float) -> tuple[slice, int]:
        left, right = round(x / CELL), round((x + width) / CELL)
        return slice(round(y / CELL), round((y + height) / CELL)), (1 << right) - (1 << left)


def paint_labels(
    painter: QPainter, camera: Camera, scene: Scene, covered: Sequence[QRectF], lit: set[int]
) -> None:
    """The stops of the `lit` routes come first, and are labelled however busy the map is."""
    pixels = camera.to_pixels(scene.points)
    seen = camera.sees(pixels, margin=0)
    main = np.flatnonzero(seen & scene.prominent)
    main = main[np.argsort(scene.urgency[main], kind="stable")]
    depots, branches = main[main < scene.depots].tolist(), main[main >= scene.depots].tolist()
    space = Space(camera)
    for box in covered:
        space.take(box.x(), box.y(), box.width(), box.height())
    for x, y in pixels[depots].tolist():
        space.take(x - 7, y - 7, 14, 14)
    _name(painter, space, scene, pixels, depots[:MOST_NAMES])
    first = [place for route in sorted(lit) for place in scene.tours[route][1:-1] if seen[place]]
    crowded = len(branches) > 2 * MOST_NAMES_TRIED
    for x, y in pixels[first if crowded else branches].tolist():
        space.take(x - 4, y - 4, 8, 8)
    _number(painter, space, scene, pixels, first)
    _name(painter, space, scene, pixels, list(dict.fromkeys(first)))
    if crowded or is_dense(camera, scene):
        return
    branches = [place for place in branches if place not in first]
    if len(branches) <= (MOST_NUMBERS_IN_WEEK if scene.pe == WHOLE_WEEK else MOST_NUMBERS):
        roomy = {
            route
            for route in {scene.stops[place][0] for place in branches if place in scene.stops}
            if np.median(scene.leg_km[scene.arrow_route == route]) * camera.zoom > NUMBERED_LEG
        }
        stops = [p for p in branches if p in scene.stops and scene.stops[p][0] in roomy]
        _number(painter, space, scene, pixels, stops)
    if len(branches) <= (MOST_NAMES if scene.plan else MOST_NAMES_TRIED):
        _name(painter, space, scene, pixels, branches)
    if seen.sum() <= MOST_NAMES / 2:
        _name(painter, space, scene, pixels, np.flatnonzero(seen & ~scene.prominent).tolist())


def _around(x: float, y: float, width: float, gap: float) -> list[tuple[float, float]]:
    beside, centred = y - HEIGHT / 2, x - width / 2
    return [
        (x + gap, beside),
        (x - gap - width, beside),
        (centred, y - gap - HEIGHT),
        (centred, y + gap),
    ]


def _number(
    painter: QPainter, space: Space, scene: Scene, pixels: Floats, places: list[int]
) -> None:
    ink, density = theme.colours().on_accent, painter.device().devicePixelRatioF()
    for place in places:
        route, number = scene.stops[place]
        width = symbols.label_width(str(number), True)
        right, left, above, below = _around(*pixels[place].tolist(), width, 5)
        if (corner := space.claim((above, left, below, right), width)) is not None:
            badge = symbols.label(str(number), ink, scene.colour(route), 1, True, density)
            painter.drawPixmap(corner, badge)


def _name(painter: QPainter, space: Space, scene: Scene, pixels: Floats, places: list[int]) -> None:
    for place in places:
        is_depot = place < scene.depots
        width = symbols.label_width(scene.problem.places[place].label, is_depot)
        corners = _around(*pixels[place].tolist(), width, 9 if is_depot else 6)
        if (corner := space.claim(corners, width)) is not None:
            painter.drawPixmap(corner, _name_tag(painter, scene, place))


def _name_tag(painter: QPainter, scene: Scene, place: int) -> QPixmap:
    look, is_depot = theme.colours(), place < scene.depots
    ink = look.text if scene.prominent[place] else look.muted
    text, density = scene.problem.places[place].label, painter.device().devicePixelRatioF()
    return symbols.label(text, ink, look.land, 0.9 if is_depot else 0.7, is_depot, density)
