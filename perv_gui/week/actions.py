"""The commands of the week's cycle. Each ends as one step of undo."""

from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QDialog, QWidget

from perv_core.demand.shift import forecast_shift
from perv_core.week.changes import who_moved
from perv_gui.base.i18n import clock, say, tr
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.state.planner import Planner
from perv_gui.week.calls import CallsDialog
from perv_gui.week.dialogs import CloseDialog, StepDialog
from perv_gui.week.now import NowDialog
from perv_gui.widgets.parts import action


class WeekCycle(QObject):
    exported = Signal(object)  # the path

    def __init__(self, document: Document, planner: Planner, window: QWidget) -> None:
        super().__init__(window)
        self.limits: dict[str, Any] = {}  # given to every search, such as a time limit
        self.dialog: StepDialog | None = None
        self._document, self._planner, self._window = document, planner, window
        self.calls: CallsDialog | None = None
        tip = tr("Say what time it is and what is done, and replan after a breakdown or run-out")
        self.now = action(self, tr("&Now…"), self._ask_now, "clock-check-outline", "F8", tip)
        self.call_list = action(self, tr("Call &list…"), self._show_calls, "phone-outline", "F9")
        self.close_week = action(self, tr("&Close the week…"), self._close_week, "calendar-check")
        self.actions = [self.now, self.call_list, self.close_week]
        document.changed.connect(self._enable)
        planner.state_changed.connect(self._enable)
        self._enable()

    def may_leave(self) -> bool:
        """Closes an open dialog, which asks first if something was typed in it."""
        if self.dialog:
            self.dialog.reject()
        return self.dialog is None

    def _enable(self) -> None:
        document = self._document
        # A search would end with another plan than the one whose deliveries are being typed.
        idle = document.is_open and not self._planner.running
        planned = idle and document.plan is not None
        now = document.problem.today if document.is_open else None
        moved = len(who_moved(document.project)) if planned and document.project.printed else 0
        self.now.setEnabled(planned)
        self.now.setIconText(clock(now.hour) if now else tr("Now"))
        self.call_list.setEnabled(planned)
        self.call_list.setText(
            tr("Call &list ({count} moved)…", count=moved) if moved else tr("Call &list…")
        )
        self.close_week.setEnabled(idle)

    def _ask_now(self) -> None:
        self._ask(NowDialog(self._document.project, self.limits, self._window))

    def driver_off(self, driver: str) -> None:
        """Now, with that said already."""
        if self.now.isEnabled():
            dialog = NowDialog(self._document.project, self.limits, self._window)
            dialog.events.note_absence(driver)
            self._ask(dialog)

    def _show_calls(self) -> None:
        if self.calls is None:
            self.calls = CallsDialog(self._document, self._window)
            self.calls.exported.connect(self.exported)
        self.calls.present()

    def _close_week(self) -> None:
        self._ask(CloseDialog(self._document.project, self._window))

    def _ask(self, dialog: StepDialog) -> None:
        self.dialog = dialog
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.finished.connect(self._take)
        self._document.plan_changed.connect(self._give_up)
        dialog.open()

    def _give_up(self) -> None:
        if self.dialog:
            self.dialog.done(QDialog.DialogCode.Rejected)
            self._document.notify(tr("The plan has just changed. Please begin again."))

    def _take(self) -> None:
        dialog, self.dialog = self.dialog, None
        self._document.plan_changed.disconnect(self._give_up)
        if dialog is None or (new := dialog.outcome) is None:
            return
        self._document.select(())  # so that the tables open on the most urgent
        self._document.show_pe(WHOLE_WEEK)
        shift = forecast_shift(self._document.problem, new.problem)
        self._document.push(dialog.windowTitle(), new)
        self._document.notify(say(shift) if shift else dialog.summary(new))
        if new.problem.today:
            self._document.show_pe(1)
        if isinstance(dialog, NowDialog) and dialog.replans and who_moved(new):
            self._show_calls()
