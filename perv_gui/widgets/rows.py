"""A list that works out how a row looks only when it paints it, so any length is as quick."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QTableView

from perv_gui.base import theme
from perv_gui.base.i18n import percent, tooltip
from perv_gui.base.theme import Colours
from perv_gui.widgets.batch import SMOOTH, blank
from perv_gui.widgets.parts import paint_hint
from perv_gui.widgets.symbols import small_font

Row = TypeVar("Row")
Index = QModelIndex | QPersistentModelIndex
ROW_HEIGHT = 23
ICON = 15
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True, slots=True)
class RowContent:
    """From left to right: stripe, icon or number, title, note, marks, detail, figure or gauge."""

    title: str
    note: str = ""
    detail: str = ""
    figure: str = ""
    gauge: float | None = None
    icon: str = ""
    number: str = ""
    colour: str = ""  # of the icon, and of the stripe
    stripe: bool = False
    indent: int = 0
    heading: bool = False
    faint: bool = False
    selected: bool = False
    locked: bool = False
    troubles: tuple[str, ...] = ()
    more: tuple[str, ...] = ()  # for the tooltip


class RowList(QTableView, Generic[Row]):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows: Sequence[Row] = ()
        self.empty_text = ""
        self._model = _Model(self)
        self.setModel(self._model)
        self.setItemDelegate(_Delegate(self))
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(max(ROW_HEIGHT, self.fontMetrics().height()))

    def content(self, row: Row) -> RowContent:
        raise NotImplementedError

    def show_rows(self, rows: Sequence[Row]) -> None:
        scrolled, current = self.verticalScrollBar().value(), self.currentIndex().row()
        self._model.beginResetModel()
        self.rows = rows
        self._model.endResetModel()
        self.updateGeometries()
        if rows and current >= 0:
            self.set_cursor_row(min(current, len(rows) - 1))
        self.verticalScrollBar().setValue(scrolled)

    def set_cursor_row(self, number: int) -> None:
        self.setCurrentIndex(self._model.index(number))

    def row_at(self, point: QPoint) -> Row | None:
        number = self.rowAt(point.y())
        return self.rows[number] if number >= 0 else None

    def current_row(self) -> Row | None:
        number = self.currentIndex().row()
        return self.rows[number] if number >= 0 else None

    def box_of(self, number: int) -> QRect:
        return self.visualRect(self._model.index(number))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            paint_hint(self, self.empty_text)


class _Model(QAbstractListModel):
    def __init__(self, view: RowList[Any]) -> None:
        super().__init__(view)
        self._view = view

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self._view.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role not in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
            return None
        content = self._view.content(self._view.rows[index.row()])
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(*content.more, *content.troubles, title=content.title)
        return ", ".join((content.title, *content.more, *content.troubles))


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: RowList[Any]) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        content, box = self._view.content(self._view.rows[index.row()]), option.rect
        density, colours = self._view.devicePixelRatioF(), theme.colours()
        painter.drawPixmap(
            box.topLeft(), _picture(content, *box.size().toTuple(), density, colours)
        )
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(theme.tint(colours.accent, 0.6))
            painter.drawRect(box.adjusted(0, 0, -1, -1))


@lru_cache(maxsize=200)
def _picture(
    content: RowContent, width: int, height: int, density: float, colours: Colours
) -> QPixmap:
    """Kept, since an edit leaves most rows as they were."""
    picture, box = blank(width, height, density), QRect(0, 0, width, height)
    plain = colours.window if content.heading else colours.base
    picture.fill(QColor(colours.selection if content.selected else plain))
    with QPainter(picture) as painter:
        if content.stripe:
            painter.fillRect(0, 0, 3, height, QColor(content.colour))
        painter.setRenderHint(SMOOTH)
        box.adjust(7 + content.indent, 0, -6, 0)
        painter.setFont(small_font())
        _paint_ends(painter, box, content)
        _paint_title(painter, box, content)
    return picture


def _cut(box: QRect, width: int, *, right: bool, gap: int = 5) -> QRect:
    """Take a piece off one end of `box`."""
    piece = QRect(box.right() - width if right else box.x(), box.y(), width, box.height())
    box.adjust(0 if right else width + gap, 0, -width - gap if right else 0, 0)
    return piece


def _paint_ends(painter: QPainter, box: QRect, content: RowContent) -> None:
    colours, metrics = theme.colours(), painter.fontMetrics()
    flush = _MIDDLE | Qt.AlignmentFlag.AlignRight
    if content.gauge is not None:
        _paint_gauge(painter, _cut(box, 42, right=True), content.gauge, content.colour)
    painter.setPen(QColor(colours.muted))
    if content.number:
        painter.drawText(_cut(box, ICON + 2, right=False), flush, content.number)
    if content.icon:
        ink = content.colour or colours.muted
        theme.paint_icon(painter, _cut(box, ICON, right=False), content.icon, ink)
    for text, least in ((content.figure, 42), (content.detail, 0)):
        if text:
            width = max(least, metrics.horizontalAdvance(text) + 1)
            painter.drawText(_cut(box, width, right=True), flush, text)
    if content.troubles:
        theme.paint_icon(painter, _cut(box, ICON, right=True, gap=2), "alert", colours.bad)
    if content.locked:
        theme.paint_icon(painter, _cut(box, ICON - 2, right=True, gap=2), "lock", colours.text)


def _paint_gauge(painter: QPainter, box: QRect, share: float, colour: str) -> None:
    colours = theme.colours()
    bar = QRect(box.x(), box.center().y() - 6, box.width(), 14)
    over = share > 1 + 1e-6
    painter.fillRect(bar, theme.tint(colours.muted, 0.12))
    filled = QRect(bar.x(), bar.y(), round(bar.width() * min(1, share)), bar.height())
    painter.fillRect(filled, QColor(colours.bad) if over else theme.tint(colour, 0.3))
    painter.setPen(QColor(colours.on_accent if over else colours.text))
    painter.drawText(bar, Qt.AlignmentFlag.AlignCenter, percent(share))


def _paint_title(painter: QPainter, box: QRect, content: RowContent) -> None:
    colours, font, shorten = theme.colours(), QFont(), Qt.TextElideMode.ElideRight
    font.setWeight(QFont.Weight.DemiBold if content.heading else QFont.Weight.Normal)
    for text, face, ink in (
        (content.title, font, colours.muted if content.faint else colours.text),
        (content.note, small_font(), colours.muted),
    ):
        if text and box.width() > 20:
            painter.setFont(face)
            painter.setPen(QColor(ink))
            shown = painter.fontMetrics().elidedText(text, shorten, box.width())
            painter.drawText(box, _MIDDLE | Qt.TextFlag.TextSingleLine, shown)
            _cut(box, painter.fontMetrics().horizontalAdvance(shown), right=False, gap=6)
