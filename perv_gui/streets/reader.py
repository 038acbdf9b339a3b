"""Reads an extract in the background, behind a box with its progress and Stop."""

import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QProgressDialog, QWidget

from perv_core.online.web import CancelledError
from perv_core.streets.extract import Extract, is_extract, open_extract
from perv_gui.base.i18n import tr
from perv_gui.base.worker import Worker
from perv_gui.state import map_sources
from perv_gui.widgets import choosers, messages
from perv_gui.widgets.parts import text_label

_STEPS = 100


class ExtractReader(QObject):
    """The window stays usable meanwhile."""

    read = Signal(object)  # the extract

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._box: QProgressDialog | None = None
        self.worker = Worker(self)
        self.worker.progressed.connect(self._show_progress)
        self.worker.finished.connect(self._close_box)
        self.worker.succeeded.connect(self._announce)
        self.worker.failed.connect(self._tell_failure)

    def choose(self) -> None:
        kinds = [tr("OpenStreetMap extracts") + " (*.pbf)"]
        if path := choosers.file_to_open(self._window, tr("Add a street map"), kinds):
            self.start(path)

    def start(self, path: Path) -> None:
        def job(progress: Callable[[float], None], cancel: threading.Event) -> Extract | None:
            def report(share: float) -> None:
                if cancel.is_set():
                    raise CancelledError
                progress(share)

            with suppress(CancelledError):
                return open_extract(path, report)
            return None

        self.worker.start(job)
        self._box = QProgressDialog("", tr("Stop"), 0, _STEPS + 1, self._window)
        self._box.setLabel(text_label(tr("Reading the street map {name}…", name=path.name)))
        self._box.setWindowTitle(messages.APPLICATION)
        self._box.setMinimumWidth(380)
        self._box.setMinimumDuration(messages.BlockingWorker.PATIENCE_MS)
        self._box.setValue(0)
        self._box.canceled.connect(self.worker.abandon)

    def take_drops(self) -> None:
        """Reads an extract that is dropped on the window, which is a dialog."""
        self._window.setAcceptDrops(True)
        self._window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = (Path(url.toLocalFile()) for url in event.mimeData().urls())
        if (path := next(filter(is_extract, paths), None)) is None:
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file would be deleted
        event.accept()
        if event.type() == QEvent.Type.Drop:
            QTimer.singleShot(0, self, lambda: self.start(path))
        return True

    @Slot(object)
    def _show_progress(self, share: float) -> None:
        if self._box is not None:
            self._box.setValue(round(share * _STEPS))

    @Slot()
    def _close_box(self) -> None:
        box, self._box = self._box, None
        if box is not None:
            box.reset()
            box.deleteLater()

    @Slot(object)
    def _announce(self, extract: Extract) -> None:
        map_sources.events.changed.emit()
        self.read.emit(extract)

    @Slot(object)
    def _tell_failure(self, error: Exception) -> None:
        messages.tell_error(self._window, tr("The street map could not be read."), error)
