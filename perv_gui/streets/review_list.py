"""The list of places whose addresses were searched for."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QIcon, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from perv_core.model.schema.common import LOCATED
from perv_core.streets.match import Addressed, Match
from perv_gui.base import theme
from perv_gui.base.i18n import say, tr
from perv_gui.widgets.parts import paint_hint


def is_doubtful(match: Match | None) -> bool:
    return match is None or match.located not in ("house", "")


def is_rough(match: Match | None) -> bool:
    """Not even its street is sure. Where a map has few house numbers, only these stand out."""
    return match is None or match.located not in ("house", "street", "")


class ReviewList(QTreeWidget):
    """A row that the user put right stays listed, so that the list does not jump."""

    def __init__(self, places: Sequence[Addressed]) -> None:
        super().__init__()
        self.setHeaderLabels([tr("Place"), tr("Address"), say(LOCATED.title)])
        self.setAccessibleName(tr("Addresses"))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self._rows = [QTreeWidgetItem([place.label, place.address]) for place in places]
        self._order = list(range(len(places)))
        self.addTopLevelItems(self._rows)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(0, 130)
        self.setColumnWidth(2, 165)

    @property
    def chosen(self) -> int | None:
        return next((self._order[index.row()] for index in self.selectedIndexes()), None)

    def put_in_order(self, order: list[int]) -> None:
        with QSignalBlocker(self):
            self.clearSelection()
            self.invisibleRootItem().takeChildren()
            self._order = order
            self.addTopLevelItems([self._rows[number] for number in order])

    def show_matches(
        self, matches: Sequence[Match | None], crowds: set[int], all_of_them: bool, searching: bool
    ) -> None:
        look, chosen = theme.colours(), self.chosen
        sure, rough = theme.icon("check-circle", look.good), theme.icon("alert", look.due)
        icons = {
            "": sure,
            "house": sure,
            "street": theme.icon("check-circle-outline", look.muted),
            "unknown": theme.icon("close-circle", look.bad),
        }
        for number, (row, match) in enumerate(zip(self._rows, matches, strict=True)):
            located = match.located if match else "unknown"
            how = say(LOCATED.choices[located]) if located else tr("You")
            row.setText(2, tr("{how}, shared pin", how=how) if number in crowds else how)
            row.setToolTip(1, row.text(1))
            row.setIcon(2, rough if number in crowds else icons.get(located, rough))
            if searching and match is None:
                row.setText(2, "…")
                row.setIcon(2, QIcon())
            row.setHidden(located == "house" and not all_of_them and number != chosen)

    def choose_quietly(self, number: int | None) -> None:
        with QSignalBlocker(self):
            self.clearSelection()
            if number is not None:
                self._rows[number].setHidden(False)
                self.setCurrentItem(self._rows[number])

    def choose_next(self, matches: Sequence[Match | None]) -> None:
        start = self._order.index(self.chosen or 0)
        for number in self._order[start:] + self._order[:start]:
            if is_doubtful(matches[number]):
                self.setCurrentItem(self._rows[number])
                return

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.itemAt(1, 1) is None:
            paint_hint(self, tr("Every address was found at its house."))
