"""What a sheet of customers does not say, and sensible values for it. No widgets."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QLocale

from perv_core.files.intake.checking import newest_day
from perv_core.files.tables.layout import Source
from perv_core.model.holidays import holidays_in
from perv_core.model.schema import SETTINGS
from perv_gui.base.i18n import tr
from perv_gui.tables import cells

FOR_BRANCHES = {"service_minutes": "15", "min_stock": "10%"}
FOR_TYPED = {
    "depots": {"reload_minutes": "30"},
    "vehicles": {"start_time": "08:00", "shift_hours": "8"},
}


def with_first_plan(source: Source) -> Source:
    layout = source.layout
    fill = {name: text for name, text in FOR_BRANCHES.items() if name not in layout.columns}
    return replace(source, layout=replace(layout, fill=fill | dict(layout.fill)))


def settings_for(newest: dt.date | None) -> dict[str, str]:
    return {
        "start_date": first_day(newest).isoformat(),
        "days_off": tr("Sat Sun"),
        "periods": "5",
        "speed": "40",
        "load_reserve": "auto",
        "unit": "",
        "currency": QLocale().currencySymbol(),
    }


def days_off_in(country: str) -> str:
    """The weekend and, where they are known, the public holidays."""
    column = SETTINGS["days_off"]
    has_holidays = bool(holidays_in(country, dt.date.today().year))
    weekend = cells.read(column, tr("Sat Sun"))
    return (
        cells.typed_locally(column, replace(weekend, holidays=True))
        if has_holidays
        else tr("Sat Sun")
    )


def first_day(newest_reading: dt.date | None) -> dt.date:
    """The next Monday, which may be today."""
    day = max(dt.date.today(), newest_reading or dt.date.min)
    return day + dt.timedelta(days=-day.weekday() % 7)


def newest_fact(sources: Iterable[Source]) -> dt.date | None:
    soon = dt.date.today() + dt.timedelta(days=60)  # a later one is a slip
    return max(filter(None, (newest_day(source, soon) for source in sources)), default=None)
