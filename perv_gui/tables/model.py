"""One table of the open case for a view: its order, its search, and its edits as undo steps."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from perv_core.data_edits.rows import Row, TableEdit, as_shown, attribute, with_new_row, without
from perv_core.files.intake.pasting import pasted
from perv_core.files.sheets import Sheet
from perv_core.files.tables.names import fold
from perv_core.messages import InputError
from perv_core.model import Problem
from perv_core.model.schema import SCHEMA
from perv_gui.base import theme
from perv_gui.base.i18n import tooltip, tr
from perv_gui.base.worker import wait_for
from perv_gui.state.document import Document
from perv_gui.tables import cells, paste
from perv_gui.tables.adding import adding_titles
from perv_gui.tables.editors import choices_of
from perv_gui.tables.fields import Field, fields_of
from perv_gui.tables.search import Entry, Query, entry_of

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
# Looked up once: Qt's enums are slow to reach, and `data` is called a thousand times a frame.
DISPLAY, EDIT = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole
TIP, INK = Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.ForegroundRole
ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
EDITABLE = FIXED | Qt.ItemFlag.ItemIsEditable


class TableModel(QAbstractTableModel):
    """It shows `problem`, which may lag behind the document's until `refresh`."""

    refreshed = Signal()
    answered = Signal(object)  # to an edit: the `InputError` that refused it, or None

    def __init__(self, document: Document, table: str) -> None:
        super().__init__()
        self.document, self.table = document, table
        self.problem: Problem
        self.fields: list[Field] = []
        self.rows: list[Row] = []
        self.search, self.detailed = "", False
        self.asked: set[str] = set()  # columns to show, though the case does not use them
        self.sorted_by, self.descending = "", False
        self._editing = False

    @property
    def parts(self) -> Sequence[Any]:
        return getattr(self.problem, self.table)

    def refresh(self, *, typing: bool = False) -> None:
        """After an edit made here the rows keep their places, as they would in a spreadsheet.
        So they do while a cell is being typed in, which a new order would throw away."""
        problem = self.document.problem
        still = self._editing or (typing and problem is self.problem)
        fields = [field for field in self.all_fields(problem) if self.detailed or not field.detail]
        # A column does not vanish as its last cell is cleared.
        self.asked.update(field.key for field in fields if field.is_rule and not field.detail)
        self.take(problem)
        rows = self.rows if still else self.listed()
        if (keys_of(fields), rows) != (keys_of(self.fields), self.rows):
            self.beginResetModel()
            self.fields, self.rows = fields, rows
            self.endResetModel()
        self.fields = fields
        self.refreshed.emit()

    def all_fields(self, problem: Problem) -> list[Field]:
        return fields_of(self.table, problem, self.asked)

    def take(self, problem: Problem) -> None:
        self.problem = problem

    def listed(self) -> list[Row]:
        return [Row(part) for part in self.in_order(self.found(range(len(self.parts))))]

    def found(self, parts: Iterable[int]) -> list[int]:
        if not (query := Query(self.search)):
            return list(parts)
        entries = self.search_entries()
        return [part for part in parts if query.finds(entries[part])]

    def search_entries(self) -> list[Entry]:
        return [entry_of(part) for part in self.parts]

    def in_order(self, parts: list[int]) -> list[int]:
        """Empty cells come last either way."""
        if not self.sorted_by:
            return parts
        keys = {part: self.sort_key(part, self.sorted_by) for part in parts}
        known = [part for part in parts if keys[part] is not None]
        known.sort(key=keys.__getitem__, reverse=self.descending)
        return known + [part for part in parts if keys[part] is None]

    def sort_key(self, part: int, key: str) -> Any:
        value = self.value(Row(part), key)
        return comparable(value or self.label(Row(part)) if key == "name" else value)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.sorted_by = self.fields[column].key
        self.descending = order == Qt.SortOrder.DescendingOrder
        self.refresh()

    def label(self, row: Row) -> str:
        part = self.parts[row.part]
        first = next(iter(SCHEMA[self.table].columns.values()))
        return getattr(part, "label", None) or cells.shown(first, getattr(part, first.attribute))

    def value(self, row: Row, key: str) -> Any:
        value = getattr(self.parts[row.part], attribute(self.table, key))
        return as_shown(self.problem, key, value, self.table)

    def fallback(self, row: Row, field: Field) -> str:
        """What is used in place of an empty cell."""
        if field.key == "name":
            return self.label(row)
        if field.key == "stock" and self.table == "depots":
            return "∞" if self.parts[row.part].supply is None else ""
        return field.empty

    def text(self, row: Row, field: Field) -> str:
        assert field.column is not None
        if field.key == "depot":
            home = self.problem.depot_index.get(self.value(row, "depot"), 0)
            return self.problem.depots[home].label
        text = cells.shown(field.column, self.value(row, field.key), self.capacity(row))
        return text or self.fallback(row, field)

    def capacity(self, row: Row) -> float:
        """What the levels in a row are a percentage of, or 0."""
        return 0.0

    def typed(self, row: Row, field: Field) -> str:
        if field.column is None:
            return self.text(row, field)
        return cells.typed_locally(field.column, self.value(row, field.key), self.capacity(row))

    def ink(self, row: Row, field: Field) -> str | None:
        return theme.colours().muted if self.value(row, field.key) is None else None

    def tip(self, row: Row, field: Field) -> str:
        return tooltip(self.text(row, field), title=self.label(row))

    def can_edit(self, row: Row, field: Field) -> bool:
        return field.column is not None

    def choices(self, field: Field) -> list[tuple[str, str]]:
        """What a cell may be, each with its title; empty where anything may be typed."""
        if field.column and field.column.kind == "flag":
            return [("yes", tr("yes")), ("no", tr("no"))]
        return choices_of(field.column, self.problem) if field.column else []

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        editable = self.can_edit(self.rows[index.row()], self.fields[index.column()])
        return EDITABLE if editable else FIXED

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT, INK, EDIT, TIP) or not index.isValid():
            return None
        row, field = self.rows[index.row()], self.fields[index.column()]
        if role == DISPLAY:
            return self.text(row, field)
        if role == ALIGNMENT:
            return RIGHT if field.numeric else LEFT
        if role == INK:
            return QColor(ink) if (ink := self.ink(row, field)) else None
        return self.typed(row, field) if role == EDIT else self.tip(row, field)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT, TIP):
            return None
        if orientation == Qt.Orientation.Vertical:
            return self.text(self.rows[section], self.fields[0]) if role == DISPLAY else None
        field = self.fields[section]
        if role == ALIGNMENT:
            return RIGHT if field.numeric else LEFT
        return field.title if role == DISPLAY else tooltip(field.tip, title=title_of(field))

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        row, field = self.rows[index.row()], self.fields[index.column()]
        if role != EDIT or value == self.typed(row, field):
            return False
        text = tr("Change {column} of {name}", column=title_of(field), name=self.label(row))
        return self.fill(text, [(row, field)], value)

    def fill(self, text: str, places: Iterable[tuple[Row, Field]], typed: str) -> bool:
        """Put the same text in each of these cells that can take any."""

        def change(edit: TableEdit) -> None:
            for row, field in places:
                if field.column and self.can_edit(row, field):
                    value = cells.read_locally(field.column, typed, self.capacity(row))
                    edit.set(row, {field.key: value})

        return self._edit(text, change, keeping_order=True)

    def paste(self, text: str, places: list[tuple[Row, Field]], top: int, left: int) -> bool:
        """One cell fills all of `places`; more go from the corner on, or by id under a header."""
        try:
            grid = paste.from_clipboard(text)
        except InputError as error:
            self.answered.emit(error)
            return False
        if not grid:
            return False
        step = tr("Paste")
        if paste.has_header(self.table, grid):
            return self._paste_rows(step, Sheet("", tr("The pasted text"), grid))
        if len(grid) == len(grid[0]) == 1 and len(places) > 1:
            return self.fill(step, places, grid[0][0])
        rows, fields = self.rows[top:], self.fields[left:]

        def change(edit: TableEdit) -> None:
            for line, row in zip(grid, rows, strict=False):
                for k, field in enumerate(fields[: len(line)]):
                    line[k] = self._in_own_units(row, field, line[k])
            paste.paste_block(edit, grid, rows, fields)

        return self._edit(step, change, keeping_order=True)

    def _paste_rows(self, step: str, sheet: Sheet) -> bool:
        """They are read as a file is. Any fault or doubt is shown in the import dialog."""
        project, local = self.document.project, cells.local_style()
        try:
            problem = wait_for(lambda: pasted(project, self.table, sheet, local))
        except InputError:
            problem = None
        if problem is None:
            self.document.import_wanted.emit(sheet, self.table)
            return False
        return self.apply(step, lambda: problem, same_rows=False)

    def _in_own_units(self, row: Row, field: Field, text: str) -> str:
        """A cell pasted with no header is in the unit that its column shows."""
        if field.column is None or not cells.is_converted(field.column, text, self.capacity(row)):
            return text
        return cells.typed(field.column, cells.read_locally(field.column, text, self.capacity(row)))

    def add(self) -> bool:
        text = adding_titles().get(self.table, tr("Add a row"))
        return self.apply(text, lambda: with_new_row(self.problem, self.table))

    def remove(self, rows: Sequence[Row]) -> bool:
        if not rows:
            return False
        text = tr("Remove {count} rows", count=len(rows))
        if len(rows) == 1:
            text = tr("Remove {name}", name=self.label(rows[0]))
        return self.apply(text, lambda: without(self.problem, self.table, rows), False)

    def apply(self, text: str, edited: Callable[[], Problem], same_rows: bool = True) -> bool:
        try:
            self.document.edit_problem(text, edited, same_rows=same_rows)
        except InputError as error:
            self.answered.emit(cells.with_titles(self.table, error))
            return False
        self.answered.emit(None)
        return True

    def _edit(
        self, text: str, change: Callable[[TableEdit], None], keeping_order: bool = False
    ) -> bool:
        def edited() -> Problem:
            edit = TableEdit(self.problem, self.table)
            change(edit)
            return edit.finish()

        self._editing = keeping_order
        try:
            return self.apply(text, edited)
        finally:
            self._editing = False


def keys_of(fields: Iterable[Field]) -> list[str]:
    return [field.key for field in fields]


def title_of(field: Field) -> str:
    return " ".join(field.title.split())


def comparable(value: Any) -> Any:
    if isinstance(value, str):
        return fold(value)
    if hasattr(value, "weekdays"):
        return (sorted(value.weekdays), sorted(value.pes), sorted(value.dates)) if value else None
    return value
