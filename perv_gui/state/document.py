"""The open project, its undo stack, and what the dispatcher is looking at."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from perv_core.data_edits.project import with_problem
from perv_core.files.atomic import stamp_of
from perv_core.model import Locks, Plan, Problem, Project
from perv_core.model.printed import PrintedDay
from perv_core.model.travel import ROAD_TABLES
from perv_core.stock import outlook
from perv_core.week.changes import with_latest_printed
from perv_gui.base import habits
from perv_gui.base.i18n import tr
from perv_gui.base.worker import wait_for
from perv_gui.state.commands import ReplaceProject

WHOLE_WEEK = 0
UNDO_LIMIT = 200
# Beyond these, an edit takes too long to be made in the window's thread.
MANY_BRANCHES, LONG_HISTORY = 1000, 20_000


def toggled(selection: tuple[str, ...], branches: tuple[str, ...]) -> tuple[str, ...]:
    """A selection after a click on `branches` with Ctrl held."""
    if set(branches) <= set(selection):
        return tuple(name for name in selection if name not in branches)
    return selection + branches


def _is_large(project: Project) -> bool:
    problem = project.problem
    rows = len(problem.history) + len(problem.tickets) + len(problem.readings)
    return len(problem.branches) > MANY_BRANCHES or rows > LONG_HISTORY


def _ids(problem: Problem, table: str) -> tuple[str, ...]:
    matrix = getattr(problem, table)
    return matrix.ids if matrix else ()


class Document(QObject):
    """Widgets read it, call its methods, and redraw on its signals. They never call each other."""

    opened = Signal()  # another project; the signals below come first
    changed = Signal()  # anything in the project, once for each step
    problem_changed = Signal()
    plan_changed = Signal()  # also whenever the problem does
    locks_changed = Signal()
    path_changed = Signal()
    selection_changed = Signal()
    pe_changed = Signal()
    notified = Signal(str)  # a line for the dispatcher that needs no answer
    import_wanted = Signal(object, str)  # pasted rows that need the import dialog, and their table

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(UNDO_LIMIT)
        self.path: Path | None = None
        self.stamp = ""  # of that file, as it was when this window read or wrote it
        self.selection: tuple[str, ...] = ()
        self.pe = WHOLE_WEEK
        self._project = project

    @property
    def is_open(self) -> bool:
        return self._project is not None

    @property
    def project(self) -> Project:
        if self._project is None:
            raise LookupError("No project is open")
        return self._project

    @property
    def problem(self) -> Problem:
        return self.project.problem

    @property
    def plan(self) -> Plan | None:
        return self.project.plan

    @property
    def locks(self) -> Locks:
        return self.project.locks

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def branch(self) -> str | None:
        """The selected branch; of several, the first."""
        return self.selection[0] if self.selection else None

    def open(
        self,
        project: Project,
        path: Path | None = None,
        *,
        modified: bool = False,
        stamp: str | None = None,
    ) -> None:
        """Replace the project and forget the old one's undo steps. `path` is where Save writes."""
        self.select(())
        self.show_pe(WHOLE_WEEK)
        self.undo_stack.clear()
        self.path = path
        self.stamp = stamp_of(path) if path and stamp is None else stamp or ""
        self._show(project)
        if modified:
            self.undo_stack.resetClean()
        self.path_changed.emit()
        self.opened.emit()

    def mark_saved(self, path: Path, project: Project, stamp: str) -> None:
        """`project` is what the file holds: the work may have gone on while it was written."""
        self.path, self.stamp = path, stamp
        if project is self.project:
            self.undo_stack.setClean()
        else:
            self.undo_stack.resetClean()
        self.path_changed.emit()

    def change(self, text: str, **fields: Any) -> None:
        """Replace fields of the project, as one step of undo called `text`."""
        self.push(text, replace(self.project, **fields))

    def push(self, text: str, project: Project) -> None:
        """Replace the whole project, as one step of undo."""
        self.undo_stack.push(ReplaceProject(text, self.project, project, self._step))

    def amend(self, **fields: Any) -> None:
        """Add what follows from the project, such as road shapes, with no step of undo."""
        self._show(replace(self.project, **fields))

    def note_printed(self, printed: tuple[PrintedDay, ...]) -> None:
        """It is no step of undo, which cannot take a sheet back from its driver."""
        self.amend(printed=printed)
        self.undo_stack.resetClean()

    def _step(self, project: Project) -> None:
        self._show(with_latest_printed(project, self.project))

    def edit_problem(
        self,
        text: str,
        problem: Problem | Callable[[], Problem],
        *,
        same_rows: bool = False,
        **fields: Any,
    ) -> None:
        """The one way to change the data: all else in the project follows, in the same step.

        Raises `InputError`, and changes nothing, if the data cannot be planned with. See
        `with_problem` for `same_rows`. `fields` replace those of the project afterwards.
        """

        def prepare(project: Project) -> tuple[Problem, Project]:
            made = problem() if callable(problem) else problem
            if made == project.problem:
                return made, project
            followed = with_problem(project, made, same_rows=same_rows)
            outlook(followed.problem)
            return made, followed

        before = self.project
        new, after = wait_for(lambda: prepare(before)) if _is_large(before) else prepare(before)
        if after is before and not fields:
            return
        if self.project is not before:  # a search ended meanwhile
            after = with_problem(self.project, new, same_rows=same_rows)
        after = replace(after, **fields)
        self.push(text, after)
        if any(_ids(after.problem, table) != _ids(new, table) for table in ROAD_TABLES):
            self.notify(
                tr(
                    "A place that is new or was moved has no road distances. It is reached by "
                    "straight lines until you fetch or import them again."
                )
            )
        elif before.plan and any(route.pe > new.settings.periods for route in before.plan.routes):
            self.notify(
                tr("The routes after the last PE have left the plan. Undo brings them back.")
            )

    def select(self, branches: Iterable[str]) -> None:
        selection = tuple(dict.fromkeys(branches))
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def show_pe(self, pe: int) -> None:
        if pe != self.pe:
            self.pe = pe
            self.pe_changed.emit()

    def notify(self, text: str) -> None:
        self.notified.emit(text)

    def _show(self, project: Project) -> None:
        before, self._project = self._project, project
        habits.follow(project.problem.settings)
        # Every slot must find the selection and the PE valid, whichever signal it came by.
        selection, pe = self.selection, self.pe
        self.selection = tuple(name for name in selection if name in project.problem.branch_index)
        self.pe = pe if pe <= project.problem.settings.periods else WHOLE_WEEK
        new_problem = before is None or before.problem is not project.problem
        for signal, happened in (
            (self.problem_changed, new_problem),
            (self.plan_changed, new_problem or (before and before.plan is not project.plan)),
            (self.locks_changed, before is None or before.locks != project.locks),
            (self.changed, True),
            (self.selection_changed, self.selection != selection),
            (self.pe_changed, self.pe != pe),
        ):
            if happened:
                signal.emit()


def suggested_name(document: Document) -> str:
    name = document.path.stem if document.path else document.problem.name
    return re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", name).strip(" .") or "plan"
