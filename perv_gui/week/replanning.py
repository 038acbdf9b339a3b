"""Replanning the rest of the week after a breakdown or a run-out."""

from collections.abc import Callable, Mapping
from threading import Event
from typing import Any

from PySide6.QtCore import Slot
from PySide6.QtWidgets import (
    QComboBox,
    QDialogButtonBox,
    QListWidget,
    QPushButton,
    QRadioButton,
    QSpinBox,
    QWidget,
)

from perv_core.model import Progress, Project
from perv_core.week import cycle, replanning
from perv_core.week.replanning import Breakdown, Policy, RunOut
from perv_gui.base import i18n
from perv_gui.base.i18n import pe_name, tr
from perv_gui.base.worker import Job
from perv_gui.plan.progress import describe
from perv_gui.state import display
from perv_gui.week.dialogs import StepDialog
from perv_gui.widgets.parts import column, holding, paragraph, row, searchable_box, text_label


def _policies() -> dict[Policy, tuple[str, str]]:
    return {
        "keep": (
            tr("Keep the routes"),
            tr(
                "A broken vehicle's stops are left unplanned. A branch that ran out is filled by "
                "an emergency delivery, outside the plan."
            ),
        ),
        "correct": (
            tr("Correct the routes"),
            tr(
                "The other stops keep their day and vehicle where they can. A stop is added only "
                "for a branch that needs it."
            ),
        ),
        "chain": (
            tr("Plan ahead in a chain"),
            tr("Plan the rest afresh, together with next week. Only your locks hold."),
        ),
    }


class ReplanDialog(StepDialog):
    def __init__(self, project: Project, limits: Mapping[str, Any], parent: QWidget) -> None:
        super().__init__(project, tr("Replan the rest"), parent)
        self._limits, problem = limits, project.problem
        self.until = self.ask_how_far(0)
        self.events: list[replanning.Event] = []
        self._run_outs = {
            " · ".join(filter(None, (place.label, place.name and place.id, product))): RunOut(
                place.id, product
            )
            for place in problem.branches
            if not place.on_call
            for stocks in [problem.stocks_of(place)]
            for product in [None, *(item.product for item in stocks if len(stocks) > 1)]
        }
        trucks = [truck.id for truck in problem.fleet]
        self.vehicle = searchable_box(trucks, tr("Vehicle"), tr("Which vehicle?"))
        self.branch = searchable_box(sorted(self._run_outs), tr("Branch"), tr("Which branch?"))
        self.pes = QSpinBox(minimum=1, maximum=99, value=1)
        self.pes.setAccessibleName(tr("PEs out of service"))
        self.listed = QListWidget()
        self.listed.setAccessibleName(tr("What happened"))
        self.add_breakdown = self._button(tr("Broke down"), self._add_breakdown)
        self.add_run_out = self._button(tr("Ran out"), self._add_run_out)
        self.policies = {key: QRadioButton(title) for key, (title, _) in _policies().items()}
        self.policies["correct"].setChecked(True)
        self.stop = self.buttons.addButton(tr("Stop"), QDialogButtonBox.ButtonRole.ActionRole)
        self.stop.hide()
        self._lay_out()
        self.stop.clicked.connect(self.worker.stop)
        self.worker.progressed.connect(self._show_progress)

    def _button(self, text: str, run: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(run)
        return button

    def _lay_out(self) -> None:
        breakdown = row(self.vehicle, text_label(tr("PEs out:")), self.pes, self.add_breakdown)
        run_out = row(self.branch, self.add_run_out)
        for line in (breakdown, run_out):
            line.setStretch(0, 1)
        side = column(
            text_label(tr("What happened"), "heading"),
            breakdown,
            run_out,
            self.listed,
            row(None, self._button(tr("Remove"), self._remove)),
            text_label(tr("What to do"), "heading"),
            gap=6,
        )
        for key, (_, meaning) in _policies().items():
            side.addWidget(self.policies[key])
            side.addWidget(words := paragraph(meaning, "muted"))
            words.setContentsMargins(22, 0, 0, 2)
        self.body.addWidget(holding(side), 2)
        self.body.setStretch(0, 3)
        self.resize(1200, 560)

    def _add_breakdown(self) -> None:
        if (name := self.vehicle.currentText()) not in self.project.problem.fleet_index:
            self.refusal.show_text(tr("Choose a vehicle from the list."))
            return
        text = tr("{vehicle} broke down. PEs out: {count}", vehicle=name, count=self.pes.value())
        self._add(Breakdown(name, self.pes.value()), text, self.vehicle)

    def _add_run_out(self) -> None:
        if (name := self.branch.currentText()) not in self._run_outs:
            self.refusal.show_text(tr("Choose a branch from the list."))
            return
        self._add(self._run_outs[name], tr("{branch} ran out", branch=name), self.branch)

    def _add(self, event: replanning.Event, text: str, source: QComboBox) -> None:
        self.refusal.show_text("")
        source.setCurrentIndex(-1)
        source.clearEditText()
        if event not in self.events:
            self.events.append(event)
            self.listed.addItem(text)
            self.listed.setCurrentRow(self.listed.count() - 1)

    def _remove(self) -> None:
        if (line := self.listed.currentRow()) >= 0:
            self.listed.takeItem(line)
            del self.events[line]

    def has_entries(self) -> bool:
        return super().has_entries() or bool(self.events)

    def ready(self) -> bool:
        """A vehicle or branch that was chosen counts, even if its button was not pressed."""
        for box, add in ((self.vehicle, self._add_breakdown), (self.branch, self._add_run_out)):
            if box.currentText():
                add()
            if box.currentText():
                return False
        return True

    def job(self) -> Job:
        dated, pes, real = self.dated(), self.deliveries.pes, self.deliveries.real
        policy = next(key for key, button in self.policies.items() if button.isChecked())
        events, limits = list(self.events), dict(self._limits)

        def replan(progress: Callable[[Any], None], cancel: Event) -> Project:
            project = cycle.mark_driven(dated(), pes, real) if pes else dated()
            return replanning.replan(
                project, events, policy, progress=progress, cancel=cancel.is_set, **limits
            )

        return replan

    @Slot()
    def show_state(self) -> None:
        super().show_state()
        self.stop.setVisible(self.worker.running)

    @Slot(object)
    def _show_progress(self, progress: Progress) -> None:
        self.status.setText(describe(progress))

    def summary(self, outcome: Project) -> str:
        assert outcome.plan is not None
        return tr(
            "Replanned from {pe}: {km}. Shortfalls: {count}.",
            pe=pe_name(outcome.problem, 1),
            km=i18n.distance(outcome.plan.km),
            count=len(display.short_branches(outcome.plan)),
        )
