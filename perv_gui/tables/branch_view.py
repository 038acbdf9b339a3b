"""Draws the branch table's bars and marks, and shares its selection with the rest of the window."""

from PySide6.QtCore import QItemSelection, QModelIndex, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QStyle, QStyleOptionViewItem

from perv_core.data_edits.rows import WHOLE, Row
from perv_core.model import Problem, derived
from perv_gui.base import theme
from perv_gui.base.i18n import stock
from perv_gui.tables.branches import BranchModel
from perv_gui.tables.model import LEFT, RIGHT, Index
from perv_gui.tables.view import CellDelegate, SheetView
from perv_gui.widgets.symbols import mark

MARK_WIDTH = 16
LEAST_BAR = 16


@derived
def _most_stock(problem: Problem) -> float:
    """The widest figure beside a bar, so that all the bars are of one length."""
    return max(sum(item.capacity for item in branch.items) for branch in problem.branches)


def _write(painter: QPainter, box: QRectF, text: str, ink: str, side: Qt.AlignmentFlag) -> None:
    painter.setPen(QColor(ink))
    text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
    painter.drawText(box, side, text)


class _BranchDelegate(CellDelegate):
    """Paints every cell itself: Qt's own way asks the model seven questions for each."""

    table: BranchModel
    selected: frozenset[str] = frozenset()  # their whole rows are tinted

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, field = self.table.rows[index.row()], self.table.fields[index.column()]
        look, box = theme.colours(), QRectF(option.rect)
        if self.table.problem.branches[row.part].id in self.selected:
            painter.fillRect(box, theme.tint(look.selection, 0.6))
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, QColor(look.selection))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(theme.tint(look.accent, 0.6))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        text = self.table.text(row, field)
        if field.key == "name":
            self._paint_name(painter, box, row, text)
        elif field.key == "level":
            self._paint_bars(painter, box.adjusted(2, 5, -2, -5), row, text)
        else:
            ink = self.table.ink(row, field) or look.text
            _write(painter, box.adjusted(3, 0, -3, 0), text, ink, RIGHT if field.numeric else LEFT)
        painter.restore()

    def _paint_name(self, painter: QPainter, box: QRectF, row: Row, text: str) -> None:
        look, urgency = theme.colours(), self.table.urgency(row)
        inner, density = self.table.is_product(row), painter.device().devicePixelRatioF()
        left = box.left() + 8 * inner
        picture = mark(urgency.shape, urgency.colour, look.base, 4, density)
        side = picture.width() / density
        painter.drawPixmap(round(left + 1), round(box.center().y() - side / 2), picture)
        box.setLeft(left + MARK_WIDTH)
        if row.item == WHOLE:
            opened = self.table.problem.branches[row.part].id in self.table.opened
            spot = QRect(int(box.right()) - 14, int(box.center().y()) - 7, 14, 14)
            arrow = "chevron-down" if opened else "chevron-right"
            theme.paint_icon(painter, spot, arrow, look.muted)
            box.setRight(box.right() - 13)
        _write(painter, box, text, look.muted if inner else look.text, LEFT)

    def _paint_bars(self, painter: QPainter, box: QRectF, row: Row, text: str) -> None:
        look, bars = theme.colours(), self.table.bars(row)
        _write(painter, box.adjusted(0, -5, -1, 5), text, look.text if bars else look.muted, RIGHT)
        if not bars:
            return
        most = _most_stock(self.table.problem)
        figure = painter.fontMetrics().horizontalAdvance(stock(most, most))
        box.setWidth(max(LEAST_BAR, box.width() - figure - 6))
        ink, height = theme.tint(self.table.urgency(row).colour, 0.7), box.height() / len(bars)
        gap = 1 if len(bars) > 1 and height > 2 else 0
        for line, (share, safety) in enumerate(bars):
            bar = QRectF(box.left(), box.top() + line * height, box.width(), height - gap)
            painter.fillRect(bar, theme.tint(look.muted, 0.13))
            painter.fillRect(bar.adjusted(0, 0, (share - 1) * bar.width(), 0), ink)
            if safety > 0:
                tick = QRectF(bar.left() + safety * bar.width(), bar.top(), 1, bar.height())
                painter.fillRect(tick, QColor(look.text))


class BranchView(SheetView):
    card_wanted = Signal(str)
    table: BranchModel

    def __init__(self, table: BranchModel) -> None:
        self._following = True
        super().__init__(table)
        self._delegate = _BranchDelegate(table, self)
        self.setItemDelegate(self._delegate)
        self._following = False
        table.modelReset.connect(self.show_selection)

    def selected_branches(self) -> list[str]:
        branches = self.table.problem.branches
        return list(dict.fromkeys(branches[row.part].id for row in self.selected_rows()))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._following:
            self.table.document.select(self.selected_branches())

    def show_selection(self) -> None:
        names, index = self.table.document.selection, self.table.problem.branch_index
        self._delegate.selected = frozenset(names)
        self.viewport().update()
        if set(names) == set(self.selected_branches()):
            return
        wanted = {index[name] for name in names if name in index}
        rows = enumerate(self.table.rows)
        self._following = True
        self.select_lines(
            [line for line, row in rows if row.part in wanted and not self.table.is_product(row)]
        )
        self._following = False

    def _open(self, index: QModelIndex, opened: bool | None = None) -> bool:
        """Opens or shuts a branch of several products, and stays on it."""
        if not index.isValid() or (row := self.table.rows[index.row()]).item != WHOLE:
            return False
        line, column = index.row(), index.column()
        name = self.table.problem.branches[row.part].id
        scrolled = self.verticalScrollBar().value()
        self.table.open_rows([name], name not in self.table.opened if opened is None else opened)
        self.verticalScrollBar().setValue(scrolled)
        if row in self.table.rows:
            line = self.table.rows.index(row)
            self.select_lines([line + 1 if opened else line], column)
        return True

    def _needs_a_product(self, index: QModelIndex) -> bool:
        if not index.isValid():
            return False
        row, field = self.table.rows[index.row()], self.table.fields[index.column()]
        return (
            row.item == WHOLE and field.column is not None and not self.table.can_edit(row, field)
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        on_arrow = (
            index.column() == 0 and event.position().x() > self.visualRect(index).right() - 16
        )
        if not (on_arrow and event.button() == Qt.MouseButton.LeftButton and self._open(index)):
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.column() == 0:
            self.card_wanted.emit(self.table.problem.branches[self.table.rows[index.row()].part].id)
        elif not (self._needs_a_product(index) and self._open(index, True)):
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self._open(self.currentIndex()):
            return
        typing = event.text().isalnum() or event.key() == Qt.Key.Key_F2
        if typing and self._needs_a_product(self.currentIndex()):
            self._open(self.currentIndex(), True)
        super().keyPressEvent(event)
