"""Opening a case of any kind in the background. The open project stays until that is read."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal, Slot
from PySide6.QtWidgets import QWidget

from perv_core.files import Reading, TablesError, read_case
from perv_core.files.atomic import stamp_of
from perv_core.files.reading import DEMO, case_path, examples_folder
from perv_core.stock import outlook
from perv_core.streets.extract import is_extract
from perv_gui.base import i18n
from perv_gui.base.i18n import tr
from perv_gui.files.recent import Recent
from perv_gui.files.recovery import Autosave, Copy, left_by_crashes
from perv_gui.files.saving import PROJECT_ENDING, Saver
from perv_gui.state.document import Document
from perv_gui.widgets.choosers import file_to_open
from perv_gui.widgets.messages import BlockingWorker, Icon, Role, ask, tell, tell_error

TABLE_FILES = "*.xlsx *.xls *.ods *.csv *.tsv *.txt"


def _read(case: str | Path) -> Reading:
    reading = read_case(case)
    outlook(reading.problem)  # worked out here, or the window would pause for it
    return reading


class Opener(QObject):
    import_wanted = Signal(object)  # the path of tables that need the import dialog
    extract_wanted = Signal(object)  # the path of a street map

    def __init__(
        self, window: QWidget, document: Document, recent: Recent, saver: Saver, autosave: Autosave
    ) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._recent, self._saver, self._autosave = recent, saver, autosave
        self._path: Path | None = None  # of what is being read; None for the demo
        self._copy: Copy | None = None  # if that is a recovery copy
        self._stamp = ""
        self._changed_meanwhile = False
        document.changed.connect(self._note_change)
        self.worker = BlockingWorker(window, self)
        self.worker.succeeded.connect(self._arrived)
        self.worker.failed.connect(self._failed)

    def choose_file(self) -> None:
        kinds = [
            tr("All cases") + f" (*{PROJECT_ENDING} {TABLE_FILES} *.dat *.vrp)",
            tr("Projects") + f" (*{PROJECT_ENDING})",
            tr("Workbooks and tables") + f" ({TABLE_FILES})",
            tr("All files") + " (*)",
        ]
        if path := file_to_open(self._window, tr("Open"), kinds):
            self.open(path)

    def open(self, case: str | Path) -> None:
        if is_extract(Path(case)):
            self.extract_wanted.emit(Path(case))
        elif self._saver.may_discard():
            self._start(None if case == DEMO else Path(case).absolute(), None)

    def offer_recovery(self) -> bool:
        """Asks about any work that a crash left behind. True if some is now being opened."""
        taken = False
        for copy in left_by_crashes():
            answer = Role.RejectRole if taken else self._ask_about(copy)
            if answer == Role.AcceptRole:
                taken = True
                self._start(copy.file, copy)
            elif answer == Role.DestructiveRole:
                copy.remove()
            else:
                copy.release()
        return taken

    def _ask_about(self, copy: Copy) -> Role:
        when = tr(
            "The planner did not close properly. It kept your work as it was on {date} at {time}.",
            date=copy.written.date(),
            time=f"{copy.written:%H:%M}",
        )
        buttons = [
            (tr("&Recover"), Role.AcceptRole),
            (tr("&Discard it"), Role.DestructiveRole),
            (tr("Ask me next time"), Role.RejectRole),
        ]
        question = tr("Recover the unsaved work on {name}?", name=copy.name)
        return ask(self._window, Icon.Question, question, when, buttons)

    def _start(self, path: Path | None, copy: Copy | None) -> None:
        self._path, self._copy, self._changed_meanwhile = path, copy, False
        self._stamp = stamp_of(path) if path else ""  # before reading: it may be saved meanwhile
        self.worker.run(tr("Opening {name}…", name=self._name()), lambda *_: _read(path or DEMO))

    def _name(self) -> str:
        if self._copy is not None:
            return self._copy.name
        return tr("the demo") if self._path is None else self._path.name

    @Slot()
    def _note_change(self) -> None:
        self._changed_meanwhile = True

    @Slot(object)
    def _arrived(self, reading: Reading) -> None:
        path, copy = self._path, self._copy
        if path is not None and copy is None and any(one.swappable for one in reading.suspects):
            self.import_wanted.emit(path)
            return
        if self._changed_meanwhile and not self._saver.may_discard():
            return
        if copy is not None:
            self._document.open(reading.project, copy.path, modified=True, stamp=copy.stamp)
            self._autosave.adopt(copy)
            return
        if path is not None and path.parent == examples_folder():
            path = None
        # Save must never write a project over the workbook that it came from, or over an example.
        is_project = path is not None and path.suffix.lower() == PROJECT_ENDING and path.is_file()
        self._document.open(reading.project, path if is_project else None, stamp=self._stamp)
        if path is not None:
            self._recent.add(case_path(path))
        self._mention(reading)

    def _mention(self, reading: Reading) -> None:
        skipped = [i18n.say(line) for line in reading.skipped]
        if reading.warnings:
            lines = [*map(i18n.say, reading.warnings), *skipped]
            tell(self._window, tr("Opened {name}. Please check this:", name=self._name()), lines)
        elif len(skipped) == 1:
            self._document.notify(skipped[0])
        elif skipped:
            text = tr("Opened {name}. Some of it was not needed:", name=self._name())
            tell(self._window, text, skipped, Icon.Information)

    @Slot(object)
    def _failed(self, error: Exception) -> None:
        if isinstance(error, TablesError) and self._path is not None:
            self.import_wanted.emit(self._path)
            return
        if self._path is not None and not self._path.exists():
            self._recent.forget(self._path)
        tell_error(self._window, tr("Could not open {name}.", name=self._name()), error)
