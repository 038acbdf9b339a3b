"""The widget in which a form shows a column. Each is read and set as text that `cells` takes."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from perv_core.model import Problem
from perv_core.model.schema import Column
from perv_gui.base.i18n import say
from perv_gui.tables.country import CountryBox

Editor = QLineEdit | QComboBox | QCheckBox | CountryBox


def choices_of(column: Column, problem: Problem | None = None) -> list[tuple[str, str]]:
    """What it may be, each with its title; empty where anything may be typed."""
    if problem and column.refers == "depots" and column.kind == "text":
        return [(depot.id, depot.label) for depot in problem.depots]
    if column.kind != "choice":
        return []
    listed = [(choice, say(title)) for choice, title in column.choices.items()]
    return listed if column.default in column.choices else [("", say(column.empty)), *listed]


def editor_for(column: Column, problem: Problem | None = None) -> Editor:
    if column.name == "country":
        return CountryBox()
    if column.kind == "flag":
        return QCheckBox()
    if choices := choices_of(column, problem):
        box = QComboBox()
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for choice, title in choices:
            box.addItem(title, choice)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 20)
        return box
    return QLineEdit(placeholderText=say(column.empty))


def text_of(editor: Editor) -> str:
    if isinstance(editor, QCheckBox):
        return "yes" if editor.isChecked() else "no"
    if isinstance(editor, QComboBox):
        return editor.currentData() or ""
    return editor.text().strip()


def set_text(editor: Editor, text: str) -> None:
    if isinstance(editor, QCheckBox):
        editor.setChecked(text == "yes")
    elif isinstance(editor, QComboBox):
        editor.setCurrentIndex(max(0, editor.findData(text)))
    else:
        editor.setText(text)
    if isinstance(editor, QLineEdit):
        editor.setCursorPosition(0)


def when_entered(editor: Editor, run: Callable[[], object]) -> None:
    """Once the user has chosen something, or has finished typing."""
    if isinstance(editor, QCheckBox):
        editor.clicked.connect(lambda: run())
    elif isinstance(editor, QComboBox):
        editor.activated.connect(lambda: run())
    elif isinstance(editor, QLineEdit):
        editor.editingFinished.connect(run)
    else:
        editor.chosen.connect(run)
