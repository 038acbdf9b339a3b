"""What a reading found: a list of errors, warnings and notes, and the questions to answer."""

from collections.abc import Iterable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from perv_core.files.case.positions import Suspect
from perv_core.files.tables.cells import Style
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.layout import Source
from perv_core.files.tables.meanings import SKIP
from perv_core.files.tables.report import Question
from perv_core.model.schema import Column
from perv_gui.base import theme
from perv_gui.base.i18n import say, tr
from perv_gui.importing.draft import Draft
from perv_gui.widgets.parts import paragraph

_MOST_SWAPS = 50


class Findings(QListWidget):
    chosen = Signal(object)  # the message, whose values say where its cause is

    def __init__(self) -> None:
        super().__init__()
        self.messages: list[str] = []
        self.setWordWrap(True)
        self.setAccessibleName(tr("Problems"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def list(
        self, errors: Sequence[str] = (), warnings: Sequence[str] = (), notes: Sequence[str] = ()
    ) -> None:
        self.clear()
        self.messages = [*errors, *warnings, *notes[:200]]
        look = theme.colours()
        for messages, icon in (
            (errors, theme.icon("close-circle", look.bad)),
            (warnings, theme.icon("alert", look.warning)),
            (notes[:200], theme.icon("information-outline", look.muted)),
        ):
            for message in messages:
                self.addItem(QListWidgetItem(icon, say(message)))

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self.messages[self.row(item)])


class Answer(QComboBox):
    """The two readings of an ambiguous cell. Neither is chosen until the user does."""

    answered = Signal(object)  # a Style

    def __init__(self, question: Question, given: Style | None = None) -> None:
        super().__init__()
        if question.kind == "date":
            self._styles = [Style(day_first=True), Style(day_first=False)]
            self.addItems([tr("The day comes first"), tr("The month comes first")])
            self.setPlaceholderText(tr("Choose which comes first…"))
        else:
            self._styles = [Style(decimal="."), Style(decimal=",")]
            self.addItems(
                [
                    tr("The point is the decimal mark (1,000.5)"),
                    tr("The comma is the decimal mark (1.000,5)"),
                ]
            )
            self.setPlaceholderText(tr("Choose the decimal mark…"))
        self.setCurrentIndex(self._styles.index(given) if given in self._styles else -1)
        self.currentIndexChanged.connect(self._emit)

    def _emit(self, index: int) -> None:
        self.answered.emit(self._styles[index])


class Meaning(QComboBox):
    """What a word is to mean. Nothing is chosen until the user does, or the word is known."""

    answered = Signal(str)

    def __init__(self, question: Question, column: Column, given: str | None) -> None:
        super().__init__()
        titles = {"yes": tr("yes"), "no": tr("no"), SKIP: tr("Leave its rows out")}
        titles |= {choice: say(title) for choice, title in column.choices.items()}
        for choice in dict.fromkeys((*question.choices, SKIP)):
            self.addItem(titles.get(choice, choice), choice)
        self.setPlaceholderText(tr("Choose its meaning…"))
        self.setCurrentIndex(self.findData(given))
        self.currentIndexChanged.connect(lambda: self.answered.emit(self.currentData()))


class Questions(QWidget):
    """Writes the user's answers into the draft."""

    answered = Signal()

    def __init__(self, draft: Draft, suspects: Iterable[Suspect]) -> None:
        super().__init__()
        self._draft = draft
        self._rows = QVBoxLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        for question in draft.questions:
            if question.table in draft.sources:
                self._ask(question)
        for suspect in [suspect for suspect in suspects if suspect.swappable][:_MOST_SWAPS]:
            box = QCheckBox(tr("Swap them"))
            box.setChecked(suspect.place in draft.swaps)
            box.toggled.connect(partial(self._swap, suspect))
            self._add(say(suspect.message), box)

    @property
    def count(self) -> int:
        return self._rows.count()

    def _ask(self, question: Question) -> None:
        source = self._draft.sources[question.table]
        if question.kind == "word":
            if question.column in source.layout.columns:
                self._ask_meaning(question, source)
            return
        answer = Answer(question, source.layout.styles.get(question.column))
        answer.answered.connect(partial(self._answer, question))
        text = tr(
            "{table}, {column}: how is “{example}” to be read?",
            table=source.sheet.label,
            column=source.heading(question.column) or question.column,
            example=question.example,
        )
        self._add(text, answer)

    def _ask_meaning(self, question: Question, source: Source) -> None:
        column = READABLE[source.table][question.column]
        box = Meaning(question, column, self._draft.batch.meaning(question))
        box.answered.connect(partial(self._give_meaning, question))
        text = tr(
            "{table}, {column}: what is “{example}”, as {field}?",
            table=source.sheet.label,
            column=source.heading(question.column),
            example=question.example[:60],
            field=say(column.title),
        )
        self._add(text, box)

    def _give_meaning(self, question: Question, meaning: str) -> None:
        self._draft.batch.give_meaning(question, meaning)
        self.answered.emit()

    def _add(self, text: str, control: QWidget) -> None:
        row = QHBoxLayout()
        control.setMinimumWidth(200)
        row.addWidget(control)
        row.addWidget(paragraph(text), 1)
        control.setAccessibleName(text)
        self._rows.addLayout(row)

    def _answer(self, question: Question, style: Style) -> None:
        self._draft.answer(question, style)
        self.answered.emit()

    def _swap(self, suspect: Suspect, wanted: bool) -> None:
        swaps = self._draft.swaps
        (swaps.update if wanted else swaps.difference_update)(suspect.places)
        self.answered.emit()
