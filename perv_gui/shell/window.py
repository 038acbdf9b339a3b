"""The main window: layout and wiring only."""

import datetime
from collections.abc import Callable
from functools import cached_property, partial

from PySide6.QtCore import QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QWidget

from perv_core.stock.doubts import Doubt
from perv_gui.base import worker
from perv_gui.base.i18n import tr
from perv_gui.compare.page import ComparePage
from perv_gui.history.page import HistoryPage
from perv_gui.plan.actions import PlanActions
from perv_gui.plan.doubts import ask_about_the_cold
from perv_gui.plan.editor import Editor
from perv_gui.plan.menus import Menus
from perv_gui.plan.progress import ProgressLine
from perv_gui.plan.status import Figures
from perv_gui.plan.workspace import Workspace
from perv_gui.roads.actions import RoadActions
from perv_gui.shell import bars
from perv_gui.shell.building import Building, NextSteps
from perv_gui.shell.data_actions import DataActions
from perv_gui.shell.desktop import Desktop
from perv_gui.shell.notice import Notice
from perv_gui.shell.start import StartPage
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.state.planner import Planner
from perv_gui.week import WeekCycle
from perv_gui.widgets.parts import action

FIRST_SIZE = QSize(1500, 900)


class Window(QMainWindow):
    """Each page is built when it is first shown, since none can be before a case is open."""

    def __init__(self) -> None:
        super().__init__()
        self.document = document = Document(parent=self)
        self.planner = Planner(document, self)
        self.menus = Menus(Editor(document, self.planner), self)
        self.desktop = Desktop(self, document, self.planner)
        self.data_actions = DataActions(self, document, self.desktop.may_discard)
        self.roads = RoadActions(self, document)
        self.plan_actions = PlanActions(self.menus, self)
        self.week = WeekCycle(document, self.planner, self)
        self.menus.driver_off = self.week.driver_off
        self.building = Building(self, document, self.desktop.may_discard)
        self._make_views()

        self.pages = QStackedWidget()
        self.start = StartPage(self.desktop, self.building.new, self.data_actions.import_tables)
        self.pages.addWidget(self.start)
        self.setCentralWidget(self.pages)
        self.notice = Notice(self, self._ground_of_notice)
        QShortcut(QKeySequence("F4"), self, self.notice.open_file)
        self.figures, self.progress = Figures(), ProgressLine(self.planner)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().setFixedHeight(self.fontMetrics().height() + 10)  # or a plan would jolt it
        self.statusBar().addWidget(self.progress, 1)
        self.statusBar().addPermanentWidget(self.figures)
        self.figures.hide()
        self._enable_views(False)
        bars.fill_menu_bar(self)
        self.tool_bar = bars.ToolBar(self)
        self.addToolBar(self.tool_bar)
        self.tool_bar.hide()
        self._connect()
        self._take_first_size()
        self.desktop.restore_layout()

    def _make_views(self) -> None:
        self.views = QActionGroup(self)
        self.show_plan = self._view(tr("&Plan"), "map-outline", "Ctrl+1", lambda: self.workspace)
        self.show_compare = self._view(tr("&Compare"), "compare", "Ctrl+2", lambda: self.compare)
        self.show_simulation = self._view(
            tr("&Simulation"), "chart-line", "Ctrl+3", lambda: self.simulation
        )
        self.show_history = self._view(tr("&History"), "history", "Ctrl+4", lambda: self.history)
        self.show_forecasts = self._view(
            tr("F&orecasts"), "chart-bell-curve-cumulative", "Ctrl+5", lambda: self.forecasts
        )
        self.find_branch = action(self, tr("&Find a branch"), self._find, "magnify", "Ctrl+F")
        self.go_to_routes = action(self, tr("&Routes, then Unplanned"), self._to_routes, keys="F7")
        tip = tr("Give the map the room of the tables and plots")
        self.large_map = action(self, tr("&Large map"), self._enlarge, "arrow-expand", "F11", tip)
        self.large_map.setCheckable(True)
        self.wide_table = action(self, tr("&Table at full width"), self._widen, keys="Shift+F11")
        self.wide_table.setCheckable(True)

    def _take_first_size(self) -> None:
        self.resize(FIRST_SIZE.boundedTo(self.screen().availableSize() * 0.9))
        if self.size() != FIRST_SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        self.document.opened.connect(self._show_case)
        self.document.notified.connect(self.notice.tell)
        self.desktop.import_wanted.connect(self.data_actions.start_import)
        self.data_actions.imported.connect(self.roads.offer_after_import)
        self.desktop.extract_wanted.connect(self.roads.read_map)
        self.desktop.exports.exported.connect(self.notice.offer)
        self.week.exported.connect(self.notice.offer)
        self.planner.state_changed.connect(self._show_search)
        self.planner.shown_changed.connect(self._show_figures)
        self.planner.ready_to_compare.connect(self._compare)
        self.figures.problems_asked.connect(self._show_problems)
        self.figures.doubts.chosen.connect(self._cure)

    @cached_property
    def workspace(self) -> Workspace:
        page = Workspace(self.menus, self)
        page.map.buttons.add(self.large_map)
        page.data.widened.connect(self.wide_table.setChecked)
        NextSteps(page.routes, self.planner, self.building, self.plan_actions.take_order)
        page.tabs.driven_chosen.connect(self._show_driven)
        return page

    @cached_property
    def history(self) -> HistoryPage:
        return HistoryPage(self.document, self.desktop.exports.history)

    @cached_property
    def forecasts(self) -> QWidget:
        from perv_gui.forecast.page import ForecastPage  # many cases have no history

        return ForecastPage(self.document)

    @cached_property
    def compare(self) -> ComparePage:
        page = ComparePage(self.document, self.plan_actions.against_tabu, self.plan_actions.keep)
        page.tabs.driven_chosen.connect(self._show_driven)
        return page

    @cached_property
    def simulation(self) -> QWidget:
        from perv_gui.simulation import SimulationView  # slow to import, and seldom needed

        return SimulationView(self.document)

    def _enable_views(self, enabled: bool) -> None:
        commands = self.find_branch, self.go_to_routes, self.large_map, self.wide_table
        for command in (self.views, *commands):
            command.setEnabled(enabled)

    def _enlarge(self) -> None:
        self.show_plan.trigger()
        self.workspace.enlarge_map(self.large_map.isChecked())

    def _widen(self) -> None:
        wide = self.wide_table.isChecked()
        self._show_panels()
        self.workspace.data.widen(wide)

    def _to_routes(self) -> None:
        self.show_plan.trigger()
        self.workspace.go_to_routes()

    def _ground_of_notice(self) -> QWidget:
        """The map's legend can be spared for a moment, and no button."""
        is_planning = self.document.is_open and self.workspace.map.isVisible()
        return self.workspace.map if is_planning else self.pages

    def _show_panels(self) -> None:
        self.show_plan.trigger()
        if self.large_map.isChecked():
            self.large_map.trigger()

    def _find(self) -> None:
        self._show_panels()
        self.workspace.data.find_branch()

    def _view(self, text: str, icon: str, keys: str, page: Callable[[], QWidget]) -> QAction:
        view = action(self, text, partial(self._turn_to, page), icon, keys, text.replace("&", ""))
        view.setCheckable(True)
        return self.views.addAction(view)

    def _turn_to(self, page: Callable[[], QWidget]) -> None:
        if self.pages.indexOf(widget := page()) < 0:
            self.pages.addWidget(widget)
        self.pages.setCurrentWidget(widget)
        self.figures.setVisible(widget is self.workspace)  # other pages show other plans
        self.notice.place()

    @Slot()
    def _show_case(self) -> None:
        self._enable_views(True)
        self.tool_bar.show()
        self.notice.hide()
        self.show_plan.trigger()
        self.workspace.map.setFocus(Qt.FocusReason.OtherFocusReason)

    @Slot()
    def _show_search(self) -> None:
        if self.planner.running and not self.show_compare.isChecked():
            self.show_plan.trigger()

    @Slot()
    def _show_figures(self) -> None:
        self.figures.show_plan(self.document.problem, self.planner.shown)

    @Slot()
    def _show_problems(self) -> None:
        self._show_panels()
        self.workspace.show_problems()

    @Slot(object)
    def _cure(self, doubt: Doubt) -> None:
        if doubt.kind == "demand":
            self.document.select(doubt.branches[:1])
            self.show_forecasts.trigger()
        elif doubt.kind == "season":
            ask_about_the_cold(self, self.document)
        elif doubt.kind != "positions":
            self.data_actions.import_tables.trigger()
        elif self.roads.addresses.isEnabled():
            self.roads.addresses.trigger()
        else:  # they were given, and not found from their addresses
            self.document.select(doubt.branches)
            self.workspace.map.frame(doubt.branches)

    @Slot(object)
    def _show_driven(self, day: datetime.date | None) -> None:
        self.show_history.trigger()
        self.history.show_day(day)

    @Slot(str, str)
    def _compare(self, first: str, second: str) -> None:
        self.document.select(())
        self.document.show_pe(WHOLE_WEEK)
        self.show_compare.trigger()
        self.compare.compare(first, second)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self.week.may_leave() and self.desktop.may_close()):
            event.ignore()
            return
        self.hide()  # at once, though a search may take a moment to end
        self.data_actions.shut_down()
        self.roads.shut_down()
        worker.shut_down_all()
        self.document.undo_stack.blockSignals(True)  # it signals even as it is being destroyed
        event.accept()
