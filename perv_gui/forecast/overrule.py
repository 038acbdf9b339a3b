"""The line in which the dispatcher overrules a forecast for some dates."""

import datetime
from functools import partial

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QDateEdit, QLineEdit, QPushButton, QWidget

from perv_core.data_edits.own_forecast import with_own_forecast
from perv_core.demand.daily import daily_of
from perv_core.messages import InputError
from perv_core.model.schema import SCHEMA
from perv_gui.base.i18n import tr
from perv_gui.state.document import Document
from perv_gui.tables import cells
from perv_gui.widgets.parts import column, row, text_label
from perv_gui.widgets.refusal import Refusal


class OverruleForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._item = document, 0
        self._start: datetime.date | None = None
        self.first, self.last = _date_box(tr("First day")), _date_box(tr("Last day"))
        self.amount, self.refusal = QLineEdit(), Refusal()
        self.amount.setAccessibleName(tr("Amount"))
        self.amount.setFixedWidth(90)
        self.overrule, self.restore = QPushButton(tr("Overrule")), QPushButton(tr("Restore"))
        self.restore.setToolTip(tr("Use the forecast again on those days."))
        line = row(
            text_label(tr("From")),
            self.first,
            text_label(tr("to")),
            self.last,
            text_label(tr("it will use, each day:")),
            self.amount,
            self.overrule,
            self.restore,
            None,
        )
        self.setLayout(column(text_label(tr("Own forecast"), "heading"), line, self.refusal, gap=4))
        self.first.dateChanged.connect(self.last.setMinimumDate)
        self.amount.textChanged.connect(lambda text: self.overrule.setEnabled(bool(text.strip())))
        self.amount.returnPressed.connect(self.overrule.click)
        self.overrule.setEnabled(False)
        self.overrule.clicked.connect(
            lambda: self._apply(tr("Overrule the forecast"), self.amount.text())
        )
        self.restore.clicked.connect(lambda: self._apply(tr("Restore the forecast"), None))

    def show_item(self, item: int) -> None:
        daily, self._item = daily_of(self._document.problem), item
        self.restore.setEnabled(item in daily.overrules)
        self.refusal.show_error(None)
        if (start := daily.start) != self._start:
            self._start = start
            self.first.setDate(QDate(start.year, start.month, start.day))
            self.last.setDate(self.first.date().addDays(6))

    def _apply(self, title: str, text: str | None) -> None:
        problem = self._document.problem
        first, last = (
            datetime.date(d.year(), d.month(), d.day())
            for d in (self.first.date(), self.last.date())
        )
        try:
            amount = None if text is None else cells.read(SCHEMA["demand"].columns["amount"], text)
            key = daily_of(problem).keys[self._item]
            self._document.edit_problem(
                title, partial(with_own_forecast, problem, key, first, last, amount)
            )
        except InputError as error:
            self.refusal.show_error(error)
        else:
            self.amount.clear()


def _date_box(name: str) -> QDateEdit:
    box = QDateEdit()
    box.setCalendarPopup(True)
    box.setAccessibleName(name)
    box.setDateRange(QDate(1900, 1, 1), QDate(9001, 1, 1))
    box.setDisplayFormat("ddd d MMM yyyy")
    box.setMinimumWidth(box.sizeHint().width() + 12)
    return box
