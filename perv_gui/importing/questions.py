"""What the first plan asks that the files do not say, and the local answers that it proposes."""

import datetime
from dataclasses import dataclass

from perv_core.files.case.scales import stated_unit
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.layout import Source
from perv_core.files.tables.meanings import is_gas
from perv_core.files.tables.units import PERCENT
from perv_core.model import Settings
from perv_core.model.habits import Habits
from perv_core.model.hazmat import dangerous_goods
from perv_core.model.holidays import nation_of
from perv_gui.base import habits
from perv_gui.base.i18n import tr
from perv_gui.importing.draft import Draft
from perv_gui.importing.proposals import days_off_in

Key = tuple[str, str]  # a table and its column

GAS_FILL_LIMIT = "80%"  # the rest of the tank is for the liquid to expand into
# Tables, and other columns of the same table.
_IN_PLACE_OF = {
    ("branches", "demand"): ("history", "tickets", "readings", "k_factor", "base_use"),
    ("branches", "stock"): ("tickets", "readings", "ullage", "delivered_on"),
}
_TYPED_ONLY = ("name", "position", "address", "x", "y", "count")


@dataclass(frozen=True)
class Ask:
    table: str
    column: str
    title: str
    hint: str = ""
    needed: bool = False

    @property
    def key(self) -> Key:
        return self.table, self.column


def habits_for(draft: Draft) -> Habits:
    return habits.of(Settings(country=draft.value("settings", "country")))


def asks_of(draft: Draft) -> dict[str, list[Ask]]:
    """By heading. Nothing is asked that the files say."""
    if not draft.asks_first_plan:
        return {}
    sources = draft.sources

    def is_open(ask: Ask) -> bool:
        source = sources.get(ask.table)
        if ask.column == "yearly_use" and not _may_be_yearly(sources.get("branches")):
            return False
        if draft.is_typed(ask.table):
            name = "position" if ask.column == "address" else ask.column
            is_position = name in ("position", "x", "y")
            return not is_position or name in sources[ask.table].layout.columns
        if source is None or ask.table == "settings":
            return False
        columns = source.layout.columns
        if not {*sources, *columns}.isdisjoint(_IN_PLACE_OF.get(ask.key, ())):
            return False
        if ask.column == "read_on" and ("stock" not in columns or "stock_age" in columns):
            return False
        return ask.column not in columns and ask.column not in _TYPED_ONLY

    every = _every_ask(stated_unit(sources), habits_for(draft))
    groups = {title: list(filter(is_open, asks)) for title, asks in every.items()}
    return {title: asks for title, asks in groups.items() if asks}


