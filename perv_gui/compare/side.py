"""One half of a comparison: the choice of a plan, what can be done with it, and its map."""

from collections.abc import Container
from dataclasses import replace

from PySide6.QtCore import QPointF, Signal, Slot
from PySide6.QtWidgets import QComboBox, QInputDialog, QPushButton, QWidget

from perv_core.data_edits import locking
from perv_core.data_edits.kept import with_kept, without_kept
from perv_core.data_edits.project import judged_again
from perv_core.model import Locks, Plan, Problem
from perv_gui.base import theme
from perv_gui.base.i18n import tr
from perv_gui.map.scene import Scene
from perv_gui.map.view import MapView
from perv_gui.state.document import Document
from perv_gui.widgets.messages import Icon, Role, ask
from perv_gui.widgets.parts import action, column, row, text_label, tool_button


def ask_name(parent: QWidget, title: str, name: str, taken: Container[str]) -> str:
    """Empty if the dispatcher gives up. A name that is taken is given only with their consent."""
    buttons = [(tr("Choose another name"), Role.RejectRole), (tr("Replace it"), Role.AcceptRole)]
    while True:
        text, accepted = QInputDialog.getText(parent, title, tr("Name of the plan:"), text=name)
        name = text.strip() if accepted else ""
        question = tr("A plan is already kept as {name}.", name=name)
        if (
            name not in taken
            or ask(parent, Icon.Question, question, "", buttons) == Role.AcceptRole
        ):
            return name


def keep_working_plan(parent: QWidget, document: Document) -> None:
    kept = document.project.kept
    taken = dict(kept)
    names = (tr("My plan {number}", number=number) for number in range(1, len(kept) + 2))
    offered = next(name for name in names if name not in taken)
    if (name := ask_name(parent, tr("Keep this plan"), offered, taken)) and document.plan:
        document.change(tr("Keep {name}", name=name), kept=with_kept(kept, name, document.plan))
        document.notify(tr("Kept as {name}. You will find it in Compare.", name=name))


class Side(QWidget):
    chosen = Signal()

    def __init__(self, document: Document, letter: str) -> None:
        super().__init__()
        self._document = document
        self._judged: tuple[Plan, Problem, Plan] | None = None  # as kept, the data, and as shown
        self.letter = text_label(letter, "heading")
        self.choice = QComboBox()
        self.choice.setAccessibleName(tr("Plan {letter}", letter=letter))
        self.choice.setMinimumWidth(110)
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice.activated.connect(self.chosen)
        self.use = QPushButton(tr("Work on this plan"))
        self.use.clicked.connect(self._use)
        self.rename = action(self, tr("Rename"), self._rename, "pencil-outline")
        self.forget = action(self, tr("Forget this plan"), self._forget, "trash-can-outline")
        self.map = MapView(Scene(document.project, None, document.pe))
        self.map.clicked.connect(self._select)
        buttons = map(tool_button, (self.rename, self.forget))
        head = row(self.letter, self.choice, *buttons, None, self.use, margin=4)
        self.setLayout(column(head, self.map))

    @property
    def name(self) -> str | None:
        """Of the kept plan on show; `None` for the working plan."""
        return self.choice.currentData()

    @property
    def plan(self) -> Plan | None:
        """A kept plan is shown as far as today's data allows it."""
        if self.name is None:
            return self._document.plan
        kept, problem = dict(self._document.project.kept)[self.name], self._document.problem
        if self._judged is None or self._judged[0] is not kept or self._judged[1] is not problem:
            self._judged = kept, problem, judged_again(kept, problem)
        return self._judged[2]

    @property
    def stops_left_out(self) -> int:
        """Of a kept plan, the stops whose branch, vehicle or PE the data no longer has."""
        kept, shown = dict(self._document.project.kept).get(self.name or ""), self.plan
        if kept is None or shown is None:
            return 0
        return sum(len(r.stops) for r in kept.routes) - sum(len(r.stops) for r in shown.routes)

    def list_plans(self, choose: str | None) -> None:
        self.choice.clear()
        if self._document.plan:
            self.choice.addItem(tr("Working plan"), None)
        for name, _ in self._document.project.kept:
            self.choice.addItem(name, name)
        self.choice.setCurrentIndex(max(0, self.choice.findData(choose)) if choose else 0)

    def show_plan(self, moved: set[str], colour: str) -> None:
        project = replace(self._document.project, locks=Locks())
        self.map.show_scene(Scene(project, self.plan, self._document.pe, moved))
        self.letter.setStyleSheet(
            f"background: {colour}; color: {theme.colours().on_accent};"
            "border-radius: 4px; padding: 0 5px"
        )
        for control in (self.use, self.rename, self.forget):
            control.setEnabled(self.name is not None)

    @Slot(object, object)
    def _select(self, pixel: QPointF, _: object) -> None:
        self._document.select(self.map.branches_at(pixel))

    @Slot()
    def _use(self) -> None:
        if (plan := self.plan) is not None:
            text = tr("Work on {name}", name=self.name)
            self._document.notify(tr("{name} is now the working plan.", name=self.name))
            locks = locking.held(self._document.locks, plan)
            self._document.change(text, plan=plan, locks=locks)

    def _rename(self) -> None:
        old, kept = self.name, self._document.project.kept
        others = without_kept(kept, old)
        if old and (name := ask_name(self, tr("Rename"), old, dict(others))) and name != old:
            kept = with_kept(others, name, dict(kept)[old])
            self._document.change(tr("Rename {name}", name=old), kept=kept)
            self.list_plans(name)
            self.chosen.emit()

    def _forget(self) -> None:
        kept = without_kept(self._document.project.kept, self.name)
        self._document.change(tr("Forget {name}", name=self.name), kept=kept)
