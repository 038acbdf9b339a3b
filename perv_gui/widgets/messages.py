"""Message boxes and waits. What they show is plain text, whatever a file is called."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtWidgets import QMessageBox, QProgressDialog, QWidget

from perv_gui.base import i18n
from perv_gui.base.i18n import tr
from perv_gui.base.worker import Job, Worker
from perv_gui.widgets.parts import text_label

APPLICATION = "PERV Planner"
LINES_IN_SIGHT = 6
Role = QMessageBox.ButtonRole
Icon = QMessageBox.Icon


def ask(
    window: QWidget,
    icon: Icon,
    text: str,
    more: str,
    buttons: Sequence[tuple[str, Role]],
    details: str = "",
) -> Role:
    """The role of the button pressed. The first is the default; Escape is `RejectRole`."""
    box = QMessageBox(icon, APPLICATION, "", QMessageBox.StandardButton.NoButton, window)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setInformativeText(more)
    box.setDetailedText(details)
    added = [box.addButton(label, role) for label, role in buttons]
    box.setDefaultButton(added[0])
    for button, (_, role) in zip(added, buttons, strict=True):
        if role == Role.RejectRole:
            box.setEscapeButton(button)
    box.exec()
    box.deleteLater()
    return box.buttonRole(box.clickedButton()) if box.clickedButton() else Role.RejectRole


def tell(window: QWidget, text: str, lines: Sequence[str], icon: Icon = Icon.Warning) -> None:
    """A long list shows its first lines, and the whole of it under Details."""
    shown, details = list(lines[:LINES_IN_SIGHT]), ""
    if len(lines) > LINES_IN_SIGHT:
        shown.append(tr("… and {count} more, in the details.", count=len(lines) - len(shown)))
        details = "\n".join(lines)
    ask(window, icon, text, "\n\n".join(shown), [(tr("Close"), Role.RejectRole)], details)


def tell_error(window: QWidget, text: str, error: BaseException) -> None:
    tell(window, text, i18n.say(error).splitlines())


class BlockingWorker(Worker):
    """A background job that the dispatcher waits for. A slow one shows a box."""

    PATIENCE_MS = 300

    def __init__(self, window: QWidget, parent: QObject) -> None:
        super().__init__(parent)
        self._window = window
        self._wait: QProgressDialog | None = None
        self.finished.connect(self._end_wait)

    def run(self, text: str, job: Job, *, can_cancel: bool = True) -> None:
        self.start(job)
        self._wait = QProgressDialog("", tr("Cancel"), 0, 0, self._window)
        self._wait.setLabel(text_label(text))
        self._wait.setWindowTitle(APPLICATION)
        self._wait.setWindowModality(Qt.WindowModality.WindowModal)
        self._wait.setMinimumWidth(340)
        self._wait.setMinimumDuration(self.PATIENCE_MS)
        self._wait.setValue(0)
        if can_cancel:
            self._wait.canceled.connect(self.abandon)
        else:
            self._wait.setCancelButton(None)

    @Slot()
    def _end_wait(self) -> None:
        wait, self._wait = self._wait, None
        if wait is not None:
            wait.reset()
            wait.deleteLater()
