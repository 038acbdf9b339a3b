"""Building a case by hand: File › New, the Add menu, and the steps that a new project offers."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFrame, QMenu, QWidget

from perv_core.model import Project
from perv_gui.base.i18n import tr
from perv_gui.shell.new_project import NewProjectDialog
from perv_gui.state.document import Document
from perv_gui.state.planner import Planner
from perv_gui.tables.adding import adding_titles, new_record_dialog
from perv_gui.widgets.parts import action, column, paragraph, text_label, tool_button

_ICONS = {
    "branches": "map-marker-plus",
    "vehicles": "truck-plus-outline",
    "drivers": "account-plus-outline",
    "depots": "home-plus-outline",
    "products": "package-variant-plus",
}


class Building(QObject):
    """`may_discard` asks about unsaved work before a new project replaces it."""

    def __init__(
        self, window: QWidget, document: Document, may_discard: Callable[[], bool]
    ) -> None:
        super().__init__(window)
        self._window, self.document, self._may_discard = window, document, may_discard
        keys = QKeySequence.StandardKey.New
        self.new = action(self, tr("&New…"), self._ask, "file-plus-outline", keys)
        self.adding = {
            table: action(self, f"{title}…", partial(self._add, table), _ICONS[table])
            for table, title in adding_titles().items()
        }
        self.adding["branches"].setShortcut("Ctrl+B")
        self.menu = QMenu(tr("&Add"), window)
        self.menu.addActions(list(self.adding.values()))
        document.opened.connect(self._enable)
        self._enable()

    @Slot()
    def _enable(self) -> None:
        for command in self.adding.values():
            command.setEnabled(self.document.is_open)

    def _ask(self) -> None:
        dialog = NewProjectDialog(self._window)
        dialog.accepted.connect(partial(self._open, dialog))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def _open(self, dialog: NewProjectDialog) -> None:
        if (problem := dialog.problem) is not None and self._may_discard():
            self.document.open(Project(problem), modified=True)

    def _add(self, table: str) -> None:
        new_record_dialog(self.document, table, self._window).open()


class NextSteps(QFrame):
    """Stands in for the routes of a case that began with no branch, until it has a plan."""

    def __init__(
        self, routes: QWidget, planner: Planner, building: Building, take_order: QAction
    ) -> None:
        super().__init__()
        self._document = document = building.document
        self._planner = planner
        self._began_empty = False
        self.setProperty("floating", True)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        commands = [building.adding[table] for table in ("vehicles", "drivers", "branches")]
        buttons = [tool_button(command, with_text=True) for command in (*commands, take_order)]
        hint = tr("A right click on the map adds a branch there. Then press Plan week.")
        title = text_label(tr("Next steps"), "heading")
        self.setLayout(column(title, *buttons, paragraph(hint, "muted"), None, margin=10, gap=6))
        routes.setLayout(column(self))
        document.opened.connect(self._begin)
        document.changed.connect(self._follow)
        planner.state_changed.connect(self._follow)
        self._begin()

    @Slot()
    def _begin(self) -> None:
        self._began_empty = not self._document.problem.branches
        self._follow()

    @Slot()
    def _follow(self) -> None:
        is_unplanned = self._document.plan is None and not self._planner.running
        self.setVisible(self._began_empty and is_unplanned)
