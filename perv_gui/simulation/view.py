"""Runs simulations in the background, and keeps what a tuning finds."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from threading import Event
from typing import Any

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QTabWidget,
    QWidget,
)

from perv_core.messages import InputError
from perv_core.model import Problem
from perv_core.simulation import Results, Tuning, tune
from perv_core.simulation.runner import simulate_all
from perv_core.simulation.tuning import with_scale
from perv_gui.base import research
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.base.worker import Job, Worker
from perv_gui.simulation.form import Form
from perv_gui.simulation.levels import LevelsPage
from perv_gui.simulation.pages import DetailsPage, TuningPage, tuning_verdict
from perv_gui.simulation.rounds import RoundsPage
from perv_gui.simulation.year import YearPage
from perv_gui.state.document import Document
from perv_gui.widgets.parts import column, holding, paragraph, row
from perv_gui.widgets.typing import is_typing

FORM_WIDTH = 270
RETRY_MS = 300


class SimulationView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._simulated: Problem | None = None  # the case that the results belong to
        self._tuned: Problem | None = None
        self.form, self.worker = Form(), Worker(self)
        self.results, self.details, self.prices = YearPage(document), DetailsPage(), TuningPage()
        self.start, self.tune = QPushButton(), self.prices.start
        self.start.setProperty("primary", True)
        self.tune.setToolTip(tooltip(tr("Fit the delivery prices by simulation, and keep them.")))
        self.bar, self.status = QProgressBar(textVisible=False), paragraph(style="muted")
        self.rounds, self.levels = RoundsPage(document), LevelsPage(document)
        self.tabs = QTabWidget()
        self._lay_out()
        self.start.clicked.connect(self._start_or_stop)
        self.tune.clicked.connect(self._tune)
        self.worker.progressed.connect(self._show)
        self.worker.succeeded.connect(self._finish)
        self.worker.failed.connect(self._fail)
        self.worker.finished.connect(self._show_state)
        document.problem_changed.connect(self._follow_case)
        document.opened.connect(self._forget)
        self._follow_case()
        self._show_state()

    def _lay_out(self) -> None:
        self.tabs.addTab(self.results, tr("The year"))
        self.tabs.addTab(self.rounds, tr("Rounds"))
        self.tabs.addTab(self.levels, tr("Stock levels"))
        self.tabs.addTab(self.details, tr("Details"))
        self.tabs.addTab(self.prices, tr("Prices"))
        for page in (self.details, self.prices):
            research.follow(self, partial(self.tabs.setTabVisible, self.tabs.indexOf(page)))
        self.bar.setFixedHeight(4)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setWidget(self.form)
        side = holding(column(scroll, self.status, self.bar, self.start, gap=6))
        side.setFixedWidth(max(FORM_WIDTH, self.form.minimumSizeHint().width() + 16))
        self.setLayout(row(side, self.tabs, margin=8, gap=12))

    def _whole_weeks(self) -> Problem:
        """Midweek, the project holds only the rest of the PO."""
        problem, driven = self._document.problem, self._document.project.driven_pes
        settings = replace(problem.settings, periods=problem.settings.periods + driven)
        return replace(problem, settings=settings) if driven else problem

    @Slot()
    def _start_or_stop(self) -> None:
        if self.worker.running:
            self.worker.stop()
            self.status.setText(tr("Stopping…"))
            return
        try:
            cases = self.form.cases(self._whole_weeks())
        except InputError as error:
            self._fail(error)
            return

        def job(progress: Callable[[Any], None], cancel: Event) -> list[Results]:
            return simulate_all(cases, progress=progress, cancel=cancel.is_set)

        self._simulated = self._document.problem
        self.results.begin(cases[0][0], self.form.what_if())
        self._begin(job, self.results)

    @Slot()
    def _tune(self) -> None:
        problem, study = self._whole_weeks(), self.form.study("best")

        def job(progress: Callable[[Any], None], cancel: Event) -> Tuning:
            return tune(problem, study, progress=progress, cancel=cancel.is_set)

        self._tuned = self._document.problem
        self._begin(job, self.prices)

    def _begin(self, job: Job, page: QWidget) -> None:
        self.tabs.setCurrentWidget(page)
        self.bar.setRange(0, 0)
        self.status.setText(tr("Preparing…"))
        self.worker.start(job)
        self._show_state()

    @Slot()
    def _show_state(self) -> None:
        running = self.worker.running
        self.start.setText(tr("Stop") if running else tr("Simulate"))
        self.bar.setVisible(running)
        for part in (self.form, self.tune):
            part.setEnabled(not running)

    @Slot(object)
    def _show(self, report: Sequence[Results] | Tuning) -> None:
        if isinstance(report, Tuning):
            self.prices.show_tuning(report)
        else:
            self.results.show_results(report)
            self.details.show_results(report)
        done, planned = _extent(report)
        if done:
            self.bar.setRange(0, planned)
            self.bar.setValue(done)
            self.status.setText(tr("Simulated {done} of {count} weeks.", done=done, count=planned))

    @Slot(object)
    def _finish(self, report: Sequence[Results] | Tuning) -> None:
        self._show(report)
        done, planned = _extent(report)
        if done < planned:
            self.status.setText(
                tr("Stopped after {done} of {count} weeks.", done=done, count=planned)
            )
        elif isinstance(report, Tuning):
            self._apply(report, self._tuned)
        self._mark_outdated()

    def _apply(self, tuning: Tuning, tuned: Problem | None) -> None:
        if tuned is not self._document.problem:
            text = tr("The data changed during the tuning, so its prices were not applied.")
            self.status.setText(text)
            self._document.notify(text)
        elif QApplication.activeModalWidget() or is_typing():
            # A change of the data would take it away from under the dispatcher's hands.
            QTimer.singleShot(RETRY_MS, self, lambda: self._apply(tuning, tuned))
        else:
            if tuning.scale != tuning.own:
                scaled = with_scale(self._document.problem, tuning.scale)
                self._document.edit_problem(tr("Tune for this network"), scaled)
            self._document.notify(tuning_verdict(tuning))

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        self.status.setText(say(error))
        self._document.notify(say(error))

    @Slot()
    def _follow_case(self) -> None:
        self.form.show_case(self._whole_weeks())
        self._mark_outdated()

    def _mark_outdated(self) -> None:
        outdated = self.results.studies and self._simulated is not self._document.problem
        title = tr("The year, before the last edit") if outdated else tr("The year")
        self.tabs.setTabText(0, title)

    @Slot()
    def _forget(self) -> None:
        self.worker.abandon()
        self.results.show_results(())
        self.details.show_results(())
        self.prices.show_tuning(None)
        self.status.clear()
        self._mark_outdated()


def _extent(report: Sequence[Results] | Tuning) -> tuple[int, int]:
    first = report if isinstance(report, Tuning) else report[0]
    return first.pos, first.planned_pos
