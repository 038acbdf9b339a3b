"""How a table's columns are grouped in its form. A column that is not named here is under More."""

from typing import NamedTuple

from perv_core.model import Problem
from perv_core.model.schema import ITEM_COLUMNS, SCHEMA, Column
from perv_gui.base.i18n import tr


class Group(NamedTuple):
    title: str
    columns: list[Column]
    folded: bool = False

    @property
    def is_of_item(self) -> bool:
        """A branch has such a group for each of its products and tanks."""
        return self.columns[0] is ITEM_COLUMNS.get(self.columns[0].name)


def _named(table: str) -> dict[str, str]:
    if table == "branches":
        return {
            tr("Who and where"): "name id phone address lat lon x y note",
            tr("Tank"): "capacity stock demand min_stock fill_to",
            tr("Visits"): "on_call service_minutes open_hours closed not_before",
        }
    if table == "vehicles":
        return {
            tr("Vehicle"): "id depot count",
            tr("Load"): "capacity compartments metered hazmat",
            tr("Working day"): "start_time shift_hours off break_after_hours break_minutes lunch",
            tr("Costs"): "cost_per_km cost_per_hour fixed_cost",
        }
    if table == "drivers":
        return {
            tr("Driver"): "name id vehicles",
            tr("Working time"): "off max_week_hours rest_hours cost_per_hour",
        }
    if table == "depots":
        return {
            tr("Who and where"): "name id address lat lon x y",
            tr("Loading"): "reload_minutes open_hours",
        }
    usual = (name for name, column in SCHEMA[table].columns.items() if column.shown == "always")
    return {"": " ".join(usual)}


def examples(table: str) -> dict[str, str]:
    """What an empty field shows, where its title does not tell how to fill it in."""
    shown = {
        "address": tr("street and town, or only the town"),
        "open_hours": tr("such as 08:00-17:00"),
        "lunch": tr("such as 11:00-13:00"),
        "off": tr("weekdays or dates"),
        "closed": tr("weekdays or dates"),
        "compartments": tr("such as 6000 4000 4000"),
    }
    if table == "vehicles":
        shown["capacity"] = tr("or its compartments' sum")
    if table == "branches":
        shown["stock"] = tr("a quantity, or such as 50%")
    return shown


def groups_of(table: str, problem: Problem) -> list[Group]:
    unused = ("x", "y") if problem.geographic else ("lat", "lon")
    left = {name: column for name, column in SCHEMA[table].columns.items() if name not in unused}
    groups = [
        Group(title, [left.pop(name) for name in names.split() if name in left])
        for title, names in _named(table).items()
    ]
    of_item = [left.pop(name) for name in ITEM_COLUMNS if name in left and table == "branches"]
    groups.append(Group(tr("More"), list(left.values()), folded=True))
    groups.append(Group(tr("More on its stock"), of_item, folded=True))
    return [group for group in groups if group.columns]
