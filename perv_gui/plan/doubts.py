"""What makes the plan doubtful, as buttons that each lead to a cure."""

from dataclasses import replace
from functools import partial
from typing import Literal, get_args

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from perv_core.model import Plan, Problem
from perv_core.stock.doubts import Doubt, Kind, doubts
from perv_gui.base import theme
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.state.document import Document
from perv_gui.widgets import messages
from perv_gui.widgets.parts import row

MOST_NAMED = 5


class DoubtButtons(QWidget):
    chosen = Signal(object)  # a `Doubt`

    def __init__(self) -> None:
        super().__init__()
        self.shown: dict[Kind, Doubt] = {}
        self.buttons = {kind: QToolButton() for kind in get_args(Kind)}
        for kind, button in self.buttons.items():
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setStyleSheet("padding: 0 4px")
            button.clicked.connect(partial(self._choose, kind))
        self.setLayout(row(*self.buttons.values(), gap=2))

    def show_plan(self, problem: Problem, plan: Plan | None) -> None:
        self.shown = {doubt.kind: doubt for doubt in doubts(problem, plan)} if plan else {}
        self.setVisible(bool(self.shown))
        for kind, button in self.buttons.items():
            button.setVisible(kind in self.shown)
            if doubt := self.shown.get(kind):
                names = [*map(problem.label, doubt.branches[:MOST_NAMED])]
                names += ["…"] * (len(doubt.branches) > MOST_NAMED)
                lines = filter(None, (say(doubt.text), "; ".join(names)))
                button.setText(say(doubt.title))
                button.setToolTip(tooltip(*lines, title=say(doubt.cure)))
                button.setIcon(theme.icon("help-circle", theme.colours().warning))

    def _choose(self, kind: Kind, *_: object) -> None:
        self.chosen.emit(self.shown[kind])


def ask_about_the_cold(window: QWidget, document: Document) -> None:
    role = messages.ask(
        window,
        messages.Icon.Question,
        tr("Does use follow the cold?"),
        tr("If it does, the yearly figures are spread as for heating: most of it in winter."),
        [
            (tr("Yes"), messages.Role.YesRole),
            (tr("No, it is even"), messages.Role.NoRole),
            (tr("Cancel"), messages.Role.RejectRole),
        ],
    )
    if role != messages.Role.RejectRole:
        use: Literal["heating", "even"] = "heating" if role == messages.Role.YesRole else "even"
        settings = replace(document.problem.settings, yearly_use=use)
        document.edit_problem(
            tr("Use follows the cold"), replace(document.problem, settings=settings)
        )
