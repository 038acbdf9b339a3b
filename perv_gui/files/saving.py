"""Save, Save as, and the question about unsaved work. The file is written in the background."""

from pathlib import Path

from PySide6.QtCore import QObject, Slot
from PySide6.QtWidgets import QWidget

from perv_core.files.atomic import is_read_only, make_writable, stamp_of
from perv_core.files.project import write_project
from perv_core.model import Project
from perv_gui.base.i18n import tr
from perv_gui.base.worker import Worker
from perv_gui.files.recent import Recent
from perv_gui.state.document import Document, suggested_name
from perv_gui.state.planner import Planner
from perv_gui.widgets.choosers import file_to_write
from perv_gui.widgets.messages import Icon, Role, ask, tell_error
from perv_gui.widgets.typing import finish_typing

PROJECT_ENDING = ".perv"


class Saver(QObject):
    def __init__(
        self, window: QWidget, document: Document, planner: Planner, recent: Recent
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._planner = window, document, planner
        self._recent = recent
        self.worker = Worker(self)
        self.worker.succeeded.connect(self._saved)
        self.worker.failed.connect(self._failed)
        document.opened.connect(self.worker.abandon)

    def save(self) -> None:
        self.worker.wait()
        path = self._document.path
        if path is None:
            self.save_as()
        elif stamp_of(path) in ("", self._document.stamp):
            self._write(path)
        elif (answer := self._ask_about_newer(path)) == Role.AcceptRole:
            self.save_as(tr("{name} copy", name=path.stem))
        elif answer == Role.DestructiveRole:
            self._write(path)

    def save_as(self, name: str = "") -> None:
        self.worker.wait()
        name = name or suggested_name(self._document)
        if path := file_to_write(self._window, tr("Save the project"), name, PROJECT_ENDING):
            self._write(path)

    def may_discard(self) -> bool:
        """Whether the work is saved, or the dispatcher gives it up."""
        if not finish_typing():
            return False
        self.worker.wait()
        if not (self._document.is_open and self._document.modified):
            return True
        answer = ask(
            self._window,
            Icon.Question,
            tr("Save the changes to {name}?", name=suggested_name(self._document)),
            tr("If you do not, the plans and edits made since the last save are lost."),
            [
                (tr("&Save"), Role.AcceptRole),
                (tr("&Don't save"), Role.DestructiveRole),
                (tr("Cancel"), Role.RejectRole),
            ],
        )
        if answer != Role.AcceptRole:
            return answer == Role.DestructiveRole
        self._planner.stop_and_wait()
        self.save()
        self.worker.wait()
        return not self._document.modified

    def _ask_about_newer(self, path: Path) -> Role:
        return self._ask_to_replace(
            tr("{name} has been saved from somewhere else since this work began.", name=path.name),
            tr("If you replace it, the changes in that newer file are lost."),
        )

    def _ask_about_read_only(self, path: Path) -> Role:
        return self._ask_to_replace(
            tr("{name} is read-only.", name=path.name),
            tr("Someone may have wanted it to stay as it is."),
        )

    def _ask_to_replace(self, text: str, detail: str) -> Role:
        return ask(
            self._window,
            Icon.Warning,
            text,
            detail,
            [
                (tr("Save under another name…"), Role.AcceptRole),
                (tr("Replace it"), Role.DestructiveRole),
                (tr("Cancel"), Role.RejectRole),
            ],
        )

    def _write(self, path: Path) -> None:
        stamp = stamp_of(path)  # which the dispatcher has agreed to replace
        if read_only := is_read_only(path):
            answer = self._ask_about_read_only(path)
            if answer == Role.AcceptRole:
                self.save_as(tr("{name} copy", name=path.stem))
            if answer != Role.DestructiveRole:
                return
        project = self._document.project

        def write(*_: object) -> tuple[Path, Project, str]:
            if read_only:
                make_writable(path)
            write_project(project, path, stamp)
            return path, project, stamp_of(path)

        self._document.notify(tr("Saving {name}…", name=path.name))
        self.worker.start(write)

    @Slot(object)
    def _saved(self, written: tuple[Path, Project, str]) -> None:
        path = written[0]
        self._document.mark_saved(*written)
        self._recent.add(path)
        if self._planner.running:
            text = tr(
                "Saved {name}, without the plan that is still being searched.", name=path.name
            )
        elif self._document.modified:
            text = tr("Saved {name}, as it was before the last change.", name=path.name)
        else:
            text = tr("Saved {name}.", name=path.name)
        self._document.notify(text)

    @Slot(object)
    def _failed(self, error: Exception) -> None:
        tell_error(self._window, tr("The project was not saved. It is still open."), error)
