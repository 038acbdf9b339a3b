"""All that lies under a map's marks: the base map, and over it streets or a server's tiles.

Streets are drawn in squares that are kept, so that panning draws only those that come into sight.
"""

import math
import threading
import time
from collections import OrderedDict
from itertools import product
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPointF, QTimer, Signal, Slot
from PySide6.QtGui import QPainter, QPixmap

from perv_core.model.travel import Floats
from perv_core.streets.match import CREDIT
from perv_gui.base import theme
from perv_gui.map import street_names, streets
from perv_gui.map.geometry import Camera, Projection
from perv_gui.map.ground import paint_ground
from perv_gui.state import map_sources
from perv_gui.widgets.batch import SMOOTH, blank

if TYPE_CHECKING:
    from perv_gui.map.web_tiles import WebTiles

SQUARE = 192  # pixels
_DRAFT_SECONDS = 0.003  # a frame begins no new square after this
_KEPT_SCREENS = 3
_TOWNS_AFTER_MS = 250  # so that reading them does not hold up the first picture
_TILES_SETTLE_MS = 80
_DIMMING = 0.6  # of a server's tiles, in the dark


class Backdrop(QObject):
    changed = Signal()  # what was painted is out of date

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._squares: OrderedDict[tuple[int, int], QPixmap] = OrderedDict()
        self._drawn_for: object = None
        self._tiles: WebTiles | None = None
        self._tiles_credit, self._has_towns = "", False
        self._town_reader: threading.Thread | None = None
        self._towns_due = QTimer(self, singleShot=True, interval=_TOWNS_AFTER_MS)
        self._towns_due.timeout.connect(self._read_towns)
        self._tiles_due = QTimer(self, singleShot=True, interval=_TILES_SETTLE_MS)
        self._tiles_due.timeout.connect(self.changed)
        theme.events.changed.connect(self._renew)
        map_sources.events.changed.connect(self._renew)
        self._renew()

    def paint(
        self, painter: QPainter, camera: Camera, projection: Projection, *, draft: bool = False
    ) -> None:
        """A draft may leave out streets that there was no time to draw."""
        tiles = self._tiles if projection.geographic else None
        extracts = streets.extracts_in(camera, projection)
        if not any(streets.box_of(e, camera, projection).contains(camera.rect) for e in extracts):
            paint_ground(painter, camera, projection)
        if extracts:
            self._paint_squares(painter, camera, projection, draft)
        if tiles:
            painter.setOpacity(1 - _DIMMING * theme.colours().dark)
            tiles.paint(painter, camera, projection, ask=not draft)
            painter.setOpacity(1)

    def paint_names(
        self, painter: QPainter, camera: Camera, projection: Projection, marks: Floats
    ) -> None:
        if not self._tiles:
            street_names.paint_street_names(painter, camera, projection, theme.colours(), marks)

    def town_names(self, camera: Camera, projection: Projection) -> list[street_names.TownName]:
        if self._tiles or not projection.geographic:
            return []
        if not (self._has_towns or self._towns_due.isActive()):
            self._towns_due.start()
        return street_names.town_names(camera, projection, bundled=self._has_towns)

    def credit(self, camera: Camera, projection: Projection, of_positions: str = "") -> str:
        credits = [self._tiles_credit] if self._tiles and projection.geographic else []
        credits.append(of_positions or CREDIT * bool(streets.extracts_in(camera, projection)))
        return " · ".join(dict.fromkeys(filter(None, credits)))

    def shut_down(self) -> None:
        self._towns_due.stop()
        if self._tiles:
            self._tiles.shut_down()

    def _paint_squares(
        self, painter: QPainter, camera: Camera, projection: Projection, draft: bool
    ) -> None:
        density, look = painter.device().devicePixelRatioF(), theme.colours()
        if self._drawn_for != (camera.zoom, projection, density):
            self._drawn_for = camera.zoom, projection, density
            self._squares.clear()
        left, top = (
            round(at * camera.zoom * density) / density for at in (camera.left, -camera.top)
        )
        columns = range(math.floor(left / SQUARE), math.ceil((left + camera.width) / SQUARE))
        rows = range(math.floor(top / SQUARE), math.ceil((top + camera.height) / SQUARE))
        deadline = time.perf_counter() + _DRAFT_SECONDS if draft else math.inf
        for column, row in product(columns, rows):
            x, y = column * SQUARE, row * SQUARE
            if (column, row) not in self._squares:
                if time.perf_counter() > deadline:
                    painter.fillRect(int(x - left), int(y - top), SQUARE + 1, SQUARE + 1, look.land)
                    continue
                part = Camera(x / camera.zoom, -y / camera.zoom, camera.zoom, SQUARE, SQUARE)
                self._squares[column, row] = _square(part, projection, density)
            self._squares.move_to_end((column, row))
            painter.drawPixmap(QPointF(x - left, y - top), self._squares[column, row])
        while len(self._squares) > _KEPT_SCREENS * len(columns) * len(rows):
            self._squares.popitem(last=False)

    @Slot()
    def _renew(self) -> None:
        services = map_sources.Services.remembered()
        if self._tiles:
            self._tiles.shut_down()
            self._tiles.deleteLater()
        self._tiles = None
        if services.tiles:
            from perv_gui.map.web_tiles import WebTiles

            self._tiles = WebTiles(services.tiles, self)
            self._tiles.arrived.connect(self._note_tile)
        self._tiles_credit = services.tiles_credit or CREDIT
        self._squares.clear()
        self.changed.emit()

    @Slot()
    def _note_tile(self) -> None:
        if not self._tiles_due.isActive():
            self._tiles_due.start()

    @Slot()
    def _read_towns(self) -> None:
        from perv_core.streets.world import large_towns

        if self._town_reader is None and not large_towns.cache_info().currsize:
            self._town_reader = threading.Thread(target=large_towns, name="perv-towns")
            self._town_reader.start()
        if self._town_reader and self._town_reader.is_alive():
            self._towns_due.start()
        else:
            self._has_towns = True
            self.changed.emit()


def _square(camera: Camera, projection: Projection, density: float) -> QPixmap:
    square = blank(SQUARE, SQUARE, density)
    with QPainter(square) as painter:
        painter.setRenderHint(SMOOTH)
        for extract in streets.extracts_in(camera, projection):
            streets.paint_streets(painter, camera, projection, extract, theme.colours())
    return square
