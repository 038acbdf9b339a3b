"""One sheet in the import dialog: which table it is, its columns, and its preview."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QScrollArea,
    QSpinBox,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from perv_core.files.case.road_cells import ROAD_COLUMNS, VALUES, road_unit
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.columns import FACT_TABLES, READABLE
from perv_core.files.tables.layout import NO_HEADER, Layout, Source, guess_layout
from perv_core.files.tables.units import Unit
from perv_gui.base.i18n import tr
from perv_gui.importing.draft import Draft
from perv_gui.importing.mapping import MappingForm
from perv_gui.importing.preview import AsTyped, Preview
from perv_gui.importing.titles import table_titles
from perv_gui.importing.unit_choice import UnitChoice
from perv_gui.widgets.parts import paragraph

_WIDEST_COLUMN = 190


class TablePage(QWidget):
    edited = Signal()
    table_chosen = Signal(object)  # the sheet, which is now another table

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft, self.key = draft, ""
        self._sheet: Sheet | None = None
        self.kind, self.header_row = QComboBox(), QSpinBox()
        for table, title in table_titles().items():
            self.kind.addItem(title, table)
        self.kind.addItem(tr("Nothing: leave it out"), "")
        self.kind.setMaxVisibleItems(self.kind.count())
        self._kind_label = QLabel(tr("&Read as"))
        self._kind_label.setBuddy(self.kind)
        self.header_row.setSpecialValueText(tr("none"))
        self._header_label, self._hint = QLabel(tr("&Header row")), paragraph(style="muted")
        self._header_label.setBuddy(self.header_row)
        self.preview, self.view = Preview(), QTableView()
        self.view.setModel(self.preview)
        self.view.setItemDelegate(AsTyped(self.view))
        self.view.setWordWrap(False)
        self.view.setAccessibleName(tr("Preview"))
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self._form_area = QScrollArea()
        self._form_area.setWidgetResizable(True)
        self._form_area.setFrameShape(QFrame.Shape.NoFrame)
        self.road_units = {table: UnitChoice(ROAD_COLUMNS[table]) for table in ROAD_COLUMNS}
        self.form: MappingForm | None = None
        self._lay_out()
        for choice in self.road_units.values():
            choice.chosen.connect(self._choose_road_unit)
        self.kind.activated.connect(self._choose_table)
        self.header_row.valueChanged.connect(self._choose_header)
        self.preview.typed.connect(self._type)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.view)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(lambda: self.preview.blank(self.view.selectedIndexes()))

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for widget in (self._kind_label, self.kind, self._header_label, self.header_row):
            top.addWidget(widget)
        for choice in self.road_units.values():
            top.addWidget(choice)
        top.addWidget(self._hint, 1)
        middle = QHBoxLayout()
        middle.addWidget(self._form_area)
        middle.addWidget(self.view, 1)
        page = QVBoxLayout(self)
        page.setContentsMargins(0, 0, 0, 0)
        page.addLayout(top)
        page.addLayout(middle, 1)

    @property
    def source(self) -> Source | None:
        return self.draft.sources.get(self.key)

    def show_unread(self, sheet: Sheet) -> None:
        self.show_table("", sheet)

    def show_table(self, key: str, sheet: Sheet | None = None) -> None:
        self.key = key
        source, typed = self.source, self.draft.is_typed(key)
        self._sheet, table = (source.sheet, source.table) if source else (sheet, "")
        self.kind.setCurrentIndex(self.kind.findData(table))
        for chooser in (self._kind_label, self.kind):
            chooser.setVisible(not typed)
        mapped = not typed and table in READABLE
        for widget in (self._header_label, self.header_row, self._form_area):
            widget.setVisible(mapped)
        if source is not None and mapped:
            self.header_row.blockSignals(True)
            self.header_row.setRange(0, len(source.sheet.rows))
            self.header_row.setValue(source.layout.header + 1)
            self.header_row.blockSignals(False)
            for_new = self.draft.updates_project and table not in FACT_TABLES
            self.form = MappingForm(source, tr("New rows") if for_new else tr("If empty"))
            self.form.words_wanted.connect(self._ask_about_words)
            self.form.edited.connect(self._map)
            self._form_area.setWidget(self.form)
            self._form_area.setFixedWidth(self.form.sizeHint().width() + 16)
        for name, choice in self.road_units.items():
            choice.setVisible(name == table and source is not None)
            if name == table and source is not None:
                choice.show_unit(road_unit(source))
        self._hint.setText(self._advice(mapped, typed))
        self._show_preview()

    def go_to(self, row: int, header: str) -> None:
        source = self.draft.sources[self.key]
        column = source.headers.index(header) if header in source.headers else 0
        self.view.setCurrentIndex(self.preview.index(row - 1, column))
        self.view.setFocus()

    def _advice(self, mapped: bool, typed: bool) -> str:
        if self.source is None:
            return tr("If this sheet is to be read, choose which table it is.")
        if typed and self.key == "depots":
            return tr("Where do the trucks load? Click a cell and type the depot's position.")
        if typed:
            return tr("Click a cell and type. Empty cells take their defaults.")
        advice = tr("Bold fields are needed. Type over a bad cell, or delete its row.")
        return advice if mapped else ""

    @property
    def _shown(self) -> Source:
        assert self._sheet is not None
        return self.source or Source("", self._sheet, Layout(NO_HEADER, {}))

    def _show_preview(self) -> None:
        typed = self.draft.is_typed(self.key)
        self.preview.show(self._shown)
        self.view.setRowHidden(0, typed)  # the view's own header says the same
        triggers = QTableView.EditTrigger
        asked = triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed
        self.view.setEditTriggers(triggers.AllEditTriggers if typed else asked)
        for column in range(min(self.preview.columnCount(), 60)):
            wanted = 150 if typed else self._width_of(column)
            least = self.view.horizontalHeader().sectionSizeHint(column)
            self.view.setColumnWidth(column, max(least, min(wanted, _WIDEST_COLUMN)))

    def _width_of(self, column: int) -> int:
        """From the header down: a title above it may be cut."""
        source = self._shown
        rows = source.sheet.rows[max(0, source.layout.header) :][:30]
        texts = (cell_text(row[column])[:60] for row in rows if column < len(row))
        return int(1.1 * max(map(self.fontMetrics().horizontalAdvance, texts), default=0)) + 14

    def _choose_table(self) -> None:
        assert self._sheet is not None
        if self.kind.currentData() != self._shown.table:
            self.draft.use(self._sheet, self.kind.currentData() or None)
            self.table_chosen.emit(self._sheet)

    def _ask_about_words(self, name: str) -> None:
        self.draft.note(self.draft.batch.words_of(self.key, name))
        self.edited.emit()

    def _choose_header(self, row: int) -> None:
        source = self.draft.sources[self.key]
        guessed = guess_layout(source.table, source.sheet, row - 1)
        self.draft.set_layout(self.key, replace(guessed, header=row - 1, fill=source.layout.fill))
        self.show_table(self.key)
        self.edited.emit()

    def _choose_road_unit(self, unit: Unit) -> None:
        layout = self.draft.sources[self.key].layout
        self.draft.set_layout(self.key, replace(layout, units={VALUES: unit}))
        self.edited.emit()

    def _map(self, layout: Layout) -> None:
        before = self.draft.sources[self.key].layout
        self.draft.set_layout(self.key, replace(layout, styles=before.styles))
        if layout.columns != before.columns:
            self._show_preview()
        self.edited.emit()

    def _type(self, cells: dict[tuple[int, int], str]) -> None:
        self.draft.mend(self.key, cells)
        self._sheet = self.draft.sources[self.key].sheet
        self.preview.show(self.draft.sources[self.key], edited=True)
        self.edited.emit()
