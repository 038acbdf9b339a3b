"""The map of the working plan, where stops are selected, dragged and dropped."""

from functools import partial
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, Slot
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QMenu

from perv_core.model import Branch, Depot
from perv_core.plan_edits import AtDepot, Cargo, Move, NewTrip, OnRoute, Out, Target
from perv_gui.base import theme
from perv_gui.base.i18n import tr
from perv_gui.map import drawing
from perv_gui.map.geometry import Camera
from perv_gui.map.scene import Scene
from perv_gui.map.view import MapView
from perv_gui.plan import places
from perv_gui.plan.drag import Drag
from perv_gui.plan.menus import Menus, add
from perv_gui.state.document import toggled
from perv_gui.tables.adding import new_record_dialog
from perv_gui.widgets import symbols
from perv_gui.widgets.batch import draw_segments, stamp
from perv_gui.widgets.parts import menu_text
from perv_gui.widgets.typing import is_delete

DROP_REACH = 16
Modifier = Qt.KeyboardModifier


class PlanMap(MapView):
    def __init__(self, menus: Menus, drag: Drag) -> None:
        self._menus, self._drag, self._editor = menus, drag, menus.editor
        self._document = document = menus.editor.document
        self._box: QRectF | None = None
        super().__init__(self._scene())
        drag.add_zone(self.viewport(), self._target_at)
        drag.changed.connect(self._follow_drag)
        self.clicked.connect(self._click)
        self._editor.planner.shown_changed.connect(self._refresh)
        document.pe_changed.connect(self._refresh)
        document.pe_changed.connect(self.frame_routes)
        document.selection_changed.connect(self._follow_selection)
        document.opened.connect(self.fit)

    def _scene(self) -> Scene:
        return Scene(self._document.project, self._editor.planner.shown, self._document.pe)

    @Slot()
    def _refresh(self) -> None:
        self.selection = self._document.selection
        before = self.shown.points
        self.show_scene(self._scene())
        if len(self.shown.points) > len(before) and not self.sees_all():
            self.fit()

    @Slot()
    def _follow_selection(self) -> None:
        self.show_selection(self._document.selection)
        self.reveal(self.selection)

    # Selecting

    @Slot(object, object)
    def _click(self, pixel: QPointF, keys: Qt.KeyboardModifier) -> None:
        found, adding = (
            self.branches_at(pixel),
            keys & (Modifier.ControlModifier | Modifier.ShiftModifier),
        )
        self._document.select(toggled(self.selection, found) if adding else found)

    def _cargo_at(self, pixel: QPointF, *, any_route: bool) -> Cargo | None:
        """A branch, with the rest of the selection if it is in it; or else a route."""
        scene = self.shown
        names = [scene.problem.places[p].id for p in self.places_at(pixel) if p >= scene.depots]
        if names:
            held = next((name for name in names if name in self.selection), names[0])
            return self._editor.selected_cargo(self._editor.pick(held))
        if scene.plan and (leg := self.leg_at(pixel)):
            whole = Cargo.of_route(scene.plan, leg[0])
            # Lines are everywhere, so a route is dragged only once it has been selected.
            if any_route or set(whole.branches) == set(self.selection):
                return whole
        return None

    def begin_gesture(self, press: QPointF, event: QMouseEvent) -> bool:
        if not event.buttons() & Qt.MouseButton.LeftButton:
            return False
        if event.modifiers() & (Modifier.ShiftModifier | Modifier.ControlModifier):
            self._box = QRectF(press, event.position())
            return True
        cargo = None if self._editor.planner.running else self._cargo_at(press, any_route=False)
        if cargo is not None:
            self._drag.begin(cargo, self, event.globalPosition().toPoint())
        return cargo is not None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._box is None:
            super().mouseMoveEvent(event)
            if not event.buttons():
                on_branch = self.hovered is not None and self.hovered >= self.shown.depots
                shape = Qt.CursorShape.OpenHandCursor if on_branch else Qt.CursorShape.ArrowCursor
                self.viewport().setCursor(shape)
        else:
            self._box.setBottomRight(event.position())
            self.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._box is None:
            super().mouseReleaseEvent(event)
            return
        scene, box, self._box = self.shown, self._box.normalized(), None
        pixels = self.camera.to_pixels(scene.points)
        inside = np.all(
            (pixels >= box.topLeft().toTuple()) & (pixels <= box.bottomRight().toTuple()), axis=1
        )
        inside[: scene.depots] = False
        # The stops on show, if the box has any; otherwise the faint branches in it.
        chosen = inside & scene.prominent if (inside & scene.prominent).any() else inside
        kept = self.selection if event.modifiers() & Modifier.ControlModifier else ()
        self._document.select(
            [*kept, *(scene.problem.places[p].id for p in np.flatnonzero(chosen))]
        )
        self.redraw()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        found = self.places_at(event.position())
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        if plain and len(found) == 1 and found[0] >= self.shown.depots:
            self._menus.explain(self._editor.pick(self.shown.problem.places[found[0]].id))
        elif plain and found and found[0] < self.shown.depots:
            self._menus.open_form("depots", found[0])
        elif plain and not found:
            self.zoom(2, event.position())
        else:
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_delete(event):
            self._editor.move(self._editor.selected_cargo(), Out())
        elif event.key() != Qt.Key.Key_Escape:
            super().keyPressEvent(event)
        elif self._box is None:
            self._document.select(())
        else:
            self._box = None
            self.redraw()

    # The menu, and the branches' positions

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not self._editor.may_edit():
            return
        pixel = QPointF(event.pos())
        if event.reason() == QContextMenuEvent.Reason.Keyboard and self.selection:
            pixel = self.pixel_of(self.shown.problem.place(self.selection[0]))
        if cargo := self._cargo_at(pixel, any_route=True):
            self._document.select(cargo.branches)
        menu = (cargo and self._menus.for_cargo(cargo, self)) or self._menus.new(self)
        if cargo is None or cargo.route is not None:
            menu.addSeparator()
            self._add_for_ground(menu, pixel)
        menu.popup(self.viewport().mapToGlobal(pixel.toPoint()))

    def _add_for_ground(self, menu: QMenu, pixel: QPointF) -> None:
        problem, position = self._document.problem, self._position(pixel)
        add(menu, tr("Add a branch here…"), partial(self._add_branch, position), "map-marker-plus")
        movable: list[Branch | Depot] = []
        if len(self.selection) == 1:
            movable.append(problem.branch(self.selection[0]))
        elif len(problem.depots) == 1:
            movable.append(problem.depots[0])
        for place in movable:
            text = tr("Put {name} here on the map", name=menu_text(place.label))
            add(menu, text, partial(places.move, self._document, place, position), "crosshairs")

    def _position(self, pixel: QPointF) -> places.Position:
        projection = self.shown.projection
        position = projection.from_km(self.camera.to_km(pixel))
        x, y = position.round(5 if projection.geographic else 3).tolist()
        return x, y

    def _add_branch(self, position: places.Position) -> None:
        new_record_dialog(self._document, "branches", self.window(), position).open()

    # Dropping

    def _target_at(self, point: QPoint, cargo: Cargo) -> Target | None:
        scene, camera = self.shown, self.camera
        if (depot := scene.depot_at(camera, camera.to_km(QPointF(point)))) is not None:
            return AtDepot(scene.problem.depots[depot].id, self._document.pe or None)
        if (leg := self.leg_at(QPointF(point), DROP_REACH)) is None:
            return None
        if cargo.route is not None:
            route = scene.routes[leg[0]]
            return NewTrip(route.pe, route.vehicle, route.shift)
        return OnRoute(leg[0], leg[1] if len(cargo.stops) == 1 else None)

    @Slot()
    def _follow_drag(self) -> None:
        scene, drag = self.shown, self._drag
        shown = scene.places(drag.cargo.branches[:1] if drag.cargo else ()).tolist()
        if drag.preview and drag.preview.onto:
            shown = scene.tour(drag.preview.destinations[0])
        pixels = self.camera.to_pixels(scene.points[shown]).clip(-1e4, 1e4).astype(int).tolist()
        drag.keep_clear = [self.viewport().mapToGlobal(QPoint(*pixel)) for pixel in pixels]
        self.redraw()

    def paint_over(self, painter: QPainter, camera: Camera) -> None:
        accent = theme.colours().accent
        if self._drag.cargo is not None:
            self._paint_drag(painter, camera, self._drag.cargo)
        else:
            super().paint_over(painter, camera)
        if self._box is not None:
            painter.setPen(QPen(theme.tint(accent, 1), 1))
            painter.setBrush(theme.tint(accent, 0.12))
            painter.drawRect(self._box.normalized())

    def _paint_drag(self, painter: QPainter, camera: Camera, cargo: Cargo) -> None:
        scene, look, drag = self.shown, theme.colours(), self._drag
        lit = scene.places(cargo.branches)
        if isinstance(drag.target, AtDepot):
            lit = np.r_[lit, scene.problem.depot_index[drag.target.depot]]
        if drag.preview is not None:
            self._paint_ghost(painter, camera, drag.preview)
        pixels = camera.to_pixels(scene.points[lit])
        if drag.preview is None and drag.zone is self.viewport():
            mouse = self.viewport().mapFromGlobal(drag.mouse).toTuple()
            tether = np.array([[pixels[0], mouse]])
            draw_segments(painter, tether, look.muted, 1.5, Qt.PenStyle.DotLine)
        ring = symbols.mark("ring", look.accent, look.land, 11, self.devicePixelRatioF())
        stamp(painter, ring, pixels)

    def _paint_ghost(self, painter: QPainter, camera: Camera, move: Move) -> None:
        """The route that takes the cargo, and the legs that would lead to it and from it."""
        scene, look = self.shown, theme.colours()
        moved, legs = set(scene.places(move.cargo.branches).tolist()), []
        for index, route in zip(move.onto, move.destinations, strict=True):
            if index in scene.routes:
                drawing.paint_lit_route(painter, camera, scene, index)
            legs += [leg for leg in pairwise(scene.tour(route)) if moved.intersection(leg)]
        segments = camera.to_pixels(scene.points[np.array(legs, dtype=np.intp).reshape(-1, 2)])
        segments = segments[camera.may_see(segments)]
        draw_segments(painter, segments, look.land, 4.5)
        ink = look.bad if move.effect.troubles else look.text
        draw_segments(painter, segments, ink, 2.2, Qt.PenStyle.DashLine)
