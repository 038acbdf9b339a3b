"""Where each command stands in the menu bar and the toolbar."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from perv_gui.base import research, theme
from perv_gui.base.i18n import tr
from perv_gui.shell.generated import ask_for_test_problem
from perv_gui.widgets.parts import action, give_menu, open_context_menu, tool_button

if TYPE_CHECKING:
    from perv_gui.shell.window import Window

Entry = QAction | QMenu | None  # None is a separator
Style = Qt.ToolButtonStyle


def fill_menu_bar(window: "Window") -> None:
    desktop, data, plan = window.desktop, window.data_actions, window.plan_actions
    generated = action(
        window,
        tr("Open a &test problem…"),
        partial(ask_for_test_problem, window, window.document, desktop.may_discard),
    )
    QShortcut(QKeySequence("Shift+F10"), window, open_context_menu)  # not every desktop has it
    desktop.export_menu.addActions([data.export_case, data.template])
    locks = _filled(QMenu(tr("&Locks"), window), [plan.lock_pe, plan.unlock_all])
    places = [*window.views.actions(), None, window.go_to_routes, *_steps(window)]
    go_to = _filled(QMenu(tr("&Go to"), window), places)
    for_research = tr("&Research")
    # fmt: off
    menus: dict[str, list[Entry]] = {
        tr("&File"): [
            window.building.new, desktop.open, desktop.recent_menu, desktop.examples,
            None, desktop.save, desktop.save_as, desktop.export_menu,
            None, desktop.quit,
        ],
        tr("&Edit"): [
            plan.undo, plan.redo,
            None, window.find_branch, plan.take_order,
            None, plan.why, plan.move, locks,
        ],
        tr("&Data"): [
            data.read_again, data.import_tables, window.building.menu,
            None, window.roads.street_maps, window.roads.addresses,
        ],
        tr("&Plan"): [plan.plan_week, plan.improve, None, plan.keep, plan.against_tabu],
        tr("&Week"): [*window.week.actions],
        tr("&View"): [
            go_to, window.large_map, window.wide_table,
            None, _looks(window), desktop.language_menu, _research_switch(window),
        ],
        for_research: [generated, plan.with_method],
        tr("&Help"): [desktop.guide, desktop.about],
    }
    # fmt: on
    for title, entries in menus.items():
        menu = _filled(window.menuBar().addMenu(title), entries)
        if title == for_research:
            research.follow(menu, menu.menuAction().setVisible)


def _filled(menu: QMenu, entries: Iterable[Entry]) -> QMenu:
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            menu.addAction(entry)
    return menu


def _steps(window: "Window") -> list[QAction]:
    document = window.document

    def turn(by: int) -> None:
        if document.is_open:
            document.show_pe((document.pe + by) % (document.problem.settings.periods + 1))

    return [
        action(window, tr("&Next day"), partial(turn, 1), keys="Ctrl+PgDown"),
        action(window, tr("Pre&vious day"), partial(turn, -1), keys="Ctrl+PgUp"),
    ]


def _looks(window: QWidget) -> QMenu:
    menu, group = QMenu(tr("&Appearance"), window), QActionGroup(window)
    looks = {"system": tr("As the &desktop"), "light": tr("&Light"), "dark": tr("Dar&k")}
    for mode, text in looks.items():
        choice = group.addAction(action(window, text, partial(theme.choose, mode)))
        choice.setCheckable(True)
        choice.setChecked(mode == theme.chosen())
        menu.addAction(choice)
    return menu


def _research_switch(window: QWidget) -> QAction:
    switch = QAction(tr("&Research tools"), window, checkable=True)
    switch.triggered.connect(research.switch)
    research.follow(switch, switch.setChecked)
    return switch


class ToolBar(QToolBar):
    """In a narrow window its last buttons lose their words, so that none is pushed out of sight."""

    def __init__(self, window: "Window") -> None:
        super().__init__(tr("Toolbar"), movable=False, iconSize=QSize(20, 20))
        desktop, plan = window.desktop, window.plan_actions
        self.toggleViewAction().setVisible(False)
        self.addActions([desktop.save, plan.undo, plan.redo])
        self.addSeparator()
        main = tool_button(plan.plan_week, with_text=True)
        main.setProperty("primary", True)
        main.setMinimumWidth(130)
        self.addWidget(main)
        self.addWidget(tool_button(plan.improve, with_text=True))
        self.addWidget(now := tool_button(window.week.actions[0], with_text=True))
        room = QWidget()
        room.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(room)
        views = [tool_button(view, with_text=True) for view in window.views.actions()]
        for button in views:
            self.addWidget(button)
        self.addSeparator()
        self.addWidget(export := _export_button(desktop.export_menu))
        self._worded = [*reversed(views), export, now]

    def resizeEvent(self, event: QResizeEvent) -> None:
        for button in self._worded:
            button.setToolButtonStyle(Style.ToolButtonTextBesideIcon)
        for button in self._worded:
            if self.sizeHint().width() <= self.width():
                break
            button.setToolButtonStyle(Style.ToolButtonIconOnly)
        super().resizeEvent(event)


def _export_button(menu: QMenu) -> QToolButton:
    button = QToolButton()
    button.setText(tr("Export"))
    button.setToolTip(tr("Export"))
    button.setIcon(menu.icon())
    give_menu(button, menu)
    return button
