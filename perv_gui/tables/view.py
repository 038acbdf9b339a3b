"""A table that behaves like a spreadsheet: type to edit, Enter to go down, copy, paste, delete."""

from collections.abc import Collection
from itertools import groupby
from typing import cast

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QObject,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from perv_core.data_edits.rows import WHOLE, Row
from perv_core.files.tables.columns import TABLES
from perv_gui.base.i18n import tr
from perv_gui.tables import cells, paste
from perv_gui.tables.fields import Field, fields_of
from perv_gui.tables.grid import Grid
from perv_gui.tables.model import EDIT, Index, TableModel
from perv_gui.widgets.symbols import small_font
from perv_gui.widgets.typing import is_delete

NARROWEST_NAME = 90
WIDE_NAME = 170
Select = QItemSelectionModel.SelectionFlag


class CellDelegate(QStyledItemDelegate):
    """A list where there are choices, and a line of text for all else."""

    def __init__(self, table: TableModel, parent: QObject) -> None:
        super().__init__(parent)
        self.table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if not (choices := self.table.choices(self.table.fields[index.column()])):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent)
        for value, title in choices:
            box.addItem(title, value)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 20)
        box.activated.connect(self._chosen)
        return box

    def _chosen(self) -> None:
        box = cast(QWidget, self.sender())
        self.commitData.emit(box)
        self.closeEditor.emit(box)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(max(0, editor.findData(index.data(EDIT))))
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: object, index: Index) -> None:
        text = editor.currentData() if isinstance(editor, QComboBox) else editor.property("text")
        self.table.setData(index, text)


