"""The File and Help commands, and the window's title, layout and dropped files."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Slot
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu

from perv_core.files.reading import DEMO, examples_folder
from perv_core.files.sheets import TEXT_ENDINGS, WORKBOOK_ENDINGS
from perv_core.files.tables.columns import REQUIRED_TABLES
from perv_gui.base.i18n import tr
from perv_gui.files.exporting import Exporter
from perv_gui.files.opening import Opener
from perv_gui.files.recent import Recent
from perv_gui.files.recovery import Autosave
from perv_gui.files.saving import Saver
from perv_gui.files.watching import FileWatch
from perv_gui.shell import layout
from perv_gui.shell.about import application_icon, show_about
from perv_gui.shell.errors import ErrorGuard
from perv_gui.shell.guide import Guide
from perv_gui.shell.languages import language_menu
from perv_gui.state.document import Document
from perv_gui.state.planner import Planner
from perv_gui.widgets.messages import APPLICATION
from perv_gui.widgets.parts import action

Key = QKeySequence.StandardKey


class Desktop(QObject):
    """The window puts the actions and menus where it likes, and connects `import_wanted`."""

    def __init__(self, window: QMainWindow, document: Document, planner: Planner) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._guide: Guide | None = None
        self.recent = Recent(window)
        self.autosave = Autosave(document, self)
        self._saver = Saver(window, document, planner, self.recent)
        self._opener = Opener(window, document, self.recent, self._saver, self.autosave)
        self._guard = ErrorGuard(window, self.autosave.save_now)
        self.exports = Exporter(window, document, planner)
        self.watch = FileWatch(document, lambda: self.busy or planner.running, self)
        self.recent_menu, self.export_menu = self.recent.menu, self.exports.menu
        self.language_menu = language_menu(window)
        self.import_wanted = self._opener.import_wanted
        self.extract_wanted = self._opener.extract_wanted
        self._make_actions()

        self.recent.chosen.connect(self.open_case)
        for signal in (document.changed, document.path_changed, document.undo_stack.cleanChanged):
            signal.connect(self._show_state)
        document.opened.connect(self._restore_splitters)
        window.setWindowIcon(application_icon())
        window.setAcceptDrops(True)
        window.installEventFilter(self)
        self._show_state()

    def _make_actions(self) -> None:
        opener, saver, window = self._opener, self._saver, self._window
        tip = tr("Open a project, a workbook or tables")
        self.open = action(
            self, tr("&Open…"), opener.choose_file, "folder-open-outline", Key.Open, tip
        )
        self.examples = QMenu(tr("Open an e&xample"), window)
        folder = examples_folder()
        for case, title, icon in (
            (DEMO, tr("Electricity meters"), "meter-electric-outline"),
            (folder / "heating_oil.perv", tr("Heating oil"), "home-thermometer-outline"),
            (folder / "filling_stations", tr("Filling stations"), "gas-station-outline"),
            (folder / "shops", tr("Shops"), "storefront-outline"),
        ):
            self.examples.addAction(action(self, title, partial(opener.open, case), icon))
        tip = tr("Save the data, plans and locks as one project")
        self.save = action(self, tr("&Save"), saver.save, "content-save-outline", Key.Save, tip)
        # Spelled out, since not every desktop has standard keys for these two.
        self.save_as = action(self, tr("Save &as…"), saver.save_as, keys="Ctrl+Shift+S")
        self.quit = action(self, tr("&Quit"), window.close, keys="Ctrl+Q")
        self.guide = action(
            self, tr("&Guide"), self._show_guide, "help-circle-outline", Key.HelpContents
        )
        self.about = action(self, tr("&About PERV Planner"), lambda: show_about(window))
        self.quit.setMenuRole(self.quit.MenuRole.QuitRole)
        self.about.setMenuRole(self.about.MenuRole.AboutRole)

    @property
    def busy(self) -> bool:
        """Whether a file is being opened, saved or exported."""
        return any(part.worker.running for part in (self._opener, self._saver, self.exports))

    def start(self, case: str | Path | None = None) -> None:
        """Once the window shows: guard against errors, and open recovered work or else `case`."""
        self._guard.install()
        QApplication.setWindowIcon(self._window.windowIcon())
        if not self._opener.offer_recovery() and case is not None:
            self.open_case(case)

    @Slot(object)
    def open_case(self, case: str | Path) -> None:
        self._opener.open(case)

    def may_discard(self) -> bool:
        return self._saver.may_discard()

    def restore_layout(self) -> None:
        layout.restore_window(self._window)
        layout.restore_splitters(self._window)

    def may_close(self) -> bool:
        """Asks about unsaved work. If the window may close, this also tidies up for it."""
        if not self.may_discard():
            return False
        layout.save_layout(self._window)
        self._opener.worker.shut_down()
        self.exports.worker.shut_down()
        self.watch.close()
        self.autosave.close()
        self._guard.remove()
        return True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):  # entering and moving are kinds of it too
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if not paths:
            return False
        # A copy, whatever was proposed: after a move, the file manager would delete the file.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        if event.type() == QEvent.Type.Drop:
            # Later, or the file manager would hang for as long as a question is open.
            QTimer.singleShot(0, self, lambda: self._take_dropped(paths))
        return True

    def _take_dropped(self, paths: list[Path]) -> None:
        """A workbook may be another case, unless the open project is one that is fed files."""
        document, first = self._document, paths[0]
        tables = [p for p in paths if p.suffix.lower() in (*TEXT_ENDINGS, *WORKBOOK_ENDINGS)]
        is_list = first.suffix.lower() in TEXT_ENDINGS and first.stem not in REQUIRED_TABLES
        is_update = document.is_open and (is_list or bool(document.project.feeds.files))
        if len(tables) > 1 or (tables and is_update):
            self.import_wanted.emit(tables)
        else:
            self.open_case(first)

    @Slot()
    def _restore_splitters(self) -> None:
        # Later, since the window builds its panels on the same signal.
        QTimer.singleShot(0, self, lambda: layout.restore_splitters(self._window))

    @Slot()
    def _show_state(self) -> None:
        document = self._document
        self.save.setEnabled(document.is_open)
        self.save_as.setEnabled(document.is_open)
        if not document.is_open:
            self._window.setWindowTitle(APPLICATION)
            return
        name = document.path.name if document.path else document.problem.name or tr("Untitled")
        self._window.setWindowTitle(f"{name}[*] – {APPLICATION}")
        self._window.setWindowModified(document.modified)

    def _show_guide(self) -> None:
        self._guide = self._guide or Guide(self._window)
        self._guide.show()
        self._guide.raise_()
