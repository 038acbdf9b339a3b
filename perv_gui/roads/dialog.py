"""Road distances and driving times, from a street map or from an OSRM server."""

import threading
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSettings, Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QRadioButton,
    QSpinBox,
    QVBoxLayout,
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
)
from perv_gui.streets.reader import ExtractReader
from perv_gui.streets.sources import where_to_get_one
from perv_gui.widgets.parts import column, paragraph, row


class RoadsDialog(QDialog):
    """Once accepted, `problem` has the fetched tables, or none if straight lines were chosen."""

    def __init__(self, problem: Problem, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Road distances"))
        self.problem = self._original = problem
        settings = QSettings()
        self.by_map = QRadioButton(tr("From the street &map on this computer"))
        self.by_server = QRadioButton(tr("From an OSRM &server"))
        self.about_map, self.advice = paragraph("", "muted"), where_to_get_one()
        self.choose = QPushButton(tr("Choose a &file…"))
        self._reader = ExtractReader(self)
        self._reader.take_drops()
        self.keep = QCheckBox(tr("&Keep the distances that the project has, and add the rest"))
        self.keep.setChecked(0 < len(untabled(problem)) < len(problem.places))
        self.address = QLineEdit(str(settings.value(ADDRESS_KEY, "")))
        self.address.setPlaceholderText(tr("For example, http://localhost:5000"))
        self.snap = QSpinBox()
        self.snap.setRange(10, 100_000)
        self.snap.setSingleStep(100)
        self.snap.setSuffix(tr(" m"))
        self.snap.setValue(remembered_snap())
        self.follow = QCheckBox(tr("Draw each plan along the roads, asking this server"))
        self.follow.setChecked(bool(settings.value(FOLLOW_KEY, True, bool)))
        self.bar, self.findings = QProgressBar(), Findings()
        self.status = paragraph(self._present())
        self._worker = Worker(self)
        self._lay_out()
        self._worker.progressed.connect(self._show_progress)
        self._worker.succeeded.connect(self._show_roads)
        self._worker.failed.connect(self._show_failure)
        self._worker.finished.connect(self._update)
        self.address.textChanged.connect(self._update)
        self.address.textEdited.connect(lambda: self.by_server.setChecked(True))
        self.by_map.toggled.connect(self._update)
        self.choose.clicked.connect(self._reader.choose)
        self._reader.read.connect(self._show_map)
        self._show_map()
        if self.address.text() and (settings.value(SERVER_KEY, False, bool) or not self._extract):
            self.by_server.setChecked(True)

    @Slot()
    def _show_map(self) -> None:
        self._extract = extract_for(self._original.positions)
        tonnes, metres, _ = largest_truck(self._original)
        if self._extract is None:
            self.about_map.setText(tr("No street map covers these places yet."))
        else:
            text = tr(
                "{name}, for a truck of {tonnes:g} t and {metres:g} m in height. Give your own in "
                "the vehicles' columns Gross weight and Height.",
                name=self._extract.name,
                tonnes=tonnes,
                metres=metres,
            )
            self.about_map.setText(text)
        for widget in (self.advice, self.choose):
            widget.setVisible(self._extract is None)
        self.by_map.setChecked(True)
        self._update()

    def _present(self) -> str:
        if (table := self._original.distances) is None:
            return tr(
                "Distances are now straight lines × {factor:g}.",
                factor=self._original.settings.road_factor,
            )
        return tr("The project has road distances for {count:,} places.", count=len(table.ids))

    def _lay_out(self) -> None:
        server, form = QFormLayout(), QFormLayout()
        server.addRow(tr("Server &address"), self.address)
        form.addRow(tr("Farthest from a &road"), self.snap)
        sends = paragraph(tr("The places' positions are sent to it, and nothing else."), "muted")
        of_map = column(self.about_map, self.advice, row(self.choose, None), gap=6)
        of_server = column(sends, server, self.follow, gap=6)
        for part in (of_map, of_server):
            part.setContentsMargins(22, 0, 0, 8)
        roles = QDialogButtonBox.ButtonRole
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.straight = buttons.addButton(tr("Use straight lines"), roles.ResetRole)
        self.straight.setVisible(self._original.travel.tabled)
        self.straight.setAutoDefault(False)
        self.straight.clicked.connect(self._use_straight_lines)
        self.fetch = buttons.addButton(tr("Fetch"), roles.ActionRole)
        self.fetch.clicked.connect(self._fetch_or_stop)
        self.confirm = buttons.addButton(tr("Use these roads"), roles.AcceptRole)
        self.confirm.setProperty("primary", True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        sources = self.by_map, of_map, self.by_server, of_server
        outcome = self.status, self.bar, self.findings, buttons
        self.setLayout(whole := column(*sources, form, self.keep, *outcome, margin=14, gap=6))
        self.keep.setVisible(self.keep.isChecked())
        self.findings.setFixedHeight(110)
        self.findings.hide()
        whole.setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)
        self.address.setMinimumWidth(420)

    def done(self, result: int) -> None:
        self._worker.shut_down()
        self._reader.worker.shut_down()
        if result == QDialog.DialogCode.Accepted:
            QSettings().setValue(FOLLOW_KEY, self.follow.isChecked())
        super().done(result)

    def _update(self) -> None:
        running, fetched = self._worker.running, self.problem is not self._original
        by_map = self.by_map.isChecked()
        start = tr("Work them out") if by_map else tr("Fetch")
        self.fetch.setText(tr("Stop") if running else start)
        self.fetch.setEnabled(
            running or bool(self._extract if by_map else self.address.text().strip())
        )
        self.confirm.setEnabled(fetched and not running)
        (self.confirm if fetched else self.fetch).setDefault(True)
        self.bar.setVisible(running)
        for widget in (self.by_map, self.by_server, self.address, self.snap, self.straight):
            widget.setEnabled(not running)

    def _fetch_or_stop(self) -> None:
        if self._worker.running:
            self._worker.abandon()
            self.status.setText(self._present())
            return
        problem, address, snap = self._original, self.address.text().strip(), self.snap.value()
        extract, keep = self._extract if self.by_map.isChecked() else None, self.keep.isChecked()

        def job(progress: Callable[[object], None], cancel: threading.Event) -> Roads | None:
            source = extract or Server(address, cancel=cancel.is_set)
            try:
                return fetch_roads(problem, source, snap, stopping(cancel, progress), keep=keep)
            except CancelledError:
                return None

        self.problem = self._original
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
        found = total - len(roads.off_map)
        self.status.setText(
            tr("Roads found for {found:,} of {total:,} places.", found=found, total=total)
        )
        self.findings.list(warnings=roads.warnings)
        self.findings.setVisible(bool(roads.warnings))
        self._update()
        self.confirm.setFocus()

    @Slot(object)
    def _show_failure(self, error: Exception) -> None:
        self.status.setText(self._present())
        self.findings.list(errors=getattr(error, "messages", [str(error)]))
        self.findings.show()

    def _use_straight_lines(self) -> None:
        self.problem = replace(self._original, distances=None, durations=None)
        self.accept()
