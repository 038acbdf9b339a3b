"""The dialog of street maps, with a case's road distances from one or from an OSRM server."""

import threading
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSettings, Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QSpinBox,
    QWidget,
)

from perv_core.model import Problem
from perv_core.online.osrm import CancelledError, Server
from perv_core.online.roads import Roads, fetch_roads, largest_truck, untabled
from perv_core.streets.extract import extract_for
from perv_gui.base.i18n import tr
from perv_gui.base.worker import Worker
from perv_gui.importing.findings import Findings
from perv_gui.roads.shapes import (
    ADDRESS_KEY,
    FOLLOW_KEY,
    SERVER_KEY,
    SNAP_KEY,
    remembered_snap,
    stopping,
    wanted_by,
)
from perv_gui.state.map_sources import events
from perv_gui.streets.sources import SourcesDialog
from perv_gui.widgets.parts import paragraph, row, text_label


class RoadsDialog(SourcesDialog):
    """Once accepted, `problem` has the fetched tables, or none if straight lines were chosen."""

    def __init__(self, problem: Problem, parent: QWidget | None = None) -> None:
        super().__init__(wanted_by(problem), parent)
        self.problem = self._original = problem
        settings = QSettings()
        self.about = paragraph("", "muted")
        self.keep = QCheckBox(tr("&Keep the distances that the project has, and add the rest"))
        self.keep.setChecked(problem.travel.tabled and bool(untabled(problem)))
        self.address = QLineEdit(str(settings.value(ADDRESS_KEY, "")))
        self.address.setPlaceholderText(tr("For example, http://localhost:5000"))
        self.by_server = QCheckBox(tr("Take road distances from it, and not from a street map"))
        self.snap = QSpinBox(minimum=10, maximum=100_000, singleStep=100, suffix=tr(" m"))
        self.snap.setValue(remembered_snap())
        self.follow = QCheckBox(tr("Draw each plan along the roads, asking this server"))
        self.follow.setChecked(bool(settings.value(FOLLOW_KEY, True, bool)))
        self.fetch = QPushButton()
        self.straight = QPushButton(tr("Use straight lines"), autoDefault=False)
        self.bar = QProgressBar(textVisible=False)
        self.findings = Findings()
        self.status = paragraph(self._present())
        self._extract = extract_for(problem.positions)
        prefers_server = settings.value(SERVER_KEY, False, bool) or not self._extract
        self.by_server.setChecked(bool(self.address.text() and prefers_server))
        self._worker = Worker(self)
        self._lay_out()
        self._worker.progressed.connect(self._show_progress)
        self._worker.succeeded.connect(self._show_roads)
        self._worker.failed.connect(self._show_failure)
        self._worker.finished.connect(self._update)
        self.address.textChanged.connect(self._update)
        self.address.textEdited.connect(lambda text: self.by_server.setChecked(bool(text)))
        self.by_server.toggled.connect(self._update)
        self.fetch.clicked.connect(self._fetch_or_stop)
        self.straight.clicked.connect(self._use_straight_lines)
        events.changed.connect(self._look_again)
        self._update()

    @Slot()
    def _look_again(self) -> None:
        self._extract = extract_for(self._original.positions)
        self._update()

    def _source(self) -> str:
        if self.by_server.isChecked():
            return tr("From the OSRM server under Online, which knows nothing of your trucks.")
        if self._extract is None:
            return tr("No street map covers these places yet.")
        tonnes, metres, hazmat = largest_truck(self._original)
        truck = tr(
            "{name}, for a truck of {tonnes:g} t and {metres:g} m in height. Give your own in "
            "the vehicles' columns Gross weight and Height.",
            name=self._extract.name,
            tonnes=round(tonnes, 1),
            metres=round(metres, 2),
        )
        goods = tr("Roads that are closed to dangerous goods are avoided.")
        return f"{truck} {goods}" if hazmat else truck

    def _present(self) -> str:
        if (table := self._original.distances) is None:
            return tr(
                "Distances are now straight lines × {factor:g}.",
                factor=self._original.settings.road_factor,
            )
        return tr("The project has road distances for {count:,} places.", count=len(table.ids))

    def _lay_out(self) -> None:
        sends = paragraph(tr("The places' positions are sent to it, and nothing else."), "muted")
        self.online.addRow(tr("OSRM &server"), self.address)
        for widget in (sends, self.by_server, self.follow):
            self.online.addRow("", widget)
        snap = text_label(tr("Farthest from a road"))
        self.snap.setAccessibleName(snap.text())
        self.middle.addSpacing(6)
        for widget in (text_label(tr("Road distances"), "heading"), self.about, self.keep):
            self.middle.addWidget(widget)
        self.middle.addLayout(row(self.fetch, self.straight, None, snap, self.snap))
        for outcome in (self.status, self.bar, self.findings):
            self.middle.addWidget(outcome)
        self.straight.setVisible(self._original.travel.tabled)
        self.keep.setVisible(self.keep.isChecked())
        self.bar.setFixedHeight(8)
        self.findings.setFixedHeight(90)
        self.findings.hide()

    def done(self, result: int) -> None:
        self._worker.shut_down()
        if result == QDialog.DialogCode.Accepted:
            QSettings().setValue(FOLLOW_KEY, self.follow.isChecked())
            QSettings().setValue(ADDRESS_KEY, self.address.text().strip())
        super().done(result)

    def _update(self) -> None:
        running = self._worker.running
        fetched = self.problem is not self._original
        by_server = self.by_server.isChecked()
        has_source = bool(self.address.text().strip() if by_server else self._extract)
        start = tr("Fetch") if by_server else tr("Work them out")
        self.about.setText(self._source())
        self.fetch.setText(tr("Stop") if running else start)
        self.fetch.setEnabled(running or has_source)
        self.confirm.setText(tr("Use these roads") if fetched else tr("OK"))
        self.confirm.setEnabled(not running)
        lacks_roads = has_source and not (fetched or self._original.travel.tabled)
        (self.fetch if lacks_roads else self.confirm).setDefault(True)
        self.bar.setVisible(running)
        for widget in (self.by_server, self.address, self.snap, self.straight):
            widget.setEnabled(not running)

    def _fetch_or_stop(self) -> None:
        if self._worker.running:
            self._worker.abandon()
            self.status.setText(self._present())
            return
        problem, address, snap = self._original, self.address.text().strip(), self.snap.value()
        extract, keep = None if self.by_server.isChecked() else self._extract, self.keep.isChecked()

        def job(progress: Callable[[object], None], cancel: threading.Event) -> Roads | None:
            source = extract or Server(address, cancel=cancel.is_set)
            try:
                return fetch_roads(problem, source, snap, stopping(cancel, progress), keep=keep)
            except CancelledError:
                return None

        self.problem = self._original
        self.tabs.setCurrentIndex(0)
        self.findings.hide()
        self.bar.setRange(0, 0)
        self.status.setText(tr("Finding the roads between the places…"))
        self._worker.start(job)
        self._update()

    @Slot(object)
    def _show_progress(self, counts: tuple[int, int]) -> None:
        if counts[0]:
            self.bar.setRange(0, counts[1])
            self.bar.setValue(counts[0])

    @Slot(object)
    def _show_roads(self, roads: Roads) -> None:
        self.problem = roads.problem
        QSettings().setValue(ADDRESS_KEY, self.address.text().strip())
        QSettings().setValue(SERVER_KEY, self.by_server.isChecked())
        QSettings().setValue(SNAP_KEY, self.snap.value())
        total = len(self.problem.places)
        found = len(self.problem.distances.ids) if self.problem.distances else 0
        self.status.setText(
            tr("Roads found for {found:,} of {total:,} places.", found=found, total=total)
        )
        self.findings.list(warnings=roads.warnings)
        self.findings.setVisible(bool(roads.warnings))
        self._update()
        self.confirm.setFocus()
        self._make_room()

    @Slot(object)
    def _show_failure(self, error: Exception) -> None:
        self.status.setText(self._present())
        self.findings.list(errors=getattr(error, "messages", [str(error)]))
        self.findings.show()
        self._make_room()

    def _make_room(self) -> None:
        self.middle.activate()
        self.resize(self.width(), max(self.height(), self.sizeHint().height()))

    def _use_straight_lines(self) -> None:
        self.problem = replace(self._original, distances=None, durations=None)
        self.accept()
