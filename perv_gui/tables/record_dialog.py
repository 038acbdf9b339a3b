"""The dialog in which one row of a table is added or changed, as one step of undo."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from perv_core.messages import InputError
from perv_gui.base.i18n import tr
from perv_gui.state.document import Document
from perv_gui.tables.form import RecordForm
from perv_gui.widgets.messages import Icon, Role, ask
from perv_gui.widgets.parts import column, row
from perv_gui.widgets.refusal import Refusal

FORM_WIDTH, HEIGHT = 450, 640
MARGINS = 70  # with the buttons


class RecordDialog(QDialog):
    """`part` and `proposed` are as in `RecordForm`. `beside` stands to the left of the form."""

    def __init__(
        self,
        document: Document,
        table: str,
        part: int | None,
        title: str,
        window: QWidget,
        proposed: Mapping[str, str] = {},
        beside: QWidget | None = None,
    ) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.document = document
        self.part = part
        self._table = table
        self.form = RecordForm(document.problem, table, part, proposed)
        self.refusal = Refusal()
        buttons = QDialogButtonBox()
        text = tr("Add") if part is None else tr("Save")
        self.confirm = buttons.addButton(text, QDialogButtonBox.ButtonRole.AcceptRole)
        self.confirm.setProperty("primary", True)
        buttons.addButton(tr("Close"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._body = row(*([beside] if beside else []), self.form, gap=14)
        self.setLayout(column(self._body, self.refusal, buttons, margin=12, gap=8))
        width = FORM_WIDTH + (beside.minimumWidth() + 14 if beside else 0) + 24
        content = self.form.widget()
        height = HEIGHT if beside or content is None else content.sizeHint().height() + MARGINS
        self.resize(width, min(height, self.screen().availableSize().height() - 60))

    def save(self) -> bool:
        """False if it was refused."""
        if self.part is not None and not self.form.is_changed:
            return True
        try:
            problem = self.form.edited()
            part = len(getattr(problem, self._table)) - 1 if self.part is None else self.part
            record = getattr(problem, self._table)[part]
            name = getattr(record, "label", "") or getattr(record, "id", self.windowTitle())
            step = (
                tr("Add {name}", name=name) if self.part is None else tr("Change {name}", name=name)
            )
            self.document.edit_problem(step, problem, same_rows=True)
        except InputError as error:
            self.refusal.show_error(error)
            return False
        if self.part is None and getattr(record, "located", "") == "town":
            self.document.notify(
                tr(
                    "{name} is at its town's centre. Right-click its true place to move it.",
                    name=name,
                )
            )
        self.part = part
        return True

    def renew(self) -> None:
        """Shows the row as the document now has it."""
        old = self.form
        self.form = RecordForm(self.document.problem, self._table, self.part)
        self._body.replaceWidget(old, self.form)
        old.hide()
        old.deleteLater()
        self.refusal.show_error(None)

    def accept(self) -> None:
        if self.save():
            super().accept()

    def reject(self) -> None:
        if not self.form.is_changed:
            super().reject()
            return
        buttons = [
            (self.confirm.text(), Role.AcceptRole),
            (tr("Discard"), Role.DestructiveRole),
            (tr("Cancel"), Role.RejectRole),
        ]
        answer = ask(self, Icon.Question, tr("Keep what you typed?"), "", buttons)
        if answer == Role.AcceptRole:
            self.accept()
        elif answer == Role.DestructiveRole:
            super().reject()
