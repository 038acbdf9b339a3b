"""Where each command stands in the menu bar and the toolbar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QToolBar, QToolButton, QWidget

from perv_gui.base import theme
from perv_gui.base.i18n import tr
from perv_gui.shell.generated import ask_for_test_problem
from perv_gui.widgets.parts import action, tool_button

if TYPE_CHECKING:
    from perv_gui.shell.window import Window

Entry = QAction | QMenu | None  # None is a separator


def fill_menu_bar(window: "Window") -> None:
    desktop, data, plan = window.desktop, window.data_actions, window.plan_actions
    generated = action(
        window,
        tr("Open a &test problem…"),
        partial(ask_for_test_problem, window, window.document, desktop.may_discard),
    )
    # fmt: off
    menus: dict[str, list[Entry]] = {
        tr("&File"): [
            desktop.open, desktop.open_folder, desktop.recent_menu,
            desktop.open_demo, desktop.examples, generated,
            None, desktop.save, desktop.save_as,
            None, desktop.export_menu,
            None, desktop.quit,
        ],
        tr("&Edit"): [
            plan.undo, plan.redo,
            None, window.find_branch, plan.take_order, plan.why, plan.take_out,
            None, plan.lock_pe, plan.unlock_all,
        ],
        tr("&Data"): [
            data.read_again, data.import_tables,
            None, window.roads.street_maps, window.roads.addresses,
            None, data.export_case, data.template,
        ],
        tr("&Plan"): [
            plan.plan_week, plan.improve, plan.keep,
            None, plan.with_method, plan.against_tabu,
        ],
        tr("&Week"): [*window.week.actions],
        tr("&View"): [
            *window.views.actions(),
            None, window.large_map, *_steps(window),
            None, _looks(window), desktop.language_menu,
        ],
        tr("&Help"): [desktop.guide, desktop.about],
    }
    # fmt: on
    for title, entries in menus.items():
        menu = window.menuBar().addMenu(title)
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, QMenu):
                menu.addMenu(entry)
            else:
                menu.addAction(entry)


def _steps(window: "Window") -> list[QAction]:
    document = window.document

    def turn(by: int) -> None:
        if document.is_open:
            document.show_pe((document.pe + by) % (document.problem.settings.periods + 1))

    return [
        action(window, tr("&Next PE"), partial(turn, 1), keys="Ctrl+PgDown"),
        action(window, tr("P&revious PE"), partial(turn, -1), keys="Ctrl+PgUp"),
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


def tool_bar(window: "Window") -> QToolBar:
    desktop, plan = window.desktop, window.plan_actions
    bar = QToolBar(tr("Toolbar"), movable=False, iconSize=QSize(20, 20))
    bar.setObjectName("toolbar")
    bar.toggleViewAction().setVisible(False)
    bar.addActions([desktop.open, desktop.save])
    bar.addSeparator()
    bar.addActions([plan.undo, plan.redo])
    bar.addSeparator()
    main = tool_button(plan.plan_week, with_text=True)
    main.setProperty("primary", True)
    main.setMinimumWidth(130)
    bar.addWidget(main)
    bar.addWidget(tool_button(plan.improve, with_text=True))
    bar.addWidget(window.notice.room)
    slots = {v: bar.addWidget(tool_button(v, with_text=True)) for v in window.views.actions()}
    history = slots[window.show_history]  # out of the way until there is something in it
    history.setVisible(False)
    window.document.changed.connect(lambda: history.setVisible(window.document.project.has_history))
    forecasts = slots[window.show_forecasts]
    forecasts.setVisible(False)
    window.document.problem_changed.connect(
        lambda: forecasts.setVisible(window.document.problem.tells_demand)
    )
    bar.addSeparator()
    export = QToolButton()
    export.setText(tr("Export"))
    export.setIcon(desktop.export_menu.icon())
    export.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    export.setMenu(desktop.export_menu)
    export.setEnabled(False)
    window.document.opened.connect(lambda: export.setEnabled(True))
    bar.addWidget(export)
    return bar
