"""Reads extracts in the background. There is one reader, so the reading outlives any dialog."""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSettings, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QProgressBar, QToolButton, QWidget

from perv_core.messages import InputError
from perv_core.online.web import CancelledError
from perv_core.streets.blocks import check_extract
from perv_core.streets.extract import (
    Extract,
    is_extract,
    is_large,
    known_extracts,
    lacks_part,
    open_extract,
)
from perv_core.streets.surroundings import Wanted
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker
from perv_gui.state import map_sources
from perv_gui.widgets import messages
from perv_gui.widgets.parts import row, text_label

_LARGE_KEY = "maps/large_file"
_STEPS = 100


class ExtractReader(QObject):
    """Of a large file only the part around the places is read. So the last such file is
    remembered, and `extend` reads the part that other places need."""

    started = Signal()
    read = Signal(object, bool)  # the extract, and whether the user had just chosen its file
    kept = Signal(str)  # the name of a large file, of which no part is needed yet

    def __init__(self) -> None:
        super().__init__()
        self.name = ""
        self._is_chosen = False
        self._before: set[str] = set()
        self._tried: set[tuple[object, ...]] = set()
        self.worker = Worker(self)
        self.worker.succeeded.connect(self._announce)
        self.worker.failed.connect(self._tell_failure)

    @property
    def large_file(self) -> Path | None:
        path = Path(str(QSettings().value(_LARGE_KEY, "")))
        return path if path.is_file() else None

    def forget_large_file(self) -> None:
        QSettings().remove(_LARGE_KEY)

    def start(self, path: Path, wanted: Wanted) -> None:
        try:
            check_extract(path)
            is_needed = not is_large(path) or lacks_part(path, wanted, ())
            if is_large(path):
                QSettings().setValue(_LARGE_KEY, str(path.resolve()))
                self._tried.clear()
        except (InputError, OSError) as error:
            self._is_chosen = True
            self._tell_failure(error)
            return
        if is_needed:
            self._read(path, wanted, is_chosen=True)
        else:
            self.kept.emit(path.name)

    def extend(self, wanted: Wanted) -> None:
        """It tries once for any list of places, so that a failure or Stop is not met again."""
        path = self.large_file
        attempt = path, wanted.points.tobytes(), *wanted.addresses
        if path is None or self.worker.running or attempt in self._tried:
            return
        self._tried.add(attempt)
        with suppress(InputError, OSError):
            if lacks_part(path, wanted, known_extracts()):
                self._read(path, wanted, is_chosen=False)

    def _read(self, path: Path, wanted: Wanted, *, is_chosen: bool) -> None:
        def job(progress: Callable[[float], None], cancel: threading.Event) -> Extract | None:
            told = -1

            def report(share: float) -> None:
                nonlocal told
                if cancel.is_set():
                    raise CancelledError
                if told != (told := round(share * _STEPS)):
                    progress(told)

            with suppress(CancelledError):
                return open_extract(path, report, wanted)
            return None

        self._before = {extract.key for extract in known_extracts()}
        self.name = path.name
        self._is_chosen = is_chosen
        self.worker.start(job)
        self.started.emit()

    @Slot(object)
    def _announce(self, extract: Extract) -> None:
        if self._is_chosen or extract.key not in self._before:
            map_sources.events.changed.emit()
            self.read.emit(extract, self._is_chosen)

    @Slot(object)
    def _tell_failure(self, error: Exception) -> None:
        text = tr("The street map could not be read.")
        window = QApplication.activeModalWidget() or QApplication.activeWindow()
        if self._is_chosen:
            messages.tell_error(window or QWidget(), text, error)
        else:
            map_sources.events.failed.emit(f"{text} {say(error)}")


@cache
def reader() -> ExtractReader:
    return ExtractReader()


class ReadingBar(QWidget):
    """The reading's progress, and Stop. It shows only while a map is read."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.label = text_label()
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.bar.setFixedSize(120, 8)
        self.stop = QToolButton(autoRaise=True)
        self.stop.setText(tr("Stop"))
        self.setLayout(row(self.label, self.bar, self.stop, None))
        worker = reader().worker
        self.stop.clicked.connect(worker.abandon)
        worker.progressed.connect(self._show_progress)
        worker.finished.connect(self.follow)
        reader().started.connect(self.follow)
        self.follow()

    @Slot()
    def follow(self) -> None:
        self.label.setText(tr("Reading the street map {name}…", name=reader().name))
        self.bar.setValue(0)
        self.setHidden(not reader().worker.running)

    @Slot(object)
    def _show_progress(self, steps: int) -> None:
        self.bar.setValue(steps)


class ExtractDrops(QObject):
    """Reads an extract that is dropped on a dialog."""

    def __init__(self, dialog: QWidget, wanted: Wanted) -> None:
        super().__init__(dialog)
        self._wanted = wanted
        dialog.setAcceptDrops(True)
        dialog.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = (Path(url.toLocalFile()) for url in event.mimeData().urls())
        if (path := next(filter(is_extract, paths), None)) is None:
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file would be deleted
        event.accept()
        if event.type() == QEvent.Type.Drop:
            QTimer.singleShot(0, self, lambda: reader().start(path, self._wanted))
        return True
