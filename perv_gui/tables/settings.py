"""The case's settings as a form, with the local habits and the expert ones folded away."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QFrame, QLabel, QLineEdit, QScrollArea, QWidget

from perv_core.data_edits.rows import as_shown, as_stored
from perv_core.messages import InputError
from perv_core.model import Settings
from perv_core.model.schema import SETTINGS
from perv_gui.base import research
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.tables import cells, editors
from perv_gui.tables.country import DaysTaken, HolidayButton
from perv_gui.widgets.parts import column, fold_button, holding, text_label
from perv_gui.widgets.refusal import Refusal
from perv_gui.widgets.typing import TypedInto

WIDEST_FIELD = 340
HABITS = ("show_distances", "show_times", "show_stocks", "show_addresses", "paper")
RESEARCH = ("prices", "price_scale", "safety", "look_ahead", "regularity", "round_distances")
_BY_HOLIDAY_LIST = ("also_holidays", "worked_holidays")


def _days_taken(settings: Settings) -> DaysTaken:
    return DaysTaken(settings.days_off.holidays, settings.also_holidays, settings.worked_holidays)


def _taking(settings: Settings, taken: DaysTaken) -> Settings:
    days_off = replace(settings.days_off, holidays=taken.off)
    return replace(
        settings, days_off=days_off, also_holidays=taken.also, worked_holidays=taken.worked
    )


class SettingsPage(LazyPanel, TypedInto):
    def __init__(self, document: Document) -> None:
        super().__init__(document, document.problem_changed)
        self.editors: dict[str, editors.Editor] = {}
        self._labels: dict[str, QLabel] = {}
        self.refusal = Refusal()
        self.holidays = HolidayButton()
        self.holidays.chosen.connect(self._take_off)
        everyday = self._form(key for key, one in SETTINGS.items() if one.shown == "always")
        self.habits = self._form(HABITS)
        taken = (*self.editors, *_BY_HOLIDAY_LIST, *RESEARCH)
        self.expert = self._form([key for key in SETTINGS if key not in taken])
        local = fold_button(tr("Local habits"), "earth", self.habits)
        self.unfold = fold_button(tr("Expert settings"), "tune", self.expert)
        self.research = holding(
            column(text_label(tr("Research"), "heading"), self._form(RESEARCH), gap=6)
        )
        parts = everyday, local, self.habits, self.unfold, self.expert, self.research, None
        scroll = QScrollArea()
        scroll.setWidget(holding(column(*parts, margin=8, gap=8)))
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        self.setLayout(column(self.refusal, scroll))
        research.follow(self, self.research.setVisible)

    def _form(self, keys: Iterable[str]) -> QWidget:
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for key in keys:
            setting = SETTINGS[key]
            label = self._labels[key] = text_label()
            label.setMinimumWidth(120)
            editor = self.editors[key] = editors.editor_for(setting)
            editor.setAccessibleName(say(setting.title))
            editor.setMaximumWidth(WIDEST_FIELD)
            if isinstance(editor, QLineEdit) and not setting.empty:
                editor.setPlaceholderText(tr("none"))
            editors.when_entered(editor, partial(self._enter, key))
            for widget in (label, editor):
                widget.setToolTip(tooltip(say(setting.help)))
            form.addRow(label, editor)
            if key == "country":
                form.addRow(text_label(tr("Holidays off")), self.holidays)
        return holding(form)

    def _value(self, key: str) -> Any:
        problem = self.document.problem
        if key == "case_name":
            return problem.name
        return as_shown(problem, key, getattr(problem.settings, key))

    def redraw(self) -> None:
        self.refusal.show_error(None)
        for key, editor in self.editors.items():
            self._labels[key].setText(cells.title(SETTINGS[key]))
            editors.set_text(editor, cells.typed_locally(SETTINGS[key], self._value(key)))
        settings = self.document.problem.settings
        self.holidays.show_days(settings.country, settings.start_date, _days_taken(settings))

    def _entered(self, key: str) -> Any:
        setting, text = SETTINGS[key], editors.text_of(self.editors[key])
        if text == cells.typed_locally(setting, self._value(key)):
            return self._value(key)
        # A share is shown in percent, so a bare 15 is 15%.
        if text and setting.unit == "share" and not text[0].isalpha():
            text = text.rstrip("% ") + "%"
        value = cells.read_locally(setting, text)
        return setting.default if value is None else value

    @property
    def is_typing(self) -> bool:
        return isinstance(line := self.focusWidget(), QLineEdit) and line.isModified()

    def finish_typing(self) -> bool:
        typed = [key for key, editor in self.editors.items() if editor is self.focusWidget()]
        return all(map(self._enter, typed))

    def _enter(self, key: str) -> bool:
        """False if the value is refused."""
        if self.stale:
            return True
        problem, title = self.document.problem, say(SETTINGS[key].title)
        try:
            if (value := self._entered(key)) == self._value(key):
                return True
            if key == "case_name":
                problem = replace(problem, name=value)
            else:
                settings = replace(problem.settings, **{key: as_stored(problem, key, value)})
                if key == "country":
                    settings = _taking(settings, _days_taken(settings).within(value))
                problem = replace(problem, settings=settings)
            self.document.edit_problem(tr("Change the setting {name}", name=title), problem)
        except InputError as error:
            self.redraw()
            self.refusal.show_error(error)
            return False
        return True

    def _take_off(self, taken: DaysTaken) -> None:
        problem = self.document.problem
        try:
            self.document.edit_problem(
                tr("Change the setting {name}", name=tr("Holidays off")),
                replace(problem, settings=_taking(problem.settings, taken)),
            )
        except InputError as error:
            self.refusal.show_error(error)
