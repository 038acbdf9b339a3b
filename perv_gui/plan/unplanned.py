"""The branches that the plan leaves out or lets run short, the most urgent first."""

import numpy as np
from PySide6.QtCore import QModelIndex, QPoint, Signal, Slot

from perv_core.data_edits.holding import is_kept_out
from perv_core.model import Problem, derived
from perv_core.plan_edits import Cargo, Out, Target
from perv_core.stock import NEVER
from perv_gui.base.i18n import day_name, say, tr
from perv_gui.plan.drag import Drag
from perv_gui.plan.drag_list import DragList
from perv_gui.plan.menus import Menus
from perv_gui.state import display
from perv_gui.widgets.rows import RowContent

_ICONS = ("triangle", "rhombus", "circle-medium")


@derived
def _by_urgency(problem: Problem) -> list[str]:
    order = np.argsort(display.critical_pes(problem), kind="stable").tolist()
    branches = (problem.branches[number] for number in order)
    return [branch.id for branch in branches if branch.is_managed or branch.id in problem.orders_at]


class UnplannedList(DragList[str]):
    counted = Signal(int, int)  # the branches listed, and how many of them cannot wait

    def __init__(self, menus: Menus, drag: Drag) -> None:
        super().__init__(tr("Unplanned"), menus, drag)
        self._short: dict[str, str] = {}
        self.activated.connect(self._explain)
        self.document.plan_changed.connect(self.refresh)

    @Slot()
    def refresh(self) -> None:
        problem, plan = self.document.problem, self.document.plan
        self._short = {short.branch: short.reason for short in plan.shortfalls} if plan else {}
        served = {stop.branch for route in plan.routes for stop in route.stops} if plan else set()
        self.empty_text = tr("Nothing waits for a delivery.")
        if served:
            self.empty_text = tr("Every branch is in the plan. Drop a stop here to take it out.")
        skipped = served.union(self._short)
        self.show_rows(
            [*self._short, *(name for name in _by_urgency(problem) if name not in skipped)]
        )
        due = len(self._short)
        if plan is None:
            due = int((display.urgencies(problem) < display.Urgency.OPTIONAL).sum())
        self.counted.emit(len(self.rows), due)

    def content(self, row: str) -> RowContent:
        problem = self.document.problem
        number = problem.branch_index[row]
        urgency = display.Urgency(display.urgencies(problem)[number])
        # A branch that is served early, and runs short afterwards, has a later deadline.
        missed = (short.pe for short in self.editor.plan.shortfalls if short.branch == row)
        due = min(missed, default=int(display.critical_pes(problem)[number]))
        visits = display.visits(self.document.plan, [row] if row in self._short else [])
        pes = sorted({self.editor.plan.routes[index].pe for index, _ in visits})
        orders = problem.orders_at.get(row, ())
        idle = tr("any day") if orders else tr("No demand")
        return RowContent(
            problem.label(row),
            tr("kept out")
            if is_kept_out(problem, problem.branch(row))
            else tr("needs a second visit")
            if any(pe <= due for pe in pes)
            else tr("comes after it is due")
            if pes
            else tr("order")
            if orders
            else "",
            figure=tr("by {day}", day=day_name(problem, due)) if due < NEVER else idle,
            icon=_ICONS[urgency],
            colour=urgency.colour,
            selected=row in self.document.selection,
            troubles=(say(self._short[row]),) if row in self._short else (),
            more=(
                *(display.order_line(problem, order) for order in orders),
                display.need(problem, row),
                tr("Drag it onto a route, a depot or a day's tab."),
            ),
        )

    def branches(self, row: str) -> tuple[str, ...]:
        return (row,)

    def cargo(self, row: str) -> Cargo:
        # A branch that is served too late has its visit moved; one that runs short gets another.
        listed, selection = set(self.rows), self.document.selection
        names = [name for name in selection if name in listed] if row in selection else [row]
        return Cargo(tuple(map(self._stop, names)))

    def _stop(self, branch: str) -> tuple[int | None, str]:
        plan = self.editor.plan
        missed = [short.pe for short in plan.shortfalls if short.branch == branch]
        visits = display.visits(plan, [branch]) if missed else []
        after = [(plan.routes[i].pe, i) for i, _ in visits if plan.routes[i].pe > min(missed)]
        return min(after)[1] if after else None, branch

    def target_at(self, point: QPoint, cargo: Cargo) -> Target | None:
        return Out() if cargo.planned else None

    def reveal(self, branch: str) -> None:
        if branch in self.rows:
            self.set_cursor_row(self.rows.index(branch))

    @Slot(QModelIndex)
    def _explain(self, index: QModelIndex) -> None:
        self.menus.explain(self._stop(self.rows[index.row()]))
