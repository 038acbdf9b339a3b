"""For each of a table's columns: which column of the sheet it is, its unit, and a filler."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QPushButton, QWidget

from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.layout import Layout, Source
from perv_core.files.tables.parsers import shown_unit
from perv_core.files.tables.units import Unit, families_of
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.importing.titles import column_titles
from perv_gui.importing.unit_choice import Choice, UnitChoice
from perv_gui.widgets.parts import text_label

_UNUSED, _NUMBERED = -1, -2
_MOST_CHOICES = 300


class ColumnChoice(Choice):
    """One of a sheet's columns."""

    def __init__(self, title: str) -> None:
        super().__init__(12)
        self.setAccessibleName(title)

    def list_columns(self, source: Source, name: str) -> None:
        self.blockSignals(True)
        self.clear()
        self.addItem("–", _UNUSED)
        if name == "id":
            self.addItem(tr("Number the rows"), _NUMBERED)
        headers = source.headers
        width = max(map(len, source.sheet.rows[: source.layout.header + 20]), default=0)
        for index in range(min(width, _MOST_CHOICES)):
            header = " ".join(headers[index].split()) if index < len(headers) else ""
            self.addItem(header[:60] or tr("Column {number}", number=index + 1), index)
        numbered = name == "id" and source.layout.numbered
        chosen = _NUMBERED if numbered else source.layout.columns.get(name, _UNUSED)
        self.setCurrentIndex(max(0, self.findData(chosen)))
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        self.blockSignals(False)

    def applied(self, layout: Layout, name: str) -> Layout:
        """A unit or a filler that was meant for another of the sheet's columns no longer holds."""
        columns = {key: index for key, index in layout.columns.items() if key != name}
        columns |= {name: self.currentData()} if self.currentData() >= 0 else {}
        units = {key: unit for key, unit in layout.units.items() if key != name}
        fill = {key: text for key, text in layout.fill.items() if key != name}
        numbered = self.currentData() == _NUMBERED if name == "id" else layout.numbered
        # The user now sees the columns and chooses, so two of one name are no longer a doubt.
        return replace(
            layout, columns=columns, fill=fill, units=units, numbered=numbered, rivals=()
        )


class MappingForm(QWidget):
    """The columns that are needed come first, and then those that the sheet has."""

    edited = Signal(object)  # the new Layout
    words_wanted = Signal(str)  # of a column, to give them their meanings

    def __init__(self, source: Source, fill_heading: str) -> None:
        super().__init__()
        self._source = source
        self.choices: dict[str, ColumnChoice] = {}
        self.units: dict[str, UnitChoice] = {}
        self.words: dict[str, QPushButton] = {}
        self.values: dict[str, QLineEdit] = {}
        grid = self._grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 8, 0)
        grid.setVerticalSpacing(3)
        headings = tr("Field"), tr("Column in the file"), tr("Unit"), fill_heading
        for place, heading in enumerate(headings):
            grid.addWidget(text_label(heading, "muted"), 0, place)
        needed, layout = _needed(source), source.layout
        given = {*layout.columns, *layout.fill}
        names = sorted(READABLE[source.table], key=lambda n: (n not in needed, n not in given))
        for name in names:
            self._add_row(name, name in needed)
        grid.setColumnMinimumWidth(
            2, max((u.sizeHint().width() for u in self.units.values()), default=0)
        )
        grid.setRowStretch(grid.rowCount(), 1)
        self._show_units()

    def _add_row(self, name: str, is_needed: bool) -> None:
        column, line = READABLE[self._source.table][name], self._grid.rowCount()
        title = column_titles(self._source.table)[name]
        label = text_label(title, "heading" if is_needed else "")
        label.setToolTip(tooltip(say(column.help), title=name))
        box = self.choices[name] = ColumnChoice(title)
        box.list_columns(self._source, name)
        box.currentIndexChanged.connect(
            lambda: self._change(box.applied(self._source.layout, name))
        )
        self._grid.addWidget(label, line, 0)
        self._grid.addWidget(box, line, 1)
        if families_of(column):
            unit = self.units[name] = UnitChoice(column)
            unit.chosen.connect(partial(self._choose_unit, name))
            self._grid.addWidget(unit, line, 2)
        elif column.kind in ("flag", "choice") or name == "product":
            button = self.words[name] = QPushButton(tr("Words…"))
            button.setAutoDefault(False)
            button.setToolTip(tr("Say what each word in this column means."))
            button.clicked.connect(lambda: self.words_wanted.emit(name))
            self._grid.addWidget(button, line, 2, Qt.AlignmentFlag.AlignLeft)
        if name != "id":
            edit = self.values[name] = QLineEdit(self._source.layout.fill.get(name, ""))
            edit.setAccessibleName(tr("{column} for all rows", column=title))
            edit.setFixedWidth(self.fontMetrics().horizontalAdvance("0000-00-00") + 16)
            edit.setAlignment(Qt.AlignmentFlag.AlignRight)
            edit.textEdited.connect(partial(self._fill, name))
            self._grid.addWidget(edit, line, 3)

    def _show_units(self) -> None:
        for name, button in self.words.items():
            button.setVisible(name in self._source.layout.columns)
        for name, choice in self.units.items():
            choice.setVisible(name in self._source.layout.columns)
            choice.show_unit(shown_unit(self._source, name))

    def _choose_unit(self, name: str, unit: Unit) -> None:
        layout = self._source.layout
        self._change(replace(layout, units={**layout.units, name: unit}))

    def _fill(self, name: str, text: str) -> None:
        layout = self._source.layout
        fill = {key: value for key, value in {**layout.fill, name: text.strip()}.items() if value}
        self._change(replace(layout, fill=fill))

    def _change(self, layout: Layout) -> None:
        before, self._source = self._source.layout, replace(self._source, layout=layout)
        for name in before.fill.keys() - layout.fill.keys():
            self.values[name].clear()
        if (layout.columns, layout.numbered) != (before.columns, before.numbered):
            self._show_units()
        self.edited.emit(layout)

    def focus(self, name: str) -> None:
        if name in self.choices:
            self.choices[name].setFocus()


def _needed(source: Source) -> set[str]:
    """As a rule, if not always."""
    columns, chosen = READABLE[source.table], source.layout.columns
    position = {"position"} if "position" in chosen else {"lat", "lon"}
    if chosen.keys() & {"address", "town", "postcode"} and not chosen.keys() & {"position", "lat"}:
        position = {"address"}
    position = {"x", "y"} if "x" in chosen else position
    needed = {name for name, column in columns.items() if column.is_needed}
    needed -= {name for name in needed if columns[name].needed_unless in chosen} - {"capacity"}
    return needed | position | {"demand", "value"}
