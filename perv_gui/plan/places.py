"""Adding a branch where the map was clicked, and moving one."""

from dataclasses import replace

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QWidget,
)

from perv_core.data_edits.rows import free_id
from perv_core.messages import InputError
from perv_core.model import Branch, Item
from perv_gui.base import theme
from perv_gui.base.i18n import say, tr
from perv_gui.state.document import Document
from perv_gui.widgets.parts import column, paragraph, text_label

Position = tuple[float, float]


def move_branch(document: Document, name: str, position: Position) -> None:
    problem, old = document.problem, document.problem.branch(name)
    new = replace(old, x=position[0], y=position[1], located="")
    try:
        moved = replace(problem, branches=tuple(new if b is old else b for b in problem.branches))
    except InputError as error:
        document.notify(say(error))
        return
    document.edit_problem(tr("Move {name} on the map", name=old.label), moved)


class NewBranchDialog(QDialog):
    """Asks for the least that a branch needs. The rest is edited in the table."""

    def __init__(self, document: Document, position: Position, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Add a branch"))
        self._document, self._position = document, position
        taken = {place.id for place in document.problem.places}
        self.name, self.id = QLineEdit(), QLineEdit(free_id("B", taken))
        names = QFormLayout()
        names.addRow(tr("&Name"), self.name)
        names.addRow(tr("&Id"), self.id)
        self.on_call = QCheckBox(tr("It is served only when it &orders"))
        names.addRow(self.on_call)
        self.amounts: dict[str, list[QDoubleSpinBox]] = {}
        self.fault = paragraph()
        self.fault.setStyleSheet(f"color: {theme.colours().bad}")
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Add"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._add)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(names, self._grid(), self.fault, buttons, margin=14, gap=10))

    def _grid(self) -> QGridLayout:
        problem, grid = self._document.problem, QGridLayout()
        titles = tr("Capacity"), tr("Stock"), tr("Demand per PE")
        for place, title in enumerate(titles, start=1):
            grid.addWidget(text_label(title, "muted"), 0, place)
        for line, product in enumerate(problem.product_names, start=1):
            grid.addWidget(text_label(product), line, 0)
            self.amounts[product] = [QDoubleSpinBox(maximum=1e9) for _ in titles]
            for place, (title, box) in enumerate(zip(titles, self.amounts[product], strict=True)):
                box.setAccessibleName(f"{product} {title}".strip())
                grid.addWidget(box, line, place + 1)
        return grid

    @Slot()
    def _add(self) -> None:
        items = tuple(
            Item(capacity.value(), stock.value(), demand.value(), product=product)
            for product, (capacity, stock, demand) in self.amounts.items()
            if capacity.value()
        )
        if not items and not self.on_call.isChecked():
            self.fault.setText(tr("Give the branch a capacity."))
            return
        problem = self._document.problem
        branch = Branch(self.id.text().strip(), *self._position, items, self.name.text().strip())
        branch = replace(branch, on_call=self.on_call.isChecked())
        try:
            grown = replace(problem, branches=(*problem.branches, branch))
        except InputError as error:
            self.fault.setText(say(error))
            return
        self._document.edit_problem(tr("Add {name}", name=branch.label), grown)
        self._document.select([branch.id])
        self.accept()
