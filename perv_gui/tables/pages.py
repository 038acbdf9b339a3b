"""A table with its search, its buttons and the line that says why an edit was refused."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QModelIndex, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QToolButton, QWidget

from perv_core.data_edits.rows import WHOLE, Row, with_product, with_twin_tank
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.tables.adding import WITH_FORMS, new_record_dialog, record_dialog
from perv_gui.tables.branch_view import BranchView
from perv_gui.tables.branches import BranchModel, filters
from perv_gui.tables.fields import SUMMARY, fields_of
from perv_gui.tables.model import TableModel, title_of
from perv_gui.tables.view import SheetView
from perv_gui.widgets.parts import (
    action,
    column,
    menu_button,
    menu_text,
    row,
    text_label,
    toggle_button,
    tool_button,
)
from perv_gui.widgets.refusal import Refusal


class TablePage(LazyPanel):
    def __init__(self, view: SheetView, title: str, *extras: QWidget) -> None:
        document = view.table.document
        super().__init__(document, document.plan_changed)
        self.view, self.table = view, view.table
        self.search, self.refusal, self.count = QLineEdit(), Refusal(), text_label(style="muted")
        self.search.setPlaceholderText(tr("Search"))
        self.search.setClearButtonEnabled(True)
        self.search.setMinimumWidth(60)
        self.add = action(self, tr("Add a row"), self._add, "plus", tip=tr("Add a row"))
        self.remove = action(
            self, tr("Remove the rows"), self._remove, "minus", tip=tr("Remove the selected rows")
        )
        self.details = toggle_button(tr("Full width"), "arrow-expand-horizontal")
        self.details.setToolTip(tr("Every column, across the whole window (Shift+F11)"))
        self.more = menu_button(tr("Table"), self.fill_menu)
        self.count.setMinimumWidth(1)
        self._first_order = self.table.sorted_by
        top = row(self.search, *extras, *map(tool_button, (self.add, self.remove)), margin=3, gap=3)
        bottom = row(self.count, None, self.more, self.details, margin=2)
        self.setLayout(column(top, view, self.refusal, bottom))
        self.details.toggled.connect(self._ask)
        view.setAccessibleName(title)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(self._offer_menu)
        view.doubleClicked.connect(self._open_at)
        self.search.textChanged.connect(self._ask)
        self.table.answered.connect(self.refusal.show_error)
        self.table.refreshed.connect(self._show_count)
        document.opened.connect(self._start_afresh)

    def redraw(self) -> None:
        self.refusal.show_error(None)
        self.table.refresh(typing=self.view.is_typing)

    def show_everything(self) -> None:
        self.search.clear()

    def _start_afresh(self) -> None:
        self.show_everything()
        self.table.asked.clear()
        self.table.sorted_by, self.table.descending = self._first_order, False
        self.follow()
        self.view.setCurrentIndex(QModelIndex())
        self.view.verticalScrollBar().setValue(0)
        self.view.horizontalScrollBar().setValue(0)

    def _list_rules(self, menu: QMenu) -> None:
        """The columns that only some trades need. One that is in use cannot be hidden."""
        rules = [
            field for field in fields_of(self.table.table, self.table.problem) if field.is_rule
        ]
        if rules:
            menu = menu.addMenu(tr("Rules"))
            menu.setToolTipsVisible(True)
        for field in rules:
            if field.column:
                entry = menu.addAction(menu_text(say(field.column.title)))
                entry.setToolTip(tooltip(field.tip))
                entry.setCheckable(True)
                entry.setChecked(not field.detail or field.key in self.table.asked)
                entry.setEnabled(field.detail)
                entry.toggled.connect(partial(self.show_column, field.key))

    def show_column(self, key: str, shown: bool = True) -> None:
        self.table.asked = self.table.asked | {key} if shown else self.table.asked - {key}
        self.follow()
        if shown and self.table.rows:
            line = max(0, self.view.currentIndex().row())
            cell = self.table.index(line, [field.key for field in self.table.fields].index(key))
            self.view.setCurrentIndex(cell)
            self.view.setFocus()
            QTimer.singleShot(50, self, lambda: self.view.scrollTo(self.view.currentIndex()))

    def _ask(self) -> None:
        self.table.search, self.table.detailed = self.search.text(), self.details.isChecked()
        self.follow()

    def _show_count(self) -> None:
        listed, total = len({row.part for row in self.table.rows}), len(self.table.parts)
        text = tr("{listed:,} of {total:,}", listed=listed, total=total)
        for field in self.table.fields:
            if field.key == self.table.sorted_by:
                title = title_of(field).partition(" (")[0]
                text += f" · {title} {'↓' if self.table.descending else '↑'}"
        self.count.setText(text)
        self.view.empty_text = (
            tr("No row matches.") if total else tr("This table is empty. Press + to add a row.")
        )

    def _add(self) -> None:
        """At full width a row is typed as in a spreadsheet."""
        self.show_everything()
        if self.table.table in WITH_FORMS and not self.table.detailed:
            new_record_dialog(self.document, self.table.table, self.window()).open()
            return
        if not self.table.add():
            return
        new = len(self.table.parts) - 1
        self.view.select_lines([[row.part for row in self.table.rows].index(new)], 0)
        self.view.setFocus()
        # Not before the view has made room for its scroll bar.
        QTimer.singleShot(50, self, lambda: self.view.scrollTo(self.view.currentIndex()))

    def _remove(self) -> None:
        if rows := self.view.selected_rows():
            self.table.remove(rows)
        else:
            self.refusal.show_text(tr("Select the rows to remove first."))

    def fill_menu(self, menu: QMenu) -> None:
        """The table's own commands, under its button and on a right click."""
        menu.addAction(tr("Copy"), self.view.copy)
        menu.addAction(tr("Copy the table, with its header"), self.view.copy_table)
        menu.addAction(tr("Paste"), self.view.paste)
        menu.addAction(tr("Clear cells"), self.view.clear_cells)
        menu.addSeparator()
        menu.addActions([self.add, self.remove])
        self._list_rules(menu)
        if len(rows := self.view.selected_rows()) == 1 and self.table.table in WITH_FORMS:
            self.lead_with(menu, tr("Open its form"), partial(self.open_form, rows[0]))

    def open_form(self, row: Row) -> None:
        record_dialog(self.document, self.table.table, row.part, self.window()).open()

    def _open_at(self, index: QModelIndex) -> None:
        if index.column() == 0 and self.table.table in WITH_FORMS:
            # Not before the cell's own editor, which the double click opens too, can be shut.
            QTimer.singleShot(0, self, partial(self._leave_for_form, self.table.rows[index.row()]))

    def _leave_for_form(self, row: Row) -> None:
        self.view.finish_typing()
        self.open_form(row)

    def lead_with(self, menu: QMenu, text: str, run: Callable[[], object], icon: str = "") -> None:
        """Puts an entry at the top of the menu."""
        first = menu.actions()[0]
        menu.insertAction(first, action(menu, text, run, icon))
        menu.insertSeparator(first)

    def _offer_menu(self, position: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fill_menu(menu)
        menu.popup(self.view.viewport().mapToGlobal(position))


class BranchPage(TablePage):
    order_wanted = Signal(object)  # for a branch, by its id, or for None
    card_wanted = Signal(str)
    menu_wanted = Signal(QPoint)  # the selection's, at a point of the screen
    view: BranchView
    table: BranchModel

    def __init__(self, document: Document) -> None:
        self.filter = QComboBox()
        for key, title in filters().items():
            self.filter.addItem(title, key)
        self.filter.setAccessibleName(tr("Which branches to list"))
        self.order = QToolButton()
        view = BranchView(BranchModel(document))
        super().__init__(view, tr("Branches"), self.filter, self.order)
        tip = tr("Take an order from the branch that you selected or searched for")
        self.order.setDefaultAction(
            action(self, tr("Take an order…"), self._take_order, "phone-plus", tip=tip)
        )
        self.search.setPlaceholderText(tr("Name or phone"))
        self.search.setToolTip(tr("Any words of a branch, or its phone. Enter opens the first."))
        self.search.returnPressed.connect(self._open_first)
        view.card_wanted.connect(self.card_wanted)
        self.filter.currentIndexChanged.connect(self._ask)
        document.selection_changed.connect(self._follow_selection)
        document.pe_changed.connect(self._follow_pe)

    def redraw(self) -> None:
        super().redraw()
        self.view.show_selection()

    def show_everything(self) -> None:
        super().show_everything()
        self.filter.setCurrentIndex(0)

    def _ask(self) -> None:
        self.table.filter = self.filter.currentData()
        super()._ask()

    def _add(self) -> None:
        self.show_everything()
        new_record_dialog(self.document, "branches", self.window()).open()

    def _open_first(self) -> None:
        if self.search.text().strip() and self.table.rows:
            name = self.table.problem.branches[self.table.rows[0].part].id
            self.search.selectAll()  # for the next caller
            self.document.select([name])
            self.card_wanted.emit(name)

    def _take_order(self) -> None:
        branches = self.table.problem.branches
        listed = {branches[row.part].id for row in self.table.rows}
        chosen = listed if len(listed) == 1 else listed.intersection(self.document.selection)
        self.order_wanted.emit(chosen.pop() if len(chosen) == 1 else None)

    def _follow_selection(self) -> None:
        if self.isVisible() and not self.stale:
            self.view.show_selection()
        else:
            self.follow()

    def _follow_pe(self) -> None:
        if self.table.filter == "shown":
            self.follow()

    def _offer_menu(self, position: QPoint) -> None:
        """A branch has a stop's menu. Its data, and a block of stocks, have the cells' menu."""
        here, names = self.view.currentIndex(), self.view.selected_branches()
        key = self.table.fields[here.column()].key
        if names and key in SUMMARY and (key != "level" or len(names) == 1):
            self.menu_wanted.emit(self.view.viewport().mapToGlobal(position))
        else:
            super()._offer_menu(position)

    def fill_menu(self, menu: QMenu) -> None:
        super().fill_menu(menu)
        problem = self.table.problem
        if any(len(branch.items) > 1 for branch in problem.branches):
            every = QAction(tr("A row for each product"), menu, checkable=True)
            every.setChecked(self.table.opened >= problem.branch_index.keys())
            every.toggled.connect(partial(self.table.open_rows, problem.branch_index))
            menu.addAction(every)
        if problem.products and self.view.selected_rows():
            products = menu.addMenu(tr("Add a product"))
            for product in problem.products:
                products.addAction(menu_text(product.id), partial(self.add_product, product.id))
        if len(rows := self.view.selected_rows()) == 1 and rows[0].item != WHOLE:
            menu.addAction(tr("Add a twin tank"), partial(self.add_twin_tank, rows[0]))

    def add_twin_tank(self, row: Row) -> None:
        self.table.opened.add(self.table.problem.branches[row.part].id)
        self.table.apply(tr("Add a twin tank"), lambda: with_twin_tank(self.table.problem, row))

    def add_product(self, product: str) -> None:
        parts = {row.part for row in self.view.selected_rows()}
        self.table.opened |= set(self.view.selected_branches())
        self.table.apply(
            tr("Add the product {product}", product=product),
            lambda: with_product(self.table.problem, parts, product),
        )


def plain_page(document: Document, table: str, title: str) -> TablePage:
    return TablePage(SheetView(TableModel(document, table)), title)
