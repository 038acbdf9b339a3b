"""Letting time pass: what its dialogs share, and closing the week."""

import datetime
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QDate, Qt, Slot
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QProgressBar,
    QWidget,
)

from perv_core.demand.forecast import history_of
from perv_core.model import Calendar, Project
from perv_core.week import cycle
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import date, tr
from perv_gui.base.worker import Job, Worker
from perv_gui.week.deliveries import DELIVERED, TICKET, Deliveries, DeliveryTable
from perv_gui.widgets.messages import Icon, Role, ask
from perv_gui.widgets.parts import column, holding, paragraph, row, text_label
from perv_gui.widgets.refusal import Refusal

LATEST_OPENING = 15  # PEs after the week


def _likely_start(project: Project) -> QDate:
    if day := history_of(project.problem.records).next_monday:
        return QDate(day.year, day.month, day.day)
    today = QDate.currentDate()
    return today.addDays(1 - today.dayOfWeek())


class StepDialog(QDialog):
    """Asks what was really delivered, and works out `outcome` in the background."""

    def __init__(self, project: Project, title: str, advice: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.outcome: Project | None = None
        self._unseen_refusal = False
        self.project, self.worker = project, Worker(self)
        self.deliveries, self.refusal, self.form = Deliveries(project), Refusal(), QFormLayout()
        self.table, self.progress = DeliveryTable(self.deliveries), QProgressBar()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = self.buttons.addButton(title, QDialogButtonBox.ButtonRole.AcceptRole)
        self.confirm.setProperty("primary", True)
        self.first_day = QDateEdit(_likely_start(project))
        self.first_day.setCalendarPopup(True)
        self.first_day.setDateRange(QDate(1900, 1, 1), QDate(8999, 1, 1))
        self.first_day.setDisplayFormat("ddd d MMM yyyy")
        self.first_day.setMinimumWidth(self.first_day.sizeHint().width() + 12)
        if project.problem.settings.start_date is None:
            self.form.addRow(tr("The date of PE 1:"), self.first_day)
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        self.notes = paragraph(style="muted")
        self.notes.hide()
        self.body = row(
            column(
                text_label(tr("What was driven"), "heading"),
                self.form,
                paragraph(advice, "muted"),
                self.table,
                self.notes,
                gap=6,
            ),
            gap=16,
        )
        self._page = holding(self.body)
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(4)
        self.progress.setRange(0, 0)
        self.progress.hide()
        self.status = text_label(style="muted")
        bottom = row(self.status, None, self.buttons)
        self.setLayout(column(self._page, self.refusal, self.progress, bottom, margin=12, gap=8))
        self.resize(860, 560)
        self.buttons.accepted.connect(self._begin)
        self.buttons.rejected.connect(self.reject)
        self.deliveries.answered.connect(self._hear_answer)
        self.worker.finished.connect(self.show_state)
        self.worker.succeeded.connect(self._succeed)
        self.worker.failed.connect(self.refusal.show_error)

    def ready(self) -> bool:
        return True

    def job(self) -> Job:
        raise NotImplementedError

    def summary(self, outcome: Project) -> str:
        raise NotImplementedError

    @property
    def start_date(self) -> datetime.date:
        day = self.first_day.date()
        given = self.project.problem.settings.start_date
        return given or datetime.date(day.year(), day.month(), day.day())

    def dated(self) -> Callable[[], Project]:
        """Gives the project with a start date, in whichever thread it is called."""
        project, problem = self.project, self.project.problem
        settings = replace(problem.settings, start_date=self.start_date)
        if settings == problem.settings:
            return lambda: project
        return lambda: replace(project, problem=replace(problem, settings=settings))

    def list_until(self, pe: int, *, closing: bool = False, hour: float | None = None) -> None:
        self.deliveries.list_until(pe, closing=closing, hour=hour)
        self.table.setColumnHidden(TICKET, not self.deliveries.ticketed)
        self.notes.setText(self._about_tickets(closing))
        self.notes.setVisible(bool(self.notes.text()))
        first = self.deliveries.index(0 if hour is None else self.deliveries.today, DELIVERED)
        self.table.setCurrentIndex(first)
        self.table.scrollTo(first, self.table.ScrollHint.PositionAtTop)

    def _about_tickets(self, closing: bool) -> str:
        counts = {"count": self.deliveries.ticketed, "missed": self.deliveries.missed}
        if closing and counts["missed"]:
            return tr(
                "Deliveries with a ticket: {count}. Stops with none, which count as not made: "
                "{missed}. A ticket that comes later still counts.",
                **counts,
            )
        if counts["count"]:
            return tr("Deliveries with a ticket: {count}.", count=counts["count"])
        return tr("Tickets that you import later take the place of these figures.")

    def has_entries(self) -> bool:
        """Whether closing the dialog would lose anything that was typed."""
        return self.deliveries.corrected or self.table.is_typing

    def reject(self) -> None:
        buttons = [(tr("Go back"), Role.RejectRole), (tr("&Discard it"), Role.DestructiveRole)]
        question = tr("Discard what you have entered here?")
        if (
            not self.has_entries()
            or ask(self, Icon.Question, question, "", buttons) != Role.RejectRole
        ):
            super().reject()

    def _hear_answer(self, error: Exception | None) -> None:
        self.refusal.show_error(error)
        self._unseen_refusal = error is not None and self.focusWidget() is self.confirm

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends a quantity or a name here, and must not confirm the whole dialog."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _begin(self) -> None:
        # The click on the button may itself have ended an edit, and had it refused.
        refused = not self.table.finish_typing() or self._unseen_refusal
        self._unseen_refusal = False
        if not refused and self.ready():
            self.refusal.show_error(None)
            self.worker.start(self.job())
            self.show_state()

    @Slot()
    def show_state(self) -> None:
        busy = self.worker.running
        for widget in (self._page, self.confirm):
            widget.setEnabled(not busy)
        self.progress.setVisible(busy)
        self.status.clear()

    @Slot(object)
    def _succeed(self, outcome: Project) -> None:
        self.outcome = outcome
        self.accept()

    def done(self, result: int) -> None:
        self.worker.shut_down()
        super().done(result)


class CloseDialog(StepDialog):
    def __init__(self, project: Project, parent: QWidget) -> None:
        advice = tr(
            "Correct the quantities to those really delivered: type over them, or paste a column. "
            "Press Delete on stops that were not made."
        )
        super().__init__(project, tr("Close the week"), advice, parent)
        self.opening = QComboBox()
        self.opening.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.form.addRow(tr("The next week begins on:"), self.opening)
        self._days_off = 0  # the PEs after the week in which no vehicle works
        self.gap = paragraph(
            tr(
                "The plan did not provide for the days in between, so branches may run out. If no "
                "vehicle works then, enter them as Days off in Settings."
            )
        )
        self.gap.setStyleSheet(f"color: {theme.colours().warning}")
        self.gap.hide()
        self.form.addRow(self.gap)
        self.opening.currentIndexChanged.connect(self._show_opening)
        self._list_openings()
        self.table.setFocus()
        self.first_day.dateChanged.connect(self._list_openings)

    def _list_openings(self) -> None:
        problem = self.project.problem
        calendar = Calendar(self.start_date, problem.settings.pe_days)
        days = (calendar.date(problem.settings.periods + 1 + k) for k in range(LATEST_OPENING))
        self.opening.clear()
        self.opening.addItems([date(day, short=True) for day in days if day])
        self._days_off = cycle.idle_pes(problem, calendar)
        self.opening.setCurrentIndex(cycle.usual_idle(self.project, calendar))

    def _show_opening(self, idle: int) -> None:
        self.list_until(self.project.problem.settings.periods + max(0, idle), closing=True)
        self.gap.setVisible(idle > self._days_off)

    def job(self) -> Job:
        project, real, idle = self.dated(), self.deliveries.real, self.opening.currentIndex()
        return lambda *_: cycle.close_week(project(), real, idle)

    def summary(self, outcome: Project) -> str:
        return tr(
            "The week is in History, at {cost}. Import any new readings and orders, then "
            "press Plan week.",
            cost=i18n.per_unit(outcome.problem, outcome.weeks[-1].totals.cost_per_unit),
        )
