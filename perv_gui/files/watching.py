"""Notices that the open project's file was changed by a command, or from another window."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Slot
from PySide6.QtWidgets import QApplication

from perv_core.files import open_project
from perv_core.files.atomic import stamp_of
from perv_core.model import Project
from perv_core.stock import outlook
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker
from perv_gui.state.document import Document

# The file is looked at, since a system's own watch misses network drives and replaced files.
LOOK_MS = 2000


def _read(path: Path, stamp: str) -> tuple[Project, str]:
    project = open_project(path)
    outlook(project.problem)  # worked out here, or the window would pause for it
    return project, stamp


class FileWatch(QObject):
    """With nothing unsaved, the newer file is shown, as a step of undo. Else it is only told."""

    def __init__(self, document: Document, is_busy: Callable[[], bool], parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._is_busy = is_busy
        self._told = ""  # the stamp of the last change that was told, or could not be read
        self._reading = ""
        self.worker = Worker(self)
        self.worker.succeeded.connect(self._show)
        self.worker.failed.connect(self._failed)
        document.changed.connect(self.worker.abandon)
        self._timer = QTimer(self, interval=LOOK_MS)
        self._timer.timeout.connect(self.look)
        self._timer.start()

    def close(self) -> None:
        self._timer.stop()
        self.worker.shut_down()

    def _must_wait(self) -> bool:
        return self._is_busy() or QApplication.activeModalWidget() is not None

    @Slot()
    def look(self) -> None:
        document = self._document
        if (path := document.path) is None or self.worker.running or self._must_wait():
            return
        if (stamp := stamp_of(path)) in ("", document.stamp, self._told):
            return
        if document.modified:
            self._told = stamp
            text = tr(
                "{name} has been changed from outside this window. Open it again to see that, or "
                "save your work under another name.",
                name=path.name,
            )
            document.notify(text)
        else:
            self._reading = stamp
            self.worker.start(lambda *_: _read(path, stamp))

    @Slot(object)
    def _show(self, read: tuple[Project, str]) -> None:
        document = self._document
        if (path := document.path) is None or document.modified or self._must_wait():
            return
        project, stamp = read
        document.push(tr("Changes from outside"), project)
        document.mark_saved(path, project, stamp)
        document.notify(
            tr("{name} was changed from outside, and is shown as it is now.", name=path.name)
        )

    @Slot(object)
    def _failed(self, error: Exception) -> None:
        self._told = self._reading
        self._document.notify(say(error))
