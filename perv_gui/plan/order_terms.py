"""What few orders ask for: a time of day, a least quantity, and coming again."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from perv_core.data_edits.orders import Day
from perv_core.messages import InputError
from perv_core.model import Order, Problem
from perv_core.model.schema import SCHEMA
from perv_gui.base.i18n import clock, tr
from perv_gui.state import display
from perv_gui.tables import cells
from perv_gui.widgets.parts import row, text_label

LEAST = SCHEMA["orders"].columns["min_quantity"]
TIME = SCHEMA["shifts"].columns["from"]
RHYTHMS = (1, 2, 3, 4, 7, 14, 21, 28)  # PEs; the table of orders takes any
LAST_MINUTE = 24 * 60 - 1


class OrderTerms(QWidget):
    changed = Signal()

    def __init__(self, problem: Problem, old: Order | None) -> None:
        super().__init__()
        self._problem = problem
        old = old or Order("", "")
        self.earliest = self._line(tr("Not before"), tr("any time"), _time_text(old.start))
        self.latest = self._line(tr("Not after"), tr("any time"), _time_text(old.until))
        self.least = self._line(
            tr("At least"), tr("all of it"), cells.typed(LEAST, old.min_quantity)
        )
        self.every = QComboBox()
        self.every.setAccessibleName(tr("Comes again"))
        self.every.addItem(tr("never"), None)
        for pes in sorted({*RHYTHMS, old.every or 1}):
            self.every.addItem(display.every(problem, pes), pes)
        self.every.setCurrentIndex(self.every.findData(old.every) if old.every else 0)
        self.every.currentIndexChanged.connect(lambda: self.changed.emit())
        lines: list[tuple[QWidget, str]] = [
            (self.least, tr("if less than the quantity will do")),
            (self.every, tr("counted from its first delivery")),
        ]
        if problem.settings.start_date:
            lines[:0] = (
                (self.earliest, tr("on its first day")),
                (self.latest, tr("on its last day")),
            )
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for field, hint in lines:
            form.addRow(field.accessibleName(), row(field, text_label(hint, "muted"), None))

    def _line(self, name: str, empty: str, text: str) -> QLineEdit:
        line = QLineEdit(text)
        line.setAccessibleName(name)
        line.setPlaceholderText(empty)
        line.setMaximumWidth(110)
        line.textChanged.connect(lambda: self.changed.emit())
        return line

    @property
    def is_used(self) -> bool:
        lines = self.earliest, self.latest, self.least
        return bool(self.every.currentData()) or any(line.text() for line in lines)

    def added_to(self, orders: Sequence[Order]) -> list[Order]:
        """They share their days. Raises `InputError` for a bad entry."""
        start, until = orders[0].start, orders[0].until
        if self.earliest.text().strip():
            start = self._at(start or 1, self.earliest.text())
        if self.latest.text().strip():
            if until is None:
                raise InputError(tr("Choose the last day, on which that time holds."))
            until = self._at(until, self.latest.text())
        least = cells.read(LEAST, self.least.text())
        if least is not None and len(orders) > 1:
            raise InputError(tr("A least quantity is for one product. Take an order for each."))
        every = self.every.currentData()
        return [
            replace(order, start=start, until=until, min_quantity=least, every=every)
            for order in orders
        ]

    def _at(self, day: datetime.date | int, text: str) -> datetime.datetime:
        date = self._problem.calendar.date(day) if isinstance(day, int) else day
        assert date is not None
        minutes = min(LAST_MINUTE, round(60 * cells.read(TIME, text)))
        return datetime.datetime.combine(date, datetime.time(*divmod(minutes, 60)))


def _time_text(day: Day) -> str:
    return clock(day.hour + day.minute / 60) if isinstance(day, datetime.datetime) else ""
