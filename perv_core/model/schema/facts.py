"""The tables of dated facts."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.facts import StockReading, Ticket
from perv_core.model.schema.column import Column, TableSchema, columns_of
from perv_core.model.schema.common import PRODUCT, STOCK
from perv_core.model.schema.history import HISTORY
from perv_core.model.schema.items import ITEM_COLUMNS

_BRANCH = HISTORY.columns["branch"]
_DATE = replace(HISTORY.columns["date"], kind="moment")
_PRODUCT = replace(PRODUCT, help=msg("Needed only where there are several."))
_SOURCE = Column(
    "entered",
    "choice",
    msg("Entered"),
    msg("The planner fills this in, for a row that came from no file."),
    shown="used",
    attribute="source",
)

TICKETS = TableSchema(
    "tickets",
    msg("Tickets"),
    Ticket,
    columns_of(
        Ticket,
        _BRANCH,
        replace(_DATE, help=msg("The day of the delivery, with its time if that is known.")),
        replace(
            HISTORY.columns["delivered"],
            help=msg("A negative quantity is a credit, which is set against its original."),
            synonyms="delivery, entregue, entrega, entregado, quantity delivered, qty delivered, "
            "delivered quantity, quantidade entregue, qtde entregue, qtd entregue, "
            "cantidad entregada",
            hints="quantity, qty, volume, amount, litres, liters, gallons, "
            "quantidade, qtde, qtd, litros, cantidad",
            required=True,
        ),
        _PRODUCT,
        Column(
            "vehicle",
            "text",
            msg("Vehicle"),
            msg("The truck that brought it."),
            synonyms="truck, veiculo, caminhao, vehiculo, camion",
        ),
        Column(
            "ticket",
            "text",
            msg("Ticket"),
            msg("Its number. One number counts once, however often it is read."),
            synonyms="ticket no, ticket number, docket, delivery note, comprovante, nota fiscal, "
            "albaran",
        ),
        Column(
            "after",
            "number",
            msg("Stock after"),
            msg("The stock that it left. With none, a tank that is not on call was filled."),
            synonyms="stock after, level after, end level, estoque final, nivel final",
            unit="level",
        ),
        Column(
            "order",
            "text",
            msg("Order"),
            msg("The order that it closes. With none, it closes the branch's most urgent."),
            synonyms="order id, order no, order number, pedido",
        ),
        Column(
            "left",
            "choice",
            msg("Left it"),
            msg("Whether it filled the tank, where the stock after it is not known."),
            choices={"full": msg("Full"), "part": msg("Not full")},
            shown="used",
        ),
        replace(_SOURCE, choices={"marked": msg("Marked"), "corrected": msg("Corrected")}),
    ),
    synonyms="ticket, deliveries, entregas, comprovantes, albaranes",
    long=True,
)

READINGS = TableSchema(
    "readings",
    msg("Readings"),
    StockReading,
    columns_of(
        StockReading,
        _BRANCH,
        replace(_DATE, help=msg("With no time of day, it is before that day's deliveries.")),
        replace(STOCK, help=msg("What the gauge showed."), required=True),
        _PRODUCT,
        replace(ITEM_COLUMNS["tank"], help=msg("With none, the reading is of all the tanks.")),
        replace(
            _SOURCE,
            choices={
                "case": msg("With the branch"),
                "undated": msg("With no date"),
                "typed": msg("Typed"),
            },
        ),
    ),
    synonyms="gauges, monitors, leituras, lecturas",
    long=True,
)
