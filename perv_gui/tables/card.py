"""A branch's card: what to tell a customer on the phone, beside the form that changes it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QFrame, QLabel, QProgressBar, QPushButton, QScrollArea, QWidget

from perv_core.data_edits import holding as holds
from perv_core.messages import InputError
from perv_core.model import Branch, Problem
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import tr
from perv_gui.state import display
from perv_gui.state.document import Document
from perv_gui.tables import card_facts
from perv_gui.tables.record_dialog import RecordDialog
from perv_gui.widgets.parts import column, holding, paragraph, row, text_label
from perv_gui.widgets.refusal import Refusal

SUMMARY_WIDTH = 400


def keep_out(document: Document, names: tuple[str, ...], out: bool = True) -> None:
    """Of this week, or back in. Raises `InputError` for a week with no dates."""
    who = display.branch_names(document.problem, names)
    step = tr("Keep {name} out of this week", name=who) if out else tr("Let {name} in", name=who)
    document.edit_problem(step, holds.with_kept_out(document.problem, names, out))


def _line(text: str, style: str = "") -> QLabel:
    label = paragraph(text, style)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def _section(title: str, lines: list[str]) -> list[QWidget]:
    if not lines:
        return []
    return [holding(column(text_label(title.upper(), "muted"), *map(_line, lines), gap=2))]


def _tank(tank: card_facts.Tank) -> QWidget:
    first, *rest = tank.lines
    parts: list[QWidget] = [text_label(tank.title.upper(), "muted"), _line(first, "heading")]
    if tank.share is not None:
        bar = QProgressBar(textVisible=False, value=round(100 * tank.share))
        bar.setMaximumHeight(8)
        bar.setAccessibleName(tank.title)
        parts.append(bar)
    return holding(column(*parts, *(_line(text, "muted") for text in rest), gap=3))


class Card(RecordDialog):
    order_wanted = Signal(str)

    def __init__(self, document: Document, name: str, window: QWidget) -> None:
        summary = QScrollArea(widgetResizable=True)
        summary.setFrameShape(QFrame.Shape.NoFrame)
        order = QPushButton(theme.icon("phone-plus"), tr("Take an &order…"))
        hold, week = QPushButton(), QPushButton()
        side = holding(column(summary, row(order, hold), week, gap=6))
        side.setFixedWidth(SUMMARY_WIDTH)
        part = document.problem.branch_index[name]
        title = document.problem.label(name)
        super().__init__(document, "branches", part, title, window, beside=side)
        self.summary = summary
        self.order = order
        self.hold = hold
        self.week = week
        for button in (order, hold, week):
            button.setAutoDefault(False)
        order.clicked.connect(self._take_order)
        hold.clicked.connect(partial(self._after_saving, self._toggle_hold))
        week.clicked.connect(partial(self._after_saving, self._toggle_week))
        document.plan_changed.connect(self._show_facts)
        self._show_facts()
        order.setFocus()

    @property
    def branch(self) -> Branch:
        assert self.part is not None
        return self.document.problem.branches[self.part]

    @Slot()
    def _show_facts(self) -> None:
        if self.part is None or self.part >= len(self.document.problem.branches):
            return  # it has been closed, and is not yet deleted
        problem, branch = self.document.problem, self.branch
        self.summary.setWidget(holding(column(*self._facts(problem, branch), None, gap=12)))
        is_active = branch.status == "active"
        self.order.setEnabled(is_active)
        self.hold.setText(tr("&Hold") if is_active else tr("&Release"))
        self.hold.setToolTip(tr("A branch on hold gets no delivery until you release it."))
        is_out = holds.is_kept_out(problem, branch)
        self.week.setText(tr("Let it into this &week") if is_out else tr("Keep out of this &week"))
        self.week.setEnabled(is_active)

    def _facts(self, problem: Problem, branch: Branch) -> list[QWidget]:
        assert self.part is not None
        name = _line(branch.label, "heading")
        name.setStyleSheet("font-size: 17px")
        contact = " · ".join(filter(None, (branch.name and branch.id, branch.phone)))
        where = filter(None, (contact, i18n.address(branch)))
        parts = [holding(column(name, *map(_line, where), gap=2))]
        if text := card_facts.standing(problem, branch):
            parts.append(banner := Refusal())
            banner.show_text(text)
        return [
            *parts,
            *_section(tr("Note"), branch.note.splitlines()),
            *map(_tank, card_facts.tanks(problem, self.part)),
            *_section(
                tr("Next visit"), card_facts.next_visits(problem, self.document.plan, branch)
            ),
            *_section(tr("Orders"), card_facts.orders(problem, branch)),
            *_section(tr("Last deliveries"), card_facts.last_deliveries(problem, branch)),
            *_section(tr("From your file"), [f"{head}: {text}" for head, text in branch.other]),
        ]

    def _take_order(self) -> None:
        self.accept()
        if self.result():
            self.order_wanted.emit(self.branch.id)

    def _after_saving(self, change: Callable[[], None]) -> None:
        if not self.save():
            return
        try:
            change()
        except InputError as error:
            self.renew()
            self.refusal.show_error(error)
        else:
            self.renew()

    def _toggle_hold(self) -> None:
        branch = self.branch
        held = branch.status == "active"
        name = branch.label
        step = tr("Put {name} on hold", name=name) if held else tr("Release {name}", name=name)
        self.document.edit_problem(step, holds.with_hold(self.document.problem, [branch.id], held))

    def _toggle_week(self) -> None:
        is_out = holds.is_kept_out(self.document.problem, self.branch)
        keep_out(self.document, (self.branch.id,), not is_out)
