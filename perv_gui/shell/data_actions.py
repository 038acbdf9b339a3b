"""The actions that bring data in: any files, this week's files, and the workbooks to fill in."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal, Slot
from PySide6.QtWidgets import QDialog, QWidget

from perv_core.data_edits.project import changed_places
from perv_core.files import write_case, write_template
from perv_core.files.intake.opening import sheets_of
from perv_core.files.intake.remembering import sheets_again
from perv_core.files.reading import case_name, case_path
from perv_core.files.sheets import Sheet
from perv_core.model import Project
from perv_gui.base.i18n import tr
from perv_gui.importing.choosing import choose_table_files
from perv_gui.importing.dialog import ImportDialog
from perv_gui.importing.draft import Draft
from perv_gui.state.document import Document, suggested_name
from perv_gui.widgets import choosers, messages
from perv_gui.widgets.parts import action


class DataActions(QObject):
    """`may_discard` asks about unsaved work before an import replaces the project."""

    imported = Signal()  # as a new project

    def __init__(
        self, window: QWidget, document: Document, may_discard: Callable[[], bool]
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._may_discard = window, document, may_discard
        self._reader, self._writer = (
            messages.BlockingWorker(window, self),
            messages.BlockingWorker(window, self),
        )
        self._reader.succeeded.connect(self._import)
        self._reader.failed.connect(self._could_not_read)
        self._writer.succeeded.connect(self._written)
        self._writer.failed.connect(self._could_not_write)
        self.import_tables = action(
            self,
            tr("&Import files…"),
            self._choose_import,
            "table-arrow-left",
            "Ctrl+Shift+I",
        )
        self.read_again = action(
            self,
            tr("&Read this week's files…"),
            self._read_again,
            "database-refresh-outline",
            "Ctrl+R",
        )
        self.template = action(
            self, tr("&Blank workbook, to fill in…"), self.save_template, "table-plus"
        )
        self.export_case = action(
            self, tr("Data as a &workbook…"), self._export_case, "table-arrow-right"
        )
        document.problem_changed.connect(self._enable)
        document.import_wanted.connect(self._import_pasted)
        self._enable()

    @property
    def busy(self) -> bool:
        return self._reader.running or self._writer.running

    def start_import(self, paths: Path | list[Path]) -> None:
        """Open the import dialog on files, or on a folder."""
        paths = paths if isinstance(paths, list) else [Path(paths)]
        current, first = self._current, paths[0]
        whole = case_path(first)
        # Beside the other tables of a case, one table stands for them all.
        is_case = len(paths) == 1 and whole != first and (whole / f"depots{first.suffix}").exists()
        if is_case and not (current and current.feeds.files):
            paths = [whole]

        def read(*_: object) -> Draft:
            sheets = [sheet for path in paths for sheet in sheets_of(path)]
            draft = Draft(sheets, case_name(paths[0]), current)
            listing = draft.batch.sources.get("branches")
            if len(paths) > 1 and listing and listing.sheet.path:
                draft.name = case_name(listing.sheet.path)
            return draft

        self._reader.run(tr("Reading {name}…", name=paths[0].name), read)

    @Slot(object, str)
    def _import_pasted(self, sheet: Sheet, table: str) -> None:
        draft = Draft([sheet], sheet.label, self._current, table)
        draft.wants_update = True
        self._import(draft)

    def _read_again(self) -> None:
        project, name = self._document.project, tr("this week's files")

        def read(*_: object) -> Draft:
            notes: list[str] = []
            sheets = sheets_again(project.feeds, notes)
            if not sheets and project.feeds.files:
                notes.append(tr("None of the files that the project remembers has changed."))
            draft = Draft(sheets, name, project)
            draft.notes, draft.wants_update = notes, True
            return draft

        self._reader.run(tr("Reading {name}…", name=name), read)

    @property
    def _current(self) -> Project | None:
        return self._document.project if self._document.is_open else None

    def save_template(self) -> None:
        if path := choosers.workbook_to_write(self._window, tr("Blank workbook"), tr("case")):
            self._write(path, write_template)

    def shut_down(self) -> None:
        for part in (self._reader, self._writer):
            part.shut_down()

    def _enable(self) -> None:
        is_open = self._document.is_open
        self.read_again.setEnabled(is_open)
        self.export_case.setEnabled(is_open)

    def _choose_import(self) -> None:
        if paths := choose_table_files(self._window, tr("Import files")):
            self.start_import(paths)

    @Slot(object)
    def _import(self, draft: Draft) -> None:
        dialog = ImportDialog(draft, self._window)
        while dialog.exec() == QDialog.DialogCode.Accepted and dialog.project is not None:
            if draft.updates_project and draft.current is not self._current:
                draft.current = self._current  # a search ended meanwhile
                dialog.start_again()
            elif draft.updates_project:
                self._update(tr("Import {name}", name=draft.name), dialog.project)
                break
            elif self._may_discard():  # if not, back to the dialog with its choices intact
                self._document.open(dialog.project, modified=True)
                self.imported.emit()
                break
        dialog.deleteLater()

    def _update(self, text: str, project: Project) -> None:
        before = self._document.problem
        self._document.push(text, project)
        after = project.problem
        if after.timelines.waiting:
            self._document.notify(
                tr(
                    "The tickets and readings of days that are still planned count once Now has "
                    "reached them, or the week is closed."
                )
            )
        elif after.travel.tabled and changed_places(before, after):
            self._document.notify(
                tr(
                    "A place that is new or was moved has no road distances. It is reached by "
                    "straight lines until you fetch or import them again."
                )
            )

    def _export_case(self) -> None:
        name, problem = (
            tr("{name} data", name=suggested_name(self._document)),
            self._document.problem,
        )
        if path := choosers.workbook_to_write(self._window, tr("Data as a workbook"), name):
            self._write(path, lambda target: write_case(problem, target))

    def _write(self, path: Path, write: Callable[[Path], None]) -> None:
        def job(*_: object) -> Path:
            write(path)
            return path

        self._writer.run(tr("Writing {name}…", name=path.name), job, can_cancel=False)

    @Slot(object)
    def _written(self, path: Path) -> None:
        text = tr("Saved {path}.", path=str(path))
        if self._document.is_open:
            self._document.notify(text)
        else:  # the welcome page has no banner
            advice = tr("Fill it in with your spreadsheet program, then open it here.")
            messages.tell(self._window, text, [advice], messages.Icon.Information)

    @Slot(object)
    def _could_not_read(self, error: Exception) -> None:
        messages.tell_error(self._window, tr("The file could not be imported."), error)

    @Slot(object)
    def _could_not_write(self, error: Exception) -> None:
        messages.tell_error(self._window, tr("The workbook could not be written."), error)
