"""A table of the record, in which some figures can be corrected."""

import datetime
from collections.abc import Callable, Collection, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHeaderView

from perv_core.files.exports.cells import Column
from perv_core.messages import InputError
from perv_core.model.schema import SCHEMA
from perv_gui.base import theme
from perv_gui.base.i18n import amount, date, number, say, tooltip, tr
from perv_gui.tables import cells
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

CHECK = Qt.ItemDataRole.CheckStateRole
QUANTITY = SCHEMA["history"].columns["delivered"]
WORDS = ("week", "date", "vehicle", "branch", "name", "product", "full")
TROUBLES = ("missed", "run_outs")
Correct = Callable[[Any, str, Any], None]  # a row, a column's name, and its new value


def _tips() -> dict[str, str]:
    return {
        "cost": tr("On the routes as planned, less the stops that were not made."),
        "cost_per_unit": tr("The money spent, over what the vehicles delivered."),
        "missed": tr("Planned stops that brought nothing."),
        "run_outs": tr("Branches reported dry when replanning, or found with a stock of 0."),
        "stock": tr("As read before that day's delivery."),
    }


class RecordModel(QAbstractTableModel):
    answered = Signal(object)  # to an edit: the `InputError` that refused it, or None

    def __init__(self, editable: Collection[str], correct: Correct | None) -> None:
        super().__init__()
        self.columns: Sequence[Column] = ()
        self.rows: Sequence[Any] = ()
        self._editable, self._correct = editable, correct

    def show_rows(self, columns: Sequence[Column], rows: Sequence[Any]) -> None:
        """With as many rows as before, as after a correction, the cursor stays where it is."""
        names = [[column.name for column in some] for some in (columns, self.columns)]
        if len(rows) == len(self.rows) and names[0] == names[1]:
            self.columns, self.rows = columns, rows
            self.layoutChanged.emit()
        else:
            self.beginResetModel()
            self.columns, self.rows = columns, rows
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        name = self.columns[index.column()].name if index.isValid() else ""
        if name not in self._editable:
            return FIXED
        return FIXED | Qt.ItemFlag.ItemIsUserCheckable if name == "full" else EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == ALIGNMENT:
            return RIGHT if column.name not in WORDS else LEFT
        if role == TIP and column.name in _tips():
            return tooltip(_tips()[column.name])
        title = say(column.title)
        return (f"{title}, {column.unit}" if column.unit else title) if role == DISPLAY else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == ALIGNMENT:
            return self.headerData(index.column(), Qt.Orientation.Horizontal, role)
        if role not in (DISPLAY, EDIT, INK, CHECK):
            return None
        column, row = self.columns[index.column()], self.rows[index.row()]
        name, value = column.name, column.value(row)
        if name == "full":
            state = Qt.CheckState.Checked if value else Qt.CheckState.Unchecked
            return state if role == CHECK else None
        if role == INK:
            look = theme.colours()
            if (name in TROUBLES and value) or (name == "delivered" and value == 0):
                return QColor(look.bad)
            return QColor(look.accent) if name in self._editable else None
        if role == EDIT:
            return (
                cells.typed(QUANTITY, value and round(value, 2)) if name in self._editable else None
            )
        return _text(name, value) if role == DISPLAY else None

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        if self._correct is None or (role == EDIT and value == self.data(index, EDIT)):
            return False
        name = self.columns[index.column()].name
        try:
            new = (
                Qt.CheckState(value) == Qt.CheckState.Checked
                if role == CHECK
                else cells.read(QUANTITY, value.rstrip("% ") if name == "percent" else value)
            )
            self._correct(self.rows[index.row()], name, new)
        except InputError as error:
            self.answered.emit(error)
            return False
        self.answered.emit(None)
        return True


def _text(name: str, value: Any) -> str:
    if name == "closed":
        return tr("Yes") if value else tr("Not yet")
    if name == "vehicle":
        return value or tr("Outside the plan")
    if isinstance(value, datetime.date):
        return f"{date(value, short=True)} {value.year}"
    if value is None or isinstance(value, str):
        return value or ""
    if name == "cost_per_unit":
        return number(value, 2)
    return number(value) if name == "fill" else amount(value)


class RecordTable(Grid):
    def __init__(
        self, name: str, editable: Collection[str] = (), correct: Correct | None = None
    ) -> None:
        self.record = RecordModel(editable, correct)
        super().__init__(self.record, self.record.answered)
        self.setAccessibleName(name)
        header = self.horizontalHeader()
        header.setSectionsClickable(False)
        header.setResizeContentsPrecision(30)

    def show_rows(self, columns: Sequence[Column], rows: Sequence[Any]) -> None:
        self.record.show_rows(columns, rows)
        self.resizeColumnsToContents()
        for place, column in enumerate(columns):
            self.setColumnWidth(place, self.columnWidth(place) + 12)
            stretch = (
                QHeaderView.ResizeMode.Stretch
                if column.name == "name"
                else QHeaderView.ResizeMode.Interactive
            )
            self.horizontalHeader().setSectionResizeMode(place, stretch)

    @property
    def current(self) -> Any:
        line = self.currentIndex().row()
        return self.record.rows[line] if 0 <= line < len(self.record.rows) else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self.currentIndex()
        if is_delete(event):
            if here.flags() & Qt.ItemFlag.ItemIsEditable:
                self.record.setData(here, "")
        else:
            super().keyPressEvent(event)
