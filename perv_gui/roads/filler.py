"""Gives a place that was added or moved its row and column of the road tables."""

import threading
from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QObject, QTimer, Slot

from perv_core.data_edits.project import with_problem
from perv_core.model import Problem
from perv_core.online.roads import Roads, fetch_roads, untabled
from perv_core.online.web import CancelledError
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker
from perv_gui.roads.shapes import chosen_extract, remembered_snap, stopping
from perv_gui.state.document import Document


class RoadFiller(QObject):
    """It uses only a street map, and leaves alone what a project lacked when it was opened."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document, self._worker = document, Worker(self)
        self._left_out: set[tuple[str, float, float]] = set()
        self._due = QTimer(self, singleShot=True, interval=0)
        self._due.timeout.connect(self._fill)
        self._worker.succeeded.connect(self._receive)
        document.problem_changed.connect(self._start_over)
        document.opened.connect(self._note_left_out)

    @property
    def busy(self) -> bool:
        return self._due.isActive() or self._worker.running

    def shut_down(self) -> None:
        self._due.stop()
        self._worker.shut_down()

    def look_again(self) -> None:
        """More of the street map was read."""
        self._left_out = set()
        self._start_over()

    def _start_over(self) -> None:
        self._worker.abandon()
        self._due.start()

    def _note_left_out(self) -> None:
        self._left_out = _lacking(self._document.problem)

    def _fill(self) -> None:
        problem, snap = self._document.problem, remembered_snap()
        if not _lacking(problem) - self._left_out or not (extract := chosen_extract(problem)):
            return

        def job(_: Callable[[object], None], cancel: threading.Event) -> Roads | None:
            with suppress(CancelledError):
                return fetch_roads(problem, extract, snap, stopping(cancel), keep=True)
            return None

        self._worker.start(job)

    @Slot(object)
    def _receive(self, roads: Roads) -> None:
        self._left_out = _lacking(roads.problem)
        project = with_problem(self._document.project, roads.problem)
        self._document.amend(problem=project.problem, plan=project.plan)
        done = tr("The road distances are up to date, from the street map.")
        self._document.notify(" ".join(map(say, roads.warnings)) or done)


def _lacking(problem: Problem) -> set[tuple[str, float, float]]:
    if problem.distances is None or problem.durations is None:
        return set()
    places = (problem.places[number] for number in untabled(problem))
    return {(place.id, place.x, place.y) for place in places}
