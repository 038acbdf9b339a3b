"""The left panel: a tab for each of the case's tables."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QTabWidget

from perv_core.model.schema import SCHEMA
from perv_gui.base.i18n import say, tr
from perv_gui.state.document import Document
from perv_gui.tables.orders import OrderPage
from perv_gui.tables.pages import BranchPage, plain_page
from perv_gui.tables.settings import SettingsPage
from perv_gui.widgets.parts import menu_button, menu_text


class DataPanel(QTabWidget):
    order_wanted = Signal(object)  # for a branch, by its id, or for None
    card_wanted = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.branches, self.settings = BranchPage(document), SettingsPage(document)
        self.depots = plain_page(document, "depots", tr("Depots"))
        self.vehicles = plain_page(document, "vehicles", tr("Vehicles"))
        self.products = plain_page(document, "products", tr("Products"))
        # These have a tab only once the case uses them, or the dispatcher asks.
        self.orders = OrderPage(document)
        self.optional = {
            name: self.orders if name == "orders" else plain_page(document, name, say(table.title))
            for name, table in SCHEMA.items()
            if table.shown == "used" and not table.long
        }
        for page in (self.branches, self.depots, self.vehicles, self.products):
            self.addTab(page, page.view.accessibleName())
        self.addTab(self.settings, tr("Settings"))
        for page in self.optional.values():
            self.setTabVisible(self.addTab(page, page.view.accessibleName()), False)
        self.tabBar().moveTab(self.indexOf(self.orders), 1)
        self.branches.order_wanted.connect(self.order_wanted)
        self.branches.card_wanted.connect(self.card_wanted)
        self.orders.order_wanted.connect(lambda: self.order_wanted.emit(None))
        self.more = menu_button("", self._list_tables)
        self.more.setToolTip(tr("All tables"))
        self.more.setAccessibleName(tr("All tables"))
        self.more.setFixedWidth(22)
        self.setCornerWidget(self.more)
        self._document = document
        document.problem_changed.connect(self._show_used)
        document.opened.connect(self._hide_unused)
        self._show_used()
        self.tabBar().setStyleSheet("QTabBar::tab { padding: 5px 5px; }")

    def _show_used(self) -> None:
        for name, page in self.optional.items() if self._document.is_open else ():
            if getattr(self._document.problem, name):
                self.setTabVisible(self.indexOf(page), True)

    def _hide_unused(self) -> None:
        for name, page in self.optional.items():
            if not getattr(self._document.problem, name):
                if self.currentWidget() is page:
                    self.setCurrentWidget(self.branches)
                self.setTabVisible(self.indexOf(page), False)

    def _list_tables(self, menu: QMenu) -> None:
        for tab in range(self.count()):
            menu.addAction(menu_text(self.tabText(tab)), partial(self.show_tab, tab))

    def show_tab(self, tab: int) -> None:
        self.setTabVisible(tab, True)
        self.setCurrentIndex(tab)

    def find_branch(self) -> None:
        self.setCurrentWidget(self.branches)
        self.branches.search.setFocus()
        self.branches.search.selectAll()
