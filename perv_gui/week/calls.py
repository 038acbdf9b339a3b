"""The call list: whom to ring, and which sheets to print again. It stays open beside the map."""

import csv
import datetime
import io
from pathlib import Path

from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QKeySequence, QPaintEvent, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QPushButton,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from perv_core.files.atomic import write_atomically
from perv_core.files.exports.spreadsheets import workbook_of
from perv_core.files.exports.tables import Table
from perv_core.files.sheets.text import guard_formula
from perv_core.model.printed import PrintedDay
from perv_core.week.changes import changed_sheets, last_printed, who_moved, with_printed
from perv_gui.base.i18n import clock, date, day_name, tr
from perv_gui.files.spreadsheet_locale import user_locale
from perv_gui.printing import draw_changed_sheets
from perv_gui.state.document import Document, suggested_name
from perv_gui.week import call_tables
from perv_gui.widgets.choosers import file_to_write, workbook_to_write
from perv_gui.widgets.messages import BlockingWorker, tell_error
from perv_gui.widgets.parts import column, holding, paint_hint, paragraph, row, text_label

CALLS, MOVED = range(2)


class Listing(QTreeWidget):
    """A click on a row selects its branch in the window."""

    def __init__(self, document: Document, empty_text: str) -> None:
        super().__init__()
        self.table = Table("", [], [])
        self._branches: list[str] = []
        self._document = document
        self._empty_text = empty_text
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setUniformRowHeights(True)
        self.setStyleSheet("QTreeView::item { padding: 3px 0; }")
        self.itemClicked.connect(self._select)

    def show_rows(self, rows: call_tables.Rows) -> None:
        self.table, self._branches = rows
        self.clear()
        self.setAccessibleName(self.table.name)
        self.setHeaderLabels(self.table.headers)
        self.addTopLevelItems([QTreeWidgetItem(cells) for cells in self.table.rows])
        for place in range(self.columnCount() - 1):
            self.resizeColumnToContents(place)
            self.setColumnWidth(place, min(260, self.columnWidth(place) + 14))

    def _select(self, item: QTreeWidgetItem) -> None:
        if branch := self._branches[self.indexOfTopLevelItem(item)]:
            self._document.select([branch])

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.table.rows:
            paint_hint(self, self._empty_text)


