"""Every table and column of a case, declared once.

The checks, the readers and writers, the template, the import dialog and the window's tables all
follow from here. A new column is a field of its record and a `Column`. A new table is a record,
a `TableSchema` listed below, and a field of `Problem` with the table's name.
"""

from perv_core.model.schema.branches import BRANCH_COLUMNS, BRANCHES
from perv_core.model.schema.column import Column, TableSchema
from perv_core.model.schema.common import POSITION
from perv_core.model.schema.depots import DEPOTS
from perv_core.model.schema.drivers import DRIVERS
from perv_core.model.schema.facts import READINGS, TICKETS
from perv_core.model.schema.forecasts import DEMAND, EVENTS, WEATHER
from perv_core.model.schema.history import HISTORY
from perv_core.model.schema.items import ITEM_COLUMNS
from perv_core.model.schema.orders import ORDERS
from perv_core.model.schema.products import PRODUCTS
from perv_core.model.schema.settings import SETTINGS
from perv_core.model.schema.shifts import SHIFTS
from perv_core.model.schema.vehicles import VEHICLES

__all__ = [
    "BRANCH_COLUMNS",
    "ITEM_COLUMNS",
    "POSITION",
    "SCHEMA",
    "SETTINGS",
    "Column",
    "TableSchema",
]

SCHEMA: dict[str, TableSchema] = {
    table.name: table
    for table in (
        DEPOTS,
        BRANCHES,
        VEHICLES,
        DRIVERS,
        PRODUCTS,
        ORDERS,
        SHIFTS,
        HISTORY,
        WEATHER,
        EVENTS,
        DEMAND,
        TICKETS,
        READINGS,
    )
}
