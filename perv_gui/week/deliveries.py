"""The planned deliveries, for the dispatcher to correct to what really happened."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView

from perv_core.messages import InputError
from perv_core.model import Project
from perv_core.model.schema import SCHEMA
from perv_core.week.now import is_done_by
from perv_core.week.passing import Delivery, check_deliveries
from perv_core.week.record.corrections import likely_full
from perv_core.week.record.preview import Line, lines_until
from perv_gui.base import theme
from perv_gui.base.i18n import amount, clock, day_name, tooltip, tr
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

PE, VEHICLE, TIME, BRANCH, PRODUCT, PLANNED, DELIVERED, FULL, TICKET = range(9)
CHECK = Qt.ItemDataRole.CheckStateRole
QUANTITY = SCHEMA["history"].columns["delivered"]


class Deliveries(QAbstractTableModel):
    answered = Signal(object)  # to an edit: the `InputError` that refused it, or None

    def __init__(self, project: Project) -> None:
        super().__init__()
        self.problem = project.problem
        self.pes = 0
        self._hour: float | None = None  # of the last of those, after which nothing is done yet
        self._project = project
        self._lines: list[Line] = []
        self._keys: list[Hashable] = []  # of those lines, which stay as more PEs are listed
        self._typed: dict[Hashable, Delivery] = {}
        self._titles = (
            *(tr("Day"), tr("Vehicle"), tr("Time"), tr("Branch"), tr("Product")),
            *(tr("Planned"), tr("Delivered"), tr("Left full"), tr("Ticket")),
        )

    @property
    def real(self) -> list[Delivery]:
        """The planned stops, as typed or else as planned. The core sets the tickets over them."""
        return [
            self._typed.get(key, self._so_far(line.planned))
            for key, line in zip(self._keys, self._lines, strict=True)
            if line.planned
        ]

    @property
    def today(self) -> int:
        """The first row of the last PE."""
        rows = (row for row, line in enumerate(self._lines) if line.known.pe == self.pes)
        return next(rows, 0)

    def _so_far(self, delivery: Delivery) -> Delivery:
        if self._hour is None or is_done_by(delivery, self.pes, self._hour):
            return delivery
        return replace(delivery, quantity=0.0, full=False)

    def _untouched(self, row: int) -> Delivery:
        line = self._lines[row]
        if line.tickets or line.planned is None or self._hour is None:
            return line.known
        return self._so_far(line.planned)

    @property
    def corrected(self) -> bool:
        return bool(self._typed)

    @property
    def ticketed(self) -> int:
        return sum(bool(line.tickets) for line in self._lines)

    @property
    def missed(self) -> int:
        unticketed = (line for line in self._lines if not line.tickets)
        return sum(
            bool(one.planned and one.planned.quantity > one.known.quantity) for one in unticketed
        )

    def list_until(self, pe: int, *, closing: bool = False, hour: float | None = None) -> None:
        """With an `hour`, that PE is under way, and each stop can be ticked."""
        is_listed = hour is not None and pe == self.pes
        lines = self._lines if is_listed else lines_until(self._project, pe, closing=closing)
        self.beginResetModel()
        self._hour = hour
        self.pes = pe
        self._lines = lines
        seen: Counter[Delivery | None] = Counter()
        self._keys = []
        for line in lines:
            self._keys.append((line.planned, seen[line.planned]))
            seen[line.planned] += 1
        self.endResetModel()

    def _shown(self, row: int) -> Delivery:
        line = self._lines[row]
        return (
            line.known if line.tickets else self._typed.get(self._keys[row], self._untouched(row))
        )

    def _planned(self, row: int) -> Delivery:
        line = self._lines[row]
        if line.tickets or line.planned is None:
            raise InputError(
                tr(
                    "{branch} has a ticket. It can be corrected in History, once it is there.",
                    branch=self.problem.label(line.known.branch),
                )
            )
        return line.planned

    def _with_quantity(self, row: int, quantity: float) -> Delivery:
        planned = self._planned(row)
        full = likely_full(planned.quantity, quantity, planned.full)
        return replace(planned, quantity=quantity, full=full)

    def enter(self, typed: Iterable[tuple[int, str]]) -> bool:
        """Quantities by row. An empty one is 0: the stop was not made."""
        try:
            new = {
                row: self._with_quantity(row, cells.read(QUANTITY, text) or 0.0)
                for row, text in typed
            }
            check_deliveries(self.problem, self.pes, new.values())
        except InputError as error:
            self.answered.emit(error)
            return False
        self._put(new)
        return True

    def _tick(self, row: int, done: bool) -> None:
        """All the products of that stop. A tick alone does not vouch for the quantity."""
        position = self._planned(row).position
        same = {
            other: line.planned
            for other, line in enumerate(self._lines)
            if line.planned and line.planned.position == position and not line.tickets
        }
        self._put(same if done else {n: self._with_quantity(n, 0.0) for n in same}, typed=not done)

    def _put(self, new: dict[int, Delivery], typed: bool = True) -> None:
        for row, delivery in new.items():
            known = self._untouched(row)
            self._typed[self._keys[row]] = replace(delivery, typed=typed or delivery.typed)
            if (delivery.quantity, delivery.full) == (known.quantity, known.full):
                del self._typed[self._keys[row]]
        if new:
            self.dataChanged.emit(self.index(min(new), BRANCH), self.index(max(new), FULL))
        self.answered.emit(None)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.isValid() and self._lines[index.row()].tickets:
            return FIXED
        if index.column() == FULL or (index.column() == BRANCH and self._hour is not None):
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
        column = index.column()
        line = self._lines[index.row()]
        real = self._shown(index.row())
        planned = line.planned or replace(real, quantity=0.0)
        if role == CHECK and column == FULL:
            return Qt.CheckState.Checked if real.full and real.quantity else Qt.CheckState.Unchecked
        if role == CHECK and column == BRANCH and self._hour is not None:
            return Qt.CheckState.Checked if real.quantity else Qt.CheckState.Unchecked
        to_come = self._hour is not None and real.pe == self.pes and not real.quantity
        if role == ALIGNMENT:
            return self.headerData(column, Qt.Orientation.Horizontal, role)
        if role == INK and to_come:
            return QColor(theme.colours().muted)
        if role == INK and column == DELIVERED and not line.tickets:
            look = theme.colours()
            return QColor(look.accent if real.quantity == planned.first_planned else look.bad)
        if role == EDIT:
            return cells.typed(QUANTITY, round(real.quantity, 2))
        if role != DISPLAY:
            return None
        branch = self.problem.label(real.branch)
        quantities = amount(planned.first_planned), "" if to_come else amount(real.quantity)
        return (
            day_name(self.problem, real.pe),
            real.vehicle,
            clock(planned.starts) if line.planned or real.starts else "",
            branch,
            real.product,
            *quantities,
            "",
            " ".join(line.tickets).strip() or (tr("Yes") if line.tickets else ""),
        )[column]

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        if role == CHECK and index.column() == BRANCH:
            self._tick(index.row(), Qt.CheckState(value) == Qt.CheckState.Checked)
            return True
        if role == CHECK:
            full = Qt.CheckState(value) == Qt.CheckState.Checked
            quantity = self._shown(index.row()).quantity
            self._put(
                {index.row(): replace(self._planned(index.row()), quantity=quantity, full=full)}
            )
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
            (92 if deliveries.problem.settings.start_date else 50, 84, 76, 0, 96, 64, 74, 64, 72)
        ):
            self.setColumnWidth(column, max(width, header.sectionSizeHint(column)))
        header.setSectionResizeMode(BRANCH, QHeaderView.ResizeMode.Stretch)
        self.setColumnHidden(PRODUCT, len(deliveries.problem.product_names) < 2)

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
