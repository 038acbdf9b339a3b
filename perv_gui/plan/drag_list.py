"""A list of branches or stops that follows the selection, and that can be dragged from and to."""

from PySide6.QtCore import QPoint, QRect, Qt, QTimer, Slot
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QMenu

from perv_core.plan_edits import Cargo, Target
from perv_gui.base import theme
from perv_gui.plan.drag import Drag
from perv_gui.plan.menus import Menus
from perv_gui.state.document import toggled
from perv_gui.widgets.rows import Row, RowList

EDGE = 20  # a drag this near the top or bottom scrolls the list
Modifier = Qt.KeyboardModifier


class DragList(RowList[Row]):
    def __init__(self, name: str, menus: Menus, drag: Drag) -> None:
        super().__init__(name)
        self.menus, self.drag = menus, drag
        self.editor, self.document = menus.editor, menus.editor.document
        self._press: QPoint | None = None
        self._choosing = False
        self._lit = QRect()
        self._scrolling = QTimer(self, interval=30)
        self._scrolling.timeout.connect(self._scroll_at_edge)
        drag.add_zone(self.viewport(), self.target_at)
        drag.changed.connect(self._follow_drag)
        self.document.selection_changed.connect(self._follow_selection)

    def branches(self, row: Row) -> tuple[str, ...]:
        raise NotImplementedError

    def cargo(self, row: Row) -> Cargo | None:
        raise NotImplementedError

    def target_at(self, point: QPoint, cargo: Cargo) -> Target | None:
        raise NotImplementedError

    def drop_box(self, point: QPoint) -> QRect:
        """What lights up when a drop here would do something."""
        return self.viewport().rect()

    def menu_of(self, row: Row) -> QMenu | None:
        cargo = self.cargo(row)
        return self.menus.for_cargo(cargo, self) if cargo else None

    def reveal(self, branch: str) -> None:
        """Scroll to a branch that was selected somewhere else."""
        raise NotImplementedError

    def enter(self) -> None:
        """Takes the keyboard, on the selected branch or else on the first row that has one."""
        self.setFocus(Qt.FocusReason.ShortcutFocusReason)
        here = self.current_row()
        if here is not None and self.branches(here) == self.document.selection:
            return
        if first := next(((n, r) for n, r in enumerate(self.rows) if self.cargo(r)), None):
            self.set_cursor_row(first[0])
            self.choose(self.branches(first[1]))

    def choose(self, branches: tuple[str, ...]) -> None:
        self._choosing = True
        self.document.select(branches)
        self._choosing = False

    def click(self, number: int, point: QPoint, keys: Qt.KeyboardModifier) -> None:
        branches, anchor = self.branches(self.rows[number]), self.currentIndex().row()
        if keys & Modifier.ShiftModifier and anchor >= 0:
            between = self.rows[min(anchor, number) : max(anchor, number) + 1]
            singles = (names for row in between if len(names := self.branches(row)) == 1)
            self.choose(tuple(names[0] for names in singles))
            return
        self.set_cursor_row(number)
        held = bool(keys & Modifier.ControlModifier)
        self.choose(toggled(self.document.selection, branches) if held else branches)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        left = event.button() == Qt.MouseButton.LeftButton
        self._press = event.position().toPoint() if left else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        press, far = self._press, QApplication.startDragDistance() / 2
        if press is None or (event.position().toPoint() - press).manhattanLength() < far:
            return
        self._press = None
        if (row := self.row_at(press)) is not None and (cargo := self.cargo(row)):
            self.drag.begin(cargo, self, event.globalPosition().toPoint())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press, self._press = self._press, None
        if press is not None and (number := self.rowAt(press.y())) >= 0:
            self.click(number, press, event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (index := self.indexAt(event.position().toPoint())).isValid():
            self.activated.emit(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex().row()
        super().keyPressEvent(event)
        if self.currentIndex().row() != before and (row := self.current_row()) is not None:
            adding = event.modifiers() & Modifier.ShiftModifier
            self.choose((self.document.selection if adding else ()) + self.branches(row))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        point = event.pos()
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            point = self.box_of(self.currentIndex().row()).center()
        if (row := self._take_up(point)) is not None and (menu := self.menu_of(row)):
            menu.popup(self.viewport().mapToGlobal(point))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._lit.isValid():
            accent = theme.colours().accent
            with QPainter(self.viewport()) as painter:
                painter.setPen(QPen(theme.tint(accent, 1), 2))
                painter.setBrush(theme.tint(accent, 0.15))
                painter.drawRect(self._lit.adjusted(1, 1, -1, -1))

    def _take_up(self, point: QPoint) -> Row | None:
        """The row under the mouse, selected unless it is part of the selection already."""
        row = self.row_at(point)
        if row is not None and not set(self.branches(row)) <= set(self.document.selection):
            self.choose(self.branches(row))
        return row

    @Slot()
    def _follow_selection(self) -> None:
        own = self._choosing or self.drag.source is self
        if not own and self.document.branch is not None:
            self.reveal(self.document.branch)
        self.viewport().update()

    @Slot()
    def _follow_drag(self) -> None:
        over = self.drag.zone is self.viewport()
        point = self.viewport().mapFromGlobal(self.drag.mouse)
        lit = self.drop_box(point) if over and self.drag.target else QRect()
        if lit != self._lit:
            self._lit = lit
            self.viewport().update()
        if not over:
            self._scrolling.stop()
        elif not self._scrolling.isActive():
            self._scrolling.start()

    @Slot()
    def _scroll_at_edge(self) -> None:
        y, bar = self.viewport().mapFromGlobal(self.drag.mouse).y(), self.verticalScrollBar()
        if step := min(0, y - EDGE) + max(0, y - self.viewport().height() + EDGE):
            bar.setValue(bar.value() + step)
            self.drag.look_again()