def _every_ask(unit: str, local: Habits) -> dict[str, list[Ask]]:
    by_distance = tr("A mile costs") if local.miles else tr("A km costs")
    level = tr("a quantity, or % of capacity")
    return {
        tr("Depot"): [
            Ask("settings", "country", tr("Country")),
            Ask("depots", "position", tr("Depot's position"), tr("latitude, longitude"), True),
            Ask("depots", "address", tr("Or its address"), tr("street, number, town")),
            Ask("depots", "x", tr("Depot's x"), "km", True),
            Ask("depots", "y", tr("Depot's y"), "km", True),
            Ask("depots", "name", tr("Name")),
            Ask("depots", "reload_minutes", tr("Reloading"), tr("minutes")),
        ],
        tr("Trucks"): [
            Ask("vehicles", "capacity", tr("Each truck holds"), unit, True),
            Ask("vehicles", "count", tr("How many")),
            Ask("vehicles", "hazmat", tr("Dangerous goods"), tr("for fuel and gas")),
            Ask("vehicles", "start_time", tr("The shift starts at")),
            Ask("vehicles", "shift_hours", tr("It lasts"), tr("hours")),
            Ask("settings", "speed", tr("Mean speed"), local.speed_unit),
            Ask("vehicles", "cost_per_km", by_distance, tr("fuel and wear")),
            Ask("vehicles", "cost_per_hour", tr("An hour costs"), tr("if paid by the hour")),
            Ask("settings", "currency", tr("Currency")),
        ],
        tr("Branches"): [
            Ask("branches", "capacity", tr("Each branch holds"), unit, True),
            Ask("branches", "stock", tr("Its stock"), tr("a quantity, or such as 50%"), True),
            Ask("branches", "read_on", tr("Stocks were read on")),
            Ask("branches", "demand", tr("It uses"), tr("a day, or such as 300/week"), True),
            Ask("settings", "yearly_use", tr("Use follows the cold"), tr("for yearly figures")),
            Ask("settings", "unit", tr("Unit"), "" if unit else tr("such as L, kg or pallets")),
            Ask("branches", "service_minutes", tr("A stop takes"), tr("minutes")),
            Ask("branches", "min_stock", tr("Never fall under"), level),
            Ask("settings", "run_out", tr("An emergency is")),
            Ask("branches", "fill_to", tr("Never fill over"), tr("80% for gas")),
        ],
        tr("Week"): [
            Ask("settings", "start_date", tr("First day")),
            Ask("settings", "periods", tr("Days to plan"), tr("days off included")),
            Ask("settings", "days_off", tr("Days off")),
            Ask("settings", "also_holidays", tr("Holidays off")),
        ],
    }


def open_asks(draft: Draft) -> list[Ask]:
    return [ask for listed in asks_of(draft).values() for ask in listed]


def pending(draft: Draft) -> list[Ask]:
    """Those that must be answered, and are not."""
    lacking = [ask for ask in open_asks(draft) if ask.needed and not draft.value(*ask.key)]
    return [a for a in lacking if a.column != "position" or not draft.value(a.table, "address")]


def first_proposals(draft: Draft) -> dict[Key, str]:
    """For the answers that are empty as the questions are first shown."""
    proposed = {
        ("settings", "country"): habits.system_country(),
        ("settings", "run_out"): "empty",
        ("branches", "read_on"): datetime.date.today().isoformat(),
    }
    if branches := draft.sources.get("branches"):
        if all(map(is_gas, _goods(draft, branches))):
            proposed["branches", "fill_to"] = GAS_FILL_LIMIT
        if dangerous_goods(_goods(draft, branches)):
            proposed["vehicles", "hazmat"] = "yes"
        if _reads_percent(branches):
            proposed["settings", "show_stocks"] = "percent"
    return proposed


def local_proposals(draft: Draft) -> dict[Key, str]:
    """Those that follow the country, until the user types over them."""
    miles = habits_for(draft).miles
    proposed = {
        ("settings", "speed"): "25 mph" if miles else "40",
        ("vehicles", "cost_per_km"): "1/mi" if miles else "1",
        ("settings", "days_off"): days_off_in(draft.value("settings", "country")),
    }
    if currency := habits.currency_of(nation_of(draft.value("settings", "country"))):
        proposed["settings", "currency"] = currency
    return proposed


def _goods(draft: Draft, branches: Source) -> set[str]:
    """Its products or, with none, what the file, its titles and its headers are called."""
    if products := set(map(cell_text, branches.cells("product"))):
        return products
    top = (cell for row in branches.sheet.rows[: branches.layout.header + 1] for cell in row)
    return {" ".join([draft.name, branches.sheet.label, *map(cell_text, top)])}


def _may_be_yearly(branches: Source | None) -> bool:
    """A K-factor says by itself that use follows the cold."""
    if branches is None or "k_factor" in (columns := branches.layout.columns):
        return False
    return "demand" not in columns or "seasonal" in columns or branches.unit("demand").days == 365


def _reads_percent(branches: Source) -> bool:
    first = branches.cells("stock", 1)
    return branches.unit("stock").measure == PERCENT or any(PERCENT in cell_text(c) for c in first)
