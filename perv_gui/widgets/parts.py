"""Small parts that the window is assembled from."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QColor, QContextMenuEvent, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QApplication,
    QBoxLayout,
    QComboBox,
    QCompleter,
    QLabel,
    QLayout,
    QMenu,
    QSplitter,
    QToolButton,
    QWidget,
)

from perv_gui.base import theme
from perv_gui.widgets.typing import finish_typing

HORIZONTAL, VERTICAL = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


def text_label(text: str = "", style: str = "") -> QLabel:
    """A label that never reads its text as markup. `style` is "muted" or "heading"."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    if style:
        label.setProperty(style, True)
    return label


def paragraph(text: str = "", style: str = "") -> QLabel:
    label = text_label(text, style)
    label.setWordWrap(True)
    return label


def action(
    parent: QObject,
    text: str,
    run: Callable[[], object],
    icon: str = "",
    keys: str | QKeySequence.StandardKey = "",
    tip: str = "",
) -> QAction:
    made = QAction(text, parent)
    if icon:
        made.setIcon(theme.icon(icon))
    made.setShortcut(QKeySequence(keys))
    shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setToolTip(f"{tip} ({shortcut})" if tip and shortcut else tip)
    made.triggered.connect(lambda: finish_typing() and run())
    return made


def tool_button(command: QAction, *, with_text: bool = False) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(command)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def searchable_box(titles: list[str], name: str, hint: str) -> QComboBox:
    """A list to choose from by typing any part of a title."""
    box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(12)
    box.addItems(titles)
    box.setCurrentIndex(-1)
    box.setAccessibleName(name)
    if (completer := box.completer()) and (line := box.lineEdit()):
        completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        line.setPlaceholderText(hint)
        line.editingFinished.connect(partial(_take_typed, box))
    return box


def _take_typed(box: QComboBox) -> None:
    """A whole name or id stands for its title, as "Lins" does for "Lins · B071"."""
    typed = box.currentText().strip().casefold()
    titles = [box.itemText(index) for index in range(box.count())]
    named = [title for title in titles if typed in title.casefold().split(" · ")]
    if not named or box.currentText() in titles:
        return
    shortest = min(named, key=len)
    if all(title == shortest or title.startswith(f"{shortest} · ") for title in named):
        box.setCurrentIndex(titles.index(shortest))
        box.setEditText(shortest)
        box.activated.emit(box.currentIndex())
        box.textActivated.emit(shortest)


def give_menu(button: QToolButton, menu: QMenu) -> None:
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setMenu(menu)
    # Qt sends no leave event when the menu leads to a dialog, and the button would stay lit.
    menu.aboutToHide.connect(lambda: button.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False))


def menu_button(text: str, fill: Callable[[QMenu], object]) -> QToolButton:
    """Its menu is filled afresh whenever it opens."""
    button = QToolButton()
    button.setText(text)
    give_menu(button, menu := QMenu(button))
    menu.setToolTipsVisible(True)
    menu.aboutToShow.connect(menu.clear)
    menu.aboutToShow.connect(lambda: fill(menu))
    return button


def toggle_button(text: str, icon: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setIcon(theme.icon(icon))
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setCheckable(True)
    return button


def fold_button(text: str, icon: str, content: QWidget) -> QToolButton:
    """Shows and hides `content`, which begins hidden."""
    button = toggle_button(text, icon)
    button.toggled.connect(content.setVisible)
    content.hide()
    return button


def paint_hint(view: QAbstractScrollArea, text: str) -> None:
    """From the `paintEvent` of an empty list or table: says why it is empty."""
    with QPainter(view.viewport()) as painter:
        painter.setPen(QColor(theme.colours().muted))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(view.viewport().rect().adjusted(16, 0, -16, 0), flags, text)


def open_context_menu() -> None:
    """As the Menu key does, which many keyboards lack."""
    if widget := QApplication.focusWidget():
        middle = widget.rect().center()
        reason = QContextMenuEvent.Reason.Keyboard
        QApplication.sendEvent(
            widget, QContextMenuEvent(reason, middle, widget.mapToGlobal(middle))
        )


def menu_text(text: str) -> str:
    """A name such as "A & B" as a menu must be given it."""
    return text.replace("&", "&&")


def row(*parts: QWidget | QLayout | None, margin: int = 0, gap: int = 6) -> QBoxLayout:
    """Side by side. `None` is a stretch."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, margin, gap)


def column(*parts: QWidget | QLayout | None, margin: int = 0, gap: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margin, gap)


def _box(
    direction: QBoxLayout.Direction,
    parts: tuple[QWidget | QLayout | None, ...],
    margin: int,
    gap: int,
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(gap)
    for part in parts:
        if part is None:
            box.addStretch()
        elif isinstance(part, QWidget):
            box.addWidget(part)
        else:
            box.addLayout(part)
    return box


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def split(name: str, way: Qt.Orientation, *parts: tuple[QWidget, int], main: int) -> QSplitter:
    """Widgets with their first sizes. Part `main` takes up any spare room and cannot be shut."""
    splitter = QSplitter(way)
    splitter.setObjectName(name)
    splitter.setHandleWidth(5)
    for index, (widget, _) in enumerate(parts):
        splitter.addWidget(widget)
        splitter.setStretchFactor(index, int(index == main))
    splitter.setCollapsible(main, False)
    splitter.setSizes([size for _, size in parts])
    return splitter
