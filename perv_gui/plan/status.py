"""The status bar's answer to "is it good?"."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QToolButton, QWidget

from perv_core.model import Plan, Problem
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import number, percent, tooltip, tr
from perv_gui.plan.doubts import DoubtButtons
from perv_gui.state import display
from perv_gui.widgets.parts import row, text_label

GAP = 22
PROGRESS_WIDTH = 300  # kept free in the bar, where the window is wide enough


class Figures(QWidget):
    problems_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.labels = [text_label(style=style) for style in ("heading", "", "", "")]
        self.verdict = QToolButton()
        self.verdict.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.verdict.setToolTip(tr("Show the list of problems"))
        self.verdict.setStyleSheet("padding: 0 4px")
        self.verdict.clicked.connect(self.problems_asked)
        self.doubts = DoubtButtons()
        self.setLayout(row(*self.labels, row(self.verdict, self.doubts, gap=2), gap=GAP))
        self.setContentsMargins(0, 0, 8, 0)

    def show_plan(self, problem: Problem, plan: Plan | None) -> None:
        figures = _of_plan(problem, plan) if plan else _of_problem(problem)
        self.doubts.show_plan(problem, plan)
        figures += [("", "")] * (len(self.labels) - len(figures))
        for label, (text, tip) in zip(self.labels, figures, strict=True):
            label.setText(text)
            label.setToolTip(tooltip(tip) if tip else "")
        self.verdict.setVisible(plan is not None)
        if plan:
            self._show_verdict(plan)
        self._fit()

    def _fit(self) -> None:
        """The last figures give way, so that the bar never widens the window."""
        buttons = (part for part in (self.verdict, self.doubts) if not part.isHidden())
        room = self.window().width() - sum(part.sizeHint().width() + GAP for part in buttons)
        for place, label in enumerate(self.labels):
            room -= label.sizeHint().width() + GAP
            label.setVisible(bool(label.text()) and room > (PROGRESS_WIDTH if place else 0))

    def showEvent(self, event: QShowEvent) -> None:
        self.window().installEventFilter(self)
        self._fit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return False

    def minimumSizeHint(self) -> QSize:
        return QSize(1, super().minimumSizeHint().height())

    def _show_verdict(self, plan: Plan) -> None:
        look, short = theme.colours(), len(display.short_branches(plan))
        text = tr("Shortfalls: {count}", count=short) if short else tr("No shortfalls")
        if plan.violations:
            text += " · " + tr("Broken rules: {count}", count=len(plan.violations))
        self.verdict.setText(text)
        name, colour = ("check-circle", look.good) if plan.feasible else ("alert", look.bad)
        self.verdict.setIcon(theme.icon(name, colour))


def _of_problem(problem: Problem) -> list[tuple[str, str]]:
    due = int((display.urgencies(problem) < display.Urgency.OPTIONAL).sum())
    return [
        (tr("Branches: {count}", count=number(len(problem.branches))), ""),
        (tr("Due this week: {count}", count=number(due)), ""),
        (tr("Depots: {count}", count=number(len(problem.depots))), ""),
        (tr("Vehicles: {count}", count=number(len(problem.fleet))), ""),
    ]


def _of_plan(problem: Problem, plan: Plan) -> list[tuple[str, str]]:
    cost = plan.cost
    spent = i18n.money(problem, cost.routing)
    meaning = tr("What the routes cost that are still to be driven this week.")
    if cost.holding:
        holding = i18n.money(problem, cost.holding)
        meaning += " " + tr("Holding the stock costs {cost} besides.", cost=holding)
    if plan.delivered:
        each = i18n.per_unit(problem, display.cost_per_unit(cost.routing, plan.delivered))
        spent = f"{spent} ({each})"
    return [
        (tr("Costs {money}", money=spent), meaning),
        (i18n.distance(plan.km), tr("On the routes that are still to be driven this week")),
        (
            tr("Vehicles {share} full", share=percent(plan.fill)),
            tr("Of the room left once the load reserve is set aside"),
        ),
    ]
