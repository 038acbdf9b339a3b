"""The page of questions that turn one sheet of customers into a case."""

import datetime
import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QDate, Qt, QTimer, Signal
from PySide6.QtWidgets import QDateEdit, QFormLayout, QFrame, QLineEdit, QScrollArea, QWidget

from perv_core.files.case.scales import stated_unit
from perv_core.files.tables.columns import READABLE
from perv_core.messages import InputError
from perv_core.model import Days, Settings
from perv_core.model.schema import SETTINGS, Column
from perv_gui.base import habits
from perv_gui.base.i18n import tr
from perv_gui.importing import questions
from perv_gui.importing.draft import Draft
from perv_gui.importing.questions import Ask, Key
from perv_gui.tables import cells, editors
from perv_gui.tables.country import DaysTaken, HolidayButton
from perv_gui.widgets.parts import column, holding, paragraph, row, text_label

_PER_MILE = {"km/h": " mph", "money/km": "/mi"}  # a draft's figures state their unit
_COUNTRY, _DAYS_OFF = ("settings", "country"), ("settings", "days_off")
_HOLIDAYS = ("settings", "also_holidays"), ("settings", "worked_holidays")


def _column(key: Key) -> Column:
    table, name = key
    return SETTINGS[name] if table == "settings" else READABLE[table][name]


class FirstPlanPage(QScrollArea):
    """Writes the answers into the draft."""

    edited = Signal()

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self.editors: dict[Key, QWidget] = {}
        self._own: set[Key] = set()  # the answers that the user gave, now or last time
        if draft.is_typed("vehicles") and draft.value("vehicles", "cost_per_km"):
            proposed = questions.first_proposals(draft) | questions.local_proposals(draft)
            self._own = proposed.keys() - {("branches", "read_on")}
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)

    def show_questions(self) -> None:
        """The cursor goes to the first that has no answer."""
        self._propose(questions.first_proposals(self._draft), over=False)
        self._propose(questions.local_proposals(self._draft))
        self.edited.emit()
        self._lay_out()
        if unanswered := questions.pending(self._draft):
            self.focus(unanswered[0])

    def focus(self, ask: Ask) -> None:
        self.editors[ask.key].setFocus()

    def _propose(self, proposed: dict[Key, str], *, over: bool = True) -> None:
        draft = self._draft
        asked = {ask.key for ask in questions.open_asks(draft)}
        for key, text in proposed.items():
            is_open = key in asked or (key[0] == "settings" and draft.is_typed("settings"))
            if is_open and key not in self._own and (over or not draft.value(*key)):
                draft.set_value(*key, text)

    def _lay_out(self) -> None:
        self.editors = {}
        groups = questions.asks_of(self._draft)
        with habits.following(Settings(country=self._draft.value(*_COUNTRY))):
            forms = [self._form(title, asks) for title, asks in groups.items()]
        self._show_holidays()
        intro = tr(
            "A first plan needs these. The bold ones must be typed, and the others are proposals. "
            "For more depots or kinds of truck, use their tables on the left."
        )
        sides = row(column(*forms[:2], None, gap=10), column(*forms[2:], None, gap=10), gap=24)
        self.setWidget(holding(column(paragraph(intro, "muted"), sides, None, margin=6, gap=10)))
        for first, second in pairwise(self.editors.values()):
            self.setTabOrder(first, second)

    def _form(self, title: str, asks: list[Ask]) -> QWidget:
        letter = self.fontMetrics().averageCharWidth()
        form = QFormLayout()
        form.setContentsMargins(12, 0, 0, 0)
        form.setVerticalSpacing(3)
        for ask in asks:
            label = text_label(ask.title, "heading" if ask.needed else "")
            label.setMinimumWidth(letter * 21)
            editor = self.editors[ask.key] = self._editor(ask)
            editor.setAccessibleName(ask.title)
            editor.setFixedWidth(letter * (48 if ask.key == _COUNTRY else 26))
            form.addRow(label, row(editor, text_label(ask.hint, "muted"), None))
        return holding(column(text_label(title.upper(), "muted"), form, gap=4))

    def _editor(self, ask: Ask) -> QWidget:
        value, declared = self._draft.value(*ask.key), _column(ask.key)
        if ask.key in _HOLIDAYS:
            button = HolidayButton()
            button.chosen.connect(self._take_off)
            return button
        if declared.kind in ("date", "moment"):
            day = QDateEdit(QDate.fromString(value, Qt.DateFormat.ISODate))
            day.setDisplayFormat("ddd d MMM yyyy")
            day.setCalendarPopup(True)
            day.dateChanged.connect(lambda date: self._answer(ask.key, str(date.toPython())))
            return day
        editor = editors.editor_for(replace(declared, refers=""))
        if declared.unit in _PER_MILE or declared.kind == "clock":
            with suppress(InputError):  # the check tells of it
                value = cells.typed_locally(declared, cells.read(declared, value))
        editors.set_text(editor, value)
        if isinstance(editor, QLineEdit):
            editor.setPlaceholderText(
                stated_unit(self._draft.sources) if ask.column == "unit" else ""
            )
            editor.textChanged.connect(partial(self._answer, ask.key))
        else:
            editors.when_entered(editor, lambda: self._answer(ask.key, editors.text_of(editor)))
        return editor

    def _answer(self, key: Key, text: str) -> None:
        draft = self._draft
        text = text.strip()
        if questions.habits_for(draft).miles and re.fullmatch(r"[\d.,]+", text):
            text += _PER_MILE.get(_column(key).unit, "")
        draft.set_value(*key, text)
        self._own.add(key)
        if key == _COUNTRY:
            self._propose(questions.local_proposals(draft))
            if (taken := self._taken()).off:
                self._take_off(taken.within(text))
            QTimer.singleShot(0, self, self._follow_country)  # its own box is among those replaced
        self._show_holidays()
        self.edited.emit()

    def _follow_country(self) -> None:
        self._lay_out()
        self.editors[_COUNTRY].setFocus()

    def _read(self, key: Key) -> object:
        with suppress(InputError):
            return cells.read(_column(key), self._draft.value(*key))
        return None

    def _taken(self) -> DaysTaken:
        days = self._read(_DAYS_OFF)
        also, worked = (
            names if isinstance(names, tuple) else () for names in map(self._read, _HOLIDAYS)
        )
        return DaysTaken(isinstance(days, Days) and days.holidays, also, worked)

    def _show_holidays(self) -> None:
        button, start = self.editors.get(_HOLIDAYS[0]), self._read(("settings", "start_date"))
        if isinstance(button, HolidayButton) and isinstance(start, datetime.date):
            button.show_days(self._draft.value(*_COUNTRY), start, self._taken())

    def _take_off(self, taken: DaysTaken) -> None:
        for key, names in zip(_HOLIDAYS, taken[1:], strict=True):
            self._draft.set_value(*key, cells.typed(_column(key), names))
        days, line = self._read(_DAYS_OFF), self.editors[_DAYS_OFF]
        days = replace(days if isinstance(days, Days) else Days(), holidays=taken.off)
        assert isinstance(line, QLineEdit)
        line.setText(cells.typed_locally(_column(_DAYS_OFF), days))
        self._answer(_DAYS_OFF, line.text())
