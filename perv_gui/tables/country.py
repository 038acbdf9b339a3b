"""Choosing a country with its region, and the holidays that are taken off there."""

import datetime
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QLocale, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from perv_core.model import holidays
from perv_core.model.holidays import Holiday
from perv_gui.base.i18n import date, tr
from perv_gui.widgets.parts import column, paragraph, row


@cache
def _countries() -> list[tuple[str, str]]:
    """Names and codes, from Qt, so that the holidays are not loaded until one is chosen."""
    named = {
        QLocale.territoryToCode(one): QLocale.territoryToString(one) for one in QLocale.Country
    }
    own = QLocale()  # Qt has the other countries' names in English alone
    named[QLocale.territoryToCode(own.territory())] = own.nativeTerritoryName()
    return sorted((name, code) for code, name in named.items() if code.isalpha() and code != "EU")


def _narrow_box(name: str) -> QComboBox:
    box = QComboBox(maxVisibleItems=20)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(6)
    box.setStyleSheet("QComboBox { combobox-popup: 0; }")  # or the list is as tall as the screen
    box.setAccessibleName(name)
    return box


class CountryBox(QWidget):
    """Its text is a code such as "US-PA"."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.nation = _narrow_box(tr("Country"))
        self.region = _narrow_box(tr("Region"))
        self.nation.addItem(tr("none"), "")
        for name, code in _countries():
            self.nation.addItem(name, code)
        self.nation.view().setMinimumWidth(240)
        self.region.view().setMinimumWidth(240)
        self.region.hide()
        self.setLayout(row(self.nation, self.region, gap=4))
        self.setFocusProxy(self.nation)
        self.nation.activated.connect(self._choose_nation)
        self.region.activated.connect(self.chosen)

    def text(self) -> str:
        return "-".join(filter(None, (self.nation.currentData(), self.region.currentData())))

    def setText(self, country: str) -> None:
        nation = holidays.nation_of(country)
        self.nation.setCurrentIndex(max(0, self.nation.findData(nation)))
        regions = holidays.regions(nation) if nation else {}
        self.region.clear()
        self.region.addItem(tr("Any region"), "")
        for code, name in sorted(regions.items(), key=lambda region: region[1]):
            self.region.addItem(name, code)
        if regions:
            self.region.setCurrentIndex(max(0, self.region.findData(holidays.region_of(country))))
        self.region.setVisible(bool(regions))

    def _choose_nation(self) -> None:
        self.setText(self.nation.currentData())
        self.chosen.emit()


class DaysTaken(NamedTuple):
    """Whether holidays are days off, and the settings that say which those are."""

    off: bool = False
    also: tuple[str, ...] = ()
    worked: tuple[str, ...] = ()

    def within(self, country: str) -> "DaysTaken":
        """Less the holidays that this country does not have."""
        if not country:
            return DaysTaken()
        also = tuple(name for name in self.also if holidays.knows(country, name))
        worked = tuple(name for name in self.worked if holidays.knows(country, name))
        return DaysTaken(self.off, also, worked)


def _coming(country: str, start: datetime.date) -> list[Holiday]:
    """Each of a year's holidays once, on its next date."""
    days = (
        day
        for year in (start.year, start.year + 1)
        for day in holidays.holidays_in(country, year, QLocale().name())
    )
    found: dict[str, Holiday] = {}
    for day in days:
        if day.date >= start:
            found.setdefault(day.key, day)
    return list(found.values())


class HolidayDialog(QDialog):
    def __init__(self, parent: QWidget, days: list[Holiday], taken: DaysTaken) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Holidays off"))
        self._days = days
        self.list = QListWidget()
        self.list.setSpacing(2)
        self.list.setAccessibleName(tr("Holidays off"))
        for day in days:
            item = QListWidgetItem(f"{date(day.date, short=True)} · {day.name}", self.list)
            is_off = holidays.is_off(day, taken.also, taken.worked)
            item.setCheckState(Qt.CheckState.Checked if is_off else Qt.CheckState.Unchecked)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        intro = paragraph(tr("Tick the days on which no truck goes out. They hold every year."))
        self.setLayout(column(intro, self.list, buttons, margin=12, gap=8))
        self.resize(440, 480)

    def taken(self) -> DaysTaken:
        ticked = [
            day
            for line, day in enumerate(self._days)
            if self.list.item(line).checkState() == Qt.CheckState.Checked
        ]
        if not ticked:
            return DaysTaken()
        also = tuple(day.key for day in ticked if not day.public)
        worked = tuple(day.key for day in self._days if day.public and day not in ticked)
        return DaysTaken(True, also, worked)


class HolidayButton(QPushButton):
    """Says how many holidays are taken off, and opens their list."""

    chosen = Signal(object)  # the `DaysTaken`

    def __init__(self) -> None:
        super().__init__(autoDefault=False)
        self._days: list[Holiday] = []
        self._taken = DaysTaken()
        self.clicked.connect(self._choose)

    def show_days(self, country: str, start: datetime.date | None, taken: DaysTaken) -> None:
        self._days = _coming(country, start) if start else []
        self._taken = taken
        count = sum(holidays.is_off(day, taken.also, taken.worked) for day in self._days)
        self.setText(tr("{count} a year…", count=count) if taken.off else tr("None. Choose…"))
        self.setEnabled(bool(self._days))
        self.setToolTip("" if self._days else tr("They need a country and a first day."))

    def _choose(self) -> None:
        dialog = HolidayDialog(self, self._days, self._taken)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self.chosen.emit(dialog.taken()))
        dialog.open()
