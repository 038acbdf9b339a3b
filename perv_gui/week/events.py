"""What went wrong on the road, and what is to be done about it."""

from collections.abc import Callable

from PySide6.QtCore import QTime, Signal
from PySide6.QtWidgets import QComboBox, QListWidget, QPushButton, QRadioButton, QTimeEdit, QWidget

from perv_core.model import Problem
from perv_core.week.replanning import Breakdown, DriverOff, Event, Policy, RunOut
from perv_gui.base import habits
from perv_gui.base.i18n import clock, tr
from perv_gui.widgets.parts import column, paragraph, row, searchable_box, text_label

LONGEST_REPAIR = 20  # PEs


def time_edit(name: str) -> QTimeEdit:
    edit = QTimeEdit()
    edit.setDisplayFormat("h:mm ap" if habits.current().twelve_hours else "HH:mm")
    edit.setAccessibleName(name)
    edit.setWrapping(True)
    edit.setMinimumWidth(edit.sizeHint().width() + 12)
    return edit


def _policies() -> dict[Policy, tuple[str, str]]:
    return {
        "keep": (
            tr("Keep the routes"),
            tr(
                "A broken vehicle's stops are left unplanned. A branch that ran out is filled by "
                "an emergency delivery, outside the plan."
            ),
        ),
        "correct": (
            tr("Correct the routes"),
            tr(
                "The other stops keep their day and vehicle where they can. A stop is added only "
                "for a branch that needs it."
            ),
        ),
        "chain": (
            tr("Plan the rest again"),
            tr("Plan the rest afresh, together with next week. Only your locks hold."),
        ),
    }


