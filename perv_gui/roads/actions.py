"""The commands for street maps, addresses and road distances.

The dialogs are imported when they are first needed, which keeps the start quick.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, QTimer, Slot
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow

from perv_core.files.case.positions import on_one_pin
from perv_core.model import Branch, Depot, Problem
from perv_core.streets.extract import Extract, extract_for
from perv_core.streets.match import Match, addressed
from perv_core.streets.surroundings import Wanted
from perv_gui.base.i18n import tr
from perv_gui.roads.filler import RoadFiller
from perv_gui.roads.shapes import ShapeFetcher, wanted_by
from perv_gui.state import map_sources
from perv_gui.state.document import Document
from perv_gui.streets.reader import ReadingBar, reader
from perv_gui.widgets import messages
from perv_gui.widgets.messages import Icon, Role
from perv_gui.widgets.parts import action

_TABLES = ("depots", "branches")


class RoadActions(QObject):
    def __init__(self, window: QMainWindow, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.shapes, self.filler = ShapeFetcher(document, self), RoadFiller(document, self)
        self._is_shut = False
        reader().read.connect(self._welcome)
        reader().kept.connect(self._tell_kept)
        map_sources.events.failed.connect(document.notified)
        reading = ReadingBar(window)
        window.statusBar().addPermanentWidget(reading)
        reading.follow()  # the status bar has just shown it
        self.street_maps = action(self, tr("Streets and &roads…"), self._open, "road-variant")
        self.addresses = action(
            self, tr("Check &addresses…"), self._check_addresses, "map-marker-question-outline"
        )
        document.problem_changed.connect(self._enable)
        document.problem_changed.connect(self._extend)
        document.opened.connect(self._extend)
        document.opened.connect(self._mention_unknown)
        self._enable()

    @Slot()
    def offer_after_import(self) -> None:
        problem = self._document.problem
        lacks_roads = problem.geographic and not problem.travel.tabled
        if lacks_roads and (extract := extract_for(problem.positions)):
            self._offer_roads(tr("The street map {name} covers these places.", name=extract.name))

    @Slot()
    def _mention_unknown(self) -> None:
        if count := sum(place.located == "unknown" for place in self._document.problem.places):
            text = tr(
                "Places whose address was not found, and whose position is wrong: {count:,}. "
                "Place them in Data › Check addresses.",
                count=count,
            )
            QTimer.singleShot(0, self, lambda: self._document.notify(text))  # opening clears it

    def _offer_roads(self, text: str) -> None:
        question = tr("Work out the road distances from it? Until then, distances are estimates.")
        buttons = [(tr("&Work them out"), Role.AcceptRole), (tr("Not now"), Role.RejectRole)]
        if messages.ask(self._window, Icon.Question, text, question, buttons) == Role.AcceptRole:
            self._open(at_once=True)

    def shut_down(self) -> None:
        self._is_shut = True
        for part in (self.shapes, self.filler, reader().worker):
            part.shut_down()

    @Slot(object)
    def read_map(self, path: Path) -> None:
        reader().start(path, self._wanted())

    def _wanted(self) -> Wanted:
        return wanted_by(self._document.problem) if self._document.is_open else Wanted()

    @Slot()
    def _extend(self) -> None:
        reader().extend(Wanted(self._wanted().points))

    def _enable(self) -> None:
        problem = self._document.problem if self._document.is_open else None
        self.addresses.setEnabled(bool(problem and problem.geographic and _to_review(problem)))

    def _accepted(self, dialog: QDialog) -> bool:
        accepted = dialog.exec() == QDialog.DialogCode.Accepted
        dialog.deleteLater()
        return accepted

    @Slot(str)
    def _tell_kept(self, name: str) -> None:
        if not (self._is_shut or QApplication.activeModalWidget()):
            text = tr("The street map {name} is large, so it is not read whole.", name=name)
            advice = tr(
                "The part around your places is read once you open or import some that lie on it. "
                "Leave the file where it is."
            )
            messages.tell(self._window, text, [advice], Icon.Information)

    @Slot(object, bool)
    def _welcome(self, extract: Extract, was_chosen: bool) -> None:
        text = tr("The street map {name} is ready.", name=extract.name)
        if self._is_shut:
            return
        is_tabled = self._document.is_open and self._document.problem.travel.tabled
        if is_tabled and not was_chosen:
            self.filler.look_again()
        if QApplication.activeModalWidget() or (is_tabled and not was_chosen):
            self._document.notify(text)  # a dialog that needs the map takes it up by itself
            return
        if not self._document.is_open:
            advice = tr("Now open a case, or import your list. Addresses will do for positions.")
            messages.tell(self._window, text, [advice], Icon.Information)
            return
        problem = self._document.problem
        if not (problem.geographic and extract.covers(problem.positions)):
            advice = tr("None of this project's places lies on it. It is kept for other projects.")
            messages.tell(self._window, text, [advice])
            return
        if any(place.located not in ("", "house") for place in problem.places):
            self._check_addresses()
        if self._document.problem.travel.tabled:
            self._document.notify(text)
        else:
            self._offer_roads(text)

    def _check_addresses(self) -> None:
        from perv_gui.streets.review import ReviewDialog

        problem = self._document.problem
        found = _to_review(problem)
        listed = {id(place) for _, place in found}
        dialog = ReviewDialog(
            [addressed(table, place) for table, place in found],
            [_match_of(place) for _, place in found],
            problem.positions[np.array([id(place) not in listed for place in problem.places])],
            self._window,
        )
        if self._accepted(dialog):
            moved = {
                (p.table, p.id): m for p, m in zip(dialog.places, dialog.matches, strict=True) if m
            }
            self._document.edit_problem(
                tr("Place by address"), _placed(self._document.problem, moved)
            )

    def _open(self, *, at_once: bool = False) -> None:
        from perv_gui.roads.dialog import RoadsDialog
        from perv_gui.streets.sources import SourcesDialog

        if not (self._document.is_open and self._document.problem.geographic):
            self._accepted(SourcesDialog(Wanted(), self._window))
            return
        problem = self._document.problem
        before = extract_for(problem.positions)
        dialog = RoadsDialog(problem, self._window)
        if at_once:
            dialog.fetch.click()
        if not self._accepted(dialog):
            return
        if dialog.problem is not problem:
            has_roads = dialog.problem.distances is not None
            text = tr("Use road distances") if has_roads else tr("Use straight lines")
            self._document.edit_problem(text, dialog.problem, shapes={})
            self.shapes.begin()
        extract = extract_for(problem.positions)
        if extract and extract.key != (before and before.key):
            self._welcome(extract, True)


def _to_review(problem: Problem) -> list[tuple[str, Depot | Branch]]:
    """Those that were placed by their addresses, and those whose given positions crowd one pin."""
    crowd = {id(place) for places in on_one_pin(problem) for place in places}
    return [
        (table, place)
        for table in _TABLES
        for place in getattr(problem, table)
        if place.located or id(place) in crowd
    ]


def _match_of(place: Depot | Branch) -> Match | None:
    return None if place.located == "unknown" else Match(place.x, place.y, place.located or "guess")


def _placed(problem: Problem, matches: dict[tuple[str, str], Match]) -> Problem:
    tables = {
        table: [
            replace(place, x=m.x, y=m.y, located=m.located)
            if (m := matches.get((table, place.id)))
            else place
            for place in getattr(problem, table)
        ]
        for table in _TABLES
    }
    return replace(problem, **tables)  # type: ignore[arg-type]
