"""Two plans on linked maps, PE by PE, over their differences and their searches' curves."""

import weakref

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from perv_core import plan_edits as edits
from perv_core.model import Plan
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import tr
from perv_gui.charts.curves import Curves, curve_of, side_colours
from perv_gui.compare.differences import Differences
from perv_gui.compare.side import Side
from perv_gui.map.tabs import PeTabs, TabContent, tab_title
from perv_gui.state import display
from perv_gui.state.document import Document
from perv_gui.widgets.parts import VERTICAL, column, holding, row, split, text_label, tool_button


class ComparePage(QWidget):
    def __init__(self, document: Document, *commands: QAction) -> None:
        super().__init__()
        self._document = document
        self.tabs = PeTabs(document)
        self.a, self.b = Side(document, "A"), Side(document, "B")
        self.table, self.curves = Differences(), Curves()
        self.summary = text_label(style="muted")
        self._lay_out(commands)
        self.a.map.moved.connect(self._b_follows)
        self.b.map.moved.connect(self._a_follows)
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
        maps = holding(row(self.a, self.b))
        parts = split("compare", VERTICAL, (maps, 450), (holding(figures), 145), main=0)
        self._content = holding(column(self.tabs, parts))
        self._nothing = text_label(
            tr("There is nothing to compare yet. Press Plan week, or Initial against tabu."),
            "muted",
        )
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages = QStackedWidget()
        self._pages.addWidget(self._content)
        self._pages.addWidget(self._nothing)
        self.setLayout(column(self._pages, row(*buttons, None, self.summary), margin=6, gap=4))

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
        if a is None or b is None:
            return
        moved = edits.moved_stops(a, b)
        self.summary.setText(tr("Stops moved between A and B: {count}", count=len(moved)))
        if a is b:
            self.summary.setText(tr("A and B are the same plan. Keep it, and then change it."))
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

    @Slot()
    def _frame_routes(self) -> None:
        if self.isVisible():
            self.a.map.frame_routes(self.b.map.shown)

    def _content_of(self, a: Plan, b: Plan, pe: int) -> TabContent:
        first, second = (
            sum(plan.trips[index].km for index in display.shown_routes(plan, pe)) for plan in (a, b)
        )
        title = tab_title(self._document.problem, pe)
        return TabContent(
            title, tr("A {a} · B {b}", a=i18n.distance(first), b=i18n.distance(second))
        )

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
