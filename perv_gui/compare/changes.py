"""What B does differently from A, day by day and stop by stop."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Signal

from perv_core.plan_edits.differences import PlannedStop, StopChange
from perv_gui.base import theme
from perv_gui.base.i18n import amount, day_name, tr
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.widgets.rows import RowContent, RowList

ICONS = {
    "added": "plus",
    "dropped": "minus",
    "arrives": "arrow-collapse-right",
    "leaves": "arrow-expand-right",
    "moved": "swap-horizontal",
    "resized": "scale-balance",
}


class Line(NamedTuple):
    """With no change, the heading of the lines of one kind in one PE."""

    pe: int
    kind: str
    change: StopChange | None = None
    size: int = 0


def lines_of(changes: list[StopChange], pe: int) -> list[Line]:
    """A stop that changes its day is listed on both."""
    found = []
    for change in changes:
        _, old, new, same_route = change
        if old and new and old.pe == new.pe:
            stays = same_route and old.vehicle == new.vehicle
            found.append(Line(new.pe, "resized" if stays else "moved", change))
            continue
        if old:
            found.append(Line(old.pe, "leaves" if new else "dropped", change))
        if new:
            found.append(Line(new.pe, "arrives" if old else "added", change))
    groups: dict[tuple[int, str], list[Line]] = {}
    for line in sorted(found, key=lambda line: (line.pe, list(ICONS).index(line.kind))):
        if pe in (WHOLE_WEEK, line.pe):
            groups.setdefault((line.pe, line.kind), []).append(line)
    return [line for key, own in groups.items() for line in (Line(*key, size=len(own)), *own)]


class ChangeList(RowList[Line]):
    went_to = Signal(tuple)

    def __init__(self, document: Document) -> None:
        super().__init__(tr("Changes from A to B"))
        self._document = document
        self.empty_text = tr("No stop is added, dropped or moved.")
        self.clicked.connect(self._go)
        self.activated.connect(self._go)
        document.selection_changed.connect(self.viewport().update)

    def show_changes(self, changes: list[StopChange]) -> None:
        self.show_rows(lines_of(changes, self._document.pe))

    def content(self, row: Line) -> RowContent:
        if row.change is None:
            return self._heading(row)
        branch, old, new, _ = row.change
        shown = old if row.kind in ("dropped", "leaves") else new
        figure = amount(shown.quantity) if shown else ""
        if old and new and row.kind == "resized":
            figure = amount(new.quantity - old.quantity, signed=True)
        return RowContent(
            self._document.problem.label(branch),
            note=self._where(row.kind, old, new),
            figure=figure,
            indent=8,
            selected=self._document.selection == (branch,),
            more=(f"A: {self._in_full(old)}", f"B: {self._in_full(new)}"),
        )

    def _heading(self, row: Line) -> RowContent:
        titles = {
            "added": tr("Added"),
            "dropped": tr("Dropped"),
            "arrives": tr("From another day"),
            "leaves": tr("To another day"),
            "moved": tr("On another route"),
            "resized": tr("Another quantity"),
        }
        return RowContent(
            titles[row.kind],
            note=str(row.size),
            figure=day_name(self._document.problem, row.pe),
            icon=ICONS[row.kind],
            colour=theme.colours().day(self._document.problem.calendar.number(row.pe)),
            stripe=True,
            heading=True,
        )

    def _where(self, kind: str, old: PlannedStop | None, new: PlannedStop | None) -> str:
        problem = self._document.problem
        if not (old and new):
            return next(stop.vehicle for stop in (old, new) if stop)
        if kind == "arrives":
            return tr("was {day}", day=day_name(problem, old.pe))
        if kind == "leaves":
            return tr("now {day}", day=day_name(problem, new.pe))
        return new.vehicle if old.vehicle == new.vehicle else f"{old.vehicle} → {new.vehicle}"

    def _in_full(self, stop: PlannedStop | None) -> str:
        if stop is None:
            return tr("no such stop")
        day = day_name(self._document.problem, stop.pe)
        return f"{day} · {stop.vehicle} · {amount(stop.quantity)}"

    def _go(self, index: QModelIndex) -> None:
        line = self.rows[index.row()]
        if line.change is None:
            self._document.show_pe(line.pe)
        else:
            self._document.select((line.change.branch,))
            self.went_to.emit(self._document.selection)
