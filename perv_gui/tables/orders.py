"""The open orders, and when the plan serves each."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QMenu

from perv_core.data_edits.rows import Row
from perv_core.files.tables.names import fold
from perv_core.model import Order, Problem, Route
from perv_core.rules.order_times import next_pes
from perv_gui.base import theme
from perv_gui.base.i18n import day_name, pe_name, say, tooltip, tr
from perv_gui.state import display
from perv_gui.state.document import Document
from perv_gui.tables.fields import Field
from perv_gui.tables.model import TableModel
from perv_gui.tables.pages import TablePage
from perv_gui.tables.search import Entry, entry_of
from perv_gui.tables.view import SheetView

_WIDTHS = {"quantity": 56, "from": 80, "until": 80, "product": 70, "id": 70}
_TIMED = {"from": 124, "until": 124}


class OrderModel(TableModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "orders")
        self.sorted_by = "until"
        self.served: dict[str, Route] = {}
        self.missed: dict[str, str] = {}

    def all_fields(self, problem: Problem) -> list[Field]:
        fields = {field.key: field for field in super().all_fields(problem)}
        planned = Field("planned", tr("Planned"), tr("The day on which the plan serves it."), 80)
        listed = [*map(fields.pop, ("branch", "quantity", "until")), planned]
        rest = fields.pop("from"), *fields.values()
        listed += [replace(field, aside=True) for field in rest]
        days = (day for order in problem.orders for day in (order.start, order.until))
        widths = _WIDTHS | (_TIMED if any(isinstance(day, datetime) for day in days) else {})
        return [replace(field, width=widths.get(field.key, field.width)) for field in listed]

    def take(self, problem: Problem) -> None:
        self.problem, plan = problem, self.document.plan
        routes, shortfalls = (plan.routes, plan.shortfalls) if plan else ((), ())
        latest_first = sorted(routes, key=lambda route: -route.pe)  # a standing order has several
        self.served = {name: r for r in latest_first for stop in r.stops for name in stop.orders}
        self.missed = {short.order: short.reason for short in shortfalls}

    def order(self, row: Row) -> Order:
        return self.problem.orders[row.part]

    def search_entries(self) -> list[Entry]:
        return [
            entry_of(self.problem.branch(order.branch), order.id, order.product)
            for order in self.problem.orders
        ]

    def sort_key(self, part: int, key: str) -> Any:
        order = self.problem.orders[part]
        if key in ("from", "until"):
            return next_pes(self.problem, order)[key == "until"]
        if key == "branch":
            return fold(self.problem.label(order.branch))
        return super().sort_key(part, key)

    def label(self, row: Row) -> str:
        return tr("order {id}", id=self.order(row).id)

    def value(self, row: Row, key: str) -> Any:
        if key != "planned":
            return super().value(row, key)
        route = self.served.get(self.order(row).id)
        return route and route.pe

    def text(self, row: Row, field: Field) -> str:
        order = self.order(row)
        if field.key == "branch":
            return self.problem.label(order.branch)
        statuses = {order.status, self.problem.branch(order.branch).status} - {"active"}
        if field.key == "planned" and statuses:
            return display.status_name(min(statuses))
        if field.key == "planned":
            pe = self.value(row, "planned")
            day = day_name(self.problem, pe) if pe else ""
            return f"⚠ {day}".strip() if order.id in self.missed else day
        if field.key in ("from", "until"):
            return display.order_days(self.problem, order)[field.key == "until"] or field.empty
        return super().text(row, field)

    def ink(self, row: Row, field: Field) -> str | None:
        if field.key == "planned":
            return theme.colours().bad if self.order(row).id in self.missed else None
        return super().ink(row, field)

    def tip(self, row: Row, field: Field) -> str:
        order = self.order(row)
        lines = [display.order_line(self.problem, order)]
        if route := self.served.get(order.id):
            when = pe_name(self.problem, route.pe)
            lines.append(tr("Planned for {days}", days=f"{when}, {route.vehicle}"))
        if order.id in self.missed:
            lines.append(say(self.missed[order.id]))
        return tooltip(*lines, title=self.problem.label(order.branch))

    def can_edit(self, row: Row, field: Field) -> bool:
        return field.column is not None and field.key != "branch"


class OrderPage(TablePage):
    order_wanted = Signal()
    order_opened = Signal(str)
    table: OrderModel

    def __init__(self, document: Document) -> None:
        super().__init__(SheetView(OrderModel(document)), tr("Orders"))
        self.add.setText(tr("Take an order…"))
        self.add.setToolTip(tr("Take an order"))
        self.view.selectionModel().selectionChanged.connect(self._select_branches)

    def _add(self) -> None:
        self.order_wanted.emit()

    def _show_count(self) -> None:
        super()._show_count()
        if not self.table.parts:
            self.view.empty_text = tr("There are no open orders. Press + to take one.")

    def _select_branches(self) -> None:
        if orders := [self.table.order(row) for row in self.view.selected_rows()]:
            self.document.select(order.branch for order in orders)

    def _open_at(self, here: QModelIndex) -> None:
        row = self.table.rows[here.row()]
        if not self.table.can_edit(row, self.table.fields[here.column()]):
            self.order_opened.emit(self.table.order(row).id)

    def fill_menu(self, menu: QMenu) -> None:
        super().fill_menu(menu)
        if len(rows := self.view.selected_rows()) == 1:
            name = self.table.order(rows[0]).id
            self.lead_with(menu, tr("Change or place it…"), lambda: self.order_opened.emit(name))