class Events(QWidget):
    """`hour` tells the hour of the PE that it is now."""

    refused = Signal(str)  # or with no text, that an entry was taken

    def __init__(self, problem: Problem, hour: Callable[[], float]) -> None:
        super().__init__()
        self._problem = problem
        self._hour = hour
        self.entered: list[Event] = []
        self._run_outs = {
            " · ".join(filter(None, (place.label, place.name and place.id, product))): RunOut(
                place.id, product
            )
            for place in problem.branches
            if not place.on_call
            for stocks in [problem.stocks_of(place)]
            for product in [None, *(item.product for item in stocks if len(stocks) > 1)]
        }
        trucks = [truck.id for truck in problem.fleet]
        self.vehicle = searchable_box(trucks, tr("Vehicle"), tr("Which vehicle?"))
        self.branch = searchable_box(sorted(self._run_outs), tr("Branch"), tr("Which branch?"))
        self._drivers = {
            " · ".join(filter(None, (driver.name, driver.id))): driver for driver in problem.drivers
        }
        self.driver = searchable_box(sorted(self._drivers), tr("Driver"), tr("Which driver?"))
        self.off_for = self._ask_how_long()
        self.off_for.removeItem(self.off_for.findData(0))
        self.add_absence = self._button(tr("Is off"), self._add_absence)
        self.how_long = self._ask_how_long()
        self.until = time_edit(tr("Back on the road at"))
        self.until.hide()
        self.how_long.currentIndexChanged.connect(self._show_until)
        self.listed = QListWidget()
        self.listed.setAccessibleName(tr("What happened"))
        self.add_breakdown = self._button(tr("Broke down"), self._add_breakdown)
        self.add_run_out = self._button(tr("Ran out"), self._add_run_out)
        self.policies = {key: QRadioButton(title) for key, (title, _) in _policies().items()}
        self.policies["keep"].setChecked(True)
        self._is_chosen = False
        for button in self.policies.values():
            button.clicked.connect(self._note_choice)
        for box in (self.vehicle, self.branch, self.driver):
            box.editTextChanged.connect(self._propose_policy)
        self._lay_out()

    def _ask_how_long(self) -> QComboBox:
        """Each entry has its PEs."""
        box = QComboBox()
        box.setAccessibleName(tr("For how long"))
        is_daily = self._problem.settings.pe_days == 1
        box.addItem(tr("for the rest of today") if is_daily else tr("for the rest of this PE"), 1)
        box.addItem(tr("only until"), 0)
        for count in range(2, LONGEST_REPAIR + 1):
            days = tr("for {count} days, today included", count=count)
            box.addItem(days if is_daily else tr("for {count} PEs", count=count), count)
        return box

    def _button(self, text: str, run: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(run)
        return button

    def _lay_out(self) -> None:
        lines = [row(self.vehicle, self.add_breakdown), row(self.how_long, self.until)]
        if self._drivers:
            lines += [row(self.driver, self.add_absence), row(self.off_for)]
        run_out = row(self.branch, self.add_run_out)
        for line in (*lines, run_out):
            line.setStretch(0, 1)
        side = column(
            text_label(tr("If something went wrong"), "heading"),
            *lines,
            run_out,
            self.listed,
            row(None, self._button(tr("Remove"), self._remove)),
            text_label(tr("What to do"), "heading"),
            gap=6,
        )
        for key, (_, meaning) in _policies().items():
            side.addWidget(self.policies[key])
            side.addWidget(words := paragraph(meaning, "muted"))
            words.setContentsMargins(22, 0, 0, 2)
        self.setLayout(side)

    @property
    def policy(self) -> Policy:
        return next(key for key, button in self.policies.items() if button.isChecked())

    def _note_choice(self) -> None:
        self._is_chosen = True

    def _propose_policy(self) -> None:
        """Telling the time alone moves nothing, and an event asks for a correction."""
        if not self._is_chosen:
            has_event = self.entered or any(box.currentText() for box, _ in self._choosers())
            self.policies["correct" if has_event else "keep"].setChecked(True)

    def _show_until(self) -> None:
        self.until.setVisible(self.how_long.currentData() == 0)
        self.until.setTime(QTime((int(self._hour()) + 2) % 24, 0))

    def _add_breakdown(self) -> None:
        if (name := self.vehicle.currentText()) not in self._problem.fleet_index:
            self.refused.emit(tr("Choose a vehicle from the list."))
            return
        if pes := self.how_long.currentData():
            text = tr("{vehicle} is out {span}", vehicle=name, span=self.how_long.currentText())
            self._add(Breakdown(name, pes), text, self.vehicle)
            return
        time = self.until.time()
        hour = self._hour()
        until = hour + (time.hour() + time.minute() / 60 - hour) % 24  # the next such time
        text = tr("{vehicle} stands still until {time}", vehicle=name, time=clock(until))
        self._add(Breakdown(name, 0, until), text, self.vehicle)

    def _add_absence(self) -> None:
        if self.driver.currentText() not in self._drivers:
            self.refused.emit(tr("Choose a driver from the list."))
            return
        self.note_absence(self._drivers[self.driver.currentText()].id)

    def note_absence(self, driver: str) -> None:
        name = self._problem.driver_label(driver)
        text = tr("{driver} is off {span}", driver=name, span=self.off_for.currentText())
        self._add(DriverOff(driver, self.off_for.currentData()), text, self.driver)
        self._propose_policy()

    def _add_run_out(self) -> None:
        if (name := self.branch.currentText()) not in self._run_outs:
            self.refused.emit(tr("Choose a branch from the list."))
            return
        self._add(self._run_outs[name], tr("{branch} ran out", branch=name), self.branch)

    def _add(self, event: Event, text: str, source: QComboBox) -> None:
        self.refused.emit("")
        if event not in self.entered:
            self.entered.append(event)
            self.listed.addItem(text)
            self.listed.setCurrentRow(self.listed.count() - 1)
        source.setCurrentIndex(-1)
        source.clearEditText()

    def _remove(self) -> None:
        if (line := self.listed.currentRow()) >= 0:
            self.listed.takeItem(line)
            del self.entered[line]
            self._propose_policy()

    def _choosers(self) -> list[tuple[QComboBox, Callable[[], None]]]:
        return [
            (self.vehicle, self._add_breakdown),
            (self.driver, self._add_absence),
            (self.branch, self._add_run_out),
        ]

    def finish(self) -> bool:
        """Whatever was chosen counts, even if its button was not pressed."""
        for box, add in self._choosers():
            if box.currentText():
                add()
            if box.currentText():
                return False
        return True
