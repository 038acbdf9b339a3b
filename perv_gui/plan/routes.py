"""The list of the shown PE's vehicles, trips and stops."""

from functools import partial

from PySide6.QtCore import QModelIndex, QPoint, QRect, Qt, Signal, Slot
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QMenu

from perv_core.model.checks import truck_ids
from perv_core.plan_edits import Cargo, InPe, NewTrip, OnRoute, Out, Target
from perv_gui.base.i18n import tr
from perv_gui.plan.drag import Drag
from perv_gui.plan.drag_list import DragList
from perv_gui.plan.menus import Menus, add
from perv_gui.plan.route_rows import Line, branches_of, content_of, lines_of
from perv_gui.state.document import WHOLE_WEEK
from perv_gui.widgets.parts import menu_text
from perv_gui.widgets.rows import Index, RowContent
from perv_gui.widgets.typing import is_delete

CHEVRON_WIDTH = 32


def _nudge(event: QKeyEvent) -> int:
    if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        return 0
    return (event.key() == Qt.Key.Key_Down) - (event.key() == Qt.Key.Key_Up)


class RouteList(DragList[Line]):
    """Trips are unfolded in one PE and folded in the week, until they are clicked."""

    went_to = Signal(tuple)
    route_clicked = Signal(int)
    trip_clicked = Signal()

    def __init__(self, menus: Menus, drag: Drag) -> None:
        super().__init__(tr("Routes"), menus, drag)
        self._flipped: set[tuple[int, str, int]] = set()
        self.activated.connect(self._activate)
        self.document.plan_changed.connect(self._follow_plan)
        self.document.locks_changed.connect(self.viewport().update)
        self.document.pe_changed.connect(self._turn_page)
        self.editor.planner.state_changed.connect(self.refresh)
        self.refresh()

    @Slot()
    def refresh(self) -> None:
        document, plan = self.document, self.document.plan
        self.empty_text = tr("No plan yet.\nPress Plan week, and the routes will be listed here.")
        if self.editor.planner.running:  # the map shows another plan by now
            plan, self.empty_text = None, tr("The routes will be listed here when the search ends.")
        lines = lines_of(document.problem, plan, document.pe, self._is_unfolded) if plan else ()
        self.show_rows(list(lines))

    def content(self, row: Line) -> RowContent:
        return content_of(self.document, self.editor.plan, row)

    def branches(self, row: Line) -> tuple[str, ...]:
        return () if row.kind == "pe" else branches_of(self.editor.plan, row)

    def cargo(self, row: Line) -> Cargo | None:
        if row.kind == "stop":
            return self.editor.selected_cargo((row.routes[0], self.branches(row)[0]))
        if row.kind == "trip" or (row.kind == "vehicle" and len(row.routes) == 1):
            return Cargo.of_route(self.editor.plan, row.routes[0])
        return None

    def menu_of(self, row: Line) -> QMenu | None:
        if row.kind == "pe":
            return self.menus.for_pe(row.pe, self)
        if row.kind != "vehicle":
            return super().menu_of(row)
        menu = super().menu_of(row) or self.menus.new(self)
        rows = [truck_ids(vehicle) for vehicle in self.document.problem.vehicles]
        part = next(part for part, names in enumerate(rows) if row.vehicle in names)
        open_form = partial(self.menus.open_form, "vehicles", part)
        add(menu, tr("Open the vehicle's form"), open_form, "truck-outline")
        drivers = dict.fromkeys(self.editor.plan.trips[index].driver for index in row.routes)
        for driver in filter(None, drivers):
            name = menu_text(self.document.problem.driver_label(driver))
            off = partial(self.menus.driver_off, driver)
            add(menu, tr("{driver} is off today…", driver=name), off, "account-off-outline")
        return menu

    def target_at(self, point: QPoint, cargo: Cargo) -> Target | None:
        line = self.row_at(point)
        if line is None:
            return None if self.document.pe == WHOLE_WEEK else InPe(self.document.pe)
        if line.kind == "pe":
            return InPe(line.pe)
        if line.kind == "vehicle" or cargo.route is not None:
            shift = self.editor.plan.routes[line.routes[-1]].shift if line.routes else 0
            return NewTrip(line.pe, line.vehicle, shift)
        if line.kind == "trip":
            return OnRoute(line.routes[0])
        return OnRoute(line.routes[0], line.number + self._in_lower_half(point))

    def drop_box(self, point: QPoint) -> QRect:
        number, target = self.rowAt(point.y()), self.drag.target
        if number < 0:
            return self.viewport().rect()
        box = self.box_of(number)
        if isinstance(target, OnRoute) and target.position is not None:
            between = box.bottom() if self._in_lower_half(point) else box.top() - 1
            return QRect(box.x(), between - 1, box.width(), 4)
        return box

    def reveal(self, branch: str) -> None:
        if self._unfold(branch):
            self.refresh()
        route = self.editor.pick(branch)[0]
        for number, line in enumerate(self.rows):
            if line.kind == "trip" and line.routes == (route,):
                self.set_cursor_row(number + len(self.branches(line)))  # all the trip, if it fits
                self.set_cursor_row(number)
                self.set_cursor_row(number + 1 + self.branches(line).index(branch))
                return

    def click(self, number: int, point: QPoint, keys: Qt.KeyboardModifier) -> None:
        if self.rows[number].kind == "trip" and point.x() < CHEVRON_WIDTH:
            self._flip(self.rows[number])
        else:
            line = self.rows[number]
            super().click(number, point, keys)
            if line.kind == "trip":
                self.trip_clicked.emit()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if (line := self.current_row()) and line.kind in ("trip", "stop"):
            self.route_clicked.emit(line.routes[0])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.position().x() < CHEVRON_WIDTH:
            self.mousePressEvent(event)
        else:
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        line = self.current_row()
        if line and line.kind == "trip" and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            if line.unfolded == (event.key() == Qt.Key.Key_Left):
                self._flip(line)
        elif line and line.kind == "stop" and (by := _nudge(event)):
            self._move_within(line, by)
        elif is_delete(event) and line and (cargo := self.cargo(line)):
            self.editor.move(cargo, Out())
        else:
            super().keyPressEvent(event)

    def _move_within(self, stop: Line, by: int) -> None:
        """One place earlier or later in its trip."""
        index, place = stop.routes[0], stop.number + by
        if 0 <= place < len(self.editor.plan.routes[index].stops):
            cargo = Cargo(((index, self.branches(stop)[0]),))
            self.editor.move(cargo, OnRoute(index, place + (by > 0)))

    def _in_lower_half(self, point: QPoint) -> bool:
        return point.y() > self.box_of(self.rowAt(point.y())).center().y()

    def _is_unfolded(self, trip: Line) -> bool:
        flipped = (trip.pe, trip.vehicle, trip.number) in self._flipped
        return flipped == (self.document.pe == WHOLE_WEEK)

    def _unfold(self, branch: str) -> bool:
        """Marks the branch's trip to be unfolded. True if it was folded."""
        if (index := self.editor.pick(branch)[0]) is None:
            return False
        routes = self.editor.plan.routes
        day = routes[index].pe, routes[index].vehicle
        trip = Line("trip", *day, number=sum((r.pe, r.vehicle) == day for r in routes[:index]))
        if folded := not self._is_unfolded(trip):
            self._flipped ^= {(*day, trip.number)}
        return folded

    def _flip(self, trip: Line) -> None:
        self._flipped ^= {(trip.pe, trip.vehicle, trip.number)}
        self.refresh()

    @Slot()
    def _turn_page(self) -> None:
        self._flipped.clear()
        self.setCurrentIndex(QModelIndex())
        self.scrollToTop()
        self._follow_plan()

    @Slot()
    def _follow_plan(self) -> None:
        single = len(self.document.selection) == 1 and self.drag.cargo is None
        if single:
            self._unfold(self.document.selection[0])
        self.refresh()
        if single:
            self.reveal(self.document.selection[0])

    @Slot(QModelIndex)
    def _activate(self, index: QModelIndex) -> None:
        line = self.rows[index.row()]
        if line.kind == "pe":
            self.document.show_pe(line.pe)
        elif line.kind == "stop":
            self.menus.ask_quantity(line.routes[0], self.branches(line)[0])
        else:
            if line.kind == "trip" and not line.unfolded:
                self._flip(line)
            self.went_to.emit(self.branches(line))
