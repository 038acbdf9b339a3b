"""The first questions of a project that begins from nothing."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from perv_core.messages import InputError
from perv_core.model import Depot, Problem, Product, Settings
from perv_core.model.holidays import nation_of
from perv_core.model.schema import SETTINGS
from perv_gui.base import habits
from perv_gui.base.i18n import date, say, tr
from perv_gui.importing import proposals
from perv_gui.tables import cells, editors
from perv_gui.tables.placing import position_of
from perv_gui.widgets.parts import column, paragraph, text_label
from perv_gui.widgets.refusal import Refusal

RELOAD_MINUTES = 30
_FIGURE = r"([-+−]?\d+(?:[.,]\d+)?)"
_POSITION = re.compile(rf"{_FIGURE}\s*[,; ]\s*{_FIGURE}")
Role = QDialogButtonBox.ButtonRole


class NewProjectDialog(QDialog):
    """Once accepted, `problem` has a depot, and neither vehicles nor branches."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("New project"))
        self.problem: Problem | None = None
        names = "case_name", "country", "currency", "unit", "start_date", "periods", "days_off"
        self.editors = {name: editors.editor_for(SETTINGS[name]) for name in (*names, "speed")}
        self.depot = QLineEdit(placeholderText=tr("a town, an address, or latitude, longitude"))
        self.products = QLineEdit(placeholderText=tr("if several, such as diesel, petrol"))
        self.refusal = Refusal()
        self._speed = text_label()
        self._lay_out()
        proposed = proposals.settings_for(None) | {"country": habits.system_country()}
        proposed["start_date"] = date(proposals.first_day(None))
        for name, editor in self.editors.items():
            editors.set_text(editor, proposed.get(name, ""))
        self._proposed_days_off = proposed["days_off"]
        editors.when_entered(self.editors["country"], self._follow_country)
        self._follow_country()

    def _lay_out(self) -> None:
        own = self.editors
        if isinstance(unit := own["unit"], QLineEdit):
            unit.setPlaceholderText(tr("such as L, kg or pallets"))
        groups: dict[str, list[tuple[str | QWidget, QWidget]]] = {
            tr("Your firm"): [
                (tr("Name"), own["case_name"]),
                (tr("Country"), own["country"]),
                (tr("The depot is in"), self.depot),
                (tr("Currency"), own["currency"]),
            ],
            tr("What you deliver"): [(tr("Unit"), own["unit"]), (tr("Products"), self.products)],
            tr("Week"): [
                (tr("First day"), own["start_date"]),
                (tr("Days to plan"), own["periods"]),
                (tr("Days off"), own["days_off"]),
                (self._speed, own["speed"]),
            ],
        }
        form = QFormLayout()
        for title, lines in groups.items():
            form.addRow(text_label(title, "heading"))
            for label, editor in lines:
                form.addRow(text_label(label) if isinstance(label, str) else label, editor)
                editor.setAccessibleName(label if isinstance(label, str) else tr("Mean speed"))
        buttons = QDialogButtonBox()
        self.confirm = buttons.addButton(tr("Open the map"), Role.AcceptRole)
        self.confirm.setProperty("primary", True)
        buttons.addButton(tr("Cancel"), Role.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        intro = tr("Only the depot is needed. Vehicles and branches come next.")
        parts = paragraph(intro, "muted"), form, self.refusal, None, buttons
        self.setLayout(column(*parts, margin=14, gap=10))
        self.setMinimumWidth(500)
        # The fields were made in another order than they stand in.
        fields = [editor for lines in groups.values() for _, editor in lines]
        for first, second in pairwise(fields):
            self.setTabOrder(first, second)
        fields[0].setFocus()

    @property
    def _country(self) -> str:
        return editors.text_of(self.editors["country"])

    def _follow_country(self) -> None:
        local = habits.of(Settings(country=self._country))
        self._speed.setText(f"{tr('Mean speed')}, {local.speed_unit}")
        editors.set_text(self.editors["speed"], "25" if local.miles else "40")
        editors.set_text(self.editors["currency"], habits.currency_of(nation_of(self._country)))
        if editors.text_of(days_off := self.editors["days_off"]) == self._proposed_days_off:
            self._proposed_days_off = proposals.days_off_in(self._country)
            editors.set_text(days_off, self._proposed_days_off)

    def _settings(self) -> dict[str, Any]:
        values = {}
        for name, editor in self.editors.items():
            try:
                values[name] = cells.read_locally(SETTINGS[name], editors.text_of(editor))
            except InputError as error:
                editor.setFocus()
                title = say(SETTINGS[name].title)
                raise InputError(tr("{name}: {value}", name=title, value=say(error))) from None
        return {name: value for name, value in values.items() if value is not None}

    def _depot(self) -> Depot:
        text = self.depot.text().strip()
        depot = Depot("D1", 0, 0, name=tr("Depot"), reload_minutes=RELOAD_MINUTES)
        self.depot.setFocus()
        if found := _POSITION.fullmatch(text):
            lat, lon = (float(part.replace(",", ".").replace("−", "-")) for part in found.groups())
            return replace(depot, x=lon, y=lat)
        place = position_of({"address": text}, np.empty((0, 2)), self._country)
        return replace(
            depot, x=place["lon"], y=place["lat"], located=place["located"], address=text
        )

    def _made(self) -> Problem:
        with habits.following(Settings(country=self._country)):
            values = self._settings()
        name = values.pop("case_name", "")
        named = filter(None, map(str.strip, re.split("[,;]", self.products.text())))
        return Problem(
            (self._depot(),),
            (),
            (),
            Settings(**values, load_reserve="auto", run_out="empty"),
            tuple(map(Product, dict.fromkeys(named))),
            name=name,
            geographic=True,
        )

    def accept(self) -> None:
        try:
            self.problem = self._made()
        except InputError as error:
            self.refusal.show_text(say(error))
        else:
            super().accept()