class SheetView(Grid):
    def __init__(self, table: TableModel) -> None:
        super().__init__(table, table.answered)
        self.table = table
        self._titles: list[tuple[str, str]] = []  # of the columns as they were last measured
        self.setItemDelegate(CellDelegate(table, self))
        self._dress_headers()
        self.horizontalScrollBar().valueChanged.connect(self._pin_names)
        table.refreshed.connect(self._follow)

    def _dress_headers(self) -> None:
        top, side = self.horizontalHeader(), self.verticalHeader()
        top.setFont(small_font())
        top.setStyleSheet("QHeaderView::section { padding: 2px 3px; }")
        top.setMinimumSectionSize(24)
        top.setHighlightSections(False)
        # Qt would walk every selected row for each header that it paints.
        top.setSelectionModel(QItemSelectionModel(self.table, self))
        side.setSelectionModel(QItemSelectionModel(self.table, self))
        top.sectionPressed.disconnect()
        top.sectionEntered.disconnect()
        top.sectionClicked.connect(self.sort_by)
        side.setTextElideMode(Qt.TextElideMode.ElideRight)
        side.setStyleSheet("QHeaderView::section { border: none; }")

    def sort_by(self, column: int) -> None:
        """A second click on a header turns the order round."""
        again = self.table.fields[column].key == self.table.sorted_by and not self.table.descending
        order = Qt.SortOrder.DescendingOrder if again else Qt.SortOrder.AscendingOrder
        self.table.sort(column, order)

    def _follow(self) -> None:
        titles = [(field.key, field.title) for field in self.table.fields]
        if titles != self._titles:
            if len(titles) < len(self._titles):
                self.horizontalScrollBar().setValue(0)
                self.horizontalHeader().setOffset(0)
            self._titles, metrics = titles, self.horizontalHeader().fontMetrics()
            for column, field in enumerate(self.table.fields):
                words = max(map(metrics.horizontalAdvance, field.title.splitlines()))
                self.setColumnWidth(column, max(field.width, words + 9) if column else WIDE_NAME)
            self._pin_names(self.horizontalScrollBar().value())
            self._fit_names()
        for part in (self.viewport(), self.horizontalHeader(), self.verticalHeader()):
            QWidget.update(part)  # before Qt 6.10.1, a header's own needs an argument

    def _fit_names(self) -> None:
        """The names take the room that the usual columns leave. A rule's are scrolled to."""
        if self._titles and not self.table.detailed:
            beside = (k for k, field in enumerate(self.table.fields) if k and not field.aside)
            others = sum(map(self.columnWidth, beside))
            room = self.viewport().geometry().right() + 1 - self.frameWidth()
            self.setColumnWidth(0, max(NARROWEST_NAME, min(room - others, 2 * WIDE_NAME)))

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit_names()
        return super().viewportEvent(event)

    def _pin_names(self, scrolled: int) -> None:
        """As the names scroll out of sight, the row headers take their place."""
        side = self.verticalHeader()
        if side.isHidden() == bool(scrolled):
            side.setFixedWidth(self.columnWidth(0))
            side.setVisible(bool(scrolled))
            self.updateGeometries()

    def scrollTo(
        self, index: Index, hint: QTableView.ScrollHint = QTableView.ScrollHint.EnsureVisible
    ) -> None:
        # The first try may bring out the row headers, which push the cell out of sight again.
        for _ in range(2):
            super().scrollTo(index, hint)

    def selected_rows(self) -> list[Row]:
        return [self.table.rows[line] for line in self.selected_lines()]

    def _selected_fields(self) -> list[Field]:
        spans = (range(s.left(), s.right() + 1) for s in self.spans())
        return [self.table.fields[column] for column in sorted(set().union(*spans))]

    def _selected_cells(self) -> list[tuple[Row, Field]]:
        return [
            (row, field)
            for span in self.spans()
            for row in self.table.rows[span.top() : span.bottom() + 1]
            for field in self.table.fields[span.left() : span.right() + 1]
        ]

    def select_lines(self, lines: Collection[int], column: int | None = None) -> None:
        """Whole rows, or their cells in one column."""
        selection, at = QItemSelection(), self.table.index
        left, right = (0, len(self.table.fields) - 1) if column is None else (column, column)
        for _, run in groupby(enumerate(sorted(lines)), key=lambda pair: pair[1] - pair[0]):
            together = [line for _, line in run]
            selection.select(at(together[0], left), at(together[-1], right))
        self.selectionModel().select(selection, Select.ClearAndSelect)
        if lines:
            beside = max(0, self.columnAt(0)) if column is None else column
            self.selectionModel().setCurrentIndex(at(min(lines), beside), Select.NoUpdate)

    def copy(self) -> None:
        rows, fields = self.selected_rows(), self._selected_fields()
        lines = ([self.table.typed(row, field) for field in fields] for row in rows)
        QApplication.clipboard().setText(paste.to_clipboard(lines, fields))

    def copy_table(self) -> None:
        """Every column of the listed rows, under a header that pasting matches by id."""
        table = self.table
        fields = [f for f in fields_of(table.table, table.problem) if f.key in TABLES[table.table]]
        fields.sort(key=lambda field: field.key != "id")
        lines = [[field.key for field in fields]]
        for part in dict.fromkeys(row.part for row in table.rows):
            for item in range(len(getattr(table.parts[part], "items", [WHOLE]))):
                values = ((f.column, table.value(Row(part, item), f.key)) for f in fields)
                lines.append([cells.typed(column, value) for column, value in values if column])
        QApplication.clipboard().setText(paste.to_clipboard(lines, fields))

    def paste(self) -> None:
        spans = self.spans()
        top = min((span.top() for span in spans), default=len(self.table.rows))
        left = min((span.left() for span in spans), default=0)
        self.table.paste(QApplication.clipboard().text(), self._selected_cells(), top, left)

    def clear_cells(self) -> None:
        self.table.fill(tr("Clear cells"), self._selected_cells(), "")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entered = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif is_delete(event):
            self.clear_cells()
        elif entered and self.state() != self.State.EditingState:
            self.step_down()
        else:
            super().keyPressEvent(event)
