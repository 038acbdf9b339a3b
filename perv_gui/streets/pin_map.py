"""A map of pins, which can be dragged into place."""

import numpy as np
from PySide6.QtCore import QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPixmap, QWheelEvent
from PySide6.QtWidgets import QWidget

from perv_core.model.travel import Floats
from perv_gui.base import theme
from perv_gui.base.i18n import tr
from perv_gui.map import labels, scale, street_names
from perv_gui.map.backdrop import Backdrop
from perv_gui.map.buttons import ZOOM_STEP, zoom_buttons
from perv_gui.map.canvas import SETTLE_MS
from perv_gui.map.geometry import Camera, Projection
from perv_gui.widgets import symbols
from perv_gui.widgets.batch import SMOOTH, blank, stamp

_REACH = 11  # pixels
_ZOOMS = 0.02, 12_000  # pixels per km


class PinMap(QWidget):
    """`positions` has a row for each pin, which is NaN until it has been placed."""

    picked = Signal(int)
    placed = Signal(int, float, float)

    def __init__(self) -> None:
        super().__init__()
        self.positions, self.doubtful = np.empty((0, 2)), np.empty(0, dtype=bool)
        self.credit = ""  # of the positions
        self.chosen: int | None = None
        self.projection, self._centre, self._zoom = Projection.at(0), np.zeros(2), _ZOOMS[0]
        self._press: QPointF | None = None
        self._is_dragging = self._has_moved = False
        self._ground: tuple[Camera, QPixmap] | None = None
        self._settling = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._settling.timeout.connect(self.update)
        self.backdrop = Backdrop(self)
        self.backdrop.changed.connect(self._forget_ground)
        self.buttons = zoom_buttons(self, self.zoom, self.fit)
        self.setAccessibleName(tr("Map"))
        self.setMinimumSize(360, 300)

    @property
    def camera(self) -> Camera:
        return Camera.around(self._centre, self._zoom, self.width(), self.height())

    def fit(self, positions: Floats | None = None) -> None:
        positions = self.positions if positions is None else positions
        if len(known := positions[np.isfinite(positions[:, 0])]):
            low, high = known.min(axis=0), known.max(axis=0)
            span = np.maximum(Projection.at(low[1]).to_km(high - low), 1)
            self.look_at((low + high) / 2, 0.85 * float((self.size().toTuple() / span).min()))

    def look_at(self, position: Floats, zoom: float) -> None:
        self.projection = Projection.at(round(position[1]))
        self._centre, self._zoom = self.projection.to_km(position), zoom
        self.update()

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        zoom = float(np.clip(self._zoom * factor, *_ZOOMS))
        anchor = self._centre if about is None else self.camera.to_km(about)
        self._move(anchor + (self._centre - anchor) * self._zoom / zoom, zoom)

    def pixels(self) -> Floats:
        return self.camera.to_pixels(self.projection.to_km(self.positions))

    def _move(self, centre: Floats, zoom: float) -> None:
        self._centre, self._zoom = centre, zoom
        self._settling.start()
        self.update()

    def _forget_ground(self) -> None:
        self._ground = None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        camera, look, density = self.camera, theme.colours(), self.devicePixelRatioF()
        pixels = self.pixels()
        seen = camera.sees(pixels)
        with QPainter(self) as painter:
            if self._settling.isActive():
                self.backdrop.paint(painter, camera, self.projection, draft=True)
            else:
                painter.drawPixmap(0, 0, self._settled_ground(camera, pixels[seen]))
            painter.setRenderHint(SMOOTH)
            sure = symbols.mark("circle", look.good, look.base, 4.5, density)
            stamp(painter, sure, pixels[seen & ~self.doubtful])
            unsure = symbols.mark("triangle", look.due, look.base, 6.5, density)
            stamp(painter, unsure, pixels[seen & self.doubtful])
            if self.chosen is not None and seen[self.chosen]:
                ring = symbols.mark("ring", look.accent, look.land, _REACH, density)
                stamp(painter, ring, pixels[[self.chosen]])
            credit = self.backdrop.credit(camera, self.projection, self.credit)
            street_names.paint_credit(painter, camera.rect.bottomLeft(), credit, look)
            scale.paint_scale(painter, camera, look.muted)

    def _settled_ground(self, camera: Camera, pins: Floats) -> QPixmap:
        if self._ground is None or self._ground[0] != camera:
            self._ground = camera, blank(camera.width, camera.height, self.devicePixelRatioF())
            with QPainter(self._ground[1]) as painter:
                painter.setRenderHint(SMOOTH)
                self.backdrop.paint(painter, camera, self.projection)
                self.backdrop.paint_names(painter, camera, self.projection, pins)
                towns = self.backdrop.town_names(camera, self.projection)
                labels.paint_towns(painter, labels.Space(camera), towns, pins)
        return self._ground[1]

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 180), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press, self._has_moved = event.position(), False
        gaps = np.hypot(*(self.pixels() - self._press.toTuple()).T)
        near = np.flatnonzero(gaps < _REACH)
        self._is_dragging = bool(len(near)) and not self._waits_for_place()
        if self._is_dragging and self.chosen not in near:
            self.picked.emit(int(near[np.argmin(gaps[near])]))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            return
        step = event.position() - self._press
        if self._has_moved or step.manhattanLength() > 4:
            self._press, self._has_moved = event.position(), True
            if self._is_dragging and self.chosen is not None:
                self.positions[self.chosen] = self._position_at(event.position())
                self.update()
            else:
                self.setCursor(Qt.CursorShape.ClosedHandCursor)
                self._move(self._centre - np.array([step.x(), -step.y()]) / self._zoom, self._zoom)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        dropped = self._is_dragging if self._has_moved else self._waits_for_place()
        if dropped and self._press is not None and self.chosen is not None:
            self.placed.emit(self.chosen, *self._position_at(event.position()))
        self._press = None
        self.unsetCursor()

    def _waits_for_place(self) -> bool:
        return self.chosen is not None and bool(np.isnan(self.positions[self.chosen, 0]))

    def _position_at(self, pixel: QPointF) -> Floats:
        position = self.projection.from_km(self.camera.to_km(pixel))
        return np.clip(position, (-180, -90), (180, 90)).round(6)
