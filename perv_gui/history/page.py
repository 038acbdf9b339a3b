"""The weeks, above the chosen week's deliveries and the selected branch's readings."""

import datetime
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QTabWidget

from perv_core.files.exports import record as columns
from perv_core.files.exports.cells import Column
from perv_core.model import Project, Record
from perv_core.model.weeks import Drop, Week
from perv_core.week.record import corrections, reading
from perv_gui.base import habits
from perv_gui.base.i18n import date, tr
from perv_gui.base.worker import wait_for
from perv_gui.history.table import RecordTable
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.widgets.parts import (
    HORIZONTAL,
    VERTICAL,
    column,
    holding,
    paragraph,
    row,
    searchable_box,
    split,
    text_label,
    tool_button,
)
from perv_gui.widgets.refusal import Refusal


class HistoryPage(LazyPanel):
    def __init__(self, document: Document, export: QAction) -> None:
        super().__init__(document, document.changed)
        self.weeks, self.vehicles = RecordTable(tr("Weeks")), RecordTable(tr("Vehicles"))
        self.drops = RecordTable(tr("Deliveries"), ("delivered", "full"), self._correct_drop)
        self.run_outs = RecordTable(tr("Run-outs"))
        figures = ("percent", "stock", "delivered", "consumed")
        self.readings = RecordTable(tr("Readings"), figures, self._correct_reading)
        self.day, self.tabs, self.refusal = QComboBox(), QTabWidget(), Refusal()
        self.day.setAccessibleName(tr("Date"))
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.branch = searchable_box([], tr("Branch"), tr("Which branch?"))
        self._branches: dict[str, str] = {}  # ids by title
        self.weeks.setSelectionBehavior(RecordTable.SelectionBehavior.SelectRows)
        self.weeks.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.weeks.empty_text = tr(
            "No week yet. Mark days as driven, or close the week, in the Week menu."
        )
        self.run_outs.empty_text = tr("No branch is known to have run out.")
        self._lay_out(export)
        self.weeks.selectionModel().currentRowChanged.connect(self._show_week)
        self.day.activated.connect(self._show_drops)
        self.branch.textActivated.connect(self._choose_branch)
        for table in (self.drops, self.run_outs):
            table.selectionModel().currentRowChanged.connect(self._select_branch)
        for table in (self.drops, self.readings):
            table.record.answered.connect(self.refusal.show_error)
        document.selection_changed.connect(self._show_readings)

    def _lay_out(self, export: QAction) -> None:
        button = tool_button(export, with_text=True)
        button.setProperty("framed", True)
        top = holding(
            column(row(text_label(tr("Weeks"), "heading"), None, button), self.weeks, gap=4)
        )
        advice = paragraph(tr("Type over a blue figure to correct it."), "muted")
        head = row(self.day, advice, margin=3, gap=12)
        head.setStretch(1, 1)
        self.tabs.addTab(holding(column(head, self.drops)), tr("Deliveries"))
        self.tabs.addTab(self.vehicles, tr("Vehicles"))
        self.tabs.addTab(self.run_outs, tr("Run-outs"))
        title = row(text_label(tr("Readings of"), "heading"), self.branch)
        title.setStretch(1, 1)
        own = holding(column(title, self.readings, gap=4))
        below = split("history-sides", HORIZONTAL, (self.tabs, 850), (own, 480), main=0)
        parts = split("history", VERTICAL, (top, 200), (below, 450), main=1)
        self.setLayout(column(parts, self.refusal, margin=8))

    @property
    def week(self) -> Week | None:
        return self.weeks.current and self.weeks.current.week

    def show_day(self, day: datetime.date | None) -> None:
        """The deliveries of one day of the latest week."""
        self.weeks.selectRow(0)
        self.tabs.setCurrentIndex(0)
        self.day.setCurrentIndex(max(0, self.day.findData(day and day.toordinal())))
        self._show_drops()

    def redraw(self) -> None:
        problem = self.document.problem
        self.refusal.show_error(None)
        rows = [columns.Summary(week, week.totals) for week in self.document.project.weeks]
        self.weeks.show_rows(columns.week_columns(problem, habits.current()), rows[::-1])
        if self.week is None:
            self.weeks.selectRow(0)
        branches = {problem.label(branch.id): branch.id for branch in problem.branches}
        if branches != self._branches:
            self._branches = branches
            self.branch.clear()
            self.branch.addItems(sorted(branches))
        self._show_week()
        self._show_readings()

    def _shown(self, all_columns: list[Column]) -> list[Column]:
        has_products = any(self.document.problem.product_names)
        hidden = ("branch",) if has_products else ("branch", "product")
        return [one for one in all_columns if one.name not in hidden]

    @Slot()
    def _show_week(self) -> None:
        problem, week, chosen = self.document.problem, self.week, self.day.currentData()
        self.day.clear()
        self.day.addItem(tr("Every day"), 0)
        for day in sorted({drop.date for drop in week.drops}) if week else ():
            self.day.addItem(date(day, short=True), day.toordinal())
        self.day.setCurrentIndex(max(0, self.day.findData(chosen)))
        by_vehicle = columns.vehicle_summaries(week) if week else []
        self.vehicles.show_rows(columns.vehicle_columns(problem, habits.current()), by_vehicle)
        dry = reading.run_outs(problem, week) if week else []
        self.run_outs.show_rows(self._shown(columns.run_out_columns()), dry)
        self._show_drops()

    @Slot()
    def _show_drops(self) -> None:
        drops, day = self.week.drops if self.week else (), self.day.currentData()
        shown = [drop for drop in drops if day in (0, drop.date.toordinal())]
        self.drops.show_rows(self._shown(columns.drop_columns(self.document.problem)), shown)

    @Slot()
    def _show_readings(self) -> None:
        if not self.isVisible():
            self.stale = True
            return
        problem, branch = self.document.problem, self.document.branch
        self.branch.setCurrentIndex(self.branch.findText(problem.label(branch)) if branch else -1)
        self.readings.empty_text = (
            tr("It has no history yet.") if branch else tr("Choose a branch, or click a delivery.")
        )
        rows = reading.readings(problem, branch) if branch else []
        self.readings.show_rows(
            self._shown(columns.reading_columns(problem, habits.current())), rows
        )

    @Slot(str)
    def _choose_branch(self, title: str) -> None:
        if title in self._branches:
            self.document.select([self._branches[title]])

    @Slot()
    def _select_branch(self) -> None:
        chosen = (self.run_outs if self.run_outs.isVisible() else self.drops).current
        if chosen and chosen.branch in self.document.problem.branch_index:
            self.document.select([chosen.branch])

    def _correct_drop(self, drop: Drop, name: str, value: Any) -> None:
        quantity, full = drop.delivered, value
        if name == "delivered":
            quantity = value or 0.0
            full = corrections.likely_full(drop.planned, quantity, drop.full)
        text = tr("Correct a delivery to {name}", name=drop.name)
        self._correct(
            text, lambda project: corrections.with_delivery(project, drop, quantity, full)
        )

    def _correct_reading(self, record: Record, name: Any, value: float | None) -> None:
        problem = self.document.problem
        if name == "percent":
            name = "stock"
            value = value and value / 100 * columns.capacity_of(problem, record)
        text = tr("Correct a reading of {name}", name=problem.label(record.branch))
        self._correct(text, lambda project: corrections.with_reading(project, record, name, value))

    def _correct(self, text: str, correct: Callable[[Project], Project]) -> None:
        project = self.document.project
        new = wait_for(lambda: correct(project))
        if new.weeks:  # looks through the new history now, or the redrawing would pause to do so
            wait_for(lambda: reading.run_outs(new.problem, new.weeks[0]))
        self.document.push(text, new)
