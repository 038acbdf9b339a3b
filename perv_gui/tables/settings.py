"""The case's settings as a form, with the expert ones folded away."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QLineEdit,
    QScrollArea,
    QToolButton,
    QWidget,
)

from perv_core.data_edits.rows import as_shown, as_stored
from perv_core.messages import InputError
from perv_core.model.schema import SETTINGS
from perv_gui.base import theme
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.tables import cells
from perv_gui.widgets.parts import column, holding, text_label
from perv_gui.widgets.refusal import Refusal
from perv_gui.widgets.typing import TypedInto

Titles = dict[str, tuple[str, str]]


def _titles(*, everyday: bool) -> Titles:
    return {
        name: (say(setting.title), say(setting.help))
        for name, setting in SETTINGS.items()
        if (setting.shown == "always") == everyday
    }


class SettingsPage(LazyPanel, TypedInto):
    def __init__(self, document: Document) -> None:
        super().__init__(document, document.problem_changed)
        self.editors: dict[str, QWidget] = {}
        self._titles = _titles(everyday=True) | _titles(everyday=False)
        self.refusal, self.unfold = Refusal(), QToolButton()
        self.expert = self._form(_titles(everyday=False))
        self.unfold.setText(tr("Expert settings"))
        self.unfold.setIcon(theme.icon("tune"))
        self.unfold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.unfold.setCheckable(True)
        self.unfold.toggled.connect(self.expert.setVisible)
        self.expert.hide()
        everyday, scroll = self._form(_titles(everyday=True)), QScrollArea()
        scroll.setWidget(holding(column(everyday, self.unfold, self.expert, None, margin=8, gap=8)))
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        self.setLayout(column(self.refusal, scroll))

    def _form(self, titles: Titles) -> QWidget:
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for key, (title, tip) in titles.items():
            label, editor = text_label(title), self._editor(key)
            label.setMinimumWidth(120)
            editor.setAccessibleName(title)
            for widget in (label, editor):
                widget.setToolTip(tooltip(tip))
            form.addRow(label, editor)
            self.editors[key] = editor
        return holding(form)

    def _editor(self, key: str) -> QWidget:
        setting, enter = SETTINGS[key], partial(self._enter, key)
        if setting.kind == "flag":
            tick = QCheckBox()
            tick.clicked.connect(lambda: enter())
            return tick
        if setting.kind == "choice":
            box = QComboBox()
            for choice, title in setting.choices.items():
                box.addItem(say(title), choice)
            box.activated.connect(lambda: enter())
            return box
        line = QLineEdit()
        line.setPlaceholderText(say(setting.empty) or tr("none"))
        line.editingFinished.connect(enter)
        return line

    def _value(self, key: str) -> Any:
        problem = self.document.problem
        if key == "case_name":
            return problem.name
        return as_shown(problem, key, getattr(problem.settings, key))

    def redraw(self) -> None:
        self.refusal.show_error(None)
        for key, editor in self.editors.items():
            value = self._value(key)
            if isinstance(editor, QCheckBox):
                editor.setChecked(value)
            elif isinstance(editor, QComboBox):
                editor.setCurrentIndex(editor.findData(value))
            elif isinstance(editor, QLineEdit):
                editor.setText(cells.typed(SETTINGS[key], value))

    def _entered(self, key: str) -> Any:
        editor = self.editors[key]
        if isinstance(editor, QCheckBox):
            return editor.isChecked()
        if isinstance(editor, QComboBox):
            return editor.currentData()
        setting, text = SETTINGS[key], editor.property("text").strip()
        if text == cells.typed(setting, self._value(key)):
            return self._value(key)
        # A share is shown in percent, so a bare 15 is 15%.
        if text and setting.unit == "share" and not text[0].isalpha():
            text = text.rstrip("% ") + "%"
        value = cells.read(setting, text)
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
        problem, title = self.document.problem, self._titles[key][0]
        try:
            if (value := self._entered(key)) == self._value(key):
                return True
            if key == "case_name":
                problem = replace(problem, name=value)
            else:
                value = as_stored(problem, key, value)
                problem = replace(problem, settings=replace(problem.settings, **{key: value}))
            self.document.edit_problem(tr("Change the setting {name}", name=title), problem)
        except InputError as error:
            self.redraw()
            self.refusal.show_error(error)
            return False
        return True