class CallsDialog(QDialog):
    exported = Signal(object)  # the path

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("Call list"))
        self._document = document
        self._printed: tuple[PrintedDay, ...] = ()  # once the PDF under way is written
        self.worker = BlockingWorker(self, self)
        self.day = QComboBox()
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.day.setAccessibleName(tr("Day"))
        self.calls = Listing(document, tr("No stops are planned on this day."))
        self.moved = Listing(document, tr("Nobody has another day or vehicle."))
        self.sheets = Listing(document, tr("No sheet has changed."))
        self.since = paragraph(style="muted")
        self.status = text_label(style="muted")
        self.copy = QPushButton(tr("Copy"), autoDefault=False)
        self.export = QPushButton(tr("Export…"), autoDefault=False)
        self.reprint = QPushButton(tr("Print the changed sheets…"), autoDefault=False)
        self.reprint.setProperty("primary", True)
        self.tabs = QTabWidget()
        self._lay_out()
        self.day.activated.connect(self._show_calls)
        self.tabs.currentChanged.connect(self._enable)
        self.copy.clicked.connect(self._copy)
        QShortcut(QKeySequence.StandardKey.Copy, self).activated.connect(self._copy)
        self.export.clicked.connect(self._export)
        self.reprint.clicked.connect(self._reprint)
        self.worker.succeeded.connect(self._note_written)
        self.worker.failed.connect(self._fail)
        document.plan_changed.connect(self._follow)
        document.opened.connect(self.close)

    def _lay_out(self) -> None:
        advice = text_label(tr("Arrival windows to tell the customers."), "muted")
        by_day = column(row(self.day, advice, None, gap=10), self.calls, margin=8, gap=8)
        heading = row(text_label(tr("Changed sheets"), "heading"), None, self.reprint)
        changes = column(self.since, self.moved, heading, self.sheets, margin=8, gap=8)
        changes.setStretch(1, 5)
        changes.setStretch(3, 2)
        self.tabs.addTab(holding(by_day), tr("A day's calls"))
        self.tabs.addTab(holding(changes), "")
        close = QPushButton(tr("Close"), autoDefault=False)
        close.clicked.connect(self.close)
        buttons = row(self.copy, self.export, self.status, None, close)
        self.setLayout(column(self.tabs, buttons, margin=12, gap=8))
        self.resize(1020, 560)

    def present(self) -> None:
        """On who moved, if anyone has, and otherwise on the day that the window shows."""
        self._refresh(max(1, self._document.pe))
        has_changes = self.moved.table.rows or self.sheets.table.rows
        self.tabs.setCurrentIndex(MOVED if has_changes else CALLS)
        self.show()
        self.raise_()
        self.activateWindow()

    @Slot()
    def _follow(self) -> None:
        if self._document.plan is None:
            self.close()
        elif self.isVisible():
            self._refresh(self.day.currentIndex() + 1)

    def _refresh(self, pe: int) -> None:
        project = self._document.project
        problem = project.problem
        periods = problem.settings.periods
        self.status.clear()
        self.day.clear()
        self.day.addItems([day_name(problem, number + 1) for number in range(periods)])
        self.day.setCurrentIndex(min(pe, periods) - 1)
        moves = who_moved(project)
        self.moved.show_rows(call_tables.moved(problem, moves))
        self.tabs.setTabText(MOVED, tr("Who moved ({count})", count=len(moves)))
        if at := last_printed(project):
            when = {"day": date(at.date(), short=True), "time": clock(at.hour + at.minute / 60)}
            self.since.setText(tr("Since the sheets were printed, on {day} at {time}.", **when))
        elif project.printed:
            self.since.setText(tr("No sheets were printed, so this is since the first replan."))
        else:
            self.since.setText(tr("Once you print the drivers' sheets, changes are listed here."))
        self._show_calls()
        self._show_sheets()

    def _show_calls(self) -> None:
        self.calls.show_rows(call_tables.calls(self._document.project, self.day.currentIndex() + 1))
        self._enable()

    def _show_sheets(self) -> None:
        changes = changed_sheets(self._document.project)
        self.sheets.show_rows(call_tables.sheets(self._document.problem, changes))
        self.reprint.setEnabled(bool(changes))

    @property
    def _table(self) -> Table:
        return (self.calls if self.tabs.currentIndex() == CALLS else self.moved).table

    def _enable(self) -> None:
        for button in (self.copy, self.export):
            button.setEnabled(bool(self._table.rows))

    def _copy(self) -> None:
        table = self._table
        text = io.StringIO()
        writer = csv.writer(text, delimiter="\t", lineterminator="\n")
        writer.writerows(map(guard_formula, cells) for cells in (table.headers, *table.rows))
        QApplication.clipboard().setText(text.getvalue())
        self.status.setText(tr("Rows copied: {count}.", count=len(table.rows)))

    def _export(self) -> None:
        table = self._table
        locale = user_locale()
        name = f"{suggested_name(self._document)} {table.name}"
        if path := workbook_to_write(self, tr("Export"), name):

            def write(*_: object) -> Path:
                write_atomically(path, workbook_of([table], locale))
                return path

            self.worker.run(tr("Writing {name}…", name=path.name), write, can_cancel=False)

    def _reprint(self) -> None:
        name = tr("{name} changed sheets", name=suggested_name(self._document))
        if not (path := file_to_write(self, tr("Export"), name, ".pdf")):
            return
        project = self._document.project
        changes = changed_sheets(project)
        keys = {change.key for change in changes}
        pes = {key[0] for key in keys}
        self._printed = with_printed(project, datetime.datetime.now(), pes, keys).printed

        def write(*_: object) -> Path:
            draw_changed_sheets(project, changes, path)
            return path

        self.worker.run(tr("Writing {name}…", name=path.name), write, can_cancel=False)

    @Slot(object)
    def _note_written(self, path: Path) -> None:
        """Who moved stays listed after the printing, since they may have yet to be rung."""
        if path.suffix.lower() == ".pdf":
            self._document.note_printed(self._printed)
            self._show_sheets()
        self.status.setText(tr("Exported {name}.", name=path.name))
        self.exported.emit(path)

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        tell_error(self, tr("Nothing was exported."), error)
