"""Pictures of the map from a tile server. Only those in sight are asked for, one at a time."""

import math
import threading
from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from itertools import pairwise, product

import numpy as np
from PySide6.QtCore import QObject, QRectF, Signal, Slot
from PySide6.QtGui import QImage, QPainter

from perv_core.online.tiles import Tile, TileServer
from perv_core.online.web import CancelledError
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker
from perv_gui.map.geometry import Camera, Projection
from perv_gui.map.streets import bounds_of
from perv_gui.state.map_sources import events

_SIZE = 256
_CLOSEST = 19
_MOST_KEPT = 300
_MOST_IN_SIGHT = 200
_FARTHEST_LATITUDE = 85.05
_STAND_INS = 4  # how many zooms out a picture may be that shows until the right one comes


class WebTiles(QObject):
    arrived = Signal()

    def __init__(self, address: str, parent: QObject) -> None:
        super().__init__(parent)
        self._address, self._has_failed, self._cancel = address, False, threading.Event()
        self._pictures: OrderedDict[Tile, QImage] = OrderedDict()
        self._wanted: list[Tile] = []
        self._worker = Worker(self)
        self._worker.succeeded.connect(self._receive)
        self._worker.failed.connect(self._give_up)

    @cached_property
    def _server(self) -> TileServer:
        """One for all the jobs, so that its connection stays open."""
        return TileServer(self._address, lambda: self._cancel.is_set())

    def shut_down(self) -> None:
        self._worker.shut_down()

    def paint(self, painter: QPainter, camera: Camera, projection: Projection, ask: bool) -> None:
        """Nothing is asked for while the map moves."""
        tiles = _in_sight(camera, projection)
        shown = {next(filter(self._has, _and_parents(tile)), None) for tile in tiles}
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams would show
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, ask)
        for tile in sorted(filter(None, shown)):
            self._pictures.move_to_end(tile)
            _draw(painter, camera, projection, tile, self._pictures[tile])
        painter.restore()
        if ask:
            self._wanted = [tile for tile in tiles if tile not in self._pictures]
            self._ask()

    def _has(self, tile: Tile) -> bool:
        return tile in self._pictures and not self._pictures[tile].isNull()

    def _ask(self) -> None:
        if self._has_failed or self._worker.running or not self._wanted:
            return
        wanted = self._wanted.pop(0)

        def job(_: Callable[[object], None], cancel: threading.Event) -> tuple[Tile, QImage] | None:
            self._cancel = cancel
            with suppress(CancelledError):
                return wanted, QImage.fromData(self._server.picture(wanted))
            return None

        self._worker.start(job)

    @Slot(object)
    def _receive(self, result: tuple[Tile, QImage]) -> None:
        self._pictures[result[0]] = result[1]
        if len(self._pictures) > _MOST_KEPT:
            self._pictures.popitem(last=False)
        self._wanted = [tile for tile in self._wanted if tile != result[0]]
        self._ask()
        self.arrived.emit()

    @Slot(object)
    def _give_up(self, error: Exception) -> None:
        self._has_failed = True
        events.failed.emit(tr("No more map tiles are asked for. {reason}", reason=say(error)))


def _in_sight(camera: Camera, projection: Projection) -> list[Tile]:
    """The middlemost first."""
    world_pixels = camera.zoom * projection.km_per_unit[0] * 360
    zoom = min(max(round(math.log2(world_pixels / _SIZE)), 0), _CLOSEST)
    west, south, east, north = bounds_of(camera, projection, 0)
    latitudes = np.radians(np.clip([north, south], -_FARTHEST_LATITUDE, _FARTHEST_LATITUDE))
    shares = (np.array([west, east]) + 180) / 360, (1 - np.arcsinh(np.tan(latitudes)) / np.pi) / 2
    (left, right), (top, bottom) = np.clip(np.array(shares) * 2**zoom, 0, 2**zoom - 1).astype(int)
    cells = product(range(left, right + 1), range(top, bottom + 1))
    middle = (left + right) / 2, (top + bottom) / 2
    nearest = sorted(cells, key=lambda cell: math.dist(cell, middle))
    return [(zoom, column, row) for column, row in nearest[:_MOST_IN_SIGHT]]


def _and_parents(tile: Tile) -> list[Tile]:
    zoom, column, row = tile
    return [(zoom - up, column >> up, row >> up) for up in range(min(zoom, _STAND_INS) + 1)]


def _draw(
    painter: QPainter, camera: Camera, projection: Projection, tile: Tile, picture: QImage
) -> None:
    """A tile of a whole country is drawn in strips, since its projection is not the map's."""
    zoom, column, row = tile
    cuts = np.linspace(0, 1, 2 if zoom > 7 else 17)
    latitudes = np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * (row + cuts) / 2**zoom))))
    longitudes = np.linspace(column, column + 1, len(cuts)) / 2**zoom * 360 - 180
    xs, ys = camera.to_pixels(projection.to_km(np.c_[longitudes, latitudes])).round().T
    height = picture.height() / (len(cuts) - 1)
    for strip, (top, bottom) in enumerate(pairwise(ys)):
        source = QRectF(0, strip * height, picture.width(), height)
        painter.drawImage(QRectF(xs[0], top, xs[-1] - xs[0], bottom - top), picture, source)
