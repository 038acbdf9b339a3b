"""One row of any table as a form in groups, made from the schema."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from PySide6.QtWidgets import QFormLayout, QFrame, QLineEdit, QScrollArea, QWidget

from perv_core.data_edits.rows import Row, TableEdit, as_shown
from perv_core.messages import InputError
from perv_core.model import Item, Problem
from perv_core.model.schema import Column
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.state import display
from perv_gui.tables import cells, editors
from perv_gui.tables.fields import unit_of
from perv_gui.tables.groups import Group, examples, groups_of
from perv_gui.tables.placing import position_of
from perv_gui.tables.stocks import item_levels
from perv_gui.widgets.parts import column, fold_button, holding, text_label

LABEL_LETTERS = 21
_WORKED_OUT = ("stock", "demand", "demand_sd")  # often, and then with a long tail of digits


@dataclass
class Entry:
    column: Column
    item: int | None  # which of a branch's products and tanks it is of
    editor: editors.Editor
    was: str  # only what differs from this is stored, so that no figure is rounded by being shown

    @property
    def text(self) -> str:
        return editors.text_of(self.editor)


class RecordForm(QScrollArea):
    """`part` is the row's place in the table. With none, the row is new and begins as `proposed`,
    which holds texts as they would be typed."""

    def __init__(
        self, problem: Problem, table: str, part: int | None, proposed: Mapping[str, str] = {}
    ) -> None:
        super().__init__()
        self._problem = problem
        self._table = table
        self._part = part
        self._record = None if part is None else getattr(problem, table)[part]
        self._proposed = proposed
        self._items = self._items_shown()
        self._hints = examples(table) | ({"demand": tr("forecast")} if problem.tells_demand else {})
        self.entries: list[Entry] = []
        parts = [widget for group in groups_of(table, problem) for widget in self._section(group)]
        self.setWidget(holding(column(*parts, None, margin=6, gap=10)))
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._begun = [entry.text for entry in self.entries]

    def editor(self, name: str, item: int = 0) -> editors.Editor:
        return next(
            e.editor for e in self.entries if e.column.name == name and e.item in (None, item)
        )

    @property
    def is_changed(self) -> bool:
        return [entry.text for entry in self.entries] != self._begun

    def _items_shown(self) -> tuple[Item, ...]:
        if self._table != "branches":
            return ()
        if self._record:
            return self._record.items
        return tuple(Item(0, 0, product=name) for name in self._problem.product_names)

    def _section(self, group: Group) -> list[QWidget]:
        blocks = []
        for item in range(len(self._items)) if group.is_of_item else [None]:
            name = "" if item is None else display.tank_name(self._items[item])
            title = " · ".join(filter(None, ("" if group.folded else group.title, name)))
            heading = [text_label(title, "heading")] if title else []
            blocks.append(holding(column(*heading, self._lines(group, item), gap=4)))
        if not group.folded:
            return blocks
        content = holding(column(*blocks, gap=10))
        return [fold_button(group.title, "dots-horizontal", content), content]

    def _lines(self, group: Group, item: int | None) -> QFormLayout:
        form = QFormLayout()
        form.setVerticalSpacing(3)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for one in group.columns:
            editor = editors.editor_for(one, self._problem)
            editors.set_text(editor, self._first_text(one, item))
            if isinstance(editor, QLineEdit) and one.name in self._hints:
                editor.setPlaceholderText(self._hints[one.name])
            was = "" if self._record is None else editors.text_of(editor)
            self.entries.append(Entry(one, item, editor, was))
            label = text_label(self._title(one))
            label.setWordWrap(True)
            label.setFixedWidth(self.fontMetrics().averageCharWidth() * LABEL_LETTERS)
            editor.setAccessibleName(label.text())
            for widget in (label, editor):
                widget.setToolTip(tooltip(say(one.help)))
            form.addRow(label, editor)
        return form

    def _title(self, one: Column) -> str:
        is_daily = one.name == "demand" and self._problem.settings.pe_days == 1
        title = tr("Use a day") if is_daily else cells.title(one)
        return ", ".join(filter(None, (title, unit_of(one, self._problem))))

    def _first_text(self, one: Column, item: int | None) -> str:
        if self._part is None:
            if one.name == "product" and item is not None:
                return self._items[item].product
            return self._proposed.get(one.name) or cells.typed_locally(one, one.default)
        if item is None:
            value = getattr(self._record, one.attribute)
            return cells.typed_locally(one, as_shown(self._problem, one.name, value, self._table))
        tank = self._items[item]
        value = getattr(tank, one.attribute)
        if one.name == "stock":
            value = item_levels(self._problem, self._part)[item]
        elif one.name == "capacity" and not (value and tank.has_limit):
            value = None
        if isinstance(value, float) and one.name in _WORKED_OUT:
            value = round(value, 0) if value >= 100 else float(f"{value:.3g}")
        return cells.typed_locally(one, value, tank.capacity)

    def edited(self) -> Problem:
        """The case with what was typed. Raises `InputError`, and goes to the entry at fault."""
        try:
            return self._edit().finish()
        except InputError as error:
            raise cells.with_titles(self._table, error) from None

    def _edit(self) -> TableEdit:
        edit = TableEdit(self._problem, self._table)
        own = self._values(None)
        of_items = [self._values(item) for item in range(len(self._items))]
        if self._part is not None:
            edit.set(Row(self._part), own)
            for item, values in enumerate(of_items):
                if "stock" in values:  # a new reading
                    values["level"] = values.pop("stock")
                edit.set(Row(self._part, item), values)
            return edit
        held = [values for values in of_items if values.get("capacity")]
        if of_items and not held and not own.get("on_call"):
            self.editor("capacity").setFocus()
            raise InputError(tr("Give the branch a capacity."))
        is_place = self._problem.geographic and self._table in ("branches", "depots")
        if is_place and own.keys().isdisjoint(("lat", "lon")):
            self.editor("address").setFocus()  # for when it is not found
            own |= position_of(own, self._problem.positions, self._problem.settings.country)
        row = edit.add(own | (held[0] if held else {}))
        for values in held[1:]:
            edit.add_item(row.part, values)
        return edit

    def _values(self, item: int | None) -> dict[str, Any]:
        entries = [entry for entry in self.entries if entry.item == item]
        values = {e.column.name: self._read(e) for e in entries if _is_new_capacity(e)}
        capacity = 0.0 if item is None else values.get("capacity", self._items[item].capacity)
        if item is not None and self._record is None and not capacity:
            return {}
        for entry in entries:
            # A limit that is shown as a percentage stays that percentage of a new capacity.
            follows = "capacity" in values and entry.text.endswith("%")
            if entry.text != entry.was or (follows and entry.column.name != "stock"):
                values[entry.column.name] = self._read(entry, capacity or 0.0)
        return values

    def _read(self, entry: Entry, capacity: float = 0.0) -> Any:
        try:
            return cells.read_locally(entry.column, entry.text, capacity)
        except InputError as error:
            entry.editor.setFocus()
            if isinstance(entry.editor, QLineEdit):
                entry.editor.selectAll()
            self.ensureWidgetVisible(entry.editor)
            title = self._title(entry.column)
            raise InputError(tr("{name}: {value}", name=title, value=say(error))) from None


def _is_new_capacity(entry: Entry) -> bool:
    return entry.column.name == "capacity" and entry.text != entry.was
