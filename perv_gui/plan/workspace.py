"""The page where a week is planned: the data, the map, the routes and the details."""

from functools import partial

from PySide6.QtCore import QModelIndex, QPoint, Qt, QTimer, Slot
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabWidget, QWidget

from perv_core.plan_edits import Cargo, InPe, Target
from perv_gui.base import research, theme
from perv_gui.base.i18n import number, tr
from perv_gui.charts.branch import BranchPlots
from perv_gui.charts.load import LoadPanel, has_load_rules
from perv_gui.charts.timeline import Timeline
from perv_gui.map.tabs import PeTabs
from perv_gui.plan.drag import Drag
from perv_gui.plan.menus import Menus
from perv_gui.plan.plan_map import PlanMap
from perv_gui.plan.progress import SearchPanel
from perv_gui.plan.routes import RouteList
from perv_gui.plan.unplanned import UnplannedList
from perv_gui.tables.panel import DataPanel
from perv_gui.tables.problems import ProblemList
from perv_gui.widgets.parts import HORIZONTAL, VERTICAL, column, holding, row, split, text_label


class Workspace(QWidget):
    def __init__(self, menus: Menus, window: QWidget) -> None:
        super().__init__()
        self._menus, self._planner = menus, menus.editor.planner
        self._document = document = menus.editor.document
        self.drag = Drag(menus.editor, window)
        self.data = DataPanel(document)
        self.tabs = PeTabs(document)
        self.map = PlanMap(menus, self.drag)
        self.routes = RouteList(menus, self.drag)
        self.unplanned = UnplannedList(menus, self.drag)
        self.problems = ProblemList(document)
        self.search = SearchPanel(self._planner)
        self.branch, self.timeline = BranchPlots(document), Timeline(document)
        self.load = LoadPanel(document)
        self.details = QTabWidget()
        self.details.addTab(self.branch, tr("Branch"))
        self.details.addTab(self.timeline, tr("Timeline"))
        self.details.addTab(self.load, tr("Load"))
        self.details.addTab(self.search, tr("Progress"))
        self.details.addTab(self.problems, tr("Problems"))
        self._is_waiting = False  # the tab on show was chosen by a search, and not by the user
        self._unplanned_title = text_label(style="heading")
        self._unplanned_due = text_label(style="muted")
        self._lay_out()
        self._connect()
        self.unplanned.refresh()
        self.problems.refresh()
        self._show_tabs()
        self._offer_load()
        research.follow(
            self, partial(self.details.setTabVisible, self.details.indexOf(self.search))
        )

    def _lay_out(self) -> None:
        title = row(self._unplanned_title, None, self._unplanned_due)
        title.setContentsMargins(2, 0, 2, 3)
        waiting = holding(column(title, self.unplanned))
        self.details.setMinimumSize(340, 120)
        centre = split("centre", VERTICAL, (self.map, 405), (self.details, 190), main=0)
        right = split("right", VERTICAL, (self.routes, 440), (waiting, 175), main=0)
        week = split("week", HORIZONTAL, (centre, 690), (right, 275), main=0)
        self._planned = holding(column(self.tabs, week, gap=2))
        sides = split("sides", HORIZONTAL, (self.data, 410), (self._planned, 940), main=1)
        self.setLayout(column(sides, margin=5))

    def _connect(self) -> None:
        self._planner.shown_changed.connect(self._show_tabs)
        self._planner.state_changed.connect(self._show_search)
        self._planner.fell_short.connect(self.show_problems)
        self._document.selection_changed.connect(self._show_branch)
        self.unplanned.counted.connect(self._count_unplanned)
        self.problems.counted.connect(self._count_problems)
        self.problems.went_to.connect(self.map.frame)
        self.routes.went_to.connect(self.map.frame)
        self.routes.route_clicked.connect(self.load.show_route)
        self.routes.trip_clicked.connect(self._show_load)
        self._document.problem_changed.connect(self._offer_load)
        self.data.order_wanted.connect(self._menus.take_order)
        self.data.card_wanted.connect(self._menus.open_card)
        self.data.branches.menu_wanted.connect(self._show_stop_menu)
        self.data.widened.connect(self._planned.setHidden)
        self._document.opened.connect(self._start_afresh)
        self.data.orders.order_opened.connect(self._menus.open_order)
        self.details.currentChanged.connect(self._note_choice)
        self.drag.add_zone(self.tabs, self._pe_at)
        for slow in (self.data.branches, self.branch):  # they catch up once the drop is drawn
            self.drag.busy.connect(slow.hold)
        self.drag.changed.connect(self._light_tab)
        self.tabs.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.tabs.customContextMenuRequested.connect(self._show_pe_menu)

    def enlarge_map(self, large: bool) -> None:
        self.data.setHidden(large)
        self.details.setHidden(large)
        self.data.widen(False)
        QTimer.singleShot(0, self, self.map.frame_routes)  # once the map has its new size

    def go_to_routes(self) -> None:
        """From the routes, or while there are none, it goes on to the unplanned branches."""
        self.data.widen(False)
        is_done = self.routes.hasFocus() or not self.routes.rows
        (self.unplanned if is_done else self.routes).enter()

    @Slot()
    def _start_afresh(self) -> None:
        self.data.widen(False)
        self.details.setCurrentWidget(self.branch)
        for rows in (self.routes, self.unplanned, self.problems):
            rows.setCurrentIndex(QModelIndex())
            rows.scrollToTop()

    @Slot(QPoint)
    def _show_stop_menu(self, point: QPoint) -> None:
        if menu := self._menus.for_selection(self):
            menu.popup(point)

    @Slot()
    def _show_search(self) -> None:
        empty = self.details.currentWidget() is self.branch and not self._document.selection
        if self._planner.running and empty:
            self.details.setCurrentWidget(self.search if research.is_on() else self.timeline)
            self._is_waiting = True

    @Slot()
    def _note_choice(self) -> None:
        self._is_waiting = False

    @Slot()
    def _show_branch(self) -> None:
        page = self.details.currentWidget()
        spent = self._is_waiting or (page is self.problems and not self.problems.rows)
        if spent and len(self._document.selection) == 1 and not self.timeline.underMouse():
            self.details.setCurrentWidget(self.branch)

    @Slot()
    def _offer_load(self) -> None:
        is_needed = has_load_rules(self._document.problem)
        self.details.setTabVisible(self.details.indexOf(self.load), is_needed)

    @Slot()
    def _show_load(self) -> None:
        is_free = self._is_waiting or self.details.currentWidget() is self.branch
        if is_free and has_load_rules(self._document.problem):
            self.details.setCurrentWidget(self.load)

    @Slot()
    def show_problems(self) -> None:
        self.details.setCurrentWidget(self.problems)

    @Slot()
    def _show_tabs(self) -> None:
        self.tabs.show_plan(self._planner.shown)

    @Slot(int, int)
    def _count_unplanned(self, count: int, due: int) -> None:
        self._unplanned_title.setText(tr("Unplanned ({count})", count=number(count)))
        waiting = tr("{count} due", count=number(due)) if due else tr("all can wait")
        self._unplanned_due.setText(waiting if count else "")

    @Slot(int)
    def _count_problems(self, count: int) -> None:
        text = tr("Problems ({count})", count=number(count)) if count else tr("Problems")
        place = self.details.indexOf(self.problems)
        self.details.setTabText(place, text)
        self.details.setTabIcon(
            place, theme.icon("alert", theme.colours().bad) if count else QIcon()
        )

    def _pe_at(self, point: QPoint, cargo: Cargo) -> Target | None:
        pe = self.tabs.pe_at(point)
        return InPe(pe) if pe else None

    @Slot()
    def _light_tab(self) -> None:
        target = self.drag.target if self.drag.zone is self.tabs else None
        self.tabs.light(target.pe if isinstance(target, InPe) else None)

    @Slot(QPoint)
    def _show_pe_menu(self, point: QPoint) -> None:
        if pe := self.tabs.pe_at(point):
            self._menus.for_pe(pe, self).popup(self.tabs.mapToGlobal(point))
