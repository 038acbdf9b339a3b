"""The depots table."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.parts import Depot
from perv_core.model.schema.column import Column, TableSchema, columns_of
from perv_core.model.schema.common import (
    ADDRESS,
    ADDRESS_PART_COLUMNS,
    HOLDING_COST,
    LOCATED,
    NAME,
    POSITION_COLUMNS,
    STOCK,
    id_column,
)

_COLUMNS = columns_of(
    Depot,
    id_column("depot, depot id, deposito, almacen"),
    NAME,
    *POSITION_COLUMNS,
    Column(
        "reload_minutes",
        "number",
        msg("Reloading, min"),
        msg("Between two trips of a truck."),
        synonyms="reload, reload time, recarga, tempo de recarga, tiempo de recarga",
        unit="minutes",
        small=True,
        shown="always",
    ),
    replace(
        STOCK,
        help=msg(
            "At the start of PE 1, in truck room. With no stock and no supply it is unlimited."
        ),
        unit="quantity",
        shown="always",
    ),
    Column(
        "supply",
        "number",
        msg("Supply per PE"),
        msg("It arrives after each PE's deliveries."),
        synonyms="suprimento, abastecimento, suministro",
        unit="rate",
        shown="always",
    ),
    Column(
        "open_hours",
        "spans",
        msg("Opening hours"),
        msg("When a truck may load: “06:00-18:00”, or “Mon-Fri 6-18, Sat 6-12”."),
        synonyms="opening hours, loading hours, horario, horario de carga",
        shown="used",
    ),
    HOLDING_COST,
    ADDRESS,
    *ADDRESS_PART_COLUMNS,
    LOCATED,
)

DEPOTS = TableSchema(
    "depots",
    msg("Depots"),
    Depot,
    _COLUMNS,
    synonyms="depot, warehouses, depositos, deposito, armazens, almacenes, bodegas",
    key=("id",),
    shown="always",
)
