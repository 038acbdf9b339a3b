"""The orders table."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.parts import Order
from perv_core.model.schema.column import SMALLEST, Column, TableSchema, columns_of
from perv_core.model.schema.common import BRANCH, PRODUCT, STATUS, id_column

_COLUMNS = columns_of(
    Order,
    id_column("order, order id, order no, order number, pedido, numero do pedido, encomenda"),
    Column(
        "branch",
        "text",
        msg("Branch"),
        msg("The branch's id."),
        synonyms=BRANCH,
        required=True,
        refers="branches",
        shown="always",
    ),
    replace(
        PRODUCT,
        help=msg("Needed only where there are several."),
        refers="products",
        shown="used",
    ),
    Column(
        "quantity",
        "number",
        msg("Quantity"),
        msg("Exactly what one stop brings. Leave it empty to fill the branch."),
        synonyms="qty, amount, quantidade, qtd, cantidad",
        unit="quantity",
        low=SMALLEST,
        shown="always",
        empty=msg("fill"),
    ),
    Column(
        "min_quantity",
        "number",
        msg("At least"),
        msg("Any amount from this to the quantity will do."),
        synonyms="min quantity, minimum quantity, min qty, quantidade minima, cantidad minima",
        unit="quantity",
        low=SMALLEST,
        shown="used",
    ),
    Column(
        "from",
        "date_or_pe",
        msg("From"),
        msg("The first date or PE for the delivery. A date may have a time of day."),
        synonyms="earliest, not before, a partir de, desde",
        shown="always",
        empty=msg("now"),
        attribute="start",
    ),
    Column(
        "until",
        "date_or_pe",
        msg("Until"),
        msg("The last date or PE for the delivery. A date may have a time of day."),
        synonyms="latest, due, due date, deadline, deliver by, ate, prazo, hasta, plazo",
        shown="always",
        empty=msg("any day"),
    ),
    Column(
        "every",
        "whole",
        msg("Every, PEs"),
        msg("A standing order comes again exactly so many PEs after its first delivery."),
        synonyms="repeat every, repeats every, a cada, cada",
        low=1,
        high=366,
        shown="used",
    ),
    STATUS,
)

ORDERS = TableSchema(
    "orders", msg("Orders"), Order, _COLUMNS, synonyms="pedidos, encomendas", key=("id",)
)
