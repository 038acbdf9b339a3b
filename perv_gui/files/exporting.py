"""The Export menu. Files are written in the background."""

import datetime
from pathlib import Path

from PySide6.QtCore import QObject, Signal, Slot
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from perv_core.files import write_plan
from perv_core.files.atomic import write_atomically
from perv_core.files.exports import DRAWN_ENDINGS, export_plan
from perv_core.files.exports.record import record_workbook
from perv_core.model import Project
from perv_core.model.printed import PrintedDay
from perv_core.week.changes import with_printed
from perv_gui.base import theme
from perv_gui.base.i18n import day_name, tr
from perv_gui.files.spreadsheet_locale import user_locale
from perv_gui.printing import draw_plan
from perv_gui.state.document import Document, suggested_name
from perv_gui.state.planner import Planner
from perv_gui.widgets.choosers import file_to_write, workbook_to_write
from perv_gui.widgets.messages import BlockingWorker, Icon, Role, ask, tell_error
from perv_gui.widgets.parts import action
from perv_gui.widgets.typing import finish_typing


def _write_plan(project: Project, pe: int | None, path: Path) -> Path:
    assert project.plan is not None
    if path.suffix.lower() == ".json":
        write_plan(project.plan, path)
    elif path.suffix.lower() in DRAWN_ENDINGS:
        draw_plan(project.problem, project.plan, path, project.shapes, pe)
    else:
        export_plan(project.problem, project.plan, path, project.shapes, user_locale())
    return path


class Exporter(QObject):
    exported = Signal(object)  # the path

    def __init__(self, window: QWidget, document: Document, planner: Planner) -> None:
        super().__init__(window)
        self._window, self._document, self._planner = window, document, planner
        self.worker = BlockingWorker(window, self)
        self._printed: tuple[PrintedDay, ...] = ()  # once the PDF under way is written
        self.worker.succeeded.connect(self._note_written)
        self.worker.failed.connect(self._failed)
        self.menu = QMenu(tr("&Export"), window)
        self.menu.setIcon(theme.icon("export-variant"))
        self._of_plan: list[QAction] = []
        self.sheets = self._add(tr("Drivers' sheets for the week (PDF)…"), "printer", ".pdf")
        self.sheets.setShortcut(QKeySequence.StandardKey.Print)
        self.day_sheets = self._add(tr("Drivers' sheets for this day (PDF)…"), "", ".pdf", True)
        self.picture = self._add(tr("Map as a picture (PNG)…"), "image-outline", ".png", True)
        self.menu.addSeparator()
        self.workbook = self._add(tr("The week as a workbook…"), "table", ".xlsx")
        self.csv = self._add(tr("The stops as CSV…"), "", ".csv")
        self.geojson = self._add(
            tr("Routes for map software (GeoJSON)…"), "map-outline", ".geojson"
        )
        self.gpx = self._add(tr("Routes for navigators (GPX)…"), "navigation-outline", ".gpx")
        self.plan_file = self._add(tr("Plan file (JSON)…"), "", ".json")
        self.history = action(self, tr("History as a workbook…"), self._export_history, "history")
        self.menu.addSeparator()
        self.menu.addAction(self.history)
        document.changed.connect(self._enable)
        document.pe_changed.connect(self._enable)
        self._enable()

    def _add(self, text: str, icon: str, ending: str, of_pe: bool = False) -> QAction:
        entry = self.menu.addAction(text)
        if icon:
            entry.setIcon(theme.icon(icon))
        entry.triggered.connect(lambda: self._export_plan(ending, of_pe))
        self._of_plan.append(entry)
        return entry

    @Slot()
    def _enable(self) -> None:
        document = self._document
        plan = document.plan if document.is_open else None
        routes = plan.routes if plan else ()
        for entry in self._of_plan:
            entry.setEnabled(plan is not None)
        self.history.setEnabled(document.is_open and document.project.has_history)
        self.sheets.setEnabled(bool(routes))
        self.day_sheets.setEnabled(any(route.pe == document.pe for route in routes))
        self.gpx.setEnabled(plan is not None and document.problem.geographic)

    def _export_plan(self, ending: str, of_pe: bool) -> None:
        if not (finish_typing() and self._search_is_over()):
            return
        project = self._document.project
        pe = (self._document.pe or None) if of_pe else None
        if ending == ".pdf" and not self._fit_to_hand_out(project):
            return
        name = suggested_name(self._document)
        if pe is None:
            name = tr("{name} plan", name=name)
        else:
            name = f"{name} {day_name(project.problem, pe).rstrip('.')}"
        if path := file_to_write(self._window, tr("Export"), name, ending):
            text = tr("Writing {name}…", name=path.name)
            if ending == ".pdf":
                pes = None if pe is None else [pe]
                self._printed = with_printed(project, datetime.datetime.now(), pes).printed
            self.worker.run(text, lambda *_: _write_plan(project, pe, path), can_cancel=False)

    @Slot(object)
    def _note_written(self, path: Path) -> None:
        if path.suffix.lower() == ".pdf":
            self._document.note_printed(self._printed)
        self.exported.emit(path)

    def _export_history(self) -> None:
        project, locale = self._document.project, user_locale()
        name = tr("{name} history", name=suggested_name(self._document))
        if path := workbook_to_write(self._window, tr("Export"), name):

            def write(*_: object) -> Path:
                write_atomically(path, record_workbook(project, locale))
                return path

            self.worker.run(tr("Writing {name}…", name=path.name), write, can_cancel=False)

    def _search_is_over(self) -> bool:
        """During a search, the plan on the screen is not yet the project's."""
        if not self._planner.running:
            return True
        buttons = [(tr("Stop and export"), Role.AcceptRole), (tr("Cancel"), Role.RejectRole)]
        text = tr("The search is still running.")
        more = tr("You can stop it, and export the best plan so far.")
        if ask(self._window, Icon.Question, text, more, buttons) != Role.AcceptRole:
            return False
        self._planner.stop_and_wait()
        return True

    def _fit_to_hand_out(self, project: Project) -> bool:
        if project.plan is None or project.plan.feasible:
            return True
        counts = tr(
            "Shortfalls: {shortfalls}. Broken rules: {broken}.",
            shortfalls=len(project.plan.shortfalls),
            broken=len(project.plan.violations),
        )
        buttons = [(tr("Export anyway"), Role.AcceptRole), (tr("Cancel"), Role.RejectRole)]
        text = tr("This plan has problems.")
        return ask(self._window, Icon.Warning, text, counts, buttons) == Role.AcceptRole

    @Slot(object)
    def _failed(self, error: Exception) -> None:
        tell_error(self._window, tr("Nothing was exported."), error)
