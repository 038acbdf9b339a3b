"""What the window offers while no case is open."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QFont, QIcon
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from perv_gui.base.i18n import tooltip, tr
from perv_gui.shell.desktop import Desktop
from perv_gui.widgets.parts import column, holding, menu_text, row, text_label

MOST_RECENT = 5


class StartPage(QWidget):
    def __init__(self, desktop: Desktop, new: QAction, importing: QAction) -> None:
        super().__init__()
        self._desktop = desktop
        self._recent = column(gap=2)
        self.examples = [_link(example) for example in desktop.examples.actions()]
        self.examples[0].setFocus()
        trades = text_label(tr("Or try an example, with made-up customers:"), "muted")
        cards = (
            _card(new, tr("Start a new project"), tr("A few questions, and then an empty map")),
            _card(
                importing,
                tr("Import your own spreadsheet"),
                tr("Match its columns, and fill in what it lacks"),
            ),
            _card(desktop.open, tr("Open a file"), tr("A saved project, a workbook or CSV tables")),
            column(trades, row(*self.examples, None, gap=14), gap=2),
        )
        hint = text_label(tr("You can also drop a file on this window."), "muted")
        page = holding(column(_masthead(), *cards, hint, self._recent, gap=10))
        page.setFixedWidth(max(560, page.sizeHint().width()))
        self.setLayout(column(None, row(None, page, None), None, None))
        desktop.recent.changed.connect(self._list_recent)
        self._list_recent()

    def _list_recent(self) -> None:
        while (item := self._recent.takeAt(0)) is not None:
            if widget := item.widget():
                widget.deleteLater()
        paths = [Path(path) for path in self._desktop.recent.paths()[:MOST_RECENT]]
        if paths:
            self._recent.addWidget(text_label(tr("Recent"), "heading"))
        for path in paths:
            button = _button("link", partial(self._desktop.open_case, path))
            button.setText(menu_text(path.name))
            button.setToolTip(tooltip(str(path)))
            self._recent.addWidget(button)


def _masthead() -> QWidget:
    title = text_label("PERV Planner")
    font = title.font()
    font.setPointSizeF(2.4 * font.pointSizeF())
    font.setWeight(QFont.Weight.DemiBold)
    title.setFont(font)
    emblem = QLabel()
    emblem.setPixmap(QIcon(str(files("perv_resources") / "icon.svg")).pixmap(64))
    motto = text_label(tr("See who is about to run out, and plan the week's routes."), "muted")
    masthead = holding(row(emblem, column(title, motto), None, gap=16))
    masthead.setContentsMargins(0, 0, 0, 14)
    return masthead


def _button(style: str, run: Callable[[], object]) -> QPushButton:
    button = QPushButton()
    button.setProperty(style, True)
    button.setCursor(Qt.CursorShape.PointingHandCursor)
    button.setAutoDefault(True)
    button.clicked.connect(lambda: run())
    return button


def _link(command: QAction) -> QPushButton:
    link = _button("link", command.trigger)
    link.setText(command.text())
    link.setIcon(command.icon())
    return link


def _card(command: QAction, title: str, detail: str) -> QPushButton:
    card = _button("card", command.trigger)
    card.setAccessibleName(title)
    card.setIcon(command.icon())
    card.setIconSize(QSize(28, 28))
    text = column(text_label(title, "heading"), text_label(detail, "muted"))
    text.setContentsMargins(60, 10, 10, 10)
    card.setLayout(text)
    card.setMinimumHeight(text.sizeHint().height())
    return card
