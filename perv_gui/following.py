"""Parts that the data tables, the plots and the week's dialogs share."""

from PySide6.QtCore import Qt, SignalInstance
from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QLabel, QWidget

from perv_gui import theme
from perv_gui.document import Document
from perv_gui.i18n import say, tr

MOST_FAULTS = 3


class Follower(QWidget):
    """Redraws on the given signals while it can be seen, and catches up when it is shown."""

    def __init__(self, document: Document, *signals: SignalInstance) -> None:
        super().__init__()
        self.document, self.stale = document, True
        self._held = False
        for signal in signals:
            signal.connect(self.follow)

    def follow(self) -> None:
        self.stale = self._held or not (self.isVisible() and self.document.is_open)
        if not self.stale:
            self.redraw()

    def hold(self, held: bool) -> None:
        """Stand still while something more pressing is drawn, and catch up after it."""
        self._held = held
        self.follow()

    def redraw(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.stale:
            self.follow()


class Refusal(QLabel):
    """Says why an edit was not made. It takes no room while there is nothing to say."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.hide()

    def show_text(self, text: str) -> None:
        if text:
            paper = theme.tint(theme.colours().bad, 0.18).name(QColor.NameFormat.HexArgb)
            self.setStyleSheet(f"QLabel {{ background: {paper}; padding: 6px; }}")
        self.setText(text)
        self.setVisible(bool(text))

    def show_error(self, error: Exception | None) -> None:
        faults = say(error).splitlines() if error else []
        lines = faults[:MOST_FAULTS]
        if more := len(faults) - len(lines):
            lines.append(tr("Further faults: {count:,}.", count=more))
        self.show_text("\n".join([*lines, tr("Nothing was changed.")]) if lines else "")
