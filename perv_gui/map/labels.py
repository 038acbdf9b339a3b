"""Stop numbers and names, as many as fit without covering a place or each other."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from perv_core.model.travel import Floats
from perv_gui.base import theme
from perv_gui.map.crowding import room_in
from perv_gui.map.geometry import Camera
from perv_gui.map.scene import Scene
from perv_gui.map.street_names import TownName, town_font
from perv_gui.state.display import Urgency, critical_pes
from perv_gui.state.document import WHOLE_WEEK
from perv_gui.widgets import symbols
from perv_gui.widgets.batch import stamp

CELL = 3
FEW_DEPOTS = 12
MOST_FAINT_NAMES = 55
MOST_NAMES = 160
MOST_PRESSING = 25
AREA_OF_A_NAME = 14_000  # square pixels of the map, so that the names never bury the routes
MOST_NAMES_TRIED = 250
MOST_MARKS_WITH_TOWNS = 1500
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
    painter: QPainter,
    camera: Camera,
    scene: Scene,
    covered: Sequence[QRectF],
    lit: set[int],
    chosen: list[int],
    towns: Sequence[TownName] = (),
) -> list[int]:
    """Returns the stops that got a number. Those of the `lit` routes come first, and are
    labelled however busy the map is."""
    pixels = camera.to_pixels(scene.points)
    seen = camera.sees(pixels, margin=0)
    main = np.flatnonzero(seen & scene.prominent)
    due = np.r_[np.zeros(scene.depots), critical_pes(scene.problem)]
    main = main[np.argsort(due[main], kind="stable")]
    depots, branches = main[main < scene.depots].tolist(), main[main >= scene.depots].tolist()
    space = Space(camera)
    for box in covered:
        space.take(box.x(), box.y(), box.width(), box.height())
    for x, y in pixels[depots].tolist():
        space.take(x - 7, y - 7, 14, 14)

    room = room_in(camera, scene)
    busy = len(branches) > 2 * MOST_NAMES_TRIED or room == "dense"
    first = [place for route in sorted(lit) for place in scene.stops_of(route) if seen[place]]
    stops = first
    if room == "numbered":
        stops = first + [place for place in branches if place in scene.stops]
    numbered = _number(painter, space, scene, pixels, list(dict.fromkeys(stops)))

    # The urgent are named before the other marks take their room, however busy the map is.
    pressing = _pressing(scene, branches)
    for x, y in pixels[pressing].tolist():
        space.take(x - 5, y - 5, 10, 10)
    # A town with both a depot and a branch is named once.
    taken = {scene.problem.places[place].label for place in depots}
    done = list(dict.fromkeys(chosen + depots[:MOST_NAMES] + pressing))
    for place in done:
        _name(painter, space, scene, place, pixels[place], chosen=place in chosen)
    for x, y in pixels[first if busy else branches].tolist():
        space.take(x - 4, y - 4, 8, 8)

    others = [] if busy else branches[:MOST_NAMES_TRIED]
    if not busy and seen.sum() <= MOST_FAINT_NAMES:
        others = others + np.flatnonzero(seen & ~scene.prominent).tolist()
    left = camera.width * camera.height // AREA_OF_A_NAME - len(pressing)
    for place in dict.fromkeys(first + others):
        # Every stop of one day, or of a lit route, is worth its name.
        is_wanted = left > 0 or place in first or (scene.pe and place in scene.stops)
        if is_wanted and place not in done and scene.problem.places[place].label not in taken:
            left -= _name(painter, space, scene, place, pixels[place])
    names = {scene.problem.places[place].label for place in np.flatnonzero(seen)} if towns else ()
    paint_towns(painter, space, [town for town in towns if town.text not in names], pixels[seen])
    return numbered


def _pressing(scene: Scene, places: list[int]) -> list[int]:
    """Those with a shortfall, and then those that are due at once."""
    short = set(scene.short.tolist())
    found = [p for p in places if p in short or scene.urgency[p] == Urgency.URGENT]
    return sorted(found, key=lambda place: place not in short)[:MOST_PRESSING]


def paint_towns(painter: QPainter, space: Space, towns: Sequence[TownName], marks: Floats) -> None:
    """In the room that is left, and in italics, so that none is taken for a branch."""
    if not towns or len(marks) > MOST_MARKS_WITH_TOWNS:
        return
    for x, y in marks.tolist():
        space.take(x - 4, y - 4, 8, 8)
    painter.setFont(font := town_font())
    painter.setPen(QColor(theme.colours().muted))
    for text, x, y in towns:
        width = QFontMetricsF(font).horizontalAdvance(text) + 6
        corners = [
            (x - width / 2, y - HEIGHT / 2),
            *_around(x, y, width, 6),
            *_around(x, y, width, 14),
        ]
        if (corner := space.claim(corners, width)) is not None:
            painter.drawText(corner + QPointF(3, HEIGHT - 3), text)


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
) -> list[int]:
    """A stop's mark grows to hold its number, and takes its route's colour."""
    look, density, done = theme.colours(), painter.device().devicePixelRatioF(), []
    for place in places:
        if space.claim([(pixels[place] - HEIGHT / 2).tolist()], HEIGHT) is not None:
            route, number = scene.stops[place]
            shape = Urgency(scene.urgency[place]).shape
            badge = symbols.badge(shape, number, scene.colour(route), look.on_accent, density)
            stamp(painter, badge, pixels[[place]])
            done.append(place)
    return done


def _name(
    painter: QPainter,
    space: Space,
    scene: Scene,
    place: int,
    pixel: Floats,
    *,
    chosen: bool = False,
) -> bool:
    """False if it found no room. The chosen branch, and a few depots, may cover a mark."""
    look, text, is_depot = theme.colours(), scene.problem.places[place].label, place < scene.depots
    bold, (x, y) = chosen or is_depot, pixel.tolist()
    width = symbols.label_width(text, bold)
    corners = [c for gap in ((13,) if chosen else (6, 10, 14)) for c in _around(x, y, width, gap)]
    if (corner := space.claim(corners, width)) is None:
        if not (chosen or (is_depot and scene.depots <= FEW_DEPOTS)):
            return False
        corner = QPointF(*map(round, corners[-4]))
        space.take(corner.x(), corner.y(), width, HEIGHT)
    ink = look.text if scene.prominent[place] else look.muted
    is_urgent = scene.prominent[place] and scene.urgency[place] == Urgency.URGENT
    ink = look.bad if is_urgent and scene.pe == WHOLE_WEEK else ink
    inks = (look.on_accent, look.accent, 1.0) if chosen else (ink, look.land, 0.85 if bold else 0.7)
    painter.drawPixmap(
        corner, symbols.label(text, *inks, bold, painter.device().devicePixelRatioF())
    )
    return True
