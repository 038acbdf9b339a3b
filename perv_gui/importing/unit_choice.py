"""The unit that a column of numbers is read in, to see and to change."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QWidget

from perv_core.files.tables.units import FAMILIES, PERIODS, Unit, families_of, own_measure
from perv_core.model.schema import Column
from perv_gui.base.i18n import number, say, tr
from perv_gui.widgets.parts import row


class Choice(QComboBox):
    def __init__(self, letters: int) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the form, and must not remap what it passes over

    def choose(self, data: object, title: str) -> None:
        """What the list lacks is added to it, as `title`."""
        if self.findData(data) < 0:
            self.addItem(title, data)
        self.setCurrentIndex(self.findData(data))


class UnitChoice(QWidget):
    chosen = Signal(object)  # a Unit

    def __init__(self, column: Column) -> None:
        super().__init__()
        self._column, self._times = column, 1.0
        self.measure, self.period = Choice(5), Choice(7)
        self.measure.setAccessibleName(tr("Unit of {column}", column=say(column.title)))
        self.period.setAccessibleName(tr("Period of {column}", column=say(column.title)))
        if not own_measure(column):
            self.measure.addItem(tr("as it is"), "")
        for family in families_of(column):
            if family != "cover" and (family, column.unit) != ("share", "quantity"):
                for measure in FAMILIES[family]:
                    self.measure.addItem(self._title(measure), measure)
        if column.name != "base_use":  # which is by the day, however long a PE is
            self.period.addItem(tr("per PE"), 0.0)
        titles = [tr("per hour"), tr("per day"), tr("per week"), tr("per fortnight")]
        titles += [tr("per month"), tr("per quarter"), tr("per year")]
        for title, days in zip(titles, PERIODS.values(), strict=True):
            self.period.addItem(title, days)
        self.setLayout(row(self.measure, self.period, None, gap=3))
        self.period.setVisible(column.unit == "rate")
        for box in (self.measure, self.period):
            box.view().setMinimumWidth(110)
            box.activated.connect(self._emit)

    def show_unit(self, unit: Unit) -> None:
        self._times = unit.times
        measure = unit.measure or own_measure(self._column)
        self.measure.choose(measure, measure)
        self.measure.setToolTip(f"× {number(unit.times)}" if unit.times != 1 else "")
        days = unit.days or float(self._column.name == "base_use")
        self.period.choose(days, tr("per {days:g} days", days=days))

    def _title(self, measure: str) -> str:
        if self._column.unit == "money/km":
            return f"/{measure}"
        return tr("pallets") if measure == "pallets" else measure

    def _emit(self) -> None:
        self.chosen.emit(Unit(self.measure.currentData(), self.period.currentData(), self._times))
