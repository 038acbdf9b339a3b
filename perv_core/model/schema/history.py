"""The history table."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.parts import Record
from perv_core.model.schema.column import LARGEST, Column, TableSchema, columns_of
from perv_core.model.schema.common import (
    BRANCH,
    CODE,
    PRODUCT,
    STOCK,
)

_COLUMNS = columns_of(
    Record,
    Column(
        "branch",
        "text",
        msg("Branch"),
        msg("The branch's id."),
        synonyms=f"id, {BRANCH}, {CODE}",
        required=True,
    ),
    Column(
        "date",
        "date",
        msg("Date"),
        msg("The day of the reading, use or delivery."),
        synonyms="day, data, dia, fecha",
        required=True,
    ),
    PRODUCT,
    Column(
        "consumed",
        "number",
        msg("Consumed"),
        msg("What was used on that day."),
        synonyms="consumption, sales, consumo, consumido, vendas, ventas",
        unit="quantity",
    ),
    replace(STOCK, help=msg("As read before that day's delivery.")),
    Column(
        "delivered",
        "number",
        msg("Delivered"),
        msg("What was delivered on that day."),
        synonyms="delivery, entregue, entrega, entregado",
        unit="quantity",
        low=-LARGEST,
    ),
)

HISTORY = TableSchema(
    "history", msg("History"), Record, _COLUMNS, synonyms="historico, historial", long=True
)
