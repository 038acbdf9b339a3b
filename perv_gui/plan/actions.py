"""The commands of the Edit and Plan menus, and when each is available."""

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from perv_core.data_edits import locking
from perv_gui.base import theme
from perv_gui.base.i18n import pe_name, tooltip, tr
from perv_gui.compare.side import keep_working_plan
from perv_gui.plan.menus import Menus
from perv_gui.plan.method import MethodDialog
from perv_gui.widgets.parts import action, menu_text

Key = QKeySequence.StandardKey


class PlanActions(QObject):
    def __init__(self, menus: Menus, window: QWidget) -> None:
        super().__init__(window)
        self._menus, self._window, self._editor = menus, window, menus.editor
        self._document, self._planner = menus.editor.document, menus.editor.planner
        self._make_searches()
        self._make_edits()
        document, stack = self._document, self._document.undo_stack
        for signal in (
            document.changed,
            document.selection_changed,
            document.pe_changed,
            stack.indexChanged,
            self._planner.state_changed,
            theme.events.changed,
        ):
            signal.connect(self._enable)
        self._enable()

    def _make_searches(self) -> None:
        planner = self._planner
        self.plan_week = action(self, "", self._plan_or_stop, keys="F5")
        self.plan_week.setIconVisibleInMenu(False)  # it is drawn for the toolbar's blue button
        tip = tr("Search on from this plan, keeping the locks")
        self.improve = action(self, tr("&Improve"), planner.improve, "auto-fix", "F6", tip)
        tip = tr("Run the thesis's initial solution and its tabu search, and compare them")
        self.against_tabu = action(
            self,
            tr("Initial against &tabu"),
            planner.initial_against_tabu,
            "scale-balance",
            tip=tip,
        )
        tip = tr("Choose one of the thesis's methods, or a time limit")
        self.with_method = action(self, tr("Plan with a &method…"), self._ask_method, tip=tip)
        self.keep = action(
            self,
            tr("&Keep this plan…"),
            lambda: keep_working_plan(self._window, self._document),
            "bookmark-outline",
            "Ctrl+K",
            tr("Keep the working plan under a name, to compare it later"),
        )

    def _make_edits(self) -> None:
        editor = self._editor
        self.undo = action(self, "", self._undo, "undo", Key.Undo)
        self.redo = action(self, "", self._redo, "redo")
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.why = action(self, "", self._explain, "help-circle-outline", "Ctrl+E")
        self.take_order = action(
            self,
            tr("Take an &order…"),
            lambda: self._menus.take_order(self._document.branch),
            "phone-plus",
            "Ctrl+T",
        )
        self.move = action(self, tr("&Move to…"), self._offer_moves, "swap-horizontal", "Ctrl+M")
        self.lock_pe = action(self, tr("&Lock this day"), self._lock_pe, keys="Ctrl+L")
        self.lock_pe.setCheckable(True)
        self.unlock_all = action(
            self,
            tr("&Remove all locks"),
            editor.unlock_all,
            "lock-open-variant-outline",
        )

    def _plan_or_stop(self) -> None:
        if self._planner.running:
            self._planner.stop()
        else:
            self._planner.plan_week()

    def _undo(self) -> None:
        stack = self._document.undo_stack
        self._document.notify(tr("Undone: {step}", step=stack.undoText()))
        stack.undo()

    def _redo(self) -> None:
        stack = self._document.undo_stack
        self._document.notify(tr("Redone: {step}", step=stack.redoText()))
        stack.redo()

    def _ask_method(self) -> None:
        dialog = MethodDialog(self._document.project, self._window)
        if dialog.exec():
            self._planner.run(dialog.title, dialog.arguments)
        dialog.deleteLater()

    def _explain(self) -> None:
        if (branch := self._document.branch) is not None:
            self._menus.explain(self._editor.pick(branch))

    def _offer_moves(self) -> None:
        menu = self._menus.of_moves(self._window)
        menu.popup(self._window.mapToGlobal(self._window.rect().center() / 2))
        menu.setActiveAction(menu.actions()[0])

    def _lock_pe(self) -> None:
        pe = self._document.pe
        self._editor.toggle_lock("pes", [pe], pe_name(self._document.problem, pe))

    @Slot()
    def _enable(self) -> None:
        document, running = self._document, self._planner.running
        idle = document.is_open and not running
        planned = idle and document.plan is not None
        branch = document.branch
        visited = planned and branch is not None and self._editor.pick(branch)[0] is not None
        self._show_plan_week(running)
        self._show_undo()
        self.improve.setEnabled(planned)
        self.against_tabu.setEnabled(idle)
        self.with_method.setEnabled(idle)
        self.keep.setEnabled(planned)
        self.why.setText(tr("&Why this day?") if visited or not branch else tr("&Why not?"))
        self.why.setEnabled(idle and branch is not None)
        self.move.setEnabled(idle and branch is not None)
        self.lock_pe.setEnabled(planned and bool(document.pe))
        self.lock_pe.setChecked(document.is_open and document.pe in document.locks.pes)
        self.unlock_all.setEnabled(
            idle and (bool(document.locks) or locking.has_fixed_stops(document.plan))
        )
        self.take_order.setEnabled(idle)

    def _show_plan_week(self, running: bool) -> None:
        self.plan_week.setEnabled(self._document.is_open)
        self.plan_week.setText(tr("&Stop") if running else tr("&Plan week"))
        self.plan_week.setIcon(theme.icon("stop" if running else "play", theme.colours().on_accent))
        self.plan_week.setToolTip(
            tr("Stop, and keep the best plan so far (F5)")
            if running
            else tr("Choose each branch's day and every route (F5)")
        )

    def _show_undo(self) -> None:
        stack = self._document.undo_stack
        for command, possible, text in (
            (self.undo, stack.canUndo(), tr("Undo {step}", step=stack.undoText())),
            (self.redo, stack.canRedo(), tr("Redo {step}", step=stack.redoText())),
        ):
            command.setEnabled(possible)
            command.setText(menu_text(text.strip()))
            command.setToolTip(tooltip(text))
