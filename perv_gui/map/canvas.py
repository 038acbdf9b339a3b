"""What a map looks at, and its painting.

The whole scene is painted once into a picture. While the view moves, that picture slides and only
the ground it uncovers is drawn, in draft; what changes with the mouse is painted over it.
"""

from collections.abc import Callable

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, QTimer, Signal
from PySide6.QtGui import (
    QPainter,
    QPixmap,
    QRegion,
    QResizeEvent,
)

from perv_core.model.travel import Floats
from perv_gui.base import theme
from perv_gui.base.i18n import tr
from perv_gui.map import drawing, legend
from perv_gui.map.backdrop import Backdrop
from perv_gui.map.buttons import zoom_buttons
from perv_gui.map.geometry import Camera
from perv_gui.map.labels import paint_labels
from perv_gui.map.scene import Indices, Scene
from perv_gui.map.street_names import paint_credit
from perv_gui.widgets import symbols
from perv_gui.widgets.batch import SMOOTH, blank, stamp

SETTLE_MS = 120
NARROWEST_KM = 0.05
EMPTY_MAP_KM = 80  # around the depot of a new project
FIT_MARGIN = 20
MOST_LIT_ROUTES = 8


class _Item(pg.GraphicsWidget):
    """The one item on the map. It paints in pixels, so that lines and marks keep their size."""

    def __init__(self, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._paint = paint

    def paint(self, painter: QPainter, *_: object) -> None:
        self._paint(painter)


class MapCanvas(pg.GraphicsView):
    moved = Signal()

    def __init__(self, scene: Scene) -> None:
        self._fitted = False  # pyqtgraph resizes the view while it is being built
        super().__init__(background=None)
        self.shown = scene
        self.selection: tuple[str, ...] = ()
        self.hovered: int | None = None
        self._centre, self._zoom = np.zeros(2), 1.0
        self._fitted = True
        self._ground: tuple[Camera, QPixmap] | None = None
        self._picture: tuple[Camera, QPixmap] | None = None
        self._settling = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._settling.timeout.connect(self.redraw)
        self.setCentralItem(_Item(self._paint))
        self.buttons = zoom_buttons(self, self.zoom, self.fit)
        self.setAccessibleName(tr("Map"))
        self.setMinimumSize(240, 120)
        self.backdrop = Backdrop(self)
        self.backdrop.changed.connect(self._forget_pictures)  # on a change of theme too

    @property
    def camera(self) -> Camera:
        return Camera.around(self._centre, self._zoom, self.width(), self.height())

    def show_scene(self, scene: Scene) -> None:
        if scene.projection != self.shown.projection:
            self._ground = None
        self.shown, self.hovered, self._picture = scene, None, None
        self.redraw()

    def show_selection(self, branches: tuple[str, ...]) -> None:
        if branches != self.selection:
            self.selection, self._picture = branches, None
        self.redraw()

    def redraw(self) -> None:
        self.viewport().update()

    def pixel_of(self, place: int) -> QPointF:
        return QPointF(*self.camera.to_pixels(self.shown.points[place]))

    def places_at(self, pixel: QPointF) -> list[int]:
        return self.shown.places_at(self.camera, self.camera.to_km(pixel))

    def leg_at(self, pixel: QPointF, reach: float = 6) -> tuple[int, int] | None:
        return self.shown.leg_at(self.camera, self.camera.to_km(pixel), reach)

    def fit(self) -> None:
        """Show every place, and keep doing so as the window is resized."""
        self.look_at(*self._framing(self.shown.points), settle=False)
        self._fitted = True

    def sees_all(self) -> bool:
        pixels = self.camera.to_pixels(self.shown.points)
        above_legend = pixels[:, 1] < self.height() - legend.HEIGHT - 5
        return bool((self.camera.sees(pixels, -5) & above_legend).all())

    def frame(self, branches: tuple[str, ...]) -> None:
        """Zoom to these branches, with some of their surroundings."""
        if branches:
            scene = self.shown
            places = scene.places(branches).tolist()
            if len(places) > 1:  # a route is shown with its depot
                places += [scene.tours[scene.stops[p][0]][0] for p in places if p in scene.stops]
            centre, zoom = self._framing(scene.points[places])
            self.look_at(centre, min(0.8 * zoom, 8 * self._framing(scene.points)[1]), settle=False)

    def frame_routes(self, *others: Scene) -> None:
        """Zoom to one PE's routes, with those of the scenes beside it. A week is shown whole."""
        scene = self.shown
        places = [p for one in (scene, *others) for tour in one.tours.values() for p in tour]
        if scene.pe and places:
            centre, zoom = self._framing(scene.points[places])
            self.look_at(centre, min(0.95 * zoom, 8 * self._framing(scene.points)[1]), settle=False)
        else:
            self.fit()

    def reveal(self, branches: tuple[str, ...]) -> None:
        """Bring these branches into view if none of them is."""
        points = self.shown.points[self.shown.places(branches)]
        if len(points) and not self.camera.sees(self.camera.to_pixels(points), -5).any():
            self.look_at(points[0], self._zoom, settle=False)

    def follow(self, other: "MapCanvas") -> None:
        if self._zoom != other._zoom or not np.array_equal(self._centre, other._centre):
            self.look_at(other._centre, other._zoom)
            self._fitted = other._fitted

    def look_at(self, centre: Floats, zoom: float, *, settle: bool = True) -> None:
        self._centre, self._zoom, self._fitted = centre, float(zoom), False
        if settle:
            self._settling.start()
        self.redraw()
        self.moved.emit()

    def pan(self, by: QPointF) -> None:
        self.look_at(self._centre - np.array([by.x(), -by.y()]) / self._zoom, self._zoom)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        widest = self._framing(self.shown.points)[1] / 20
        zoom = max(widest, min(self._zoom * factor, self.width() / NARROWEST_KM))
        anchor = self._centre if about is None else self.camera.to_km(about)
        self.look_at(anchor + (self._centre - anchor) * self._zoom / zoom, zoom)

    def _framing(self, points: Floats) -> tuple[Floats, float]:
        low, high = points.min(axis=0), points.max(axis=0)
        room = np.array([self.width(), self.height() - legend.HEIGHT]) - 2 * FIT_MARGIN
        least = 1 if self.shown.problem.branches else EMPTY_MAP_KM
        zoom = float((np.maximum(room, 50) / np.maximum(high - low, least)).min())
        return (low + high) / 2 - (0, legend.HEIGHT / 2 / zoom), zoom

    # Painting

    def _forget_pictures(self) -> None:
        self._ground = self._picture = None
        self.redraw()

    def _paint(self, painter: QPainter) -> None:
        camera = self.camera
        if self._picture is None or (self._picture[0] != camera and not self._settling.isActive()):
            self._picture = camera, self._take_picture(camera)
        taken_with, picture = self._picture
        corner = camera.to_pixels(np.array([taken_with.left, taken_with.top]))
        size = taken_with.rect.size() * (camera.zoom / taken_with.zoom)
        covered = QRectF(QPointF(*corner.round()), size)
        uncovered = QRegion(self.rect()) - QRegion((covered & camera.rect).toRect())
        if not uncovered.isEmpty():
            painter.save()
            painter.setClipRegion(uncovered)
            self.backdrop.paint(painter, camera, self.shown.projection, draft=True)
            drawing.paint_routes(painter, camera, self.shown, draft=True)
            drawing.paint_places(painter, camera, self.shown)
            painter.restore()
        painter.drawPixmap(covered, picture, QRectF(picture.rect()))
        painter.setRenderHint(SMOOTH)
        self.paint_over(painter, camera)
        legend.paint_legend(painter, camera, self.shown)
        credit = self.backdrop.credit(camera, self.shown.projection, self.shown.credit)
        paint_credit(painter, legend.strip(camera).topLeft(), credit, theme.colours())

    def _take_picture(self, camera: Camera) -> QPixmap:
        scene = self.shown
        if self._ground is None or self._ground[0] != camera:
            self._ground = camera, blank(camera.width, camera.height, self.devicePixelRatioF())
            with QPainter(self._ground[1]) as painter:
                painter.setRenderHint(SMOOTH)
                self.backdrop.paint(painter, camera, scene.projection)
                marks = camera.to_pixels(scene.points)
                self.backdrop.paint_names(painter, camera, scene.projection, marks)
        picture = self._ground[1].copy()
        with QPainter(picture) as painter:
            painter.setRenderHint(SMOOTH)
            drawing.paint_driven(painter, camera, scene)
            drawing.paint_moved(painter, camera, scene)
            for route in self._lit_routes():
                drawing.paint_lit_route(painter, camera, scene, route)
            drawing.paint_routes(painter, camera, scene)
            drawing.paint_places(painter, camera, scene)
            covered = legend.strip(camera), self.buttons.geometry().toRectF()
            chosen = self._selected_places().tolist() if len(self.selection) == 1 else []
            lit, towns = self._lit_routes(), self.backdrop.town_names(camera, scene.projection)
            numbered = paint_labels(painter, camera, scene, covered, lit, chosen, towns)
            drawing.paint_flags(painter, camera, scene, numbered)
        return picture

    def _selected_places(self) -> Indices:
        known = self.shown.problem.branch_index
        return self.shown.places(name for name in self.selection if name in known)

    def _lit_routes(self) -> set[int]:
        stops = self.shown.stops
        routes = {stops[place][0] for place in self._selected_places().tolist() if place in stops}
        return routes if len(routes) <= MOST_LIT_ROUTES else set()

    def paint_over(self, painter: QPainter, camera: Camera) -> None:
        """The selection, and the place under the mouse."""
        scene, look, density = self.shown, theme.colours(), self.devicePixelRatioF()
        places = self._selected_places()
        pixels = camera.to_pixels(scene.points[places])
        whole_routes = [scene.routes[route].branches for route in self._lit_routes()]
        if len(places) == 1 or self.selection not in whole_routes:  # a route's glow is enough
            radius = 10.5 if len(places) < 12 else 6.5
            stamp(painter, symbols.mark("ring", look.accent, look.land, radius, density), pixels)
        if self.hovered is not None:
            ring = symbols.mark("ring", look.muted, look.land, 10.5, density)
            stamp(painter, ring, camera.to_pixels(scene.points[[self.hovered]]))

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._fitted:
            self.fit()
