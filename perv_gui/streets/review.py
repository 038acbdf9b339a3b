"""Finds places by their addresses, and lists the doubtful ones beside a map to put them right."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QWidget,
)

from perv_core.model.address import Address
from perv_core.model.travel import Floats
from perv_core.streets.extract import extract_for, known_extracts
from perv_core.streets.match import (
    Addressed,
    Match,
    credit_for,
    is_better,
    or_the_middle,
    worst_first,
)
from perv_core.streets.surroundings import Wanted
from perv_gui.base import theme
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker
from perv_gui.state import map_sources
from perv_gui.streets.pin_map import PinMap
from perv_gui.streets.reader import ExtractDrops, ReadingBar, reader
from perv_gui.streets.review_list import ReviewList, is_doubtful, is_rough
from perv_gui.streets.search import Outcome, search_job
from perv_gui.streets.sources import SourcesDialog, where_to_get_one
from perv_gui.widgets.parts import HORIZONTAL, column, holding, paragraph, row, split

# Pixels per km at which a pin is shown, so that the right spot is likely to be in sight.
_ZOOMS = {"postcode": 260, "town": 260, "guess": 700, "street": 1000}
_HOUSE_ZOOM, _BLANK_ZOOM = 1800, 10


class ReviewDialog(QDialog):
    """`matches` has one for each of `places`, or `None`. One that is `located` by nothing is the
    user's own, and no search changes it. `known` are the positions of the case's other places."""

    def __init__(
        self,
        places: Sequence[Addressed],
        matches: Sequence[Match | None],
        known: Floats,
        parent: QWidget | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Addresses"))
        self.places, self.matches, self._known = places, list(matches), known
        self._given = tuple(matches)  # a search replaces one of these only with a better one
        self._asked: dict[int, Address] = {}
        self._is_retry = False
        self.list, self.map = ReviewList(places), PinMap()
        self.summary, self.hint, self.advice = (
            paragraph("", "heading"),
            paragraph(),
            where_to_get_one(),
        )
        self.bar, self.stop = QProgressBar(), QPushButton(tr("Stop"))
        self.sources, self.show_all = QPushButton(tr("Street &maps…")), QCheckBox(tr("List &all"))
        self.query, self.retry = QLineEdit(), QPushButton(tr("&Search"))
        self.approve = QPushButton(tr("It is &right"))
        self.worker = Worker(self)
        self._crowds: set[int] = set()
        placed = [(m.x, m.y) for m in matches if m]
        missing = [place.whole for place, m in zip(places, matches, strict=True) if not m]
        self._wanted = Wanted(np.vstack([known, *placed]), missing)
        ExtractDrops(self, self._wanted)
        self._lay_out()
        self._connect()
        self._show()
        QTimer.singleShot(0, self, self.map.fit)
        QTimer.singleShot(0, self, self._search_all)
        reader().extend(self._wanted)

    @property
    def positions(self) -> list[Match]:
        """With those that were not found waiting in the middle of the map."""
        return or_the_middle(self.matches, self._known)

    def _lay_out(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton(
            tr("&Use these positions"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.confirm.setProperty("primary", True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.query.setPlaceholderText(tr("Another spelling, or an address nearby"))
        self.query.setAccessibleName(self.query.placeholderText())
        self.bar.setFixedSize(160, 8)
        self.bar.setTextVisible(False)
        self.hint.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        beside = column(self.map, row(self.query, self.retry, self.approve), self.hint, gap=6)
        beside.setStretch(0, 1)
        body = split("addresses", HORIZONTAL, (self.list, 600), (holding(beside), 500), main=1)
        top = row(self.summary, self.bar, self.stop, self.sources)
        top.setStretch(0, 1)
        bottom = row(self.show_all, None, buttons)
        whole = column(top, self.advice, ReadingBar(self), body, bottom, margin=12, gap=8)
        whole.setStretch(3, 1)
        self.setLayout(whole)
        for button in self.findChildren(QPushButton):
            button.setAutoDefault(False)
        self.retry.setDefault(True)  # Enter in the search box must not close the dialog
        self.resize(1140, 640)

    def _connect(self) -> None:
        self.worker.progressed.connect(self._show_progress)
        self.worker.succeeded.connect(self._receive)
        self.stop.clicked.connect(self.worker.stop)
        self.sources.clicked.connect(self._choose_sources)
        map_sources.events.changed.connect(self._search_all)
        self.list.itemSelectionChanged.connect(self._follow_list)
        self.map.picked.connect(self._follow_map)
        self.map.placed.connect(self._place)
        self.show_all.toggled.connect(self._show)
        self.retry.clicked.connect(self._search_chosen)
        self.approve.clicked.connect(self._approve)

    def done(self, result: int) -> None:
        map_sources.events.changed.disconnect(self._search_all)
        for part in (self.worker, self.map.backdrop):
            part.shut_down()
        super().done(result)

    def _choose_sources(self) -> None:
        dialog = SourcesDialog(self._wanted, self)
        dialog.exec()
        dialog.deleteLater()

    @Slot()
    def _search_all(self) -> None:
        numbers = [k for k, match in enumerate(self.matches) if is_doubtful(match)]
        self._search({k: self.places[k].whole for k in numbers}, is_retry=False)

    def _search_chosen(self) -> None:
        if self.map.chosen is not None:
            self._search({self.map.chosen: Address(self.query.text())}, is_retry=True)

    def _search(self, asked: dict[int, Address], is_retry: bool) -> None:
        self._asked, self._is_retry = asked, is_retry
        sure = [(m.x, m.y) for m in self.matches if m and not is_doubtful(m)]
        self.bar.setRange(0, 0)
        self.worker.start(search_job(list(asked.values()), np.vstack([self._known, *sure])))
        self._show()

    @Slot(object)
    def _show_progress(self, counts: tuple[int, int]) -> None:
        self.bar.setRange(0, counts[1])
        self.bar.setValue(counts[0])

    @Slot(object)
    def _receive(self, outcome: Outcome) -> None:
        for number, address in self._asked.items():
            match = outcome.matches.get(address)
            was_moved = not (self._is_retry or is_doubtful(self.matches[number]))  # meanwhile
            if (
                match
                and not was_moved
                and (self._is_retry or is_better(match, self._given[number]))
            ):
                self.matches[number] = match
        self._show()
        if self._is_retry:
            self._follow_list(keep_query=True)
            if not outcome.matches:
                self.hint.setText(tr("That was not found either."))
        else:
            extracts = [np.reshape(extract.bounds, (2, 2)) for extract in known_extracts()]
            self.map.fit(
                None if any(self.matches) or len(self._known) else next(iter(extracts), None)
            )
            order, self._crowds = worst_first(self.places, self.matches)
            self.list.put_in_order(order)
            self.list.choose_quietly(next((k for k in order if is_doubtful(self.matches[k])), None))
            self._follow_list()
            self._show()
        if outcome.failure:
            self.hint.setText(say(outcome.failure))

    @Slot()
    def _show(self) -> None:
        running, services = self.worker.running, map_sources.Services.remembered()
        own = [(m.x, m.y) if m else (np.nan, np.nan) for m in self.matches]
        self.map.positions = np.vstack([*own, self._known])
        self.map.doubtful = np.pad(list(map(is_rough, self.matches)), (0, len(self._known)))
        self.map.credit = credit_for(match.located for match in self.matches if match)
        self.map.update()
        self.list.show_matches(self.matches, self._crowds, self.show_all.isChecked(), running)
        self.summary.setText(tr("Finding the addresses…") if running else self._counts())
        self.advice.setVisible(not (known_extracts() or services.geocoder or reader().large_file))
        for widget in (self.bar, self.stop):
            widget.setVisible(running)
        self.confirm.setEnabled(not running and bool(any(self.matches) or len(self._known)))
        self._show_chosen()

    def _counts(self) -> str:
        counts = Counter(match.located if match else "unknown" for match in self.matches)
        return tr(
            "In place: {sure:,} · on their streets: {street:,} · to check: {doubtful:,} · "
            "not found: {missing:,}",
            sure=counts["house"] + counts[""],
            street=counts["street"],
            doubtful=counts["postcode"] + counts["town"] + counts["guess"],
            missing=counts["unknown"],
        )

    def _show_chosen(self) -> None:
        chosen = self.map.chosen
        match = None if chosen is None else self.matches[chosen]
        for widget in (self.query, self.retry):
            widget.setEnabled(chosen is not None and not self.worker.running)
        self.approve.setEnabled(bool(match) and is_doubtful(match))
        self.hint.setStyleSheet(f"color: {theme.colours().muted}")
        if chosen is None:
            self.hint.setText(tr("Choose a place in the list or on the map to move it."))
        elif match is None:
            self.hint.setText(
                tr(
                    "Click on the map where it is. If you do not, it waits in the middle of the "
                    "map, marked as not found."
                )
            )
        else:
            drag = tr("Drag the ringed pin to where the truck stops.")
            found = tr("Found: {place}.", place=match.found) if match.found else ""
            self.hint.setText(f"{found} {drag}".strip())

    def _follow_list(self, *, keep_query: bool = False) -> None:
        self.map.chosen = number = self.list.chosen
        if number is not None and not keep_query:
            self.query.setText(self.places[number].address)
        if number is not None and (match := self.matches[number]):
            position = np.array([match.x, match.y])
            has_streets = extract_for(position[None]) or map_sources.Services.remembered().tiles
            zoom = _ZOOMS.get(match.located, _HOUSE_ZOOM) if has_streets else _BLANK_ZOOM
            self.map.look_at(position, zoom)
        self.map.update()
        self._show_chosen()

    @Slot(int)
    def _follow_map(self, number: int) -> None:
        self.map.chosen = number if number < len(self.places) else None
        self.list.choose_quietly(self.map.chosen)
        self.query.setText("" if self.map.chosen is None else self.places[number].address)
        self._show()

    @Slot(int, float, float)
    def _place(self, number: int, x: float, y: float) -> None:
        self.matches[number] = Match(x, y, "")
        self._crowds.discard(number)
        self._show()

    def _approve(self) -> None:
        if self.map.chosen is not None and (match := self.matches[self.map.chosen]):
            self.matches[self.map.chosen] = replace(match, located="")
            self._show()
            self.list.choose_next(self.matches)
