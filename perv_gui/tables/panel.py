"""The left panel: tabs for the everyday tables, and a list of the others."""

from functools import partial

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QMenu, QTabWidget

from perv_core.model.schema import SCHEMA
from perv_gui.base.i18n import number, say, tr
from perv_gui.state.document import Document
from perv_gui.tables.orders import OrderPage
from perv_gui.tables.pages import BranchPage, plain_page
from perv_gui.tables.settings import SettingsPage
from perv_gui.widgets.parts import menu_button, menu_text


class DataPanel(QTabWidget):
    order_wanted = Signal(object)  # for a branch, by its id, or for None
    card_wanted = Signal(str)
    widened = Signal(bool)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.is_wide = False
        self.branches, self.settings = BranchPage(document), SettingsPage(document)
        self.orders = OrderPage(document)
        self.vehicles = plain_page(document, "vehicles", tr("Vehicles"))
        # Each of these has a tab only while it is open.
        self.others = {
            name: plain_page(document, name, say(table.title))
            for name, table in SCHEMA.items()
            if name not in ("branches", "orders", "vehicles") and not table.long
        }
        self.depots, self.products = self.others["depots"], self.others["products"]
        everyday = self.branches, self.orders, self.vehicles
        for page in everyday:
            self.addTab(page, page.view.accessibleName())
        self.addTab(self.settings, tr("Settings"))
        for page in self.others.values():
            self.addTab(page, page.view.accessibleName())
        self._tables = (*everyday, *self.others.values())
        for page in self._tables:
            page.details.toggled.connect(self.widen)
        self.branches.order_wanted.connect(self.order_wanted)
        self.branches.card_wanted.connect(self.card_wanted)
        self.orders.order_wanted.connect(lambda: self.order_wanted.emit(None))
        self.more = menu_button(tr("More"), self._list_others)
        self.more.setToolTip(tr("Depots, drivers and the other tables"))
        self.setCornerWidget(self.more)
        self.tabBar().setStyleSheet("QTabBar::tab { padding: 5px 5px; }")
        self.currentChanged.connect(self._show_tabs)
        document.opened.connect(self._start_afresh)
        self._show_tabs()

    @Slot(bool)
    def widen(self, wide: bool) -> None:
        """At full width every table shows all its columns, and has its tab."""
        if wide == self.is_wide:
            return
        self.is_wide = wide
        for page in self._tables:
            page.details.setChecked(wide)
        self.more.setHidden(wide)
        self._show_tabs()
        self.widened.emit(wide)

    @Slot()
    def _show_tabs(self) -> None:
        shown = self.currentWidget()
        self.blockSignals(True)
        for page in self.others.values():
            self.setTabVisible(self.indexOf(page), self.is_wide or page is shown)
        self.setCurrentWidget(shown)  # Qt moves on to a tab that it was told to show
        self.blockSignals(False)

    @Slot()
    def _start_afresh(self) -> None:
        self.setCurrentWidget(self.branches)

    def _list_others(self, menu: QMenu) -> None:
        for name, page in self.others.items():
            count = len(getattr(self._document.problem, name))
            text = f"{menu_text(page.view.accessibleName())}\t{number(count) if count else ''}"
            menu.addAction(text, partial(self.setCurrentWidget, page))

    def find_branch(self) -> None:
        self.setCurrentWidget(self.branches)
        self.branches.search.setFocus()
        self.branches.search.selectAll()
