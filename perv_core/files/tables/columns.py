"""The tables of a case and their columns. Names and ranges are the model's own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from perv_core.model.checks import CHOICES, LARGEST, RANGES
from perv_core.model.parts import DISTRIBUTIONS

Kind = Literal["text", "number", "whole", "clock", "date", "days", "choice", "flag", "pattern"]
Unit = Literal["", "minutes", "hours", "km", "degrees", "share"]


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    kind: Kind = "number"
    required: bool = False
    unit: Unit = ""
    small: bool = False  # never in the thousands, so 1.234 can only be a little over one
    choices: tuple[str, ...] = ()
    low: float = -LARGEST
    high: float = LARGEST


def _table(ranges: str, *columns: Column) -> dict[str, Column]:
    def bounded() -> Iterator[Column]:
        for column in columns:
            low, high = RANGES[ranges].get(column.name, (column.low, column.high))
            yield replace(column, low=low, high=high)

    return {column.name: column for column in bounded()}


_ID = Column("id", "text", required=True)
_PLACE = (
    _ID,
    Column("name", "text"),
    Column("lat", unit="degrees", small=True, low=-90, high=90),
    Column("lon", unit="degrees", small=True, low=-180, high=180),
    Column("x", unit="km", small=True, low=-1e9, high=1e9),
    Column("y", unit="km", small=True, low=-1e9, high=1e9),
)
POSITION = ("lat", "lon", "x", "y")

# The columns of `branches` that differ from product to product: the fields of `Item`.
ITEM_COLUMNS = _table(
    "items",
    Column("product", "text"),
    Column("capacity", required=True),
    Column("stock", required=True),
    Column("demand"),
    Column("demand_sd"),
    Column("distribution", "choice", choices=DISTRIBUTIONS),
    Column("pattern", "pattern"),
    Column("stock_age", "whole"),
    Column("min_stock"),
    Column("holding_cost", small=True),
)

SETTINGS = _table(
    "settings",
    Column("periods", "whole"),
    Column("start_date", "date"),
    Column("pe_days", "whole"),
    Column("days_off", "days"),
    Column("speed", small=True),
    Column("road_factor", small=True),
    Column("round_distances", "flag"),
    Column("load_reserve", unit="share", small=True),
    Column("min_fill", unit="share", small=True),
    Column("look_ahead", "whole"),
    *(Column(name, "choice", choices=choices) for name, choices in CHOICES.items()),
    Column("price_scale", small=True),
    Column("case_name", "text"),
)

TABLES: dict[str, dict[str, Column]] = {
    "depots": _table(
        "depots",
        *_PLACE,
        Column("reload_minutes", unit="minutes", small=True),
        Column("stock"),
        Column("supply"),
        Column("holding_cost", small=True),
    ),
    "branches": _table(
        "branches",
        *_PLACE,
        *ITEM_COLUMNS.values(),
        Column("delivery_cost"),
        Column("emergency_cost"),
        Column("critical_pe", "whole"),
        Column("service_minutes", unit="minutes", small=True),
        Column("open_from", "clock"),
        Column("open_until", "clock"),
        Column("closed", "days"),
    ),
    "vehicles": _table(
        "vehicles",
        _ID,
        Column("depot", "text"),
        Column("capacity", required=True),
        Column("count", "whole"),
        Column("shift_hours", unit="hours", small=True),
        Column("start_time", "clock"),
        Column("max_trips", "whole"),
        Column("cost_per_km", small=True),
        Column("fixed_cost"),
        Column("off", "days"),
    ),
    "settings": _table("settings", Column("name", "text", required=True), Column("value", "text")),
    "products": _table("products", _ID, Column("size", small=True)),
    "history": _table(
        "history",
        Column("branch", "text", required=True),
        Column("date", "date", required=True),
        Column("product", "text"),
        Column("consumed"),
        Column("stock"),
        Column("delivered"),
    ),
    # Not part of a case: the list that refreshes its stocks.
    "stocks": _table("items", _ID, *(ITEM_COLUMNS[n] for n in ("product", "stock", "stock_age"))),
}

REQUIRED_TABLES = ("depots", "branches", "vehicles")
ROAD_TABLES = ("distances", "durations")
CASE_TABLES = (*REQUIRED_TABLES, "settings", "products", "history", *ROAD_TABLES)
