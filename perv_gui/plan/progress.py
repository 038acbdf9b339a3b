"""The search's progress: a line in the status bar, and a tab with its curve."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from perv_core.model import Plan, Progress
from perv_gui.base.i18n import amount, number, say, tr
from perv_gui.charts.curves import Curves, curve_of
from perv_gui.state.planner import Planner
from perv_gui.widgets.parts import paragraph, row, text_label


def describe(progress: Progress) -> str:
    if progress.phase == "compiling":
        return tr("Compiling the solver. This happens once, and takes about a minute…")
    if progress.phase == "preparing":
        return tr("Preparing the search…")
    return tr("Searching… {seconds} s", seconds=number(progress.seconds))


class ProgressLine(QWidget):
    def __init__(self, planner: Planner) -> None:
        super().__init__()
        self._planner, self._latest = planner, Progress("preparing")
        self.label = text_label()
        self.label.setMinimumWidth(1)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedSize(100, 6)
        self.setLayout(row(self.bar, self.label, None, gap=10))
        self.setContentsMargins(6, 0, 0, 0)
        # A large search reports seldom, and a clock that stood still would look like a hang.
        self._clock = QTimer(self, interval=1000)
        self._clock.timeout.connect(self._tick)
        planner.state_changed.connect(self._reset)
        planner.progressed.connect(self._show)
        self._reset()

    @Slot()
    def _reset(self) -> None:
        self._show(Progress("preparing"))
        self.setVisible(self._planner.running)

    @Slot()
    def _tick(self) -> None:
        self._show(replace(self._latest, seconds=self._latest.seconds + 1))

    @Slot(object)
    def _show(self, progress: Progress) -> None:
        self._latest = progress
        if progress.phase == "searching":
            self._clock.start()
        else:
            self._clock.stop()
        self.label.setText(describe(progress))
        self.bar.setMaximum(0 if progress.fraction is None else 100)
        self.bar.setValue(round(100 * min(1, progress.fraction or 0)))


class SearchPanel(QWidget):
    """The running search, or else the one that made the working plan."""

    def __init__(self, planner: Planner) -> None:
        super().__init__()
        self._planner = planner
        self._live: list[tuple[float, float]] = []
        self._latest = Progress("preparing")
        self.curves = Curves()
        self.story = paragraph()
        self.story.setFixedWidth(300)
        self.story.setMargin(8)
        self.story.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(row(self.story, self.curves))
        planner.state_changed.connect(self._reset)
        planner.progressed.connect(self._note)
        planner.shown_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    @Slot()
    def _reset(self) -> None:
        self._live, self._latest = [], Progress("preparing")
        self._refresh()

    @Slot(object)
    def _note(self, progress: Progress) -> None:
        self._latest = progress
        if progress.total is not None:
            self._live.append((progress.seconds, progress.total))
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        if not self.isVisible():
            return
        if self._planner.running:
            steps = tr("Iterations: {count}", count=number(self._latest.iterations))
            searching = self._latest.phase == "searching"
            self.story.setText(steps if searching else describe(self._latest))
            self.curves.show_curves(self._live)
        else:
            self.story.setText("\n".join(_story(self._planner.shown)))
            self.curves.show_curves(curve_of(self._planner.shown))


def _story(plan: Plan | None) -> list[str]:
    if plan is None:
        return [tr("Plan week shows here how its search goes.")]
    if (run := plan.run) is None:
        return [tr("This plan was changed by hand. Improve searches on from it.")]
    seconds = number(run.seconds, 1)
    lines = [
        tr(
            "Searched for {seconds} s, by the method “{method}”.",
            method=run.method,
            seconds=seconds,
        ),
        tr("Iterations: {count}", count=number(run.iterations)),
    ]
    if run.initial and not run.initial.feasible:  # its total would leave out what it failed to do
        count = len(run.initial.violations) + len(run.initial.shortfalls)
        lines.append(tr("Problems in the plan that it started from: {count}", count=count))
    elif run.initial:
        first, last = amount(run.initial.cost.total), amount(plan.cost.total)
        lines.append(tr("The search total went from {first} to {last}.", first=first, last=last))
    if run.ahead:
        lines.append(tr("The curve also counts the PEs planned ahead."))
    return lines + [say(note) for note in run.notes]
