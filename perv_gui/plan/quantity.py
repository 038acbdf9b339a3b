"""Typing what a stop brings of each product."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLineEdit, QWidget

from perv_core import plan_edits as edits
from perv_core.messages import InputError
from perv_core.model import Plan, Problem
from perv_core.model.schema import SCHEMA
from perv_core.plan_edits import Move
from perv_core.stock import Ledger
from perv_gui.base.i18n import amount, pe_name, say, tr
from perv_gui.plan.editor import Editor
from perv_gui.state import display
from perv_gui.tables import cells
from perv_gui.widgets.parts import column, paragraph, text_label
from perv_gui.widgets.refusal import Refusal

QUANTITY = SCHEMA["history"].columns["delivered"]
MOST_TROUBLES = 3
Role = QDialogButtonBox.ButtonRole


class QuantityDialog(QDialog):
    """A quantity that breaks a rule is allowed, like a move that does, and the dialog says so."""

    def __init__(self, editor: Editor, route: int, branch: str, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._editor, self._route, self._branch = editor, route, branch
        problem, own = editor.document.problem, editor.plan.routes[route]
        self.setWindowTitle(tr("Change the quantity for {name}", name=problem.label(branch)))
        self._move: Move | None = None
        self.quantities: dict[str, QLineEdit] = {}
        self.load, self.troubles = text_label(), Refusal()
        buttons = QDialogButtonBox()
        self.lock = buttons.addButton(tr("Lock this quantity"), Role.AcceptRole)
        self.lock.setProperty("primary", True)
        self.unlock = buttons.addButton(tr("Unlock"), Role.ActionRole)
        self.unlock.setVisible(own.stops[own.branches.index(branch)].fixed)
        buttons.addButton(tr("Cancel"), Role.RejectRole)
        title = text_label(f"{pe_name(problem, own.pe)} · {own.vehicle}", "heading")
        hint = paragraph(tr("Plan week and Improve keep a locked quantity on its day."), "muted")
        parts = title, self._grid(), self.load, self.troubles, hint, None, buttons
        self.setLayout(column(*parts, margin=14, gap=10))
        self.setMinimumWidth(430)
        buttons.accepted.connect(self._lock)
        buttons.rejected.connect(self.reject)
        self.unlock.clicked.connect(self._unlock)
        editor.document.plan_changed.connect(self.reject)
        self._try()
        first = next(iter(self.quantities.values()))
        first.setFocus()
        first.selectAll()

    def _grid(self) -> QGridLayout:
        problem, grid = self._editor.document.problem, QGridLayout()
        rows = _stocks(problem, self._editor.plan, self._route, self._branch)
        for number, (product, units, room) in enumerate(rows):
            line = self.quantities[product] = QLineEdit(cells.typed(QUANTITY, round(units, 2)))
            line.setAccessibleName(product or tr("Quantity"))
            line.setMaximumWidth(110)
            line.textChanged.connect(self._try)
            limits = [] if room is None else [tr("room for {room}", room=amount(room))]
            if (pack := problem.product(product).pack or 1) != 1:
                limits.append(tr("in packs of {pack:g}", pack=pack))
            grid.addWidget(text_label(product or tr("Quantity")), number, 0)
            grid.addWidget(line, number, 1)
            grid.addWidget(text_label(problem.settings.unit), number, 2)
            grid.addWidget(text_label(" · ".join(limits), "muted"), number, 3)
        grid.setColumnStretch(3, 1)
        return grid

    @Slot()
    def _try(self) -> None:
        problem, lines = self._editor.document.problem, self.quantities.items()
        try:
            units = {name: cells.read(QUANTITY, line.text()) or 0.0 for name, line in lines}
            move = edits.set_drop(problem, self._editor.plan, self._route, self._branch, units)
        except InputError as error:
            self._move = None
            self.troubles.show_text(say(error))
        else:
            self._move, room = move, self._editor.plan.trips[self._route].room
            self.load.setText(display.load(problem, move.destinations[0], room))
            self.troubles.show_text("\n".join(map(say, move.effect.troubles[:MOST_TROUBLES])))
        self.lock.setEnabled(self._move is not None)

    @Slot()
    def _lock(self) -> None:
        if move := self._move:
            self.accept()
            self._editor.apply(move, self.windowTitle())

    @Slot()
    def _unlock(self) -> None:
        self.accept()
        self._editor.unlock_quantity(self._route, self._branch)


def _stocks(
    problem: Problem, plan: Plan, route: int, branch: str
) -> list[tuple[str, float, float | None]]:
    """Each product, what the stop brings of it, and the room for it after earlier deliveries."""
    ledger, calls = Ledger(problem, problem.branch_index[branch]), []
    for index, _ in display.visits(plan, [branch]):
        at = plan.routes[index].branches.index(branch)
        calls.append((plan.routes[index].pe, plan.trips[index].starts[at], index, at))
    for pe, hour, index, at in sorted(calls):
        ledger.advance(pe, hour)
        stop = plan.routes[index].stops[at]
        if index == route:
            break
        ledger.deliver(stop)
    rows = zip(
        problem.stocks_of(problem.branch(branch)), ledger.drop_of(stop), ledger.levels, strict=True
    )
    return [
        (item.product, units, item.capacity - level if item.capacity and item.has_limit else None)
        for item, units, level in rows
    ]
