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
    QTabWidget,
    QWidget,
)

from perv_core.messages import InputError
from perv_core.online.tiles import TileServer
from perv_core.online.web import Client
from perv_core.streets.extract import forget, known_extracts
from perv_core.streets.match import CREDIT
from perv_core.streets.surroundings import Wanted
from perv_gui.base import theme
from perv_gui.base.i18n import say, tr
from perv_gui.state.map_sources import Services, events
from perv_gui.streets.reader import ExtractDrops, ReadingBar, reader
from perv_gui.widgets import choosers
from perv_gui.widgets.parts import column, holding, paragraph, row, text_label

DOWNLOADS = "download.geofabrik.de"


def where_to_get_one() -> QLabel:
    text = tr(
        "Download the .osm.pbf file of your region, free, from {site}, and drop it on this "
        "window. Of a whole state, only the part around your places is read.",
        site="\0",
    )
    link = f'<a href="https://{DOWNLOADS}" style="color: {theme.colours().accent}">{DOWNLOADS}</a>'
    label = QLabel(f"<p>{escape(text).replace(chr(0), link)}</p>")
    label.setWordWrap(True)
    label.setOpenExternalLinks(True)
    return label


class SourcesDialog(QDialog):
    """The roads dialog adds its own parts to `middle` and `online`."""

    def __init__(self, wanted: Wanted, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Streets and roads"))
        self._wanted = wanted
        ExtractDrops(self, wanted)
        self.extracts = QListWidget()
        self.extracts.setAccessibleName(tr("Street maps"))
        self.extracts.setFixedHeight(62)
        self.add = QPushButton(tr("Choose a &file…"), autoDefault=False)
        self.remove = QPushButton(tr("Re&move"), autoDefault=False)
        services = Services.remembered()
        self.tiles, self.credit = QLineEdit(services.tiles), QLineEdit(services.tiles_credit)
        self.geocoder, self.kind = QLineEdit(services.geocoder), QComboBox()
        for kind in ("nominatim", "photon"):
            self.kind.addItem(kind.title(), kind)
        self.kind.setCurrentIndex(max(0, self.kind.findData(services.geocoder_kind)))
        self.fault = paragraph()
        self._lay_out_sources()
        self.add.clicked.connect(self._choose)
        self.remove.clicked.connect(self._remove)
        events.changed.connect(self._list)
        reader().kept.connect(self._list)
        self._list()

    def _lay_out_sources(self) -> None:
        example = "https://tiles.example.org/{z}/{x}/{y}.png"
        self.tiles.setPlaceholderText(tr("Off. For example, {address}", address=example))
        self.credit.setPlaceholderText(CREDIT)
        example = "https://search.example.org"
        self.geocoder.setPlaceholderText(tr("Off. For example, {address}", address=example))
        self.kind.setAccessibleName(tr("Kind of geocoder"))
        self.online = form = QFormLayout()
        form.addRow(tr("Map &tiles"), self.tiles)
        form.addRow(tr("Their &credit"), self.credit)
        form.addRow(search := QLabel(tr("Address &search")), row(self.geocoder, self.kind))
        search.setBuddy(self.geocoder)
        self.fault.setStyleSheet(f"color: {theme.colours().bad}")
        self.fault.hide()
        buttons = QDialogButtonBox()
        self.confirm = buttons.addButton(tr("OK"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        gives = tr("One file gives streets, addresses and road distances, with no internet.")
        sends = tr(
            "Nothing is sent until you give an address here. A tile server then learns which "
            "part of the map you look at, and a geocoder gets the addresses that the street map "
            "lacks, one each second. Read the provider's terms first."
        )
        self.middle = column(gap=8)
        maps = row(self.extracts, column(self.add, self.remove, None, gap=4))
        heading = text_label(tr("Street maps"), "heading")
        local = heading, paragraph(gives, "muted"), where_to_get_one(), maps, ReadingBar(self)
        online = column(paragraph(sends, "muted"), form, None, margin=12, gap=8)
        self.tabs = QTabWidget()
        first = column(*local, self.middle, None, margin=12, gap=8)
        self.tabs.addTab(holding(first), tr("On this computer"))
        self.tabs.addTab(holding(online), tr("Online"))
        self.setLayout(column(self.tabs, self.fault, buttons, margin=10, gap=8))
        self.setMinimumWidth(640)
        self.confirm.setDefault(True)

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

    def _choose(self) -> None:
        kinds = [tr("OpenStreetMap extracts") + " (*.pbf)"]
        if path := choosers.file_to_open(self, tr("Add a street map"), kinds):
            reader().start(path, self._wanted)

    @Slot()
    def _list(self) -> None:
        self._listed = known_extracts()
        names = [
            tr("{name}, the part around the places", name=each.name) if each.box else each.name
            for each in self._listed
        ]
        large = reader().large_file
        if large and all(extract.name != large.name for extract in self._listed):
            names.append(tr("{name}, to be read once it has places of yours", name=large.name))
        self.extracts.clear()
        self.extracts.addItems(names)
        self.extracts.setCurrentRow(0)
        self.remove.setEnabled(bool(names))

    def _remove(self) -> None:
        chosen = self._listed[self.extracts.currentRow() :][:1]
        large = reader().large_file
        if not chosen or (large and large.name == chosen[0].name):
            reader().forget_large_file()
        for extract in chosen:
            forget(extract)
        events.changed.emit()
