"""A passing line for the dispatcher that needs no answer."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QPoint, Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices, QMouseEvent
from PySide6.QtWidgets import QLabel, QWidget

from perv_gui.base.i18n import tr

WIDEST = 760
INSET = 4
OFFER_MS = 15_000


class Notice(QLabel):
    """It lies along the foot of the widget that `ground` gives, and lets clicks through."""

    def __init__(self, window: QWidget, ground: Callable[[], QWidget]) -> None:
        super().__init__(window)
        self._ground = ground
        self._file: Path | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        self.setProperty("notice", True)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setWordWrap(True)
        self.setMargin(5)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.hide()

    def tell(self, text: str) -> None:
        self._file = None
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setText(text)
        self.place()
        self.show()
        self.raise_()
        self._timer.start(3000 + 45 * len(text))

    def place(self) -> None:
        ground = self._ground()
        free = ground.rect().translated(ground.mapTo(self.window(), QPoint()))
        needed = self.fontMetrics().horizontalAdvance(self.text()) + 30
        width = min(needed, free.width() - 2 * INSET, WIDEST)
        self.resize(width, self.heightForWidth(width))
        self.move(free.center().x() - width // 2, free.bottom() - self.height() - INSET)

    def offer(self, file: Path) -> None:
        """A file just written, which a click opens in the desktop's own program, to print it."""
        self.tell(tr("Exported {name}. Click here, or press F4, to open it.", name=file.name))
        self._file = file
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, False)
        self._timer.start(OFFER_MS)

    def open_file(self) -> None:
        self.hide()
        if self._file and not QDesktopServices.openUrl(QUrl.fromLocalFile(self._file)):
            self.tell(tr("No program here opens {path}.", path=str(self._file)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.open_file()
