"""What an order asks for: the branch, the quantities and the days."""

import datetime
from dataclasses import replace

from PySide6.QtCore import QStringListModel, Signal, Slot
from PySide6.QtWidgets import QComboBox, QCompleter, QFormLayout, QLineEdit, QWidget

from perv_core.data_edits.orders import Day, new_orders
from perv_core.messages import InputError
from perv_core.model import Branch, Order, Problem
from perv_core.model.orders import is_whole_packs
from perv_core.model.schema import SCHEMA
from perv_core.stock import outlook
from perv_gui.base.i18n import address, amount, tr
from perv_gui.plan.order_terms import OrderTerms
from perv_gui.state import display
from perv_gui.tables import cells
from perv_gui.tables.search import Query, branch_entries
from perv_gui.widgets.parts import fold_button, holding, paragraph, row, searchable_box, text_label

QUANTITY = SCHEMA["orders"].columns["quantity"]
LATER_PES = 14  # offered after the last of this week


class OrderForm(QWidget):
    """`old` is the order that is being changed, if any."""

    changed = Signal()

    def __init__(self, problem: Problem, branch: str | None, old: Order | None) -> None:
        super().__init__()
        self._problem, self._old = problem, old
        self._titles = {_title(problem, place): place.id for place in problem.branches}
        self.who = searchable_box(sorted(self._titles), tr("Branch"), tr("Name, id or phone"))
        self.matches = QStringListModel(self)
        finder = QCompleter(self.matches, self)
        finder.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.who.setCompleter(finder)
        self.about = paragraph(style="muted")
        self.quantities: dict[str, QLineEdit] = {}
        self._goods = QFormLayout()
        self._goods.setContentsMargins(0, 0, 0, 0)
        self.start = self._days(tr("From"), tr("now"), _whole_day(old.start) if old else None)
        last = _whole_day(old.until) if old else _day(problem, problem.settings.periods)
        self.until = self._days(tr("Until"), tr("any day"), last)
        self.terms = OrderTerms(problem, old)
        self.terms.changed.connect(self.changed)
        self.more = fold_button(tr("Hours, least quantity, repeats"), "tune", self.terms)
        self.more.setChecked(self.terms.is_used)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("&Branch"), self.who)
        form.addRow("", self.about)
        form.addRow(tr("Quantity"), holding(self._goods))
        form.addRow(
            tr("From"), row(self.start, text_label(tr("until")), self.until, None, self.more)
        )
        form.addRow("", self.terms)
        self.who.currentTextChanged.connect(self._show_branch)
        if typed := self.who.lineEdit():
            typed.textEdited.connect(self._find)
        self.start.activated.connect(self._keep_in_order)
        if branch is not None:
            self.who.setCurrentIndex(self.who.findText(_title(problem, problem.branch(branch))))
        self.who.setEnabled(old is None)

    def _days(self, name: str, empty: str, chosen: Day) -> QComboBox:
        problem, box = self._problem, QComboBox()
        box.setAccessibleName(name)
        pes = range(1, problem.settings.periods + LATER_PES + 1)
        days: list[Day] = [None, *(_day(problem, pe) for pe in pes)]
        days += [] if chosen in days else [chosen]
        for day in days:
            box.addItem(empty if day is None else display.order_day(problem, day), day)
        box.setCurrentIndex(days.index(chosen))
        box.currentIndexChanged.connect(lambda: self.changed.emit())
        return box

    @property
    def branch(self) -> Branch | None:
        name = self._titles.get(self.who.currentText())
        return None if name is None else self._problem.branch(name)

    def focus_first_gap(self) -> None:
        next(iter(self.quantities.values()), self.who).setFocus()

    @Slot(str)
    def _find(self, text: str) -> None:
        problem, query = self._problem, Query(text)
        rows = zip(problem.branches, branch_entries(problem), strict=True)
        titles = (_title(problem, branch) for branch, entry in rows if query.finds(entry))
        self.matches.setStringList(sorted(titles))

    @Slot()
    def _keep_in_order(self) -> None:
        if 0 < self.until.currentIndex() < self.start.currentIndex():
            self.until.setCurrentIndex(self.start.currentIndex())

    @Slot()
    def _show_branch(self) -> None:
        while self._goods.rowCount():
            self._goods.removeRow(0)
        problem, branch, old = self._problem, self.branch, self._old
        self.quantities = {}
        self.about.setText("" if branch is None else _about(problem, branch, old))
        before: QWidget = self.who
        for product in self._products(branch) if branch else ():
            line = self.quantities[product] = QLineEdit()
            line.setAccessibleName(product or tr("Quantity"))
            line.setMaximumWidth(110)
            line.setText(cells.typed(QUANTITY, old and old.quantity))
            line.textChanged.connect(lambda: self.changed.emit())
            assert branch is not None
            words = [text_label(f"{problem.settings.unit} {product}".strip())]
            words.append(text_label(_room(problem, branch, product), "muted"))
            self._goods.addRow(row(line, *words, None))
            self.setTabOrder(before, before := line)
        self.changed.emit()

    def _products(self, branch: Branch) -> tuple[str, ...]:
        problem = self._problem
        if self._old and (self._old.quantity or self._old.product):
            return (problem.order_product(self._old),)
        return problem.order_choices(branch)

    def orders(self) -> tuple[Order, ...]:
        """None while something has yet to be filled in. Raises `InputError` for a bad quantity."""
        problem, branch, old = self._problem, self.branch, self._old
        if branch is None:
            return ()
        if branch.status != "active":
            text = tr("{branch} is on hold or closed. Make it active first.", branch=branch.label)
            raise InputError(text)
        typed = {name: cells.read(QUANTITY, line.text()) for name, line in self.quantities.items()}
        wanted = {name: quantity for name, quantity in typed.items() if quantity is not None}
        for name, quantity in wanted.items():
            if not is_whole_packs(quantity, pack := problem.product(name).pack):
                raise InputError(tr("Write a multiple of {pack:g}.", pack=pack))
            if 0 < (most := sum(i.capacity for i in branch.items if i.product == name)) < quantity:
                raise InputError(tr("It holds no more than {capacity}.", capacity=amount(most)))
        if not wanted and not any(item.capacity for item in branch.items):
            return ()
        days = self.start.currentData(), self.until.currentData()
        fill = {old.product if old else "": None}
        first, *others = self.terms.added_to(new_orders(problem, branch.id, wanted or fill, *days))
        return (replace(first, id=old.id) if old else first, *others)


def _day(problem: Problem, pe: int) -> datetime.date | int:
    return problem.calendar.date(pe) or pe


def _whole_day(day: Day) -> Day:
    return day.date() if isinstance(day, datetime.datetime) else day


def _title(problem: Problem, branch: Branch) -> str:
    return " · ".join(filter(None, (branch.label, branch.name and branch.id, branch.phone)))


def _about(problem: Problem, branch: Branch, old: Order | None) -> str:
    others = [order for order in problem.orders_at.get(branch.id, ()) if order is not old]
    lines = [address(branch), *(display.order_line(problem, order) for order in others[:3])]
    if any(item.capacity for item in branch.items):
        lines.append(tr("Leave the quantity empty to fill it up."))
    return "\n".join(filter(None, lines))


def _room(problem: Problem, branch: Branch, product: str) -> str:
    view = outlook(problem)
    for k in view.demand.of(problem.branch_index[branch.id]):
        if (item := view.demand.items[k]).product == product and item.capacity:
            level = view.items.opening[k]
            if served := display.served_today(problem).get(branch.id):
                level = served.stocks[served.products.index(product)]
            return tr("room for {room} today", room=amount(item.capacity - level))
    return ""
