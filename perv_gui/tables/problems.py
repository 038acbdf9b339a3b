"""Everything that is wrong with the plan. A click goes to the cause."""

from collections.abc import Callable
from itertools import starmap
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Signal

from perv_core.model import Plan, Shortfall, Violation
from perv_core.stock.held import hold_warnings, running_out_on_hold
from perv_gui.base import theme
from perv_gui.base.i18n import pe_name, say, tr
from perv_gui.state.document import Document
from perv_gui.widgets.rows import RowContent, RowList


class Held(NamedTuple):
    """A branch on hold that will run out. It is listed, but is no fault of the plan."""

    branch: str
    pe: int


Trouble = Violation | Shortfall | Held


class ProblemList(RowList[Trouble]):
    counted = Signal(int)
    went_to = Signal(tuple)

    def __init__(self, document: Document, plan: Callable[[], Plan | None] | None = None) -> None:
        """Of the working plan; or of `plan`, for which the caller must `refresh` it."""
        super().__init__(tr("Problems"))
        self._document = document
        self._source = plan or (lambda: document.plan)
        self._plan: Plan | None = None  # whose problems are listed
        self.clicked.connect(self._go)
        self.activated.connect(self._go)
        if plan is None:
            document.plan_changed.connect(self.refresh)
        document.selection_changed.connect(self.viewport().update)

    def refresh(self) -> None:
        plan = self._plan = self._source()
        self.empty_text = tr("There is no plan yet.")
        if plan:
            self.empty_text = tr("No problems: every due branch is served and every rule is kept.")
        troubles: list[Trouble] = [*plan.violations, *plan.shortfalls] if plan else []
        held = running_out_on_hold(self._document.problem) if self._document.is_open else {}
        rows = [*sorted(troubles, key=lambda trouble: trouble.pe), *starmap(Held, held.items())]
        self.show_rows(rows)
        self.counted.emit(len(troubles))

    def content(self, row: Trouble) -> RowContent:
        problem, colours = self._document.problem, theme.colours()
        if isinstance(row, Violation):
            text, kind, icon = say(row.message), tr("Broken rule"), "alert"
        elif isinstance(row, Held):
            text = say(hold_warnings(problem)[row.branch])
            kind, icon = tr("On hold"), "pause-circle-outline"
        else:
            text, icon = say(row.reason), "clock-alert-outline"
            kind = tr("Impossible") if row.impossible else tr("Shortfall")
            if (name := problem.label(row.branch)) not in text:
                text = tr("{name}: {value}", name=name, value=text)
        causes = self._causes(row)
        return RowContent(
            text,
            detail=kind,
            figure=pe_name(problem, row.pe),
            icon=icon,
            colour=colours.warning if isinstance(row, Held) else colours.bad,
            selected=bool(causes) and causes == self._document.selection,
        )

    def _causes(self, trouble: Trouble) -> tuple[str, ...]:
        plan = self._plan
        if trouble.branch is not None:
            return (trouble.branch,)
        if plan and isinstance(trouble, Violation) and trouble.route is not None:
            return plan.routes[trouble.route].branches
        return ()

    def _go(self, index: QModelIndex) -> None:
        trouble = self.rows[index.row()]
        self._document.show_pe(min(trouble.pe, self._document.problem.settings.periods))
        self._document.select(self._causes(trouble))
        self.went_to.emit(self._document.selection)
