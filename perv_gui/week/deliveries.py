"""The planned deliveries, for the dispatcher to correct to what really happened."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView

from perv_core.files.deliveries import Tickets
from perv_core.files.tables.columns import TABLES
from perv_core.messages import InputError
from perv_core.model import Project
from perv_core.week.passing import Delivery, check_deliveries, planned_deliveries
from perv_core.week.record.corrections import likely_full
from perv_gui.base import theme
from perv_gui.base.i18n import amount, pe_name, tooltip, tr
from perv_gui.tables import cells, paste
from perv_gui.tables.grid import Grid
from perv_gui.tables.model import (
    ALIGNMENT,
    DISPLAY,
    EDIT,
    EDITABLE,
    FIXED,
    INK,
    LEFT,
    RIGHT,
    ROOT,
    TIP,
    Index,
)
from perv_gui.widgets.typing import is_delete

PE, VEHICLE, BRANCH, PRODUCT, PLANNED, DELIVERED, FULL = range(7)
CHECK = Qt.ItemDataRole.CheckStateRole
QUANTITY = TABLES["history"]["delivered"]


class Deliveries(QAbstractTableModel):
    answered = Signal(object)  # to an edit: the `InputError` that refused it, or None

    def __init__(self, project: Project) -> None:
        super().__init__()
        self.problem, self.pes = project.problem, 0
        self._planned = planned_deliveries(self.problem, project.plan)
        self._real = list(self._planned)
        self._lines: list[int] = []  # of those two lists, the positions that are on show
        self._titles = (
            *(tr("PE"), tr("Vehicle"), tr("Branch"), tr("Product")),
            *(tr("Planned"), tr("Delivered"), tr("Left full")),
        )

    @property
    def real(self) -> list[Delivery]:
        return [self._real[at] for at in self._lines]

    @property
    def planned(self) -> list[Delivery]:
        return [self._planned[at] for at in self._lines if self._planned[at].quantity]

    @property
    def corrected(self) -> bool:
        return self._real != self._planned

    def list_until(self, pe: int) -> None:
        self.beginResetModel()
        lines = (at for at, delivery in enumerate(self._planned) if delivery.pe <= pe)
        self.pes, self._lines = pe, sorted(lines, key=lambda at: self._planned[at].pe)
        self.endResetModel()

    def take(self, tickets: Tickets, *, others_made: bool) -> None:
        """`tickets` refer to `planned`, and replace what an earlier file gave for these PEs."""
        listed = [at for at in self._lines if self._planned[at].quantity]
        for number, at in enumerate(listed):
            if number in tickets.matched or not others_made:
                self._real[at] = self._with_quantity(at, tickets.matched.get(number, 0.0))
        for at in sorted(set(self._lines) - set(listed), reverse=True):
            del self._planned[at], self._real[at]
        self._planned += [replace(extra, quantity=0.0) for extra in tickets.unplanned]
        self._real += tickets.unplanned
        self.list_until(self.pes)

    def _with_quantity(self, at: int, quantity: float) -> Delivery:
        planned = self._planned[at]
        full = likely_full(planned.quantity, quantity, planned.full)
        return replace(planned, quantity=quantity, full=full)

    def enter(self, typed: Iterable[tuple[int, str]]) -> bool:
        """Quantities by row. An empty one is 0: the stop was not made."""
        try:
            new = {
                line: self._with_quantity(self._lines[line], cells.read(QUANTITY, text) or 0.0)
                for line, text in typed
            }
            check_deliveries(self.problem, self.pes, new.values())
        except InputError as error:
            self.answered.emit(error)
            return False
        self._put(new)
        return True

    def _put(self, new: dict[int, Delivery]) -> None:
        for line, delivery in new.items():
            self._real[self._lines[line]] = delivery
        if new:
            self.dataChanged.emit(self.index(min(new), DELIVERED), self.index(max(new), FULL))
        self.answered.emit(None)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.column() == FULL:
            return FIXED | Qt.ItemFlag.ItemIsUserCheckable
        return EDITABLE if index.column() == DELIVERED else FIXED

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == TIP and section == FULL:
            return tooltip(
                tr(
                    "Untick it if the branch had room for more than it got. "
                    "A quantity far under the plan unticks it."
                )
            )
        if role == ALIGNMENT:
            return RIGHT if section in (PLANNED, DELIVERED) else LEFT
        return self._titles[section] if role == DISPLAY else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        column, at = index.column(), self._lines[index.row()]
        real, planned = self._real[at], self._planned[at]
        if role == CHECK and column == FULL:
            return Qt.CheckState.Checked if real.full and real.quantity else Qt.CheckState.Unchecked
        if role == ALIGNMENT:
            return self.headerData(column, Qt.Orientation.Horizontal, role)
        if role == INK and column == DELIVERED:
            look = theme.colours()
            return QColor(look.accent if real.quantity == planned.quantity else look.bad)
        if role == EDIT:
            return cells.typed(QUANTITY, round(real.quantity, 2))
        if role != DISPLAY:
            return None
        branch = self.problem.label(real.branch)
        quantities = amount(planned.quantity), amount(real.quantity)
        return (
            pe_name(self.problem, real.pe),
            real.vehicle,
            branch,
            real.product,
            *quantities,
            "",
        )[column]

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        if role == CHECK:
            full = Qt.CheckState(value) == Qt.CheckState.Checked
            self._put({index.row(): replace(self._real[self._lines[index.row()]], full=full)})
            return True
        return value != self.data(index, EDIT) and self.enter([(index.row(), value)])


class DeliveryTable(Grid):
    def __init__(self, deliveries: Deliveries) -> None:
        super().__init__(deliveries, deliveries.answered)
        self.deliveries = deliveries
        self.setAccessibleName(tr("Deliveries"))
        self.empty_text = tr("No deliveries were planned up to here.")
        header = self.horizontalHeader()
        header.setSectionsClickable(False)
        for column, width in enumerate(
            (128 if deliveries.problem.settings.start_date else 50, 96, 0, 96, 64, 74, 64)
        ):
            self.setColumnWidth(column, max(width, header.sectionSizeHint(column)))
        header.setSectionResizeMode(BRANCH, QHeaderView.ResizeMode.Stretch)
        self.setColumnHidden(PRODUCT, not any(deliveries.problem.product_names))

    def _paste(self) -> None:
        first = min(self.selected_lines(), default=0)
        try:
            grid = paste.from_clipboard(QApplication.clipboard().text())
            if first + len(grid) > self.deliveries.rowCount() or any(len(r) > 1 for r in grid):
                raise InputError(tr("Paste one column of quantities, no longer than this list."))
        except InputError as error:
            self.deliveries.answered.emit(error)
        else:
            self.deliveries.enter((line, row[0]) for line, row in enumerate(grid, first))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self.currentIndex()
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif is_delete(event):
            self.deliveries.enter((line, "") for line in self.selected_lines())
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.state() != self.State.EditingState:
                self.step_down()
        else:
            if event.text().isdigit() and here.isValid():
                self.setCurrentIndex(here.siblingAtColumn(DELIVERED))
            super().keyPressEvent(event)
