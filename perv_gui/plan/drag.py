"""One drag, from whichever widget it starts in to whichever it ends on.

Qt's own drag and drop runs a loop of its own, hides Escape from the program and differs between
desktops. This follows the mouse events of the widget that was pressed instead.
"""

import time
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractScrollArea, QTabBar, QTableView, QToolTip, QWidget

from perv_core.plan_edits import Cargo, InPe, Move, Target
from perv_gui.base.i18n import tr
from perv_gui.plan import wording
from perv_gui.plan.editor import Editor
from perv_gui.plan.preview import PreviewLabel

SLOW_PREVIEW_SECONDS = 0.008
REST_MS = 40
CALM_MS = 120
OPEN_TAB_MS = 650
Zone = Callable[[QPoint, Cargo], Target | None]


class Drag(QObject):
    """Zones say what lies under the mouse, and redraw from this object's state on `changed`."""

    changed = Signal()
    busy = Signal(bool)  # from the start until a moment after the drop has been drawn

    def __init__(self, editor: Editor, window: QWidget) -> None:
        super().__init__(window)
        self.cargo: Cargo | None = None
        self.target: Target | None = None
        self.preview: Move | None = None
        self.zone: QWidget | None = None
        self.mouse = QPoint()
        self.keep_clear: list[QPoint] = []  # on the screen: what the label should not cover
        self.label = PreviewLabel(window)
        self._editor, self._document = editor, editor.document
        self._zones: dict[QWidget, Zone] = {}
        self.source: QAbstractScrollArea | None = None
        self._slow = False
        self._resting = QTimer(self, singleShot=True, interval=REST_MS)
        self._resting.timeout.connect(self._cost)
        self._lingering = QTimer(self, singleShot=True, interval=OPEN_TAB_MS)
        self._lingering.timeout.connect(self._open_tab)
        self._calming = QTimer(self, singleShot=True, interval=CALM_MS)
        self._calming.timeout.connect(lambda: self.busy.emit(self.cargo is not None))
        self._document.plan_changed.connect(self.cancel)
        editor.planner.state_changed.connect(self.cancel)

    def add_zone(self, widget: QWidget, target_at: Zone) -> None:
        self._zones[widget] = target_at

    def begin(self, cargo: Cargo, source: QAbstractScrollArea, mouse: QPoint) -> None:
        if not self._editor.may_edit():
            return
        self.cargo, self.source = cargo, source
        self._calming.stop()
        self.busy.emit(True)
        self._document.select(cargo.branches)
        source.setFocus()
        source.installEventFilter(self)
        source.viewport().installEventFilter(self)
        source.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        QToolTip.hideText()
        self._describe()
        self._move(mouse)

    def look_again(self) -> None:
        """The mouse is where it was, but what lies under it has scrolled."""
        self._move(self.mouse)

    @Slot()
    def cancel(self) -> None:
        if self.source is None:
            return
        self.source.removeEventFilter(self)
        self.source.viewport().removeEventFilter(self)
        self.source.viewport().unsetCursor()
        self._resting.stop()
        self._lingering.stop()
        QTimer.singleShot(0, self, self._calming.start)  # counted from when the drop is drawn
        self.cargo = self.target = self.preview = self.zone = self.source = None
        self.label.hide()
        self.changed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if isinstance(event, QMouseEvent):
            if kind == QEvent.Type.MouseMove:
                self._move(event.globalPosition().toPoint())
            elif event.button() == Qt.MouseButton.LeftButton:
                self._drop(event.globalPosition().toPoint())
            else:
                self.cancel()
            return True
        escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if (escape and kind == QEvent.Type.KeyPress) or kind == QEvent.Type.WindowDeactivate:
            self.cancel()
            return escape
        return False

    def _move(self, mouse: QPoint) -> None:
        self.mouse = mouse
        self.zone, target = self._under(mouse)
        if target != self.target:
            self.target, self.preview = target, None
            self._lingering.start()
            # Where costing would hold up the mouse, it waits for the mouse to rest.
            if self._slow:
                self._resting.start()
                self._describe()
            else:
                self._cost()
        self._show()

    def _under(self, mouse: QPoint) -> tuple[QWidget | None, Target | None]:
        for widget, target_at in self._zones.items():
            point = widget.mapFromGlobal(mouse)
            if self.cargo and widget.isVisible() and widget.rect().contains(point):
                return widget, target_at(point, self.cargo)
        return None, None

    @Slot()
    def _cost(self) -> None:
        if self.cargo and self.target:
            began = time.perf_counter()
            self.preview = self._editor.preview(self.cargo, self.target)
            self._slow = time.perf_counter() - began > SLOW_PREVIEW_SECONDS
        self._describe(costed=True)
        self._show()

    def _show(self) -> None:
        self.changed.emit()
        if self.zone is not None and isinstance(self.zone.parent(), QTableView):
            self.label.stand_left_of(self.zone, self.mouse)
        else:
            self.label.follow(self.mouse, self.keep_clear)

    def _describe(self, *, costed: bool = False) -> None:
        if self.cargo is None:
            return
        problem, plan = self._document.problem, self._editor.plan
        if self.target is None:
            hint = tr("Drop on a route, a depot, a day's tab or Unplanned. Esc cancels.")
        elif self.preview:
            hint = wording.where(problem, plan, self.preview)
        else:
            hint = tr("Dropping it here changes nothing.") if costed else "…"
        title = wording.name_of(problem, plan, self.cargo)
        self.label.show_preview(problem, title, hint, self.preview)

    @Slot()
    def _open_tab(self) -> None:
        """Resting on a PE's tab opens it, so that the drag can go on to one of its routes."""
        if isinstance(self.target, InPe) and isinstance(self.zone, QTabBar):
            self._document.show_pe(self.target.pe)

    def _drop(self, mouse: QPoint) -> None:
        cargo, (_, target) = self.cargo, self._under(mouse)
        known = self.preview if target == self.target else None
        self.cancel()
        if cargo and target:
            self._editor.apply(known or self._editor.preview(cargo, target))
