"""Turn any spreadsheet into a case, with every problem in sight before anything is replaced."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QTimer, Slot
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QWidget,
)

from perv_core.files.intake.checking import Checked, check
from perv_core.files.intake.opening import pasted_sheet, sheets_of
from perv_core.files.sheets import Sheet
from perv_core.files.tables.report import Report
from perv_core.model import Problem, Project
from perv_core.stock import outlook
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker, wait_for
from perv_gui.importing.addresses import find_addresses
from perv_gui.importing.causes import FIRST_PLAN, Cause, causes_of
from perv_gui.importing.changes import ChangesPage
from perv_gui.importing.choosing import choose_table_files
from perv_gui.importing.draft import Draft
from perv_gui.importing.findings import Findings, Questions
from perv_gui.importing.first_plan import FirstPlanPage
from perv_gui.importing.page import TablePage
from perv_gui.importing.pages import CHANGES, PageList
from perv_gui.widgets.parts import column, paragraph, row

ADDRESSES = "addresses"
_TYPING_PAUSE_MS = 200


class ImportDialog(QDialog):
    """`project` is the outcome as the choices stand, or `None` while it has errors.

    The main button leads to the first plan's questions, to the search for addresses, and to an
    update's changes, before it ends.
    """

    def __init__(self, draft: Draft, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.draft = draft
        self.project: Project | None = None
        self.setWindowTitle(tr("Import {name}", name=draft.name))
        self._checked = Checked(None, Report())
        self._causes: list[Cause] = []
        self._asked: object = None
        self._seen: set[str] = set()
        self.tables, self.findings, self.purpose = PageList(draft), Findings(), QComboBox()
        self.page, self.first_plan = TablePage(draft), FirstPlanPage(draft)
        self.changes, self._stack = ChangesPage(), QStackedWidget()
        self.summary, self.questions = paragraph(), QScrollArea()
        self._checker, self._reader, self._pause = Worker(self), Worker(self), QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.setInterval(_TYPING_PAUSE_MS)
        self._lay_out()
        self._connect()
        self.start_again()

    @property
    def problem(self) -> Problem | None:
        return self.project.problem if self.project else None

    @property
    def checking(self) -> bool:
        return self._pause.isActive() or self._checker.running or self._reader.running

    def _lay_out(self) -> None:
        self._add, self._paste = QPushButton(tr("&More files…")), QPushButton(tr("&Paste"))
        for button in (self._add, self._paste):
            button.setAutoDefault(False)
        self.tables.setFixedWidth(
            max(190, sum(b.sizeHint().width() for b in (self._add, self._paste)) + 4)
        )
        self.questions.setWidgetResizable(True)
        self.questions.setFrameShape(QFrame.Shape.NoFrame)
        self.questions.hide()
        for page in (self.page, self.first_plan, self.changes):
            self._stack.addWidget(page)
        self.purpose.addItems([tr("Start a new project"), tr("Update the open project")])
        self.purpose.setAccessibleName(tr("What to do with the file"))
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = self._buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self.confirm.setProperty("primary", True)
        self.confirm.setDefault(True)
        self._buttons.button(QDialogButtonBox.StandardButton.Cancel).setAutoDefault(False)
        top = row(column(self.tables, row(self._add, self._paste, gap=4), gap=6), self._stack)
        top.setStretch(1, 1)
        bottom = row(self.summary, self.purpose, self._buttons)
        bottom.setStretch(0, 1)
        whole = column(top, self.questions, self.findings, bottom, margin=10, gap=6)
        whole.setStretch(0, 7)
        whole.setStretch(2, 2)
        self.setLayout(whole)
        self.purpose.setVisible(self.draft.current is not None)
        self.resize(1240, 680)

    def _connect(self) -> None:
        self.tables.turned.connect(self._show_current)
        self.page.table_chosen.connect(self.start_again)
        self.changes.closing.clicked.connect(self._choose_closing)
        self._paste.clicked.connect(self._read_clipboard)
        self.page.edited.connect(self._check_soon)
        self.first_plan.edited.connect(self._check_soon)
        self.changes.remove.toggled.connect(self._choose_removal)
        self.purpose.activated.connect(self._choose_purpose)
        self.findings.chosen.connect(self._go_to_cause)
        self._pause.timeout.connect(self._check)
        self._checker.succeeded.connect(self._show_checked)
        self._reader.succeeded.connect(self._add_sheets)
        self._reader.failed.connect(self._show_failure)
        self._add.clicked.connect(self._choose_file)
        self._buttons.accepted.connect(self._go_on)
        self._buttons.rejected.connect(self.reject)

    def add_files(self, paths: list[Path]) -> None:
        self._read(paths[0].name, lambda: [sheet for path in paths for sheet in sheets_of(path)])

    def _read_clipboard(self) -> None:
        if (text := QApplication.clipboard().text()).strip():
            self._read(tr("The pasted text"), lambda: [pasted_sheet(text)])

    def _read(self, name: str, sheets: Callable[[], list[Sheet]]) -> None:
        """Telling their tables changes the draft, so nothing else may meanwhile."""
        self._checker.abandon()
        self._pause.stop()
        self.summary.setText(tr("Reading {name}…", name=name))
        self._set_busy(True)
        self._reader.start(lambda *_: self.draft.add(sheets()))

    def _set_busy(self, is_busy: bool) -> None:
        parts = self.tables, self._stack, self._add, self._paste, self.questions, self.findings
        for part in (*parts, self.purpose, self.confirm):
            part.setEnabled(not is_busy)

    def show_page(self, name: str) -> None:
        self.tables.turn_to(name)

    def done(self, result: int) -> None:
        self._pause.stop()
        self._checker.shut_down()
        self._reader.shut_down()
        self.draft.remember()  # after a failed attempt too, for when the file has been mended
        super().done(result)

    @property
    def _next_step(self) -> str | None:
        if self.draft.asks_first_plan and FIRST_PLAN not in self._seen:
            return FIRST_PLAN
        if self._checked.report.unplaced:
            return ADDRESSES
        return CHANGES if self.draft.updates_project and self.tables.page != CHANGES else None

    def _go_on(self) -> None:
        if (step := self._next_step) == ADDRESSES:
            self.draft.found |= find_addresses(self._checked.report, self)
            self._check()
        elif step:
            self.show_page(step)
        elif (problem := self.problem) is not None:
            wait_for(lambda: outlook(problem))  # or the window would stand still for it
            self.accept()

    def _show_current(self) -> None:
        if isinstance(name := self.tables.page, Sheet):
            self._stack.setCurrentWidget(self.page)
            self.page.show_unread(name)
            self._show_state()
            return
        self._seen.add(name)
        pages: dict[str, QWidget] = {FIRST_PLAN: self.first_plan, CHANGES: self.changes}
        self._stack.setCurrentWidget(pages.get(name, self.page))
        if name == FIRST_PLAN:
            self.first_plan.show_questions()
        elif name != CHANGES:
            self.page.show_table(name)
        self._show_state()

    def _choose_file(self) -> None:
        if paths := choose_table_files(self, tr("More files")):
            self.add_files(paths)

    def _choose_purpose(self, index: int) -> None:
        self.draft.wants_update = index == 1
        self.start_again()

    def _choose_removal(self, wanted: bool) -> None:
        self.draft.removes = wanted
        self._check_soon()

    def _choose_closing(self, wanted: bool) -> None:
        self.draft.wants_closing = wanted
        self._check_soon()

    @Slot(object)
    def _add_sheets(self, _: object) -> None:
        self._set_busy(False)
        self.start_again()

    def start_again(self, sheet: Sheet | None = None) -> None:
        """An update opens on its changes, unless there is a sheet whose table is not known."""
        self.project, self._checked = None, Checked(None, Report())
        draft = self.draft
        if draft.updates_project and draft.batch.sources:
            draft.wants_update = True  # and stays so, whatever is mended
        self.tables.list_pages(sheet)
        self._show_current()
        self._check()

    @Slot(object)
    def _show_failure(self, error: Exception) -> None:
        self._set_busy(False)
        self.draft.notes.append(say(error))
        self._check()

    def _check_soon(self) -> None:
        self._checker.abandon()
        self.project = None
        self._pause.start()
        self._show_button()

    def _check(self) -> None:
        request = self.draft.request()
        self.project = None
        self._checker.start(lambda *_: check(request))
        self._show_button()
        self.summary.setText(tr("Checking…"))

    @Slot(object)
    def _show_checked(self, checked: Checked) -> None:
        self._checked, self.project = checked, checked.project
        self.draft.found |= checked.found
        self.page.preview.mark(checked.report.bad_cells)
        self.draft.note(checked.report.questions)
        self._show_questions(checked)
        self.changes.show_changes(checked.differences if checked.project else None)
        self.changes.show_closing(self.draft.current, checked)
        self._show_state()

    def _show_state(self) -> None:
        checked, draft = self._checked, self.draft
        self._causes = causes_of(checked.report, draft, FIRST_PLAN in self._seen)
        is_settled = any(len(s.places) > 1 and s.place in draft.swaps for s in checked.suspects)
        doubts = [s.message for s in checked.suspects if s.place not in draft.swaps]
        warnings = [*draft.notes, *([] if is_settled else doubts), *checked.report.warnings]
        self.findings.list([cause.text for cause in self._causes], warnings, checked.report.skipped)
        self.purpose.setCurrentIndex(draft.updates_project)
        self.tables.mark({cause.page for cause in self._causes}, self.project is not None)
        self._show_button()
        self.summary.setText(self._summary())

    def _summary(self) -> str:
        if not self.draft.batch.sheets:
            return tr("Choose this week's files, or paste a list.")
        if self._causes:
            return tr("To mend: {count}. Click one to see its cause.", count=len(self._causes))
        if self._next_step == ADDRESSES:
            count = len(self._checked.report.unplaced)
            return tr("Places with an address and no position: {count:,}.", count=count)
        if self.problem is None:
            return tr("Check the columns and their units.") if self._next_step else tr("Checking…")
        return tr(
            "Ready. Branches: {branches:,}. Depots: {depots}. Vehicles: {vehicles}.",
            branches=len(self.problem.branches),
            depots=len(self.problem.depots),
            vehicles=len(self.problem.fleet),
        )

    def _show_button(self) -> None:
        step = self._next_step
        texts = {
            FIRST_PLAN: tr("Next"),
            ADDRESSES: tr("Find addresses…"),
            CHANGES: tr("See the changes"),
        }
        ending = tr("Update project") if self.draft.updates_project else tr("Import")
        self.confirm.setText(texts[step] if step else ending)
        can_step = step is not None and not (step == ADDRESSES and self.checking)
        self.confirm.setEnabled(bool(self.draft.sources) and (can_step or self.project is not None))

    def _show_questions(self, checked: Checked) -> None:
        asked = [q for q in self.draft.questions if q.table in self.draft.sources], checked.suspects
        if asked == self._asked:
            return  # the control that the user is on keeps its focus
        self._asked = asked
        form = Questions(self.draft, checked.suspects)
        form.answered.connect(self._check_soon)
        self.questions.setWidget(form)
        self.questions.setVisible(form.count > 0)
        self.questions.setFixedHeight(min(form.count, 3) * (self.fontMetrics().height() + 20))

    def _go_to_cause(self, message: str) -> None:
        known = (cause for cause in self._causes if cause.text is message)
        cause = next(known, None) or Cause.of(message, self.draft)
        if cause.page is None:
            return
        self.show_page(cause.page)
        if cause.ask:
            self.first_plan.focus(cause.ask)
        elif cause.row:
            self.page.go_to(cause.row, cause.column)
        elif self.page.form and self.draft.is_from_file(cause.page):
            self.page.form.focus(cause.column)
