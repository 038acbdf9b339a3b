"""The street maps that were read, where to get one, and the services for those who are online."""

from html import escape

from PySide6.QtCore import Slot
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QPushButton,
    QWidget,
)

from perv_core.messages import InputError
from perv_core.online.tiles import TileServer
from perv_core.online.web import Client
from perv_core.streets.extract import forget, known_extracts
from perv_core.streets.match import CREDIT
from perv_gui.base import theme
from perv_gui.base.i18n import say, tr
from perv_gui.state.map_sources import Services, events
from perv_gui.streets.reader import ExtractReader
from perv_gui.widgets.parts import column, paragraph, row, text_label

DOWNLOADS = "download.geofabrik.de"


def where_to_get_one() -> QLabel:
    text = tr(
        "Download the .osm.pbf file of your region, free, from {site}, and drop it on this "
        "window. Choose the smallest region that holds all your places.",
        site="\0",
    )
    link = f'<a href="https://{DOWNLOADS}" style="color: {theme.colours().accent}">{DOWNLOADS}</a>'
    label = QLabel(f"<p>{escape(text).replace(chr(0), link)}</p>")
    label.setWordWrap(True)
    label.setOpenExternalLinks(True)
    return label


class SourcesDialog(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Street maps"))
        self.reader = ExtractReader(self)
        self.reader.take_drops()
        self.extracts = QListWidget()
        self.extracts.setAccessibleName(tr("Street maps"))
        self.extracts.setFixedHeight(76)
        self.add, self.remove = QPushButton(tr("Choose a &file…")), QPushButton(tr("Re&move"))
        services = Services.remembered()
        self.tiles, self.credit = QLineEdit(services.tiles), QLineEdit(services.tiles_credit)
        self.geocoder, self.kind = QLineEdit(services.geocoder), QComboBox()
        for kind in ("nominatim", "photon"):
            self.kind.addItem(kind.title(), kind)
        self.kind.setCurrentIndex(max(0, self.kind.findData(services.geocoder_kind)))
        self.fault = paragraph()
        self._lay_out()
        self.add.clicked.connect(self.reader.choose)
        self.remove.clicked.connect(self._remove)
        events.changed.connect(self._list)
        self._list()

    def _lay_out(self) -> None:
        example = "https://tiles.example.org/{z}/{x}/{y}.png"
        self.tiles.setPlaceholderText(tr("Off. For example, {address}", address=example))
        self.credit.setPlaceholderText(CREDIT)
        example = "https://search.example.org"
        self.geocoder.setPlaceholderText(tr("Off. For example, {address}", address=example))
        self.kind.setAccessibleName(tr("Kind of geocoder"))
        form = QFormLayout()
        form.addRow(tr("Map &tiles"), self.tiles)
        form.addRow(tr("Their &credit"), self.credit)
        form.addRow(search := QLabel(tr("Address &search")), row(self.geocoder, self.kind))
        search.setBuddy(self.geocoder)
        self.fault.setStyleSheet(f"color: {theme.colours().bad}")
        self.fault.hide()
        buttons = QDialogButtonBox()
        confirm = buttons.addButton(tr("OK"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        gives = tr("One file gives streets, addresses and road distances, with no internet.")
        sends = tr(
            "Nothing is sent until you give an address here. A tile server then learns which "
            "part of the map you look at, and a geocoder gets the addresses that the street map "
            "lacks, one each second. Read the provider's terms first."
        )
        parts = (
            *(text_label(tr("On this computer"), "heading"), paragraph(gives, "muted")),
            *(where_to_get_one(), row(self.extracts, column(self.add, self.remove, None, gap=6))),
            *(text_label(tr("Online"), "heading"), paragraph(sends, "muted"), form),
        )
        self.setLayout(column(*parts, self.fault, None, buttons, margin=14, gap=8))
        self.setMinimumWidth(620)
        confirm.setDefault(True)

    def accept(self) -> None:
        tiles, credit, geocoder = (
            e.text().strip() for e in (self.tiles, self.credit, self.geocoder)
        )
        try:
            if tiles:
                TileServer(tiles)
            if geocoder:
                Client(geocoder).url("", "")
        except InputError as error:
            self.fault.setText(say(error))
            self.fault.show()
            return
        services = Services(tiles, credit, geocoder, self.kind.currentData())
        if services != Services.remembered() or tiles:  # tiles that failed are tried again
            services.remember()
        super().accept()

    def done(self, result: int) -> None:
        self.reader.worker.shut_down()
        super().done(result)

    @Slot()
    def _list(self) -> None:
        self._listed = known_extracts()
        self.extracts.clear()
        self.extracts.addItems([extract.name for extract in self._listed])
        self.extracts.setCurrentRow(0)
        self.remove.setEnabled(bool(self._listed))

    def _remove(self) -> None:
        forget(self._listed[self.extracts.currentRow()])
        events.changed.emit()
