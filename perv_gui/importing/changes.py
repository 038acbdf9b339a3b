"""What an update would do to the open project, shown before it is done."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from PySide6.QtWidgets import QCheckBox, QTreeWidget, QTreeWidgetItem, QWidget

from perv_core.files.case.differences import Difference
from perv_core.files.intake.checking import Checked
from perv_core.files.tables.columns import FACT_TABLES
from perv_core.model import Project
from perv_core.model.schema import SCHEMA
from perv_gui.base import theme
from perv_gui.base.i18n import MISSING, date, say, tr
from perv_gui.importing.titles import table_titles
from perv_gui.tables import cells
from perv_gui.widgets.parts import column, paragraph

_MOST_ROWS = 500  # under one heading
_FEW_ROWS = 12  # more stay folded, so that every heading is in sight
_ORDER = ("removed", "added", "changed", "restocked")
_WEEKLY = {"stock", "stock_age", "demand", "k_factor"}


def _heading_of(row: Difference) -> str:
    """A new hold must not be lost among the stocks, which all change every week."""
    if row.kind != "changed" or row.table != "branches":
        return row.kind
    names = {field.name for field, *_ in row.cells} & SCHEMA["branches"].columns.keys()
    return "restocked" if names and names <= _WEEKLY else "changed"


class ChangesPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.summary, self.tree = paragraph(style="heading"), QTreeWidget()
        self.remove = QCheckBox(tr("Also &remove the rows that the files lack"))
        self.closing = QCheckBox(tr("&Close the week first"))
        self.tree.setHeaderLabels([tr("Row"), tr("Column"), tr("Was"), tr("Now")])
        self.tree.setAccessibleName(tr("Changes"))
        self.tree.setUniformRowHeights(True)
        for index, width in enumerate((300, 190, 220)):
            self.tree.setColumnWidth(index, width)
        advice = tr(
            "Nothing changes until you confirm. An empty cell, or a column that the file lacks, "
            "leaves the project's value. Tickets and readings are only added to."
        )
        advice_line = paragraph(advice, "muted")
        self.setLayout(
            column(self.summary, advice_line, self.tree, self.closing, self.remove, gap=6)
        )

    def show_closing(self, before: Project | None, checked: Checked) -> None:
        self.closing.setVisible(bool(before and before.problem.settings.start_date))
        self.closing.setChecked(checked.closes)
        if not (checked.closes and checked.project):
            self.closing.setText(tr("&Close the week first"))
            return
        week = checked.project.weeks[-1]
        text = tr(
            "&Close the week first, and go on to {day}. Stops made: {made:,}; missed: {missed:,}.",
            made=week.totals.stops,
            missed=week.totals.missed,
            day=date(week.end, short=True),
        )
        self.closing.setText(text)

    def show_changes(self, differences: Sequence[Difference] | None) -> None:
        """`None` while the files have errors."""
        self.tree.clear()
        counts: Counter[str] = Counter(difference.kind for difference in differences or ())
        if differences is None:
            self.summary.setText(tr("The changes are shown once the errors below are mended."))
            return
        self.summary.setText(
            tr(
                "Rows added: {added:,}. Changed: {changed:,}. Removed: {removed:,}.",
                **{kind: counts[kind] for kind in _ORDER},
            )
        )
        ranked = sorted(differences, key=lambda one: _ORDER.index(_heading_of(one)))
        for (kind, table), group in groupby(ranked, lambda one: (_heading_of(one), one.table)):
            self._add_group(kind, table, list(group))

    def _add_group(self, kind: str, table: str, rows: list[Difference]) -> None:
        look, values = theme.colours(), {"table": table_titles()[table], "count": len(rows)}
        title, icon, colour = {
            "added": (tr("{table}: added ({count:,})", **values), "plus", look.good),
            "changed": (tr("{table}: changed ({count:,})", **values), "pencil", look.muted),
            "restocked": (
                tr("New stocks or use ({count:,})", count=len(rows)),
                "pencil",
                look.muted,
            ),
            "removed": (tr("{table}: removed ({count:,})", **values), "minus", look.bad),
        }[kind]
        heading = QTreeWidgetItem(self.tree, [title])
        heading.setIcon(0, theme.icon(icon, colour))
        for row in rows[:_MOST_ROWS]:
            if table in FACT_TABLES:
                when, figure = (cells.shown(field, value) for field, _, value in row.cells)
                QTreeWidgetItem(heading, [row.label, when, "", figure])
                continue
            if row.label and not row.cells:
                QTreeWidgetItem(heading, [row.label])
            for number, (field, *pair) in enumerate(row.cells):
                shown = [cells.shown(field, value) or MISSING for value in pair]
                if shown[0] == shown[1]:  # they differ only in digits that are not shown
                    shown = [cells.typed(field, value) for value in pair]
                QTreeWidgetItem(heading, ["" if number else row.label, say(field.title), *shown])
        if len(rows) > _MOST_ROWS:
            QTreeWidgetItem(heading, [tr("and {count:,} more", count=len(rows) - _MOST_ROWS)])
        heading.setExpanded(len(rows) <= _FEW_ROWS)
