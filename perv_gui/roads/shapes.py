"""Fetches the roads under each new plan's legs, for the map and the drivers' sheets."""

import threading
from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject, QSettings, QTimer, Slot

from perv_core.model import Problem
from perv_core.model.address import address_of
from perv_core.model.project import Shape
from perv_core.online.osrm import CancelledError, Listener, Server
from perv_core.online.roads import SNAP_METRES, Leg, fetch_shapes, legs_of
from perv_core.streets.extract import Extract, extract_for
from perv_core.streets.surroundings import Wanted
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker
from perv_gui.state import map_sources
from perv_gui.state.document import Document

ADDRESS_KEY, FOLLOW_KEY, SNAP_KEY = "roads/address", "roads/follow", "roads/snap_metres"
SERVER_KEY = "roads/from_server"  # whether a server was last chosen over a street map
_BATCH = 40  # legs between two redraws
_SETTLE_MS = 300


def remembered_snap() -> int:
    try:
        return int(str(QSettings().value(SNAP_KEY)))
    except ValueError:
        return int(SNAP_METRES)


def chosen_extract(problem: Problem) -> Extract | None:
    """The street map that covers the case, unless the user takes roads from a server."""
    if problem.geographic and not QSettings().value(SERVER_KEY, False, bool):
        return extract_for(problem.positions)
    return None


def wanted_by(problem: Problem) -> Wanted:
    """A place that was not found stands among the others, so it is wanted by its address."""
    if not problem.geographic:
        return Wanted()
    missing = [address_of(place) for place in problem.places if place.located == "unknown"]
    return Wanted(problem.positions, missing)


def stopping(cancel: threading.Event, heard: Callable[[object], None] = lambda _: None) -> Listener:
    """Passes progress on, and ends the job once it is cancelled."""

    def listen(done: int, total: int) -> None:
        if cancel.is_set():
            raise CancelledError
        heard((done, total))

    return listen


def current_shapes(problem: Problem, shapes: Mapping[Leg, Shape]) -> dict[Leg, Shape]:
    """Without those that end where a place no longer is."""
    points = {place.id: (place.x, place.y) for place in problem.places}
    return {
        leg: shape
        for leg, shape in shapes.items()
        if shape and (shape[0], shape[-1]) == (points.get(leg[0]), points.get(leg[1]))
    }


class ShapeFetcher(QObject):
    """From a street map, or from a server. The server's address is the user's own setting, never
    a project's, so that a file from someone else cannot have the planner contact one. It is asked
    nothing for a project until its roads were fetched in the roads dialog."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._known: dict[Leg, Shape] = {}  # outlives an undo
        self._wanted: bool | None = None  # None: as the project's shapes suggest
        self._worker, self._settle = Worker(self), QTimer(self)
        self._settle.setSingleShot(True)
        self._settle.setInterval(_SETTLE_MS)
        self._settle.timeout.connect(self._fetch)
        self._worker.succeeded.connect(self._receive)
        self._worker.failed.connect(self._give_up)
        document.plan_changed.connect(self._settle.start)
        document.opened.connect(self._forget)
        map_sources.events.changed.connect(self._look_again)

    @property
    def busy(self) -> bool:
        return self._settle.isActive() or self._worker.running

    def begin(self) -> None:
        self._forget()
        self._wanted = True
        self._settle.start()

    def shut_down(self) -> None:
        self._wanted = False
        self._settle.stop()
        self._worker.shut_down()

    @Slot()
    def _look_again(self) -> None:
        if self._document.is_open:
            self._settle.start()

    def _forget(self) -> None:
        self._worker.abandon()
        self._known, self._wanted = {}, None

    def _address(self) -> str:
        settings, project = QSettings(), self._document.project
        wanted = bool(project.shapes) if self._wanted is None else self._wanted
        has_roads = project.problem.geographic and project.problem.distances is not None
        if wanted and has_roads and settings.value(FOLLOW_KEY, False, bool):
            return str(settings.value(ADDRESS_KEY, ""))
        return ""

    def _fetch(self) -> None:
        project, address = self._document.project, self._address()
        if project.plan is None or project.problem.distances is None or self._worker.running:
            return
        extract = chosen_extract(project.problem)
        if not (extract or address):
            return
        problem, snap = project.problem, remembered_snap()
        shapes = current_shapes(problem, {**project.shapes, **self._known})
        legs = legs_of(problem, project.plan.routes, project.plan.trips)
        missing = [leg for leg in legs if leg not in shapes]
        if shapes != project.shapes:
            self._document.amend(shapes=shapes)

        def job(_: object, cancel: threading.Event) -> dict[Leg, Shape]:
            source = extract or Server(address, cancel=cancel.is_set)
            try:
                return fetch_shapes(problem, missing[:_BATCH], source, snap, stopping(cancel))
            except CancelledError:
                return {}

        if missing:
            self._worker.start(job)

    @Slot(object)
    def _receive(self, shapes: dict[Leg, Shape]) -> None:
        self._known |= shapes
        self._fetch()

    @Slot(object)
    def _give_up(self, error: Exception) -> None:
        self._wanted = False
        self._document.notify(tr("New legs are drawn straight. {reason}", reason=say(error)))
