"""Two plans on linked maps, PE by PE: the verdict, the changed stops, the figures and problems."""

import weakref
from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from perv_core import plan_edits as edits
from perv_core.model import Plan
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import say, tr
from perv_gui.charts.curves import Curves, curve_of, side_colours
from perv_gui.compare.changes import ChangeList
from perv_gui.compare.differences import Differences
from perv_gui.compare.side import Side
from perv_gui.compare.verdict import verdict
from perv_gui.map.tabs import PeTabs, TabContent, tab_title
from perv_gui.state import display
from perv_gui.state.document import Document
from perv_gui.tables.problems import ProblemList
from perv_gui.widgets.parts import (
    HORIZONTAL,
    VERTICAL,
    column,
    holding,
    paragraph,
    row,
    split,
    text_label,
    tool_button,
)


class ComparePage(QWidget):
    def __init__(self, document: Document, *commands: QAction) -> None:
        super().__init__()
        self._document = document
        self.tabs = PeTabs(document)
        self.a, self.b = Side(document, "A"), Side(document, "B")
        self.table, self.curves = Differences(), Curves()
        self.verdict = paragraph(style="heading")
        self.notes = paragraph(style="muted")
        self.summary = text_label(style="muted")
        self.changes = ChangeList(document)
        self.problems = [
            ProblemList(document, partial(getattr, s, "plan")) for s in (self.a, self.b)
        ]
        self.details = QTabWidget()
        self._lay_out(commands)
        self.a.map.moved.connect(self._b_follows)
        self.b.map.moved.connect(self._a_follows)
        self.table.problems_asked.connect(self._show_problems)
        self.changes.went_to.connect(self._reveal)
        for side, problems in zip((self.a, self.b), self.problems, strict=True):
            problems.went_to.connect(side.map.frame)
        for signal in (self.a.chosen, self.b.chosen):
            signal.connect(self._draw)
        for signal in (document.changed, document.pe_changed, theme.events.changed):
            signal.connect(self._refresh)
        document.pe_changed.connect(self._frame_routes)
        document.selection_changed.connect(self._show_selection)

    def _lay_out(self, commands: tuple[QAction, ...]) -> None:
        buttons = [tool_button(command, with_text=True) for command in commands]
        for button in buttons:
            button.setProperty("framed", True)
        figures = row(self.table, self.curves)
        figures.setStretch(0, 2)
        figures.setStretch(1, 1)
        self.details.addTab(holding(figures), tr("Figures"))
        for problems in self.problems:
            self.details.addTab(problems, "")
        title = row(text_label(tr("Changes from A to B"), "heading"), margin=7)
        changes = holding(column(title, self.changes))
        maps = holding(row(self.a, self.b))
        above = split("compare-sides", HORIZONTAL, (maps, 1040), (changes, 310), main=0)
        parts = split("compare", VERTICAL, (above, 410), (self.details, 165), main=0)
        sentence = row(self.verdict, margin=4)
        self._content = holding(column(sentence, self.tabs, parts))
        self._nothing = text_label(
            tr("There is nothing to compare yet. Press Plan week, or Initial against tabu."),
            "muted",
        )
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages = QStackedWidget()
        self._pages.addWidget(self._content)
        self._pages.addWidget(self._nothing)
        foot = row(*buttons, self.notes, self.summary, gap=10)
        foot.setStretch(len(buttons), 1)
        self.setLayout(column(self._pages, foot, margin=6, gap=4))

    def compare(self, first: str | None, second: str | None) -> None:
        """Show two kept plans by name. `None` is the working plan."""
        self.a.list_plans(first)
        self.b.list_plans(second)
        self._draw()

    def showEvent(self, event: QShowEvent) -> None:
        if event.spontaneous():
            return
        working, kept = self._document.plan, self._document.project.kept
        others = [name for name, plan in kept if not working or plan.routes != working.routes]
        self.compare(others[-1] if others else None, None)
        self._show_selection()
        self.a.map.fit()
        self.b.map.fit()

    @Slot()
    def _refresh(self) -> None:
        if self.isVisible():
            self.compare(self.a.name, self.b.name)

    @Slot()
    def _draw(self) -> None:
        problem, a, b = self._document.problem, self.a.plan, self.b.plan
        self._pages.setCurrentWidget(self._content if a and b else self._nothing)
        self.summary.clear()
        self.notes.clear()
        if a is None or b is None:
            return
        moved = edits.moved_stops(a, b)
        self.summary.setText(tr("Stops moved between A and B: {count}", count=len(moved)))
        self._show_verdict(a, b)
        self.changes.show_changes(edits.stop_changes(a, b))
        self._list_problems(a, b)
        if left_out := self.a.stops_left_out + self.b.stops_left_out:
            text = tr(
                "Kept stops that no longer fit the data, and are not shown: {count}", count=left_out
            )
            self.summary.setText(text)
        for side, colour in zip((self.a, self.b), side_colours(), strict=True):
            side.show_plan(moved, colour)
        first, second = self.a.map.shown, self.b.map.shown
        first.beside, second.beside = weakref.ref(second), weakref.ref(first)
        self.tabs.show_contents(
            [self._content_of(a, b, pe) for pe in range(problem.settings.periods + 1)]
        )
        self.table.show_plans(problem, a, b, self._document.pe)
        self.curves.show_curves(curve_of(a), curve_of(b))
        self.curves.setVisible(bool(curve_of(a) or curve_of(b)))

    def _show_verdict(self, a: Plan, b: Plan) -> None:
        text, warns = verdict(self._document.problem, a, b)
        look = theme.colours()
        self.verdict.setText(text)
        self.verdict.setStyleSheet(f"font-size: 15px; color: {look.bad if warns else look.text}")
        self.notes.setText(" ".join(map(say, b.run.notes if b.run else ())))

    def _list_problems(self, *plans: Plan) -> None:
        for tab, (letter, plan) in enumerate(zip("AB", plans, strict=True), 1):
            count = len(plan.violations) + len(plan.shortfalls)
            title = tr("Problems of {letter}: {count}", letter=letter, count=count)
            self.details.setTabText(tab, title)
            self.details.setTabIcon(tab, theme.icon("alert", theme.colours().bad))
            self.details.setTabVisible(tab, not plan.feasible)
            self.problems[tab - 1].refresh()
        if not self.details.isTabVisible(self.details.currentIndex()):
            self.details.setCurrentIndex(0)
        self.details.tabBar().setVisible(not all(plan.feasible for plan in plans))

    @Slot(int)
    def _show_problems(self, side: int) -> None:
        self.details.setCurrentWidget(self.problems[side])

    @Slot(tuple)
    def _reveal(self, branches: tuple[str, ...]) -> None:
        self.b.map.reveal(branches)

    @Slot()
    def _frame_routes(self) -> None:
        if self.isVisible():
            self.a.map.frame_routes(self.b.map.shown)

    def _content_of(self, a: Plan, b: Plan, pe: int) -> TabContent:
        first, second = (
            sum(plan.trips[index].km for index in display.shown_routes(plan, pe)) for plan in (a, b)
        )
        title = tab_title(self._document.problem, pe)
        detail = tr("A {a} · B {b}", a=i18n.distance(first), b=i18n.distance(second))
        pes = [one.pe for one in b.violations] + [one.pe for one in b.shortfalls]
        return TabContent(title, detail, troubles=pes.count(pe) if pe else len(pes))

    @Slot()
    def _show_selection(self) -> None:
        for side in (self.a, self.b):
            side.map.show_selection(self._document.selection)

    @Slot()
    def _a_follows(self) -> None:
        self.a.map.follow(self.b.map)

    @Slot()
    def _b_follows(self) -> None:
        self.b.map.follow(self.a.map)
