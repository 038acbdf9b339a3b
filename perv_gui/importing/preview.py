"""A sheet as it is, with what each column is taken for and the faulty cells marked."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.layout import Source
from perv_gui.base import theme
from perv_gui.importing.titles import column_titles

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class AsTyped(QStyledItemDelegate):
    """Hands each keystroke to the model, so that Import is ready without leaving the cell."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent)
        editor.textEdited.connect(lambda: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if not editor.property("modified"):  # a check that ends must not move the cursor
            super().setEditorData(editor, index)


class Preview(QAbstractTableModel):
    typed = Signal(object)  # the new text of cells, by row and column

    def __init__(self) -> None:
        super().__init__()
        self._source: Source | None = None
        self._names: dict[int, list[str]] = {}  # a town may be the name too
        self._titles: dict[str, str] = {}
        self._bad: set[tuple[str, int, str]] = set()
        self._width = self._height = 0

    def show(self, source: Source | None, *, edited: bool = False) -> None:
        """After an edit the table is the same or longer, and keeps its cursor."""
        rows = source.sheet.rows if source else ()
        added = len(rows) > self._height
        if not edited:
            self.beginResetModel()
        elif added:
            self.beginInsertRows(_ROOT, self._height, len(rows) - 1)
        self._source = source
        self._width, self._height = max(map(len, rows), default=0), len(rows)
        self._names, self._titles = {}, column_titles(source.table if source else "")
        for name, at in source.layout.columns.items() if source else ():
            self._names.setdefault(at, []).append(name)
        if not edited:
            self.endResetModel()
        elif added:
            self.endInsertRows()
        self.mark(self._bad)

    def mark(self, bad_cells: set[tuple[str, int, str]]) -> None:
        self._bad = bad_cells
        if self._height and self._width:
            corner = self.index(self._height - 1, self._width - 1)
            self.dataChanged.emit(self.index(0, 0), corner)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._height

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1)
        return ", ".join(self._titles[name] for name in self._names.get(section, ())) or "–"

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        if self._source and self._source.table and index.row() > self._source.layout.header:
            flags |= Qt.ItemFlag.ItemIsEditable
        return flags

    def data(self, index: Index, role: int = 0) -> Any:
        source = self._source
        if source is None:
            return None
        row, names = source.sheet.rows[index.row()], self._names.get(index.column(), [])
        if role in (Role.DisplayRole, Role.EditRole):
            return cell_text(row[index.column()]) if index.column() < len(row) else ""
        places = ((source.key, index.row() + 1, name) for name in names)
        if role == Role.BackgroundRole and not self._bad.isdisjoint(places):
            return theme.tint(theme.colours().bad, 0.25)
        is_unused = index.row() < source.layout.header or (not names and source.table in READABLE)
        if role == Role.ForegroundRole and is_unused:
            return QColor(theme.colours().muted)
        if role == Role.FontRole and index.row() == source.layout.header:
            font = QFont()
            font.setBold(True)
            return font
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        text = str(value).strip()
        # A click on Import leaves the cell, and must not start another check.
        if text != self.data(index, Role.EditRole):
            self.typed.emit({(index.row(), index.column()): text})
        return True

    def blank(self, cells: Iterable[QModelIndex]) -> None:
        typed_in = (at for at in cells if self.flags(at) & Qt.ItemFlag.ItemIsEditable)
        if blanks := {(at.row(), at.column()): "" for at in typed_in}:
            self.typed.emit(blanks)
